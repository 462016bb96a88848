//! Refuses what serde would let through.

use super::literal::unquote;
use super::outline::Outline;
use crate::format::error::{Fault, excerpt};

/// A map would silently keep the last of two entries with one key.
pub(super) fn unique_keys(outline: &Outline) -> Result<(), Fault> {
    let mut keyed = Vec::new();
    for parent in outline.entries() {
        keyed.clear();
        keyed.extend(parent.children().filter_map(|child| Some((unquote(child.key()?), child))));
        keyed.sort_by(|(one, _), (other, _)| one.cmp(other));
        let repeats = keyed.array_windows().filter(|[(one, _), (other, _)]| one == other);
        if let Some([(key, first), (_, second)]) = repeats.min_by_key(|[_, (_, second)]| second.index()) {
            let what = if parent.closing_bracket() == Some('}') { "name" } else { "field" };
            let (key, lines) = (excerpt(key), [first.line(), second.line()]);
            return Err(second.fault(match lines {
                [one, other] if one == other => format!("the {what} `{key}` is used twice on this line"),
                [one, other] => format!("the {what} `{key}` is used twice, on lines {one} and {other}"),
            }));
        }
    }
    Ok(())
}

pub(super) fn finite_numbers(outline: &Outline) -> Result<(), Fault> {
    match outline.entries().find(|entry| is_not_finite(entry.value())) {
        Some(entry) => Err(entry.fault(format!("`{}` is not a finite number", excerpt(entry.value())))),
        None => Ok(()),
    }
}

/// RON allows `_` between digits, and a suffix for the precision.
fn is_not_finite(value: &str) -> bool {
    if !matches!(
        value.as_bytes(),
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] | [b'i', b'n', b'f', ..] | [b'N', b'a', b'N', ..]
    ) {
        return false;
    }
    // Without an exponent, it takes many digits.
    if value.len() < 38 && value.bytes().all(|byte| !byte.is_ascii_alphabetic()) {
        return false;
    }
    let digits = value.replace('_', "");
    match digits.strip_suffix("f32") {
        Some(single) => single.parse().is_ok_and(|number: f32| !number.is_finite()),
        None => digits.trim_end_matches("f64").parse().is_ok_and(|number: f64| !number.is_finite()),
    }
}
