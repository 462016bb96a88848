//! Extrusions and lathes, and how each is combined with what came before.

use nalgebra::Vector3;

use super::Translator;
use super::codes::{constraint, entity, group, role};
use super::records::{Handle, Record};
use crate::model::scene::{Color, Constraint, Expression, Geometry, Material, Reference, Solid};

impl<'a> Translator<'a> {
    pub(super) fn extrude(&mut self, group: &'a Record<'a>) -> Option<()> {
        let (handle, workplane) = (group.handle("h.v"), group.handle("predef.entityB.v"));
        let (home, base) = (self.home(handle, Handle::NONE)?, self.thing_of_kind(workplane, entity::WORKPLANE)?);
        let profile = self.sketches.get(&(group.handle("opA.v"), base.clone()))?.clone();
        let half = Vector3::from([0, 1, 2].map(|axis| self.file.param(handle.made(axis))));
        let rise = 2.0 * half.dot(&self.file.frame(workplane).normal);

        let is_its_height = |it: &&&Record| {
            let made_of = |key| {
                Some(it.handle(key))
                    .filter(|it| it.is_of_group() && it.split().0 == handle)
                    .and_then(|it| group.remap.get(&it.split().1))
            };
            let spans = |(a, b): (&(Handle, u32), &(Handle, u32))| {
                a.0 == b.0 && a.1.min(b.1) == role::TOP && a.1.max(b.1) == role::BOTTOM
            };
            it.kind() == constraint::POINT_DISTANCE && made_of("ptA.v").zip(made_of("ptB.v")).is_some_and(spans)
        };
        let mut holding = self.constraints_of(handle);
        holding.retain(|it| !it.is("reference") && it.kind() != constraint::COMMENT);
        let dimension = holding.iter().find(is_its_height);
        self.absorbed.extend(dimension.map(|it| it.handle("h.v")));
        let is_made = |it: Handle| it.is_of_group() && it.split().0 == handle;
        let is_held = holding
            .iter()
            .any(|it| ["ptA.v", "ptB.v", "entityA.v", "entityB.v"].iter().any(|key| is_made(it.handle(key))));
        let height = self.draft.parameter(&home, "height", (rise.abs(), "mm"), dimension.is_none() && is_held);

        let both_sides = group.number("subtype") as u32 == group::TWO_SIDED;
        let signed =
            |sign: f64, share: &str| Expression::from(format!("{}{height}{share}", if sign < 0.0 { "-" } else { "" }));
        let mut level = |name: &str, rise: Expression| {
            let (on, shift) = (base.clone(), Some(["0".into(), "0".into(), rise]));
            let plane = self.draft.put_as(
                &home,
                name,
                Geometry::Placed { on, from: None, toward: None, shift, turn: None, tilt: None },
            );
            self.draft.hide(plane)
        };
        let bottom = if both_sides { level("bottom", signed(-rise, " / 2")) } else { base.clone() };
        let top = level("top", signed(rise, if both_sides { " / 2" } else { "" }));
        self.extrusions.insert(handle, [base, bottom, top]);
        let height = Some(signed(if both_sides { 1.0 } else { rise }, ""));
        self.combine(group, &home, Solid::Extrude { profile, height, up_to: None, both_sides, draft: None });
        Some(())
    }

    pub(super) fn lathe(&mut self, group: &'a Record<'a>) -> Option<()> {
        let (home, (_, profile)) =
            (self.home(group.handle("h.v"), Handle::NONE)?, self.groups.get(&group.handle("opA.v"))?.clone());
        self.draft.feature(&profile).sketch_on.as_ref()?;
        let (origin, along) = (group.handle("predef.origin.v"), group.handle("predef.entityB.v"));
        let axis = if self.file.ends(along).contains(&origin) && !self.file.is_normal(along) {
            self.thing_of_kind(along, entity::LINE)?
        } else {
            let (point, guide, way) =
                (self.point(origin)?, self.thing(along)?, self.file.direction(along).try_normalize(0.0)?);
            let line = Geometry::Line { through: self.file.place(origin).into(), along: way.into(), fixed: false };
            let axis = self.draft.put_as(&home, "axis", line);
            self.draft.put(&home, "on", Constraint::On(point, axis.clone()));
            let aligned = if self.file.is_normal(along) { Constraint::Perpendicular } else { Constraint::Parallel };
            self.draft.put(&home, "aligned", aligned(axis.clone(), guide));
            axis
        };
        self.combine(group, &home, Solid::Revolve { profile, axis, angle: "360 deg".into() });
        Some(())
    }

    fn combine(&mut self, group: &Record, home: &Reference, solid: Solid) {
        let (body, kind) = (self.draft.put_as(home, "body", solid), group.number("meshCombine") as u32);
        if !group.text("color").is_empty() {
            let [red, green, blue, clearness] = group.handle("color").0.to_le_bytes();
            let opacity = (clearness > 0).then(|| 1.0 - (f64::from(clearness) / 2.55).round() / 100.0);
            let material = Material { color: Some(Color([red, green, blue])), opacity, density: None };
            self.draft.feature(home).materials.insert("body".into(), material);
        }
        let takes_away = matches!(kind, group::DIFFERENCE | group::INTERSECTION);
        if group.is("suppress") || takes_away && self.stock.is_empty() {
            return self.draft.feature(home).suppressed.push("body".into());
        }
        if kind == group::ASSEMBLE || self.stock.is_empty() {
            return self.stock.push(body);
        }
        let mut stock = std::mem::take(&mut self.stock);
        if takes_away && stock.len() > 1 {
            stock = vec![self.draft.put_as(home, "stock", Solid::Union(stock))];
        }
        let result = match kind {
            group::DIFFERENCE => Solid::Difference(stock.remove(0), vec![body]),
            group::INTERSECTION => Solid::Intersection(vec![stock.remove(0), body]),
            _ => Solid::Union([stock, vec![body]].concat()),
        };
        self.stock.push(self.draft.put_as(home, "result", result));
    }
}
