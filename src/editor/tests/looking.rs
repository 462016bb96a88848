//! The view, and the entities behind it.

use bevy::prelude::{ChildOf, DetectChanges, Ref};
use bevy_egui::egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, Rect, TouchPhase, Vec2, vec2};
use nalgebra::Vector3;

use super::user::User;
use super::{FOUR_BAR, LEAN_TO, assert_near};
use crate::editor::hull::Hull;
use crate::editor::mirror::Item;
use crate::editor::report::Report;
use crate::editor::view::Viewpoint;

const ON_FRONT: [f64; 3] = [3000.0, 1000.0, 500.0];
const RIDGE: [f64; 3] = [0.0, -2000.0, 3000.0];

fn wheel(unit: MouseWheelUnit, delta: Vec2) -> Event {
    Event::MouseWheel { unit, delta, phase: TouchPhase::Move, modifiers: Modifiers::NONE }
}

fn toward_eye(user: &User) -> Vector3<f64> {
    user.get::<Viewpoint>().rotation() * Vector3::z()
}

#[test]
fn orbiting_turns_about_what_is_under_the_pointer() {
    let mut user = User::opening(LEAN_TO);
    let (pivot, before) = (user.spot(ON_FRONT), toward_eye(&user));
    user.drag_with(PointerButton::Secondary, pivot, pivot + vec2(-90.0, 30.0));
    assert!(user.spot(ON_FRONT).distance(pivot) < 0.01);
    assert!(toward_eye(&user).angle(&before) > 0.3 && toward_eye(&user).z > before.z);
}

#[test]
fn panning_keeps_the_model_under_the_pointer() {
    let mut user = User::opening(LEAN_TO);
    let (from, shift) = (user.spot(ON_FRONT), vec2(-90.0, 30.0));
    user.drag_with(PointerButton::Middle, from, from + shift);
    assert!(user.spot(ON_FRONT).distance(from + shift) < 0.01);
    user.send([wheel(MouseWheelUnit::Point, -shift)]);
    assert!(user.spot(ON_FRONT).distance(from) < 0.01);
}

#[test]
fn wheel_and_pinch_zoom_to_the_pointer_and_f_fits() {
    for zoom in [wheel(MouseWheelUnit::Line, vec2(0.0, 4.0)), Event::Zoom(2.0)] {
        let mut user = User::opening(LEAN_TO);
        let [held, other] = [ON_FRONT, RIDGE].map(|place| user.spot(place));
        user.send([Event::PointerMoved(held), zoom]);
        assert!(user.spot(ON_FRONT).distance(held) < 0.01);
        assert!(user.spot(RIDGE).distance(held) > 1.8 * other.distance(held));
        user.press(Modifiers::NONE, Key::F);
        assert!(user.spot(RIDGE).distance(other) < 0.01, "{} is not {other}", user.spot(RIDGE));
    }
}

#[test]
fn a_sketch_opens_square_on_and_the_cube_turns_the_view() {
    let mut user = User::opening(FOUR_BAR);
    assert_near(toward_eye(&user).z, 1.0);
    assert!(user.get::<Viewpoint>().free.contains(user.spot(user.place_of("tip"))));
    user.press(Modifiers::NONE, Key::Num0);
    user.click("Front");
    assert_near(toward_eye(&user).y, -1.0);
}

#[test]
fn size_and_place_make_no_difference() {
    for (side, start) in [(0.01, 0.0), (1e6, 0.0), (10.0, 1e7)] {
        let plane =
            |name, at: f64, normal| format!(r#""{name}": Plane(through: ({at}, {side}, {side}), normal: {normal}),"#);
        let planes = [
            plane("near", start, "(-1, 0, 0)"),
            plane("far", start + side, "(1, 0, 0)"),
            plane("back", start, "(0, 1, 0)"),
            plane("top", start, "(0, 0, 1)"),
        ];
        let solid = r#""cube": Polyhedron(faces: ["-xy", "-zx", "near", "far", "back", "top"])"#;
        let mut user = User::opening(&format!(
            "Scene(format: 1, model: (geometry: {{{}}}, solids: {{{solid}}}))",
            planes.concat()
        ));
        user.drag([start + side, side / 2.0, side / 2.0], [start + 1.2 * side, side / 2.0, side / 2.0]);
        assert_near(user.place_of("far").x - start, 1.2 * side);
    }
}

#[test]
fn entities_mirror_the_tree() {
    let mut user = User::opening(LEAN_TO);
    let mut children = user.app.world_mut().query::<(&Item, &ChildOf)>();
    let (world, model) = (user.app.world(), user.model());
    for (&Item(id), parent) in children.iter(world) {
        assert_eq!(world.get(parent.parent()), Some(&Item(model.owner(id).into())));
    }
    let (planes, points, solids, subfeatures) = (8, 2, 2, 1);
    assert_eq!(children.iter(world).count(), planes + points + solids + subfeatures);
}

#[test]
fn only_the_solid_that_moved_is_touched() {
    let mut user = User::opening(LEAN_TO);
    user.click("house");
    let before = user.app.world_mut().increment_change_tick();
    user.set("house.thickness", "500");
    let mut hulls = user.app.world_mut().query::<(&Item, Ref<Hull>)>();
    let world = user.app.world();
    let touched =
        hulls.iter(world).filter(|(_, hull)| hull.last_changed().is_newer_than(before, world.read_change_tick()));
    assert_eq!(Vec::from_iter(touched.map(|(item, _)| user.model().path(item.0))), ["house.wall"]);
}

#[test]
fn a_few_points_are_named_without_overlap() {
    let names_in_view = |count: u32| {
        let points: String = (0..count).map(|at| format!(r#""spot{at}": Point2(at: ({}, 0)),"#, at / 3)).collect();
        let user = User::opening(&format!(r#"Scene(format: 1, model: (sketch_on: "xy", geometry: {{{points}}}))"#));
        let names = user.get::<Report>().texts.iter().filter(|(text, _)| text.starts_with("spot"));
        let rects = names.map(|&(_, [left, top, right, bottom])| Rect::from_x_y_ranges(left..=right, top..=bottom));
        Vec::from_iter(rects.filter(|&rect| user.get::<Viewpoint>().free.contains_rect(rect)))
    };
    let names = names_in_view(6);
    assert_eq!((names.len(), names_in_view(31).len()), (6, 0));
    assert!(names.iter().enumerate().all(|(at, name)| !names[..at].iter().any(|other| other.intersects(*name))));
}
