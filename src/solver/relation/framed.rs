//! Points that span a flat face, and points that are held in a frame.

use super::form::{Lowering, NOUGHT};
use crate::expr::Formula;
use crate::solver::net::{Flat, Item, Mismatch, Net, RelationId, Scalar, Shape, Thing};
use crate::solver::object::{Kind, Quantity, Role, Space, Vector};

impl Net {
    /// The plane of a face whose corners it keeps flat. A sketch on it starts at the first, and heads for the second.
    /// A `slack` one only follows them, where any other keeps its direction as long as it can.
    pub(crate) fn facet(&mut self, corners: &[Thing], normal: Vector, is_slack: bool) -> Result<Thing, Mismatch> {
        let mut lowering = Lowering::new(self, Space::World);
        let points = lowering.points(corners)?;
        let [anchor, second, _, ..] = points[..] else { return Err(Mismatch("a face needs three corners".into())) };
        let along = lowering.line_through([anchor, second], None).direction().map(|(along, _)| along);
        let normal =
            self.add(Kind::Direction(Space::World), if is_slack { Role::Helper } else { Role::Geometry }, normal);
        let flat = Flat { normal: normal.into(), anchor, offset: NOUGHT };
        let plane = self.own(Shape::Plane { flat, rest: [flat.normal, along.unwrap_or(flat.normal)] }, &[normal]);
        self.following(plane, corners, &[normal]);
        let flatness = points[1..].iter().map(|&corner| flat.holding(corner)).collect();
        self.record(flatness, self.linked_by(plane.into()), Some(plane));
        Ok(plane)
    }

    /// Puts a point in front of each of three planes, by a scale times a share.
    pub(crate) fn hold_in_frame(
        &mut self,
        point: Thing,
        axes: [(Thing, Scalar, Scalar); 3],
    ) -> Result<RelationId, Mismatch> {
        let mut lowering = Lowering::new(self, Space::World);
        let at = lowering.points(&[point])?[0];
        for (plane, scale, share) in axes {
            let (flat, scale) = (lowering.net.plane_parts(plane)?.0, lowering.net.as_length(scale));
            let reach =
                lowering.computed(Quantity::Length, Formula::variable(0) * Formula::variable(1), &[scale, share.0]);
            lowering.push(flat.offsetting(at, reach));
        }
        let constraints = lowering.finish();
        let items = axes.into_iter().flat_map(|(plane, scale, _)| [Item::from(plane), scale.into()]);
        let linked = items.chain([point.into()]).flat_map(|item| self.linked_by(item)).collect();
        Ok(self.record(constraints, linked, None))
    }
}
