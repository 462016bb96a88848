//! A tangent that ends on its circle is a double root, which hides a freedom from every derivative. As a right angle
//! it says the same and is well behaved.

use foldhash::{HashMap, HashSet};

use super::System;
use crate::solver::constraint::{Constraint, Duty};
use crate::solver::law::{Along, AnyLaw, Projection};
use crate::solver::object::{Kind, ObjectId, Operand, Space, Vector};

/// A scalar as far as equality goes: fixed ones count by their value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Amount {
    Value(u64),
    Object(ObjectId),
}

impl System {
    /// `classes` says which objects are the same. The tangent itself stays, as an implied constraint.
    pub(super) fn square_tangents(&mut self, classes: &[Operand], values: &[Vector]) {
        let class = |constraint: &Constraint, slot: usize| classes[constraint.operands[slot].object].object;
        let amount = |constraint: &Constraint, slot: usize| match constraint.operands[slot].object {
            id if self.objects[id].fixed => Amount::Value(values[id].x.abs().to_bits()),
            id => Amount::Object(id),
        };
        let nothing = Amount::Value(0);
        let equalities = || self.with_duty(Duty::Equality).map(|index| (index, &self.constraints[index]));
        if !equalities()
            .any(|(_, constraint)| constraint.choices() != 0 || matches!(constraint.law, AnyLaw::LineDistance(_)))
        {
            return;
        }

        let mut rims: HashMap<(ObjectId, Amount), Vec<Operand>> = HashMap::default();
        let mut on_line: HashSet<([ObjectId; 3], ObjectId)> = HashSet::default();
        let flat = |constraint: &Constraint| [0, 1, 3].map(|slot| class(constraint, slot));
        for (_, constraint) in equalities() {
            match constraint.law {
                AnyLaw::Distance(_) if amount(constraint, 3) == nothing => {
                    for (center, rim) in [(0, 1), (1, 0)] {
                        let circle = (class(constraint, center), amount(constraint, 2));
                        rims.entry(circle).or_default().push(constraint.operands[rim]);
                    }
                }
                AnyLaw::Projection(_) if [4, 5].iter().all(|&slot| amount(constraint, slot) == nothing) => {
                    on_line.insert((flat(constraint), class(constraint, 2)));
                }
                AnyLaw::Along(_) => {
                    let line = [0, 2, 3].map(|slot| class(constraint, slot));
                    on_line.extend([(line, class(constraint, 0)), (line, class(constraint, 1))]);
                }
                _ => {}
            }
        }

        let origin = Operand::from(ObjectId::ORIGIN);
        let space = |points: &[Operand]| {
            let in_sketch = points.iter().any(|point| self.kind(point.object) == Kind::Point(Space::Sketch));
            if in_sketch { Space::Sketch } else { Space::World }
        };
        let right_angle = |tangent: &Constraint| {
            let operands = &tangent.operands;
            let rim =
                |center, radius| rims.get(&(class(tangent, center), amount(tangent, radius))).into_iter().flatten();
            let touching = |line, center, radius| {
                rim(center, radius).find(|point| on_line.contains(&(line, classes[point.object].object))).copied()
            };
            match tangent.law {
                AnyLaw::Projection(_) if amount(tangent, 5) == nothing && amount(tangent, 4) != nothing => {
                    let point = touching(flat(tangent), 2, 4)?;
                    let law = Along(space(&[operands[2], point]));
                    Some(Constraint::new(law, [operands[2], point, origin, operands[0]]))
                }
                AnyLaw::LineDistance(_) if amount(tangent, 4) == nothing => {
                    let point = touching([class(tangent, 0), ObjectId::ORIGIN, class(tangent, 1)], 2, 3)?;
                    let nought = ObjectId::NOUGHT.into();
                    Some(Constraint::new(Projection, [operands[1], operands[2], point, nought, nought, nought]))
                }
                AnyLaw::Distance(_) if amount(tangent, 3) != nothing => {
                    let same = |a: &Operand, b: &Operand| classes[a.object] == classes[b.object];
                    let &point = rim(0, 2).find(|point| rim(1, 3).any(|other| same(point, other)))?;
                    let law = Along(space(&[operands[0], operands[1], point]));
                    Some(Constraint::new(law, [operands[0], point, operands[0], operands[1]]))
                }
                _ => None,
            }
        };
        let rewritten: Vec<_> =
            equalities().filter_map(|(index, tangent)| Some((index, right_angle(tangent)?))).collect();
        for (index, right_angle) in rewritten {
            self.constraints[index].duty = Duty::Implied;
            self.constraints.push(Constraint { origin: self.constraints[index].origin, ..right_angle });
        }
    }
}
