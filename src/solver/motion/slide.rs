//! Setting a value.

use super::{Grip, Motion, Ranking, Trail};
use crate::solver::diagnosis::Cause;
use crate::solver::net::{Net, RelationId, Scalar};
use crate::solver::object::scalar;
use crate::solver::outline::PlannedStep;

/// A value could not be reached.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the value cannot go beyond {reached}")]
#[non_exhaustive]
pub struct Refusal {
    /// A smallest set of relations and fixed parameters that stands in the way.
    pub causes: Vec<Cause>,
    /// The nearest value that it can reach.
    pub reached: f64,
}

/// A value that is being moved, as by a slider. The plan is made once, and replayed for each move.
///
/// The net must not be changed in any other way until the slide is finished or cancelled.
#[derive(Clone, Debug)]
pub struct Slide {
    motion: Motion,
    /// The net before the first soft relation or alternative made way.
    unforced: Option<(Box<Net>, Vec<Cause>)>,
    /// The last refusal and the way it was going. A slider may push against it for many frames.
    refusal: Option<(Refusal, bool)>,
}

impl Net {
    /// Sets a value. If it cannot be reached, nothing changes.
    ///
    /// ```
    /// use maquette::expr::Formula;
    /// use maquette::solver::{Net, Quantity, Ranking, Relation};
    ///
    /// let mut net = Net::new();
    /// let [a, b, sum] = [1.0, 2.0, 3.0].map(|value| net.parameter(value, Quantity::Length));
    /// let law = Formula::variable(0) + Formula::variable(1) - Formula::variable(2);
    /// net.relate(Relation::Equation(law, vec![a, b, sum]))?;
    ///
    /// let mut ranking = Ranking::default();
    /// ranking.firm = vec![b, a];
    /// net.set(sum, 10.0, &ranking)?;
    /// assert_eq!([net.value(a), net.value(b)], [8.0, 2.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set(&mut self, scalar: Scalar, value: f64, ranking: &Ranking) -> Result<(), Refusal> {
        let mut slide = self.slide(scalar, ranking);
        match slide.move_to(self, value) {
            Ok(()) => slide.finish(self),
            Err(refusal) => {
                slide.cancel(self);
                Err(refusal)
            }
        }
    }

    /// Takes hold of a value.
    pub fn slide(&self, scalar: Scalar, ranking: &Ranking) -> Slide {
        let grip = Grip::new(scalar.0, vec![scalar.into()], ranking);
        Slide { motion: Motion::new(self, grip), unforced: None, refusal: None }
    }
}

impl Slide {
    /// Moves the value. If it is refused, the net is left at the nearest value that it can reach.
    pub fn move_to(&mut self, net: &mut Net, value: f64) -> Result<(), Refusal> {
        let is_real = super::is_workable(value);
        loop {
            if is_real && self.motion.move_to(net, scalar(value)) {
                return Ok(());
            }
            let reached = net.values[self.motion.grip.driver].x;
            let is_same = |(last, upward): &(Refusal, bool)| {
                *upward == (value > reached) && (last.reached - reached).abs() <= 1e-6 * (value - reached).abs()
            };
            let causes = match self.refusal.take().filter(is_same) {
                Some((last, _)) => last.causes,
                None if is_real => self.motion.obstacles(net, scalar(value)),
                None => Vec::new(),
            };
            match net.weakest(&causes) {
                Some(relation) => self.start_again_without(net, relation, causes),
                None => return Err(self.refusal.insert((Refusal { causes, reached }, value > reached)).0.clone()),
            }
        }
    }

    pub(crate) fn renew(&mut self, net: &mut Net) {
        self.motion.renew(net);
        self.refusal = None;
    }

    /// The steps that each move replays.
    pub fn steps(&self, net: &Net) -> Vec<PlannedStep> {
        self.motion.steps(net)
    }

    /// Keeps the value. Refused, and undone, only if an alternative made way and no other can take its place.
    pub fn finish(self, net: &mut Net) -> Result<(), Refusal> {
        self.conclude(net).map(drop)
    }

    pub(crate) fn conclude(self, net: &mut Net) -> Result<Trail, Refusal> {
        let driver = self.motion.grip.driver;
        let trail = self.motion.finish(net);
        let was_fixed = std::mem::replace(&mut net.objects[driver].fixed, true);
        let is_whole = net.take_up_alternatives();
        net.take_up_soft_relations();
        net.objects[driver].fixed = was_fixed;
        match self.unforced {
            Some((before, causes)) if !is_whole => {
                *net = *before;
                Err(Refusal { causes, reached: net.values[driver].x })
            }
            _ => Ok(trail),
        }
    }

    /// Puts the net back as it was.
    pub fn cancel(self, net: &mut Net) {
        match self.unforced {
            Some((before, _)) => *net = *before,
            None => self.motion.cancel(net),
        }
    }

    fn start_again_without(&mut self, net: &mut Net, relation: RelationId, causes: Vec<Cause>) {
        self.motion.cancel(net);
        self.unforced.get_or_insert_with(|| (Box::new(net.clone()), causes));
        net.records[relation.0].counts = false;
        self.motion = Motion::new(net, self.motion.grip.clone());
    }
}
