//! Matches the rows of constraints to the freedoms of objects, and finds the loops in the result.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use smallvec::SmallVec;

use crate::solver::object::{ObjectId, Objects};
use crate::solver::system::System;

pub struct Matching<'a> {
    system: &'a System,
    /// The constraints on each object that have rows to give.
    uses: Vec<SmallVec<[usize; 4]>>,
    rows: Vec<usize>,
    /// The objects that have taken a row of each constraint.
    owners: Vec<SmallVec<[ObjectId; 3]>>,
    pub taken: Vec<usize>,
}

impl<'a> Matching<'a> {
    /// Lets each object of `order`, the last first, take as many of the `rows` as it has `room` for.
    /// A later one may move an earlier one to other rows, but never leaves it with fewer.
    pub fn new(system: &'a System, order: &[ObjectId], rows: Vec<usize>, room: impl Fn(ObjectId) -> usize) -> Self {
        let count = system.objects.len();
        let (mut uses, mut waiting) = (vec![SmallVec::new(); count], vec![0; rows.len()]);
        let mut is_unknown = vec![false; count];
        order.iter().for_each(|&id| is_unknown[id] = true);
        for (index, constraint) in system.constraints.iter().enumerate().filter(|&(index, _)| rows[index] > 0) {
            for id in constraint.distinct_objects().filter(|&id| is_unknown[id]) {
                uses[id].push(index);
                waiting[index] += 1;
            }
        }
        let mut this = Self { system, uses, owners: vec![SmallVec::new(); rows.len()], rows, taken: vec![0; count] };
        let mut search = Search { reached: vec![None; count], queue: Vec::new() };
        for &id in order.iter().rev() {
            // Rows that nobody else is waiting for come first, which keeps later searches short.
            this.uses[id].sort_by_key(|&index| waiting[index]);
            this.uses[id].iter().for_each(|&index| waiting[index] -= 1);
            while this.taken[id] < room(id) && this.augment(id, &mut search) {
                this.taken[id] += 1;
            }
        }
        this
    }

    /// The groups of objects that depend on each other, each after those it needs.
    pub fn groups(&self) -> Vec<Objects> {
        let mut graph = DiGraph::<(), ()>::with_capacity(self.taken.len(), 4 * self.rows.len());
        self.taken.iter().for_each(|_| _ = graph.add_node(()));
        for (constraint, owners) in self.system.constraints.iter().zip(&self.owners) {
            for owner in owners {
                for needed in constraint.objects().filter(|&id| self.taken[id] > 0 && id != *owner) {
                    graph.add_edge(NodeIndex::new(owner.index()), NodeIndex::new(needed.index()), ());
                }
            }
        }
        let groups = kosaraju_scc(&graph).into_iter().filter(|group| self.taken[group[0].index()] > 0);
        let sorted = groups.map(|mut group| {
            group.sort_unstable();
            group.into_iter().map(|node| ObjectId::new(node.index())).collect()
        });
        sorted.collect()
    }

    /// Finds one more row for `start`, by a chain of objects that each move on to another row.
    fn augment(&mut self, start: ObjectId, search: &mut Search) -> bool {
        if search.reached[start].is_some() {
            return false;
        }
        search.queue.clear();
        search.queue.push(start);
        search.reached[start] = Some((start, 0));
        let mut next = 0;
        while let Some(&id) = search.queue.get(next) {
            next += 1;
            if let Some(&spare) = self.uses[id].iter().find(|&&index| self.owners[index].len() < self.rows[index]) {
                self.owners[spare].push(id);
                let mut mover = id;
                while let Some((heir, index)) = search.reached[mover].filter(|_| mover != start) {
                    self.owners[index]
                        .iter_mut()
                        .filter(|owner| **owner == mover)
                        .take(1)
                        .for_each(|owner| *owner = heir);
                    mover = heir;
                }
                search.queue.iter().for_each(|&id| search.reached[id] = None);
                return true;
            }
            for &index in &self.uses[id] {
                for &owner in &self.owners[index] {
                    if search.reached[owner].is_none() {
                        search.reached[owner] = Some((id, index));
                        search.queue.push(owner);
                    }
                }
            }
        }
        // What a failed search has reached can never lead to a spare row, so it stays marked.
        false
    }
}

struct Search {
    /// Who wants which constraint's row from each object.
    reached: Vec<Option<(ObjectId, usize)>>,
    queue: Vec<ObjectId>,
}
