//! An instance that an edit does away with must not stand in its way, though it makes no sense at the edit's end.

use nalgebra::Vector3;

use super::Pass;
use crate::model::Model;
use crate::model::error::Fault;
use crate::model::index::FeatureId;
use crate::solver::Refusal;

impl Model {
    /// Whether the gesture has fallen short of a target, and instances of rows may be why.
    pub(super) fn is_hindered(&self, moved: &Result<(), Refusal>, target: Vector3<f64>, way: f64) -> bool {
        let is_in_row =
            |id| self.index.outwards(self.index.scope(id)).any(|outer| self.bindings.counts.contains_key(&outer));
        match (self.course.stopped_by, moved) {
            _ if self.bindings.counts.is_empty() || self.is_driving() => false,
            (Some(solid), _) => is_in_row(solid.into()),
            (_, Err(refusal)) => self.culprits(&refusal.causes).iter().filter_map(|culprit| culprit.id).any(is_in_row),
            _ => self.lags(target, way),
        }
    }

    /// Takes away the instances that the counts would not have at a target. Says whether there were any.
    pub(super) fn shed_for(&mut self, target: Vector3<f64>) -> Result<bool, Fault> {
        let varies = |row: &FeatureId| self.exists(*row) && !self.bindings.counts[row].scalars.is_empty();
        let mut rows = Vec::from_iter(self.bindings.counts.keys().copied().filter(varies));
        rows.sort_unstable_by(|a, b| b.cmp(a));
        let is_innermost =
            |&row: &FeatureId| rows.iter().all(|&other| self.index.outwards(other).skip(1).all(|it| it != row));
        let mut probe = Self { gesture: self.gesture.clone(), ..self.without_past() };
        if !probe.shed(rows.iter().copied().filter(is_innermost).map(|row| (row, 0)))? {
            return Ok(false);
        }
        probe.gesture.iter_mut().for_each(|gesture| _ = gesture.go(&mut probe.net, target));
        self.shed(rows.into_iter().filter_map(|row| Some((row, probe.most_of(row).ok()?))))
    }

    /// Cuts rows down to so many. Says whether that has taken any away.
    fn shed(&mut self, rows: impl Iterator<Item = (FeatureId, usize)>) -> Result<bool, Fault> {
        let mut pass = Pass { held: self.held_features(), ..Pass::default() };
        for (row, count) in rows {
            self.shorten(row, count, false, &mut pass)?;
        }
        if pass.has_changed {
            self.take_up_growth(self.net.mark(), self.index.solids.len())?;
            self.renew_gesture();
        }
        Ok(pass.has_changed)
    }
}
