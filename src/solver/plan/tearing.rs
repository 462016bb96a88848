//! Cuts a loop open: guess a few values, construct the rest, and see how far the loop is from closing.

use nalgebra::Matrix3;

use super::construction::Construction;
use super::sequence::{Lending, Sequencer};
use super::{Method, Step};
use crate::solver::algebra::Convergence;
use crate::solver::constraint::Duty;
use crate::solver::locus::Figure;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::system::System;

#[derive(Clone, Debug)]
pub struct Torn {
    /// Those that leave freedoms are the tears.
    pub constructions: Vec<Construction>,
    /// The constraints that no construction uses.
    pub closing: Vec<usize>,
    /// All that it reads or writes.
    objects: Vec<ObjectId>,
}

impl Sequencer<'_> {
    /// The way to tear a loop with the fewest variables, if there is one with few.
    pub fn tear(&mut self, group: &[ObjectId]) -> Option<Torn> {
        let tries = (400 / group.len()).clamp(2, 12);
        let mut best: Option<Torn> = None;
        for first in self.tears(group).into_iter().take(tries) {
            let most = best.as_ref().map_or(Torn::MOST_VARIABLES, |best| best.variables() - 1);
            best = self.tear_from(first, group, most).or(best);
        }
        best
    }

    /// The constructions that could be torn now, those that leave the fewest freedoms first.
    fn tears(&self, group: &[ObjectId]) -> Vec<Construction> {
        let mut tears: Vec<_> =
            group.iter().flat_map(|&id| self.options(id, Lending::Exact, Torn::MOST_VARIABLES)).collect();
        tears.retain(|tear| tear.freedoms() > 0);
        tears.sort_by_key(|tear| (tear.freedoms(), tear.uses().is_empty()));
        tears
    }

    fn tear_from(&mut self, first: Construction, group: &[ObjectId], most: usize) -> Option<Torn> {
        let (mut steps, mut variables, mut next) = (Vec::<Step>::new(), 0, Some(first));
        while let Some(tear) = next.filter(|tear| variables + tear.freedoms() <= most) {
            variables += tear.freedoms();
            steps.push(self.take(tear));
            self.construct(group, Lending::Exact, &mut steps);
            next = self.tears(group).into_iter().next();
        }
        let is_whole = group.iter().all(|&id| !self.open[id]);
        let mut torn = Torn { constructions: Vec::new(), closing: Vec::new(), objects: Vec::new() };
        torn.objects.extend(steps.iter().flat_map(|step| step.inputs(self.system).chain(step.objects.iter().copied())));
        torn.objects.sort_unstable();
        torn.objects.dedup();
        for Step { method, objects, constraints } in steps {
            self.forget(&objects);
            let Method::Construct(construction) = method else { continue };
            let closes = |index: &usize| {
                self.system.constraints[*index].duty == Duty::Equality && !construction.uses().contains(index)
            };
            torn.closing.extend(constraints.into_iter().filter(closes));
            torn.constructions.push(construction);
        }
        (is_whole && !torn.closing.is_empty()).then_some(torn)
    }
}

impl Torn {
    const MOST_VARIABLES: usize = 3;

    pub fn variables(&self) -> usize {
        self.constructions.iter().map(Construction::freedoms).sum()
    }

    /// Runs the constructions. `choose` picks a place on each figure, given the one that it has now and the
    /// construction's share of `variables`. `None` if one has no closed form here.
    pub fn run(
        &self,
        system: &System,
        values: &mut [Vector],
        mut variables: &[f64],
        mut choose: impl FnMut(&Figure, Vector, &[f64], f64) -> Option<Vector>,
    ) -> Option<()> {
        for construction in &self.constructions {
            let own = variables.split_off(..construction.freedoms())?;
            let figure = construction.figure(system, values).filter(|figure| !figure.slides)?;
            let scale = system.scale(construction.targets().0, values);
            let place = choose(&figure, construction.place(&figure, values), own, scale)?;
            construction.write(system, &figure, place, values);
        }
        Some(())
    }

    /// Newton's method on the torn variables alone, from the guess in `values`. `spare` is room for a second state.
    /// `None` near a dead centre of the constructions, which need not be one of the loop.
    pub fn newton(&self, system: &System, values: &mut [Vector], spare: &mut [Vector]) -> Option<Convergence> {
        const NUDGE: f64 = 1e-7;
        let count = self.variables();
        let shifted = |values: &mut [Vector], shift: Vector| {
            self.run(system, values, &shift.as_slice()[..count], |figure, place, own, scale| {
                let is_sound =
                    figure.freedoms() == own.len() && figure.radius.is_none_or(|it| it > 0.02 * figure.extent);
                let shift: Vector = figure.tangents(place).iter().zip(own).map(|(tangent, by)| tangent * *by).sum();
                is_sound.then(|| figure.nearest(place + shift * scale))
            })
        };
        let residual = |index: usize, values: &[Vector]| system.constraints[index].residual(values);

        let mut convergence = Convergence::new();
        let mut slopes = smallvec::SmallVec::<[Matrix3<f64>; 16]>::from_elem(Matrix3::zeros(), self.closing.len());
        shifted(values, Vector::zeros())?;
        for _ in 0..Convergence::MOST_ITERATIONS {
            if !convergence.goes_on(self.closing.iter().map(|&index| system.error(index, values)).sum()) {
                break;
            }
            for variable in 0..count {
                self.objects.iter().for_each(|&id| spare[id] = values[id]);
                shifted(spare, Vector::ith(variable, NUDGE))?;
                for (slope, &index) in slopes.iter_mut().zip(&self.closing) {
                    slope.set_column(variable, &((residual(index, spare) - residual(index, values)) / NUDGE));
                }
            }
            let unused = Vector::from_fn(|variable, _| f64::from(variable >= count));
            let (mut matrix, mut gradient) = (Matrix3::from_diagonal(&unused), Vector::zeros());
            for (slope, &index) in slopes.iter().zip(&self.closing) {
                let weight = system.unit(&system.constraints[index], values).powi(-2);
                matrix += slope.tr_mul(slope) * weight;
                gradient += slope.tr_mul(&residual(index, values)) * weight;
            }
            shifted(values, -matrix.cholesky()?.solve(&gradient))?;
        }
        Some(convergence)
    }
}
