//! Reads text a piece at a time.

use super::Error;
use super::error::excerpt;

/// The one word that cannot name a parameter.
pub(super) const PI: &str = "pi";

pub(super) const MINUS: &[char] = &['-', '−', '–'];
pub(super) const TIMES: &[char] = &['*', '×', '·', '⋅'];
pub(super) const DIVIDED: &[char] = &['/', '÷'];

const SUPERSCRIPTS: [(char, f64); 3] = [('²', 2.0), ('³', 3.0), ('⁴', 4.0)];

/// A place in a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn peek(self) -> Option<char> {
        self.rest.chars().next()
    }

    /// The text read since the cursor was at `start`.
    pub fn since(self, start: Self) -> &'a str {
        &start.rest[..start.rest.len() - self.rest.len()]
    }

    /// How many bytes are left.
    pub fn remaining(self) -> usize {
        self.rest.len()
    }

    pub fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
    }

    /// Steps over the next character if it is one of those given.
    pub fn eat(&mut self, any: &[char]) -> bool {
        self.rest.strip_prefix(any).inspect(|rest| self.rest = rest).is_some()
    }

    /// Runs `read`, and stays in place if it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    pub fn digits(&mut self) -> Option<&'a str> {
        self.take_while(|next| next.is_ascii_digit())
    }

    pub fn word(&mut self) -> Option<&'a str> {
        self.peek().filter(|&first| first.is_alphabetic() || first == '_')?;
        self.take_while(|next| next == '_' || next.is_alphanumeric() && superscript_value(next).is_none())
    }

    pub fn superscript(&mut self) -> Option<f64> {
        let next = self.peek()?;
        superscript_value(next).filter(|_| self.eat(&[next]))
    }

    /// The error for not finding what is `expected` here.
    pub fn unexpected(self, expected: &'static str) -> Error {
        match self.rest.trim() {
            "" => Error::Missing(expected),
            rest => Error::Unexpected { expected, found: excerpt(rest) },
        }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Option<&'a str> {
        let start = *self;
        self.rest = self.rest.trim_start_matches(wanted);
        Some(self.since(start)).filter(|taken| !taken.is_empty())
    }
}

fn superscript_value(character: char) -> Option<f64> {
    SUPERSCRIPTS.iter().find(|&&(known, _)| known == character).map(|&(_, value)| value)
}
