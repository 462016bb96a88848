//! Builds the solids, and again only those whose inputs have moved.

use std::collections::HashSet;

use nalgebra::{Isometry3, Point2, Point3, Rotation3};

use super::Model;
use super::build::{Bindings, BoundProfile, Recipe};
use super::index::{Id, SolidId};
use super::words::listed;
use crate::solid::{self, Body, Curve, Error, HalfSpace, Profile};
use crate::solver::{Frame, Item, Net, Pose, Thing};

/// All that a solid's shape depends on.
#[derive(Clone, Debug, Default, PartialEq)]
struct Inputs {
    poses: Vec<Pose>,
    numbers: Vec<f64>,
    /// The versions of its operands.
    operands: Vec<u64>,
}

#[derive(Clone, Debug)]
pub struct Built {
    inputs: Option<Inputs>,
    /// Its shape, or in words why it has none.
    pub body: Result<Body, String>,
    /// The model's version when it was built.
    pub version: u64,
}

impl Model {
    pub(super) fn refresh_bodies(&mut self) {
        self.bodies.resize(self.bindings.solids.len(), Built { inputs: None, body: Err(String::new()), version: 0 });
        for &id in &self.bindings.solid_order {
            let inputs = Some(self.inputs(&self.bindings.solids[id.0].recipe));
            if inputs != self.bodies[id.0].inputs {
                self.bodies[id.0] = Built { inputs, body: self.body(id), version: self.version };
            }
        }
    }

    /// The paths of the faces that something names, though no solid has them any more. Their planes still stand.
    pub fn vanished(&self) -> Vec<&str> {
        let shown = self.solids().map(|id| self.solid(id)).filter(|solid| !solid.is_used_up);
        let Ok(bodies) = shown.map(|solid| solid.body).collect::<Result<Vec<_>, _>>() else { return Vec::new() };
        let sources = bodies.into_iter().flat_map(Body::faces).flat_map(|face| &face.sources);
        let present: HashSet<&Thing> = sources.filter_map(|source| self.bindings.handles.get(source)).collect();
        let users = self.bindings.named.iter().filter(|(user, _)| !matches!(user, Id::Solid(_)));
        let named = users
            .flat_map(|(_, items)| items)
            .filter_map(|item| if let Item::Thing(thing) = item { Some(thing) } else { None });
        let mut names: Vec<&str> = named
            .filter(|thing| !present.contains(thing))
            .filter_map(|thing| Some(self.bindings.face_names.get(thing)?.as_str()))
            .collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    fn inputs(&self, recipe: &Recipe) -> Inputs {
        let (things, scalars) = match *recipe {
            Recipe::Polyhedron(ref planes) => (planes.iter().map(|plane| plane.0).collect(), vec![]),
            Recipe::Cylinder { ends, radius } => (ends.to_vec(), vec![radius]),
            Recipe::Extrude { ends, draft, .. } => (ends.to_vec(), Vec::from_iter(draft)),
            Recipe::Mirror { plane, .. } => (vec![plane], vec![]),
            Recipe::Revolve { axis, angle, .. } => (vec![axis], vec![angle]),
            Recipe::Chamfer { width, .. } => (vec![], vec![width]),
            Recipe::Loft(_) | Recipe::Sweep(_) | Recipe::Union(_) | Recipe::Intersection(_) | Recipe::Difference(_) => {
                (vec![], vec![])
            }
        };
        let curves =
            recipe.profiles().iter().flat_map(|it| it.curves.iter().map(|curve| self.bindings.things[curve.0]));
        Inputs {
            poses: things.into_iter().chain(curves).map(|thing| self.net.pose(thing)).collect(),
            numbers: scalars.into_iter().map(|scalar| self.net.value(scalar)).collect(),
            operands: recipe.operands().iter().map(|operand| self.bodies[operand.0].version).collect(),
        }
    }

    fn body(&self, id: SolidId) -> Result<Body, String> {
        let (recipe, net) = (&self.bindings.solids[id.0].recipe, &self.net);
        let operand = |&other: &SolidId| {
            self.bodies[other.0]
                .body
                .as_ref()
                .map_err(|_| format!("it is made from {}, which is broken", self.path(other)))
        };
        let operands: Vec<&Body> = recipe.operands().iter().map(operand).collect::<Result<_, _>>()?;
        let profiles: Vec<Profile> =
            recipe.profiles().iter().map(|profile| drawn(profile, &self.bindings, net)).collect();
        let body = match *recipe {
            Recipe::Polyhedron(ref planes) => solid::polyhedron(
                id.0,
                &planes.iter().map(|&(plane, is_turned)| behind(frame(net, plane), is_turned)).collect::<Vec<_>>(),
            ),
            Recipe::Cylinder { ends: [bottom, top], radius } => {
                let (top, curves) =
                    (frame(net, top), vec![Curve::Circle { center: Point2::origin(), radius: net.value(radius) }]);
                solid::extrude(
                    id.0,
                    &Profile { placement: placement(top), curves },
                    top.to_local(frame(net, bottom).origin).z,
                    0.0,
                )
            }
            Recipe::Extrude { ref profile, ends, draft } => {
                let [from, to] = ends.map(|end| frame(net, profile.plane).to_local(frame(net, end).origin).z);
                match draft {
                    Some(draft) => solid::taper(id.0, &profiles[0], from, to, net.value(draft)),
                    None => solid::extrude_to(id.0, &profiles[0], from, behind(frame(net, ends[1]), false)),
                }
            }
            Recipe::Loft(_) => solid::loft(id.0, &profiles),
            Recipe::Sweep(_) => solid::sweep(id.0, &profiles[0], &profiles[1]),
            Recipe::Mirror { plane, .. } => solid::mirror(id.0, operands[0], behind(frame(net, plane), false)),
            Recipe::Revolve { axis, angle, .. } => {
                let (axis, near) = (net.pose(axis), profiles[0].placement * Point3::origin());
                solid::revolve(
                    id.0,
                    &profiles[0],
                    axis.nearest(near),
                    axis.direction().unwrap_or_default(),
                    net.value(angle),
                )
            }
            Recipe::Chamfer { ref edges, width, .. } => {
                let edges: Vec<Vec<usize>> =
                    edges.iter().map(|&planes| self.edges_between(operands[0], planes)).collect::<Result<_, _>>()?;
                solid::chamfer(id.0, operands[0], &edges.concat(), net.value(width))
            }
            Recipe::Union(_) => solid::union(&operands),
            Recipe::Intersection(_) => solid::intersection(&operands),
            Recipe::Difference(_) => solid::difference(operands[0], &operands[1..]),
        };
        body.map_err(|error| self.explain(&error, recipe.profiles()))
    }

    /// All pieces of the edge between two planes, of which there must be one.
    fn edges_between(&self, body: &Body, planes: [Thing; 2]) -> Result<Vec<usize>, String> {
        let lies_on = |face: usize, plane: &Thing| {
            body.faces()[face].sources.iter().any(|it| self.bindings.handles.get(it) == Some(plane))
        };
        let is_between =
            |&at: &usize| planes.iter().all(|plane| body.edges()[at].faces.iter().any(|&face| lies_on(face, plane)));
        let edges: Vec<usize> = (0..body.edges().len()).filter(is_between).filter(|_| planes[0] != planes[1]).collect();
        Some(edges)
            .filter(|edges| !edges.is_empty())
            .ok_or_else(|| format!("there is no edge between {}", self.names_of(&planes)))
    }

    /// Adds the names of the curves and points that an error is about.
    fn explain(&self, error: &Error, profiles: &[BoundProfile]) -> String {
        let curve = |at: usize| profiles[0].curves[at];
        let end = |at: usize, place: Point2<f64>| {
            let points =
                self.operands(curve(at)).filter_map(|id| if let Id::Geometry(id) = id { Some(id) } else { None });
            let miss =
                |&id: &_| (self.net.local_pose(self.geometry(id).thing).nearest(Point3::origin()).xy() - place).norm();
            points.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(curve(at))
        };
        let feature = |at: usize| Id::from(profiles[at].feature);
        let ids: Vec<Id> = match *error {
            Error::Open { curve, at } | Error::Branching { curve, at } => vec![end(curve, at).into()],
            Error::Crossing { curves, .. } => curves.map(|at| curve(at).into()).to_vec(),
            Error::AcrossAxis { curve: at } | Error::TooMuchDraft { curve: at } => vec![curve(at).into()],
            Error::TightBend { curve } | Error::RunsIntoItself { curve } => {
                Vec::from_iter(profiles.last().map(|path| path.curves[curve].into()))
            }
            Error::InProfile { profile, ref cause } => return self.explain(cause, &profiles[profile..=profile]),
            Error::NoContour | Error::SeveralContours | Error::NotOnePath => {
                Vec::from_iter(profiles.last().map(|it| it.feature.into()))
            }
            Error::ProfilesMeet { profiles } | Error::Tangled { profiles } => profiles.map(feature).to_vec(),
            Error::TurnsBack { profile } => vec![feature(profile)],
            _ => Vec::new(),
        };
        let names = listed(ids.into_iter().map(|id| self.path(id)));
        if names.is_empty() { error.to_string() } else { format!("{error}: see {names}") }
    }
}

/// A profile as it is drawn now.
pub fn drawn(profile: &BoundProfile, bindings: &Bindings, net: &Net) -> Profile {
    let curves = profile.curves.iter().filter_map(|curve| match net.local_pose(bindings.things[curve.0]) {
        Pose::Segment { from, to } => Some(Curve::Segment { from: from.xy(), to: to.xy() }),
        Pose::Arc { center, from, to, .. } => Some(Curve::Arc { center: center.xy(), from: from.xy(), to: to.xy() }),
        Pose::Circle { center, radius, .. } => Some(Curve::Circle { center: center.xy(), radius }),
        _ => None,
    });
    Profile { placement: placement(frame(net, profile.plane)), curves: curves.collect() }
}

fn frame(net: &Net, plane: Thing) -> Frame {
    net.frame(plane).expect("a recipe's planes were checked when it was made")
}

fn placement(frame: Frame) -> Isometry3<f64> {
    let axes = [frame.x_axis, frame.normal.cross(&frame.x_axis), frame.normal];
    Isometry3::from_parts(frame.origin.into(), Rotation3::from_basis_unchecked(&axes).into())
}

fn behind(frame: Frame, is_turned: bool) -> HalfSpace {
    let normal = if is_turned { -frame.normal } else { frame.normal };
    HalfSpace { normal, offset: normal.dot(&frame.origin.coords) }
}
