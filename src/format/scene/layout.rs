//! The one layout of a saved scene: a line for each item, so that one changed value changes one line.

use std::iter;

use super::literal::respell;
use super::outline::{Entry, Outline};
use super::place::Notes;
use super::role::Role;
use crate::model::scene::Placement;

const INDENT: &str = "    ";

/// Lays out text that `ron` wrote without any space.
pub(super) fn lay_out(outline: &Outline, notes: &Notes) -> String {
    let mut page = Page { notes, text: String::new(), depth: 0, spacing: Spacing::Start };
    page.entry(outline.root(), Role::Scene);
    page.text + "\n"
}

struct Page<'a> {
    notes: &'a Notes,
    /// The last line is not ended yet.
    text: String,
    depth: usize,
    spacing: Spacing,
}

/// What comes before the next line.
#[derive(Clone, Copy, PartialEq)]
enum Spacing {
    /// It is the first in the file or in its brackets, where a blank line has nothing to separate.
    Start,
    Tight,
    BlankLine,
}

impl Page<'_> {
    fn entry(&mut self, entry: Entry<'_>, role: Role) {
        self.own_lines(entry, Placement::Above);
        self.new_line();
        // An item is spread over lines only for the sake of comments on its parts.
        if (role != Role::Item && !entry.descendants().is_empty()) || self.notes.any_inside(entry) {
            self.spread(entry, role);
        } else {
            self.inline(entry);
        }
        if role != Role::Scene {
            self.text.push(',');
        }
        self.end_of_line(entry, Placement::Beside);
        self.own_lines(entry, Placement::Below);
    }

    fn spread(&mut self, entry: Entry<'_>, role: Role) {
        self.head(entry);
        self.depth += 1;
        self.spacing = Spacing::Start;
        self.end_of_line(entry, Placement::Opening);
        for child in entry.children() {
            self.entry(child, role.of_child(child));
        }
        self.own_lines(entry, Placement::Within);
        self.depth -= 1;
        self.spacing = Spacing::Tight;
        self.new_line();
        self.text.extend(entry.closing_bracket());
    }

    fn inline(&mut self, entry: Entry<'_>) {
        self.head(entry);
        for (position, child) in entry.children().enumerate() {
            if position > 0 {
                self.text.push_str(", ");
            }
            self.inline(child);
        }
        self.text.extend(entry.closing_bracket());
    }

    /// The key, and the value up to its opening bracket.
    fn head(&mut self, entry: Entry<'_>) {
        if let Some(key) = entry.key() {
            self.text.extend([&respell(key), ": "]);
        }
        let value = entry.value();
        match entry.closing_bracket().and_then(|_| value.find(['(', '[', '{'])) {
            Some(opening) => self.text.push_str(&value[..=opening]),
            None => self.text.push_str(&respell(value)),
        }
    }

    fn own_lines(&mut self, entry: Entry<'_>, placement: Placement) {
        for comment in self.notes.at(entry, placement) {
            if !comment.is_empty() {
                self.new_line();
                self.text.push_str(comment);
            } else if self.spacing == Spacing::Tight {
                self.spacing = Spacing::BlankLine;
            }
        }
    }

    fn end_of_line(&mut self, entry: Entry<'_>, placement: Placement) {
        // A line comment would swallow whatever came after it.
        let mut line_is_full = false;
        for comment in self.notes.at(entry, placement).filter(|comment| !comment.is_empty()) {
            if line_is_full {
                self.new_line();
            } else {
                self.text.push(' ');
            }
            self.text.push_str(comment);
            line_is_full |= comment.starts_with("//");
        }
    }

    fn new_line(&mut self) {
        if !self.text.is_empty() {
            self.text.push_str(if self.spacing == Spacing::BlankLine { "\n\n" } else { "\n" });
        }
        self.text.extend(iter::repeat_n(INDENT, self.depth));
        self.spacing = Spacing::Tight;
    }
}
