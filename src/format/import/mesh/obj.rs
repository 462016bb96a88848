//! Wavefront OBJ: the faces of its objects.

use nalgebra::Point3;

use super::{MOST_TRIANGLES, Soup};
use crate::format::error::{Fault, excerpt};
use crate::format::import::draft::Draft;
use crate::format::import::{no_number, number, too_many};
use crate::solid::triangles_of;

pub fn read(text: &str, draft: &mut Draft) -> Result<Vec<Soup>, Fault> {
    let (mut points, mut soups, mut soup, mut count) = (Vec::new(), Vec::new(), Soup::default(), 0);
    let mut lines = text.lines().zip(1..);
    while let Some((first, line)) = lines.next() {
        let mut row = first.trim_end().to_owned();
        while row.ends_with('\\') {
            row.pop();
            row.extend([" ", lines.next().map_or("", |next| next.0.trim_end())]);
        }
        let row = row.split('#').next().unwrap_or_default().trim();
        let (keyword, rest) =
            row.split_once(char::is_whitespace).map_or((row, ""), |(first, rest)| (first, rest.trim()));
        match keyword {
            "v" => {
                let values: Option<Vec<f64>> = rest.split_whitespace().take(6).map(number).collect();
                let values = values.filter(|it| it.len() >= 3).ok_or_else(|| no_number(line, rest))?;
                (values.len() == 6).then(|| draft.leave_out("the colour of a vertex"));
                points.push(Point3::from_slice(&values[..3]));
            }
            "f" => {
                let corners = rest.split_whitespace().take(MOST_TRIANGLES + 3).map(|word| corner(word, &points));
                let corners: Vec<_> = corners.collect::<Result<_, _>>().map_err(|cause| Fault::on_line(line, cause))?;
                count += corners
                    .len()
                    .checked_sub(2)
                    .filter(|&it| it > 0)
                    .ok_or_else(|| Fault::on_line(line, "a face needs three corners"))?;
                soup.triangles.extend(if count > MOST_TRIANGLES { Vec::new() } else { tiles(&corners) });
            }
            "o" => soups.push(std::mem::replace(&mut soup, Soup { name: rest.into(), triangles: Vec::new() })),
            "" | "vn" | "s" | "mtllib" => {}
            "g" => draft.leave_out(format!("the name of the group `{}`", excerpt(rest))),
            "usemtl" => draft.leave_out(format!("the material `{}`", excerpt(rest))),
            "vt" => draft.leave_out("a texture coordinate"),
            _ => draft.leave_out(format!("a statement `{}`", excerpt(keyword))),
        }
        if count.max(points.len() / 3).max(soups.len()).max(draft.left_out.len()) > MOST_TRIANGLES {
            return Err(too_many(MOST_TRIANGLES, "triangles"));
        }
    }
    soups.push(soup);
    Ok(soups)
}

/// A negative number counts back from the latest point.
fn corner(word: &str, points: &[Point3<f64>]) -> Result<Point3<f64>, String> {
    let at = word.split('/').next().and_then(|it| it.parse::<isize>().ok()).and_then(|number| match number {
        ..0 => points.len().checked_add_signed(number),
        _ => number.unsigned_abs().checked_sub(1),
    });
    at.and_then(|at| points.get(at).copied())
        .ok_or_else(|| format!("there is no vertex `{}` above this line", excerpt(word)))
}

/// A face that crosses itself is a fan.
fn tiles(corners: &[Point3<f64>]) -> Vec<[Point3<f64>; 3]> {
    let fan = || (2..corners.len()).map(|at| [0, at - 1, at]).collect();
    let tiled = (corners.len() > 3).then(|| triangles_of(corners, &vec![(0..corners.len()).collect()])).flatten();
    tiled.map_or_else(fan, |(_, tiles)| tiles).into_iter().map(|tile: [usize; 3]| tile.map(|at| corners[at])).collect()
}
