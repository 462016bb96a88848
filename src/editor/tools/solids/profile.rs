//! A sketch that has been picked to be swept, and the face that something stands on.

use nalgebra::{Point3, Vector3};

use super::order::{Operation, Order};
use crate::editor::drafting::flat::loose_ends;
use crate::editor::drafting::span::middle_of;
use crate::editor::round::round_step_in;
use crate::editor::selection::Target;
use crate::editor::view::Sphere;
use crate::model::scene::Reference;
use crate::model::{FeatureId, Id, Model};
use crate::solid::Surface;
use crate::solver::{Pose, Thing};

#[derive(Clone)]
pub struct Profile {
    pub path: Reference,
    pub normal: Vector3<f64>,
    pub middle: Point3<f64>,
    /// A round length that suits its size.
    pub size: f64,
    pub footing: Footing,
    /// Whether it is on a plane that could be dragged.
    pub is_afloat: bool,
}

/// The direction out of the solid that something is on, if it is on one.
#[derive(Clone, Copy, Default)]
pub struct Footing(pub Option<Vector3<f64>>);

impl Footing {
    /// Makes the solid that has a face in a plane the host.
    pub fn on(model: &Model, plane: Thing, order: &mut Order) -> Self {
        let mut stock = model.solids().filter(|&id| order.stock.contains(&model.reference(id)));
        let found = stock.find_map(|id| {
            let face = model.solid(id).handles.iter().position(|handles| handles.contains(&plane))?;
            let Surface::Plane(surface) = model.solid(id).body.ok()?.faces()[face].surface else { return None };
            Some((model.reference(id), surface.normal))
        });
        let (host, outward) = found.unzip();
        order.host = host.or(order.host.take());
        Self(outward)
    }

    /// What grows out of a solid joins it, and what goes into it cuts.
    pub fn suggests(self, heading: Vector3<f64>) -> Operation {
        self.0.map_or(
            Operation::New,
            |outward| if outward.dot(&heading) < 0.0 { Operation::Cut } else { Operation::Join },
        )
    }

    /// A length along a normal that goes out of the solid.
    pub fn outwards(self, normal: Vector3<f64>, length: f64) -> f64 {
        length.copysign(self.0.map_or(1.0, |outward| outward.dot(&normal)))
    }
}

/// Whether something is geometry in its own right, and not locked.
pub fn is_free(model: &Model, thing: Thing) -> bool {
    !model.net().is_fixed(thing) && matches!(model.id_of(thing), Some(Id::Geometry(_)))
}

fn feature_of(model: &Model, target: &Target) -> Option<FeatureId> {
    let feature = match target.id {
        Id::Feature(id) if target.things.is_empty() => id,
        Id::Geometry(id) => model.owner(id),
        _ => return None,
    };
    model.sketch(feature).map(|_| feature)
}

pub fn bounds_of(model: &Model, feature: FeatureId) -> Option<Sphere> {
    let across = model.sketch(feature)?.frame.x_axis;
    let own = model.geometries().filter(|&id| model.owner(id) == feature).map(|id| model.geometry(id));
    let places = own.filter(|it| model.net().sketch_of(it.thing).is_some() && !it.is_construction).flat_map(|it| {
        match it.pose {
            Pose::Circle { center, radius, .. } => [-radius, radius].map(|side| center + across * side).to_vec(),
            Pose::Segment { from, to } | Pose::Arc { from, to, .. } => vec![from, to, middle_of(it.pose)],
            _ => model.spline(it.thing),
        }
    });
    Sphere::around(&Vec::from_iter(places)).filter(|bounds| bounds.radius > 0.0)
}

impl Profile {
    /// A sketch is picked in the tree, or by anything that is drawn in it.
    pub fn aim(model: &Model, target: Target) -> Option<Target> {
        feature_of(model, &target).map(|feature| Target::whole(model, feature.into()))
    }

    /// The loose end of its curves that is farthest from a place.
    pub fn far_end(&self, model: &Model, start: Point3<f64>) -> Option<Reference> {
        let Ok(Id::Feature(feature)) = model.find(self.path.as_str()) else { return None };
        let way = |end: &Thing| (model.net().pose(*end).nearest(start) - start).norm();
        let point = loose_ends(model, feature).into_iter().max_by(|a, b| way(a).total_cmp(&way(b)))?;
        Some(model.reference_to(point))
    }

    pub fn of(model: &Model, target: &Target, order: &mut Order) -> Option<Self> {
        let feature = feature_of(model, target)?;
        let sketch = model.sketch(feature)?;
        let (middle, radius) =
            bounds_of(model, feature).map_or((sketch.frame.origin, 10.0), |it| (it.center, it.radius));
        let middle = Pose::Plane(sketch.frame).nearest(middle);
        let footing = Footing::on(model, sketch.plane, order);
        Some(Self {
            path: model.reference(feature),
            normal: sketch.frame.normal,
            middle,
            size: round_step_in(model.displayed(1.0, 1).0.recip(), radius / 3.0),
            footing,
            is_afloat: is_free(model, sketch.plane),
        })
    }
}
