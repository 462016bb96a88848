//! Makes a net hold whose values were drawn roughly or changed by hand.

use std::collections::VecDeque;

use super::assemble::{Assembly, assemble};
use crate::solver::algebra::Block;
use crate::solver::constraint::Duty;
use crate::solver::diagnosis::{Cause, Conflict, Conflicts};
use crate::solver::law::AnyLaw;
use crate::solver::motion::{Ranking, Setting, Traveller, order};
use crate::solver::net::{Item, Net, RelationId, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::plan::Construction;
use crate::solver::system::{Merging, System};

impl Net {
    /// Makes all relations hold, as near the present values as it can and with things on the sides they are on.
    ///
    /// Parameters keep their values where they can: first those that disagree with the geometry, since someone must
    /// have set them, and otherwise in the order they were made. A part that holds already is not touched.
    ///
    /// Where relations conflict, one of each conflict is left unsatisfied and the rest is solved. Edits then ignore it.
    pub fn settle(&mut self) -> Result<(), Conflicts> {
        self.settle_ranked(|_| Vec::new())
    }

    /// Settles with the order of parameters that `rank` gives, when told those that disagree with the geometry.
    pub fn settle_ranked(&mut self, rank: impl Fn(&[Scalar]) -> Vec<Scalar>) -> Result<(), Conflicts> {
        let drawing = self.drawing.take().unwrap_or_else(|| self.values.clone());
        // A condition may be on measures that have yet to be read off the drawing.
        self.shut_gates();
        let mut sets = self.settle_with_options(&rank);
        let followed = self.follow_conditions(|net, _| {
            sets = net.settle_with_options(&rank);
            Ok(())
        });
        if let Err(toggling) = followed {
            self.swing_gates();
            for cause in &toggling {
                let Cause::Toggling(relation) = cause else { continue };
                self.records[relation.0].counts = false;
            }
            sets = self.settle_with_options(&rank);
            sets.sets.push(toggling);
        }
        self.drawing = Some(drawing);
        if sets.sets.is_empty() { Ok(()) } else { Err(sets) }
    }

    /// Whether what must hold can be made to by moving everything a little. Unlike settling, it is quick to say no.
    pub(crate) fn holds_nearby(mut self) -> bool {
        self.shut_gates();
        self.drop_options();
        self.parts(|id| !self.objects[id].fixed).into_iter().all(|part| {
            let (mut system, mut values) = System::extract(&self, part, &[]);
            follow_measures(&system, &mut values);
            system.all_hold(&values) || {
                system.simplify(&values, Merging::All);
                let equalities = system.with_duty(Duty::Equality).collect();
                Block::sparse(&system, system.unknowns().collect(), equalities, |_| 0).restore(&system, &mut values)
            }
        })
    }

    fn settle_with_options(&mut self, rank: &impl Fn(&[Scalar]) -> Vec<Scalar>) -> Conflicts {
        self.drop_options();
        let mut sets = self.settle_parts(rank);
        if !self.take_up_alternatives() {
            self.force_alternatives();
            sets = self.settle_parts(rank);
        }
        self.take_up_soft_relations();
        sets
    }

    /// Settles one system, in which the last of `order` gives way first. If that fails, nothing has changed.
    pub(in crate::solver) fn settle_system(
        &mut self,
        (system, values): (&System, &[Vector]),
        order: &[Scalar],
    ) -> Result<(), Vec<Cause>> {
        let assembly = match self.settle_part(system, values, &|_| order.to_vec()) {
            Some(assembly) => assembly,
            None => Assembly::unflipped(Conflict::find(system, values).map_err(|it| it.causes(self, system))?),
        };
        self.adopt(system, values, assembly);
        Ok(())
    }

    pub(in crate::solver) fn is_met(&self, relation: RelationId) -> bool {
        let (system, values) =
            System::extract(self, self.constraints[self.records[relation.0].constraints.clone()].to_vec(), &[]);
        system.all_hold(&values)
    }

    /// Makes a relation hold along with what held before, without changing a parameter. Says whether that worked.
    pub(in crate::solver) fn assemble_around(&mut self, relation: RelationId) -> bool {
        let own = &self.constraints[self.records[relation.0].constraints.clone()];
        let seeds: Vec<ObjectId> = own.iter().flat_map(|constraint| constraint.objects()).collect();
        let mut constraints = self.part_around(&seeds, |id| self.objects[id].is_unknown_at_rest());
        constraints.retain(|constraint| constraint.origin != Some(relation));
        constraints.extend_from_slice(own);
        let (mut system, values) = System::extract(self, constraints, &[]);
        system.fix_parameters();
        assemble(&system, &values, Merging::All).map(|assembly| self.adopt(&system, &values, assembly)).is_some()
    }

    fn settle_parts(&mut self, rank: &impl Fn(&[Scalar]) -> Vec<Scalar>) -> Conflicts {
        let mut sets = Vec::new();
        for part in self.parts(|id| !self.objects[id].fixed) {
            let (mut system, drawing) = System::extract(self, part, &[]);
            let assembly = self.settle_despite_conflicts(&mut system, &drawing, rank, &mut sets);
            self.adopt(&system, &drawing, assembly);
        }
        Conflicts { sets }
    }

    /// Adds a part's conflicts to `sets`, and takes one relation of each out of the system so that the rest can hold.
    fn settle_despite_conflicts(
        &self,
        system: &mut System,
        drawing: &[Vector],
        rank: &impl Fn(&[Scalar]) -> Vec<Scalar>,
        sets: &mut Vec<Vec<Cause>>,
    ) -> Assembly {
        /// Beyond this many in one part, a longer list helps nobody.
        const MOST_CONFLICTS: usize = 50;
        for _ in 0..MOST_CONFLICTS {
            if system.all_hold(drawing) {
                break;
            }
            let is_proven =
                |conflict: &Conflict| assemble(&conflict.alone(system, drawing), drawing, Merging::All).is_none();
            let conflict = match Conflict::find_nearby(system, drawing).filter(is_proven) {
                Some(conflict) => conflict,
                None => match self.settle_part(system, drawing, rank).ok_or_else(|| Conflict::find(system, drawing)) {
                    Ok(assembly) => return assembly,
                    Err(Ok(values)) => return Assembly::unflipped(values),
                    Err(Err(conflict)) => conflict,
                },
            };
            sets.push(conflict.causes(self, system));
            if !conflict.relieve(system, drawing) {
                break;
            }
        }
        Assembly::unflipped(drawing.to_vec())
    }

    pub(super) fn adopt(&mut self, system: &System, drawing: &[Vector], assembly: Assembly) {
        if assembly.values != drawing {
            system.write(&assembly.values, drawing, &mut self.values);
            system.sources.iter().for_each(|&id| self.came_from[id] = self.values[id]);
        }
        assembly.flips.into_iter().for_each(|(relation, choices)| self.flip(relation, choices));
    }

    fn settle_part(
        &self,
        system: &System,
        drawing: &[Vector],
        rank: &impl Fn(&[Scalar]) -> Vec<Scalar>,
    ) -> Option<Assembly> {
        if let Some(assembly) = self.orient_short_segments(system, drawing) {
            return Some(assembly);
        }
        let mut drawing = drawing.to_vec();
        follow_measures(system, &mut drawing);
        if system.all_hold(&drawing) {
            return Some(Assembly::unflipped(drawing));
        }
        let parameters: Vec<ObjectId> =
            system.unknowns().filter(|&id| system.objects[id].role == Role::Parameter).collect();
        let grant = |system: &System, values: Vec<Vector>| self.grant_parameters(system, &drawing, values, rank);

        // If the geometry is sound, only numbers were changed, and that is an edit like any other.
        let numbers = system.unknowns().filter(|&id| !matches!(system.objects[id].role, Role::Geometry | Role::Foot));
        let block = Block::sparse(system, numbers.collect(), (0..system.constraints.len()).collect(), |_| 0);
        let mut measured = drawing.clone();
        let edited = (!parameters.is_empty() && block.restore(system, &mut measured)).then(|| grant(system, measured));
        if edited.as_ref().is_some_and(|values| system.difference(&parameters, &drawing, values) <= system.tolerance) {
            return edited.map(Assembly::unflipped);
        }

        let mut held = system.clone();
        held.fix_parameters();
        assemble(&held, &drawing, Merging::All).or(edited.map(Assembly::unflipped)).or_else(|| {
            let Assembly { values, flips } =
                assemble(system, &drawing, Merging::All).filter(|_| !parameters.is_empty())?;
            let mut system = system.clone();
            system.take_flips(&flips);
            Some(Assembly { values: grant(&system, values), flips })
        })
    }

    /// A segment of no length does not show its direction. If the right ones make all hold, the drawing was sound.
    fn orient_short_segments(&self, system: &System, drawing: &[Vector]) -> Option<Assembly> {
        let is_short = |[from, to]: [ObjectId; 2]| (self.values[from] - self.values[to]).norm() < 1e-4 * system.size;
        let directions = system.sources.iter().filter(|&&id| self.objects[id].kind.is_direction());
        let mut segments = directions.filter_map(|&id| self.helpers.ends_of(id));
        segments.any(is_short).then_some(())?;
        let mut helpers_alone = system.clone();
        helpers_alone.objects.iter_mut().for_each(|object| object.fixed |= object.role != Role::Helper);
        assemble(&helpers_alone, drawing, Merging::KeepingSenses)
    }

    /// Moves from a state that holds toward the parameters' values in the drawing, in the order of their ranks.
    fn grant_parameters(
        &self,
        system: &System,
        drawing: &[Vector],
        values: Vec<Vector>,
        rank: &impl Fn(&[Scalar]) -> Vec<Scalar>,
    ) -> Vec<Vector> {
        const MOST_ROUNDS: usize = 5000;
        let is_parameter = |id: &ObjectId| system.objects[*id].role == Role::Parameter && !system.objects[*id].fixed;
        let broken = system.with_duty(Duty::Equality).filter(|&index| !system.holds(index, drawing));
        let mut set: Vec<Scalar> = broken
            .flat_map(|index| system.constraints[index].objects().filter(is_parameter))
            .map(|id| Scalar(system.sources[id]))
            .collect();
        set.sort_unstable();
        set.dedup();
        let mut firm = rank(&set);
        firm.extend(system.ids().filter(is_parameter).map(|id| Scalar(system.sources[id])));
        firm.sort_by_key(|scalar| set.binary_search(scalar).is_err());

        let edited: Vec<Item> = set.into_iter().map(Item::from).collect();
        let order =
            order(Setting { net: self, system, edited: &edited, place: None }, &Ranking { firm, ..Ranking::default() });
        let mut simplified = system.clone();
        simplified.simplify(&values, Merging::All);
        let mut traveller = Traveller::new(simplified, &order, None, [values.clone(), values]);
        system.ids().filter(is_parameter).for_each(|id| traveller.wish(id, drawing[id]));
        // Wherever it stops, all holds.
        traveller.give_up_after(Some(MOST_ROUNDS));
        traveller.travel();
        traveller.system.unmerged(&traveller.now)
    }
}

/// Reads measures and the values of formulas off the drawing, then off each other. What still fails to hold after that
/// shows where someone changed a value.
pub(super) fn follow_measures(system: &System, values: &mut [Vector]) {
    let mut is_open: Vec<bool> = system
        .objects
        .iter()
        .map(|it| !it.fixed && it.kind.is_scalar() && matches!(it.role, Role::Measure | Role::Helper))
        .collect();
    let mut uses = vec![Vec::new(); values.len()];
    for index in system.with_duty(Duty::Equality) {
        system.constraints[index].objects().filter(|&id| is_open[id]).for_each(|id| uses[id].push(index));
    }
    let is_equation = |index: &usize| matches!(system.constraints[*index].law, AnyLaw::Equation(_));
    let (equations, geometric): (Vec<_>, Vec<_>) = system.with_duty(Duty::Equality).partition(is_equation);
    let mut queue: VecDeque<usize> = geometric.into_iter().chain(equations).collect();
    while let Some(index) = queue.pop_front() {
        let mut open = system.constraints[index].distinct_objects().filter(|&id| is_open[id]);
        let (Some(id), None) = (open.next(), open.next()) else { continue };
        let root = if system.holds(index, values) {
            Some(values[id].x)
        } else {
            Construction::roots(system, values, id, index).first().copied()
        };
        if let Some(root) = root.filter(|root| root.is_finite()) {
            (values[id].x, is_open[id]) = (root, false);
            for &next in &uses[id] {
                if is_equation(&next) { queue.push_back(next) } else { queue.push_front(next) }
            }
        }
    }
}
