//! Fills the outline in one sheet with triangles.

use std::collections::HashMap;

use nalgebra::Point3;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

use super::outline::Stroke;
use super::sheet::{Sheet, Side};

/// Triangles between the ends of the strokes, unless those cross or go round something twice.
pub(super) fn fill(strokes: &[Stroke], points: &[Point3<f64>], sheet: &Sheet) -> Option<Vec<(Side, [usize; 3])>> {
    let mut ends: Vec<_> = strokes.iter().flat_map(|stroke| stroke.ends).collect();
    ends.sort_unstable();
    ends.dedup();
    // A Delaunay triangulation has no slivers where they can be avoided.
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let mut vertices = Vec::new();
    for &end in &ends {
        let at = sheet.flatten(&points[end]);
        let vertex = mesh.insert(mitigate_underflow(Point2::new(at.x, at.y))).ok()?;
        vertices.push((vertex.index() == vertices.len()).then_some(vertex)?);
    }
    let mut steps = HashMap::new();
    for stroke in strokes {
        let [from, to] = stroke.ends.map(|end| vertices[ends.partition_point(|&other| other < end)]);
        let [edge] = mesh.try_add_constraint(from, to)[..] else { return None };
        steps.extend([(edge, stroke.step), (edge.rev(), -stroke.step)]);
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
            1 => triangles.push((Side::Front, [a, b, c])),
            -1 => triangles.push((Side::Back, [a, c, b])),
            _ => return None,
        }
        entries.extend([edge.next(), edge.prev()].map(|onward| (onward.rev(), cover)));
    }
    Some(triangles)
}
