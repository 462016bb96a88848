//! `maquette solutions`

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use maquette::model::{Alternative, Command, Model, counted, readable, some_of};
use maquette::solver::Completeness;
use serde_json::json;

use super::check::freedoms_in_words;
use super::difference::State;
use super::session::{Input, Session};
use super::{Failure, print, progress_bar};

const EXAMPLES: &str = "\
Examples:
  maquette solutions scenes/hexagon.ron
  maquette solutions scenes/four_bar.ron --pick 2 -o crossed.ron";

/// List every real solution of a fully constrained scene, the nearest to the drawing first
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solutions {
    /// Report everything as one JSON object
    #[arg(long)]
    json: bool,
    /// Stop at so many solutions
    #[arg(long, value_name = "N", default_value = "1000")]
    cap: NonZeroUsize,
    /// The solution to save, counting from 1
    #[arg(long, value_name = "N", requires = "output")]
    pick: Option<NonZeroUsize>,
    /// Where to save it
    #[arg(short, long, value_name = "OUT.ron", value_parser = super::scene_file, requires = "pick")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Solutions {
    pub fn run(self) -> Result<(), Failure> {
        let mut session = self.input.open()?;
        if session.refusal.is_some() || !session.model.conflicts().is_empty() {
            if self.json {
                let mut report = super::json::report(&session);
                (report["solutions"], report["complete"], report["capped"]) = (json!([]), false.into(), false.into());
                print(&report.to_string())?;
            }
            return session.verdict();
        }
        let (alternatives, completeness) = search(&session, self.cap.get())?;
        let models = alternatives.iter().map(|alternative| chosen(&session.model, alternative));
        let text = if self.json {
            let solutions = models.map(|model| Ok(super::json::state(&model?))).collect::<Result<Vec<_>, Failure>>()?;
            json!({"solutions": solutions, "complete": completeness == Completeness::Proven, "capped": completeness == Completeness::CutShort}).to_string()
        } else {
            in_words(models, completeness)?
        };
        if let Some(pick) = self.pick {
            let beyond = || {
                Failure::BadInput(format!(
                    "{}: cannot pick {pick} of {}",
                    session.file(),
                    counted(alternatives.len(), "solution")
                ))
            };
            session.model = chosen(&session.model, alternatives.get(pick.get() - 1).ok_or_else(beyond)?)?;
            session.save(self.output.as_deref())?;
        }
        print(&text)?;
        if self.pick.is_some() { session.verdict() } else { Ok(()) }
    }
}

fn search(session: &Session, cap: usize) -> Result<(Vec<Alternative>, Completeness), Failure> {
    const TICKS: usize = 1000;
    let (bar, mut shown) = (progress_bar("Searching {bar:30} {msg}", TICKS), 0);
    let found = session.model.solutions(cap, |progress| {
        bar.set_position((progress.share * TICKS as f64) as u64);
        if std::mem::replace(&mut shown, progress.found) != progress.found {
            bar.set_message(format!("{shown} found"));
        }
        ControlFlow::Continue(())
    });
    bar.finish_and_clear();
    found.map_err(|findings| {
        let freedoms = freedoms_in_words(&session.model, &findings);
        Failure::BadInput(format!("{}: the scene has endless solutions, as it still has {freedoms}", session.file()))
    })
}

fn chosen(model: &Model, alternative: &Alternative) -> Result<Model, Failure> {
    let mut model = model.clone();
    model.apply(Command::Choose(alternative.clone())).map_err(|error| Failure::Unsolved(error.to_string()))?;
    Ok(model)
}

fn in_words(
    models: impl Iterator<Item = Result<Model, Failure>>,
    completeness: Completeness,
) -> Result<String, Failure> {
    let (mut lines, mut first): (_, Option<State>) = (Vec::new(), None);
    for (at, model) in models.enumerate() {
        let model = model?;
        let first = first.get_or_insert_with(|| State::of(&model));
        let measures = first.changes(&model, &[]).into_iter();
        let measures = measures.map(|it| format!("{} {}", it.path, readable(it.values[1], &it.unit)));
        let differences = if at == 0 {
            "the nearest to the drawing".to_owned()
        } else {
            some_of(measures.chain(first.moved(&model)).collect())
        };
        lines.push(format!("{:4}  {differences}", at + 1));
    }
    let verdict = match completeness {
        Completeness::Proven => "The list is complete: every step has a closed form.",
        Completeness::Searched => "A loop was searched numerically, so the list is not proven to be complete.",
        _ => "There are more; raise --cap to see them.",
    };
    Ok(format!("{}\n{}. {verdict}", lines.join("\n"), counted(lines.len(), "solution")))
}
