//! The other solvers. Each step starts from the last result, and a crank or drag is given to them as a fixed point.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::linkages::{Linkage, Place};
use crate::steps::Run;

/// It has no points in space.
#[cfg(feature = "peers")]
pub fn ezpz(linkage: &Linkage) -> Option<Run> {
    use ezpz::datatypes::inputs::DatumPoint;
    use ezpz::{Config, Constraint, ConstraintRequest};

    let (mut points, point) =
        (linkage.points.clone(), |at: usize| DatumPoint::new_xy(2 * at as u32, 2 * at as u32 + 1));
    let step = |step: usize| {
        let bars = bars(linkage, step).map(|([a, b], length)| Constraint::Distance(point(a), point(b), length));
        let pins = pins(linkage, step)
            .flat_map(|(at, place)| [0, 1].map(|axis| Constraint::Fixed((2 * at + axis) as u32, place[axis])));
        let requests = Vec::from_iter(bars.chain(pins).map(ConstraintRequest::highest_priority));
        let guesses = (0..).zip(points.iter().flat_map(|at| [at.x, at.y])).collect();
        let (time, outcome) = crate::timing::timed(|| ezpz::solve(&requests, guesses, Config::default()).unwrap());
        points = outcome.final_values().chunks(2).map(|at| Place::new(at[0], at[1], 0.0)).collect();
        (time, points.clone())
    };
    linkage.is_flat.then(|| (1..=linkage.steps).map(step).collect())
}

#[cfg(not(feature = "peers"))]
pub fn ezpz(_: &Linkage) -> Option<Run> {
    None
}

/// `SLVS_PYTHON` names a Python that has the package `slvs`.
pub fn solvespace(linkage: &Linkage) -> Option<Run> {
    let mut command = Command::new(std::env::var_os("SLVS_PYTHON")?);
    command.args(["-c", include_str!("solvespace.py")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let step = |step| {
        let pins = Vec::from_iter(pins(linkage, step).map(|(at, place)| (at, place.data.0[0])));
        json!({"pins": pins, "bars": Vec::from_iter(bars(linkage, step))})
    };
    let points = Vec::from_iter(linkage.points.iter().map(|place| place.data.0[0]));
    let task =
        json!({"is_flat": linkage.is_flat, "points": points, "steps": Vec::from_iter((1..=linkage.steps).map(step))});
    let mut python = command.spawn().unwrap();
    python.stdin.take().unwrap().write_all(task.to_string().as_bytes()).unwrap();
    let run: Option<Vec<(f64, Vec<[f64; 3]>)>> =
        serde_json::from_slice(&python.wait_with_output().unwrap().stdout).unwrap();
    Some(run?.into_iter().map(|(time, points)| (time, points.into_iter().map(Place::from).collect())).collect())
}

fn pins(linkage: &Linkage, step: usize) -> impl Iterator<Item = (usize, Place)> {
    (0..linkage.fixed).map(|at| (at, linkage.points[at])).chain(linkage.pin(step))
}

/// Without those between fixed points, which would be redundant.
fn bars(linkage: &Linkage, step: usize) -> impl Iterator<Item = ([usize; 2], f64)> {
    let is_pinned = move |at: usize| at < linkage.fixed || linkage.pin(step).is_some_and(|pin| pin.0 == at);
    let loose = linkage.bars.iter().enumerate().filter(move |(_, ends)| !ends.iter().all(|&end| is_pinned(end)));
    loose.map(move |(bar, &ends)| (ends, linkage.length(bar, step)))
}
