//! Loose curves in space, as one sketch whose ends are joined.

mod junctions;
mod sketch;

use std::f64::consts::{FRAC_PI_2, TAU};
use std::rc::Rc;

use nalgebra::{Affine3, Point3, Vector3};

use super::draft::Draft;
use super::splines::follow;
use super::weld::size_and_reach;
use super::{VAST, too_many};
use crate::format::error::Fault;
use crate::model::readable;
use crate::model::scene::{Feature, Reference};
use crate::solver::Frame;

pub const MOST_FIGURES: usize = 200_000;

#[derive(Clone)]
pub enum Shape {
    Point(Point3<f64>),
    Line([Point3<f64>; 2]),
    /// From `start`, by a positive `sweep`, along `center + axes[0] cos + axes[1] sin`.
    Conic {
        center: Point3<f64>,
        axes: [Vector3<f64>; 2],
        start: f64,
        sweep: f64,
    },
    /// The control points of a spline as scenes have them.
    Spline(Vec<Point3<f64>>),
}

pub struct Figure {
    pub shape: Shape,
    pub layer: Rc<str>,
}

/// Where the figures are from, which says how they are treated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Ends that nearly meet are joined, and a level one lands on `xy`.
    Drawing,
    Table,
}

impl Shape {
    pub fn moved(self, motion: &Affine3<f64>) -> Self {
        self.mapped(|point| motion * point, |vector| motion * vector)
    }

    fn mapped(self, place: impl Fn(Point3<f64>) -> Point3<f64>, turn: impl Fn(Vector3<f64>) -> Vector3<f64>) -> Self {
        match self {
            Self::Point(at) => Self::Point(place(at)),
            Self::Line(ends) => Self::Line(ends.map(place)),
            Self::Conic { center, axes, start, sweep } => {
                Self::Conic { center: place(center), axes: axes.map(turn), start, sweep }
            }
            Self::Spline(points) => Self::Spline(points.into_iter().map(place).collect()),
        }
    }

    /// Places that span it, from its start to its end.
    fn marks(&self) -> Vec<Point3<f64>> {
        match *self {
            Self::Point(at) => vec![at],
            Self::Line(ends) => ends.into(),
            Self::Conic { center, axes, start, sweep } => {
                (0..=4).map(|quarter| on_conic(center, axes, start + sweep * f64::from(quarter) / 4.0)).collect()
            }
            Self::Spline(ref points) => points.clone(),
        }
    }

    /// Of the conics, only circles and counter-clockwise arcs in the plane z = 0 stay.
    fn simplified(self) -> Vec<Self> {
        let Self::Conic { center, axes: axes @ [x, y], start, sweep } = self else { return vec![self] };
        let left = Vector3::z().cross(&x);
        match [y, -y].iter().position(|y| (y - left).norm() <= 1e-9 * x.norm()) {
            Some(0) => vec![self],
            Some(_) => vec![Self::Conic { center, axes: [x, -y], start: -start - sweep, sweep }],
            None => {
                let count = (sweep / FRAC_PI_2 - 1e-9).ceil().max(1.0);
                let span = |at: u32| [at, at + 1].map(|it| start + sweep * f64::from(it) / count);
                let arches = (0..count as u32).flat_map(|at| follow(&|angle| on_conic(center, axes, angle), span(at)));
                arches.map(|arch| Self::Spline(arch.into())).collect()
            }
        }
    }

    fn is_circle(&self) -> bool {
        matches!(self, Self::Conic { sweep, .. } if *sweep >= TAU - 1e-9)
    }
}

fn on_conic(center: Point3<f64>, [x, y]: [Vector3<f64>; 2], angle: f64) -> Point3<f64> {
    center + x * angle.cos() + y * angle.sin()
}

/// Adds a feature with the figures, which are in millimetres.
pub fn add(figures: Vec<Figure>, origin: Origin, draft: &mut Draft) -> Result<(), Fault> {
    let marks = Vec::from_iter(figures.iter().flat_map(|figure| figure.shape.marks()));
    if !marks.iter().flat_map(|mark| mark.iter()).all(|it| it.abs() <= VAST) {
        return Err(Fault::new(format!("something in it is beyond the limit of {VAST:e} mm")));
    }
    let (size, reach) = size_and_reach(&marks);
    let name = if origin == Origin::Drawing { "drawing" } else { "contour" };
    let home: Reference = draft.put_as(&".".into(), name, Feature::default());
    let level = Frame { origin: Point3::origin(), x_axis: Vector3::x(), normal: Vector3::z() };
    let gap = if origin == Origin::Drawing { (1e-4 * size).min(0.01) } else { 0.0 };
    let frame = match plane_of(&marks, gap.max(1e-6 * size) + 1e-12 * reach) {
        Some(frame) if frame.normal == level.normal && origin == Origin::Drawing => {
            (frame.origin.z != 0.0)
                .then(|| draft.leave_out(format!("its height of {}", readable(frame.origin.z, "mm"))));
            Some(level)
        }
        None if figures.iter().any(|it| !matches!(it.shape, Shape::Point(_) | Shape::Line(_))) => {
            draft.leave_out("the heights of its curves, which lie in no one plane and are seen from above");
            Some(level)
        }
        found => found,
    };
    if let Some(frame) = frame {
        let plane = draft.plane(&home, frame);
        draft.sketch_on(&home, &plane);
    } else {
        draft.remarks.push("Its lines lie in no one plane, so they are in space and make no sketch.".into());
    }
    let flat = |point| frame.map_or(point, |frame| frame.to_local(point).xy().coords.push(0.0).into());
    let turn = |vector: Vector3<f64>| frame.map_or(vector, |it| flat(it.origin + vector).coords);
    let pieces = figures.into_iter().flat_map(|Figure { shape, layer }| {
        shape.mapped(flat, turn).simplified().into_iter().map(move |shape| Figure { shape, layer: layer.clone() })
    });
    let pieces = Vec::from_iter(pieces.take(MOST_FIGURES + 1));
    if pieces.len() > MOST_FIGURES {
        return Err(too_many(MOST_FIGURES, "curves"));
    }
    sketch::write(&pieces, (home, frame.is_some()), [1e-10 * size + 1e-14 * reach, gap], draft);
    Ok(())
}

/// The plane that places lie in, facing up or else to the front or right. Its origin is the nearest to that of space.
fn plane_of(places: &[Point3<f64>], slack: f64) -> Option<Frame> {
    let first = *places.first()?;
    let spokes = || places.iter().map(|place| place - first);
    let longest =
        |vectors: &mut dyn Iterator<Item = Vector3<f64>>| vectors.max_by(|a, b| a.norm().total_cmp(&b.norm()));
    let along = longest(&mut spokes())?;
    let own = longest(&mut spokes().map(|spoke| along.cross(&spoke)))?.try_normalize(0.0);
    let own = own.map(|normal| normal * normal.dot(&Vector3::new(1e-6, -1e-3, 1.0)).signum());
    let mut normals = [Vector3::z(), -Vector3::y(), Vector3::x()].into_iter().chain(own);
    let normal = normals.find(|normal| spokes().all(|spoke| spoke.dot(normal).abs() <= slack))?;
    Some(Frame { origin: (normal * normal.dot(&first.coords)).into(), x_axis: Frame::level_axis(normal), normal })
}
