//! The angles at which circles are divided.

use std::f64::consts::TAU;

use nalgebra::Vector3;

/// Evenly spaced angles about an axis.
///
/// They are fixed in space and depend only on the line of the axis. So one cylinder gets the same facets from any
/// sketch, arc or revolution, and flush cylinders leave no slivers between them.
#[derive(Clone, Copy)]
pub struct Grid {
    /// One of its angles.
    pub zero: f64,
    step: f64,
}

impl Grid {
    /// Every 2.5°, which is fine enough for a sphere, and meets the usual angles.
    pub const STEPS: u32 = 144;

    /// The widest angle between neighbours.
    pub const STEP: f64 = TAU / Self::STEPS as f64;

    /// The share of a disc that its polygon lacks, at most.
    pub const LOSS: f64 = Self::STEP * Self::STEP / 6.0;

    /// The grid in the plane of two unit vectors at right angles, with angles counted from `x` toward `y`.
    pub fn new(x: Vector3<f64>, y: Vector3<f64>) -> Self {
        // No usual slope is near this limit, where rounding could part two sketches on one plane.
        let along = if x.x.hypot(y.x) > 0.3719 { 0 } else { 1 };
        Self { zero: y[along].atan2(x[along]), step: Self::STEP }
    }

    /// How many equal steps an angle takes, if none is wider than those of a grid; one at least.
    pub fn steps_in(angle: f64) -> usize {
        /// Keeps rounding from adding a step to the usual angles.
        const SLACK: f64 = 1e-3;

        (angle / Self::STEP - SLACK).ceil().max(1.0) as usize
    }

    /// The same angles, and those halfway between.
    pub fn halved(self) -> Self {
        Self { step: self.step / 2.0, ..self }
    }

    /// Its angles between two others, ascending, without any so near to those that a sliver would be left.
    pub fn between(self, start: f64, stop: f64) -> impl Iterator<Item = f64> {
        const CLEARANCE: f64 = 0.01;

        let first = ((start - self.zero) / self.step + CLEARANCE).ceil() as i64;
        let last = ((stop - self.zero) / self.step - CLEARANCE).floor() as i64;
        (first..=last).map(move |index| self.zero + index as f64 * self.step)
    }
}
