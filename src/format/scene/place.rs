//! Decides which entry of the text to be written each remark goes with.

use std::borrow::Cow;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::outline::{Entry, Outline};
use super::role::{BODY, FEATURES, MODEL, Role, TEMPLATES};
use super::token::{Kind, Tokens};
use crate::format::decode::with_plain_line_ends;
use crate::model::scene::{Feature, Placement, Remark, Scene};

/// Well-formed comments by the index of their entry. An empty one is a blank line.
#[derive(Default)]
pub(super) struct Notes(BTreeMap<usize, Vec<(Placement, String)>>);

impl Notes {
    pub fn at(&self, entry: Entry<'_>, placement: Placement) -> impl Iterator<Item = &str> {
        let notes = self.0.get(&entry.index()).into_iter().flatten();
        notes.filter(move |(own, _)| *own == placement).map(|(_, text)| text.as_str())
    }

    /// Whether there is a comment between the entry's brackets.
    pub fn any_inside(&self, entry: Entry<'_>) -> bool {
        let own = self.at(entry, Placement::Opening).chain(self.at(entry, Placement::Within));
        let deeper = self.0.range(entry.descendants()).flat_map(|(_, notes)| notes).map(|(_, text)| text.as_str());
        own.chain(deeper).any(|text| !text.is_empty())
    }
}

/// Places every remark of `scene` in `outline`, which is that scene without comments.
pub(super) fn place_remarks(scene: &Scene, outline: &Outline) -> Notes {
    let mut placer = Placer::default();
    for remark in &scene.remarks {
        placer.place(remark, outline.root(), Role::Scene);
    }
    if let Some(model) = outline.root().child(MODEL) {
        placer.place_feature(&scene.model, model);
    }
    let entries = outline.root().child(TEMPLATES).into_iter().flat_map(Entry::children);
    for (template, body) in scene.templates.values().zip(entries.filter_map(|entry| entry.child(BODY))) {
        placer.place_feature(&template.body, body);
    }
    placer.notes
}

#[derive(Default)]
struct Placer<'a> {
    notes: Notes,
    /// The children of the entries searched so far, since every one of many thousand items may have a comment.
    children: HashMap<usize, HashMap<Cow<'a, str>, Entry<'a>>>,
}

impl<'a> Placer<'a> {
    fn place_feature(&mut self, feature: &Feature, entry: Entry<'a>) {
        for remark in &feature.remarks {
            self.place(remark, entry, Role::Feature);
        }
        let entries = entry.child(FEATURES).into_iter().flat_map(Entry::children);
        for (feature, entry) in feature.features.values().zip(entries) {
            self.place_feature(feature, entry);
        }
    }

    fn place(&mut self, remark: &Remark, owner: Entry<'a>, owner_role: Role) {
        let (mut entry, mut role, mut item) = (owner, owner_role, None);
        let mut found = true;
        for step in &remark.anchor {
            let Some(child) = self.child(entry, step) else {
                found = false;
                break;
            };
            (entry, role) = (child, role.of_child(child));
            item = item.or((role == Role::Item).then_some(child));
        }
        let needs_brackets = matches!(remark.placement, Placement::Opening | Placement::Within);
        let (entry, placement) = match item {
            _ if found && (!needs_brackets || entry.closing_bracket().is_some()) => (entry, remark.placement),
            // A blank line means nothing without its entry.
            _ if remark.text.trim().is_empty() => return,
            Some(item) => (item, Placement::Above),
            None => (entry, Placement::Within),
        };
        let notes = self.notes.0.entry(entry.index()).or_default();
        notes.extend(as_comments(&remark.text).into_iter().map(|comment| (placement, comment)));
    }

    fn child(&mut self, parent: Entry<'a>, name: &str) -> Option<Entry<'a>> {
        self.children.entry(parent.index()).or_insert_with(|| parent.named_children().collect()).get(name).copied()
    }
}

/// Text that is not exactly one comment becomes line comments, so that it can never be read as part of the scene.
fn as_comments(text: &str) -> Vec<String> {
    let text = with_plain_line_ends(text.trim());
    let is_comment =
        Tokens::new(&text).next().is_some_and(|token| token.kind == Kind::Comment && token.of(&text) == text);
    if is_comment || text.is_empty() {
        return vec![text];
    }
    let commented = |line: &str| if line.starts_with("//") { line.to_owned() } else { format!("// {line}") };
    text.lines().map(|line| commented(line).trim_end().to_owned()).collect()
}
