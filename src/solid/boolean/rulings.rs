//! Makes flush cylinders flush as meshes.
//!
//! A cylinder's facets meet in straight lines, its rulings. A pin and its hole need not have them at the same angles,
//! and then overlap in slivers. So each gets the rulings of the other as well.

use std::borrow::Cow;
use std::f64::consts::TAU;

use foldhash::HashMap;
use nalgebra::{Point3, Vector3};

use super::operand::{Operand, PlanesAt, mended, planes_at, split_at};
use crate::solid::polyhedron::meeting_point;
use crate::solid::triangle::{halves, sides, square_to, undirected};
use crate::solid::{HalfSpace, Surface};

/// Enough of Newton's steps to bring a point from a facet to the cylinder.
const STEPS: usize = 5;

/// The operands, with the same rulings on every cylinder that several of them have.
pub(super) fn align(operands: &[Operand], tolerance: f64) -> Option<Cow<'_, [Operand]>> {
    let mut aligned = Cow::Borrowed(operands);
    for cylinder in Cylinder::all_of(operands, tolerance) {
        let has_it = |&index: &usize| aligned[index].faces.iter().any(|face| cylinder.is(&face.surface));
        let sharers: Vec<_> = (0..aligned.len()).filter(has_it).collect();
        if sharers.len() < 2 || cylinder.is_aligned(sharers.iter().map(|&index| &aligned[index])) {
            continue;
        }
        let aligned = aligned.to_mut();
        let planes: Vec<_> = sharers.iter().map(|&index| cylinder.round_off(&mut aligned[index])).collect();
        let rulings = Rulings::through(&cylinder, sharers.iter().flat_map(|&index| cylinder.points(&aligned[index])));
        for (index, planes) in sharers.into_iter().zip(planes) {
            rulings.impose(&mut aligned[index], planes);
            aligned[index] = mended(&aligned[index], tolerance)?;
        }
    }
    Some(aligned)
}

struct Cylinder {
    through: Point3<f64>,
    axis: Vector3<f64>,
    radius: f64,
    /// Angles count from this direction.
    zero: Vector3<f64>,
    tolerance: f64,
}

impl Cylinder {
    fn all_of(operands: &[Operand], tolerance: f64) -> Vec<Self> {
        let mut cylinders: Vec<Self> = Vec::new();
        for face in operands.iter().flat_map(|operand| &operand.faces) {
            if let Surface::Cylinder { through, axis, radius } = face.surface
                && !cylinders.iter().any(|cylinder| cylinder.is(&face.surface))
            {
                let zero = square_to(axis);
                cylinders.push(Self { through, axis, radius, zero, tolerance });
            }
        }
        cylinders
    }

    fn is(&self, surface: &Surface) -> bool {
        let Self { through, axis, radius, .. } = *self;
        Surface::Cylinder { through, axis, radius }.continues(surface, self.tolerance)
    }

    fn triangles(&self, operand: &Operand) -> impl Iterator<Item = [usize; 3]> {
        operand.triangles.iter().filter(|&&(face, _)| self.is(&operand.faces[face].surface)).map(|&(_, points)| points)
    }

    fn points(&self, operand: &Operand) -> impl Iterator<Item = Point3<f64>> {
        self.triangles(operand).flatten().map(|point| operand.points[point])
    }

    fn angle(&self, point: &Point3<f64>) -> f64 {
        let offset = point - self.through;
        offset.dot(&self.axis.cross(&self.zero)).atan2(offset.dot(&self.zero))
    }

    fn holds(&self, point: &Point3<f64>) -> bool {
        (self.axis.cross(&(point - self.through)).norm() - self.radius).abs() <= self.tolerance
    }

    /// The plane that touches the cylinder at this angle, and the one through the axis.
    fn planes(&self, angle: f64) -> [HalfSpace; 2] {
        let outward = angle.cos() * self.zero + angle.sin() * self.axis.cross(&self.zero);
        [(outward, self.radius), (self.axis.cross(&outward), 0.0)]
            .map(|(normal, distance)| HalfSpace { normal, offset: normal.dot(&self.through.coords) + distance })
    }

    /// Whether no ruling of one operand stands out from a facet of another.
    fn is_aligned<'a>(&self, operands: impl Iterator<Item = &'a Operand> + Clone) -> bool {
        let points = operands.clone().flat_map(|operand| self.points(operand));
        let rulings = Rulings::through(self, points.filter(|point| self.holds(point)));
        let mut lines = operands.flat_map(|operand| {
            self.triangles(operand).flat_map(sides).map(|ends| ends.map(|end| operand.points[end]))
        });
        lines.all(|line| rulings.crossed_by(line).is_none_or(|crossed| crossed.bulge <= self.tolerance))
    }

    /// Moves the points that earlier cuts have left on a facet out to the cylinder.
    fn round_off(&self, operand: &mut Operand) -> PlanesAt {
        let planes_at = planes_at(operand, self.triangles(operand).flatten());
        for (&point, planes) in &planes_at {
            let step =
                |at: &Point3<f64>| Some(meeting_point(planes.iter().chain(&self.planes(self.angle(at))[..1]), *at));
            let point = &mut operand.points[point];
            *point = std::iter::successors(Some(*point), step).take(STEPS).find(|at| self.holds(at)).unwrap_or(*point);
        }
        planes_at
    }
}

struct Rulings<'a> {
    cylinder: &'a Cylinder,
    /// Ascending, and twice round, so that any arc is one run of them.
    angles: Vec<f64>,
    /// Angles closer than this are one.
    slack: f64,
}

/// The rulings between the ends of a line.
struct Crossed {
    count: usize,
    /// That of the one nearest to the middle.
    angle: f64,
    /// How far that one stands out from the line.
    bulge: f64,
}

impl<'a> Rulings<'a> {
    fn through(cylinder: &'a Cylinder, points: impl Iterator<Item = Point3<f64>>) -> Self {
        let slack = cylinder.tolerance / cylinder.radius;
        let mut angles: Vec<_> =
            points.map(|point| cylinder.angle(&point)).flat_map(|angle| [angle, angle + TAU]).collect();
        angles.sort_unstable_by(f64::total_cmp);
        angles.dedup_by(|next, last| *next - *last <= slack);
        Self { cylinder, angles, slack }
    }

    fn crossed_by(&self, line: [Point3<f64>; 2]) -> Option<Crossed> {
        let [a, b] = line.map(|end| self.cylinder.angle(&end));
        let [low, high] = if (a - b).abs() < TAU / 2.0 { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b) + TAU] };
        let [first, end] =
            [low + self.slack, high - self.slack].map(|limit| self.angles.partition_point(|&angle| angle < limit));
        let angles = self.angles.get(first..end)?;
        let bulges = angles.iter().map(|&angle| (angle, self.cylinder.radius * (angle - low) * (high - angle) / 2.0));
        let (angle, bulge) = bulges.max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Crossed { count: angles.len(), angle, bulge })
    }

    /// Splits the operand's facets at the rulings, and with them the triangles that they border on.
    fn impose(&self, operand: &mut Operand, mut planes_at: PlanesAt) {
        let Operand { points, triangles, faces, .. } = operand;
        let (mut facets, others): (Vec<_>, Vec<_>) =
            triangles.drain(..).partition(|&(face, _)| self.cylinder.is(&faces[face].surface));
        let mut middles = HashMap::default();
        while let Some((face, triangle)) = facets.pop() {
            // Splitting the widest side first makes only narrower ones, so this ends.
            let crossings = sides(triangle).map(|ends| self.crossed_by(ends.map(|end| points[end])));
            let crossings = crossings.into_iter().enumerate().filter_map(|(side, crossed)| Some((side, crossed?)));
            let Some((side, Crossed { angle, .. })) = crossings.max_by_key(|(_, crossed)| crossed.count) else {
                triangles.push((face, triangle));
                continue;
            };
            let [from, to] = undirected(sides(triangle)[side]);
            let middle = *middles.entry([from, to]).or_insert_with(|| {
                let planes: Vec<_> =
                    planes_at[&from].iter().filter(|plane| planes_at[&to].contains(plane)).copied().collect();
                points.push(self.point_at(angle, [points[from], points[to]], &planes));
                planes_at.insert(points.len() - 1, planes);
                points.len() - 1
            });
            facets.extend(halves(triangle, side, middle).map(|half| (face, half)));
        }
        triangles.extend(split_at(others, &middles));
    }

    /// The point of the ruling at this angle that is level with the line, or on the plane that the line is in.
    fn point_at(&self, angle: f64, [from, to]: [Point3<f64>; 2], planes: &[HalfSpace]) -> Point3<f64> {
        let [tangent, meridian] = self.cylinder.planes(angle);
        let on_line = from.lerp(&to, meridian.height(&from) / (meridian.height(&from) - meridian.height(&to)));
        let level = on_line - tangent.height(&on_line) * tangent.normal;
        let axis = self.cylinder.axis;
        let mut slides = planes.iter().map(|plane| plane.height(&level) / plane.normal.dot(&axis));
        let reach = (to - from).norm();
        level - axis * slides.find(|slide| slide.abs() <= reach).unwrap_or(0.0)
    }
}
