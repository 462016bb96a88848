//! What gives way in the conservatory (Döring, example 5.13).

use maquette::model::{Command, FeatureId};

use crate::support::models::pitch;
use crate::support::{Subject, Vector, assert_at, assert_near};

fn conservatory() -> Subject {
    Subject::shipped("lean_to")
}

#[test]
fn the_last_in_priority_gives_way() {
    let mut room = conservatory();
    room.set("front_height", "2 m");
    room.has(&[
        ("width", 4000.0),
        ("depth", 3000.0),
        ("back_height", 3000.0),
        ("pitch", pitch(3000.0, 2000.0, 3000.0)),
    ]);
    assert_eq!(room.gave_way(), ["pitch"]);
    assert_at(room.at("eave"), Vector::new(3000.0, -2000.0, 2000.0));
}

#[test]
fn each_lock_passes_the_change_up_the_list_until_it_is_refused() {
    let mut room = conservatory();
    room.fix("pitch").set("front_height", 2000).has(&[("back_height", 2800.0), ("depth", 3000.0)]);
    room.fix("back_height").set("front_height", 1600).has(&[("depth", 4500.0)]);
    let names = room.fix("depth").fix("width").refusal("front_height", 1500);
    assert_eq!(names[..3], ["depth", "back_height", "pitch"]);
    assert!(!names.iter().any(|name| name == "width" || name.contains("left")), "{names:?}");
    let reason = room.try_set("front_height", 1500).unwrap_err().to_string();
    assert_eq!(reason, "front_height cannot go below 1600 mm, because depth, back_height and pitch are locked");
}

#[test]
fn a_locked_value_cannot_be_set() {
    assert_eq!(conservatory().fix("depth").refusal("depth", 3100), ["depth"]);
}

#[test]
fn another_makers_order_keeps_the_pitch() {
    let mut room = conservatory();
    let order =
        ["width", "depth", "pitch", "front_height", "back_height"].map(|name| room.0.find_parameter(name).unwrap());
    room.apply(Command::Prioritise(FeatureId::ROOT, order.to_vec()));
    room.reopened().set("front_height", 2000).has(&[("back_height", 2800.0), ("depth", 3000.0)]);
}

#[test]
fn at_a_limit_the_next_in_line_takes_over_and_later_returns() {
    let mut room = conservatory();
    let least_fall = 3000.0 * 5_f64.to_radians().tan();
    room.slide("front_height", 3500.0).unwrap();
    room.has(&[("pitch", 5.0), ("depth", 3000.0), ("back_height", 3500.0 + least_fall)]);
    room.slide("front_height", 2500.0).unwrap();
    room.has(&[("back_height", 3000.0), ("pitch", pitch(3000.0, 2500.0, 3000.0))]);
    assert_eq!(room.apply(Command::Release).refusal("pitch", "2 deg"), ["pitch"]);
}

#[test]
fn a_slider_stops_at_a_limit_and_a_value_on_it_is_allowed() {
    let mut room = conservatory();
    assert!(room.slide("pitch", 2.0).unwrap_err().to_string().contains("at least 5 deg"));
    room.has(&[("pitch", 5.0)]).apply(Command::Cancel).set("pitch", 5).has(&[("pitch", 5.0)]);
}

#[test]
fn without_a_limit_the_roof_stops_level_and_keeps_its_side() {
    let mut room = Subject::open(&conservatory().text().replace("min: \"5 deg\", ", ""));
    room.set("front_height", 3400).has(&[("pitch", 0.0), ("back_height", 3400.0)]);
    room.set("front_height", 3000).has(&[("back_height", 3400.0), ("pitch", pitch(3000.0, 3000.0, 3400.0))]);
    room.set("pitch", 0).set("pitch", 45).has(&[("front_height", 3000.0), ("back_height", 6000.0)]);
}

#[test]
fn a_drag_changes_only_the_current_feature() {
    let (mut room, pointer) = (conservatory(), Vector::new(3800.0, 500.0, 1000.0));
    let (reason, _) = room.grab("front", pointer).pull(pointer).0.held_back().unwrap();
    assert!(reason.contains("depth"), "{reason}");
    room.has(&[("depth", 3000.0)]).current(".").drag("front", pointer);
    room.has(&[
        ("depth", 3800.0),
        ("front_height", 2200.0),
        ("back_height", 3000.0),
        ("pitch", pitch(3800.0, 2200.0, 3000.0)),
    ]);
}

#[test]
fn a_dragged_plane_shifts_if_it_can_and_otherwise_tilts() {
    let mut room = conservatory();
    room.current(".")
        .drag("roof", Vector::new(1500.0, 0.0, 2650.0))
        .has(&[("front_height", 2250.0), ("back_height", 3050.0)]);
    room.fix("back_height")
        .fix("depth")
        .drag("roof", Vector::new(1500.0, 0.0, 2750.0))
        .has(&[("front_height", 2450.0)]);
}

#[test]
fn a_corner_moves_all_its_planes() {
    let mut room = conservatory();
    let planes = ["front", "right", "roof"].map(|name| room.0.find_thing(name).unwrap());
    room.current(".").apply(Command::Grab(planes.to_vec(), [3000.0, 2000.0, 2200.0].into()));
    room.pull(Vector::new(3300.0, 2500.0, 2300.0));
    room.has(&[
        ("depth", 3300.0),
        ("width", 5000.0),
        ("front_height", 2300.0),
        ("back_height", 2300.0 + 3300.0 * 800.0 / 3000.0),
    ]);
}

#[test]
fn the_solid_and_the_measures_follow_and_a_measure_can_drive() {
    let mut room = conservatory();
    let glass = (5.0 * 2.2) + 3.0 * (2.2 + 3.0) + 5.0 * 3_f64.hypot(0.8);
    room.set("width", "5 m").has(&[("floor_area", 15.0), ("glass_area", glass)]);
    let body = room.0.solid(room.0.solids().next().unwrap()).body.unwrap();
    assert_near(body.volume(), 5000.0 * 3000.0 * 2600.0);
    assert_eq!(body.faces().len(), 6);
    room.set("floor_area", 20).has(&[("width", 5000.0), ("depth", 4000.0)]);
}
