//! Bad templates get a message, and the last good model stays.

use maquette::model::{Command, Error};

use super::{CUBE, fault, open};
use crate::support::{Subject, Vector};

#[track_caller]
fn assert_says(message: &str, part: &str) {
    assert!(message.contains(part), "{message}");
}

#[test]
fn a_wrong_call_is_blamed_on_its_line() {
    let cases = [
        ("template: 'cub'", "unknown template \"cub\"; did you mean \"cube\"?"),
        ("template: 'cube', with: {'base': 'xy'}", "its recursion has no end"),
        ("template: 'cube', count: '2'", "needs the argument base, which is a plane"),
        ("template: 'cube', with: {'base': 'origin'}, count: '2'", "\"origin\" is a point, not a plane"),
        ("template: 'cube', with: {'base': 'mass'}, count: '2'", "\"mass\" is a parameter, not a plane"),
        ("template: 'cube', with: {'base': 'xy', 'side': 'mass'}, count: '2'", "\"mass\" is a mass, not a length"),
        ("template: 'cube', with: {'base': 'xy', 'side': '2 kg'}, count: '2'", "the argument side"),
        ("template: 'cube', with: {'base': 'xy', 'side': 'xy'}, count: '2'", "not a value"),
        ("template: 'cube', with: {'bass': 'xy'}, count: '0'", "has no argument \"bass\"; it has base and side"),
        ("template: 'cube', with: {'base': 'xy'}, count: 'mass'", "count: "),
        ("template: 'cube', with: {'base': 'xy'}, count: '1e9'", "250000 instances at most"),
        ("template: 'cube', with: {'base': 'xy'}, when: Holds('side >= 0')", "has no end"),
        ("template: 'cube', with: {'base': 'xy'}, when: Behind('base', '-xy', '0')", "has no end"),
        ("template: 'cube', with: {'base': 'xy'}, when: Holds('index <= 1e7')", "would not end it"),
        ("template: 'cube', with: {'base': 'xy'}, when: Behind('base', 'origin', '0')", "and then a plane"),
        ("count: '3'", "need a template"),
    ];
    for (call, cause) in cases {
        let message = fault(CUBE, &format!("params: {{'mass': (value: '1 kg')}},\nfeatures: {{'pile': ({call})}}"));
        assert_says(&message, cause);
        assert_says(&message, "test.ron:8: pile");
    }
}

#[test]
fn a_mistake_in_a_template_is_blamed_on_the_template() {
    let message = fault(
        &CUBE.replace("at: 'base'", "at: 'basis'"),
        "features: {'pile': (template: 'cube', with: {'base': 'xy'}, count: '2')}",
    );
    assert_says(&message, "test.ron:5: pile[0].body: unknown name \"basis\"");
}

#[test]
fn endless_recursion_and_circles_of_arguments_are_told() {
    for when in ["", "when: Holds('1 >= 0')"] {
        let twins = format!("'t': (body: (features: {{'a': (template: 't', {when}), 'b': (template: 't', {when})}}))");
        assert_says(&fault(&twins, "features: {'x': (template: 't')}"), "the recursion of t has no end");
    }
    let pair = "features: {'a': (template: 't', with: {'p': 'b.p'}), 'b': (template: 't', with: {'p': 'a.p'})}";
    assert_says(&fault("'t': (args: {'p': Point})", pair), "the argument p");
    let wrong = "features: {'a': (template: 't', with: {'other': 'b'}), 'b': ()}";
    assert_says(&fault("'t': (args: {'other': Instance('t')})", wrong), "not an instance of t");
}

impl Subject {
    #[track_caller]
    fn is_refused(&mut self, name: &str, value: f64, cause: &str) {
        let (text, shown) = (self.text(), self.shown());
        let Err(Error::Refused { reason, .. }) = self.try_set(name, value) else { panic!("{name} was not refused") };
        assert_says(&reason, cause);
        assert_eq!(self.shows(shown.0, shown.1).text(), text);
    }
}

#[test]
fn a_rise_of_zero_is_refused_and_a_slider_stays_where_it_last_made_sense() {
    let mut subject = open(
        &CUBE.replace("'0', '0', 'side'", "'side', '0', 'rise'"),
        "params: {'rise': (value: '10 mm')}, geometry: {'roof': Plane(through: (0, 0, 50), normal: (0, 0, 1))},
        features: {'pile': (template: 'cube', with: {'base': 'xy'}, when: Behind('base', 'roof', 'rise'))}",
    );
    subject.is_refused("rise", 0.0, "no nearer to the plane");
    subject.is_refused("rise", -1.0, "has no end");
    subject.is_refused("rise", 1e-4, "would not end it");
    subject.slide("rise", 5.0).unwrap();
    subject.slide("rise", 0.0).unwrap_err();
    subject.shows(10, 1e4).apply(Command::Release).has(&[("rise", 5.0)]).drag("roof", Vector::z() * 20.0).shows(4, 4e3);
}

#[test]
fn a_structure_that_keeps_toggling_is_refused() {
    let model = "params: {'gain': (value: '0'), 'count': (value: '0', reads: Count('pile'))},
        features: {'pile': (template: 'cube', with: {'base': 'xy'}, count: '3 - gain * count')}";
    open(CUBE, model).shows(3, 3000.0).is_refused("gain", 1.0, "pile: its instances keep coming and going");
    assert_says(&fault(CUBE, &model.replacen("'0'", "'1'", 1)), "keep coming and going");
}

#[test]
fn a_mistake_that_only_growth_reaches_leaves_the_model_as_it_was() {
    let model = "params: {'n': (value: '0')}, features: {'pile': (template: 'cube', with: {'base': 'xy'}, count: 'n')}";
    let mut subject = open(&CUBE.replace("at: 'base'", "at: 'basis'"), model);
    subject.is_refused("n", 2.0, "unknown name");
    subject.set("n", 0.5).apply(Command::Undo).has(&[("n", 0.0)]);
}
