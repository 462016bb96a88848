//! The scenes that are built in.

use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

use super::atomic::write_atomically;
use super::{Error, parse_scene};
use crate::model::Model;

/// One of the files in `scenes`.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    name: &'static str,
    text: &'static str,
}

impl Example {
    /// Folder by folder, and the longest first, which show the most.
    pub fn all() -> &'static [Self] {
        static SCENES: Dir = include_dir!("$CARGO_MANIFEST_DIR/scenes");
        static ALL: LazyLock<Vec<Example>> = LazyLock::new(|| {
            let scenes = SCENES.files().chain(SCENES.dirs().flat_map(Dir::files));
            let mut scenes =
                Vec::from_iter(scenes.filter(|file| file.path().extension().is_some_and(|it| it == "ron")));
            scenes.sort_by_key(|file| (file.path().parent(), std::cmp::Reverse(file.contents().len()), file.path()));
            let example = |file: &'static include_dir::File| {
                Some(Example { name: file.path().file_stem()?.to_str()?, text: file.contents_utf8()? })
            };
            scenes.into_iter().filter_map(example).collect()
        });
        &ALL
    }

    /// That of its file, without the extension.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its file says.
    pub fn text(&self) -> &'static str {
        self.text
    }

    /// Its name as a heading.
    pub fn title(&self) -> String {
        let (first, rest) = self.name.split_at_checked(1).unwrap_or_default();
        first.to_uppercase() + &rest.replace('_', " ")
    }

    /// The comment that its file starts with.
    pub fn about(&self) -> String {
        Vec::from_iter(self.text.lines().map_while(|line| line.strip_prefix("// "))).join(" ").replace('`', "\"")
    }

    /// Saves it as it is built in.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. The old one is then left as it was.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        write_atomically(path, |writer| writer.write_all(self.text.as_bytes())).map_err(|fault| fault.in_file(path))
    }

    /// Opens it.
    ///
    /// # Errors
    ///
    /// Only if it was built in with a mistake.
    pub fn model(&self) -> Result<Model, Error> {
        let (scene, source) = parse_scene(self.text, self.name.as_ref())?;
        Model::new(scene).map_err(|fault| source.blame(&fault.site, &fault))
    }
}
