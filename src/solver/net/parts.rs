//! Splits the net into parts that do not affect each other.

use super::Net;
use crate::solver::constraint::Constraint;
use crate::solver::object::ObjectId;

impl Net {
    /// The constraints that can be reached from some objects through those that are `links`.
    pub(in crate::solver) fn part_around(
        &self,
        seeds: &[ObjectId],
        links: impl Fn(ObjectId) -> bool,
    ) -> Vec<Constraint> {
        let first = seeds.iter().filter(|&&id| links(id)).flat_map(|&id| self.uses[id].iter().copied());
        self.walk(&mut first.collect(), &mut Visited::new(self), &links)
    }

    /// All constraints that count, in groups that share no object that `links`.
    pub(in crate::solver) fn parts(&self, links: impl Fn(ObjectId) -> bool) -> Vec<Vec<Constraint>> {
        let (mut visited, mut open) = (Visited::new(self), Vec::new());
        let parts = (0..self.constraints.len() as u32).map(|index| {
            open.push(index);
            self.walk(&mut open, &mut visited, &links)
        });
        parts.filter(|part| !part.is_empty()).collect()
    }

    fn walk(&self, open: &mut Vec<u32>, visited: &mut Visited, links: &impl Fn(ObjectId) -> bool) -> Vec<Constraint> {
        let mut found = Vec::new();
        while let Some(index) = open.pop().map(|index| index as usize) {
            let constraint = &self.constraints[index];
            let counts = constraint.origin.is_none_or(|relation| self.records[relation.0].counts);
            if counts && !std::mem::replace(&mut visited.constraints[index], true) {
                found.push(index);
                for id in
                    constraint.objects().filter(|&id| links(id) && !std::mem::replace(&mut visited.objects[id], true))
                {
                    open.extend_from_slice(&self.uses[id]);
                }
            }
        }
        found.sort();
        found.into_iter().map(|index| self.constraints[index].clone()).collect()
    }
}

struct Visited {
    objects: Vec<bool>,
    constraints: Vec<bool>,
}

impl Visited {
    fn new(net: &Net) -> Self {
        Self { objects: vec![false; net.objects.len()], constraints: vec![false; net.constraints.len()] }
    }
}
