//! The files of other programs, as scenes.

mod draft;
mod dxf;
mod figures;
mod mend;
mod mesh;
mod points;
mod slvs;
mod splines;
#[cfg(test)]
mod tests;
mod weld;

use std::path::Path;

use self::draft::Draft;
use super::decode::{read_bytes, text_of};
use super::error::{Fault, excerpt};
use super::{Error, has_extension};
use crate::expr::millimetres;
use crate::model::scene::{Expression, Scene};

/// No coordinate in a file is larger.
const VAST: f64 = 1e15;

/// A format that a scene can be made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after the formats")]
pub enum ImportFormat {
    Dxf,
    Stl,
    Obj,
    /// A table of points, or an airfoil.
    Points,
    SolveSpace,
}

impl ImportFormat {
    /// Those of this release.
    pub const ALL: &[Self] = &[Self::Dxf, Self::Stl, Self::Obj, Self::Points, Self::SolveSpace];

    /// The one that a file's extension says, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| has_extension(path, format.extensions()))
    }

    /// The usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Dxf => &["dxf"],
            Self::Stl => &["stl"],
            Self::Obj => &["obj"],
            Self::Points => &["csv", "tsv", "txt", "dat"],
            Self::SolveSpace => &["slvs"],
        }
    }
}

/// How a file is imported.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportOptions {
    /// How long one unit of the file is, such as `in` or `250 mm`. It overrules what the file says of itself.
    pub unit: Option<Expression>,
    /// Whether the constraints are added that the geometry suggests.
    pub infers: bool,
}

/// A file as a scene in millimetres, which holds and whose solids can be built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// It has what is left out as comments too.
    pub scene: Scene,
    /// What could not be carried over, by name.
    pub left_out: Vec<String>,
    /// What was assumed or mended, in sentences.
    pub remarks: Vec<String>,
}

/// Reads a file in the format that its extension says.
///
/// # Errors
///
/// If it cannot be read, is damaged, is past a limit, or has nothing to carry over.
pub fn import(path: &Path, options: &ImportOptions) -> Result<Imported, Error> {
    let unknown = || {
        let known = Vec::from_iter(ImportFormat::ALL.iter().flat_map(|format| format.extensions()).copied());
        Fault::new(format!("the format goes by the extension, which must be one of .{}", known.join(", .")))
    };
    let format = ImportFormat::of(path).ok_or_else(unknown);
    format.and_then(|format| parse(&read_bytes(path)?, format, options)).map_err(|fault| fault.in_file(path))
}

fn parse(bytes: &[u8], format: ImportFormat, options: &ImportOptions) -> Result<Imported, Fault> {
    let mut draft = Draft::new(options.unit.as_ref().map(unit_size).transpose()?);
    match format {
        _ if bytes.trim_ascii().is_empty() => Err(Fault::new("the file is empty")),
        ImportFormat::Dxf => dxf::read(bytes, &mut draft),
        ImportFormat::Stl => mesh::add(mesh::stl::read(bytes, &mut draft)?, &mut draft),
        ImportFormat::Obj => mesh::add(mesh::obj::read(&text_of(bytes)?, &mut draft)?, &mut draft),
        ImportFormat::Points => points::read(&text_of(bytes)?, &mut draft),
        ImportFormat::SolveSpace => slvs::read(bytes, &mut draft),
    }?;
    mend::finish(draft, options.infers)
}

fn unit_size(text: &Expression) -> Result<f64, Fault> {
    let size = millimetres(text.as_str(), "mm").map_err(|error| error.to_string());
    let size =
        size.and_then(|it| (1e-9..=1e9).contains(&it).then_some(it).ok_or("it must be from 1e-9 to 1e9 mm".into()));
    size.map_err(|cause| Fault::new(format!("the unit `{}`: {cause}", excerpt(text.as_str()))))
}

/// A number as programs write it, though some take the decimal comma of their user's language.
fn number(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replacen(',', ".", 1).parse()).ok().filter(|value: &f64| value.abs() <= VAST)
}

fn no_number(line: usize, word: &str) -> Fault {
    Fault::on_line(line, format!("`{}` is no number, or beyond the limit of {VAST:e}", excerpt(word)))
}

fn too_many(most: usize, things: &str) -> Fault {
    Fault::new(format!("it has more than the limit of {most} {things}"))
}
