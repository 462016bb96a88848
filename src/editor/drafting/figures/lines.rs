//! Points, lines, rectangles, polygons and splines.

use std::f64::consts::TAU;

use nalgebra::{Rotation2, Vector2};

use super::{Drawing, Field, Figure, Step, apart};
use crate::editor::drafting::flat::{Place, are_one, level_axis};
use crate::editor::drafting::snap::{Lead, Spot, Tie};
use crate::model::scene::{Constraint, Reference};

pub const POINT: Figure =
    Figure { name: "a point", steps: &[Step::first("Click to place a point")], is_endless: false, draw: point };

pub const LINE: Figure = Figure {
    name: "a line",
    steps: &[
        Step::first("Click where the line starts"),
        Step::new("Click the next corner; Esc ends the chain", Lead::Line, &[Field::Length, Field::Angle]),
    ],
    is_endless: false,
    draw: line,
};

pub const RECTANGLE: Figure = Figure {
    name: "a rectangle",
    steps: &[
        Step::first("Click a corner of the rectangle"),
        Step::new("Click the opposite corner", Lead::Nothing, &[Field::Width, Field::Height]),
    ],
    is_endless: false,
    draw: rectangle,
};

pub const POLYGON: Figure = Figure {
    name: "a polygon",
    steps: &[
        Step::first("Click the centre of the polygon"),
        Step::new("Click a corner", Lead::Line, &[Field::Radius, Field::Sides]),
    ],
    is_endless: false,
    draw: polygon,
};

pub const SPLINE: Figure = Figure {
    name: "a spline",
    steps: &[
        Step::first("Click where the spline starts"),
        Step::new(
            "Click the next control point. Enter ends the spline, and the first point closes it",
            Lead::Line,
            &[],
        ),
    ],
    is_endless: true,
    draw: spline,
};

fn point(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    drawing.scribe.point_at(&spots[0]);
    spots[0].point().map_or(Ok(()), |_| Err("There is a point here already".into()))
}

fn line(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let (from, Some(sketch)) = (drawing.scribe.point_at(&spots[0]), drawing.scribe.sketch) else { return Ok(()) };
    let [start, end] = spots else { return Ok(()) };
    let (axis, way) = (level_axis(sketch.frame), end.at - start.at);
    let level = Vector2::ith(axis, 1.0);
    let angle = drawing.size(Field::Angle, level.perp(&way).atan2(level.dot(&way)))?;
    let turned = Spot::free(start.at + Rotation2::new(angle) * level * way.norm());
    let end = drawing.reach(Field::Length, start, if are_one(turned.at, end.at) { end } else { &turned }, 1.0)?;
    let to = drawing.scribe.point_at(&end);
    let segment = drawing.scribe.segment(&from, &to);
    drawing.scribe.lead_to(&segment, &end);
    drawing.dimension(Field::Length, |size| Constraint::Distance(from, to.clone(), size))?;
    let level = drawing.scribe.model.reference_to(sketch.axes[axis]);
    drawing.dimension(Field::Angle, |size| Constraint::Angle(level, segment, size))?;
    drawing.go_on_from(&end, to);
    Ok(())
}

fn rectangle(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let (a, Some(sketch)) = (drawing.scribe.point_at(&spots[0]), drawing.scribe.sketch) else { return Ok(()) };
    let [start, end] = spots else { return Ok(()) };
    let (level, way) = (level_axis(sketch.frame), end.at - start.at);
    let mut side = |field, axis: usize| {
        Ok::<_, String>(Vector2::ith(axis, drawing.size(field, way[axis].abs())?.copysign(way[axis])))
    };
    let (across, up) = (side(Field::Width, level)?, side(Field::Height, 1 - level)?);
    let scribe = &mut drawing.scribe;
    let (b, c) = (scribe.point(start.at + across), scribe.point_at(&end.moved(start.at + across + up)));
    let corners = [a, b, c, scribe.point(start.at + up)];
    for (at, side) in ring(drawing, &corners).iter().enumerate() {
        drawing.scribe.hold(drawing.scribe.straight(side, at % 2 == 0));
    }
    let [a, b, _, d] = corners;
    drawing.dimension(Field::Width, |size| Constraint::Distance(a.clone(), b, size))?;
    drawing.dimension(Field::Height, |size| Constraint::Distance(a, d, size))
}

fn ring(drawing: &mut Drawing, corners: &[Reference]) -> Vec<Reference> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| drawing.scribe.segment(from, to)).collect()
}

fn polygon(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    const MOST_SIDES: f64 = 64.0;
    let center = drawing.scribe.point_at(&spots[0]);
    let [middle, corner] = spots else { return Ok(()) };
    let (corner, sides) = (drawing.reach(Field::Radius, middle, corner, 1.0)?, drawing.size(Field::Sides, 6.0)?);
    if sides.fract() != 0.0 || !(3.0..=MOST_SIDES).contains(&sides) {
        return Err(format!("A polygon has from 3 to {MOST_SIDES} sides"));
    }
    let (scribe, spoke) = (&mut drawing.scribe, corner.at - middle.at);
    let circle = scribe.as_construction(true, |scribe| scribe.circle(&center, spoke.norm()));
    let turned = |at: u32| -> Place { middle.at + Rotation2::new(TAU * f64::from(at) / sides) * spoke };
    let mut corners = vec![scribe.point_at(&corner)];
    corners.extend((1..sides as u32).map(|at| scribe.point(turned(at))));
    corners.iter().for_each(|corner| _ = scribe.hold(Constraint::On(corner.clone(), circle.clone())));
    align(drawing, &center, &corners[0], &corner);
    let sides = ring(drawing, &corners);
    sides[1..].iter().for_each(|side| _ = drawing.scribe.hold(Constraint::EqualLength(sides[0].clone(), side.clone())));
    drawing.dimension(Field::Radius, |size| Constraint::Radius(circle, size))
}

/// Keeps two points that no line joins level or upright, or on a tangent, if they were drawn so.
pub(super) fn align(drawing: &mut Drawing, from: &Reference, to: &Reference, spot: &Spot) {
    if spot.ties.iter().any(|tie| matches!(tie, Tie::Straight(_) | Tie::Tangent(_))) {
        let line = drawing.scribe.as_construction(true, |scribe| scribe.segment(from, to));
        drawing.scribe.lead_to(&line, spot);
    }
}

fn spline(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    spots.windows(2).try_for_each(|pair| apart(&pair[0], &pair[1]))?;
    let closed = spots.len() > 3 && are_one(spots[0].at, spots[spots.len() - 1].at);
    let own = &spots[..spots.len() - usize::from(closed)];
    let points: Vec<Reference> = own.iter().map(|spot| drawing.scribe.point_at(spot)).collect();
    spots.windows(2).for_each(|pair| drawing.hint(&pair[0], &pair[1]));
    // Only the first leg is tied: it sets the direction in which the curve sets off.
    if let [from, to, ..] = &points[..] {
        align(drawing, from, to, &spots[1]);
    }
    if points.len() > 2 {
        drawing.scribe.spline(points, closed);
    }
    Ok(())
}
