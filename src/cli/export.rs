//! `maquette export`

use std::path::PathBuf;

use clap::Args;
use maquette::format::{ExportFormat, Flat, Table, export};
use maquette::model::{Error, FeatureId, Id, Model};
use maquette::solver::{Frame, Quantity};
use nalgebra::Vector3;

use super::session::Input;
use super::{Failure, extension_among, tell};

const EXAMPLES: &str = "\
Examples:
  maquette export scenes/bracket.ron -o bracket.step
  maquette export scenes/bracket.ron --sketch outline -o outline.dxf
  maquette export scenes/conservatory.ron --section z=1200 -o plan.svg
  maquette export scenes/conservatory.ron --set depth=3500 -o parts.csv";

/// Write solids as STEP, STL, 3MF, OBJ or glTF, a sketch or section as DXF or SVG, or the parts list as CSV
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// Where to write; the extension says how
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The sketch to draw
    #[arg(long, value_name = "NAME")]
    sketch: Option<String>,
    /// Draw where a plane or face cuts the solids; x=, y= or z= and a length is a plane too
    #[arg(long, value_name = "PLANE", conflicts_with = "sketch")]
    section: Option<String>,
    #[command(flatten)]
    input: Input,
}

impl Export {
    pub fn run(self) -> Result<(), Failure> {
        let known = ExportFormat::ALL.iter().flat_map(|format| format.extensions()).chain(&["csv"]);
        extension_among(&self.output, &Vec::from_iter(known.copied()))?;
        let format = ExportFormat::of(&self.output);
        if (self.sketch.is_some() || self.section.is_some()) && !format.is_some_and(ExportFormat::is_flat) {
            return Err(Failure::BadInput("--sketch and --section are for .dxf and .svg".into()));
        }
        let session = self.input.open()?;
        session.verdict()?;
        let model = &session.model;
        let flat = match (self.sketch, self.section) {
            (Some(name), _) => sketch(model, &name),
            (_, Some(plane)) => section(model, &plane).map(Flat::Section),
            _ => Ok(Flat::Usual),
        };
        let flat = flat.map_err(|error| session.bad_input(error))?;
        match format {
            Some(format) => export(model, &session.title(), format, flat, &self.output)?.iter().for_each(|it| tell(it)),
            None if model.parts().is_empty() => {
                return Err(Failure::BadInput(format!("{}: the scene has no solids to list", session.file())));
            }
            None => Table::of_parts(model).write(&self.output)?,
        }
        Ok(())
    }
}

fn sketch(model: &Model, name: &str) -> Result<Flat, Error> {
    match model.find(name)? {
        Id::Feature(id) if model.sketch(id).is_some() => Ok(Flat::Sketch(id)),
        _ => Err(Error::Invalid(format!("{name} is not a sketch"))),
    }
}

/// One across an axis is seen from the right, the front or above.
fn section(model: &Model, text: &str) -> Result<Frame, Error> {
    let Some((axis, length)) = text.split_once('=') else {
        return model
            .net()
            .frame(model.find_thing(text)?)
            .ok_or_else(|| Error::Invalid(format!("{text} is not a plane")));
    };
    let at = ["x", "y", "z"].iter().position(|it| it.eq_ignore_ascii_case(axis.trim()));
    let at = at.ok_or_else(|| Error::Invalid(format!("a section is across x, y or z, and not {axis}")))?;
    let origin = Vector3::ith(at, model.evaluate_in(FeatureId::ROOT, &length.into(), Quantity::Length)?).into();
    let normal = [Vector3::x(), -Vector3::y(), Vector3::z()][at];
    Ok(Frame { origin, x_axis: Frame::level_axis(normal), normal })
}
