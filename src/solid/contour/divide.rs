//! Replacing arcs by chords. What lies between a chord and its arc is a *lens*.

use nalgebra::Point2;

use super::outline::{Stop, Strand};
use super::stroke::{Round, Stroke};
use super::{Grid, Outline};

/// An outline's strands, with so many stops that straight lines between them cross nothing.
pub(super) struct Division {
    pub points: Vec<Point2<f64>>,
    pub strands: Vec<Strand>,
}

impl Division {
    /// `grids` has one for each strand.
    pub fn new(outline: &Outline, grids: &[Grid]) -> Self {
        let (mut points, mut strands) = (outline.points.clone(), outline.strands.clone());
        let mut arcs: Vec<_> = strands.iter_mut().zip(grids).filter_map(Arc::new).collect();
        for arc in &mut arcs {
            arc.divide(&mut points);
        }
        // A new stop can lie in the lens of the next arc out.
        for _ in 0..arcs.len() {
            let count = points.len();
            for arc in &mut arcs {
                arc.clear_lenses(&mut points, outline.tolerance);
            }
            if points.len() == count {
                break;
            }
        }
        Self { points, strands }
    }

    /// The sum of a strand's lenses, each times the `weight` at its centroid.
    pub fn loss(&self, strand: usize, weight: impl Fn(Point2<f64>) -> f64) -> f64 {
        let Strand { stroke: stroke @ Stroke::Round(round), stops, .. } = &self.strands[strand] else { return 0.0 };
        // These are so flat that a parabola stands in for the arc.
        let lens = |pair: &[Stop]| {
            let area = round.radius.powi(2) * ((pair[1].share - pair[0].share) * round.sweep).powi(3) / 12.0;
            let foot = nalgebra::center(&self.points[pair[0].point], &self.points[pair[1].point]);
            area * weight(foot.lerp(&stroke.at(pair[0].share.midpoint(pair[1].share)), 0.4))
        };
        stops.windows(2).map(lens).sum()
    }
}

struct Arc<'a> {
    strand: &'a mut Strand,
    round: Round,
    grid: Grid,
}

impl<'a> Arc<'a> {
    fn new((strand, &grid): (&'a mut Strand, &Grid)) -> Option<Self> {
        let Stroke::Round(round) = strand.stroke else { return None };
        Some(Self { strand, round, grid })
    }

    fn divide(&mut self, points: &mut Vec<Point2<f64>>) {
        let mut stops = vec![self.strand.stops[0]];
        for pair in self.strand.stops.windows(2) {
            let angles = self.grid.between(self.round.angle(pair[0].share), self.round.angle(pair[1].share));
            let mut shares: Vec<_> = angles.map(|angle| (angle - self.round.start) / self.round.sweep).collect();
            // A single chord could fall on another curve between the same two points.
            if shares.is_empty() {
                shares.push(pair[0].share.midpoint(pair[1].share));
            }
            stops.extend(shares.into_iter().map(|share| self.new_stop(share, points)));
            stops.push(pair[1]);
        }
        self.strand.stops = stops;
    }

    /// Adds a stop beside each point that lies in a lens, since the chord would pass it on the wrong side.
    fn clear_lenses(&mut self, points: &mut Vec<Point2<f64>>, tolerance: f64) {
        let Round { center, radius, .. } = self.round;
        let band = (radius * Grid::STEP.cos() - tolerance).max(0.0).powi(2)..radius.powi(2);
        for index in 0..points.len() {
            let point = points[index];
            if !band.contains(&(point - center).norm_squared()) {
                continue;
            }
            let share = self.strand.stroke.share_of(point);
            let slot = self.strand.slot_of(share);
            let [from, to] = [slot - 1, slot].map(|slot| points[self.strand.stops[slot].point]);
            let in_lens = share < 1.0 && (to - from).normalize().perp(&(point - from)) <= tolerance;
            if in_lens && [from, to].iter().all(|end| (self.strand.stroke.at(share) - end).norm() > 2.0 * tolerance) {
                let stop = self.new_stop(share, points);
                self.strand.stops.insert(slot, stop);
            }
        }
    }

    fn new_stop(&self, share: f64, points: &mut Vec<Point2<f64>>) -> Stop {
        points.push(self.strand.stroke.at(share));
        Stop { share, point: points.len() - 1 }
    }
}
