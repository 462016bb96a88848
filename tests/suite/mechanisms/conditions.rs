//! Constraints that hold only while something is true.

use maquette::format::parse_scene;
use maquette::model::scene::Condition;
use maquette::model::{Command, Id, Model, State};

use super::{assert_close, mechanism};
use crate::support::models::crank;
use crate::support::{Draft, Subject, Vector, assert_at, assert_within, flat};

impl Subject {
    fn state(&self, name: &str) -> State {
        let Ok(Id::Constraint(id)) = self.0.find(name) else { panic!("{name} is no constraint") };
        self.0.constraint(id).state
    }
}

/// `x` goes along with `t` within a window, and stays where that leaves it.
fn clutch(from: f64, to: f64) -> Draft {
    let rule = format!("While(All([Holds('t >= {from}'), Holds('t <= {to}')]), Equation('x = t - {from}'))");
    Draft::space().param("t", "0").measure("x", "0").rule("clutch", &rule)
}

#[test]
fn it_switches_at_the_right_instant_whatever_the_step() {
    for (from, to) in [(3.0, 7.0), (5.0, 5.001)] {
        for steps in [1, 3, 1000] {
            let mut subject = clutch(from, to).open();
            (1..=steps).for_each(|step| subject.slide("t", 50.0 * f64::from(step) / f64::from(steps)).unwrap());
            assert_close(subject.value("x"), to - from, 1e-7);
            assert_eq!(subject.apply(Command::Release).reopened().state("clutch"), State::Waiting);
            assert_close(subject.set("t", -9).value("x"), 0.0, 1e-7);
        }
    }
}

#[test]
fn a_brief_spell_of_a_condition_is_not_stepped_over() {
    // The pin is this high for 1.15 degrees of each turn.
    let wheel =
        crank(100.0, 0.0).measure("height", "0 mm").measure("seen", "0 deg").hold("Coordinate('pin', Y, 'height')");
    let mut subject = wheel.hold("While(Holds('height >= 99.995'), Equation('seen = crank'))").open();
    assert_close(subject.set("crank", 1000).value("seen"), 810.0 + 0.99995_f64.acos().to_degrees(), 1e-4);
}

#[test]
fn on_the_boundary_a_condition_is_true_and_its_opposite_false() {
    let draft = Draft::sketch().param("t", "0").point("p", flat(10.0, 0.0)).hold("On('p', 'x_axis')");
    let near = draft.rule("near", "While(Not(Holds('t >= 1')), Distance('origin', 'p', '10'))");
    let mut subject = near.rule("far", "While(Holds('t >= 1'), Distance('origin', 'p', '25'))").open();
    let text = subject.text();
    for (t, x) in [(1.0, 25.0), (0.999, 10.0), (4.0, 25.0)] {
        assert_at(subject.set("t", t).at("p"), flat(x, 0.0));
        subject.assert_holds();
        assert_eq!((subject.freedoms(), subject.redundancies().len()), (0, 0));
    }
    subject.slide("t", 0.0).unwrap();
    assert_at(subject.apply(Command::Cancel).at("p"), flat(25.0, 0.0));
    assert_eq!([subject.state("near"), subject.state("far")], [State::Waiting, State::Holding]);
    assert_eq!(subject.apply(Command::Undo).apply(Command::Undo).apply(Command::Undo).text(), text);
    assert_at(Subject::open(&text.replace("(value: \"0\")", "(value: \"2\")")).at("p"), flat(25.0, 0.0));
}

#[test]
fn a_hint_may_have_a_condition() {
    let triangle = Draft::sketch().param("t", "0").pin("b", flat(60.0, 0.0)).point("c", flat(30.0, -40.0));
    let mut subject = triangle
        .bar("origin", "c", 50)
        .bar("b", "c", 50)
        .hold("While(Holds('t >= 1'), LeftTurn('origin', 'b', 'c'))")
        .open();
    assert_at(subject.set("t", 0.5).at("c"), flat(30.0, -40.0));
    assert_at(subject.set("t", 2).at("c"), flat(30.0, 40.0));
}

#[test]
fn a_drag_switches_it_too_and_a_parameter_gives_way_by_the_rule() {
    let draft = Draft::space().param("size", "5 mm").point("p", Vector::z() * 10.0);
    let mut subject = draft.rule("shrinks", "While(Behind('p', 'xy', '2 mm'), Equation('size = 3 mm'))").open();
    subject.grab("p", Vector::zeros()).pull(Vector::z() * -10.0);
    assert_within(subject.at("p"), Vector::z() * -2.0, 1e-6);
    assert!(subject.0.held_back().unwrap().0.contains("size"));
    subject
        .apply(Command::Cancel)
        .current(".")
        .grab("p", Vector::zeros())
        .pull(Vector::z() * -10.0)
        .has(&[("size", 3.0)]);
    subject.pull(Vector::z() * 4.0).has(&[("size", 5.0)]);
}

#[test]
fn what_cannot_hold_stops_the_edit_where_it_would_have_to() {
    let draft = Draft::space().param("t", "0").param_with("x", "1", "fixed: true");
    let mut subject = draft.rule("wish", "While(Holds('t >= 4'), Equation('x = 2'))").open();
    assert_eq!(subject.refusal("t", 9), ["x", "wish"]);
    subject.refusal("t", 4);
    subject.slide("t", 9.0).unwrap_err();
    assert_close(subject.value("t"), 4.0, 1e-6);
    subject.apply(Command::Release).assert_holds();
}

#[test]
fn conditions_that_keep_toggling_get_a_message() {
    let flip_flop = |t: &str| {
        let draft = Draft::space().param("t", t).measure("x", "0");
        let up = draft.rule("up", "While(All([Holds('t >= 5'), Holds('x <= 1')]), Equation('x = 2'))");
        up.rule("down", "While(Holds('x >= 1.5'), Equation('x = 0'))").open()
    };
    let mut subject = flip_flop("0");
    assert_eq!(subject.refusal("t", 9), ["up", "down"]);
    assert!(subject.try_set("t", 9).unwrap_err().to_string().contains("up keeps being switched on and off"));
    assert!(subject.driven_by("t", &[]).0.apply(Command::Drive(9.0)).unwrap_err().to_string().contains("on and off"));
    assert_eq!(flip_flop("9").conflicts(), [["up", "down"]]);

    // The parameter returns as soon as it has been pushed out of the condition.
    let draft = Draft::space().param("t", "0").param("x", "0");
    let mut chatter = draft.rule("kick", "While(Holds('x + 5 <= t'), Equation('x = t'))").open();
    assert_eq!(chatter.refusal("t", 9), ["kick"]);
}

#[test]
fn wrong_conditions_are_explained() {
    for (rule, words) in [
        ("While(Holds('t = 1'), Equation('t = 1'))", "needs <= or >="),
        ("While(Holds('u >= 1'), Equation('t = 1'))", "\"u\""),
        ("While(Holds('t >= 1'), Soft(1, Equation('t = 1')))", "plain constraints"),
        ("While(Behind('origin', 'origin', '0'), Equation('t = 1'))", "not a plane"),
    ] {
        let (scene, _) = parse_scene(&Draft::space().param("t", "0").hold(rule).text(), "test.ron".as_ref()).unwrap();
        let fault = Model::new(scene).map(drop).unwrap_err().to_string();
        assert!(fault.contains(words), "{fault}");
    }
    let words = "a <= 1 and not b >= 2 or c >= 3";
    assert!(
        matches!(&Condition::from_words(words), any @ Condition::Any(parts) if parts.len() == 2 && any.to_string() == words)
    );
}

#[test]
fn a_pin_pushes_a_link_and_slips_past_its_end() {
    // The lever is 100 long, the rail 70 above its pivot, and the two stay 8.2 apart.
    let pushed = |x: f64| (70_f64.atan2(x) - (8.2 / x.hypot(70.0)).asin()).to_degrees();
    for steps in [1, 4, 150] {
        let mut subject = mechanism("pin_and_lever");
        for x in (1..=steps).map(|step| -60.0 + 120.0 * f64::from(step) / f64::from(steps)) {
            subject.slide("slider.travel", x + 80.0).unwrap();
            assert_close(subject.value("lever.angle"), pushed(x).min(90.0), 1e-5);
        }
        subject.slide("slider.travel", 185.0).unwrap();
        assert_close(subject.at("tip").y, 70.0 - 8.2, 1e-3);
    }
}

#[test]
fn a_pin_cannot_be_dragged_through_a_link_but_round_it() {
    let mut subject = mechanism("pin_and_lever");
    subject.fix("tip").switch("slider.guided", false).switch("slider.position", false).grab("pin", Vector::zeros());
    for (pointer, reached) in [
        (flat(500.0, 70.0), flat(-8.2, 70.0)),
        (flat(-20.0, 130.0), flat(-20.0, 130.0)),
        (flat(40.0, 130.0), flat(40.0, 130.0)),
        (flat(40.0, 40.0), flat(40.0, 40.0)),
        (flat(-300.0, 50.0), flat(8.2, 50.0)),
    ] {
        assert_within(subject.pull(pointer).at("pin"), reached, 1e-4);
    }
}
