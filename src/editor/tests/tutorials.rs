//! Replays the tutorials. Each step of a page has its gestures beside it, in a comment and parted by semicolons.

use bevy_egui::egui::{Key, Modifiers, PointerButton, Pos2};

use super::user::User;
use crate::editor::notice::Notice;
use crate::editor::report::Report;

fn replay(name: &str) {
    let page = std::fs::read_to_string(format!("{}/docs/tutorials/{name}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let comments = page.split("<!--").skip(1).map(|rest| rest.split_once("-->").unwrap().0);
    let (mut user, mut checks) = (User::with_nothing(), 0);
    for gesture in comments.flat_map(|comment| comment.split(';')).map(str::trim) {
        println!("{gesture}");
        let (verb, rest) = gesture.split_once(' ').unwrap_or((gesture, ""));
        checks += usize::from(user.follow(verb, rest));
        let notice = user.get::<Notice>();
        assert!(notice.text.is_empty() || notice.is_remark, "{}", notice.text);
    }
    assert!(checks > 2);
}

impl User {
    /// Says whether it was a check.
    fn follow(&mut self, verb: &str, rest: &str) -> bool {
        match verb {
            "key" => rest.split(' ').for_each(|keys| match keys.strip_prefix("Ctrl+") {
                Some(key) => self.press(Modifiers::COMMAND, Key::from_name(key).unwrap()),
                None => self.press(Modifiers::NONE, Key::from_name(keys).unwrap()),
            }),
            "command" => self.command(rest),
            "write" => self.write(rest),
            "enter" => self.enter(rest),
            "hover" => self.move_to(self.aim(rest)),
            "click" => rest.split(", ").for_each(|it| self.click_at(self.aim(it))),
            "menu" => self.drag_with(PointerButton::Secondary, self.aim(rest), self.aim(rest)),
            "drag" => {
                let [from, to] = <[_; 2]>::from(rest.split_once(" > ").unwrap()).map(|it| self.aim(it));
                self.pull(from, from.lerp(to, 0.5));
                self.move_to(to);
                self.release();
            }
            "play" => self.play(rest.parse().unwrap()),
            "picture" => {}
            "see" => self.expect_text(rest),
            "solids" => assert_eq!(self.solids_on_show().to_string(), rest),
            "value" => self.expect_number(rest, Self::value),
            "volume" => self.expect_number(rest, |user, name| user.body(name).volume()),
            _ => panic!("there is no such gesture"),
        }
        ["see", "solids", "value", "volume"].contains(&verb)
    }

    /// Three coordinates, the name of a part in the view, or that of a control.
    fn aim(&self, text: &str) -> Pos2 {
        let part = self.get::<Report>().parts.get(text).map(|part| part.0.into());
        match text.split(' ').map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
            Ok(&[x, y, z]) => self.spot([x, y, z]),
            _ if text == "root" => self.find("row ").center(),
            _ => part.unwrap_or_else(|| self.find(text).center()),
        }
    }

    /// `name 12`, or `name 12 0.5` for within a half.
    fn expect_number(&self, text: &str, read: fn(&Self, &str) -> f64) {
        let words = Vec::from_iter(text.split(' '));
        let (found, wanted): (_, f64) = (read(self, words[0]), words[1].parse().unwrap());
        let slack = words.get(2).map_or(1e-5 * wanted.abs(), |it| it.parse().unwrap());
        assert!((found - wanted).abs() <= slack, "it is {found}\n{}", self.text());
    }
}

macro_rules! tutorials {
    ($($test:ident $page:literal),*) => {$(
        #[test]
        fn $test() {
            replay($page);
        }
    )*};
}

tutorials!(a_conservatory "conservatory", stairs "stairs", a_wing_box "wing-box", a_roof "roof", a_four_bar "four-bar");
