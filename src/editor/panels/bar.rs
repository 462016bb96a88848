//! The menus and the toolbar.

use bevy::prelude::*;
use bevy_egui::egui::{Align, Button, Frame, Label, Layout, Margin, MenuBar, Panel, Response, RichText, Ui};

use super::widgets::icon_button;
use crate::editor::actions::{ACTIONS, Action, Invoke, Menu, PALETTE};
use crate::editor::document::Document;
use crate::editor::report::name_control;
use crate::editor::theme;

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let groups = || ACTIONS.chunk_by(|a, b| a.menu == b.menu);
    let frame = Frame::new().fill(theme::PANEL).inner_margin(Margin::symmetric(10, 7));
    Panel::top("bar").frame(frame).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 22.0;
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 6.0;
            for group in groups() {
                ui.menu_button(title(group[0].menu), |ui| {
                    group.iter().for_each(|action| _ = entry(ui, world, action, false))
                });
            }
            for group in groups() {
                ui.separator();
                group.iter().filter(|action| action.is_in_toolbar).for_each(|action| tool_button(ui, world, action));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                entry(ui, world, &PALETTE, false);
                ui.separator();
                ui.add(Label::new(world.resource::<Document>().title()).truncate());
            });
        });
    });
}

/// An action with its name and its keys.
pub fn entry(ui: &mut Ui, world: &mut World, action: &Action, is_marked: bool) -> Response {
    let button = Button::selectable(is_marked || (action.is_on)(world), format!("{}  {}", action.icon, action.name));
    let mut response = ui.add_enabled((action.suits)(world), button.shortcut_text(keys(ui, action)));
    if let Some(hint) = (action.hint)(world) {
        response = response.on_hover_text(hint);
    }
    invoke_on_click(&response, world, action);
    response
}

pub fn tool_button(ui: &mut Ui, world: &mut World, action: &Action) {
    let response =
        ui.add_enabled_ui((action.suits)(world), |ui| icon_button(ui, action.icon, (action.is_on)(world))).inner;
    name_control(ui, "button", action.name, response.rect);
    let response = response.on_hover_ui(|ui| {
        ui.label(format!("{}   {}", action.name, keys(ui, action)).trim_end());
        if let Some(hint) = (action.hint)(world) {
            ui.label(RichText::new(hint).weak());
        }
    });
    invoke_on_click(&response, world, action);
}

fn invoke_on_click(response: &Response, world: &mut World, action: &Action) {
    if response.clicked() {
        world.write_message(Invoke(*action));
    }
}

fn keys(ui: &Ui, action: &Action) -> String {
    action.keys.first().map_or_else(String::new, |keys| ui.ctx().format_shortcut(keys))
}

fn title(menu: Menu) -> &'static str {
    match menu {
        Menu::File => "File",
        Menu::Edit => "Edit",
        Menu::Tools => "Tools",
        Menu::Drag => "Drag",
        Menu::Model => "Model",
        Menu::View => "View",
    }
}
