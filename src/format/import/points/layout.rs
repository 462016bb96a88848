//! Finds how a table is written, and where in it the coordinates are.

use foldhash::HashMap;

use crate::expr::millimetres;
use crate::format::error::{Fault, excerpt};
use crate::format::import::draft::Draft;
use crate::format::import::number;
use crate::format::table::cells::{Row, name_and_unit, rows};

/// Where several would do, the first counts, which keeps decimal commas whole.
const DELIMITERS: [u8; 4] = [b';', b'\t', b' ', b','];

/// So many bytes tell how a table is written.
const SAMPLE: usize = 1 << 16;

const AXES: [[&str; 2]; 3] = [["x", "easting"], ["y", "northing"], ["z", "elevation"]];

/// Where a coordinate stands, and the unit that its heading names.
type Column<'a> = (usize, &'a str);

pub struct Layout<'a> {
    /// Those of x, y and perhaps z.
    pub columns: Vec<Column<'a>>,
    /// From the first point on.
    pub rows: &'a [Row],
    /// How many cells a row may have.
    pub width: usize,
    pub has_header: bool,
}

impl<'a> Layout<'a> {
    pub fn of(text: &str, rows: &'a [Row], draft: &mut Draft) -> Result<Self, Fault> {
        let mut tally = HashMap::<Vec<usize>, (usize, usize)>::default();
        for (at, cells) in rows.iter().map(lengths).enumerate().filter(|(_, cells)| cells.len() >= 2) {
            tally.entry(cells).or_insert((0, at)).0 += 1;
        }
        let usual = tally.into_iter().max_by_key(|(_, tally)| *tally);
        let (usual, (_, first)) = usual.ok_or_else(|| Fault::new("it has no rows of two or three coordinates"))?;
        let header = rows[..first].iter().rposition(is_header);
        let start = header.unwrap_or_else(|| first_point(rows, first));
        rows[..start].iter().for_each(|row| pass_over(row, draft));
        let layout = match header {
            Some(_) => Self::headed(&rows[start], &rows[start + 1..], draft),
            None => Self::bare(&rows[start..], usual).map_err(|cause| Fault::at(text, rows[start].0, cause))?,
        };
        for (at, cell) in rows[start].1.iter().enumerate() {
            if !cell.is_empty() && layout.columns.iter().all(|column| column.0 != at) {
                draft.leave_out(format!("column {}, which starts with `{}`", at + 1, excerpt(cell)));
            }
        }
        Ok(layout)
    }

    fn headed(header: &'a Row, mut rows: &'a [Row], draft: &mut Draft) -> Self {
        let mut columns = named(header);
        let units = columns.iter().map(|&(at, _)| Some((at, unit_in(rows[0].1.get(at)?)?)));
        if let Some(units) = units.collect::<Option<_>>().filter(|_| rows.len() > 1) {
            (columns, rows) = (units, &rows[1..]);
        }
        if let Some(end) = rows.iter().skip(1).position(is_header) {
            draft.leave_out(format!("{} rows, from the second header on", rows.len() - end - 1));
            rows = &rows[..=end];
        }
        Self { columns, rows, width: header.1.len().max(rows[0].1.len()), has_header: true }
    }

    fn bare(rows: &'a [Row], mut usual: Vec<usize>) -> Result<Self, &'static str> {
        let values = Vec::from_iter(rows.iter().filter_map(|row| number(row.1.get(usual[0])?)));
        let counts_rows = values.len() > 2 && values.is_sorted_by(|one, next| one.fract() == 0.0 && *next == one + 1.0);
        usual.drain(..usize::from(usual.len() > 2 && counts_rows));
        if usual.len() > 3 {
            return Err(
                "there are more than three columns of numbers; head the right ones x, y and z, and put semicolons between numbers with decimal commas",
            );
        }
        let columns = usual.into_iter().map(|at| (at, "")).collect();
        Ok(Self { columns, rows, width: rows[0].1.len(), has_header: false })
    }
}

/// By the delimiter that gives a header and points, or else the most points.
pub fn split(text: &str) -> Vec<Row> {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |&delimiter: &u8| {
        let rows = split_at(sample, delimiter);
        let points = rows.iter().filter(|row| lengths(row).len() >= 2).count();
        (points > 0 && rows.iter().any(is_header), points)
    };
    split_at(text, DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or_default())
}

fn split_at(text: &str, delimiter: u8) -> Vec<Row> {
    if delimiter != b' ' {
        return rows(text, delimiter);
    }
    let row = |line: &str| {
        let mut cells = Vec::<String>::new();
        for word in line.split_whitespace() {
            match cells.last_mut() {
                Some(heading) if word.starts_with(['(', '[']) && unit_in(word).is_some() => heading.push_str(word),
                _ => cells.push(word.into()),
            }
        }
        (line.as_ptr().addr() - text.as_ptr().addr(), cells)
    };
    text.lines().map(row).filter(|row| !row.1.is_empty()).collect()
}

/// A first point that is damaged must not pass for a title, which may start with a number far from any coordinate.
fn first_point(rows: &[Row], first_sound: usize) -> usize {
    let values = rows[first_sound..].iter().filter_map(|row| number(&row.1[0]));
    let reach = 10.0 * values.map(f64::abs).fold(0.0, f64::max);
    let is_point =
        |row: &Row| number(&row.1[0]).is_some_and(|it| it.abs() <= reach) && row.1.len() == rows[first_sound].1.len();
    rows[..first_sound].iter().position(is_point).unwrap_or(first_sound)
}

pub fn is_length(cell: &str) -> bool {
    !cell.ends_with(',')
        && (number(cell).is_some()
            || cell.contains(|it: char| it.is_ascii_digit()) && millimetres(&cell.replace(',', "."), "mm").is_ok())
}

fn lengths((_, cells): &Row) -> Vec<usize> {
    (0..cells.len()).filter(|&at| is_length(&cells[at])).collect()
}

/// `mm`, `(mm)` or `[mm]`.
fn unit_in(cell: &str) -> Option<&str> {
    Some(cell.trim_matches(['(', ')', '[', ']', ' ']))
        .filter(|it| !it.is_empty() && !it.contains(|it: char| it.is_ascii_digit()) && millimetres(it, "mm").is_ok())
}

fn is_header(row: &Row) -> bool {
    row.1[0] != "#" && named(row).len() >= 2
}

/// The columns with headings such as `x`, `X (cm)`, `x cm` or `x_cm`.
fn named((_, cells): &Row) -> Vec<Column<'_>> {
    let headings = Vec::from_iter(cells.iter().map(|cell| cell.trim_start_matches(['#', ' '])).map(|cell| {
        let suffixed = cell.split_once([' ', '_', '/']).and_then(|(name, unit)| Some((name, unit_in(unit)?)));
        suffixed.unwrap_or_else(|| name_and_unit(cell))
    }));
    let column =
        |names: [&str; 2]| headings.iter().position(|it| names.iter().any(|name| it.0.eq_ignore_ascii_case(name)));
    AXES.into_iter().map_while(column).map(|at| (at, headings[at].1)).collect()
}

pub fn pass_over((_, cells): &Row, draft: &mut Draft) {
    draft.leave_out(format!("the text `{}`", excerpt(cells.join(" ").trim())));
}
