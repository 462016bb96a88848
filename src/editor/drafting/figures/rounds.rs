//! Circles and slots.

use super::lines::align;
use super::{Drawing, Field, Figure, Step};
use crate::editor::drafting::flat::left_of;
use crate::editor::drafting::snap::{Lead, Spot};
use crate::model::scene::Constraint;

pub const CIRCLE: Figure = Figure {
    name: "a circle",
    steps: &[
        Step::first("Click the centre of the circle"),
        Step::new("Click its rim", Lead::Circle, &[Field::Diameter]),
    ],
    is_endless: false,
    draw: circle,
};

pub const SLOT: Figure = Figure {
    name: "a slot",
    steps: &[
        Step::first("Click the centre of one end of the slot"),
        Step::new("Click the centre of the other end", Lead::Line, &[Field::Length]),
        Step::new("Click its side", Lead::Nothing, &[Field::Width]),
    ],
    is_endless: false,
    draw: slot,
};

fn circle(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let center = drawing.scribe.point_at(&spots[0]);
    let [middle, rim] = spots else { return Ok(()) };
    let rim = drawing.reach(Field::Diameter, middle, rim, 0.5)?;
    let circle = drawing.scribe.circle(&center, (rim.at - middle.at).norm());
    drawing.scribe.lead_to(&circle, &rim);
    drawing.scribe.pass_through(&circle, &rim);
    drawing.dimension(Field::Diameter, |size| Constraint::Radius(circle, size))
}

fn slot(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let first = drawing.scribe.point_at(&spots[0]);
    let [start, end, rest @ ..] = spots else { return Ok(()) };
    let end = drawing.reach(Field::Length, start, end, 1.0)?;
    let second = drawing.scribe.point_at(&end);
    drawing.hint(start, &end);
    align(drawing, &first, &second, &end);
    let [side] = rest else { return Ok(()) };
    let left = left_of(end.at - start.at).normalize();
    let aside = left * drawing.size(Field::Width, 2.0 * left.dot(&(side.at - start.at)).abs())? / 2.0;
    let scribe = &mut drawing.scribe;
    let [a, b, c, d] = [start.at - aside, end.at - aside, end.at + aside, start.at + aside].map(|at| scribe.point(at));
    let (sides, ends) =
        ([scribe.segment(&a, &b), scribe.segment(&c, &d)], [scribe.arc(&first, &d, &a), scribe.arc(&second, &b, &c)]);
    for (side, end) in sides.iter().flat_map(|side| ends.iter().map(move |end| (side, end))) {
        scribe.hold(Constraint::Tangent(side.clone(), end.clone()));
    }
    let [one, other] = ends;
    scribe.hold(Constraint::EqualRadius(one, other));
    drawing.dimension(Field::Length, |size| Constraint::Distance(first, second, size))?;
    drawing.dimension(Field::Width, |size| Constraint::Distance(a, d, size))
}
