//! Makes new parts hold, and leaves all that was there before as it is.

use foldhash::HashSet;

use super::assemble::{Assembly, assemble};
use super::settle::follow_measures;
use crate::solver::constraint::Constraint;
use crate::solver::net::{Mark, Net, Thing};
use crate::solver::object::{ObjectId, Role};
use crate::solver::system::{Merging, System};

impl Net {
    /// Moves only geometry and measures that have been added since a mark. Says whether that was enough.
    pub(crate) fn fit_since(&mut self, mark: Mark) -> bool {
        let options =
            [self.alternatives.last().map(|(_, members)| members[0]), self.gates.last().map(|it| it.relation)];
        let has_options = options.into_iter().flatten().any(|relation| relation.0 >= mark.records);
        !has_options && self.fit(self.counting_since(mark).cloned().collect(), |id| id.index() >= mark.objects)
    }

    /// Moves only some things, and measures, wherever that is enough.
    pub(crate) fn fit_things(&mut self, things: impl Iterator<Item = Thing>) {
        let own: HashSet<ObjectId> = things.flat_map(|thing| self.objects_of(thing.into())).collect();
        let follows = |role: Role| matches!(role, Role::Helper | Role::Measure);
        let flags = self.objects.iter().enumerate();
        let is_free: Vec<bool> =
            flags.map(|(at, it)| !it.fixed && (follows(it.role) || own.contains(&ObjectId::new(at)))).collect();
        self.parts(|id| is_free[id]).into_iter().for_each(|part| _ = self.fit(part, |id| is_free[id]));
    }

    fn fit(&mut self, constraints: Vec<Constraint>, is_free: impl Fn(ObjectId) -> bool) -> bool {
        let (mut system, drawing) = System::extract(self, constraints, &[]);
        if system.all_hold(&drawing) {
            return true;
        }
        system.objects.iter_mut().zip(&system.sources).for_each(|(object, &id)| object.fixed |= !is_free(id));
        system.fix_parameters();
        let mut measured = drawing.clone();
        follow_measures(&system, &mut measured);
        let assembly = match system.all_hold(&measured) {
            true => Some(Assembly::unflipped(measured)),
            false => assemble(&system, &measured, Merging::All),
        };
        assembly.map(|assembly| self.adopt(&system, &drawing, assembly)).is_some()
    }
}
