//! Freedoms and redundancies against the singular values of a dense Jacobian.

use fastrand::Rng;
use nalgebra::DMatrix;

use super::for_seeds;
use crate::support::models::Framework;
use crate::support::{Draft, Vector, jolt};

fn rank(rows: &[Vec<f64>]) -> usize {
    rows.first()
        .map_or(0, |first| DMatrix::from_fn(rows.len(), first.len(), |row, column| rows[row][column]).rank(1e-7))
}

/// Checks the counts, and that each set depends on itself though none of its parts does. Constraints are `rule0` on.
#[track_caller]
fn assert_agrees(scene: &Draft, rows: &[Vec<f64>], freedoms: usize) {
    let subject = scene.open();
    let redundancies = subject.redundancies();
    assert_eq!((subject.freedoms(), redundancies.len()), (freedoms - rank(rows), rows.len() - rank(rows)));
    for set in redundancies {
        let own: Vec<Vec<f64>> =
            set.iter().map(|name| rows[name["rule".len()..].parse::<usize>().unwrap()].clone()).collect();
        assert_eq!(rank(&own), own.len() - 1, "{set:?} is not one dependence");
        for without in 0..own.len() {
            assert_eq!(
                rank(&[&own[..without], &own[without + 1..]].concat()),
                own.len() - 1,
                "{set:?} is not smallest"
            );
        }
    }
}

fn pair(random: &mut Rng, count: usize) -> (usize, usize) {
    let first = random.usize(..count);
    (first, (first + random.usize(1..count)) % count)
}

/// A row with three columns for each of so many objects.
fn row(objects: usize, entries: &[(usize, Vector)]) -> Vec<f64> {
    let entry = |object| entries.iter().find(|entry| entry.0 == object).map_or(Vector::zeros(), |entry| entry.1);
    (0..objects).flat_map(|object| <[f64; 3]>::from(entry(object))).collect()
}

#[test]
fn frameworks_in_the_plane_and_in_space() {
    for_seeds(300, |random| {
        let (dimensions, count, pinned) = (random.usize(2..=3), random.usize(4..14), random.usize(..3));
        let places: Vec<Vector> = (0..count).map(|_| jolt(random, 100.0, dimensions)).collect();
        let mut scene = Framework { places: places.clone(), bars: Vec::new(), pinned, dimensions }.draft();
        let mut rows = Vec::new();
        for _ in 0..random.usize(count..(dimensions + 1) * count) {
            let (a, b) = pair(random, count);
            let apart = places[a] - places[b];
            scene = scene.hold(&format!("Distance('p{a}', 'p{b}', '{}')", apart.norm()));
            let entries: Vec<_> = [(a, apart.normalize()), (b, -apart.normalize())]
                .into_iter()
                .filter(|entry| entry.0 >= pinned)
                .collect();
            rows.push(row(count, &entries));
        }
        assert_agrees(&scene, &rows, dimensions * (count - pinned));
    });
}

#[test]
fn points_at_offsets_from_planes_at_angles() {
    for_seeds(200, |random| {
        let (points, planes) = (random.usize(2..7), random.usize(2..6));
        let places: Vec<Vector> = (0..points).map(|_| jolt(random, 1.0, 3)).collect();
        let normals: Vec<Vector> = (0..planes).map(|_| jolt(random, 1.0, 3).normalize()).collect();
        let mut scene = Framework { places: places.clone(), bars: Vec::new(), pinned: 0, dimensions: 3 }.draft();
        for (at, normal) in normals.iter().enumerate() {
            scene = scene.plane(&format!("u{at}"), [0.0; 3], (*normal).into());
        }
        // A plane has columns for the turning of its normal, and for its offset.
        let (objects, turning, offset) =
            (points + 2 * planes, |plane| points + 2 * plane, |plane| points + 2 * plane + 1);
        let across = |plane: usize, vector: Vector| vector - normals[plane] * normals[plane].dot(&vector);
        let mut rows = Vec::new();
        for _ in 0..random.usize(4..4 * (points + planes)) {
            let (point, (u, v)) = (random.usize(..points), pair(random, planes));
            if random.u8(..4) == 0 {
                scene = scene.hold(&format!("Angle('u{u}', 'u{v}', '{} rad')", normals[u].angle(&normals[v])));
                rows.push(row(objects, &[(turning(u), across(u, normals[v])), (turning(v), across(v, normals[u]))]));
            } else {
                scene = scene.hold(&format!("Offset('u{u}', 'p{point}', '{}')", normals[u].dot(&places[point])));
                rows.push(row(
                    objects,
                    &[(point, normals[u]), (turning(u), across(u, places[point])), (offset(u), -Vector::x())],
                ));
            }
        }
        assert_agrees(&scene, &rows, 3 * (points + planes));
    });
}
