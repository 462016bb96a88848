//! The feature tree. Only the rows in sight are drawn, so its cost does not grow with the model.

use bevy::ecs::message::MessageCursor;
use bevy::prelude::*;
use bevy_egui::egui::{CursorIcon, DragAndDrop, Panel, Response, ScrollArea, StrokeKind, TextEdit, Ui};
use foldhash::HashSet;

use super::Renaming;
use super::bar::tool_button;
use super::context::MenuWanted;
use super::tree_row::{Click, HEIGHT, Node, Row, Scenery};
use super::widgets::{caption, side_panel, split_row};
use crate::editor::actions::{NO_CURRENT_FEATURE, PIN, model};
use crate::editor::document::{Edit, Opened, Regrown, Renumbered};
use crate::editor::report::name_control;
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::editor::tools::Chosen;
use crate::model::{Amendment, Command, FeatureId, Id, Model, Rearrangement};

/// Items on their way to another feature.
pub struct Carried(pub Vec<Id>);

#[derive(Default)]
pub struct Tree {
    /// While there is one, the rows are what has it in its name, and the features around that.
    query: String,
    /// The nodes that are not as they start out, by what outlasts a renumbering.
    toggled: HashSet<(String, u8)>,
    rows: Vec<Row>,
    /// The selected item that was last brought into sight.
    revealed: Option<Id>,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    world: &mut World,
    mut tree: Local<Tree>,
    mut seen: Local<(MessageCursor<Opened>, MessageCursor<Renumbered>, MessageCursor<Regrown>)>,
) {
    if seen.0.read(world.resource()).count() > 0 {
        *tree = default();
    }
    if seen.1.read(world.resource()).count() + seen.2.read(world.resource()).count() > 0 {
        tree.revealed = None;
        tree.list_rows(model(world));
    }
    let targets = world.resource::<Selection>().selected.iter().filter(|target| !target.is_built_in());
    let selected: Vec<Id> = targets.map(|target| target.item(model(world))).collect();
    let wanted = tree.reveal(model(world), selected.last().copied());
    let (mut shown, mut click) = (Vec::new(), None);
    side_panel(ui, Panel::left("tree"), [170.0, 236.0, 420.0]).show(ui, |ui| {
        let buttons = |ui: &mut Ui| [PIN, NO_CURRENT_FEATURE].iter().for_each(|action| tool_button(ui, world, action));
        split_row(ui, buttons, |ui| caption(ui, "Features"));
        let search = TextEdit::singleline(&mut tree.query).hint_text("Search").desired_width(f32::INFINITY);
        let search = ui.add(search.background_color(theme::canvas()));
        name_control(ui, "field", "search", search.rect);
        if search.changed() {
            tree.list_rows(model(world));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let scenery = Scenery::new(world, &selected);
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, HEIGHT, tree.rows.len(), |ui, in_sight| {
            if let Some(at) = wanted.filter(|at| !in_sight.contains(at)) {
                ui.scroll_with_delta([0.0, (in_sight.start as f32 - at as f32) * HEIGHT].into());
            }
            for row in &tree.rows[in_sight] {
                let (response, clicked) = row.show(ui, &scenery);
                shown.push((row.node, response));
                click = click.or(clicked);
            }
        });
    });
    shown.into_iter().for_each(|(node, response)| respond(ui, world, node, &response, &selected));
    match click {
        Some(Click::Fold(node)) => tree.fold(model(world), node),
        Some(Click::Switch(id, is_on)) => _ = world.write_message(Edit(Command::Switch(id, is_on))),
        Some(Click::Select(id)) => _ = world.write_message(Chosen(Target::whole(model(world), id))),
        Some(Click::Hide(id, is_hidden)) => {
            let mut amendment =
                Amendment::new(format!("{} {}", if is_hidden { "Hide" } else { "Show" }, model(world).path(id)));
            amendment.hide(&model(world).reference(id), is_hidden);
            world.write_message(Edit(Command::Amend(amendment)));
        }
        None => {}
    }
}

/// What the pointer does to a row as a whole: hovering, a menu, a new name, and dragging and dropping.
fn respond(ui: &Ui, world: &mut World, node: Node, row: &Response, selected: &[Id]) {
    if row.dnd_hover_payload::<Carried>().is_some() {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        ui.painter().rect_stroke(row.rect, theme::RADIUS, (1.5, theme::blue()), StrokeKind::Inside);
    }
    if let Some(carried) =
        row.dnd_release_payload::<Carried>().filter(|it| !it.0.iter().any(|&id| node == Node::Item(id)))
    {
        world.write_message(Edit(Command::Rearrange(Rearrangement::Move(carried.0.clone(), node.home(model(world))))));
    }
    let Node::Item(id) = node else { return };
    if row.contains_pointer() {
        world.resource_mut::<Selection>().hovered_row = Some(id);
    }
    if row.secondary_clicked() {
        world.write_message(MenuWanted(Some(Target::whole(model(world), id))));
    }
    if row.drag_started() && id != FeatureId::ROOT.into() {
        DragAndDrop::set_payload(ui.ctx(), Carried(if selected.contains(&id) { selected.to_vec() } else { vec![id] }));
    }
    if let Some(mut renaming) = world.get_resource_mut::<Renaming>().filter(|_| selected == [id]) {
        renaming.at = Some(row.rect.center());
    }
}

impl Tree {
    fn is_open(&self, model: &Model, node: Node) -> bool {
        !self.query.trim().is_empty() || self.toggled.contains(&node.key(model)) != node.starts_open(model)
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
        let query = self.query.trim().to_lowercase();
        let mut unlisted = vec![(Node::Item(FeatureId::ROOT.into()), 0)];
        while let Some((node, depth)) = unlisted.pop() {
            let mut children = node.children(model);
            children.retain(|&child| query.is_empty() || has_match(model, child, &query));
            let is_open = (!children.is_empty()).then(|| self.is_open(model, node));
            self.rows.push(Row { node, depth, is_open });
            if is_open == Some(true) {
                unlisted.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
            }
        }
    }
}

fn has_match(model: &Model, node: Node, query: &str) -> bool {
    matches!(node, Node::Item(id) if model.name(id).to_lowercase().contains(query))
        || node.children(model).into_iter().any(|child| has_match(model, child, query))
}
