//! What the editor must not do needlessly. Those that take times are benchmarks, which `benches/run` starts.

use std::time::Instant;

use bevy::ecs::system::SystemState;
use bevy::prelude::*;
use bevy_egui::egui::{Event, PointerButton, vec2};
use nalgebra::{Point3, Vector3};

use super::LEAN_TO;
use super::user::User;
use crate::editor::Stage;
use crate::editor::document::{Document, Edit};
use crate::editor::input::Inbox;
use crate::editor::preview::Preview;
use crate::editor::report::Report;
use crate::editor::view::{Picker, Viewpoint};
use crate::model::{Amendment, Command};

#[test]
fn the_camera_changes_nothing_in_the_model_and_asks_nothing_of_it() {
    let mut user = User::opening(LEAN_TO);
    let (version, middle) = (user.model().version(), user.get::<Viewpoint>().free.center());
    for button in [PointerButton::Secondary, PointerButton::Middle] {
        user.drag_with(button, middle, middle + vec2(30.0, 10.0));
    }
    user.move_to(middle);
    assert!(user.get::<Preview>().foresight.is_some());
    user.app.world_mut().resource_mut::<Viewpoint>().look_from(-Vector3::z());
    user.send([]);
    assert!(user.get::<Preview>().foresight.is_none() && user.model().version() == version);
}

#[test]
fn a_label_moves_without_a_new_net() {
    let mut user = User::opening(include_str!("../../../scenes/stairs.ron"));
    let id = user.model().constraints().find(|&id| user.model().is_written(id)).map(Into::into);
    let label = user.model().reference(id.unwrap_or_else(|| user.model().find("upper_floor").unwrap()));
    let before = (user.model().growth(), user.model().layout(), user.model().solved_revision());
    for offset in [[1.0, 2.0], [3.0, 4.0]] {
        user.app
            .world_mut()
            .write_message(Edit(Command::Propose(Amendment::new("Move").label(&label, offset).clone())));
    }
    user.app.world_mut().write_message(Edit(Command::Release));
    user.send([]);
    assert_eq!(user.model().undo_label(), Some("Move"));
    assert_eq!((user.model().growth(), user.model().layout(), user.model().solved_revision()), before);
}

#[test]
fn a_long_list_draws_the_rows_in_sight() {
    let params = String::from_iter((0..500).map(|at| format!(r#""p{at}": (value: "1 mm"),"#)));
    let user = User::opening(&format!("Scene(format: 1, model: (params: {{{params}}}))"));
    let rows = user.get::<Report>().controls.keys().filter(|name| name.starts_with("padlock")).count();
    assert!((5..20).contains(&rows), "{rows}");
}

/// When this frame reached some stages.
#[derive(Resource, Default)]
struct Marks(Vec<Instant>);

fn marking(scene: &str) -> User {
    let (mut user, mark) = (User::opening(scene), |mut marks: ResMut<Marks>| marks.0.push(Instant::now()));
    user.app.init_resource::<Marks>().add_systems(Update, mark.before(Stage::Input));
    user.app.add_systems(Update, mark.after(Stage::Solve).before(Stage::Sync));
    user.app.add_systems(Update, mark.after(Stage::Sync).before(Stage::Draw));
    user
}

/// The milliseconds of a frame before it syncs, and those that it syncs for.
fn timed_frame(user: &mut User) -> [f64; 2] {
    user.frame();
    let marks = std::mem::take(&mut user.app.world_mut().resource_mut::<Marks>().0);
    [1, 2].map(|at| (marks[at] - marks[at - 1]).as_secs_f64() * 1e3)
}

fn print_row(title: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    println!("| {title} | {:.2} ms | {:.2} ms |", times[times.len() / 2], times[times.len() * 99 / 100]);
}

#[test]
#[ignore = "a benchmark"]
fn benchmark() {
    println!("\n| In the editor | Median | 99th percentile |\n|---|---|---|");
    hover_among_many();
    let rows = include_str!("../../../benches/speed/drags.txt").lines().filter(|row| !row.starts_with('#'));
    let mut scenes = Vec::from_iter(rows.map(|row| sync_in_drag(&Vec::from_iter(row.split_whitespace()))));
    scenes.sort_by(|a, b| b.1.iter().sum::<f64>().total_cmp(&a.1.iter().sum()));
    for (name, times) in scenes.into_iter().take(3) {
        print_row(&format!("Sync after a drag frame, {name}"), times);
    }
}

fn hover_among_many() {
    let corner = |at: usize| format!(r#""p{at}": Point(at: ({}, {}, 0)),"#, at % 100 * 20, at / 100 * 20);
    let block = |at: usize| format!(r#""b{at}": Box(at: "p{at}", size: ("12", "12", "{}")),"#, 10 + at % 7);
    let [geometry, solids] = [&corner as &dyn Fn(_) -> _, &block].map(|it| String::from_iter((0..10_000).map(it)));
    let mut user = marking(&format!("Scene(format: 1, model: (geometry: {{{geometry}}}, solids: {{{solids}}}))"));
    let spots = (0..200).map(|at| user.get::<Viewpoint>().free.center() + vec2(at as f32 - 100.0, (at % 40) as f32));
    let (spots, mut picker) = (Vec::from_iter(spots), SystemState::<Picker>::new(user.app.world_mut()));
    let picks = spots.iter().map(|&at| {
        let start = Instant::now();
        assert!(!picker.get(user.app.world()).unwrap().all(at).is_empty());
        start.elapsed().as_secs_f64() * 1e3
    });
    print_row("Find all under the pointer, among 10,000 solids", picks.collect());
    user.move_to(spots[0]);
    user.app.world_mut().resource_mut::<Marks>().0.clear();
    let frames = spots.iter().step_by(2).map(|&at| {
        user.app.world_mut().resource_mut::<Inbox>().0.extend([Event::PointerMoved(at)]);
        timed_frame(&mut user).iter().sum()
    });
    print_row("A whole frame of hovering over them, without drawing", frames.collect());
}

/// The words are a row of `drags.txt`.
fn sync_in_drag<'a>(words: &[&'a str]) -> (&'a str, Vec<f64>) {
    let mut user =
        marking(&std::fs::read_to_string(format!("{}/scenes/{}.ron", env!("CARGO_MANIFEST_DIR"), words[0])).unwrap());
    let reach = Vector3::from_iterator(words[2..].iter().map(|word| word.parse().unwrap()));
    let (thing, start): (_, Point3<f64>) = (user.model().find_thing(words[1]).unwrap(), user.place_of(words[1]));
    user.app.world_mut().resource_mut::<Document>().apply(&Command::Grab(vec![thing], start)).ok().unwrap();
    let times = (1..=100).map(|frame| {
        let pointer = start + reach * (std::f64::consts::TAU * f64::from(frame) / 100.0).sin();
        user.app.world_mut().write_message(Edit(Command::Pull(pointer)));
        timed_frame(&mut user)[1]
    });
    (words[0], times.collect())
}
