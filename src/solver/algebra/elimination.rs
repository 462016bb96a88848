//! Sparse Gaussian elimination, one object at a time.
//!
//! An object that comes early takes as many rows as it can, so with the lowest rank first this is the edit rule to
//! first order. The rows that nothing takes are the redundant ones.

use std::collections::BTreeMap;

use nalgebra::Matrix3;
use smallvec::SmallVec;

use super::Factors;
use super::block::Row;
use crate::solver::object::Vector;

/// The rows that start at one object.
type Waiting = SmallVec<[usize; 6]>;

pub struct Elimination {
    rows: Vec<Row>,
    /// The rows that each object took.
    pivots: Vec<SmallVec<[usize; 3]>>,
    /// When each row was taken.
    turns: Vec<usize>,
    /// The multiples of other rows that were subtracted from each row.
    subtracted: Vec<SmallVec<[(usize, f64); 2]>>,
}

impl Elimination {
    /// A pivot below this is rounding, in a state that holds as exactly as a witness does.
    pub const RANK_THRESHOLD: f64 = 1e-8;
    const UNTAKEN: usize = usize::MAX;

    /// `takes` says whether the object at a position, which has so many rows, takes one with a pivot of this size.
    pub fn new(rows: Vec<Row>, objects: usize, takes: impl Fn(usize, usize, f64) -> bool) -> Self {
        let mut this = Self {
            pivots: vec![SmallVec::new(); objects],
            turns: vec![Self::UNTAKEN; rows.len()],
            subtracted: vec![SmallVec::new(); rows.len()],
            rows,
        };
        let mut waiting = vec![Waiting::new(); objects];
        (0..this.rows.len()).for_each(|row| this.enqueue(row, &mut waiting));
        for position in 0..objects {
            let mut rows = std::mem::take(&mut waiting[position]);
            while let Some((at, strength)) = this.best_pivot(&rows)
                && takes(position, this.pivots[position].len(), strength)
            {
                let pivot = rows.swap_remove(at);
                this.turns[pivot] = 3 * position + this.pivots[position].len();
                this.pivots[position].push(pivot);
                rows.iter().for_each(|&row| this.subtract(pivot, row));
            }
            for row in rows {
                this.rows[row].entries.remove(0);
                this.enqueue(row, &mut waiting);
            }
        }
        this
    }

    pub fn by_threshold(rows: Vec<Row>, objects: usize, threshold: f64) -> Self {
        Self::new(rows, objects, |_, _, strength| strength > threshold)
    }

    /// How many freedoms of the object at `position` the rows take.
    pub fn rank_of(&self, position: usize) -> usize {
        self.pivots[position].len()
    }

    pub fn weakest_pivot(&self) -> f64 {
        self.independent_rows().map(|row| self.rows[row].entries[0].1.amax()).fold(f64::INFINITY, f64::min)
    }

    /// The sign of the determinant, if each of the objects took all its `freedoms` and no row was left over.
    pub fn orientation(&self, freedoms: impl Fn(usize) -> usize) -> Option<f64> {
        let mut order: Vec<usize> = self.independent_rows().collect();
        let is_square =
            order.len() == self.rows.len() && (0..self.pivots.len()).all(|at| self.rank_of(at) == freedoms(at));
        let blocks = self.pivots.iter().map(|pivots| {
            let row = |axis: usize| pivots.get(axis).map_or(Vector::ith(axis, 1.0), |&row| self.rows[row].entries[0].1);
            row(0).cross(&row(1)).dot(&row(2)).signum()
        });
        let mut sign: f64 = is_square.then(|| blocks.product())?;
        for at in 0..order.len() {
            while order[at] != at {
                let place = order[at];
                order.swap(at, place);
                sign = -sign;
            }
        }
        Some(sign)
    }

    /// If each of the objects took all its `freedoms`.
    pub(super) fn factors(&self, freedoms: impl Fn(usize) -> usize) -> Option<Factors> {
        let mut factors = Factors::default();
        for row in self.independent_rows() {
            factors.rows.push((row as u32, self.subtracted[row].len() as u32));
            factors.multiples.extend(self.subtracted[row].iter().map(|&(other, by)| (other as u32, by)));
        }
        for (position, pivots) in self.pivots.iter().enumerate().rev() {
            let (mut counts, mut own) = ([Factors::UNUSED; 3], Matrix3::identity());
            for (axis, &row) in pivots.iter().enumerate().rev() {
                let (first, later) = self.rows[row].entries.split_first()?;
                own.set_row(axis, &first.1.transpose());
                counts[axis] = later.len() as u32;
                factors.slopes.extend(later.iter().map(|&(other, slope)| (other as u32, slope)));
            }
            factors.pivots.push((counts, own.try_inverse().filter(|_| pivots.len() == freedoms(position))?));
        }
        Some(factors)
    }

    pub fn member_of(&self, row: usize) -> usize {
        self.rows[row].member
    }

    pub fn independent_rows(&self) -> impl Iterator<Item = usize> + '_ {
        self.pivots.iter().flatten().copied()
    }

    pub fn dependent_rows(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.rows.len()).filter(|&row| self.turns[row] == Self::UNTAKEN)
    }

    /// The weights with which a dependent row and some independent ones add up to nothing.
    pub fn circuit(&self, row: usize) -> BTreeMap<usize, f64> {
        let (mut open, mut circuit) = (BTreeMap::from([((Self::UNTAKEN, row), 1.0)]), BTreeMap::new());
        while let Some(((_, row), weight)) = open.pop_last() {
            if f64::abs(weight) > Self::RANK_THRESHOLD {
                circuit.insert(row, weight);
                for &(pivot, factor) in &self.subtracted[row] {
                    *open.entry((self.turns[pivot], pivot)).or_insert(0.0) -= factor * weight;
                }
            }
        }
        circuit
    }

    /// The steps that make up for the residuals. From the last object to the first, each is as near its aim as it can.
    pub fn solve(&self, mut aim: impl FnMut(usize) -> Vector) -> Vec<Vector> {
        let mut steps = vec![Vector::zeros(); self.pivots.len()];
        for (position, pivots) in self.pivots.iter().enumerate().rev() {
            let mut step = aim(position);
            let mut spent: SmallVec<[Vector; 3]> = SmallVec::new();
            for row in pivots.iter().map(|&row| &self.rows[row]) {
                let slopes = row.entries[0].1;
                let later: f64 = row.entries[1..].iter().map(|(other, slopes)| slopes.dot(&steps[*other])).sum();
                let fresh = spent.iter().fold(slopes, |rest, done| rest - done * done.dot(&rest)).normalize();
                step -= fresh * ((row.residual + later + slopes.dot(&step)) / slopes.dot(&fresh));
                spent.push(fresh);
            }
            steps[position] = step;
        }
        steps
    }

    fn enqueue(&self, row: usize, waiting: &mut [Waiting]) {
        if let Some(&(position, _)) = self.rows[row].entries.first() {
            waiting[position].push(row);
        }
    }

    /// The shortest of the strong rows, and the strength of the strongest.
    fn best_pivot(&self, rows: &[usize]) -> Option<(usize, f64)> {
        if let &[only] = rows {
            return Some((0, self.rows[only].entries[0].1.amax())).filter(|it| it.1 > 0.0);
        }
        let strength = |at: &usize| self.rows[rows[*at]].entries[0].1.amax();
        let strongest = (0..rows.len()).map(|at| strength(&at)).fold(0.0, f64::max);
        let strong = (0..rows.len()).filter(|at| strongest > 0.0 && strength(at) >= 0.5 * strongest);
        Some((strong.min_by_key(|&at| (self.rows[rows[at]].entries.len(), rows[at]))?, strongest))
    }

    fn subtract(&mut self, pivot: usize, row: usize) {
        const NOISE: f64 = 1e-15;
        let Ok([source, target]) = self.rows.get_disjoint_mut([pivot, row]) else { return };
        let axis = source.entries[0].1.iamax();
        let factor = target.entries[0].1[axis] / source.entries[0].1[axis];
        if factor.abs() > NOISE {
            self.subtracted[row].push((pivot, factor));
            target.residual -= factor * source.residual;
            for &(position, slopes) in &source.entries {
                match target.entries.binary_search_by_key(&position, |entry| entry.0) {
                    Ok(at) => target.entries[at].1 -= slopes * factor,
                    Err(at) if (slopes * factor).amax() > NOISE => {
                        target.entries.insert(at, (position, -slopes * factor))
                    }
                    Err(_) => {}
                }
            }
        }
        target.entries[0].1[axis] = 0.0;
    }
}
