//! Flat faces that lie on each other.

use std::f64::consts::SQRT_2;

use super::*;
use crate::solid::Part;

#[test]
fn flush_cuts_leave_no_skin() {
    on_stages(60, |stage| {
        let stock = stage.block([0; 3], [10; 3]);
        for (low, high, volume, area, faces, points) in [
            ([3, 3, 0], [7, 7, 10], 840.0, 728.0, 10, 16),
            ([3, 3, 5], [7, 7, 10], 920.0, 680.0, 11, 16),
            ([5, 5, 5], [10, 10, 10], 875.0, 600.0, 9, 14),
            ([4, 0, 0], [6, 10, 10], 800.0, 720.0, 12, 16),
            ([3, 3, 3], [7, 7, 7], 936.0, 696.0, 12, 16),
            ([10, 2, 2], [15, 8, 18], 1000.0, 600.0, 6, 8),
            ([0, 0, 0], [10, 10, 10], 0.0, 0.0, 0, 0),
        ] {
            let cutter = stage.block(low, high);
            let cut = difference(&stock, &[&cutter]).unwrap();
            stage.check(&cut, volume, area, faces);
            assert_eq!((cut.points().len(), cut.corners().len(), cut.edges().len()), (points, points, points * 3 / 2));
            stage.check_laws(&stock, &cutter, 1e-7);
        }
    });
}

#[test]
fn blocks_that_share_a_face_join_in_any_order() {
    on_stages(60, |stage| {
        let mut blocks: Vec<_> = (0..3).map(|level| stage.block([0, 0, 2 * level], [2, 2, 2 * level + 2])).collect();
        blocks.push(stage.block([2, 0, 1], [4, 2, 5]));
        stage.random.shuffle(&mut blocks);
        stage.check(&union(&all(&blocks)).unwrap(), 40.0, 80.0, 10);
        let one_by_one = blocks.iter().fold(Body::default(), |sum, block| union(&[&sum, block]).unwrap());
        stage.check(&one_by_one, 40.0, 80.0, 10);
        let centroid = stage.placement.inverse() * one_by_one.centroid().unwrap();
        assert!((centroid - Point3::new(1.8, 1.0, 3.0)).norm() < 1e-7);
    });
}

#[test]
fn bars_that_lie_across_each_other_join() {
    on_stages(60, |stage| {
        let bars = [stage.block([0, 2, 0], [5, 3, 1]), stage.block([2, 0, 1], [3, 5, 2])];
        stage.check(&union(&all(&bars)).unwrap(), 10.0, 42.0, 14);
        stage.check(&intersection(&all(&bars)).unwrap(), 0.0, 0.0, 0);
    });
}

#[test]
fn a_shaft_can_end_in_a_slanted_roof() {
    on_stages(60, |stage| {
        let slope = stage.random.f64();
        let mut under_roof =
            |low, high| stage.polyhedron(walls(low, high).into_iter().chain([([-slope, 0.0, 1.0], 5.0)]));
        let (house, shaft) = (under_roof([0; 3], [10, 6, 99]), under_roof([3, 2, 0], [7, 4, 99]));
        let height = 5.0 + 5.0 * slope;
        let area = 52.0 * (1.0 + slope.hypot(1.0)) + 44.0 * height;
        stage.check(&difference(&house, &[&shaft]).unwrap(), 52.0 * height, area, 10);
    });
}

#[test]
fn grooves_cross_in_one_point() {
    on_stages(60, |stage| {
        let stock = stage.block([0; 3], [8, 8, 4]);
        let grooves = [[1.0, 0.0], [0.0, 1.0]].map(|[x, y]| {
            stage.polyhedron(walls([0; 3], [8, 8, 4]).into_iter().chain([([x, y, -1.0], 1.0), ([-x, -y, -1.0], -7.0)]))
        });
        let block = difference(&stock, &all(&grooves)).unwrap();
        stage.check(&block, 240.0 + 4.0 / 3.0, 224.0 + 28.0 * SQRT_2, 17);
        assert_eq!(block.points().len(), 25);
    });
}

#[test]
fn a_wall_takes_thirty_openings() {
    on_stages(12, |stage| {
        let wall = stage.block([0; 3], [300, 2, 25]);
        let openings: Vec<_> = (0..30).map(|at| stage.block([10 * at + 1, 0, 9], [10 * at + 8, 2, 21])).collect();
        let cut = difference(&wall, &all(&openings)).unwrap();
        let front = 7500.0 - 30.0 * 84.0;
        stage.check(&cut, 2.0 * front, 2.0 * front + 2.0 * (650.0 + 30.0 * 38.0), 126);
    });
}

#[test]
fn faces_keep_their_sources() {
    on_stages(60, |stage| {
        let blocks = [stage.block([0; 3], [2; 3]), stage.block([2, 0, 0], [4, 2, 2])];
        let cutters = [stage.block([1, 0, 1], [3, 2, 2]), stage.block([4, 0, 0], [5, 1, 1])];
        let notched = difference(&union(&all(&blocks)).unwrap(), &all(&cutters)).unwrap();
        let sources = notched.faces().iter().map(|face| face.sources.iter().map(|source| (source.solid, source.part)));
        let both = |plane| vec![(0, plane), (1, plane)];
        let wanted = [
            vec![(0, 0)],
            both(2),
            both(3),
            both(4),
            both(5),
            both(5),
            vec![(1, 1)],
            vec![(2, 0)],
            vec![(2, 1)],
            vec![(2, 4)],
        ];
        let wanted =
            wanted.map(|face| face.into_iter().map(|(solid, plane)| (solid, Part::Plane(plane))).collect::<Vec<_>>());
        assert_eq!(sources.map(Vec::from_iter).collect::<Vec<_>>(), wanted);
    });
}

#[test]
fn nothing_is_no_error() {
    on_stages(6, |stage| {
        let (block, far, nothing) = (stage.block([0; 3], [1; 3]), stage.block([5; 3], [6; 3]), Body::default());
        for empty in [
            union(&[]),
            intersection(&[]),
            intersection(&[&block, &nothing]),
            intersection(&[&block, &far]),
            difference(&nothing, &[&block]),
        ] {
            assert_eq!(empty, Ok(Body::default()));
        }
        for same in [union(&[&nothing, &block]), union(&[&block, &block]), difference(&block, &[&nothing, &far])] {
            stage.check(&same.unwrap(), 1.0, 6.0, 6);
        }
        assert_eq!(nothing.centroid(), None);
    });
}

#[test]
fn gaps_near_the_tolerance_still_give_a_closed_body() {
    on_stages(300, |stage| {
        stage.noise = 10.0_f64.powf(-8.0 + 4.0 * stage.random.f64());
        let (stock, cutter) = (stage.block([0; 3], [4; 3]), stage.block([2, 0, 1], [4, 4, 4]));
        stage.check_laws(&stock, &cutter, 1e-4);
    });
}

#[test]
fn a_hollow_and_a_ridge_may_touch_one_face_along_one_line() {
    on_stages(30, |stage| {
        // Each has a right angle on the top of the slab, and is 1 deep and 2 long.
        let mut prism = |up: f64| {
            let slopes = [1.0, -1.0].map(|side| ([0.0, side, -up], 0.0));
            stage.polyhedron(slopes.into_iter().chain([
                ([0.0, 0.0, up], 1.0),
                ([1.0, 0.0, 0.0], 1.0),
                ([-1.0, 0.0, 0.0], 1.0),
            ]))
        };
        let (ridge, hollow) = (prism(1.0), prism(-1.0));
        let slab = stage.block([-3, -3, -2], [3, 3, 0]);
        let body = difference(&union(&[&slab, &ridge]).unwrap(), &[&hollow]).unwrap();
        stage.check(&body, 72.0, 120.0 + 2.0 * (6.0 + 4.0 * 2f64.sqrt()), 16);
    });
}
