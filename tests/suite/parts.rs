//! The parts list.

use crate::support::{Desk, Draft};

#[test]
fn like_parts_are_counted_together_however_they_are_turned() {
    let board = |plane: &str| {
        let draft = Draft::space().shape("seat", plane).solid("board", "Box(at: 'seat', size: ('20', '300', '100'))");
        draft.entry("materials", "board", "(density: 500)")
    };
    let scene = (Draft::space().feature("a", &board("Placed(on: 'xy', turn: '31', tilt: '17')")))
        .feature("b", &board("Placed(on: 'yz', shift: ('5', '60', '700'), tilt: '-100')"))
        .solid("stock", "Box(at: 'origin', size: ('10', '10', '10'))")
        .solid("cutter", "Box(at: 'origin', size: ('10', '10', '4'))")
        .solid("rest", "Difference('stock', ['cutter'])");
    let desk = Desk::new();
    desk.write("shelf.ron", &scene.text());
    assert_eq!(desk.run("export shelf.ron -o parts.CSV").status, 0);
    let lines = [
        "part,count,length (mm),width (mm),thickness (mm),area (mm^2),volume (mm^3),mass (kg),paths",
        "board,2,300,100,20,30000,600000,0.3,a.board b.board",
        "rest,1,10,10,6,100,600,,rest",
    ];
    assert_eq!(Vec::from_iter(desk.read("parts.CSV").unwrap().lines()), lines);
}
