//! Solves a formula for a variable that occurs once, by undoing the operations around it from the outside in.

use std::cell::RefCell;

use smallvec::{SmallVec, smallvec};

use super::Formula;
use super::inverse::{Link, Operands};
use super::rounded::Rounded;

/// Every nested `abs`, square or sine doubles the number of roots; those beyond this many are dropped.
const MAX_ROOTS: usize = 16;

/// One operation on the way from the unknown to the result, as it stands now.
struct Step {
    link: Link,
    operand: f64,
    result: f64,
}

type Path = SmallVec<[Step; 16]>;

impl Formula {
    /// The values of `unknown` that make the formula zero, the one on its current branch first.
    ///
    /// There are none unless it occurs exactly once. Where a whole range would do, the value nearest to the current
    /// one, `variable(unknown)`, stands for it.
    pub(crate) fn roots(&self, unknown: usize, variable: &impl Fn(usize) -> f64) -> SmallVec<[f64; 2]> {
        if self.occurrences(unknown) != 1 {
            return SmallVec::new();
        }
        let mut targets: SmallVec<[Rounded; 8]> = smallvec![Rounded::new(0.0, 0.0)];
        for step in self.path(unknown, variable).iter().rev() {
            for target in std::mem::take(&mut targets) {
                for operand in step.undo(target) {
                    if targets.len() < MAX_ROOTS && !targets.iter().any(|known| is_double(known.value, operand)) {
                        targets.push(Rounded::new(operand, step.link.operand_magnitude(target)));
                    }
                }
            }
        }
        targets.iter().map(|root| root.value).collect()
    }

    /// The operations that `unknown` goes through, innermost first.
    fn path(&self, unknown: usize, variable: &impl Fn(usize) -> f64) -> Path {
        let path = RefCell::new(Path::new());
        let record = |link, operand: Rounded, result: Rounded| {
            path.borrow_mut().push(Step { link, operand: operand.value, result: result.value });
        };
        self.fold(
            |value| (Rounded::new(value, 0.0), false),
            |index| (Rounded::new(variable(index), 0.0), index == unknown),
            |operation, (operand, has_unknown)| {
                let result = operand.unary(operation);
                if has_unknown {
                    record(Link::Only(operation), operand, result);
                }
                (result, has_unknown)
            },
            |operation, (left, is_left), (right, is_right)| {
                let result = left.binary(operation, right);
                if is_left {
                    record(Link::Left(operation, right), left, result);
                } else if is_right {
                    record(Link::Right(operation, left), right, result);
                }
                (result, is_left || is_right)
            },
        );
        path.into_inner()
    }
}

impl Step {
    fn undo(&self, target: Rounded) -> Operands {
        let is_defined = self.operand.is_finite();
        let mut operands = self.link.undo(target, if is_defined { self.operand } else { 0.0 });
        // What already holds must not creep by a rounding error each time it is solved.
        if let Some(first) = operands.first_mut().filter(|_| is_defined && self.result == target.value) {
            *first = self.operand;
        }
        operands.retain(|operand| operand.is_finite());
        operands
    }
}

fn is_double(a: f64, b: f64) -> bool {
    (a - b).abs() <= 4.0 * f64::EPSILON * a.abs()
}
