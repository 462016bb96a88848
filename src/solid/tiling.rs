//! Fills an outline in a plane with triangles.

use foldhash::HashMap;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

/// Triangles between the ends of the strokes, unless those cross or go round something twice. Each stroke says how much
/// more the plane is covered on its left, and each triangle whether the strokes go round it counter-clockwise.
pub(super) fn tile(
    strokes: &[([usize; 2], i32)],
    place: impl Fn(usize) -> nalgebra::Point2<f64>,
) -> Option<Vec<(bool, [usize; 3])>> {
    let mut ends: Vec<_> = strokes.iter().flat_map(|stroke| stroke.0).collect();
    ends.sort_unstable();
    ends.dedup();
    // A Delaunay triangulation has no slivers where they can be avoided.
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let mut vertices = Vec::new();
    for &end in &ends {
        let at = place(end);
        let vertex = mesh.insert(mitigate_underflow(Point2::new(at.x, at.y))).ok()?;
        vertices.push((vertex.index() == vertices.len()).then_some(vertex)?);
    }
    let mut steps = HashMap::default();
    for &(stroke, step) in strokes {
        let [from, to] = stroke.map(|end| vertices[ends.partition_point(|&other| other < end)]);
        let [edge] = mesh.try_add_constraint(from, to)[..] else { return None };
        steps.extend([(edge, step), (edge.rev(), -step)]);
    }

    // Walks in from the outside, counting how often each triangle is covered.
    let mut is_reached = vec![false; mesh.num_all_faces()];
    let mut entries: Vec<_> = mesh.convex_hull().map(|edge| (edge.rev(), 0)).collect();
    let mut triangles = Vec::new();
    while let Some((edge, cover_behind)) = entries.pop() {
        let Some(face) = edge.face().as_inner() else { continue };
        if std::mem::replace(&mut is_reached[face.index()], true) {
            continue;
        }
        let cover = cover_behind + steps.get(&edge.fix()).unwrap_or(&0);
        let [a, b, c] = face.vertices().map(|vertex| ends[vertex.index()]);
        match cover {
            0 => {}
            1 => triangles.push((true, [a, b, c])),
            -1 => triangles.push((false, [a, c, b])),
            _ => return None,
        }
        entries.extend([edge.next(), edge.prev()].map(|onward| (onward.rev(), cover)));
    }
    Some(triangles)
}
