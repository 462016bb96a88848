//! A table of points, or an airfoil in Selig's or Lednicer's form, as closed contours.

mod airfoil;
mod layout;

use std::rc::Rc;

use nalgebra::Point3;

use self::layout::{Layout, is_length, pass_over, split};
use super::draft::Draft;
use super::figures::{self, Figure, MOST_FIGURES, Origin, Shape};
use super::{number, too_many};
use crate::expr::millimetres;
use crate::format::error::{Fault, excerpt};
use crate::format::table::cells::Row;

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Fault> {
    if text.lines().nth(2 * MOST_FIGURES).is_some() {
        return Err(too_many(MOST_FIGURES, "points"));
    }
    let rows = split(text);
    let layout = Layout::of(text, &rows, draft)?;
    let (mut figures, layer) = (Vec::new(), Rc::<str>::from(""));
    for mut points in contours(text, &layout, draft)? {
        if !layout.has_header {
            points = airfoil::in_order(points, draft).map_err(|cause| Fault::at(text, layout.rows[0].0, cause))?;
        }
        points.dedup();
        points.extend(points.first().copied().filter(|first| points.len() > 2 && points.last() != Some(first)));
        let line = |ends: &[Point3<f64>]| Figure { shape: Shape::Line([ends[0], ends[1]]), layer: layer.clone() };
        figures.extend(points.windows(2).map(line));
    }
    if figures.is_empty() {
        return Err(Fault::new("it needs at least two different points"));
    }
    let is_bare = layout.rows[0].1.iter().filter(|it| number(it).is_some()).count() > 1;
    if is_bare && layout.columns.iter().all(|column| column.1.is_empty()) {
        draft.assumed_unit();
    }
    figures::add(figures, Origin::Table, draft)
}

fn contours(text: &str, layout: &Layout, draft: &mut Draft) -> Result<Vec<Vec<Point3<f64>>>, Fault> {
    let cells = || layout.rows.iter().flat_map(|row| &row.1);
    let has_decimal_commas =
        cells().any(|it| it.contains(',') && number(it).is_some() && millimetres(it, "mm").is_ok());
    if cells().any(|cell| cell.strip_prefix('(').and_then(|it| number(it.strip_suffix(')')?)).is_some()) {
        draft.remarks.push("Numbers in brackets are read as they stand, and not as negative.".into());
    }
    let found = |row: &Row| layout.columns.iter().filter(|it| row.1.get(it.0).is_some_and(|it| is_length(it))).count();
    let last = layout.rows.iter().rposition(|row| found(row) == layout.columns.len());
    let (mut contours, mut points) = (Vec::new(), Vec::new());
    for (at, row @ (start, cells)) in layout.rows.iter().enumerate() {
        let is_remark = cells[0].starts_with('#') || Some(at) > last && cells[0].starts_with(char::is_alphabetic);
        let is_blank = cells.iter().any(|cell| cell.starts_with(".."));
        if found(row) == 0 || found(row) < layout.columns.len() && (is_remark || is_blank) {
            pass_over(row, draft);
        } else if !layout.has_header && airfoil::parts_elements(cells) {
            contours.push(std::mem::take(&mut points));
        } else if cells.iter().skip(layout.width).any(|cell| !cell.is_empty()) {
            let cause = "this row has too many cells; a decimal comma needs semicolons between them";
            return Err(Fault::at(text, *start, cause));
        } else {
            let mut point = Point3::origin();
            for (axis, &(at, unit)) in layout.columns.iter().enumerate() {
                let cell =
                    cells.get(at).filter(|cell| !cell.is_empty()).ok_or_else(|| "a coordinate is missing".to_owned());
                let value = cell.and_then(|cell| coordinate(cell, unit, draft.unit, has_decimal_commas));
                point[axis] = value.map_err(|cause| Fault::at(text, *start, cause))?;
            }
            points.push(point);
        }
    }
    contours.push(points);
    Ok(contours)
}

/// In millimetres. A bare number is in the `given` unit, or else in that of its column.
fn coordinate(cell: &str, unit: &str, given: Option<f64>, has_decimal_commas: bool) -> Result<f64, String> {
    if has_decimal_commas && cell.contains('.') {
        return Err(format!("`{}`: among decimal commas, its point could mark thousands", excerpt(cell)));
    }
    let cell =
        cell.strip_prefix('(').and_then(|it| it.strip_suffix(')')).filter(|it| number(it).is_some()).unwrap_or(cell);
    let cell = if has_decimal_commas { cell.replacen(',', ".", 1) } else { cell.to_owned() };
    let bare = number(&cell).filter(|_| unit.is_empty() && !cell.contains(',') || given.is_some());
    let typed = || millimetres(&cell, if unit.is_empty() { "mm" } else { unit });
    let value = bare.map_or_else(typed, |value| Ok(value * given.unwrap_or(1.0)));
    value.map_err(|error| format!("`{}`: {error}", excerpt(&cell)))
}
