//! The number of instances follows the solved values.

use maquette::model::scene::Parameter;
use maquette::model::{Amendment, Command};

use super::{CUBE, open};
use crate::support::{Subject, Vector, assert_at, assert_near, polar};

const STEP: f64 = 40.0 * 900.0 * (135.0 + 310.0);

fn up(height: f64) -> Vector {
    Vector::z() * height
}

#[test]
fn steps_come_and_go_with_the_upper_floor_and_stop_at_their_maximum() {
    for name in ["stairs", "spiral_stairs"] {
        let mut subject = Subject::shipped(name);
        assert!(subject.0.changes().is_empty() && subject.freedoms() == 0 && subject.redundancies().is_empty());
        for (height, steps) in [(2799.0, 15.0), (100.0, 0.0), (1100.0, 6.0), (5250.0, 30.0), (2800.0, 16.0)] {
            subject.set("floor_height", height).has(&[("steps", steps), ("rise", 175.0)]).assert_holds();
        }
        subject.set("max_steps", 9).has(&[("steps", 9.0)]).set("rise", 400).has(&[("steps", 7.0)]);
    }
    Subject::shipped("stairs").shows(32, 16.0 * STEP);
}

#[test]
fn a_drag_adds_and_removes_only_the_difference_and_is_one_step() {
    let mut subject = Subject::shipped("stairs");
    let (text, layout, third) = (subject.text(), subject.0.layout(), subject.solid("stairs.step[2].tread").version);
    subject.current(".").grab("upper_floor", up(2800.0));
    for (height, steps) in [(3000.0, 17), (1000.0, 5), (1049.0, 5), (6000.0, 34), (600.0, 3), (1800.0, 10)] {
        subject.pull(up(height)).has(&[("steps", steps as f64)]).shows(2 * steps, steps as f64 * STEP);
    }
    assert_eq!((subject.0.layout(), subject.solid("stairs.step[2].tread").version), (layout, third));
    assert_eq!(subject.clone().apply(Command::Cancel).shows(32, 16.0 * STEP).text(), text);
    assert_eq!(subject.apply(Command::Release).gave_way(), ["floor_height"]);
    assert_eq!(subject.text().lines().count(), text.lines().count());
    assert_eq!(subject.apply(Command::Undo).shows(32, 16.0 * STEP).text(), text);
    subject.apply(Command::Redo).shows(20, 10.0 * STEP);
}

#[test]
fn steps_that_come_during_a_slide_follow_the_rest_of_it() {
    let mut subject = Subject::shipped("spiral_stairs");
    for rise in [170.0, 100.0, 90.0, 300.0, 56.0, 55.9, 50.0] {
        subject.slide("rise", rise).unwrap();
        let steps = (2800.0 / rise).floor();
        subject.has(&[("steps", steps)]);
        assert_at(
            subject.at(&format!("stairs.step[{}].section.c", steps - 1.0)),
            polar(900.0, 25.0 * (steps - 1.0)) + up(steps * rise),
        );
    }
    subject.apply(Command::Release).assert_holds();
}

#[test]
fn a_spiral_keeps_its_hand_at_any_angle_and_count() {
    let mut subject = Subject::shipped("spiral_stairs");
    for (turn, height) in
        [(90.0, 2800.0), (180.0, 8000.0), (179.0, 1800.0), (250.0, 35_000.0), (-100.0, 9000.0), (-30.0, 2800.0)]
    {
        subject.set("floor_height", 900).set("turn", turn).set("floor_height", height);
        for subject in [&subject, &subject.reopened()] {
            for at in 0..subject.value("steps") as u32 {
                let expected = polar(900.0, turn * f64::from(at)) + up(175.0 * f64::from(at + 1));
                assert_at(subject.at(&format!("stairs.step[{at}].section.c")), expected);
            }
        }
    }
}

#[test]
fn dragging_a_step_edits_what_the_steps_share_and_the_step_stays_while_it_is_held() {
    let mut subject = Subject::shipped("stairs");
    subject
        .current("stairs.step[3]")
        .drag("stairs.step[3].tread.top", up(800.0))
        .has(&[("rise", 200.0), ("steps", 14.0)]);
    subject.drag("stairs.step[3].tread.back", Vector::x() * -1200.0).has(&[("width", 1200.0), ("rise", 200.0)]);
    subject.current("stairs.step[13]").grab("stairs.step[13].tread.top", up(2800.0)).pull(up(4200.0));
    subject.has(&[("rise", 300.0), ("steps", 9.0)]).pull(up(1400.0)).has(&[("rise", 100.0), ("steps", 28.0)]);
    subject.pull(up(3920.0)).apply(Command::Release).has(&[("rise", 280.0), ("steps", 10.0)]).assert_holds();
    assert!(subject.0.find("stairs.step[13]").is_err() && !subject.text().contains("[13]"));
}

#[test]
fn an_override_outlasts_its_instance() {
    let mut subject = Subject::shipped("stairs");
    let mut landing = Amendment::new("");
    landing
        .put(&".stairs.step[7].going".into(), Parameter::new("900 mm"))
        .put(&".stairs.step[7].rise".into(), Parameter::new("350 mm"));
    subject.apply(Command::Amend(landing)).has(&[("steps", 15.0)]).set("stairs.step[7].going", 1000);
    subject.set("floor_height", 1500).has(&[("steps", 7.0)]).set("floor_height", 400);
    for subject in [&mut subject.reopened(), &mut subject] {
        subject.set("floor_height", 2800).has(&[("steps", 15.0)]);
        assert_at(subject.origin_of("stairs.step[14].top"), Vector::new(0.0, 14.0 * 270.0 + 1000.0, 2800.0));
    }
}

#[test]
fn what_names_an_instance_goes_on_when_that_is_gone() {
    let mut subject = open(
        CUBE,
        "params: {'n': (value: '600'), 'side': (value: '10 mm'), 'count': (value: '0', reads: Count('pile'))},
        features: {
            'mark': (sketch_on: 'pile[499].body.top', geometry: {'p': Point2(at: (1, 2))}),
            'pile': (template: 'cube', with: {'base': 'xy', 'side': 'side'}, count: 'n'),
        }",
    );
    assert_at(subject.shows(600, 6e5).at("mark.p"), Vector::new(1.0, 2.0, 5000.0));
    subject.set("n", 3).set("side", 20).has(&[("count", 3.0)]).shows(3, 24_000.0);
    assert_eq!(subject.0.vanished(), ["pile[499].body.top"]);
    assert_near(subject.reopened().shows(3, 24_000.0).at("mark.p").z, 10_000.0);
    assert!(subject.set("n", 500).shows(500, 4e6).0.vanished().is_empty());
}

#[test]
fn the_count_can_feed_a_formula() {
    let mut subject = open(
        CUBE,
        "params: {'tall': (value: '95 mm'), 'count': (value: '1', reads: Count('pile')), 'side': (value: 'tall / count')},
        features: {'pile': (template: 'cube', with: {'base': 'xy', 'side': 'side'}, count: 'ceil(tall / 10 mm)')}",
    );
    subject.has(&[("side", 9.5)]).set("tall", 36).has(&[("count", 4.0), ("side", 9.0)]).shows(4, 4.0 * 729.0);
}

#[test]
fn a_long_flight_survives_saving() {
    let mut subject = Subject::shipped("stairs");
    subject.set("max_steps", 5000).set("floor_height", "350 m");
    subject.reopened().has(&[("steps", 2000.0)]).shows(4000, 2000.0 * STEP);
}

#[test]
fn there_can_be_over_a_hundred_thousand_instances() {
    let link = "'link': (args: {'base': Plane}, next: {'base': 'end'}, body: (geometry: {'end': Placed(on: 'base', shift: ('1', '0', '0'))}))";
    let subject = open(link, "features: {'chain': (template: 'link', with: {'base': 'xy'}, count: '100001')}");
    assert_at(subject.origin_of("chain[100000].end"), Vector::x() * 100_001.0);
}

#[test]
fn an_instance_that_is_about_to_go_does_not_hold_an_edit_back() {
    // At the moment when the last post goes, it has no height and its slenderness no value.
    let post = "'post': (args: {'place': Value}, body: (
        params: {'place': (value: '0 mm'), 'slender': (value: '1 mm / (length - place)')},
        geometry: {'foot': Spot(on: 'xy', at: ('place', '0', '0'))},
        solids: {'body': Box(at: 'foot', size: ('1', '1', 'length - place'))},
    ))";
    let model = "params: {'length': (value: '100 mm'), 'posts': (value: 'ceil(length / 10 mm)')},
        geometry: {'end': Placed(on: 'yz', shift: ('0', '0', 'length'))},
        features: {'post': (template: 'post', with: {'place': 'index * length / posts'}, count: 'posts')}";
    for post in [post.to_owned(), post.replace("1 mm / (length - place)", "1")] {
        let mut subject = super::open(&post, model);
        subject.set("length", 60).shows(6, 210.0).set("length", 100).current(".");
        subject.drag("end", Vector::x() * 40.0).shows(4, 100.0).apply(Command::Undo).shows(10, 550.0);
    }
}
