//! Every real solution of a fully constrained net.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use super::assemble::resting_order;
use super::branches::{Flips, Walk};
use super::roots::{Effort, SAME};
use crate::solver::diagnosis::Diagnosis;
use crate::solver::net::Net;
use crate::solver::object::{Kind, ObjectId, Role, Vector};
use crate::solver::plan::{Footing, Plan};
use crate::solver::system::{Merging, System};

/// One way in which a net holds. [`Net::with_solution`] shows it.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    values: Vec<(ObjectId, Vector)>,
    flips: Flips,
    /// The square of its distance from the drawing.
    distance: f64,
}

/// Whether a list of solutions has them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Completeness {
    /// Every step has a closed form, and all its branches were tried.
    Proven,
    /// A loop was searched numerically until nothing new turned up. That proves nothing.
    Searched,
    /// The search was ended by its cap or its caller.
    CutShort,
}

/// The solutions of a net.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The nearest to the drawing first.
    pub list: Vec<Solution>,
    /// Whether there may be more.
    pub completeness: Completeness,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// An estimate, from 0 to 1.
    pub share: f64,
    /// The solutions found so far, in the part of the net that is being searched.
    pub found: usize,
}

/// A net that can still move has endless solutions.
#[derive(Clone, Debug, thiserror::Error)]
#[error("it can still move, with {} freedoms", .0.freedoms)]
#[non_exhaustive]
pub struct Underconstrained(pub Diagnosis);

impl Net {
    /// Lists up to `cap` solutions of a settled net, with all parameters held, within its hints and limits.
    /// `progress` is called often, and can end the search.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use maquette::solver::{Completeness, Net, Relation, Thing};
    ///
    /// let mut net = Net::new();
    /// let apex = net.point2(Thing::XY, [3.0, 4.0])?;
    /// let side = net.constant(5.0);
    /// for x in [0.0, 6.0] {
    ///     let foot = net.point2(Thing::XY, [x, 0.0])?;
    ///     net.fix(foot, true);
    ///     net.relate(Relation::Distance(foot, apex, side))?;
    /// }
    /// let found = net.solutions(10, |_| ControlFlow::Continue(()))?;
    /// assert_eq!((found.list.len(), found.completeness), (2, Completeness::Proven));
    /// let mirrored = net.with_solution(&found.list[1]).position(apex).unwrap();
    /// assert!((mirrored.y + 4.0).abs() < 1e-12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solutions(
        &self,
        cap: usize,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Solutions, Underconstrained> {
        let diagnosis = self.diagnose();
        if diagnosis.freedoms > 0 {
            return Err(Underconstrained(diagnosis));
        }
        let parts = self.parts(|id| self.objects[id].is_unknown_at_rest());
        let (count, mut completeness, mut lists) = (parts.len() as f64, Completeness::Proven, Vec::new());
        for (at, part) in parts.into_iter().enumerate() {
            let (mut system, values) = System::extract(self, part, &[]);
            system.fix_parameters();
            let mut tick = |share: f64, found| progress(Progress { share: (at as f64 + share) / count, found });
            let found = self.solutions_of(system, &values, cap, &mut tick);
            completeness = completeness.max(found.completeness);
            lists.push(found.list);
        }
        let (list, has_more) = nearest_combinations(lists, cap);
        Ok(Solutions { list, completeness: if has_more { Completeness::CutShort } else { completeness } })
    }

    /// This net in one of its solutions.
    pub fn with_solution(&self, solution: &Solution) -> Self {
        let mut net = Self { drawing: None, ..self.clone() };
        solution.values.iter().for_each(|&(id, value)| net.values[id] = value);
        solution.flips.iter().for_each(|&(relation, choices)| net.flip(relation, choices));
        net.came_from.clone_from(&net.values);
        net
    }

    fn solutions_of(
        &self,
        mut system: System,
        values: &[Vector],
        cap: usize,
        tick: &mut dyn FnMut(f64, usize) -> ControlFlow<()>,
    ) -> Solutions {
        let drawing = system.read(self.drawing.as_ref().unwrap_or(&self.values));
        let moving: Vec<ObjectId> = system.unknowns().collect();
        let visible: Vec<ObjectId> =
            moving.iter().copied().filter(|&id| system.objects[id].role != Role::Helper).collect();
        system.simplify(values, Merging::KeepingSenses);
        let plan = Plan::new(&system, &resting_order(&system), values, Footing::Open);
        let mut walk = Walk::new(&system, plan.steps.iter().collect(), values, Effort::Every, |_| true);

        let (mut list, mut looks): (Vec<Solution>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
        let is_whole = loop {
            match walk.next(&mut |share| tick(share, list.len())) {
                ControlFlow::Continue(true) if list.len() <= cap => {}
                outcome => break outcome == ControlFlow::Continue(false),
            }
            let found = system.unmerged(&walk.values);
            let look = appearance(&system, &visible, &found, values);
            if !looks.iter().any(|other| other.iter().zip(&look).all(|(a, b)| (a - b).abs() <= SAME)) {
                let offset = |&id: &ObjectId| ((found[id] - drawing[id]) / system.scale(id, &drawing)).norm_squared();
                // Measures in a drawing are only guesses, so they count only where there is nothing else.
                let weight = |&id: &ObjectId| if system.objects[id].role == Role::Measure { 1e-6 } else { 1.0 };
                let distance = visible.iter().map(|id| offset(id) * weight(id)).sum();
                let values = moving.iter().map(|&id| (system.sources[id], found[id])).collect();
                list.push(Solution { values, flips: walk.flips(), distance });
                looks.push(look);
            }
        };
        list.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let searched = if walk.has_searched { Completeness::Searched } else { Completeness::Proven };
        Solutions { list, completeness: if is_whole { searched } else { Completeness::CutShort } }
    }
}

/// Numbers that are the same for states that look the same. A line or plane that is only turned round does, so
/// directions are taken with the sense they have in `like`.
fn appearance(system: &System, objects: &[ObjectId], values: &[Vector], like: &[Vector]) -> Vec<f64> {
    let mut sense = 1.0;
    let look = objects.iter().map(|&id| {
        let object = system.objects[id];
        // The offset of a flat comes right after its normal.
        let follows_normal = object.kind.is_scalar() && object.role == Role::Geometry;
        sense = match object.kind {
            Kind::Direction(_) if !object.oriented => {
                values[id].dot(&(like[id] + Vector::new(0.01, 0.0137, 0.0171))).signum()
            }
            _ if follows_normal => sense,
            _ => 1.0,
        };
        values[id] * sense / system.scale(id, like)
    });
    look.flat_map(<[f64; 3]>::from).collect()
}

/// The `cap` nearest ways to take one solution from each sorted list, and whether there are more.
fn nearest_combinations(mut lists: Vec<Vec<Solution>>, cap: usize) -> (Vec<Solution>, bool) {
    if lists.iter().any(Vec::is_empty) {
        return (Vec::new(), false);
    }
    lists.sort_by_key(|list| list.len() == 1);
    let varying = lists.iter().filter(|list| list.len() > 1).count();
    // Distances are not negative, so their bits sort as they do.
    let entry = |picks: Vec<usize>| {
        Reverse((picks.iter().zip(&lists).map(|(&pick, list)| list[pick].distance).sum::<f64>().to_bits(), picks))
    };
    let (mut queue, mut combinations) = (BinaryHeap::from([entry(vec![0; varying])]), Vec::new());
    while combinations.len() < cap
        && let Some(Reverse((_, picks))) = queue.pop()
    {
        let mut combination = Solution::default();
        for (list, &pick) in lists.iter().zip(picks.iter().chain(std::iter::repeat(&0))) {
            combination.values.extend(&list[pick].values);
            combination.flips.extend(&list[pick].flips);
        }
        combinations.push(combination);
        // Raising only the last raised pick or a later one reaches each combination once.
        for at in (picks.iter().rposition(|&pick| pick > 0).unwrap_or(0)..varying)
            .filter(|&at| picks[at] + 1 < lists[at].len())
        {
            let mut next = picks.clone();
            next[at] += 1;
            queue.push(entry(next));
        }
    }
    (combinations, !queue.is_empty())
}
