//! Someone who draws in a sketch.

use bevy_egui::egui::{Event, Key, Modifiers, Pos2};
use nalgebra::Point3;

use super::assert_near;
use super::user::User;
use crate::editor::diagnosis::Diagnosis;
use crate::editor::document::Document;
use crate::editor::notice::Notice;
use crate::editor::report::Report;
use crate::editor::view::Viewpoint;
use crate::model::Id;
use crate::solid::Body;

impl User {
    pub fn with_nothing() -> Self {
        Self::opening("Scene(format: 1)")
    }

    /// In a new sketch on the ground, where a point of the screen is a quarter of a millimetre.
    pub fn sketching() -> Self {
        let mut user = Self::with_nothing();
        user.zoom_to(0.25);
        user.sketch_on([10.0, -10.0, 0.0]);
        user
    }

    pub fn zoom_to(&mut self, pixel: f64) {
        let mut view = self.app.world_mut().resource_mut::<Viewpoint>();
        let (middle, factor) = (view.unproject(view.free.center()), view.pixel() / pixel);
        view.zoom(middle, factor);
        self.send([]);
    }

    pub fn sketch_on(&mut self, place: [f64; 3]) {
        self.keys(&[Key::Escape, Key::N]);
        self.click_at(self.spot(place));
    }

    pub fn keys(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.press(Modifiers::NONE, key));
    }

    pub fn write(&mut self, text: &str) {
        self.send([Event::Text(text.into())]);
    }

    pub fn holding(&mut self, modifiers: Modifiers, act: impl FnOnce(&mut Self)) {
        self.send([Event::ModifiersChanged(modifiers)]);
        act(self);
        self.send([Event::ModifiersChanged(Modifiers::NONE)]);
    }

    /// Where a place of the current sketch is on the screen.
    pub fn flat(&self, [x, y]: [f64; 2]) -> Pos2 {
        let sketch = self.model().sketch(self.get::<Document>().current_feature().unwrap()).unwrap();
        self.spot(sketch.frame.to_world(Point3::new(x, y, 0.0)))
    }

    pub fn clicks(&mut self, places: &[[f64; 2]]) {
        places.iter().for_each(|&place| self.click_at(self.flat(place)));
    }

    /// Takes up a tool, clicks, and puts it down.
    pub fn draw(&mut self, tool: &str, places: &[[f64; 2]]) {
        self.command(tool);
        self.clicks(places);
        self.keys(&[Key::Escape, Key::Escape]);
    }

    /// The last place is that of the label.
    pub fn dimension(&mut self, places: &[[f64; 2]], text: &str) {
        self.keys(&[Key::D]);
        self.clicks(places);
        if text.is_empty() {
            self.keys(&[Key::Enter])
        } else {
            self.enter(text)
        }
        self.keys(&[Key::Escape]);
    }

    pub fn has_control(&self, name: &str) -> bool {
        self.get::<Report>().controls.contains_key(name)
    }

    /// The kinds of the constraints, in written order.
    pub fn constraints(&self) -> Vec<String> {
        let written = self.model().constraints().map(|id| format!("{:?}", self.model().constraint(id).written));
        written.map(|text| text.split('(').next().unwrap().to_owned()).collect()
    }

    /// Also that nothing is said twice, or in conflict.
    #[track_caller]
    pub fn expect_freedoms(&self, freedoms: usize) {
        let (diagnosis, text) = (self.get::<Diagnosis>(), self.text());
        let found = (diagnosis.findings.freedoms, diagnosis.findings.redundancies.len(), diagnosis.conflicts.len());
        assert_eq!(found, (freedoms, 0, 0), "{}\n{text}", self.get::<Notice>().text);
    }

    pub fn text(&self) -> String {
        crate::format::scene_text(self.model().scene())
    }

    #[track_caller]
    pub fn expect_point(&self, name: &str, place: [f64; 3]) {
        assert!((self.place_of(name) - Point3::from(place)).norm() < 1e-6, "{name} is at {}", self.place_of(name));
    }

    #[track_caller]
    pub fn body(&self, name: &str) -> &Body {
        let Ok(Id::Solid(id)) = self.model().find(name) else {
            panic!("no {name}: {}\n{}", self.get::<Notice>().text, self.text())
        };
        self.model().solid(id).body.unwrap_or_else(|fault| panic!("{fault}\n{}", self.text()))
    }

    /// To a thousandth, as curved solids are.
    #[track_caller]
    pub fn expect_solid(&self, name: &str, volume: f64, faces: usize) {
        let body = self.body(name);
        assert!((body.volume() / volume - 1.0).abs() < 1e-3, "{} is not {volume}\n{}", body.volume(), self.text());
        assert_near(body.faces().len() as f64, faces as f64);
    }

    pub fn extrude(&mut self, height: &str) {
        self.keys(&[Key::Escape, Key::E]);
        self.enter(height);
    }
}
