//! A plane that cuts the solids open, in the view only.

use bevy::prelude::*;
use nalgebra::Vector3;

use super::Viewpoint;
use crate::editor::actions::model;
use crate::editor::round::{round_step, snap};
use crate::editor::selection::Selection;
use crate::model::Model;
use crate::solid::HalfSpace;

/// What lies behind it is shown.
#[derive(Resource, Default, PartialEq)]
pub struct Section(pub Option<HalfSpace>);

impl Section {
    pub fn toggle(world: &mut World) {
        let (model, view) = (model(world), world.resource::<Viewpoint>());
        let chosen = world.resource::<Selection>().selected.iter().find_map(|it| model.net().frame(it.plane(model)?));
        let plane = match chosen {
            Some(frame) => facing(view, HalfSpace::through(frame.origin, frame.normal)),
            None => Self::halving(model, view, Vector3::ith(view.toward_eye(view.target).iamax(), 1.0)),
        };
        let mut section = world.resource_mut::<Self>();
        section.0 = section.0.xor(Some(plane));
    }

    /// Through the middle of the solids, at a round place.
    pub fn halving(model: &Model, view: &Viewpoint, normal: Vector3<f64>) -> HalfSpace {
        let [low, high] = Self::range(model, normal);
        facing(view, HalfSpace { normal, offset: snap(low.midpoint(high), round_step((high - low) / 200.0)) })
    }

    /// How far the solids reach along a direction.
    pub fn range(model: &Model, along: Vector3<f64>) -> [f64; 2] {
        let shown = model.solids().filter(|&id| !model.solid(id).is_used_up && !model.is_hidden(id));
        let heights =
            shown.flat_map(|id| model.solid(id).body).flat_map(|body| body.points()).map(|at| along.dot(&at.coords));
        let [low, high] = heights.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at), high.max(at)]);
        if low < high { [low, high] } else { [-1.0, 1.0] }
    }
}

/// Turned so that it takes away what is nearer to the eye.
fn facing(view: &Viewpoint, plane: HalfSpace) -> HalfSpace {
    let sense = plane.normal.dot(&view.toward_eye(view.target)).signum();
    HalfSpace { normal: plane.normal * sense, offset: plane.offset * sense }
}
