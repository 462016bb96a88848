//! What all subcommands share: read a scene, make the edits, and say what went wrong.

use std::path::{Path, PathBuf};

use clap::Args;
use maquette::format::{Source, read_scene, write_scene};
use maquette::model::{Command, Culprit, Current, Error, FeatureId, Id, Model};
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
            lines.push(super::table::loading(self));
        }
        if lines.is_empty() { Ok(()) } else { Err(Failure::Unsolved(lines.join("\n"))) }
    }

    /// Writes the scene if it is sound and a file was asked for.
    pub fn save(&self, output: Option<&Path>) -> Result<(), Failure> {
        let extension = output.and_then(Path::extension).and_then(|it| it.to_str()).map(str::to_lowercase);
        if let Some(other @ ("stl" | "obj" | "step" | "stp" | "dxf" | "svg" | "3mf" | "glb" | "png" | "json" | "csv")) =
            extension.as_deref()
        {
            return Err(Failure::BadInput(format!(
                "-o saves the scene, which is a .ron file and not .{other}; see `maquette export`"
            )));
        }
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

    fn edit(&mut self, edit: Edit, watch: &mut impl FnMut(&Model, String)) -> Result<(), Error> {
        let model = &mut self.model;
        match edit {
            Edit::Set(name, text) => {
                let id = model.find_parameter(&name)?;
                let (from, to) = (model.parameter(id).value, model.evaluate(id, &text.as_str().into())?);
                self.set.push(model.path(id).to_owned());
                self.in_steps(|share| Command::Slide(id, if share == 1.0 { to } else { from + (to - from) * share }))?;
                watch(&self.model, format!("Setting {name}"));
                self.model.apply(Command::Release)
            }
            Edit::Drag(name, place) => {
                let thing = model.find_thing(&name)?;
                let length = |text: String| model.evaluate_in(FeatureId::ROOT, &text.into(), Quantity::Length);
                let place: Vec<f64> = place.into_iter().map(length).collect::<Result<_, _>>()?;
                let sketch = model.net().sketch_of(thing).and_then(|plane| model.net().frame(plane));
                let to = match (&place[..], sketch) {
                    (&[x, y, z], _) => Point3::new(x, y, z),
                    (&[x, y], Some(frame)) => frame.to_world(Point3::new(x, y, 0.0)),
                    _ => return Err(Error::Invalid(format!("{name} is in no sketch, so it is dragged to X,Y,Z"))),
                };
                model.apply(Command::Grab(vec![thing], to))?;
                let from = model.grip().unwrap_or(to);
                self.in_steps(|share| Command::Pull(if share == 1.0 { to } else { from + (to - from) * share }))?;
                self.shortfalls.extend(self.model.held_back().map(|(reason, _)| reason));
                watch(&self.model, format!("Dragging {name}"));
                self.model.apply(Command::Release)
            }
            Edit::Fix(name, is_fixed) => model.apply(Command::Fix(model.find(&name)?, is_fixed)),
            Edit::Switch(name, is_on) => match model.find(&name)? {
                Id::Constraint(id) => model.apply(Command::Switch(id, is_on)),
                _ => Err(Error::Invalid(format!("{name} is not a constraint"))),
            },
            Edit::Current(name) => match model.find(&name)? {
                Id::Feature(id) => model.apply(Command::MakeCurrent(Current::Feature(id))),
                Id::Param(id) => model.apply(Command::MakeCurrent(Current::Parameter(id))),
                _ => Err(Error::Invalid(format!("{name} is neither a feature nor a parameter"))),
            },
            Edit::Mode(name) => model.apply(Command::UseMode((!name.is_empty()).then(|| name.into()))),
            Edit::DragMode(mode) => model.apply(Command::DragAs(mode)),
            Edit::Steps(count) => {
                self.steps = count;
                Ok(())
            }
            Edit::Trace(name) => {
                let thing = model.find_thing(&name)?;
                model
                    .net()
                    .position(thing)
                    .ok_or_else(|| Error::Invalid(format!("{name} is not a point, so it has no trace")))?;
                let path = model.name_of(thing);
                if self.traces.iter().all(|trace| trace.0 != path) {
                    self.traces.push((path, Vec::new()));
                }
                Ok(())
            }
        }
    }

    /// Moves a gesture along and records the traces. If a step is refused, all steps are taken back.
    fn in_steps(&mut self, command: impl Fn(f64) -> Command) -> Result<(), Error> {
        let lengths = Vec::from_iter(self.traces.iter().map(|(_, path)| path.len()));
        let mut traced: Option<(_, Vec<_>)> = None;
        for step in 1..=self.steps {
            if let Err(error) = self.model.apply(command(step as f64 / self.steps as f64)) {
                self.traces.iter_mut().zip(lengths).for_each(|((_, path), length)| path.truncate(length));
                return self.model.apply(Command::Cancel).and(Err(error));
            }
            // A point in an instance may come and go.
            let (model, state) = (&self.model, (self.model.layout(), self.model.growth()));
            traced.take_if(|(found_in, _)| *found_in != state);
            let find = || (state, self.traces.iter().map(|(name, _)| model.find_thing(name).ok()).collect());
            let (_, things) = traced.get_or_insert_with(find);
            for ((_, path), thing) in self.traces.iter_mut().zip(things) {
                path.extend(thing.and_then(|thing| coordinates(model, thing)));
            }
        }
        Ok(())
    }
}

/// A point's two coordinates in its sketch, or its three in space.
pub fn coordinates(model: &Model, thing: Thing) -> Option<Vec<f64>> {
    let Pose::Point(at) = model.net().local_pose(thing) else { return None };
    Some(at.iter().take(if model.net().sketch_of(thing).is_some() { 2 } else { 3 }).map(|value| value + 0.0).collect())
}
