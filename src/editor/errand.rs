//! Work that may take long. It runs on a thread of its own, behind a dialog that can call it off.

use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::egui::{ProgressBar, Ui};

use super::gui::AddPainter;
use super::notice::Notice;
use super::panels::modal;
use super::worker::{Gauge, Progress};
use super::{Stage, worker};

/// What is done sooner needs no dialog.
const MOMENT: Duration = Duration::from_millis(150);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, finish.in_set(Stage::Errands)).add_painter(show);
}

type Ending = Box<dyn FnOnce(&mut World) + Send>;

#[derive(Resource)]
pub struct Errand {
    title: String,
    began: Instant,
    gauge: Gauge,
    ending: Mutex<Receiver<Ending>>,
}

impl Errand {
    /// `work` must leave no trace. Only `end` does, which is not called if the errand is called off.
    pub fn begin<T: Send + 'static>(
        title: String,
        work: impl FnOnce() -> T + Send + 'static,
        end: impl FnOnce(&mut World, T) + Send + 'static,
    ) -> Self {
        Self::begin_telling(title, |_| work(), end)
    }

    /// For work that knows how far it is.
    pub fn begin_telling<T: Send + 'static>(
        title: String,
        work: impl FnOnce(Progress) -> T + Send + 'static,
        end: impl FnOnce(&mut World, T) + Send + 'static,
    ) -> Self {
        let ((sender, ending), gauge) = (channel::<Ending>(), Gauge::default());
        let progress = gauge.progress();
        // If the thread fails, the sender is dropped, and that is reported.
        _ = worker::spawn(move || {
            if let Some(outcome) = progress.attend(work) {
                _ = sender.send(Box::new(|world| end(world, outcome)));
            }
        });
        Self { title, began: Instant::now(), gauge, ending: ending.into() }
    }

    /// Waits so long at most.
    pub fn ending_within(&mut self, patience: Duration) -> Option<Ending> {
        match self.ending.get_mut().map_or(Err(RecvTimeoutError::Disconnected), |it| it.recv_timeout(patience)) {
            Ok(end) => Some(end),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                // Users keep their model, but a test must not pass.
                if cfg!(test) {
                    panic!("{} has panicked", self.title);
                }
                let notice = Notice::saying(format!("{} has failed.", self.title));
                Some(Box::new(|world| world.insert_resource(notice)))
            }
        }
    }
}

fn finish(world: &mut World) {
    let Some(mut errand) = world.remove_resource::<Errand>() else { return };
    let patience = MOMENT.saturating_sub(errand.began.elapsed()).max(Duration::from_millis(10));
    match errand.ending_within(patience) {
        Some(end) => end(world),
        None => world.insert_resource(errand),
    }
}

fn show(InMut(ui): InMut<Ui>, errand: Option<Res<Errand>>, mut commands: Commands) {
    let Some(errand) = errand else { return };
    let is_called_off = modal(ui, &errand.title, |ui| {
        if errand.gauge.share() > 0.0 {
            ui.add(ProgressBar::new(errand.gauge.share()).show_percentage());
        }
        let row = ui.horizontal(|ui| {
            ui.spinner();
            ui.weak(format!("{} s so far", errand.began.elapsed().as_secs()));
            ui.button("Cancel").clicked()
        });
        row.inner
    });
    if is_called_off {
        commands.remove_resource::<Errand>();
    }
    ui.ctx().request_repaint();
}
