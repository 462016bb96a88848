//! What there is to measure on one thing, and between two.

use nalgebra::{Point3, Vector3};

use crate::solver::Pose;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    Length(f64),
    Area(f64),
    Angle(f64),
    Place(Vector3<f64>),
}

/// Something that has been picked, where it was clicked.
#[derive(Clone, Copy, Debug)]
pub struct Gauged {
    pub pose: Pose,
    pub at: Point3<f64>,
    /// That of a face.
    pub area: Option<f64>,
}

pub type Readings = Vec<(&'static str, Amount)>;

impl Gauged {
    pub fn readings(&self) -> Readings {
        let round = |radius: f64| vec![("Radius", Amount::Length(radius)), ("Diameter", Amount::Length(2.0 * radius))];
        let own = match self.pose {
            Pose::Point(at) => vec![("At", Amount::Place(at.coords))],
            Pose::Segment { from, to } => vec![("Length", Amount::Length((to - from).norm()))],
            Pose::Circle { radius, .. } | Pose::Sphere { radius, .. } | Pose::Cylinder { radius, .. } => round(radius),
            Pose::Arc { center, from, .. } => round((from - center).norm()),
            _ => Vec::new(),
        };
        own.into_iter().chain(self.area.map(|area| ("Area", Amount::Area(area)))).collect()
    }

    /// Also the ends of the distance, unless the two meet at an angle. What is round counts as its centre or axis.
    pub fn against(&self, other: &Self) -> (Readings, Option<[Point3<f64>; 2]>) {
        let [(a, one), (b, another)] = [self, other].map(Self::core);
        let is_plane = |pose: Pose| matches!(pose, Pose::Plane(_));
        let angle = one.direction().zip(another.direction()).map(|(u, v)| {
            let (sine, cosine) = (u.cross(&v).norm(), u.dot(&v).abs());
            if is_plane(one) == is_plane(another) { sine.atan2(cosine) } else { cosine.atan2(sine) }
        });
        let ends = match (angle.filter(|&angle| angle > 1e-9), one.direction().zip(another.direction())) {
            (Some(_), Some((u, v))) if !is_plane(one) && !is_plane(another) => {
                let across = v.cross(&u.cross(&v));
                let foot = a + u * ((b - a).dot(&across) / u.dot(&across));
                Some([foot, another.nearest(foot)])
            }
            (Some(_), _) => None,
            _ if matches!(another, Pose::Point(_)) || is_plane(one) => Some([one.nearest(b), b]),
            _ => Some([a, another.nearest(a)]),
        };
        let gap = ends.map(|[from, to]| {
            [("Distance", Amount::Length((to - from).norm())), ("Along x, y, z", Amount::Place(to - from))]
        });
        let angle = angle.filter(|&angle| angle > 1e-9).map(|angle| ("Angle", Amount::Angle(angle)));
        (gap.into_iter().flatten().chain(angle).collect(), ends)
    }

    /// The point, line or plane that it is measured from, and the place on that near the click.
    fn core(&self) -> (Point3<f64>, Pose) {
        let core = match self.pose {
            Pose::Circle { center, .. } | Pose::Arc { center, .. } | Pose::Sphere { center, .. } => Pose::Point(center),
            Pose::Cylinder { through, along, .. } => Pose::Line { through, along },
            Pose::Spline { .. } | Pose::Direction(_) => Pose::Point(self.at),
            straight => straight,
        };
        (core.nearest(self.at), core)
    }
}

/// The segment or circle that a chain of places is, if it is one.
pub fn pose_of_chain(places: &[Point3<f64>]) -> Option<Pose> {
    if let &[from, to] = places {
        return Some(Pose::Segment { from, to });
    }
    let start = *places.first()?;
    let [a, b] = [1, 2].map(|third| places[third * places.len() / 3] - start);
    let normal = a.cross(&b);
    let center = start + (b * a.norm_squared() - a * b.norm_squared()).cross(&normal) / (2.0 * normal.norm_squared());
    let circle = Pose::Circle { center, normal: normal.try_normalize(0.0)?, radius: (start - center).norm() };
    places.iter().all(|&at| (circle.nearest(at) - at).norm() < 1e-3 * (start - center).norm()).then_some(circle)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_PI_2;

    use super::*;

    #[test]
    fn skew_edges_of_a_box_are_its_height_apart() {
        let edge = |from: [f64; 3], to: [f64; 3]| Gauged {
            pose: Pose::Segment { from: from.into(), to: to.into() },
            at: from.into(),
            area: None,
        };
        let (readings, ends) = edge([0.0; 3], [4.0, 0.0, 0.0]).against(&edge([4.0, 3.0, 2.0], [4.0, 1.0, 2.0]));
        assert_eq!((readings[0].1, readings[2].1), (Amount::Length(2.0), Amount::Angle(FRAC_PI_2)));
        assert_eq!(ends, Some([[4.0, 0.0, 0.0].into(), [4.0, 0.0, 2.0].into()]));
    }
}
