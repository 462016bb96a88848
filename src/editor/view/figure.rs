//! The lines that stand for a piece of geometry. Drawing and picking both go by them.

use nalgebra::{Point3, Vector3};

use super::Viewpoint;
use crate::model::Model;
use crate::solver::{Frame, Pose, Thing};

/// Half the side of a plane's patch, and the length of a direction's arrow, in points.
const PATCH: f64 = 34.0;
const ARROW: f64 = 90.0;

/// Chains of straight lines. A point is a chain of one place.
pub fn strokes(model: &Model, thing: Thing, view: &Viewpoint) -> Vec<Vec<Point3<f64>>> {
    let pose = model.net().pose(thing);
    match pose {
        Pose::Spline { .. } => vec![model.spline(thing)],
        // The three together form a corner that is open toward the eye.
        Pose::Plane(frame) if [Thing::XY, Thing::YZ, Thing::ZX].contains(&thing) => {
            let (side, eye) =
                (3.4 * PATCH * view.pixel_at(frame.origin), frame.to_local(view.toward_eye(frame.origin).into()));
            let corners = [(1.0, 1.0), (0.08, 1.0), (0.08, 0.08), (1.0, 0.08), (1.0, 1.0)];
            vec![
                corners
                    .map(|(x, y)| frame.to_world(Point3::new(x * side.copysign(eye.x), y * side.copysign(eye.y), 0.0)))
                    .into(),
            ]
        }
        Pose::Point(_) | Pose::Segment { .. } | Pose::Circle { .. } | Pose::Arc { .. } => vec![pose.chain()],
        Pose::Line { along, .. } => {
            let (middle, reach) = (pose.nearest(view.target), along * 20.0 * view.distance);
            vec![vec![middle - reach, middle + reach]]
        }
        Pose::Direction(along) => {
            let length = ARROW * view.pixel_at(Point3::origin());
            let (tip, barb) =
                (Point3::from(along * length), along.cross(&view.toward_eye(Point3::origin())) * 0.06 * length);
            vec![vec![Point3::origin(), tip], vec![tip * 0.86 + barb, tip, tip * 0.86 - barb]]
        }
        Pose::Plane(mut frame) => {
            // That of a group is shown on its side of the frame.
            if let Some(corners) = model.id_of(thing).and_then(|id| model.frame_corners(model.owner(id))) {
                frame.origin = pose.nearest(nalgebra::center(&corners[0], &corners[7]));
            }
            let half = PATCH * view.pixel_at(frame.origin);
            let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (1.0, 1.0)];
            vec![corners.map(|(x, y)| frame.to_world(Point3::new(x, y, 0.0) * half)).into()]
        }
        Pose::Sphere { center, radius } => {
            vec![circle(center, view.toward_eye(center), radius), circle(center, Vector3::z(), radius)]
        }
        Pose::Cylinder { through, along, radius } => {
            let ends = [-1.5, 1.5].map(|side| through + along * side * radius);
            let outward =
                along.cross(&view.toward_eye(through)).try_normalize(1e-9).unwrap_or(Frame::level_axis(along));
            let outlines = [radius, -radius].map(|side| ends.map(|end| end + outward * side).to_vec());
            ends.map(|end| circle(end, along, radius)).into_iter().chain(outlines).collect()
        }
    }
}

/// The places that have to be in view for the geometry to be seen.
pub fn extent(model: &Model, thing: Thing, view: &Viewpoint) -> Vec<Point3<f64>> {
    match model.net().pose(thing) {
        Pose::Line { through, .. } | Pose::Plane(Frame { origin: through, .. }) => vec![through],
        Pose::Direction(_) => vec![Point3::origin()],
        _ => strokes(model, thing, view).concat(),
    }
}

fn circle(center: Point3<f64>, normal: Vector3<f64>, radius: f64) -> Vec<Point3<f64>> {
    Pose::Circle { center, normal, radius }.chain()
}
