//! Tells early that a row will not come to an end.

use crate::model::index::MOST_INSTANCES;

/// A row may wind about for a while before it heads for its end.
const PATIENCE: usize = 1024;

pub struct Headway {
    has_end: bool,
    /// How far each instance so far is from failing its condition.
    slacks: Vec<f64>,
}

impl Headway {
    /// For a row of at most so many instances.
    pub fn new(most: usize) -> Self {
        Self { has_end: most <= MOST_INSTANCES, slacks: Vec::new() }
    }

    pub fn note(&mut self, slack: f64, ends_at_plane: bool) -> Result<(), String> {
        self.slacks.push(slack);
        let (count, is_same) = (self.slacks.len(), |other: &f64| (other - slack).abs() <= 1e-7 * slack);
        if ends_at_plane && count == 3 && self.slacks.iter().all(is_same) {
            return Err(
                "its instances come no nearer to the plane that is to end them; the step toward it is zero".into()
            );
        }
        if self.has_end || count < PATIENCE || !count.is_power_of_two() {
            return Ok(());
        }
        let [early, late] =
            [0, 1].map(|half| self.slacks[half * count / 2..][..count / 2].iter().copied().fold(f64::MAX, f64::min));
        if late >= early {
            Err("its recursion has no end, as its condition comes no nearer to failing; give it a count".into())
        } else if late / (early - late) * (count / 2) as f64 > MOST_INSTANCES as f64 {
            Err(format!("its condition would not end it within the {MOST_INSTANCES} instances that a model can have"))
        } else {
            Ok(())
        }
    }
}
