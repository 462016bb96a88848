//! What a constraint names for something that was picked.

use nalgebra::Point3;

use super::Scribe;
use super::outside::{corner, rims};
use super::span::pose_of;
use crate::editor::selection::Target;
use crate::model::Id;
use crate::model::scene::{Geometry, Reference};
use crate::solver::{Pose, Thing};

#[derive(Clone, Debug)]
pub struct Operand {
    pub path: Reference,
    pub pose: Pose,
    /// The ends of a segment, or the centre of something round.
    pub points: Vec<Operand>,
}

impl Operand {
    fn point(path: Reference, at: Point3<f64>) -> Self {
        Self { path, pose: Pose::Point(at), points: Vec::new() }
    }

    pub fn is_point(&self) -> bool {
        matches!(self.pose, Pose::Point(_))
    }

    pub fn is_segment(&self) -> bool {
        matches!(self.pose, Pose::Segment { .. })
    }

    pub fn is_line(&self) -> bool {
        matches!(self.pose, Pose::Segment { .. } | Pose::Line { .. })
    }

    pub fn is_plane(&self) -> bool {
        matches!(self.pose, Pose::Plane(_))
    }

    pub fn is_flat(&self) -> bool {
        self.is_line() || self.is_plane()
    }

    pub fn is_round(&self) -> bool {
        matches!(self.pose, Pose::Circle { .. } | Pose::Arc { .. } | Pose::Sphere { .. } | Pose::Cylinder { .. })
    }
}

impl Scribe<'_> {
    /// In a sketch, the edges and corners of solids are projected into it. Elsewhere they are named by their faces.
    pub fn operand(&mut self, target: &Target) -> Option<Operand> {
        let model = self.model;
        match (target.id, &target.things[..]) {
            (_, &[thing]) => Some(self.existing(thing)),
            (_, [_, _, ..]) if self.sketch.is_some() => {
                let path = self.as_construction(true, |scribe| scribe.project(target)).into_iter().next()?;
                self.as_drawn(&path)
            }
            (_, &[a, b, c]) => self.corner_operand([a, b, c]),
            (_, faces) if let [from, to] = model.shared_corners(faces)[..] => {
                let [from, to] = [from, to].map(|end| self.existing(end));
                let pose =
                    Pose::Segment { from: from.pose.nearest(Point3::origin()), to: to.pose.nearest(Point3::origin()) };
                let path = self.add(
                    "edge",
                    Geometry::Segment { from: from.path.clone(), to: to.path.clone(), construction: true },
                );
                Some(Operand { path, pose, points: vec![from, to] })
            }
            (Id::Solid(solid), faces @ &[a, b]) => match [a, b].map(|thing| model.net().frame(thing)) {
                [Some(first), Some(second)] => {
                    let through = rims(model, solid, faces).first()?.ends[0].0;
                    let pose = Pose::Line { through, along: first.normal.cross(&second.normal).try_normalize(0.0)? };
                    let path = self.add("edge", Geometry::Edge(model.reference_to(a), model.reference_to(b)));
                    Some(Operand { path, pose, points: Vec::new() })
                }
                [first, _] => Some(self.existing(if first.is_some() { b } else { a })),
            },
            _ => None,
        }
    }

    /// The corners at the ends of a straight edge.
    pub fn edge_ends(&mut self, target: &Target) -> Option<Vec<Operand>> {
        let (Id::Solid(solid), &[a, b]) = (target.id, &target.things[..]) else { return None };
        let ends = rims(self.model, solid, &[a, b]).first()?.ends;
        let planes = [[a, b, ends[0].1?], [a, b, ends[1].1?]];
        planes.into_iter().map(|planes| self.corner_operand(planes)).collect()
    }

    /// A point of a segment or of a face. Naming it leaves unsaid which way those run.
    pub fn point_of(&mut self, target: &Target) -> Option<Operand> {
        let (Id::Solid(solid), [_]) = (target.id, &target.things[..]) else {
            return self.operand(target).filter(Operand::is_segment)?.points.into_iter().next();
        };
        let rims = rims(self.model, solid, &target.things);
        let mut corners = rims.iter().filter_map(|rim| Some([rim.handles[0], rim.handles[1], rim.ends[0].1?]));
        corners.find_map(|planes| self.corner_operand(planes))
    }

    fn corner_operand(&mut self, planes: [Thing; 3]) -> Option<Operand> {
        if let [point] = self.model.shared_corners(&planes)[..] {
            return Some(self.existing(point));
        }
        let at = corner(self.model, planes)?;
        Some(Operand::point(self.corner(planes.map(|plane| self.model.reference_to(plane))), at))
    }

    fn existing(&self, thing: Thing) -> Operand {
        let (model, pose) = (self.model, pose_of(self.model, thing));
        let count = match pose {
            Pose::Segment { .. } => 2,
            Pose::Circle { .. } | Pose::Arc { .. } | Pose::Sphere { .. } => 1,
            _ => 0,
        };
        let named = model.id_of(thing).into_iter().flat_map(|id| model.things_named(id));
        let points = named.filter_map(|it| Some(Operand::point(model.reference_to(it), model.net().position(it)?)));
        Operand { path: model.reference_to(thing), pose, points: points.take(count).collect() }
    }

    /// Something that it has drawn, or that was there.
    fn as_drawn(&self, path: &Reference) -> Option<Operand> {
        use crate::model::scene::Entry;
        let point = |path: &Reference| Operand::point(path.clone(), self.in_space(self.place(path)));
        let at = |path: &Reference| self.in_space(self.place(path));
        let normal = self.sketch?.frame.normal;
        let Some((_, Entry::Geometry(geometry))) = self.amendment.entries().find(|(own, _)| *own == path) else {
            return Some(self.existing(self.model.find_thing(path.as_str()).ok()?));
        };
        let (pose, points) = match geometry {
            Geometry::Point2 { .. } => return Some(point(path)),
            Geometry::Segment { from, to, .. } => {
                (Pose::Segment { from: at(from), to: at(to) }, vec![point(from), point(to)])
            }
            Geometry::Arc { center, from, to, .. } => {
                (Pose::Arc { center: at(center), normal, from: at(from), to: at(to) }, vec![point(center)])
            }
            Geometry::Circle { center, .. } => {
                let (_, radius) = super::flat::circle_of(&self.drawn.last()?.0)?;
                (Pose::Circle { center: at(center), normal, radius }, vec![point(center)])
            }
            _ => return None,
        };
        Some(Operand { path: path.clone(), pose, points })
    }
}
