//! The small signs that stand for constraints.

use bevy_egui::egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Vec2, vec2};
use nalgebra::Point3;

use crate::editor::drafting::dimension::core;
use crate::editor::drafting::level_axis;
use crate::editor::drafting::span::{middle_of, pose_of};
use crate::editor::view::Viewpoint;
use crate::model::scene::Constraint;
use crate::model::{ConstraintId, Model};
use crate::solver::{Frame, Pose};

pub const SIZE: f32 = 16.0;

pub mod icon {
    pub use egui_phosphor::regular::{
        ARROW_LINE_DOWN as PROJECTED, ARROWS_IN_LINE_HORIZONTAL as MIDPOINT, BUTTERFLY as SYMMETRIC,
        DISC as CONCENTRIC, EQUALS as EQUAL, FUNCTION as FORMULA, GIT_COMMIT as ON, LINE_VERTICAL as UPRIGHT,
        LINK_SIMPLE as OTHER, MINUS as LEVEL, RADIO_BUTTON as COINCIDENT, SUN_HORIZON as TANGENT,
        VECTOR_TWO as PERPENDICULAR,
    };
    pub const PARALLEL: &str = "//";
}

/// A constraint's icon and name. Level and upright are as the sketch is seen.
pub fn look_of(constraint: &Constraint, sketch: Option<Frame>) -> (&'static str, &'static str) {
    use Constraint::*;
    let straight = [(icon::LEVEL, "level"), (icon::UPRIGHT, "upright")];
    match core(constraint) {
        Horizontal(_) | VerticalDistance(..) => straight[sketch.map_or(0, level_axis)],
        Vertical(_) | HorizontalDistance(..) => straight[1 - sketch.map_or(0, level_axis)],
        Coincident(..) => (icon::COINCIDENT, "coincident"),
        On(..) | Collinear(_) | Coplanar(_) => (icon::ON, "on"),
        Projected(..) => (icon::PROJECTED, "projected"),
        Parallel(..) => (icon::PARALLEL, "parallel"),
        Perpendicular(..) => (icon::PERPENDICULAR, "perpendicular"),
        Tangent(..) => (icon::TANGENT, "tangent"),
        EqualLength(..) | EqualRadius(..) | EqualAngle(..) | EqualSpacing(_) => (icon::EQUAL, "equal"),
        Midpoint(..) => (icon::MIDPOINT, "midpoint"),
        Symmetric(..) => (icon::SYMMETRIC, "symmetric"),
        Concentric(..) | Coaxial(..) => (icon::CONCENTRIC, "concentric"),
        Equation(_) | Limit(_) | Check(_) => (icon::FORMULA, "formula"),
        _ => (icon::OTHER, "constraint"),
    }
}

/// A constraint as a sentence, with level and upright as its sketch is seen.
pub fn sentence(model: &Model, id: ConstraintId) -> String {
    let (written, sketch) = (model.constraint(id).written, model.sketch(model.owner(id)).map(|sketch| sketch.frame));
    match written {
        Constraint::Horizontal(line) | Constraint::Vertical(line) => {
            format!("{line} is {}", look_of(written, sketch).1)
        }
        _ => written.to_string(),
    }
}

pub fn chip(painter: &Painter, middle: Pos2, icon: &str, ink: Color32, fill: Color32) -> Rect {
    let rect = Rect::from_center_size(middle.round(), Vec2::splat(SIZE));
    painter.rect_filled(rect, 4, fill);
    painter.text(rect.center(), Align2::CENTER_CENTER, icon, FontId::proportional(13.0), ink);
    rect
}

/// For each of a constraint's glyphs, the spot on the screen that it is about, and the way that things run there.
pub fn anchors(model: &Model, view: &Viewpoint, id: ConstraintId) -> Vec<(Pos2, Vec2)> {
    use Constraint::*;
    let poses: Vec<Pose> = model.things_named(id).map(|thing| pose_of(model, thing)).collect();
    let beside = |pose: Pose| (middle_of(pose), pose);
    let places: Vec<(Point3<f64>, Pose)> = match (core(model.constraint(id).written), &poses[..]) {
        (Tangent(..), &[a, b]) => vec![(contact(a, b), a)],
        (Parallel(..) | Perpendicular(..) | EqualLength(..) | EqualRadius(..) | Symmetric(..), &[a, b, ..]) => {
            vec![beside(a), beside(b)]
        }
        (_, &[first, ..]) => vec![beside(first)],
        (_, []) => {
            vec![beside(Pose::Point(model.sketch(model.owner(id)).map_or(Point3::origin(), |it| it.frame.origin)))]
        }
    };
    let seen = |(place, pose): (Point3<f64>, Pose)| {
        let along = match pose {
            Pose::Segment { .. } | Pose::Line { .. } => pose.direction(),
            Pose::Circle { center, normal, .. } | Pose::Arc { center, normal, .. } => {
                (place - center).cross(&normal).try_normalize(0.0)
            }
            _ => None,
        };
        let at = view.project(place).filter(|&at| view.free.contains(at))?;
        let ahead = along.and_then(|along| view.project(place + along * 20.0 * view.pixel_at(place)));
        Some((
            at,
            ahead.filter(|ahead| ahead.distance(at) > 1.0).map_or(vec2(0.7, 0.7), |ahead| (ahead - at).normalized()),
        ))
    };
    places.into_iter().filter_map(seen).collect()
}

/// Where two things touch, of which one is round.
fn contact(a: Pose, b: Pose) -> Point3<f64> {
    let center = |pose| match pose {
        Pose::Circle { center, .. } | Pose::Arc { center, .. } | Pose::Sphere { center, .. } => Some(center),
        _ => None,
    };
    let candidates = [center(b).map(|center| a.nearest(center)), center(a).map(|center| b.nearest(center))];
    let miss = |at: &Point3<f64>| (a.nearest(*at) - b.nearest(*at)).norm();
    candidates.into_iter().flatten().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(middle_of(a))
}

/// The nearest spot beside an anchor that is free.
pub fn spot((at, along): (Pos2, Vec2), taken: &[Rect]) -> Pos2 {
    let aside = along.rot90() * (SIZE - 2.0);
    let spots = [0.0, 1.0, -1.0, 2.0, -2.0]
        .into_iter()
        .flat_map(|step| [aside, -aside].map(|it| at + it + along * step * (SIZE + 6.0)));
    let is_free = |spot: &Pos2| !taken.iter().any(|rect| rect.expand(SIZE / 2.0).contains(*spot));
    spots.into_iter().find(is_free).unwrap_or(at + aside)
}
