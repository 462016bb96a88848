//! Cuts one quadric with some planes.

use std::f64::consts::SQRT_2;

use smallvec::SmallVec;

use super::figure::Follower;
use super::{Figure, Loci, Round};
use crate::solver::object::{Kind, Space, Vector, perpendiculars};

/// `normal · x + slope * s = offset`, with `x` measured from a nearby origin to keep its digits.
#[derive(Clone, Copy)]
struct Row {
    normal: Vector,
    slope: f64,
    offset: f64,
}

type Rows = SmallVec<[Row; 8]>;

impl Loci {
    /// The figure on which a vector of this `kind` must lie, `with_scalar` if a scalar is unknown as well.
    ///
    /// Loci that repeat others are passed over, and so are quadrics of a second family. The caller sees both in the
    /// figure's freedoms. `None` means there is no closed form, as for a place on an ellipse.
    pub fn intersect(&mut self, kind: Kind, with_scalar: bool, aim: Vector) -> Option<Figure> {
        if with_scalar && self.place.is_some() {
            return None;
        }
        match if with_scalar { None } else { self.plain(kind, aim) } {
            Some(plain) => Some(plain.figure(self.size)),
            None => self.intersect_in_general(kind, with_scalar, aim),
        }
    }

    pub(super) fn intersect_in_general(&mut self, kind: Kind, with_scalar: bool, aim: Vector) -> Option<Figure> {
        let scale = if kind.is_direction() { 1.0 } else { self.size };
        if kind.is_direction() {
            self.rounds.push(Round { center: Vector::zeros(), axis: Vector::zeros(), radius: 1.0, growth: 0.0 });
        }
        let in_sketch = matches!(kind, Kind::Point(Space::Sketch) | Kind::Direction(Space::Sketch));
        let reach = self.rounds.iter().find(|round| round.growth != 0.0).copied();
        if reach.is_some() {
            in_sketch.then(|| self.raise_radius_to_height())?;
        }
        if !with_scalar {
            self.slice_cylinders();
        }
        let (base, turned) = self.take_base();
        let origin = base.map_or(aim, |base| base.center);
        let mut rows = self.rows(base, origin, scale);
        let follower = match reach {
            Some(_) => Some(Follower::Height),
            None if with_scalar => Some(eliminate_scalar(&mut rows, origin)?),
            None => None,
        };

        let mut span = Span::default();
        if in_sketch && reach.is_none() {
            span.add(Vector::z(), -origin.z);
        }
        let given = span.normals.clone();
        span.add_strongest(&mut rows.clone(), base.is_some());
        let mut figure = Figure { follower, ..span.figure() };
        if let Some(base) = base.filter(|_| figure.dimensions > 0) {
            let whole_axis = figure.axes.iter().map(|axis| axis.dot(&base.axis).powi(2)).sum::<f64>()
                > base.axis.norm_squared() * (1.0 - Self::NEGLIGIBLE);
            match reach {
                Some(Round { center, radius, growth, .. }) if whole_axis => {
                    let follower = Some(Follower::Reach { center, radius, growth });
                    let centers = self.without_radius(base, &rows).intersect(kind, false, aim)?;
                    return Some(Figure { follower, ..centers });
                }
                None if whole_axis && figure.dimensions > 1 => {
                    span.add(base.axis, base.axis.dot(&(aim - origin)));
                    figure = cut(Figure { follower, slides: true, ..span.figure() }, &base)?;
                }
                _ => figure = cut(figure, &base)?,
            }
            figure.extent = Figure::extent_of(base.radius, scale);
            figure.nearness = Figure::squared_nearness(figure.extent, scale).sqrt();
            if figure.dimensions == 1 && (figure.axes[0].dot(&handed_axis(&given, &rows)) < 0.0) != turned {
                figure.axes[0] = -figure.axes[0];
            }
        }
        figure.middle += origin;
        Some(figure)
    }

    /// Moves an unknown radius into the third coordinate, where growing circles become cones.
    fn raise_radius_to_height(&mut self) {
        for flat in &mut self.flats {
            flat.normal.z = std::mem::take(&mut flat.slope);
        }
        for round in &mut self.rounds {
            if round.growth == 0.0 {
                round.axis = Vector::z();
            } else {
                round.center.z = -round.radius * round.growth;
                (round.axis, round.radius) = (Vector::z() * SQRT_2, 0.0);
            }
        }
    }

    /// A plane square to a cylinder cuts it in a circle, which is as well a sphere's, and so of everyone's family.
    fn slice_cylinders(&mut self) {
        for round in self.rounds.iter_mut().filter(|round| round.axis != Vector::zeros()) {
            let is_square = |normal: Vector| normal.cross(&round.axis).norm() < Self::NEGLIGIBLE * normal.norm();
            if let Some(flat) = self.flats.iter().find(|flat| is_square(flat.normal)) {
                let height =
                    (flat.offset + flat.normal.dot(&(flat.through - round.center))) / flat.normal.dot(&round.axis);
                (round.center, round.axis) = (round.center + round.axis * height, Vector::zeros());
            }
        }
    }

    /// What is left to say about a centre when no row depends on its radius.
    fn without_radius(&self, base: Round, rows: &Rows) -> Self {
        let mut rest = Self::new(self.size);
        for row in rows {
            rest.flat(Vector::new(row.normal.x, row.normal.y, 0.0), base.center, 0.0, row.offset);
        }
        for round in self.rounds.iter().chain([&base]).filter(|round| round.growth == 0.0) {
            rest.sphere(round.center, round.radius);
        }
        rest
    }

    /// Takes out the smallest quadric of the largest family, since it loses the fewest digits. Also says whether that
    /// swapped two quadrics, which turns the sense of a pair round.
    fn take_base(&mut self) -> (Option<Round>, bool) {
        let kin = |round: &Round| self.rounds.iter().filter(|other| same_family(round, other)).count();
        let better = |a: &Round, b: &Round| kin(b).cmp(&kin(a)).then(a.radius.abs().total_cmp(&b.radius.abs()));
        let Some(best) = (0..self.rounds.len()).min_by(|&a, &b| better(&self.rounds[a], &self.rounds[b])) else {
            return (None, false);
        };
        self.rounds.swap(0, best);
        (Some(self.rounds.remove(0)), best != 0)
    }

    fn rows(&self, base: Option<Round>, origin: Vector, scale: f64) -> Rows {
        let flats = self.flats.iter().map(|flat| Row {
            normal: flat.normal,
            slope: flat.slope,
            offset: flat.offset + flat.normal.dot(&(flat.through - origin)),
        });
        let differences = self.rounds.iter().filter_map(|round| {
            let base = base.filter(|base| same_family(base, round))?;
            let apart = round.center - origin;
            let normal = apart - base.axis * base.axis.dot(&apart);
            let offset = (normal.dot(&apart) + (base.radius - round.radius) * (base.radius + round.radius)) / 2.0;
            let size = (base.radius.abs() + round.radius.abs()).max(1e-3 * scale);
            Some(Row { normal: normal / size, slope: 0.0, offset: offset / size })
        });
        flats.chain(differences).collect()
    }
}

fn same_family(a: &Round, b: &Round) -> bool {
    a.axis == b.axis || (a.axis - b.axis).norm().min((a.axis + b.axis).norm()) < Loci::NEGLIGIBLE
}

/// Spends one row on the scalar, and takes it out of the others.
fn eliminate_scalar(rows: &mut Rows, origin: Vector) -> Option<Follower> {
    let steepest = (0..rows.len()).rev().max_by(|&a, &b| rows[a].slope.abs().total_cmp(&rows[b].slope.abs()))?;
    let Row { normal, slope, offset } = rows.remove(steepest);
    let (gradient, value) = (slope != 0.0).then(|| (-normal / slope, offset / slope))?;
    for row in rows {
        row.normal += gradient * row.slope;
        row.offset -= value * row.slope;
    }
    Some(Follower::Linear { gradient, from: origin, value })
}

/// The cross product of the first two independent normals, in written order.
fn handed_axis(given: &[Vector], rows: &Rows) -> Vector {
    let mut normals = given.iter().copied().chain(rows.iter().map(|row| row.normal));
    let first = normals.find(|normal| normal.norm() > Loci::NEGLIGIBLE).unwrap_or_default();
    normals.map(|normal| first.cross(&normal)).find(|axis| axis.norm() > Loci::NEGLIGIBLE).unwrap_or_default()
}

/// The part of a flat figure that lies on a quadric about the origin.
fn cut(flat: Figure, round: &Round) -> Option<Figure> {
    let Figure { middle, axes, dimensions, .. } = flat;
    let (height, distance) = (round.axis.dot(&middle), middle.norm());
    let excess = (distance - round.radius) * (distance + round.radius) - height * height;
    if dimensions > 1 {
        let square_on = axes.iter().all(|axis| axis.dot(&round.axis).abs() < Loci::NEGLIGIBLE);
        return square_on.then(|| Figure { radius: Some((-excess).max(0.0).sqrt()), ..flat });
    }
    let lean = round.axis.dot(&axes[0]);
    let (square, linear) = (1.0 - lean * lean, -height * lean);
    if square.abs() < Loci::NEGLIGIBLE {
        // Along a line of the quadric itself one root has gone to infinity, or all places are roots.
        if linear.abs() <= Loci::NEGLIGIBLE * distance {
            return Some(flat);
        }
        return Some(Figure { middle: middle - axes[0] * (excess / (2.0 * linear)), dimensions: 0, ..flat });
    }
    let shift = -linear / square;
    let radius = (shift * shift - excess / square).max(0.0).sqrt();
    Some(Figure { middle: middle + axes[0] * shift, radius: Some(radius), ..flat })
}

/// Planes at right angles to each other, and the place on all of them that is nearest the origin.
#[derive(Default)]
struct Span {
    normals: SmallVec<[Vector; 3]>,
    foot: Vector,
}

impl Span {
    fn add(&mut self, normal: Vector, offset: f64) {
        self.normals.push(normal);
        self.foot += normal * offset;
    }

    /// Adds the most independent row until none is left. A quadric fixes the last freedom better than a weak row.
    fn add_strongest(&mut self, rows: &mut Rows, has_quadric: bool) {
        const WEAK: f64 = 1e-3;
        let mut reduced = 0;
        while self.normals.len() < 3 {
            for normal in &self.normals[reduced..] {
                for row in rows.iter_mut() {
                    let shared = row.normal.dot(normal);
                    row.normal -= normal * shared;
                    row.offset -= shared * normal.dot(&self.foot);
                }
            }
            reduced = self.normals.len();
            let strongest = rows.iter().max_by(|a, b| a.normal.norm_squared().total_cmp(&b.normal.norm_squared()));
            let Some(row) = strongest else { return };
            let strength = row.normal.norm();
            if strength < if has_quadric && reduced == 2 { WEAK } else { Loci::NEGLIGIBLE } {
                return;
            }
            // What is left of a weak row is mostly rounding, so it is squared up once more.
            let normal = self.normals.iter().fold(row.normal, |rest, done| rest - done * done.dot(&rest));
            self.add(normal / strength, (row.offset - (row.normal - normal).dot(&self.foot)) / strength);
        }
    }

    fn figure(&self) -> Figure {
        let none = Vector::zeros();
        let axes = match self.normals[..] {
            [] => [Vector::x(), Vector::y(), Vector::z()],
            [normal] => {
                let [first, second] = perpendiculars(normal);
                [first, second, none]
            }
            [first, second] => [first.cross(&second), none, none],
            _ => [none; 3],
        };
        Figure { axes, dimensions: 3 - self.normals.len(), ..Figure::point(self.foot) }
    }
}
