//! A table of points, or an airfoil in Selig's or Lednicer's form, as a closed contour.

use std::collections::HashMap;

use nalgebra::Point3;

use super::draft::Draft;
use super::figures::{self, Figure, MOST_FIGURES, Origin, Shape};
use super::{number, too_many};
use crate::expr::millimetres;
use crate::format::error::{Fault, excerpt};
use crate::format::table::cells::{Row, name_and_unit, rows};

/// Where several would do, the first counts, which keeps decimal commas whole.
const DELIMITERS: [u8; 4] = [b';', b'\t', b' ', b','];

/// So many bytes tell how a table is written.
const SAMPLE: usize = 1 << 16;

/// Where a coordinate stands, and the unit that its heading names.
type Column<'a> = (usize, &'a str);

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Fault> {
    if text.lines().nth(2 * MOST_FIGURES).is_some() {
        return Err(too_many(MOST_FIGURES, "points"));
    }
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |&delimiter: &u8| split(sample, delimiter).iter().filter(|row| numeric(row).len() >= 2).count();
    let rows = split(text, DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or_default());
    let (columns, first) = layout(text, &rows, draft)?;

    let has_decimal_commas = rows[first..]
        .iter()
        .flat_map(|row| &row.1)
        .any(|cell| cell.contains(',') && number(cell).is_some() && millimetres(cell, "mm").is_ok());
    let width = rows[first.saturating_sub(1)..=first].iter().map(|row| row.1.len()).max().unwrap_or(0);
    let mut points = Vec::new();
    for row @ (start, cells) in &rows[first..] {
        if numeric(row).is_empty() || cells[0].starts_with('#') {
            pass_over(row, draft);
        } else if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(Fault::at(
                text,
                *start,
                "this row has too many cells; a decimal comma needs semicolons between them",
            ));
        } else {
            let mut point = Point3::origin();
            for (axis, &(at, unit)) in columns.iter().enumerate() {
                let cell =
                    cells.get(at).filter(|cell| !cell.is_empty()).ok_or_else(|| "a coordinate is missing".to_owned());
                let value = cell.and_then(|cell| coordinate(cell, unit, draft.unit, has_decimal_commas));
                point[axis] = value.map_err(|cause| Fault::at(text, *start, cause))?;
            }
            points.push(point);
        }
    }
    if columns.iter().all(|column| column.1.is_empty())
        && rows[first].1.iter().filter(|it| number(it).is_some()).count() > 1
    {
        draft.assumed_unit();
    }
    let mut points =
        in_order(points, draft.unit.unwrap_or(1.0)).map_err(|cause| Fault::at(text, rows[first].0, cause))?;
    points.dedup();
    if points.len() < 2 {
        return Err(Fault::new("it needs at least two different points"));
    }
    points.extend(Some(points[0]).filter(|first| points.len() > 2 && points.last() != Some(first)));
    let layer: std::rc::Rc<str> = "".into();
    let lines = points.windows(2).map(|ends| Figure { shape: Shape::Line([ends[0], ends[1]]), layer: layer.clone() });
    figures::add(lines.collect(), Origin::Table, draft)
}

fn split(text: &str, delimiter: u8) -> Vec<Row> {
    if delimiter != b' ' {
        return rows(text, delimiter);
    }
    let row = |line: &str| {
        (line.as_ptr().addr() - text.as_ptr().addr(), Vec::from_iter(line.split_whitespace().map(String::from)))
    };
    text.lines().map(row).filter(|row| !row.1.is_empty()).collect()
}

/// Which of its cells are lengths.
fn numeric((_, cells): &Row) -> Vec<usize> {
    let is_length = |cell: &String| {
        !cell.ends_with(',')
            && (number(cell).is_some()
                || cell.contains(|it: char| it.is_ascii_digit()) && millimetres(&cell.replace(',', "."), "mm").is_ok())
    };
    (0..cells.len()).filter(|&at| is_length(&cells[at])).collect()
}

fn pass_over((_, cells): &Row, draft: &mut Draft) {
    draft.leave_out(format!("the text `{}`", excerpt(cells.join(" ").trim())));
}

/// The columns of x, y and perhaps z, and the first row of points.
fn layout<'a>(text: &str, rows: &'a [Row], draft: &mut Draft) -> Result<(Vec<Column<'a>>, usize), Fault> {
    let mut tally = HashMap::<Vec<usize>, (usize, usize)>::new();
    for (at, cells) in rows.iter().map(numeric).enumerate().filter(|(_, cells)| cells.len() >= 2) {
        tally.entry(cells).or_insert((0, at)).0 += 1;
    }
    let usual = tally.into_iter().max_by_key(|(_, tally)| *tally);
    let (mut usual, (_, mut first)) = usual.ok_or_else(|| Fault::new("it has no rows of two or three coordinates"))?;
    let named = |row: &'a Row| -> Vec<Column<'a>> {
        let headings = || row.1.iter().map(|cell| name_and_unit(cell)).enumerate();
        let column = |axis| headings().find(|(_, it)| it.0.trim_start_matches(['#', ' ']).eq_ignore_ascii_case(axis));
        ["x", "y", "z"].into_iter().map_while(column).map(|(at, (_, unit))| (at, unit)).collect()
    };
    let header = rows[..first].iter().rposition(|row| named(row).len() >= 2 && row.1[0] != "#");
    // A first point that is damaged must not pass for a title.
    first = header.map_or_else(
        || {
            rows[..first]
                .iter()
                .position(|row| number(&row.1[0]).is_some() && row.1.len() == rows[first].1.len())
                .unwrap_or(first)
        },
        |at| at + 1,
    );
    rows[..header.unwrap_or(first)].iter().for_each(|row| pass_over(row, draft));
    let counts_rows = |at: usize| {
        let values = Vec::from_iter(rows[first..].iter().filter_map(|row| number(row.1.get(at)?)));
        values.len() > 2 && [0.0, 1.0].contains(&values[0]) && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    };
    let columns = match header {
        Some(header) => named(&rows[header]),
        None => {
            usual.drain(..usize::from(usual.len() > 2 && counts_rows(usual[0])));
            if usual.len() > 3 {
                let cause = "there are more than three columns of numbers; head the right ones x, y and z, and put semicolons between numbers with decimal commas";
                return Err(Fault::at(text, rows[first].0, cause));
            }
            usual.into_iter().map(|at| (at, "")).collect()
        }
    };
    let headings = rows[header.unwrap_or(first)].1.iter().enumerate();
    for (at, heading) in headings.filter(|(at, it)| !it.is_empty() && columns.iter().all(|column| column.0 != *at)) {
        draft.leave_out(format!("column {}, which starts with `{}`", at + 1, excerpt(heading)));
    }
    Ok((columns, first))
}

/// In millimetres. A bare number is in the `given` unit, or else in that of its column.
fn coordinate(cell: &str, unit: &str, given: Option<f64>, has_decimal_commas: bool) -> Result<f64, String> {
    let cell = if has_decimal_commas { cell.replacen(',', ".", 1) } else { cell.to_owned() };
    let bare = number(&cell).filter(|_| unit.is_empty() && !cell.contains(',') || given.is_some());
    let typed = || millimetres(&cell, if unit.is_empty() { "mm" } else { unit });
    let value = bare.map_or_else(typed, |value| Ok(value * given.unwrap_or(1.0)));
    value.map_err(|error| format!("`{}`: {error}", excerpt(&cell)))
}

/// Lednicer's form starts with the counts of its two sides, which both run from the nose to the tail.
fn in_order(points: Vec<Point3<f64>>, unit: f64) -> Result<Vec<Point3<f64>>, String> {
    let Some((first, rest)) = points.split_first() else { return Ok(points) };
    let counts = [first.x, first.y].map(|it| it / unit);
    if first.z != 0.0 || counts.iter().any(|it| *it < 1.5 || (it - it.round()).abs() > 1e-9) {
        return Ok(points);
    }
    let [upper, lower] = counts.map(|it| it.round() as usize);
    match rest.split_at_checked(upper).filter(|(_, below)| below.len() == lower) {
        Some((above, below)) if above[0].x == below[0].x => Ok(above.iter().rev().chain(below).copied().collect()),
        _ if rest.len() > 4 && rest.iter().all(|point| point.coords.amax() <= 1.1 * unit) => {
            Err(format!("this announces {upper} and {lower} points that start at the nose, but {} follow", rest.len()))
        }
        _ => Ok(points),
    }
}
