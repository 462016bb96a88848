//! What goes when something is deleted.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::Amendment;
use crate::model::Model;
use crate::model::index::{FeatureId, Id, SolidId};
use crate::model::lookup::Target;
use crate::model::scene::{Entry, Geometry, Name, Reference, redirect};
use crate::model::words::listed;

/// The deletion of some items.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Removal {
    /// What carries it out.
    pub amendment: Amendment,
    /// What cannot stay without them, in written order. Points and parameters that are merely left unused go too.
    pub dependents: Vec<Id>,
    /// The scene's templates that nothing uses afterwards, but did before. They are not removed.
    pub idle_templates: Vec<Name>,
}

/// Which items name which.
pub struct Web<'a> {
    model: &'a Model,
    uses: HashMap<Id, Vec<Id>>,
    users: HashMap<Id, Vec<Id>>,
    gone: BTreeSet<Id>,
}

impl Model {
    /// Prepares deleting items. A solid that was made from a deleted Boolean or chamfer goes on with that one's stock.
    pub fn removal(&self, ids: &[Id]) -> Removal {
        let mut web = Web::of(self);
        let asked: Vec<Id> = ids.iter().copied().filter(|&id| id != FeatureId::ROOT.into()).collect();
        // Where an item of an instance goes, the template's takes its place.
        let (overrides, own): (Vec<Id>, _) = asked.iter().partition(|&&id| self.is_from_template(id));
        web.take_out(own);
        let is_outermost = |web: &Web, id: Id| !web.gone.contains(&self.owner(id).into());
        let dependents =
            web.gone.iter().copied().filter(|&id| !asked.contains(&id) && is_outermost(&web, id)).collect();
        web.sweep_up();

        let mut amendment = Amendment::new(match asked.len() {
            ..=3 => format!("Delete {}", listed(asked.iter().map(|&id| self.path(id)))),
            count => format!("Delete {count} items"),
        });
        for id in self.solids().filter(|&id| self.index.is_written(id) && !web.gone.contains(&id.into())) {
            web.rewired(id).into_iter().for_each(|entry| _ = amendment.put(&self.reference(id), entry));
        }
        for &id in web.gone.iter().filter(|&&id| is_outermost(&web, id)).chain(&overrides) {
            amendment.remove(&self.reference(id));
        }
        let still_used = self.templates_used_by(self.features().filter(|&id| !web.gone.contains(&id.into())));
        let gone = self.features().filter(|&id| web.gone.contains(&id.into()));
        let idle = self.templates_used_by(gone).into_iter().filter(|name| !still_used.contains(name));
        let idle_templates = idle.map(Name::from).filter(|name| self.scene.templates.contains_key(name)).collect();
        Removal { amendment, dependents, idle_templates }
    }

    fn templates_used_by(&self, features: impl Iterator<Item = FeatureId>) -> BTreeSet<String> {
        let written = features.filter(|&id| self.index.is_written(id));
        let called = BTreeSet::from_iter(
            written.filter_map(|id| Some(self.index.feature(&self.scene, id).template.as_ref()?.as_str())),
        );
        called.into_iter().flat_map(|path| self.scene.templates_under(path)).collect()
    }

    /// The items that name an item.
    pub fn users(&self, id: impl Into<Id>) -> Vec<Id> {
        Web::of(self).users.remove(&id.into()).unwrap_or_default()
    }

    /// An amendment that first takes what another removes out of all groups and modes, and out of the motion.
    pub(super) fn with_loose_ends_tied(&self, amendment: &Amendment) -> Amendment {
        let gone: BTreeSet<Id> = amendment.removed().filter_map(|path| self.index.item(path)).collect();
        let kept = |scope: FeatureId, path: &Reference| {
            let is_gone = |id: Id| self.index.with_owners(id).any(|id| gone.contains(&id));
            (!self.meant_by(scope, path.as_str()).into_iter().any(is_gone)).then(|| path.clone())
        };
        let (mut tied, mut modes) = (Amendment::new(&amendment.label), self.scene.modes.clone());
        for id in self.features().filter(|_| !gone.is_empty()) {
            let written = &self.index.feature(&self.scene, id).frame;
            let mut group = written.clone();
            group.iter_mut().for_each(|group| redirect(&mut group.points, |path| kept(id, path)));
            if group != *written {
                tied.frame(&self.reference(id), group);
            }
        }
        modes.values_mut().for_each(|mode| mode.redirect(|path| kept(FeatureId::ROOT, path)));
        tied.modes = Some(modes).filter(|modes| *modes != self.scene.modes);
        let mut motion = self.scene.motion.clone();
        motion.redirect(|path| kept(FeatureId::ROOT, path));
        tied.motion = Some(motion).filter(|motion| *motion != self.scene.motion);
        tied.append(amendment.clone());
        tied
    }
}

impl<'a> Web<'a> {
    pub fn of(model: &'a Model) -> Self {
        let all =
            model.features().flat_map(|feature| model.index.contents(feature)).filter(|&id| model.index.is_written(id));
        let uses: HashMap<Id, Vec<Id>> = all.map(|id| (id, model.uses(id))).collect();
        let mut users: HashMap<Id, Vec<Id>> = HashMap::default();
        for (&user, used) in &uses {
            used.iter().for_each(|&id| users.entry(id).or_default().push(user));
        }
        users.values_mut().for_each(|users| users.sort_unstable());
        Self { model, uses, users, gone: BTreeSet::new() }
    }

    pub fn uses(&self, id: Id) -> &[Id] {
        self.uses.get(&id).map_or(&[], Vec::as_slice)
    }

    pub fn users(&self, id: Id) -> &[Id] {
        self.users.get(&id).map_or(&[], Vec::as_slice)
    }

    fn take_out(&mut self, mut open: Vec<Id>) {
        while !open.is_empty() {
            while let Some(id) = open.pop() {
                if self.gone.insert(id) {
                    if let Id::Feature(feature) = id {
                        open.extend(self.model.index.contents(feature));
                    }
                    let users = self.users.get(&id).into_iter().flatten();
                    open.extend(users.filter(|&&user| !self.is_operand(id, user)));
                }
            }
            let is_stranded = |&id: &SolidId| {
                let operands = self.model.bindings.solids[id.0].recipe.operands();
                let is_own = self.model.index.is_written(id) && self.model.bindings.solids[id.0].gathers.is_empty();
                let operands = if is_own { operands } else { &[] };
                !self.gone.contains(&id.into()) && operands.iter().any(|&operand| self.stand_in(operand).is_none())
            };
            open.extend(self.model.solids().filter(is_stranded).map(Id::from));
        }
    }

    /// Whether a solid is made from another, and names none of its faces.
    fn is_operand(&self, id: Id, user: Id) -> bool {
        let (Id::Solid(id), Id::Solid(user)) = (id, user) else { return false };
        let as_operand = self.model.bindings.solids[user.0].recipe.operands().iter().filter(|&&it| it == id).count();
        self.model.bindings.solids[user.0].gathers.is_empty()
            && as_operand == self.uses(user.into()).iter().filter(|&&it| it == id.into()).count()
    }

    fn stand_in(&self, mut id: SolidId) -> Option<SolidId> {
        while self.gone.contains(&id.into()) {
            let recipe = &self.model.bindings.solids[id.0].recipe;
            id = *recipe.operands().first().filter(|_| !recipe.is_image())?;
        }
        Some(id)
    }

    /// A solid with stand-ins for its operands, if it needs any.
    fn rewired(&self, id: SolidId) -> Option<Entry> {
        let (model, mut entry, mut has_changed) = (self.model, self.model.entry(id), false);
        for path in entry.mentions().paths {
            if let Ok(Target::Item(Id::Solid(operand))) = model.index.look_up(model.owner(id), path.as_str())
                && let Some(stand_in) = self.stand_in(operand).filter(|&stand_in| stand_in != operand)
            {
                (*path, has_changed) = (model.reference(stand_in), true);
            }
        }
        has_changed.then_some(entry)
    }

    /// Takes out what only served those that are gone.
    fn sweep_up(&mut self) {
        loop {
            let used = self.gone.iter().flat_map(|&user| self.uses(user).iter().map(move |&id| (user, id)));
            let mut idle: Vec<Id> = used.filter(|&(user, id)| self.only_served(id, user)).map(|(_, id)| id).collect();
            let owners = self.gone.iter().filter(|id| matches!(id, Id::Solid(_))).map(|&id| self.model.owner(id));
            let is_emptied = |&feature: &FeatureId| {
                feature != FeatureId::ROOT && self.model.index.contents(feature).all(|id| self.gone.contains(&id))
            };
            idle.extend(
                owners.filter(is_emptied).map(Id::from).filter(|&id| self.remaining_users(id).next().is_none()),
            );
            idle.retain(|&id| !self.gone.contains(&id) && !self.model.is_from_template(id));
            if idle.is_empty() {
                return;
            }
            self.take_out(idle);
        }
    }

    fn only_served(&self, id: Id, user: Id) -> bool {
        let is_constraint = |id: Id| matches!(id, Id::Constraint(_));
        self.model.owner(id) == self.model.owner(user)
            && match (self.model.entry(id), user) {
                (Entry::Parameter(_) | Entry::Geometry(Geometry::Edge(..) | Geometry::Corner(..)), _) => {
                    self.remaining_users(id).next().is_none()
                }
                (Entry::Geometry(Geometry::Point2 { .. } | Geometry::Point { .. }), Id::Geometry(_) | Id::Solid(_)) => {
                    self.remaining_users(id).all(is_constraint)
                }
                _ => false,
            }
    }

    fn remaining_users(&self, id: Id) -> impl Iterator<Item = Id> {
        self.users(id).iter().copied().filter(|user| !self.gone.contains(user))
    }
}
