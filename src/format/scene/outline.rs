//! The entries of a text and where they stand, without their meaning.

use std::borrow::Cow;
use std::iter;
use std::ops::Range;

use super::literal::unquote;
use super::token::{Token, Tokens};
use crate::format::error::{Fault, line_at};

/// A text with its tree of entries.
pub(super) struct Outline {
    text: String,
    /// In written order, so that what is inside an entry follows it.
    spans: Vec<Span>,
}

/// The byte offsets of an entry. They are narrow because a large scene has millions.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: u32,
    /// The same as `start` if there is no key.
    pub value_start: u32,
    pub end: u32,
    /// The index of the first span that is not inside this one.
    pub next: u32,
}

impl Outline {
    pub fn new(text: String, spans: Vec<Span>) -> Self {
        Self { text, spans }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn root(&self) -> Entry<'_> {
        Entry { outline: self, index: 0 }
    }

    /// Every entry, in written order.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        (0..self.spans.len()).map(|index| Entry { outline: self, index })
    }
}

/// A value with its key, if it has one: `at: (0, 0)`, `"a": Point2(...)` or `0`.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    outline: &'a Outline,
    index: usize,
}

impl<'a> Entry<'a> {
    /// Its number in written order.
    pub fn index(self) -> usize {
        self.index
    }

    /// The numbers of all entries inside it, at any depth.
    pub fn descendants(self) -> Range<usize> {
        self.index + 1..self.span().next as usize
    }

    /// Where it stands in the text.
    pub fn range(self) -> Range<usize> {
        self.span().start as usize..self.span().end as usize
    }

    pub fn value_range(self) -> Range<usize> {
        self.span().value_start as usize..self.span().end as usize
    }

    pub fn line(self) -> usize {
        line_at(&self.outline.text, self.range().start)
    }

    pub fn fault(self, cause: impl std::fmt::Display) -> Fault {
        Fault::at(&self.outline.text, self.range().start, cause)
    }

    /// Its key as written.
    pub fn key(self) -> Option<&'a str> {
        let has_key = self.span().start != self.span().value_start;
        has_key.then(|| self.first_token().of(&self.outline.text))
    }

    /// Its value as written.
    pub fn value(self) -> &'a str {
        &self.outline.text[self.value_range()]
    }

    /// The bracket that its value ends with.
    pub fn closing_bracket(self) -> Option<char> {
        self.value().chars().next_back().filter(|last| matches!(last, ')' | ']' | '}'))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let Range { start: mut index, end } = self.descendants();
        iter::from_fn(move || {
            let child = (index < end).then_some(Self { index, ..self })?;
            index = child.descendants().end;
            Some(child)
        })
    }

    /// Its children with what identifies them across edits: the key, the text in a list, or else the position.
    pub fn named_children(self) -> impl Iterator<Item = (Cow<'a, str>, Self)> {
        let is_list = self.closing_bracket() == Some(']');
        self.children().enumerate().map(move |(position, child)| {
            let listed = || Some(child.value()).filter(|value| is_list && value.ends_with(['"', '#']));
            (child.key().or_else(listed).map_or_else(|| position.to_string().into(), unquote), child)
        })
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.named_children().find(|(child_name, _)| child_name == name).map(|(_, child)| child)
    }

    fn first_token(self) -> Token {
        Tokens::within(&self.outline.text, self.range()).next_code()
    }

    fn span(self) -> Span {
        self.outline.spans[self.index]
    }
}
