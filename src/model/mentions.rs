//! Which items an item names in its texts.

use super::Model;
use super::index::{ConstraintId, FeatureId, Id, Index};
use super::lookup::Target;
use super::scene::{Condition, Entry, Feature, INDEX, Mentions, Scene, first_step};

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
            Id::Feature(id) => self.feature_mut(scene, id).mentions(),
        }
    }

    /// A copy of an item as it is written. That of a feature lacks the feature's items.
    pub fn outline(&self, scene: &Scene, id: Id) -> Entry {
        match id {
            Id::Param(id) => self.param(scene, id).clone().into(),
            Id::Geometry(id) => self.shape(scene, id).clone().into(),
            Id::Constraint(id) => self.constraint(scene, id).clone().into(),
            Id::Solid(id) => self.solid(scene, id).clone().into(),
            Id::Feature(id) => self.feature(scene, id).shell().into(),
        }
    }

    /// The paths in an item's texts, as often as they come.
    pub fn paths_in(&self, scene: &Scene, id: Id) -> Vec<String> {
        self.outline(scene, id).mentions().names().map(str::to_owned).collect()
    }

    /// Gives each path another with which a written feature calls its template. It comes with where it is read from.
    pub fn rewrite_call(&self, scene: &mut Scene, id: FeatureId, new: impl FnMut(FeatureId, &str) -> String) {
        self.rewrite_call_in(self.feature_mut(scene, id), id, new);
    }

    pub fn rewrite_call_in(
        &self,
        feature: &mut Feature,
        id: FeatureId,
        mut new: impl FnMut(FeatureId, &str) -> String,
    ) {
        let Some(stencil) = self.features[id.0].stencil() else { return };
        let is_inner = |path: &str| path == INDEX || stencil.args.contains_key(first_step(path).0);
        let caller = self.caller(id);
        feature.call_mentions().rewrite(|path| if path == INDEX { path.to_owned() } else { new(caller, path) });
        let outer = |path: &str| if is_inner(path) { path.to_owned() } else { new(id, path) };
        feature.when.as_mut().map(Condition::mentions).unwrap_or_default().rewrite(outer);
    }

    /// The feature that the arguments of an instance or a row are read from.
    pub fn caller(&self, id: FeatureId) -> FeatureId {
        if self.features[id.0].instance().is_some() { self.entry(id).owner } else { id }
    }

    /// Whether a constraint is suppressed, or names something that is.
    pub fn is_idle(&self, scene: &Scene, id: ConstraintId) -> bool {
        let is_suppressed = |path: &String| match self.resolve(self.entry(id).owner, path) {
            Some(Target::Item(other)) => self.is_suppressed(other),
            Some(Target::Face(solid, _)) => self.is_suppressed(solid.into()),
            _ => false,
        };
        !self.suppressed.is_empty()
            && (self.is_suppressed(id.into()) || self.paths_in(scene, id.into()).iter().any(is_suppressed))
    }

    /// An item and, if it is a feature, all that is in it.
    pub fn with_contents(&self, id: Id) -> impl Iterator<Item = Id> + '_ {
        let features = if let Id::Feature(feature) = id { Some(self.inwards(feature)) } else { None };
        [id].into_iter().chain(features.into_iter().flatten().flat_map(|feature| self.contents(feature)))
    }

    /// An item and the features around it, out to the root.
    pub fn with_owners(&self, id: Id) -> impl Iterator<Item = Id> + '_ {
        std::iter::successors(Some(id), |&id| (id != FeatureId::ROOT.into()).then(|| self.entry(id).owner.into()))
    }
}

impl Model {
    /// A copy of an item as it is written.
    pub fn entry(&self, id: impl Into<Id>) -> Entry {
        match id.into() {
            Id::Feature(id) => self.index.feature(&self.scene, id).clone().into(),
            id => self.index.outline(&self.scene, id),
        }
    }

    /// The items that an item names, as often as it does.
    pub(super) fn uses(&self, id: Id) -> Vec<Id> {
        let paths = self.index.paths_in(&self.scene, id);
        let mut used = Vec::from_iter(paths.iter().flat_map(|path| self.meant_by(self.index.scope(id), path)));
        if let Id::Feature(id) = id {
            let mut shell = self.index.feature(&self.scene, id).shell();
            self.index.rewrite_call_in(&mut shell, id, |scope, path| {
                used.extend(self.meant_by(scope, path));
                path.to_owned()
            });
            let open = shell.template.iter().flat_map(|template| self.scene.open_paths(template.as_str()));
            used.extend(open.flat_map(|(_, path)| self.meant_by(id, &path)));
        }
        used
    }

    /// The items without which a path would name nothing. For a face, those are its solid and the curve that sweeps it.
    pub(super) fn meant_by(&self, scope: FeatureId, path: &str) -> Vec<Id> {
        match self.index.resolve(scope, path) {
            Some(Target::Item(other)) => vec![other],
            Some(Target::OfSketch(sketch, _)) => vec![sketch.into()],
            Some(target @ Target::Face(solid, _)) => {
                let roots = self.bindings.thing(target, path).ok().and_then(|face| self.bindings.face_roots.get(&face));
                roots.into_iter().flatten().copied().chain([solid.into()]).collect()
            }
            Some(Target::BuiltIn(_)) | None => Vec::new(),
        }
    }
}
