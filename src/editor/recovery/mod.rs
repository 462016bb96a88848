//! Keeps a backup of unsaved work after each edit, and offers those that a crash has left behind.

mod slot;

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use bevy::prelude::*;

use self::slot::{Label, Slot};
use super::document::{Document, Opened};
use super::files::Question;
use super::fingerprint::Fingerprint;
use super::gui::Gui;
use super::notice::Notice;
use super::{Stage, data_folder};
use crate::editor::worker;
use crate::format::{self, write_scene};
use crate::model::Revision;

pub fn plugin(app: &mut App) {
    let offer = app.world_mut().get_resource_or_init::<Backups>().offer();
    app.insert_resource(offer).add_systems(Update, keep_up.in_set(Stage::Sync));
}

/// Without a folder it keeps none.
#[derive(Resource, Default)]
pub struct Backups {
    folder: Option<PathBuf>,
    /// The last is on offer.
    orphans: Vec<(Slot, Label)>,
    own: Option<Slot>,
    /// What is in that, or on its way there.
    kept: Option<Revision>,
    job: Option<JoinHandle<Result<(), format::Error>>>,
    has_failed: bool,
}

impl Backups {
    pub fn of_user() -> Self {
        data_folder().map_or_else(Self::default, |folder| Self::kept_in(folder.join("recovery")))
    }

    pub fn kept_in(folder: PathBuf) -> Self {
        let mut orphans = Vec::from_iter(Slot::orphans(&folder));
        orphans.sort_by_key(|(slot, _)| slot.written());
        Self { folder: Some(folder), orphans, ..default() }
    }

    /// The first document. A file that cannot be read is no error if there is unsaved work on it, which is offered first.
    pub fn begin(&mut self, file: Option<PathBuf>) -> Result<Document, format::Error> {
        let Some(file) = file else { return Ok(Document::empty()) };
        let is_about = |label: &Label| label.file == Some(whole(&file));
        self.orphans.sort_by_key(|(_, label)| is_about(label));
        let has_backup = self.orphans.last().is_some_and(|(_, label)| is_about(label));
        Document::open(file).or_else(|error| if has_backup { Ok(Document::empty()) } else { Err(error) })
    }

    /// The backup stays, and goes on as this window's own.
    pub fn recover(&mut self) -> Option<Result<Document, format::Error>> {
        let (slot, Label { file, fingerprint }) = self.orphans.pop()?;
        let recovered = Document::open(slot.scene()).map(|document| document.standing_for(file, fingerprint));
        self.clear();
        self.own = recovered.is_ok().then_some(slot);
        self.orphans.clear();
        Some(recovered)
    }

    /// Gives the next question.
    pub fn drop_offer(&mut self) -> Question {
        self.orphans.pop().into_iter().for_each(|(slot, _)| slot.remove());
        self.offer()
    }

    fn offer(&self) -> Question {
        self.orphans.last().map_or(Question::None, |(_, Label { file, fingerprint })| Question::WhetherToRecover {
            name: file.as_deref().and_then(Path::file_name).map_or("a new scene".into(), |it| it.display().to_string()),
            is_outdated: file.as_deref().and_then(Fingerprint::of) != *fingerprint,
        })
    }

    fn clear(&mut self) {
        self.job.take().into_iter().for_each(|job| _ = job.join());
        self.own.take().into_iter().for_each(Slot::remove);
        self.kept = None;
    }

    fn keep(&mut self, document: &Document) -> std::io::Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        self.kept = Some(document.model().revision());
        let slot = match &mut self.own {
            Some(slot) => slot,
            none => none.insert(Slot::new(folder)?),
        };
        slot.label(&Label { file: document.file().map(whole), fingerprint: document.fingerprint() })?;
        let (scene, path) = (document.model().scene().clone(), slot.scene());
        self.job = Some(worker::spawn(move || write_scene(&scene, &path))?);
        Ok(())
    }
}

fn whole(file: &Path) -> PathBuf {
    file.canonicalize().or_else(|_| std::path::absolute(file)).unwrap_or_else(|_| file.into())
}

fn keep_up(
    (document, gui): (Res<Document>, Res<Gui>),
    (mut opened, mut exits): (MessageReader<Opened>, MessageReader<AppExit>),
    mut backups: ResMut<Backups>,
    mut notice: ResMut<Notice>,
) {
    let finished = backups.job.take_if(|job| job.is_finished()).and_then(|job| job.join().ok());
    let mut failure = finished.and_then(Result::err).map(|error| error.to_string());
    if opened.read().count() > 0 {
        backups.kept = None;
    }
    if exits.read().any(AppExit::is_success) {
        backups.folder = None;
    }
    if backups.folder.is_none() || !document.is_unsaved() {
        backups.clear();
    } else if backups.job.is_none()
        && backups.kept != Some(document.model().revision())
        && !document.model().has_proposal()
    {
        failure = failure.or(backups.keep(&document).err().map(|error| error.to_string()));
    }
    if let Some(failure) = failure.filter(|_| !std::mem::replace(&mut backups.has_failed, true)) {
        *notice = Notice::saying(format!("Unsaved work is not being backed up. {failure}"));
    }
    if backups.job.is_some() {
        gui.context.request_repaint();
    }
}
