//! The arrange wizard: a room, its pieces and rules, and every layout of those.

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, ComboBox, Grid, Panel, ScrollArea, Ui};
use egui_phosphor::regular as icon;

use super::current;
use super::thumbnail::{SIZE, thumbnail};
use crate::editor::actions::{edit, model};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::arrangement::{Arrangement, Piece};
use crate::editor::drafting::value::{in_words, value_of};
use crate::editor::notice::Notice;
use crate::editor::panels::{caption, entry_field, side_frame, split_row};
use crate::editor::report::name_control;
use crate::editor::view::Fit;
use crate::expr::is_name;
use crate::model::scene::Reference;
use crate::model::{Command, FeatureId, Model, Revision, counted};
use crate::solver::{Layout, Quantity, Side};

const MOST_LAYOUTS: usize = 20_000;
const MOST_PIECES: usize = 24;
const SIDES: [&str; 4] = ["left of", "right of", "below", "above"];

#[derive(Resource)]
pub struct Wizard {
    /// That of the feature that it writes.
    path: Reference,
    /// Of the model under the preview.
    revision: Revision,
    arrangement: Arrangement,
    layouts: Vec<Layout>,
    is_complete: bool,
    chosen: Option<usize>,
}

impl Wizard {
    /// It goes on with the arrangement that the current feature is, or is in.
    pub fn new(world: &World) -> Self {
        let model = model(world);
        let mut outwards =
            std::iter::successors(current(world), |&id| model.feature(id).parent).filter(|&id| id != FeatureId::ROOT);
        let (path, arrangement) =
            outwards.find_map(|id| Some((model.reference(id), Arrangement::read(model, id)?))).unwrap_or_else(|| {
                let metre = model.evaluate_in(FeatureId::ROOT, &"1 m".into(), Quantity::Length).unwrap_or(1.0);
                let piece = |(name, size): (&str, [f64; 2])| Piece {
                    name: name.into(),
                    size: size.map(|it| it * metre),
                    can_turn: true,
                    height: None,
                };
                let pieces = [("bed", [2.0, 1.4]), ("desk", [1.6, 0.8]), ("shelf", [2.4, 0.4])].map(piece).into();
                let room = [3.5 * metre, 2.5 * metre];
                (Scribe::new(model, FeatureId::ROOT, "").fresh("room"), Arrangement { room, pieces, rules: Vec::new() })
            });
        let (layouts, is_complete) = arrangement.packing().layouts(MOST_LAYOUTS);
        Self { path, revision: model.revision(), arrangement, layouts, is_complete, chosen: None }
    }

    fn show_layouts(&mut self, ui: &mut Ui) {
        let (count, step) = (self.layouts.len(), SIZE + ui.spacing().item_spacing);
        ui.label(match (count, self.is_complete) {
            (0, true) => "They do not fit.".to_owned(),
            (_, true) => format!("{}. Click one to see it.", counted(count, "layout")),
            (_, false) => format!("The first {}; rules would narrow them down.", counted(count, "layout")),
        });
        let columns = ((ui.available_width() - 12.0) / step.x).max(1.0) as usize;
        ScrollArea::vertical().id_salt("layouts").auto_shrink(false).show_rows(
            ui,
            SIZE.y,
            count.div_ceil(columns),
            |ui, rows| {
                for row in rows {
                    ui.horizontal(|ui| {
                        for at in row * columns..count.min((row + 1) * columns) {
                            let picture = thumbnail(ui, &self.arrangement, &self.layouts[at], self.chosen == Some(at));
                            name_control(ui, "layout", &(at + 1).to_string(), picture.rect);
                            self.chosen = picture.clicked().then_some(at).or(self.chosen);
                        }
                    });
                }
            },
        );
    }
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(mut wizard) = world.remove_resource::<Wizard>() else { return };
    let (mut arrangement, chosen, mut mistake) = (wizard.arrangement.clone(), wizard.chosen, None);
    let panel = Panel::bottom("arrange").frame(side_frame()).resizable(true).default_size(290.0);
    let end = panel.size_range(160.0..=ui.available_height().max(200.0) * 0.8).show(ui, |ui| {
        let buttons = |ui: &mut Ui| {
            let cancel = ui.button("Cancel").clicked().then_some(Command::Cancel);
            cancel.or(ui
                .add_enabled(chosen.is_some(), Button::new("Apply").selected(true))
                .clicked()
                .then_some(Command::Release))
        };
        let end = split_row(ui, buttons, |ui| caption(ui, "Arrange"));
        Panel::left("pieces")
            .frame(egui::Frame::NONE)
            .exact_size(330.0)
            .resizable(false)
            .show_separator_line(false)
            .show(ui, |ui| {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| mistake = fill_in(ui, model(world), &mut arrangement).err());
            });
        wizard.show_layouts(ui);
        end
    });
    if arrangement != wizard.arrangement {
        (wizard.layouts, wizard.is_complete) = arrangement.packing().layouts(MOST_LAYOUTS);
        (wizard.arrangement, wizard.chosen) = (arrangement, None);
        world.resource_mut::<Notice>().clear();
    }
    mistake.into_iter().for_each(|mistake| world.insert_resource(Notice::saying(mistake)));
    match wizard.chosen {
        // Another edit has kept the preview, or dropped it.
        Some(_)
            if wizard.chosen == chosen
                && (model(world).revision() != wizard.revision || !model(world).has_proposal()) =>
        {
            wizard.chosen = None
        }
        Some(at) if wizard.chosen != chosen => {
            wizard.revision = model(world).revision();
            edit(world, Command::Propose(wizard.arrangement.apply(model(world), &wizard.layouts[at], &wizard.path)));
            world.write_message_batch(chosen.is_none().then_some(Fit));
        }
        None if chosen.is_some() => edit(world, Command::Cancel),
        _ => {}
    }
    match end.inner {
        Some(command) => edit(world, command),
        None => world.insert_resource(wizard),
    }
}

fn fill_in(ui: &mut Ui, model: &Model, Arrangement { room, pieces, rules }: &mut Arrangement) -> Result<(), String> {
    let (mut result, mut removed) = (Ok(()), None);
    let mut sizes = |ui: &mut Ui, name: &str, size: &mut [f64; 2]| {
        for (side, value) in ["width", "depth"].into_iter().zip(size) {
            let Some(text) =
                entry_field(ui, &format!("{name} {side}"), &in_words(model, *value, Quantity::Length), 76.0)
            else {
                continue;
            };
            match value_of(model, FeatureId::ROOT, &text, Quantity::Length) {
                Ok(length) if length > 0.0 => *value = length,
                other => {
                    result = Err(other.map_or_else(|error| error.to_string(), |_| "A size must be above zero".into()))
                }
            }
        }
    };
    let mut renamed = None;
    Grid::new("pieces").spacing([4.0, 3.0]).min_col_width(0.0).show(ui, |ui| {
        ui.label("Room");
        sizes(ui, "room", room);
        ui.end_row();
        for (at, piece) in pieces.iter_mut().enumerate() {
            renamed = renamed
                .take()
                .or(entry_field(ui, &format!("name {}", at + 1), &piece.name, 64.0).map(|name| (at, name)));
            sizes(ui, &piece.name, &mut piece.size);
            let turn = ui.toggle_value(&mut piece.can_turn, icon::ARROW_CLOCKWISE).on_hover_text("It may be turned");
            name_control(ui, "turn", &piece.name, turn.rect);
            removed = removed.or(ui.small_button(icon::X).on_hover_text("Take it out").clicked().then_some(at));
            ui.end_row();
        }
    });
    match renamed {
        Some((at, name)) if is_name(&name) && pieces.iter().all(|piece| piece.name != name) => pieces[at].name = name,
        Some((_, name)) => result = Err(format!("\"{name}\" is taken, or cannot be a name")),
        None => {}
    }
    let names = Vec::from_iter(pieces.iter().map(|piece| piece.name.as_str()));
    let mut number = 0;
    rules.retain_mut(|(one, side, other)| {
        number += 1;
        let mut way = Side::ALL.iter().position(|it| it == side).unwrap_or_default();
        let stays = ui.horizontal(|ui| {
            for (at, (choice, words)) in
                [(one, &names[..]), (&mut way, &SIDES), (other, &names)].into_iter().enumerate()
            {
                ComboBox::from_id_salt(("rule", number, at))
                    .width(76.0)
                    .show_index(ui, choice, words.len(), |it| words[it]);
            }
            !ui.small_button(icon::X).clicked()
        });
        *side = Side::ALL[way];
        stays.inner
    });
    ui.horizontal(|ui| {
        if ui.add_enabled(pieces.len() < MOST_PIECES, Button::new("Add a piece")).clicked() {
            let name = (1..)
                .map(|number| format!("piece{number}"))
                .find(|name| pieces.iter().all(|piece| piece.name != *name));
            pieces.extend(name.map(|name| Piece {
                name,
                size: room.map(|side| side / 4.0),
                can_turn: true,
                height: None,
            }));
        }
        rules.extend(ui.add_enabled(pieces.len() > 1, Button::new("Add a rule")).clicked().then_some((
            0,
            Side::Left,
            1,
        )));
    });
    if let Some(gone) = removed {
        pieces.remove(gone);
        rules.retain(|rule| rule.0 != gone && rule.2 != gone);
        rules.iter_mut().flat_map(|rule| [&mut rule.0, &mut rule.2]).for_each(|at| *at -= usize::from(*at > gone));
    }
    result
}
