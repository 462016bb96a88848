//! The `maquette` program.

use serde_json::{Value, json};

use crate::support::models::{pitch, truss};
use crate::support::{Desk, Subject, assert_near, files_below, in_project};

#[test]
fn the_report_has_the_keys_that_programs_rely_on() {
    let report = Desk::new().run("solve scenes/lean_to.ron --set \"front_height=2 m\" --json").json();
    assert_eq!(
        (&report["status"], &report["conflicts"], &report["gave_way"]),
        (&json!("solved"), &json!([]), &json!(["pitch"]))
    );
    assert_eq!(report["params"]["front_height"], json!({"value": 2000.0, "unit": "mm"}));
    assert_near(report["params"]["pitch"]["value"].as_f64().unwrap(), pitch(3000.0, 2000.0, 3000.0));
    assert_eq!(report["points"]["eave"], json!([3000.0, -2000.0, 2000.0]));
    assert_eq!(report["planes"]["left"], json!({"normal": [0.0, -1.0, 0.0], "offset": 2000.0}));
    assert_near(report["solids"]["glazing"]["volume"].as_f64().unwrap(), 4000.0 * 3000.0 * 2500.0);
    assert_eq!(report["solids"]["house.wall"]["faces"], 6);
}

#[test]
fn the_table_says_what_was_set_and_what_gave_way() {
    let out = Desk::new().run("solve scenes/lean_to.ron --fix pitch --set front_height=2000").out;
    let rows: Vec<Vec<&str>> = out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows[0], ["front_height", "2200", "mm", "->", "2000", "mm", "set"]);
    assert_eq!(rows[1], ["back_height", "3000", "mm", "->", "2800", "mm", "gave", "way"]);
}

#[test]
fn edits_apply_in_the_order_given() {
    let depth = |edits: &str| {
        Desk::new().run(&format!("solve scenes/lean_to.ron {edits} --json")).json()["params"]["depth"]["value"].clone()
    };
    assert_eq!(depth("--current . --drag front=3600,0,0"), 3600.0);
    assert_eq!(depth("--drag front=3600,0,0 --current ."), 3000.0);
    assert_eq!(depth("--fix depth --free depth --set depth=3100 --fix depth"), 3100.0);
}

#[test]
fn steps_are_traced() {
    let report =
        Desk::new().run("solve scenes/four_bar.ron --set crank=0 --trace pin --steps 4 --set crank=360 --json").json();
    let rounded = |at: &Value| {
        at.as_array().unwrap().iter().map(|value| value.as_f64().unwrap().round() as i32).collect::<Vec<_>>()
    };
    assert_eq!(
        report["traces"]["pin"].as_array().unwrap().iter().map(rounded).collect::<Vec<_>>(),
        [[0, 30], [-30, 0], [0, -30], [30, 0]]
    );
}

#[test]
fn saving_twice_gives_the_same_bytes_and_keeps_comments() {
    let desk = Desk::new();
    let edited = desk.run("solve scenes/lean_to.ron --set depth=3333.3 -o first.ron --json").json();
    let reloaded = desk.run("solve first.ron -o second.ron --json").json();
    assert_eq!(desk.read("first.ron"), desk.read("second.ron"));
    assert!(
        desk.read("second.ron").unwrap().contains("// The front, the two sides and the roof.\n            \"glass\"")
    );
    assert_near(
        reloaded["params"]["pitch"]["value"].as_f64().unwrap(),
        edited["params"]["pitch"]["value"].as_f64().unwrap(),
    );
}

#[test]
fn a_refusal_has_status_one_and_writes_nothing() {
    let desk = Desk::new();
    let before = desk.read("scenes/lean_to.ron");
    let run = desk.run("solve scenes/lean_to.ron --steps 9 --set pitch=2 -o scenes/lean_to.ron --json");
    assert_eq!(
        (run.status, &run.json()["status"], &run.json()["conflicts"]),
        (1, &json!("refused"), &json!([["pitch"]]))
    );
    assert_near(run.json()["params"]["pitch"]["value"].as_f64().unwrap(), pitch(3000.0, 2200.0, 3000.0));
    assert!(run.said.contains("scenes/lean_to.ron:12") && run.said.contains("at least 5 deg"), "{}", run.said);
    assert_eq!(desk.read("scenes/lean_to.ron"), before);
}

#[test]
fn a_conflict_or_a_broken_solid_has_status_one_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("conflict.ron", &truss(3).bar("p2", "p0", 31).text().replace("\"10 mm\",", "\"10 mm\", fixed: true"));
    desk.write("open.ron", &Subject::shipped("lean_to").text().replace(", \"roof\"])", "])"));
    for (file, cause) in [("conflict.ron", "cannot hold together"), ("open.ron", "glazing cannot be built")] {
        let run = desk.run(&format!("solve {file} -o out.ron --json"));
        assert_eq!((run.status, &run.json()["status"], desk.read("out.ron")), (1, &json!("conflict"), None));
        assert!(run.said.contains(cause), "{}", run.said);
    }
}

#[test]
fn bad_input_has_status_two_and_a_reason() {
    let desk = Desk::new();
    let lines = [
        ("chek scenes/four_bar.ron", "similar subcommand"),
        ("solve scenes/four_bar.ron -o out.STL", "not .stl"),
        ("export scenes/bracket.ron -o out.ron", "must be one of .step"),
        ("export scenes/four_bar.ron -o out.stl", "no solids"),
        ("solve missing.ron", "missing.ron"),
        ("solve scenes/lean_to.ron --set dept=1 -o out.ron", "did you mean \"depth\""),
        ("solve scenes/lean_to.ron --set \"depth=3 kg\" -o out.ron", "a mass"),
        ("solve scenes/lean_to.ron --set depth", "depth=3500"),
        ("solve scenes/lean_to.ron --drag front=1,2", "X,Y,Z"),
        ("solve scenes/lean_to.ron --drag depth=1,2,3", "not geometry"),
        ("solve scenes/lean_to.ron --trace roof", "not a point"),
        ("solve scenes/lean_to.ron --current eave", "neither"),
        ("solve scenes/lean_to.ron --fix xy", "built in"),
        ("solve scenes/lean_to.ron --steps 0", "whole number"),
        ("solve scenes/lean_to.ron -o nowhere/out.ron", "nowhere"),
        ("solutions scenes/four_bar.ron --off drive", "1 freedom"),
        ("solutions scenes/four_bar.ron --pick 5 -o out.ron", "4 solutions"),
    ];
    for (line, cause) in lines {
        let run = desk.run(line);
        assert!(run.status == 2 && run.said.contains(cause) && desk.read("out.ron").is_none(), "{line}: {}", run.said);
    }
}

#[test]
fn check_reports_freedoms_and_redundancies() {
    let desk = Desk::new();
    desk.write("loose.ron", &truss(3).bar("p2", "p1", 10).point("loose", [1.0, 1.0, 0.0].into()).text());
    let report = desk.run("check loose.ron --json").json();
    assert_eq!(
        (&report["dof"], &report["movable"], &report["redundant"]),
        (&json!(2), &json!({"loose": 2}), &json!([["p1_p2", "p2_p1"]]))
    );
    assert!(desk.run("check loose.ron").out.contains("p2 and p1 are 10 apart"));
}

#[test]
fn check_and_solve_say_what_loading_changed() {
    let desk = Desk::new();
    desk.write("long.ron", &truss(3).text().replace("10 mm", "25 mm"));
    for verb in ["check", "solve"] {
        assert!(
            desk.run(&format!("{verb} long.ron"))
                .out
                .starts_with("On loading:\n  chord  25 mm  ->  20 mm  gave way\nMoved: p2")
        );
    }
}

#[test]
fn a_picked_solution_stays_that_one() {
    let desk = Desk::new();
    let all = desk.run("solutions scenes/hexagon.ron --pick 7 -o seventh.ron --json").json();
    assert_eq!((all["solutions"].as_array().unwrap().len(), &all["complete"]), (16, &json!(false)));
    let reloaded = desk.run("solve seventh.ron --json").json();
    assert_near(reloaded["points"]["e"][0].as_f64().unwrap(), all["solutions"][6]["points"]["e"][0].as_f64().unwrap());
    assert!(desk.run("solutions scenes/hexagon.ron --cap 3").out.contains("3 solutions. There are more"));
}

#[test]
fn only_results_are_reported_and_exported() {
    let desk = Desk::new();
    let report = desk.run("solve scenes/bracket.ron --set width=50 --json").json();
    let volume = 50.0 * (8.0 * 102.0 - 4.5) - std::f64::consts::PI * 36.0 * 8.0;
    assert_eq!(report["solids"].as_object().unwrap().keys().collect::<Vec<_>>(), ["bracket"]);
    assert!((report["solids"]["bracket"]["mass"].as_f64().unwrap() / (volume * 2.7e-6) - 1.0).abs() < 1e-4);

    assert_eq!(desk.run("export scenes/bracket.ron --set width=50 -o out.STL").status, 0);
    let bytes = std::fs::read(desk.0.path().join("out.STL")).unwrap();
    let tetrahedra = bytes[84..].chunks(50).map(|row| {
        let number = |at: usize| f64::from(f32::from_le_bytes(row[12 + 4 * at..][..4].try_into().unwrap()));
        nalgebra::Matrix3::from_iterator((0..9).map(number)).determinant() / 6.0
    });
    assert!((tetrahedra.sum::<f64>() / volume - 1.0).abs() < 1e-4);
}

#[test]
fn a_pointer_is_typed_like_any_other_length() {
    for place in ["3600,0,0", "3.6m,0,0", "3,6m;0;0"] {
        let report =
            Desk::new().run(&format!("solve scenes/lean_to.ron --current . --drag front={place} --json")).json();
        assert!((report["params"]["depth"]["value"].as_f64().unwrap() - 3600.0).abs() < 1e-9, "{place}");
    }
}

#[test]
fn plan_says_what_needs_iteration() {
    assert!(Desk::new().run("plan scenes/lean_to.ron --set depth=3500").out.contains("no iteration"));
    assert!(Desk::new().run("plan scenes/hexagon.ron").out.contains("a loop with 1 torn variable"));
}

#[test]
fn a_mode_holds_for_the_edits_after_it() {
    let desk = Desk::new();
    let modes = "modes: {\"same slope\": (fix: [\"pitch\"])},\n    model:";
    desk.write("moded.ron", &desk.read("scenes/lean_to.ron").unwrap().replacen("model:", modes, 1));
    let gave_way = |edits: &str| desk.run(&format!("solve moded.ron {edits} --json")).json()["gave_way"].clone();
    assert_eq!(gave_way("--mode \"same slope\" --set front_height=2000"), json!(["back_height"]));
    assert_eq!(gave_way("--set front_height=2000 --mode \"same slope\""), json!(["pitch"]));
    let run = desk.run("solve moded.ron --mode steep");
    assert!(run.status == 2 && run.said.contains("same slope"), "{}", run.said);
}

#[test]
fn the_examples_are_built_in() {
    let desk = Desk::new();
    let list = desk.run("example").out;
    assert_eq!(list.lines().count(), files_below(&in_project("scenes"), "ron").len());
    assert_eq!(desk.run("example jansen_leg -o leg.ron").status, 0);
    assert_eq!(desk.read("leg.ron"), std::fs::read_to_string(in_project("scenes/mechanisms/jansen_leg.ron")).ok());
    assert!(desk.run("example wingbx").said.contains("wingbox"));
}

#[test]
fn shells_are_told_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = Desk::new().run(&format!("completions {shell}")).out;
        assert!(["solutions", "drag-mode"].iter().all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
fn a_scene_is_not_saved_over_a_file_of_another_format() {
    for verb in ["solve", "solutions --pick 1", "optimize --vary brace --minimize brace"] {
        let outcome = Desk::new().run(&format!("{verb} scenes/hexagon.ron -o part.slvs"));
        assert!(outcome.status == 2 && outcome.said.contains("not .slvs"), "{}", outcome.said);
    }
}
