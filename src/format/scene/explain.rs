//! Puts what `ron` refuses into plain words.

use std::iter;

use ron::Error as Ron;

use super::outline::{Entry, Outline};
use crate::format::error::{Fault, excerpt};
use crate::model::scene::FORMAT;

/// How alike two names must be, from 0 to 1, for one to pass as a misspelling of the other.
const LIKENESS: f64 = 0.5;

/// The most names that a message lists.
const LISTED_NAMES: usize = 12;

/// The fault behind an error that made `ron` stop at `offset`.
pub(super) fn explain(error: &Ron, outline: &Outline, offset: usize) -> Fault {
    let inward = |entry: &Entry<'_>| entry.range().contains(&offset);
    let path: Vec<_> = iter::successors(Some(outline.root()), |entry| entry.children().find(inward)).collect();
    let (entry, parent) = (path[path.len() - 1], path[path.len().saturating_sub(2)]);
    let stop = Stop { entry, parent, offset };
    match stop.about_entry(error) {
        Some(cause) => entry.fault(cause),
        None => Fault::at(outline.text(), offset, about_last_token(error)),
    }
}

/// Where `ron` stopped: in `entry`, and in none of its children.
struct Stop<'a> {
    entry: Entry<'a>,
    parent: Entry<'a>,
    offset: usize,
}

impl Stop<'_> {
    fn about_entry(&self, error: &Ron) -> Option<String> {
        let found = self.found();
        let expected = |what: &str| format!("expected {what}, but found `{found}`");
        Some(match error {
            Ron::MissingStructField { field: "format", .. } => {
                format!("the format is missing: write `format: {FORMAT},` after `Scene(`")
            }
            Ron::MissingStructField { field, .. } => format!("the field `{field}` is missing in `{found}`"),
            Ron::ExpectedDifferentLength { expected, .. } => match wanted_length(expected) {
                Some(length) => format!("`{found}` needs {length} values"),
                None => format!("`{found}` has too few values"),
            },
            Ron::ExpectedComma | Ron::ExpectedStructLikeEnd | Ron::ExpectedOptionEnd | Ron::ExpectedArrayEnd => {
                self.surplus()
            }
            Ron::ExpectedMapColon => expected("a field's name, a colon and a value"),
            Ron::ExpectedString => self.missing_quotes(),
            Ron::ExpectedIdentifier | Ron::SuggestRawIdentifier(_) => expected("the name of a field or kind"),
            Ron::ExpectedBoolean => expected("`true` or `false`"),
            Ron::ExpectedFloat | Ron::FloatUnderscore | Ron::UnderscoreAtBeginning => expected("a plain number"),
            Ron::ExpectedInteger | Ron::InvalidIntegerDigit { .. } => expected("a whole number"),
            Ron::ExpectedArray => expected("a list in `[...]`"),
            Ron::ExpectedMap => expected("named entries in `{...}`"),
            Ron::ExpectedStructLike => expected("values in `(...)`"),
            Ron::ExpectedNamedStructLike("Parameter") => expected("a parameter like `(value: \"40 mm\")`"),
            Ron::ExpectedNamedStructLike(_) => expected("fields in `(...)`"),
            _ => return None,
        })
    }

    fn key_at_fault(&self) -> Option<&str> {
        self.entry.key().filter(|_| self.offset < self.entry.value_range().start)
    }

    fn found(&self) -> String {
        excerpt(self.key_at_fault().unwrap_or(self.entry.value()))
    }

    fn missing_quotes(&self) -> String {
        let found = self.found();
        if self.key_at_fault().is_some() && self.parent.closing_bracket() != Some('}') {
            format!("the values here have no names: leave out `{found}:`")
        } else if found.starts_with(['(', '[', '{']) || found.contains('"') {
            format!("expected text in quotes, but found `{found}`")
        } else if self.key_at_fault().is_none() && found.parse().is_ok_and(f64::is_finite) {
            format!("names and expressions go in quotes: write \"{found}\", or with a unit, as in \"{found} mm\"")
        } else {
            format!("names and expressions go in quotes: write \"{found}\"")
        }
    }

    /// There is more where `ron` wanted an end: a further value, or the rest of something that began as a number.
    fn surplus(&self) -> String {
        let Some(taken @ 1..) = self.offset.checked_sub(self.entry.value_range().start) else {
            return format!("`{}` has too many values", excerpt(self.parent.value()));
        };
        let (before, after) = self.entry.value().split_at(taken);
        if before.ends_with(char::is_whitespace) && after.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            format!("a comma is missing after `{}`", excerpt(before.trim_end()))
        } else if before.starts_with(char::is_alphabetic) {
            format!("did not expect `{}` after `{}`", excerpt(after), excerpt(before.trim_end()))
        } else {
            let whole = if after.starts_with('.') && !before.contains('.') { "whole" } else { "plain" };
            format!("expected a {whole} number, but found `{}`", self.found())
        }
    }
}

/// For errors that `ron` notices once it has read past their token.
fn about_last_token(error: &Ron) -> String {
    match error {
        Ron::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        Ron::NoSuchEnumVariant { expected, found, .. } => unknown("kind", found, expected),
        Ron::ExpectedDifferentStructName { found, .. } => {
            format!("expected fields in `(...)`, without `{}` before them", excerpt(found))
        }
        Ron::IntegerOutOfBounds => "this number is negative or too large".into(),
        Ron::InvalidEscape(_) => "a `\\` in quotes starts an escape; write `\\\\` for the character itself".into(),
        Ron::Message(cause) => cause.clone(),
        _ => "the value here is not understood".into(),
    }
}

/// serde only tells the length in prose, such as "an array of length 3" or "... with 3 elements".
fn wanted_length(expected: &str) -> Option<usize> {
    expected.split(' ').find_map(|word| word.parse().ok())
}

fn unknown(what: &str, found: &str, known: &[&str]) -> String {
    let found = excerpt(found);
    let (written, lowered) = (found.as_str(), found.to_lowercase());
    let likeness = |name: &&str| strsim::normalized_damerau_levenshtein(&lowered, &name.to_lowercase());
    // Reversed, so that the first of equally near names wins.
    let nearest = known.iter().copied().rev().max_by(|one, other| likeness(one).total_cmp(&likeness(other)));
    match nearest {
        None => format!("unknown {what} `{written}`"),
        Some(name) if likeness(&name) >= LIKENESS => format!("unknown {what} `{written}`; did you mean `{name}`?"),
        Some(name) if known.len() > LISTED_NAMES => format!("unknown {what} `{written}`; the nearest is `{name}`"),
        Some(_) => format!("unknown {what} `{written}`; the choices are `{}`", known.join("`, `")),
    }
}
