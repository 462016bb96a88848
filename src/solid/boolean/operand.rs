//! A body as it goes into a Boolean.

use nalgebra::Point3;

use crate::solid::extent::Extent;
use crate::solid::{Body, Face};

/// The mesh of a body that is not empty, open to change.
#[derive(Clone)]
pub(super) struct Operand {
    pub points: Vec<Point3<f64>>,
    /// Each with its face.
    pub triangles: Vec<(usize, [usize; 3])>,
    pub faces: Vec<Face>,
    pub extent: Extent,
    /// What is left of a cutter's faces looks the other way.
    pub is_cutter: bool,
}

impl Operand {
    pub fn new(body: &Body) -> Option<Self> {
        (!body.points().is_empty()).then(|| Self {
            points: body.points().to_vec(),
            triangles: body.triangles().collect(),
            faces: body.faces().to_vec(),
            extent: Extent::of(body.points()),
            is_cutter: false,
        })
    }
}

/// The three sides of a triangle, each from one point to the next.
pub(super) fn sides<T: Copy>([a, b, c]: [T; 3]) -> [[T; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// The same for a side and for the one that runs back along it.
pub(super) fn undirected([from, to]: [usize; 2]) -> [usize; 2] {
    [from.min(to), from.max(to)]
}

/// The two triangles that come from putting the point `middle` into the side with the given index.
pub(super) fn halves(triangle: [usize; 3], side: usize, middle: usize) -> [[usize; 3]; 2] {
    let [from, to, apex] = [0, 1, 2].map(|step| triangle[(side + step) % 3]);
    [[from, middle, apex], [middle, to, apex]]
}
