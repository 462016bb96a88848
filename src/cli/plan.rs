//! `maquette plan`

use clap::Args;
use maquette::model::Model;
use maquette::solver::{Aspect, Item, PlannedStep, Technique};

use super::session::Input;
use super::table::{columns, counted, some_of};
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
    let rows = steps.iter().enumerate().map(|(at, step)| {
        let mut names: Vec<String> = model.culprits(&step.relations).into_iter().map(|culprit| culprit.name).collect();
        names.extend(names.is_empty().then(|| "its definition".to_owned()));
        let source =
            if step.technique == Technique::Check { some_of(names) } else { format!("from {}", some_of(names)) };
        vec![format!("{:>3}", at + 1), action(model, step), source]
    });
    let loops = steps.iter().filter_map(|step| match step.technique {
        Technique::Tear(count) => Some(format!("a loop with {}", counted(count, "torn variable"))),
        Technique::Iterate(count) => Some(format!("a loop with {}", counted(count, "unknown"))),
        _ => None,
    });
    let loops =
        Some(some_of(loops.collect())).filter(|loops| !loops.is_empty()).unwrap_or_else(|| "no iteration".to_owned());
    format!("{title}: {}, {loops}\n{}", counted(steps.len(), "step"), columns(rows.collect())).trim_end().to_owned()
}

fn action(model: &Model, step: &PlannedStep) -> String {
    let target = |&(item, aspect): &(Option<Item>, Aspect)| match (item, aspect) {
        (Some(Item::Thing(thing)), Aspect::Direction) => format!("the direction of {}", model.name_of(thing)),
        (Some(Item::Thing(thing)), Aspect::Position) if model.net().position(thing).is_none() => {
            format!("the position of {}", model.name_of(thing))
        }
        (Some(item), _) => model.name_of(item),
        (None, Aspect::Direction) => "a helping direction".to_owned(),
        (None, Aspect::Position) => "a helping point".to_owned(),
        (None, _) => "a helping value".to_owned(),
    };
    let targets = some_of(step.targets.iter().map(target).collect());
    match step.technique {
        Technique::Check => "check".to_owned(),
        Technique::Nearest => format!("move {targets} as little as possible"),
        Technique::Place => format!("carry {targets} along with its rigid part"),
        Technique::Tear(_) | Technique::Iterate(_) => format!("iterate for {targets}"),
        _ => format!("construct {targets}"),
    }
}
