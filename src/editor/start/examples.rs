//! The scenes that are built in.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

use crate::format::{self, parse_scene};
use crate::model::Model;

#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub name: &'static str,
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

    pub fn title(&self) -> String {
        let (first, rest) = self.name.split_at_checked(1).unwrap_or_default();
        first.to_uppercase() + &rest.replace('_', " ")
    }

    /// The comment that its file starts with.
    pub fn about(&self) -> String {
        Vec::from_iter(self.text.lines().map_while(|line| line.strip_prefix("// "))).join(" ")
    }

    pub fn model(&self) -> Result<Model, format::Error> {
        let (scene, source) = parse_scene(self.text, self.name.as_ref())?;
        Model::new(scene).map_err(|fault| source.blame(&fault.site, &fault))
    }
}
