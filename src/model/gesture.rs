//! Edits that are under way.

use std::sync::Arc;

use std::time::Duration;

use nalgebra::{Point3, Vector3};

use super::Model;
use super::amend::Proposal;
use super::build::Recipe;
use super::error::Error;
use super::index::{Id, ParamId};
use super::inversion::Course;
use crate::solver::{Drag, Drive, Net, PlannedStep, Ranking, Refusal, Slide, Thing, Trail};

#[derive(Clone, Debug)]
pub enum Gesture {
    Slide(ParamId, Slide),
    Drag(Vec<Thing>, Drag),
    Drive(ParamId, Drive),
    Proposal(Proposal),
}

/// What a drag takes hold of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hold {
    /// Points, or curves and planes where they meet.
    pub things: Vec<Thing>,
    /// A place in space near them.
    pub at: Point3<f64>,
    /// For planes, two places on the first, on a line that they swing about.
    pub hinge: Option<[Point3<f64>; 2]>,
}

impl Hold {
    /// One without a hinge.
    pub fn new(things: Vec<Thing>, at: Point3<f64>) -> Self {
        Self { things, at, hinge: None }
    }

    pub(super) fn drag(&self, net: &mut Net, ranking: &Ranking) -> Result<Drag, Error> {
        let drag = match self.hinge {
            Some(hinge) => net.hinge(&self.things, hinge, self.at, ranking),
            None => net.grab(&self.things, self.at, ranking),
        };
        drag.map_err(|mismatch| Error::Invalid(mismatch.to_string()))
    }
}

impl Gesture {
    /// The target of a slide, or the phase of a drive, is its first coordinate.
    pub fn go(&mut self, net: &mut Net, target: Vector3<f64>) -> Result<(), Refusal> {
        match self {
            Self::Slide(_, slide) => return slide.move_to(net, target.x),
            Self::Drive(_, drive) => return drive.move_to(net, target.x),
            Self::Drag(_, drag) => _ = drag.move_to(net, target.into()),
            Self::Proposal(_) => {}
        }
        Ok(())
    }
}

impl Model {
    /// Where the grip of a drag is.
    pub fn grip(&self) -> Option<Point3<f64>> {
        if let Some(Gesture::Drag(_, drag)) = &self.gesture { Some(drag.grip(&self.net)) } else { None }
    }

    /// The steps that the gesture under way replays, or else those that build the whole model.
    pub fn plan(&self) -> Vec<PlannedStep> {
        match &self.gesture {
            Some(Gesture::Slide(_, slide)) => slide.steps(&self.net),
            Some(Gesture::Drag(_, drag)) => drag.steps(&self.net),
            Some(Gesture::Drive(_, drive)) => drive.steps(&self.net),
            Some(Gesture::Proposal(_)) | None => self.net.steps(),
        }
    }

    /// The steps of the drag or slide under way, or else of the last one, unless items have come or gone since.
    pub fn latest_plan(&self) -> Option<Vec<PlannedStep>> {
        self.is_moving().then(|| self.plan()).or_else(|| Some(self.trail.as_ref()?.steps(&self.net)))
    }

    /// The corners that some faces of a faceted solid share.
    pub fn shared_corners(&self, faces: &[Thing]) -> Vec<Thing> {
        let has =
            |face: &Thing, corner: &Thing| self.bindings.facets.get(face).is_some_and(|it| it.corners.contains(corner));
        let corners =
            faces.first().and_then(|face| self.bindings.facets.get(face)).into_iter().flat_map(|it| &it.corners);
        corners.copied().filter(|corner| faces.iter().all(|face| has(face, corner))).collect()
    }

    /// Whether a drag, a slide or a drive is under way.
    pub fn is_moving(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Slide(..) | Gesture::Drag(..) | Gesture::Drive(..)))
    }

    /// What a drag really takes hold of. Where a corner or the edge of a slack face is meant, that is points.
    /// A frame that is tilted by one plane swings as a whole.
    pub(super) fn firmer(&self, hold: &Hold) -> Hold {
        if hold.hinge.is_some() {
            let frames =
                self.bindings.groups.iter().map(|group| Vec::from_iter(group.sides.iter().map(|sides| sides[0])));
            let others = frames.filter(|planes| hold.things.iter().any(|it| planes.contains(it))).flatten();
            let others = others.filter(|&plane| !hold.things.contains(&plane) && !self.net.is_fixed(plane));
            return Hold { things: hold.things.iter().copied().chain(others).collect(), ..hold.clone() };
        }
        let is_slack = |face: &Thing| self.bindings.facets.get(face).is_some_and(|it| it.is_slack);
        let goes_by_corners = hold.things.len() > 2 || hold.things.len() == 2 && hold.things.iter().any(is_slack);
        let corners = Some(self.shared_corners(&hold.things)).filter(|it| goes_by_corners && !it.is_empty());
        let things = corners.unwrap_or_else(|| hold.things.iter().flat_map(|&it| self.with_twins(it)).collect());
        Hold { things, ..hold.clone() }
    }

    /// A side of a loft has a plane from each of its profiles, and stays flat only if they go together.
    fn with_twins(&self, plane: Thing) -> Vec<Thing> {
        let Some(Id::Solid(id)) = self.id_of(plane) else { return vec![plane] };
        let is_loft = matches!(self.bindings.solids[id.0].recipe, Recipe::Loft(_));
        let face = self.bodies[id.0].handles.iter().filter(|_| is_loft).find(|handles| handles.contains(&plane));
        let twins = face.into_iter().flatten().filter(|&&other| other != plane && self.net.frame(other).is_some());
        [plane].into_iter().chain(twins.copied()).collect()
    }

    pub(super) fn grab(&mut self, hold: &Hold) -> Result<(), Error> {
        const ROUNDS_OF_A_FRAME: usize = 1000;
        self.mark_baseline(None);
        let hold = self.firmer(hold);
        let ranking = self.ranking_to_drag(&hold, self.current);
        let drag = hold.drag(&mut self.net, &ranking)?;
        let drag = if self.patience == Duration::MAX { drag } else { drag.giving_up_after(ROUNDS_OF_A_FRAME) };
        self.course = Course::from(drag.grip(&self.net).coords);
        (self.fixings, self.gesture) = (ranking.fixings, Some(Gesture::Drag(hold.things, drag)));
        Ok(())
    }

    pub(super) fn pull(&mut self, pointer: Point3<f64>) -> Result<(), Error> {
        self.grip().ok_or_else(|| Error::Invalid("nothing is being held".into()))?;
        self.travel(pointer.coords).map(drop)
    }

    pub(super) fn slide(&mut self, id: ParamId, value: f64) -> Result<(), Error> {
        self.expect_unread(id)?;
        if !matches!(self.gesture, Some(Gesture::Slide(..))) {
            self.mark_baseline(Some(id));
            let (scalar, ranking) = (self.bindings.params[id.0].scalar, self.ranking_to_set(id));
            self.gesture = Some(Gesture::Slide(id, self.net.slide(scalar, &ranking)));
            (self.course, self.fixings) = (Course::from(Vector3::x() * self.net.value(scalar)), ranking.fixings);
        }
        let moved = self.travel(Vector3::x() * value)?;
        match self.course.stopped_by {
            Some(solid) => Err(self.refused_by_inversion(id, value, solid)),
            None => moved.map_err(|refusal| self.refused(id, value, &refusal)),
        }
    }

    /// Sets a parameter even if it is locked. Moves the net, and leaves the scene as it is.
    pub(super) fn retype(&mut self, id: ParamId, value: f64) -> Result<(), Error> {
        self.expect_unread(id)?;
        let scalar = self.bindings.params[id.0].scalar;
        let was_fixed = self.net.is_fixed(scalar);
        self.net.fix(scalar, false);
        let layout = self.layout;
        let moved = self.slide(id, value).inspect_err(|_| self.cancel()).and_then(|()| self.let_go().map(drop));
        if self.layout == layout {
            self.net.fix(scalar, was_fixed);
        }
        moved
    }

    pub(super) fn release(&mut self) -> Result<(), Error> {
        self.let_go()?.map_or(Ok(()), |label| self.commit(label, Vec::new()))
    }

    pub(super) fn cancel(&mut self) {
        match self.gesture.take() {
            Some(_) if self.end_growth_in_gesture() => self.start_afresh(),
            Some(Gesture::Slide(_, slide)) => slide.cancel(&mut self.net),
            Some(Gesture::Drag(_, drag)) => drag.cancel(&mut self.net),
            Some(Gesture::Drive(_, drive)) => drive.cancel(&mut self.net),
            Some(Gesture::Proposal(proposal)) => self.withdraw(proposal),
            None => {}
        }
    }

    /// Ends the gesture. If it has moved the net, this gives the label of the undo step that is still to be made.
    pub(super) fn let_go(&mut self) -> Result<Option<String>, Error> {
        let has_grown = self.end_growth_in_gesture();
        let (label, trail): (_, Trail) = match self.gesture.take() {
            None => return Ok(None),
            Some(Gesture::Proposal(proposal)) => {
                self.accept(proposal);
                return Ok(None);
            }
            Some(Gesture::Slide(id, slide)) => {
                let value = self.net.value(self.bindings.params[id.0].scalar);
                let trail = match slide.conclude(&mut self.net) {
                    // It has put back a net that lacks the new instances.
                    Err(refusal) if has_grown => {
                        let reason = format!("{}: {refusal}", self.path(id));
                        self.start_afresh();
                        return Err(Error::Refused { reason, culprits: Vec::new() });
                    }
                    concluded => concluded.map_err(|refusal| self.refused(id, value, &refusal))?,
                };
                (format!("Set {}", self.path(id)), trail)
            }
            Some(Gesture::Drive(id, drive)) => {
                self.is_reversed = drive.is_reversed();
                (format!("Drive {}", self.path(id)), drive.conclude(&mut self.net))
            }
            Some(Gesture::Drag(things, drag)) => {
                (format!("Drag {}", self.names_of(&things)), drag.conclude(&mut self.net))
            }
        };
        self.trail = Some(Arc::new(trail));
        Ok(Some(label))
    }
}
