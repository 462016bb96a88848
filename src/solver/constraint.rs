//! A law applied to objects.

use nalgebra::{Matrix3, Vector3};
use smallvec::SmallVec;

use super::dual::Dual;
use super::law::{AnyLaw, Law, Unknown};
use super::locus::Loci;
use super::net::RelationId;
use super::object::{ObjectId, Operand, Vector};
use crate::expr::Real;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Duty {
    /// The residual is zero.
    Equality,
    /// The residual is zero because of other constraints. It takes no freedom, but its locus may be the handier one.
    Implied,
    /// The residual is not negative.
    Limit,
}

#[derive(Debug)]
pub(super) struct Constraint {
    pub law: AnyLaw,
    pub operands: SmallVec<[Operand; 6]>,
    pub duty: Duty,
    /// The relation it is part of. What only defines a helper has none.
    pub origin: Option<RelationId>,
    /// For each of the relation's two choices of side, the operands that the other side negates, as bits.
    pub flips: [u8; 2],
}

/// Derived, it would copy the operands one by one.
impl Clone for Constraint {
    fn clone(&self) -> Self {
        Self { law: self.law.clone(), operands: SmallVec::from_slice(&self.operands), ..*self }
    }
}

impl Constraint {
    pub fn new<O: Into<Operand>>(law: impl Into<AnyLaw>, operands: impl IntoIterator<Item = O>) -> Self {
        let operands = operands.into_iter().map(Into::into).collect();
        Self { law: law.into(), operands, duty: Duty::Equality, origin: None, flips: [0; 2] }
    }

    pub fn into_limit(self) -> Self {
        Self { duty: Duty::Limit, ..self }
    }

    /// Lets the relation's `choice` of side negate the operand in `slot`.
    pub fn either(mut self, choice: usize, slot: usize) -> Self {
        self.flips[choice] |= 1 << slot;
        self
    }

    /// The choices of side that matter to this constraint, as bits.
    pub fn choices(&self) -> u8 {
        u8::from(self.flips[0] != 0) | u8::from(self.flips[1] != 0) << 1
    }

    /// Goes over to the other side of some choices. Doing so twice undoes it.
    pub fn flip(&mut self, choices: u8) {
        let slots =
            (0..2).filter(|choice| choices >> choice & 1 == 1).fold(0, |bits, choice| bits ^ self.flips[choice]);
        for (slot, operand) in self.operands.iter_mut().take(8).enumerate() {
            *operand = operand.negated_if(slots >> slot & 1 == 1);
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = ObjectId> + '_ {
        self.operands.iter().map(|operand| operand.object)
    }

    /// Its objects, each once.
    pub fn distinct_objects(&self) -> impl Iterator<Item = ObjectId> + '_ {
        let is_first = |&(slot, id): &(usize, ObjectId)| self.objects().take(slot).all(|earlier| earlier != id);
        self.objects().enumerate().filter(is_first).map(|(_, id)| id)
    }

    pub fn reader<'a>(&'a self, values: &'a [Vector]) -> impl Fn(usize) -> Vector + Copy + 'a {
        let operands = &self.operands[..];
        move |slot| operands[slot].read(values)
    }

    /// One number for each row, then zeros.
    #[inline(always)]
    pub fn residual(&self, values: &[Vector]) -> Vector {
        match &self.law {
            AnyLaw::Distance(law) => law.residual(self.reader(values)),
            AnyLaw::Projection(law) => law.residual(self.reader(values)),
            law => {
                let (residual, rows) = (law.residual(self.reader(values)), law.rows());
                Vector::from_fn(|row, _| if row < rows { residual[row] } else { 0.0 })
            }
        }
    }

    /// How each row changes as `object` moves along each of three `tangents`.
    pub fn derivative(&self, values: &[Vector], object: ObjectId, tangents: &[Vector; 3]) -> Matrix3<f64> {
        let operands = &self.operands[..];
        let at = |slot: usize| {
            let operand = operands[slot];
            let value = operand.read(values);
            if operand.object == object {
                let slopes = |axis: usize| Vector::from(tangents.map(|tangent| tangent[axis])) * operand.sign();
                Vector3::from_fn(|axis, _| Dual { value: value[axis], slopes: slopes(axis) })
            } else {
                value.map(Dual::constant)
            }
        };
        let residual = if let AnyLaw::Distance(law) = &self.law { law.residual(at) } else { self.law.residual(at) };
        Matrix3::from_fn(|row, column| residual[row].slopes[column])
    }

    /// Adds what it says about a vector, a scalar or both, given all else. What it names twice gets no locus.
    #[inline(always)]
    pub fn add_loci(&self, values: &[Vector], vector: Option<ObjectId>, scalar: Option<ObjectId>, loci: &mut Loci) {
        if let Some((unknown, signs)) = self.slots_of(vector, scalar) {
            [loci.vector_sign, loci.scalar_sign] = signs;
            // The commonest laws are spared the call.
            match &self.law {
                AnyLaw::Distance(law) => law.loci(self.reader(values), unknown, loci),
                AnyLaw::Projection(law) => law.loci(self.reader(values), unknown, loci),
                law => law.loci(self.reader(values), unknown, loci),
            }
        }
    }

    /// Where it names a vector and a scalar, and with which signs. `None` if it names one of them twice.
    #[inline(always)]
    pub fn slots_of(&self, vector: Option<ObjectId>, scalar: Option<ObjectId>) -> Option<(Unknown, [f64; 2])> {
        let operands = &self.operands[..];
        let find = |id: Option<ObjectId>| {
            let slot = id.and_then(|id| operands.iter().position(|operand| operand.object == id));
            let Some((slot, [first, rest @ ..])) = slot.map(|slot| (slot, &operands[slot..])) else {
                return Some((None, 1.0));
            };
            rest.iter().all(|other| other.object != first.object).then_some((Some(slot), first.sign()))
        };
        let ((vector, vector_sign), (scalar, scalar_sign)) = (find(vector)?, find(scalar)?);
        Some((Unknown { vector, scalar }, [vector_sign, scalar_sign]))
    }
}
