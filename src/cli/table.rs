//! The report for people: what changed, and what gave way.

use maquette::model::{Model, ParamId, Reason, readable, readable_place, some_of};
use maquette::solver::Pose;

use super::session::{Session, coordinates};

impl Session {
    /// The parameters that the edits changed, each with its value before them.
    pub fn changes(&self) -> Vec<(ParamId, f64, Reason)> {
        let changes = self.model.parameters().zip(&self.start.0).filter_map(|(id, &from)| {
            let param = self.model.parameter(id);
            let reason = match param.is_measure {
                _ if self.set.contains(&id) => Reason::Set,
                true => Reason::Followed,
                false => Reason::GaveWay,
            };
            ((param.value - from).abs() > 1e-9 * from.abs().max(1e-3)).then_some((id, from, reason))
        });
        changes.collect()
    }
}

pub fn report(session: &Session) -> String {
    let model = &session.model;
    let mut lines = vec![loading(session)];
    let edited = session
        .changes()
        .into_iter()
        .map(|(id, from, reason)| row(model, id, [from, model.parameter(id).value], reason));
    let (edited, moved): (Vec<_>, _) = (edited.collect(), moved(session));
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
    for (thing, path) in &session.traces {
        lines.push(format!("Trace of {}:", model.name_of(*thing)));
        lines.push(columns(path.iter().map(|at| readable_place(at)).collect()));
    }
    lines.retain(|line| !line.is_empty());
    lines.join("\n")
}

/// The soft constraints that were dropped, and the faces that are named but gone.
pub fn warnings(model: &Model) -> Vec<String> {
    let dropped =
        model.dropped().into_iter().map(|id| format!("Dropped: {}: {}", model.path(id), model.constraint(id).written));
    dropped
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
    let rows =
        session.loading.iter().map(|change| row(&session.model, change.id, [change.from, change.to], change.reason));
    let moved = session.mended.iter().map(|&id| session.model.path(id).to_owned());
    let moved = (!session.mended.is_empty()).then(|| format!("Moved: {}", some_of(moved.collect())));
    let lines: Vec<String> =
        Some(columns(rows.collect())).filter(|rows| !rows.is_empty()).into_iter().chain(moved).collect();
    if lines.is_empty() { String::new() } else { format!("On loading:\n{}", lines.join("\n")) }
}

pub fn columns(rows: Vec<Vec<String>>) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:width$}")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

/// The geometry that is not as it was in `poses`; points with their new coordinates.
pub fn differing(model: &Model, poses: &[Pose]) -> Vec<String> {
    let differing = model.geometries().zip(poses).filter_map(|(id, before)| {
        let now = model.geometry(id);
        let has_own_place =
            matches!(now.pose, Pose::Point(_) | Pose::Direction(_) | Pose::Line { .. } | Pose::Plane(_));
        let place = coordinates(model, now.thing).map(|at| readable_place(&at).join(", "));
        (has_own_place && before.differs(&now.pose))
            .then(|| format!("{}{}", model.path(id), place.map_or(String::new(), |at| format!(" ({at})"))))
    });
    differing.collect()
}

fn moved(session: &Session) -> Vec<String> {
    differing(&session.model, &session.start.1)
}

fn row(model: &Model, id: ParamId, values: [f64; 2], reason: Reason) -> Vec<String> {
    let [from, to] = values.map(|value| readable(value, model.parameter(id).unit));
    let reason = match reason {
        Reason::Set => "set",
        Reason::GaveWay => "gave way",
        _ => "measured",
    };
    vec![model.path(id).to_owned(), from, "->".to_owned(), to, reason.to_owned()]
}
