//! Runs egui once a frame, over the systems that draw with it.

use bevy::ecs::system::SystemId;
use bevy::prelude::*;
use bevy_egui::egui::{Context, FullOutput, RawInput, Ui};

use super::document::{LongEdit, Veil};
use super::{Stage, theme};

pub fn plugin(app: &mut App) {
    let context = Context::default();
    theme::add_fonts(&context);
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A slow frame must not turn a click into a long press.
        options.input_options.max_click_duration = f64::INFINITY;
    });
    app.insert_resource(Gui { context, input: default(), output: default(), painters: Vec::new() });
    app.add_systems(Update, draw.in_set(Stage::Draw));
}

#[derive(Resource)]
pub struct Gui {
    pub context: Context,
    /// What the next pass is given.
    pub input: RawInput,
    /// What the last pass drew.
    pub output: FullOutput,
    painters: Vec<SystemId<InMut<'static, Ui>>>,
}

pub trait AddPainter {
    /// Adds a system that draws in the room that those added before it have left.
    fn add_painter<M>(&mut self, system: impl IntoSystem<InMut<'static, Ui>, (), M> + 'static) -> &mut Self;
}

impl AddPainter for App {
    fn add_painter<M>(&mut self, system: impl IntoSystem<InMut<'static, Ui>, (), M> + 'static) -> &mut Self {
        let painter = self.world_mut().register_system(system);
        self.world_mut().resource_mut::<Gui>().painters.push(painter);
        self
    }
}

pub fn draw(world: &mut World) {
    if let Some(edit) = world.get_resource::<LongEdit>() {
        let output = world.resource::<Veil>().over(edit, &world.resource::<Gui>().context);
        return world.resource_mut::<Gui>().output = output;
    }
    let mut gui = world.resource_mut::<Gui>();
    let (context, input, painters) = (gui.context.clone(), gui.input.take(), gui.painters.clone());
    let output = context.run_ui(input, |ui| {
        for &painter in &painters {
            world.run_system_with(painter, ui).expect("painters use only what the plugins have added");
        }
        world.resource_mut::<Veil>().prepare(ui.ctx());
    });
    // New glyphs may reach the graphics card a frame late, so the frame that brings them must not be the last.
    if !output.textures_delta.is_empty() {
        context.request_repaint();
    }
    world.resource_mut::<Veil>().keep(&output);
    world.resource_mut::<Gui>().output = output;
}
