//! Equations, solved for any of their parameters.

use crate::support::{Draft, assert_near};

#[test]
fn coupled_equations_are_solved_together() {
    // Döring, system 5.1.
    let laws = ["a + b + 3*c + d = 6", "a + 2*b + c + 3*d = 19", "3*a + b + 2*c + d = 11", "2*a + 2*b + c + d = 13"];
    let draft = ["a", "b", "c", "d"].into_iter().fold(Draft::space(), |draft, name| draft.measure(name, "0"));
    let draft = laws.into_iter().fold(draft, |draft, law| draft.hold(&format!("Equation('{law}')")));
    draft.open().has(&[("a", 2.0), ("b", 3.0), ("c", -1.0), ("d", 4.0)]);
}

#[test]
fn a_cantilever_is_solved_forwards_and_backwards() {
    let beam = Draft::space().param("load", "2 kN").param("span", "1.5 m").param("b", "40 mm").param("h", "120 mm");
    let beam = beam
        .param_with("E", "210 GPa", "fixed: true")
        .measure("stress", "1 MPa")
        .measure("sag", "1 mm")
        .param("I", "b * h^3 / 12");
    let mut beam = beam
        .hold("Equation('stress = load * span * h / (2 * I)')")
        .hold("Equation('sag = load * span^3 / (3 * E * I)')")
        .open();
    let sag = |load: f64, span: f64, h: f64| 4.0 * load * span.powi(3) / (210e3 * 40.0 * h.powi(3));
    beam.has(&[("stress", 6.0 * 2e3 * 1500.0 / (40.0 * 120.0 * 120.0)), ("sag", sag(2e3, 1500.0, 120.0))]);
    assert_eq!(beam.set("stress", 125).has(&[("h", 60.0)]).gave_way(), ["h"]);
    // With the stress and the width held, the span must go with h squared, and the sag with h cubed.
    beam.fix("stress").fix("b").set("sag", 8.0 * sag(2e3, 1500.0, 60.0)).has(&[
        ("h", 120.0),
        ("span", 6.0),
        ("load", 2.0),
    ]);
}

#[test]
fn every_function_inverts_in_closed_form() {
    type Function = fn(f64) -> f64;
    let functions: [(&str, Function); 16] = [
        ("3 * x - 1", |x| 3.0 * x - 1.0),
        ("2 / x", |x| 2.0 / x),
        ("x^3", |x| x.powi(3)),
        ("(x - 2)^2", |x| (x - 2.0).powi(2)),
        ("2^x", f64::exp2),
        ("sqrt(x)", f64::sqrt),
        ("abs(x - 1)", |x| 1.0 - x),
        ("min(x, 5)", |x| x),
        ("max(-x, -5)", |x| -x),
        ("sin(x * 1 rad)", f64::sin),
        ("cos(x * 1 rad)", f64::cos),
        ("tan(x * 1 rad)", f64::tan),
        ("asin(x) / 1 rad", f64::asin),
        ("acos(x) / 1 rad", f64::acos),
        ("atan(x) / 1 rad", f64::atan),
        ("atan2(2, x) / 1 rad", |x| 2_f64.atan2(x)),
    ];
    for (formula, function) in functions {
        let mut subject =
            Draft::space().param("x", "0.3").measure("y", "0").hold(&format!("Equation('y = {formula}')")).open();
        subject.has(&[("y", function(0.3))]).slide("y", function(0.8)).unwrap();
        assert_eq!(subject.has(&[("x", 0.8)]).loops(), [], "{formula}");
    }
}

#[test]
fn an_unknown_that_occurs_twice_is_found_by_iteration() {
    let mut subject = Draft::space().param("x", "1").param("y", "2").hold("Equation('y = x^3 + x')").open();
    subject.set("y", 1010).has(&[("x", 10.0)]).set("y", -10).has(&[("x", -2.0)]);
}

#[test]
fn a_count_steps_with_its_length() {
    let stairs = Draft::space()
        .param("height", "1000 mm")
        .param("steps", "floor(height / 175 mm)")
        .param("spare", "ceil(height / 175 mm) - steps");
    let mut stairs = stairs.open();
    stairs
        .set("height", 2800)
        .has(&[("steps", 16.0), ("spare", 0.0)])
        .set("height", 2799)
        .has(&[("steps", 15.0), ("spare", 1.0)]);
    stairs.set("height", "35 m").has(&[("steps", 200.0)]);
}

#[test]
fn nothing_runs_through_a_pole_or_out_of_a_domain() {
    let law = |text: &str| {
        Draft::space().param("x", "1").measure("y", "1").rule("law", &format!("Equation('{text}')")).open()
    };
    assert_eq!(law("y = 1 / x").refusal("x", -1), ["law"]);
    assert_eq!(law("y = sqrt(x)").refusal("x", -1), ["law"]);
    assert_eq!(law("y = x^2").refusal("y", -1), ["law"]);
    law("y = sqrt(x)").set("x", 0).has(&[("y", 0.0)]).set("x", 1e6).has(&[("y", 1e3)]);
}

#[test]
fn a_parameter_at_the_end_of_its_reach_hands_over() {
    // The short side can shrink to nothing, and then the long one must.
    let triangle = Draft::space().param("a", "40 mm").param("b", "30 mm").param("c", "50 mm");
    let mut triangle = triangle.hold("Equation('c^2 = a^2 + b^2')").open();
    triangle.slide("c", 25.0).unwrap();
    assert_near(triangle.value("a"), 25.0);
    assert!(triangle.value("b").abs() < 1e-3);
    triangle.slide("c", 41.0).unwrap();
    triangle.has(&[("a", 40.0), ("b", 9.0)]);
}

#[test]
fn counting_is_repaired_where_dimensions_form_a_chain() {
    // Döring, example 3.13: the three differences cannot all keep their values.
    let values = [("whole", 30), ("second", 20), ("first", 10), ("c", 30), ("b", 10), ("a", 0)];
    let draft =
        values.into_iter().fold(Draft::space(), |draft, (name, value)| draft.param(name, &format!("{value} mm")));
    let draft =
        draft.hold("Equation('b - a = first')").hold("Equation('c - b = second')").hold("Equation('c - a = whole')");
    draft.open().set("whole", 55).has(&[("second", 20.0), ("first", 35.0), ("c", 30.0), ("b", 10.0), ("a", -25.0)]);
}

#[test]
fn a_formula_as_a_value_works_both_ways_and_stays_a_formula() {
    let mut subject = Draft::space().param("clearance", "wall + 0.2").param("wall", "3 mm").open();
    subject.has(&[("clearance", 3.2)]).set("clearance", "1 in").has(&[("wall", 25.2)]);
    assert!(subject.text().contains("\"wall + 0.2\"") && subject.text().contains("\"25.2 mm\""));
}
