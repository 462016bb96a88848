//! A value that is typed but not entered.

use bevy_egui::egui::{Event, Key, Modifiers};

use super::LEAN_TO;
use super::user::User;

const WAYS_TO_SAVE: [fn(&mut User); 3] =
    [|user| user.press(Modifiers::COMMAND, Key::S), |user| user.click("button Save"), |user| user.command("save")];

fn typing_width(text: &str) -> User {
    let mut user = User::opening(LEAN_TO);
    user.click("value width");
    user.send([Event::Text(text.into())]);
    user
}

#[test]
fn saving_enters_it() {
    for save in WAYS_TO_SAVE {
        let mut user = typing_width("5 m");
        save(&mut user);
        assert!(std::fs::read_to_string(user.file("scene.ron")).unwrap().contains(r#""width": (value: "5000 mm""#));
        assert!(!user.sees("scene.ron*"));
    }
}

#[test]
fn nothing_is_saved_while_it_is_refused() {
    for save in WAYS_TO_SAVE {
        let mut user = typing_width("3 kg");
        save(&mut user);
        user.expect_text("Not saved. \"3 kg\" for width");
        user.press(Modifiers::NONE, Key::Escape);
        save(&mut user);
        assert!(!user.sees("Not saved"));
    }
}

#[test]
fn leaving_counts_it_as_unsaved_work() {
    for (text, answer, has_quit) in [("5 m", "Save", true), ("3 kg", "Save", false), ("3 kg", "Discard", true)] {
        let mut user = typing_width(text);
        user.press(Modifiers::COMMAND, Key::Q);
        user.expect_text("Save the changes");
        user.click(answer);
        assert_eq!((user.has_quit, user.sees("Not saved")), (has_quit, !has_quit), "{text}, {answer}");
    }
}

#[test]
fn keys_that_come_faster_than_frames_go_to_the_field_that_the_first_opens() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.keys(&[Key::E]);
    let strokes = [(Key::Num4, "4"), (Key::Space, " "), (Key::C, "c"), (Key::M, "m")].map(|(key, text)| {
        let [down, up] = super::user::key_stroke(Modifiers::NONE, key);
        [down, bevy_egui::egui::Event::Text(text.into()), up]
    });
    user.send(strokes.concat());
    user.keys(&[Key::Enter]);
    user.expect_solid("extrude1.body", 96_000.0, 6);
}
