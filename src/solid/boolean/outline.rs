//! Reduces a rough mesh to the outline that it has in each sheet.
//!
//! Every step changes a line in the same way in all sheets that have it, so the outlines keep fitting together.

use nalgebra::{Point2, Point3};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use super::RoughMesh;
use super::sheet::Sheets;
use crate::solid::extent::Extent;
use crate::solid::polyhedron::meeting_point;
use crate::solid::triangle::{sides, undirected};

/// Outlines that still touch or cross after so many rounds of mending never stop.
const ROUNDS: usize = 12;

/// Planes that meet at a shallow angle may pull a point this many tolerances along them.
const PULL: f64 = 10.0;

/// A point that moves by less than this share of the tolerance comes to touch nothing new.
const NUDGE: f64 = 0.05;

/// A straight stretch of an outline.
#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub sheet: usize,
    /// In ascending order.
    pub ends: [usize; 2],
    /// How many more times the sheet is covered to the left than to the right. Its back counts as negative.
    pub step: i32,
}

pub(super) struct Outlines {
    pub points: Vec<Point3<f64>>,
    strokes: Vec<Stroke>,
    tolerance: f64,
}

type PointTree = RTree<GeomWithData<[f64; 3], usize>>;

impl Stroke {
    /// The same stroke between other points.
    fn between(self, ends: [usize; 2]) -> Self {
        Self { ends: undirected(ends), step: if ends[0] < ends[1] { self.step } else { -self.step }, ..self }
    }
}

impl Outlines {
    /// Outlines that touch only in their points, and have no point that they could do without; none if the mesh
    /// has strayed from its sheets.
    pub fn of(mesh: RoughMesh, sheets: &Sheets, tolerance: f64) -> Option<Self> {
        let around = |&(sheet, triangle)| sides(triangle).map(|ends| Stroke { sheet, ends, step: 1 }.between(ends));
        let strokes = mesh.triangles.iter().flat_map(around).collect();
        let mut outlines = Self { points: mesh.points, strokes, tolerance };
        outlines.cancel();
        outlines.untangle(sheets)?;
        outlines.straighten();
        if outlines.settle(sheets) > NUDGE * tolerance {
            outlines.untangle(sheets)?;
            outlines.straighten();
        }
        outlines.lie_in(sheets).then_some(outlines)
    }

    /// The strokes of each sheet that has any.
    pub fn by_sheet(&self) -> impl Iterator<Item = &[Stroke]> {
        self.strokes.chunk_by(|a, b| a.sheet == b.sheet)
    }

    fn lie_in(&self, sheets: &Sheets) -> bool {
        let heights = |stroke: &Stroke| stroke.ends.map(|end| sheets[stroke.sheet].plane.height(&self.points[end]));
        self.strokes.iter().flat_map(heights).all(|height| height.abs() <= PULL * self.tolerance)
    }

    /// Adds up the strokes between the same points, and drops those that come to nothing.
    fn cancel(&mut self) {
        self.strokes.sort_unstable_by_key(|stroke| (stroke.sheet, stroke.ends));
        self.strokes.dedup_by(|next, sum| {
            let is_same = (next.sheet, next.ends) == (sum.sheet, sum.ends);
            sum.step += if is_same { next.step } else { 0 };
            is_same
        });
        self.strokes.retain(|stroke| stroke.step != 0 && stroke.ends[0] != stroke.ends[1]);
    }

    /// Gives strokes a common point wherever they touch or cross.
    fn untangle(&mut self, sheets: &Sheets) -> Option<()> {
        let mut crossings = Vec::new();
        for _ in 0..ROUNDS {
            if !self.join(std::mem::take(&mut crossings)) {
                crossings = self.crossings(sheets);
                if crossings.is_empty() {
                    return Some(());
                }
            }
        }
        None
    }

    /// Leads the strokes through each other's ends and through the new points, and says whether any were split.
    fn join(&mut self, new_points: Vec<Point3<f64>>) -> bool {
        let first_new = self.points.len();
        self.points.extend(new_points);
        let ends = self.strokes.iter().flat_map(|stroke| stroke.ends);
        let mut used: Vec<_> = ends.chain(first_new..self.points.len()).collect();
        used.sort_unstable();
        used.dedup();
        let tree =
            RTree::bulk_load(used.iter().map(|&point| GeomWithData::new(self.points[point].into(), point)).collect());
        let stand_ins = self.weld(&used, &tree);
        self.split(&tree, &stand_ins)
    }

    /// Makes one point of those that are close, and gives the point that stands in for each.
    fn weld(&mut self, used: &[usize], tree: &PointTree) -> Vec<usize> {
        let mut stand_ins: Vec<_> = (0..self.points.len()).collect();
        for &point in used {
            if stand_ins[point] == point {
                for near in tree.locate_within_distance(self.points[point].into(), self.tolerance.powi(2)) {
                    stand_ins[near.data] = stand_ins[near.data].min(point);
                }
            }
        }
        for stroke in &mut self.strokes {
            *stroke = stroke.between(stroke.ends.map(|end| stand_ins[end]));
        }
        self.cancel();
        stand_ins
    }

    /// Leads each stroke through the points that lie on it, and says whether there were any.
    fn split(&mut self, tree: &PointTree, stand_ins: &[usize]) -> bool {
        let mut strokes = std::mem::take(&mut self.strokes);
        strokes.sort_unstable_by_key(|stroke| stroke.ends);
        for line in strokes.chunk_by(|a, b| a.ends == b.ends) {
            let ends = line[0].ends;
            let Extent { low, high } = Extent::of(ends.map(|end| &self.points[end])).grown(self.tolerance);
            let near = tree.locate_in_envelope(AABB::from_corners(low.into(), high.into())).map(|near| near.data);
            let near = near.filter(|&point| stand_ins[point] == point && !ends.contains(&point));
            let mut stops: Vec<_> = near.filter_map(|point| Some((self.share_along(ends, point)?, point))).collect();
            stops.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            let mut from = ends[0];
            for to in stops.into_iter().map(|(_, point)| point).chain([ends[1]]) {
                self.strokes.extend(line.iter().map(|stroke| stroke.between([from, to])));
                from = to;
            }
        }
        let has_split = self.strokes.len() > strokes.len();
        self.cancel();
        has_split
    }

    /// How far from the first end to the second the point is, if it lies between them.
    fn share_along(&self, [from, to]: [usize; 2], point: usize) -> Option<f64> {
        let [line, offset] = [to, point].map(|point| self.points[point] - self.points[from]);
        let share = offset.dot(&line) / line.norm_squared();
        (share > 0.0 && share < 1.0 && (offset - share * line).norm() <= self.tolerance).then_some(share)
    }

    /// Where strokes cross within a sheet, as they do round the two sides of a skin.
    fn crossings(&self, sheets: &Sheets) -> Vec<Point3<f64>> {
        let mut crossings = Vec::new();
        for strokes in self.by_sheet() {
            let flattened = |stroke: &Stroke| {
                let [a, b] = stroke.ends.map(|end| (sheets[stroke.sheet].flatten(&self.points[end]), end));
                let [a, b] = if a.0.x < b.0.x { [a, b] } else { [b, a] };
                ([a.0, b.0], [a.1, b.1])
            };
            let mut lines: Vec<_> = strokes.iter().map(flattened).collect();
            lines.sort_unstable_by(|a, b| a.0[0].x.total_cmp(&b.0[0].x));
            for (index, &(line, ends)) in lines.iter().enumerate() {
                let alongside = lines[index + 1..].iter().take_while(|(other, _)| other[0].x <= line[1].x);
                for &(other, _) in alongside.filter(|(_, others)| !others.iter().any(|end| ends.contains(end))) {
                    let share = crossing(line, other, self.tolerance);
                    crossings.extend(share.map(|share| self.points[ends[0]].lerp(&self.points[ends[1]], share)));
                }
            }
        }
        crossings
    }

    /// Drops the points in the middle of straight lines.
    fn straighten(&mut self) {
        let mut neighbours = vec![Vec::new(); self.points.len()];
        for &Stroke { ends: [a, b], .. } in &self.strokes {
            for (point, other) in [(a, b), (b, a)] {
                if !neighbours[point].contains(&other) {
                    neighbours[point].push(other);
                }
            }
        }
        let mut stand_ins: Vec<_> = (0..self.points.len()).collect();
        for point in 0..self.points.len() {
            if let [before, after] = neighbours[point][..]
                && self.share_along([before, after], point).is_some()
            {
                stand_ins[point] = before;
                for (end, other) in [(before, after), (after, before)] {
                    neighbours[end].iter_mut().filter(|next| **next == point).for_each(|next| *next = other);
                }
            }
        }
        let last_stand_in = |mut point: usize| {
            while stand_ins[point] != point {
                point = stand_ins[point];
            }
            point
        };
        for stroke in &mut self.strokes {
            *stroke = stroke.between(stroke.ends.map(last_stand_in));
        }
        self.cancel();
    }

    /// Puts each point back on the flat faces that meet in it, and says how far they moved at most.
    fn settle(&mut self, sheets: &Sheets) -> f64 {
        let on_flat_faces = self.strokes.iter().filter(|stroke| sheets[stroke.sheet].is_exact);
        let mut meetings: Vec<_> =
            on_flat_faces.flat_map(|stroke| stroke.ends.map(|end| (end, stroke.sheet))).collect();
        meetings.sort_unstable();
        meetings.dedup();
        let mut farthest: f64 = 0.0;
        for meeting in meetings.chunk_by(|a, b| a.0 == b.0) {
            let point = &mut self.points[meeting[0].0];
            let exact = meeting_point(meeting.iter().map(|&(_, sheet)| &sheets[sheet].plane), *point);
            let distance = (exact - *point).norm();
            if distance <= PULL * self.tolerance {
                *point = exact;
                farthest = farthest.max(distance);
            }
        }
        farthest
    }
}

/// How far along `line` the `other` crosses it.
fn crossing(line: [Point2<f64>; 2], other: [Point2<f64>; 2], tolerance: f64) -> Option<f64> {
    let share = |line: [Point2<f64>; 2], [from, to]: [Point2<f64>; 2]| {
        let direction = (to - from).normalize();
        let [start, end] = line.map(|point| direction.perp(&(point - from)));
        // Pieces of one straight line lie on either side of each other by rounding alone.
        (start * end < 0.0 && (start - end).abs() > tolerance).then(|| start / (start - end))
    };
    share(other, line).and(share(line, other))
}
