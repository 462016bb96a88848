//! The points, curves and loose surfaces that are on show, with what is built in while a tool needs it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::editor::document::Document;
use crate::editor::mirror::{Item, Shape, sketches_at_hand};
use crate::model::{FeatureId, Id};
use crate::solver::Thing;

#[derive(Resource, Clone, Copy, Default, PartialEq, Eq)]
pub struct Aids {
    /// The three planes through the origin.
    pub planes: bool,
    /// The origin and axes of the sketch that the current feature draws in or sweeps.
    pub axes: bool,
    /// All constraints of the current feature, also if it is no sketch.
    pub constraints: bool,
}

#[derive(SystemParam)]
pub struct Shapes<'w, 's> {
    document: Res<'w, Document>,
    aids: Res<'w, Aids>,
    entities: Query<'w, 's, (&'static Item, &'static Shape)>,
}

impl Shapes<'_, '_> {
    /// What is built in goes by the id of a feature.
    pub fn iter(&self) -> impl Iterator<Item = (Id, Shape)> {
        let model = self.document.model();
        let planes = [Thing::XY, Thing::YZ, Thing::ZX].map(|plane| (FeatureId::ROOT, plane));
        let sketch = self.aids.axes.then(|| model.sketch(*sketches_at_hand(&self.document).last()?)).flatten();
        let axes =
            sketch.into_iter().flat_map(|it| [it.axes[0], it.axes[1], it.origin].map(|thing| (it.feature, thing)));
        let built_in = planes.into_iter().filter(|_| self.aids.planes).chain(axes).map(|(feature, thing)| {
            let pose = model.net().pose(thing);
            (feature.into(), Shape { thing, pose, is_fixed: true, is_construction: true, is_shown: true })
        });
        built_in.chain(self.entities.iter().filter(|(_, shape)| shape.is_shown).map(|(item, shape)| (item.0, *shape)))
    }
}
