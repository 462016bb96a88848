//! Makes flush spheres and tori flush as meshes.
//!
//! A full revolution of a circle has the points of one lattice. Thin parts have more, a ball that is turned about
//! another axis has others, and so has a part of a turn. Where operands share such a surface, their triangles are cut
//! along the lattice's lines and laid onto its facets.

use std::borrow::Cow;

use foldhash::HashMap;
use nalgebra::{Point3, Vector2, Vector3};

use super::operand::{Operand, mended, planes_at, split_at};
use crate::solid::contour::Grid;
use crate::solid::polyhedron::meeting_point;
use crate::solid::triangle::{sides, square_to, undirected};
use crate::solid::{HalfSpace, Meridian, Surface, Tube};

/// A point that is laid within a flat face may slide over a line of the lattice, though by far less each time.
const ROUNDS: usize = 3;

/// What is within this share of the tolerance of a facet or a line lies on it.
const SLACK: f64 = 1.0 / 8.0;

/// Cuts pass by the lattice's points at any distance, and must not be welded to them. So they get less tolerance.
const FINE: f64 = 1.0 / 64.0;

const HALF_STEP: f64 = Grid::STEP / 2.0;

pub(super) fn align(mut operands: Cow<'_, [Operand]>, tolerance: f64) -> Option<Cow<'_, [Operand]>> {
    for lattice in Lattice::all_of(&operands, tolerance) {
        let has_it = |&index: &usize| operands[index].faces.iter().any(|face| lattice.is(&face.surface));
        let sharers = Vec::from_iter((0..operands.len()).filter(has_it));
        for &index in sharers.iter().filter(|_| sharers.len() > 1) {
            if !lattice.bears(&operands[index]) {
                let operand = &mut operands.to_mut()[index];
                let fine = (FINE * tolerance).max(operand.extent.tolerance());
                lattice.impose(operand, fine);
                *operand = mended(operand, fine).or_else(|| mended(operand, tolerance))?;
            }
        }
    }
    Some(operands)
}

pub(super) struct Lattice {
    axis: Vector3<f64>,
    /// Bearings count from the first toward the second. The first lies in a meridian of the lattice.
    across: [Vector3<f64>; 2],
    tube: Tube,
    tolerance: f64,
}

/// A place, as seen in the meridian through the middle of its facet. There all radii are shortened alike.
struct Sighting {
    /// From the axis, in that meridian.
    outward: Vector3<f64>,
    /// From the middle of the tube: outward, and along the axis.
    offset: Vector2<f64>,
}

/// The angle halfway between the two of the lattice that one lies between.
fn middle(angle: f64) -> f64 {
    (angle / Grid::STEP).floor() * Grid::STEP + HALF_STEP
}

impl Lattice {
    fn all_of(operands: &[Operand], tolerance: f64) -> Vec<Self> {
        let mut lattices: Vec<Self> = Vec::new();
        for face in operands.iter().flat_map(|operand| &operand.faces) {
            if !lattices.iter().any(|lattice| lattice.is(&face.surface)) {
                lattices.extend(Self::of(&face.surface, tolerance));
            }
        }
        lattices
    }

    pub fn of(surface: &Surface, tolerance: f64) -> Option<Self> {
        let Surface::Revolved { axis, meridian: Meridian::Round(tube), .. } = *surface else { return None };
        let (x, y) = (square_to(axis), axis.cross(&square_to(axis)));
        let (sin, cos) = Grid::new(x, y).zero.sin_cos();
        tube.has_lattice.then_some(Self { axis, across: [x * cos + y * sin, y * cos - x * sin], tube, tolerance })
    }

    /// The facet that a triangle lies in, to within a distance.
    pub fn facet_with(&self, [a, b, c]: [Point3<f64>; 3], slack: f64) -> Option<HalfSpace> {
        let facet = self.facet(a + ((b - a) + (c - a)) / 3.0);
        [a, b, c].iter().all(|corner| facet.height(corner).abs() <= slack).then_some(facet)
    }

    fn is(&self, surface: &Surface) -> bool {
        let Surface::Revolved { axis, meridian: Meridian::Round(theirs), .. } = *surface else { return false };
        let own = self.tube;
        let tilt = self.axis.cross(&axis).norm() * own.ring.abs();
        let misses = [tilt, (own.hub - theirs.hub).norm(), own.ring - theirs.ring, own.radius - theirs.radius];
        misses.iter().all(|miss| miss.abs() <= self.tolerance)
    }

    fn triangles<'a>(&self, operand: &'a Operand) -> impl Iterator<Item = [usize; 3]> + use<'a> {
        let is_on_it = Vec::from_iter(operand.faces.iter().map(|face| self.is(&face.surface)));
        operand.triangles.iter().filter(move |&&(face, _)| is_on_it[face]).map(|&(_, points)| points)
    }

    /// Whether each triangle that an operand has on this surface lies in a facet.
    fn bears(&self, operand: &Operand) -> bool {
        let slack = (SLACK * self.tolerance).max(operand.extent.tolerance() / 2.0);
        let mut triangles = self.triangles(operand).map(|triangle| triangle.map(|point| operand.points[point]));
        triangles.all(|corners| self.facet_with(corners, slack).is_some())
    }

    fn impose(&self, operand: &mut Operand, fine: f64) {
        let angles = || (0..Grid::STEPS / 2).map(|step| (f64::from(step) * Grid::STEP).sin_cos());
        for round in 0..ROUNDS {
            // What has been laid on a line must not be cut there again because of rounding.
            let slack = if round == 0 { fine / 4.0 } else { self.tolerance };
            for (sin, cos) in angles() {
                let meridian = HalfSpace::through(self.tube.hub, self.across[1] * cos - self.across[0] * sin);
                self.cut(operand, slack, Vec::from_iter(operand.points.iter().map(|at| meridian.height(at))));
            }
            let mut offsets = Vec::new();
            for (sin, cos) in angles() {
                offsets.extend(operand.points[offsets.len()..].iter().map(|&at| self.sight(at).offset));
                self.cut(
                    operand,
                    slack,
                    Vec::from_iter(offsets.iter().map(|it: &Vector2<f64>| it.y * cos - it.x * sin)),
                );
            }
            for (point, planes) in planes_at(operand, self.triangles(operand).flatten()) {
                operand.points[point] = self.laid(self.laid(operand.points[point], &planes), &planes);
            }
            if self.bears(operand) {
                break;
            }
        }
        for face in operand.faces.iter_mut().filter(|face| self.is(&face.surface)) {
            let meridian = Meridian::Round(self.tube);
            face.surface = Surface::Revolved { through: self.tube.hub, axis: self.axis, meridian };
        }
    }

    /// Splits the triangles on this surface where their points' heights pass through zero.
    fn cut(&self, operand: &mut Operand, slack: f64, heights: Vec<f64>) {
        let is_crossed = |&[from, to]: &[usize; 2]| {
            heights[from] * heights[to] < 0.0 && heights[from].abs().min(heights[to].abs()) > slack
        };
        let mut middles = HashMap::default();
        for [from, to] in Vec::from_iter(self.triangles(operand).flat_map(sides).filter(is_crossed).map(undirected)) {
            middles.entry([from, to]).or_insert_with(|| {
                let share = heights[from] / (heights[from] - heights[to]);
                operand.points.push(operand.points[from].lerp(&operand.points[to], share));
                operand.points.len() - 1
            });
        }
        if !middles.is_empty() {
            operand.triangles = split_at(std::mem::take(&mut operand.triangles), &middles);
        }
    }

    /// Where a point comes down on its facet. It stays on its flat faces, and over a line of the lattice if it can.
    fn laid(&self, at: Point3<f64>, planes: &[HalfSpace]) -> Point3<f64> {
        let Sighting { outward, offset } = self.sight(at);
        let mut guides = match self.axis.cross(&(at - self.tube.hub)).try_normalize(self.tolerance) {
            Some(onward) => [onward, (self.axis * offset.x - outward * offset.y / HALF_STEP.cos()).normalize()],
            None => self.across,
        };
        let angle = offset.y.atan2(offset.x);
        if (HALF_STEP - (angle - middle(angle)).abs()) * self.tube.radius <= SLACK * self.tolerance {
            guides.reverse();
        }
        let is_new = |normal: &&Vector3<f64>| planes.iter().all(|plane| plane.normal.cross(normal).norm() > 0.1);
        let guides = guides.iter().filter(is_new).take(2usize.saturating_sub(planes.len()));
        let guides = Vec::from_iter(guides.map(|&normal| HalfSpace::through(at, normal)));
        meeting_point(planes.iter().chain([&self.facet(at)]).chain(&guides), at)
    }

    fn sight(&self, place: Point3<f64>) -> Sighting {
        let ([first, second], arm) = (self.across, place - self.tube.hub);
        let (sin, cos) = middle(arm.dot(&second).atan2(arm.dot(&first))).sin_cos();
        let outward = first * cos + second * sin;
        let offset = Vector2::new(arm.dot(&outward) / HALF_STEP.cos() - self.tube.ring, arm.dot(&self.axis));
        Sighting { outward, offset }
    }

    /// The facet that a place is over.
    fn facet(&self, place: Point3<f64>) -> HalfSpace {
        let (Tube { hub, ring, radius, .. }, Sighting { outward, offset }) = (self.tube, self.sight(place));
        let (sin, cos) = middle(offset.y.atan2(offset.x)).sin_cos();
        let normal = outward * cos / HALF_STEP.cos() + self.axis * sin;
        let offset = (radius * HALF_STEP.cos() + ring * cos + normal.dot(&hub.coords)) / normal.norm();
        HalfSpace { normal: normal.normalize(), offset }
    }
}
