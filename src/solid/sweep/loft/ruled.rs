//! The sides between two rings whose curves go in pairs.

use nalgebra::{Point3, Vector3};

use super::ring::Ring;
use super::{Ruling, Wall};
use crate::solid::contour::{Grid, Run};
use crate::solid::sweep::skin::{Row, Skin, plane};
use crate::solid::{Meridian, Part, Surface};

/// A side that twists by less than this angle needs no points between the rings.
const UNTWISTED: f64 = 1e-5;

pub(super) fn join(rings: [&Ring; 2], parts: &[Part], skin: &mut Skin) -> (Vec<Ruling>, Vec<Wall>) {
    let pairs = rings[0].runs.iter().zip(&rings[1].runs);
    let sides: Vec<_> = pairs.map(|(lower, upper)| Side { rings, runs: [lower, upper] }).collect();
    let steps = sides.iter().map(Side::steps).max().unwrap_or(1);
    let heights = || (1..steps).map(|step| step as f64 / steps as f64);
    let seams: Vec<_> = sides.iter().map(|side| skin.points(heights().map(|height| side.at(0.0, height)))).collect();
    for (index, (side, &part)) in sides.iter().zip(parts).enumerate() {
        let (surface, columns) = (side.surface(), side.columns());
        let shares = || (0..=columns).map(|column| column as f64 / columns as f64);
        let mut rows = vec![rings[0].row(side.runs[0])];
        for (step, height) in heights().enumerate() {
            let first = skin.points(shares().take(columns).skip(1).map(|share| side.at(share, height)));
            let [start, end] = [index, (index + 1) % sides.len()].map(|seam| [seams[seam] + step]);
            rows.push(start.into_iter().chain(first..first + columns - 1).chain(end).zip(shares()).collect::<Row>());
        }
        rows.push(rings[1].row(side.runs[1]));
        for (step, pair) in rows.windows(2).enumerate() {
            // What one diagonal of a twisted quadrilateral adds to the volume, the other takes away.
            skin.band(part, surface, [&pair[0], &pair[1]], step % 2 == 1);
        }
    }
    let walls = sides.iter().zip(parts).flat_map(|(side, &part)| {
        [0, 1].map(|own| Wall {
            looks_back: own == 1,
            curve: side.runs[own].track.curve,
            apex: side.ruling(0.0)[1 - own],
            part,
        })
    });
    (sides.iter().flat_map(Side::rulings).collect(), walls.collect())
}

struct Side<'a> {
    rings: [&'a Ring<'a>; 2],
    runs: [&'a Run; 2],
}

impl Side<'_> {
    fn ruling(&self, share: f64) -> Ruling {
        [0, 1].map(|end| self.rings[end].profile.point_in_space(self.runs[end].track.at(share), 0.0))
    }

    /// One at the start of each column.
    fn rulings(&self) -> impl Iterator<Item = Ruling> {
        let columns = self.columns();
        (0..columns).map(move |column| self.ruling(column as f64 / columns as f64))
    }

    fn at(&self, share: f64, height: f64) -> Point3<f64> {
        let [lower, upper] = self.ruling(share);
        lower.lerp(&upper, height)
    }

    /// The outward normals at the ends of a ruling.
    fn normals(&self, share: f64) -> [Vector3<f64>; 2] {
        let [lower, upper] = self.ruling(share);
        let tangent = |end: usize| self.rings[end].profile.vector_in_space(self.runs[end].track.tangent(share));
        [0, 1].map(|end| tangent(end).cross(&(upper - lower)).normalize())
    }

    /// The greatest angle by which the normal turns along a ruling.
    fn twist(&self) -> f64 {
        let normals = (0..=8).map(|eighth| self.normals(f64::from(eighth) / 8.0));
        normals.map(|[lower, upper]| lower.angle(&upper)).fold(0.0, f64::max)
    }

    fn steps(&self) -> usize {
        let twist = self.twist();
        if twist < UNTWISTED { 1 } else { 2 * Grid::steps_in(twist / 2.0) }
    }

    fn columns(&self) -> usize {
        self.runs.iter().map(|run| run.points.len() - 1).fold(self.steps(), usize::max)
    }

    fn surface(&self) -> Surface {
        let tolerance = self.rings[0].tolerance.max(self.rings[1].tolerance);
        match self.runs.map(|run| run.track.circle()) {
            [None, None] => {
                let ([corner, _], [normal, _]) = (self.ruling(0.0), self.normals(0.0));
                let is_flat = normal.dot(&(self.ruling(1.0)[1] - corner)).abs() <= tolerance;
                if is_flat { plane(corner, normal) } else { Surface::Freeform }
            }
            [Some((center, radius)), Some((upper_center, upper_radius))] if self.twist() < UNTWISTED => {
                let [lower, upper] = self.rings;
                let (through, axis) = (lower.profile.point_in_space(center, 0.0), lower.onward);
                let top = upper.profile.point_in_space(upper_center, 0.0);
                let meridian = Meridian::Straight([(through, radius), (top, upper_radius)]);
                let other = Surface::Revolved { through: top, axis: upper.onward, meridian };
                let cone = Surface::Revolved { through, axis, meridian };
                if !cone.is_coaxial(&other, tolerance) {
                    Surface::Freeform
                } else if (radius - upper_radius).abs() <= tolerance {
                    Surface::Cylinder { through, axis, radius }
                } else {
                    cone
                }
            }
            _ => Surface::Freeform,
        }
    }
}
