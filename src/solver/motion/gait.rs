//! The length of the steps of a motion, in strides, and the patience with one that gets nowhere.

/// One stride moves what is pulled by this share of its scale.
pub const STRIDE: f64 = 0.2;

const CREDIT: f64 = 20_000.0;
const SHORTEST: f64 = 2e-9;
/// The first step in a new direction, which only finds the heading.
const FEELER: f64 = 1e-4;

pub struct Gait {
    /// How long the next step may be.
    pub stride: f64,
    /// What fails in a shorter step fails for good.
    shortest: f64,
    has_felt: bool,
    is_feeling: bool,
    /// Whether it has taken a proper step since the last leap.
    has_walked: bool,
    /// The tries in a row that were hardly longer than the shortest step.
    crawling: usize,
    /// The restraints met since the last long step.
    restraints: usize,
    /// The steps to take before a restraint may be dropped. It grows when they keep coming back.
    calm: usize,
    tries: usize,
    /// The work that may still be spent, in replays of a plan without loops. Headway earns it back.
    credit: f64,
    /// The most restraints that have been in force at one time.
    most_in_force: usize,
}

impl Gait {
    pub fn new() -> Self {
        Self {
            stride: 1.0,
            shortest: SHORTEST,
            has_felt: false,
            is_feeling: false,
            has_walked: true,
            crawling: 0,
            restraints: 0,
            calm: 0,
            tries: 0,
            credit: CREDIT,
            most_in_force: 0,
        }
    }

    /// The next step along a way. `None` if the motion is going nowhere.
    pub fn next(&mut self, way: f64, has_heading: bool, iterates: bool) -> Option<f64> {
        const MOST_TRIES: usize = 1_000_000;
        const MOST_CRAWLING: usize = 60;
        self.has_felt &= !has_heading;
        self.is_feeling = !has_heading && !self.has_felt && self.stride.min(way) > FEELER;
        let step = if self.is_feeling { FEELER } else { self.stride.min(way) };
        // Where rounding decides whether a step works, there are always shorter ones that do.
        self.crawling = if step < 100.0 * self.shortest { self.crawling + 1 } else { 0 };
        if self.crawling > MOST_CRAWLING {
            (self.shortest, self.crawling) = ((10.0 * self.shortest).min(FEELER / 4.0), 0);
        }
        self.tries += 1;
        self.credit -= if iterates { 25.0 } else { 2.0 };
        (self.credit > 0.0 && self.tries <= MOST_TRIES).then_some(step)
    }

    pub fn is_shortest(&self, step: f64) -> bool {
        step < self.shortest
    }

    /// A step that `was_whole` ended the way, so it says nothing about how long one may be.
    pub fn took(&mut self, step: f64, was_whole: bool, was_leap: bool, was_driven: bool) {
        self.has_felt |= self.is_feeling;
        // Parameters that return to their values may be going round in circles. The driver cannot.
        let headway = if was_driven { 10_000.0 } else { 100.0 };
        self.credit = (self.credit + headway * step + if was_leap && self.has_walked { 150.0 } else { 0.0 })
            .min(self.credit.max(CREDIT));
        self.has_walked = !was_leap && (self.has_walked || step > 100.0 * self.shortest);
        self.calm = self.calm.saturating_sub(1);
        if step > 0.15 && was_driven {
            (self.shortest, self.restraints) = (SHORTEST, 0);
        }
        if was_leap {
            self.stride = 1e-3;
        } else if !self.is_feeling && !was_whole {
            self.stride = (2.0 * step).min(1.0);
        }
    }

    /// Starts afresh under a new restraint. More of them than ever is headway too, as along a chain that is pulled taut.
    pub fn restart(&mut self, in_force: usize) {
        self.credit += 1500.0 * in_force.saturating_sub(self.most_in_force) as f64;
        self.most_in_force = self.most_in_force.max(in_force);
        (self.stride, self.has_felt) = (0.1, false);
        self.credit -= 200.0;
        self.restraints += 1;
        self.calm = 1 << self.restraints.min(8) >> 2;
    }

    pub fn may_relax(&self) -> bool {
        self.calm == 0
    }

    /// Whether so many restraints come so fast that the wishes may be working against each other.
    pub fn is_troubled(&self) -> bool {
        self.restraints > 4
    }
}
