//! The report for people: what changed, and what gave way.

use maquette::model::{Model, Reason, readable, readable_place, some_of};

use super::difference::Difference;
use super::session::Session;

pub fn report(session: &Session) -> String {
    let model = &session.model;
    let mut lines = vec![loading(session)];
    let edited = Vec::from_iter(session.start.changes(model, &session.set).iter().map(row));
    let moved = session.start.moved(model);
    if edited.is_empty() && moved.is_empty() {
        lines.extend(lines[0].is_empty().then(|| "Nothing changed.".to_owned()));
        lines.extend(model.parameters().next().map(|_| "The parameters are:".to_owned()));
        lines.push(columns(
            model.parameters().map(|id| vec![model.path(id).to_owned(), model.parameter(id).readable()]).collect(),
        ));
    } else {
        lines.extend((!lines[0].is_empty()).then(|| "By the edits:".to_owned()));
        lines.push(columns(edited));
        lines.extend((!moved.is_empty()).then(|| format!("Moved: {}", some_of(moved))));
    }
    lines.extend(session.shortfalls.iter().map(|reason| format!("{reason}.")));
    lines.extend(warnings(model));
    for (name, path) in &session.traces {
        lines.push(format!("Trace of {name}:"));
        lines.push(columns(path.iter().map(|at| readable_place(at)).collect()));
    }
    lines.retain(|line| !line.is_empty());
    lines.join("\n")
}

/// The soft constraints that were dropped, the checks that fail, and the faces that are named but gone.
pub fn warnings(model: &Model) -> Vec<String> {
    let dropped =
        model.dropped().into_iter().map(|id| format!("Dropped: {}: {}", model.path(id), model.constraint(id).written));
    let failing =
        model.failing().into_iter().map(|id| format!("Fails: {}: {}", model.path(id), model.constraint(id).written));
    dropped
        .chain(failing)
        .chain(
            model
                .vanished()
                .into_iter()
                .map(|face| format!("Vanished: the face {face}. What names it still uses its plane.")),
        )
        .collect()
}

/// What had to change for the file to hold; empty if nothing did.
pub fn loading(session: &Session) -> String {
    let rows = session.loading.iter().map(row);
    let moved = (!session.mended.is_empty()).then(|| format!("Moved: {}", some_of(session.mended.clone())));
    let lines: Vec<String> =
        Some(columns(rows.collect())).filter(|rows| !rows.is_empty()).into_iter().chain(moved).collect();
    if lines.is_empty() { String::new() } else { format!("On loading:\n{}", lines.join("\n")) }
}

pub fn columns(rows: Vec<Vec<String>>) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    // A width in a format string could not be as large as a formula may be long.
    let padded = |(cell, width): (&String, &usize)| format!("  {cell}{}", " ".repeat(width - cell.chars().count()));
    let line = |row: &Vec<String>| String::from_iter(row.iter().zip(&widths).map(padded));
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

fn row(Difference { path, unit, values, reason }: &Difference) -> Vec<String> {
    let [from, to] = values.map(|value| readable(value, unit));
    let reason = match reason {
        Reason::Set => "set",
        Reason::GaveWay => "gave way",
        _ => "measured",
    };
    vec![path.clone(), from, "->".to_owned(), to, reason.to_owned()]
}
