//! Writes new items into a feature, under names that are free.

use foldhash::{HashMap, HashSet};
use nalgebra::Point3;

use super::flat::{Place, level_axis, place_of};
use crate::model::scene::{Constraint, Entry, Geometry, Parameter, Reference};
use crate::model::{Amendment, FeatureId, Model, SketchView, Trial, tidy};
use crate::solid::{Curve, spline};

pub struct Scribe<'a> {
    pub model: &'a Model,
    pub feature: FeatureId,
    pub sketch: Option<SketchView>,
    pub amendment: Amendment,
    /// Whether new curves stay out of profiles.
    pub is_construction: bool,
    names: HashSet<String>,
    /// Those of its new points.
    pub(super) places: HashMap<Reference, Place>,
    /// The curves that it has drawn, and whether each is construction.
    pub drawn: Vec<(Curve, bool)>,
    /// Constraints that are added only where they say something new.
    wishes: Vec<Constraint>,
}

/// Whether a name is one that a scribe gave: a letter and a number.
pub fn is_automatic(name: &str) -> bool {
    matches!(name.as_bytes(), [b'p' | b'd', digits @ ..] if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit))
}

impl<'a> Scribe<'a> {
    pub fn new(model: &'a Model, feature: FeatureId, label: impl Into<String>) -> Self {
        Self {
            model,
            feature,
            sketch: model.sketch(feature),
            amendment: Amendment::new(label),
            is_construction: false,
            names: HashSet::default(),
            places: HashMap::default(),
            drawn: Vec::new(),
            wishes: Vec::new(),
        }
    }

    /// The path for a name of the user's choice, unless it is taken.
    pub fn claim(&mut self, name: &str) -> Option<Reference> {
        let is_free = !self.model.is_taken(self.feature, name) && self.names.insert(name.to_owned());
        is_free.then(|| self.model.reference(self.feature).join(name))
    }

    pub fn fresh(&mut self, stem: &str) -> Reference {
        (1..).find_map(|number| self.claim(&format!("{stem}{number}"))).expect("only so many names are taken")
    }

    pub fn add(&mut self, stem: &str, entry: impl Into<Entry>) -> Reference {
        let path = self.fresh(stem);
        self.amendment.put(&path, entry);
        path
    }

    pub fn hold(&mut self, constraint: Constraint) -> Reference {
        self.add(stem_of(&constraint), constraint)
    }

    pub fn wish(&mut self, constraint: Constraint) {
        self.wishes.push(constraint);
    }

    pub fn wishes(&self) -> &[Constraint] {
        &self.wishes
    }

    /// The constraint that keeps a segment level or upright, as it is seen.
    pub fn straight(&self, segment: &Reference, is_level: bool) -> Constraint {
        let is_on_its_side = self.sketch.is_some_and(|sketch| level_axis(sketch.frame) == 1);
        if is_level == is_on_its_side {
            Constraint::Vertical(segment.clone())
        } else {
            Constraint::Horizontal(segment.clone())
        }
    }

    pub fn place(&self, point: &Reference) -> Place {
        let old = || Some(place_of(self.model, &self.sketch?, self.model.find_thing(point.as_str()).ok()?));
        self.places.get(point).copied().or_else(old).unwrap_or_default()
    }

    pub fn in_space(&self, place: Place) -> Point3<f64> {
        let local = place.coords.push(0.0).into();
        self.sketch.map_or(local, |sketch| sketch.frame.to_world(local))
    }

    pub fn new_points(&self) -> impl Iterator<Item = Place> {
        self.places.values().copied()
    }

    pub fn point(&mut self, at: Place) -> Reference {
        let at = at.map(|value| tidy(value, 1e-14 * at.coords.amax()));
        let path = self.add("p", Geometry::Point2 { at: at.into(), fixed: false });
        self.places.insert(path.clone(), at);
        path
    }

    pub fn segment(&mut self, from: &Reference, to: &Reference) -> Reference {
        self.drawn.push((Curve::Segment { from: self.place(from), to: self.place(to) }, self.is_construction));
        self.add("line", Geometry::Segment { from: from.clone(), to: to.clone(), construction: self.is_construction })
    }

    /// Counter-clockwise.
    pub fn arc(&mut self, center: &Reference, from: &Reference, to: &Reference) -> Reference {
        let curve = Curve::Arc { center: self.place(center), from: self.place(from), to: self.place(to) };
        self.drawn.push((curve, self.is_construction));
        let (center, from, to) = (center.clone(), from.clone(), to.clone());
        self.add("arc", Geometry::Arc { center, from, to, construction: self.is_construction })
    }

    /// Its radius is a measure, and so is free.
    pub fn circle(&mut self, center: &Reference, radius: f64) -> Reference {
        self.drawn.push((Curve::Circle { center: self.place(center), radius }, self.is_construction));
        let value = format!("{} {}", tidy(radius, 1e-14 * radius), self.model.unit());
        let measure = self.add("radius", Parameter { measure: true, ..Parameter::new(value) });
        let (center, radius) = (center.clone(), measure.split().1.into());
        self.add("circle", Geometry::Circle { center, radius, normal: None, construction: self.is_construction })
    }

    pub fn spline(&mut self, points: Vec<Reference>, closed: bool) -> Reference {
        let around = points.iter().chain(points.first().filter(|_| closed));
        let path = spline(&Vec::from_iter(around.map(|point| self.place(point))), closed);
        let pieces = path.windows(2).map(|ends| (Curve::Segment { from: ends[0], to: ends[1] }, self.is_construction));
        self.drawn.extend(pieces);
        self.add("spline", Geometry::Spline { points, closed, construction: self.is_construction })
    }

    /// Draws curves that only help to hold others.
    pub fn as_construction<R>(&mut self, is_construction: bool, draw: impl FnOnce(&mut Self) -> R) -> R {
        let before = std::mem::replace(&mut self.is_construction, is_construction);
        let result = draw(self);
        self.is_construction = before;
        result
    }

    /// Those of its wishes that each take all the freedoms they should. This solves the model at least twice.
    pub fn granted(&self) -> Vec<Constraint> {
        let trial = |wishes: &[Constraint]| {
            let mut scribe = Scribe { names: self.names.clone(), ..Scribe::new(self.model, self.feature, "") };
            scribe.amendment = self.amendment.clone();
            wishes.iter().for_each(|wish| _ = scribe.hold(wish.clone()));
            self.model.try_out(&scribe.amendment).ok()
        };
        let Some(before) = (!self.wishes.is_empty()).then(|| trial(&[])).flatten() else { return Vec::new() };
        let are_new = |wishes: &[Constraint]| {
            trial(wishes).is_some_and(|Trial { freedoms, redundancies, conflicts }| {
                freedoms + wishes.iter().map(freedoms_taken).sum::<usize>() <= before.freedoms
                    && redundancies <= before.redundancies
                    && conflicts <= before.conflicts
            })
        };
        if are_new(&self.wishes) {
            return self.wishes.clone();
        }
        self.wishes.iter().fold(Vec::new(), |granted, wish| {
            Some([&granted[..], std::slice::from_ref(wish)].concat()).filter(|more| are_new(more)).unwrap_or(granted)
        })
    }

    pub fn finish(mut self) -> Amendment {
        self.granted().into_iter().for_each(|wish| _ = self.hold(wish));
        self.amendment
    }
}

fn freedoms_taken(wish: &Constraint) -> usize {
    use Constraint::{Coincident, Midpoint, Projected, Symmetric};
    if matches!(wish, Coincident(..) | Midpoint(..) | Projected(..) | Symmetric(..)) { 2 } else { 1 }
}

fn stem_of(constraint: &Constraint) -> &'static str {
    use Constraint::*;
    match constraint {
        Coincident(..) => "coincident",
        On(..) => "on",
        Projected(..) => "projected",
        Distance(..) | HorizontalDistance(..) | VerticalDistance(..) | DistanceAlong(..) | Offset(..) => "distance",
        Angle(..) | AngleAt(..) | AngleAbout(..) => "angle",
        Radius(..) => "size",
        Parallel(..) => "parallel",
        Perpendicular(..) => "square",
        Horizontal(_) | Vertical(_) => "straight",
        Tangent(..) => "tangent",
        EqualLength(..) | EqualRadius(..) => "equal",
        Midpoint(..) => "middle",
        Symmetric(..) => "symmetric",
        Concentric(..) | Coaxial(..) => "concentric",
        _ => "constraint",
    }
}
