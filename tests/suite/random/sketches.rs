//! Random edits on random sketches, as degenerate as drawings on a grid are.

use fastrand::Rng;
use maquette::model::scene::Geometry;
use maquette::model::{Command, Model};
use maquette::solver::DragMode;

use super::for_seeds;
use crate::support::{Draft, Subject, Vector, assert_near, assert_within, between, flat, jolt};

/// Points on a grid, with some of the constraints that happen to hold between them.
fn sketch(random: &mut Rng) -> Draft {
    let mut grid: Vec<Vector> = (0..25).map(|at| flat(f64::from(at % 5), f64::from(at / 5)) * 20.0).collect();
    random.shuffle(&mut grid);
    let count = random.usize(4..9);
    let mut scene = Draft::sketch().field(&format!("stiff: {}", random.bool()));
    for (at, &place) in grid.iter().enumerate().take(count) {
        scene = scene.point_fixed_if(&format!("p{at}"), place, random.u8(..8) == 0).segment(
            &format!("s{at}"),
            &format!("p{at}"),
            &format!("p{}", (at + 1) % count),
        );
    }
    let side = |at: usize| grid[(at + 1) % count] - grid[at];
    for at in 0..random.usize(count..3 * count) {
        let (a, b) = (random.usize(..count), random.usize(..count));
        let (cross, height) = (side(a).cross(&side(b)).z, side(a).normalize().cross(&(grid[b] - grid[a])).z);
        let (rule, value) = match random.u8(..4) {
            _ if a == b && side(a).y == 0.0 => (format!("Horizontal('s{a}')"), None),
            _ if a == b && side(a).x == 0.0 => (format!("Vertical('s{a}')"), None),
            _ if a == b => continue,
            0 if cross == 0.0 => (format!("Parallel('s{a}', 's{b}')"), None),
            0 if side(a).dot(&side(b)) == 0.0 => (format!("Perpendicular('s{a}', 's{b}')"), None),
            0 if side(a).norm() == side(b).norm() => (format!("EqualLength('s{a}', 's{b}')"), None),
            0 => {
                (format!("Angle('s{a}', 's{b}', 'x{at}')"), Some(format!("{} rad", cross.atan2(side(a).dot(&side(b))))))
            }
            1 if b == (a + 1) % count => continue,
            1 if height.abs() < 1e-9 => (format!("On('p{b}', 's{a}')"), None),
            1 => (format!("Distance('p{b}', 's{a}', 'x{at}')"), Some(format!("{} mm", height.abs()))),
            _ => (format!("Distance('p{a}', 'p{b}', 'x{at}')"), Some(format!("{} mm", (grid[a] - grid[b]).norm()))),
        };
        scene = value.iter().fold(scene.hold(&rule), |scene, value| scene.param(&format!("x{at}"), value));
    }
    scene
}

#[test]
fn after_any_edit_everything_holds_or_nothing_has_changed() {
    for_seeds(100, |random| {
        let mut subject = sketch(random).open();
        let first = subject.text();
        let (params, geometry): (Vec<_>, Vec<_>) = (subject.0.parameters().collect(), subject.0.geometries().collect());
        for _ in 0..6 {
            let before = subject.text();
            match random.choice(&params).filter(|_| random.bool()) {
                Some(&id) => {
                    let value = subject.0.parameter(id).value * between(random, 0.7, 1.4);
                    match subject.0.apply(Command::Set(id, value.to_string().into())) {
                        Ok(()) => assert_near(subject.0.parameter(id).value, value),
                        Err(_) => assert_eq!(subject.text(), before),
                    }
                }
                None => {
                    random.bool().then(|| subject.current("."));
                    subject.apply(Command::DragAs(
                        [DragMode::Local, DragMode::Local, DragMode::Trailing, DragMode::Rigid][random.usize(..4)],
                    ));
                    let shape = subject.0.geometry(geometry[random.usize(..geometry.len())]);
                    let start = shape.pose.nearest(flat(40.0, 40.0).into());
                    let start = subject.apply(Command::Grab(vec![shape.thing], start)).0.grip().unwrap();
                    let pointer = start + jolt(random, 30.0, 2);
                    subject.pull(pointer.coords);
                    assert!((subject.0.grip().unwrap() - pointer).norm() <= (start - pointer).norm() + 1e-6);
                    subject.apply(Command::Release);
                }
            }
            subject.assert_holds();
        }
        (0..6).for_each(|_| _ = subject.apply(Command::Undo));
        assert_eq!(subject.text(), first);
    });
}

#[test]
fn a_drawing_shaken_by_a_hundredth_is_mended_nearby_and_keeps_its_parameters() {
    for_seeds(200, |random| {
        let exact = sketch(random).open();
        let mut scene = exact.0.scene().clone();
        for geometry in scene.model.geometry.values_mut() {
            if let Geometry::Point2 { at, fixed: false, .. } = geometry {
                at.iter_mut().for_each(|value| *value += between(random, -0.8, 0.8));
            }
        }
        let mended = Subject(Model::new(scene).unwrap());
        assert_eq!((mended.conflicts().len(), mended.gave_way()), (0, vec![]));
        mended.points().into_iter().zip(exact.points()).for_each(|(got, want)| assert_within(got, want, 25.0));
    });
}
