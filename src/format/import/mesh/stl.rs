//! STL, binary or as text.

use nalgebra::Point3;

use super::{MOST_TRIANGLES, Soup};
use crate::format::decode::text_of;
use crate::format::error::{Fault, excerpt};
use crate::format::import::draft::Draft;
use crate::format::import::{VAST, no_number, number, too_many};

const HEADER: usize = 84;
const RECORD: usize = 50;

pub fn read(bytes: &[u8], draft: &mut Draft) -> Result<Vec<Soup>, Fault> {
    let count = bytes.get(HEADER - 4..).and_then(<[u8]>::first_chunk).map(|&word| u32::from_le_bytes(word) as usize);
    let room = bytes.len().saturating_sub(HEADER) / RECORD;
    // Some binary files start with "solid" too, but no text has so small a count there.
    if let Some(count) = count.filter(|&count| count > 0 && count <= room) {
        return binary(&bytes[HEADER..][..count * RECORD], draft);
    }
    let text = text_of(bytes).ok().filter(|text| !text.contains('\0'));
    match (text, count) {
        (Some(text), _) => solids(&text),
        (None, Some(0)) => Ok(Vec::new()),
        (None, _) => {
            Err(Fault::new(format!("the file is cut short: it has {room} of its {} triangles", count.unwrap_or(1))))
        }
    }
}

fn binary(records: &[u8], draft: &mut Draft) -> Result<Vec<Soup>, Fault> {
    if records.len() > MOST_TRIANGLES * RECORD {
        return Err(too_many(MOST_TRIANGLES, "triangles"));
    }
    let mut soup = Soup::default();
    for (at, record) in records.chunks(RECORD).enumerate() {
        // The shortest decimal is what its author meant: 12.7, and not 12.6999998.
        let meant =
            |&word: &[u8; 4]| f32::from_le_bytes(word).to_string().parse().ok().filter(|it: &f64| it.abs() <= VAST);
        let values: Option<Vec<f64>> = record[12..48].as_chunks().0.iter().map(meant).collect();
        let values = values
            .ok_or_else(|| Fault::new(format!("triangle {} has a coordinate that is no number, or vast", at + 1)))?;
        soup.triangles.push([0, 3, 6].map(|first| Point3::from_slice(&values[first..first + 3])));
    }
    if records.chunks(RECORD).any(|record| record[48..] != [0, 0]) {
        draft.leave_out("the colours of its triangles");
    }
    Ok(vec![soup])
}

fn solids(text: &str) -> Result<Vec<Soup>, Fault> {
    let (mut soups, mut corners, mut count, mut last) = (Vec::<Soup>::new(), Vec::new(), 0, (String::new(), 1));
    for (row, line) in text.lines().map(str::trim).zip(1..).filter(|(row, _)| !row.is_empty()) {
        let (keyword, rest) = row.split_once(char::is_whitespace).unwrap_or((row, ""));
        last = (keyword.to_ascii_lowercase(), line);
        match (&*last.0, soups.last_mut(), &corners[..]) {
            ("solid", _, []) => soups.push(Soup { name: rest.into(), triangles: Vec::new() }),
            ("facet" | "outer" | "endfacet" | "endsolid", Some(_), []) => {}
            ("vertex", Some(_), [] | [_] | [_, _]) => {
                let values: Option<Vec<f64>> = rest.split_whitespace().take(4).map(number).collect();
                corners
                    .push(Point3::from_slice(&values.filter(|it| it.len() == 3).ok_or_else(|| no_number(line, rest))?));
            }
            ("endloop", Some(soup), &[a, b, c]) => {
                soup.triangles.push([a, b, c]);
                corners.clear();
                count += 1;
            }
            _ => return Err(Fault::on_line(line, format!("`{}` is out of place in STL", excerpt(row)))),
        }
        if count.max(soups.len()) > MOST_TRIANGLES {
            return Err(too_many(MOST_TRIANGLES, "triangles"));
        }
    }
    if last.0 == "endsolid" { Ok(soups) } else { Err(Fault::on_line(last.1, "the file is cut short")) }
}
