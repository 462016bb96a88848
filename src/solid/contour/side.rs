//! Which side of a curve the material is on, even while the contour is being redrawn and does not close.

use std::f64::consts::PI;

use nalgebra::{Point2, Rotation2};

use super::Profile;
use super::stroke::Stroke;

const RAYS: u32 = 7;
const PIECES_OF_ARC: u32 = 24;

impl Profile {
    /// For each of some curves, whether rays to its left cross the others an odd number of times more often than rays
    /// to its right. Of a closed contour, that says that it has the material on its left.
    pub(crate) fn material_is_left(&self, curves: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let strokes: Vec<_> = self.curves.iter().map(|curve| Stroke::new(curve, 0.0)).collect();
        let pieces = strokes.iter().enumerate().flat_map(|(curve, stroke)| {
            let count = if matches!(stroke, Stroke::Round(_)) { PIECES_OF_ARC } else { 1 };
            let at = move |piece: u32| stroke.at(f64::from(piece) / f64::from(count));
            (0..count).map(move |piece| (curve, piece, [at(piece), at(piece + 1)]))
        });
        let pieces: Vec<(usize, u32, [Point2<f64>; 2])> = pieces.collect();
        let vote = |curve: usize| {
            let own = pieces.partition_point(|piece| piece.0 < curve);
            let [from, to] = pieces[own].2;
            let (start, mut votes) = (from.lerp(&to, 0.437), 0);
            for ray in 0..RAYS {
                let along = Rotation2::new(PI * (f64::from(ray) + 0.53) / f64::from(RAYS)) * (to - from);
                let mut is_odd = [false; 2];
                for (_, &(.., ends)) in pieces.iter().enumerate().filter(|&(index, _)| index != own) {
                    let [a, b] = ends.map(|end| along.perp(&(end - start)));
                    if (a > 0.0) != (b > 0.0) {
                        is_odd[usize::from(along.dot(&(ends[0].lerp(&ends[1], a / (a - b)) - start)) < 0.0)] ^= true;
                    }
                }
                votes += i32::from(is_odd[0]) - i32::from(is_odd[1]);
            }
            votes >= 0
        };
        curves.into_iter().map(vote).collect()
    }
}
