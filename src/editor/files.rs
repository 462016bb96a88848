//! New, open, reload, save and quit, none of which loses work without asking.

use std::path::{Path, PathBuf};

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Event;

use super::Stage;
use super::document::{Document, Opened};
use super::drafts::Drafts;
use super::errand::Errand;
use super::gui::Gui;
use super::notice::Notice;
use super::recovery::Backups;
use crate::format::{self, Example, ExportFormat, Flat, ImportFormat, Table, has_extension, read_import};
use crate::model::{Amendment, Command};

pub fn plugin(app: &mut App) {
    app.add_message::<Request>().add_message::<Touched>().init_resource::<Question>();
    app.add_systems(Update, (follow_file, serve_requests).chain().in_set(Stage::Solve));
}

/// Something has written to the open file.
#[derive(Message)]
pub struct Touched;

/// A way of leaving the open document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Departure {
    New,
    Open,
    Example(&'static Example),
    File(PathBuf),
    Reload,
    Quit,
}

#[derive(Message, Clone, Debug)]
pub enum Request {
    /// Asks first if there is unsaved work.
    Leave(Departure),
    Discard(Departure),
    Load(PathBuf),
    /// Opens or imports a file that has been dropped on the window.
    Take(PathBuf),
    /// Has the scene use the templates of another.
    Use(PathBuf),
    Export(PathBuf, Table),
    /// Asks for a file if none is given and the document has none, and leaves only if saving works.
    Save {
        to: Option<PathBuf>,
        then: Option<Departure>,
    },
    SaveAs(Option<Departure>),
    /// Saves even if the file has changed on disk.
    Overwrite(PathBuf, Option<Departure>),
    /// These two answer for the backup that is on offer.
    Recover,
    DropBackup,
}

/// What the user is being asked.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Question {
    #[default]
    None,
    WhetherToSave(Departure),
    WhetherToOverwrite(PathBuf, Option<Departure>),
    WhetherToReload,
    WhetherToRecover {
        name: String,
        is_outdated: bool,
    },
    WhatToOpen,
    WhatToImport,
    HowToImport(PathBuf),
    HowToExport,
    WhereToWrite(ExportFormat, Flat),
    WhatToUse,
    WhatToStudy,
    WhereToSave(Option<Departure>),
    /// With a word for the name of the file.
    WhereToExport(&'static str, Table),
}

/// All that a request can touch.
#[derive(SystemParam)]
struct Desk<'w, 's> {
    document: ResMut<'w, Document>,
    drafts: ResMut<'w, Drafts>,
    question: ResMut<'w, Question>,
    notice: ResMut<'w, Notice>,
    commands: Commands<'w, 's>,
    backups: ResMut<'w, Backups>,
    opened: MessageWriter<'w, Opened>,
    exit: MessageWriter<'w, AppExit>,
}

/// A change to the file waits until nothing is under way.
fn follow_file(gui: Res<Gui>, mut touches: MessageReader<Touched>, mut is_due: Local<bool>, mut desk: Desk) {
    *is_due |= touches.read().count() > 0 || gui.input.events.contains(&Event::WindowFocused(true));
    let document = &desk.document;
    let is_at_work = !desk.drafts.0.is_empty()
        || document.model().grip().is_some()
        || document.model().has_proposal()
        || *desk.question != Question::None;
    if is_at_work || !std::mem::take(&mut *is_due) || !desk.document.notice_change() {
        return;
    }
    if desk.document.is_unsaved() { *desk.question = Question::WhetherToReload } else { desk.reload() }
}

pub fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}

fn serve_requests(mut requests: ResMut<Messages<Request>>, mut desk: Desk) {
    requests.drain().for_each(|request| desk.serve(request));
}

impl Desk<'_, '_> {
    fn serve(&mut self, request: Request) {
        if self.document.model().has_proposal() {
            _ = self.document.apply(&Command::Release);
        }
        self.drafts.prune(&self.notice);
        *self.question = Question::None;
        self.notice.clear();
        let entered =
            if matches!(request, Request::Discard(_)) { Ok(()) } else { self.drafts.enter(&mut self.document) };
        match (request, entered) {
            (Request::Load(file), _) => self.leave(Departure::File(file)),
            (Request::Take(file), _) if has_extension(&file, &["ron"]) => {
                self.serve(Request::Leave(Departure::File(file)))
            }
            (Request::Take(file), _) if ImportFormat::of(&file).is_some() => {
                *self.question = Question::HowToImport(file)
            }
            (Request::Take(file), _) => {
                *self.notice =
                    Notice::saying(format!("{} is no scene, and nothing that can be imported.", name_of(&file)));
            }
            (Request::Recover, _) => self.backups.recover().into_iter().for_each(|recovered| self.load(recovered)),
            (Request::DropBackup, _) => *self.question = self.backups.drop_offer(),
            (Request::Export(file, table), _) => {
                *self.notice = match table.write(&file) {
                    Ok(()) => Notice::remarking(format!("Exported {}.", name_of(&file))),
                    Err(error) => Notice::saying(format!("Not exported. {error}")),
                };
            }
            (Request::Use(file), _) => self.use_file(&file).unwrap_or_else(|notice| *self.notice = notice),
            (Request::Leave(departure), Err(refusal)) => {
                (*self.notice, *self.question) = (refusal, Question::WhetherToSave(departure));
            }
            (Request::Leave(departure), _) if self.document.is_unsaved() => {
                *self.question = Question::WhetherToSave(departure);
            }
            (Request::Leave(departure) | Request::Discard(departure), _) => self.leave(departure),
            (_, Err(refusal)) => {
                let text = format!("Not saved. {}\nMend the value, or drop it with Esc.", refusal.text);
                *self.notice = Notice { text, ..refusal };
            }
            (Request::SaveAs(then), _) => *self.question = Question::WhereToSave(then),
            (Request::Overwrite(file, then), _) => self.save(file, then),
            (Request::Save { to, then }, _) => match to.or_else(|| self.document.file().map(PathBuf::from)) {
                None => *self.question = Question::WhereToSave(then),
                Some(file) if self.document.is_behind(&file) => {
                    *self.question = Question::WhetherToOverwrite(file, then)
                }
                Some(file) => self.save(file, then),
            },
        }
    }

    fn open(&mut self, name: &str, read: impl FnOnce() -> Result<Document, format::Error> + Send + 'static) {
        let load = |In(loaded), mut desk: Desk| desk.load(loaded);
        let end = move |world: &mut World, loaded| _ = world.run_system_cached_with(load, loaded);
        self.commands.insert_resource(Errand::begin(format!("Opening {name}"), read, end));
    }

    fn load(&mut self, loaded: Result<Document, format::Error>) {
        match loaded {
            Ok(loaded) => self.replace(loaded, Opened::Another),
            Err(error) => *self.notice = Notice::saying(format!("Not opened. {error}")),
        }
    }

    fn use_file(&mut self, file: &Path) -> Result<(), Notice> {
        let import = read_import(file).map_err(|error| Notice::saying(format!("Not used. {error}")))?;
        let stem =
            file.file_stem().unwrap_or_default().to_string_lossy().replace(|it: char| !it.is_alphanumeric(), "_");
        let mut uses = self.document.model().scene().uses.clone();
        let is_free = |name: &String| {
            uses.get(name.as_str())
                .is_none_or(|used| used.found.as_ref().map(|it| &it.0) == import.found.as_ref().map(|it| &it.0))
        };
        let name = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}{number}"))).find(is_free);
        uses.extend(name.map(|name| (name.into(), import)));
        let mut amendment = Amendment::new(format!("Use {stem}"));
        amendment.uses(uses);
        self.document.apply(&Command::Amend(amendment))
    }

    fn save(&mut self, file: PathBuf, then: Option<Departure>) {
        match (self.document.save(file), then) {
            (Ok(()), Some(departure)) => self.leave(departure),
            (Ok(()), None) => {}
            (Err(error), _) => *self.notice = Notice::saying(format!("Not saved. {error}")),
        }
    }

    fn leave(&mut self, departure: Departure) {
        match departure {
            Departure::New => self.replace(Document::empty(), Opened::Another),
            Departure::Open => *self.question = Question::WhatToOpen,
            Departure::Example(example) => {
                self.open(&example.title(), || example.model().map(|model| Document::named(model, example.name())));
            }
            Departure::File(file) => self.open(&name_of(&file), || Document::open(file)),
            Departure::Reload => self.reload(),
            Departure::Quit => _ = self.exit.write(AppExit::Success),
        }
    }

    fn reload(&mut self) {
        let Some(file) = self.document.file().map(Path::to_owned) else { return };
        let take_over = |In(loaded): In<Result<Document, format::Error>>, mut desk: Desk| match loaded {
            Ok(loaded) => desk.replace(loaded.carrying_on(&desk.document), Opened::Again),
            Err(error) => *desk.notice = Notice::saying(format!("Not reloaded. {error}")),
        };
        let end = move |world: &mut World, loaded| _ = world.run_system_cached_with(take_over, loaded);
        let title = format!("Reloading {}", name_of(&file));
        self.commands.insert_resource(Errand::begin(title, || Document::open(file), end));
    }

    fn replace(&mut self, document: Document, opened: Opened) {
        *self.document = document;
        self.notice.clear();
        self.opened.write(opened);
    }
}
