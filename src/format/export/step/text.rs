//! The clear-text encoding of ISO 10303-21.

use std::fmt::{self, Arguments, Display, Formatter, Write};

use nalgebra::{Point3, Vector3};

use crate::solver::Frame;

/// The number of an instance.
#[derive(Clone, Copy)]
pub struct Id(usize);

pub struct Real(pub f64);

pub struct Text<'a>(pub &'a str);

pub struct Logical(pub bool);

pub struct List<'a, T>(pub &'a [T]);

/// The data section of a file.
pub struct Data {
    pub text: String,
    count: usize,
    /// From the lengths that it is given to millimetres.
    pub scale: f64,
}

/// Adds an instance, and gives its number.
macro_rules! add {
    ($data:expr, $($record:tt)*) => { $data.add(format_args!($($record)*)) };
}
pub(super) use add;

impl Data {
    pub fn new(scale: f64) -> Self {
        Self { text: String::new(), count: 0, scale }
    }

    pub fn add(&mut self, record: Arguments) -> Id {
        self.count += 1;
        _ = writeln!(self.text, "#{}={record};", self.count);
        Id(self.count)
    }

    pub fn point(&mut self, point: Point3<f64>) -> Id {
        let coordinates = [point.x, point.y, point.z].map(|it| Real(it * self.scale));
        add!(self, "CARTESIAN_POINT('',{})", List(&coordinates))
    }

    pub fn direction(&mut self, along: Vector3<f64>) -> Id {
        let along = along.try_normalize(0.0).unwrap_or_else(Vector3::x);
        add!(self, "DIRECTION('',{})", List(&[along.x, along.y, along.z].map(Real)))
    }

    pub fn placement(&mut self, origin: Point3<f64>, axis: Vector3<f64>, x_axis: Option<Vector3<f64>>) -> Id {
        let x_axis = x_axis.unwrap_or_else(|| Frame::level_axis(axis));
        let (origin, axis, x_axis) = (self.point(origin), self.direction(axis), self.direction(x_axis));
        add!(self, "AXIS2_PLACEMENT_3D('',{origin},{axis},{x_axis})")
    }
}

impl Display for Id {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

/// It must have a decimal point.
impl Display for Real {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let text = crate::model::exact(self.0);
        let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        write!(formatter, "{digits}{}{}", if digits.contains('.') { "" } else { "." }, exponent.to_uppercase())
    }
}

impl Display for Text<'_> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_char('\'')?;
        self.0.chars().try_for_each(|letter| match letter {
            '\'' | '\\' => write!(formatter, "{letter}{letter}"),
            ' '..='~' => formatter.write_char(letter),
            ..='\u{ffff}' => write!(formatter, "\\X2\\{:04X}\\X0\\", u32::from(letter)),
            _ => write!(formatter, "\\X4\\{:08X}\\X0\\", u32::from(letter)),
        })?;
        formatter.write_char('\'')
    }
}

impl Display for Logical {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str(if self.0 { ".T." } else { ".F." })
    }
}

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        /// Some readers have a limit on the length of a line.
        const ON_A_LINE: usize = 10;

        formatter.write_char('(')?;
        for (at, item) in self.0.iter().enumerate() {
            let gap = if at == 0 {
                ""
            } else if at % ON_A_LINE == 0 {
                ",\n"
            } else {
                ","
            };
            write!(formatter, "{gap}{item}")?;
        }
        formatter.write_char(')')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_a_point_and_texts_are_quoted() {
        assert_eq!(List(&[40.0, -0.0, 0.25, 1e-7, -2.5e20].map(Real)).to_string(), "(40.,0.,0.25,1.E-7,-2.5E20)");
        assert_eq!(Text("Jo's \\ Süd\n𝄞").to_string(), r"'Jo''s \\ S\X2\00FC\X0\d\X2\000A\X0\\X4\0001D11E\X0\'");
    }
}
