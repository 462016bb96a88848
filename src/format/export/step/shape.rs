//! The geometry and topology of a solid, by ISO 10303-42.

use nalgebra::{Point3, Vector3};

use super::text::{Data, Id, List, Logical, Real, Text, add};
use crate::model::tidy;
use crate::solid::exact::{Carrier, Course, Lump, Patch, Seam, Shell};

impl Data {
    pub fn lump(&mut self, name: &str, Lump { outer, cavities }: &Lump) -> Id {
        let outer = self.shell(outer, true);
        // A cavity is written as the solid that would fill it, and then turned inside out.
        let cavities = Vec::from_iter(cavities.iter().map(|cavity| {
            let filling = self.shell(cavity, false);
            add!(self, "ORIENTED_CLOSED_SHELL('',*,{filling},.F.)")
        }));
        match cavities[..] {
            [] => add!(self, "MANIFOLD_SOLID_BREP({},{outer})", Text(name)),
            _ => add!(self, "BREP_WITH_VOIDS({},{outer},{})", Text(name), List(&cavities)),
        }
    }

    fn shell(&mut self, shell: &Shell, is_outer: bool) -> Id {
        let vertices = Vec::from_iter(shell.vertices.iter().map(|&place| {
            let point = self.point(place);
            add!(self, "VERTEX_POINT('',{point})")
        }));
        let edges = Vec::from_iter(shell.seams.iter().map(|Seam { ends, course }| {
            let curve = self.curve(course, ends.map(|end| shell.vertices[end]));
            add!(self, "EDGE_CURVE('',{},{},{curve},.T.)", vertices[ends[0]], vertices[ends[1]])
        }));
        let faces = Vec::from_iter(shell.patches.iter().map(|Patch { carrier, looks_out, loops, tip, opening }| {
            let mut bounds = Vec::new();
            for legs in loops {
                let legs = legs
                    .iter()
                    .map(|it| add!(self, "ORIENTED_EDGE('',*,*,{},{})", edges[it.seam], Logical(it.is_forward)));
                let legs = Vec::from_iter(legs);
                let round = add!(self, "EDGE_LOOP('',{})", List(&legs));
                let kind =
                    if bounds.is_empty() && carrier.axis().is_none() { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
                bounds.push(add!(self, "{kind}('',{round},{})", Logical(is_outer)));
            }
            if let Some(tip) = tip {
                let round = add!(self, "VERTEX_LOOP('',{})", vertices[*tip]);
                bounds.push(add!(self, "FACE_BOUND('',{round},.T.)"));
            }
            let near = loops.first().map_or(0, |legs| shell.seams[legs[0].seam].ends[0]);
            let surface = self.surface(carrier, shell.vertices.get(near).copied().unwrap_or_default(), *opening);
            add!(self, "ADVANCED_FACE('',{},{surface},{})", List(&bounds), Logical(*looks_out == is_outer))
        }));
        add!(self, "CLOSED_SHELL('',{})", List(&faces))
    }

    fn curve(&mut self, course: &Course, [from, to]: [Point3<f64>; 2]) -> Id {
        match *course {
            Course::Line => {
                let (start, along) = (self.point(from), self.direction(to - from));
                let step = add!(self, "VECTOR('',{along},1.)");
                add!(self, "LINE('',{start},{step})")
            }
            Course::Conic { center, axis, major, ratio } => {
                let (placement, radius) = (self.placement(center, axis, Some(major)), major.norm() * self.scale);
                match ratio {
                    1.0 => add!(self, "CIRCLE('',{placement},{})", tidied(radius)),
                    _ => add!(self, "ELLIPSE('',{placement},{},{})", Real(radius), Real(radius * ratio)),
                }
            }
            Course::Spline(ref arches) => {
                let places = [&from].into_iter().chain(arches.iter().flat_map(|arch| &arch[1..]));
                let points = Vec::from_iter(places.map(|&place| self.point(place)));
                let chords = [0.0].into_iter().chain(arches.iter().map(|arch| (arch[3] - arch[0]).norm() * self.scale));
                let knots = Vec::from_iter(chords.scan(0.0, |sum, chord| {
                    *sum += chord;
                    Some(Real(*sum))
                }));
                let counts = Vec::from_iter((0..knots.len()).map(|at| if at % arches.len() == 0 { 4 } else { 3 }));
                let (points, counts, knots, is_closed) =
                    (List(&points), List(&counts), List(&knots), Logical(from == to));
                add!(
                    self,
                    "B_SPLINE_CURVE_WITH_KNOTS('',3,{points},.UNSPECIFIED.,{is_closed},.F.,{counts},{knots},.UNSPECIFIED.)"
                )
            }
        }
    }

    /// A plane is placed `near` its face, and a round surface starts there unless it can start beside the face.
    fn surface(&mut self, carrier: &Carrier, near: Point3<f64>, opening: Option<Vector3<f64>>) -> Id {
        let (origin, axis) = match *carrier {
            Carrier::Plane(plane) => {
                (near - plane.normal * (plane.normal.dot(&near.coords) - plane.offset), plane.normal)
            }
            _ => carrier.axis().unwrap_or_default(),
        };
        let spoke = axis.cross(&(near - origin)).cross(&axis).try_normalize(1e-6 * (near - origin).norm());
        let placement = self.placement(origin, axis, opening.or(spoke.filter(|_| carrier.axis().is_some())));
        let scale = self.scale;
        let length = |it: f64| tidied(it * scale);
        match *carrier {
            Carrier::Plane(_) => add!(self, "PLANE('',{placement})"),
            Carrier::Cylinder { radius, .. } => add!(self, "CYLINDRICAL_SURFACE('',{placement},{})", length(radius)),
            Carrier::Cone { radius, slope, .. } => {
                add!(self, "CONICAL_SURFACE('',{placement},{},{})", length(radius), Real(slope.atan()))
            }
            Carrier::Torus { radius, ring: 0.0, .. } => {
                add!(self, "SPHERICAL_SURFACE('',{placement},{})", length(radius))
            }
            Carrier::Torus { radius, ring, .. } => {
                add!(self, "TOROIDAL_SURFACE('',{placement},{},{})", length(ring), length(radius))
            }
        }
    }
}

/// Other programs show a radius, and compare it with others.
fn tidied(radius: f64) -> Real {
    Real(tidy(radius, 1e-13 * radius))
}
