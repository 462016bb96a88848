use super::ImportFormat::Points;
use super::*;

const KITE: [[f64; 3]; 4] = [[0.0, 0.0, 0.0], [25.4, -1.5, 0.0], [40.0, 0.0, 0.0], [25.4, 12.25, 0.0]];
pub const SELIG: &str = "NACA 0012 like\n 1.0 0.0\n 0.5 0.06\n .1 0.04\n 0.0 0.0\n 0.1 -0.04\n 0.5 -0.06\n 1.0 0.0\n";
pub const LEDNICER: &str =
    "Like it\n 4. 4.\n\n0.0 0.0\n0.1 0.04\n0.5 0.06\n1.0 0.0\n\n0.0 0.0\n0.1 -0.04\n0.5 -0.06\n1.0 0.0\n";

#[test]
fn every_way_to_write_a_table_gives_the_same_contour() {
    let clean = "x,y\n0,0\n25.4,-1.5\n40,0\n25.4,12.25\n";
    let texts = [
        clean,
        "0 0\n25.4\t-1.5\n40  0\n25.4 12.25\n0 0",
        "0 0\n25,4 -1,5\n40 0\n25,4 12,25",
        "Drachen Süd;;\r\n;;\r\nName;Y;X\r\na;0;0\r\n\r\nb;-1,500;25,4\r\nc;0;40\r\nd;12,25;25,4\r\n",
        "\"x\",\"y\"\n0,0\n\"25,4\",\"-1,5\"\n40,0\n\"25,4\",\"12,25\"\n",
        "x (cm)\ty [m]\n0\t0\n1\"\t-0.0015\n4\t0\n25.4mm\t0.01225\n",
        "1, 0, 0\n2, 25.4, -1.5\n3, 40, 0\n4, 25.4, 12.25\nthe end\n",
        "101 0 0\n102 25.4 -1.5\n103 40 0\n104 25.4 12.25\nsee report 824\n",
        "No,Northing mm,x_cm\n#1,0,0\n#2,-1.5,2.54\n#4,0,4\n#7,12.25,2.54\n",
        "x (cm) y (mm)\n0 0\n2.54 -1.5\n4 0\n2.54 12.25\nx y\n0 0\n40 0\n",
        "x,y\ncm,mm\n0,0\n2.54,-1.5\n4,0\n2.54,12.25\n",
        "2412 kite\n0 0\n25.4 (-1.5)\n40 ......\n40 0\n25.4 12.25\n",
    ];
    let utf16 = Vec::from_iter(format!("\u{feff}{}", texts[3]).encode_utf16().flat_map(u16::to_le_bytes));
    let others = [utf16, encoding_rs::WINDOWS_1252.encode(texts[3]).0.into(), format!("\u{feff}{clean}").into()];
    for bytes in texts.map(Vec::from).into_iter().chain(others) {
        let kite = read(&bytes, Points);
        assert_eq!(kite.points(), KITE.map(Point3::from), "{}", String::from_utf8_lossy(&bytes));
        assert_near(kite.area("contour"), 20.0 * 13.75, 1e-9);
    }
}

#[test]
fn both_forms_of_an_airfoil_are_one_contour_at_its_chord() {
    let [selig, lednicer] =
        [SELIG, LEDNICER].map(|it| read_with(it, Points, &ImportOptions { unit: Some("0,2 m".into()), infers: false }));
    assert_eq!(selig.points(), lednicer.points());
    assert_near(selig.area("contour"), 2.0 * (0.002 + 0.02 + 0.015) * 200.0 * 200.0, 1e-9);
}

#[test]
fn an_airfoil_is_told_from_a_polygon() {
    let area = |text: &str| read(text, Points).area("contour");
    let foil = 2.0 * (0.002 + 0.02 + 0.015);
    assert_near(area(&LEDNICER.replace("4. 4.", "")), foil, 1e-9);
    assert_near(area(&LEDNICER.replace("4. 4.", "4 3").replace("\n\n0.0 0.0\n0.1 -", "\n0.1 -")), foil, 1e-9);
    assert_near(area(&format!("{SELIG}999.0 999.0\n2 0\n3 0\n2 1\n")), foil + 0.5, 1e-9);
    assert_near(area("2,2\n10,2\n12,5\n10,8\n2,8"), 54.0, 1e-9);
}

#[test]
fn feet_and_inches_add_up() {
    read("0\t0\n5'-6\"\t0\n5' 6\"\t-2'3\"", Points).has_points(&[[1676.4, 0.0, 0.0], [1676.4, -685.8, 0.0]]);
}

#[test]
fn three_columns_are_a_contour_in_space() {
    let slanted = read("0,0,5\n3,0,9\n3,2,9\n0,2,5", Points);
    slanted.has_points(&[[3.0, 2.0, 9.0]]);
    assert_near(slanted.area("contour"), 10.0, 1e-9);
}

#[test]
fn what_is_unclear_is_refused_with_its_line() {
    for (text, message) in [
        ("x,y\n0,0\n1,5,2\n3,3", "f:3: this row has too many cells"),
        ("0,5,1,5\n2,5,3,5", "f:1: there are more than three columns"),
        ("x;y\n0;0\n1,500;2\n3;3", "f:3: `1,500`"),
        ("x;y\n0;0,5\n1.500;2\n3;3", "f:3: `1.500`: among decimal commas"),
        ("x,y\n0,0\n1 1/2,0\n1 1/2,3/4", "f:3: `1 1/2`"),
        ("x,y\n0,0\n1,\n3,3", "f:3: a coordinate is missing"),
        ("0 oops\n1 1\n2 0\n3 3", "f:1: `oops`"),
        ("x,y\n0,0\n1,2 kg\n3,3", "f:3: `2 kg`"),
        (&LEDNICER.replace("4. 4.", "4. 5."), "f:2: this announces 4 and 5 points"),
        ("x,y,a,b\nmm,mm,1,2", "f: it needs at least two"),
        ("nothing here", "f: it has no rows"),
    ] {
        assert!(refusal(text, Points).starts_with(message), "{}", refusal(text, Points));
    }
}
