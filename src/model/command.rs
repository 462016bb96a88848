//! The ways in which a model changes.

use nalgebra::Point3;

use super::amend::Amendment;
use super::build::{evaluate, evaluate_in, expecting};
use super::error::{Error, Fault, quoted};
use super::gesture::Gesture;
use super::history::CHOICE;
use super::index::{ConstraintId, FeatureId, Id, ParamId};
use super::patch::{Patch, swap_all};
use super::scene::{Constraint, Expression, Name};
use super::words::listed;
use super::{Alternative, Current, Hold, Model, Rearrangement, Revision, Variant};
use crate::solver::{DragMode, Item, Quantity, Thing};

/// A change to a model.
///
/// A gesture is any number of `Slide`s, of `Drive`s or of `Propose`s, or a `Grab` or `Take` and any number of `Pull`s,
/// ended by `Release` or `Cancel`. It is one undo step. Any other command releases a gesture that is under way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Command {
    /// Sets a parameter to a typed value. If that is refused, nothing changes.
    Set(ParamId, Expression),
    /// Like `Set`, but a locked parameter takes the value too, and stays locked.
    Retype(ParamId, Expression),
    /// Like `Retype` for several, none of which gives way to another.
    Vary(Variant),
    /// Moves a parameter to a value in its own unit. If that is refused, it stops at the nearest value it can reach.
    Slide(ParamId, f64),
    /// Runs the scene's drive on by so much of its own unit, or back. It turns at the ends of its range.
    Drive(f64),
    /// Takes hold of points, or of curves and planes where they meet, near a place in space.
    Grab(Vec<Thing>, Point3<f64>),
    /// Like `Grab`, but a plane may be given a hinge.
    Take(Hold),
    /// Pulls what is held toward a place in space.
    Pull(Point3<f64>),
    /// Ends a gesture and keeps its result.
    Release,
    /// Ends a gesture and puts everything back.
    Cancel,
    /// Fixes or frees a parameter or geometry.
    Fix(Id, bool),
    /// Gives a feature's parameters a new order, starting with the one that keeps its value longest.
    Prioritise(FeatureId, Vec<ParamId>),
    /// Switches a constraint on or off.
    Switch(ConstraintId, bool),
    /// Adds, replaces and removes items. Ids from before are then void if [`Model::layout`] has changed.
    Amend(Amendment),
    /// Changes the feature tree. Ids from before are then void.
    Rearrange(Rearrangement),
    /// Shows an amendment, in place of the one that was proposed before.
    Propose(Amendment),
    /// Puts geometry on its other branch, or a constraint on its other side, with all parameters held.
    Flip(Id),
    /// Goes over to another solution.
    Choose(Alternative),
    /// Says what takes up the change in later edits. This is not saved, and no undo step.
    MakeCurrent(Current),
    /// Says which of the scene's modes later edits are made in. This is not saved, and no undo step.
    UseMode(Option<Name>),
    /// Says how later drags take the rest along. This is not saved, and no undo step.
    DragAs(DragMode),
    /// Takes back the last edit, if there is one.
    Undo,
    /// Does again what was taken back, if there is something.
    Redo,
    /// Takes back all edits since a revision, for good.
    Rewind(Revision),
    /// Makes one undo step of all edits since a revision, with a label.
    Bundle(Revision, String),
}

impl Model {
    /// Carries out a command.
    pub fn apply(&mut self, command: Command) -> Result<(), Error> {
        let goes_on = match (&command, &self.gesture) {
            (Command::Slide(id, _), Some(Gesture::Slide(held, _))) => id == held,
            (Command::Propose(_), Some(Gesture::Proposal(_))) | (Command::Drive(_), Some(Gesture::Drive(..))) => true,
            _ => matches!(command, Command::Pull(_) | Command::Cancel),
        };
        let moves_nothing = self.gesture.is_none()
            && matches!(command, Command::MakeCurrent(_) | Command::DragAs(_) | Command::Release | Command::Cancel);
        let layout = self.layout;
        let result = if goes_on { Ok(()) } else { self.release() }.and_then(|()| self.carry_out(command));
        let result = result.map_err(|error| if self.layout == layout { error } else { self.with_new_ids(error) });
        if moves_nothing {
            self.version += 1
        } else {
            self.refresh()
        }
        result
    }

    /// The value of a typed text for a parameter, in that parameter's unit.
    pub fn evaluate(&self, id: ParamId, text: &Expression) -> Result<f64, Error> {
        Ok(self.working_value(id, text)? / self.bindings.params[id.0].size)
    }

    /// The value of a text that is written in a feature: a length in the scene's unit, or an angle in radians.
    pub fn evaluate_in(&self, feature: FeatureId, text: &Expression, quantity: Quantity) -> Result<f64, Error> {
        evaluate_in((&self.index, &self.bindings), &self.net, feature, text, expecting(quantity))
            .map_err(Error::Invalid)
    }

    fn carry_out(&mut self, command: Command) -> Result<(), Error> {
        match command {
            Command::Set(id, text) => {
                let value = self.working_value(id, &text)?;
                self.slide(id, value).inspect_err(|_| self.cancel())?;
                self.release()?;
            }
            Command::Retype(id, text) => {
                self.retype(id, self.working_value(id, &text)?)?;
                self.commit(format!("Set {}", self.path(id)), Vec::new())?;
            }
            Command::Vary(variant) => self.vary(&variant)?,
            Command::Amend(amendment) => self.propose(&amendment).and_then(|()| self.release())?,
            Command::Propose(amendment) => self.propose(&amendment)?,
            Command::Flip(id) => self.flip(id)?,
            Command::Slide(id, value) => self.slide(id, value * self.bindings.params[id.0].size)?,
            Command::Drive(way) => self.drive_on(way)?,
            Command::Grab(things, at) => self.grab(&Hold::new(things, at))?,
            Command::Take(hold) => self.grab(&hold)?,
            Command::Pull(pointer) => self.pull(pointer)?,
            Command::Rearrange(rearrangement) => self.rearrange(&rearrangement)?,
            Command::UseMode(name) => self.use_mode(name)?,
            Command::Release => {}
            Command::Cancel => self.cancel(),
            Command::Fix(id, is_fixed) => self.fix(id, is_fixed)?,
            Command::Prioritise(feature, order) => self.prioritise(feature, &order)?,
            Command::Switch(id, is_on) => self.switch(id, is_on)?,
            Command::Choose(alternative) => {
                self.mark_baseline(None);
                self.net = alternative.net_for(self)?;
                self.commit(CHOICE.into(), Vec::new())?;
            }
            Command::MakeCurrent(current) => self.current = current,
            Command::DragAs(mode) => self.drag_mode = mode,
            Command::Bundle(since, label) => self.history.bundle(since, label),
            Command::Rewind(revision) => {
                let current = self.current_path();
                if self.history.rewind(&mut self.scene, &mut self.index, revision) {
                    self.restructure(current.as_ref())?;
                    self.mark_baseline(None);
                }
            }
            Command::Undo | Command::Redo => {
                let current = self.current_path();
                if self.history.step(&mut self.scene, &mut self.index, matches!(command, Command::Undo)) {
                    self.restructure(current.as_ref())?;
                    self.mark_baseline(None);
                }
            }
        }
        Ok(())
    }

    pub(super) fn working_value(&self, id: ParamId, text: &Expression) -> Result<f64, Error> {
        evaluate(&self.index, &self.bindings, &self.net, id, text)
            .map_err(|cause| Error::Invalid(format!("{} for {}: {cause}", quoted(text.as_str()), self.path(id))))
    }

    pub(super) fn expect_unread(&self, id: ParamId) -> Result<(), Error> {
        match self.index.param(&self.scene, id).reads {
            Some(_) => Err(Error::Invalid(format!("{} is read off the model, and only follows it", self.path(id)))),
            None => Ok(()),
        }
    }

    fn use_mode(&mut self, name: Option<Name>) -> Result<(), Error> {
        if let Some(name) = name.as_ref().filter(|&name| !self.scene.modes.contains_key(name)) {
            let known = listed(self.scene.modes.keys().map(|known| quoted(known.as_str())));
            let known = if known.is_empty() { "none" } else { &known };
            return Err(Error::Invalid(format!("there is no mode {}; the scene has {known}", quoted(name.as_str()))));
        }
        self.mode = name;
        Ok(())
    }

    fn flip(&mut self, id: Id) -> Result<(), Error> {
        let other = match id {
            Id::Geometry(id) => self.net.with_other_place(self.bindings.things[id.0]),
            Id::Constraint(id) => self.bindings.relations[id.0].iter().find_map(|&it| self.net.with_other_side(it)),
            _ => None,
        };
        let other =
            other.ok_or_else(|| Error::Invalid(format!("no other solution was found for {}", self.path(id))))?;
        self.mark_baseline(None);
        self.net = other;
        self.commit(format!("Flip {}", self.path(id)), Vec::new())
    }

    fn fix(&mut self, id: Id, is_fixed: bool) -> Result<(), Error> {
        let item: Item = match id {
            Id::Param(id) => self.expect_unread(id).map(|()| self.bindings.params[id.0].scalar.into())?,
            Id::Geometry(id) => self.bindings.things[id.0].into(),
            _ => {
                return Err(Error::Invalid(format!(
                    "{} is {}; only parameters and geometry can be fixed",
                    quoted(self.path(id)),
                    id.noun()
                )));
            }
        };
        if matches!(id, Id::Param(id) if self.index.given(id).is_some_and(|(_, is_formula)| is_formula)) {
            return Err(Error::Invalid(format!("{} is given by a formula; lock what that names", self.path(id))));
        }
        self.mark_baseline(None);
        self.net.fix(item, is_fixed);
        // A segment or circle may be made from a sketch's origin, which stays fixed whatever happens.
        self.bindings.sketch_parts.values().for_each(|&part| self.net.fix(part, true));
        self.commit(format!("{} {}", if is_fixed { "Lock" } else { "Unlock" }, self.path(id)), Vec::new())
    }

    fn prioritise(&mut self, feature: FeatureId, order: &[ParamId]) -> Result<(), Error> {
        let is_fit = |(at, id): (usize, &ParamId)| self.owner(*id) == feature && !order[..at].contains(id);
        if !order.iter().enumerate().all(is_fit) {
            return Err(Error::Invalid(
                "a priority list names each of its own feature's parameters once at most".into(),
            ));
        }
        let names: Vec<Name> = order.iter().map(|&id| self.name(id).into()).collect();
        if names != self.index.priority(&self.scene, feature) {
            let patches = self.rewrite_shell(feature, |shell| shell.priority = names);
            self.mark_baseline(None);
            self.commit("Reorder priorities".into(), patches)?;
        }
        Ok(())
    }

    fn switch(&mut self, id: ConstraintId, is_on: bool) -> Result<(), Error> {
        let switched = match (self.index.constraint(&self.scene, id), is_on) {
            (Constraint::Off(inner), true) => (**inner).clone(),
            (Constraint::Off(_), false) | (_, true) => return Ok(()),
            (constraint, false) => Constraint::Off(Box::new(constraint.clone())),
        };
        let mut amendment = Amendment::new(format!("Switch {} {}", self.path(id), if is_on { "on" } else { "off" }));
        amendment.put(&self.reference(id), switched);
        self.propose(&amendment).and_then(|()| self.release())
    }

    /// Makes an undo step of some patches that are in the scene already, and of all that has moved in the net.
    pub(super) fn commit(&mut self, label: String, mut patches: Vec<Patch>) -> Result<(), Error> {
        match self.conclude() {
            Ok(more) => patches.extend(more),
            Err(error) => {
                let current = self.current_path();
                swap_all(&mut patches, &mut self.scene, &mut self.index);
                // The scene has been in this state before.
                _ = self.restructure(current.as_ref());
                return Err(error);
            }
        }
        self.history.record(label, patches, false);
        Ok(())
    }

    /// Ends an edit of the net, and gives the patches that undo what that does to the scene.
    pub(super) fn conclude(&mut self) -> Result<Vec<Patch>, Error> {
        if !self.conflicts.is_empty() || self.net.awaits_switching() {
            self.settle_net();
        }
        self.come_to_rest().map_err(Fault::into_refusal)?;
        self.expect_storable()?;
        Ok(self.store())
    }
}
