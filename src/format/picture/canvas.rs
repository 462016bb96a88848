//! Pixels that triangles and lines are painted on, the nearest on top.

use nalgebra::{Vector2, Vector3};

use super::camera::Spot;

/// Red, green and blue, from 0 to 255.
pub type Paint = Vector3<f32>;

pub struct Canvas {
    size: [usize; 2],
    colors: Vec<[u8; 3]>,
    nearness: Vec<f32>,
}

impl Canvas {
    pub fn new(size: [usize; 2], background: [u8; 3]) -> Self {
        Self { size, colors: vec![background; size[0] * size[1]], nearness: vec![f32::MIN; size[0] * size[1]] }
    }

    /// What is not opaque hides nothing, so it has to come last, from back to front.
    pub fn fill(&mut self, corners: [Spot; 3], paints: [Paint; 3], opacity: f32) {
        cover(self.size, corners, |pixel, weights| {
            let nearness = Vector3::from(corners.map(|it| it.z)).dot(&weights) as f32;
            if nearness >= self.nearness[pixel] {
                let paint: Paint = paints.iter().zip(&weights).map(|(paint, &weight)| paint * weight as f32).sum();
                self.colors[pixel] = mixed(self.colors[pixel], paint, opacity);
                if opacity >= 1.0 {
                    self.nearness[pixel] = nearness;
                }
            }
        });
    }

    /// It stands off toward the eye, so that the faces beside it do not hide it.
    pub fn stroke(&mut self, [from, to]: [Spot; 2], width: f64, paint: Paint) {
        let along = (to - from).xy().try_normalize(0.0).unwrap_or(Vector2::x()) * width / 2.0;
        let corner = |end: Spot, ahead: f64, aside: f64| {
            end + (along * ahead + Vector2::new(-along.y, along.x) * aside).push(1.5 * width)
        };
        let [a, b, c, d] =
            [corner(from, -1.0, -1.0), corner(to, 1.0, -1.0), corner(to, 1.0, 1.0), corner(from, -1.0, 1.0)];
        [[a, b, c], [a, c, d]].into_iter().for_each(|triangle| self.fill(triangle, [paint; 3], 1.0));
    }

    /// Darkens all under some triangles, each by its opacity, with a soft rim.
    pub fn shade(&mut self, triangles: impl Iterator<Item = ([Spot; 3], f32)>, darkness: f32) {
        let ([width, height], mut mask) = (self.size, vec![0.0_f32; self.colors.len()]);
        triangles.for_each(|(corners, opacity)| {
            cover(self.size, corners, |pixel, _| mask[pixel] = mask[pixel].max(opacity))
        });
        for _ in 0..2 {
            (0..height).for_each(|row| blur(&mut mask[row * width..][..width], 1, height / 60));
            (0..width).for_each(|column| blur(&mut mask[column..], width, height / 120));
        }
        for (color, cover) in self.colors.iter_mut().zip(mask) {
            *color = mixed(*color, Paint::zeros(), darkness * cover);
        }
    }

    /// The means of squares of so many pixels, row by row.
    pub fn shrunk(&self, by: usize) -> Vec<u8> {
        let [width, height] = self.size;
        let starts = (0..height / by).flat_map(|row| (0..width / by).map(move |column| (row * width + column) * by));
        let mean = |start: usize, channel: usize| {
            let square = (0..by * by).map(|at| usize::from(self.colors[start + at / by * width + at % by][channel]));
            (square.sum::<usize>() / (by * by)) as u8
        };
        starts.flat_map(|start| [0, 1, 2].map(|channel| mean(start, channel))).collect()
    }
}

fn mixed(under: [u8; 3], paint: Paint, opacity: f32) -> [u8; 3] {
    Paint::from(under.map(f32::from)).lerp(&paint, opacity).map(|it| it.round() as u8).into()
}

/// Visits the pixels whose middles are in a triangle, with the weights of its corners there. Of two triangles with a
/// side in common, only one has the pixels on that.
fn cover([width, height]: [usize; 2], mut corners: [Spot; 3], mut visit: impl FnMut(usize, Vector3<f64>)) {
    let [a, b, c] = corners.map(|corner| corner.xy());
    let area = (b - a).perp(&(c - a));
    corners.sort_by(|a, b| a.y.total_cmp(&b.y));
    let ([top, middle, bottom], first) = (corners, |edge: f64| (edge - 0.5).ceil() as usize);
    for row in (first(top.y)..first(bottom.y).min(height)).filter(|_| area != 0.0) {
        let y = row as f64 + 0.5;
        let x = |from: Spot, to: Spot| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
        let ends = [x(top, bottom), if y < middle.y { x(top, middle) } else { x(middle, bottom) }];
        for column in first(ends[0].min(ends[1]))..first(ends[0].max(ends[1])).min(width) {
            let at = Vector2::new(column as f64 + 0.5, y);
            visit(row * width + column, [[b, c], [c, a], [a, b]].map(|[p, q]| (p - at).perp(&(q - at)) / area).into());
        }
    }
}

/// Gives every so many values the mean of those within reach.
fn blur(values: &mut [f32], stride: usize, reach: usize) {
    let mut sums = vec![0.0];
    values.iter().step_by(stride).for_each(|value| sums.push(sums[sums.len() - 1] + value));
    for (at, value) in values.iter_mut().step_by(stride).enumerate() {
        *value = (sums[(at + reach + 1).min(sums.len() - 1)] - sums[at.saturating_sub(reach)]) / (2 * reach + 1) as f32;
    }
}
