//! What is left when loci have been intersected.

use std::f64::consts::PI;

use crate::solver::object::{Vector, perpendiculars, scalar};

/// How the unknown scalar follows from a place on the figure.
#[derive(Clone, Copy, Debug)]
pub(super) enum Follower {
    Linear {
        gradient: Vector,
        from: Vector,
        value: f64,
    },
    /// It is a radius, which a sketch keeps in the spare third coordinate.
    Height,
    /// It is a radius that reaches out to a circle.
    Reach {
        center: Vector,
        radius: f64,
        growth: f64,
    },
}

/// A point, line, plane or all space, or the sphere within one of them: a pair of points, a circle or a sphere.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub middle: Vector,
    /// `None` if it is flat. Loci that miss each other give zero, and the residuals tell whether that will do.
    pub radius: Option<f64>,
    /// The size of the quadric that was cut.
    pub extent: f64,
    /// A place within this of the middle of a round figure is on a dead centre, as far as the tolerance can tell.
    pub nearness: f64,
    /// Whether the loci leave a further freedom, along a cylinder, that was spent on staying near the aim.
    pub slides: bool,
    /// The way to the right one of a pair, where that is known from elsewhere.
    pub sure_lead: Option<Vector>,
    pub(super) axes: [Vector; 3],
    pub(super) dimensions: usize,
    pub(super) follower: Option<Follower>,
}

impl Figure {
    pub fn point(at: Vector) -> Self {
        let axes = [Vector::zeros(); 3];
        Self {
            middle: at,
            radius: None,
            extent: 0.0,
            nearness: 0.0,
            slides: false,
            sure_lead: None,
            axes,
            dimensions: 0,
            follower: None,
        }
    }

    /// All values of a scalar.
    pub fn number_line(through: Vector) -> Self {
        Self { axes: [Vector::x(), Vector::zeros(), Vector::zeros()], dimensions: 1, ..Self::point(through) }
    }

    /// Two roots of an equation, the one on the present branch first. Only near each other can they be mistaken.
    pub fn roots(present: f64, other: f64, scale: f64) -> Self {
        let half = (present - other) / 2.0;
        Self {
            radius: Some(half.abs()),
            extent: scale,
            nearness: 2e-5 * scale,
            sure_lead: (half.abs() > 0.3 * scale).then(|| scalar(half)),
            ..Self::number_line(scalar(other + half))
        }
    }

    /// The extent of a quadric in a model of some size.
    pub(super) fn extent_of(radius: f64, size: f64) -> f64 {
        radius.abs().max(1e-3 * size)
    }

    pub(super) fn squared_nearness(extent: f64, size: f64) -> f64 {
        4e-10 * extent * size.max(extent)
    }

    pub fn freedoms(&self) -> usize {
        self.dimensions + usize::from(self.slides) - usize::from(self.radius.is_some())
    }

    /// The line through a pair of points. Its sense depends on the loci alone, so it names their two sides.
    pub fn pair_axis(&self) -> Option<Vector> {
        (self.radius.is_some() && self.dimensions == 1).then_some(self.axes[0])
    }

    /// The place on the figure that lies from its middle toward `lead`.
    pub fn toward(&self, lead: Vector) -> Vector {
        let within = self.within(lead);
        match self.radius {
            Some(radius) => self.middle + within.try_normalize(0.0).unwrap_or(self.axes[0]) * radius,
            None => self.middle + within,
        }
    }

    pub fn nearest(&self, aim: Vector) -> Vector {
        self.toward(aim - self.middle)
    }

    /// A place for any choice of angles, one for each freedom. A flat figure is spread out around `size`.
    pub fn sample(&self, angles: &[f64], size: f64) -> Vector {
        let [first, second, third] = self.axes;
        self.toward(match (self.radius, angles) {
            (None, _) => self.axes.iter().zip(angles).map(|(axis, angle)| axis * size * (angle / 2.0).tan()).sum(),
            (Some(_), [angle]) => first * angle.cos() + second * angle.sin(),
            (Some(_), [angle, height, ..]) => {
                let height = height / PI;
                (first * angle.cos() + second * angle.sin()) * (1.0 - height * height).sqrt() + third * height
            }
            (Some(_), []) => first,
        })
    }

    /// The directions in which a place can move on the figure, one for each freedom.
    pub fn tangents(&self, place: Vector) -> [Vector; 3] {
        let outward = self.within(place - self.middle);
        match (self.radius, self.dimensions) {
            (None, _) => self.axes,
            (Some(_), 2) => {
                let along = self.axes[0].cross(&self.axes[1]).cross(&outward);
                [along.try_normalize(0.0).unwrap_or(self.axes[0]); 3]
            }
            (Some(_), _) => {
                let [first, second] = perpendiculars(outward);
                [first, second, second]
            }
        }
    }

    /// The place of a vector and its scalar in the figure's own space.
    pub fn place_of(&self, vector: Vector, scalar: f64) -> Vector {
        if matches!(self.follower, Some(Follower::Height)) { Vector::new(vector.x, vector.y, scalar) } else { vector }
    }

    /// The vector and the scalar at a place.
    pub fn values_at(&self, place: Vector) -> (Vector, f64) {
        match self.follower {
            None => (place, 0.0),
            Some(Follower::Linear { gradient, from, value }) => (place, value + gradient.dot(&(place - from))),
            Some(Follower::Height) => (Vector::new(place.x, place.y, 0.0), place.z),
            Some(Follower::Reach { center, radius, growth }) => (place, ((place - center).norm() - radius) * growth),
        }
    }

    fn within(&self, vector: Vector) -> Vector {
        self.axes[..self.dimensions].iter().map(|axis| axis * axis.dot(&vector)).sum()
    }
}
