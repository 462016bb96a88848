//! Every law, in random states where it holds.

use fastrand::Rng;
use nalgebra::Rotation3;

use super::*;
use crate::expr::Formula;
use crate::solver::algebra::{Block, random_vector};
use crate::solver::constraint::Constraint;
use crate::solver::net::Net;
use crate::solver::object::{Kind, ObjectId, Operand, Quantity, Role, Space};
use crate::solver::system::System;

const SIZE: f64 = 50.0;

/// The kinds of a law's operands. The match makes sure that no new law goes untested.
fn operands(law: &AnyLaw, space: Space) -> Vec<Kind> {
    let (point, direction) = (Kind::Point(space), Kind::Direction(space));
    let (length, angle) = (Kind::Scalar(Quantity::Length), Kind::Scalar(Quantity::Angle));
    match law {
        AnyLaw::Aim(_) => vec![direction; 3],
        AnyLaw::Along(_) => vec![point; 4],
        AnyLaw::Between(_) | AnyLaw::Shift(_) => vec![point; 3],
        AnyLaw::Coincident(_) => vec![point; 2],
        AnyLaw::Distance(_) => vec![point, point, length, length],
        AnyLaw::Equation(_) => vec![length; 3],
        AnyLaw::Handedness(_) => vec![point; 6],
        AnyLaw::Lift(_) => vec![direction, point, Kind::Point(Space::Sketch), point, length],
        AnyLaw::LineDistance(_) => vec![point, direction, point, length, length],
        AnyLaw::MirrorDirection(_) => vec![direction; 3],
        AnyLaw::MirrorPoint(_) => vec![direction, point, point, point, length],
        AnyLaw::Parallel(_) | AnyLaw::Perpendicular(_) => vec![direction; 2],
        AnyLaw::Projection(_) => vec![direction, point, point, length, length, length],
        AnyLaw::Spread(_) | AnyLaw::Turn(_) => vec![direction, direction, angle],
        AnyLaw::Swing(_) => vec![direction, direction, direction, angle],
    }
}

fn laws(space: Space) -> Vec<AnyLaw> {
    let [a, b, c] = [0, 1, 2].map(|slot| Formula::variable(slot).pow(Formula::constant(2.0)));
    let mut laws: Vec<AnyLaw> = vec![
        Along(space).into(),
        Between { space, share: 0.3 }.into(),
        Coincident(space).into(),
        Distance.into(),
        MirrorDirection(space).into(),
        MirrorPoint(space).into(),
        Parallel(space).into(),
        Perpendicular.into(),
        Projection.into(),
        Shift(space).into(),
    ];
    laws.extend(match space {
        Space::Sketch => vec![Turn.into(), Equation::new(a + b - c).into()],
        Space::World => {
            vec![Aim.into(), Spread.into(), Swing.into(), Handedness.into(), Lift.into(), LineDistance.into()]
        }
    });
    laws
}

/// A system of one law on operands of its own, some of them negated.
struct Sample {
    system: System,
    values: Vec<Vector>,
    /// The state before it was made to hold.
    rough: Vec<Vector>,
    space: Space,
}

impl Sample {
    fn new(law: &AnyLaw, space: Space, random: &mut Rng) -> Self {
        let mut net = Net::new();
        let mut operands = Vec::new();
        for kind in self::operands(law, space) {
            let mut value = random_vector(random);
            value.as_mut_slice()[kind.freedoms() + usize::from(kind.is_direction())..].fill(0.0);
            let value = match kind {
                Kind::Direction(_) => value.normalize(),
                Kind::Scalar(Quantity::Angle) => value.abs() * 3.0,
                Kind::Scalar(_) => value.abs() * SIZE,
                Kind::Point(_) => value * SIZE,
            };
            let is_negated = !matches!(kind, Kind::Point(_)) && random.bool();
            let id = net.add(kind, Role::Geometry, if is_negated { -value } else { value });
            operands.push(Operand::from(id).negated_if(is_negated));
        }
        if let AnyLaw::Aim(_) | AnyLaw::Lift(_) = law {
            operands.extend([ObjectId::Z, ObjectId::X].map(Operand::from));
        }
        let (system, rough) = System::extract(&net, vec![Constraint::new(law.clone(), operands)], &[]);
        let mut sample = Self { values: rough.clone(), system, rough, space };
        assert!(sample.block().restore(&sample.system, &mut sample.values), "{law:?} cannot be made to hold");
        sample
    }

    fn block(&self) -> Block {
        Block::in_order(&self.system, self.system.unknowns().collect(), vec![0])
    }

    fn constraint(&self) -> &Constraint {
        &self.system.constraints[0]
    }
}

fn samples() -> impl Iterator<Item = Sample> {
    let mut random = Rng::with_seed(1);
    let cases = [Space::Sketch, Space::World]
        .into_iter()
        .flat_map(|space| laws(space).into_iter().map(move |law| (law, space)));
    cases.flat_map(|case| std::iter::repeat_n(case, 25)).map(move |(law, space)| Sample::new(&law, space, &mut random))
}

#[test]
fn derivatives_agree_with_finite_differences() {
    const STEP: f64 = 1e-6;
    for sample in samples() {
        let (system, block) = (&sample.system, sample.block());
        for values in [&sample.values, &sample.rough] {
            for (at, row) in block.rows(system, values, &[1.0]).into_iter().enumerate() {
                for (position, slopes) in row.entries {
                    let residual = |axis: usize, by: f64| {
                        let mut moved = values.clone();
                        block.advance(system, &mut moved, position, Vector::ith(axis, by));
                        sample.constraint().residual(&moved)[at]
                    };
                    let differences =
                        Vector::from_fn(|axis, _| (residual(axis, STEP) - residual(axis, -STEP)) / (2.0 * STEP));
                    assert!((slopes - differences).norm() < 1e-5 * (1.0 + slopes.norm()), "{:?}", sample.constraint());
                }
            }
        }
    }
}

#[test]
fn each_locus_is_where_the_residual_is_zero() {
    let (mut random, mut tested) = (Rng::with_seed(2), 0);
    for sample @ Sample { system, values, .. } in &samples().collect::<Vec<_>>() {
        let (scalars, vectors): (Vec<_>, Vec<_>) = system.unknowns().partition(|&id| system.kind(id).is_scalar());
        let loci = |vector, scalar| {
            let mut loci = Loci::new(system.size);
            sample.constraint().add_loci(values, vector, scalar, &mut loci);
            loci
        };
        for &scalar in &scalars {
            let roots = loci(None, Some(scalar)).values;
            assert!((roots[0] - values[scalar].x).abs() < 1e-9 * SIZE, "{:?}", sample.constraint());
            for root in roots {
                let mut moved = values.clone();
                moved[scalar].x = root;
                assert!(system.holds(0, &moved), "{:?}", sample.constraint());
            }
        }
        let partners = || scalars.iter().copied().map(Some).chain([None]);
        for (vector, scalar) in vectors.into_iter().flat_map(|vector| partners().map(move |scalar| (vector, scalar))) {
            let kind = system.kind(vector);
            let Some(figure) = loci(Some(vector), scalar).intersect(kind, scalar.is_some(), values[vector]) else {
                continue;
            };
            if scalar.is_none() && figure.freedoms() == kind.freedoms() {
                continue;
            }
            let place = figure.place_of(values[vector], scalar.map_or(0.0, |id| values[id].x));
            assert!((figure.nearest(place) - place).norm() < 1e-6, "{:?} misses its own solution", sample.constraint());
            // A pair may be the two senses of a direction, or the two signs of a radius, of which only one holds.
            let aim = place + random_vector(&mut random) * 0.05 * system.scale(vector, values);
            let (mut moved, (found, along)) = (values.clone(), figure.values_at(figure.nearest(aim)));
            moved[vector] = found;
            scalar.into_iter().for_each(|id| moved[id].x = along);
            assert!(system.error(0, &moved) < 1e-7, "{:?} is off for {vector:?} and {scalar:?}", sample.constraint());
            tested += 1;
        }
    }
    assert!(tested > 1500, "only {tested} loci");
}

#[test]
fn laws_hold_at_any_scale_and_after_any_rigid_motion() {
    let mut random = Rng::with_seed(3);
    // A lift or an aim ties space to a sketch, which does not move with it.
    for Sample { mut system, values, space, .. } in
        samples().filter(|it| !matches!(it.constraint().law, AnyLaw::Aim(_) | AnyLaw::Lift(_)))
    {
        let (mut axis, mut shift) = (random_vector(&mut random) * 3.0, random_vector(&mut random) * 10.0 * SIZE);
        if space == Space::Sketch {
            (axis.x, axis.y, shift.z) = (0.0, 0.0, 0.0);
        }
        let (turn, scale) = (Rotation3::new(axis), 10_f64.powi(random.i32(-6..=6)));
        let is_step =
            |id: ObjectId| matches!(system.constraints[0].law, AnyLaw::Shift(_)) && id.index() + 1 == values.len();
        let moved = system.ids().map(|id| match system.kind(id) {
            Kind::Point(_) => (turn * values[id] + if is_step(id) { Vector::zeros() } else { shift }) * scale,
            Kind::Direction(_) => turn * values[id],
            Kind::Scalar(Quantity::Angle) => values[id],
            Kind::Scalar(_) => values[id] * scale,
        });
        let moved: Vec<Vector> = moved.collect();
        system.size *= scale;
        assert!(system.holds(0, &moved), "{:?}", system.constraints[0]);
    }
}
