//! Thin panels that lie on a smooth skin, such as windows.

use super::Lattice;
use super::span::STEPS;
use crate::solid::sweep::skin::Skin;
use crate::solid::{Body, Error, Part, Surface};

/// What covers a skin between two opposite points of its lattice, each given by its section and its place in that, but
/// for about a margin. It reaches half of its thickness to either side. On a mirrored skin it has both halves.
///
/// # Errors
///
/// [`Error::NoRoom`] if nothing is left within the margin, and [`Error::NoThickness`].
pub fn panel(
    solid: usize,
    lattice: &Lattice,
    corners: [[usize; 2]; 2],
    margin: f64,
    thickness: f64,
) -> Result<Body, Error> {
    if thickness <= 0.0 {
        return Err(Error::NoThickness);
    }
    let [along, round] =
        [0, 1].map(|axis| [corners[0][axis].min(corners[1][axis]), corners[0][axis].max(corners[1][axis])]);
    let (half, [from, to]) = (lattice.size()[1] as f64 / 2.0, round.map(|at| at as f64));
    let stretches = match lattice.is_mirrored {
        true if from == 0.0 && to == half => return Err(Error::NoRoom),
        true if from == 0.0 => vec![[-to, to]],
        true if to == half => vec![[from, 2.0 * half - from]],
        true => vec![[from, to], [-to, -from]],
        false => vec![[from, to]],
    };
    let mut skin = Skin::new(solid, false);
    for round in stretches {
        add_sheet(&mut skin, lattice, [along.map(|at| at as f64), round], margin, thickness)?;
    }
    skin.finish()
}

fn add_sheet(
    skin: &mut Skin,
    lattice: &Lattice,
    ranges: [[f64; 2]; 2],
    margin: f64,
    thickness: f64,
) -> Result<(), Error> {
    let [rows, columns] = ranges.map(|[from, to]| (to - from) as usize * STEPS);
    let within = |ranges: [[f64; 2]; 2], shares: [f64; 2]| {
        [0, 1].map(|at| ranges[at][0] + (ranges[at][1] - ranges[at][0]) * shares[at])
    };
    let spot = |row: usize, column: usize| {
        let shares = [row as f64 / rows as f64, column as f64 / columns as f64];
        let inset = [0, 1].map(|axis| {
            [(0, 1.0), (1, -1.0)].map(|(end, inward)| {
                let mut rim = within(ranges, shares);
                rim[axis] = ranges[axis][end];
                let start = lattice.at(rim);
                rim[axis] += inward * 0.2;
                ranges[axis][end] + inward * 0.2 * margin / (lattice.at(rim) - start).norm()
            })
        });
        inset.iter().all(|[from, to]| from < to).then(|| within(inset, shares)).ok_or(Error::NoRoom)
    };
    let mut places = Vec::new();
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
        let spot = spot(row, column)?;
        let (middle, [along, round]) = (lattice.at(spot), lattice.slopes(spot));
        let lift = along.cross(&round).try_normalize(0.0).ok_or(Error::NoRoom)? * thickness / 2.0;
        places.extend([middle + lift, middle - lift]);
    }
    let first = skin.points(places);
    let point = move |row: usize, column: usize| first + 2 * (row * (columns + 1) + column);
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    let front = cells.flat_map(|(row, column)| {
        let [a, b, c, d] = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(down, right)| point(row + down, column + right));
        [[a, b, c], [a, c, d]]
    });
    skin.add(Part::Top, Surface::Freeform, front.clone());
    skin.add(Part::Bottom, Surface::Freeform, front.map(|[a, b, c]| [a + 1, c + 1, b + 1]));
    let rims: [Vec<usize>; 4] = [
        (0..=rows).map(|row| point(row, 0)).collect(),
        (0..=columns).map(|column| point(rows, column)).collect(),
        (0..=rows).rev().map(|row| point(row, columns)).collect(),
        (0..=columns).rev().map(|column| point(0, column)).collect(),
    ];
    for (side, rim) in rims.iter().enumerate() {
        let walls = rim.windows(2).flat_map(|it| [[it[1], it[0], it[0] + 1], [it[1], it[0] + 1, it[1] + 1]]);
        skin.add(Part::Side(side), Surface::Freeform, walls);
    }
    Ok(())
}
