//! Asking how a file is to be read, adding it to the model, and saying what was left out.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::{Button, Key, Label, TextEdit, Ui};

use crate::editor::document::{Document, Opened};
use crate::editor::errand::Errand;
use crate::editor::files::{Question, name_of};
use crate::editor::notice::Notice;
use crate::editor::panels::{drawer_of_rows, modal};
use crate::editor::report::name_control;
use crate::editor::selection::Target;
use crate::editor::start::Page;
use crate::editor::theme;
use crate::editor::tools::Chosen;
use crate::editor::view::Fit;
use crate::format::{ImportFormat, ImportOptions, import};
use crate::model::scene::Reference;
use crate::model::{Command, FeatureId, Model, Rearrangement};

#[derive(Message)]
pub struct ImportWanted(PathBuf, ImportOptions);

/// What there is to say of the last import.
#[derive(Resource)]
pub struct Outcome {
    lines: Vec<String>,
    /// The view is fitted once the list has taken its room.
    frames_to_fit: u8,
    /// The one that is still to be selected.
    sketch: Option<Reference>,
}

pub fn ask_how(
    InMut(ui): InMut<Ui>,
    mut question: ResMut<Question>,
    mut wishes: MessageWriter<ImportWanted>,
    mut form: Local<Option<(String, bool)>>,
) {
    let Question::HowToImport(file) = question.clone() else {
        *form = None;
        return;
    };
    // The Enter that chose the file is not meant for this.
    let is_entered = form.is_some() && ui.input(|input| input.key_pressed(Key::Enter));
    let (unit, infers) = form.get_or_insert_default();
    let mut is_confirmed = is_entered || ImportFormat::of(&file) == Some(ImportFormat::SolveSpace);
    let heading = format!("Import {}", name_of(&file));
    let is_dropped = !is_confirmed
        && modal(ui, &heading, |ui| {
            ui.horizontal(|ui| {
                ui.label("One unit of the file is");
                let field =
                    TextEdit::singleline(unit).hint_text("as it says, or 1 mm").background_color(theme::canvas());
                let field = ui.add(field);
                name_control(ui, "entry", "unit", field.rect);
            });
            ui.weak("Such as in, m, or the chord of an airfoil.");
            ui.checkbox(infers, "Infer constraints");
            ui.add_space(6.0);
            let row = ui.horizontal(|ui| {
                is_confirmed = ui.add(Button::new("Import").selected(true)).clicked();
                ui.button("Cancel").clicked()
            });
            row.inner
        });
    if is_confirmed {
        let unit = Some(unit.trim()).filter(|unit| !unit.is_empty()).map(Into::into);
        wishes.write(ImportWanted(file, ImportOptions { unit, infers: *infers }));
    }
    if is_confirmed || is_dropped {
        *question = Question::None;
        ui.ctx().request_repaint();
    }
}

pub fn serve(mut wishes: MessageReader<ImportWanted>, document: Res<Document>, mut commands: Commands) {
    for ImportWanted(file, options) in wishes.read() {
        let (file, options, heading) = (file.clone(), options.clone(), format!("Importing {}", name_of(file)));
        let model = document.model().clone();
        let end = |world: &mut World, added| _ = world.run_system_cached_with(take_over, added);
        commands.insert_resource(Errand::begin(heading, move || add(model, &file, &options), end));
    }
}

/// The model with a file in it, and what there is to say of that.
fn add(mut model: Model, file: &Path, options: &ImportOptions) -> Result<(Model, Vec<String>), String> {
    let imported = import(file, options).map_err(|error| error.to_string())?;
    let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    for command in [Command::Cancel, Command::Rearrange(Rearrangement::Insert(Box::new(imported.scene), name))] {
        model.apply(command).map_err(|error| error.to_string())?;
    }
    let left_out = imported.left_out.iter().map(|what| format!("Left out: {what}"));
    Ok((model, imported.remarks.into_iter().chain(left_out).collect()))
}

fn take_over(
    In(added): In<Result<(Model, Vec<String>), String>>,
    (mut document, mut notice, mut page): (ResMut<Document>, ResMut<Notice>, ResMut<Page>),
    mut commands: Commands,
) {
    match added {
        Ok((model, lines)) => {
            document.take_over(model);
            // The next step is most likely to sweep it.
            let model = document.model();
            let is_new = |id: FeatureId| model.arrivals().any(|it| it == model.owner(id).into());
            let sketch = model.features().find(|&id| is_new(id) && model.sketch(id).is_some());
            commands.insert_resource(Outcome { lines, frames_to_fit: 2, sketch: sketch.map(|id| model.reference(id)) });
            notice.clear();
            page.is_open = false;
        }
        Err(why) => *notice = Notice::saying(format!("Not imported. {why}")),
    }
}

pub fn show_outcome(
    InMut(ui): InMut<Ui>,
    outcome: Option<ResMut<Outcome>>,
    (mut opened, document): (MessageReader<Opened>, Res<Document>),
    mut commands: Commands,
) {
    let is_stale = opened.read().count() > 0;
    let Some(Outcome { lines, frames_to_fit, sketch }) = outcome.map(ResMut::into_inner) else { return };
    if let Some(id) = sketch.take().and_then(|path| document.model().find(path.as_str()).ok()) {
        commands.write_message(Chosen(Target::whole(document.model(), id)));
    }
    if *frames_to_fit > 0 {
        *frames_to_fit -= 1;
        commands.write_message(Fit);
        ui.ctx().request_repaint();
    }
    let row = |ui: &mut Ui, at: usize| _ = ui.add(Label::new(&lines[at]).truncate());
    if is_stale || !lines.is_empty() && drawer_of_rows(ui, "About the import", |_| {}, lines.len(), row) {
        commands.remove_resource::<Outcome>();
    }
}
