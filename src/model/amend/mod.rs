//! Adding, replacing and removing items.

mod apply;
mod removal;
mod shorten;
mod steady;

pub use apply::{Proposal, Trial};
pub use removal::Removal;

use super::error::{Error, quoted};
use super::patch::{Patch, Slot};
use super::scene::{Entry, Expression, Material, Reference, Scene};

/// A change to what a model consists of, for [`Command::Amend`](super::Command::Amend). It is made whole or not at all.
///
/// It names items by their paths from the root, as [`Model::reference`](super::Model::reference) gives them. Such paths
/// within its entries are shortened to what a person would write.
#[derive(Clone, Debug, PartialEq)]
pub struct Amendment {
    label: String,
    steps: Vec<(Reference, Step)>,
    values: Vec<(Reference, Expression)>,
    locks: Vec<Reference>,
    current: Option<Reference>,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Put(Entry),
    Remove,
    Paint(Material),
    Label([f64; 2]),
}

impl Amendment {
    /// One that does nothing yet. The label names its undo step.
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), steps: Vec::new(), values: Vec::new(), locks: Vec::new(), current: None }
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

    /// Sets a parameter by the edit rule once the items are in place, even if it is locked.
    pub fn set(&mut self, parameter: &Reference, value: Expression) -> &mut Self {
        self.values.push((parameter.clone(), value));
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
        self.locks.extend(other.locks);
        self.current = other.current.or(self.current.take());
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
        let has_more = !self.values.is_empty() || !self.locks.is_empty() || self.current.is_some();
        !has_more && self.steps.iter().all(|(_, step)| matches!(step, Step::Label(_)))
    }

    /// Changes a scene, and adds what undoes that to `patches`, also if it fails half way.
    fn write(&self, scene: &mut Scene, patches: &mut Vec<Patch>) -> Result<(), Error> {
        const END: usize = usize::MAX;
        for (path, step) in &self.steps {
            let (owner, name) = path.split();
            let feature = scene.feature_mut(&owner).filter(|it| matches!(step, Step::Put(_)) || it.has(name));
            let feature = feature.ok_or_else(|| Error::Invalid(format!("there is no {}", quoted(path.as_str()))))?;
            let slots = match step.clone() {
                Step::Put(Entry::Parameter(item)) => vec![Slot::Param(Some((END, item)))],
                Step::Put(Entry::Geometry(item)) => vec![Slot::Geometry(Some((END, item)))],
                Step::Put(Entry::Constraint(item)) => vec![Slot::Constraint(Some((END, item)))],
                Step::Put(Entry::Solid(item)) => vec![Slot::Solid(Some((END, item)))],
                Step::Put(Entry::Feature(item)) => vec![Slot::Feature(Box::new(Some((END, *item))))],
                Step::Paint(material) => {
                    vec![Slot::Material((material != Material::default()).then_some((END, material)))]
                }
                Step::Label(offset) => vec![Slot::Label(Some((END, offset)))],
                Step::Remove => vec![
                    Slot::Param(None),
                    Slot::Geometry(None),
                    Slot::Constraint(None),
                    Slot::Solid(None),
                    Slot::Feature(Box::new(None)),
                    Slot::Material(None),
                    Slot::Label(None),
                    Slot::Priority(None),
                ],
            };
            for mut slot in slots {
                let adds = slot.is_filled();
                slot.swap(feature, name);
                patches.extend((adds || slot.is_filled()).then(|| Patch::Splice(path.clone(), slot)));
            }
        }
        Ok(())
    }
}
