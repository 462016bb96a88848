//! Rewrites the names and bare numbers of a text, and leaves the rest as it was typed.

use std::ops::Range;

use super::parser::Parser;

/// An expression or a statement. One that makes no sense has no names and no numbers.
pub(crate) struct Phrase<'a> {
    text: &'a str,
    names: Vec<Range<usize>>,
    /// Where each number without a unit ends.
    pub bare_ends: Vec<usize>,
}

impl<'a> Phrase<'a> {
    pub fn new(text: &'a str) -> Self {
        let read = |is_statement: bool| {
            let mut parser = Parser::new(text).ok()?;
            if is_statement { parser.statement().map(drop) } else { parser.sum() }.ok()?;
            let spans = (parser.name_spans.clone(), parser.bare_ends.clone());
            parser.finish().ok().map(|_| spans)
        };
        let (names, bare_ends) = read(false).or_else(|| read(true)).unwrap_or_default();
        Self { text, names, bare_ends }
    }

    /// The paths of its parameters, as often as they come.
    pub fn names(&self) -> Vec<&'a str> {
        self.names.iter().map(|span| &self.text[span.clone()]).collect()
    }

    pub fn renamed(&self, mut new: impl FnMut(&str) -> String) -> String {
        let mut text = self.text.to_owned();
        for span in self.names.iter().rev() {
            let name = new(&self.text[span.clone()]);
            text.replace_range(span.clone(), &name);
            // Right after a unit and an operator, a name such as `s` would be read as more of the unit.
            if name != self.text[span.clone()] && Phrase::new(&text).names.len() != self.names.len() {
                text.insert(span.start, ' ');
            }
        }
        text
    }
}
