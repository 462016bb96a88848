//! Every way to lay rectangles out in a room, by reasoning on intervals (after Berling, Du, Hower and Rosendahl).

/// Rectangles that have to fit into a room without overlapping.
///
/// ```
/// use maquette::solver::{Packing, Side};
///
/// let mut packing = Packing::new([5.0, 2.0]);
/// let [desk, bed] = [[1.0, 2.0], [3.0, 2.0]].map(|size| packing.add(size, false));
/// packing.require(desk, Side::Left, bed);
/// let (layouts, is_complete) = packing.layouts(100);
/// assert!(is_complete && layouts.len() == 1);
/// assert_eq!(layouts[0].ranges[bed][0], [1.0, 2.0]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Packing {
    room: [f64; 2],
    /// Each with whether it may be turned.
    pieces: Vec<([f64; 2], bool)>,
    rules: Vec<(usize, Side, usize)>,
}

/// Where one rectangle is, seen from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "plain words")]
pub enum Side {
    Left,
    Right,
    Below,
    Above,
}

/// One choice of turns, and of a side for each pair.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// Whether each rectangle is turned by a right angle.
    pub turns: Vec<bool>,
    /// The size of each along x and y, as it is turned.
    pub sizes: Vec<[f64; 2]>,
    /// For each pair, on which side of the later one the earlier one is.
    pub sides: Vec<(usize, Side, usize)>,
    /// For each rectangle and axis, the least and the most that its low corner can have.
    pub ranges: Vec<[[f64; 2]; 2]>,
}

impl Side {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Below, Self::Above];

    /// The axis along which it parts two rectangles, and those in their order along it.
    pub fn parting(self, one: usize, other: usize) -> (usize, [usize; 2]) {
        let is_before = matches!(self, Self::Left | Self::Below);
        (usize::from(matches!(self, Self::Below | Self::Above)), if is_before { [one, other] } else { [other, one] })
    }
}

struct Search<'a> {
    packing: &'a Packing,
    found: Vec<Layout>,
    cap: usize,
    tries_left: usize,
}

impl Packing {
    /// An empty room of this size along x and y.
    pub fn new(room: [f64; 2]) -> Self {
        Self { room, pieces: Vec::new(), rules: Vec::new() }
    }

    /// Adds a rectangle, and gives its number.
    pub fn add(&mut self, size: [f64; 2], can_turn: bool) -> usize {
        self.pieces.push((size, can_turn && size[0] != size[1]));
        self.pieces.len() - 1
    }

    /// Says on which side of another a rectangle must be.
    pub fn require(&mut self, one: usize, side: Side, other: usize) {
        self.rules.push((one, side, other));
    }

    /// Up to `cap` layouts, and whether those are all. The search also ends after a hundred tries for each of those.
    pub fn layouts(&self, cap: usize) -> (Vec<Layout>, bool) {
        let mut search = Search { packing: self, found: Vec::new(), cap, tries_left: cap.saturating_mul(100) };
        let area: f64 = self.pieces.iter().map(|(size, _)| size[0] * size[1]).sum();
        let is_hopeless = area > self.room[0] * self.room[1] * (1.0 + 1e-9) || self.rules.iter().any(|it| it.0 == it.2);
        let is_complete = is_hopeless || search.go_on(&Layout::default()).is_some();
        (search.found, is_complete)
    }
}

impl Search<'_> {
    /// Makes the next choice in every way. `None` if it has had to give up.
    fn go_on(&mut self, layout: &Layout) -> Option<()> {
        self.tries_left = self.tries_left.checked_sub(1)?;
        let (Packing { room, pieces, rules }, count) = (self.packing, layout.sizes.len());
        let paired = layout.sides.len() - count.saturating_sub(1) * count.saturating_sub(2) / 2;
        if paired + 1 < count {
            let (one, other) = (paired, count - 1);
            let is_ruled = |rule: &&(usize, Side, usize)| [(one, other), (other, one)].contains(&(rule.0, rule.2));
            for side in Side::ALL {
                let mut next = layout.clone();
                next.sides.push((one, side, other));
                if rules.iter().filter(is_ruled).all(|it| it.1.parting(it.0, it.2) == side.parting(one, other))
                    && next.narrow(room)
                {
                    self.go_on(&next)?;
                }
            }
        } else if let Some(&([a, b], can_turn)) = pieces.get(count) {
            for is_turned in [false, true].into_iter().filter(|&is_turned| can_turn || !is_turned) {
                let (mut next, size) = (layout.clone(), if is_turned { [b, a] } else { [a, b] });
                next.turns.push(is_turned);
                next.sizes.push(size);
                next.ranges.push([0, 1].map(|axis| [0.0, room[axis] - size[axis]]));
                if next.narrow(room) {
                    self.go_on(&next)?;
                }
            }
        } else {
            (self.found.len() < self.cap).then(|| self.found.push(layout.clone()))?;
        }
        Some(())
    }
}

impl Layout {
    /// Narrows the ranges until the sides cut nothing more off them. Says whether each has something left.
    fn narrow(&mut self, room: &[f64; 2]) -> bool {
        // Only a ring of pieces, each before the next, goes on narrowing for longer.
        for _ in 0..=self.sizes.len() {
            let before = self.ranges.clone();
            for (axis, [first, second]) in self.sides.iter().map(|&(one, side, other)| side.parting(one, other)) {
                let (ranges, size) = (&mut self.ranges, self.sizes[first][axis]);
                ranges[second][axis][0] = ranges[second][axis][0].max(ranges[first][axis][0] + size);
                ranges[first][axis][1] = ranges[first][axis][1].min(ranges[second][axis][1] - size);
            }
            if self.ranges == before {
                return self
                    .ranges
                    .iter()
                    .all(|it| it.iter().zip(room).all(|([low, high], room)| low - high <= 1e-9 * room));
            }
        }
        false
    }
}
