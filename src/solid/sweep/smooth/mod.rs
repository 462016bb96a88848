//! Smooth bodies through sections of points.

mod lattice;
mod panel;
mod span;

use nalgebra::{Point3, Vector3};

pub use self::lattice::Lattice;
pub use self::panel::panel;
use super::skin::{Skin, plane};
use crate::solid::extent::Extent;
use crate::solid::faceted::crosses_itself;
use crate::solid::{Body, Error, Part, Surface, normal_of};

/// The body whose smooth side passes through all points of a lattice. Its ends are closed toward their middles.
///
/// # Errors
///
/// [`Error::InsideOut`] if it has no volume, or straight lines between the points would pass through each other.
pub fn smooth_skin(solid: usize, lattice: &Lattice) -> Result<Body, Error> {
    let sections = Vec::from_iter((0..lattice.size()[0]).map(|at| lattice.section(at)));
    let coarse = closed(solid, &sections, false)?;
    let triangles = Vec::from_iter(coarse.triangles().map(|(_, triangle)| triangle));
    if crosses_itself(coarse.points(), &triangles)
        || coarse.volume().abs() <= Extent::of(coarse.points()).tolerance() * coarse.area()
    {
        return Err(Error::InsideOut);
    }
    closed(solid, &lattice.rings(), coarse.volume() < 0.0)
}

fn closed(solid: usize, rings: &[Vec<Point3<f64>>], is_backward: bool) -> Result<Body, Error> {
    let (mut skin, around) = (Skin::new(solid, is_backward), rings[0].len());
    skin.points(rings.iter().flatten().copied());
    let point = |ring: usize, at: usize| ring * around + at % around;
    // The diagonals of one half mirror those of the other.
    let quad = |ring, at| {
        let [a, b, c, d] = [point(ring, at), point(ring, at + 1), point(ring + 1, at + 1), point(ring + 1, at)];
        if 2 * at < around { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
    };
    let sides = (0..rings.len() - 1).flat_map(|ring| (0..around).flat_map(move |at| quad(ring, at)));
    skin.add(Part::Side(0), Surface::Freeform, sides);
    for (part, ring) in [(Part::Bottom, 0), (Part::Top, rings.len() - 1)] {
        let (rim, is_first) = (&rings[ring], ring == 0);
        let middle = Point3::from(rim.iter().map(|at| at.coords).sum::<Vector3<f64>>() / around as f64);
        let tolerance = Extent::of(rim).tolerance();
        let normal = normal_of(rim).filter(|normal| rim.iter().all(|at| normal.dot(&(at - middle)).abs() <= tolerance));
        let surface =
            normal.map_or(Surface::Freeform, |it| plane(middle, if is_first == is_backward { it } else { -it }));
        let hub = skin.points([middle]);
        let fan = (0..around)
            .map(|at| [hub, point(ring, at + usize::from(is_first)), point(ring, at + usize::from(!is_first))]);
        skin.add(part, surface, fan);
    }
    skin.finish()
}
