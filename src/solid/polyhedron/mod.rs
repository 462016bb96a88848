//! The convex solid behind a set of planes.

mod bounds;
mod cell;
mod half_space;
#[cfg(test)]
mod tests;
mod weld;

use self::bounds::{Bounds, check_closed};
use self::cell::Cell;
pub use self::half_space::HalfSpace;
pub(super) use self::half_space::meeting_point;
use self::weld::weld;
use super::{Body, Error, Part, Source, Surface};

/// The solid that lies behind all the planes. Its faces name `solid` as their source.
///
/// A plane gives no face if it misses the solid, only touches an edge or a corner, or repeats an earlier plane. Planes
/// that pass through one point, to within about a billionth of the solid's size, make one corner there.
///
/// # Errors
///
/// [`Error::Unbounded`] if the planes leave a side open, and [`Error::Empty`] if they enclose nothing that has a
/// thickness, or if one of them is not finite.
pub fn polyhedron(solid: usize, planes: &[HalfSpace]) -> Result<Body, Error> {
    if !planes.iter().all(|plane| plane.offset.is_finite() && plane.normal.norm_squared().is_finite()) {
        return Err(Error::Empty);
    }
    let bounds = Bounds::of(planes)?;
    let centred: Vec<_> = planes.iter().map(|plane| plane.seen_from(&bounds.centre)).collect();
    let cell = Cell::new(&centred, bounds.reach, bounds.tolerance())?;
    check_closed(&cell)?;
    let mut mesh = weld(solid, &cell, &centred, bounds.tolerance(), bounds.centre);
    let surface = |(index, &plane)| (Source { solid, part: Part::Plane(index) }, Surface::Plane(plane));
    mesh.surfaces = planes.iter().enumerate().map(surface).collect();
    Body::from_mesh(mesh).ok().filter(|body| body.volume() > 0.0).ok_or(Error::Empty)
}
