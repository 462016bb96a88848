//! A scene is edited in its file, then in the window, which is killed.

use crate::driver::Editor;

#[test]
fn neither_a_text_editor_nor_a_kill_loses_an_edit() {
    let (folder, text) = (tempfile::tempdir().unwrap(), include_str!("../../scenes/lean_to.ron"));
    let scene = folder.path().join("shed.ron");
    std::fs::write(&scene, text).unwrap();
    let mut editor = Editor::open(&scene);
    std::fs::write(&scene, text.replace("4000 mm", "5000 mm")).unwrap();
    editor.wait_until("the file is read again", |screen| screen.value("width") == 5000.0);
    editor.click("value depth");
    editor.enter("3500");
    drop(editor);

    std::fs::write(&scene, &text[..100]).unwrap();
    let screen = Editor::open(&scene).click("Recover");
    assert_eq!(["width", "depth"].map(|name| screen.value(name)), [5000.0, 3500.0]);
}
