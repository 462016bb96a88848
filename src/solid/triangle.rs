//! Single triangles: their sides, their normals and how large they look.

use nalgebra::{Point3, Vector3};

/// The three sides of a triangle, each from one point to the next.
pub fn sides<T: Copy>([a, b, c]: [T; 3]) -> [[T; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// The same for a side and for the one that runs back along it.
pub fn undirected([from, to]: [usize; 2]) -> [usize; 2] {
    [from.min(to), from.max(to)]
}

/// The two triangles that come from putting the point `middle` into the side with the given index.
pub fn halves(triangle: [usize; 3], side: usize, middle: usize) -> [[usize; 3]; 2] {
    let [from, to, apex] = [0, 1, 2].map(|step| triangle[(side + step) % 3]);
    [[from, middle, apex], [middle, to, apex]]
}

/// The next side of the same triangle, where the sides of all are numbered in a row.
pub fn following(side: usize) -> usize {
    side - side % 3 + (side + 1) % 3
}

/// The triangle's normal times its area.
pub fn area_vector(points: &[Point3<f64>], [a, b, c]: [usize; 3]) -> Vector3<f64> {
    (points[b] - points[a]).cross(&(points[c] - points[a])) / 2.0
}

/// One without area has no normal, so any will do.
pub fn unit_normal(points: &[Point3<f64>], triangle: [usize; 3]) -> Vector3<f64> {
    area_vector(points, triangle).try_normalize(0.0).unwrap_or_else(Vector3::z)
}

/// Some unit vector at right angles to a normal.
pub fn square_to(normal: Vector3<f64>) -> Vector3<f64> {
    normal.cross(&Vector3::ith(normal.iamin(), 1.0)).normalize()
}

/// Positive if the eye sees the triangle's back (Van Oosterom and Strackee, 1983).
pub fn solid_angle(corners: [Point3<f64>; 3], eye: Point3<f64>) -> f64 {
    let [a, b, c] = corners.map(|corner| (corner - eye).try_normalize(0.0).unwrap_or_default());
    2.0 * a.cross(&b).dot(&c).atan2(1.0 + a.dot(&b) + b.dot(&c) + c.dot(&a))
}
