//! The menus and the toolbar.

use bevy::prelude::*;
use bevy_egui::egui::{
    Align, Button, Frame, Label, Layout, Margin, MenuBar, Panel, Popup, Response, RichText, Separator, Ui,
};

use super::widgets::icon_button;
use crate::editor::actions::{self, Action, Invoke, Menu, PALETTE};
use crate::editor::document::Document;
use crate::editor::report::name_control;
use crate::editor::theme;

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let all: Vec<&Action> = actions::all().collect();
    let groups = || all.chunk_by(|a, b| a.menu == b.menu);
    let has_tools = |group: &&[&Action]| {
        matches!(group[0].menu, Menu::Tools | Menu::Sketch | Menu::Constrain | Menu::Space | Menu::Solid)
    };
    let frame = Frame::new().fill(theme::panel()).inner_margin(Margin::symmetric(10, 7));
    Panel::top("bar").frame(frame).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 22.0;
        MenuBar::new().ui(ui, |ui| {
            (ui.spacing_mut().button_padding.x, ui.spacing_mut().item_spacing.x) = (6.0, 1.0);
            let titles = Vec::from_iter(groups().map(|group| menu(ui, world, group)));
            follow_pointer(ui, &titles);
            for group in groups().filter(|group| !has_tools(group)) {
                // In a narrow window they are only in the menus.
                if ui.available_width() > 110.0 + width_of(group) {
                    buttons(ui, world, group);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 6.0;
                tool_button(ui, world, &PALETTE);
                ui.add(Label::new(world.resource::<Document>().title()).truncate());
            });
        });
        ui.horizontal_wrapped(|ui| {
            for group in groups().filter(has_tools) {
                if ui.available_size_before_wrap().x < width_of(group) {
                    ui.end_row();
                }
                buttons(ui, world, group);
            }
        });
    });
}

fn menu(ui: &mut Ui, world: &mut World, group: &[&Action]) -> Response {
    let menu = ui.menu_button(title(group[0].menu), |ui| {
        let (more, usual): (Vec<&Action>, Vec<_>) = group.iter().partition(|it| it.submenu().is_some());
        usual.iter().for_each(|action| _ = entry(ui, world, action, action.is_on(world)));
        if let Some(title) = more.first().and_then(|action| action.submenu()) {
            ui.menu_button(title, |ui| {
                more.iter().for_each(|action| _ = entry(ui, world, action, action.is_on(world)))
            });
        }
    });
    menu.response
}

/// While one menu is open, that under the pointer takes its place.
fn follow_pointer(ui: &Ui, titles: &[Response]) {
    let is_open = |title: &Response| Popup::is_id_open(ui.ctx(), Popup::default_response_id(title));
    if let Some(title) = titles.iter().find(|title| title.hovered() && !is_open(title))
        && titles.iter().any(is_open)
    {
        Popup::open_id(ui.ctx(), Popup::default_response_id(title));
        ui.ctx().request_repaint();
    }
}

fn width_of(group: &[&Action]) -> f32 {
    11.0 + 23.0 * group.iter().filter(|action| action.is_in_toolbar).count() as f32
}

fn buttons(ui: &mut Ui, world: &mut World, group: &[&Action]) {
    ui.spacing_mut().item_spacing.x = 1.0;
    if ui.cursor().left() > ui.max_rect().left() && group.iter().any(|action| action.is_in_toolbar) {
        ui.add(Separator::default().spacing(11.0));
    }
    group.iter().filter(|action| action.is_in_toolbar).for_each(|action| tool_button(ui, world, action));
}

/// An action with its name and its keys.
pub fn entry(ui: &mut Ui, world: &mut World, action: &Action, is_marked: bool) -> Response {
    let button = Button::selectable(is_marked, format!("{}  {}", action.icon, action.name));
    let mut response = ui.add_enabled((action.suits)(world), button.shortcut_text(keys(ui, action)));
    if let Some(hint) = (action.hint)(world) {
        response = response.on_hover_text(hint);
    }
    invoke_on_click(&response, world, action);
    response.on_disabled_hover_text(action.needs)
}

pub fn tool_button(ui: &mut Ui, world: &mut World, action: &Action) {
    let response =
        ui.add_enabled_ui((action.suits)(world), |ui| icon_button(ui, action.icon, action.is_on(world))).inner;
    name_control(ui, "button", action.name, response.rect);
    let tip = |ui: &mut Ui, more: Option<&str>| {
        ui.label(format!("{}   {}", action.name, keys(ui, action)).trim_end());
        more.into_iter().for_each(|more| _ = ui.label(RichText::new(more).weak()));
    };
    let response =
        response.on_hover_ui(|ui| tip(ui, (action.hint)(world))).on_disabled_hover_ui(|ui| tip(ui, Some(action.needs)));
    invoke_on_click(&response, world, action);
}

fn invoke_on_click(response: &Response, world: &mut World, action: &Action) {
    if response.clicked() {
        world.write_message(Invoke(*action));
    }
}

pub fn keys(ui: &Ui, action: &Action) -> String {
    action.keys.first().map_or_else(String::new, |keys| ui.ctx().format_shortcut(keys))
}

fn title(menu: Menu) -> &'static str {
    match menu {
        Menu::File => "File",
        Menu::Edit => "Edit",
        Menu::Feature => "Feature",
        Menu::Space => "Space",
        Menu::Tools => "Tools",
        Menu::Sketch => "Sketch",
        Menu::Constrain => "Constrain",
        Menu::Solid => "Solid",
        Menu::Template => "Template",
        Menu::Motion => "Motion",
        Menu::Drag => "Drag",
        Menu::Model => "Model",
        Menu::View => "View",
    }
}
