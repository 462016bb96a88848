//! Thin panels that lie on a smooth skin, such as windows.

use super::Lattice;
use crate::solid::sweep::skin::Skin;
use crate::solid::{Body, Error, Part, Surface};

/// How far the surface may turn within one step, in radians, for the volume to be right to a thousandth.
const TURN: f64 = 0.05;
/// For each span. In a crease, more would take long and add little.
const MOST_STEPS: usize = 32;

/// What covers a skin between two opposite points of its lattice, each given by its section and its place in that, but
/// for about a margin. It reaches half of its thickness to either side. It goes the shorter way round, and on a
/// mirrored skin it has both halves.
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
    if along[0] == along[1] || round[0] == round[1] {
        return Err(Error::NoRoom);
    }
    let (half, [from, to]) = (lattice.size()[1] as f64 / 2.0, round.map(|at| at as f64));
    let stretches = match lattice.is_mirrored {
        true if from == 0.0 && to == half => return Err(Error::NoRoom),
        true if from == 0.0 => vec![[-to, to]],
        true if to == half => vec![[from, 2.0 * half - from]],
        true => vec![[from, to], [-to, -from]],
        false if to - from > half => vec![[to, from + 2.0 * half]],
        false => vec![[from, to]],
    };
    let mut skin = Skin::new(solid, false);
    for round in stretches {
        add_sheet(&mut skin, lattice, [along.map(|at| at as f64), round], margin, thickness)?;
    }
    skin.finish()
}

/// How many there have to be along or round a sheet.
fn steps(lattice: &Lattice, ranges: [[f64; 2]; 2], axis: usize) -> usize {
    const SAMPLES: usize = 4;
    let ([from, to], across) = (ranges[axis], ranges[1 - axis]);
    let (spans, middle) = ((to - from) as usize, across[0].midpoint(across[1]));
    let heading = |sample: usize| {
        let mut spot = [middle; 2];
        spot[axis] = from + sample as f64 / SAMPLES as f64;
        lattice.slopes(spot)[axis]
    };
    let turn = (0..spans * SAMPLES).map(|sample| heading(sample).angle(&heading(sample + 1))).fold(0.0, f64::max);
    spans * ((turn * SAMPLES as f64 / TURN).ceil() as usize).clamp(SAMPLES, MOST_STEPS)
}

fn add_sheet(
    skin: &mut Skin,
    lattice: &Lattice,
    ranges: [[f64; 2]; 2],
    margin: f64,
    thickness: f64,
) -> Result<(), Error> {
    let [rows, columns] = [0, 1].map(|axis| steps(lattice, ranges, axis));
    let share = |[from, to]: [f64; 2], step: usize, steps: usize| from + (to - from) * step as f64 / steps as f64;
    // The range along an axis that the margins leave, at each step across it.
    let insets = |axis: usize, steps: usize| {
        const PROBE: f64 = 0.2;
        let inset = |step| {
            let [from, to] = [(0, PROBE), (1, -PROBE)].map(|(end, inward)| {
                let mut rim = [share(ranges[1 - axis], step, steps); 2];
                rim[axis] = ranges[axis][end];
                let start = lattice.at(rim);
                rim[axis] += inward;
                ranges[axis][end] + inward * margin / (lattice.at(rim) - start).norm()
            });
            (from < to).then_some([from, to]).ok_or(Error::NoRoom)
        };
        (0..=steps).map(inset).collect::<Result<Vec<_>, _>>()
    };
    let (along, round) = (insets(0, columns)?, insets(1, rows)?);
    let mut places = Vec::new();
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
        let spot = [share(along[column], row, rows), share(round[row], column, columns)];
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
