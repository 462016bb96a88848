//! The planes that solids offer. They are part of the net, so that constraining or dragging a face is an ordinary edit.

use super::{BoundProfile, BoundSolid, Builder};
use crate::model::bodies::drawn;
use crate::model::error::{Fault, quoted};
use crate::model::index::SolidId;
use crate::model::scene::{Expression, Reference};
use crate::model::words::listed;
use crate::solid::{self, Part, Source, Surface};
use crate::solver::{Face, Pose, Quantity, Thing};

/// The faces of a box that look along each axis, and against it.
const BOX: [(Thing, [&str; 2]); 3] =
    [(Thing::YZ, ["left", "right"]), (Thing::ZX, ["front", "back"]), (Thing::XY, ["bottom", "top"])];

impl BoundSolid {
    pub fn face(&self, name: &str) -> Result<Thing, String> {
        self.faces.get(name).copied().ok_or_else(|| {
            let mut known: Vec<&String> = self.faces.keys().collect();
            known.sort_by_key(|known| strsim::damerau_levenshtein(known, &name.chars().take(200).collect::<String>()));
            match known.len() {
                0 => format!(
                    "there is no face {}; faces go by the box, cylinder or extrusion that made them",
                    quoted(name)
                ),
                _ => format!("there is no flat face {}; there are {}", quoted(name), listed(known.into_iter().take(6))),
            }
        })
    }
}

impl Builder<'_> {
    pub(super) fn polyhedron_faces(&mut self, id: SolidId, faces: &[Reference]) -> Result<Vec<(Thing, bool)>, Fault> {
        let face = |(at, face): (usize, &Reference)| {
            let (index, written) = (self.index, face.as_str());
            let path = written.strip_prefix('-').unwrap_or(written);
            let plane = self.find(index.entry(id).owner, path, |cause| index.fault(id, Some(written), cause))?;
            self.expect(id, path, plane, &["a plane"])?;
            self.note_named(id.into(), [plane]);
            self.handle(id, Part::Plane(at), plane);
            Ok((plane, path != written))
        };
        faces.iter().enumerate().map(face).collect()
    }

    pub(super) fn box_faces(
        &mut self,
        id: SolidId,
        at: &Reference,
        size: &[Expression; 3],
    ) -> Result<Vec<(Thing, bool)>, Fault> {
        let (from, mut planes) = (Some(self.thing(id, at)?), Vec::new());
        for ((base, [low, high]), size) in BOX.into_iter().zip(size) {
            let distance = Some((self.scalar(id, size, Quantity::Length)?, 1.0));
            for (name, face) in [
                (low, Face { from, distance: None, is_turned: true }),
                (high, Face { from, distance, is_turned: false }),
            ] {
                planes.push((self.parallel_face(id, (name, Part::Plane(planes.len())), base, face)?, false));
            }
        }
        Ok(planes)
    }

    pub(super) fn cylinder_faces(
        &mut self,
        id: SolidId,
        at: &Reference,
        height: &Expression,
        normal: Option<&Reference>,
    ) -> Result<[Thing; 2], Fault> {
        let base = normal.map_or(Ok(Thing::XY), |normal| self.plane(id, normal))?;
        let (from, distance) = (Some(self.thing(id, at)?), Some((self.scalar(id, height, Quantity::Length)?, 1.0)));
        Ok([
            self.parallel_face(id, ("bottom", Part::Bottom), base, Face { from, distance: None, is_turned: true })?,
            self.parallel_face(id, ("top", Part::Top), base, Face { from, distance, is_turned: false })?,
        ])
    }

    pub(super) fn extrusion_ends(
        &mut self,
        id: SolidId,
        base: Thing,
        height: Option<&Expression>,
        up_to: Option<&Reference>,
        both_sides: bool,
    ) -> Result<[Thing; 2], Fault> {
        let (mut bottom, top) = (Face { is_turned: true, ..Face::default() }, ("top", Part::Top));
        let top = match (height, up_to, both_sides) {
            (Some(height), None, _) => {
                let height = self.scalar(id, height, Quantity::Length)?;
                bottom.distance = both_sides.then_some((height, -0.5));
                let distance = Some((height, if both_sides { 0.5 } else { 1.0 }));
                self.parallel_face(id, top, base, Face { distance, ..Face::default() })?
            }
            (None, Some(up_to), false) => {
                let plane = self.plane(id, up_to)?;
                [Part::Top, Part::Plane(0)].into_iter().for_each(|part| self.handle(id, part, plane));
                self.bindings.solids[id.0].faces.insert(top.0.to_owned(), plane);
                plane
            }
            _ => return Err(self.index.fault(id, None, "it needs either a height, or up_to without both_sides")),
        };
        Ok([self.parallel_face(id, ("bottom", Part::Bottom), base, bottom)?, top])
    }

    /// A segment gives a plane that looks out of the solid. A round or leaning face is moved by its curve.
    pub(super) fn extrusion_sides(
        &mut self,
        id: SolidId,
        profile: &BoundProfile,
        is_upright: bool,
    ) -> Result<(), Fault> {
        let outline = drawn(profile, &self.bindings, &self.net);
        let body = solid::extrude(id.0, &outline, 0.0, outline.reach()).ok();
        let mut outwards = vec![None; profile.curves.len()];
        for face in body.iter().flat_map(|body| body.faces()) {
            for source in &face.sources {
                if let (Part::Side(at), Surface::Plane(plane)) = (source.part, face.surface) {
                    outwards[at] = Some(plane.normal);
                }
            }
        }
        let up = self.net.pose(profile.plane).direction().unwrap_or_default();
        let prefix = format!("{}.", self.index.entry(profile.feature).path);
        for (at, (&curve, outward)) in profile.curves.iter().zip(outwards).enumerate() {
            let thing = self.bindings.things[curve.0];
            let (Pose::Segment { from, to }, true) = (self.net.pose(thing), is_upright) else {
                self.handle(id, Part::Side(at), thing);
                continue;
            };
            let looks_left = outward.is_some_and(|outward| up.cross(&(to - from)).dot(&outward) > 0.0);
            let plane =
                self.net.upright_face(thing, looks_left).map_err(|mismatch| self.index.fault(id, None, mismatch))?;
            let path = &self.index.entry(curve).path;
            self.offer(id, (&format!("side.{}", path.strip_prefix(&prefix).unwrap_or(path)), Part::Side(at)), plane);
        }
        Ok(())
    }

    fn parallel_face(&mut self, id: SolidId, name: (&str, Part), base: Thing, face: Face) -> Result<Thing, Fault> {
        let plane = self.net.parallel_face(base, face).map_err(|mismatch| self.index.fault(id, None, mismatch))?;
        self.offer(id, name, plane);
        Ok(plane)
    }

    fn offer(&mut self, id: SolidId, (name, part): (&str, Part), plane: Thing) {
        self.handle(id, part, plane);
        self.bindings.solids[id.0].faces.insert(name.to_owned(), plane);
        self.bindings.face_names.insert(plane, format!("{}.{name}", self.index.entry(id).path));
        self.bindings.ids.insert(plane.into(), id.into());
    }

    fn handle(&mut self, id: SolidId, part: Part, thing: Thing) {
        self.bindings.handles.insert(Source { solid: id.0, part }, thing);
    }
}
