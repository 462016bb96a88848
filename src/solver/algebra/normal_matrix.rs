//! The symmetric matrix of a least-squares step.

use nalgebra::{DMatrix, DVector, Matrix3};
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::Block;
use super::block::Row;
use crate::solver::object::Vector;
use crate::solver::system::System;

/// A sum of small blocks, with one row and column for each freedom.
pub struct NormalMatrix {
    /// The first column of each object, and then the number of columns.
    starts: Vec<usize>,
    terms: Vec<(usize, usize, f64)>,
}

impl NormalMatrix {
    /// Up to this many columns a dense factorisation is the quicker one.
    const DENSE: usize = 48;

    pub fn new(system: &System, block: &Block) -> Self {
        let mut starts = vec![0];
        for &id in &block.objects {
            starts.push(starts[starts.len() - 1] + system.kind(id).freedoms());
        }
        Self { starts, terms: Vec::new() }
    }

    pub fn add(&mut self, first: usize, second: usize, terms: Matrix3<f64>) {
        for (i, row) in (self.starts[first]..self.starts[first + 1]).enumerate() {
            for (j, column) in (self.starts[second]..self.starts[second + 1]).enumerate() {
                self.terms.push((row, column, terms[(i, j)]));
            }
        }
    }

    pub fn add_squares(&mut self, rows: &[Row], weight: f64) {
        for row in rows {
            for (first, left) in &row.entries {
                for (second, right) in &row.entries {
                    self.add(*first, *second, left * right.transpose() * weight);
                }
            }
        }
    }

    /// The step down a gradient, with `damping` on the diagonal. `None` unless the matrix is positive definite.
    pub fn descend(&self, gradient: &[Vector], damping: f64) -> Option<Vec<Vector>> {
        let count = self.starts[self.starts.len() - 1];
        let spans = || self.starts.windows(2).map(|span| (span[0], span[1] - span[0]));
        let slopes = spans().zip(gradient).flat_map(|((_, width), slope)| &slope.as_slice()[..width]);
        let mut step = DVector::from_iterator(count, slopes.map(|slope| -slope));
        let terms = self.terms.iter().copied().chain((0..count).map(|column| (column, column, damping)));
        if count <= Self::DENSE {
            let mut matrix = DMatrix::zeros(count, count);
            terms.for_each(|(row, column, term)| matrix[(row, column)] += term);
            matrix.cholesky()?.solve_mut(&mut step);
        } else {
            let mut matrix = CooMatrix::new(count, count);
            terms.for_each(|(row, column, term)| matrix.push(row, column, term));
            CscCholesky::factor(&CscMatrix::from(&matrix)).ok()?.solve_mut(&mut step);
        }
        let spread = |(start, width)| Vector::from_fn(|axis, _| if axis < width { step[start + axis] } else { 0.0 });
        step.iter().all(|value| value.is_finite()).then(|| spans().map(spread).collect())
    }
}

/// The sum of the rows, each times its weight, for each of so many objects.
pub fn weighted_sum(rows: &[Row], weights: impl IntoIterator<Item = f64>, objects: usize) -> Vec<Vector> {
    let mut sum = vec![Vector::zeros(); objects];
    for (row, weight) in rows.iter().zip(weights) {
        for (position, slopes) in &row.entries {
            sum[*position] += slopes * weight;
        }
    }
    sum
}
