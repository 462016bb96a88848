//! Where a click in a sketch lands, and what it is tied to there.

use nalgebra::Vector2;

use super::Scribe;
use super::flat::{
    Place, are_one, circle_of, curve_of, curves_at, is_within, leaving, left_of, level_axis, nearest_on, place_of,
};
use super::outside::edge_seen_in;
use crate::editor::round::{round_step_in, snap};
use crate::editor::selection::Target;
use crate::model::scene::{Constraint, Reference};
use crate::model::{Id, Model, SketchView};
use crate::solid::Curve;
use crate::solver::{Pose, Thing};

/// How near the pointer sticks to something, and the least step of the grid, in points.
const REACH: f64 = 8.0;
const STEP: f64 = 4.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Spot {
    pub at: Place,
    pub ties: Vec<Tie>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tie {
    /// It is this point of the sketch.
    Is(Reference),
    /// It lies on the sketch's origin.
    Origin(Reference),
    /// It is where a point outside is seen.
    Under(Reference),
    /// It is where the corner of three faces is seen.
    Corner([Reference; 3]),
    On(Reference),
    Middle(Reference),
    /// The way to it from the spot before is level, or else upright.
    Straight(bool),
    /// What is drawn to it touches this.
    Tangent(Reference),
}

/// What is being drawn from the spot before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    Nothing,
    Line,
    /// A circle about it.
    Circle,
}

pub struct Aim<'a> {
    pub model: &'a Model,
    pub sketch: SketchView,
    pub pointer: Place,
    /// The length of one point of the screen.
    pub pixel: f64,
    /// What is under the pointer, the nearest first.
    pub under: Vec<&'a Target>,
}

impl Spot {
    pub fn free(at: Place) -> Self {
        Self { at, ties: Vec::new() }
    }

    /// The point of the sketch that it is.
    pub fn point(&self) -> Option<&Reference> {
        self.ties.iter().find_map(|tie| if let Tie::Is(point) = tie { Some(point) } else { None })
    }

    /// It keeps only the ties that say which way it lies.
    pub fn moved(&self, at: Place) -> Self {
        let stays = are_one(at, self.at);
        let keeps = |tie: &&Tie| stays || matches!(tie, Tie::Straight(_));
        Self { at, ties: self.ties.iter().filter(keeps).cloned().collect() }
    }

    /// Whether all that it is tied to is still there.
    pub fn is_valid(&self, model: &Model) -> bool {
        let mut paths = self.ties.iter().flat_map(|tie| match tie {
            Tie::Is(it) | Tie::Origin(it) | Tie::Under(it) | Tie::On(it) | Tie::Middle(it) | Tie::Tangent(it) => {
                std::slice::from_ref(it)
            }
            Tie::Corner(faces) => &faces[..],
            Tie::Straight(_) => &[],
        });
        paths.all(|path| model.find_thing(path.as_str()).is_ok())
    }
}

impl Aim<'_> {
    pub fn spot(&self, before: Option<&Spot>, lead: Lead) -> Spot {
        let mut guides = before.filter(|_| lead == Lead::Line).map_or(Vec::new(), |before| self.guides(before));
        if let Some(mut spot) = self.on_point() {
            guides.retain(|(line, _)| self.is_near(nearest_on(line, spot.at), spot.at, 0.5));
            spot.ties.extend(guides.into_iter().take(1).map(|(_, tie)| tie));
            return spot;
        }
        let mut loci = self.curves();
        if let Some(spot) = before.and_then(|before| loci.iter().find_map(|locus| self.touching(before, lead, locus))) {
            return spot;
        }
        guides.retain(|(line, _)| self.is_near(nearest_on(line, self.pointer), self.pointer, 1.0));
        guides.truncate(1);
        loci.extend(guides.clone());
        let pairs = loci.iter().enumerate().flat_map(|(at, one)| loci[at + 1..].iter().map(move |other| (one, other)));
        for ((one, tie), (other, other_tie)) in pairs {
            if let Some(at) = one.meets(other, 0.0).into_iter().find(|&at| self.is_near(at, self.pointer, 2.0)) {
                return Spot { at, ties: vec![tie.clone(), other_tie.clone()] };
            }
        }
        let step = round_step_in(self.model.displayed(1.0, 1).0.recip(), STEP * self.pixel);
        let on_grid = self.pointer.map(|value| snap(value, step));
        match (loci.into_iter().next(), before) {
            (Some((curve, tie)), _) => {
                // A guide that runs along the curve still holds when a typed length leads off it.
                let at = nearest_on(&curve, on_grid);
                guides.retain(|(line, other)| *other != tie && are_one(nearest_on(line, at), at));
                Spot { at, ties: [tie].into_iter().chain(guides.into_iter().map(|(_, tie)| tie)).collect() }
            }
            (None, Some(center)) if lead == Lead::Circle => {
                let (spoke, radius) = (self.pointer - center.at, (self.pointer - center.at).norm());
                Spot::free(center.at + spoke.try_normalize(0.0).unwrap_or_default() * snap(radius, step))
            }
            (None, _) => Spot::free(on_grid),
        }
    }

    fn is_near(&self, a: Place, b: Place, reaches: f64) -> bool {
        (a - b).norm() <= reaches * REACH * self.pixel
    }

    fn on_point(&self) -> Option<Spot> {
        let (model, sketch) = (self.model, &self.sketch);
        let spot = |at, tie| Some(Spot { at, ties: vec![tie] });
        let mut points = self.under.iter().filter_map(|target| match target.things[..] {
            [point] if model.net().position(point).is_some() => {
                let is_own =
                    model.net().sketch_of(point) == Some(sketch.plane) && is_within(model, target.id, sketch.feature);
                let tie = match point == sketch.origin {
                    true => Tie::Origin,
                    false if is_own => Tie::Is,
                    false => Tie::Under,
                };
                spot(place_of(model, sketch, point), tie(model.reference_to(point)))
            }
            [a, b, c] => {
                let at = sketch.frame.to_local(super::outside::corner(model, [a, b, c])?).xy();
                spot(at, Tie::Corner([a, b, c].map(|face| model.reference_to(face))))
            }
            _ => None,
        });
        let mut middles = self.own_curves().filter_map(|(thing, curve)| {
            let is_halved = matches!(model.net().pose(thing), Pose::Segment { .. });
            spot(curve.at(0.5), Tie::Middle(model.reference_to(thing))).filter(|_| is_halved)
        });
        points.next().or_else(|| middles.find(|spot| self.is_near(spot.at, self.pointer, 1.0)))
    }

    fn own_curves(&self) -> impl Iterator<Item = (Thing, Curve)> {
        let things = self.under.iter().filter(|target| !matches!(target.id, Id::Solid(_))).flat_map(|it| &it.things);
        let own = things.filter(|&&thing| self.model.net().sketch_of(thing) == Some(self.sketch.plane));
        own.filter_map(|&thing| Some((thing, curve_of(self.model, thing)?)))
    }

    fn curves(&self) -> Vec<(Curve, Tie)> {
        let edges = self.under.iter().filter_map(|target| edge_seen_in(self.model, &self.sketch, &target.things));
        self.own_curves().chain(edges).map(|(thing, curve)| (curve, Tie::On(self.model.reference_to(thing)))).collect()
    }

    /// The lines that a line from a spot would like to follow.
    fn guides(&self, from: &Spot) -> Vec<(Curve, Tie)> {
        let (model, level) = (self.model, level_axis(self.sketch.frame));
        let point = from.point().and_then(|point| model.find_thing(point.as_str()).ok());
        let tangents = point.into_iter().flat_map(|point| {
            let curves = curves_at(model, &self.sketch, point).into_iter();
            let arcs = curves.filter(|&id| matches!(model.geometry(id).pose, Pose::Arc { .. }));
            arcs.filter_map(move |id| {
                Some((leaving(model, &self.sketch, id, point)?, Tie::Tangent(model.reference(id))))
            })
        });
        let axes = [0, 1].map(|axis| (Vector2::ith(axis, 1.0), Tie::Straight(axis == level)));
        let lines =
            tangents.chain(axes).map(|(along, tie)| (Curve::Segment { from: from.at, to: from.at + along }, tie));
        lines.filter(|_| !self.is_near(from.at, self.pointer, 2.0)).collect()
    }

    /// Where a line from a spot, or a circle about it, would touch a curve near the pointer.
    fn touching(&self, before: &Spot, lead: Lead, (curve, tie): &(Curve, Tie)) -> Option<Spot> {
        let (Tie::On(path), from) = (tie, before.at) else { return None };
        self.model.net().sketch_of(self.model.find_thing(path.as_str()).ok()?)?;
        let (places, mut ties) = match (lead, circle_of(curve)) {
            (Lead::Line, Some((center, radius))) => {
                let (reach, cosine) = (from - center, radius / (from - center).norm());
                let aside = (cosine < 0.99).then(|| left_of(reach) * cosine * (1.0 - cosine * cosine).sqrt())?;
                ([aside, -aside].map(|aside| center + reach * cosine * cosine + aside).to_vec(), vec![tie.clone()])
            }
            (Lead::Circle, Some((center, _))) => {
                (vec![nearest_on(curve, from), center + (center - nearest_on(curve, from))], Vec::new())
            }
            (Lead::Circle, None) => (vec![nearest_on(curve, from)], Vec::new()),
            _ => return None,
        };
        ties.push(Tie::Tangent(path.clone()));
        places.into_iter().find(|&at| self.is_near(at, self.pointer, 2.0)).map(|at| Spot { at, ties })
    }
}

impl Scribe<'_> {
    /// The point at a spot, which is made unless it is there.
    pub fn point_at(&mut self, spot: &Spot) -> Reference {
        if let Some(point) = spot.point() {
            return point.clone();
        }
        let point = self.point(spot.at);
        for tie in &spot.ties {
            match tie.clone() {
                Tie::Origin(origin) => self.wish(Constraint::Coincident(point.clone(), origin)),
                Tie::Under(source) => self.wish(Constraint::Projected(point.clone(), source)),
                Tie::Corner(faces) => {
                    let corner = self.corner(faces);
                    self.hold(Constraint::Projected(point.clone(), corner));
                }
                Tie::On(curve) => self.wish(Constraint::On(point.clone(), curve)),
                Tie::Middle(segment) => self.wish(Constraint::Midpoint(point.clone(), segment)),
                Tie::Is(_) | Tie::Straight(_) | Tie::Tangent(_) => {}
            }
        }
        point
    }

    /// Ties a curve that was drawn to a spot.
    pub fn lead_to(&mut self, curve: &Reference, spot: &Spot) {
        for tie in &spot.ties {
            match tie {
                &Tie::Straight(is_level) => self.wish(self.straight(curve, is_level)),
                Tie::Tangent(other) => self.wish(Constraint::Tangent(curve.clone(), other.clone())),
                _ => {}
            }
        }
    }

    /// Ties a circle or arc that passes through a spot.
    pub fn pass_through(&mut self, round: &Reference, spot: &Spot) {
        if let [Tie::Is(point) | Tie::Origin(point), ..] = &spot.ties[..] {
            self.wish(Constraint::On(point.clone(), round.clone()));
        }
    }
}
