//! Rewrites paths so that they name what they did, wherever that is now.

use foldhash::HashMap;

use crate::model::build::Recipe;
use crate::model::index::{FeatureId, Id, Index, SolidId};
use crate::model::lookup::{SKETCH_PARTS, Target};
use crate::model::scene::{Entry, Geometry, Reference, Scene, redirect, split_sign};
use crate::model::{Fault, Model};

/// The way from a model's items to those of a new scene.
pub struct Rebinding<'a> {
    source: &'a Model,
    moves: HashMap<Id, &'a Reference>,
}

impl<'a> Rebinding<'a> {
    /// What is in a feature goes with it, and the rest stays.
    pub fn new(source: &'a Model, moves: &'a [(Id, Reference)]) -> Self {
        Self { source, moves: moves.iter().map(|(id, path)| (*id, path)).collect() }
    }

    pub fn new_path(&self, id: Id) -> Reference {
        match self.moves.get(&id) {
            Some(&path) => path.clone(),
            None if id == FeatureId::ROOT.into() => ".".into(),
            None => self.new_path(self.source.owner(id).into()).join(self.source.name(id)),
        }
    }

    /// Rewrites those texts of some items that no longer mean the same. Gives the scene's index.
    pub fn rebind(&self, ids: impl Iterator<Item = Id>, scene: &mut Scene) -> Result<Index, Fault> {
        let index = Index::new(scene)?;
        let ids = ids.filter(|&old| self.source.is_written(old));
        let pairs = ids.filter_map(|old| Some((old, index.item(&self.new_path(old))?)));
        let pairs = Vec::from_iter(pairs.filter(|&(_, new)| index.is_written(new)));
        let scopes = |&(old, new): &(Id, Id)| (self.source.index.scope(old), index.scope(new));
        let planeless: Vec<_> =
            pairs.iter().filter(|&&(old, new)| self.needs_plane(old, new, &index)).map(scopes).collect();
        // Names are looked up differently in a sketch, so the index must know first where those are.
        planeless.iter().for_each(|&(_, new)| index.feature_mut(scene, new).sketch_on = Some("xy".into()));
        let index = Index::new(scene)?;
        let mut spellings = HashMap::default();
        for (old, new) in pairs.into_iter().filter(|&(old, _)| !self.is_dissolved(old)) {
            let respelt = |path: &str| self.respelt(path, (self.source.index.scope(old), index.scope(new)), &index);
            index.mentions(scene, new).rewrite(respelt);
            if let (Id::Feature(old), Id::Feature(new)) = (old, new) {
                self.rebind_call((old, new), scene, &index, &mut spellings);
            }
            if let Id::Feature(new) = new
                && let Some(group) = &mut index.feature_mut(scene, new).frame
            {
                redirect(&mut group.points, |path| Some(respelt(path.as_str()).into()));
            }
        }
        scene.respell_open_paths(&spellings);
        for (old, new) in planeless.into_iter().rev() {
            index.feature_mut(scene, new).sketch_on = self.plane_of((old, new), &index);
        }
        Ok(index)
    }

    /// Rewrites the arguments of an instance, and notes how its templates are to name what they do in the scene.
    fn rebind_call(
        &self,
        (old, new): (FeatureId, FeatureId),
        scene: &mut Scene,
        index: &Index,
        spellings: &mut HashMap<(String, String), String>,
    ) {
        let (source, Some(before), Some(now)) = (self.source, self.source.call(old), index.features[new.0].stencil())
        else {
            return;
        };
        let former = |scope: FeatureId| if scope == new { old } else { source.index.caller(old) };
        index.rewrite_call(scene, new, |scope, path| self.respelt(path, (former(scope), scope), index));
        let names: HashMap<String, String> = source
            .scene
            .templates_under(before.template)
            .into_iter()
            .zip(scene.templates_under(&now.body.home.name))
            .collect();
        for (template, path) in source.scene.open_paths(before.template) {
            let respelt = Some(self.respelt(&path, (old, new), index)).filter(|respelt| *respelt != path);
            spellings.extend(names.get(&template).zip(respelt).map(|(name, respelt)| ((name.clone(), path), respelt)));
        }
    }

    pub fn rebind_modes(&self, scene: &mut Scene, index: &Index) {
        let respelt =
            |path: &Reference| Some(self.respelt(path.as_str(), (FeatureId::ROOT, FeatureId::ROOT), index).into());
        scene.modes.values_mut().for_each(|mode| mode.redirect(respelt));
        scene.motion.redirect(respelt);
        redirect(&mut scene.came_from, respelt);
    }

    /// A path from the root of the new scene, for one that is written in a feature of the old.
    pub fn absolute(&self, scope: FeatureId, path: &str) -> Option<Reference> {
        Some(match self.source.index.resolve(scope, path)? {
            Target::Item(id) => self.new_path(id),
            Target::BuiltIn(thing) => self.source.reference_to(thing),
            Target::OfSketch(sketch, part) => {
                self.new_path(sketch.into()).join(SKETCH_PARTS.iter().find(|known| known.1 == part)?.0)
            }
            Target::Face(solid, name) => {
                self.new_path(solid.into()).join(self.face_name(solid, name).as_deref().unwrap_or(name))
            }
        })
    }

    /// Whether a feature has handed its items to the one around it.
    fn is_dissolved(&self, id: Id) -> bool {
        id != FeatureId::ROOT.into()
            && self.moves.get(&id).is_some_and(|&path| *path == self.new_path(self.source.owner(id).into()))
    }

    /// Whether an item has left a sketch, and brings its plane to the feature that it is or is in.
    fn needs_plane(&self, old: Id, new: Id, index: &Index) -> bool {
        let source = self.source;
        let Some(sketch) =
            source.index.features[source.index.scope(old).0].sketch.filter(|_| self.moves.contains_key(&old))
        else {
            return false;
        };
        let now = index.features[index.scope(new).0].sketch;
        match source.index.outline(&source.scene, old) {
            Entry::Feature(_) if !self.is_dissolved(old) => {
                now.is_none() || now.map(Id::from) != index.item(&self.new_path(sketch.into()))
            }
            Entry::Feature(_) | Entry::Geometry(Geometry::Point2 { .. } | Geometry::Line2 { .. }) => now.is_none(),
            _ => false,
        }
    }

    /// What a feature of the old scene draws in, as one of the new would write it.
    fn plane_of(&self, (old, new): (FeatureId, FeatureId), index: &Index) -> Option<Reference> {
        let sketch = self.source.index.features[old.0].sketch?;
        let plane = self.source.index.feature(&self.source.scene, sketch).sketch_on.as_ref()?;
        Some(self.respelt(plane.as_str(), (sketch, new), index).into())
    }

    fn respelt(&self, written: &str, (old, new): (FeatureId, FeatureId), index: &Index) -> String {
        let (sign, path) = split_sign(written);
        let Some(meant) = self.absolute(old, path) else { return written.to_owned() };
        let target = index.resolve(new, meant.as_str());
        if target.is_some() && index.resolve(new, path) == target {
            written.to_owned()
        } else {
            format!("{sign}{}", index.shortest(new, &meant))
        }
    }

    /// The name of a face, if that has the path of a curve or of another face in it.
    fn face_name(&self, solid: SolidId, name: &str) -> Option<String> {
        let recipe = &self.source.bindings.solids[solid.0].recipe;
        if let &Recipe::Copy { of, .. } = recipe
            && self.source.bindings.solids[of.0].faces.contains_key(name)
        {
            return self.face_name(of, name);
        }
        if recipe.is_image() {
            return Some(self.absolute(FeatureId::ROOT, name)?.as_str()[1..].to_owned());
        }
        let respelt = |profile: usize, curve: &str| {
            let profile = recipe.profiles().get(profile)?.feature;
            let curve = self.absolute(profile, curve)?;
            Some(curve.as_str().strip_prefix(self.new_path(profile.into()).join("").as_str())?.to_owned())
        };
        let (stem, curve) = name.split_once('.')?;
        let number = stem.trim_start_matches(char::is_alphabetic).parse().unwrap_or(1_usize);
        Some(match curve.split_once(".along.").filter(|_| matches!(recipe, Recipe::Sweep(_))) {
            Some((curve, run)) => format!("{stem}.{}.along.{}", respelt(0, curve)?, respelt(1, run)?),
            None => format!("{stem}.{}", respelt(number.checked_sub(1)?, curve)?),
        })
    }
}
