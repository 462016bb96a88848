//! Choosing a format, and writing it.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui};

use crate::editor::document::Document;
use crate::editor::errand::Errand;
use crate::editor::files::{Question, name_of};
use crate::editor::notice::Notice;
use crate::editor::panels::{caption, modal};
use crate::editor::selection::Selection;
use crate::editor::view::Section;
use crate::format::{self, ExportFormat, Flat, Staged};
use crate::model::{Id, Model};
use crate::solid::HalfSpace;
use crate::solver::Frame;

#[derive(Message)]
pub struct ExportWanted(pub PathBuf, pub ExportFormat, pub Flat);

fn purpose(format: ExportFormat) -> &'static str {
    match format {
        ExportFormat::Step => "exact faces, for CAD",
        ExportFormat::Stl => "bare triangles, for any printer",
        ExportFormat::ThreeMf => "named and coloured parts, for printing",
        ExportFormat::Obj => "coloured triangles, for rendering",
        ExportFormat::Glb => "the feature tree, for viewers and the web",
        ExportFormat::Dxf => "for CAD and cutting",
        ExportFormat::Svg => "to scale, for paper and the web",
    }
}

/// What a drawing would show, also in words.
fn subject(model: &Model, selection: &Selection, section: &Section) -> (Flat, String) {
    let selected = if let [target] = &selection.selected[..] { Some(target) } else { None };
    let plane = selected.and_then(|target| target.plane(model));
    let feature = selected.map(|target| if let Id::Feature(id) = target.id { id } else { model.owner(target.id) });
    let sketch = selection.open_sketch(model).map(|it| it.0).or(feature).filter(|&id| model.sketch(id).is_some());
    match (plane.and_then(|plane| Some((plane, model.net().frame(plane)?))), sketch) {
        (Some((plane, frame)), _) => (Flat::Section(frame), format!("The section at {}", model.name_of(plane))),
        (_, Some(id)) => (Flat::Sketch(id), format!("The sketch {}", model.path(id))),
        _ if let Some(HalfSpace { normal, offset }) = section.0 => {
            let frame = Frame { origin: (normal * offset).into(), x_axis: Frame::level_axis(normal), normal };
            (Flat::Section(frame), "The section on show".into())
        }
        _ => (Flat::Usual, "A drawing (or select a sketch or plane first)".into()),
    }
}

pub fn ask_how(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    (selection, section): (Res<Selection>, Res<Section>),
    mut question: ResMut<Question>,
) {
    if *question != Question::HowToExport {
        return;
    }
    let (flat, words) = subject(document.model(), &selection, &section);
    let is_dropped = modal(ui, "Export", |ui| {
        for (heading, is_flat) in [("The solids on show", false), (&*words, true)] {
            ui.add_space(6.0);
            caption(ui, heading);
            for &format in ExportFormat::ALL.iter().filter(|format| format.is_flat() == is_flat) {
                let button = Button::selectable(false, format.name()).right_text(purpose(format));
                if ui.add_sized([ui.available_width(), 24.0], button).clicked() {
                    *question = Question::WhereToWrite(format, flat);
                }
            }
        }
        ui.add_space(6.0);
        ui.button("Cancel").clicked()
    });
    if is_dropped {
        *question = Question::None;
    }
}

pub fn serve(mut wishes: MessageReader<ExportWanted>, document: Res<Document>, mut commands: Commands) {
    for &ExportWanted(ref file, format, flat) in wishes.read() {
        let (model, title, name) = (document.model().clone(), document.name(), name_of(file));
        let (file, heading) = (file.clone(), format!("Exporting {name}"));
        let work = move || Staged::export(&model, title.trim_end_matches(".ron"), format, flat, &file);
        let end = move |world: &mut World, staged: Result<Staged, format::Error>| {
            world.insert_resource(match staged.and_then(Staged::put_in_place) {
                Ok(remarks) => Notice::remarking(format!("Exported {name}. {}", remarks.join(" ")).trim_end()),
                Err(error) => Notice::saying(format!("Not exported. {error}")),
            });
        };
        commands.insert_resource(Errand::begin(heading, work, end));
    }
}
