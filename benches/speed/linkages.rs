//! Models of points and bars, which every solver is given alike.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

pub type Place = Vector3<f64>;

#[derive(Clone, Copy)]
pub enum Edit {
    /// The first bar turns by a degree in each step, about its first point.
    Crank,
    /// This bar grows and shrinks by up to a share of its length.
    Length(usize, f64),
    /// The last point is pulled along a curve.
    Drag,
}

pub struct Linkage {
    pub is_flat: bool,
    pub points: Vec<Place>,
    /// The first so many points are fixed.
    pub fixed: usize,
    /// They are as long as they are drawn.
    pub bars: Vec<[usize; 2]>,
    pub edit: Edit,
    /// In one run.
    pub steps: usize,
}

fn flat(x: f64, y: f64) -> Place {
    Place::new(x, y, 0.0)
}

/// Where two circles meet, on the left of the way from the first centre to the second.
pub fn apex(a: Place, from_a: f64, b: Place, from_b: f64) -> Place {
    let (span, over_square) = (b - a, 1.0 / (b - a).norm_squared());
    let along = 0.5 + 0.5 * (from_a * from_a - from_b * from_b) * over_square;
    a + span * along + flat(-span.y, span.x) * (from_a * from_a * over_square - along * along).sqrt()
}

impl Linkage {
    pub fn four_bar() -> Self {
        let (bearing, pin) = (flat(100.0, 0.0), flat(30.0, 0.0));
        let points = vec![Place::zeros(), bearing, pin, apex(pin, 90.0, bearing, 65.0)];
        Self { is_flat: true, points, fixed: 2, bars: vec![[0, 2], [2, 3], [1, 3]], edit: Edit::Crank, steps: 360 }
    }

    /// With Jansen's own lengths.
    pub fn jansen() -> Self {
        let points = vec![Place::zeros(), flat(-38.0, -7.8), flat(15.0, 0.0)];
        let mut leg = Self { points, bars: vec![[0, 2]], ..Self::four_bar() };
        let dyads =
            [(1, 41.5, 2, 50.0), (2, 61.9, 1, 39.3), (1, 40.1, 3, 55.8), (4, 36.7, 5, 39.4), (4, 49.0, 6, 65.7)];
        for (a, from_a, b, from_b) in dyads {
            leg.bars.extend([a, b].map(|end| [end, leg.points.len()]));
            leg.points.push(apex(leg.points[a], from_a, leg.points[b], from_b));
        }
        leg
    }

    /// A strip of triangles: each point hangs on the two before it.
    pub fn truss(count: usize) -> Self {
        let points = (0..count).map(|at| flat(5.0 * at as f64, 8.0 * (at % 2) as f64)).collect();
        let bars = (2..count).flat_map(|at| [[at - 2, at], [at - 1, at]]).collect();
        Self { is_flat: true, points, fixed: 2, bars, edit: Edit::Length(0, 1e-3), steps: 20 }
    }

    /// It lies in a zigzag, and is pulled taut bar by bar.
    pub fn chain(bars: usize) -> Self {
        Self {
            fixed: 1,
            bars: (0..bars).map(|at| [at, at + 1]).collect(),
            edit: Edit::Drag,
            steps: 200,
            ..Self::truss(bars + 1)
        }
    }

    /// A stack of tetrahedra: each point hangs on the three before it.
    pub fn tetrahelix(count: usize) -> Self {
        let (turn, radius, rise) = ((-2.0_f64 / 3.0).acos(), 3.0 * 3_f64.sqrt(), 10_f64.sqrt());
        let place = |at: f64| Place::new(radius * (turn * at).cos(), radius * (turn * at).sin(), rise * at);
        let bars = (3..count).flat_map(|at| [3, 2, 1].map(|back| [at - back, at])).collect();
        let points = (0..count).map(|at| place(at as f64)).collect();
        Self { is_flat: false, points, fixed: 3, bars, edit: Edit::Length(0, 0.01), steps: 20 }
    }

    /// Six legs between six joints on the ground and six on a platform of tetrahedra.
    pub fn stewart() -> Self {
        let ring = |radius: f64, spread: f64, height: fn(usize) -> f64| {
            (0..6).map(move |at: usize| {
                let angle = (at / 2) as f64 * TAU / 3.0 + spread * if at.is_multiple_of(2) { -1.0 } else { 1.0 };
                Place::new(radius * angle.cos(), radius * angle.sin(), height(at))
            })
        };
        let platform = ring(60.0, 0.85, |at| [100.0, 104.0, 130.0, 98.0, 102.0, 125.0][at]);
        let braces = [[6, 8], [8, 10], [6, 10]]
            .into_iter()
            .chain([7, 9, 11].into_iter().flat_map(|at| [6, 8, 10].map(|it| [it, at])));
        let bars = (0..6).map(|at| [at, at + 6]).chain(braces).collect();
        let points = ring(100.0, 0.2, |_| 0.0).chain(platform).collect();
        Self { is_flat: false, points, fixed: 6, bars, edit: Edit::Length(0, 0.02), steps: 40 }
    }

    /// Of 20 by 20 joints, with just enough braces, and those so scattered that nothing can be constructed.
    pub fn grid() -> Self {
        const SIDE: usize = 20;
        let mut random = fastrand::Rng::with_seed(1);
        let mut near = |at: usize| 10.0 * at as f64 + random.f64() - 0.5;
        let points = (0..SIDE * SIDE).map(|at| flat(near(at % SIDE), near(at / SIDE))).collect();
        let brace = |row: usize, column: usize| row * SIDE + column * 7 % (SIDE - 1);
        let braces = (0..SIDE - 1).map(|row| brace(row, row + 1)).chain((1..SIDE - 1).map(|row| brace(row, row)));
        let level = (1..SIDE * SIDE).filter(|at| at % SIDE < SIDE - 1).map(|at| [at, at + 1]);
        let upright = (0..SIDE * (SIDE - 1)).map(|at| [at, at + SIDE]);
        let bars = braces.map(|at| [at, at + SIDE + 1]).chain(level).chain(upright).collect();
        Self { is_flat: true, points, fixed: 2, bars, edit: Edit::Length(9, 2e-3), steps: 20 }
    }

    /// That of the edited bar, or the angle of the crank, after some steps.
    pub fn value(&self, step: usize) -> f64 {
        match self.edit {
            Edit::Length(bar, share) => self.drawn(bar) * (1.0 + share * (TAU * step as f64 / self.steps as f64).sin()),
            Edit::Crank | Edit::Drag => step as f64 * PI / 180.0,
        }
    }

    pub fn length(&self, bar: usize, step: usize) -> f64 {
        if matches!(self.edit, Edit::Length(edited, _) if edited == bar) { self.value(step) } else { self.drawn(bar) }
    }

    /// The point whose place the edit gives, and that place after some steps.
    pub fn pin(&self, step: usize) -> Option<(usize, Place)> {
        let (last, angle) = (self.points.len() - 1, self.value(step));
        match self.edit {
            Edit::Crank => Some((self.bars[0][1], flat(angle.cos(), angle.sin()) * self.drawn(0))),
            Edit::Drag => Some((last, self.points[last] + flat(step as f64, 30.0 * angle.sin()))),
            Edit::Length(..) => None,
        }
    }

    /// Panics unless the points are a solution after so many steps.
    pub fn check(&self, solver: &str, points: &[Place], step: usize) {
        let lengths =
            self.bars.iter().enumerate().map(|(bar, &[a, b])| (points[a] - points[b]).norm() - self.length(bar, step));
        let pins = (0..self.fixed).map(|at| (at, self.points[at])).chain(self.pin(step));
        let is_met = lengths.chain(pins.map(|(at, place)| (points[at] - place).norm())).all(|miss| miss.abs() < 1e-4);
        assert!(is_met, "{solver} is wrong after step {step}");
    }

    fn drawn(&self, bar: usize) -> f64 {
        (self.points[self.bars[bar][0]] - self.points[self.bars[bar][1]]).norm()
    }
}
