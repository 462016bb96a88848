//! `maquette optimize`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use maquette::format::Table;
use maquette::model::scene::{Expression, Reference};
use maquette::model::{Command, Goal, Study, counted};

use super::session::Input;
use super::study::{ranges, ticking};
use super::{Failure, extension_among, json, print, progress_bar, report};

const EXAMPLES: &str = "\
Examples:
  maquette optimize scenes/wingbox.ron --minimize mass --vary skin --vary box.stringers=2..12:11 --limit \"margin >= 0\"
  maquette optimize scenes/lean_to.ron --maximize floor_area --vary width --limit \"glass_area <= 30 m^2\" -o wide.ron";

/// Find the values for some parameters that make a measure smallest, within all limits
#[derive(Args)]
#[command(after_help = EXAMPLES, visible_alias = "optimise", group(ArgGroup::new("goal").required(true)))]
pub struct Optimize {
    /// The measure that is to be small
    #[arg(long, alias = "minimise", value_name = "NAME", group = "goal")]
    minimize: Option<Reference>,
    /// The measure that is to be large
    #[arg(long, alias = "maximise", value_name = "NAME", group = "goal")]
    maximize: Option<Reference>,
    /// A parameter to choose, between its min and max or in a range. With :N, only N evenly spread values count
    #[arg(long, value_name = "NAME[=FROM..TO][:N]", required = true)]
    vary: Vec<String>,
    /// A statement that must hold as well, such as "margin >= 0"
    #[arg(long, value_name = "STATEMENT")]
    limit: Vec<Expression>,
    /// Try at most so many variants
    #[arg(long, value_name = "N", default_value_t = NonZeroUsize::new(Study::USUAL_BUDGET).unwrap_or(NonZeroUsize::MIN))]
    budget: NonZeroUsize,
    /// Write all variants that were tried
    #[arg(long, value_name = "OUT.csv")]
    log: Option<PathBuf>,
    /// Report the best as one JSON object
    #[arg(long)]
    json: bool,
    /// Save the best
    #[arg(short, long, value_name = "OUT.ron", value_parser = super::scene_file)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Optimize {
    pub fn run(self) -> Result<(), Failure> {
        self.log.iter().try_for_each(|path| extension_among(path, &["csv"]).map(drop))?;
        let mut session = self.input.open()?;
        if let Err(failure) = session.verdict() {
            if self.json {
                print(&json::report(&session).to_string())?;
            }
            return Err(failure);
        }
        let goal = if self.minimize.is_some() { Goal::Least } else { Goal::Greatest };
        let (measure, blame) = (Vec::from_iter(self.minimize.or(self.maximize)), |error| session.bad_input(error));
        let study = Study::new(&session.model, &measure, &self.limit).map_err(blame)?;
        let ranges = ranges(&session.model, &self.vary).map_err(blame)?;
        let bar = progress_bar("Searching {bar:30} {pos} of at most {len}", self.budget.get());
        let tried = study.search(&ranges, goal, self.budget.get(), &ticking(&bar));
        bar.finish_and_clear();
        let tried = tried.map_err(blame)?;
        self.log.map(|path| Table::of_study(&study, &tried, &[]).write(&path)).transpose()?;
        let (best, count) = (goal.best_of(&tried).map(|at| tried[at].variant.clone()), counted(tried.len(), "variant"));
        if let Some(variant) = &best {
            session.set.extend(variant.iter().map(|(path, _)| path.to_string()));
            session.model.apply(Command::Vary(variant.clone())).map_err(|error| session.bad_input(error))?;
            session.save(self.output.as_deref())?;
        }
        if self.json {
            let mut report = json::report(&session);
            (report["status"], report["tried"]) =
                (if best.is_some() { "solved" } else { "refused" }.into(), tried.len().into());
            print(&report.to_string())?;
        } else if best.is_some() {
            let is_cut_short =
                if tried.len() == self.budget.get() { "; a larger --budget may find a better one" } else { "" };
            print(&format!("The best of {count}{is_cut_short}:\n{}", report::report(&session)))?;
        }
        let example = tried.iter().min_by_key(|it| it.measures.is_err()).map(|it| it.note()).unwrap_or_default();
        best.map(drop).ok_or_else(|| {
            Failure::Unsolved(format!("{}: none of {count} is within the limits; one says: {example}", session.file()))
        })
    }
}
