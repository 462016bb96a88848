//! A sketch or a section, as flat curves in millimetres.

use std::f64::consts::{PI, TAU};

use indexmap::IndexMap;
use nalgebra::{Point2, Point3, Vector2, Vector3};

use super::{Assembly, Flat};
use crate::format::error::Fault;
use crate::model::scene::Color;
use crate::model::{FeatureId, GeometryId, Model, readable};
use crate::solid::exact::{Course, section};
use crate::solid::{HalfSpace, spline_arches};
use crate::solver::{Frame, Pose};

pub struct Drawing {
    pub layers: Vec<Layer>,
}

/// The curves of one feature, or the section of one solid.
pub struct Layer {
    pub name: String,
    /// That of the solid.
    pub color: Option<Color>,
    pub marks: Vec<Mark>,
}

pub enum Mark {
    Line([Point2<f64>; 2]),
    Conic(Conic),
    /// Cubic Bézier curves, each starting where the last ends.
    Spline(Vec<[Point2<f64>; 4]>),
}

/// An ellipse or a circle, or a counter-clockwise part of one.
#[derive(Clone, Copy)]
pub struct Conic {
    pub center: Point2<f64>,
    pub major: Vector2<f64>,
    /// Exactly one for a circle.
    pub ratio: f64,
    /// Eccentric angles, from the major axis.
    pub start: f64,
    pub sweep: f64,
}

impl Conic {
    pub fn at(&self, share: f64) -> Point2<f64> {
        let (sin, cos) = (self.start + share * self.sweep).sin_cos();
        self.center + self.major * cos + self.minor() * sin
    }

    fn minor(&self) -> Vector2<f64> {
        Vector2::new(-self.major.y, self.major.x) * self.ratio
    }
}

impl Mark {
    pub fn ends(&self) -> [Point2<f64>; 2] {
        match self {
            Self::Line(ends) => *ends,
            Self::Conic(conic) => [conic.at(0.0), conic.at(1.0)],
            Self::Spline(arches) => [arches[0][0], arches[arches.len() - 1][3]],
        }
    }

    /// Points whose box holds it.
    fn hull(&self) -> Vec<Point2<f64>> {
        let Self::Conic(conic) = self else {
            return if let Self::Spline(arches) = self { arches.concat() } else { self.ends().into() };
        };
        let crests = (0..4).map(|at| conic.minor()[at / 2].atan2(conic.major[at / 2]) + PI * at as f64);
        let shares = crests.map(|angle| (angle - conic.start).rem_euclid(TAU) / conic.sweep).filter(|&it| it < 1.0);
        shares.chain([0.0, 1.0]).map(|share| conic.at(share)).collect()
    }
}

impl Drawing {
    pub fn of(model: &Model, flat: Flat, remarks: &mut Vec<String>) -> Result<Self, Fault> {
        let curves = Vec::from_iter(model.geometries().filter(|&id| is_drawn(model, id)));
        let frame_of = |id: GeometryId| model.net().frame(model.net().sketch_of(model.geometry(id).thing)?);
        let lies_in = |frame: Frame, id: &GeometryId| {
            frame_of(*id).is_some_and(|own| {
                let gap = frame.to_local(own.origin);
                own.normal.cross(&frame.normal).norm() < 1e-9 && gap.z.abs() <= 1e-9 * gap.coords.norm().max(1.0)
            })
        };
        let (drawing, lack) = match (flat, curves.first().and_then(|&id| frame_of(id))) {
            (Flat::Sketch(feature), _) => {
                let name = model.path(feature);
                let frame = model.sketch(feature).ok_or_else(|| Fault::new(format!("{name} is no sketch")))?.frame;
                let is_inside = |id: &GeometryId| {
                    std::iter::successors(Some(model.owner(*id)), |&it| model.feature(it).parent)
                        .any(|it| it == feature)
                };
                let own = curves.into_iter().filter(is_inside).filter(|id| lies_in(frame, id));
                (Self::of_curves(model, own, frame), "the sketch has no curves on show")
            }
            (Flat::Usual, Some(frame)) if curves.iter().all(|id| lies_in(frame, id)) => {
                (Self::of_curves(model, curves.into_iter(), frame), "the sketches have no curves with a length")
            }
            (Flat::Usual, first) => {
                let assembly = Assembly::of(model, "", remarks).map_err(|fault| match first {
                    Some(_) => Fault::new("the scene has sketches in several planes; choose one"),
                    None => fault,
                })?;
                let heights = || assembly.pieces.iter().flat_map(|piece| piece.body.points()).map(|point| point.z);
                let height = heights().fold(f64::MAX, f64::min).midpoint(heights().fold(f64::MIN, f64::max));
                remarks.push(format!("It shows the section at z = {}.", readable(height, model.unit())));
                let frame = Frame { origin: Point3::new(0.0, 0.0, height), x_axis: Vector3::x(), normal: Vector3::z() };
                (Self::of_section(&assembly, frame)?, "no solid is at that height; choose a plane")
            }
            (Flat::Section(frame), _) => {
                let upright = Frame { x_axis: Frame::level_axis(frame.normal), ..frame };
                (Self::of_section(&Assembly::of(model, "", remarks)?, upright)?, "the plane cuts no solid")
            }
        };
        if drawing.layers.is_empty() { Err(Fault::new(lack)) } else { Ok(drawing) }
    }

    /// The lower left and the upper right corner.
    pub fn bounds(&self) -> [Point2<f64>; 2] {
        let points = self.layers.iter().flat_map(|layer| &layer.marks).flat_map(Mark::hull);
        points.fold([f64::MAX, f64::MIN].map(|it| Point2::new(it, it)), |[low, high], it| [low.inf(&it), high.sup(&it)])
    }

    fn of_curves(model: &Model, curves: impl Iterator<Item = GeometryId>, frame: Frame) -> Self {
        let sheet = Sheet { frame, scale: model.unit_in_millimetres() };
        let mut layers = IndexMap::<FeatureId, Vec<Mark>>::new();
        for (id, mark) in curves.filter_map(|id| Some((id, sheet.curve(model, id)?))) {
            layers.entry(model.owner(id)).or_default().push(mark);
        }
        let name = |feature| if feature == FeatureId::ROOT { "sketch" } else { model.path(feature) }.into();
        Self { layers: layers.into_iter().map(|(id, marks)| Layer { name: name(id), color: None, marks }).collect() }
    }

    fn of_section(assembly: &Assembly, frame: Frame) -> Result<Self, Fault> {
        let (sheet, mut layers) = (Sheet { frame, scale: assembly.scale }, Vec::new());
        for piece in &assembly.pieces {
            let curves = section(piece.body, HalfSpace::through(frame.origin, frame.normal))
                .map_err(|error| Fault::new(format!("{} cannot be cut there: {error}", piece.path)))?;
            let marks = Vec::from_iter(curves.iter().map(|(ends, course)| sheet.mark(*ends, course)));
            layers.extend((!marks.is_empty()).then(|| Layer {
                name: piece.path.into(),
                color: Some(piece.color),
                marks,
            }));
        }
        Ok(Self { layers })
    }
}

fn is_drawn(model: &Model, id: GeometryId) -> bool {
    let geometry = model.geometry(id);
    matches!(geometry.pose, Pose::Segment { .. } | Pose::Arc { .. } | Pose::Circle { .. } | Pose::Spline { .. })
        && model.net().sketch_of(geometry.thing).is_some()
        && !(geometry.is_construction || model.is_hidden(id) || model.is_suppressed(id) || model.is_absent(id))
}

/// The plane that is drawn in.
struct Sheet {
    frame: Frame,
    scale: f64,
}

impl Sheet {
    fn place(&self, point: Point3<f64>) -> Point2<f64> {
        self.frame.to_local(point).xy() * self.scale
    }

    fn mark(&self, ends: [Point3<f64>; 2], course: &Course) -> Mark {
        match *course {
            Course::Line => Mark::Line(ends.map(|end| self.place(end))),
            Course::Spline(ref arches) => Mark::Spline(arches.iter().map(|it| it.map(|at| self.place(at))).collect()),
            Course::Conic { center, axis, major, ratio } => {
                let [start, sweep] = course.angles(ends);
                let start = if axis.dot(&self.frame.normal) < 0.0 { -start - sweep } else { start };
                let (center, crest) = (self.place(center), self.place(center + major));
                Mark::Conic(Conic { center, major: crest - center, ratio, start, sweep })
            }
        }
    }

    /// `None` if it has no length.
    fn curve(&self, model: &Model, id: GeometryId) -> Option<Mark> {
        let (geometry, net) = (model.geometry(id), model.net());
        let circle = |center, axis, major| Course::Conic { center, axis, major, ratio: 1.0 };
        match geometry.pose {
            Pose::Segment { from, to } if from != to => Some(self.mark([from, to], &Course::Line)),
            Pose::Arc { center, normal, from, to } if from != to => {
                Some(self.mark([from, to], &circle(center, normal, from - center)))
            }
            Pose::Circle { center, normal, radius } if radius != 0.0 => {
                let major = self.frame.x_axis * radius.abs();
                Some(self.mark([center + major; 2], &circle(center, normal, major)))
            }
            Pose::Spline { .. } => {
                let points = net.control_points(geometry.thing);
                let places = Vec::from_iter(points.iter().filter_map(|&it| Some(self.place(net.position(it)?))));
                Some(spline_arches(&places, points.first() == points.last()))
                    .filter(|it| !it.is_empty())
                    .map(Mark::Spline)
            }
            _ => None,
        }
    }
}
