//! The row and the recursive template that repeat something.

use nalgebra::{Point3, Vector3};

use super::Scribe;
use super::datums::{plane_at, point_at, tidied};
use super::span::middle_of;
use super::value::with_unit;
use crate::editor::round::{round_step, snap};
use crate::model::scene::{
    Argument, Condition, Constraint, Entry, Expression, Feature, Geometry, Name, Parameter, Reading, Reference, Solid,
    Template,
};
use crate::model::{Amendment, FeatureId, Id, Model, SolidId};
use crate::solid::Surface;
use crate::solver::{Pose, Quantity, Thing};

pub const SHIFTS: [&str; 3] = ["shift_x", "shift_y", "shift_z"];
pub const TURN: &str = "turn";
pub const MOST: &str = "most";
/// The planes that look along each axis.
const PLANES: [&str; 3] = ["yz", "zx", "xy"];
/// The names that it gives, which must not hide what it repeats.
const OWN: [&str; 15] = [
    "across", "before", "here", "start", "pivot", "limit", "level", "reach", "copies", "total", TURN, MOST, SHIFTS[0],
    SHIFTS[1], SHIFTS[2],
];

/// It holds paths only, as each page renumbers the model.
#[derive(Clone)]
pub struct Repetition {
    pub row: Reference,
    template: Name,
    solids: Vec<Reference>,
    /// This is copied only if there are no solids.
    geometry: Vec<Reference>,
    /// The axis that each copy is turned about, if it is.
    pub axis: Option<usize>,
    /// Whether the copies are shifted along each axis at all.
    shifts: [bool; 3],
    /// How far along x the copy was put, only so that it could be seen.
    aside: f64,
}

/// A plane that ends a row, and looks the way that it grows.
#[derive(Clone, PartialEq)]
pub enum Limit {
    /// A new one across an axis.
    New(usize),
    Picked(Reference),
}

impl Limit {
    /// A plane that looks the same way.
    fn parallel(&self) -> &str {
        match self {
            Self::New(axis) => PLANES[*axis],
            Self::Picked(path) => path.as_str(),
        }
    }
}

impl Repetition {
    /// A row with one copy of some items, which is free to move.
    pub fn begin(model: &Model, home: FeatureId, items: &[Reference]) -> Result<(Self, Amendment), String> {
        let all = with_contents(model, &Vec::from_iter(items.iter().filter_map(|path| model.find(path.as_str()).ok())));
        let (solids, join) = originals(model, &all);
        let is_placed =
            |id: &Id| matches!(*id, Id::Geometry(id) if !matches!(model.geometry(id).pose, Pose::Direction(_)));
        let geometry =
            all.iter().copied().filter(|id| solids.is_empty() && is_placed(id)).map(|id| model.reference(id)).collect();
        let mut scribe = Scribe::new(model, home, "Add a copy");
        let is_free = |path: &Reference| !model.scene().templates.contains_key(path.split().1);
        let row =
            std::iter::repeat_with(|| scribe.fresh("repeat")).find(is_free).expect("only so many names are taken");
        let solids = solids.into_iter().map(|id| model.reference(id)).collect();
        let mut it =
            Self { template: row.split().1.into(), row, solids, geometry, axis: None, shifts: [true; 3], aside: 0.0 };
        let places = it.places(model);
        let [low, high] = bounds(&places).ok_or("There is nothing in it to repeat")?;
        let length = Some(high.x - low.x).filter(|&it| it > 0.0).unwrap_or((high - low).norm().max(10.0));

        let mut feature = Feature::instance(it.template.as_str());
        feature.with.insert("before".into(), "start".into());
        feature.count = Some("1".into());
        it.aside = snap(1.25 * length, round_step(length / 10.0));
        for (name, value) in SHIFTS.into_iter().zip([it.aside, 0.0, 0.0]) {
            feature.params.insert(name.into(), measure(model, value));
        }
        feature.geometry.insert("start".into(), placed("xy", None, None, None));
        feature.hidden.push("start".into());
        if let Some((result, is_cut)) = join {
            let (stock, copies) = (model.reference(result), it.row.clone());
            let solid = if is_cut { Solid::Difference(stock, vec![copies]) } else { Solid::Union(vec![stock, copies]) };
            feature.solids.insert("result".into(), solid);
        }
        let mut amendment = it.with_template(model, scribe.amendment);
        amendment.put(&it.row, feature).make_current(&it.row);
        Ok((it, amendment))
    }

    /// Whether a template does nothing but copy, as those that this writes do.
    pub fn has_written(Template { next, body, .. }: &Template) -> bool {
        let is_copy = |(name, it): (&Name, _)| name.as_str() == "here" || matches!(it, &Geometry::Image { .. });
        next.get("before").is_some_and(|it| it.as_str() == "here")
            && body.geometry.iter().all(is_copy)
            && body.solids.values().all(|it| matches!(it, Solid::Copy { .. }))
            && body.params.len() + body.constraints.len() + body.features.len() == 0
    }

    fn with_template(&self, model: &Model, mut amendment: Amendment) -> Amendment {
        let mut template = Template::default();
        template.args.insert("before".into(), Argument::Plane);
        template.next.insert("before".into(), "here".into());
        let along = [1, 2, 3].map(|next| (self.axis.unwrap_or(2) + next) % 3);
        let shift = along.map(|axis| if self.shifts[axis] { SHIFTS[axis] } else { "0" }.into());
        let body = &mut template.body;
        body.geometry.insert("here".into(), placed("before", None, Some(shift), self.axis.map(|_| TURN.into())));
        body.hidden.push("here".into());
        for (original, is_solid) in
            self.solids.iter().map(|it| (it, true)).chain(self.geometry.iter().map(|it| (it, false)))
        {
            let stem = original.split().1;
            let name =
                Name::from(body.free_name(&if OWN.contains(&stem) { format!("{stem}2") } else { stem.to_owned() }));
            let (of, from, to) = (self.seen_from_copy(model, original), "start".into(), "here".into());
            match is_solid {
                true => _ = body.solids.insert(name, Solid::Copy { of, from, to }),
                false => _ = body.geometry.insert(name, Geometry::Image { of, from, to }),
            }
        }
        let mut templates = model.scene().templates.clone();
        templates.insert(self.template.clone(), template);
        amendment.templates(templates);
        amendment
    }

    /// A path from the root, without its dot unless something nearer could be meant.
    fn seen_from_copy(&self, model: &Model, path: &Reference) -> Reference {
        let is_beside = self.row.split().0.as_str() == "." && path.split().0.as_str() != ".";
        let first = path.as_str()[1..].split('.').next().unwrap_or_default();
        let is_hidden =
            OWN.contains(&first) || self.solids.iter().chain(&self.geometry).any(|it| it.split().1 == first);
        if is_beside && !is_hidden && model.find(first).is_ok() { path.as_str()[1..].into() } else { path.clone() }
    }

    /// Turns each copy about an axis through a point, which starts at a corner of the original.
    pub fn turn(&mut self, model: &Model, axis: usize, angle: f64) -> Amendment {
        let is_aside = self.axis.replace(axis).is_none() && self.shift(model).x == self.aside;
        let (mut amendment, pivot) =
            (self.with_template(model, Amendment::new("Turn the copy")), self.row.join("pivot"));
        if model.find(pivot.as_str()).is_err() {
            amendment
                .put(&pivot, point_at(tidied(bounds(&self.places(model)).map_or(Vector3::zeros(), |[low, _]| low))));
        }
        if is_aside && axis != 0 {
            amendment.put(&self.row.join(SHIFTS[0]), measure(model, 0.0));
        }
        amendment.put(&self.row.join(TURN), Parameter::new(with_unit(model, angle, Quantity::Angle)));
        amendment.put(&self.row.join("start"), placed(PLANES[axis], Some("pivot".into()), None, None));
        amendment
    }

    pub fn shift(&self, model: &Model) -> Vector3<f64> {
        SHIFTS
            .map(|name| {
                model
                    .evaluate_in(FeatureId::ROOT, &self.row.join(name).as_str().into(), Quantity::Length)
                    .unwrap_or(0.0)
            })
            .into()
    }

    /// The shifts that no constraint has settled become parameters, or go if they are zero.
    pub fn settle(&mut self, model: &Model) -> Amendment {
        let (mut trial, shift) = (Amendment::new("Choose the stop"), self.shift(model));
        let freedoms = |amendment: &Amendment| model.try_out(amendment).map_or(0, |trial| trial.freedoms);
        let mut amendment = trial.clone();
        for (axis, path) in SHIFTS.map(|name| self.row.join(name)).iter().enumerate() {
            let (mut held, parameter) =
                (trial.clone(), Parameter::new(with_unit(model, shift[axis], Quantity::Length)));
            held.put(path, parameter.clone());
            if freedoms(&held) < freedoms(&trial) {
                let is_named = model.find(path.as_str()).is_ok_and(|id| model.users(id).len() > 1);
                (trial, self.shifts[axis]) = (held, is_named || shift[axis].abs() > 1e-9 * shift.norm());
                _ = if self.shifts[axis] { amendment.put(path, parameter) } else { amendment.remove(path) };
            }
        }
        let copies = Parameter { reads: Some(Reading::Count(self.row.clone())), ..Parameter::new("0") };
        amendment.put(&self.row.join("copies"), copies).put(&self.row.join("total"), Parameter::new("copies + 1"));
        self.with_template(model, amendment)
    }

    /// Ends the row at so many with the original, at a plane that no copy may reach through, or at both.
    pub fn stop(&self, model: &Model, most: Option<&str>, limit: Option<&Limit>) -> Result<Amendment, String> {
        let mut amendment = Amendment::new("Choose the stop");
        if let Some(most) = most {
            amendment
                .put(&self.row.join(MOST), Parameter { min: Some("1".into()), fixed: true, ..Parameter::new(most) });
        }
        let when = limit.map(|limit| self.end_at(model, limit, &mut amendment)).transpose()?;
        amendment.stop(&self.row, most.map(|_| format!("{MOST} - 1").into()), when).make_current(&self.row);
        Ok(amendment)
    }

    fn end_at(&self, model: &Model, limit: &Limit, amendment: &mut Amendment) -> Result<Condition, String> {
        let normal = match limit {
            Limit::New(axis) => Vector3::ith(*axis, 1.0),
            Limit::Picked(path) => {
                model.find_thing(path.as_str()).ok().and_then(|it| model.net().pose(it).direction()).unwrap_or_default()
            }
        };
        let (shift, places) = (self.shift(model), self.places(model));
        let advance = Some(normal.dot(&shift)).filter(|it| it.abs() > 1e-9 * shift.norm());
        let advance = advance.ok_or("The copies do not move toward that plane, so it cannot end them")?;
        let onward = normal * advance.signum();
        let start =
            self.axis.and_then(|_| model.net().position(model.find_thing(self.row.join("pivot").as_str()).ok()?));
        let far = places.iter().map(|at| onward.dot(&at.coords)).fold(f64::MIN, f64::max);
        let reach = far - onward.dot(&start.unwrap_or_default().coords);
        let path = self.row.join("reach");
        let (point, turned) = (if start.is_some() { "pivot" } else { "origin" }, if advance < 0.0 { "-" } else { "" });
        let reaches = |&id: &SolidId| {
            model.solid(id).body.is_ok_and(|it| it.points().iter().any(|at| onward.dot(&at.coords) == far))
        };
        let length = Parameter::new(with_unit(model, reach, Quantity::Length));
        match (self.face_at(model, onward, far), self.bodies(model).find(reaches)) {
            (Some((face, sign)), _) => {
                let apart = if sign > 0.0 { "-reach" } else { "reach" };
                let offset = Constraint::Offset(model.reference_to(face), point.into(), apart.into());
                amendment.put(&path, measure(model, reach)).put(&self.row.join("far_side"), offset)
            }
            (None, Some(solid)) => {
                let (across, along) = (self.row.join("across"), limit.parallel());
                let reads = Some(Reading::Reach(model.reference(solid), format!("{turned}across").into()));
                amendment.put(&across, placed(along, Some(point.into()), None, None)).hide(&across, true);
                amendment.put(&path, Parameter { reads, ..length })
            }
            (None, None) => amendment.put(&path, Parameter { fixed: true, ..length }),
        };
        let plane = match limit {
            Limit::Picked(path) => path.clone(),
            &Limit::New(axis) => {
                let middle = bounds(&places).map_or(Vector3::zeros(), |[low, high]| (low + high) / 2.0);
                let middle = start.map_or(middle, |pivot| pivot.coords);
                let through = middle + onward * (far + 5.5 * advance.abs() - onward.dot(&middle));
                amendment.put(&self.row.join("limit"), plane_at(through.into(), normal));
                amendment.put(&self.row.join("level"), measure(model, through[axis]));
                amendment.put(
                    &self.row.join("limit_level"),
                    Constraint::Offset(PLANES[axis].into(), "limit".into(), "level".into()),
                );
                "limit".into()
            }
        };
        let terms = (0..3).filter(|&axis| self.shifts[axis] && onward[axis].abs() > 1e-12).map(|axis| {
            let (sign, share) = (if onward[axis] < 0.0 { '-' } else { '+' }, onward[axis].abs());
            if share > 1.0 - 1e-12 {
                format!(" {sign} {}", SHIFTS[axis])
            } else {
                format!(" {sign} {share} * {}", SHIFTS[axis])
            }
        });
        let plane = format!("{turned}{plane}");
        Ok(Condition::Behind("before".into(), plane.into(), format!("reach{}", String::from_iter(terms)).into()))
    }

    fn bodies<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = SolidId> + 'a {
        self.solids
            .iter()
            .filter_map(|path| if let Ok(Id::Solid(id)) = model.find(path.as_str()) { Some(id) } else { None })
    }

    /// The plane of a flat face of the original that lies so far along a direction, and which way that plane looks.
    fn face_at(&self, model: &Model, onward: Vector3<f64>, far: f64) -> Option<(Thing, f64)> {
        let solids = self.bodies(model).map(|id| model.solid(id));
        let mut faces = solids.filter_map(|solid| Some(solid.body.ok()?.faces().iter().zip(solid.handles))).flatten();
        faces.find_map(|(face, handles)| {
            let (Surface::Plane(surface), &plane) = (face.surface, handles.first()?) else { return None };
            let is_far =
                (surface.normal - onward).norm() < 1e-9 && (surface.offset - far).abs() <= 1e-9 * far.abs().max(1.0);
            model.net().frame(plane).filter(|_| is_far).map(|frame| (plane, frame.normal.dot(&onward)))
        })
    }

    /// Those that the original takes up.
    fn places(&self, model: &Model) -> Vec<Point3<f64>> {
        let corners =
            self.bodies(model).filter_map(|id| model.solid(id).body.ok()).flat_map(|body| body.points().to_vec());
        let things = self.geometry.iter().filter_map(|path| model.find_thing(path.as_str()).ok());
        corners.chain(things.map(|thing| middle_of(model.net().pose(thing)))).collect()
    }
}

fn with_contents(model: &Model, items: &[Id]) -> Vec<Id> {
    let inner =
        |id: Id| if let Id::Feature(id) = id { with_contents(model, &model.feature(id).items) } else { vec![id] };
    items.iter().filter(|&&id| !model.is_suppressed(id) && !model.is_absent(id)).flat_map(|&id| inner(id)).collect()
}

/// The solids to copy. What has been joined to another solid or cut from it is copied without that, and then the solid
/// is given too that the copies are to go into, with whether they cut.
fn originals(model: &Model, all: &[Id]) -> (Vec<SolidId>, Option<(SolidId, bool)>) {
    let own = Vec::from_iter(all.iter().filter_map(|&id| if let Id::Solid(id) = id { Some(id) } else { None }));
    let is_image = |id: SolidId| matches!(model.entry(id), Entry::Solid(Solid::Mirror { .. } | Solid::Copy { .. }));
    let is_used = |id: &SolidId| own.iter().any(|&user| !is_image(user) && model.solid(user).operands.contains(id));
    let results = Vec::from_iter(own.iter().copied().filter(|id| !is_used(id)));
    if let [result] = results[..]
        && let (Entry::Solid(kind @ (Solid::Union(_) | Solid::Difference(..))), [stock, tools @ ..]) =
            (model.entry(result), model.solid(result).operands)
        && !own.contains(stock)
        && tools.iter().all(|tool| own.contains(tool))
    {
        let shown = model.solids().find(|&id| !model.solid(id).is_used_up && model.ancestry(id).contains(&result));
        return (tools.to_vec(), Some((shown.unwrap_or(result), matches!(kind, Solid::Difference(..)))));
    }
    (results, None)
}

fn bounds(places: &[Point3<f64>]) -> Option<[Vector3<f64>; 2]> {
    places.iter().map(|at| [at.coords; 2]).reduce(|[low, high], [at, _]| [low.inf(&at), high.sup(&at)])
}

fn measure(model: &Model, length: f64) -> Parameter {
    Parameter { measure: true, ..Parameter::new(with_unit(model, length, Quantity::Length)) }
}

fn placed(on: &str, from: Option<Reference>, shift: Option<[Expression; 3]>, turn: Option<Expression>) -> Geometry {
    Geometry::Placed { on: on.into(), from, toward: None, shift, turn, tilt: None }
}
