//! Changes where items stand in the tree and what they are called, and has every reference follow.

mod clipping;
mod kin;
mod rebind;
mod templates;
mod units;

use nalgebra::Point3;

use self::rebind::Rebinding;
use super::Model;
use super::error::{Error, quoted};
use super::index::{FeatureId, Id, NO_NAME};
use super::scene::{Feature, Parcel, Reference, Scene};
use super::words::some_of;
use crate::expr::{is_name, name_like};

/// A change to the feature tree, for [`Command::Rearrange`](super::Command::Rearrange). One that would move or break
/// anything is refused. Where a name is taken, an item that arrives gets another number at its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rearrangement {
    /// Gives an item another name.
    Rename(Id, String),
    /// Puts items into another feature.
    Move(Vec<Id>, FeatureId),
    /// Puts items into a new feature, with the points, constraints and parameters that serve them alone.
    Group(Vec<Id>),
    /// Hands a feature's items to the feature around it.
    Ungroup(FeatureId),
    /// Adds copies beside items, with their points and the constraints and parameters among them.
    Duplicate(Vec<Id>),
    /// Adds what [`Model::clipping`] gave to a feature, or any other scene as a new feature.
    Paste(Box<Scene>, FeatureId),
    /// Adds another scene to the root, as a new feature with a name like this one.
    Insert(Box<Scene>, String),
    /// Makes a feature an instance of a new template with this name, and with some of [`Model::possible_arguments`].
    MakeTemplate(FeatureId, String, Vec<Reference>),
    /// Has a template take over what one of its instances has of its own, so that all instances get it.
    UpdateTemplate(FeatureId),
}

/// A scene that is being rearranged.
struct Draft {
    scene: Scene,
    /// The new paths of the model's own items. What is in a feature goes with it.
    moves: Vec<(Id, Reference)>,
    arrivals: Vec<Reference>,
}

impl Model {
    /// The items that the last rearrangement has made or moved.
    pub fn arrivals(&self) -> impl Iterator<Item = Id> + '_ {
        self.arrivals.iter().filter_map(|path| self.find(path.as_str()).ok())
    }

    pub(super) fn rearrange(&mut self, rearrangement: &Rearrangement) -> Result<(), Error> {
        let mut draft = Draft { scene: self.scene.clone(), moves: Vec::new(), arrivals: Vec::new() };
        let (verb, ids) = match rearrangement {
            Rearrangement::Rename(id, name) => ("Rename", self.rename(&mut draft, *id, name.trim())?),
            Rearrangement::Move(ids, into) => ("Move", self.relocate(&mut draft, ids, *into)?),
            Rearrangement::Group(ids) => ("Group", self.group(&mut draft, ids)?),
            Rearrangement::Ungroup(id) => ("Ungroup", self.ungroup(&mut draft, *id)?),
            Rearrangement::Duplicate(ids) => ("Duplicate", self.duplicate(&mut draft, ids)?),
            Rearrangement::Paste(scene, into) => {
                ("Paste", self.paste(&mut draft, scene, *into, "pasted1").map(|()| Vec::new())?)
            }
            Rearrangement::Insert(scene, name) => {
                let name = name_like(name, "part");
                ("Import", self.paste(&mut draft, scene, FeatureId::ROOT, &name).map(|()| Vec::new())?)
            }
            Rearrangement::MakeTemplate(id, name, arguments) => {
                ("Make a template of", self.make_template(&mut draft, *id, name.trim(), arguments)?)
            }
            Rearrangement::UpdateTemplate(id) => return self.update_template(*id),
        };
        let label = format!("{verb} {}", some_of(ids.iter().map(|&id| self.path(id).to_owned()).collect()));
        let own = Rebinding::new(self, &draft.moves);
        let index = own.rebind(self.index.with_contents(FeatureId::ROOT.into()), &mut draft.scene)?;
        own.rebind_modes(&mut draft.scene, &index);
        let current = self.current_id().map(|id| own.new_path(id));
        let landmarks = if draft.moves.is_empty() { Vec::new() } else { self.landmarks(|id| own.new_path(id)) };
        self.replace_scene(label.trim_end().to_owned(), &draft.scene, current, |model| {
            model.expect_unmoved(&landmarks)
        })?;
        self.arrivals = draft.arrivals;
        Ok(())
    }

    fn rename(&self, draft: &mut Draft, id: Id, name: &str) -> Result<Vec<Id>, Error> {
        let (ids, owner) = (self.outermost(&[id])?, self.reference(self.owner(id)));
        if !is_name(name) {
            return Err(Error::Invalid(format!("{} {}", quoted(name), NO_NAME)));
        }
        let parcel = draft.take(self, id);
        if draft.feature(&owner).has(name) {
            return Err(Error::Invalid(format!("{} is taken in this feature", quoted(name))));
        }
        let path = draft.put(&owner, name, parcel);
        draft.moves.push((id, path.clone()));
        draft.arrivals.push(path);
        Ok(ids)
    }

    fn relocate(&self, draft: &mut Draft, ids: &[Id], into: FeatureId) -> Result<Vec<Id>, Error> {
        let mut ids = self.outermost(ids)?;
        if let Some(own) = self.index.with_owners(into.into()).find(|id| ids.contains(id)) {
            return Err(Error::Invalid(format!("{} cannot go into itself", self.path(own))));
        }
        self.expect_room_in(into)?;
        ids.retain(|&id| self.owner(id) != into);
        draft.arrivals = draft.carry(self, &ids, &self.reference(into));
        Ok(ids)
    }

    fn group(&self, draft: &mut Draft, ids: &[Id]) -> Result<Vec<Id>, Error> {
        let ids = self.outermost(ids)?;
        let holds_all =
            |&outer: &FeatureId| ids.iter().all(|&id| self.index.outwards(self.owner(id)).any(|it| it == outer));
        let home = self.index.outwards(self.owner(ids[0])).find(holds_all).unwrap_or(FeatureId::ROOT);
        let group = draft.put(&self.reference(home), "group1", Parcel::of(Feature::default()));
        draft.carry(self, &self.with_servants(&ids, false), &group);
        draft.arrivals.push(group);
        Ok(ids)
    }

    fn ungroup(&self, draft: &mut Draft, id: FeatureId) -> Result<Vec<Id>, Error> {
        let (ids, outer) = (self.outermost(&[id.into()])?, self.reference(self.owner(id)));
        if self.call(id).is_some() {
            return Err(Error::Invalid(format!(
                "{} has its items from a template, and cannot hand them on",
                self.path(id)
            )));
        }
        let contents = self.in_order(self.index.contents(id).collect());
        let parcels: Vec<Parcel> = contents.iter().map(|&item| draft.take(self, item).last()).collect();
        draft.take(self, id.into());
        for (&item, parcel) in contents.iter().zip(parcels) {
            let path = draft.put(&outer, self.name(item), parcel);
            draft.moves.push((item, path.clone()));
            draft.arrivals.push(path);
        }
        draft.moves.push((id.into(), outer));
        Ok(ids)
    }

    fn duplicate(&self, draft: &mut Draft, ids: &[Id]) -> Result<Vec<Id>, Error> {
        let asked = self.outermost(ids)?;
        let ids = self.with_servants(&asked, true);
        let copy = |&id: &Id| (id, draft.put(&self.reference(self.owner(id)), self.name(id), self.parcel(id).last()));
        let copies: Vec<(Id, Reference)> = ids.iter().map(copy).collect();
        let all = ids.iter().flat_map(|&id| self.index.with_contents(id));
        Rebinding::new(self, &copies).rebind(all, &mut draft.scene)?;
        draft.arrivals = copies.into_iter().map(|(_, path)| path).collect();
        Ok(asked)
    }

    fn parcel(&self, id: Id) -> Parcel {
        self.index.feature(&self.scene, self.owner(id)).parcel(self.name(id)).expect("the index is that of the scene")
    }

    /// Where each point is, and how large each solid, by their new paths.
    fn landmarks(&self, new_path: impl Fn(Id) -> Reference) -> Vec<(Reference, Point3<f64>)> {
        let ids =
            self.geometries().map(Id::from).chain(self.solids().map(Id::from)).filter(|_| self.conflicts.is_empty());
        ids.filter_map(|id| Some((new_path(id), self.landmark(id)?))).collect()
    }

    fn landmark(&self, id: Id) -> Option<Point3<f64>> {
        match id {
            Id::Geometry(id) => self.net.position(self.geometry(id).thing),
            Id::Solid(id) if !self.is_suppressed(id) => Some(Point3::new(self.solid(id).body.ok()?.volume(), 0.0, 0.0)),
            _ => None,
        }
    }

    fn expect_unmoved(&self, landmarks: &[(Reference, Point3<f64>)]) -> Result<(), Error> {
        for (path, before) in landmarks {
            let id = self.find(path.as_str())?;
            let has_stayed = |now: Point3<f64>| (now - before).norm() <= 1e-6 * before.coords.norm().max(1.0);
            if !self.landmark(id).is_some_and(has_stayed) && !self.is_suppressed(id) {
                let why =
                    if matches!(id, Id::Solid(_)) { "change the solid" } else { "put into another plane the point" };
                return Err(Error::Invalid(format!("that would {why} {}", self.path(id))));
            }
        }
        Ok(())
    }

    fn expect_room_in(&self, feature: FeatureId) -> Result<(), Error> {
        let mistake =
            || Error::Invalid(format!("{} comes from a template, so nothing can go into it", self.path(feature)));
        self.is_written(feature).then_some(()).ok_or_else(mistake)
    }
}

impl Draft {
    fn feature(&mut self, path: &Reference) -> &mut Feature {
        self.scene.feature_mut(path).expect("nothing goes into a feature that has been moved")
    }

    fn take(&mut self, model: &Model, id: Id) -> Parcel {
        self.feature(&model.reference(model.owner(id))).take(model.name(id)).expect("each item is taken once")
    }

    fn put(&mut self, into: &Reference, name: &str, parcel: Parcel) -> Reference {
        let feature = self.feature(into);
        let name = feature.free_name(name);
        feature.receive(&name, parcel);
        into.join(&name)
    }

    /// Gives their new paths.
    fn carry(&mut self, model: &Model, ids: &[Id], into: &Reference) -> Vec<Reference> {
        let carry = |&id: &Id| {
            let parcel = self.take(model, id).last();
            let path = self.put(into, model.name(id), parcel);
            self.moves.push((id, path.clone()));
            path
        };
        model.in_order(ids.to_vec()).iter().map(carry).collect()
    }
}
