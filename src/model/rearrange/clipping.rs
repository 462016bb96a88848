//! Copying and pasting. What is copied is a scene of its own, with the items in one feature and all they need in another.

use std::collections::BTreeSet;

use super::Draft;
use super::rebind::Rebinding;
use crate::model::index::{FeatureId, Id};
use crate::model::scene::{Entry, Feature, Parcel, Reference, Scene};
use crate::model::{Error, Model};

const COPIED: &str = ".copied";
const CONTEXT: &str = ".context";

impl Model {
    /// A scene with copies of some items, for [`Rearrangement::Paste`](super::Rearrangement::Paste).
    pub fn clipping(&self, ids: &[Id]) -> Result<Scene, Error> {
        let ids = self.with_servants(&self.outermost(ids)?, true);
        let scene = Scene { unit: self.scene.unit.clone(), ..Scene::default() };
        let mut draft = Draft { scene, moves: vec![(FeatureId::ROOT.into(), CONTEXT.into())], arrivals: Vec::new() };
        let copied = draft.put(&".".into(), &COPIED[1..], Parcel::of(Feature::default()));
        for &id in &ids {
            let path = draft.put(&copied, self.name(id), self.parcel(id).last());
            draft.moves.push((id, path));
        }
        let all: BTreeSet<Id> = ids.iter().flat_map(|&id| self.index.with_contents(id)).collect();
        let needed = self.needed_by(&all);
        let features = needed.iter().filter(|id| matches!(id, Id::Feature(_)));
        for &id in features.chain(needed.iter().filter(|id| !matches!(id, Id::Feature(_)))) {
            let path = if id == FeatureId::ROOT.into() {
                CONTEXT.into()
            } else {
                Reference::from(CONTEXT).join(self.path(id))
            };
            let parcel = match self.index.outline(&self.scene, id) {
                _ if self.outermost_call(id).is_some_and(|call| id != call.into()) => continue,
                _ if self.outermost_call(id).is_some() => self.parcel(id).last(),
                Entry::Feature(shell) => Parcel::of(Feature { sketch_on: shell.sketch_on, ..Feature::default() }),
                _ => self.parcel(id).last(),
            };
            let (owner, name) = path.split();
            draft.put(&owner, name, parcel);
        }
        let mut root = std::mem::take(&mut draft.scene.model);
        draft.scene.borrow_for(&self.scene, &mut root);
        draft.scene.model = root;
        Rebinding::new(self, &draft.moves).rebind(needed.into_iter().chain(all), &mut draft.scene)?;
        Ok(draft.scene)
    }

    pub(super) fn paste(&self, draft: &mut Draft, scene: &Scene, into: FeatureId, name: &str) -> Result<(), Error> {
        let clip = Self::new(super::units::converted(scene, &self.scene.unit)?)?;
        let (root, home) = (Id::from(FeatureId::ROOT), self.reference(into));
        let [copied, context] = [COPIED, CONTEXT].map(|path| clip.index.item(&path.into()));
        let is_clipping = clip.index.contents(FeatureId::ROOT).all(|id| [copied, context].contains(&Some(id)));
        self.expect_room_in(into)?;
        let mut moves = Vec::new();
        let mut bring = |id: Id, name: &str| {
            let mut parcel = if id == root { Parcel::of(clip.scene.model.clone()) } else { clip.parcel(id).last() };
            if let Entry::Feature(feature) = &mut parcel.entry {
                draft.scene.borrow_for(&clip.scene, feature);
            }
            moves.push((id, draft.put(&home, name, parcel)));
        };
        let context = context.filter(|_| is_clipping);
        let is_in = |id: Id, outer: Option<Id>| clip.index.with_owners(id).any(|it| Some(it) == outer);
        let mut is_context_here = context.is_some_and(|context| self.has_all_of(&clip, context));
        match copied.filter(|_| is_clipping) {
            // Loose curves go into the sketch at hand, and otherwise stay a sketch of their own.
            Some(Id::Feature(copied)) if clip.sketch(copied).is_none() || self.sketch(into).is_some() => {
                clip.in_order(clip.index.contents(copied).collect())
                    .into_iter()
                    .for_each(|id| bring(id, clip.name(id)));
                // All that they needed may be the plane that they have left.
                let mut items = clip.index.with_contents(copied.into()).skip(1);
                is_context_here |= clip.sketch(copied).is_some()
                    && !items.any(|id| clip.uses(id).into_iter().any(|it| is_in(it, context)));
            }
            other => bring(other.unwrap_or(root), name),
        }
        context.filter(|_| !is_context_here).into_iter().for_each(|id| bring(id, clip.name(id)));
        let brought: Vec<Id> = moves.iter().flat_map(|&(id, _)| clip.index.with_contents(id)).collect();
        draft.arrivals = moves.iter().filter(|(id, _)| Some(*id) != context).map(|(_, path)| path.clone()).collect();
        moves.extend(context.filter(|_| is_context_here).map(|id| (id, ".".into())));
        Rebinding::new(&clip, &moves).rebind(brought.into_iter(), &mut draft.scene)?;
        Ok(())
    }

    /// What some items cannot do without, other than each other. A feature is needed whole only as a profile.
    fn needed_by(&self, items: &BTreeSet<Id>) -> BTreeSet<Id> {
        let (mut needed, mut open) = (BTreeSet::new(), Vec::from_iter(items.iter().copied()));
        while let Some(id) = open.pop() {
            let mut wants = match self.index.outline(&self.scene, id) {
                _ if !self.is_written(id) => Vec::new(),
                Entry::Feature(shell) if !items.contains(&id) && self.outermost_call(id).is_none() => {
                    shell.sketch_on.iter().flat_map(|path| self.meant_by(self.index.scope(id), path.as_str())).collect()
                }
                Entry::Feature(shell) => {
                    let members = shell.frame.iter().flat_map(|group| group.points.keys());
                    members
                        .flat_map(|path| self.meant_by(self.index.scope(id), path.as_str()))
                        .chain(self.uses(id))
                        .collect()
                }
                _ => self.uses(id),
            };
            wants.extend(
                self.outermost_call(id)
                    .filter(|&call| id == call.into())
                    .into_iter()
                    .flat_map(|call| self.index.with_contents(call.into())),
            );
            if let Id::Solid(solid) = id {
                let gathered = self.bindings.solids[solid.0].gathers.iter();
                wants.extend(gathered.flat_map(|&operand| self.index.with_contents(operand)));
                wants.extend(self.profiles(solid).flat_map(|profile| self.index.with_contents(profile.into())));
            }
            let sketch = self.index.features[self.index.scope(id).0].sketch;
            let plane =
                sketch.and_then(|sketch| Some((sketch, self.index.feature(&self.scene, sketch).sketch_on.as_ref()?)));
            wants.extend(plane.into_iter().flat_map(|(sketch, path)| self.meant_by(sketch, path.as_str())));
            wants.extend((!items.contains(&id)).then(|| Id::from(self.owner(id))));
            open.extend(wants.into_iter().filter(|id| !items.contains(id) && needed.insert(*id)));
        }
        needed
    }

    /// Whether all that a clipping needs is in this model too, at the same paths and just as it was.
    fn has_all_of(&self, clip: &Self, context: Id) -> bool {
        let unwrapped = [(context, Reference::from("."))];
        let [theirs, own] = [Rebinding::new(clip, &unwrapped), Rebinding::new(self, &[])];
        let spelt_out = |model: &Self, rebinding: &Rebinding, id: Id| {
            let mut entry = match model.index.outline(&model.scene, id) {
                Entry::Feature(shell) => Feature { sketch_on: shell.sketch_on, ..Feature::default() }.into(),
                entry => entry,
            };
            let absolute = |path: &str| rebinding.absolute(model.index.scope(id), path);
            entry.mentions().rewrite(|path| absolute(path).map_or(String::new(), |path| path.to_string()));
            entry
        };
        clip.index.with_contents(context).all(|id| {
            self.index
                .item(&theirs.new_path(id))
                .is_some_and(|it| spelt_out(self, &own, it) == spelt_out(clip, &theirs, id))
        })
    }
}
