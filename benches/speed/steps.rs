//! One step of an edit, against other solvers.

use crate::linkages::{Edit, Linkage, Place};
use crate::timing::{fastest, print_header, short, shown, verdict};
use crate::{floor, ours, peers};

/// The time that each step took, and the points after it.
pub type Run = Vec<(f64, Vec<Place>)>;

/// Goes through the steps, or at least the first few if it is slow. `None` if it does not take the model.
type Solver = fn(&Linkage) -> Option<Run>;

const SOLVERS: [(&str, Solver); 4] =
    [("Maquette", ours::run), ("ezpz", peers::ezpz), ("SolveSpace", peers::solvespace), ("floor", floor::run)];

pub fn print(wanted: &str) {
    let (ezpz, solvespace) = (1, 2);
    let rows = [
        ("Four-bar, 1°", Linkage::four_bar(), ezpz, 30.0),
        ("Jansen's leg, 1°", Linkage::jansen(), ezpz, 20.0),
        ("Truss of 1,000 points", Linkage::truss(1000), ezpz, 100.0),
        ("Truss of 10,000 points", Linkage::truss(10_000), ezpz, 100.0),
        ("Chain of 1,000 bars", Linkage::chain(1000), ezpz, 50.0),
        ("Tetrahelix of 100 points", Linkage::tetrahelix(100), solvespace, 500.0),
        ("Stewart platform", Linkage::stewart(), solvespace, 10.0),
        ("Braced grid of 400 joints", Linkage::grid(), ezpz, 3.0),
    ];
    print_header(&["One step", "Maquette", "ezpz", "SolveSpace", "Floor", "Ratio", "Goal"]);
    for (title, linkage, peer, goal) in rows.into_iter().filter(|row| row.0.contains(wanted)) {
        let reference = ours::run(&linkage).unwrap();
        // They take turns, so that all meet the machine in the same moods.
        let rounds = [(); 3].map(|()| SOLVERS.map(|solver| time(solver, &linkage, &reference)));
        let times = [0, 1, 2, 3].map(|at| rounds.iter().filter_map(|round| round[at]).reduce(f64::min));
        let (own, cells) = (times[0].unwrap(), times.map(|time| time.map_or(String::new(), shown)));
        let (mut ratio, mut aim) = (String::new(), format!("{goal}× {}", SOLVERS[peer].0));
        if let Some(theirs) = times[peer] {
            (ratio, aim) = (format!("{}×", short(theirs / own)), format!("{aim}, {}", verdict(theirs / own >= goal)));
        }
        if let Some(floor) = times[3].filter(|_| linkage.points.len() == 1000) {
            ratio += &format!("; {}× the floor", short(own / floor));
            aim += &format!("; 3× the floor, {}", verdict(own / floor <= 3.0));
        }
        println!("| {title} | {} | {ratio} | {aim} |", cells.join(" | "));
    }
}

/// Every result must hold, and where the model has no freedom, be ours.
fn time((name, solver): (&str, Solver), linkage: &Linkage, reference: &Run) -> Option<f64> {
    let mean = |run: Run| {
        for (at, ((_, points), (_, ours))) in run.iter().zip(reference).enumerate() {
            linkage.check(name, points, at + 1);
            let is_near = |(a, b): (&Place, &Place)| (a - b).norm() <= 1e-3 * (b.norm() + 1.0);
            assert!(matches!(linkage.edit, Edit::Drag) || points.iter().zip(ours).all(is_near), "{name} is elsewhere");
        }
        run.iter().map(|step| step.0).sum::<f64>() / run.len() as f64
    };
    let mut first = Some(solver(linkage)?);
    Some(fastest(|| mean(first.take().or_else(|| solver(linkage)).unwrap())))
}
