//! After any edit, either all holds or nothing has changed.

use fastrand::Rng;
use maquette::model::{Command, Current, Error, FeatureId, Model};
use maquette::solver::Thing;
use nalgebra::Point3;

use crate::support::{Subject, between, jolt};

const EDITS: usize = 1000;
/// So many edits follow each other before it starts again from the file, since the shape drifts.
const SITTING: usize = 50;

fn set_something(model: &mut Model, random: &mut Rng) -> Result<(), Error> {
    let is_lasting = |&id: &_| model.outermost_call(id).is_none() && model.parameter(id).written.reads.is_none();
    let id = random.choice(Vec::from_iter(model.parameters().filter(is_lasting))).unwrap();
    let factor = if random.u8(..10) == 0 { between(random, -1.0, 3.0) } else { between(random, 0.8, 1.25) };
    let value = model.parameter(id).value * factor;
    eprintln!("edit: set {} to {value}", model.path(id));
    model.apply(Command::Set(id, value.to_string().into()))
}

/// The points of the scene, and a place on each face that can be dragged.
fn handles(model: &Model) -> Vec<(Thing, Point3<f64>)> {
    let points = model
        .geometries()
        .filter(|&id| !model.is_hidden(id) && model.is_written(id))
        .map(|id| model.geometry(id).thing);
    let faces = model.solids().map(|id| model.solid(id)).filter(|solid| !solid.is_used_up).flat_map(|solid| {
        let (body, planes) = (solid.body.ok(), solid.handles.iter().filter_map(|handles| handles.first().copied()));
        planes.filter_map(move |plane| Some((plane, model.net().pose(plane).nearest(*body?.points().first()?))))
    });
    points.filter_map(|point| Some((point, model.net().position(point)?))).chain(faces).collect()
}

fn drag_something(model: &mut Model, random: &mut Rng) -> Result<(), Error> {
    let (thing, at) = random.choice(handles(model)).unwrap();
    let own = model.id_of(thing).map_or(FeatureId::ROOT, |id| model.owner(id));
    let current =
        [Current::None, Current::Feature(FeatureId::ROOT), Current::Feature(FeatureId::ROOT), Current::Feature(own)];
    model.apply(Command::MakeCurrent(random.choice(current).unwrap()))?;
    eprintln!("edit: drag {} with {:?} in {:?}", model.name_of(thing), model.current(), model.mode());
    model.apply(Command::Grab(vec![thing], at))?;
    let reach = if random.u8(..10) == 0 { 1500.0 } else { 120.0 };
    model
        .apply(Command::Pull(at + jolt(random, reach, 3)))
        .or_else(|error| model.apply(Command::Cancel).and(Err(error)))?;
    model.apply(Command::Release)
}

/// A net that holds is not touched by being solved.
fn holds(model: &Model) -> bool {
    let mut net = model.net().clone();
    net.settle().is_ok()
        && model
            .geometries()
            .map(|id| model.geometry(id))
            .all(|geometry| !net.pose(geometry.thing).differs(&geometry.pose))
}

fn shake(name: &str) {
    let (original, mut random) = (Subject::shipped(name), Rng::with_seed(7));
    let modes = Vec::from_iter(original.0.scene().modes.keys().cloned().map(Some).chain([None]));
    let (mut subject, mut changed) = (original.clone(), 0);
    for edit in 0..EDITS {
        if edit % SITTING == 0 {
            subject = original.clone();
        }
        let (text, points) = (subject.text(), subject.points());
        subject.apply(Command::UseMode(random.choice(&modes).unwrap().clone()));
        match if random.bool() {
            set_something(&mut subject.0, &mut random)
        } else {
            drag_something(&mut subject.0, &mut random)
        } {
            Ok(()) => {
                assert_eq!(subject.conflicts(), Vec::<Vec<String>>::new());
                assert!(holds(&subject.0), "{}", subject.text());
                changed += usize::from(subject.text() != text);
            }
            Err(Error::Refused { .. }) => {
                assert_eq!(subject.text(), text);
                assert!(
                    subject.points().len() == points.len()
                        && subject.points().iter().all(|at| points.iter().any(|it| (it - at).norm() < 1e-6))
                );
            }
            Err(error) => panic!("{error}"),
        }
        if edit % 10 == 9 {
            let reopened = subject.reopened();
            assert!(
                reopened.conflicts().is_empty() && reopened.gave_way().is_empty() && reopened.0.mended().is_empty()
            );
        }
    }
    assert!(changed > EDITS / 3, "only {changed} edits did anything");
}

#[test]
fn on_the_wingbox() {
    shake("wingbox");
}

#[test]
fn on_the_conservatory() {
    shake("conservatory");
}

#[test]
fn on_the_victorian_conservatory() {
    shake("conservatory_victorian");
}

#[test]
fn on_the_car() {
    shake("car");
}
