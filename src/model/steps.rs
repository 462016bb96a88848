//! A plan in words.

use super::Model;
use super::words::{counted, some_of};
use crate::solver::{Aspect, Item, PlannedStep, Technique};

impl Model {
    /// How many steps there are, and how much iteration.
    pub fn plan_in_words(steps: &[PlannedStep]) -> String {
        let loops = steps.iter().filter_map(|step| match step.technique {
            Technique::Tear(count) => Some(format!("a loop with {}", counted(count, "torn variable"))),
            Technique::Iterate(count) => Some(format!("a loop with {}", counted(count, "unknown"))),
            _ => None,
        });
        let loops = Some(some_of(loops.collect())).filter(|loops| !loops.is_empty());
        format!("{}, {}", counted(steps.len(), "step"), loops.as_deref().unwrap_or("no iteration"))
    }

    /// What a step does, and from what.
    pub fn step_in_words(&self, step: &PlannedStep) -> [String; 2] {
        let mut names: Vec<String> = self.culprits(&step.relations).into_iter().map(|culprit| culprit.name).collect();
        names.extend(names.is_empty().then(|| "its definition".to_owned()));
        let targets = some_of(step.targets.iter().map(|&(item, aspect)| self.target_in_words(item, aspect)).collect());
        let action = match step.technique {
            Technique::Check => return ["check".to_owned(), some_of(names)],
            Technique::Nearest => format!("move {targets} as little as possible"),
            Technique::Place => format!("carry {targets} along with its rigid part"),
            Technique::Tear(_) | Technique::Iterate(_) => format!("iterate for {targets}"),
            Technique::Construct => format!("construct {targets}"),
        };
        [action, format!("from {}", some_of(names))]
    }

    fn target_in_words(&self, item: Option<Item>, aspect: Aspect) -> String {
        match (item, aspect) {
            (Some(Item::Thing(thing)), Aspect::Direction) => format!("the direction of {}", self.name_of(thing)),
            (Some(Item::Thing(thing)), Aspect::Position) if self.net.position(thing).is_none() => {
                format!("the position of {}", self.name_of(thing))
            }
            (Some(item), _) => self.name_of(item),
            (None, Aspect::Direction) => "a helping direction".to_owned(),
            (None, Aspect::Position) => "a helping point".to_owned(),
            (None, Aspect::Value) => "a helping value".to_owned(),
        }
    }
}
