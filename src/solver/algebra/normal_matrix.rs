//! The symmetric matrix of a least-squares step.

use nalgebra::{DMatrix, DVector, Matrix3};
use nalgebra_sparse::factorization::{CscCholesky, CscSymbolicCholesky};
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::Block;
use super::block::Row;
use crate::solver::object::Vector;
use crate::solver::system::System;

/// A sum of small blocks, with one row and column for each freedom.
pub struct NormalMatrix {
    /// The first column of each object, and then the number of columns.
    starts: Vec<usize>,
    /// The first are the damping, one for each column.
    terms: Vec<(usize, usize, f64)>,
    layout: Option<Layout>,
}

/// Where the terms of a sparse matrix go. Finding that out costs more than the factors, and it seldom changes.
struct Layout {
    /// The row and column of each term, and its place among the entries.
    places: Vec<(usize, usize, usize)>,
    entries: usize,
    analysis: CscSymbolicCholesky,
}

impl Layout {
    fn of(count: usize, terms: &[(usize, usize, f64)]) -> Self {
        let mut matrix = CooMatrix::new(count, count);
        terms.iter().for_each(|&(row, column, _)| matrix.push(row, column, 1.0));
        let (pattern, _) = CscMatrix::from(&matrix).into_pattern_and_values();
        let place =
            |row, column| pattern.major_offsets()[column] + pattern.lane(column).partition_point(|&it| it < row);
        let places = terms.iter().map(|&(row, column, _)| (row, column, place(row, column))).collect();
        Self { places, entries: pattern.nnz(), analysis: CscSymbolicCholesky::factor(pattern) }
    }

    fn fits(&self, terms: &[(usize, usize, f64)]) -> bool {
        self.places.iter().map(|it| (it.0, it.1)).eq(terms.iter().map(|it| (it.0, it.1)))
    }

    fn factors(&self, terms: &[(usize, usize, f64)]) -> Option<CscCholesky<f64>> {
        let mut entries = vec![0.0; self.entries];
        self.places.iter().zip(terms).for_each(|(place, term)| entries[place.2] += term.2);
        CscCholesky::factor_numerical(self.analysis.clone(), &entries).ok()
    }
}

impl NormalMatrix {
    /// Up to this many columns a dense factorisation is the quicker one.
    const DENSE: usize = 48;

    pub fn new(system: &System, block: &Block) -> Self {
        let mut starts = vec![0];
        for &id in &block.objects {
            starts.push(starts[starts.len() - 1] + system.kind(id).freedoms());
        }
        let diagonal = (0..starts[starts.len() - 1]).map(|column| (column, column, 0.0));
        Self { terms: diagonal.collect(), starts, layout: None }
    }

    pub fn clear(&mut self) {
        self.terms.truncate(self.starts[self.starts.len() - 1]);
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
    pub fn descend(&mut self, gradient: &[Vector], damping: f64) -> Option<Vec<Vector>> {
        let count = self.starts[self.starts.len() - 1];
        let spans = || self.starts.windows(2).map(|span| (span[0], span[1] - span[0]));
        let slopes = spans().zip(gradient).flat_map(|((_, width), slope)| &slope.as_slice()[..width]);
        let mut step = DVector::from_iterator(count, slopes.map(|slope| -slope));
        self.terms[..count].iter_mut().for_each(|term| term.2 = damping);
        if count <= Self::DENSE {
            let mut matrix = DMatrix::zeros(count, count);
            self.terms.iter().for_each(|&(row, column, term)| matrix[(row, column)] += term);
            matrix.cholesky()?.solve_mut(&mut step);
        } else {
            self.layout.take_if(|layout| !layout.fits(&self.terms));
            self.layout
                .get_or_insert_with(|| Layout::of(count, &self.terms))
                .factors(&self.terms)?
                .solve_mut(&mut step);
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
