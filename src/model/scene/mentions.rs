//! The texts in an item that name others.

use super::{Constraint, Entry, Expression, Feature, Geometry, Parameter, Reading, Reference, Solid, split_sign};
use crate::expr::Phrase;

/// The texts of an item that name other items.
#[derive(Default)]
pub(crate) struct Mentions<'a> {
    pub paths: Vec<&'a mut Reference>,
    pub formulas: Vec<&'a mut Expression>,
}

impl<'a> Mentions<'a> {
    /// The paths in all of them, without signs, as often as they come.
    pub fn names(self) -> impl Iterator<Item = &'a str> {
        let in_formulas = self.formulas.into_iter().flat_map(|text| Phrase::new(Expression::as_str(text)).names());
        self.paths.into_iter().map(|path| split_sign(Reference::as_str(path)).1).chain(in_formulas)
    }

    /// Gives each path another.
    pub fn rewrite(self, mut new: impl FnMut(&str) -> String) {
        for path in self.paths {
            let (sign, bare) = split_sign(path.as_str());
            *path = format!("{sign}{}", new(bare)).into();
        }
        self.formulas.into_iter().for_each(|text| *text = Phrase::new(text.as_str()).renamed(&mut new).into());
    }
}

impl<'a> FromIterator<Mentions<'a>> for Mentions<'a> {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), |mut all, more| {
            all.paths.extend(more.paths);
            all.formulas.extend(more.formulas);
            all
        })
    }
}

fn of<'a>(
    paths: impl IntoIterator<Item = &'a mut Reference>,
    formulas: impl IntoIterator<Item = &'a mut Expression>,
) -> Mentions<'a> {
    Mentions { paths: Vec::from_iter(paths), formulas: Vec::from_iter(formulas) }
}

impl Entry {
    /// For a feature, these are its own and not those of its items.
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        match self {
            Self::Parameter(parameter) => parameter.mentions(),
            Self::Geometry(geometry) => geometry.mentions(),
            Self::Constraint(constraint) => constraint.mentions(),
            Self::Solid(solid) => solid.mentions(),
            Self::Feature(feature) => feature.mentions(),
        }
    }
}

impl Parameter {
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        let solids = match &mut self.reads {
            None => vec![],
            Some(Reading::Volume(a) | Reading::Area(a) | Reading::Mass(a) | Reading::Center(a, _)) => vec![a],
            Some(Reading::Count(a) | Reading::Silhouette(a, _)) => vec![a],
            Some(Reading::Least(a, _) | Reading::Greatest(a, _) | Reading::Sum(a, _)) => vec![a],
            Some(Reading::Clearance(a, b) | Reading::Reach(a, b)) => vec![a, b],
        };
        of(solids, [&mut self.value].into_iter().chain(&mut self.min).chain(&mut self.max))
    }
}

impl Geometry {
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        use Geometry::*;
        match self {
            Point { .. } | Point2 { .. } | Direction { .. } | Line { .. } | Line2 { .. } | Plane { .. } => of([], []),
            Segment { from: a, to: b, .. } | Edge(a, b) => of([a, b], []),
            Arc { center: a, from: b, to: c, .. } | Corner(a, b, c) | Image { of: a, from: b, to: c } => {
                of([a, b, c], [])
            }
            Placed { on, from, toward, shift, turn, tilt } => {
                of([on].into_iter().chain(from).chain(toward), shift.iter_mut().flatten().chain(turn).chain(tilt))
            }
            Spot { on, at } => of([on], at),
            Spot2 { at } => of([], at),
            Spline { points, .. } => of(points, []),
            Circle { center, radius, normal, .. } => of([center].into_iter().chain(normal), [radius]),
            Sphere { center: middle, radius } | Cylinder { axis: middle, radius } => of([middle], [radius]),
        }
    }
}

impl Constraint {
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        use Constraint::*;
        match self {
            Horizontal(a) | Vertical(a) => of([a], []),
            Coincident(a, b) | On(a, b) | Projected(a, b) | Parallel(a, b) | Perpendicular(a, b) => of([a, b], []),
            Tangent(a, b) | EqualLength(a, b) | EqualRadius(a, b) | Midpoint(a, b) => of([a, b], []),
            Concentric(a, b) | Coaxial(a, b) => of([a, b], []),
            Symmetric(a, b, c) | LeftTurn(a, b, c) | RightHandedAxes(a, b, c) => of([a, b, c], []),
            EqualAngle(a, b, c, d) | RightHanded(a, b, c, d) => of([a, b, c, d], []),
            Collinear(points) | Coplanar(points) | EqualSpacing(points) => of(points, []),
            Coordinate(a, _, value) | Slope(a, value) | Radius(a, value) | ArcLength(a, value) => of([a], [value]),
            Distance(a, b, value) | Offset(a, b, value) | Angle(a, b, value) | Ratio(a, b, value) => {
                of([a, b], [value])
            }
            HorizontalDistance(a, b, value) | VerticalDistance(a, b, value) => of([a, b], [value]),
            AngleAt(a, b, c, value) | AngleAbout(a, b, c, value) | DistanceAlong(a, b, c, value) => {
                of([a, b, c], [value])
            }
            Equation(text) | Limit(text) | Check(text) => of([], [text]),
            Off(inner) | Soft(_, inner) => inner.mentions(),
            While(condition, inner) => [inner.mentions(), condition.mentions()].into_iter().collect(),
            AnyOf(_, members) => members.iter_mut().map(Self::mentions).collect(),
        }
    }
}

impl Solid {
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        use Solid::*;
        match self {
            Polyhedron { faces: all } | Loft { profiles: all } | Union(all) | Intersection(all) => of(all, []),
            Difference(stock, cutters) => of([stock].into_iter().chain(cutters), []),
            Faceted { faces, holes } => of(faces.values_mut().chain(holes.values_mut().flatten()).flatten(), []),
            Copy { of: original, from, to } | Carried { of: original, from, to } => of([original, from, to], []),
            Skin { sections, mirror } => of(sections.iter_mut().flatten().chain(mirror), []),
            Panel { on, from, to, margin, thickness } => of([on, from, to], [margin, thickness]),
            Mesh { on, unit, .. } => of([on], [unit]),
            Box { at, size } => of([at], size),
            Cylinder { at, radius, height, normal } => of([at].into_iter().chain(normal), [radius, height]),
            Extrude { profile, height, up_to, draft, .. } => {
                of([profile].into_iter().chain(up_to), height.iter_mut().chain(draft))
            }
            Revolve { profile, axis, angle } => of([profile, axis], [angle]),
            Sweep { profile: a, path: b } | Mirror { of: a, plane: b } | Cut { of: a, plane: b } => of([a, b], []),
            Chamfer { of: stock, edges, width } => of([stock].into_iter().chain(edges.iter_mut().flatten()), [width]),
        }
    }
}

impl Feature {
    /// What it cannot do without, which the points of its group are not.
    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        let (planes, scales) = self.frame.as_mut().map(|group| (&mut group.planes, &mut group.scales)).unzip();
        of(self.sketch_on.iter_mut().chain(planes.into_iter().flatten()), scales.into_iter().flatten())
    }
}
