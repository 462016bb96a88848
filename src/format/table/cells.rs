//! Splits a table into its cells.

use csv::{ReaderBuilder, Trim};

/// Where a row starts in the text, and its cells.
pub type Row = (usize, Vec<String>);

/// Those that are not empty.
pub fn rows(text: &str, delimiter: u8) -> Vec<Row> {
    let mut reader = ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(text.as_bytes());
    let records = reader.records().map_while(Result::ok).filter(|record| record.iter().any(|cell| !cell.is_empty()));
    let row = |record: csv::StringRecord| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        (
            start + text.bytes().skip(start).take_while(|&byte| byte == b'\n').count(),
            record.iter().map(String::from).collect(),
        )
    };
    records.map(row).collect()
}

/// `depth (mm)` or `depth [mm]`.
pub fn name_and_unit(heading: &str) -> (&str, &str) {
    let round = heading.strip_suffix(')').and_then(|rest| rest.split_once('('));
    round
        .or_else(|| heading.strip_suffix(']')?.rsplit_once('['))
        .map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
}
