//! The outline in which a plane cuts a body.

use nalgebra::Point3;

use super::{Carrier, Course, Shell};
use crate::solid::{Body, Error, HalfSpace, cut};

/// A curve and its ends.
pub type Stroke = ([Point3<f64>; 2], Course);

/// A body that only stands on the plane gives the faces that it stands with.
pub fn section(body: &Body, plane: HalfSpace) -> Result<Vec<Stroke>, Error> {
    let mut curves = Vec::new();
    for plane in [plane, plane.flipped()] {
        let is_reached = body.points().iter().any(|point| plane.height(point) >= -1e-9 * point.coords.norm());
        if !curves.is_empty() || !is_reached {
            continue;
        }
        for part in cut(usize::MAX, body, plane)?.shells()? {
            let Shell { vertices, seams, patches, tolerance, .. } = Shell::of(&part)?;
            let ends = |seam: usize| seams[seam].ends.map(|end| vertices[end]);
            let is_level =
                |carrier| matches!(carrier, Carrier::Plane(own) if own.normal.dot(&plane.normal) > 1.0 - 1e-12);
            let legs = patches.iter().filter(|patch| is_level(patch.carrier)).flat_map(|patch| patch.loops.concat());
            let lying = legs.filter(|leg| plane.height(&ends(leg.seam)[0]).abs() <= tolerance);
            curves.extend(lying.map(|leg| (ends(leg.seam), seams[leg.seam].course.clone())));
        }
    }
    Ok(curves)
}
