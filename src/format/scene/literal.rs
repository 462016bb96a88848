//! How numbers and quoted text are spelt.

use std::borrow::Cow;

/// What a quoted token stands for. Any other token, or one with a broken escape, stands for itself.
pub(super) fn unquote(token: &str) -> Cow<'_, str> {
    match token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => plain.into(),
        _ if token.ends_with(['"', '#']) => ron::from_str::<String>(token).map_or(token.into(), Cow::from),
        _ => token.into(),
    }
}

/// The spelling in a saved file of a token that `ron` wrote.
pub(super) fn respell(token: &str) -> Cow<'_, str> {
    match token.as_bytes() {
        [b'"', inside @ ..] if inside.contains(&b'\\') => quote(&unquote(token)).into(),
        [b'-' | b'0'..=b'9', rest @ ..] if rest.contains(&b'.') || rest.contains(&b'e') => {
            token.parse().map_or(token.into(), |n| float(n).into())
        }
        _ => token.into(),
    }
}

/// `ron` also escapes apostrophes and combining marks, which makes some scripts unreadable.
fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        if c.is_control() || matches!(c, '"' | '\\' | '\u{2028}' | '\u{2029}') {
            quoted.extend(c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    quoted + "\""
}

fn float(number: f64) -> String {
    match number.abs() {
        0.0 => "0".into(),
        1e-5..1e16 => format!("{number}"),
        _ => format!("{number:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(value: impl serde::Serialize) -> String {
        respell(&ron::to_string(&value).unwrap()).into_owned()
    }

    #[test]
    fn numbers_are_short() {
        let numbers = [40.0, -0.0, -2.5, 0.1 + 0.2, 0.00001, 1.5e-7, 1e15, -1e16, 5e-324];
        let want =
            ["40", "0", "-2.5", "0.30000000000000004", "0.00001", "1.5e-7", "1000000000000000", "-1e16", "5e-324"];
        assert_eq!(numbers.map(spelt), want);
        assert_eq!(spelt(u64::MAX), "18446744073709551615");
    }

    #[test]
    fn numbers_read_back_exactly() {
        let mut random = fastrand::Rng::with_seed(1);
        for number in (0..5000).map(|_| f64::from_bits(random.u64(..))).filter(|number| number.is_finite()) {
            assert_eq!(ron::from_str(&spelt(number)), Ok(number));
        }
    }

    #[test]
    fn only_what_must_be_is_escaped() {
        assert_eq!(spelt("l'été, ห้อง"), "\"l'été, ห้อง\"");
        assert_eq!(spelt("2\" \\ \n \u{1b}"), r#""2\" \\ \n \u{1b}""#);
    }

    #[test]
    fn every_spelling_of_a_text_is_understood() {
        assert_eq!([r#""a""#, r#""\u{61}""#, r##"r#"a"#"##, "a"].map(unquote), ["a"; 4]);
    }
}
