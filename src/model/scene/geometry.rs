//! Points, curves and surfaces.

use serde::{Deserialize, Serialize};

use super::{Expression, Reference, is_false};

/// A geometric item. Coordinates are in the scene's unit, `fixed` keeps an item where it is, and `construction` keeps
/// a curve out of profiles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text covers its fields")]
pub enum Geometry {
    /// A point in space.
    #[non_exhaustive]
    Point {
        at: [f64; 3],
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// A point in a sketch.
    #[non_exhaustive]
    Point2 {
        at: [f64; 2],
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// A direction in space.
    #[non_exhaustive]
    Direction {
        along: [f64; 3],
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// An endless, directed line in space.
    #[non_exhaustive]
    Line {
        through: [f64; 3],
        along: [f64; 3],
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// An endless, directed line in a sketch.
    #[non_exhaustive]
    Line2 {
        through: [f64; 2],
        along: [f64; 2],
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// A plane. A sketch on it has its origin at `through`, and its first axis is `x_axis`, or else level.
    #[non_exhaustive]
    Plane {
        through: [f64; 3],
        normal: [f64; 3],
        #[serde(default, skip_serializing_if = "Option::is_none")]
        x_axis: Option<[f64; 3]>,
        #[serde(default, skip_serializing_if = "is_false")]
        fixed: bool,
    },
    /// The stretch between two points. In constraints it stands for its directed, endless line.
    #[non_exhaustive]
    Segment {
        from: Reference,
        to: Reference,
        #[serde(default, skip_serializing_if = "is_false")]
        construction: bool,
    },
    /// A circle in a sketch, or in space about the direction of `normal`.
    #[non_exhaustive]
    Circle {
        center: Reference,
        radius: Expression,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        normal: Option<Reference>,
        #[serde(default, skip_serializing_if = "is_false")]
        construction: bool,
    },
    /// A counter-clockwise arc in a sketch.
    #[non_exhaustive]
    Arc {
        center: Reference,
        from: Reference,
        to: Reference,
        #[serde(default, skip_serializing_if = "is_false")]
        construction: bool,
    },
    /// A cubic B-spline in a sketch, by its control points.
    #[non_exhaustive]
    Spline {
        points: Vec<Reference>,
        #[serde(default, skip_serializing_if = "is_false")]
        closed: bool,
        #[serde(default, skip_serializing_if = "is_false")]
        construction: bool,
    },
    /// A sphere.
    #[non_exhaustive]
    Sphere { center: Reference, radius: Expression },
    /// An endless cylinder about a line.
    #[non_exhaustive]
    Cylinder { axis: Reference, radius: Expression },
    /// The endless line where two faces or planes meet. It only follows them.
    Edge(Reference, Reference),
    /// The point where three faces or planes meet. It only follows them.
    Corner(Reference, Reference, Reference),
    /// A plane that follows another. It starts at that one's origin or `from` a point, heads `toward` a point, shifts
    /// along its axes, turns about its normal, and tilts about its first axis.
    #[non_exhaustive]
    Placed {
        on: Reference,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        from: Option<Reference>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        toward: Option<Reference>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        shift: Option<[Expression; 3]>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        turn: Option<Expression>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tilt: Option<Expression>,
    },
    /// A point that follows formulas for its coordinates in a plane's axes.
    #[non_exhaustive]
    Spot { on: Reference, at: [Expression; 3] },
    /// The same in a sketch.
    #[non_exhaustive]
    Spot2 { at: [Expression; 2] },
    /// Where other geometry would be if it went along with one plane to another.
    #[non_exhaustive]
    Image { of: Reference, from: Reference, to: Reference },
}

macro_rules! fixed_flag {
    ($geometry:expr) => {
        match $geometry {
            Self::Point { fixed, .. }
            | Self::Point2 { fixed, .. }
            | Self::Direction { fixed, .. }
            | Self::Line { fixed, .. }
            | Self::Line2 { fixed, .. }
            | Self::Plane { fixed, .. } => Some(fixed),
            Self::Segment { .. }
            | Self::Circle { .. }
            | Self::Arc { .. }
            | Self::Spline { .. }
            | Self::Sphere { .. }
            | Self::Cylinder { .. }
            | Self::Placed { .. }
            | Self::Spot { .. }
            | Self::Spot2 { .. }
            | Self::Image { .. }
            | Self::Edge(..)
            | Self::Corner(..) => None,
        }
    };
}

impl Geometry {
    /// Whether it is fixed. `None` for what has no coordinates of its own.
    pub(crate) fn fixed(&self) -> Option<bool> {
        fixed_flag!(self).copied()
    }

    /// Whether it is part of the contours of its sketch.
    pub(crate) fn is_in_profile(&self) -> bool {
        matches!(
            self,
            Self::Segment { construction: false, .. }
                | Self::Arc { construction: false, .. }
                | Self::Spline { construction: false, .. }
                | Self::Circle { construction: false, normal: None, .. }
        )
    }

    pub(crate) fn is_construction(&self) -> bool {
        use Geometry::{Arc, Circle, Segment, Spline};
        matches!(self, Segment { construction: true, .. } | Circle { construction: true, .. })
            || matches!(self, Arc { construction: true, .. } | Spline { construction: true, .. })
    }

    /// The flag that keeps a curve out of profiles. `None` for what is no such curve.
    pub fn construction_mut(&mut self) -> Option<&mut bool> {
        match self {
            Self::Segment { construction, .. }
            | Self::Circle { construction, .. }
            | Self::Arc { construction, .. }
            | Self::Spline { construction, .. } => Some(construction),
            _ => None,
        }
    }

    pub(crate) fn set_fixed(&mut self, is_fixed: bool) {
        fixed_flag!(self).into_iter().for_each(|fixed| *fixed = is_fixed);
    }
}
