//! Reflecting a body in a plane.

use nalgebra::{Point3, Vector3};

use super::{Body, Error, HalfSpace, Mesh, Part, Source, Surface};

/// The mirror image of a body. Its faces are the [`Part::Image`]s of the original's.
///
/// # Errors
///
/// [`Error::Broken`] if a number is vast or not finite.
pub fn mirror(solid: usize, body: &Body, plane: HalfSpace) -> Result<Body, Error> {
    let source = |face| Source { solid, part: Part::Image(face) };
    let surfaces = body.faces().iter().map(|face| surface_image(face.surface, plane));
    Body::from_mesh(Mesh {
        points: body.points().iter().map(|&point| point_image(point, plane)).collect(),
        // Reflecting alone would leave it inside out.
        triangles: body.triangles().map(|(face, [a, b, c])| ([a, c, b], source(face))).collect(),
        surfaces: (0..).map(source).zip(surfaces).collect(),
    })
}

pub(super) fn point_image(point: Point3<f64>, plane: HalfSpace) -> Point3<f64> {
    point - 2.0 * plane.height(&point) * plane.normal
}

fn surface_image(surface: Surface, plane: HalfSpace) -> Surface {
    let turned = |vector: Vector3<f64>| vector - 2.0 * plane.normal.dot(&vector) * plane.normal;
    match surface {
        Surface::Plane(HalfSpace { normal, offset }) => Surface::Plane(HalfSpace {
            normal: turned(normal),
            offset: offset - 2.0 * plane.offset * plane.normal.dot(&normal),
        }),
        Surface::Cylinder { through, axis, radius } => {
            Surface::Cylinder { through: point_image(through, plane), axis: turned(axis), radius }
        }
        Surface::Revolved { through, axis, meridian } => {
            let meridian = meridian.carried(|point| point_image(point, plane));
            Surface::Revolved { through: point_image(through, plane), axis: turned(axis), meridian }
        }
        Surface::Freeform => Surface::Freeform,
    }
}
