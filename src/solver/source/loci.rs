//! The loci of each law as code, in the order and with the signs that the law itself gives them.

use super::vector_code;
use crate::expr::Code;
use crate::solver::constraint::Constraint;
use crate::solver::law::{AnyLaw, Unknown};
use crate::solver::object::{ObjectId, Vector};

/// What some constraints say about one vector, one scalar, or the two together.
#[derive(Default)]
pub struct LociCode {
    pub value: Option<Code>,
    pub place: Option<Code>,
    pub flats: Vec<Code>,
    pub rounds: Vec<Code>,
    /// Those of the vector and the scalar, as the law that is speaking sees them.
    signs: [f64; 2],
}

fn origin() -> Code {
    vector_code(Vector::zeros())
}

fn dot(a: Code, b: Code) -> Code {
    Code::call("dot", [a, b])
}

fn cross(a: Code, b: Code) -> Code {
    Code::call("cross", [a, b])
}

fn length(vector: Code) -> Code {
    Code::call("length", [vector])
}

impl LociCode {
    pub fn add(
        &mut self,
        constraint: &Constraint,
        [vector, scalar]: [Option<ObjectId>; 2],
        (values, code_of): (&[Vector], &impl Fn(ObjectId) -> Code),
    ) {
        let Some((unknown, signs)) = constraint.slots_of(vector, scalar) else { return };
        self.signs = signs;
        let at = |slot: usize| code_of(constraint.operands[slot].object).times_sign(constraint.operands[slot].sign());
        match (unknown.vector, unknown.scalar) {
            (Some(slot), _) => self.add_loci(&constraint.law, slot, unknown, at, constraint.reader(values)),
            (None, Some(slot)) => {
                let value = value(&constraint.law, slot, unknown, at, constraint.reader(values));
                self.value = value.map(|value| value.times_sign(signs[1]));
            }
            (None, None) => {}
        }
    }

    pub fn sphere(&mut self, center: Code, radius: Code) {
        self.rounds.push(Code::call("sphere", [center, radius]));
    }

    fn at(&mut self, place: Code) {
        self.place = Some(place.times_sign(self.signs[0]));
    }

    fn flat(&mut self, normal: Code, through: Code, slope: f64, offset: Code) {
        let [normal, through] = [normal, through].map(|it| it.times_sign(self.signs[0]));
        self.flats.push(Code::call("flat", [normal, through, Code::number(slope * self.signs[1]), offset]));
    }

    fn line(&mut self, through: Code, along: Code) {
        self.flats.push(Code::call("Locus::Line", [through.times_sign(self.signs[0]), along]));
    }

    fn round(&mut self, center: Code, axis: Code, radius: Code, growth: f64) {
        self.rounds.push(Code::call("Locus::Round", [center, axis, radius, Code::number(growth * self.signs[1])]));
    }

    fn add_loci(
        &mut self,
        law: &AnyLaw,
        slot: usize,
        unknown: Unknown,
        at: impl Fn(usize) -> Code,
        now: impl Fn(usize) -> Vector,
    ) {
        let (number, nought, sign) = (Code::number, || Code::number(0.0), self.signs[0]);
        let known = |slots| known_sum(unknown, &at, slots);
        let slope = if unknown.scalar.is_some() { -1.0 } else { 0.0 };
        let axis = |index| vector_code(Vector::ith(index, 1.0));
        let axes = |rest: usize| Code::call("axes", [at(0), at(rest), at(rest + 1)]);
        let mirrored = |vector| Code::call("mirrored", [at(0), vector]);
        let differ = |a: usize, b: usize| (now(a) - now(b)).norm() > 1e-9 * now(a).norm();
        match (law, slot, unknown.scalar) {
            (AnyLaw::Aim(_), 1, _) => self.at(Code::call("to_local", [axes(3), at(2)])),
            (AnyLaw::Aim(_), 2, _) => self.at(Code::call("to_world", [axes(3), at(1)])),
            (AnyLaw::Along(_), 0 | 1, _) => self.line(at(1 - slot), at(3) - at(2)),
            (AnyLaw::Along(_), _, _) if differ(0, 1) => self.line(at(5 - slot), at(1) - at(0)),
            (AnyLaw::Between(law), 0, _) => self.at(at(1) + (at(2) - at(1)) / number(1.0 - law.share)),
            (AnyLaw::Between(law), 1, _) => self.at(at(0) + (at(2) - at(0)) / number(law.share)),
            (AnyLaw::Between(law), _, _) => self.at(at(0) + (at(1) - at(0)) * number(law.share)),
            (AnyLaw::Coincident(_) | AnyLaw::Parallel(_), _, _) => self.at(at(1 - slot)),
            (AnyLaw::Distance(_), _, None) => self.sphere(at(1 - slot).times_sign(sign), known(2..4)),
            (AnyLaw::Distance(_), _, Some(_)) => self.round(at(1 - slot), origin(), known(2..4), 1.0),
            (AnyLaw::Lift(_), 2, scalar) => {
                let local = || Code::call("to_local", [axes(5), at(3) - at(1)]);
                self.flat(axis(0), origin(), 0.0, local().then(".0"));
                self.flat(axis(1), origin(), 0.0, local().then(".1"));
                scalar.into_iter().for_each(|_| self.flat(origin(), origin(), 1.0, local().then(".2")));
            }
            (AnyLaw::Lift(_), 3, None) => self.at(at(1) + Code::call("to_world", [axes(5), at(2)]) + at(0) * at(4)),
            (AnyLaw::Lift(_), 3, Some(_)) => {
                self.line(at(1) + Code::call("to_world", [axes(5), at(2)]), at(0));
                self.flat(at(0), at(1), -1.0, nought());
            }
            (AnyLaw::LineDistance(_), 0 | 2, None) => self.round(at(2 - slot), at(1), known(3..5), 0.0),
            (AnyLaw::LineDistance(_), 1, None) => {
                let square = dot(at(2) - at(0), at(2) - at(0)) - known(3..5) * known(3..5);
                let along = Code::call("f64::sqrt", [square]).times_sign(now(1).dot(&(now(2) - now(0))));
                self.flat(at(2) - at(0), origin(), 0.0, along);
            }
            (AnyLaw::MirrorDirection(_), 0, _) if differ(1, 2) => self.line(origin(), at(2) - at(1)),
            (AnyLaw::MirrorDirection(_), 0, _) => self.flat(at(1), origin(), 0.0, nought()),
            (AnyLaw::MirrorDirection(_), _, _) => self.at(mirrored(at(3 - slot))),
            (AnyLaw::MirrorPoint(_), 0, _) => {
                differ(2, 3).then(|| self.line(origin(), at(3) - at(2)));
                self.flat((at(2) + at(3)) / number(2.0) - at(1), origin(), slope, known(4..5));
            }
            (AnyLaw::MirrorPoint(_), 2 | 3, None) => {
                self.at(at(1) + mirrored(at(5 - slot) - at(1)) + at(0) * (at(4) * number(2.0)));
            }
            (AnyLaw::Perpendicular(_), _, _) => self.flat(at(1 - slot), origin(), 0.0, nought()),
            (AnyLaw::Projection(_), 0, _) => self.flat(at(2) - at(1), origin(), slope, known(3..6)),
            (AnyLaw::Projection(_), 1, _) => self.flat(-at(0), at(2), slope, known(3..6)),
            (AnyLaw::Projection(_), _, _) => self.flat(at(0), at(1), slope, known(3..6)),
            (AnyLaw::Shift(_), _, _) => self.at([at(1) - at(2), at(0) + at(2), at(1) - at(0)][slot].clone()),
            (AnyLaw::Spread(_), _, None) => {
                let (side, chord) = if now(2).x.cos() > 0.0 { (sign, "f64::sin") } else { (-sign, "f64::cos") };
                self.sphere(at(1 - slot).times_sign(side), number(2.0) * Code::call(chord, [at(2) / number(2.0)]));
            }
            (AnyLaw::Swing(_), 1 | 2, None) => {
                let turned = Code::call("turned", [at(0), at(3 - slot), at(3).times_sign(slot as f64 - 1.5)]);
                self.flat(cross(at(0), turned), origin(), 0.0, nought());
            }
            (AnyLaw::Turn(_), _, None) => {
                self.at(Code::call("turned", [axis(2), at(1 - slot), at(2).times_sign(slot as f64 - 0.5)]));
            }
            _ => {}
        }
    }
}

fn known_sum(unknown: Unknown, at: impl Fn(usize) -> Code, slots: std::ops::Range<usize>) -> Code {
    slots.filter(|&slot| Some(slot) != unknown.scalar).fold(Code::number(0.0), |sum, slot| sum + at(slot))
}

fn value(
    law: &AnyLaw,
    slot: usize,
    unknown: Unknown,
    at: impl Fn(usize) -> Code,
    now: impl Fn(usize) -> Vector,
) -> Option<Code> {
    let (known, near) = (|slots| known_sum(unknown, &at, slots), Code::number(now(slot).x));
    Some(match law {
        AnyLaw::Distance(_) => length(at(1) - at(0)) - known(2..4),
        AnyLaw::Equation(law) => {
            Code::call("finite", [law.0.root_code(slot, &|slot| (at(slot), now(slot).x))?]).then("?")
        }
        AnyLaw::Lift(_) => dot(at(0), at(3) - at(1)),
        AnyLaw::LineDistance(_) => length(cross(at(1), at(2) - at(0))) - known(3..5),
        AnyLaw::MirrorPoint(_) => dot(at(0), (at(2) + at(3)) / Code::number(2.0) - at(1)),
        AnyLaw::Projection(_) => dot(at(0), at(2) - at(1)) - known(3..6),
        AnyLaw::Spread(_) => Code::call("f64::atan2", [length(cross(at(0), at(1))), dot(at(0), at(1))]),
        AnyLaw::Swing(_) => Code::call("angle_about", [at(0), at(1), at(2), near]),
        AnyLaw::Turn(_) => Code::call("angle_about", [vector_code(Vector::z()), at(0), at(1), near]),
        _ => return None,
    })
}
