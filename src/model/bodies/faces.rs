//! Tells which things of the net the faces of a solid stand for.

use foldhash::HashSet;

use crate::model::Model;
use crate::model::build::{Bevel, Bevels, BoundSolid, Recipe};
use crate::model::index::{Id, SolidId};
use crate::solid::{Body, Face, HalfSpace, Part, Source, Surface};
use crate::solver::{Item, Thing};

impl Model {
    /// The paths of the faces that something names, though no solid has them any more. Their planes still stand.
    pub fn vanished(&self) -> Vec<&str> {
        let shown = || self.solids().filter(|id| !self.bindings.solids[id.0].is_used_up).map(|id| &self.bodies[id.0]);
        if shown().any(|built| built.body.is_err()) {
            return Vec::new();
        }
        let present: HashSet<&Thing> = shown().flat_map(|built| &built.handles).flatten().collect();
        let users = self.bindings.named.iter().filter(|(user, _)| {
            !matches!(user, Id::Solid(_)) && !self.is_suppressed(**user) && !self.is_absent(**user)
        });
        let users =
            users.filter(|(user, _)| !matches!(user, Id::Constraint(id) if self.index.is_idle(&self.scene, *id)));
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

    /// A part of a solid can have several planes on offer, or one that it lies in only while it is flat.
    pub(crate) fn handles_of(&self, face: &Face) -> Vec<Thing> {
        let key = |&Source { solid, part }| match part {
            Part::Image(_) => Source { solid, part: Part::Image(0) },
            _ => Source { solid, part },
        };
        let offered = face.sources.iter().filter_map(|source| self.bindings.handles.get(&key(source))).flatten();
        let fits = |thing: &Thing| match (self.net.frame(*thing), face.surface) {
            (None, _) => true,
            (Some(frame), Surface::Plane(plane)) => {
                let miss = plane.normal.dot(&frame.origin.coords) - plane.offset;
                let size = frame.origin.coords.norm().max(plane.offset.abs()).max(1.0);
                plane.normal.cross(&frame.normal).norm() < 1e-6 && miss.abs() < 1e-6 * size
            }
            (Some(_), _) => false,
        };
        let mut handles: Vec<Thing> = offered.copied().filter(fits).collect();
        handles.sort_by_key(|&thing| self.net.frame(thing).is_none());
        handles
    }

    /// All pieces of the edge between two planes, each with its faces in the order of the planes.
    pub(super) fn edges_between(&self, solid: SolidId, planes: [Thing; 2]) -> Vec<(usize, [usize; 2])> {
        let built = &self.bodies[solid.0];
        let lies_on = |faces: &[usize; 2]| (0..2).all(|side| built.handles[faces[side]].contains(&planes[side]));
        let edges = built.body.iter().flat_map(Body::edges).enumerate().filter(|_| planes[0] != planes[1]);
        let ordered = edges.filter_map(|(at, edge)| {
            Some((at, [edge.faces, [edge.faces[1], edge.faces[0]]].into_iter().find(lies_on)?))
        });
        ordered.collect()
    }

    /// How the edges of chamfers lie on the solids as they are.
    pub(in crate::model) fn survey_bevels(&self) -> Bevels {
        let mut bevels = Bevels::default();
        for id in self.solids() {
            if let BoundSolid { recipe: Recipe::Chamfer { edges, .. }, inputs: Some(of), .. } =
                &self.bindings.solids[id.0]
            {
                let surveyed =
                    edges.iter().enumerate().filter_map(|(at, &it)| Some(((id, at), self.bevel(of[0], it)?)));
                bevels.extend(surveyed.filter(|(_, bevel)| *bevel != Bevel::default()));
            }
        }
        bevels
    }

    fn bevel(&self, solid: SolidId, planes: [Thing; 2]) -> Option<Bevel> {
        let (body, &(edge, faces)) =
            (self.bodies[solid.0].body.as_ref().ok()?, self.edges_between(solid, planes).first()?);
        let outward = |face: usize| match body.faces()[face].surface {
            Surface::Plane(HalfSpace { normal, .. }) => normal,
            _ => Default::default(),
        };
        let edge = &body.edges()[edge];
        let along = body.points()[*edge.path.last()?] - body.points()[edge.path[0]];
        let looks_in =
            |side: usize| self.net.frame(planes[side]).is_some_and(|it| it.normal.dot(&outward(faces[side])) < 0.0);
        let is_valley = outward(edge.faces[0]).cross(&outward(edge.faces[1])).dot(&along) < 0.0;
        Some(Bevel { is_valley, looks_in: [0, 1].map(looks_in) })
    }
}
