//! The panel with the templates that can be placed.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Label, Response, RichText, Ui};
use egui_phosphor::regular as icon;

use crate::editor::actions::{edit, model};
use crate::editor::files::Question;
use crate::editor::panels::drawer;
use crate::editor::report::name_control;
use crate::editor::tools::ActiveTool;
use crate::editor::tools::instance::Instantiate;
use crate::format::{library, mechanism_library};
use crate::model::scene::{Reference, Scene};
use crate::model::{Amendment, Command};

/// It is there while the panel is open.
#[derive(Resource)]
pub struct Shelf;

enum Choice {
    BuiltIn(&'static Scene, Reference),
    Own(Reference),
    Delete(Reference),
    UseFile,
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    if !world.contains_resource::<Shelf>() {
        return;
    }
    let (scene, mut choice) = (model(world).scene(), None);
    let is_closed = drawer(ui, "Library", 230.0, |ui| {
        for (title, lender) in [("Stairs and patterns", library()), ("Parts of mechanisms", mechanism_library())] {
            ui.add(Label::new(RichText::new(title).small().weak()));
            ui.horizontal_wrapped(|ui| {
                for path in
                    lender.template_paths().into_iter().filter(|path| !lender.templates[path.as_str()].about.is_empty())
                {
                    let is_clicked = card(ui, lender, &path, "library").clicked();
                    choice = choice.take().or(is_clicked.then_some(Choice::BuiltIn(lender, path)));
                }
            });
        }
        ui.add(Label::new(
            RichText::new("In this scene, where a right click deletes one, and in the files that it uses")
                .small()
                .weak(),
        ));
        ui.horizontal_wrapped(|ui| {
            for path in scene.template_paths().into_iter().filter(|path| !is_from_library(scene, path.as_str())) {
                let card = card(ui, scene, &path, "template");
                card.context_menu(|ui| {
                    if ui
                        .add_enabled(scene.templates.contains_key(path.as_str()), Button::new("Delete the template"))
                        .clicked()
                    {
                        choice = Some(Choice::Delete(path.clone()));
                    }
                });
                choice = choice.take().or(card.clicked().then_some(Choice::Own(path)));
            }
            choice = choice
                .take()
                .or(ui.button(format!("{} Use a file…", icon::FOLDER_OPEN)).clicked().then_some(Choice::UseFile));
        });
    });
    // A mechanism needs part after part.
    let is_part = matches!(choice, Some(Choice::BuiltIn(lender, _)) if std::ptr::eq(lender, mechanism_library()));
    if is_closed || !is_part && matches!(choice, Some(Choice::BuiltIn(..) | Choice::Own(_))) {
        world.remove_resource::<Shelf>();
    }
    let mut place = |path, lender| {
        edit(world, Command::Cancel);
        world.insert_resource(ActiveTool::new("", Box::new(Instantiate::new(path, lender))));
    };
    match choice {
        Some(Choice::BuiltIn(lender, path)) => place(path, Some(lender)),
        Some(Choice::Own(path)) => place(path, None),
        Some(Choice::UseFile) => world.insert_resource(Question::WhatToUse),
        Some(Choice::Delete(path)) => {
            let (mut templates, mut amendment) =
                (model(world).scene().templates.clone(), Amendment::new(format!("Delete the template {path}")));
            templates.shift_remove(path.as_str());
            amendment.templates(templates);
            edit(world, Command::Amend(amendment));
        }
        None => {}
    }
}

/// Whether a scene's template is just as the library has lent it.
pub fn is_from_library(scene: &Scene, name: &str) -> bool {
    let lent = [library(), mechanism_library()].map(|lender| lender.templates.get(name));
    lent.into_iter().flatten().any(|it| scene.templates.get(name).is_some_and(|own| own.body == it.body))
}

fn card(ui: &mut Ui, scene: &Scene, path: &Reference, kind: &str) -> Response {
    let about = scene.template(path.as_str()).map(|(_, template)| &template.about).filter(|about| !about.is_empty());
    let button = ui.button(format!("{}  {}", icon::PUZZLE_PIECE, path.as_str().replace('_', " ")));
    name_control(ui, kind, path.as_str(), button.rect);
    about.into_iter().fold(button, Response::on_hover_text)
}
