//! A model that is driven and read by name.

use std::ops::ControlFlow;

use maquette::format::{parse_scene, scene_text};
use maquette::model::{Command, Culprit, Current, Error, Id, Model, Reason, SolidView};
use maquette::solid::Surface;
use maquette::solver::{Completeness, Pose, Technique};

use super::{Vector, assert_near, in_project};

#[derive(Clone)]
pub struct Subject(pub Model);

impl Subject {
    #[track_caller]
    pub fn open(text: &str) -> Self {
        let (scene, _) = parse_scene(text, "test.ron".as_ref()).unwrap_or_else(|error| panic!("{error}"));
        Self(Model::new(scene).unwrap())
    }

    pub fn shipped(name: &str) -> Self {
        Self::open(&std::fs::read_to_string(in_project(&format!("scenes/{name}.ron"))).unwrap())
    }

    pub fn text(&self) -> String {
        scene_text(self.0.scene())
    }

    pub fn reopened(&self) -> Self {
        Self::open(&self.text())
    }

    #[track_caller]
    pub fn apply(&mut self, command: Command) -> &mut Self {
        self.0.apply(command).unwrap();
        self
    }

    pub fn try_set(&mut self, name: &str, value: impl ToString) -> Result<(), Error> {
        self.0.apply(Command::Set(self.0.find_parameter(name)?, value.to_string().into()))
    }

    #[track_caller]
    pub fn set(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.try_set(name, value).unwrap();
        self
    }

    /// The names that stand in the way of a value, which must be refused and change nothing.
    #[track_caller]
    pub fn refusal(&mut self, name: &str, value: impl ToString) -> Vec<String> {
        let (text, before) = (self.text(), self.value(name));
        let Err(Error::Refused { culprits, .. }) = self.try_set(name, value) else { panic!("{name} was not refused") };
        assert_eq!((self.text(), self.value(name)), (text, before));
        names(&culprits)
    }

    pub fn slide(&mut self, name: &str, value: f64) -> Result<(), Error> {
        self.0.apply(Command::Slide(self.0.find_parameter(name)?, value))
    }

    #[track_caller]
    pub fn grab(&mut self, name: &str, near: Vector) -> &mut Self {
        self.apply(Command::Grab(vec![self.0.find_thing(name).unwrap()], near.into()))
    }

    #[track_caller]
    pub fn pull(&mut self, to: Vector) -> &mut Self {
        self.apply(Command::Pull(to.into()))
    }

    #[track_caller]
    pub fn drag(&mut self, name: &str, to: Vector) -> &mut Self {
        self.grab(name, to).pull(to).apply(Command::Release)
    }

    #[track_caller]
    pub fn fix(&mut self, name: &str) -> &mut Self {
        self.apply(Command::Fix(self.0.find(name).unwrap(), true))
    }

    #[track_caller]
    pub fn switch(&mut self, name: &str, is_on: bool) -> &mut Self {
        let Ok(Id::Constraint(id)) = self.0.find(name) else { panic!("{name} is no constraint") };
        self.apply(Command::Switch(id, is_on))
    }

    #[track_caller]
    pub fn current(&mut self, name: &str) -> &mut Self {
        self.apply(Command::MakeCurrent(match self.0.find(name).unwrap() {
            Id::Param(id) => Current::Parameter(id),
            Id::Feature(id) => Current::Feature(id),
            _ => panic!("{name} cannot be current"),
        }))
    }

    #[track_caller]
    pub fn value(&self, name: &str) -> f64 {
        self.0.parameter(self.0.find_parameter(name).unwrap()).value
    }

    #[track_caller]
    pub fn has(&mut self, values: &[(&str, f64)]) -> &mut Self {
        for &(name, want) in values {
            assert_near(self.value(name), want);
        }
        self
    }

    #[track_caller]
    pub fn pose(&self, name: &str) -> Pose {
        self.0.net().pose(self.0.find_thing(name).unwrap())
    }

    /// Where a point is in space.
    #[track_caller]
    pub fn at(&self, name: &str) -> Vector {
        self.0.net().position(self.0.find_thing(name).unwrap()).unwrap().coords
    }

    pub fn points(&self) -> Vec<Vector> {
        self.0.geometries().filter_map(|id| Some(self.0.net().position(self.0.geometry(id).thing)?.coords)).collect()
    }

    #[track_caller]
    pub fn solid(&self, name: &str) -> SolidView<'_> {
        let Ok(Id::Solid(id)) = self.0.find(name) else { panic!("{name} is no solid") };
        self.0.solid(id)
    }

    /// Checks a solid's volume, to a thousandth if it is curved, and the number of its faces.
    #[track_caller]
    pub fn has_solid(&mut self, name: &str, volume: f64, faces: usize) -> &mut Self {
        let body = self.solid(name).body.unwrap();
        let is_flat = body.faces().iter().all(|face| matches!(face.surface, Surface::Plane(_)));
        assert!(
            (body.volume() - volume).abs() <= volume * if is_flat { 1e-9 } else { 1e-3 },
            "got {}, want {volume}",
            body.volume()
        );
        assert_eq!(body.faces().len(), faces);
        self
    }

    #[track_caller]
    pub fn mode(&mut self, name: &str) -> &mut Self {
        self.apply(Command::UseMode(Some(name.into())))
    }

    pub fn gave_way(&self) -> Vec<&str> {
        self.0
            .changes()
            .iter()
            .filter(|change| change.reason == Reason::GaveWay)
            .map(|change| self.0.path(change.id))
            .collect()
    }

    pub fn freedoms(&self) -> usize {
        self.0.diagnose().freedoms
    }

    pub fn redundancies(&self) -> Vec<Vec<String>> {
        self.0.diagnose().redundancies.iter().map(|set| names(set)).collect()
    }

    pub fn conflicts(&self) -> Vec<Vec<String>> {
        self.0.conflicts().iter().map(|set| names(set)).collect()
    }

    /// The steps of the present plan that iterate.
    pub fn loops(&self) -> Vec<Technique> {
        let techniques = self.0.plan().into_iter().map(|step| step.technique);
        techniques.filter(|technique| matches!(technique, Technique::Tear(_) | Technique::Iterate(_))).collect()
    }

    #[track_caller]
    pub fn solutions(&self, cap: usize) -> (Vec<Self>, Completeness) {
        let (alternatives, completeness) = self.0.solutions(cap, |_| ControlFlow::Continue(())).unwrap();
        (alternatives.into_iter().map(|it| self.clone().apply(Command::Choose(it)).clone()).collect(), completeness)
    }

    /// Everything holds, or else loading what was saved would change something.
    #[track_caller]
    pub fn assert_holds(&self) {
        let reopened = self.reopened();
        assert!(reopened.conflicts().is_empty(), "{:?}", reopened.conflicts());
        let (text, again) = (self.text(), reopened.text());
        assert_eq!(again.lines().zip(text.lines()).find(|(again, line)| again != line), None, "in {text}");
    }
}

pub fn names(culprits: &[Culprit]) -> Vec<String> {
    culprits.iter().map(|culprit| culprit.name.clone()).collect()
}
