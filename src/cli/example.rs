//! `maquette example`

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;
use maquette::format::Example as BuiltIn;

use super::failure::Failure;
use super::print;

/// List the example scenes that are built in, or write one out
#[derive(Args)]
#[command(after_help = "Examples:\n  maquette example\n  maquette example wingbox -o wingbox.ron")]
pub struct Example {
    /// Which one
    #[arg(value_parser = PossibleValuesParser::new(BuiltIn::all().iter().map(BuiltIn::name)), hide_possible_values = true)]
    name: Option<String>,
    /// Save it here, and do not print it
    #[arg(short, long, value_name = "OUT.ron", value_parser = super::scene_file, requires = "name")]
    output: Option<PathBuf>,
}

impl Example {
    pub fn run(self) -> Result<(), Failure> {
        let line = |example: &BuiltIn| {
            let about = example.about();
            format!("{:24}{}\n", example.name(), about.split([':', '.']).next().unwrap_or_default())
        };
        match (BuiltIn::all().iter().find(|it| Some(it.name()) == self.name.as_deref()), self.output) {
            (None, _) => print(&String::from_iter(BuiltIn::all().iter().map(line))),
            (Some(example), None) => print(example.text()),
            (Some(example), Some(output)) => Ok(example.write(&output)?),
        }
    }
}
