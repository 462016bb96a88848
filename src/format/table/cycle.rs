//! The cycle of a mechanism, as a table.

use super::{Table, heading, number, text};
use crate::model::{Cycle, Trace, tidy};

/// What the position and its rates of change are called, and the share of each that is rounding.
const ORDERS: [(&str, f64); 3] = [("", 1e-13), (" velocity", 1e-7), (" acceleration", 1e-5)];

impl Table {
    /// A row for each sample, with the position, velocity and acceleration of each trace, and what collides.
    pub fn of_cycle(cycle: &Cycle) -> Self {
        let plain = |name: String, value: &dyn Fn(usize) -> String| {
            Vec::from_iter([name].into_iter().chain((0..cycle.samples.len()).map(value)))
        };
        let colliding = |at: usize| {
            let pairs = cycle.collisions.iter().filter(|it| it.has(at)).map(|it| &it.solids);
            text(&Vec::from_iter(pairs.map(|[one, other]| format!("{one} with {other}"))).join("; "))
        };
        let mut columns = vec![
            plain(heading("time", "s"), &|at| number(Some(cycle.samples[at].phase / cycle.rate + 0.0), 1e-13)),
            plain(heading(cycle.drive.as_str(), &cycle.unit), &|at| number(Some(cycle.samples[at].drive), 1e-12)),
        ];
        columns
            .extend(cycle.traces.iter().flat_map(|trace| (0..ORDERS.len()).flat_map(|order| columns_of(trace, order))));
        columns.push(plain("collisions".into(), &colliding));
        Self((0..=cycle.samples.len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()).collect())
    }
}

/// One for each coordinate, under its heading.
fn columns_of(trace: &Trace, order: usize) -> Vec<Vec<String>> {
    let ((word, noise), values) = (ORDERS[order], Vec::from_iter(trace.states.iter().map(|it| it.of_order(order))));
    let mut sizes = Vec::from_iter(values.iter().flatten().map(|value| value.amax()));
    sizes.sort_by(f64::total_cmp);
    // The largest may be next to a dead centre.
    let usual = sizes.get(sizes.len() * 9 / 10).copied().unwrap_or(0.0);
    let axes: &[&str] = if trace.is_point { &[" x", " y", " z"] } else { &[""] };
    let column = |(axis, name): (usize, &&str)| {
        let cells =
            values.iter().map(|value| value.map_or(String::new(), |it| tidy(it[axis], noise * usual).to_string()));
        [heading(&format!("{}{word}{name}", trace.path), &trace.unit_of_order(order))]
            .into_iter()
            .chain(cells)
            .collect()
    };
    axes.iter().enumerate().map(column).collect()
}
