//! The sides between two rings with different numbers of curves: a triangle from each chord to a point of the other.

use std::f64::consts::TAU;

use nalgebra::Vector2;

use super::ring::{Ring, least};
use super::{Ruling, Wall};
use crate::solid::sweep::skin::{Skin, plane};
use crate::solid::{Part, Surface};

/// Chords whose directions differ by less than this are parallel.
const PARALLEL: f64 = 1e-6;

/// A point of a ring, and the chord that starts there.
#[derive(Clone, Copy)]
struct Post {
    point: usize,
    run: usize,
    /// In the ring's [shape](Ring::shape).
    at: Vector2<f64>,
}

/// `parts` has one for each run of the lower ring, and afterward for each of the upper.
pub(super) fn join(rings: [&Ring; 2], parts: &mut Vec<Part>, skin: &mut Skin) -> (Vec<Ruling>, Vec<Wall>) {
    let mut posts = rings.map(|ring| posts(ring, rings[0]));
    let moves =
        if posts.iter().all(|posts| is_convex(posts)) { by_direction(&mut posts) } else { by_distance(&mut posts) };
    let mut upper_parts = vec![parts[0]; rings[1].runs.len()];
    let (mut passed, mut rulings, mut walls) = ([0, 0], Vec::new(), Vec::new());
    for (index, &ring) in moves.iter().enumerate() {
        let post = |ring: usize, ahead: usize| posts[ring][(passed[ring] + ahead) % posts[ring].len()];
        let corners = [(0, post(0, 0)), (ring, post(ring, 1)), (1, post(1, 0))];
        let [a, b, c] = corners.map(|(ring, post)| rings[ring].place(post.point));
        let track = rings[ring].runs[post(ring, 0).run].track;
        let is_straight = track.circle().is_none();
        let surface = if is_straight { plane(a, (b - a).cross(&(c - a)).normalize()) } else { Surface::Freeform };
        // The second half of a quadrilateral goes with the first.
        let behind = if ring == 1 && index > 0 { posts[0].len() - 1 } else { 0 };
        let part = parts[post(0, behind).run];
        skin.add(part, surface, [corners.map(|(ring, post)| rings[ring].in_mesh(post.point))].into_iter());
        if ring == 1 {
            upper_parts[post(1, 0).run] = part;
        }
        walls.push(Wall { looks_back: ring == 1, curve: track.curve, apex: [c, a][ring], part });
        rulings.push([a, c]);
        passed[ring] += 1;
    }
    *parts = upper_parts;
    (rulings, walls)
}

fn posts(ring: &Ring, viewer: &Ring) -> Vec<Post> {
    let shape = ring.shape(viewer);
    let starts =
        ring.runs.iter().enumerate().flat_map(|(run, along)| along.points.windows(2).map(move |ends| (run, ends[0])));
    starts.map(|(run, point)| Post { point, run, at: shape[point] }).collect()
}

fn chord(posts: &[Post], index: usize) -> Vector2<f64> {
    (posts[(index + 1) % posts.len()].at - posts[index % posts.len()].at).normalize()
}

/// The angle by which the ring turns left after each chord.
fn turns(posts: &[Post]) -> impl Iterator<Item = f64> {
    (0..posts.len()).map(|index| angle(chord(posts, index), chord(posts, index + 1)))
}

fn angle(from: Vector2<f64>, to: Vector2<f64>) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

fn is_convex(posts: &[Post]) -> bool {
    turns(posts).all(|turn| turn > -PARALLEL)
}

/// Which ring moves on at each step, if chords are taken in the order of their directions. That gives the convex hull.
fn by_direction(posts: &mut [Vec<Post>; 2]) -> Vec<usize> {
    let sharpest = least(turns(&posts[0]).map(|turn| -turn));
    posts[0].rotate_left(sharpest + 1);
    let zero = chord(&posts[0], 0);
    // Of parallel chords, the lower goes first.
    let heading = |posts: &[Post], index| (angle(zero, chord(posts, index)) + PARALLEL).rem_euclid(TAU);
    let count = posts[1].len();
    let start = least((0..count).map(|index| heading(&posts[1], index) - heading(&posts[1], index + count - 1)));
    posts[1].rotate_left(start);
    let keyed = |ring: usize| {
        let posts = &posts[ring];
        (0..posts.len()).map(move |index| (heading(posts, index) + ring as f64 * PARALLEL, ring))
    };
    let mut moves: Vec<_> = keyed(0).chain(keyed(1)).collect();
    moves.sort_by(|a, b| a.0.total_cmp(&b.0));
    moves.into_iter().map(|(_, ring)| ring).collect()
}

/// Which ring moves on at each step, so that the lines between them are as short as can be.
fn by_distance(posts: &mut [Vec<Post>; 2]) -> Vec<usize> {
    let [rows, columns] = [posts[0].len(), posts[1].len()];
    let nearest = least(posts[0].iter().flat_map(|a| posts[1].iter().map(|b| (a.at - b.at).norm_squared())));
    posts[0].rotate_left(nearest / columns);
    posts[1].rotate_left(nearest % columns);
    let mut costs = vec![vec![f64::INFINITY; columns + 1]; rows + 1];
    costs[0][0] = 0.0;
    let ways = |costs: &[Vec<f64>], row: usize, column: usize| {
        [row.checked_sub(1).map(|row| costs[row][column]), column.checked_sub(1).map(|column| costs[row][column])]
            .map(|cost| cost.unwrap_or(f64::INFINITY))
    };
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))).skip(1) {
        let [lower, upper] = ways(&costs, row, column);
        costs[row][column] =
            lower.min(upper) + (posts[0][row % rows].at - posts[1][column % columns].at).norm_squared();
    }
    let (mut left, mut moves) = ([rows, columns], Vec::new());
    while left != [0, 0] {
        let [lower, upper] = ways(&costs, left[0], left[1]);
        let ring = usize::from(left[0] == 0 || upper < lower);
        left[ring] -= 1;
        moves.push(ring);
    }
    moves.reverse();
    moves
}
