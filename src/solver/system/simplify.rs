//! Rewrites a system into one that says the same, with fewer unknowns and no double roots.

use std::f64::consts::PI;
use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::discriminant;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::System;
use crate::solver::constraint::{Constraint, Duty};
use crate::solver::law::{Along, AnyLaw, Coincident, Parallel};
use crate::solver::object::{Kind, ObjectId, Operand, Role, Space, Vector};

/// Which equal things become one object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merging {
    /// Every constraint stays, so that it can be named.
    None,
    /// Parallels stay where a segment's sense matters, so that both senses can be tried.
    KeepingSenses,
    All,
}

impl System {
    pub fn simplify(&mut self, values: &[Vector], merging: Merging) {
        for index in 0..self.constraints.len() {
            let constraint = &self.constraints[index];
            let is_settled = |id: ObjectId| self.objects[id].fixed || !self.kind(id).is_scalar();
            if constraint.objects().all(is_settled)
                && let Some(collapsed) = self.collapsed(constraint, values)
            {
                self.constraints[index] = Constraint { origin: constraint.origin, ..collapsed };
            }
        }
        let (classes, spent) = self.equal_things(merging);
        self.square_tangents(&classes, values);
        if merging == Merging::None {
            return;
        }
        self.remove(spent);
        for operand in self.constraints.iter_mut().flat_map(|constraint| &mut constraint.operands) {
            *operand = classes[operand.object].negated_if(operand.negated);
        }
        for id in self.ids() {
            self.objects[classes[id].object].oriented |= self.objects[id].oriented;
        }
        self.aliases = classes;
        self.pivot_lines();
        self.drop_doubles(values);
    }

    /// What a distance of zero, or an angle in space of none or half a turn, amounts to: it takes more freedoms.
    pub fn collapsed(&self, constraint: &Constraint, values: &[Vector]) -> Option<Constraint> {
        let (at, operands) = (constraint.reader(values), &constraint.operands);
        let vanishes = |length: f64| length.abs() <= 1e-3 * self.tolerance * self.size;
        match constraint.law {
            AnyLaw::Distance(_) if vanishes(at(2).x + at(3).x) && constraint.choices() == 0 => {
                let in_sketch = constraint.objects().any(|id| self.kind(id) == Kind::Point(Space::Sketch));
                let space = if in_sketch { Space::Sketch } else { Space::World };
                Some(Constraint::new(Coincident(space), [operands[0], operands[1]]))
            }
            AnyLaw::LineDistance(_) if vanishes(at(3).x + at(4).x) && constraint.choices() == 0 => {
                let origin = ObjectId::ORIGIN.into();
                Some(Constraint::new(Along(Space::World), [operands[0], operands[2], origin, operands[1]]))
            }
            AnyLaw::Spread(_) if vanishes(at(2).x * self.size) || vanishes((at(2).x - PI) * self.size) => {
                Some(Constraint::new(Parallel(Space::World), [operands[0], operands[1].negated_if(at(2).x > 1.0)]))
            }
            _ => None,
        }
    }

    /// Union-find with a sign. Gives each object's class, and whether each constraint was spent on joining two.
    fn equal_things(&self, merging: Merging) -> (Vec<Operand>, Vec<bool>) {
        let mut parents: Vec<Operand> = self.ids().map(Operand::from).collect();
        let mut oriented: Vec<bool> = self.objects.iter().map(|object| object.oriented || object.fixed).collect();
        let spent = self.constraints.iter().map(|constraint| {
            let (AnyLaw::Coincident(_) | AnyLaw::Parallel(_)) = constraint.law else { return false };
            let [a, b] = [0, 1].map(|slot| root(&mut parents, constraint.operands[slot]));
            let is_segment = constraint.objects().any(|id| self.objects[id].role == Role::Helper);
            let has_sense = constraint.choices() != 0 && is_segment && oriented[a.object] && oriented[b.object];
            if merging == Merging::KeepingSenses && has_sense {
                return false;
            }
            if a.object == b.object || (self.objects[a.object].fixed && self.objects[b.object].fixed) {
                return a == b;
            }
            let standing = |id: ObjectId| (!self.objects[id].fixed, self.objects[id].role == Role::Helper, id);
            let (kept, merged) = if standing(a.object) < standing(b.object) { (a, b) } else { (b, a) };
            parents[merged.object] = kept.negated_if(merged.negated);
            oriented[kept.object] |= oriented[merged.object];
            true
        });
        let spent = spent.collect();
        (self.ids().map(|id| root(&mut parents, id.into())).collect(), spent)
    }

    /// Takes out the constraints that merging spent. A choice of side that one of them shared is made for good.
    fn remove(&mut self, spent: Vec<bool>) {
        let gone =
            self.constraints.iter().zip(&spent).filter(|(constraint, spent)| **spent && constraint.choices() != 0);
        let made: HashMap<_, _> = gone.map(|(constraint, _)| (constraint.origin, constraint.choices())).collect();
        let mut spent = spent.into_iter();
        self.constraints.retain_mut(|constraint| {
            let choices = made.get(&constraint.origin).copied().unwrap_or(0);
            (0..2).filter(|choice| choices >> choice & 1 == 1).for_each(|choice| constraint.flips[choice] = 0);
            spent.next() != Some(true)
        });
    }

    /// Lets an endless line in space pivot on a point that lies on it, so that its direction need not wait for its foot.
    fn pivot_lines(&mut self) {
        let mut pivots: HashMap<(ObjectId, ObjectId), Operand> = HashMap::default();
        for constraint in &mut self.constraints {
            let (direction, point) = match constraint.law {
                AnyLaw::Along(Along(Space::World)) if constraint.operands[2].object == ObjectId::ORIGIN => (3, 1),
                AnyLaw::LineDistance(_) => (1, 2),
                _ => continue,
            };
            let line = (constraint.operands[0].object, constraint.operands[direction].object);
            let base = self.objects[line.0];
            match pivots.get(&line) {
                Some(&pivot) if pivot != constraint.operands[point] => constraint.operands[0] = pivot,
                None if point == 1 && base.role == Role::Foot && !base.fixed && constraint.duty == Duty::Equality => {
                    pivots.insert(line, constraint.operands[point]);
                }
                _ => {}
            }
        }
    }

    fn drop_doubles(&mut self, values: &[Vector]) {
        #[derive(PartialEq, Hash)]
        enum Term {
            Number(u64),
            Object(Operand),
        }
        let term = |operand: &Operand| match self.objects[operand.object] {
            object if object.fixed && object.kind.is_scalar() => Term::Number(operand.read(values).x.to_bits()),
            _ => Term::Object(*operand),
        };
        let mut seen = HashMap::with_capacity_and_hasher(self.constraints.len(), Default::default());
        let is_new = self.constraints.iter().map(|constraint| {
            let (terms, mut hasher) = (constraint.operands.iter().map(term), FixedState::default().build_hasher());
            (discriminant(&constraint.law), constraint.duty).hash(&mut hasher);
            terms.clone().for_each(|term| term.hash(&mut hasher));
            let first: &Constraint = seen.entry(hasher.finish()).or_insert(constraint);
            std::ptr::eq(first, constraint)
                || constraint.choices() != 0
                || (&first.law, first.duty) != (&constraint.law, constraint.duty)
                || terms.ne(first.operands.iter().map(term))
        });
        let mut is_new = is_new.collect::<Vec<_>>().into_iter();
        drop(seen);
        self.constraints.retain(|_| is_new.next() == Some(true));
    }
}

fn root(parents: &mut [Operand], start: Operand) -> Operand {
    let mut found = start;
    while parents[found.object].object != found.object {
        let parent = parents[found.object];
        parents[found.object] = parents[parent.object].negated_if(parent.negated);
        found = parents[found.object].negated_if(found.negated);
    }
    found
}
