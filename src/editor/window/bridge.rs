//! Lends the editor's own egui context to bevy_egui, which puts its drawing on the screen.

use std::path::PathBuf;

use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy::shader::Source;
use bevy_egui::egui::{Event, RawInput};
use bevy_egui::render::EGUI_SHADER_HANDLE;
use bevy_egui::{EguiContext, EguiContextSettings, EguiFullOutput, EguiInput, EguiPostUpdateSet, PrimaryEguiContext};

use crate::editor::Stage;
use crate::editor::gui::Gui;
use crate::editor::input::Inbox;
use crate::editor::notice::Notice;
use crate::editor::report::Report;

/// Names a file to which each frame's [`Report`] is written as JSON.
const REPORT_VARIABLE: &str = "MAQUETTE_SCREEN_REPORT";

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (take_input.before(Stage::Input), give_output.after(Stage::Draw)));
    // bevy_egui leaves this order open, and a change to the font atlas is uploaded only once its event is out.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
    app.add_systems(Startup, mend_blending);
    if let Some(file) = std::env::var_os(REPORT_VARIABLE).map(PathBuf::from) {
        let write = move |report: Res<Report>, mut notice: ResMut<Notice>| {
            let text = serde_json::to_string(&*report).map_err(std::io::Error::from);
            if let Err(error) = text.and_then(|text| std::fs::write(&file, text)) {
                *notice = Notice::saying(format!("{REPORT_VARIABLE}: {}: {error}", file.display()));
            }
        };
        app.init_resource::<Report>().add_systems(Update, write.after(Stage::Draw));
    }
}

/// What makes a camera show the editor's drawing.
pub fn egui_screen(gui: &Gui) -> impl Bundle {
    let mut context = EguiContext::default();
    *context.get_mut() = gui.context.clone();
    (PrimaryEguiContext, context, EguiContextSettings { run_manually: true, ..default() })
}

/// bevy_egui's shader linearises colours that are already multiplied by their opacity. On a light ground that turns
/// whatever is see-through grey, and gives every smoothed edge a dark fringe.
fn mend_blending(mut shaders: ResMut<Assets<Shader>>) {
    if let Some(mut shader) = shaders.get_mut(&EGUI_SHADER_HANDLE) {
        let mended = "linear_from_gamma_rgb(color_gamma.rgb / max(color_gamma.a, 0.001)) * color_gamma.a";
        shader.source =
            Source::Wgsl(shader.source.as_str().replace("linear_from_gamma_rgb(color_gamma.rgb)", mended).into());
    }
}

fn take_input(mut input: Single<&mut EguiInput>, mut gui: ResMut<Gui>, mut inbox: ResMut<Inbox>) {
    let mut input = input.take();
    // The other events come from `events`. Among bevy_egui's is one in every frame, which would never let egui rest.
    inbox.0.extend(input.events.drain(..).filter(|event| matches!(event, Event::Ime(_))));
    gui.input = RawInput { focused: true, ..input };
}

fn give_output(mut output: Single<&mut EguiFullOutput>, mut gui: ResMut<Gui>) {
    output.0 = Some(std::mem::take(&mut gui.output));
}
