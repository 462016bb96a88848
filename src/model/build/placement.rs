//! Where the drawing in a template goes, before an instance is solved: along with its arguments.
//!
//! That puts things on the sides that they were drawn on, wherever the instance is.

use nalgebra::{Isometry3, Point3, Rotation3, Similarity3, Vector3};

use super::{Bindings, Builder};
use crate::model::error::Fault;
use crate::model::index::{FeatureId, GeometryId, Id, Index};
use crate::model::scene::{Geometry, Scene};
use crate::solver::{Frame, Net, Pose};

#[derive(Clone, Copy)]
pub struct Placement(Similarity3<f64>);

impl Builder<'_> {
    pub(super) fn placement(&mut self, id: GeometryId) -> Result<Placement, Fault> {
        let (index, instance) = (self.index, maker(self.index, id.into()));
        let is_flat = is_flat(index.shape(self.scene, id));
        for instance in std::iter::successors(instance, |&inner| maker(index, inner.into())) {
            drawn_arguments(index, instance, is_flat).try_for_each(|(name, _)| self.check_given(instance, name))?;
        }
        Ok(instance.map_or(Placement(Similarity3::identity()), |it| {
            Placement::of((self.scene, index, self.bindings, self.net), it, id)
        }))
    }
}

/// The instance whose template has an item. For an instance, that is the one whose template calls it.
pub fn maker(index: &Index, id: Id) -> Option<FeatureId> {
    let id = match id {
        Id::Feature(id) if index.features[id.0].instance().is_some_and(|it| it.number.is_some()) => {
            index.entry(id).owner.into()
        }
        _ => id,
    };
    let pattern = match id {
        Id::Feature(id) => index.features[id.0].patterns.iter().rfind(|pattern| !pattern.trail.is_empty())?,
        _ => index.pattern(id)?,
    };
    index.outwards(index.scope(id)).nth(pattern.trail.len())
}

/// Those of an instance's arguments that the template has a drawing of, in a sketch or else in space.
fn drawn_arguments(index: &Index, id: FeatureId, in_sketch: bool) -> impl Iterator<Item = (&str, &Geometry)> {
    let instance = index.features[id.0].instance().into_iter();
    let drawn = instance.flat_map(|it| {
        it.aliases.iter().filter_map(|(name, _)| Some((name.as_str(), it.stencil.body.own.geometry.get(name)?)))
    });
    drawn.filter(move |(_, geometry)| geometry.fixed().is_some() && is_flat(geometry) == in_sketch)
}

fn is_flat(geometry: &Geometry) -> bool {
    matches!(geometry, Geometry::Point2 { .. } | Geometry::Line2 { .. })
}

impl Placement {
    /// That of some geometry in an instance.
    pub fn of(
        (scene, index, bindings, net): (&Scene, &Index, &Bindings, &Net),
        instance: FeatureId,
        id: GeometryId,
    ) -> Self {
        let in_sketch = is_flat(index.shape(scene, id));
        let scale = |instance: FeatureId| {
            index.features[instance.0]
                .stencil()
                .and_then(|it| it.body.home.unit.as_ref())
                .map_or(1.0, |it| it.size(&bindings.unit))
        };
        let sketch = |feature: FeatureId| index.features[feature.0].sketch;
        let motion = |instance: FeatureId| {
            let pairs = drawn_arguments(index, instance, in_sketch).filter_map(|(name, drawn)| {
                let thing = bindings.thing(index.step(instance, name, 0)?, name).ok()?;
                Some([
                    Marks::of_drawing(drawn, scale(instance))?,
                    Marks::of(if in_sketch { net.local_pose(thing) } else { net.pose(thing) })?,
                ])
            });
            best_motion(pairs.collect())
        };
        let callers = std::iter::successors(Some(instance), |&inner| maker(index, inner.into()));
        let mut callers = callers.take_while(|&outer| !in_sketch || sketch(outer) == sketch(index.entry(id).owner));
        Self(Similarity3::from_isometry(callers.find_map(motion).unwrap_or_default(), scale(instance)))
    }

    pub fn inverse(self) -> Self {
        Self(self.0.inverse())
    }

    pub fn apply(self, geometry: &Geometry) -> Geometry {
        let mut geometry = geometry.clone();
        let place =
            |at: &mut [f64]| at.copy_from_slice(&(self.0 * Point3::from(padded(at))).coords.as_slice()[..at.len()]);
        let turn = |way: &mut [f64]| way.copy_from_slice(&(self.0.isometry * padded(way)).as_slice()[..way.len()]);
        match &mut geometry {
            Geometry::Point { at, .. } => place(at),
            Geometry::Point2 { at, .. } => place(at),
            Geometry::Direction { along, .. } => turn(along),
            Geometry::Line { through, along, .. } => _ = (place(through), turn(along)),
            Geometry::Line2 { through, along, .. } => _ = (place(through), turn(along)),
            Geometry::Plane { through, normal, x_axis, .. } => {
                if self.0.isometry.rotation.angle() > 0.0 {
                    turn(x_axis.get_or_insert(Frame::level_axis(padded(normal).normalize()).into()));
                }
                place(through);
                turn(normal);
            }
            _ => {}
        }
        geometry
    }
}

fn padded(coordinates: &[f64]) -> Vector3<f64> {
    Vector3::from_fn(|axis, _| coordinates.get(axis).copied().unwrap_or(0.0))
}

/// What tells where something is. A zero vector stands for none.
#[derive(Clone, Copy)]
struct Marks {
    at: Vector3<f64>,
    main: Vector3<f64>,
    minor: Vector3<f64>,
}

impl Marks {
    fn of(pose: Pose) -> Option<Self> {
        let (at, minor) = match pose {
            Pose::Point(at) | Pose::Line { through: at, .. } | Pose::Segment { from: at, .. } => (at, Vector3::zeros()),
            Pose::Plane(frame) => (frame.origin, frame.x_axis),
            _ => return None,
        };
        Some(Self { at: at.coords, main: pose.direction().unwrap_or_default(), minor })
    }

    fn of_drawing(geometry: &Geometry, scale: f64) -> Option<Self> {
        let none = Vector3::zeros();
        let (at, main, minor) = match geometry {
            Geometry::Point { at, .. } => (padded(at), none, none),
            Geometry::Point2 { at, .. } => (padded(at), none, none),
            Geometry::Line { through, along, .. } => (padded(through), padded(along), none),
            Geometry::Line2 { through, along, .. } => (padded(through), padded(along), none),
            Geometry::Plane { through, normal, x_axis, .. } => {
                let normal = padded(normal).try_normalize(0.0)?;
                (padded(through), normal, x_axis.map_or(Frame::level_axis(normal), Vector3::from))
            }
            _ => return None,
        };
        Some(Self { at: at * scale, main, minor })
    }
}

/// The first point says where it goes. It turns by normals and lines, then by the other points, and else stays upright.
fn best_motion(mut pairs: Vec<[Marks; 2]>) -> Option<Isometry3<f64>> {
    let is_point = |pair: &&[Marks; 2]| pair[0].main == Vector3::zeros();
    pairs.sort_by_key(|pair| !is_point(&pair));
    let origins = pairs.first()?.map(|marks| marks.at);
    let ways = (pairs.iter().map(|pair| pair.map(|marks| marks.main)))
        .chain(pairs.iter().filter(is_point).map(|pair| [0, 1].map(|side| pair[side].at - origins[side])))
        .chain(pairs.iter().map(|pair| pair.map(|marks| marks.minor)))
        .chain([Vector3::z(), Vector3::x(), Vector3::y()].map(|axis| [axis; 2]));
    let mut ways = ways.filter_map(|[drawn, given]| Some([drawn.try_normalize(0.0)?, given.try_normalize(0.0)?]));
    let first = ways.next()?;
    let square = |next: [Vector3<f64>; 2], side: usize| first[side].cross(&next[side]).try_normalize(1e-6);
    let second = ways.find_map(|next| Some([square(next, 0)?, square(next, 1)?]))?;
    let [drawn, given] = [0, 1]
        .map(|side| Rotation3::from_basis_unchecked(&[first[side], second[side], first[side].cross(&second[side])]));
    let turn = given * drawn.inverse();
    Some(Isometry3::from_parts((origins[1] - turn * origins[0]).into(), turn.into()))
}
