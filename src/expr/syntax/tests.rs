use super::*;
use crate::expr::{Expected, Scope, is_name};

/// In a scene in millimetres.
fn value(text: &str, expected: Expected) -> f64 {
    let scope = Scope { length: &Unit::parse("mm").unwrap(), bare: &Unit::parse("mm").unwrap(), variables: &[] };
    let formula = Syntax::parse(text).and_then(|syntax| syntax.compile(&scope, expected));
    formula.unwrap_or_else(|error| panic!("{text}: {error}")).value(&[])
}

#[test]
fn operators_bind_as_in_mathematics() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("(1 + 2) * 3", 9.0),
        ("8 - 2 - 1", 5.0),
        ("8 / 2 / 2", 2.0),
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("2 * -+3", -6.0),
        ("(1 + 2)²", 9.0),
        ("min(4, 2, 3)", 2.0),
    ];
    for (text, wanted) in cases {
        assert_eq!(value(text, Expected::Number), wanted, "{text}");
    }
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let cases = [
        ("0,5", 0.5),
        ("0,500", 0.5),
        ("1234,500", 1234.5),
        ("1,5 in", 38.1),
        ("(1,5)", 1.5),
        ("max(1,5)", 5.0),
        ("max(1,500) + 0,5", 500.5),
        ("12mm", 12.0),
        ("2\"", 50.8),
        ("1'", 304.8),
        ("1e2", 100.0),
        ("1E−1cm", 1.0),
        (".5 + 5.", 5.5),
        (" 2 CM ", 20.0),
        ("−2\u{a0}×\u{202f}3\u{a0}m", -6000.0),
        ("10 mm/2", 5.0),
        ("2 cm*min(2, 3)", 40.0),
        ("4 cm^2 / 2 cm", 20.0),
        ("(4 cm) ^ 2 / 2 cm", 80.0),
    ];
    for (text, wanted) in cases {
        assert!((value(text, Expected::Length) - wanted).abs() < 1e-12, "{text}");
    }
}

#[test]
fn a_word_is_a_unit_only_right_after_a_number() {
    let cases: [(&str, &[&str]); 7] = [
        ("5 N/m", &[]),
        ("5 N / m", &["m"]),
        ("5 N/width", &["width"]),
        ("5 N/m.top", &["m.top"]),
        ("5 N/(m + s)", &["m", "s"]),
        ("b * min + sin(b) * pi", &["b", "min"]),
        ("stairs.step[3].top - höhe_2²", &["stairs.step[3].top", "höhe_2"]),
    ];
    for (text, names) in cases {
        assert_eq!(Syntax::parse(text).unwrap().names(), names);
    }
}

#[test]
fn a_name_is_one_identifier() {
    assert!(["a", "_b2", "größe", "sin", "m"].into_iter().all(is_name));
    assert!(!["", "pi", "2a", "a.b", "a b", "a[1]", "a²", "-a"].into_iter().any(is_name));
}

#[test]
fn statements_compare_two_sides() {
    use Comparison::{AtLeast, AtMost, Equal};
    for (sign, comparison) in
        [("=", Equal), ("==", Equal), ("<=", AtMost), ("≤", AtMost), (">=", AtLeast), ("≥", AtLeast)]
    {
        let statement = Statement::parse(&format!("b + a {sign} a * c")).unwrap();
        assert_eq!((statement.comparison(), statement.names()), (comparison, vec!["b", "a", "c"]));
    }
    assert!(Statement::parse("a < b").unwrap_err().to_string().contains("write `<=`"));
    assert!(["a", "a =", "= a", "a = b = c"].iter().all(|text| Statement::parse(text).is_err()));
}

#[test]
fn bad_text_gets_a_short_reason() {
    let cases = [
        ("", "a number or a name is missing"),
        ("1 +", "a number or a name is missing"),
        ("(1 + 2", "a closing bracket is missing"),
        ("1 2", "found `2`"),
        ("a.", "a name after the dot"),
        ("a[i]", "a whole number"),
        ("1,500", "thousands mark"),
        ("12,345,678", "thousands mark"),
        ("1e999", "too large"),
        ("3 mmm", "did you mean `mm`?"),
        ("sqr(2)", "did you mean `sqrt`?"),
        ("sin(1, 2)", "takes 1 argument, not 2"),
        ("max(1)", "2 or more"),
        (&"(".repeat(50_000), "nested"),
        (&"-".repeat(50_000), "nested"),
        (&"2^".repeat(50_000), "nested"),
        (&"1".repeat(MAX_LENGTH + 1), "longer"),
        (&format!("1 {}", "ü".repeat(50_000)), "unknown unit"),
    ];
    for (text, reason) in cases {
        let message = Syntax::parse(text).unwrap_err().to_string();
        assert!(message.contains(reason) && message.len() < 120, "{message}");
    }
}

#[test]
fn everything_within_the_limits_is_read() {
    assert_eq!(value(&format!("{}1{}", "abs(".repeat(MAX_DEPTH), ")".repeat(MAX_DEPTH)), Expected::Number), 1.0);
    assert_eq!(value(&["1"; MAX_LENGTH / 2].join("+"), Expected::Number), (MAX_LENGTH / 2) as f64);
}
