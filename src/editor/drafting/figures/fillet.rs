//! Rounds the corner between two curves. They keep their names, and the corner stays for what is measured from it.

use nalgebra::Vector2;

use super::{Drawing, Field, Figure, Step};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::flat::{
    Place, circle_of, curve_of, curves_at, ends_of, leaving, left_of, nearest_on, written,
};
use crate::editor::drafting::snap::{Lead, Spot};
use crate::editor::drafting::trim::length_constraints;
use crate::editor::drafting::value::Size;
use crate::model::scene::{Constraint, Entry, Geometry, Reference};
use crate::model::{GeometryId, Id};
use crate::solid::Curve;
use crate::solver::{Quantity, Thing};

pub const FILLET: Figure = Figure {
    name: "a fillet",
    steps: &[
        Step::first("Click the corner to round"),
        Step::new("Click where the rounding is to start", Lead::Circle, &[Field::Radius]),
    ],
    is_endless: false,
    draw: fillet,
};

struct Leg {
    id: GeometryId,
    curve: Curve,
    /// The way in which it leaves the corner.
    heading: Vector2<f64>,
}

impl Leg {
    /// The line or circle that runs so far to its left.
    fn beside(&self, corner: Place, left: f64) -> Curve {
        let through = corner + left_of(self.heading) * left;
        match circle_of(&self.curve) {
            Some((center, _)) => Curve::Circle { center, radius: (through - center).norm() },
            None => Curve::Segment { from: through, to: through + self.heading },
        }
    }
}

fn legs(scribe: &Scribe, spot: &Spot) -> Option<(Thing, [Leg; 2])> {
    let (model, sketch) = (scribe.model, scribe.sketch?);
    let corner = model.find_thing(spot.point()?.as_str()).ok()?;
    let mut curves = curves_at(model, &sketch, corner);
    if curves.len() > 2 {
        curves.retain(|&id| !model.geometry(id).is_construction);
    }
    let leg = |id| {
        Some(Leg {
            id,
            curve: curve_of(model, model.geometry(id).thing)?,
            heading: leaving(model, &sketch, id, corner)?,
        })
    };
    let [a, b] = curves[..] else { return None };
    Some((corner, [leg(a)?, leg(b)?])).filter(|(_, [a, b])| a.heading.perp(&b.heading).abs() > 1e-6)
}

fn fillet(drawing: &mut Drawing, spots: &[Spot]) -> Result<(), String> {
    const TOO_LARGE: &str = "The rounding is too large for this corner";
    let (corner, legs) = legs(&drawing.scribe, &spots[0]).ok_or("Click a corner where two lines or arcs meet")?;
    let [Spot { at, .. }, start] = spots else { return Ok(()) };
    let radius =
        drawing.size(Field::Radius, (start.at - at).norm() * (legs[0].heading.angle(&legs[1].heading) / 2.0).tan())?;
    let left = radius.copysign(legs[0].heading.perp(&legs[1].heading));
    let centers = legs[0].beside(*at, left).meets(&legs[1].beside(*at, -left), 0.0);
    let middle = centers.into_iter().min_by(|a, b| (a - at).norm().total_cmp(&(b - at).norm())).ok_or(TOO_LARGE)?;
    let touches = [0, 1].map(|leg| nearest_on(&legs[leg].curve, middle));
    let fits = |leg: usize| {
        (1e-6..1.0 - 1e-6).contains(&legs[leg].curve.share_of(touches[leg]))
            && ((touches[leg] - middle).norm() - radius).abs() < 1e-6 * radius
    };
    if !(fits(0) && fits(1)) {
        return Err(TOO_LARGE.into());
    }

    let (model, scribe) = (drawing.scribe.model, &mut drawing.scribe);
    let (center, ends) = (scribe.point(middle), touches.map(|at| scribe.point(at)));
    let is_construction = legs.iter().all(|leg| model.geometry(leg.id).is_construction);
    let turns_left = (touches[0] - middle).perp(&(touches[1] - middle)) > 0.0;
    let [from, to] = if turns_left { [&ends[0], &ends[1]] } else { [&ends[1], &ends[0]] };
    let arc = scribe.as_construction(is_construction, |scribe| scribe.arc(&center, from, to));
    let is_leg = |id: Id| legs.iter().any(|leg| id == leg.id.into());
    let is_needed = model.net().is_fixed(corner)
        || model.id_of(corner).is_some_and(|id| !model.users(id).into_iter().all(is_leg))
        || legs.iter().any(|leg| !length_constraints(model, leg.id).is_empty());
    for (leg, end) in legs.iter().zip(ends) {
        shorten(scribe, leg.id, corner, end);
        scribe.hold(Constraint::Tangent(model.reference(leg.id), arc.clone()));
        if is_needed {
            scribe.hold(Constraint::On(model.reference_to(corner), model.reference(leg.id)));
        }
    }
    if !is_needed {
        scribe.amendment.remove(&model.reference_to(corner));
    }
    let text =
        scribe.size(radius, Quantity::Length, drawing.typed.get(&Field::Radius).map_or(Size::AsDrawn, Size::Typed))?;
    scribe.hold(Constraint::Radius(arc, text.into()));
    Ok(())
}

/// What was said about a segment's length is from now on said about a construction line of the old length.
fn shorten(scribe: &mut Scribe, id: GeometryId, corner: Thing, end: Reference) {
    let (model, mut geometry) = (scribe.model, written(scribe.model, id));
    let (Some(ends), thing) = (ends_of(model, id), model.geometry(id).thing) else { return };
    let (constraints, is_segment) = (length_constraints(model, id), matches!(geometry, Geometry::Segment { .. }));
    if is_segment && !constraints.is_empty() {
        let [from, to] = ends.map(|end| model.reference_to(end));
        let whole = scribe.as_construction(true, |scribe| scribe.segment(&from, &to));
        for constraint in constraints {
            let path = model.reference(constraint);
            let earlier = scribe.amendment.entries().rfind(|(own, _)| **own == path).map(|(_, entry)| entry.clone());
            let mut entry: Entry = earlier.unwrap_or_else(|| model.entry(constraint));
            let named = entry.mentions().paths.into_iter().zip(model.things_named(constraint));
            named.filter(|(_, named)| *named == thing).for_each(|(path, _)| *path = whole.clone());
            scribe.amendment.put(&path, entry);
        }
    } else {
        scribe.amendment.append(model.removal(&constraints).amendment);
    }
    if let Geometry::Segment { from, to, .. } | Geometry::Arc { from, to, .. } = &mut geometry {
        *(if ends[0] == corner { from } else { to }) = end;
    }
    scribe.amendment.put(&model.reference(id), geometry);
}
