//! The feature tree. Only the rows in sight are drawn, so its cost does not grow with the model.

use std::collections::HashSet;

use bevy::ecs::message::MessageCursor;
use bevy::prelude::*;
use bevy_egui::egui::{Panel, ScrollArea, Ui};

use super::bar::tool_button;
use super::tree_row::{Click, HEIGHT, Node, Row, Scenery};
use super::widgets::{caption, side_frame, split_row};
use crate::editor::actions::{NO_CURRENT_FEATURE, PIN, model};
use crate::editor::document::{Edit, Opened, Renumbered};
use crate::editor::selection::{Selection, Target};
use crate::editor::tools::Chosen;
use crate::model::{Command, FeatureId, Id, Model};

#[derive(Default)]
pub struct Tree {
    /// The nodes that are not as they start out, by what outlasts a renumbering.
    toggled: HashSet<(String, bool)>,
    rows: Vec<Row>,
    /// The selected item that was last brought into sight.
    revealed: Option<Id>,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    world: &mut World,
    mut tree: Local<Tree>,
    mut seen: Local<(MessageCursor<Opened>, MessageCursor<Renumbered>)>,
) {
    if seen.0.read(world.resource()).count() > 0 {
        *tree = default();
    }
    if seen.1.read(world.resource()).count() > 0 {
        tree.revealed = None;
        tree.list_rows(model(world));
    }
    let targets = world.resource::<Selection>().selected.iter().filter(|target| !target.is_built_in());
    let selected: Vec<Id> = targets.map(|target| target.item(model(world))).collect();
    let wanted = tree.reveal(model(world), selected.last().copied());
    let (mut hovered, mut click) = (None, None);
    Panel::left("tree").frame(side_frame()).default_size(236.0).size_range(170.0..=420.0).show(ui, |ui| {
        let buttons = |ui: &mut Ui| [PIN, NO_CURRENT_FEATURE].iter().for_each(|action| tool_button(ui, world, action));
        split_row(ui, buttons, |ui| caption(ui, "Features"));
        ui.spacing_mut().item_spacing.y = 0.0;
        let scenery = Scenery::new(world, &selected);
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, HEIGHT, tree.rows.len(), |ui, in_sight| {
            if let Some(at) = wanted.filter(|at| !in_sight.contains(at)) {
                ui.scroll_with_delta([0.0, (in_sight.start as f32 - at as f32) * HEIGHT].into());
            }
            for row in &tree.rows[in_sight] {
                let (is_hovered, clicked) = row.show(ui, &scenery);
                hovered = hovered.or(is_hovered.then_some(row.node));
                click = click.or(clicked);
            }
        });
    });
    if let Some(Node::Item(id)) = hovered {
        world.resource_mut::<Selection>().hovered_row = Some(id);
    }
    match click {
        Some(Click::Fold(node)) => tree.fold(model(world), node),
        Some(Click::Switch(id, is_on)) => _ = world.write_message(Edit(Command::Switch(id, is_on))),
        Some(Click::Select(id)) => _ = world.write_message(Chosen(Target::whole(model(world), id))),
        None => {}
    }
}

impl Tree {
    fn is_open(&self, model: &Model, node: Node) -> bool {
        self.toggled.contains(&node.key(model)) != node.starts_open(model)
    }

    fn fold(&mut self, model: &Model, node: Node) {
        if !self.toggled.remove(&node.key(model)) {
            self.toggled.insert(node.key(model));
        }
        self.list_rows(model);
    }

    /// Opens what the user has closed around a newly selected item, and gives its row.
    fn reveal(&mut self, model: &Model, selected: Option<Id>) -> Option<usize> {
        let before = std::mem::replace(&mut self.revealed, selected);
        let id = selected.filter(|&id| before != Some(id) && id != FeatureId::ROOT.into())?;
        let outwards = std::iter::successors(Some(model.owner(id)), |&feature| model.feature(feature).parent);
        for node in outwards.map(|feature| Node::Item(feature.into())) {
            if node.starts_open(model) && !self.is_open(model, node) {
                self.fold(model, node);
            }
        }
        self.rows.iter().position(|row| row.node == Node::Item(id))
    }

    fn list_rows(&mut self, model: &Model) {
        self.rows.clear();
        let mut unlisted = vec![(Node::Item(FeatureId::ROOT.into()), 0)];
        while let Some((node, depth)) = unlisted.pop() {
            let children = node.children(model);
            let is_open = (!children.is_empty()).then(|| self.is_open(model, node));
            self.rows.push(Row { node, depth, is_open });
            if is_open == Some(true) {
                unlisted.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
            }
        }
    }
}
