//! Gestures, undo and redo.

use maquette::model::Command;

use crate::support::{Subject, Vector};

#[test]
fn undoing_every_edit_gives_back_the_file_and_redoing_the_result() {
    let mut room = Subject::shipped("lean_to");
    let mut states = vec![(room.text(), room.0.revision())];
    let edits: [fn(&mut Subject) -> &mut Subject; 4] = [
        |room| room.current(".").drag("front", Vector::x() * 3700.0),
        |room| room.fix("pitch"),
        |room| room.set("front_height", 1900),
        |room| room.switch("house.level", false),
    ];
    for edit in edits {
        states.push((edit(&mut room).text(), room.0.revision()));
    }
    for state in states.iter().rev().skip(1) {
        assert_eq!(&(room.apply(Command::Undo).text(), room.0.revision()), state);
    }
    room.apply(Command::Undo).has(&[("depth", 3000.0), ("front_height", 2200.0)]);
    for state in &states[1..] {
        assert_eq!(&(room.apply(Command::Redo).text(), room.0.revision()), state);
    }
    assert_eq!(room.apply(Command::Undo).set("width", 5000).0.redo_label(), None);
}

#[test]
fn a_gesture_is_one_step_and_cancelling_it_none() {
    let mut room = Subject::shipped("lean_to");
    let (text, points) = (room.text(), room.points());
    (1..=20).for_each(|step| room.slide("depth", 3000.0 + 10.0 * f64::from(step)).unwrap());
    assert_eq!((room.apply(Command::Cancel).text(), room.points(), room.0.undo_label()), (text.clone(), points, None));
    (1..=20).for_each(|step| room.slide("depth", 3000.0 + 10.0 * f64::from(step)).unwrap());
    assert_eq!(room.apply(Command::Release).0.undo_label(), Some("Set depth"));
    assert_eq!(room.apply(Command::Undo).text(), text);
}

#[test]
fn only_solids_whose_planes_moved_are_rebuilt() {
    let mut room = Subject::shipped("lean_to");
    let versions = |room: &Subject| room.0.solids().map(|id| room.0.solid(id).version).collect::<Vec<_>>();
    let before = versions(&room);
    let after = versions(room.set("depth", 3500));
    assert!(after[0] > before[0] && after[1] == before[1]);
}
