//! The other files whose templates a scene uses.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::{Source, parse};
use crate::format::decode::read_text;
use crate::format::error::{Error, Fault};
use crate::model::scene::{Import, Scene};

const DEEPEST: usize = 32;

/// Reads each file once, however many use it.
#[derive(Default)]
pub(super) struct Reader {
    /// The files that are being read, each for the one before it.
    open: Vec<PathBuf>,
    read: HashMap<PathBuf, Arc<Scene>>,
}

/// Reads a scene file for its templates. The way there is written when the scene that uses it is saved.
///
/// # Errors
///
/// As [`read_scene`](super::read_scene).
pub fn read_import(path: &Path) -> Result<Import, Error> {
    let (scene, _) = Reader::default().scene(path)?;
    Ok(Import { path: String::new(), found: Some((whole(path), Arc::new(scene))) })
}

impl Reader {
    pub fn scene(&mut self, path: &Path) -> Result<(Scene, Source), Error> {
        let (mut scene, source) = read_text(path).and_then(|text| parse(text, path)).map_err(|it| it.in_file(path))?;
        self.open.push(whole(path));
        let folder = self.open[self.open.len() - 1].with_file_name("");
        for (name, import) in &mut scene.uses {
            let file = whole(&folder.join(import.path.replace('\\', "/")));
            let lent = self.lender(&file).map_err(|cause| source.blame_import(name.as_str(), cause))?;
            import.found = Some((file, lent));
        }
        self.open.pop();
        Ok((scene, source))
    }

    fn lender(&mut self, file: &Path) -> Result<Arc<Scene>, String> {
        if let Some(at) = self.open.iter().position(|open| open == file) {
            let way = Vec::from_iter(self.open[at..].iter().chain([&self.open[at]]).map(|file| name_of(file)));
            return Err(format!("a file cannot use itself: {}", way.join(" uses ")));
        }
        if self.open.len() > DEEPEST {
            return Err(format!("files use each other over {DEEPEST} deep"));
        }
        if !self.read.contains_key(file) {
            let (scene, _) = self.scene(file).map_err(|error| error.to_string())?;
            self.read.insert(file.to_owned(), Arc::new(scene));
        }
        Ok(self.read[file].clone())
    }
}

/// A scene whose paths lead from another file to the same places. Those that do already stay as they are written.
pub(super) fn rebased(scene: &Scene, file: &Path) -> Result<Scene, Fault> {
    let (mut scene, file) = (scene.clone(), whole(file));
    let folder = file.with_file_name("");
    for import in scene.uses.values_mut() {
        match &import.found {
            Some(found) if leads_to(found, &file) => {
                return Err(Fault::new("the scene is not saved: it uses the templates in this very file"));
            }
            Some((target, _)) if import.path.is_empty() || whole(&folder.join(&import.path)) != *target => {
                import.path = way_between(&folder, target);
            }
            _ => {}
        }
    }
    Ok(scene)
}

fn leads_to((found, scene): &(PathBuf, Arc<Scene>), file: &Path) -> bool {
    found == file || scene.uses.values().filter_map(|import| import.found.as_ref()).any(|next| leads_to(next, file))
}

fn way_between(folder: &Path, target: &Path) -> String {
    match folder.components().zip(target.components()).take_while(|(a, b)| a == b).count() {
        0 => target.display().to_string(),
        shared => {
            let steps = folder.components().skip(shared).map(|_| Component::ParentDir);
            let steps = steps.chain(target.components().skip(shared));
            Vec::from_iter(steps.map(|step| step.as_os_str().to_string_lossy())).join("/")
        }
    }
}

/// Without links and detours, also for a file that is not there yet.
fn whole(path: &Path) -> PathBuf {
    let beside = || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(beside).unwrap_or_else(|| path.to_owned())
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}
