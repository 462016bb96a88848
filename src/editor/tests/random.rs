//! Someone who presses whatever there is.

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::Update;
use bevy_egui::egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, Rect, TouchPhase, pos2, vec2};
use fastrand::Rng;

use super::user::{User, button, key_stroke};
use crate::editor::actions::{self, Invoke, Menu};
use crate::editor::document::Document;
use crate::editor::files::Question;
use crate::editor::input::Inbox;
use crate::editor::report::Report;
use crate::editor::view::Viewpoint;
use crate::editor::worker;
use crate::model::Command;

const TEXTS: [&str; 16] = [
    "5", "12", "30", "-8", "0", "2,5", "1 in", "45 deg", "w = 20", "w", "w / 2", "1/0", "3, 4, 5", "a <= b", "ü\"(", "",
];

/// Beyond so many items, with a conflict or with a motion to trace, edits are soon taken back, which keeps the run short.
const MOST_ITEMS: usize = 120;

fn click(at: Pos2, which: PointerButton) -> Vec<Event> {
    vec![Event::PointerMoved(at), button(at, which, true), button(at, which, false)]
}

fn within(rect: Rect, random: &mut Rng) -> Pos2 {
    rect.lerp_inside(vec2(random.f32(), random.f32()))
}

fn gesture(user: &mut User, random: &mut Rng) -> Vec<Event> {
    let (report, view) = (user.get::<Report>(), user.get::<Viewpoint>().free);
    let part = random.choice(report.parts.values()).map(|part| Pos2::from(part.0)).filter(|&at| view.contains(at));
    let spot = part.filter(|_| random.u8(..4) > 0).unwrap_or_else(|| within(view, random));
    // The menus would also offer to leave the scene.
    let controls = report.controls.values().chain(report.texts.iter().map(|text| &text.1)).filter(|it| it[1] > 40.0);
    let control =
        random.choice(Vec::from_iter(controls)).map(|it| Rect::from_min_max(pos2(it[0], it[1]), pos2(it[2], it[3])));
    let control = control.map_or(spot, |rect| within(rect, random));
    let mut drag = |from: Pos2, which| {
        let to = from + vec2(random.f32() - 0.5, random.f32() - 0.5) * 120.0;
        vec![Event::PointerMoved(from), button(from, which, true), Event::PointerMoved(to), button(to, which, false)]
    };
    let drags = [(spot, PointerButton::Primary), (control, PointerButton::Primary), (spot, PointerButton::Secondary)];
    let [in_view, of_control, orbit] = drags.map(|(from, which)| drag(from, which));
    let key = |key| Vec::from(key_stroke(Modifiers::NONE, key));
    let size =
        user.model().geometries().count() + user.model().constraints().count() + 4 * user.model().solids().count();
    let is_tangled = size > MOST_ITEMS || !user.model().conflicts().is_empty() || user.model().drive().is_some();
    match random.u8(..100) {
        roll if roll < 40 && is_tangled => [key(Key::Escape), key_stroke(Modifiers::COMMAND, Key::Z).into()].concat(),
        0..28 => click(spot, PointerButton::Primary),
        28..42 => click(control, PointerButton::Primary),
        42..52 => in_view,
        52..55 => of_control,
        55..57 => orbit,
        57..59 => click(spot, PointerButton::Secondary),
        59..62 => {
            let shift = |modifiers| vec![Event::ModifiersChanged(modifiers)];
            [shift(Modifiers::SHIFT), click(spot, PointerButton::Primary), shift(Modifiers::NONE)].concat()
        }
        62..63 => {
            let (unit, delta) = (MouseWheelUnit::Line, vec2(0.0, 6.0 * random.f32() - 3.0));
            vec![
                Event::PointerMoved(spot),
                Event::MouseWheel { unit, delta, phase: TouchPhase::Move, modifiers: Modifiers::NONE },
            ]
        }
        63..71 => [vec![Event::Text(TEXTS[random.usize(..TEXTS.len())].into())], key(Key::Enter)].concat(),
        71..84 => {
            key([Key::Escape, Key::Escape, Key::Escape, Key::Enter, Key::Tab, Key::Delete, Key::F][random.usize(..7)])
        }
        _ => {
            let usable = actions::all().filter(|it| it.menu != Menu::File && (it.suits)(user.app.world()));
            let action = *random.choice(Vec::from_iter(usable)).unwrap();
            user.app.world_mut().write_message(Invoke(action));
            Vec::new()
        }
    }
}

fn run(seed: u64, gestures: usize) {
    let (mut user, mut random) = (User::opening(super::SLOTTED_PART), Rng::with_seed(seed));
    user.app.edit_schedule(Update, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    worker::IS_AWAITED.set(true);
    let first = user.text();
    for _ in 0..gestures {
        let events = gesture(&mut user, &mut random);
        user.app.world_mut().resource_mut::<Inbox>().0.extend(events);
        // It does not wait for the editor to come to rest, but for one more frame, which catches up on what was slow.
        while {
            let has_input = !user.get::<Inbox>().0.is_empty();
            user.frame();
            user.app.world_mut().insert_resource(Question::None);
            has_input
        } {}
    }
    let mut document = user.app.world_mut().resource_mut::<Document>();
    _ = document.apply(&Command::Cancel);
    let mut edits = 0;
    while document.model().undo_label().is_some() {
        document.apply(&Command::Undo).unwrap_or_else(|notice| panic!("{}", notice.text));
        edits += 1;
    }
    println!("{edits} edits were undone");
    assert_eq!(user.text(), first);
    assert_eq!(first, super::SLOTTED_PART);
}

#[test]
fn twenty_thousand_gestures_are_survived_and_can_all_be_undone() {
    let number = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    run(number("SEED", 1) as u64, number("GESTURES", 20_000));
}
