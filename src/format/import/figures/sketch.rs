//! Writes figures as the geometry of a feature.

use foldhash::{HashMap, HashSet};
use nalgebra::{Point3, center};

use super::junctions::Junctions;
use super::{Figure, Shape};
use crate::expr::name_like;
use crate::format::import::draft::Draft;
use crate::model::scene::{Constraint, Geometry, Reference};
use crate::model::{counted, tidy};

struct Scribe<'a> {
    draft: &'a mut Draft,
    home: Reference,
    is_flat: bool,
    junctions: Junctions,
    noise: f64,
    /// By the numbers of their places.
    points: HashMap<usize, Reference>,
}

/// `slack` is what [`Junctions::of`] takes.
pub fn write(figures: &[Figure], (home, is_flat): (Reference, bool), slack: [f64; 2], draft: &mut Draft) {
    let junctions = Junctions::of(figures, slack);
    draft
        .remarks
        .extend((junctions.bridged > 0).then(|| format!("Closed {}.", counted(junctions.bridged, "tiny gap"))));
    let has_layers = figures.iter().any(|figure| figure.layer != figures[0].layer);
    let mut scribe = Scribe { draft, home, is_flat, junctions, noise: slack[0], points: HashMap::default() };
    let mut known = HashSet::default();
    for (at, Figure { shape, layer }) in figures.iter().enumerate() {
        let (ends, marks) = (scribe.junctions.ends[at], shape.marks());
        if !matches!(shape, Shape::Point(_)) && marks.iter().all(|mark| (mark - marks[0]).norm() <= slack[0]) {
            scribe.draft.leave_out("a curve of no length");
        } else if known.insert(scribe.key(shape, ends)) {
            let prefix = if has_layers { name_like(layer, "layer") + "_" } else { String::new() };
            scribe.figure(shape, ends, &prefix);
        } else {
            scribe.draft.leave_out("a second copy of a curve or point");
        }
    }
}

impl Scribe<'_> {
    /// The same for figures that lie on each other.
    fn key(&self, shape: &Shape, ends: Option<[usize; 2]>) -> (Option<[usize; 2]>, Vec<[i64; 3]>) {
        let cell = |place: &Point3<f64>| place.map(|it| (it / (1e3 * self.noise)).round() as i64).into();
        let mut cells = match *shape {
            Shape::Line(_) => Vec::new(),
            Shape::Conic { center, axes, .. } if shape.is_circle() => {
                vec![cell(&center), cell(&Point3::new(axes[0].norm(), 0.0, 0.0))]
            }
            _ => shape.marks().iter().map(cell).collect(),
        };
        if ends.is_some_and(|[from, to]| from > to) {
            cells.reverse();
        }
        (ends.map(|[from, to]| [from.min(to), from.max(to)]), cells)
    }

    fn figure(&mut self, shape: &Shape, ends: Option<[usize; 2]>, prefix: &str) {
        let construction = false;
        let (stem, geometry) = match (shape, ends.filter(|[from, to]| from != to || matches!(shape, Shape::Spline(_))))
        {
            (&Shape::Point(at), _) => return drop(self.point_at(at)),
            (Shape::Line(_), Some([from, to])) => {
                ("line", Geometry::Segment { from: self.point(from), to: self.point(to), construction })
            }
            (&Shape::Conic { center, axes, .. }, None) => {
                let radius = self.draft.parameter(&self.home, "radius", (axes[0].norm(), "mm"), true).into();
                ("circle", Geometry::Circle { center: self.point_at(center), radius, normal: None, construction })
            }
            (&Shape::Conic { center: given, .. }, Some([from, to])) => {
                // Its ends may have been moved, and must be equally far from its centre.
                let [a, b] = [from, to].map(|end| self.junctions.welder.places[end]);
                let along = (b - a).normalize();
                let (from, to) = (self.point(from), self.point(to));
                let center = self.point_at(given - along * along.dot(&(given - center(&a, &b))));
                ("arc", Geometry::Arc { center, from, to, construction })
            }
            (Shape::Spline(control), Some([from, to])) => {
                let mut points = vec![self.point(from)];
                points.extend(control[1..control.len() - 1].iter().map(|&at| self.new_point(at)));
                // With its first point as its last it would be smooth all round.
                let last = if from == to { self.new_point(self.junctions.welder.places[to]) } else { self.point(to) };
                if from == to {
                    self.draft.put(&self.home, "closed", Constraint::Coincident(points[0].clone(), last.clone()));
                }
                points.push(last);
                ("spline", Geometry::Spline { points, closed: false, construction })
            }
            (Shape::Line(_) | Shape::Spline(_), None) => return self.draft.leave_out("a curve of no length"),
        };
        self.draft.put(&self.home, &format!("{prefix}{stem}"), geometry);
    }

    fn point_at(&mut self, place: Point3<f64>) -> Reference {
        let number = self.junctions.welder.weld(place);
        self.point(number)
    }

    fn point(&mut self, number: usize) -> Reference {
        let path = self.points.remove(&number).unwrap_or_else(|| self.new_point(self.junctions.welder.places[number]));
        self.points.insert(number, path.clone());
        path
    }

    fn new_point(&mut self, place: Point3<f64>) -> Reference {
        let at @ [x, y, _]: [f64; 3] = place.map(|it| tidy(it, self.noise / 100.0)).into();
        let point = if self.is_flat {
            Geometry::Point2 { at: [x, y], fixed: false }
        } else {
            Geometry::Point { at, fixed: false }
        };
        self.draft.put(&self.home, "p", point)
    }
}
