//! Looks for the best variant by differential evolution (Storn and Price, 1997). It needs no derivatives, so counts and
//! variants without a solution do not upset it. Limits rank as in Deb (2000): any variant within them beats all beyond.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;

use super::{Outcome, Range, Study, Variant};
use crate::model::Error;

/// The chance that a child differs from its parent in a parameter.
const CROSSOVER: f64 = 0.9;
/// It ends when the better half are this near the best, as a share of that one's value or of each range.
const CLOSENESS: f64 = 1e-4;

/// What is wanted of the first measure of a study.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// That it is small.
    #[default]
    Least,
    /// That it is large.
    Greatest,
}

impl Goal {
    /// The number of the best of some outcomes, if any is feasible.
    pub fn best_of(self, outcomes: &[Outcome]) -> Option<usize> {
        let feasible = (0..outcomes.len()).filter(|&at| outcomes[at].is_feasible());
        let costs = feasible.map(|at| (self.cost(&outcomes[at]).1, at)).filter(|(cost, _)| cost.is_finite());
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
    }

    fn cost(self, outcome: &Outcome) -> Cost {
        let value = outcome.measures.as_ref().ok().and_then(|measures| *measures.first()?);
        (outcome.excess, value.map_or(f64::INFINITY, |value| if self == Self::Least { value } else { -value }))
    }
}

/// How far beyond the limits, and then how far from the goal.
type Cost = (f64, f64);

struct Member {
    /// How far along each range it is.
    shares: Vec<f64>,
    cost: Cost,
}

impl Study {
    /// How many variants a search tries at most, unless it is told otherwise.
    pub const USUAL_BUDGET: usize = 2000;

    /// Gives all the variants that it has tried, for [`Goal::best_of`]. The same search always tries the same ones.
    pub fn search(
        &self,
        ranges: &[Range],
        goal: Goal,
        budget: usize,
        watch: &(impl Fn(&Outcome) -> ControlFlow<()> + Sync),
    ) -> Result<Vec<Outcome>, Error> {
        Range::check_apart(ranges)?;
        let (mut random, is_stopped) = (Rng::with_seed(0), AtomicBool::new(false));
        let watch = |outcome: &Outcome| watch(outcome).map_break(|()| is_stopped.store(true, Ordering::Relaxed));
        let (mut children, mut members, mut tried) =
            (self.founders(ranges, &mut random)?, Vec::<Member>::new(), Vec::new());
        loop {
            children.truncate(budget - tried.len());
            let outcomes = self.run(&Vec::from_iter(children.iter().map(|shares| variant(ranges, shares))), &watch);
            for (at, (shares, outcome)) in children.into_iter().zip(&outcomes).enumerate() {
                let child = Member { shares, cost: goal.cost(outcome) };
                match members.get_mut(at) {
                    Some(parent) if child.cost <= parent.cost => *parent = child,
                    Some(_) => {}
                    None => members.push(child),
                }
            }
            tried.extend(outcomes);
            members.sort_by(|a, b| a.cost.0.total_cmp(&b.cost.0).then(a.cost.1.total_cmp(&b.cost.1)));
            if is_stopped.load(Ordering::Relaxed) || tried.len() >= budget || have_met(&members[..=members.len() / 2]) {
                return Ok(tried);
            }
            children = members.iter().map(|parent| child_of(parent, &members, &mut random)).collect();
        }
    }

    /// The model as it is, and others that are spread evenly over each range.
    fn founders(&self, ranges: &[Range], random: &mut Rng) -> Result<Vec<Vec<f64>>, Error> {
        let count = (7 * ranges.len()).clamp(12, 60);
        let mut founders = vec![Vec::new(); count + 1];
        for range in ranges {
            let now = self.model.parameter(self.model.find_parameter(range.parameter.as_str())?).value;
            let mut shares = Vec::from_iter((0..count).map(|step| step as f64 / (count - 1) as f64));
            random.shuffle(&mut shares);
            let shares = [range.share_of(now)].into_iter().chain(shares);
            founders.iter_mut().zip(shares).for_each(|(founder, share)| founder.push(share));
        }
        Ok(founders)
    }
}

fn variant(ranges: &[Range], shares: &[f64]) -> Variant {
    ranges.iter().zip(shares).map(|(range, &share)| (range.parameter.clone(), range.at(share))).collect()
}

/// It heads for one of the best, and is pushed aside by the difference of two others.
fn child_of(parent: &Member, ranked: &[Member], random: &mut Rng) -> Vec<f64> {
    let [leader, one] = [ranked.len().div_ceil(4), ranked.len()].map(|among| random.usize(..among));
    let other = (one + random.usize(1..ranked.len())) % ranked.len();
    let (stride, certain) = (0.5 + 0.4 * random.f64(), random.usize(..parent.shares.len().max(1)));
    let share = |(at, &own): (usize, &f64)| {
        let [leader, one, other] = [leader, one, other].map(|member| ranked[member].shares[at]);
        let is_changed = at == certain || random.f64() < CROSSOVER;
        if is_changed { (own + stride * (leader - own + one - other)).clamp(0.0, 1.0) } else { own }
    };
    parent.shares.iter().enumerate().map(share).collect()
}

fn have_met(ranked: &[Member]) -> bool {
    let (best, worst) = (&ranked[0], &ranked[ranked.len() - 1]);
    let is_near = |member: &Member| member.shares.iter().zip(&best.shares).all(|(a, b)| (a - b).abs() <= CLOSENESS);
    worst.cost.0 == 0.0 && worst.cost.1 - best.cost.1 <= CLOSENESS * best.cost.1.abs() || ranked.iter().all(is_near)
}
