//! `maquette export`

use std::path::PathBuf;

use clap::Args;
use maquette::format::{Table, write_stl};

use super::session::Input;
use super::{Failure, extension_among};

const EXAMPLES: &str = "\
Examples:
  maquette export scenes/bracket.ron -o bracket.stl
  maquette export scenes/conservatory.ron --set depth=3500 -o parts.csv";

/// Write a scene's solids as binary STL, or its parts list as CSV, in the scene's unit
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// Where to write them; the extension says how
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    input: Input,
}

impl Export {
    pub fn run(self) -> Result<(), Failure> {
        let extension = extension_among(&self.output, &["stl", "csv"])?;
        let session = self.input.open()?;
        session.verdict()?;
        let solids = session.model.solids().map(|id| session.model.solid(id)).filter(|solid| !solid.is_used_up);
        let bodies: Vec<_> = solids.filter_map(|solid| solid.body.ok()).collect();
        match extension {
            _ if bodies.is_empty() => {
                Err(Failure::BadInput(format!("{}: the scene has no solids to export", session.file())))
            }
            "csv" => Ok(Table::of_parts(&session.model).write(&self.output)?),
            _ => Ok(write_stl(&bodies, &self.output)?),
        }
    }
}
