//! The start page, which lies over the editor until a scene or a tool is chosen.

mod recent;
mod thumbnails;

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Align2, Area, Button, Color32, Frame, Label, Rect, RichText, ScrollArea, Sense, StrokeKind, Ui, pos2, vec2,
};
use egui_phosphor::regular as icon;

pub use self::recent::Recent;
use self::thumbnails::{SIZE, Thumbnails};
use super::actions::{Action, Invoke, Menu, OPEN, PALETTE, SHORTCUTS};
use super::document::Opened;
use super::files::{Departure, Request};
use super::gui::AddPainter;
use super::notice::Notice;
use super::panels::{caption, entry};
use super::report::name_control;
use super::{Stage, theme};
use crate::format::Example;

pub const ACTION: Action = Action::new(Menu::File, icon::SQUARES_FOUR, "Examples and recent files", |world| {
    world.resource_mut::<Notice>().clear();
    world.resource_mut::<Page>().is_open ^= true
})
.on_when(|world| world.resource::<Page>().is_open);

#[derive(Resource, Default)]
pub struct Page {
    pub is_open: bool,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Page>().init_resource::<Recent>().init_resource::<Thumbnails>().add_painter(show);
    app.add_systems(Update, (give_way.in_set(Stage::Tools), recent::note_file.in_set(Stage::Sync)));
}

fn give_way(
    mut page: ResMut<Page>,
    mut invokes: MessageReader<Invoke>,
    mut opened: MessageReader<Opened>,
    mut has_begun: Local<bool>,
) {
    let is_at_work = invokes
        .read()
        .filter(|it| it.0.menu != Menu::File && it.0.menu != Menu::View && it.0.name != PALETTE.name)
        .count()
        > 0;
    // The editor's first document counts as opened too.
    let is_opened = (opened.read().count() > 0) & std::mem::replace(&mut *has_begun, true);
    page.is_open &= !is_at_work && !is_opened;
}

fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    if !world.resource::<Page>().is_open {
        return;
    }
    world.resource_mut::<Thumbnails>().keep_up(ui.ctx());
    let (room, mut chosen) = (ui.available_rect_before_wrap(), None);
    Area::new(egui::Id::new("start page")).fixed_pos(room.min).show(ui.ctx(), |ui| {
        Frame::new().fill(theme::canvas()).inner_margin(24).show(ui, |ui| {
            let size = room.size() - vec2(48.0, 48.0);
            ui.set_width(size.x);
            ui.set_height(size.y);
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| chosen = show_files(ui, world));
                ui.add_space(16.0);
                ui.vertical(|ui| chosen = show_examples(ui, world.resource()).or(chosen.take()));
            });
        });
    });
    world.write_message_batch(chosen.map(Request::Leave));
}

fn show_files(ui: &mut Ui, world: &mut World) -> Option<Departure> {
    ui.set_width(230.0);
    ui.label(RichText::new("Maquette").size(28.0));
    ui.weak("For the first days of a design");
    ui.add_space(14.0);
    let mut chosen =
        ui.add(Button::selectable(true, format!("{}  Empty scene", icon::FILE))).clicked().then_some(Departure::New);
    entry(ui, world, &OPEN, false);
    entry(ui, world, &super::exchange::IMPORT, false);
    entry(ui, world, &SHORTCUTS, false);
    ui.add_space(14.0);
    caption(ui, "Recent files");
    let files = world.resource::<Recent>().files();
    for (at, file) in files.iter().enumerate() {
        let button =
            ui.add(Button::selectable(false, file.file_name().unwrap_or_default().to_string_lossy()).truncate());
        name_control(ui, "recent", &(at + 1).to_string(), button.rect);
        chosen =
            chosen.or(button.on_hover_text(file.to_string_lossy()).clicked().then_some(Departure::File(file.clone())));
    }
    if files.is_empty() {
        ui.weak("None yet");
    }
    ui.add(Label::new(RichText::new(&world.resource::<Notice>().text).color(theme::red())).wrap());
    chosen
}

fn show_examples(ui: &mut Ui, thumbnails: &Thumbnails) -> Option<Departure> {
    caption(ui, "Examples");
    let (picture, mut chosen) = (egui::Vec2::from(SIZE.map(|side| side as f32)), None);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(12.0, 12.0);
        ui.horizontal_wrapped(|ui| {
            for (at, example) in Example::all().iter().enumerate() {
                let (rect, card) = ui.allocate_exact_size(picture + vec2(8.0, 34.0), Sense::CLICK);
                let rim = if card.hovered() { theme::blue() } else { theme::rule() };
                ui.painter().rect(rect, theme::RADIUS, theme::panel(), (1.0, rim), StrokeKind::Inside);
                if let Some(Some(texture)) = thumbnails.done.get(at) {
                    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
                    ui.painter().image(
                        texture.id(),
                        Rect::from_min_size(rect.min + vec2(4.0, 4.0), picture),
                        whole,
                        Color32::WHITE,
                    );
                    name_control(ui, "thumbnail", example.name(), rect);
                }
                ui.painter().text(
                    rect.left_bottom() + vec2(10.0, -15.0),
                    Align2::LEFT_CENTER,
                    example.title(),
                    theme::TEXT,
                    theme::ink(),
                );
                if card.on_hover_text(example.about()).clicked() {
                    chosen = Some(Departure::Example(example));
                }
            }
        });
    });
    chosen
}
