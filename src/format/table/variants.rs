//! Reads the variants of a study from a table, as people and spreadsheets write it.

use std::path::Path;

use super::REMARKS;
use super::cells::{Row, name_and_unit, rows};
use crate::format::Error;
use crate::format::decode::read_text;
use crate::format::error::{Fault, excerpt};
use crate::model::{Model, ParamId, Variant};

/// With a single column, the first counts, which keeps decimal commas whole.
const DELIMITERS: [u8; 3] = [b';', b'\t', b','];
const LABELS: [&str; 3] = [REMARKS[0], "name", "label"];

enum Column {
    Label,
    /// With the unit of its bare numbers, if it names one.
    Values(ParamId, String),
    /// It has no heading, and so must have no values.
    Blank,
    /// What an earlier study has found.
    Skipped,
}

/// Gives the label and the values of each row of a CSV file.
///
/// The header names parameters, each perhaps with a unit in brackets, and a column `name` holds labels. An empty cell
/// leaves its parameter to the edit rule. Cells may be parted by commas, semicolons or tabs; empty rows, and a title above
/// the header, are passed over.
///
/// # Errors
///
/// If the file cannot be read, has no such header or no rows, or a cell is no value for its parameter.
pub fn read_variants(path: &Path, model: &Model) -> Result<Vec<(String, Variant)>, Error> {
    read_text(path).and_then(|text| parse(&text, model)).map_err(|fault| fault.in_file(path))
}

fn parse(text: &str, model: &Model) -> Result<Vec<(String, Variant)>, Fault> {
    let named = |row: &Row| row.1.iter().filter(|cell| parameter(model, name_and_unit(cell).0).is_some()).count();
    let tables = DELIMITERS.map(|delimiter| rows(text, delimiter));
    let headers = tables.iter().flat_map(|rows| (0..rows.len()).map(move |at| &rows[at..]));
    let Some([header, rows @ ..]) = headers.min_by_key(|rows| std::cmp::Reverse((named(&rows[0]), rows.len()))) else {
        return Err(Fault::new("it is empty; it needs a header that names parameters, and rows of values"));
    };
    let is_result = header.1.iter().any(|heading| heading == REMARKS[1]);
    let columns = header
        .1
        .iter()
        .map(|heading| column(model, heading, is_result).map_err(|cause| Fault::at(text, header.0, cause)));
    let columns: Vec<Column> = columns.collect::<Result<_, _>>()?;
    let ids =
        Vec::from_iter(columns.iter().filter_map(|it| if let Column::Values(id, _) = it { Some(*id) } else { None }));
    let double = ids.iter().enumerate().find(|&(at, id)| ids[..at].contains(id));
    let mistake = match double {
        Some((_, &id)) => Some(format!("{} has two columns", model.path(id))),
        None if ids.is_empty() => Some("the header names no parameter that can be set".into()),
        None => rows.is_empty().then(|| "there are no rows below the header".into()),
    };
    mistake.map_or(Ok(()), |cause| Err(Fault::at(text, header.0, cause)))?;
    rows.iter()
        .map(|(start, cells)| variant(model, &columns, cells).map_err(|cause| Fault::at(text, *start, cause)))
        .collect()
}

/// Headings are often capitalised.
fn parameter(model: &Model, name: &str) -> Option<ParamId> {
    let known = model.parameters().filter(|&id| model.path(id).eq_ignore_ascii_case(name));
    known.min_by_key(|&id| model.path(id) != name)
}

fn column(model: &Model, heading: &str, is_result: bool) -> Result<Column, String> {
    let ((name, unit), is_among) =
        (name_and_unit(heading), |words: &[&str]| words.iter().any(|it| it.eq_ignore_ascii_case(heading)));
    Ok(match parameter(model, name) {
        Some(id) if is_result && model.parameter(id).is_measure => Column::Skipped,
        Some(id) => {
            Column::Values(model.find_variable(model.path(id)).map_err(|error| error.to_string())?, unit.into())
        }
        None if heading.is_empty() => Column::Blank,
        None if is_among(&LABELS) => Column::Label,
        None if is_among(&REMARKS) => Column::Skipped,
        None => Column::Values(model.find_parameter(name).map_err(|error| error.to_string())?, unit.into()),
    })
}

fn variant(model: &Model, columns: &[Column], cells: &[String]) -> Result<(String, Variant), String> {
    let (mut label, mut values) = (String::new(), Vec::new());
    for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        match columns.get(at).unwrap_or(&Column::Blank) {
            Column::Label => label.clone_from(cell),
            Column::Skipped => {}
            Column::Blank => {
                return Err(format!(
                    "`{}` is under no heading; a decimal comma needs semicolons between the cells",
                    excerpt(cell)
                ));
            }
            &Column::Values(id, ref unit) => {
                let is_bare = cell.replace(',', ".").parse::<f64>().is_ok();
                let text = if is_bare { format!("{cell} {unit}") } else { cell.clone() };
                values.push((
                    model.path(id).into(),
                    model.evaluate(id, &text.trim().into()).map_err(|error| error.to_string())?,
                ));
            }
        }
    }
    Ok((label, values))
}
