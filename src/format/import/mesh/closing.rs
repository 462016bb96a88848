//! Makes loose triangles a closed mesh in which every side has one twin.

use std::collections::BTreeMap;

use foldhash::HashSet;
use indexmap::IndexSet;
use nalgebra::{Point3, Vector3};
use petgraph::unionfind::UnionFind;

use super::sides::inside_out;
use crate::format::import::weld::Welder;
use crate::solid::triangle::{following, undirected};

pub struct Mesh {
    pub points: Vec<Point3<f64>>,
    pub triangles: Vec<[usize; 3]>,
    /// How many triangles were turned over, and how many holes were closed.
    pub turned: usize,
    pub closed: usize,
}

/// The ends of a side, the lesser first; whether it runs that way; and `3 * triangle + corner` of its start.
type Side = ([usize; 2], bool, usize);

impl Mesh {
    /// Points on the rims of holes are one if they are within `noise`.
    pub fn closing(triangles: &[[Point3<f64>; 3]], noise: f64) -> Self {
        let mut places = IndexSet::<[u64; 3]>::new();
        let mut number = |point: Point3<f64>| places.insert_full(point.map(|it| (it + 0.0).to_bits()).into()).0;
        let triangles = triangles.iter().map(|corners| corners.map(&mut number)).collect();
        let points = places.iter().map(|bits| bits.map(f64::from_bits).into()).collect();
        let mut mesh = Self { points, triangles, turned: 0, closed: 0 };
        mesh.weld_cracks(noise);
        let mut is_turned = mesh.orient();
        let rims = mesh.part_sheets();
        mesh.close(rims);
        for at in inside_out(&mesh) {
            mesh.triangles[at].swap(1, 2);
            is_turned.get_mut(at).into_iter().for_each(|it| *it ^= true);
        }
        mesh.turned = is_turned.into_iter().filter(|&it| it).count();
        mesh
    }

    pub fn corners(&self, triangle: usize) -> [Point3<f64>; 3] {
        self.triangles[triangle].map(|at| self.points[at])
    }

    pub fn volume_of(&self, triangles: impl Iterator<Item = usize>) -> f64 {
        let spans = triangles.map(|at| self.corners(at).map(|corner| corner - self.points[0]));
        spans.map(|[a, b, c]| a.cross(&b).dot(&c) / 6.0).sum()
    }

    /// Sorted, so that those along one edge are together.
    fn sides(&self) -> Vec<Side> {
        let side = |at: usize| {
            let [from, to] = [at, following(at)].map(|it| self.triangles[it / 3][it % 3]);
            (undirected([from, to]), from < to, at)
        };
        let mut sides = Vec::from_iter((0..3 * self.triangles.len()).map(side));
        sides.sort_unstable();
        sides
    }

    /// Also drops the triangles that have no area by that, or are there twice.
    fn weld_cracks(&mut self, noise: f64) {
        let (mut welder, mut firsts, mut stand_ins) =
            (Welder::new(noise), Vec::new(), Vec::from_iter(0..self.points.len()));
        for end in self.sides().chunk_by(|a, b| a.0 == b.0).filter(|along| along.len() == 1).flat_map(|it| it[0].0) {
            let at = welder.weld(self.points[end]);
            firsts.resize(welder.places.len(), end);
            stand_ins[end] = firsts[at];
        }
        let mut known = HashSet::default();
        self.triangles.retain_mut(|triangle| {
            let [a, b, c] = triangle.map(|corner| stand_ins[corner]);
            *triangle = [a, b, c];
            a != b && b != c && c != a && known.insert([a, b, c].min([b, c, a]).min([c, a, b]))
        });
    }

    /// Turns over those that disagree with most of the sheet that they are in, and says which.
    fn orient(&mut self) -> Vec<bool> {
        // Each triangle is there twice: as it is, and turned over.
        let mut agreeing = UnionFind::new(2 * self.triangles.len());
        for along in self.sides().chunk_by(|a, b| a.0 == b.0) {
            if let &[(_, one_way, one), (_, other_way, other)] = along {
                let twist = usize::from(one_way == other_way);
                (0..2).for_each(|state| _ = agreeing.union(one / 3 * 2 + state, other / 3 * 2 + (state ^ twist)));
            }
        }
        let (camps, mut votes) = (agreeing.into_labeling(), vec![0_usize; 2 * self.triangles.len()]);
        camps.iter().step_by(2).for_each(|&camp| votes[camp] += 1);
        let disagrees = Vec::from_iter(camps.chunks(2).map(|it| (votes[it[0]], it[0]) < (votes[it[1]], it[1])));
        self.triangles.iter_mut().zip(&disagrees).filter(|it| *it.1).for_each(|it| it.0.swap(1, 2));
        disagrees
    }

    /// Gives each sheet that passes through a point its own. Returns, for each point on the rim of a hole, the next.
    fn part_sheets(&mut self) -> BTreeMap<usize, usize> {
        let (mut corners, mut lonely) = (UnionFind::new(3 * self.triangles.len()), Vec::new());
        for along in self.sides().chunk_by(|a, b| a.0 == b.0) {
            // Solids that touch are written one after the other, so their sides pair off in order.
            let (back, forth) = along.split_at(along.partition_point(|side| !side.1));
            for (&(.., one), &(.., other)) in back.iter().zip(forth) {
                corners.union(one, following(other));
                corners.union(following(one), other);
            }
            lonely.extend(back.iter().skip(forth.len()).chain(forth.iter().skip(back.len())).map(|side| side.2));
        }
        let (mut fans, old) = (IndexSet::new(), std::mem::take(&mut self.points));
        for (at, corner) in self.triangles.as_flattened_mut().iter_mut().enumerate() {
            let (fan, is_new) = fans.insert_full(corners.find_mut(at));
            self.points.extend(is_new.then(|| old[*corner]));
            *corner = fan;
        }
        let corners = self.triangles.as_flattened();
        lonely.into_iter().map(|side| (corners[following(side)], corners[side])).collect()
    }

    /// With a fan about the middle of each.
    fn close(&mut self, mut rims: BTreeMap<usize, usize>) {
        while let Some(first) = rims.pop_first() {
            let rim = Vec::from_iter(std::iter::successors(Some(first), |(_, to)| rims.remove_entry(to)));
            let middle = rim.iter().map(|side| self.points[side.0].coords).sum::<Vector3<f64>>() / rim.len() as f64;
            self.triangles.extend(rim.iter().map(|&(from, to)| [from, to, self.points.len()]));
            self.points.push(middle.into());
            self.closed += 1;
        }
    }
}
