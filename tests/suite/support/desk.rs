//! Runs the `maquette` program.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::{files_below, in_project};

pub struct Run {
    pub status: i32,
    pub out: String,
    pub said: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// A scratch folder with the shipped scenes in it.
pub struct Desk(pub tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for scene in files_below(&in_project("scenes"), "ron") {
            let copy = desk.0.path().join(scene.strip_prefix(in_project("")).unwrap());
            std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
            std::fs::copy(&scene, copy).unwrap();
        }
        desk
    }

    /// Runs a command line, in which double quotes keep words together.
    pub fn run(&self, line: &str) -> Run {
        let words = line
            .split('"')
            .enumerate()
            .flat_map(|(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
        let output = Command::new(env!("CARGO_BIN_EXE_maquette")).args(words).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), out: text(output.stdout), said: text(output.stderr) }
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Option<String> {
        std::fs::read_to_string(self.0.path().join(name)).ok()
    }
}
