//! The three ways to draw an arc.

use nalgebra::{Rotation2, Vector2};

use super::{Drawing, Field, Figure, Step, apart};
use crate::editor::drafting::flat::{Place, curves_at, leaving, left_of};
use crate::editor::drafting::snap::{Lead, Spot};
use crate::model::scene::{Constraint, Reference};
use crate::solver::Pose;

pub const ABOUT_CENTER: Figure = Figure {
    name: "an arc",
    steps: &[
        Step::first("Click the centre of the arc"),
        Step::new("Click where it starts", Lead::Nothing, &[Field::Radius]),
        Step::new(
            "Click where it ends. It goes the short way, unless an angle is typed",
            Lead::Nothing,
            &[Field::Angle],
        ),
    ],
    is_endless: false,
    draw: about_center,
};

pub const THROUGH_POINTS: Figure = Figure {
    name: "an arc",
    steps: &[
        Step::first("Click where the arc starts"),
        Step::new("Click where it ends", Lead::Nothing, &[]),
        Step::new("Click a point on it", Lead::Nothing, &[Field::Radius]),
    ],
    is_endless: false,
    draw: through_points,
};

pub const TANGENT: Figure = Figure {
    name: "an arc",
    steps: &[
        Step::first("Click the end of a curve that the arc is to carry on"),
        Step::new("Click where the arc ends; Esc ends the chain", Lead::Nothing, &[Field::Radius]),
    ],
    is_endless: false,
    draw: tangent,
};

const STRAIGHT: &str = "These points lie on a straight line";

/// Gives the arc and the point at its end.
fn arc(
    drawing: &mut Drawing,
    center: &Reference,
    [from, to]: [&Spot; 2],
    turns_left: bool,
) -> Result<[Reference; 3], String> {
    apart(from, to)?;
    let [from, to] = [from, to].map(|end| drawing.scribe.point_at(end));
    let arc = if turns_left { drawing.scribe.arc(center, &from, &to) } else { drawing.scribe.arc(center, &to, &from) };
    drawing.dimension(Field::Radius, |size| Constraint::Radius(arc.clone(), size))?;
    Ok([arc, from, to])
}

fn about_center(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let center = drawing.scribe.point_at(&spots[0]);
    let [middle, start, rest @ ..] = spots else { return Ok(()) };
    let start = drawing.reach(Field::Radius, middle, start, 1.0)?;
    drawing.hint(middle, &start);
    let [end] = rest else { return Ok(()) };
    let (spoke, toward) = (start.at - middle.at, end.at - middle.at);
    let pointed = spoke.perp(&toward).atan2(spoke.dot(&toward));
    let sweep = drawing.size(Field::Angle, pointed.abs())?;
    if !(sweep > 0.0 && sweep < std::f64::consts::TAU) {
        return Err("An arc has an angle between 0 and 360 deg".into());
    }
    let end = end.moved(middle.at + Rotation2::new(sweep.copysign(pointed)) * spoke);
    let [_, from, to] = arc(drawing, &center, [&start, &end], pointed >= 0.0)?;
    let (from, to) = if pointed >= 0.0 { (from, to) } else { (to, from) };
    drawing.dimension(Field::Angle, |size| Constraint::AngleAt(from, center, to, size))
}

fn through_points(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let [start, end, via] = spots else {
        spots.iter().for_each(|spot| _ = drawing.scribe.point_at(spot));
        spots.windows(2).for_each(|pair| drawing.hint(&pair[0], &pair[1]));
        return spots.windows(2).try_for_each(|pair| apart(&pair[0], &pair[1]));
    };
    let (middle, half) = (nalgebra::center(&start.at, &end.at), (end.at - start.at).norm() / 2.0);
    let left = left_of(end.at - start.at).normalize();
    let bulge = Some(left.dot(&(via.at - middle))).filter(|bulge| bulge.abs() > 1e-4 * half).ok_or(STRAIGHT)?;
    let pointed = ((via.at - middle).norm_squared() - half * half) / (2.0 * bulge);
    let radius = drawing.size(Field::Radius, pointed.hypot(half))?;
    if radius < half * (1.0 - 1e-12) {
        return Err("The radius is less than half the way between the ends".into());
    }
    let center =
        drawing.scribe.point(middle + left * (radius * radius - half * half).max(0.0).sqrt().copysign(pointed));
    let [arc, ..] = arc(drawing, &center, [start, end], bulge < 0.0)?;
    if !drawing.typed.contains_key(&Field::Radius) {
        drawing.scribe.pass_through(&arc, via);
    }
    Ok(())
}

fn tangent(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    let (model, start) = (drawing.scribe.model, &spots[0]);
    let before = (|| {
        let (sketch, point) = (drawing.scribe.sketch?, model.find_thing(start.point()?.as_str()).ok()?);
        let mut curves = curves_at(model, &sketch, point).into_iter();
        let curve = curves.find(|&id| !matches!(model.geometry(id).pose, Pose::Spline { .. }))?;
        Some((model.reference(curve), -leaving(model, &sketch, curve, point)?))
    })();
    let (curve, heading): (Reference, Vector2<f64>) =
        before.ok_or("A tangent arc starts at the end of a line or arc")?;
    let [_, end] = spots else { return Ok(()) };
    let (way, left) = (end.at - start.at, left_of(heading));
    let aside = Some(left.dot(&way)).filter(|aside| aside.abs() > 1e-4 * way.norm()).ok_or(STRAIGHT)?;
    let radius = drawing.size(Field::Radius, way.norm_squared() / (2.0 * aside.abs()))?;
    let middle: Place = start.at + left * radius.copysign(aside);
    let end = end.moved(middle + (end.at - middle).try_normalize(0.0).ok_or(STRAIGHT)? * radius);
    let center = drawing.scribe.point(middle);
    let [arc, _, to] = arc(drawing, &center, [start, &end], aside > 0.0)?;
    drawing.scribe.hold(Constraint::Tangent(arc, curve));
    drawing.go_on_from(&end, to);
    Ok(())
}
