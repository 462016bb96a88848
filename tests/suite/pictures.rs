//! `maquette render`

use std::fs::File;
use std::io::BufReader;

use crate::support::{Desk, Draft};

/// The pixels, by rows.
fn render(scene: &str, flags: &str) -> Vec<Vec<[u8; 3]>> {
    let desk = Desk::new();
    desk.write("scene.ron", scene);
    let run = desk.run(&format!("render scene.ron {flags} -o out.png"));
    assert_eq!(run.status, 0, "{}", run.said);
    let mut reader =
        png::Decoder::new(BufReader::new(File::open(desk.0.path().join("out.png")).unwrap())).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let row = reader.next_frame(&mut bytes).unwrap().line_size;
    bytes.chunks(row).map(|row| row.as_chunks().0.to_vec()).collect()
}

fn strongest([red, green, blue]: [u8; 3]) -> Option<usize> {
    [[red, green, blue], [green, blue, red], [blue, red, green]].iter().position(|it| it[0] / 2 > it[1].max(it[2]))
}

/// A red cube at the origin, a green one beyond it along x, and a blue one above that.
fn cubes(green: &str) -> String {
    let cubes = [
        ("a", [0.0; 3], "color: '#ff0000'"),
        ("b", [20.0, 0.0, 0.0], green),
        ("c", [20.0, 0.0, 20.0], "color: '#0000ff'"),
    ];
    let add = |draft: Draft, (name, at, look)| {
        draft.block(name, at, [10.0; 3]).entry("materials", name, &format!("({look})"))
    };
    cubes.into_iter().fold(Draft::space(), add).text()
}

#[test]
fn each_standard_view_has_things_in_their_places_and_the_nearest_on_top() {
    // At the top left, the top right, the bottom left, the bottom right, and the middle of the bottom and of the right.
    let spots = [(20, 20), (20, 80), (80, 20), (80, 80), (80, 50), (50, 80)];
    let (red, green, blue) = (Some(0), Some(1), Some(2));
    let views = [
        ("front", [None, blue, red, green, None, None]),
        ("back", [blue, None, green, red, None, None]),
        ("left", [None, None, None, None, red, None]),
        ("right", [None, None, None, None, green, None]),
        ("top", [None, None, None, None, None, blue]),
        ("bottom", [None, None, None, None, None, green]),
    ];
    for (view, colors) in views {
        let rows = render(&cubes("color: '#00ff00'"), &format!("--view {view} --size 100x100"));
        assert_eq!(spots.map(|(row, column)| strongest(rows[row][column])), colors, "{view}");
    }
}

#[test]
fn glass_lets_through_what_is_behind_it() {
    let [red, green, blue] = render(&cubes("color: '#00ff00', opacity: 0.5"), "--view right --size 100x100")[80][50];
    assert!(red.abs_diff(green) < 5 && red > 80 && blue < 20, "{red} {green} {blue}");
}

#[test]
fn a_sketch_is_drawn_where_there_is_no_solid_and_nothing_is_a_blank_picture() {
    let rows = render(&Draft::sketch().circle("ring", "origin", "5").text(), "--view top --size 300x200");
    assert_eq!((rows.len(), rows[0].len()), (200, 300));
    let is_inked = |row: usize, column: usize| rows[row][column] != rows[0][0];
    assert!(is_inked(12, 150) && is_inked(100, 238) && !is_inked(100, 150));
    assert!(render("Scene(format: 1)", "--size 8x8").concat().iter().all(|&pixel| pixel == rows[0][0]));
}

#[test]
fn bad_requests_write_nothing() {
    let desk = Desk::new();
    for (flags, status) in
        [("--size 0x5 -o a.png", 2), ("--view up -o a.png", 2), ("-o a.jpg", 2), ("--set pitch=1 -o a.png", 1)]
    {
        assert_eq!(desk.run(&format!("render scenes/lean_to.ron {flags}")).status, status, "{flags}");
    }
    assert!(!desk.0.path().join("a.png").exists() && !desk.0.path().join("a.jpg").exists());
}
