//! Tells a part that is inside out from a cavity.

use std::f64::consts::TAU;

use petgraph::unionfind::UnionFind;

use super::closing::Mesh;
use crate::solid::Extent;
use crate::solid::triangle::solid_angle;

/// The smaller ones are taken to face as the largest does.
const MOST_SHELLS: usize = 200;

struct Shell {
    triangles: Vec<usize>,
    volume: f64,
    bounds: Extent,
}

/// The triangles of the parts that are inside out, with their cavities.
pub fn inside_out(mesh: &Mesh) -> Vec<usize> {
    let mut joined = UnionFind::new(mesh.points.len());
    mesh.triangles.iter().for_each(|&[a, b, c]| _ = joined.union(a, b) | joined.union(a, c));
    let (labels, mut triangles) = (joined.into_labeling(), Vec::from_iter(0..mesh.triangles.len()));
    let label = |&at: &usize| labels[mesh.triangles[at][0]];
    triangles.sort_by_key(label);
    let mut shells = Vec::from_iter(triangles.chunk_by(|a, b| label(a) == label(b)).map(|it| Shell::of(mesh, it)));
    shells.sort_by(|a, b| b.volume.abs().total_cmp(&a.volume.abs()));

    let mut verdicts = Vec::new();
    for (at, shell) in shells.iter().enumerate() {
        let host = if at < MOST_SHELLS { shells[..at].iter().position(|it| it.holds(shell, mesh)) } else { Some(0) };
        verdicts.push(host.map_or(shell.volume < 0.0, |host| verdicts[host]));
    }
    shells.into_iter().zip(verdicts).filter(|it| it.1).flat_map(|it| it.0.triangles).collect()
}

impl Shell {
    fn of(mesh: &Mesh, triangles: &[usize]) -> Self {
        let bounds = Extent::of(triangles.iter().flat_map(|&at| mesh.triangles[at]).map(|corner| &mesh.points[corner]));
        Self { volume: mesh.volume_of(triangles.iter().copied()), triangles: triangles.into(), bounds }
    }

    /// By the solid angle that it fills as seen from the other.
    fn holds(&self, other: &Self, mesh: &Mesh) -> bool {
        let eye = mesh.corners(other.triangles[0])[0];
        let angle = |&at: &usize| solid_angle(mesh.corners(at), eye);
        self.bounds.low < other.bounds.low
            && other.bounds.high < self.bounds.high
            && self.triangles.iter().map(angle).sum::<f64>().abs() > TAU
    }
}
