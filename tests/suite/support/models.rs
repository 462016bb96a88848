//! Models that several tests share.

use super::{Draft, Vector, apex, flat, jolt, polar};

/// Points p0, p1, ... joined by bars of the lengths that they have between `places`.
#[derive(Clone)]
pub struct Framework {
    pub places: Vec<Vector>,
    pub bars: Vec<(usize, usize)>,
    /// The first so many points are fixed.
    pub pinned: usize,
    pub dimensions: usize,
}

impl Framework {
    pub fn length(&self, (a, b): (usize, usize)) -> f64 {
        (self.places[a] - self.places[b]).norm()
    }

    pub fn draft(&self) -> Draft {
        self.drawn_roughly(0.0, 0)
    }

    pub fn drawn_roughly(&self, by: f64, seed: u64) -> Draft {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut draft = if self.dimensions == 2 { Draft::sketch() } else { Draft::space() };
        for (at, place) in self.places.iter().enumerate() {
            let shift = jolt(&mut random, if at < self.pinned { 0.0 } else { by }, self.dimensions);
            draft = draft.point_fixed_if(&format!("p{at}"), place + shift, at < self.pinned);
        }
        self.bars
            .iter()
            .fold(draft, |draft, &(a, b)| draft.bar(&format!("p{a}"), &format!("p{b}"), self.length((a, b))))
    }

    #[track_caller]
    pub fn assert_bars_hold(&self, points: &[Vector]) {
        for &(a, b) in &self.bars {
            let (got, want) = ((points[a] - points[b]).norm(), self.length((a, b)));
            assert!((got - want).abs() < 1e-7 * want, "the bar from {a} to {b} is {got}, not {want}");
        }
    }
}

/// Döring, figure 4.14: no point can be constructed from the two fixed ones.
pub fn hexagon() -> Framework {
    let places = [(20.0, 0.0), (70.0, 0.0), (13.0, -8.0), (92.0, 31.0), (30.0, 118.0), (-111.0, -19.0)];
    let bars = vec![(1, 2), (0, 3), (2, 3), (2, 5), (0, 5), (4, 5), (3, 4), (1, 4)];
    Framework { places: places.map(|(x, y)| flat(x, y)).to_vec(), bars, pinned: 2, dimensions: 2 }
}

/// Bars of length 50 in a row of points that zigzags by `sway`.
pub fn chain(links: usize, sway: f64) -> Framework {
    let run = (2500.0 - sway * sway).sqrt();
    let places = (0..=links).map(|at| flat(run * at as f64, sway * (at % 2) as f64)).collect();
    Framework { places, bars: (0..links).map(|at| (at, at + 1)).collect(), pinned: 0, dimensions: 2 }
}

/// A strip of triangles that can swing about its first point, at the origin.
pub fn swinging_truss(count: usize) -> Framework {
    let places = (0..count).map(|at| flat(5.0 * at as f64, 8.0 * (at % 2) as f64)).collect();
    let bars = (2..count).flat_map(|at| [(at - 2, at), (at - 1, at)]).chain([(0, 1)]).collect();
    Framework { places, bars, pinned: 1, dimensions: 2 }
}

/// The point `pin` turns about the origin, by the parameter `crank`.
pub fn crank(length: f64, degrees: f64) -> Draft {
    let draft = Draft::sketch().param("crank", &format!("{degrees} deg")).point("pin", polar(length, degrees));
    draft.segment("arm", "origin", "pin").bar("origin", "pin", length).rule("drive", "Angle('x_axis', 'arm', 'crank')")
}

#[derive(Clone, Copy, Debug)]
pub struct FourBar {
    pub ground: f64,
    pub arm: f64,
    pub coupler: f64,
    pub rocker: f64,
}

impl FourBar {
    pub fn joint(self, degrees: f64) -> Vector {
        apex((polar(self.arm, degrees), self.coupler), (flat(self.ground, 0.0), self.rocker), 1.0)
    }

    pub fn draft(self, degrees: f64) -> Draft {
        let draft = crank(self.arm, degrees).pin("bearing", flat(self.ground, 0.0)).point("joint", self.joint(degrees));
        draft.bar("pin", "joint", self.coupler).bar("bearing", "joint", self.rocker)
    }
}

/// Where a bar starts, and its length.
type Bar = (&'static str, f64);

/// Each joint of Theo Jansen's leg, from two earlier ones, with his published lengths.
const JANSEN: [(&str, [Bar; 2], f64); 5] = [
    ("hip", [("pin", 50.0), ("frame", 41.5)], -1.0),
    ("knee", [("pin", 61.9), ("frame", 39.3)], 1.0),
    ("back", [("hip", 55.8), ("frame", 40.1)], -1.0),
    ("heel", [("back", 39.4), ("knee", 36.7)], -1.0),
    ("foot", [("heel", 65.7), ("knee", 49.0)], -1.0),
];

pub fn jansen_joint(name: &str, degrees: f64) -> Vector {
    match JANSEN.iter().find(|joint| joint.0 == name) {
        Some(&(_, bars, side)) => {
            let [first, second] = bars.map(|(from, length)| (jansen_joint(from, degrees), length));
            apex(first, second, side)
        }
        None if name == "pin" => polar(15.0, degrees),
        None => flat(-38.0, -7.8),
    }
}

pub fn jansen(degrees: f64) -> Draft {
    JANSEN.iter().fold(crank(15.0, degrees).pin("frame", jansen_joint("frame", 0.0)), |draft, &(name, bars, _)| {
        bars.iter()
            .fold(draft.point(name, jansen_joint(name, degrees)), |draft, (from, length)| draft.bar(from, name, length))
    })
}

/// A strip of triangles with sides of 10, but for the first chord.
pub fn truss_places(count: usize, chord: f64) -> Vec<Vector> {
    let mut places = vec![flat(0.0, 0.0), polar(10.0, 60.0)];
    for at in 2..count {
        let side = if at % 2 == 0 { -1.0 } else { 1.0 };
        places.push(apex((places[at - 2], if at == 2 { chord } else { 10.0 }), (places[at - 1], 10.0), side));
    }
    places
}

/// That strip, whose first chord is the parameter `chord`.
pub fn truss(count: usize) -> Draft {
    (0..count).fold(Draft::sketch().param("chord", "10 mm"), |draft, at| {
        let name = |at: usize| format!("p{at}");
        let draft = draft.point_fixed_if(&name(at), flat(5.0 * at as f64, 75_f64.sqrt() * (at % 2) as f64), at < 2);
        if at < 2 {
            draft
        } else {
            draft.bar(&name(at - 2), &name(at), if at == 2 { "chord" } else { "10" }).bar(&name(at - 1), &name(at), 10)
        }
    })
}

/// A point `end` on the x axis, `reach` from the origin.
pub fn slider(reach: f64, fields: &str) -> Draft {
    let draft = Draft::sketch().param_with("reach", &format!("{reach} mm"), fields).point("end", flat(reach, 0.0));
    draft.hold("On('end', 'x_axis')").bar("origin", "end", "reach")
}

/// The pitch of a roof, in degrees.
pub fn pitch(depth: f64, front: f64, back: f64) -> f64 {
    (back - front).atan2(depth).to_degrees()
}
