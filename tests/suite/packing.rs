//! Layouts of rectangles in a room.

use maquette::solver::{Packing, Side};

fn packing(room: [f64; 2], sizes: &[[f64; 2]], can_turn: bool) -> Packing {
    let mut packing = Packing::new(room);
    sizes.iter().for_each(|&size| _ = packing.add(size, can_turn));
    packing
}

const PIECES: [[f64; 2]; 3] = [[5.0, 2.0], [3.0, 1.0], [4.0, 10.0]];

#[test]
fn the_example_of_berling_and_others_has_44_layouts_with_something_turned_and_12_without() {
    let (layouts, is_complete) = packing([9.0, 11.0], &PIECES, true).layouts(1000);
    let turned = layouts.iter().filter(|layout| layout.turns.contains(&true)).count();
    assert_eq!((layouts.len(), turned, is_complete), (56, 44, true));
    assert_eq!(packing([9.0, 11.0], &PIECES, false).layouts(1000).0.len(), 12);
    assert!(!packing([9.0, 11.0], &PIECES, true).layouts(55).1);
}

/// With whole sizes, trying every whole place finds every layout, and the ends of every range.
#[test]
fn layouts_and_ranges_are_those_that_trying_every_place_finds() {
    let (mut random, mut total) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..40 {
        let sizes = [(); 3].map(|()| [(); 2].map(|()| f64::from(random.u8(1..4))));
        let mut packing = packing([5.0, 4.0], &sizes, false);
        let rule = Side::ALL.get(random.usize(..8)).copied();
        rule.into_iter().for_each(|side| packing.require(2, side, 0));
        let holds = |at: &[[f64; 2]; 3], one: usize, side: Side, other: usize| match side {
            Side::Left => at[one][0] + sizes[one][0] <= at[other][0],
            Side::Right => at[other][0] + sizes[other][0] <= at[one][0],
            Side::Below => at[one][1] + sizes[one][1] <= at[other][1],
            Side::Above => at[other][1] + sizes[other][1] <= at[one][1],
        };
        let places = (0..8000_u32)
            .map(|code| [1, 20, 400].map(|digit| [code / digit % 5, code / digit % 20 / 5].map(f64::from)));
        let places = Vec::from_iter(
            places.filter(|at| (0..3).all(|it| at[it][0] + sizes[it][0] <= 5.0 && at[it][1] + sizes[it][1] <= 4.0)),
        );
        let mut expected = Vec::new();
        for [a, b, c] in (0..64).map(|code| [16, 4, 1].map(|digit| Side::ALL[code / digit % 4])) {
            let sides = vec![(0, a, 1), (0, b, 2), (1, c, 2)];
            let fits = Vec::from_iter(places.iter().filter(|at| sides.iter().all(|it| holds(at, it.0, it.1, it.2))));
            let range = |piece: usize, axis: usize| {
                [f64::min, f64::max].map(|end| fits.iter().map(|at| at[piece][axis]).reduce(end).unwrap())
            };
            if !fits.is_empty() && rule.is_none_or(|side| side.parting(2, 0) == b.parting(0, 2)) {
                expected.push((sides, Vec::from_iter((0..3).map(|piece| [range(piece, 0), range(piece, 1)]))));
            }
        }
        total += expected.len();
        assert_eq!(Vec::from_iter(packing.layouts(64).0.into_iter().map(|it| (it.sides, it.ranges))), expected);
    }
    assert!(total > 100);
}
