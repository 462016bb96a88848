//! `maquette plan`

use clap::Args;
use maquette::model::Model;

use super::session::Input;
use super::table::columns;
use super::{Failure, print};

const EXAMPLES: &str = "\
Examples:
  maquette plan scenes/hexagon.ron
  maquette plan scenes/conservatory.ron --fix pitch --set front_height=2000";

/// Show the steps that construct a scene, or those that each edit replays
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Plan {
    #[command(flatten)]
    input: Input,
}

impl Plan {
    pub fn run(self) -> Result<(), Failure> {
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
