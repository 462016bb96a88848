//! `maquette check`

use clap::Args;
use maquette::model::{Findings, Model, counted, some_of};
use serde_json::{Value, json};

use super::report::{columns, loading, warnings};
use super::session::{Input, Session};
use super::{Failure, print};

const EXAMPLES: &str = "\
Examples:
  maquette check scenes/conservatory.ron
  maquette check scenes/four_bar.ron --off drive --json";

/// Report a scene's freedoms, redundancies and conflicts
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// Report everything as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        let session = self.input.open()?;
        let (model, findings) = (&session.model, session.model.diagnose());
        if self.json {
            let mut report = super::json::report(&session);
            report["dof"] = findings.freedoms.into();
            report["movable"] = findings.movable.iter().map(|&(id, ways)| (model.path(id), ways)).collect::<Value>();
            report["redundant"] =
                json!(findings.redundancies.iter().map(|set| super::json::names(set)).collect::<Vec<_>>());
            print(&report.to_string())?;
        } else {
            print(in_words(&session, &findings).trim_start())?;
        }
        session.verdict()
    }
}

/// "2 freedoms: a (1), b (2)".
pub fn freedoms_in_words(model: &Model, findings: &Findings) -> String {
    let movable = findings.movable.iter().map(|&(id, ways)| format!("{} ({ways})", model.path(id)));
    format!(
        "{}. These can move, in so many ways each: {}",
        counted(findings.freedoms, "freedom"),
        some_of(movable.collect())
    )
}

fn in_words(session: &Session, findings: &Findings) -> String {
    let model = &session.model;
    let mut lines = vec![
        loading(session),
        match findings.freedoms {
            0 => "No freedoms: with its parameters held, nothing can move.".to_owned(),
            _ => freedoms_in_words(model, findings),
        },
    ];
    for set in &findings.redundancies {
        lines.push(if set.len() == 1 { "This says nothing new:" } else { "These depend on each other:" }.to_owned());
        lines.push(columns(set.iter().map(|culprit| vec![culprit.name.clone(), culprit.demand.clone()]).collect()));
    }
    lines.extend(warnings(model));
    if findings.redundancies.is_empty() && session.verdict().is_ok() {
        lines.push("No redundancies and no conflicts.".to_owned());
    }
    lines.join("\n")
}
