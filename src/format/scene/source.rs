//! Turns places in a scene into lines of its file.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use super::literal::unquote;
use super::outline::{Entry, Outline};
use super::role::{BODY, FEATURES, MODEL, TEMPLATES};
use super::token::{Kind, Tokens};
use crate::format::error::{Error, Fault, line_at};
use crate::model::scene::{Section, Site};

/// Where things stood in the file that a scene was read from.
pub struct Source {
    file: PathBuf,
    outline: Outline,
}

impl Source {
    pub(super) fn new(file: &Path, outline: Outline) -> Self {
        Self { file: file.to_owned(), outline }
    }

    /// The line of the site's text, counted from 1. Failing that, it is the line of its entry, section or feature.
    ///
    /// Each call searches the file, so this is meant for messages and not for every item.
    pub fn line(&self, site: &Site) -> Option<usize> {
        let mut nearest: Option<Entry<'_>> = None;
        for step in steps_to(site) {
            match nearest.unwrap_or(self.outline.root()).child(step) {
                Some(child) => nearest = Some(child),
                None => return nearest.map(Entry::line),
            }
        }
        let entry = nearest?;
        Some(site.text.as_ref().and_then(|text| self.line_of_text(entry, text)).unwrap_or_else(|| entry.line()))
    }

    /// An error that names the file and the site's line.
    pub fn blame(&self, site: &Site, cause: impl Display) -> Error {
        Fault { line: self.line(site), ..Fault::new(cause) }.in_file(&self.file)
    }

    /// The same for the line that names another file.
    pub(super) fn blame_import(&self, name: &str, cause: impl Display) -> Error {
        let line = self.outline.root().child("uses").and_then(|uses| uses.child(name)).map(Entry::line);
        Fault { line, ..Fault::new(cause) }.in_file(&self.file)
    }

    /// Prefers a string that is `wanted` to one that only contains it, as `"-roof"` does `roof`.
    fn line_of_text(&self, entry: Entry<'_>, wanted: &str) -> Option<usize> {
        let text = self.outline.text();
        let mut strings = Tokens::within(text, entry.value_range())
            .filter(|token| token.kind == Kind::Quoted)
            .map(|token| (token.start, unquote(token.of(text))));
        let exact = strings.clone().find(|(_, string)| string == wanted);
        let (offset, _) = exact.or_else(|| strings.find(|(_, string)| string.contains(wanted)))?;
        Some(line_at(text, offset))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Source").field("file", &self.file).finish_non_exhaustive()
    }
}

fn steps_to(site: &Site) -> Vec<&str> {
    let mut steps = Vec::new();
    if !matches!(site.section, Section::Unit | Section::CameFrom | Section::Modes | Section::Motion) {
        steps.extend(site.template.as_ref().map_or(vec![MODEL], |name| vec![TEMPLATES, name.as_str(), BODY]));
        steps.extend(site.feature.iter().flat_map(|name| [FEATURES, name.as_str()]));
    }
    steps.push(field_of(site.section));
    steps.extend(site.name.as_ref().map(|name| name.as_str()));
    steps
}

fn field_of(section: Section) -> &'static str {
    match section {
        Section::Unit => "unit",
        Section::CameFrom => "came_from",
        Section::Modes => "modes",
        Section::Motion => "motion",
        Section::Frame => "frame",
        Section::Hidden => "hidden",
        Section::Suppressed => "suppressed",
        Section::Template => "template",
        Section::With => "with",
        Section::Count => "count",
        Section::When => "when",
        Section::SketchOn => "sketch_on",
        Section::Params => "params",
        Section::Priority => "priority",
        Section::Geometry => "geometry",
        Section::Constraints => "constraints",
        Section::Solids => "solids",
        Section::Materials => "materials",
        Section::Features => FEATURES,
    }
}
