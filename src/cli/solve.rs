//! `maquette solve`

use std::path::PathBuf;

use clap::Args;

use super::session::Input;
use super::{Failure, json, print, report};

const EXAMPLES: &str = "\
Examples:
  maquette solve scenes/conservatory.ron --set \"front_height=2 m\"
  maquette solve scenes/conservatory.ron --fix pitch --set front_height=2000 -o lower.ron
  maquette solve scenes/conservatory.ron --current . --drag front=3600,0,0
  maquette solve scenes/four_bar.ron --trace joint --steps 36 --set crank=390 --json";

/// Make edits to a scene, and report what changed and what gave way
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// Report everything as one JSON object
    #[arg(long)]
    json: bool,
    /// Save the result, unless an edit is refused or something cannot hold
    #[arg(short, long, value_name = "OUT.ron", value_parser = super::scene_file)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let session = self.input.open()?;
        session.save(self.output.as_deref())?;
        let verdict = session.verdict();
        if self.json {
            print(&json::report(&session).to_string())?;
        } else if verdict.is_ok() {
            print(&report::report(&session))?;
        }
        verdict
    }
}
