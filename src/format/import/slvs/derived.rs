//! The entities that groups make of others.

use super::Translator;
use super::codes::{entity, group, role};
use super::records::{Handle, Record};
use crate::model::scene::{Geometry, Reference};

impl Translator<'_> {
    pub(super) fn derived(&mut self, handle: Handle) -> Option<Reference> {
        let (maker, number) = handle.split();
        let (record, home) = self.groups.get(&maker)?.clone();
        let live = match (record.kind(), record.remap.get(&number)) {
            (group::IN_WORKPLANE, _) => self.of_workplane(record, &home, number),
            (group::EXTRUDE, Some(&made_of)) => self.of_extrusion(handle, &home, made_of),
            (group::LATHE, Some(&(source, role::LATHE_START | role::LATHE_END))) => self.thing(source),
            _ => None,
        };
        live.or_else(|| self.frozen(handle, &home))
    }

    fn of_workplane(&mut self, group: &Record, home: &Reference, number: u32) -> Option<Reference> {
        let (plane, origin) = (group.handle("h.v").made(0), group.handle("predef.origin.v"));
        match number {
            0 => {
                if group.number("subtype") as u32 == group::BY_LINES {
                    self.leave_out(
                        group.handle("h.v"),
                        "that its workplane turns with the two lines that it was made from",
                    );
                }
                self.workplane(home, self.file.frame(plane), origin)
            }
            1 => self.thing(plane),
            _ => self.point(origin),
        }
    }

    fn of_extrusion(&mut self, handle: Handle, home: &Reference, (source, role): (Handle, u32)) -> Option<Reference> {
        let ([base, bottom, top], file) = (self.extrusions.get(&handle.split().0)?.clone(), self.file);
        let end = if role == role::TOP { top } else { bottom };
        let (stem, geometry) = match (role, file.entity(handle).kind()) {
            (role::TOP | role::BOTTOM, 5000..6000) => return Some(end),
            (role::TOP | role::BOTTOM, _) if end == base || file.is_normal(handle) => return self.thing(source),
            (role::TOP | role::BOTTOM, _) => {
                ("image", Geometry::Image { of: self.thing(source)?, from: base, to: end })
            }
            (role::SIDE_EDGE, entity::LINE) => {
                let [from, to] = file.ends(handle);
                ("edge", Geometry::Segment { from: self.point(from)?, to: self.point(to)?, construction: true })
            }
            (role::SIDE_FACE, _) => {
                let [from, toward] = file.ends(source);
                let (from, toward, tilt) = (Some(self.point(from)?), Some(self.point(toward)?), Some("90 deg".into()));
                ("side", Geometry::Placed { on: base, from, toward, shift: None, turn: None, tilt })
            }
            _ => return None,
        };
        let path = self.draft.put(home, stem, geometry);
        Some(self.draft.hide(path))
    }

    /// A point or line whose making is not carried over stays where it was saved.
    fn frozen(&mut self, handle: Handle, home: &Reference) -> Option<Reference> {
        let path = match self.file.entity(handle).kind() {
            2000..3000 => {
                self.draft.put(home, "p", Geometry::Point { at: self.file.place(handle).into(), fixed: true })
            }
            entity::LINE => {
                let [from, to] = self.file.ends(handle);
                let (from, to) = (self.point(from)?, self.point(to)?);
                return (from != to)
                    .then(|| self.draft.put(home, "edge", Geometry::Segment { from, to, construction: true }));
            }
            _ => return None,
        };
        self.leave_out(handle.split().0, &format!("what {} follows; it is fixed where it was", path.split().1));
        Some(path)
    }
}
