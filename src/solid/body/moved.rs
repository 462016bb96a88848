//! A body in another place.

use nalgebra::Isometry3;

use super::{Body, Corner, Face};
use crate::solid::{HalfSpace, Part, Source, Surface};

impl Body {
    /// A copy, for the solid with this number. Its faces are the [`Part::Image`]s of the original's.
    #[must_use]
    pub fn moved(&self, solid: usize, motion: &Isometry3<f64>) -> Self {
        let face = |(at, face): (usize, &Face)| Face {
            sources: vec![Source { solid, part: Part::Image(at) }],
            surface: moved(face.surface, motion),
        };
        Self {
            points: self.points.iter().map(|point| motion * point).collect(),
            triangles: self.triangles.clone(),
            faces: self.faces.iter().enumerate().map(face).collect(),
            edges: self.edges.clone(),
            corners: self.corners.iter().map(|it| Corner { at: motion * it.at, faces: it.faces.clone() }).collect(),
        }
    }
}

fn moved(surface: Surface, motion: &Isometry3<f64>) -> Surface {
    match surface {
        Surface::Plane(HalfSpace { normal, offset }) => {
            let normal = motion * normal;
            Surface::Plane(HalfSpace { normal, offset: offset + normal.dot(&motion.translation.vector) })
        }
        Surface::Cylinder { through, axis, radius } => {
            Surface::Cylinder { through: motion * through, axis: motion * axis, radius }
        }
        Surface::Revolved { through, axis, meridian } => {
            let meridian = meridian.carried(|point| motion * point);
            Surface::Revolved { through: motion * through, axis: motion * axis, meridian }
        }
        Surface::Freeform => Surface::Freeform,
    }
}
