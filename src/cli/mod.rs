//! The command line.

mod check;
mod completions;
mod difference;
mod drive;
mod edits;
mod example;
mod export;
mod failure;
mod import;
mod json;
mod open;
mod optimize;
mod plan;
mod render;
mod report;
mod session;
mod solutions;
mod solve;
mod study;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Parser, Subcommand};

use failure::Failure;
use indicatif::{ProgressBar, ProgressStyle};
use maquette::format::{ExportFormat, ImportFormat};

const EXAMPLES: &str = "\
Examples:
  maquette example conservatory -o conservatory.ron
  maquette conservatory.ron
  maquette solve conservatory.ron --set depth=3500 -o deeper.ron

Exit status: 0 solved; 1 no solution, an edit refused, or a solid that cannot be built; 2 bad input or usage.";

/// A 3D modeller for the first days of a design
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The scene to open in the editor
    file: Option<PathBuf>,
    #[command(subcommand)]
    verb: Option<Verb>,
}

#[derive(Subcommand)]
enum Verb {
    Solve(solve::Solve),
    Check(check::Check),
    Solutions(solutions::Solutions),
    Plan(plan::Plan),
    Drive(drive::Drive),
    Export(export::Export),
    Import(import::Import),
    Render(render::Render),
    Study(study::Study),
    Optimize(optimize::Optimize),
    Example(example::Example),
    Completions(completions::Completions),
}

pub fn run() -> ExitCode {
    let Arguments { file, verb } =
        Arguments::try_parse().unwrap_or_else(|error| misspelt_verb().unwrap_or(error).exit());
    let result = match verb {
        Some(Verb::Solve(solve)) => solve.run(),
        Some(Verb::Check(check)) => check.run(),
        Some(Verb::Solutions(solutions)) => solutions.run(),
        Some(Verb::Plan(plan)) => plan.run(),
        Some(Verb::Drive(drive)) => drive.run(),
        Some(Verb::Export(export)) => export.run(),
        Some(Verb::Import(import)) => import.run(),
        Some(Verb::Render(render)) => render.run(),
        Some(Verb::Study(study)) => study.run(),
        Some(Verb::Optimize(optimize)) => optimize.run(),
        Some(Verb::Example(example)) => example.run(),
        Some(Verb::Completions(completions)) => completions.run(),
        None => open::editor(file),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// A first word that is no subcommand passes for a file, which would hide the better message.
fn misspelt_verb() -> Option<clap::Error> {
    let verbs = Verb::augment_subcommands(clap::Command::new("maquette"));
    verbs.try_get_matches().err().filter(|error| error.kind() == ErrorKind::InvalidSubcommand)
}

/// The one that a file has, in any letter case.
fn extension_among(path: &Path, known: &[&'static str]) -> Result<&'static str, Failure> {
    let found = known.iter().find(|known| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known)));
    let list = format!("{}.{}", if known.len() > 1 { "one of " } else { "" }, known.join(", ."));
    let mistake = || format!("{}: the format goes by the extension, which must be {list}", path.display());
    found.copied().ok_or_else(|| Failure::BadInput(mistake()))
}

/// Where a scene is to be saved. The extension of another format is a mistake, which could cost that file.
fn scene_file(text: &str) -> Result<PathBuf, String> {
    let path = Path::new(text);
    let extension = path.extension().map(|it| it.to_string_lossy().to_lowercase()).unwrap_or_default();
    let is_known =
        ExportFormat::of(path).is_some() || ImportFormat::of(path).is_some() || ["png", "json"].contains(&&*extension);
    match is_known {
        true => Err(format!("-o saves the scene, which is a .ron file and not .{extension}; see `maquette export`")),
        false => Ok(path.into()),
    }
}

/// It shows only on a terminal.
fn progress_bar(template: &str, length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style)
}

/// Writes a result. A reader that has gone away, like `head`, is no error.
fn print(text: &str) -> Result<(), Failure> {
    match writeln!(std::io::stdout().lock(), "{}", text.trim_end()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::BadInput(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a message. There is nowhere to report it if that fails.
fn tell(text: &str) {
    _ = writeln!(std::io::stderr().lock(), "{}", text.trim_end());
}
