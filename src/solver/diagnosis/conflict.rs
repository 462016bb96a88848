//! Smallest sets that cannot hold. They are looked for ever farther around what is broken. The residuals at the best
//! compromise point to the culprits, and halving the list of suspects (Junker's QuickXplain) proves each necessary.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use foldhash::HashSet;

use super::Cause;
use crate::solver::algebra::Block;
use crate::solver::constraint::{Constraint, Duty};
use crate::solver::net::{Net, RelationId, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::{Merging, System};

/// So many constraints are quick to solve again and again.
const NEIGHBOURHOOD: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Suspect {
    Relation(RelationId),
    Fixed(ObjectId),
}

/// A smallest set that cannot hold.
pub struct Conflict(Vec<Suspect>);

impl Conflict {
    /// One that keeps a system from holding near `values`, or else a state in which it holds.
    pub fn find(system: &System, values: &[Vector]) -> Result<Vec<Vector>, Self> {
        Inquiry::new(system, values).search(usize::MAX)
    }

    /// One right around what is most broken, in a system that is too large to try as a whole first. That is so for a
    /// smaller one too if little is broken, as when it is solved again with the conflicts that it had.
    pub fn find_nearby(system: &System, values: &[Vector]) -> Option<Self> {
        let count = system.constraints.len();
        let is_nearly_sound = || 10 * (0..count).filter(|&index| !system.holds(index, values)).count() < count;
        (count > NEIGHBOURHOOD || count > NEIGHBOURHOOD / 4 && is_nearly_sound())
            .then(|| Inquiry::new(system, values).search(NEIGHBOURHOOD).err())?
    }

    pub fn causes(&self, net: &Net, system: &System) -> Vec<Cause> {
        let cause = |suspect: &Suspect| match *suspect {
            Suspect::Relation(relation) => Cause::of(net, relation),
            Suspect::Fixed(id) => Cause::Fixed(Scalar(system.sources[id]).into()),
        };
        let mut causes: Vec<Cause> = self.0.iter().map(cause).collect();
        causes.sort_unstable();
        causes
    }

    /// The system with nothing but this conflict in it.
    pub fn alone(&self, system: &System, values: &[Vector]) -> System {
        let (inquiry, mut alone) = (Inquiry::new(system, values), system.clone());
        let block = inquiry.block(&self.0);
        alone.objects.iter_mut().for_each(|object| object.fixed = true);
        block.objects.iter().for_each(|&id| alone.objects[id].fixed = false);
        alone.constraints = block.constraints.iter().map(|&index| inquiry.system.constraints[index].clone()).collect();
        alone
    }

    /// Takes out the member that is farthest from holding, so that the drawing changes least. Says if there was one.
    pub fn relieve(&self, system: &mut System, values: &[Vector]) -> bool {
        let origins = system.constraints.iter().enumerate().filter_map(|(index, it)| Some((index, it.origin?)));
        let guilty = origins.filter(|&(_, origin)| self.0.contains(&Suspect::Relation(origin)));
        let worst = guilty.max_by(|a, b| system.error(a.0, values).total_cmp(&system.error(b.0, values)));
        worst.map(|(_, origin)| system.constraints.retain(|constraint| constraint.origin != Some(origin))).is_some()
    }
}

struct Inquiry<'a> {
    system: System,
    values: &'a [Vector],
    /// The constraints on each object that can change.
    uses: Vec<Vec<usize>>,
}

impl<'a> Inquiry<'a> {
    fn new(system: &System, values: &'a [Vector]) -> Self {
        let mut system = system.clone();
        system.simplify(values, Merging::None);
        system.constraints.retain(|constraint| constraint.duty != Duty::Implied);
        let mut uses = vec![Vec::new(); values.len()];
        for (index, constraint) in system.constraints.iter().enumerate() {
            constraint.distinct_objects().filter(|&id| !system.objects[id].fixed).for_each(|id| uses[id].push(index));
        }
        Self { system, values, uses }
    }

    /// Tries ever more constraints, up to `most`.
    fn search(&self, most: usize) -> Result<Vec<Vector>, Conflict> {
        let (order, mut count) = (self.outwards(), NEIGHBOURHOOD / 4);
        loop {
            let near = order.iter().take(count).map(|&index| &self.system.constraints[index]);
            let suspects: Vec<Suspect> = near.flat_map(|constraint| self.suspects_of(constraint)).collect();
            let (block, mut values) = (self.block(&suspects), self.values.to_vec());
            if !block.restore(&self.system, &mut values) {
                return Err(self.narrow_down(&block, &values));
            }
            if count >= most.min(order.len()) {
                return Ok(values);
            }
            count *= 4;
        }
    }

    /// All constraints, from the most broken one outwards.
    fn outwards(&self) -> Vec<usize> {
        let errors: Vec<f64> =
            (0..self.system.constraints.len()).map(|index| self.system.error(index, self.values)).collect();
        let mut starts: Vec<usize> = (0..errors.len()).collect();
        starts.sort_by(|&a, &b| errors[b].total_cmp(&errors[a]));
        let (mut order, mut is_met, mut is_crossed) =
            (Vec::new(), vec![false; errors.len()], vec![false; self.uses.len()]);
        for start in starts {
            let mut queue = VecDeque::from([start]);
            while let Some(index) = queue.pop_front() {
                if !std::mem::replace(&mut is_met[index], true) {
                    order.push(index);
                    let objects = self.system.constraints[index]
                        .objects()
                        .filter(|&id| !std::mem::replace(&mut is_crossed[id], true));
                    queue.extend(objects.flat_map(|id| &self.uses[id]));
                }
            }
        }
        order
    }

    /// The conflict in a block that has been brought to its best compromise.
    fn narrow_down(&self, block: &Block, compromise: &[Vector]) -> Conflict {
        let errors = block
            .constraints
            .iter()
            .map(|&index| (&self.system.constraints[index], self.system.error(index, compromise)));
        let worst = block.error(&self.system, compromise);
        // A large set would take too long to prove. What is strained at all is the conflict, unless there are several.
        let is_large = block.constraints.len() > 2 * NEIGHBOURHOOD;
        let strain = worst * if is_large { 1e-6 } else { 1e-2 };
        // The set is made of early suspects if it can be: the most strained, the strained, those that are no dimensions.
        let mut lateness = BTreeMap::new();
        for (constraint, error) in errors {
            let late = match error >= strain {
                true => usize::from(error < 0.2 * worst),
                false => 2 + usize::from(constraint.objects().any(|id| self.is_number(id))),
            };
            for suspect in self.suspects_of(constraint) {
                lateness.entry(suspect).and_modify(|it: &mut usize| *it = late.min(*it)).or_insert(late);
            }
        }
        let mut suspects: Vec<Suspect> = lateness.keys().copied().collect();
        suspects.sort_by_key(|suspect| lateness[suspect]);
        let strained = suspects.partition_point(|suspect| lateness[suspect] < 2);
        Conflict(if is_large && strained > NEIGHBOURHOOD {
            suspects[..strained].to_vec()
        } else {
            self.needed(&mut Vec::new(), false, &suspects)
        })
    }

    fn is_number(&self, id: ObjectId) -> bool {
        let object = self.system.objects[id];
        object.kind.is_scalar() && id != ObjectId::NOUGHT && matches!(object.role, Role::Constant | Role::Parameter)
    }

    fn suspects_of<'b>(&'b self, constraint: &'b Constraint) -> impl Iterator<Item = Suspect> + 'b {
        let is_fixed_number = |id: &ObjectId| {
            let object = self.system.objects[*id];
            object.fixed && matches!(object.role, Role::Parameter | Role::Measure)
        };
        constraint
            .origin
            .map(Suspect::Relation)
            .into_iter()
            .chain(constraint.objects().filter(is_fixed_number).map(Suspect::Fixed))
    }

    /// The fewest of the `candidates` that conflict together with those `assumed`.
    fn needed(&self, assumed: &mut Vec<Suspect>, has_grown: bool, candidates: &[Suspect]) -> Vec<Suspect> {
        if has_grown && !self.block(assumed).restore(&self.system, &mut self.values.to_vec()) {
            return Vec::new();
        }
        if candidates.len() <= 1 {
            return candidates.to_vec();
        }
        let (known, (early, late)) = (assumed.len(), candidates.split_at(candidates.len() / 2));
        assumed.extend(early);
        let mut needed = self.needed(assumed, true, late);
        assumed.truncate(known);
        assumed.extend(&needed);
        needed.extend(self.needed(assumed, assumed.len() > known, early));
        assumed.truncate(known);
        needed
    }

    /// The constraints of some suspects and the definitions of their helpers, with all else that they name unknown.
    fn block(&self, suspects: &[Suspect]) -> Block {
        let (system, in_force): (_, HashSet<_>) = (&self.system, suspects.iter().copied().collect());
        let is_free = |&id: &ObjectId| match system.objects[id].role {
            Role::Parameter | Role::Measure => !in_force.contains(&Suspect::Fixed(id)),
            _ => !system.objects[id].fixed,
        };
        let counts = |&index: &usize| match system.constraints[index].origin {
            Some(origin) => in_force.contains(&Suspect::Relation(origin)),
            None => !system.holds(index, self.values),
        };
        let mut constraints: Vec<usize> = (0..system.constraints.len()).filter(counts).collect();
        let (mut is_in, mut unknowns, mut next): (HashSet<usize>, _, _) =
            (constraints.iter().copied().collect(), BTreeSet::new(), 0);
        while let Some(&index) = constraints.get(next) {
            next += 1;
            for id in system.constraints[index].objects().filter(is_free).filter(|&id| unknowns.insert(id)) {
                let is_defined = matches!(system.objects[id].role, Role::Helper | Role::Foot);
                let definitions =
                    self.uses[id].iter().filter(|&&other| is_defined && system.constraints[other].origin.is_none());
                constraints.extend(definitions.filter(|&&other| is_in.insert(other)));
            }
        }
        Block::sparse(system, unknowns.into_iter().collect(), constraints, |_| 0)
    }
}
