//! `maquette plan`

use clap::{Args, ValueEnum};
use maquette::format::plan_as_rust;
use maquette::model::Model;

use super::report::columns;
use super::session::Input;
use super::{Failure, print};

const EXAMPLES: &str = "\
Examples:
  maquette plan scenes/hexagon.ron
  maquette plan scenes/conservatory.ron --fix pitch --set front_height=2000
  maquette plan scenes/mechanisms/jansen_leg.ron --emit rust";

/// Show the steps that construct a scene, or those that each edit replays
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Plan {
    /// Write the plan as a function of the parameters. The last value that is set is sure to be one of its arguments
    #[arg(long, value_name = "LANGUAGE")]
    emit: Option<Language>,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Rust,
}

impl Plan {
    pub fn run(self) -> Result<(), Failure> {
        if let Some(Language::Rust) = self.emit {
            let session = self.input.open()?;
            session.verdict()?;
            let leader = session.set.last().and_then(|path| session.model.find_parameter(path).ok());
            return print(&plan_as_rust(&session.model, leader).map_err(|error| session.failure(error))?);
        }
        let mut plans = Vec::new();
        let session = self.input.open_watched(|model, edit| plans.push(in_words(model, &edit)))?;
        if plans.is_empty() && session.refusal.is_none() {
            plans.push(in_words(&session.model, "Building the scene from its parameters"));
        }
        print(&plans.join("\n\n"))?;
        session.verdict()
    }
}

fn in_words(model: &Model, title: &str) -> String {
    let steps = model.plan();
    let row =
        |(at, step): (usize, _)| [format!("{:>3}", at + 1)].into_iter().chain(model.step_in_words(step)).collect();
    let rows = steps.iter().enumerate().map(row).collect();
    format!("{title}: {}\n{}", Model::plan_in_words(&steps), columns(rows)).trim_end().to_owned()
}
