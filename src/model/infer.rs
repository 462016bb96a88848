//! Finds the relations that a drawing suggests.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use nalgebra::{Point3, Vector3};

use super::build::Recipe;
use super::index::{FeatureId, Id};
use super::scene::{Constraint, Geometry, Reference};
use super::{Amendment, Model, Trial};
use crate::solver::{Pose, Thing};

/// How far things may be off: an angle in radians, and a share of a length.
const SLACK: f64 = 0.01;

/// A constraint that holds or nearly holds, and says something new.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// What it says.
    pub sentence: String,
    /// The geometry and faces that it is about.
    pub things: Vec<Thing>,
    /// What adds it.
    pub amendment: Amendment,
}

#[derive(Clone)]
struct Subject {
    path: Reference,
    /// As seen from the feature.
    name: String,
    pose: Pose,
    things: Vec<Thing>,
    /// An edge of a solid has no name until it is given this segment.
    segment: Option<Geometry>,
}

struct Candidate<'a> {
    stem: &'static str,
    write: fn(&[Reference]) -> Constraint,
    subjects: Vec<&'a Subject>,
}

impl Model {
    /// The tangent, symmetric, parallel, perpendicular and equal relations among the geometry and faces of a feature and those
    /// in it. None is redundant, even in part, with the model's constraints or with the others. A model with conflicts has none.
    pub fn infer(&self, feature: FeatureId) -> Vec<Inference> {
        self.infer_watched(feature, |_| ControlFlow::Continue(()))
    }

    /// Like [`Self::infer`]. `watch` hears the share of the work that is done, and can end it with what is found so far.
    pub fn infer_watched(&self, feature: FeatureId, mut watch: impl FnMut(f64) -> ControlFlow<()>) -> Vec<Inference> {
        let (subjects, datums) = (self.subjects(feature), self.datums(feature));
        let size = subjects
            .iter()
            .flat_map(|a| subjects.first().map(|b| (middle(a.pose) - middle(b.pose)).norm()))
            .fold(0.0, f64::max);
        let candidates =
            [tangents(&subjects, size), symmetries(&subjects, &datums, size), alignments(&subjects, &datums)];
        let candidates = Vec::from_iter(candidates.into_iter().flatten().chain(equalities(&subjects)));
        let (mut all, mut found) = (Amendment::new("Infer constraints"), Vec::new());
        let Some(mut before) = self.conflicts.is_empty().then(|| self.try_out(&all).ok()).flatten() else {
            return found;
        };
        for (at, candidate) in candidates.iter().enumerate() {
            if watch(at as f64 / candidates.len() as f64).is_break() {
                break;
            }
            let (inference, mut tried) = (self.inference(feature, candidate, &all), all.clone());
            let is_new = |after: &Trial| {
                after.freedoms < before.freedoms && after.redundancies <= before.redundancies && after.conflicts == 0
            };
            if let Some(after) = self.try_out_nearby(tried.append(inference.amendment.clone())).filter(is_new) {
                (all, before) = (tried, after);
                found.push(inference);
            }
        }
        found
    }

    fn inference(&self, feature: FeatureId, candidate: &Candidate, earlier: &Amendment) -> Inference {
        let Candidate { stem, write, subjects } = candidate;
        let paths = (1..).map(|number| self.reference(feature).join(&format!("{stem}{number}")));
        let mut free =
            paths.filter(|it| !self.is_taken(feature, it.split().1) && earlier.entries().all(|(path, _)| path != it));
        let mut amendment = Amendment::new("Infer constraints");
        for subject in subjects {
            subject.segment.iter().for_each(|segment| _ = amendment.put(&subject.path, segment.clone()));
        }
        let constraint = write(&Vec::from_iter(subjects.iter().map(|it| it.path.clone())));
        amendment.put(&free.next().expect("only so many names are taken"), constraint);
        let sentence = write(&Vec::from_iter(subjects.iter().map(|it| it.name.as_str().into()))).to_string();
        Inference { sentence, things: subjects.iter().flat_map(|it| it.things.clone()).collect(), amendment }
    }

    fn subject(&self, feature: FeatureId, thing: Thing) -> Subject {
        let path = self.reference_to(thing);
        let name = self.index.shortest(feature, &path).to_string();
        Subject { path, name, pose: self.net.pose(thing), things: vec![thing], segment: None }
    }

    fn subjects(&self, feature: FeatureId) -> Vec<Subject> {
        let (mut things, mut edges) = (indexmap::IndexSet::new(), BTreeSet::new());
        for id in self.index.with_contents(feature.into()).filter(|&id| !self.is_suppressed(id)) {
            match id {
                Id::Geometry(id)
                    if !matches!(self.index.shape(&self.scene, id), Geometry::Edge(..) | Geometry::Corner(..)) =>
                {
                    things.insert(self.bindings.things[id.0]);
                }
                Id::Solid(id) => match &self.bindings.solids[id.0].recipe {
                    Recipe::Polyhedron(planes) => things.extend(planes.iter().map(|plane| plane.0)),
                    Recipe::Faceted { corners, facets, planes } => {
                        things.extend(planes);
                        let rims = facets.iter().flatten();
                        let sides = rims.flat_map(|rim| rim.iter().zip(rim.iter().cycle().skip(1)));
                        edges.extend(
                            sides.map(|(&from, &to)| [corners[from], corners[to]]).filter(|[from, to]| from < to),
                        );
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        let edge = |ends: [Thing; 2]| {
            let [from, to] = ends.map(|end| self.subject(feature, end));
            let name = format!("{}_{}", from.path.split().1, to.path.split().1);
            (!self.is_taken(feature, &name)).then(|| Subject {
                path: self.reference(feature).join(&name),
                name,
                pose: Pose::Segment { from: middle(from.pose), to: middle(to.pose) },
                things: ends.to_vec(),
                segment: Some(Geometry::Segment { from: from.path, to: to.path, construction: true }),
            })
        };
        things.into_iter().map(|thing| self.subject(feature, thing)).chain(edges.into_iter().filter_map(edge)).collect()
    }

    /// The built-in axes or planes.
    fn datums(&self, feature: FeatureId) -> Vec<Subject> {
        let things = self.sketch(feature).map_or(vec![Thing::XY, Thing::YZ, Thing::ZX], |sketch| sketch.axes.to_vec());
        things.into_iter().map(|thing| self.subject(feature, thing)).collect()
    }
}

fn middle(pose: Pose) -> Point3<f64> {
    match pose {
        Pose::Segment { from, to } => nalgebra::center(&from, &to),
        Pose::Plane(frame) => frame.origin,
        _ => pose.nearest(Point3::origin()),
    }
}

fn is_plane(subject: &Subject) -> bool {
    matches!(subject.pose, Pose::Plane(_))
}

fn way(subject: &Subject) -> Option<Vector3<f64>> {
    let is_flat = matches!(subject.pose, Pose::Plane(_) | Pose::Line { .. } | Pose::Segment { .. });
    subject.pose.direction().filter(|_| is_flat && subject.segment.is_none())
}

fn pairs<T>(all: &[T]) -> impl Iterator<Item = (&T, &T)> {
    all.iter().enumerate().flat_map(move |(at, first)| all[at + 1..].iter().map(move |second| (first, second)))
}

/// Arcs and what goes on smoothly from their ends.
fn tangents(subjects: &[Subject], size: f64) -> Vec<Candidate<'_>> {
    let ends = |subject: &Subject| match subject.pose {
        Pose::Segment { from, to } => vec![(from, (from - to).normalize()), (to, (to - from).normalize())],
        Pose::Arc { center, normal, from, to } => {
            vec![(from, (from - center).cross(&normal).normalize()), (to, normal.cross(&(to - center)).normalize())]
        }
        _ => Vec::new(),
    };
    let is_smooth = |(a, b): &(&Subject, &Subject)| {
        let goes_on = |(at, way): (Point3<f64>, Vector3<f64>)| {
            ends(b).iter().any(|other| (other.0 - at).norm() <= 1e-9 * size && (other.1 + way).norm() <= SLACK)
        };
        [a, b].iter().any(|it| matches!(it.pose, Pose::Arc { .. })) && ends(a).into_iter().any(goes_on)
    };
    let write = |paths: &[Reference]| Constraint::Tangent(paths[0].clone(), paths[1].clone());
    pairs(subjects).filter(is_smooth).map(|(a, b)| Candidate { stem: "tangent", write, subjects: vec![a, b] }).collect()
}

/// Planes first, since that says most with the fewest constraints.
fn symmetries<'a>(subjects: &'a [Subject], datums: &'a [Subject], size: f64) -> Vec<Candidate<'a>> {
    let is_loose_mirror = |it: &&Subject| matches!(it.pose, Pose::Plane(_) | Pose::Line { .. });
    let mut found = Vec::new();
    for mirror in datums.iter().chain(subjects.iter().filter(is_loose_mirror)) {
        let image = |place: Point3<f64>| place + (mirror.pose.nearest(place) - place) * 2.0;
        let is_near = |a: Point3<f64>, b: Point3<f64>| (a - b).norm() <= SLACK * size;
        let are_images = |(a, b): &(&Subject, &Subject)| match (a.pose, b.pose) {
            (Pose::Point(a), Pose::Point(b)) => is_near(image(a), b) && !is_near(a, b),
            (Pose::Plane(frame), Pose::Plane(other))
                if is_plane(mirror) && ![a, b].iter().any(|it| it.path == mirror.path) =>
            {
                let (place, normal) = (image(frame.origin), image(frame.origin + frame.normal) - image(frame.origin));
                let is_same = frame.normal.cross(&other.normal).norm() <= SLACK
                    && is_near(b.pose.nearest(frame.origin), frame.origin);
                normal.cross(&other.normal).norm() <= SLACK && is_near(b.pose.nearest(place), place) && !is_same
            }
            _ => false,
        };
        let write = |paths: &[Reference]| Constraint::Symmetric(paths[0].clone(), paths[1].clone(), paths[2].clone());
        found.extend(pairs(subjects).filter(are_images).map(|(a, b)| Candidate {
            stem: "symmetric",
            write,
            subjects: vec![a, b, mirror],
        }));
    }
    found.sort_by_key(|candidate| !is_plane(candidate.subjects[0]));
    found
}

/// Each thing is parallel to the first of its direction, and those are square to each other.
fn alignments<'a>(subjects: &'a [Subject], datums: &'a [Subject]) -> Vec<Candidate<'a>> {
    let (mut leaders, mut found): (Vec<&Subject>, _) = (datums.iter().collect(), Vec::new());
    let ways = |a: &Subject, b: &Subject| way(a).zip(way(b));
    for subject in subjects.iter().filter(|it| way(it).is_some()) {
        let is_along = |it: &&&Subject| {
            is_plane(it) == is_plane(subject) && ways(it, subject).is_some_and(|(a, b)| a.cross(&b).norm() <= SLACK)
        };
        let Some(&leader) = leaders.iter().find(is_along) else {
            leaders.push(subject);
            continue;
        };
        let (stem, write): (_, fn(&[Reference]) -> Constraint) = match leader.name.as_str() {
            "x_axis" | "xy" => ("straight", |paths| Constraint::Horizontal(paths[0].clone())),
            "y_axis" => ("straight", |paths| Constraint::Vertical(paths[0].clone())),
            _ => ("parallel", |paths| Constraint::Parallel(paths[0].clone(), paths[1].clone())),
        };
        found.push(Candidate { stem, write, subjects: vec![subject, leader] });
    }
    for (&a, &b) in pairs(&leaders).filter(|(_, b)| !datums.iter().any(|datum| datum.path == b.path)) {
        let Some((first, second)) = ways(a, b) else { continue };
        let miss = if is_plane(a) == is_plane(b) { first.dot(&second).abs() } else { first.cross(&second).norm() };
        let write = |paths: &[Reference]| Constraint::Perpendicular(paths[0].clone(), paths[1].clone());
        found.extend((miss <= SLACK).then(|| Candidate { stem: "square", write, subjects: vec![b, a] }));
    }
    found
}

/// Each is equal to the first of its size.
fn equalities(subjects: &[Subject]) -> Vec<Candidate<'_>> {
    let size = |subject: &Subject| match subject.pose {
        Pose::Segment { from, to } => Some((true, (to - from).norm())),
        Pose::Arc { center, from, .. } => Some((false, (from - center).norm())),
        Pose::Circle { radius, .. } | Pose::Sphere { radius, .. } | Pose::Cylinder { radius, .. } => {
            Some((false, radius))
        }
        _ => None,
    };
    let equality = |(at, subject): (usize, _)| {
        let (is_length, own) = size(subject)?;
        let is_equal =
            |other: &&Subject| size(other).is_some_and(|it| it.0 == is_length && (it.1 - own).abs() <= SLACK * own);
        let write: fn(&[Reference]) -> Constraint = match is_length {
            true => |paths| Constraint::EqualLength(paths[0].clone(), paths[1].clone()),
            false => |paths| Constraint::EqualRadius(paths[0].clone(), paths[1].clone()),
        };
        Some(Candidate { stem: "equal", write, subjects: vec![subject, subjects[..at].iter().find(is_equal)?] })
    };
    subjects.iter().enumerate().filter_map(equality).collect()
}
