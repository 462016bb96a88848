//! A plane through a line, at an angle to another.

use std::f64::consts::PI;

use egui_phosphor::regular as icon;
use nalgebra::{Point3, Rotation3, Unit, Vector3};

use super::order::{Order, Workpiece};
use super::plane::Base;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::datums::plane_at;
use crate::editor::notice::Notice;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::editor::view::Aids;
use crate::model::Model;
use crate::model::scene::{Constraint, Geometry, Reference};
use crate::solver::{Pose, Quantity};

pub const ACTION: Action =
    Action::tool(Menu::Space, icon::BOOK_OPEN, "Angled plane", || making(Angled::default())).in_menu_only();

#[derive(Default)]
struct Angled {
    base: Option<Base>,
    hinge: Option<Hinge>,
}

struct Hinge {
    /// The line, or the two faces of the edge.
    paths: Vec<Reference>,
    hub: Point3<f64>,
    /// A positive angle about it lifts the plane off its base, on the side that was picked.
    axis: Vector3<f64>,
    arm: Vector3<f64>,
}

impl Maker for Angled {
    fn stem(&self) -> &'static str {
        "plane"
    }

    fn prompt(&self) -> &'static str {
        match (&self.base, &self.hinge) {
            (None, _) => "Click the plane or face to start from",
            (_, None) => "Click the edge or line to turn about",
            _ => "Drag the knob or type the angle",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        let suits = match (&self.base, &self.hinge, &target.things[..]) {
            (None, ..) => target.plane(model).is_some(),
            (_, None, &[line]) => matches!(model.net().pose(line), Pose::Line { .. } | Pose::Segment { .. }),
            (_, None, faces @ [_, _]) => faces.iter().all(|&face| model.net().frame(face).is_some()),
            _ => false,
        };
        suits.then_some(target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let model = bench.model();
        let Some(base) = &self.base else { return self.base = Base::of(model, hit) };
        let ways = hit.target.things.iter().filter_map(|&thing| model.net().pose(thing).direction());
        let along = ways.reduce(|a, b| a.cross(&b)).and_then(|along| along.try_normalize(1e-9));
        let Some(along) = along.filter(|along| along.dot(&base.frame.normal).abs() < 1e-6) else {
            return *bench.notice = Notice::saying("The line has to run along the plane or face");
        };
        let (hub, across) = (bench.picker.middle(&hit.target).unwrap_or(hit.at), along.cross(&base.frame.normal));
        let arm = across * (90.0 * bench.view.pixel_at(hub)).copysign(across.dot(&(base.at - hub)));
        let paths = hit.target.things.iter().map(|&thing| model.reference_to(thing)).collect();
        self.hinge = Some(Hinge { paths, hub, axis: arm.cross(&base.frame.normal).normalize(), arm });
        order.ask_for("angle", Quantity::Angle, PI / 6.0);
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (base, hinge, text) = (self.base.as_ref()?, self.hinge.as_ref()?, piece.size("angle"));
        let turn = Rotation3::from_axis_angle(&Unit::new_unchecked(hinge.axis), piece.order.value("angle"));
        let geometry = &mut piece.feature.geometry;
        geometry.insert("plane".into(), plane_at(hinge.hub + turn * hinge.arm / 2.0, turn * base.frame.normal));
        let line = match &hinge.paths[..] {
            [a, b] => {
                geometry.insert("hinge".into(), Geometry::Edge(a.clone(), b.clone()));
                "hinge".into()
            }
            paths => paths.first()?.clone(),
        };
        // An angle in space has no sign; the side is that on which the plane is drawn.
        let size = text.as_str().trim_start_matches('-').into();
        piece.feature.constraints.insert("hinged".into(), Constraint::On(line, "plane".into()));
        piece.feature.constraints.insert("lean".into(), Constraint::Angle(base.path.clone(), "plane".into(), size));
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.hinge
            .iter()
            .map(|it| Handle { size: "angle", start: it.hub + it.arm, way: Way::Round(it.hub, it.axis) })
            .collect()
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.base.is_none(), ..Aids::default() }
    }
}
