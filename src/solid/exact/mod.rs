//! A body as exact surfaces and curves, for programs that do not want its triangles.
//!
//! The mesh says what meets what, and the faces know their surfaces. Vertices are moved onto those, and each edge
//! gets the line, conic or spline in which two of them meet. A face for which that fails is given as its facets.

mod carrier;
mod course;
mod section;
mod shell;

use nalgebra::{Point3, Vector3};

pub use self::carrier::Carrier;
pub use self::course::Course;
pub use self::section::section;
use super::{Body, Error};

/// One connected solid.
pub struct Lump {
    pub outer: Shell,
    pub cavities: Vec<Shell>,
}

pub struct Shell {
    pub vertices: Vec<Point3<f64>>,
    pub seams: Vec<Seam>,
    pub patches: Vec<Patch>,
    /// How many curved faces are given as facets.
    pub faceted: usize,
    /// How far its vertices and seams may be from its surfaces.
    pub tolerance: f64,
}

pub struct Seam {
    pub ends: [usize; 2],
    pub course: Course,
}

pub struct Patch {
    pub carrier: Carrier,
    /// Whether the carrier's normal looks out of the solid.
    pub looks_out: bool,
    /// The patch is on their left, seen from outside. On a plane, the outer one is first.
    pub loops: Vec<Vec<Leg>>,
    /// A vertex that bounds it alone: the tip of a cone, or any point of a surface that has no loops.
    pub tip: Option<usize>,
    /// For a round one that does not go right round, a direction from its axis that misses it.
    pub opening: Option<Vector3<f64>>,
}

#[derive(Clone, Copy)]
pub struct Leg {
    pub seam: usize,
    pub is_forward: bool,
}

pub fn lumps(body: &Body) -> Result<Vec<Lump>, Error> {
    let (mut outers, cavities): (Vec<_>, Vec<_>) = body.shells()?.into_iter().partition(|it| it.volume() > 0.0);
    if !cavities.is_empty() {
        // A cavity belongs to the smallest shell around it.
        outers.sort_by(|a, b| a.volume().total_cmp(&b.volume()));
    }
    let lump = |outer| Ok(Lump { outer: Shell::of(outer)?, cavities: Vec::new() });
    let mut lumps: Vec<Lump> = outers.iter().map(lump).collect::<Result<_, Error>>()?;
    for cavity in &cavities {
        let corners = cavity.triangles().next().ok_or(Error::Broken)?.1.map(|point| cavity.points()[point]);
        let place = corners[0].lerp(&nalgebra::center(&corners[1], &corners[2]), 2.0 / 3.0);
        let host = outers.iter().position(|outer| outer.volume() > -cavity.volume() && outer.contains(place));
        lumps[host.ok_or(Error::InsideOut)?].cavities.push(Shell::of(cavity)?);
    }
    Ok(lumps)
}
