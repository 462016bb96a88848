//! Makes the vertices, seams and patches of one connected boundary.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use indexmap::IndexMap;
use nalgebra::{Point3, Vector3};

use super::carrier::settle;
use super::course::Meeting;
use super::{Carrier, Leg, Patch, Seam, Shell};
use crate::solid::extent::Extent;
use crate::solid::triangle::{area_vector, unit_normal};
use crate::solid::{Body, Edge, Error, Face, HalfSpace, Part, Source, Surface};

/// How far a facet may be from its surface, as a share of the radius.
const SAG: f64 = 2e-3;

/// The cosine of the angle beyond which an edge is two.
const KINK: f64 = 0.75;

impl Shell {
    pub(super) fn of(body: &Body) -> Result<Self, Error> {
        let tolerance = 50.0 * Extent::of(body.points()).tolerance();
        let carriers = Vec::from_iter(body.faces().iter().map(|face| Carrier::of(face.surface, tolerance)));
        let is_off = |&(face, corners): &(usize, [usize; 3])| {
            let is_near = |carrier: Carrier, at| carrier.holds(at, SAG * carrier.girth(at) + tolerance);
            !carriers[face]
                .is_some_and(|it| it.axis().is_none() || corners.iter().all(|&at| is_near(it, body.points()[at])))
        };
        let mut faceted = BTreeSet::from_iter(body.triangles().filter(is_off).map(|(face, _)| face));
        loop {
            let mixed = with_facets(body, &faceted)?;
            let mut draft = Draft::new(&mixed, tolerance).ok_or(Error::Broken)?;
            let seams = draft.seams();
            if draft.misfits.is_empty() {
                return Ok(Self { faceted: faceted.len(), ..draft.finish(seams) });
            }
            // Planes never fail, so this comes to an end.
            let sources = draft.misfits.iter().flat_map(|&face| &mixed.faces()[face].sources);
            faceted.extend(sources.map(|source| source.solid));
        }
    }
}

/// The same mesh, with some faces broken up into flat ones. Sources count the faces of the original.
fn with_facets(body: &Body, faceted: &BTreeSet<usize>) -> Result<Body, Error> {
    let patch = |face: usize, surface| Face { sources: vec![Source { solid: face, part: Part::Top }], surface };
    let mut patches = Vec::from_iter(body.faces().iter().enumerate().map(|(at, face)| patch(at, face.surface)));
    let mut triangles = Vec::from_iter(body.triangles());
    for (face, corners) in triangles.iter_mut().filter(|(face, _)| faceted.contains(face)) {
        let plane = HalfSpace::through(body.points()[corners[0]], unit_normal(body.points(), *corners));
        patches.push(patch(*face, Surface::Plane(plane)));
        *face = patches.len() - 1;
    }
    Body::from_patches(body.points(), triangles, &patches)
}

struct Draft<'a> {
    body: &'a Body,
    carriers: Vec<Carrier>,
    tolerance: f64,
    /// By the point of the mesh.
    vertices: IndexMap<usize, Point3<f64>>,
    /// The round faces whose vertices or seams were not found.
    misfits: BTreeSet<usize>,
}

impl<'a> Draft<'a> {
    fn new(body: &'a Body, tolerance: f64) -> Option<Self> {
        let carriers = body.faces().iter().map(|face| Carrier::of(face.surface, tolerance)).collect::<Option<_>>()?;
        Some(Self { body, carriers, tolerance, vertices: IndexMap::new(), misfits: BTreeSet::new() })
    }

    fn blame(&mut self, faces: impl IntoIterator<Item = usize>) {
        self.misfits.extend(faces.into_iter().filter(|&face| self.carriers[face].axis().is_some()));
    }

    /// Each with the faces on its left and right.
    fn seams(&mut self) -> Vec<(Seam, [usize; 2])> {
        let points = self.body.points();
        let stretches = Vec::from_iter(self.body.edges().iter().flat_map(|edge| smooth_stretches(edge, points)));
        let mut meetings = IndexMap::<usize, BTreeSet<usize>>::new();
        for Edge { path, faces } in &stretches {
            [path[0], path[path.len() - 1]].into_iter().for_each(|end| meetings.entry(end).or_default().extend(faces));
        }
        for (point, faces) in meetings {
            let carriers = Vec::from_iter(faces.iter().map(|&face| self.carriers[face]));
            let settled = settle(points[point], &carriers, self.tolerance);
            self.blame(faces.into_iter().filter(|_| settled.is_none()));
            self.vertices.insert(point, settled.unwrap_or(points[point]));
        }
        let seams = stretches.iter().filter_map(|edge| {
            let seam = self.seam(edge);
            self.blame(edge.faces.into_iter().filter(|_| seam.is_none()));
            Some((seam?, edge.faces))
        });
        seams.collect()
    }

    fn seam(&mut self, Edge { path, faces }: &Edge) -> Option<Seam> {
        let (last, points) = (path.len() - 1, self.body.points());
        let mut places = Vec::from_iter(path.iter().map(|&point| points[point]));
        let was = places[last] - places[0];
        let ends = [self.vertices.get_index_of(&path[0])?, self.vertices.get_index_of(&path[last])?];
        (places[0], places[last]) = (self.vertices[ends[0]], self.vertices[ends[1]]);
        // A short edge that vanishes or turns over exists only between the facets.
        let is = places[last] - places[0];
        if last == 1 && is != was && is.dot(&was) <= 10.0 * self.tolerance * was.norm() {
            for end in [path[0], path[last]] {
                let meeting = self.body.corners().iter().filter(|corner| corner.at == points[end]);
                self.blame(meeting.flat_map(|corner| corner.faces.clone()));
            }
            return None;
        }
        let meeting = Meeting { carriers: faces.map(|face| self.carriers[face]), tolerance: self.tolerance };
        Some(Seam { ends, course: meeting.course(&places)? })
    }

    fn finish(mut self, seams: Vec<(Seam, [usize; 2])>) -> Shell {
        let (body, count) = (self.body, self.carriers.len());
        let (mut legs, mut outlooks, mut tips) = (vec![Vec::new(); count], vec![0.0; count], vec![None; count]);
        for (seam, (_, [left, right])) in seams.iter().enumerate() {
            legs[*left].push(Leg { seam, is_forward: true });
            legs[*right].push(Leg { seam, is_forward: false });
        }
        let mut middles = vec![Vec::new(); count];
        for (face, corners) in body.triangles() {
            let (carrier, [a, b, c]) = (self.carriers[face], corners.map(|point| body.points()[point]));
            let middle = a + ((b - a) + (c - a)) / 3.0;
            middles[face].push(middle);
            outlooks[face] += carrier.gauge(middle).1.dot(&area_vector(body.points(), corners));
            let is_tip = |point: &usize| match (carrier, carrier.axis()) {
                (Carrier::Torus { ring, .. }, _) if ring > 0.0 || !legs[face].is_empty() => legs[face].is_empty(),
                (_, Some((through, axis))) => {
                    (body.points()[*point] - through).cross(&axis).norm() <= self.tolerance
                        && !self.vertices.contains_key(point)
                }
                (_, None) => false,
            };
            tips[face] = tips[face].or_else(|| corners.into_iter().find(is_tip));
        }
        let seams = Vec::from_iter(seams.into_iter().map(|(seam, _)| seam));
        let patch = |face: usize| {
            let (carrier, mut loops) = (self.carriers[face], loops(&legs[face], &seams));
            if let Carrier::Plane(HalfSpace { normal, .. }) = carrier {
                let area = |legs: &Vec<Leg>| area_of(legs, &seams, &self.vertices, normal);
                loops.sort_by(|a, b| area(b).total_cmp(&area(a)));
            }
            let tip = tips[face].map(|point| self.vertices.insert_full(point, body.points()[point]).0);
            Patch { carrier, looks_out: outlooks[face] >= 0.0, loops, tip, opening: carrier.opening(&middles[face]) }
        };
        let patches = (0..count).map(patch).collect();
        Shell { vertices: self.vertices.into_values().collect(), seams, patches, faceted: 0, tolerance: self.tolerance }
    }
}

/// An edge without the points that crowd each other, and split where it has kinks.
fn smooth_stretches(&Edge { ref path, faces }: &Edge, points: &[Point3<f64>]) -> Vec<Edge> {
    let (end, step) = (path[path.len() - 1], |from: usize, to: usize| points[to] - points[from]);
    let least = path.windows(2).map(|pair| step(pair[0], pair[1]).norm()).fold(0.0, f64::max) / 4.0;
    let mut kept = vec![path[0]];
    for &point in &path[1..path.len() - 1] {
        if step(kept[kept.len() - 1], point).norm().min(step(point, end).norm()) >= least {
            kept.push(point);
        }
    }
    kept.push(end);
    let is_kink = |&at: &usize| step(kept[at - 1], kept[at]).angle(&step(kept[at], kept[at + 1])).cos() < KINK;
    let stops = Vec::from_iter([0].into_iter().chain((1..kept.len() - 1).filter(is_kink)).chain([kept.len() - 1]));
    stops.windows(2).map(|pair| Edge { path: kept[pair[0]..=pair[1]].to_vec(), faces }).collect()
}

/// Joins legs into loops that pass no vertex twice.
fn loops(legs: &[Leg], seams: &[Seam]) -> Vec<Vec<Leg>> {
    let end = |leg: Leg, is_last: bool| seams[leg.seam].ends[usize::from(leg.is_forward == is_last)];
    let mut exits = BTreeMap::<usize, Vec<Leg>>::new();
    legs.iter().for_each(|&leg| exits.entry(end(leg, false)).or_default().push(leg));
    let (mut loops, mut path, mut passed) = (Vec::new(), Vec::new(), HashMap::default());
    for mut vertex in Vec::from_iter(exits.keys().copied()) {
        while let Some(leg) = exits.get_mut(&vertex).and_then(Vec::pop) {
            passed.insert(vertex, path.len());
            path.push(leg);
            vertex = end(leg, true);
            if let Some(&start) = passed.get(&vertex) {
                let closed = path.split_off(start);
                closed.iter().for_each(|&leg| _ = passed.remove(&end(leg, false)));
                loops.push(closed);
            }
        }
    }
    loops
}

/// Twice the area that a flat loop runs counter-clockwise about, which is negative for a hole.
fn area_of(legs: &[Leg], seams: &[Seam], vertices: &IndexMap<usize, Point3<f64>>, normal: Vector3<f64>) -> f64 {
    let anchor = vertices[seams[legs[0].seam].ends[0]];
    let swept = |leg: &Leg| {
        let Seam { ends, course } = &seams[leg.seam];
        let [from, to] = ends.map(|end| vertices[end]);
        let swept = (from - anchor).cross(&(to - anchor)) + course.bulge([from, to]);
        if leg.is_forward { swept } else { -swept }
    };
    legs.iter().map(swept).sum::<Vector3<f64>>().dot(&normal)
}
