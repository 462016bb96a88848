//! Plans as Rust, compiled and compared with the solver.

use std::fmt::Write;
use std::process::Command as Process;

use maquette::format::plan_as_rust;
use maquette::model::scene::{Geometry, Scene};
use maquette::model::{Command, Model};
use maquette::solver::Pose;

use super::{assert_close, mechanism};
use crate::support::models::{FourBar, truss};
use crate::support::{Desk, Draft, Subject};

/// A program that calls the plans of several models, and the numbers that it should print in each line.
#[derive(Default)]
struct Program {
    modules: String,
    calls: String,
    wanted: Vec<(String, Option<Vec<f64>>)>,
}

/// What stands between the backticks of the lines that start so.
fn named<'a>(code: &'a str, start: &'a str, position: usize) -> impl Iterator<Item = &'a str> {
    let own = code.lines().take_while(|line| !line.starts_with("mod geometry"));
    own.filter(move |line| line.starts_with(start)).filter_map(move |line| line.split('`').nth(position))
}

impl Program {
    /// Has a plan called with other values for one parameter, which the solver goes to one after another.
    fn add(&mut self, title: &str, mut subject: Subject, leader: &str, values: &[f64]) {
        let (id, module) = (subject.0.find_parameter(leader).unwrap(), format!("plan{}", self.wanted.len()));
        let code = plan_as_rust(&subject.0, Some(id)).unwrap_or_else(|error| panic!("{title}: {error}"));
        writeln!(self.modules, "mod {module} {{ {code} }}").unwrap();
        for &value in values {
            let is_solved = subject.0.apply(Command::Retype(id, value.to_string().into())).is_ok();
            let arguments = named(&code, "/// - ", 3)
                .map(|path| format!("{:?}", if path == leader { value } else { subject.value(path) }));
            writeln!(self.calls, "println!(\"{{:?}}\", {module}::solve({}));", Vec::from_iter(arguments).join(", "))
                .unwrap();
            let numbers = named(&code, "    /// `", 1).flat_map(|path| numbers_of(&subject, path));
            self.wanted.push((format!("{title} at {value}"), is_solved.then(|| numbers.collect())));
        }
    }

    fn check(&self) {
        let desk = Desk::new();
        desk.write("main.rs", &format!("#![allow(dead_code)]\n{}fn main() {{\n{}}}", self.modules, self.calls));
        let mut rustc = Process::new(std::env::var("RUSTC").unwrap_or("rustc".into()));
        let built = rustc.args(["--edition=2021", "-Dwarnings", "main.rs"]).current_dir(&desk.0).output().unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        let out = String::from_utf8(Process::new(desk.0.path().join("main")).output().unwrap().stdout).unwrap();
        assert_eq!(out.lines().count(), self.wanted.len());
        for (line, (title, wanted)) in out.lines().zip(&self.wanted) {
            eprintln!("{title}: {line} against {wanted:?}");
            let got = Vec::from_iter(line.split([' ', ',', '[', ']']).filter_map(|word| word.parse::<f64>().ok()));
            assert_eq!((line != "None").then_some(got.len()), wanted.as_ref().map(Vec::len));
            for (got, want) in got.into_iter().zip(wanted.iter().flatten()) {
                // The code cannot count whole turns.
                assert_close(
                    if title.contains("angle") { got - ((got - want) / 360.0).round() * 360.0 } else { got },
                    *want,
                    1e-6,
                );
            }
        }
    }
}

fn numbers_of(subject: &Subject, path: &str) -> Vec<f64> {
    let (Ok(thing), net) = (subject.0.find_thing(path), subject.0.net()) else { return vec![subject.value(path)] };
    match net.local_pose(thing) {
        Pose::Point(at) => at.iter().copied().take(if net.sketch_of(thing).is_some() { 2 } else { 3 }).collect(),
        Pose::Plane(frame) => frame.normal.iter().copied().chain([frame.normal.dot(&frame.origin.coords)]).collect(),
        other => panic!("{path} is {}", other.noun()),
    }
}

#[test]
fn mechanisms_and_buildings_come_out_as_the_solver_has_them() {
    let (mut program, round) = (Program::default(), Vec::from_iter((0..12).map(|step| 100.0 + 37.0 * f64::from(step))));
    for (name, drive) in
        [("coupler_curve", "crank.angle"), ("jansen_leg", "crank.angle"), ("spherical_four_bar", "angle")]
    {
        program.add(&format!("{name} by its angle"), mechanism(name), drive, &round);
    }
    program.add("gears", mechanism("gear_train"), "gears.angle", &[50.0, -120.0, 900.0]);
    program.add(
        "rocker",
        FourBar { ground: 100.0, arm: 60.0, coupler: 50.0, rocker: 40.0 }.draft(30.0).open(),
        "crank",
        &[-60.0, 70.0],
    );
    program.add("truss", truss(12).open(), "chord", &[3.0, 19.0, 25.0]);
    program.add("lean-to", Subject::shipped("lean_to"), "depth", &[2000.0, 4100.0, -5.0]);
    program.add("lean-to, backwards", Subject::shipped("lean_to"), "pitch", &[9.0, 20.0]);
    program.check();
}

#[test]
fn every_operation_is_undone_on_its_branch() {
    let mut program = Program::default();
    for (formula, x) in [
        ("-x + 3", 2.0),
        ("2 / (7 - x)", 9.0),
        ("(x - 1) / 4 * 3", 2.0),
        ("sqrt(x)", 2.0),
        ("abs(x)", -2.0),
        ("x^2", -2.0),
        ("x^3", -2.0),
        ("2^x", 2.0),
        ("sin(x)", 2.5),
        ("sin(x)", -7.0),
        ("cos(x)", 4.0),
        ("cos(x)", -5.0),
        ("tan(x)", 4.0),
        ("asin(x) / (1 rad)", 0.3),
        ("acos(x) / (1 rad)", 0.3),
        ("atan(x) / (1 rad)", 0.3),
        ("atan2(x, 2) / (1 rad)", 0.3),
        ("atan2(2, x) / (1 rad)", -0.3),
        ("x + min(k, 1) + max(k, 1) + floor(k) - ceil(k)", 1.0),
    ] {
        // Names that Rust has for itself.
        let draft = Draft::space().param("k", "2.5").measure("type", "0").param("x", &x.to_string());
        let subject = draft.measure("sphere", "type * 2").hold(&format!("Equation('type = {formula}')")).open();
        program.add(formula, subject.clone(), "type", &[subject.value("type") * 1.05]);
        program.add(formula, subject, "x", &[x * 1.05]);
    }
    program.check();
}

/// One thing of each case is free, and the others are fixed.
#[test]
fn every_kind_of_constraint_is_constructed_as_the_solver_does_it() {
    let (mut program, mut count) = (Program::default(), 0);
    for case in crate::constraints::cases().filter(|case| case.scene.model.params.contains_key("size")) {
        for free in case.scene.model.geometry.keys() {
            let mut scene: Scene = case.scene.clone();
            for (name, geometry) in &mut scene.model.geometry {
                use Geometry::{Direction, Line, Line2, Plane, Point, Point2};
                if let Point { fixed, .. }
                | Point2 { fixed, .. }
                | Direction { fixed, .. }
                | Line { fixed, .. }
                | Line2 { fixed, .. }
                | Plane { fixed, .. } = geometry
                {
                    *fixed = name != free;
                }
            }
            let subject = Subject(Model::new(scene).unwrap());
            let (size, leader) = (subject.value("size"), subject.0.find_parameter("size").ok());
            // What is free slides a little differently in one leap than in many steps.
            if plan_as_rust(&subject.0, leader).is_ok() && subject.clone().try_set("size", size * 1.0001).is_ok() {
                program.add(&format!("{} with {free} free", case.title), subject, "size", &[size * 1.00001]);
                count += 1;
            }
        }
    }
    assert!(count > 60, "only {count} plans");
    program.check();
}

#[test]
fn a_plan_with_a_loop_or_a_condition_gets_a_message() {
    let desk = Desk::new();
    for (scene, words) in
        [("six_bar", "it has a loop: iterate for"), ("stewart_platform", "loop"), ("geneva_counter", "conditional")]
    {
        let run = desk.run(&format!("plan scenes/mechanisms/{scene}.ron --emit rust"));
        assert!(run.status == 1 && run.out.is_empty() && run.said.contains(words), "{}", run.said);
    }
    assert!(
        desk.run("plan scenes/four_bar.ron --emit rust").out.contains("pub fn solve(crank: f64) -> Option<Pose> {")
    );
    assert!(desk.run("plan scenes/lean_to.ron --set pitch=12 --emit rust").out.contains("pub fn solve(pitch: f64, "));
    assert_eq!(desk.run("plan scenes/four_bar.ron --emit cobol").status, 2);
}
