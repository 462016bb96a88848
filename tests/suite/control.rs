//! Constraints that are off, soft or alternatives, and preferred values.

use maquette::model::Command;

use crate::support::models::slider;
use crate::support::{Draft, Subject, assert_at, flat};

fn dropped(subject: &Subject) -> Vec<&str> {
    subject.0.dropped().into_iter().map(|id| subject.0.path(id)).collect()
}

#[test]
fn a_constraint_can_be_switched_off_and_on() {
    let mut subject = slider(10.0, "").open();
    subject.switch("origin_end", false).drag("end", flat(25.0, 0.0));
    assert!(subject.text().contains("Off(Distance("));
    assert_at(subject.reopened().at("end"), flat(25.0, 0.0));
    assert_at(subject.switch("origin_end", true).at("end"), flat(10.0, 0.0));
    assert_at(subject.apply(Command::Undo).at("end"), flat(25.0, 0.0));
}

#[test]
fn soft_constraints_are_dropped_lowest_first() {
    let wishes = Draft::sketch().point("p", flat(1.0, 1.0)).rule("low", "Soft(1, Coordinate('p', X, '10'))");
    let wishes =
        wishes.rule("high", "Soft(3, Coordinate('p', X, '20'))").rule("other", "Soft(0, Coordinate('p', Y, '5'))");
    assert_eq!((dropped(&wishes.open()), wishes.open().at("p")), (vec!["low"], flat(20.0, 5.0)));
    let overruled = wishes.hold("Coordinate('p', X, '10')").open();
    assert_eq!(
        (dropped(&overruled), overruled.at("p"), overruled.conflicts().len()),
        (vec!["high"], flat(10.0, 5.0), 0)
    );
}

#[test]
fn a_soft_constraint_makes_way_for_a_value_and_returns() {
    let roof = Draft::sketch()
        .param("span", "60 mm")
        .point("b", flat(60.0, 0.0))
        .point("top", flat(30.0, 40.0))
        .hold("Coordinate('b', Y, '0')");
    let roof = roof
        .bar("origin", "b", "span")
        .rule("left", "Soft(2, Distance('origin', 'top', '50'))")
        .rule("right", "Soft(1, Distance('b', 'top', '50'))");
    let mut subject = roof.open();
    assert_eq!(dropped(subject.set("span", 80)), [""; 0]);
    assert_eq!(dropped(subject.set("span", 130)), ["right"]);
    assert_eq!(dropped(&subject.reopened()), ["right"]);
    assert_eq!(dropped(subject.set("span", 60)), [""; 0]);
    assert_at(subject.at("top"), flat(30.0, 40.0));
}

#[test]
fn only_some_alternatives_count() {
    let members = "[Coordinate('p', X, '10'), Coordinate('p', X, '20'), Coordinate('p', Y, '5')]";
    let choose =
        |count: usize, at| Draft::sketch().point("p", at).rule("some", &format!("AnyOf({count}, {members})")).open();
    assert_eq!(choose(1, flat(1.0, 1.0)).at("p"), flat(10.0, 1.0));
    assert_eq!(choose(1, flat(20.0, 1.0)).at("p"), flat(20.0, 1.0));
    assert_eq!((choose(2, flat(1.0, 1.0)).at("p"), choose(2, flat(1.0, 1.0)).freedoms()), (flat(10.0, 5.0), 0));
    assert_eq!(choose(3, flat(1.0, 1.0)).conflicts(), [["some"]]);
}

#[test]
fn a_choice_that_rules_out_another_set_is_taken_back() {
    let sets = Draft::sketch()
        .point("p", flat(1.0, 1.0))
        .hold("AnyOf(1, [Coordinate('p', X, '10'), Coordinate('p', X, '20')])");
    assert_eq!(
        sets.hold("AnyOf(1, [Coordinate('p', X, '30'), Coordinate('p', X, '20')])").open().at("p"),
        flat(20.0, 1.0)
    );
}

#[test]
fn an_edit_goes_over_to_another_alternative_or_is_refused() {
    let scene = Draft::space().param("x", "5").rule("allowed", "AnyOf(1, [Limit('x <= 10'), Limit('x >= 20')])");
    let mut subject = scene.open();
    assert_eq!(subject.set("x", 25).refusal("x", 15), ["allowed"]);
    subject.set("x", 3).has(&[("x", 3.0)]);
}

#[test]
fn a_hole_returns_to_the_size_it_prefers() {
    let plate = Draft::space().param("plate", "40 mm").param_with("hole", "20 mm", "prefer: '20 mm'");
    let plate = plate
        .param_with("left", "10 mm", "min: '5'")
        .param_with("right", "10 mm", "min: '5'")
        .hold("Equation('plate = left + hole + right')");
    let mut narrow = plate.open();
    narrow.set("plate", 24).has(&[("hole", 14.0), ("left", 5.0), ("right", 5.0)]);
    narrow
        .reopened()
        .has(&[("hole", 14.0)])
        .set("plate", 27)
        .has(&[("hole", 17.0)])
        .set("plate", 40)
        .has(&[("hole", 20.0)]);
}
