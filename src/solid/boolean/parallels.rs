//! Makes flush spheres and tori flush as meshes.
//!
//! Every full revolution of a circle has the points of one lattice. Thin parts have more, and so have the ends of arcs.
//! Where two operands share such a surface, those points are laid onto the lattice's facets.

use std::borrow::Cow;
use std::collections::BTreeMap;

use nalgebra::{Point3, Vector2, Vector3};

use super::operand::Operand;
use super::operand::{mended, planes_at};
use crate::solid::contour::Grid;
use crate::solid::polyhedron::meeting_point;
use crate::solid::triangle::square_to;
use crate::solid::{HalfSpace, Meridian, Surface, Tube};

pub(super) fn align(operands: Cow<'_, [Operand]>, tolerance: f64) -> Option<Cow<'_, [Operand]>> {
    let lattices_of =
        |operand: &Operand| Vec::from_iter(operand.faces.iter().filter_map(|face| Lattice::of(&face.surface)));
    let (lattices, mut aligned): (Vec<_>, _) = (operands.iter().map(lattices_of).collect(), operands);
    for (index, own) in lattices.iter().enumerate() {
        let others = || lattices.iter().enumerate().filter(|&(other, _)| other != index).flat_map(|(_, theirs)| theirs);
        for lattice in own.iter().filter(|lattice| others().any(|other| lattice.is(other, tolerance))) {
            let moves = lattice.moves(&aligned[index], tolerance);
            if !moves.is_empty() {
                let operand = &mut aligned.to_mut()[index];
                moves.into_iter().for_each(|(point, place)| operand.points[point] = place);
                *operand = mended(operand, tolerance)?;
            }
        }
    }
    Some(aligned)
}

struct Lattice {
    axis: Vector3<f64>,
    tube: Tube,
}

impl Lattice {
    fn of(surface: &Surface) -> Option<Self> {
        let Surface::Revolved { axis, meridian: Meridian::Round(tube), .. } = *surface else { return None };
        tube.is_whole.then_some(Self { axis, tube })
    }

    fn is(&self, other: &Self, tolerance: f64) -> bool {
        let (own, theirs) = (self.tube, other.tube);
        let tilt = self.axis.cross(&other.axis).norm() * (own.ring.abs() + own.radius);
        let misses = [tilt, (own.hub - theirs.hub).norm(), own.ring - theirs.ring, own.radius - theirs.radius];
        misses.iter().all(|miss| miss.abs() <= tolerance)
    }

    /// The points of an operand that are off its facets, and where they belong. They stay on their flat faces.
    fn moves(&self, operand: &Operand, tolerance: f64) -> BTreeMap<usize, Point3<f64>> {
        let is_on_it = |face: usize| Self::of(&operand.faces[face].surface).is_some_and(|it| self.is(&it, tolerance));
        let points = operand.triangles.iter().filter(|&&(face, _)| is_on_it(face)).flat_map(|&(_, points)| points);
        let laid = planes_at(operand, points).into_iter().filter_map(|(point, planes)| {
            let at = operand.points[point];
            // A point over the edge between two facets must come down on that edge.
            let meridian = self.axis.cross(&(at - self.tube.hub)).try_normalize(tolerance).filter(|_| planes.len() < 2);
            let meridian = meridian.map(|normal| HalfSpace::through(at, normal));
            let step = |at: Point3<f64>| meeting_point(planes.iter().chain([&self.facet(at)]).chain(&meridian), at);
            (self.facet(at).height(&at).abs() > tolerance / 8.0).then(|| (point, step(step(at))))
        });
        laid.collect()
    }

    /// The facet that a place is over.
    fn facet(&self, place: Point3<f64>) -> HalfSpace {
        let (Tube { hub, ring, radius, .. }, half) = (self.tube, Grid::STEP / 2.0);
        let first = square_to(self.axis);
        let (second, offset) = (self.axis.cross(&first), place - hub);
        let middle = |angle: f64, zero: f64| zero + ((angle - zero) / Grid::STEP).floor() * Grid::STEP + half;
        let bearing = middle(offset.dot(&second).atan2(offset.dot(&first)), Grid::new(first, second).zero);
        let outward = first * bearing.cos() + second * bearing.sin();
        // In the meridian through the middle of a facet, all radii are shortened alike.
        let seen = Vector2::new(offset.dot(&outward) / half.cos() - ring, offset.dot(&self.axis));
        let (sin, cos) = middle(seen.y.atan2(seen.x), 0.0).sin_cos();
        let normal = outward * cos / half.cos() + self.axis * sin;
        let offset = (radius * half.cos() + ring * cos + normal.dot(&hub.coords)) / normal.norm();
        HalfSpace { normal: normal.normalize(), offset }
    }
}
