//! A plane at a distance from another, to sketch on or to mirror in.

use egui_phosphor::regular as icon;
use nalgebra::Point3;

use super::order::{Order, Workpiece};
use super::{Maker, making, whole_solid};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::datums::tidied;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::editor::view::Aids;
use crate::model::Model;
use crate::model::scene::{Constraint, Expression, Geometry, Reference};
use crate::solver::{Frame, Quantity};

pub const ACTION: Action = Action::tool(Menu::Space, icon::PARALLELOGRAM, "Offset plane", || making(OffsetPlane(None)));

/// A plane that has been picked, and where.
pub struct Base {
    pub path: Reference,
    pub frame: Frame,
    pub at: Point3<f64>,
}

impl Base {
    pub fn of(model: &Model, hit: &Hit) -> Option<Self> {
        let plane = hit.target.plane(model)?;
        Some(Self { path: model.reference_to(plane), frame: model.net().frame(plane)?, at: hit.at })
    }

    /// Adds the plane that is `offset` in front of it.
    pub fn offset(&self, piece: &mut Workpiece, offset: Expression) -> Reference {
        let Frame { origin, x_axis, normal } = self.frame;
        let through = tidied(origin.coords + normal * piece.order.value("offset"));
        let x_axis = ((x_axis - Frame::level_axis(normal)).norm() > 1e-12).then(|| tidied(x_axis));
        piece
            .feature
            .geometry
            .insert("plane".into(), Geometry::Plane { through, normal: tidied(normal), x_axis, fixed: false });
        piece.feature.constraints.insert("apart".into(), Constraint::Offset(self.path.clone(), "plane".into(), offset));
        "plane".into()
    }

    pub fn handle(&self) -> Handle {
        Handle { size: "offset", start: self.at, way: Way::Either(self.frame.normal) }
    }
}

/// A solid and then a plane, as they are picked to mirror or to cut.
#[derive(Default)]
pub struct SolidAndPlane {
    pub solid: Option<Reference>,
    pub plane: Option<Base>,
    /// Whether the plane is a face of the solid.
    pub is_own: bool,
}

impl SolidAndPlane {
    /// Of the prompts for the solid, for the plane, and for when both are there.
    pub fn prompt(&self, prompts: [&'static str; 3]) -> &'static str {
        prompts[usize::from(self.solid.is_some()) + usize::from(self.plane.is_some())]
    }

    pub fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        match self.solid {
            None => whole_solid(target),
            Some(_) => target.plane(model).filter(|_| self.plane.is_none()).map(|_| target),
        }
    }

    pub fn pick(&mut self, model: &Model, hit: &Hit) {
        let picked = model.reference(hit.target.id);
        match &self.solid {
            None => self.solid = Some(picked),
            Some(solid) => (self.plane, self.is_own) = (Base::of(model, hit), picked == *solid),
        }
    }

    /// The solid, and the plane after any offset.
    pub fn write(&self, piece: &mut Workpiece) -> Option<(Reference, Reference)> {
        let (solid, base) = (self.solid.clone()?, self.plane.as_ref()?);
        Some((solid, piece.optional_size("offset").map_or(base.path.clone(), |offset| base.offset(piece, offset))))
    }

    pub fn handles(&self) -> Vec<Handle> {
        self.plane.iter().map(Base::handle).collect()
    }

    pub fn aids(&self) -> Aids {
        Aids { planes: self.solid.is_some() && self.plane.is_none(), ..Aids::default() }
    }
}

struct OffsetPlane(Option<Base>);

impl Maker for OffsetPlane {
    fn stem(&self) -> &'static str {
        "plane"
    }

    fn prompt(&self) -> &'static str {
        if self.0.is_none() { "Click the plane or face to start from" } else { "Drag the arrow or type the offset" }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        target.plane(model).filter(|_| self.0.is_none()).map(|_| target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        self.0 = Base::of(bench.model(), hit);
        order.ask_for("offset", Quantity::Length, bench.view.step_at(hit.at, 60.0));
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (base, offset) = (self.0.as_ref()?, piece.size("offset"));
        base.offset(piece, offset);
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.0.iter().map(Base::handle).collect()
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.0.is_none(), ..Aids::default() }
    }
}
