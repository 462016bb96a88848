//! What all subcommands share: read a scene, make the edits, and say what went wrong.

mod editing;

use std::path::{Path, PathBuf};

use clap::Args;
use maquette::format::{Source, read_scene, write_scene};
use maquette::model::{Culprit, Error, Id, Model};
use maquette::solver::{Pose, Quantity, Thing};
use nalgebra::Point3;

use super::Failure;
use super::difference::{Difference, State};
use super::edits::{Edit, Edits};

#[derive(Args)]
pub struct Input {
    /// The scene
    file: PathBuf,
    #[command(flatten)]
    edits: Edits,
}

pub struct Refusal {
    reason: String,
    pub edited: String,
    pub culprits: Vec<Culprit>,
}

pub struct Session {
    pub model: Model,
    /// What loading changed.
    pub loading: Vec<Difference>,
    pub mended: Vec<String>,
    /// How it was before the first edit.
    pub start: State,
    /// The parameters that were set.
    pub set: Vec<String>,
    /// The drags that fell short of their pointer, in words.
    pub shortfalls: Vec<String>,
    pub traces: Vec<(String, Vec<Vec<f64>>)>,
    /// The edit that ended the run early.
    pub refusal: Option<Refusal>,
    file: PathBuf,
    source: Source,
    steps: usize,
}

impl Input {
    pub fn open(self) -> Result<Session, Failure> {
        self.open_watched(|_, _| {})
    }

    /// `watch` sees each gesture just before it is released, and is told what it was.
    pub fn open_watched(self, mut watch: impl FnMut(&Model, String)) -> Result<Session, Failure> {
        let (scene, source) = read_scene(&self.file)?;
        let model = Model::new(scene).map_err(|fault| source.blame(&fault.site, &fault))?;
        let mut session = Session {
            loading: model.changes().into_iter().map(|it| Difference::new(&model, it.id, it.from, it.reason)).collect(),
            mended: model.mended().iter().map(|&id| model.path(id).to_owned()).collect(),
            start: State::of(&model),
            model,
            set: Vec::new(),
            shortfalls: Vec::new(),
            traces: Vec::new(),
            refusal: None,
            file: self.file,
            source,
            steps: 1,
        };
        for edit in self.edits.0 {
            let dragged = if let Edit::Drag(name, _) = &edit { Some(name.clone()) } else { None };
            match (session.edit(edit, &mut watch), dragged.or(session.set.last().cloned())) {
                (Ok(()), _) => {}
                (Err(Error::Refused { reason, culprits, .. }), Some(edited)) => {
                    session.refusal = Some(Refusal { reason, edited, culprits });
                    break;
                }
                (Err(error), _) => return Err(session.bad_input(error)),
            }
        }
        Ok(session)
    }
}

impl Session {
    /// Says why, if the model is not one that may be written.
    pub fn verdict(&self) -> Result<(), Failure> {
        let mut lines = Vec::new();
        let mut list = |heading: String, culprits: &[Culprit]| {
            lines.push(heading);
            lines.extend(culprits.iter().map(|culprit| {
                format!("  {}", self.at_its_line(culprit.id, format!("{}: {}", culprit.name, culprit.demand)))
            }));
        };
        if let Some(refusal) = &self.refusal {
            list(format!("{}: refused: {}", self.file.display(), refusal.reason), &refusal.culprits);
        }
        for culprits in self.model.conflicts() {
            list(format!("{}: these cannot hold together:", self.file.display()), &culprits);
        }
        for id in self.model.solids() {
            let fault = self.model.solid(id).body.err();
            lines.extend(fault.map(|fault| {
                self.at_its_line(Some(id.into()), format!("{} cannot be built: {fault}", self.model.path(id)))
            }));
        }
        if self.refusal.is_none() && !lines.is_empty() && self.model.conflicts().is_empty() {
            lines.push(super::report::loading(self));
        }
        if lines.is_empty() { Ok(()) } else { Err(Failure::Unsolved(lines.join("\n"))) }
    }

    /// Writes the scene if it is sound and a file was asked for.
    pub fn save(&self, output: Option<&Path>) -> Result<(), Failure> {
        match output {
            Some(path) if self.verdict().is_ok() => Ok(write_scene(self.model.scene(), path)?),
            _ => Ok(()),
        }
    }

    pub fn file(&self) -> std::path::Display<'_> {
        self.file.display()
    }

    /// What the scene is called in other formats.
    pub fn title(&self) -> String {
        self.file.file_stem().unwrap_or_default().to_string_lossy().into()
    }

    pub fn bad_input(&self, error: Error) -> Failure {
        Failure::BadInput(format!("{}: {error}", self.file.display()))
    }

    /// A refusal is no mistake in the input.
    pub fn failure(&self, error: Error) -> Failure {
        match error {
            Error::Refused { reason, .. } => Failure::Unsolved(format!("{}: {reason}", self.file.display())),
            other => self.bad_input(other),
        }
    }

    fn at_its_line(&self, id: Option<Id>, text: String) -> String {
        id.map_or(text.clone(), |id| self.source.blame(&self.model.site(id), text).to_string())
    }
}

/// A point's two coordinates in its sketch, or its three in space.
pub fn coordinates(model: &Model, thing: Thing) -> Option<Vec<f64>> {
    let Pose::Point(at) = model.net().local_pose(thing) else { return None };
    Some(at.iter().take(if model.net().sketch_of(thing).is_some() { 2 } else { 3 }).map(|value| value + 0.0).collect())
}
