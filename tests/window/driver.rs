//! Runs the editor on a display of its own, and works its pointer and keys. Every step waits for its effect.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::screen::{Screen, Spot};

/// Only a broken editor takes this long.
const PATIENCE: Duration = Duration::from_secs(180);

/// A process that ends with the test, even if that fails.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

pub struct Display {
    name: String,
    server: Process,
}

impl Display {
    pub fn start() -> Self {
        // Xvfb finds a free number, and prints it when it is ready.
        let arguments = ["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"];
        let server = Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let (mut server, mut number) = (Process(server.expect("Xvfb is installed")), String::new());
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "Xvfb did not start");
        Self { name: format!(":{}", number.trim()), server }
    }

    pub fn maquette(&self) -> Command {
        let mut command = maquette();
        command.env("DISPLAY", &self.name).env("WINIT_X11_SCALE_FACTOR", "1");
        command
    }
}

impl Drop for Display {
    /// Asked politely, the server takes its socket with it.
    fn drop(&mut self) {
        if Command::new("kill").arg(self.server.0.id().to_string()).status().is_ok_and(|status| status.success()) {
            _ = self.server.0.wait();
        }
    }
}

/// The program, cut off from the display and the recent files of whoever runs the tests.
pub fn maquette() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_maquette"));
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command.env("XDG_DATA_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

/// What `maquette solve` finds in a file.
pub fn report(file: &Path) -> Value {
    let solved = maquette().arg("solve").arg(file).arg("--json").output().unwrap();
    assert!(solved.status.success());
    serde_json::from_slice(&solved.stdout).unwrap()
}

pub struct Editor {
    process: Process,
    display: Display,
    report: PathBuf,
}

impl Editor {
    /// The report, and what the editor remembers, are written beside the scene.
    pub fn open(scene: &Path) -> Self {
        let (display, report) = (Display::start(), scene.with_extension("json"));
        _ = std::fs::remove_file(&report);
        let mut command = display.maquette();
        command.arg(scene).env("MAQUETTE_SCREEN_REPORT", &report).env("XDG_DATA_HOME", scene.with_file_name("data"));
        let process = Process(command.spawn().unwrap());
        let mut editor = Self { process, display, report };
        editor.screen();
        // With no window manager, nothing else gives it the keyboard.
        editor.xdotool(&["search", "--sync", "--onlyvisible", "--name", "Maquette", "windowfocus", "--sync"]);
        editor
    }

    fn screen(&mut self) -> Screen {
        self.wait_until("the editor is at rest", |_| true)
    }

    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&Screen) -> bool) -> Screen {
        let start = Instant::now();
        loop {
            // A report that is half written does not parse.
            match std::fs::read(&self.report).ok().and_then(|text| serde_json::from_slice::<Screen>(&text).ok()) {
                Some(screen) if screen.is_at_rest && holds(&screen) => return screen,
                last => assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}: {last:?}"),
            }
            assert_eq!(self.process.0.try_wait().unwrap(), None, "the editor ended before {what}");
            std::thread::sleep(Duration::from_millis(30));
        }
    }

    /// Clicks a control, a part of a solid, or a text.
    pub fn click(&mut self, name: &str) -> Screen {
        let at = self.screen().find(name);
        self.move_to(at);
        self.until_release(&["click", "1"])
    }

    /// Clicks a place in space, in a view without perspective.
    pub fn click_at(&mut self, place: [f32; 3]) -> Screen {
        let at = self.screen().spot(place);
        self.move_to(at);
        self.until_release(&["click", "1"])
    }

    /// Turns the wheel over the origin until a unit along x takes so many points of the screen.
    pub fn zoom_in(&mut self, points: f32) {
        let mut screen = self.screen();
        self.move_to(screen.spot([0.0; 3]));
        let scale = |screen: &Screen| screen.spot([1.0, 0.0, 0.0])[0] - screen.spot([0.0; 3])[0];
        while scale(&screen) < points {
            let before = scale(&screen);
            self.xdotool(&["click", "4"]);
            screen = self.wait_until("the view has zoomed", |screen| scale(screen) > before);
        }
    }

    pub fn write(&mut self, text: &str) {
        let before = self.screen().releases;
        self.xdotool(&["type", "--", text]);
        self.wait_until("the text has arrived", |screen| screen.releases >= before + text.len());
    }

    /// Types a text, and Enter.
    pub fn enter(&mut self, text: &str) -> Screen {
        self.write(text);
        self.press("Return")
    }

    pub fn command(&mut self, words: &str) -> Screen {
        self.press("ctrl+k");
        self.enter(words)
    }

    /// Drags a face, edge or corner by about so much in space.
    pub fn drag(&mut self, part: &str, shift: [f32; 3]) -> Screen {
        let screen = self.screen();
        self.stroke([0.0, 0.5, 1.0].map(|share| screen.part(part, shift.map(|length| length * share))))
    }

    /// Drags along a parameter's slider, between two shares of its length.
    pub fn slide(&mut self, name: &str, from: f32, to: f32) -> Screen {
        let screen = self.screen();
        self.stroke([from, (from + to) / 2.0, to].map(|share| screen.along(&format!("slider {name}"), share)))
    }

    pub fn press(&mut self, keys: &str) -> Screen {
        self.until_release(&["key", keys])
    }

    fn stroke(&mut self, [start, path @ ..]: [Spot; 3]) -> Screen {
        self.move_to(start);
        self.xdotool(&["mousedown", "1"]);
        path.into_iter().for_each(|at| self.move_to(at));
        self.until_release(&["mouseup", "1"])
    }

    fn move_to(&mut self, at: Spot) {
        let at = at.map(f32::round);
        assert!((0.0..1280.0).contains(&at[0]) && (0.0..720.0).contains(&at[1]), "{at:?} is off the screen");
        self.xdotool(&["mousemove", &at[0].to_string(), &at[1].to_string()]);
        self.wait_until("the pointer has arrived", |screen| screen.pointer == at);
    }

    fn until_release(&mut self, arguments: &[&str]) -> Screen {
        let before = self.screen().releases;
        self.xdotool(arguments);
        self.wait_until(&format!("{arguments:?} has arrived"), |screen| screen.releases > before)
    }

    fn xdotool(&self, arguments: &[&str]) {
        let status = Command::new("xdotool").args(arguments).env("DISPLAY", &self.display.name).status();
        assert!(status.expect("xdotool is installed").success(), "xdotool {arguments:?} failed");
    }
}
