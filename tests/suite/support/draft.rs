//! Writes a feature as text. Single quotes stand for double ones.

use std::collections::BTreeMap;

use super::{Subject, Vector};

#[derive(Clone, Default)]
pub struct Draft {
    fields: Vec<String>,
    sections: BTreeMap<&'static str, Vec<String>>,
    is_sketch: bool,
}

impl Draft {
    pub fn space() -> Self {
        Self::default()
    }

    pub fn sketch() -> Self {
        Self::sketch_on("xy")
    }

    pub fn sketch_on(plane: &str) -> Self {
        Self::within_sketch().field(&format!("sketch_on: '{plane}'"))
    }

    /// A feature inside one that starts a sketch.
    pub fn within_sketch() -> Self {
        Self { is_sketch: true, ..Self::default() }
    }

    pub fn field(mut self, text: &str) -> Self {
        self.fields.push(text.to_owned());
        self
    }

    pub fn param(self, name: &str, value: &str) -> Self {
        self.param_with(name, value, "")
    }

    pub fn measure(self, name: &str, value: &str) -> Self {
        self.param_with(name, value, "measure: true")
    }

    pub fn param_with(self, name: &str, value: &str, fields: &str) -> Self {
        self.entry("params", name, &format!("(value: '{value}', {fields})"))
    }

    pub fn point(self, name: &str, at: Vector) -> Self {
        self.point_fixed_if(name, at, false)
    }

    pub fn pin(self, name: &str, at: Vector) -> Self {
        self.point_fixed_if(name, at, true)
    }

    pub fn point_fixed_if(self, name: &str, at: Vector, fixed: bool) -> Self {
        let (kind, count) = if self.is_sketch { ("Point2", 2) } else { ("Point", 3) };
        self.shape(name, &format!("{kind}(at: {}, fixed: {fixed})", tuple(&at.as_slice()[..count])))
    }

    pub fn plane(self, name: &str, through: [f64; 3], normal: [f64; 3]) -> Self {
        self.shape(name, &format!("Plane(through: {}, normal: {})", tuple(&through), tuple(&normal)))
    }

    pub fn segment(self, name: &str, from: &str, to: &str) -> Self {
        self.shape(name, &format!("Segment(from: '{from}', to: '{to}')"))
    }

    pub fn circle(self, name: &str, center: &str, radius: &str) -> Self {
        self.shape(name, &format!("Circle(center: '{center}', radius: '{radius}')"))
    }

    pub fn shape(self, name: &str, text: &str) -> Self {
        self.entry("geometry", name, text)
    }

    /// A constraint whose name does not matter.
    pub fn hold(self, text: &str) -> Self {
        let name = format!("rule{}", self.sections.get("constraints").map_or(0, Vec::len));
        self.rule(&name, text)
    }

    pub fn rule(self, name: &str, text: &str) -> Self {
        self.entry("constraints", name, text)
    }

    /// A distance, named after its ends.
    pub fn bar(self, a: &str, b: &str, length: impl std::fmt::Display) -> Self {
        self.rule(&format!("{a}_{b}"), &format!("Distance('{a}', '{b}', '{length}')"))
    }

    /// Corners a, b, c and d counter-clockwise from the lower left, with level and upright sides.
    pub fn rectangle(self, low: Vector, width: f64, height: f64) -> Self {
        let (along, up) = (Vector::x() * width, Vector::y() * height);
        let corners = self.point("a", low).point("b", low + along).point("c", low + along + up).point("d", low + up);
        let sides = [("bottom", "a", "b"), ("top", "d", "c"), ("left", "a", "d"), ("right", "b", "c")];
        sides.into_iter().enumerate().fold(corners, |draft, (at, (side, from, to))| {
            let kind = if at < 2 { "Horizontal" } else { "Vertical" };
            draft.segment(side, from, to).rule(&format!("{side}_straight"), &format!("{kind}('{side}')"))
        })
    }

    /// A closed contour through fixed points `NAME0` on, with the sides `NAME0_side` on.
    pub fn polygon(self, name: &str, corners: &[[f64; 2]]) -> Self {
        self.contour(name, corners, true)
    }

    pub fn loose_polygon(self, name: &str, corners: &[[f64; 2]]) -> Self {
        self.contour(name, corners, false)
    }

    fn contour(self, name: &str, corners: &[[f64; 2]], is_fixed: bool) -> Self {
        corners.iter().enumerate().fold(self, |draft, (at, &[x, y])| {
            let (corner, next) = (format!("{name}{at}"), format!("{name}{}", (at + 1) % corners.len()));
            draft.point_fixed_if(&corner, Vector::new(x, y, 0.0), is_fixed).segment(
                &format!("{corner}_side"),
                &corner,
                &next,
            )
        })
    }

    pub fn solid(self, name: &str, text: &str) -> Self {
        self.entry("solids", name, text)
    }

    pub fn block(self, name: &str, at: [f64; 3], [x, y, z]: [f64; 3]) -> Self {
        self.pin(&format!("{name}_at"), at.into())
            .solid(name, &format!("Box(at: '{name}_at', size: ('{x}', '{y}', '{z}'))"))
    }

    pub fn feature(self, name: &str, inner: &Self) -> Self {
        self.entry("features", name, &inner.body())
    }

    pub fn entry(mut self, section: &'static str, name: &str, text: &str) -> Self {
        self.sections.entry(section).or_default().push(format!("'{name}': {text},\n"));
        self
    }

    pub fn text(&self) -> String {
        format!("Scene(format: 1, unit: 'mm', model: {})", self.body()).replace('\'', "\"")
    }

    #[track_caller]
    pub fn open(&self) -> Subject {
        Subject::open(&self.text())
    }

    fn body(&self) -> String {
        let sections = self.sections.iter().map(|(section, entries)| format!("{section}: {{\n{}}}", entries.concat()));
        format!("(\n{})", self.fields.iter().cloned().chain(sections).map(|field| field + ",\n").collect::<String>())
    }
}

fn tuple(numbers: &[f64]) -> String {
    format!("({})", numbers.iter().map(|number| format!("{number:?}")).collect::<Vec<_>>().join(", "))
}
