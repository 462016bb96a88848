//! Writes an amendment into a scene.

use std::collections::HashSet;

use super::{Amendment, Step};
use crate::model::error::{Error, quoted};
use crate::model::patch::{Patch, Slot};
use crate::model::scene::{Entry, Feature, Material, Name, Reference, Scene};

impl Amendment {
    /// Changes a scene, and adds what undoes that to `patches`, also if it fails half way.
    pub(super) fn write(&self, scene: &mut Scene, patches: &mut Vec<Patch>) -> Result<(), Error> {
        let mut saved_shells = HashSet::new();
        for (path, step) in &self.steps {
            let (owner, name) = path.split();
            let is_own = matches!(step, Step::Stiffen(_) | Step::Frame(_));
            let owner = if is_own { path.clone() } else { owner };
            let feature = scene.feature_mut(&owner).filter(|it| is_own || matches!(step, Step::Put(_)) || it.has(name));
            let feature = feature.ok_or_else(|| Error::Invalid(format!("there is no {}", quoted(path.as_str()))))?;
            if !matches!(step, Step::Put(_)) && saved_shells.insert(owner.clone()) {
                patches.push(Patch::Shell(owner, Box::new(feature.shell())));
            }
            step.write_shell(feature, name);
            for mut slot in step.slots() {
                let adds = slot.is_filled();
                slot.swap(feature, name);
                patches.extend((adds || slot.is_filled()).then(|| Patch::Splice(path.clone(), slot)));
            }
        }
        patches.extend(self.modes.clone().map(|modes| Patch::Modes(std::mem::replace(&mut scene.modes, modes))));
        Ok(())
    }

    /// The items that it removes.
    pub(super) fn removed(&self) -> impl Iterator<Item = &Reference> {
        let is_put_back = |path: &Reference| self.entries().any(|(other, _)| other == path);
        self.steps.iter().filter(move |(path, step)| *step == Step::Remove && !is_put_back(path)).map(|(path, _)| path)
    }
}

impl Step {
    fn slots(&self) -> Vec<Slot> {
        const END: usize = usize::MAX;
        match self.clone() {
            Self::Put(Entry::Parameter(item)) => vec![Slot::Param(Some((END, item)))],
            Self::Put(Entry::Geometry(item)) => vec![Slot::Geometry(Some((END, item)))],
            Self::Put(Entry::Constraint(item)) => vec![Slot::Constraint(Some((END, item)))],
            Self::Put(Entry::Solid(item)) => vec![Slot::Solid(Some((END, item)))],
            Self::Put(Entry::Feature(item)) => vec![Slot::Feature(Box::new(Some((END, *item))))],
            Self::Remove => vec![
                Slot::Param(None),
                Slot::Geometry(None),
                Slot::Constraint(None),
                Slot::Solid(None),
                Slot::Feature(Box::new(None)),
            ],
            _ => Vec::new(),
        }
    }

    fn write_shell(&self, feature: &mut Feature, name: &str) {
        let list = |names: &mut Vec<Name>, is_listed: bool| {
            names.retain(|listed| listed.as_str() != name);
            names.extend(is_listed.then(|| name.into()));
        };
        match *self {
            Self::Put(_) => {}
            Self::Remove => feature.forget(name),
            Self::Paint(material) if material == Material::default() => _ = feature.materials.shift_remove(name),
            Self::Paint(material) => _ = feature.materials.insert(name.into(), material),
            Self::Label(offset) => _ = feature.labels.insert(name.into(), offset),
            Self::Hide(is_hidden) => list(&mut feature.hidden, is_hidden),
            Self::Suppress(is_suppressed) => list(&mut feature.suppressed, is_suppressed),
            Self::Stiffen(is_stiff) => feature.stiff = is_stiff,
            Self::Frame(ref group) => feature.frame.clone_from(group),
        }
    }
}
