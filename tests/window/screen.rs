//! What the editor says that it has drawn. `docs/editor.md` describes the report.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;

pub type Spot = [f32; 2];
type Sides = [f32; 4];
/// Where a place is, and how far one unit along each axis would move it.
type Seen = (Spot, [Spot; 3]);

#[derive(Debug, Deserialize)]
pub struct Screen {
    pub is_at_rest: bool,
    pub pointer: Spot,
    pub releases: usize,
    texts: Vec<(String, Sides)>,
    controls: HashMap<String, Sides>,
    parts: HashMap<String, Seen>,
    origin: Option<Seen>,
}

impl Screen {
    pub fn shows(&self, part: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(part))
    }

    /// How many solids are on show.
    pub fn solids(&self) -> usize {
        HashSet::<&str>::from_iter(self.parts.keys().filter_map(|name| Some(name.split_once(": ")?.0))).len()
    }

    pub fn find(&self, name: &str) -> Spot {
        let text = || self.texts.iter().rfind(|(text, _)| text.ends_with(name)).map(|(_, sides)| sides);
        let part = self.parts.get(name).map(|part| part.0);
        part.or(self.controls.get(name).or_else(text).copied().map(middle))
            .unwrap_or_else(|| panic!("no {name} in {self:?}"))
    }

    pub fn spot(&self, place: [f32; 3]) -> Spot {
        shifted(self.origin.expect("the origin is before the eye"), place)
    }

    /// A spot at a share of a control's width.
    pub fn along(&self, control: &str, share: f32) -> Spot {
        let [left, top, right, bottom] = self.controls[control];
        [left + (right - left) * share, (top + bottom) / 2.0]
    }

    /// The number in a parameter's field.
    pub fn value(&self, name: &str) -> f64 {
        let [left, top, right, bottom] = self.controls[&format!("value {name}")];
        let is_inside = |[x, y]: Spot| (left..right).contains(&x) && (top..bottom).contains(&y);
        let (text, _) = self.texts.iter().find(|(_, sides)| is_inside(middle(*sides))).expect("the field has a text");
        text.split(' ').next().and_then(|number| number.parse().ok()).expect("the field has a number")
    }

    /// About where the middle of a face, edge or corner would be after a shift in space.
    pub fn part(&self, name: &str, shift: [f32; 3]) -> Spot {
        shifted(self.parts[name], shift)
    }
}

fn shifted((at, axes): Seen, shift: [f32; 3]) -> Spot {
    [0, 1].map(|on_screen| at[on_screen] + (0..3).map(|axis| shift[axis] * axes[axis][on_screen]).sum::<f32>())
}

fn middle([left, top, right, bottom]: Sides) -> Spot {
    [(left + right) / 2.0, (top + bottom) / 2.0]
}
