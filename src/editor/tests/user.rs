//! Someone at the editor. All that they do in one call arrives within one frame, as on a very slow machine.

use std::path::PathBuf;
use std::rc::Rc;
use std::time::Instant;

use bevy::prelude::{App, Resource};
use bevy_egui::egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, pos2, vec2};
use nalgebra::Point3;
use tempfile::TempDir;

use crate::editor::add_editor;
use crate::editor::document::Document;
use crate::editor::gui::Gui;
use crate::editor::input::Inbox;
use crate::editor::recovery::Backups;
use crate::editor::report::Report;
use crate::editor::view::Viewpoint;
use crate::model::Model;

pub struct User {
    pub app: App,
    pub has_quit: bool,
    folder: Rc<TempDir>,
    at: Pos2,
}

impl User {
    /// Opens a scene from the file `scene.ron`.
    pub fn opening(scene: &str) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("scene.ron"), scene).unwrap();
        Self::starting_in(Rc::new(folder))
    }

    /// Starts the editor once more, beside this one.
    pub fn another(&self) -> Self {
        Self::starting_in(self.folder.clone())
    }

    /// Ends the editor without a word to it, and starts it again.
    pub fn after_crash(self) -> Self {
        let Self { app, folder, .. } = self;
        drop(app);
        Self::starting_in(folder)
    }

    fn starting_in(folder: Rc<TempDir>) -> Self {
        let mut user = Self { app: App::new(), has_quit: false, folder, at: Pos2::ZERO };
        let mut backups = Backups::kept_in(user.file("recovery"));
        let document = backups.begin(Some(user.file("scene.ron"))).unwrap();
        add_editor(user.app.insert_resource(backups), document);
        user.app.init_resource::<Report>();
        user.send([]);
        user
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs frames for as long as the editor asks for them, as its window does.
    pub fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.app.world_mut().resource_mut::<Inbox>().0.extend(events);
        let start = Instant::now();
        self.frame();
        while !self.get::<Report>().is_at_rest {
            assert!(start.elapsed().as_secs() < 60, "the editor never comes to rest");
            self.frame();
        }
    }

    pub fn frame(&mut self) {
        let window = Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0));
        self.app.world_mut().resource_mut::<Gui>().input.screen_rect = Some(window);
        self.app.update();
        self.has_quit |= self.app.should_exit().is_some();
        let has_new_glyphs = !self.get::<Gui>().output.textures_delta.is_empty();
        self.app.world_mut().resource_mut::<Gui>().output.textures_delta.clear();
        assert!(
            !(has_new_glyphs && self.get::<Report>().is_at_rest),
            "the editor rests before its glyphs are uploaded"
        );
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.app.world().resource()
    }

    pub fn model(&self) -> &Model {
        self.get::<Document>().model()
    }

    pub fn value(&self, name: &str) -> f64 {
        self.model().parameter(self.model().find_parameter(name).unwrap()).value
    }

    #[track_caller]
    pub fn expect(&self, values: &[(&str, f64)]) {
        for &(name, expected) in values {
            super::assert_near(self.value(name), expected);
        }
    }

    pub fn place_of(&self, name: &str) -> Point3<f64> {
        self.model().net().pose(self.model().find_thing(name).unwrap()).nearest(Point3::origin())
    }

    pub fn spot(&self, place: impl Into<Point3<f64>>) -> Pos2 {
        self.get::<Viewpoint>().project(place.into()).unwrap()
    }

    pub fn sees(&self, part: &str) -> bool {
        self.get::<Report>().texts.iter().any(|(text, _)| text.contains(part))
    }

    #[track_caller]
    pub fn expect_text(&self, part: &str) {
        assert!(
            self.sees(part),
            "no {part:?} among {:?}",
            Vec::from_iter(self.get::<Report>().texts.iter().map(|it| &it.0).filter(|it| it.len() > 3).rev())
        );
    }

    /// A named control, or else the topmost text that ends so.
    #[track_caller]
    pub fn find(&self, name: &str) -> Rect {
        let report = self.get::<Report>();
        let text = || report.texts.iter().rfind(|(text, _)| text.ends_with(name)).map(|(_, sides)| sides);
        let &[left, top, right, bottom] = report.controls.get(name).or_else(text).expect(name);
        Rect::from_min_max(pos2(left, top), pos2(right, bottom))
    }

    pub fn move_to(&mut self, at: Pos2) {
        self.at = at;
        self.send([Event::PointerMoved(at)]);
    }

    /// Presses a button at one point and goes to another.
    pub fn pull(&mut self, from: Pos2, to: Pos2) {
        self.at = to;
        self.send([Event::PointerMoved(from), button(from, PointerButton::Primary, true), Event::PointerMoved(to)]);
    }

    pub fn release(&mut self) {
        self.send([button(self.at, PointerButton::Primary, false)]);
    }

    pub fn drag_with(&mut self, which: PointerButton, from: Pos2, to: Pos2) {
        self.at = to;
        self.send([
            Event::PointerMoved(from),
            button(from, which, true),
            Event::PointerMoved(to),
            button(to, which, false),
        ]);
    }

    pub fn drag(&mut self, from: [f64; 3], to: [f64; 3]) {
        self.drag_with(PointerButton::Primary, self.spot(from), self.spot(to));
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.drag_with(PointerButton::Primary, at, at);
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) {
        self.click_at(self.find(name).center());
    }

    /// Clicks, and goes on as soon as a text shows, though the editor is still busy.
    #[track_caller]
    pub fn click_until(&mut self, name: &str, text: &str) {
        let (at, start) = (self.find(name).center(), Instant::now());
        let [down, up] = [true, false].map(|pressed| button(at, PointerButton::Primary, pressed));
        self.app.world_mut().resource_mut::<Inbox>().0.extend([Event::PointerMoved(at), down, up]);
        while !self.sees(text) {
            assert!(start.elapsed().as_secs() < 20, "{text:?} never shows");
            self.frame();
        }
        // A new panel takes two frames to find its size.
        (0..2).for_each(|_| self.frame());
    }

    /// Presses Space, lets so many frames of a sixtieth of a second go by, and presses it again.
    pub fn play(&mut self, frames: usize) {
        self.app.world_mut().resource_mut::<Inbox>().0.extend(key_stroke(Modifiers::NONE, Key::Space));
        (0..frames).for_each(|_| self.frame());
        self.press(Modifiers::NONE, Key::Space);
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.send(key_stroke(modifiers, key));
    }

    pub fn enter(&mut self, text: &str) {
        self.send([Event::Text(text.into())]);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn set(&mut self, name: &str, text: &str) {
        self.click(&format!("value {name}"));
        self.enter(text);
    }

    /// Picks an action from the palette.
    pub fn command(&mut self, words: &str) {
        self.press(Modifiers::COMMAND, Key::K);
        self.enter(words);
    }
}

pub fn key_stroke(modifiers: Modifiers, key: Key) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers })
}

pub fn button(pos: Pos2, button: PointerButton, pressed: bool) -> Event {
    Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE }
}
