//! Says by name, and in words, what stands in the way.

use super::build::Purpose;
use super::error::Error;
use super::gesture::Gesture;
use super::index::{Id, ParamId, SolidId};
use super::number::readable;
use super::scene::Solid;
use super::words::listed;
use super::{Current, Model};
use crate::solver::{Cause, Fixings, Refusal};

/// A member of a conflict or a redundancy, or something that holds an edit back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Culprit {
    /// The item, unless it is built in.
    pub id: Option<Id>,
    /// Its path.
    pub name: String,
    /// The part it plays.
    pub offence: Offence,
    /// What it demands, as a clause: "a and b are 40 mm apart".
    pub demand: String,
}

/// The part that a culprit plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Offence {
    /// It is fixed.
    Locked,
    /// The mode holds it, or it is a group that keeps its shape or place.
    Held,
    /// It is a parameter that a drag may not change, being outside the current feature.
    Outside,
    /// It is a parameter at its min or max, a polyhedron that is about to turn inside out, or a constraint whose
    /// condition keeps changing.
    AtLimit,
    /// It is a constraint, or has a formula or a shape to keep.
    Demanding,
}

impl Model {
    /// The smallest sets that cannot hold together.
    pub fn conflicts(&self) -> Vec<Vec<Culprit>> {
        self.conflicts.iter().map(|causes| self.culprits(causes)).collect()
    }

    /// Why the drag under way does not reach the pointer, as a sentence, and all that holds it. `None` if it does.
    /// This costs far more than a step of the drag.
    pub fn held_back(&self) -> Option<(String, Vec<Culprit>)> {
        let Some(Gesture::Drag(things, drag)) = &self.gesture else { return None };
        let inversion = self.course.stopped_by.map(|solid| vec![self.inverted(solid)]);
        let culprits = inversion.unwrap_or_else(|| self.culprits(&drag.obstacles(&self.net)));
        let culprits = Some(culprits).filter(|culprits| !culprits.is_empty())?;
        Some((format!("{} cannot follow, because {}", self.names_of(things), self.because(&culprits)), culprits))
    }

    /// The named items behind some causes, each once, in written order.
    pub fn culprits(&self, causes: &[Cause]) -> Vec<Culprit> {
        self.culprits_under(causes, &self.fixings)
    }

    pub(super) fn culprits_under(&self, causes: &[Cause], fixings: &Fixings) -> Vec<Culprit> {
        let mut culprits: Vec<Culprit> = causes.iter().filter_map(|&cause| self.culprit(cause, fixings)).collect();
        culprits.sort_by_key(|culprit| (culprit.id, culprit.offence));
        culprits.dedup_by(|a, b| a.name == b.name);
        culprits
    }

    pub(super) fn refused(&self, id: ParamId, wanted: f64, refusal: &Refusal) -> Error {
        let (param, path, culprits) = (&self.bindings.params[id.0], self.path(id), self.culprits(&refusal.causes));
        let reached = readable(refusal.reached / param.size, param.unit.symbol());
        let reason = match (self.net.is_fixed(param.scalar), if wanted > refusal.reached { "above" } else { "below" }) {
            (true, _) => format!("{path} is locked at {reached}"),
            (false, way) if matches!(&culprits[..], [own] if own.id == Some(id.into()) && own.offence == Offence::AtLimit) =>
            {
                format!("{}, so it cannot go {way} that", culprits[0].demand)
            }
            (false, way) if culprits.is_empty() => format!("{path} cannot go {way} {reached}"),
            (false, way) => format!("{path} cannot go {way} {reached}, because {}", self.because(&culprits)),
        };
        Error::Refused { reason, culprits }
    }

    pub(super) fn refused_by_inversion(&self, id: ParamId, wanted: f64, solid: SolidId) -> Error {
        let (param, culprit) = (self.parameter(id), self.inverted(solid));
        let way = if wanted > self.net.value(self.bindings.params[id.0].scalar) { "above" } else { "below" };
        let reason = format!("{} cannot go far {way} {}, because {}", self.path(id), param.readable(), culprit.demand);
        Error::Refused { reason, culprits: vec![culprit] }
    }

    fn inverted(&self, solid: SolidId) -> Culprit {
        let name = self.path(solid).to_owned();
        Culprit {
            id: Some(solid.into()),
            demand: format!("{name} would turn inside out"),
            name,
            offence: Offence::AtLimit,
        }
    }

    /// What a person can do something about: locks and limits if there are any, and otherwise the constraints.
    pub(super) fn because(&self, culprits: &[Culprit]) -> String {
        const MOST: usize = 3;
        let guilty = |offence| culprits.iter().filter(move |culprit| culprit.offence == offence);
        let state = |offence, state: &str| match guilty(offence).count() {
            0 => None,
            count => Some(format!(
                "{} {} {state}",
                listed(guilty(offence).map(|it| it.name.clone())),
                if count == 1 { "is" } else { "are" }
            )),
        };
        let outside = if self.current == Current::None {
            "held while no feature is current"
        } else {
            "outside the current feature"
        };
        let mut clauses: Vec<String> =
            state(Offence::Locked, "locked").into_iter().chain(state(Offence::Outside, outside)).collect();
        clauses.extend(guilty(Offence::Held).chain(guilty(Offence::AtLimit)).map(|culprit| culprit.demand.clone()));
        if clauses.is_empty() && culprits.len() > MOST {
            let names = culprits.iter().take(2 * MOST).map(|culprit| culprit.name.clone());
            let more = (culprits.len() > 2 * MOST).then(|| format!("{} more", culprits.len() - 2 * MOST));
            return format!("of {}", listed(names.chain(more)));
        }
        if clauses.is_empty() {
            clauses.extend(culprits.iter().map(|culprit| format!("{} ({})", culprit.demand, culprit.name)));
        }
        clauses.join(", and ")
    }

    pub(super) fn culprit(&self, cause: Cause, fixings: &Fixings) -> Option<Culprit> {
        let (id, offence, demand) = match cause {
            Cause::Fixed(item) => {
                let (id, name) = (self.id_of(item), self.name_of(item));
                let offence = match self.net.is_fixed(item) {
                    true => Offence::Locked,
                    false if fixings.hold(&self.net, item) => Offence::Held,
                    false => Offence::Outside,
                };
                let demand = match id {
                    Some(Id::Param(id)) if self.readings.contains_key(&id) => {
                        let demand = format!("{name} is read off the model, as {}", self.parameter(id).readable());
                        return Some(Culprit { id: Some(id.into()), name, offence: Offence::Demanding, demand });
                    }
                    Some(Id::Feature(_)) => format!("the points of {name} keep their places in it"),
                    _ if offence == Offence::Held => format!("{name} is held by the mode or by its group"),
                    Some(Id::Param(id)) => format!("{name} stays at {}", self.parameter(id).readable()),
                    _ => format!("{name} stays where it is"),
                };
                return Some(Culprit { id, name, offence, demand });
            }
            Cause::Toggling(relation) => {
                let id = self.bindings.purposes.get(&relation)?.id();
                let demand = format!("{} keeps being switched on and off by its own condition", self.path(id));
                (id, Offence::AtLimit, demand)
            }
            Cause::Shape(thing) => (self.id_of(thing)?, Offence::Demanding, self.shape_in_words(self.id_of(thing)?)),
            Cause::Relation(relation) => match *self.bindings.purposes.get(&relation)? {
                Purpose::Min(id) | Purpose::Max(id) => {
                    let written = self.index.param(&self.scene, id);
                    let is_min = self.bindings.purposes[&relation] == Purpose::Min(id);
                    let (word, end) = if is_min { ("least", &written.min) } else { ("most", &written.max) };
                    (id.into(), Offence::AtLimit, format!("{} must be at {word} {}", self.path(id), end.as_ref()?))
                }
                Purpose::Item(Id::Constraint(id)) => {
                    (id.into(), Offence::Demanding, self.index.constraint(&self.scene, id).to_string())
                }
                Purpose::Item(Id::Param(id)) => (
                    id.into(),
                    Offence::Demanding,
                    format!(
                        "{} = {}",
                        self.name(id),
                        self.index.given(id).map_or(&self.index.param(&self.scene, id).value, |it| &it.0.text)
                    ),
                ),
                Purpose::Item(id) => (id, Offence::Demanding, self.shape_in_words(id)),
            },
        };
        Some(Culprit { id: Some(id), name: self.path(id).to_owned(), offence, demand })
    }

    fn shape_in_words(&self, id: Id) -> String {
        use super::scene::Geometry::{Arc, Circle, Cylinder, Sphere};
        match if let Id::Geometry(id) = id { Some(self.index.shape(&self.scene, id)) } else { None } {
            Some(Arc { center, from, to, .. }) => format!("{from} and {to} are equally far from {center}"),
            Some(Circle { radius, .. } | Sphere { radius, .. } | Cylinder { radius, .. }) => {
                format!("the radius of {} is {radius}, and not negative", self.name(id))
            }
            _ if matches!(id, Id::Feature(_)) => format!("{} holds its points in its frame", self.name(id)),
            _ if matches!(id, Id::Solid(id) if matches!(self.index.solid(&self.scene, id), Solid::Faceted { .. })) => {
                format!("the faces of {} stay flat", self.name(id))
            }
            _ => format!("{} keeps its shape", self.name(id)),
        }
    }

    /// Finds the culprits of an error again by name, after items have been renumbered.
    pub(super) fn with_new_ids(&self, mut error: Error) -> Error {
        if let Error::Refused { culprits, .. } = &mut error {
            culprits.iter_mut().for_each(|culprit| culprit.id = self.find(&culprit.name).ok());
        }
        error
    }
}
