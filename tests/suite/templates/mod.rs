//! Templates and their instances.

mod editing;
mod files;
mod growing;
mod language;
mod library;
mod mistakes;

use maquette::format::parse_scene;
use maquette::model::Model;

use crate::support::{Subject, Vector};

/// Single quotes stand for double ones.
fn text(templates: &str, model: &str) -> String {
    format!("Scene(format: 1,\ntemplates: {{{templates}}},\nmodel: ({model}))").replace('\'', "\"")
}

#[track_caller]
fn open(templates: &str, model: &str) -> Subject {
    Subject::open(&text(templates, model))
}

/// Why a scene does not open, with the line.
#[track_caller]
fn fault(templates: &str, model: &str) -> String {
    let (scene, source) = parse_scene(&text(templates, model), "test.ron".as_ref()).unwrap();
    let fault = Model::new(scene).map(drop).unwrap_err();
    source.blame(&fault.site, &fault).to_string()
}

/// A cube on a plane, on which the next one stands.
const CUBE: &str = "'cube': (args: {'base': Plane, 'side': Value}, next: {'base': 'top'}, body: (
    params: {'side': (value: '10 mm')},
    geometry: {'top': Placed(on: 'base', shift: ('0', '0', 'side'))},
    solids: {'body': Box(at: 'base', size: ('side', 'side', 'side'))},
)),";

impl Subject {
    /// How many solids are on show, and their volume.
    fn shown(&self) -> (usize, f64) {
        let shown = self.0.solids().map(|id| self.0.solid(id)).filter(|solid| !solid.is_used_up);
        shown.fold((0, 0.0), |(count, volume), solid| (count + 1, volume + solid.body.unwrap().volume()))
    }

    #[track_caller]
    fn shows(&mut self, count: usize, volume: f64) -> &mut Self {
        let shown = self.shown();
        assert!(shown.0 == count && (shown.1 - volume).abs() <= 1e-3 * volume, "{shown:?} is not {count} and {volume}");
        self
    }

    #[track_caller]
    fn origin_of(&self, plane: &str) -> Vector {
        self.0.net().frame(self.0.find_thing(plane).unwrap()).unwrap().origin.coords
    }
}
