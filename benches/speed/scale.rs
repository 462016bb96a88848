//! Large models, through `maquette::model` as the editor and the command line use it.

use maquette::model::scene::Constraint;
use maquette::model::{Amendment, Command, Model};
use nalgebra::{Point3, Rotation3, Vector3};

use crate::texts::{open, rectangles, truss};
use crate::timing::{percentile, print_header, short, shown, timed, typical, verdict};

/// Has this program do one piece of work, whose memory can then be told from all else.
pub const ERRAND: &str = "MAQUETTE_BENCH_ERRAND";

/// What was measured, the goal, and whether that is met.
type Row = (String, &'static str, bool);
type Measurement = fn() -> Row;

pub fn print(wanted: &str) {
    let rows: [(_, Measurement); _] = [
        ("Load, analyse and solve a truss of 100,000 points", large_truss),
        ("Load 10,000 dimensioned rectangles", many_rectangles),
        ("A step on one of them", one_of_many),
        ("First frame of a drag, 10,000 objects", first_frame),
        ("Add one constraint to 4,000 in 667 rectangles, and diagnose", || {
            one_more_constraint(&rectangles(667), ["r0.b", "r1.a"])
        }),
        ("Add one constraint to 4,000 in one truss, and diagnose", || {
            one_more_constraint(&truss(2002, 1), ["p1", "x_axis"])
        }),
        ("An undo step, among 10 and 1,000 rectangles", undo_step),
    ];
    print_header(&["Scale", "Measured", "Goal"]);
    for (title, measure) in rows.into_iter().filter(|row| row.0.contains(wanted)) {
        let (measured, goal, is_met) = measure();
        println!("| {title} | {measured} | {goal}, {} |", verdict(is_met));
    }
}

fn errand(name: &str, count: usize) -> Vec<f64> {
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    serde_json::from_slice(&command.env(ERRAND, format!("{name} {count}")).output().unwrap().stdout).unwrap()
}

pub fn run_errand(errand: &str) {
    let (name, count) = errand.split_once(' ').unwrap();
    let figures = if name == "truss" { solve_truss } else { fill_history };
    println!("{:?}", figures(count.parse().unwrap()));
}

/// A line of Linux's account of this process.
fn bytes(key: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(key)?.trim().strip_suffix(" kB")?.parse().ok());
    kilobytes.unwrap_or(f64::NAN) * 1024.0
}

fn place(model: &Model, name: &str) -> Point3<f64> {
    model.net().position(model.find_thing(name).unwrap()).unwrap()
}

fn solve_truss(count: usize) -> Vec<f64> {
    let text = truss(count, 2);
    let (time, (model, freedoms)) = timed(|| {
        let mut model = open(&text);
        let freedoms = model.diagnose().freedoms;
        model.apply(Command::Set(model.find_parameter("first").unwrap(), "10.01".into())).unwrap();
        (model, freedoms)
    });
    let [second, last] = [1, count - 1].map(|at| place(&model, &format!("p{at}")));
    assert!(
        freedoms == 0
            && ((last - second).norm() / (5.0 * (count - 2) as f64) - 1.0).abs() < 1e-6
            && last.y.abs() > 50.0
    );
    vec![time, bytes("VmHWM:")]
}

fn large_truss() -> Row {
    let runs = [10_000, 100_000].map(|count| [(); 3].map(|()| errand("truss", count)));
    let [small, large] = runs.each_ref().map(|runs| percentile(&mut runs.each_ref().map(|run| run[0]), 0.5));
    let megabytes = runs[1][0][1] / 1e6;
    let measured = format!("{}, {megabytes:.0} MB, {}× 10,000", shown(large), short(large / small));
    (measured, "2 s, 500 MB, 15×", large < 2.0 && megabytes < 500.0 && large <= 15.0 * small)
}

fn many_rectangles() -> Row {
    let text = rectangles(10_000);
    let time = typical(|| timed(|| open(&text)).0);
    (shown(time), "1 s", time < 1.0)
}

fn one_of_many() -> Row {
    let [alone, among] = [1, 10_000].map(|count| {
        let mut model = open(&rectangles(count));
        let (width, mut step) = (model.find_parameter("r0.width").unwrap(), 0.0_f64);
        typical(|| {
            step += 0.1;
            let (time, ()) = timed(|| model.apply(Command::Slide(width, 40.0 + step.sin())).unwrap());
            assert!(((place(&model, "r0.c") - place(&model, "r0.d")).x - 40.0 - step.sin()).abs() < 1e-9);
            time
        })
    });
    (format!("{}, and {} alone", shown(among), shown(alone)), "2×", among <= 2.0 * alone)
}

/// The points of a truss and the lengths of its bars are the objects. All of it swings.
fn first_frame() -> Row {
    let mut model = open(&truss(3335, 1));
    let (end, start) = (model.find_thing("p3334").unwrap(), place(&model, "p3334"));
    let pointer = Rotation3::new(Vector3::z() * 1e-4) * start;
    let time = typical(|| {
        let (time, ()) = timed(|| {
            model.apply(Command::Grab(vec![end], start)).and_then(|()| model.apply(Command::Pull(pointer))).unwrap()
        });
        assert!((model.grip().unwrap() - pointer).norm() < 1e-3);
        model.apply(Command::Cancel).unwrap();
        time
    });
    (shown(time), "16 ms", time < 16e-3)
}

fn one_more_constraint(text: &str, [one, other]: [&str; 2]) -> Row {
    let (mut model, mut amendment) = (open(text), Amendment::new("Join"));
    amendment.put(&".joined".into(), Constraint::Distance(one.into(), other.into(), "8".into()));
    let time = typical(|| {
        let (amendment, before) = (Command::Amend(amendment.clone()), model.diagnose().freedoms);
        let (time, findings) = timed(|| model.apply(amendment).map(|()| model.diagnose()).unwrap());
        assert_eq!((findings.freedoms, findings.redundancies.len()), (before - 1, 0));
        model.apply(Command::Undo).unwrap();
        time
    });
    (shown(time), "16 ms", time < 16e-3)
}

fn fill_history(count: usize) -> Vec<f64> {
    const EDITS: usize = 1000;
    const COPIES: usize = 10;
    let mut model = open(&rectangles(count));
    let width = model.find_parameter("r0.width").unwrap();
    let mut kept = Vec::new();
    let mut size = |model: &Model| {
        let before = bytes("VmRSS:");
        kept.extend(std::iter::repeat_with(|| model.clone()).take(COPIES));
        (bytes("VmRSS:") - before) / COPIES as f64
    };
    // The first copies use up what loading has freed.
    let before = [(); 2].map(|()| size(&model))[1];
    (0..EDITS).for_each(|at| model.apply(Command::Set(width, (41 + at % 2).to_string().into())).unwrap());
    vec![(size(&model) - before) / EDITS as f64]
}

fn undo_step() -> Row {
    let [small, large] = [10, 1000].map(|count| errand("history", count)[0]);
    (format!("{small:.0} and {large:.0} bytes"), "no more in a larger model", large <= 2.0 * small)
}
