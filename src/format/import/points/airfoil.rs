//! The conventions of airfoil files.

use nalgebra::Point3;

use crate::format::import::draft::Draft;
use crate::format::import::number;

/// Whether a row is the mark between a wing's elements, such as its slat and its flap.
pub fn parts_elements(cells: &[String]) -> bool {
    cells.len() == 2 && cells.iter().all(|cell| number(cell) == Some(999.0))
}

/// In Lednicer's form both sides run from the nose to the tail, and their counts come first.
pub fn in_order(points: Vec<Point3<f64>>, draft: &mut Draft) -> Result<Vec<Point3<f64>>, String> {
    let Some((first, rest)) = points.split_first().filter(|it| it.0.z == 0.0) else { return Ok(points) };
    let unit = draft.unit.unwrap_or(1.0);
    let count = |value: f64| (value > 1.5 && (value - value.round()).abs() < 1e-9).then_some(value.round() as usize);
    let counts = count(first.x / unit).zip(count(first.y / unit));
    let counted = counts.and_then(|(upper, lower)| rest.split_at_checked(upper).filter(|it| it.1.len() == lower));
    let uncounted = || rest.iter().position(|point| point == first).map(|at| points.split_at(at + 1));
    let runs_aft = |side: &[Point3<f64>]| side.len() > 2 && side.is_sorted_by(|one, next| one.x < next.x);
    match (counted.or_else(uncounted), counts) {
        (Some((above, below)), _) if runs_aft(above) && runs_aft(below) && below[0].x <= above[1].x => {
            draft.remarks.push("It is read as an airfoil in Lednicer's form, with both sides from the nose.".into());
            Ok(above.iter().rev().chain(below).copied().collect())
        }
        (_, Some((upper, lower))) if rest.len() > 4 && rest.iter().all(|it| it.coords.amax() <= 1.1 * unit) => {
            let found = rest.len();
            Err(format!(
                "this announces {upper} and {lower} points from the nose to the tail, unlike the {found} that follow"
            ))
        }
        _ => Ok(points),
    }
}
