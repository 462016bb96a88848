use super::*;

/// Name, unit, and value in the working units of a scene in millimetres.
const PARAMETERS: &[(&str, &str, f64)] = &[
    ("wall", "cm", 30.0),
    ("width", "mm", 40.0),
    ("depth", "mm", 10.0),
    ("area", "mm^2", 400.0),
    ("tilt", "deg", PI / 6.0),
    ("phi", "rad", 0.5),
    ("n", "", 4.0),
    ("mass", "kg", 2.0),
    ("F", "kN", 1e6),
    ("E", "GPa", 2.1e8),
];

fn unit(text: &str) -> Unit {
    Unit::parse(text).unwrap()
}

/// Calls `with` on the scope for these names and on their values. A name that is not listed is a plain 1.
fn scoped<T>(names: &[&str], with: impl FnOnce(&Scope, &[f64]) -> T) -> T {
    let find = |name| PARAMETERS.iter().find(|(known, ..)| known == name).unwrap_or(&("", "", 1.0));
    let (units, values): (Vec<_>, Vec<_>) = names.iter().map(find).map(|&(_, text, value)| (unit(text), value)).unzip();
    with(&Scope { length: &unit("mm"), bare: &unit("mm"), variables: &units.iter().collect::<Vec<_>>() }, &values)
}

fn value(text: &str, expected: Expected) -> Result<f64, Error> {
    let syntax = Syntax::parse(text)?;
    scoped(&syntax.names(), |scope, values| Ok(syntax.compile(scope, expected)?.value(values)))
}

fn difference(text: &str) -> Result<f64, Error> {
    let statement = Statement::parse(text)?;
    scoped(&statement.names(), |scope, values| Ok(statement.compile(scope)?.value(values)))
}

fn declared(text: &str) -> Result<Unit, Error> {
    let syntax = Syntax::parse(text)?;
    scoped(&syntax.names(), |scope, _| syntax.unit(scope))
}

#[track_caller]
fn check(compute: impl Fn(&str) -> Result<f64, Error>, cases: &[(&str, f64)]) {
    for &(text, wanted) in cases {
        let found = compute(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!((found - wanted).abs() <= 1e-12 * wanted.abs().max(1.0), "{text}: {found}, not {wanted}");
    }
}

#[test]
fn a_bare_length_is_in_the_unit_of_the_scene() {
    check(
        |text| value(text, Expected::Length),
        &[
            ("5", 5.0),
            ("0.5 * width", 20.0),
            ("wall + 0.2", 30.2),
            ("1 in + 2", 27.4),
            ("max(50, wall)", 50.0),
            ("20 * n + 1", 81.0),
            ("10 * sin(tilt)", 5.0),
            ("2 * pi * 10", 20.0 * PI),
            ("width * phi", 20.0),
            ("width * 50%", 20.0),
            ("sqrt(area)", 20.0),
            ("(1 l)^(1/3)", 100.0),
            ("sqrt(width) * sqrt(depth)", 20.0),
        ],
    );
    let scope = Scope { length: &unit("m"), bare: &unit("m"), variables: &[] };
    let formula = Syntax::parse("500 mm + 2").unwrap().compile(&scope, Expected::Length);
    assert_eq!(formula, Ok(Formula::constant(2.5)));
}

#[test]
fn a_bare_angle_is_in_degrees() {
    check(
        |text| value(text, Expected::Angle).map(f64::to_degrees),
        &[
            ("30", 30.0),
            ("30°", 30.0),
            ("pi/2", 90.0),
            ("2 * pi / n", 90.0),
            ("360 / n", 90.0),
            ("2 * tilt + 5", 65.0),
            ("90 - asin(0.5)", 60.0),
            ("atan2(depth, 10) + 1", 46.0),
            ("tilt + pi", 210.0),
            ("2 * (depth / width)", 0.5_f64.to_degrees()),
        ],
    );
    check(
        |text| value(text, Expected::Number),
        &[
            ("sin(30)", 0.5),
            ("sin(pi/6)", 0.5),
            ("cos(tilt + 30)", 0.5),
            ("sin(n)", 4.0_f64.sin()),
            ("tilt / 15 deg + 1", 3.0),
            ("tilt * 180 / pi + 1", 31.0),
            ("width * phi / depth + 1", 3.0),
        ],
    );
}

#[test]
fn a_bare_number_for_a_parameter_is_in_its_unit() {
    let given = |symbol: &'static str| move |text: &str| value(text, Expected::Parameter(&unit(symbol)));
    check(given("in"), &[("2", 50.8), ("2*3", 152.4), ("max(1, 5)", 127.0), ("1 cm + 2", 60.8)]);
    check(given("rad"), &[("2", 2.0), ("180 deg + 1", PI + 1.0), ("sin(30)", 0.5)]);
    check(given("kN"), &[("2", 2e6), ("F + 2", 3e6)]);
    check(given("cm^2"), &[("(width + 2) * depth + 1", 520.0)]);
    check(given("%"), &[("5", 0.05), ("depth / width", 0.25)]);
}

#[test]
fn a_statement_is_its_left_side_minus_its_right() {
    check(
        difference,
        &[
            ("area = width * 20 mm", -400.0),
            ("wall <= 20", 10.0),
            ("tilt = 30", 0.0),
            ("phi = 90", 0.5 - PI / 2.0),
            ("F >= 0", 1e6),
            ("F / area / 1 MPa = 2", 0.5),
            ("phi = F*width^2/(2*E*1 cm^4)", 0.5 - 1000.0 * 0.04 * 0.04 / (2.0 * 210e9 * 1e-8)),
        ],
    );
}

#[test]
fn a_parameter_is_declared_in_the_first_unit_that_fits() {
    let cases = [
        ("40 mm", "mm"),
        ("1 in + 2 cm", "in"),
        ("2 + 1 in", "in"),
        ("1 kg + 2", "kg"),
        ("1 kN*m", "kN*m"),
        ("3", ""),
        ("5 %", "%"),
        ("wall + 0.2", "cm"),
        ("width * depth", "mm^2"),
        ("wall * depth", "cm^2"),
        ("wall / depth", ""),
        ("wall * tilt", "cm"),
        ("atan(width / depth)", "deg"),
        ("2 * phi + 1", "rad"),
        ("2 m * 3 m", "m^2"),
        ("F / area", "kN/mm^2"),
        ("F / E", "mm^2"),
        ("F / E / area", ""),
        ("1 / wall^(1/3)", "cm^(-1/3)"),
    ];
    for (text, symbol) in cases {
        assert_eq!(declared(text), Ok(unit(symbol)), "{text}");
    }
}

#[test]
fn a_lone_parameter_stays_recognisable() {
    for (text, negated) in [("wall", false), ("-(wall)", true)] {
        let formula = scoped(&["wall"], |scope, _| Syntax::parse(text).unwrap().compile(scope, Expected::Length));
        assert_eq!(formula.unwrap().as_variable(), Some((0, negated)));
    }
}

#[test]
fn wrong_dimensions_and_values_get_a_reason() {
    let cases = [
        ("wall + mass", "cannot add a length and a mass"),
        ("3 kg", "expected a length, found a mass"),
        ("n", "expected a length, found a plain number"),
        ("F + 2", "a force needs a unit, such as `kN`"),
        ("sin(wall)", "expected an angle, found a length"),
        ("sin(360 / n)", "degrees or radians"),
        ("asin(wall)", "expected a plain number"),
        ("floor(wall)", "such as `1 cm`"),
        ("wall^n", "constant power"),
        ("2^wall", "as the exponent"),
        ("wall^pi", "simple fraction"),
        ("wall / (1 - 1)", "divide by zero"),
        ("sqrt(-1)", "the square root is not defined"),
        ("1e308 km", "too large"),
    ];
    for (text, reason) in cases {
        let message = value(text, Expected::Length).unwrap_err().to_string();
        assert!(message.contains(reason), "{text}: {message}");
    }
    assert_eq!(difference("wall = area").unwrap_err().to_string(), "cannot compare a length and an area");
}

#[test]
fn mistyped_text_never_panics() {
    let samples = ["1,5 in + max(wall, 2e3 mm)", "F/(2 N/(m*s)^2) <= a.b[3]^-2", "atan2(1, n) = 30° * sqrt(4 m^(1/3))"];
    let alphabet: Vec<char> = samples.concat().chars().chain("²−×µ\"%\u{a0}09".chars()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let sample = random.choice(samples).unwrap();
        let whole_or_side =
            if random.bool() { Some(sample) } else { random.choice(sample.split('=').collect::<Vec<_>>()) };
        let mut text: Vec<char> = whole_or_side.unwrap().chars().collect();
        for _ in 0..random.usize(1..4) {
            let place = random.usize(..text.len());
            text.splice(place..place + random.usize(..2), random.choice(&alphabet).copied().filter(|_| random.bool()));
        }
        let text: String = text.into_iter().collect();
        let _ = (value(&text, Expected::Length), difference(&text), Unit::parse(&text));
        if let Ok(unit) = declared(&text) {
            assert_eq!(declared(&format!("1 {unit}")), Ok(unit), "{text}");
        }
    }
}
