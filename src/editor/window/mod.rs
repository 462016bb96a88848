//! All that needs a display and a graphics driver.

mod bridge;
mod events;
mod lines;
mod needs;
mod solids;
mod space;
mod watch;

use std::time::Duration;

use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::render::render_resource::PipelineCache;
use bevy::render::{ExtractSchedule, MainWorld, RenderApp, RenderPlugin};
use bevy::window::{RequestRedraw, WindowCloseRequested, WindowResizeConstraints};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiGlobalSettings, EguiPlugin};

use super::document::Document;
use super::files::{Departure, Request};
use super::recovery::Backups;
use super::settings::Settings;
use super::start::{Page, Recent};
use super::{Error, Stage, add_editor};

pub fn run(document: Document, backups: Backups) -> Result<(), Error> {
    let _display = needs::check().map_err(Error::Missing)?;
    let settings = Settings::of_user();
    let [width, height] =
        settings.window.filter(|size| size.iter().all(|side| (100..8000).contains(side))).unwrap_or([1280, 720]);
    let window = Window {
        title: title(&document),
        name: Some("maquette".into()),
        resolution: (width, height).into(),
        resize_constraints: WindowResizeConstraints { min_width: 900.0, min_height: 500.0, ..default() },
        ..default()
    };
    let mut plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        // Frames are drawn only on demand, so each has to be whole and on the screen before the editor rests.
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .disable::<PipelinedRenderingPlugin>();
    if std::env::var_os("RUST_LOG").is_none() {
        plugins = plugins.disable::<LogPlugin>();
    }
    let on_demand = UpdateMode::reactive_low_power(Duration::from_secs(24 * 3600));

    let mut app = App::new();
    app.add_plugins((plugins, EguiPlugin::default()))
        .insert_resource(WinitSettings { focused_mode: on_demand, unfocused_mode: on_demand })
        .insert_resource(EguiGlobalSettings { auto_create_primary_context: false, ..default() });
    app.insert_resource(Page { is_open: document.file().is_none() }).insert_resource(Recent::of_user());
    add_editor(app.insert_resource(backups).insert_resource(settings), document);
    app.add_plugins((bridge::plugin, events::plugin, space::plugin, solids::plugin, lines::plugin, watch::plugin));
    app.add_systems(Update, (ask_to_close.in_set(Stage::Input), (show_title, note_size).in_set(Stage::Sync)));
    app.sub_app_mut(RenderApp).add_systems(ExtractSchedule, stay_awake_for_shaders);
    if app.run().is_success() { Ok(()) } else { Err(Error::Failed) }
}

fn title(document: &Document) -> String {
    format!("{} - Maquette", document.title())
}

fn show_title(document: Res<Document>, mut window: Single<&mut Window>) {
    window.reborrow().map_unchanged(|window| &mut window.title).set_if_neq(title(&document));
}

fn note_size(window: Single<&Window>, settings: ResMut<Settings>) {
    settings.map_unchanged(|it| &mut it.window).set_if_neq(Some(window.size().as_uvec2().into()));
}

fn ask_to_close(mut closings: MessageReader<WindowCloseRequested>, mut requests: MessageWriter<Request>) {
    requests.write_batch(closings.read().map(|_| Request::Leave(Departure::Quit)));
}

fn stay_awake_for_shaders(pipelines: Res<PipelineCache>, mut world: ResMut<MainWorld>) {
    if pipelines.waiting_pipelines().next().is_some() {
        world.write_message(RequestRedraw);
    }
}
