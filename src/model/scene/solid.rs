//! Solids and how they look.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Expression, Name, Reference, Triples, is_false};

/// How a solid is made. A `profile` names a feature in a sketch, and stands for its closed contours.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text covers its fields")]
pub enum Solid {
    /// What lies behind all of some planes. A leading `-` turns one round.
    #[non_exhaustive]
    Polyhedron { faces: Vec<Reference> },
    /// What lies within some faces, each given by its corners, counter-clockwise from outside. It may be concave, and
    /// keeps its faces flat. The rims of holes in a face run the other way.
    #[non_exhaustive]
    Faceted {
        faces: IndexMap<Name, Vec<Reference>>,
        #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
        holes: IndexMap<Name, Vec<Vec<Reference>>>,
    },
    /// A rigid body of triangles, which count its points from zero. It lies in the axes of a plane, and one of its
    /// coordinates is as long as `unit`.
    #[non_exhaustive]
    Mesh { on: Reference, unit: Expression, points: Triples<f64>, triangles: Triples<usize> },
    /// What lies of a solid behind a plane. A leading `-` turns that round.
    #[non_exhaustive]
    Cut { of: Reference, plane: Reference },
    /// A box from a point along +x, +y and +z, or from the origin of a plane along its axes.
    #[non_exhaustive]
    Box { at: Reference, size: [Expression; 3] },
    /// A cylinder that stands on a point, along +z or the normal of a plane.
    #[non_exhaustive]
    Cylinder {
        at: Reference,
        radius: Expression,
        height: Expression,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        normal: Option<Reference>,
    },
    /// A profile moved along its normal: by a height, which may be shared by both sides, or up to a plane. With a
    /// height, its walls may lean inwards by a draft angle.
    #[non_exhaustive]
    Extrude {
        profile: Reference,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        height: Option<Expression>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        up_to: Option<Reference>,
        #[serde(default, skip_serializing_if = "is_false")]
        both_sides: bool,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        draft: Option<Expression>,
    },
    /// A profile turned about a line in its plane.
    #[non_exhaustive]
    Revolve { profile: Reference, axis: Reference, angle: Expression },
    /// What is ruled from each of two or more profiles to the next.
    #[non_exhaustive]
    Loft { profiles: Vec<Reference> },
    /// A smooth body through sections of equally many points. With a mirror plane, each section is half of one, and its
    /// ends are kept on that plane.
    #[non_exhaustive]
    Skin {
        sections: Vec<Vec<Reference>>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        mirror: Option<Reference>,
    },
    /// A thin sheet on a skin, between two of its points that are diagonally apart, less a margin.
    #[non_exhaustive]
    Panel { on: Reference, from: Reference, to: Reference, margin: Expression, thickness: Expression },
    /// A profile carried along the chain of curves in another sketch.
    #[non_exhaustive]
    Sweep { profile: Reference, path: Reference },
    /// The mirror image of a solid, which stays as well.
    #[non_exhaustive]
    Mirror { of: Reference, plane: Reference },
    /// Where a solid, which stays as well, would be if it went along with one plane to another.
    #[non_exhaustive]
    Copy { of: Reference, from: Reference, to: Reference },
    /// The same, in place of that solid, which so rides on the second plane.
    #[non_exhaustive]
    Carried { of: Reference, from: Reference, to: Reference },
    /// A solid with some edges bevelled. Each edge is named by its two faces.
    #[non_exhaustive]
    Chamfer { of: Reference, edges: Vec<[Reference; 2]>, width: Expression },
    /// What is in any of some solids. Here and below, a feature stands for the solids that are left in it.
    Union(Vec<Reference>),
    /// What is in all of them.
    Intersection(Vec<Reference>),
    /// What is in the first and in none of the others.
    Difference(Reference, Vec<Reference>),
}

/// How a solid looks, and what it weighs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Material {
    /// Its colour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<Color>,
    /// From 0, invisible, to 1, opaque.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub opacity: Option<f64>,
    /// In kilograms per cubic metre.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub density: Option<f64>,
}

/// Red, green and blue in sRGB, written `"#rrggbb"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color(pub [u8; 3]);

impl TryFrom<String> for Color {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let digits = text.strip_prefix('#').filter(|hex| hex.len() == 6 && hex.bytes().all(|c| c.is_ascii_hexdigit()));
        let number = digits.and_then(|hex| u32::from_str_radix(hex, 16).ok());
        let [_, red, green, blue] = number.ok_or("a colour is written like \"#9cc7e8\"")?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}

impl From<Color> for String {
    fn from(Color([red, green, blue]): Color) -> Self {
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
