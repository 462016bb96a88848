//! DXF's pairs of group codes and values, and the handles by which its records know their owners.

use std::fmt::{self, Display, Write};

use nalgebra::Vector2;

#[derive(Clone, Copy, Default)]
pub struct Handle(u32);

impl Handle {
    /// The owner of the tables and of the root dictionary.
    pub const NOBODY: Self = Self(0);
}

impl Display for Handle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

#[derive(Default)]
pub struct Tags {
    pub text: String,
    last: Handle,
}

impl Tags {
    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        _ = write!(self.text, "{code:>3}\r\n{value}\r\n");
        self
    }

    /// With an exponent where the digits would be too many for other programs.
    pub fn real(&mut self, code: u16, value: f64) -> &mut Self {
        self.put(code, format_args!("{:?}", value + 0.0))
    }

    pub fn flat(&mut self, code: u16, place: Vector2<f64>) -> &mut Self {
        self.real(code, place.x).real(code + 10, place.y)
    }

    pub fn point(&mut self, code: u16, place: Vector2<f64>) -> &mut Self {
        self.flat(code, place).real(code + 20, 0.0)
    }

    pub fn handle(&mut self) -> Handle {
        self.last.0 += 1;
        self.last
    }

    pub fn record(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        // In a dimension style, code 5 already means something else.
        self.put(0, kind).put(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).put(330, owner)
    }

    pub fn entity(&mut self, kind: &str, owner: Handle, layer: &str) -> &mut Self {
        let handle = self.handle();
        self.record(kind, handle, owner).put(100, "AcDbEntity").put(8, layer)
    }

    pub fn section<T>(&mut self, name: &str, fill: impl FnOnce(&mut Self) -> T) -> T {
        let outcome = fill(self.put(0, "SECTION").put(2, name));
        self.put(0, "ENDSEC");
        outcome
    }
}
