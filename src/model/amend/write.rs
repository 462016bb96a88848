//! Writes an amendment into a scene.

use foldhash::HashSet;

use super::{Amendment, Step};
use crate::model::error::{Error, quoted};
use crate::model::patch::{Patch, Slot, reach};
use crate::model::scene::{Feature, Material, Name, Reference, Scene};

impl Amendment {
    /// Changes a scene, and adds what undoes that to `patches`, also if it fails half way.
    pub(super) fn write(&self, scene: &mut Scene, patches: &mut Vec<Patch>) -> Result<(), Error> {
        let mut saved_shells = HashSet::default();
        for (path, step) in &self.steps {
            let (owner, name) = path.split();
            let is_own = matches!(step, Step::Stiffen(_) | Step::Frame(_) | Step::Call(..));
            let owner = if is_own { path.clone() } else { owner };
            // An instance has items that are not written.
            let needs_item =
                *step == Step::Remove || !is_own && !matches!(step, Step::Put(_)) && !scene.is_in_instance(&owner);
            let feature = reach(scene, &owner, patches).filter(|it| !needs_item || it.has(name));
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
        patches.extend(self.motion.clone().map(|motion| Patch::Motion(std::mem::replace(&mut scene.motion, motion))));
        patches
            .extend(self.templates.clone().map(|all| Patch::Templates(std::mem::replace(&mut scene.templates, all))));
        patches.extend(self.uses.clone().map(|all| Patch::Uses(std::mem::replace(&mut scene.uses, all))));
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
        match self {
            Self::Put(entry) => vec![Slot::last(entry.clone())],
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
            Self::Call(ref count, ref when) => (feature.count, feature.when) = (count.clone(), when.clone()),
            Self::Frame(ref group) => feature.frame.clone_from(group),
        }
    }
}
