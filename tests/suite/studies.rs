//! `maquette study` and `maquette optimize`

use std::f64::consts::PI;

use maquette::model::Command;

use crate::support::{Desk, Draft, Subject};

/// A closed tin. Its volume is a parameter like any other, and the first to give way.
fn tin() -> Desk {
    let scene = (Draft::space().param_with("radius", "3 cm", "min: '1 cm', max: '20 cm'"))
        .param_with("height", "10 cm", "min: '1 cm', max: '30 cm'")
        .param("volume", &format!("{} cm^3", 90.0 * PI))
        .measure("sheet", "0 cm^2")
        .hold("Equation('volume = pi * radius^2 * height')")
        .hold("Equation('sheet = 2 * pi * radius * (radius + height)')")
        .rule("stands", "Check('height <= 4 * radius')");
    let desk = Desk::new();
    desk.write("tin.ron", &scene.text());
    desk
}

fn rows(text: &str) -> Vec<Vec<String>> {
    let records = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
    records.map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

#[track_caller]
fn assert_close(got: f64, want: f64, share: f64) {
    assert!((got / want - 1.0).abs() <= share, "got {got}, want {want}");
}

#[test]
fn every_combination_is_a_row_and_one_without_a_solution_is_marked() {
    let run = tin().run("study tin.ron --vary radius=0..40mm:3 --vary height=5..10:2 --limit \"sheet <= 300 cm^2\"");
    let rows = rows(&run.out);
    assert_eq!(
        (run.status, rows[0].join(",").as_str()),
        (0, "variant,radius (cm),height (cm),sheet (cm^2),status,note")
    );
    let statuses = ["no solution", "no solution", "solved", "solved", "solved", "beyond limits"];
    for (at, row) in rows[1..].iter().enumerate() {
        let (radius, height) = (2.0 * (at / 2) as f64, [5.0, 10.0][at % 2]);
        assert_eq!([&row[1], &row[2], &row[4]], [&radius.to_string(), &height.to_string(), statuses[at]]);
        match at {
            0 | 1 => assert!(row[3].is_empty() && row[5].contains("at least 1 cm"), "{row:?}"),
            _ => assert_close(row[3].parse().unwrap(), 2.0 * PI * radius * (radius + height), 1e-11),
        }
    }
    assert!(rows.len() == 7 && rows[4][5] == "fails stands" && run.said.contains("2 of 6 variants"), "{rows:?}");
}

#[test]
fn values_that_are_set_together_all_hold_and_are_one_step() {
    let mut tin = Subject::open(&tin().read("tin.ron").unwrap());
    let before = tin.fix("radius").text();
    tin.apply(Command::Vary(vec![("volume".into(), 100.0 * PI), ("radius".into(), 5.0)]))
        .has(&[("height", 4.0), ("radius", 5.0)]);
    assert_eq!((tin.refusal("radius", 4), tin.apply(Command::Undo).text()), (vec!["radius".into()], before.clone()));
    assert!(tin.0.apply(Command::Vary(vec![("height".into(), 20.0), ("radius".into(), 50.0)])).is_err());
    assert_eq!(tin.has(&[("height", 10.0)]).text(), before);
}

#[test]
fn a_table_is_read_however_a_spreadsheet_has_saved_it() {
    let desk = tin();
    let study = |bytes: &[u8]| {
        std::fs::write(desk.0.path().join("in.csv"), bytes).unwrap();
        desk.run("study tin.ron --table in.csv --measure volume")
    };
    let plain = "name,radius,height\nsüß,2.5,4\n=1+1,2,\n";
    let first = study(plain.as_bytes()).out;
    let rows = rows(&first);
    assert_eq!([&rows[1][..3], &rows[2][..3]], [["süß", "2.5", "4"], ["'=1+1", "2", ""]]);
    assert_close(rows[1][3].parse().unwrap(), 25.0 * PI, 1e-11);
    assert_close(rows[2][3].parse().unwrap(), 40.0 * PI, 1e-11);
    let utf16: Vec<u8> =
        "\u{feff}name\tradius\theight\r\nsüß\t2.5\t4\r\n=1+1\t2\t".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let others: [&[u8]; 4] = [
        b"sep=;\r\nTins for 2026;;\r\n;;\r\nName;Radius (mm);Height\r\ns\xfc\xdf;25;4,0\r\n\r\n=1+1;20;\r\n",
        "\u{feff}\"name\", radius [cm] ,height,\nsüß,\"2,5\",40 mm,\n=1+1,1+1".as_bytes(),
        &utf16,
        b"name;radius;height\rs\xfc\xdf;2,5;4\r=1+1;2",
    ];
    others.into_iter().for_each(|bytes| assert_eq!(study(bytes).out, first, "{}", study(bytes).said));
    let mistakes = [
        ("radius,heigth\n1,2", "in.csv:1: unknown name \"heigth\"; did you mean \"height\"?"),
        ("radius,height\n\n1,2\n2,5,4", "in.csv:4: `4` is under no heading"),
        ("radius\n2 kg", "in.csv:2: "),
        ("radius,radius\n1,2", "two columns"),
        ("radius,height", "no rows"),
        ("", "empty"),
    ];
    for (text, cause) in mistakes {
        let run = study(text.as_bytes());
        assert!(run.status == 2 && run.said.contains(cause), "{}", run.said);
    }
}

#[test]
fn the_least_sheet_for_a_litre_is_as_high_as_it_is_wide() {
    let desk = tin();
    let radius = (500.0 / PI).cbrt();
    for flags in
        ["--vary radius --vary height --limit \"volume >= 1 l\"", "--set volume=1000 --fix volume --vary radius=2..9"]
    {
        let report = desk.run(&format!("optimize tin.ron {flags} --minimize sheet --json -o best.ron")).json();
        assert_close(report["params"]["sheet"]["value"].as_f64().unwrap(), 6.0 * PI * radius * radius, 1e-3);
        let best = Subject::open(&desk.read("best.ron").unwrap());
        assert_close(best.value("height"), 2.0 * best.value("radius"), 0.03);
        assert!(best.value("volume") >= 1000.0 - 1e-5);
    }
    let report = desk.run("optimize tin.ron --maximize volume --vary radius=1..25:13 --vary height --json").json();
    assert_close(report["params"]["volume"]["value"].as_f64().unwrap(), PI * 19.0 * 19.0 * 30.0, 1e-9);
    let run =
        desk.run("optimize tin.ron --minimize sheet --vary radius --limit \"volume >= 1 m^3\" --budget 40 -o none.ron");
    assert!(
        run.status == 1 && run.said.contains("none of 40 variants") && desk.read("none.ron").is_none(),
        "{}",
        run.said
    );
}

#[test]
fn the_lightest_wingbox_has_no_margin_to_spare() {
    let flags =
        "--minimize mass --vary skin --vary box.stringers=3..9:7 --limit \"margin >= 0\" --limit \"yield_margin >= 0\"";
    let (desk, start) = (Desk::new(), Subject::shipped("wingbox"));
    let report = desk.run(&format!("optimize scenes/wingbox.ron {flags} --json")).json();
    let value = |name: &str| report["params"][name]["value"].as_f64().unwrap();
    assert!(
        (0.0..0.01).contains(&value("margin")) && report["failing"].as_array().unwrap().is_empty(),
        "{}",
        value("margin")
    );
    // For each number of stringers, the thinnest skin that holds is found by solving backwards.
    let lightest = (3..=9)
        .map(|count| start.clone().fix("load").set("box.stringers", count).set("bay[0].margin", 0).value("mass"));
    assert_close(value("mass"), lightest.fold(f64::MAX, f64::min), 1e-3);
}

#[test]
fn mistakes_are_told_before_anything_is_tried() {
    let cases = [
        ("study tin.ron", "--vary"),
        ("study tin.ron --vary volume", "lacks a min or a max"),
        ("study tin.ron --vary radius=3", "write it like"),
        ("study tin.ron --vary radius:0", "whole number"),
        ("study tin.ron --vary radius=1..2kg", "a mass"),
        ("study tin.ron --vary radius --vary radius", "varied twice"),
        ("study tin.ron --vary radius:2000 --vary height:2000", "at most"),
        ("study tin.ron --vary radius --measure shet", "did you mean"),
        ("study tin.ron --vary radius -o tin.ron", "must be .csv"),
        ("study scenes/wingbox.ron --vary margin=0..1", "read off the model"),
        ("optimize tin.ron --minimize sheet --vary radius --limit volume=1l", "needs <= or >="),
    ];
    let desk = tin();
    for (line, cause) in cases {
        let run = desk.run(line);
        assert!(run.status == 2 && run.said.contains(cause), "{line}: {}", run.said);
    }
}
