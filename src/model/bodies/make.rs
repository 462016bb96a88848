//! Builds one solid from what is in the net.

use nalgebra::{Point2, Point3};

use crate::model::Model;
use crate::model::build::{BoundLattice, BoundProfile, Outline, Recipe, placement};
use crate::model::index::{Id, SolidId};
use crate::model::words::listed;
use crate::solid::{self, Body, Curve, Error, HalfSpace, Lattice, Profile};
use crate::solver::{Frame, Net, Thing};

impl Model {
    pub(super) fn body(&self, id: SolidId) -> Result<Body, String> {
        let (recipe, net) = (&self.bindings.solids[id.0].recipe, &self.net);
        let Some(inputs) = &self.bindings.solids[id.0].inputs else { return Ok(Body::default()) };
        let operand = |&other: &SolidId| {
            self.bodies[other.0]
                .body
                .as_ref()
                .map_err(|_| format!("it is made from {}, which is broken", self.path(other)))
        };
        let operands: Vec<&Body> = inputs.iter().map(operand).collect::<Result<_, _>>()?;
        let outlines: Vec<Outline> = recipe.profiles().iter().map(|it| Outline::of(it, &self.bindings, net)).collect();
        let profiles: Vec<Profile> = outlines.iter().map(|outline| outline.profile.clone()).collect();
        let body = match *recipe {
            Recipe::Polyhedron(ref planes) => solid::polyhedron(
                id.0,
                &planes.iter().map(|&(plane, is_turned)| behind(frame(net, plane), is_turned)).collect::<Vec<_>>(),
            ),
            Recipe::Faceted { ref corners, ref facets, ref planes } => {
                let places = Vec::from_iter(corners.iter().filter_map(|&corner| net.position(corner)));
                return solid::faceted(id.0, &places, facets).map_err(|error| match error {
                    Error::Unpaired { corners: ends } => {
                        format!("{error}: see {}", self.names_of(&ends.map(|end| corners[end])))
                    }
                    Error::Folded { facet } => format!("{error}: see {}", self.name_of(planes[facet])),
                    _ => error.to_string(),
                });
            }
            Recipe::Mesh { unit, .. } if net.value(unit) <= 0.0 => Err(Error::NoThickness),
            Recipe::Mesh { on, unit, ref points, ref triangles } => {
                let (frame, unit) = (frame(net, on), net.value(unit));
                let places = Vec::from_iter(points.0.iter().map(|&at| frame.to_world(Point3::from(at) * unit)));
                return solid::reference_body(id.0, &places, &triangles.0)
                    .map_err(|_| "its triangles do not close up, or name a point that it does not have".into());
            }
            Recipe::Cut { plane: (plane, is_turned), .. } => {
                solid::cut(id.0, operands[0], behind(frame(net, plane), is_turned))
            }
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
            Recipe::Skin(ref bound) => lattice(net, bound).and_then(|lattice| solid::smooth_skin(id.0, &lattice)),
            Recipe::Panel { lattice: ref bound, corners, sizes: [margin, thickness] } => lattice(net, bound)
                .and_then(|lattice| solid::panel(id.0, &lattice, corners, net.value(margin), net.value(thickness))),
            Recipe::Sweep(_) => solid::sweep(id.0, &profiles[0], &profiles[1]),
            Recipe::Mirror { plane, .. } => solid::mirror(id.0, operands[0], behind(frame(net, plane), false)),
            Recipe::Copy { planes, .. } => {
                let [from, to] = planes.map(|plane| placement(frame(net, plane)));
                Ok(operands[0].moved(id.0, &(to * from.inverse())))
            }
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
                let mut pieces = Vec::new();
                for &planes in edges {
                    let found = Some(self.edges_between(inputs[0], planes)).filter(|found| !found.is_empty());
                    let found = found.ok_or_else(|| format!("there is no edge between {}", self.names_of(&planes)))?;
                    pieces.extend(found.into_iter().map(|(edge, _)| edge));
                }
                solid::chamfer(id.0, operands[0], &pieces, net.value(width))
            }
            Recipe::Union(_) => solid::union(&operands),
            Recipe::Intersection(_) => solid::intersection(&operands),
            Recipe::Difference(_) => solid::difference(operands[0], &operands[1..]),
        };
        let has_splines = outlines.iter().skip(1).any(Outline::has_splines);
        let smoothed = |body: Body| match outlines.first() {
            Some(first) if has_splines => body.smoothed(id.0, |piece| Some(first.whole(piece))),
            Some(first) if first.has_splines() => body.smoothed(id.0, |piece| first.splines[piece]),
            _ => Ok(body),
        };
        body.and_then(smoothed).map_err(|error| self.explain(&error, recipe.profiles(), &outlines))
    }

    /// Adds the names of the curves and points that an error is about.
    fn explain(&self, error: &Error, profiles: &[BoundProfile], outlines: &[Outline]) -> String {
        let curve = |at: usize| profiles[0].curves[outlines[0].whole(at)];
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
            Error::TightBend { curve } | Error::RunsIntoItself { curve } => Vec::from_iter(
                profiles.last().zip(outlines.last()).map(|(path, it)| path.curves[it.whole(curve)].into()),
            ),
            Error::InProfile { profile, ref cause } => {
                return self.explain(cause, &profiles[profile..=profile], &outlines[profile..=profile]);
            }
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

fn frame(net: &Net, plane: Thing) -> Frame {
    net.frame(plane).expect("a recipe's planes were checked when it was made")
}

fn lattice(net: &Net, BoundLattice { sections, mirror }: &BoundLattice) -> Result<Lattice, Error> {
    let places = |section: &Vec<Thing>| section.iter().filter_map(|&point| net.position(point)).collect();
    Lattice::new(&Vec::from_iter(sections.iter().map(places)), mirror.map(|plane| behind(frame(net, plane), false)))
}

fn behind(frame: Frame, is_turned: bool) -> HalfSpace {
    let normal = if is_turned { -frame.normal } else { frame.normal };
    HalfSpace::through(frame.origin, normal)
}
