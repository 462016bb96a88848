//! Reads a unit such as `kN*m` or `N/mm^2`, and stops where the expression around it goes on.

use super::table::{self, MARKS};
use super::{Factor, Unit};
use crate::expr::Error;
use crate::expr::cursor::{Cursor, DIVIDED, MINUS, TIMES};

impl Unit {
    /// Reads a unit such as `mm`, `kN*m` or `N/mm^2`. An empty text is the unit of plain numbers.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut cursor = Cursor::new(text.trim());
        let unit = if cursor.eat(&['1']) {
            Self::new(std::iter::from_fn(|| continuation(&mut cursor)).flatten())?
        } else {
            Self::read(&mut cursor)?.unwrap_or(Self::NONE)
        };
        if cursor.peek().is_none() {
            return Ok(unit);
        }
        // No parameter can follow here, so a further word is a misspelt unit.
        let mut ahead = cursor;
        if operator(&mut ahead).is_some() {
            symbol(&mut ahead).map(table::find).transpose()?;
        }
        Err(cursor.unexpected("a unit without spaces"))
    }

    /// Reads the unit that starts at the cursor, if a word or mark does.
    pub(in crate::expr) fn read(cursor: &mut Cursor) -> Result<Option<Self>, Error> {
        let Some(first) = symbol(cursor) else { return Ok(None) };
        let first = (table::find(first)?, power(cursor));
        let others = std::iter::from_fn(|| continuation(cursor)).flatten();
        Self::new(std::iter::once(first).chain(others)).map(Some)
    }
}

/// `*m`, `/s^2` or `/(m*s)`.
fn continuation(cursor: &mut Cursor) -> Option<Vec<Factor>> {
    cursor.attempt(|cursor| {
        let sign = operator(cursor)?;
        let factors = if cursor.eat(&['(']) { bracketed(cursor)? } else { vec![factor(cursor)?] };
        Some(factors.into_iter().map(|(named, power)| (named, sign * power)).collect())
    })
}

fn bracketed(cursor: &mut Cursor) -> Option<Vec<Factor>> {
    let mut factors = vec![factor(cursor)?];
    while !cursor.eat(&[')']) {
        let sign = operator(cursor)?;
        let (named, power) = factor(cursor)?;
        factors.push((named, sign * power));
    }
    let outer = power(cursor);
    Some(factors.into_iter().map(|(named, power)| (named, outer * power)).collect())
}

fn factor(cursor: &mut Cursor) -> Option<Factor> {
    let named = table::find(symbol(cursor)?).ok()?;
    let starts_call_or_path = matches!(cursor.peek(), Some('(' | '.' | '['));
    (!starts_call_or_path).then(|| (named, power(cursor)))
}

/// The sign that `*` or `/` gives to the power of what follows.
fn operator(cursor: &mut Cursor) -> Option<f64> {
    cursor.eat(TIMES).then_some(1.0).or_else(|| cursor.eat(DIVIDED).then_some(-1.0))
}

fn symbol<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let start = *cursor;
    if cursor.eat(MARKS) { Some(cursor.since(start)) } else { cursor.word() }
}

/// `²`, `^-2`, `^0.5` or `^(1/3)`; otherwise 1.
fn power(cursor: &mut Cursor) -> f64 {
    let after_caret = |cursor: &mut Cursor| {
        cursor.eat(&['^']).then_some(())?;
        if !cursor.eat(&['(']) {
            return signed_decimal(cursor);
        }
        let above = signed_decimal(cursor)?;
        let below = if cursor.eat(DIVIDED) { signed_decimal(cursor)? } else { 1.0 };
        cursor.eat(&[')']).then_some(above / below)
    };
    cursor.superscript().or_else(|| cursor.attempt(after_caret)).unwrap_or(1.0)
}

fn signed_decimal(cursor: &mut Cursor) -> Option<f64> {
    let sign = if cursor.eat(MINUS) { -1.0 } else { 1.0 };
    let start = *cursor;
    cursor.digits()?;
    if cursor.eat(&['.']) {
        cursor.digits()?;
    }
    cursor.since(start).parse().ok().map(|size: f64| sign * size)
}
