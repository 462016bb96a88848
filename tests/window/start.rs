//! When the editor cannot open, it says why.

use std::process::Command;

use crate::driver::{Display, maquette};

#[track_caller]
fn assert_refused(command: &mut Command, cause: &str) {
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(message.contains(cause) && !message.contains("panic"), "{message}");
}

#[test]
fn with_no_display_it_points_to_solve() {
    assert_refused(&mut maquette(), "maquette solve");
}

#[test]
fn with_no_graphics_driver_it_says_so() {
    let display = Display::start();
    assert_refused(
        display.maquette().env("VK_DRIVER_FILES", "/nonexistent").env("VK_ICD_FILENAMES", "/nonexistent"),
        "no graphics driver",
    );
}

#[test]
fn a_missing_file_is_named() {
    assert_refused(maquette().arg("nowhere.ron"), "nowhere.ron: there is no such file");
}
