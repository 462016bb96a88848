//! Why a solid cannot be built.

use nalgebra::Vector3;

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
}

fn rounded(direction: &Vector3<f64>) -> String {
    // Adding zero turns -0 into 0.
    let rounded = direction.map(|part| (part * 100.0).round() / 100.0 + 0.0);
    format!("({}, {}, {})", rounded.x, rounded.y, rounded.z)
}
