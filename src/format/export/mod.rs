//! A model in the formats of other programs.

mod drawing;
mod dxf;
mod gltf;
mod obj;
mod staged;
mod step;
mod stl;
mod svg;
mod threemf;
mod xml;

use std::path::Path;

use self::drawing::Drawing;
pub use self::staged::Staged;
use super::error::Fault;
use super::{Error, has_extension};
use crate::model::scene::Color;
use crate::model::{FeatureId, Model, SolidId, counted};
use crate::solid::Body;
use crate::solver::Frame;

/// A format that a model can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after the formats")]
pub enum ExportFormat {
    Step,
    Stl,
    ThreeMf,
    Obj,
    Glb,
    Dxf,
    Svg,
}

impl ExportFormat {
    /// Those of this release.
    pub const ALL: &[Self] = &[Self::Step, Self::Stl, Self::ThreeMf, Self::Obj, Self::Glb, Self::Dxf, Self::Svg];

    /// The one that a file's extension says, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| has_extension(path, format.extensions()))
    }

    /// What people call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Step => "STEP",
            Self::Stl => "STL",
            Self::ThreeMf => "3MF",
            Self::Obj => "OBJ",
            Self::Glb => "glTF",
            Self::Dxf => "DXF",
            Self::Svg => "SVG",
        }
    }

    /// The usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Step => &["step", "stp"],
            Self::Stl => &["stl"],
            Self::ThreeMf => &["3mf"],
            Self::Obj => &["obj"],
            Self::Glb => &["glb"],
            Self::Dxf => &["dxf"],
            Self::Svg => &["svg"],
        }
    }

    /// Whether it holds a drawing, and not solids.
    pub fn is_flat(self) -> bool {
        matches!(self, Self::Dxf | Self::Svg)
    }
}

/// What a drawing shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Flat {
    /// The model's sketches if they lie in one plane, or else a level section through the middle of its solids.
    #[default]
    Usual,
    /// The curves of a feature, and of those in it that draw in the same plane.
    Sketch(FeatureId),
    /// Where a plane cuts the solids, in the axes of that plane.
    Section(Frame),
}

/// Writes what is on show of a model, and gives remarks for the user. `title` names the whole in the file.
///
/// # Errors
///
/// If there is nothing to write, a solid on show is broken, or the file cannot be written. An old file is then left as
/// it was.
pub fn export(model: &Model, title: &str, format: ExportFormat, flat: Flat, path: &Path) -> Result<Vec<String>, Error> {
    let mut remarks = Vec::new();
    write(model, title, (format, flat), path, &mut remarks).map_err(|fault| fault.in_file(path))?;
    Ok(remarks)
}

fn write(
    model: &Model,
    title: &str,
    (format, flat): (ExportFormat, Flat),
    path: &Path,
    remarks: &mut Vec<String>,
) -> Result<(), Fault> {
    let mut assembly = || Assembly::of(model, title, remarks);
    match format {
        ExportFormat::Step => step::write(&assembly()?, path, remarks),
        ExportFormat::Stl => {
            let Assembly { pieces, scale, .. } = assembly()?;
            stl::write(&Vec::from_iter(pieces.iter().map(|piece| piece.body)), scale, path)
        }
        ExportFormat::ThreeMf => threemf::write(&assembly()?, path),
        ExportFormat::Obj => obj::write(&assembly()?, path),
        ExportFormat::Glb => gltf::write(&assembly()?, model, path),
        ExportFormat::Dxf => dxf::write(&Drawing::of(model, flat, remarks)?, path),
        ExportFormat::Svg => svg::write(&Drawing::of(model, flat, remarks)?, title, path),
    }
}

/// The solids that are on show.
struct Assembly<'a> {
    title: &'a str,
    /// The size of the scene's unit in millimetres.
    scale: f64,
    pieces: Vec<Piece<'a>>,
}

struct Piece<'a> {
    id: SolidId,
    path: &'a str,
    body: &'a Body,
    color: Color,
    opacity: f64,
}

impl<'a> Assembly<'a> {
    fn of(model: &'a Model, title: &'a str, remarks: &mut Vec<String>) -> Result<Self, Fault> {
        let results = model.solids().filter(|&id| !model.solid(id).is_used_up);
        let (hidden, shown): (Vec<_>, Vec<_>) = results.partition(|&id| model.is_hidden(id));
        let piece = |id: SolidId| {
            let (solid, path) = (model.solid(id), model.path(id));
            let body = solid.body.map_err(|why| Fault::new(format!("{path} cannot be built: {why}")))?;
            Ok(Piece { id, path, body, color: solid.color(), opacity: solid.material.opacity.unwrap_or(1.0) })
        };
        let mut pieces: Vec<_> = shown.into_iter().map(piece).collect::<Result<_, Fault>>()?;
        pieces.retain(|piece| !piece.body.points().is_empty());
        if pieces.is_empty() {
            return Err(Fault::new("the scene has no solids on show to export"));
        }
        remarks.extend((!hidden.is_empty()).then(|| format!("Left out: {}.", counted(hidden.len(), "hidden solid"))));
        Ok(Self { title, scale: model.unit_in_millimetres(), pieces })
    }
}

impl Piece<'_> {
    /// Red, green and blue in sRGB, from 0 to 1.
    fn shares(&self) -> [f64; 3] {
        self.color.0.map(|part| f64::from(part) / 255.0)
    }
}
