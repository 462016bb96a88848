//! Where things are in a picture.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Point3, Rotation3, Vector2, Vector3};

/// The share of the picture that the model takes.
const FILL: f64 = 0.88;
/// How far the eye is in perspective, in radii of the model.
const DISTANCE: f64 = 4.5;

/// The side that a model is seen from. Only the first has perspective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// From above, in front and to the right.
    #[default]
    Home,
    /// From -y.
    Front,
    /// From +y.
    Back,
    /// From -x.
    Left,
    /// From +x.
    Right,
    /// From +z.
    Top,
    /// From -z.
    Bottom,
}

impl View {
    /// The angle of the eye from +x toward +y, and above the ground.
    pub(crate) const fn angles(self) -> (f64, f64) {
        match self {
            Self::Home => (-0.8, 0.38),
            Self::Front => (-FRAC_PI_2, 0.0),
            Self::Back => (FRAC_PI_2, 0.0),
            Self::Left => (2.0 * FRAC_PI_2, 0.0),
            Self::Right => (0.0, 0.0),
            Self::Top => (-FRAC_PI_2, FRAC_PI_2),
            Self::Bottom => (-FRAC_PI_2, -FRAC_PI_2),
        }
    }
}

/// Pixels to the right and down, and a number that grows toward the eye by about one for each pixel.
pub type Spot = Vector3<f64>;

pub struct Camera {
    /// Turns the model's directions into right, up and toward the eye.
    pub rotation: Rotation3<f64>,
    middle: Point3<f64>,
    /// One over the distance of the eye.
    convergence: f64,
    scale: f64,
    shift: Vector2<f64>,
}

impl Camera {
    /// One that has all of some places in a picture of so many pixels.
    pub fn fitting(places: &[Point3<f64>], view: View, size: [usize; 2]) -> Self {
        let ((azimuth, elevation), size) = (view.angles(), Vector2::from(size.map(|it| it as f64)));
        let rotation = Rotation3::from_euler_angles(FRAC_PI_2 - elevation, 0.0, FRAC_PI_2 + azimuth).inverse();
        let [low, high] = bounds(places.iter().map(|at| at.coords));
        let radius = Some((high - low).norm() / 2.0).filter(|&radius| radius > 0.0).unwrap_or(1.0);
        let convergence = if view == View::Home { (DISTANCE * radius).recip() } else { 0.0 };
        let mut camera =
            Self { rotation, middle: ((low + high) / 2.0).into(), convergence, scale: 1.0, shift: Vector2::zeros() };
        let [low, high] = bounds(places.iter().map(|&at| camera.spot(at))).map(|corner| corner.xy());
        camera.scale = FILL * size.component_div(&(high - low).map(|side| side.max(1e-3 * radius))).min();
        camera.shift = (size - (low + high) * camera.scale) / 2.0;
        camera
    }

    pub fn spot(&self, place: Point3<f64>) -> Spot {
        let seen = self.rotation * (place - self.middle);
        let seen = seen * self.scale / (1.0 - seen.z * self.convergence);
        Spot::new(seen.x + self.shift.x, self.shift.y - seen.y, seen.z)
    }
}

pub fn bounds(places: impl Iterator<Item = Vector3<f64>>) -> [Vector3<f64>; 2] {
    places.map(|at| [at; 2]).reduce(|[low, high], [at, _]| [low.inf(&at), high.sup(&at)]).unwrap_or_default()
}
