//! Adding, replacing and removing items.

mod apply;
mod removal;
mod shift;
mod shorten;
mod steady;
mod trial;
mod write;

pub use apply::Proposal;
pub use removal::Removal;
pub(super) use removal::Web;
pub use shift::Shortfall;
pub use trial::Trial;

use indexmap::IndexMap;
use nalgebra::Vector3;

use super::scene::{Condition, Entry, Expression, Group, Import, Material, Mode, Motion, Name, Reference, Template};

/// A change to what a model consists of, for [`Command::Amend`](super::Command::Amend). It is made whole or not at all.
///
/// It names items by their paths from the root, as [`Model::reference`](super::Model::reference) gives them. Such paths
/// within its entries are shortened to what a person would write.
#[derive(Clone, Debug, PartialEq)]
pub struct Amendment {
    label: String,
    steps: Vec<(Reference, Step)>,
    values: Vec<(Reference, Expression)>,
    shifts: Vec<(Vec<Reference>, Vector3<f64>)>,
    locks: Vec<Reference>,
    current: Option<Reference>,
    modes: Option<IndexMap<Name, Mode>>,
    motion: Option<Motion>,
    templates: Option<IndexMap<Name, Template>>,
    uses: Option<IndexMap<Name, Import>>,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Put(Entry),
    Remove,
    Paint(Material),
    Label([f64; 2]),
    Hide(bool),
    Suppress(bool),
    Stiffen(bool),
    Frame(Option<Group>),
    Call(Option<Expression>, Option<Condition>),
}

impl Amendment {
    /// One that does nothing yet. The label names its undo step.
    pub fn new(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            steps: Vec::new(),
            values: Vec::new(),
            shifts: Vec::new(),
            locks: Vec::new(),
            current: None,
            modes: None,
            motion: None,
            templates: None,
            uses: None,
        }
    }

    /// Adds an item, or replaces the one of its kind that has this path.
    pub fn put(&mut self, path: &Reference, entry: impl Into<Entry>) -> &mut Self {
        self.push(path, Step::Put(entry.into()))
    }

    /// Removes an item. [`Model::removal`](super::Model::removal) also takes along what depends on it.
    pub fn remove(&mut self, path: &Reference) -> &mut Self {
        self.push(path, Step::Remove)
    }

    /// Gives a solid its material.
    pub fn paint(&mut self, solid: &Reference, material: Material) -> &mut Self {
        self.push(solid, Step::Paint(material))
    }

    /// Says where a dimension's label is shown.
    pub fn label(&mut self, dimension: &Reference, offset: [f64; 2]) -> &mut Self {
        self.push(dimension, Step::Label(offset))
    }

    /// Keeps an item out of the editor's view, or shows it again.
    pub fn hide(&mut self, path: &Reference, is_hidden: bool) -> &mut Self {
        self.push(path, Step::Hide(is_hidden))
    }

    /// Has the model do without an item, or brings it back.
    pub fn suppress(&mut self, path: &Reference, is_suppressed: bool) -> &mut Self {
        self.push(path, Step::Suppress(is_suppressed))
    }

    /// Says whether a feature's priorities decide what gives way in it.
    pub fn stiffen(&mut self, feature: &Reference, is_stiff: bool) -> &mut Self {
        self.push(feature, Step::Stiffen(is_stiff))
    }

    /// Gives a feature its group of points, or takes that away.
    pub fn frame(&mut self, feature: &Reference, group: Option<Group>) -> &mut Self {
        self.push(feature, Step::Frame(group))
    }

    /// Replaces all of the scene's modes.
    pub fn modes(&mut self, modes: IndexMap<Name, Mode>) -> &mut Self {
        self.modes = Some(modes);
        self
    }

    /// Says what drives the scene, and what is traced.
    pub fn motion(&mut self, motion: Motion) -> &mut Self {
        self.motion = Some(motion);
        self
    }

    /// Says how many instances a feature with a template stands for, and while what holds.
    pub fn stop(&mut self, feature: &Reference, count: Option<Expression>, when: Option<Condition>) -> &mut Self {
        self.push(feature, Step::Call(count, when))
    }

    /// Replaces all of the scene's templates.
    pub fn templates(&mut self, templates: IndexMap<Name, Template>) -> &mut Self {
        self.templates = Some(templates);
        self
    }

    /// Replaces all of the files that the scene uses.
    pub fn uses(&mut self, uses: IndexMap<Name, Import>) -> &mut Self {
        self.uses = Some(uses);
        self
    }

    /// Sets a parameter by the edit rule once the items are in place, even if it is locked.
    pub fn set(&mut self, parameter: &Reference, value: Expression) -> &mut Self {
        self.values.push((parameter.clone(), value));
        self
    }

    /// Drags points and planes by the edit rule once the values are set, all by one vector, or as far as they go.
    pub fn shift(&mut self, geometry: &[Reference], by: Vector3<f64>) -> &mut Self {
        self.shifts.push((geometry.to_vec(), by));
        self
    }

    /// Locks a parameter after the values are set.
    pub fn lock(&mut self, parameter: &Reference) -> &mut Self {
        self.locks.push(parameter.clone());
        self
    }

    /// Makes a feature current before the values are set.
    pub fn make_current(&mut self, feature: &Reference) -> &mut Self {
        self.current = Some(feature.clone());
        self
    }

    /// Goes on with all that another does.
    pub fn append(&mut self, other: Self) -> &mut Self {
        self.steps.extend(other.steps);
        self.values.extend(other.values);
        self.shifts.extend(other.shifts);
        self.locks.extend(other.locks);
        self.current = other.current.or(self.current.take());
        self.modes = other.modes.or(self.modes.take());
        self.motion = other.motion.or(self.motion.take());
        self.templates = other.templates.or(self.templates.take());
        self.uses = other.uses.or(self.uses.take());
        self
    }

    /// The items that it puts, in order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (&Reference, &Entry)> {
        self.steps
            .iter()
            .filter_map(|(path, step)| if let Step::Put(entry) = step { Some((path, entry)) } else { None })
    }

    fn push(&mut self, path: &Reference, step: Step) -> &mut Self {
        self.steps.push((path.clone(), step));
        self
    }

    /// Whether the net stays as it is.
    fn only_moves_labels(&self) -> bool {
        let has_more =
            !self.values.is_empty() || !self.locks.is_empty() || self.current.is_some() || self.modes.is_some();
        !has_more
            && self.shifts.is_empty()
            && self.motion.is_none()
            && self.templates.is_none()
            && self.uses.is_none()
            && self.steps.iter().all(|(_, step)| matches!(step, Step::Label(_)))
    }
}
