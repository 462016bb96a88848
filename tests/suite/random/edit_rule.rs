//! The edit rule against a slow and obvious version of it, on nets that are linear.

use fastrand::Rng;
use maquette::model::Command;
use nalgebra::{DMatrix, DVector};

use super::for_seeds;
use crate::support::{Draft, Vector, assert_at, assert_near, between, flat, jolt};

/// Linear equations in the changes of some numbers, to which each thing in turn adds that it changes least.
struct Rule {
    rows: Vec<DVector<f64>>,
    sums: Vec<f64>,
    count: usize,
}

impl Rule {
    fn demand(&mut self, terms: &[(usize, f64)], sum: f64) {
        let mut row = DVector::zeros(self.count);
        terms.iter().for_each(|&(at, factor)| row[at] += factor);
        self.rows.push(row);
        self.sums.push(sum);
    }

    /// One solution, and the projection onto all that can be added to it. `None` if there is none.
    fn solve(&self) -> Option<(DVector<f64>, DMatrix<f64>)> {
        let (matrix, sums) = (DMatrix::from_columns(&self.rows).transpose(), DVector::from_vec(self.sums.clone()));
        let inverse = pseudo_inverse(&matrix);
        let solution = &inverse * &sums;
        ((&matrix * &solution - sums).norm() < 1e-7)
            .then(|| (solution, DMatrix::identity(self.count, self.count) - inverse * matrix))
    }

    /// Lets the numbers of one thing come as near to some changes as they can, and holds them there.
    fn keep(&mut self, numbers: &[usize], wish: &[f64]) {
        let (solution, free) = self.solve().unwrap();
        let (now, free) = (solution.select_rows(numbers), free.select_rows(numbers));
        let best = &now + &free * pseudo_inverse(&free) * (DVector::from_row_slice(wish) - &now);
        numbers.iter().zip(&best).for_each(|(&at, &change)| self.demand(&[(at, 1.0)], change));
    }
}

/// The SVD's own answer is only good to a few digits for matrices like these, so Newton's method refines it.
fn pseudo_inverse(matrix: &DMatrix<f64>) -> DMatrix<f64> {
    (0..3)
        .fold(matrix.clone().pseudo_inverse(1e-7).unwrap(), |inverse, _| 2.0 * &inverse - &inverse * matrix * &inverse)
}

fn some_of(random: &mut Rng, count: usize, wanted: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (0..count).collect();
    random.shuffle(&mut all);
    all[..wanted.min(count)].to_vec()
}

#[test]
fn parameters_give_way_by_priority_or_the_edit_is_refused() {
    for_seeds(500, |random| {
        let count = random.usize(3..12);
        let values: Vec<f64> = (0..count).map(|_| f64::from(random.i32(-20..20))).collect();
        let priority = some_of(random, count, count);
        let mut scene = Draft::space()
            .field(&format!("priority: {:?}", priority.iter().map(|at| format!("x{at}")).collect::<Vec<_>>()));
        let mut rule = Rule { rows: Vec::new(), sums: Vec::new(), count };
        let (set, by) = (random.usize(..count), between(random, -30.0, 30.0));
        for (at, value) in values.iter().enumerate() {
            let is_fixed = at != set && random.u8(..6) == 0;
            scene = scene.param_with(&format!("x{at}"), &format!("{value} mm"), &format!("fixed: {is_fixed}"));
            is_fixed.then(|| rule.demand(&[(at, 1.0)], 0.0));
        }
        // Factors of one make many equations depend on each other, which counting cannot see.
        for _ in 0..random.usize(1..count) {
            let wanted = random.usize(2..5);
            let terms: Vec<_> = some_of(random, count, wanted)
                .into_iter()
                .map(|at| (at, if random.bool() { 1.0 } else { -1.0 }))
                .collect();
            let text: Vec<_> = terms.iter().map(|(at, factor)| format!("{factor} * x{at}")).collect();
            let sum: f64 = terms.iter().map(|&(at, factor)| factor * values[at]).sum();
            scene = scene.hold(&format!("Equation('{} = {sum} mm')", text.join(" + ")));
            rule.demand(&terms, 0.0);
        }

        rule.demand(&[(set, 1.0)], by);
        let mut subject = scene.open();
        assert_eq!(subject.try_set(&format!("x{set}"), values[set] + by).is_ok(), rule.solve().is_some());
        if rule.solve().is_some() {
            priority.iter().for_each(|&at| rule.keep(&[at], &[0.0]));
            let changes = rule.solve().unwrap().0;
            (0..count).for_each(|at| assert_near(subject.value(&format!("x{at}")), values[at] + changes[at]));
        }
    });
}

/// Points with parameters as their distances along the axes, and midpoints, all in the root feature.
struct Sketch {
    scene: Draft,
    places: Vec<Vector>,
    values: Vec<f64>,
    /// The numbers are the coordinates of the points, then the parameters.
    rule: Rule,
    /// What each constraint links: points, then parameters.
    links: Vec<Vec<usize>>,
}

impl Sketch {
    fn new(random: &mut Rng, is_stiff: bool) -> Self {
        let (points, params) = (random.usize(3..8), random.usize(2..9));
        let mut places: Vec<Vector> = (0..points).map(|_| jolt(random, 100.0, 2)).collect();
        let mut rule = Rule { rows: Vec::new(), sums: Vec::new(), count: 2 * points + params };
        let (mut scene, mut links, mut values) =
            (Draft::sketch().field(&format!("stiff: {is_stiff}")), Vec::new(), Vec::new());
        if random.bool() {
            places[2] = (places[0] + places[1]) / 2.0;
            scene = scene.segment("base", "p0", "p1").hold("Midpoint('p2', 'base')");
            (0..2).for_each(|axis| rule.demand(&[(axis, 1.0), (2 + axis, 1.0), (4 + axis, -2.0)], 0.0));
            links.push(vec![0, 1, 2]);
        }
        for at in 0..params {
            let (ends, along) = (some_of(random, points, 2), jolt(random, 1.0, 2).normalize());
            let (kind, along) =
                [("Horizontal", Vector::x()), ("Vertical", Vector::y()), ("", along)][random.usize(..3)];
            let mut terms = vec![(2 * ends[1], along.x), (2 * ends[1] + 1, along.y), (2 * points + at, -1.0)];
            if kind.is_empty() {
                scene = scene.shape(
                    &format!("k{at}"),
                    &format!("Line2(through: (0, 0), along: ({}, {}), fixed: true)", along.y, -along.x),
                );
                scene = scene.hold(&format!("Offset('k{at}', 'p{}', 'x{at}')", ends[1]));
                values.push(along.dot(&places[ends[1]]));
                links.push(vec![ends[1], points + at]);
            } else {
                scene = scene.hold(&format!("{kind}Distance('p{}', 'p{}', 'x{at}')", ends[0], ends[1]));
                values.push(along.dot(&(places[ends[1]] - places[ends[0]])));
                terms.extend([(2 * ends[0], -along.x), (2 * ends[0] + 1, -along.y)]);
                links.push(vec![ends[0], ends[1], points + at]);
            }
            scene = scene.param(&format!("x{at}"), &format!("{} mm", values[at]));
            rule.demand(&terms, 0.0);
        }
        scene = places.iter().enumerate().fold(scene, |scene, (at, place)| scene.point(&format!("p{at}"), *place));
        Self { scene, places, values, rule, links }
    }

    fn keep_parameters(&mut self) {
        (2 * self.places.len()..self.rule.count).for_each(|at| self.rule.keep(&[at], &[0.0]));
    }

    /// Keeps the points that are the most links from the edit first, then those farthest from a drag.
    fn keep_points(&mut self, edited: usize) {
        let mut distances = vec![usize::MAX - 1; self.rule.count];
        distances[edited] = 0;
        for link in self.links.iter().cycle().take(self.links.len() * self.rule.count) {
            let nearest = link.iter().map(|&at| distances[at]).min().unwrap();
            link.iter().for_each(|&at| distances[at] = distances[at].min(nearest + 1));
        }
        let in_space = |at: usize| self.places.get(edited).map_or(0.0, |grip| (self.places[at] - grip).norm());
        let mut order: Vec<usize> = (0..self.places.len()).collect();
        order.sort_by(|&a, &b| {
            distances[b].cmp(&distances[a]).then((in_space(b) as f32).total_cmp(&(in_space(a) as f32)))
        });
        order.into_iter().for_each(|at| self.rule.keep(&[2 * at, 2 * at + 1], &[0.0, 0.0]));
    }

    #[track_caller]
    fn assert_result(&self, subject: &crate::support::Subject) {
        let changes = self.rule.solve().unwrap().0;
        for (at, place) in self.places.iter().enumerate() {
            assert_at(subject.at(&format!("p{at}")), place + flat(changes[2 * at], changes[2 * at + 1]));
        }
        for (at, value) in self.values.iter().enumerate() {
            assert_near(subject.value(&format!("x{at}")), value + changes[2 * self.places.len() + at]);
        }
    }
}

#[test]
fn a_set_value_moves_the_nearest_points_least() {
    for_seeds(400, |random| {
        let mut sketch = Sketch::new(random, false);
        let (set, by) = (random.usize(..sketch.values.len()), between(random, -30.0, 30.0));
        sketch.rule.demand(&[(2 * sketch.places.len() + set, 1.0)], by);
        sketch.keep_parameters();
        sketch.keep_points(sketch.places.len() + set);
        sketch.assert_result(sketch.scene.open().set(&format!("x{set}"), sketch.values[set] + by));
    });
}

#[test]
fn a_drag_follows_the_rows_of_the_rule() {
    for_seeds(600, |random| {
        let (is_current, is_stiff) = (random.u8(..3) > 0, random.bool());
        let mut sketch = Sketch::new(random, is_stiff);
        let (dragged, by) = (random.usize(..sketch.places.len()), jolt(random, 40.0, 2));
        (!is_current).then(|| sketch.keep_parameters());
        sketch.rule.keep(&[2 * dragged, 2 * dragged + 1], &[by.x, by.y]);
        is_stiff.then(|| sketch.keep_parameters());
        sketch.keep_points(dragged);
        sketch.keep_parameters();

        let mut subject = sketch.scene.open();
        is_current.then(|| subject.current("."));
        let (start, steps) = (sketch.places[dragged], [1, 7][random.usize(..2)]);
        subject.grab(&format!("p{dragged}"), start);
        (1..=steps).for_each(|step| _ = subject.pull(start + by * f64::from(step) / f64::from(steps)));
        sketch.assert_result(subject.apply(Command::Release));
    });
}
