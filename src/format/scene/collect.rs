//! Finds the comments and blank lines of a text, and hands each to the feature it was written in.

use std::borrow::Cow;
use std::ops::Range;

use super::outline::{Entry, Outline};
use super::role::{MODEL, Role};
use super::token::{Kind, Token, Tokens};
use crate::model::scene::{Feature, Placement, Remark, Scene};

/// Gives `scene`, which was read from `outline`, its remarks.
pub(super) fn collect_remarks(outline: &Outline, scene: &mut Scene) {
    let (text, root) = (outline.text(), outline.root());
    let mut collector = Collector { text, anchor: Vec::new(), remarks: Vec::new() };
    collector.add(Placement::Above, Gap::new(text, 0..root.range().start).without_first_blank().leading);
    collector.entry(root, Role::Scene, Holder::Scene(scene));
    let footer = Gap::new(text, root.range().end..text.len()).without_last_blank();
    collector.add(Placement::Beside, footer.trailing);
    collector.add(Placement::Below, footer.leading);
    scene.remarks = collector.remarks;
}

/// What an entry is, or else what any feature inside it is found from.
enum Holder<'s> {
    Scene(&'s mut Scene),
    Feature(&'s mut Feature),
    None,
}

impl Holder<'_> {
    fn of_child(&mut self, role: Role, name: &str) -> Holder<'_> {
        let feature = match (self, role) {
            (Self::Scene(scene), Role::Scene) => {
                return if name == MODEL { Holder::Feature(&mut scene.model) } else { Holder::Scene(scene) };
            }
            (Self::Scene(scene), Role::Templates) => scene.templates.get_mut(name).map(|template| &mut template.body),
            (Self::Feature(parent), Role::Features) => parent.features.get_mut(name),
            (Self::Feature(feature), _) => Some(&mut **feature),
            _ => None,
        };
        feature.map_or(Holder::None, Holder::Feature)
    }
}

/// Gathers the remarks of one feature, or of the scene.
struct Collector<'a> {
    text: &'a str,
    /// The way to the entry that is being visited.
    anchor: Vec<Cow<'a, str>>,
    remarks: Vec<Remark>,
}

impl<'a> Collector<'a> {
    fn entry(&mut self, entry: Entry<'a>, role: Role, holder: Holder) {
        let written = &self.text[entry.range()];
        if role == Role::Item && !written.contains('/') {
            return;
        }
        let opening = Tokens::within(self.text, entry.range()).find(|token| token.kind == Kind::Open);
        let Some(opening) = opening.filter(|_| role != Role::Item || written.contains('\n')) else {
            let placement = if written.contains('\n') { Placement::Above } else { Placement::Beside };
            return self.add(placement, comments(self.text, entry.range()));
        };
        self.add(Placement::Above, comments(self.text, entry.range().start..opening.start));
        match holder {
            Holder::Feature(feature) if role == Role::Feature => {
                let mut inner = Self { text: self.text, anchor: Vec::new(), remarks: Vec::new() };
                inner.inside(entry, opening, role, Holder::Feature(feature));
                feature.remarks = inner.remarks;
            }
            holder => self.inside(entry, opening, role, holder),
        }
    }

    fn inside(&mut self, entry: Entry<'a>, opening: Token, role: Role, mut holder: Holder) {
        let text = self.text;
        let gap = |start: usize, next: Option<Entry<'_>>| {
            let gap = Gap::new(text, start..next.map_or(entry.range().end - 1, |next| next.range().start));
            if next.is_none() { gap.without_last_blank() } else { gap.before_entry() }
        };
        let mut before = gap(opening.end, entry.children().next()).without_first_blank();
        self.add(Placement::Opening, before.trailing);
        let mut children = entry.named_children().peekable();
        while let Some((name, child)) = children.next() {
            let inner = holder.of_child(role, &name);
            self.anchor.push(name);
            self.add(Placement::Above, before.leading);
            self.entry(child, role.of_child(child), inner);
            before = gap(child.range().end, children.peek().map(|&(_, next)| next));
            self.add(Placement::Beside, before.trailing);
            self.anchor.pop();
        }
        self.add(Placement::Within, before.leading);
    }

    fn add(&mut self, placement: Placement, texts: impl IntoIterator<Item = &'a str>) {
        for text in texts {
            let anchor = self.anchor.iter().map(|step| step.to_string()).collect();
            self.remarks.push(Remark { anchor, placement, text: text.trim_end().to_owned() });
        }
    }
}

fn comments(text: &str, range: Range<usize>) -> impl Iterator<Item = &str> {
    Tokens::within(text, range).filter(|token| token.kind == Kind::Comment).map(|token| token.of(text))
}

/// The comments between two entries or brackets.
#[derive(Default)]
struct Gap<'a> {
    /// Those on the line of what came before.
    trailing: Vec<&'a str>,
    /// The others, with an empty text for each run of blank lines.
    leading: Vec<&'a str>,
    /// Whether what follows is on a later line.
    line_ended: bool,
}

impl<'a> Gap<'a> {
    fn new(text: &'a str, range: Range<usize>) -> Self {
        // Nothing comes before the start of the file.
        let mut gap = Self { line_ended: range.start == 0, ..Self::default() };
        let mut offset = range.start;
        for token in Tokens::within(text, range.clone()) {
            gap.pass_space(&text[offset..token.start]);
            if token.kind == Kind::Comment {
                if gap.line_ended { &mut gap.leading } else { &mut gap.trailing }.push(token.of(text));
            }
            offset = token.end;
        }
        gap.pass_space(&text[offset..range.end]);
        gap
    }

    fn pass_space(&mut self, space: &str) {
        let line_ends = space.bytes().filter(|&byte| byte == b'\n').count();
        self.line_ended |= line_ends > 0;
        if line_ends > 1 && self.leading.last() != Some(&"") {
            self.leading.push("");
        }
    }

    /// In `"a": 1, /* why */ "b": 2`, the comment is about `b`.
    fn before_entry(mut self) -> Self {
        if !self.line_ended {
            self.leading = std::mem::take(&mut self.trailing);
        }
        self
    }

    fn without_first_blank(mut self) -> Self {
        if self.leading.first() == Some(&"") {
            self.leading.remove(0);
        }
        self
    }

    fn without_last_blank(mut self) -> Self {
        self.leading.pop_if(|line| line.is_empty());
        self
    }
}
