//! An edit that takes long. The frame that made it is suspended, and input queues up as it would behind any slow frame.
//! So nothing else in the editor needs to know. Meanwhile the last picture is shown under a veil, with a way to cancel.

use std::sync::Arc;
use std::time::{Duration, Instant};

use bevy::ecs::message::{MessageRegistry, ShouldUpdateMessages};
use bevy::prelude::*;
use bevy_egui::egui::epaint::ClippedShape;
use bevy_egui::egui::{Color32, Context, Event, FullOutput, Galley, Key, Rect, Shape, vec2};

use super::{Document, Renumbered};
use crate::editor::errand::Errand;
use crate::editor::gui::Gui;
use crate::editor::input::{Inbox, Keyboard, Pointer};
use crate::editor::notice::Notice;
use crate::editor::theme;
use crate::editor::tools::ActiveTool;
use crate::model::Command;

/// What is done sooner just makes a slow frame.
const MOMENT: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(40);

#[derive(Resource)]
pub struct LongEdit {
    errand: Errand,
    began: Instant,
    /// Those of the suspended frame.
    events: Vec<Event>,
    /// How many events were waiting before the veil was shown.
    queued: usize,
    /// When messages are dropped. They have to last until the frame goes on.
    policy: ShouldUpdateMessages,
}

impl LongEdit {
    pub fn begin(world: &mut World, mut errand: Errand) {
        if let Some(end) = errand.ending_within(MOMENT) {
            return end(world);
        }
        let events = std::mem::take(&mut world.resource_mut::<Gui>().input.events);
        let (queued, policy) = (world.resource::<Inbox>().0.len(), world.resource::<MessageRegistry>().should_update);
        Self { errand, began: Instant::now(), events, queued, policy }.go_on(world);
    }

    pub fn go_on(mut self, world: &mut World) {
        let button = Veil::button(world.resource::<Veil>().window);
        let calls_off = |event: &Event| match *event {
            Event::Key { key, pressed, .. } => pressed && key == Key::Escape,
            Event::PointerButton { pos, pressed, .. } => pressed && button.contains(pos),
            _ => false,
        };
        if world.resource::<Inbox>().0.iter().skip(self.queued).any(calls_off) {
            call_off(world);
        } else if let Some(end) = self.errand.ending_within(FRAME) {
            end(world);
        } else {
            world.resource_mut::<MessageRegistry>().should_update = ShouldUpdateMessages::Waiting;
            return world.insert_resource(self);
        }
        world.resource_mut::<MessageRegistry>().should_update = self.policy;
        world.resource_mut::<Gui>().input.events = self.events;
    }
}

fn call_off(world: &mut World) {
    let is_release =
        |it: &Event| matches!(it, Event::Key { pressed: false, .. } | Event::PointerButton { pressed: false, .. });
    world
        .resource_mut::<Inbox>()
        .0
        .retain(|it| is_release(it) || matches!(it, Event::PointerMoved(_) | Event::ModifiersChanged(_)));
    (world.resource_mut::<Pointer>().pressed, world.resource_mut::<Keyboard>().0) = default();
    _ = world.resource_mut::<Document>().apply(&Command::Cancel);
    // The standby may lack what a gesture has added.
    world.write_message(Renumbered);
    world.insert_resource(ActiveTool::default());
    world.insert_resource(Notice::remarking("The edit was cancelled."));
    world.resource::<Gui>().context.request_repaint();
}

/// A pass of egui without the panels would lose their focus, so the veil is made from what the last pass left.
#[derive(Resource)]
pub struct Veil {
    window: Rect,
    shapes: Vec<ClippedShape>,
    texts: Vec<Arc<Galley>>,
}

impl Default for Veil {
    fn default() -> Self {
        Self { window: Rect::ZERO, shapes: Vec::new(), texts: Vec::new() }
    }
}

impl Veil {
    /// This must be called in each pass, so that the glyphs are there.
    pub fn prepare(&mut self, context: &Context) {
        let texts = [("Working on the edit…", theme::ink()), ("Cancel (Esc)", theme::blue())];
        let lay_out =
            |(text, color): (&str, _)| context.fonts_mut(|it| it.layout_no_wrap(text.into(), theme::TEXT, color));
        (self.window, self.texts) = (context.content_rect(), texts.map(lay_out).into());
    }

    pub fn keep(&mut self, output: &FullOutput) {
        self.shapes.clone_from(&output.shapes);
    }

    fn button(window: Rect) -> Rect {
        Rect::from_center_size(window.center() + vec2(0.0, 34.0), vec2(110.0, 26.0))
    }

    pub fn over(&self, edit: &LongEdit, context: &Context) -> FullOutput {
        let (middle, button) = (self.window.center(), Self::button(self.window));
        let track = Rect::from_center_size(middle, vec2(240.0, 6.0));
        let runner = track.center() + vec2(90.0 * (2.5 * edit.began.elapsed().as_secs_f32()).sin(), 0.0);
        let plates = [
            Shape::rect_filled(self.window, 0, Color32::from_black_alpha(100)),
            theme::card().paint(Rect::from_center_size(middle, vec2(260.0, 104.0))),
            Shape::rect_filled(track, theme::RADIUS, theme::rule()),
            Shape::rect_filled(Rect::from_center_size(runner, vec2(60.0, 6.0)), theme::RADIUS, theme::blue()),
            Shape::rect_filled(button, theme::RADIUS, theme::wash(theme::blue())),
        ];
        let texts = self.texts.iter().zip([middle - vec2(0.0, 28.0), button.center()]);
        let texts = texts.map(|(text, at)| Shape::galley(at - text.size() / 2.0, text.clone(), theme::ink()));
        let veil = plates.into_iter().chain(texts).map(|shape| ClippedShape { clip_rect: self.window, shape });
        context.request_repaint();
        FullOutput {
            shapes: self.shapes.iter().cloned().chain(veil).collect(),
            pixels_per_point: context.pixels_per_point(),
            ..default()
        }
    }
}
