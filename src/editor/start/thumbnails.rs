//! Pictures of the examples, which are drawn on a thread of their own when they are first wanted.

use std::thread::JoinHandle;

use bevy::prelude::Resource;
use bevy_egui::egui::{Color32, ColorImage, Context, TextureHandle, TextureOptions};

use crate::editor::{theme, worker};
use crate::format::{Example, Picture, View};

pub const SIZE: [usize; 2] = [216, 140];

#[derive(Resource, Default)]
pub struct Thumbnails {
    /// Those of the first examples.
    pub done: Vec<Option<TextureHandle>>,
    /// That of all of them, which goes with the theme.
    background: Color32,
    job: Option<JoinHandle<Option<Picture>>>,
}

impl Thumbnails {
    pub fn keep_up(&mut self, context: &Context) {
        if self.background != theme::canvas() {
            *self = Self { background: theme::canvas(), ..Self::default() };
        }
        if let Some(job) = self.job.take_if(|job| job.is_finished()) {
            let image = job.join().ok().flatten().map(|it| ColorImage::from_rgb(it.size(), it.pixels()));
            self.done.push(image.map(|image| context.load_texture("thumbnail", image, TextureOptions::LINEAR)));
        }
        let Some(example) = Example::all().get(self.done.len()) else { return };
        if self.job.is_none() {
            let size = SIZE.map(|side| (side as f32 * context.pixels_per_point()) as usize);
            let [background @ .., _] = self.background.to_array();
            self.job =
                worker::spawn(move || Some(Picture::against(background, &example.model().ok()?, View::Home, size)))
                    .ok();
            self.done.extend(self.job.is_none().then_some(None));
        }
        context.request_repaint();
    }
}
