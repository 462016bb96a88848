//! `maquette export`

use std::path::PathBuf;

use clap::Args;
use maquette::format::write_stl;

use super::Failure;
use super::session::Input;

const EXAMPLES: &str = "\
Examples:
  maquette export scenes/bracket.ron -o bracket.stl
  maquette export scenes/conservatory.ron --set depth=3500 -o deeper.stl";

/// Write a scene's solids as binary STL, in the scene's unit
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// Where to write them
    #[arg(short, long, value_name = "OUT.stl")]
    output: PathBuf,
    #[command(flatten)]
    input: Input,
}

impl Export {
    pub fn run(self) -> Result<(), Failure> {
        if !self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("stl")) {
            return Err(Failure::BadInput(format!(
                "{}: the format goes by the extension, which must be .stl",
                self.output.display()
            )));
        }
        let session = self.input.open()?;
        session.verdict()?;
        let solids = session.model.solids().map(|id| session.model.solid(id)).filter(|solid| !solid.is_used_up);
        let bodies: Vec<_> = solids.filter_map(|solid| solid.body.ok()).collect();
        if bodies.is_empty() {
            return Err(Failure::BadInput(format!("{}: the scene has no solids to export", session.file())));
        }
        Ok(write_stl(&bodies, &self.output)?)
    }
}
