//! Reads a number as people type it.

use crate::expr::Error;
use crate::expr::cursor::{Cursor, MINUS};
use crate::expr::error::excerpt;

/// Reads an unsigned number, if one starts at the cursor.
pub(super) fn read(cursor: &mut Cursor, allow_comma: bool) -> Result<Option<f64>, Error> {
    let start = *cursor;
    let whole = cursor.digits();
    let fraction = match whole {
        Some(_) if cursor.eat(&['.']) => cursor.digits(),
        Some(whole) if allow_comma => match digits_after(cursor, ',') {
            Some(group) if could_be_thousands(whole, group) => {
                return Err(Error::AmbiguousComma(excerpt(cursor.since(start))));
            }
            fraction => fraction,
        },
        Some(_) => None,
        None => digits_after(cursor, '.'),
    };
    if whole.is_none() && fraction.is_none() {
        return Ok(None);
    }
    let (sign, exponent) = cursor.attempt(power_of_ten).unwrap_or(("", "0"));
    let plain = || format!("{}.{}e{sign}{exponent}", whole.unwrap_or("0"), fraction.unwrap_or("0"));
    cursor
        .since(start)
        .parse()
        .or_else(|_| plain().parse())
        .ok()
        .filter(|value: &f64| value.is_finite())
        .map(Some)
        .ok_or(Error::Overflow)
}

/// The `'-6"` of `5'-6"`, where the dash is no minus.
pub(super) fn inches_after_feet(cursor: &mut Cursor) -> Option<f64> {
    cursor.eat(&['\'', '′', '’']).then_some(())?;
    cursor.eat(&['-', ' ']);
    let inches = read(cursor, false).ok()??;
    cursor.eat(&['"', '″', '”']).then_some(inches)
}

fn could_be_thousands(whole: &str, group: &str) -> bool {
    whole.len() <= 3 && !whole.starts_with('0') && group.len() == 3
}

fn digits_after<'a>(cursor: &mut Cursor<'a>, mark: char) -> Option<&'a str> {
    cursor.attempt(|cursor| if cursor.eat(&[mark]) { cursor.digits() } else { None })
}

/// The sign and digits of `e-3`.
fn power_of_ten<'a>(cursor: &mut Cursor<'a>) -> Option<(&'static str, &'a str)> {
    cursor.eat(&['e', 'E']).then_some(())?;
    let sign = if !cursor.eat(&['+']) && cursor.eat(MINUS) { "-" } else { "" };
    Some((sign, cursor.digits()?))
}
