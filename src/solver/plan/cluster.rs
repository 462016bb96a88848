//! Finds the rigid parts of a loop, so that they are placed and not solved again.

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use smallvec::SmallVec;

use crate::solver::algebra::{Block, Elimination, random_vector};
use crate::solver::constraint::Constraint;
use crate::solver::law::AnyLaw;
use crate::solver::object::{Kind, ObjectId, Positions, Vector};
use crate::solver::system::System;

/// Whether a constraint keeps two points at a distance that cannot change.
pub fn is_bar(system: &System, constraint: &Constraint) -> bool {
    matches!(constraint.law, AnyLaw::Distance(_)) && constraint.objects().skip(2).all(|id| system.objects[id].fixed)
}

/// The sets of points that the bars of fixed length among `constraints` hold rigid, without mere triangles.
pub fn rigid_parts(system: &System, constraints: &[usize], values: &[Vector]) -> Vec<Vec<ObjectId>> {
    let bars: Vec<usize> =
        constraints.iter().copied().filter(|&index| is_bar(system, &system.constraints[index])).collect();
    let ends = |bar: usize| [0, 1].map(|slot| system.constraints[bars[bar]].operands[slot].object);
    let mut neighbours: IndexMap<ObjectId, SmallVec<[(ObjectId, usize); 4]>, RandomState> = IndexMap::default();
    for bar in 0..bars.len() {
        let [a, b] = ends(bar);
        neighbours.entry(a).or_default().push((b, bar));
        neighbours.entry(b).or_default().push((a, bar));
    }
    neighbours.sort_unstable_keys();
    let Some(Kind::Point(space)) = neighbours.keys().next().map(|&id| system.kind(id)) else { return Vec::new() };
    let dimensions = space.dimensions();
    let eliminate = |points: Vec<ObjectId>, bars: Vec<usize>| {
        let block = Block::sparse(system, points, bars, |_| 0);
        let rows = block.linearised(system, values);
        (Elimination::by_threshold(rows, block.objects.len(), 1e-5), block)
    };

    // In a random motion that stretches no bar, only points of one rigid part keep their distance.
    let (elimination, block) = eliminate(neighbours.keys().copied().collect(), bars.clone());
    let mut random = fastrand::Rng::with_seed(3);
    let (speeds, positions) = (elimination.solve(|_| random_vector(&mut random)), Positions::of(&block.objects));
    let speed = |id: ObjectId| positions.get(id).map_or(Vector::zeros(), |position| speeds[position]);
    let keep_distance = |a: ObjectId, b: ObjectId| {
        let (apart, speed) = (values[a] - values[b], speed(a) - speed(b));
        apart.dot(&speed).abs() <= 1e-7 * apart.norm() * (1.0 + speed.norm())
    };

    let (mut parts, mut spent) = (Vec::new(), vec![false; bars.len()]);
    for seed in 0..bars.len() {
        if std::mem::replace(&mut spent[seed], true) {
            continue;
        }
        let mut points = ends(seed).to_vec();
        let (mut members, mut inner) = (HashSet::from_iter(ends(seed)), Vec::new());
        let mut next = 0;
        while let Some(&point) = points.get(next) {
            next += 1;
            for &(other, bar) in &neighbours[&point] {
                if !members.contains(&other) && points.iter().take(dimensions + 2).all(|&it| keep_distance(it, other)) {
                    members.insert(other);
                    points.push(other);
                }
                inner.extend(members.contains(&other).then_some(bar));
            }
        }
        inner.sort();
        inner.dedup();
        inner.iter().for_each(|&bar| spent[bar] = true);
        // A part that stands still for an instant passes that test too, so its own bars must prove it rigid.
        let body_freedoms = dimensions * (dimensions + 1) / 2;
        let rank = || match inner.len() == bars.len() {
            true => elimination.independent_rows().count(),
            false => {
                eliminate(points.clone(), inner.iter().map(|&bar| bars[bar]).collect()).0.independent_rows().count()
            }
        };
        if points.len() > 3 && rank() + body_freedoms == dimensions * points.len() {
            parts.push(points);
        }
    }
    parts
}
