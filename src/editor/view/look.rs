//! Moves the view to suit a tool.

use bevy::prelude::*;
use nalgebra::{Point3, Vector3};

use super::Viewpoint;

#[derive(Message, Clone, Copy)]
pub enum Look {
    /// Square on a plane with this normal, from the side that the eye is on, and perhaps at a place.
    Square(Vector3<f64>, Option<Point3<f64>>),
    /// So that depth shows, if it does not.
    Askew,
    /// So that what has grown about a place by this factor looks as it did.
    Grown(Point3<f64>, f64),
}

pub fn turn(mut looks: MessageReader<Look>, mut view: ResMut<Viewpoint>) {
    for look in looks.read() {
        match *look {
            Look::Square(normal, middle) => {
                let side = normal.dot(&view.toward_eye(middle.unwrap_or(view.target)));
                view.look_from(if side < -1e-6 { -normal } else { normal });
                middle.into_iter().for_each(|middle| view.center_on(middle));
            }
            Look::Askew if view.is_flat => view.look_askew(),
            Look::Askew => {}
            Look::Grown(about, factor) => view.zoom(about, factor.recip()),
        }
    }
}
