//! Why something has changed, and why something cannot.

use std::collections::{BTreeSet, VecDeque};

use nalgebra::Vector3;

use super::index::{Id, ParamId};
use super::words::listed;
use super::{Culprit, Current, Hold, Model, Offence};
use crate::solver::{Cause, Fixings, Item};

/// An answer to a "why".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// In one sentence.
    pub verdict: String,
    /// The constraints and whatever else plays a part, in order: from the edit to what it changed, or from what is
    /// held to what holds it.
    pub chain: Vec<Culprit>,
}

impl Model {
    /// How the last drag or setting has reached something.
    pub fn why_changed(&self, item: Item) -> Explanation {
        let name = self.name_of(item);
        let Some(trail) = &self.trail else {
            return Explanation {
                verdict: "Nothing has been dragged or set since the model was last built".into(),
                chain: Vec::new(),
            };
        };
        let edited = listed(trail.edited().iter().map(|&item| self.name_of(item)));
        let edit =
            format!("{} {edited}", if matches!(trail.edited(), [Item::Scalar(_)]) { "Setting" } else { "Dragging" });
        let (verdict, causes) = match trail.chain(&self.net, item) {
            None => (format!("{edit} has not changed {name}"), Vec::new()),
            Some(_) if trail.edited().contains(&item) => (format!("{name} is what was edited"), Vec::new()),
            Some(causes) if causes.is_empty() => (format!("{edit} has changed {name}, which is made from it"), causes),
            Some(causes) => (format!("{edit} has changed {name} by way of these{}", self.rank_in_words(item)), causes),
        };
        let mut seen = BTreeSet::new();
        let chain = causes.into_iter().filter_map(|cause| self.culprit(cause, &self.fixings));
        Explanation { verdict, chain: chain.filter(|culprit| seen.insert(culprit.name.clone())).collect() }
    }

    /// What would keep a drag from going a short step along some ways.
    pub fn why_held(&self, hold: &Hold, ways: &[Vector3<f64>], current: Current) -> Explanation {
        let (mut net, name) = (self.net.clone(), self.names_of(&hold.things));
        let hold = self.firmer(hold);
        let ranking = self.ranking_to_drag(&hold, current);
        let drag = match hold.drag(&mut net, &ranking) {
            Ok(drag) => drag,
            Err(error) => {
                return Explanation { verdict: format!("{name} cannot be dragged: {error}"), chain: Vec::new() };
            }
        };
        let (start, mut causes, mut can_move) = (drag.grip(&net), Vec::new(), false);
        for way in ways.iter().flat_map(|&way| [way, -way]) {
            let mut drag = drag.clone();
            can_move |= (drag.move_to(&mut net, start + way) - start).norm() > 1e-3 * way.norm();
            causes.extend(drag.obstacles(&net));
        }
        self.hindrance(
            &name,
            Vec::from_iter(hold.things.into_iter().map(Item::from)),
            (&causes, &ranking.fixings),
            can_move,
        )
    }

    /// What would keep a parameter from taking a slightly different value.
    pub fn why_stuck(&self, id: ParamId) -> Explanation {
        let (mut net, ranking) = (self.net.clone(), self.ranking_to_set(id));
        let slide = net.slide(self.bindings.params[id.0].scalar, &ranking);
        let refusals = self.nudged(id).map(|value| slide.clone().move_to(&mut net, value).err());
        let causes = Vec::from_iter(refusals.iter().flatten().flat_map(|refusal| refusal.causes.clone()));
        self.hindrance(self.path(id), vec![self.item_of(id)], (&causes, &ranking.fixings), refusals.contains(&None))
    }

    fn hindrance(
        &self,
        name: &str,
        held: Vec<Item>,
        (causes, fixings): (&[Cause], &Fixings),
        can_move: bool,
    ) -> Explanation {
        let mut open = self.culprits_under(causes, fixings);
        let (mut chain, mut queue, mut seen) = (Vec::new(), VecDeque::from(held), BTreeSet::new());
        // Outwards from what is held, through what the culprits name.
        while let Some(item) = queue.pop_front() {
            if !seen.insert(item) {
                continue;
            }
            let id = self.id_of(item);
            let named =
                |culprit: &Culprit| culprit.id.and_then(|id| self.bindings.named.get(&id)).cloned().unwrap_or_default();
            let linked: Vec<Culprit> = open.extract_if(.., |it| it.id == id || named(it).contains(&item)).collect();
            match item {
                Item::Thing(_)
                    if id.is_some() && !linked.iter().any(|it| it.id == id) && fixings.hold(&self.net, item) =>
                {
                    chain.extend(self.culprit(Cause::Fixed(item), fixings));
                }
                Item::Thing(thing) => {
                    // A segment leads on to its ends, and a point to the segments that end in it.
                    let parts =
                        id.filter(|id| matches!(id, Id::Geometry(_))).into_iter().flat_map(|id| self.things_named(id));
                    let is_made_of = |other: &Item| matches!(self.id_of(*other), Some(id @ Id::Geometry(_)) if self.things_named(id).any(|it| it == thing));
                    queue.extend(parts.map(Item::from).chain(open.iter().flat_map(named).filter(is_made_of)));
                }
                _ => {}
            }
            queue.extend(linked.iter().flat_map(named));
            chain.extend(linked);
        }
        open.sort_by_key(|culprit| culprit.offence != Offence::Demanding);
        chain.extend(open);
        let verdict = match (chain.is_empty(), can_move) {
            (true, true) => format!("Nothing holds {name}"),
            (true, false) => format!("The constraints do not let {name} move"),
            (false, true) => format!("{name} can move, but not every way, because {}", self.because(&chain)),
            (false, false) => format!("{name} cannot move, because {}", self.because(&chain)),
        };
        Explanation { verdict, chain }
    }

    fn rank_in_words(&self, item: Item) -> &'static str {
        match self.id_of(item) {
            Some(Id::Param(id)) if self.bindings.params[id.0].is_measure => ". It is a measure, and only follows",
            Some(Id::Param(_)) => ". Of all that could have given way, it ranks lowest",
            _ => "",
        }
    }
}
