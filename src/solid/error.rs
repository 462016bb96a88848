//! Why a solid cannot be built.

use nalgebra::{Point2, Vector3};

/// Why a solid cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The planes do not close the solid on every side.
    #[error("the solid is open toward {}; it needs a face on that side", rounded(toward))]
    Unbounded {
        /// A unit vector along which it goes on for ever.
        toward: Vector3<f64>,
    },
    /// Nothing is left, or only something without thickness.
    #[error("the faces enclose no space; one may be turned the wrong way or have passed the one opposite")]
    Empty,
    /// The faces do not close up.
    #[error("the faces do not close up; some may be too thin, or nearly but not quite flush")]
    Broken,
    /// An edge that is to be bevelled does not lie between two planes.
    #[error("only a straight edge between flat faces can be bevelled")]
    NotStraight {
        /// Its index in the body.
        edge: usize,
    },
    /// The plane that an extrusion is to end on does not lie on one side of it.
    #[error("the plane to end on cuts through the profile")]
    EndAcross,
    /// The profile has no curve that has a length.
    #[error("the sketch has no contour; draw a closed shape in it")]
    NoContour,
    /// A curve ends where no other does.
    #[error("the contour is open at {}", place(at))]
    Open {
        /// The curve's index in the profile.
        curve: usize,
        /// The loose end, in the sketch.
        at: Point2<f64>,
    },
    /// So many curves end in one place that it is not clear which belong together.
    #[error("the contour branches at {}", place(at))]
    Branching {
        /// The index in the profile of one of those curves.
        curve: usize,
        /// Where they end, in the sketch.
        at: Point2<f64>,
    },
    /// Two curves cross, or run along each other.
    #[error("two curves cross or overlap at {}", place(at))]
    Crossing {
        /// Their indices in the profile, in ascending order.
        curves: [usize; 2],
        /// Where they do, in the sketch.
        at: Point2<f64>,
    },
    /// The height or the angle of a sweep is zero.
    #[error("the solid has no thickness; it needs a height or an angle other than zero")]
    NoThickness,
    /// The axis of a revolution does not lie in the profile's plane.
    #[error("the axis does not lie in the plane of the sketch")]
    AxisOffPlane,
    /// The profile lies on both sides of the axis of a revolution.
    #[error("the contour reaches across the axis; it has to stay on one side")]
    AcrossAxis {
        /// The index in the profile of a curve that crosses the axis, or else lies beyond it.
        curve: usize,
    },
}

fn rounded(direction: &Vector3<f64>) -> String {
    // Adding zero turns -0 into 0.
    let rounded = direction.map(|part| (part * 100.0).round() / 100.0 + 0.0);
    format!("({}, {}, {})", rounded.x, rounded.y, rounded.z)
}

fn place(point: &Point2<f64>) -> String {
    let rounded = point.map(|part| (part * 1e6).round() / 1e6 + 0.0);
    format!("({}, {})", rounded.x, rounded.y)
}
