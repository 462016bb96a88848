//! The edit flags, which apply in the order given.

use clap::builder::PossibleValuesParser;
use clap::builder::TypedValueParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use maquette::solver::DragMode;

#[derive(Clone, Debug)]
pub enum Edit {
    Set(String, String),
    Drag(String, Vec<String>),
    Fix(String, bool),
    Switch(String, bool),
    Current(String),
    Mode(String),
    DragMode(DragMode),
    Steps(usize),
    Trace(String),
}

pub struct Edits(pub Vec<Edit>);

const MOST_STEPS: usize = 10_000_000;
const MODES: [(&str, DragMode); 3] =
    [("local", DragMode::Local), ("trailing", DragMode::Trailing), ("rigid", DragMode::Rigid)];

fn flags() -> [Arg; 11] {
    let flag = |name: &'static str, value: &'static str, help: &'static str| {
        Arg::new(name)
            .long(name)
            .value_name(value)
            .help(help)
            .action(ArgAction::Append)
            .help_heading("Edits, in the order given")
    };
    let named = |edit: fn(String) -> Edit| move |name: &str| Ok::<_, String>(edit(name.trim().to_owned()));
    let mode =
        |name: String| Edit::DragMode(MODES.iter().find(|mode| mode.0 == name).map_or(DragMode::Local, |mode| mode.1));
    [
        flag("set", "NAME=EXPR", "Set a parameter; a bare number is in its own unit").value_parser(set),
        flag("drag", "NAME=X,Y[,Z]", "Drag geometry toward a place in its sketch, or in space").value_parser(drag),
        flag("fix", "NAME", "Lock a parameter or geometry").value_parser(named(|name| Edit::Fix(name, true))),
        flag("free", "NAME", "Unlock it").value_parser(named(|name| Edit::Fix(name, false))),
        flag("off", "NAME", "Switch a constraint off").value_parser(named(|name| Edit::Switch(name, false))),
        flag("on", "NAME", "Switch it on again").value_parser(named(|name| Edit::Switch(name, true))),
        flag("current", "NAME", "The feature or parameter that takes up later edits; . is the root")
            .value_parser(named(Edit::Current)),
        flag("mode", "NAME", "One of the scene's modes for later edits; an empty name for none")
            .value_parser(named(Edit::Mode)),
        flag("drag-mode", "MODE", "How later drags take the rest along")
            .value_parser(PossibleValuesParser::new(MODES.map(|mode| mode.0)).map(mode)),
        flag("steps", "N", "Make later edits in N equal steps").value_parser(steps),
        flag("trace", "NAME", "Record a point after each step of later edits").value_parser(named(Edit::Trace)),
    ]
}

fn set(text: &str) -> Result<Edit, String> {
    let (name, value) = text.split_once('=').ok_or("write it like depth=3500 or \"depth=3.5 m\"")?;
    Ok(Edit::Set(name.trim().to_owned(), value.to_owned()))
}

fn drag(text: &str) -> Result<Edit, String> {
    let usage = "write it like corner=40,25 or roof=0,0,2.5m, or with decimal commas like \"corner=40,5;25\"";
    let (name, place) = text.split_once('=').ok_or(usage)?;
    let place = Vec::from_iter(place.split(if place.contains(';') { ';' } else { ',' }).map(String::from));
    matches!(place.len(), 2 | 3).then(|| Edit::Drag(name.trim().to_owned(), place)).ok_or(usage.into())
}

fn steps(text: &str) -> Result<Edit, String> {
    let count = text.trim().parse().ok().filter(|count| (1..=MOST_STEPS).contains(count));
    count.map(Edit::Steps).ok_or_else(|| format!("give a whole number from 1 to {MOST_STEPS}"))
}

impl Args for Edits {
    fn augment_args(command: Command) -> Command {
        command.args(flags())
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Edits {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut edits = Vec::new();
        for flag in flags() {
            let id = flag.get_id().as_str();
            edits.extend(
                matches.indices_of(id).into_iter().flatten().zip(matches.get_many::<Edit>(id).into_iter().flatten()),
            );
        }
        edits.sort_by_key(|&(position, _)| position);
        Ok(Self(edits.into_iter().map(|(_, edit)| edit.clone()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|edits| *self = edits)
    }
}
