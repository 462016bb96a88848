//! Wakes the editor when its file changes, so that a scene can be edited beside the window.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};

use crate::editor::Stage;
use crate::editor::document::Document;
use crate::editor::files::Touched;

/// Asking works on every file system, and with editors that save by renaming.
const PAUSE: Duration = Duration::from_millis(300);

pub fn plugin(app: &mut App) {
    app.init_resource::<Watch>().add_systems(Startup, start);
    app.add_systems(Update, (pass_on_news.in_set(Stage::Input), name_file.in_set(Stage::Sync)));
}

#[derive(Resource, Clone, Default)]
struct Watch {
    file: Arc<Mutex<Option<PathBuf>>>,
    is_touched: Arc<AtomicBool>,
}

fn start(watch: Res<Watch>, proxy: Res<EventLoopProxyWrapper>) {
    let (watch, proxy) = (watch.clone(), (**proxy).clone());
    // Without the thread, the file is still looked at when the window gets the focus.
    _ = thread::Builder::new().spawn(move || {
        let (mut told, mut last) = (None, None);
        loop {
            thread::sleep(PAUSE);
            let file = watch.file.lock().ok().and_then(|file| file.clone());
            let stamp = file.and_then(|file| file.metadata().ok()).map(|it| (it.len(), it.modified().ok()));
            // One that is still changing may be half written.
            if std::mem::replace(&mut last, stamp) == stamp && std::mem::replace(&mut told, stamp) != stamp {
                watch.is_touched.store(true, Ordering::Relaxed);
                _ = proxy.send_event(WinitUserEvent::WakeUp);
            }
        }
    });
}

fn name_file(watch: Res<Watch>, document: Res<Document>) {
    if let Ok(mut file) = watch.file.lock() {
        *file = document.file().map(PathBuf::from);
    }
}

fn pass_on_news(watch: Res<Watch>, mut touches: MessageWriter<Touched>) {
    touches.write_batch(watch.is_touched.swap(false, Ordering::Relaxed).then_some(Touched));
}
