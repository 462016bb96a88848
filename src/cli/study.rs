//! `maquette study`

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use indicatif::ProgressBar;
use maquette::format::{Table, read_variants};
use maquette::model::scene::{Expression, Reference};
use maquette::model::{self, FeatureId, Model, Outcome, Range, counted};

use super::session::Input;
use super::{Failure, extension_among, print, progress_bar, tell};

const EXAMPLES: &str = "\
Examples:
  maquette study scenes/wingbox.ron --vary skin=3..6:4 --vary \"span=5 m..8 m:4\" --measure mass,margin
  maquette study shed.ron --table orders.csv -o results.csv";

/// Try variants of a scene on all cores, and write their measures as CSV
#[derive(Args)]
#[command(after_help = EXAMPLES, group(ArgGroup::new("variants").required(true)))]
pub struct Study {
    /// Give a parameter N evenly spread values, or 11, in every combination with the others. NAME alone goes from its min
    /// to its max
    #[arg(long, value_name = "NAME=FROM..TO[:N]", group = "variants")]
    vary: Vec<String>,
    /// Take the variants from the rows of a file, whose header names parameters
    #[arg(long, value_name = "IN.csv", group = "variants")]
    table: Option<PathBuf>,
    /// What to write for each; without this, all of the root's measures
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    measure: Vec<Reference>,
    /// Mark the variants that break a statement such as "margin >= 0"
    #[arg(long, value_name = "STATEMENT")]
    limit: Vec<Expression>,
    /// Where to write them, in place of standard output
    #[arg(short, long, value_name = "OUT.csv")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Study {
    pub fn run(self) -> Result<(), Failure> {
        self.output.iter().try_for_each(|path| extension_among(path, &["csv"]).map(drop))?;
        let session = self.input.open()?;
        session.verdict()?;
        let (model, blame) = (&session.model, |error| session.bad_input(error));
        let (labels, variants): (Vec<String>, Vec<_>) = match &self.table {
            Some(path) => read_variants(path, model)?.into_iter().unzip(),
            None => (Vec::new(), ranges(model, &self.vary).and_then(|it| Range::combinations(&it)).map_err(blame)?),
        };
        let measures = if self.measure.is_empty() { root_measures(model) } else { self.measure };
        let study = model::Study::new(model, &measures, &self.limit).map_err(blame)?;
        let bar = progress_bar("Trying {bar:30} {pos} of {len}, {eta} left", variants.len());
        let outcomes = study.run(&variants, &ticking(&bar));
        bar.finish_and_clear();
        let table = Table::of_study(&study, &outcomes, &labels);
        self.output.map_or_else(|| print(&table.to_string()), |path| Ok(table.write(&path)?))?;
        let unsolved = outcomes.iter().filter(|outcome| outcome.measures.is_err()).count();
        if unsolved > 0 {
            tell(&format!("{}: {unsolved} of {} had no solution", session.file(), counted(outcomes.len(), "variant")));
        }
        Ok(())
    }
}

pub fn ticking(bar: &ProgressBar) -> impl Fn(&Outcome) -> ControlFlow<()> {
    |_| {
        bar.inc(1);
        ControlFlow::Continue(())
    }
}

pub fn ranges(model: &Model, texts: &[String]) -> Result<Vec<Range>, model::Error> {
    texts.iter().map(|text| Range::parse(model, text)).collect()
}

fn root_measures(model: &Model) -> Vec<Reference> {
    let params = model.feature(FeatureId::ROOT).params.into_iter();
    params.filter(|&id| model.parameter(id).is_measure).map(|id| model.path(id).into()).collect()
}
