//! `maquette drive`

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use maquette::format::Table;
use maquette::model::scene::Reference;
use maquette::model::{Amendment, Command, Error};

use super::session::Input;
use super::{Failure, extension_among, print, progress_bar, tell};

const EXAMPLES: &str = "\
Examples:
  maquette drive scenes/mechanisms/coupler_curve.ron -o curve.csv
  maquette drive scenes/mechanisms/coupler_curve.ron --by rocker.angle --measure crank.angle --samples 24";

/// Run a mechanism through its cycle, and write positions, velocities and accelerations as CSV
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Drive {
    /// The parameter or measure that drives, in place of the scene's
    #[arg(long, value_name = "NAME")]
    by: Option<Reference>,
    /// How much of its own unit the drive runs through in a second
    #[arg(long, allow_negative_numbers = true)]
    rate: Option<f64>,
    /// Parameters to record. With these or --trace, the scene's traces are left out
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    measure: Vec<Reference>,
    /// The number of equal steps through the cycle
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    samples: Option<u32>,
    /// Where to write them, in place of standard output
    #[arg(short, long, value_name = "OUT.csv")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Drive {
    pub fn run(self) -> Result<(), Failure> {
        self.output.iter().try_for_each(|path| extension_among(path, &["csv"]).map(drop))?;
        let mut session = self.input.open()?;
        session.verdict()?;
        let mut motion = session.model.scene().motion.clone();
        let traces = Vec::from_iter(session.traces.iter().map(|it| it.0.as_str().into()).chain(self.measure));
        motion.rate = self.rate.or(motion.rate.filter(|_| self.by.is_none()));
        motion.drive = self.by.or(motion.drive);
        if motion.drive.is_none() {
            return Err(session.bad_input(Error::Invalid("the scene has no drive; name one with --by".into())));
        }
        if !traces.is_empty() {
            motion.traces = traces;
        }
        let mut amendment = Amendment::new("Drive");
        amendment.motion(motion);
        session.model.apply(Command::Amend(amendment)).map_err(|error| session.failure(error))?;
        let bar = progress_bar("Driving {bar:30} {percent} %", 100);
        let cycle = session.model.cycle(self.samples.map(|count| count as usize), |share| {
            bar.set_position((100.0 * share) as u64);
            ControlFlow::Continue(())
        });
        bar.finish_and_clear();
        let cycle = cycle.map_err(|error| session.failure(error))?;
        let table = Table::of_cycle(&cycle);
        self.output.map_or_else(|| print(&table.to_string()), |path| Ok(table.write(&path)?))?;
        if !cycle.is_closed {
            tell(&format!("{}: the motion does not repeat, so this is only its start", session.file()));
        }
        cycle.collisions.iter().for_each(|it| tell(&format!("{}: {}", session.file(), cycle.in_words(it))));
        Ok(())
    }
}
