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
    /// A side of a facet is not that of exactly one other, running back.
    #[error("the faces do not close up; each edge needs two, each counter-clockwise seen from outside")]
    Unpaired {
        /// The indices of its ends.
        corners: [usize; 2],
    },
    /// A facet has no area, or its rims cross.
    #[error("a face has no area, or crosses itself")]
    Folded {
        /// Its index.
        facet: usize,
    },
    /// Facets pass through each other, or look inwards.
    #[error("the solid is inside out, or passes through itself")]
    InsideOut,
    /// The points of a hull span no space.
    #[error("a hull needs four or more points that are not in one plane")]
    Flat,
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
    /// The walls of a tapered extrusion lean so far that one vanishes or runs into another.
    #[error("the draft is too much for this height; a wall vanishes or runs into another")]
    TooMuchDraft {
        /// The index in the profile of that wall's curve.
        curve: usize,
    },
    /// Something is wrong with one of several profiles.
    #[error("{cause}")]
    InProfile {
        /// Its index. A sweep's profile is 0, and its path 1.
        profile: usize,
        /// What is wrong.
        cause: Box<Error>,
    },
    /// A loft has fewer than two profiles.
    #[error("a loft needs two or more sketches")]
    TooFewProfiles,
    /// A loft's profile has a hole, or more than one contour.
    #[error("the sketch has a hole or several contours; a loft needs a single contour in each")]
    SeveralContours,
    /// One of a loft's profiles touches or cuts the plane of its neighbour.
    #[error("two sketches lie in one plane or cut each other; each has to be wholly on one side of the other")]
    ProfilesMeet {
        /// Their indices, in ascending order.
        profiles: [usize; 2],
    },
    /// Both neighbours of a loft's profile lie on the same side of it.
    #[error("the loft turns back on itself; its sketches have to be in order from one end to the other")]
    TurnsBack {
        /// The index of that profile.
        profile: usize,
    },
    /// The sides between two of a loft's profiles pass through each other.
    #[error("the sides pass through each other; the contours are too unlike, and need another between them")]
    Tangled {
        /// Their indices, in ascending order.
        profiles: [usize; 2],
    },
    /// A smooth skin has too few sections or points, or not equally many points in each section.
    #[error("a skin needs two or more sections, each with the same number of points, which is at least three")]
    UnevenSections,
    /// A panel has no area, or would go all the way round.
    #[error("the panel has no room; its corners need to be diagonally apart, by more than its margins")]
    NoRoom,
    /// A path has no curves, or they are not all joined.
    #[error("the path has to be one chain of lines and arcs, joined end to end")]
    NotOnePath,
    /// The path sets off within the profile's plane.
    #[error("the path starts along the plane of the profile; it has to lead out of it")]
    PathInPlane,
    /// The inside of the profile would have to move backward.
    #[error("the path bends too tightly for a profile of this width")]
    TightBend {
        /// The index in the path of a curve at that bend.
        curve: usize,
    },
    /// The path comes back so near that the solid overlaps itself.
    #[error("the path comes too close to itself for a profile of this width")]
    RunsIntoItself {
        /// The index in the path of a curve where it does.
        curve: usize,
    },
}

impl Error {
    pub(super) fn in_profile(self, profile: usize) -> Self {
        Self::InProfile { profile, cause: Box::new(self) }
    }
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
