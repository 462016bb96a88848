//! The planes that solids offer. They are part of the net, so that constraining or dragging a face is an ordinary edit.

use super::{BoundProfile, BoundSolid, Builder};
use crate::model::error::{Fault, quoted};
use crate::model::index::{GeometryId, SolidId};
use crate::model::scene::{Expression, Reference, split_sign};
use crate::model::words::listed;
use crate::solid::{Part, Source};
use crate::solver::{Face, Pose, Quantity, Scalar, Thing};

/// The faces of a box that look along each axis, and against it.
const BOX: [[&str; 2]; 3] = [["left", "right"], ["front", "back"], ["bottom", "top"]];

/// A segment of a profile.
pub(super) struct Straight {
    /// Its place among the profile's curves.
    pub at: usize,
    pub curve: GeometryId,
    pub thing: Thing,
    /// Whether the outside is on its left.
    pub looks_left: bool,
    /// Its path from the profile.
    pub name: String,
}

impl BoundSolid {
    pub fn face(&self, name: &str) -> Result<Thing, String> {
        self.faces.get(name).copied().ok_or_else(|| {
            let mut known: Vec<&String> = self.faces.keys().collect();
            known.sort_by_key(|known| strsim::damerau_levenshtein(known, &name.chars().take(200).collect::<String>()));
            match known.len() {
                0 => format!("there is no face {}; faces go by the solid that first made them", quoted(name)),
                _ => format!("there is no flat face {}; there are {}", quoted(name), listed(known.into_iter().take(6))),
            }
        })
    }
}

impl Builder<'_> {
    pub(super) fn polyhedron_faces(&mut self, id: SolidId, faces: &[Reference]) -> Result<Vec<(Thing, bool)>, Fault> {
        faces.iter().enumerate().map(|(at, face)| self.bounding_plane(id, at, face)).collect()
    }

    /// The plane of a face, and whether it is turned round.
    pub(super) fn bounding_plane(&mut self, id: SolidId, at: usize, face: &Reference) -> Result<(Thing, bool), Fault> {
        let (index, written) = (self.index, face.as_str());
        let path = split_sign(written).1;
        let plane = self.find(index.entry(id).owner, path, |cause| index.fault(id, Some(written), cause))?;
        self.expect(id, path, plane, &["a plane"])?;
        self.note_named(id.into(), [plane]);
        self.handle(id, Part::Plane(at), plane);
        Ok((plane, path != written))
    }

    pub(super) fn box_faces(
        &mut self,
        id: SolidId,
        at: &Reference,
        size: &[Expression; 3],
    ) -> Result<Vec<(Thing, bool)>, Fault> {
        let (at, mut planes) = (self.thing(id, at)?, Vec::new());
        let (from, bases) =
            self.net.axis_planes(at).map_or((Some(at), [Thing::YZ, Thing::ZX, Thing::XY]), |own| (None, own));
        for ((base, [low, high]), size) in bases.into_iter().zip(BOX).zip(size) {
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
        (radius, height): (Scalar, &Expression),
        normal: Option<&Reference>,
    ) -> Result<[Thing; 2], Fault> {
        let base = normal.map_or(Ok(Thing::XY), |normal| self.plane(id, normal))?;
        let foot = self.thing(id, at)?;
        let (from, distance) = (Some(foot), Some((self.scalar(id, height, Quantity::Length)?, 1.0)));
        let rim = self.net.circle(foot, radius, Some(base)).map_err(|mismatch| self.index.fault(id, None, mismatch))?;
        self.offer(id, ("side", Part::Side(0)), rim);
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

    /// A segment gives a plane that looks out of the solid, and leans by a draft times a sign. A face that does not lie
    /// in such a plane is moved by its curve.
    pub(super) fn side_faces(
        &mut self,
        id: SolidId,
        profile: &BoundProfile,
        draft: Option<(Scalar, f64)>,
    ) -> Result<(), Fault> {
        let index = self.index;
        let fault = |mismatch| index.fault(id, None, mismatch);
        for Straight { at, curve, thing, looks_left, name } in self.straights(profile) {
            let mut plane = self.net.standing_face(thing, looks_left, None).map_err(fault)?;
            if let Some(draft) = draft {
                plane = self.net.hinged_face((plane, false), (thing, looks_left), draft).map_err(fault)?;
            }
            self.offer(id, (&format!("side.{name}"), Part::Side(at)), plane);
            self.bindings.face_roots.insert(plane, vec![curve.into()]);
        }
        self.handle_by_curves(id, profile);
        Ok(())
    }

    pub(super) fn straights(&self, profile: &BoundProfile) -> Vec<Straight> {
        let prefix = format!("{}.", self.index.entry(profile.feature).path);
        let sides = self.outline(profile).profile.material_is_left(0..profile.curves.len());
        let all = profile.curves.iter().zip(sides).enumerate().map(|(at, (&curve, is_material_left))| {
            let (thing, path) = (self.bindings.things[curve.0], &self.index.entry(curve).path);
            let name = path.strip_prefix(&prefix).unwrap_or(path).to_owned();
            Straight { at, curve, thing, looks_left: !is_material_left, name }
        });
        all.filter(|it| matches!(self.net.pose(it.thing), Pose::Segment { .. })).collect()
    }

    pub(super) fn handle_by_curves(&mut self, id: SolidId, profile: &BoundProfile) {
        for (at, curve) in profile.curves.iter().enumerate() {
            self.handle(id, Part::Side(at), self.bindings.things[curve.0]);
        }
    }

    pub(super) fn parallel_face(
        &mut self,
        id: SolidId,
        name: (&str, Part),
        base: Thing,
        face: Face,
    ) -> Result<Thing, Fault> {
        let plane = self.net.parallel_face(base, face).map_err(|mismatch| self.index.fault(id, None, mismatch))?;
        self.offer(id, name, plane);
        Ok(plane)
    }

    pub(super) fn offer(&mut self, id: SolidId, (name, part): (&str, Part), plane: Thing) {
        self.handle(id, part, plane);
        self.bindings.solids[id.0].faces.insert(name.to_owned(), plane);
        self.bindings.face_names.insert(plane, format!("{}.{name}", self.index.entry(id).path));
        self.bindings.ids.insert(plane.into(), id.into());
    }

    fn handle(&mut self, id: SolidId, part: Part, thing: Thing) {
        self.bindings.handles.entry(Source { solid: id.0, part }).or_default().push(thing);
        self.bindings.solids[id.0].planes.extend(self.net.frame(thing).map(|_| thing));
    }
}
