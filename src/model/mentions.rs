//! Which items an item names in its texts.

use super::Model;
use super::index::{FeatureId, Id, Index};
use super::lookup::Target;
use super::scene::{Entry, Feature, Mentions, Scene};
use crate::expr::{Statement, Syntax};

impl Index {
    /// The feature that an item's paths are looked up from.
    pub fn scope(&self, id: Id) -> FeatureId {
        if let Id::Feature(feature) = id { feature } else { self.entry(id).owner }
    }

    pub fn mentions<'a>(&self, scene: &'a mut Scene, id: Id) -> Mentions<'a> {
        match id {
            Id::Param(id) => self.param_mut(scene, id).mentions(),
            Id::Geometry(id) => self.shape_mut(scene, id).mentions(),
            Id::Constraint(id) => self.constraint_mut(scene, id).mentions(),
            Id::Solid(id) => self.solid_mut(scene, id).mentions(),
            Id::Feature(id) => {
                Mentions { paths: Vec::from_iter(&mut self.feature_mut(scene, id).sketch_on), formulas: Vec::new() }
            }
        }
    }
}

impl Model {
    /// A copy of an item as it is written.
    pub fn entry(&self, id: impl Into<Id>) -> Entry {
        let (index, scene) = (&self.index, &self.scene);
        match id.into() {
            Id::Param(id) => index.param(scene, id).clone().into(),
            Id::Geometry(id) => index.shape(scene, id).clone().into(),
            Id::Constraint(id) => index.constraint(scene, id).clone().into(),
            Id::Solid(id) => index.solid(scene, id).clone().into(),
            Id::Feature(id) => index.feature(scene, id).clone().into(),
        }
    }

    /// The items that an item names, as often as it does. A face stands for its solid and the curve that it is swept by.
    pub(super) fn uses(&self, id: Id) -> Vec<Id> {
        let mut entry = match id {
            Id::Feature(id) => {
                let sketch_on = self.index.feature(&self.scene, id).sketch_on.clone();
                Feature { sketch_on, ..Feature::default() }.into()
            }
            _ => self.entry(id),
        };
        let Mentions { paths, formulas } = entry.mentions();
        let in_formulas = formulas.into_iter().flat_map(|text| {
            let owned = |names: Vec<&str>| Vec::from_iter(names.into_iter().map(str::to_owned));
            let names = Syntax::parse(text.as_str()).map(|syntax| owned(syntax.names()));
            names.or_else(|_| Statement::parse(text.as_str()).map(|it| owned(it.names()))).unwrap_or_default()
        });
        let paths = paths.into_iter().map(|path| path.as_str().trim_start_matches('-').to_owned());
        let named = paths.chain(in_formulas).flat_map(|path| match self.index.resolve(self.index.scope(id), &path) {
            Some(Target::Item(other)) => vec![other],
            Some(Target::OfSketch(sketch, _)) => vec![sketch.into()],
            Some(target @ Target::Face(solid, _)) => {
                let roots =
                    self.bindings.thing(target, &path).ok().and_then(|face| self.bindings.face_roots.get(&face));
                roots.into_iter().flatten().copied().chain([solid.into()]).collect()
            }
            Some(Target::BuiltIn(_)) | None => Vec::new(),
        });
        named.collect()
    }
}
