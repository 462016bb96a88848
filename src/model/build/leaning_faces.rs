//! The faces of revolutions, lofts, sweeps, images and chamfers.

use foldhash::HashMap;
use nalgebra::Point3;

use super::{BoundProfile, Builder, Outline};
use crate::model::error::Fault;
use crate::model::index::SolidId;
use crate::solid::Part;
use crate::solver::{Face, Mismatch, Net, PathEnd, Pose, Scalar, Thing};

/// How a chamfer's edge lies, which only the solid can tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bevel {
    pub is_valley: bool,
    /// Whether each of its planes looks into the solid.
    pub looks_in: [bool; 2],
}

/// By the chamfer and the index of the edge.
pub type Bevels = HashMap<(SolidId, usize), Bevel>;

impl Builder<'_> {
    pub(super) fn revolution_faces(
        &mut self,
        id: SolidId,
        profile: &BoundProfile,
        axis: Thing,
        angle: Scalar,
    ) -> Result<(), Fault> {
        let (line, normal) = (self.net.pose(axis), self.direction(profile.plane));
        let middle = self.outline(profile).middle();
        let onward = self.direction(axis).cross(&(middle - line.nearest(middle))) * self.net.value(angle);
        let runs_back = onward.dot(&normal) < 0.0;
        self.start_face(id, profile, runs_back)?;
        let can_turn = self.direction(axis).dot(&normal).abs() < 0.5;
        let end = can_turn.then(|| self.net.hinged_face((profile.plane, runs_back), (axis, false), (angle, 1.0)));
        self.end_face(id, profile, end.and_then(Result::ok))?;
        self.side_faces(id, profile, None)
    }

    pub(super) fn loft_faces(&mut self, id: SolidId, profiles: &[BoundProfile]) -> Result<(), Fault> {
        let ([first, second, ..], [.., last_but_one, last]) = (profiles, profiles) else { return Ok(()) };
        let is_behind = |it: &Self, profile: &BoundProfile, other: &BoundProfile| {
            it.direction(profile.plane).dot(&(it.outline(other).middle() - it.outline(profile).middle())) < 0.0
        };
        self.start_face(id, first, is_behind(self, first, second))?;
        let top = Face { is_turned: !is_behind(self, last, last_but_one), ..Face::default() };
        self.parallel_face(id, ("top", Part::Top), last.plane, top)?;
        self.loft_sides(id, profiles)?;
        self.handle_by_curves(id, first);
        Ok(())
    }

    pub(super) fn sweep_faces(&mut self, id: SolidId, profiles: &[BoundProfile; 2]) -> Result<(), Fault> {
        let [profile, path] = profiles;
        let ends = self.path_ends(path, self.outline(profile).middle());
        let runs_back = ends.is_some_and(|[PathEnd { heading: ([from, to], quarters), .. }, _]| {
            let leg = self.place(to) - self.place(from);
            let heading =
                if quarters == 0 { leg } else { self.direction(path.plane).cross(&leg) * f64::from(quarters) };
            heading.dot(&self.direction(profile.plane)) < 0.0
        });
        self.start_face(id, profile, runs_back)?;
        let end = ends.and_then(|ends| self.net.carried_face((profile.plane, runs_back), ends).ok());
        self.end_face(id, profile, end)?;
        self.sweep_sides(id, profiles)?;
        self.handle_by_curves(id, profile);
        Ok(())
    }

    /// Each is named by the path of the plane that it is the image of. A copy may keep the original's own names.
    pub(super) fn image_faces(
        &mut self,
        id: SolidId,
        original: SolidId,
        keeps_names: bool,
        image: impl Fn(&mut Net, Thing) -> Result<Thing, Mismatch>,
    ) -> Result<(), Fault> {
        for plane in self.bindings.solids[original.0].planes.clone() {
            let own = self.bindings.solids[original.0].faces.iter().find(|face| keeps_names && *face.1 == plane);
            let name = own.map_or_else(|| self.bindings.name_of(self.index, plane.into()), |face| face.0.clone());
            if !self.bindings.solids[id.0].faces.contains_key(&name) {
                let image = image(self.net, plane).map_err(|it| self.index.fault(id, None, it))?;
                self.offer(id, (&name, Part::Image(0)), image);
                let roots = self.bindings.face_roots.get(&plane).into_iter().flatten().copied();
                let roots = roots.chain(self.bindings.ids.get(&plane.into()).copied()).collect();
                self.bindings.face_roots.insert(image, roots);
            }
        }
        Ok(())
    }

    pub(super) fn bevel_faces(&mut self, id: SolidId, edges: &[[Thing; 2]], width: Scalar) -> Result<(), Fault> {
        for (at, planes) in edges.iter().enumerate() {
            let Bevel { is_valley, looks_in } = self.bevels.get(&(id, at)).copied().unwrap_or_default();
            let sides = [0, 1].map(|side| (planes[side], looks_in[side] != is_valley));
            let name = (&*format!("bevel{}", at + 1), Part::Plane(0));
            match self.net.bevel_face(sides, width, is_valley) {
                Ok(plane) => self.offer(id, name, plane),
                Err(_) => _ = self.parallel_face(id, name, planes[0], Face::default())?,
            }
        }
        Ok(())
    }

    fn start_face(&mut self, id: SolidId, profile: &BoundProfile, runs_back: bool) -> Result<Thing, Fault> {
        self.parallel_face(
            id,
            ("bottom", Part::Bottom),
            profile.plane,
            Face { is_turned: !runs_back, ..Face::default() },
        )
    }

    /// A solid that is broken has no end, but what names it must still load.
    fn end_face(&mut self, id: SolidId, profile: &BoundProfile, plane: Option<Thing>) -> Result<(), Fault> {
        match plane {
            Some(plane) => self.offer(id, ("top", Part::Top), plane),
            None => _ = self.parallel_face(id, ("top", Part::Top), profile.plane, Face::default())?,
        }
        Ok(())
    }

    /// The start, which is the one nearer a place, and the end of a path that has just these two loose ends.
    fn path_ends(&self, path: &BoundProfile, near: Point3<f64>) -> Option<[PathEnd; 2]> {
        let inward = |at: Thing, leg: [Thing; 2], quarters: i32| PathEnd { at, heading: (leg, quarters) };
        let ends = path.curves.iter().flat_map(|&curve| {
            let points = self.points_of(curve);
            match (self.net.pose(self.bindings.things[curve.0]), &points[..], &points[..]) {
                (Pose::Arc { .. }, &[center, from, to], _) => {
                    vec![inward(from, [center, from], 1), inward(to, [center, to], -1)]
                }
                (Pose::Segment { .. } | Pose::Spline { .. }, &[first, second, ..], &[.., last_but_one, last]) => {
                    vec![inward(first, [first, second], 0), inward(last, [last, last_but_one], 0)]
                }
                _ => Vec::new(),
            }
        });
        let ends: Vec<(PathEnd, Point3<f64>)> = ends.map(|end| (end, self.place(end.at))).collect();
        let size = ends.iter().map(|(_, at)| (at - ends[0].1).norm()).fold(0.0, f64::max);
        let is_loose =
            |place: Point3<f64>| ends.iter().filter(|(_, at)| (at - place).norm() <= 1e-7 * size).count() == 1;
        let mut loose: Vec<_> = ends.iter().filter(|(_, at)| is_loose(*at)).collect();
        loose.sort_by(|(_, a), (_, b)| (a - near).norm().total_cmp(&(b - near).norm()));
        let [&(start, _), &(PathEnd { at, heading: (leg, quarters) }, _)] = loose[..] else { return None };
        Some([start, PathEnd { at, heading: (leg, quarters + 2) }])
    }

    pub(super) fn place(&self, point: Thing) -> Point3<f64> {
        self.net.pose(point).nearest(Point3::origin())
    }

    pub(super) fn direction(&self, thing: Thing) -> nalgebra::Vector3<f64> {
        self.net.pose(thing).direction().unwrap_or_default()
    }

    pub(super) fn outline(&self, profile: &BoundProfile) -> Outline {
        Outline::of(profile, self.bindings, self.net)
    }
}
