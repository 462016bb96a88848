//! What is hovered and what is selected.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui;
use nalgebra::{Point3, Vector3};

use super::Stage;
use super::document::{Document, Edit, Opened, Regrown, Renumbered};
use super::gui::Gui;
use super::input::Pointer;
use super::notice::Notice;
use super::tools::ActiveTool;
use super::view::{Picker, navigate};
use crate::model::scene::{Entry, Geometry};
use crate::model::{Command, Current, FeatureId, Hold, Id, Model, SketchView};
use crate::solver::Thing;

pub fn plugin(app: &mut App) {
    app.init_resource::<Selection>().add_systems(Update, hover.in_set(Stage::Input).after(navigate));
    let forget = |mut selection: ResMut<Selection>| *selection = default();
    let systems = (
        forget.run_if(on_message::<Opened>),
        drop_ids.run_if(on_message::<Renumbered>),
        drop_lost_instances.run_if(on_message::<Regrown>),
        select_arrivals,
        close_lost_sketch,
    );
    app.add_systems(Update, systems.chain().in_set(Stage::Sync));
}

/// An item, a part of a solid, or something that is built into a feature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub id: Id,
    /// What a drag takes hold of: the geometry itself, or the planes that meet in the part.
    pub things: Vec<Thing>,
}

impl Target {
    pub fn whole(model: &Model, id: Id) -> Self {
        Self { id, things: if let Id::Geometry(id) = id { vec![model.geometry(id).thing] } else { Vec::new() } }
    }

    /// The item that it is best known by, which for a face is its plane, its curve, or the solid that made it.
    pub fn item(&self, model: &Model) -> Id {
        if let [thing] = self.things[..] { model.id_of(thing).unwrap_or(self.id) } else { self.id }
    }

    /// The plane that it is, if it is one.
    pub fn plane(&self, model: &Model) -> Option<Thing> {
        if let [thing] = self.things[..] { model.net().frame(thing).map(|_| thing) } else { None }
    }

    /// The solid that first made the face, or the first face, of this part.
    pub fn maker(&self, model: &Model) -> Option<Id> {
        let handle = *self.things.first()?;
        model.id_of(handle).filter(|id| matches!(id, Id::Solid(_))).or_else(|| {
            let sketch = model.owner(model.id_of(handle).filter(|_| model.net().sketch_of(handle).is_some())?);
            model.solids().find(|&id| model.profiles(id).any(|profile| profile == sketch)).map(Id::from)
        })
    }

    /// The points that would be moved to move it whole.
    pub fn points(&self, model: &Model) -> Vec<Thing> {
        // A solid can be in the feature that it sweeps.
        let (mut points, mut due, mut seen) = (Vec::new(), vec![self.clone()], HashSet::from([self.id]));
        while let Some(target) = due.pop() {
            let within = match (target.id, &target.things[..]) {
                (Id::Solid(id), []) => {
                    let parts = model.ancestry(id);
                    points.extend(parts.iter().flat_map(|&id| model.things_named(id)));
                    parts.into_iter().flat_map(|id| model.profiles(id)).map(Id::from).collect()
                }
                (Id::Feature(id), []) => {
                    points.extend(model.members(id));
                    model.feature(id).items
                }
                (Id::Geometry(id), &[thing]) if !matches!(model.entry(id), Entry::Geometry(Geometry::Corner(..))) => {
                    points.extend(model.things_named(id).chain([thing]));
                    Vec::new()
                }
                (_, faces) => {
                    points.extend(model.shared_corners(faces));
                    Vec::new()
                }
            };
            let new = within.into_iter().rev().filter(|&id| !matches!(id, Id::Constraint(_)) && seen.insert(id));
            due.extend(new.map(|id| Self::whole(model, id)));
        }
        points.retain(|&thing| model.net().position(thing).is_some() && model.id_of(thing).is_some());
        points
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.id, Id::Feature(_)) && !self.things.is_empty()
    }

    /// "glazing: edge front / roof".
    pub fn name(&self, model: &Model) -> String {
        self.named(model, |plane| model.name_of(plane))
    }

    /// The same without the parts of its faces' paths that they share with its own.
    pub fn caption(&self, model: &Model) -> String {
        let own = model.path(self.id);
        self.named(model, |plane| {
            let path = model.name_of(plane);
            let shared =
                path.split('.').zip(own.split('.')).take_while(|(a, b)| a == b).map(|(step, _)| step.len() + 1);
            path.get(shared.sum::<usize>()..).map_or(path.clone(), str::to_owned)
        })
    }

    fn named(&self, model: &Model, name_of: impl Fn(Thing) -> String) -> String {
        let kind = match (self.id, &self.things[..]) {
            (Id::Solid(_), [_]) => "face",
            (Id::Feature(_), &[thing]) => return model.name_of(thing),
            (_, [_, _]) => "edge",
            (_, [_, _, _]) => "corner",
            _ => return model.path(self.id).to_owned(),
        };
        let planes: Vec<String> = self.things.iter().map(|&plane| name_of(plane)).collect();
        format!("{}: {kind} {}", model.path(self.id), planes.join(" / "))
    }
}

/// A target, and the place on it that the pointer is over.
#[derive(Clone, Debug)]
pub struct Hit {
    pub target: Target,
    pub at: Point3<f64>,
    /// On a face, the direction out of the solid.
    pub outward: Option<Vector3<f64>>,
    /// Whether a solid is in front of it.
    pub is_hidden: bool,
}

impl Hit {
    pub fn new(target: Target, at: Point3<f64>) -> Self {
        Self { target, at, outward: None, is_hidden: false }
    }
}

#[derive(Resource, Default)]
pub struct Selection {
    /// All that the tool could take under the pointer, the likeliest first.
    pub under: Vec<Hit>,
    /// The one of those that the user has stepped on to.
    pub stepped: Option<usize>,
    pub hovered: Option<Hit>,
    /// The item whose row in a panel is under the pointer.
    pub hovered_row: Option<Id>,
    /// What such a row is about, if it is no item.
    pub hovered_things: Vec<Thing>,
    /// In the order in which they were picked.
    pub selected: Vec<Target>,
    /// Whether the current feature stays as it is when something is picked.
    pub is_pinned: bool,
    /// Whether the current feature is a sketch that is open for drawing.
    pub is_sketching: bool,
}

impl Selection {
    /// Selects a target alone, and gives the edit that makes its feature current, if that is due.
    pub fn pick(&mut self, model: &Model, target: Target) -> Option<Edit> {
        let feature = self.feature_for(model, &target);
        self.is_sketching &= feature.is_none_or(|id| model.current() == Current::Feature(id));
        self.selected = vec![target];
        feature.map(|id| Edit(Command::MakeCurrent(Current::Feature(id))))
    }

    /// The feature that picking a target would make current.
    pub fn feature_for(&self, model: &Model, target: &Target) -> Option<FeatureId> {
        match target.id {
            _ if target.is_built_in() => None,
            // Naming a feature outright takes the pin along.
            Id::Feature(id) => Some(id),
            _ if self.is_pinned || self.is_sketching || !matches!(model.current(), Current::Feature(_)) => None,
            Id::Constraint(id) if model.sketch(model.owner(id)).is_none() => None,
            // A face belongs to what swept it, whatever has been cut from it or joined to it since.
            Id::Solid(_) if let Some(maker) = target.maker(model) => Some(in_charge_of(model, maker)),
            id => Some(in_charge_of(model, id)),
        }
    }

    /// The selected items. A face stands for the solid that made it, and what is built in for nothing.
    pub fn items(&self, model: &Model) -> Vec<Id> {
        let item = |target: &Target| match (target.id, target.things.len()) {
            (Id::Solid(_), 2..) => None,
            (Id::Solid(_), _) => target.maker(model).or(Some(target.id)),
            (id, _) => (!target.is_built_in() && id != FeatureId::ROOT.into()).then_some(id),
        };
        Vec::from_iter(std::collections::BTreeSet::from_iter(self.selected.iter().filter_map(item)))
    }

    /// The points of all that is selected, each once.
    pub fn points(&self, model: &Model) -> Vec<Thing> {
        Vec::from_iter(indexmap::IndexSet::<Thing>::from_iter(
            self.selected.iter().flat_map(|target| target.points(model)),
        ))
    }

    /// Whether a target is one of several pieces of geometry that are selected, and so are dragged as one.
    pub fn is_among_several(&self, target: &Target) -> bool {
        self.selected.len() > 1 && self.selected.contains(target) && matches!(target.id, Id::Geometry(_))
    }

    /// What a drag of a target holds, given what it would hold of that alone.
    pub fn together_with(&self, model: &Model, target: &Target, alone: Hold) -> Hold {
        let points = self.is_among_several(target).then(|| self.points(model)).filter(|points| points.len() > 1);
        Hold::new(points.unwrap_or(alone.things), alone.at)
    }

    /// Adds a target, or takes it out again.
    pub fn toggle(&mut self, target: Target) {
        match self.selected.iter().position(|selected| *selected == target) {
            Some(at) => _ = self.selected.remove(at),
            None => self.selected.push(target),
        }
    }

    pub fn step_on(&mut self) {
        let shown = self.stepped.or(self.under.first().filter(|hit| !hit.is_hidden).map(|_| 0));
        self.stepped = shown.map_or(0, |at| at + 1).checked_rem(self.under.len());
    }

    /// The current feature and its sketch, while that is open.
    pub fn open_sketch(&self, model: &Model) -> Option<(FeatureId, SketchView)> {
        let Current::Feature(feature) = model.current() else { return None };
        Some((feature, model.sketch(feature).filter(|_| self.is_sketching)?))
    }
}

fn hover(
    (pointer, gui, document, tool): (Res<Pointer>, Res<Gui>, Res<Document>, Res<ActiveTool>),
    picker: Picker,
    mut selection: ResMut<Selection>,
) {
    let model = document.model();
    let is_held = |button| gui.context.input(|input| input.pointer.button_down(button));
    let is_busy =
        model.grip().is_some() || is_held(egui::PointerButton::Secondary) || is_held(egui::PointerButton::Middle);
    let mut under: Vec<Hit> = Vec::new();
    for hit in if pointer.is_over_view && !is_busy { picker.all(pointer.at) } else { Vec::new() } {
        let target = tool.tool.aim(model, &selection, hit.target.clone());
        under.extend(
            target.filter(|it| under.iter().all(|seen| seen.target != *it)).map(|target| Hit { target, ..hit }),
        );
    }
    if !under.iter().map(|hit| &hit.target).eq(selection.under.iter().map(|hit| &hit.target)) {
        selection.stepped = None;
    }
    let hovered = selection.stepped.map_or(under.first().filter(|hit| !hit.is_hidden), |at| under.get(at));
    selection.hovered = hovered.filter(|_| !is_held(egui::PointerButton::Primary)).cloned();
    (selection.under, selection.hovered_row, selection.hovered_things) = (under, None, Vec::new());
}

pub fn drop_ids(mut selection: ResMut<Selection>) {
    *selection = Selection { is_pinned: selection.is_pinned, is_sketching: selection.is_sketching, ..default() };
}

fn drop_lost_instances(document: Res<Document>, mut selection: ResMut<Selection>) {
    selection.selected.retain(|target| document.model().exists(target.id));
    (selection.under, selection.hovered) = default();
}

fn select_arrivals(
    mut edits: MessageReader<Edit>,
    (document, notice): (Res<Document>, Res<Notice>),
    mut selection: ResMut<Selection>,
) {
    if edits.read().filter(|edit| matches!(edit.0, Command::Rearrange(_))).count() > 0 && notice.text.is_empty() {
        selection.selected = document.model().arrivals().map(|id| Target::whole(document.model(), id)).collect();
    }
}

fn close_lost_sketch(document: Res<Document>, mut selection: ResMut<Selection>) {
    selection.is_sketching = selection.open_sketch(document.model()).is_some();
}

/// An item's own feature. But the priorities of a stiff feature decide for all instances in it.
fn in_charge_of(model: &Model, id: Id) -> FeatureId {
    let mut outwards = std::iter::successors(model.outermost_call(id), |&inner| model.feature(inner).parent);
    outwards.find(|&outer| model.feature(outer).is_stiff).unwrap_or(model.owner(id))
}
