//! The open model and its file. This is the only place where the model is changed.

mod editing;
mod long_edit;

use std::path::{Path, PathBuf};

use bevy::prelude::*;

pub use self::editing::apply_edits;
use self::editing::drop_standby;
pub use self::long_edit::{LongEdit, Veil};
use super::Stage;
use super::fingerprint::Fingerprint;
use super::notice::Notice;
use crate::expr::Unit;
use crate::format::{self, read_scene, write_scene};
use crate::model::scene::Scene;
use crate::model::{Backlog, Command, Current, FeatureId, Id, Model, Revision};

pub fn plugin(app: &mut App) {
    app.add_message::<Edit>().add_message::<Opened>().add_message::<Renumbered>().add_message::<Regrown>();
    let watch = watch_layout.run_if(not(resource_exists::<LongEdit>)).after(Stage::Errands).before(Stage::Sync);
    app.add_systems(Update, (apply_edits.in_set(Stage::Edits), watch));
    app.add_systems(Update, drop_standby.run_if(on_message::<Opened>).in_set(Stage::Sync));
    app.init_resource::<Veil>().world_mut().write_message(Opened::Another);
}

/// Asks for a change to the model.
#[derive(Message, Clone)]
pub struct Edit(pub Command);

/// Items have come or gone, so ids from before mean nothing.
#[derive(Message)]
pub struct Renumbered;

/// Instances have come or gone. The ids of all others stay good.
#[derive(Message)]
pub struct Regrown;

/// The document has been replaced.
#[derive(Message, Clone, Copy, PartialEq, Eq)]
pub enum Opened {
    Another,
    /// The same file has been read again.
    Again,
}

#[derive(Resource)]
pub struct Document {
    model: Model,
    file: Option<PathBuf>,
    /// What it is called until it has a file.
    stand_in: &'static str,
    /// `None` for work that was recovered.
    saved: Option<Revision>,
    /// Of the file when it was last read or written.
    fingerprint: Option<Fingerprint>,
    /// Of the latest other version of the file that has been dealt with.
    noticed: Option<Fingerprint>,
}

impl Document {
    pub fn empty() -> Self {
        Self::new(Model::new(Scene::default()).expect("an empty scene has nothing to be wrong"), None)
    }

    pub fn named(model: Model, name: &'static str) -> Self {
        Self { stand_in: name, ..Self::new(model, None) }
    }

    pub fn open(file: PathBuf) -> Result<Self, format::Error> {
        // Taken first, so that a change during the reading counts as one.
        let fingerprint = Fingerprint::of(&file);
        let (scene, source) = read_scene(&file)?;
        let model = Model::new(scene).map_err(|fault| source.blame(&fault.site, &fault))?;
        Ok(Self { fingerprint, ..Self::new(model, Some(file)) })
    }

    /// A backup as unsaved work on the file that it was made for, which had that fingerprint then.
    pub fn standing_for(self, file: Option<PathBuf>, fingerprint: Option<Fingerprint>) -> Self {
        let noticed = file.as_deref().and_then(Fingerprint::of);
        Self { file, fingerprint, noticed, saved: None, ..self }
    }

    /// Takes over the modes and the current feature from an earlier reading of the file.
    pub fn carrying_on(mut self, earlier: &Self) -> Self {
        let current = match earlier.current_feature().map(|id| self.model.find(earlier.model.path(id))) {
            None => Current::None,
            Some(Ok(Id::Feature(id))) => Current::Feature(id),
            Some(_) => self.model.current(),
        };
        for command in [Command::MakeCurrent(current), Command::DragAs(earlier.model.drag_mode())] {
            self.model.apply(command).expect("only a gesture under way could be refused");
        }
        // The file may have lost the mode.
        _ = self.model.apply(Command::UseMode(earlier.model.mode().cloned()));
        self
    }

    fn new(mut model: Model, file: Option<PathBuf>) -> Self {
        model.apply(Command::MakeCurrent(Current::Feature(FeatureId::ROOT))).expect("every model has a root");
        model.set_patience(Model::SMOOTH);
        Self { saved: Some(model.revision()), model, file, stand_in: "Untitled", fingerprint: None, noticed: None }
    }

    pub fn save(&mut self, file: PathBuf) -> Result<(), format::Error> {
        write_scene(self.model.scene(), &file)?;
        self.fingerprint = Fingerprint::of(&file);
        (self.file, self.saved) = (Some(file), Some(self.model.revision()));
        Ok(())
    }

    pub fn apply(&mut self, command: &Command) -> Result<(), Notice> {
        editing::apply(&mut self.model, command)
    }

    /// Goes on with a copy of its model that has been edited elsewhere.
    pub fn take_over(&mut self, model: Model) {
        self.model = model;
    }

    pub fn display_in(&mut self, unit: Option<Unit>) {
        self.model.display_in(unit);
    }

    pub fn catch_up(&mut self, built: Backlog) {
        self.model.catch_up(built);
    }

    /// Whether a file is this document's, and something else has changed it since it was read or written.
    pub fn is_behind(&self, file: &Path) -> bool {
        self.file().is_some_and(|own| own.canonicalize().ok() == file.canonicalize().ok())
            && Fingerprint::of(file).is_some_and(|now| Some(now) != self.fingerprint)
    }

    /// Whether its file has changed on disk since this was last asked.
    pub fn notice_change(&mut self) -> bool {
        let now = self.file().and_then(Fingerprint::of);
        now != std::mem::replace(&mut self.noticed, now) && now.is_some() && now != self.fingerprint
    }

    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.fingerprint
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved != Some(self.model.revision())
    }

    pub fn name(&self) -> String {
        self.file().and_then(Path::file_name).map_or(self.stand_in.into(), |name| name.to_string_lossy().into())
    }

    /// The name, marked if there is something to save.
    pub fn title(&self) -> String {
        self.name() + if self.is_unsaved() { "*" } else { "" }
    }

    /// The root has no name of its own, and goes by that of the file.
    pub fn feature_name(&self, id: FeatureId) -> String {
        match self.model.name(id) {
            _ if id == FeatureId::ROOT => self.name().trim_end_matches(".ron").into(),
            number if number.starts_with('[') => format!("{}{number}", self.model.name(self.model.owner(id))),
            name => name.into(),
        }
    }

    /// Whether an item is outside the current feature, and not made from one of its solids. Instances go together.
    pub fn is_dimmed(&self, id: Id) -> bool {
        let whole = |feature: FeatureId| self.model.outermost_call(feature).unwrap_or(feature);
        let is_outside = |id: Id, current: FeatureId| {
            let owner = self.model.owner(id);
            whole(owner) != whole(current)
                && self.model.outermost_call(owner).is_none_or(|call| self.model.owner(call) != current)
        };
        self.current_feature().is_some_and(|current| match id {
            Id::Solid(id) => self.model.ancestry(id).into_iter().all(|id| is_outside(id.into(), current)),
            _ => is_outside(id, current),
        })
    }

    pub fn current_feature(&self) -> Option<FeatureId> {
        match self.model.current() {
            Current::None => None,
            Current::Feature(id) => Some(id),
            Current::Parameter(id) => Some(self.model.owner(id)),
        }
    }
}

fn watch_layout(
    document: Res<Document>,
    mut opened: MessageReader<Opened>,
    (mut renumbered, mut regrown): (MessageWriter<Renumbered>, MessageWriter<Regrown>),
    mut known: Local<(u64, u64)>,
) {
    let (layout, growth) = std::mem::replace(&mut *known, (document.model.layout(), document.model.growth()));
    if opened.read().count() > 0 || layout != known.0 {
        renumbered.write(Renumbered);
    } else if growth != known.1 {
        regrown.write(Regrown);
    }
}
