//! Plays the scene's drive, and knows where in its cycle the model is.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::recording::Recording;
use crate::editor::document::{Document, Edit, Opened};
use crate::editor::notice::Notice;
use crate::model::{Command, Cycle, Model, Revision};

#[derive(Resource, Default)]
pub struct Player {
    pub is_open: bool,
    pub is_playing: bool,
    /// The latest, which is out of date while another is being recorded.
    pub cycle: Option<Result<Cycle, String>>,
    pub recording: Option<Recording>,
    /// How far the drive has run since the start of the cycle.
    phase: f64,
    /// The latest state of the model that is known to be in the cycle, and its phase.
    known: Option<(Revision, f64)>,
    was_driving: bool,
}

impl Player {
    /// The places that each traced point goes through.
    pub fn paths(&self) -> impl Iterator<Item = Vec<nalgebra::Point3<f64>>> {
        let traces = self.good_cycle().into_iter().flat_map(|cycle| &cycle.traces).filter(|trace| trace.is_point);
        traces.map(|trace| trace.states.iter().map(|state| state.position.into()).collect())
    }

    pub fn good_cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()?.as_ref().ok()
    }

    /// How far through its cycle the model is, from 0 to 1.
    pub fn share(&self) -> f64 {
        self.good_cycle().map_or(0.0, |cycle| {
            let share = self.phase * cycle.rate.signum() / cycle.period;
            if cycle.is_closed && share > 1.0 + 1e-9 { share.fract() } else { share.clamp(0.0, 1.0) }
        })
    }

    pub fn scrub_to(&mut self, share: f64) -> Option<Command> {
        let way = self.good_cycle().map(|cycle| (share - self.share()) * cycle.period * cycle.rate.signum())?;
        self.is_playing = false;
        self.phase += way;
        Some(Command::Drive(way))
    }

    pub fn toggle(&mut self) -> Command {
        // What does not repeat starts a new round from where it is.
        if !self.is_playing && self.is_at_its_end() {
            self.known = None;
        }
        (self.is_open, self.is_playing) = (true, !self.is_playing);
        Command::Release
    }

    fn is_at_its_end(&self) -> bool {
        self.recording.is_none() && self.good_cycle().is_some_and(|cycle| !cycle.is_closed && self.share() >= 1.0)
    }

    fn follow(&mut self, model: &Model) {
        let is_drive = |id| model.undo_label() == Some(&format!("Drive {}", model.path(id)));
        match self.known {
            Some((revision, phase)) if revision == model.solved_revision() => self.phase = phase,
            Some(_) if self.was_driving && model.drive().is_some_and(is_drive) => {}
            _ => {
                self.phase = 0.0;
                self.recording = model.drive().and_then(|_| Recording::begin(model));
                self.cycle.take_if(|_| self.recording.is_none());
            }
        }
        self.known = Some((model.solved_revision(), self.phase));
    }
}

pub fn keep_up(
    (mut opened, mut edits): (MessageReader<Opened>, MessageReader<Edit>),
    (document, notice): (Res<Document>, Res<Notice>),
    mut player: ResMut<Player>,
) {
    let model = document.model();
    if let Some(&how) = opened.read().last() {
        *player = Player {
            is_open: if how == Opened::Again { player.is_open } else { model.drive().is_some() },
            ..default()
        };
    }
    for Edit(command) in edits.read() {
        match command {
            Command::Drive(_) if notice.text.is_empty() => {}
            Command::Release | Command::MakeCurrent(_) => {}
            // After these, nothing tells how far the drive has come, or which way it is going.
            Command::Drive(_) | Command::Undo | Command::Redo => (player.is_playing, player.known) = (false, None),
            _ => player.is_playing = false,
        }
    }
    if !model.is_driving() && !model.has_proposal() {
        player.follow(model);
    }
    player.was_driving = model.is_driving();
    if let Some(recording) = player.recording.take_if(|recording| recording.is_done()) {
        player.cycle = Some(recording.result());
    }
}

pub fn play(InMut(ui): InMut<Ui>, document: Res<Document>, mut player: ResMut<Player>, mut edits: MessageWriter<Edit>) {
    /// A slower frame slows the motion down, in seconds.
    const LONGEST_FRAME: f32 = 0.25;
    let model = document.model();
    player.is_playing &= model.drive().is_some() && !player.is_at_its_end();
    player.is_playing &= player.recording.is_some() || player.good_cycle().is_some() || player.known.is_none();
    let rate = model.rate().or(player.good_cycle().filter(|_| player.recording.is_none()).map(|cycle| cycle.rate));
    if let Some(rate) = rate.filter(|_| player.is_playing && player.known.is_some()) {
        let way = rate * f64::from(ui.input(|input| input.stable_dt).min(LONGEST_FRAME));
        player.phase += way;
        edits.write(Edit(Command::Drive(way)));
    }
    let has_stopped = model.is_driving() && !player.is_playing && !ui.input(|input| input.pointer.primary_down());
    if has_stopped {
        edits.write(Edit(Command::Release));
    }
    if has_stopped || player.is_playing || player.recording.is_some() {
        ui.ctx().request_repaint();
    }
}
