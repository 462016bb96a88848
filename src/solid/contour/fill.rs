//! Triangulating polygons, and finding which side of each is material.
//!
//! The triangulation is a constrained Delaunay one. Unlike ear clipping, it makes no flat triangles at points in a row.

use spade::handles::{DirectedEdgeHandle, FixedVertexHandle};
use spade::{CdtEdge, ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

use super::divide::Division;
use super::join::{Contour, Leg};
use super::{Chord, Region};
use crate::solid::Error;

type Tiling = ConstrainedDelaunayTriangulation<Point2<f64>>;
type Edge<'a> = DirectedEdgeHandle<'a, Point2<f64>, (), CdtEdge<()>, ()>;

/// The region, and for each strand whether the material is on its left.
pub(super) fn fill(division: &Division, contours: &[Contour]) -> Result<(Region, Vec<bool>), Error> {
    let tiling = tile(division).ok_or(Error::Broken)?;
    let solid = solid_faces(&tiling);
    let mut forward = vec![false; division.strands.len()];
    let mut boundary = Vec::new();
    for contour in contours {
        let mut previous = None;
        for &leg in contour {
            for edge in edges_along(&tiling, division, leg).ok_or(Error::Broken)? {
                let on_left = solid[edge.face().index()];
                // The material changes sides only where another contour passes through.
                if let Some((before, _)) = previous.filter(|&(_, was_on_left)| was_on_left != on_left) {
                    return Err(crossing(division, [before, leg.strand], edge.from().index()));
                }
                previous = Some((leg.strand, on_left));
                forward[leg.strand] = on_left == leg.forward;
                boundary.push((if on_left { edge } else { edge.rev() }, leg.strand));
            }
        }
    }

    // Each chord starts one wedge of material, and lends its number to that wedge's point.
    let mut start_of = vec![0; tiling.num_directed_edges()];
    for (index, &(first, _)) in boundary.iter().enumerate() {
        let wedge =
            std::iter::successors(Some(first), |edge| Some(edge.ccw()).filter(|edge| !edge.is_constraint_edge()));
        wedge.for_each(|edge| start_of[edge.index()] = index);
    }
    let chord = |&(edge, strand): &(Edge, usize)| Chord {
        ends: [edge, edge.next()].map(|edge| start_of[edge.index()]),
        curve: division.strands[strand].curve,
        forward: forward[strand],
    };
    let faces = tiling.inner_faces().filter(|face| solid[face.index()]);
    let region = Region {
        points: boundary.iter().map(|(edge, _)| division.points[edge.from().index()]).collect(),
        triangles: faces.map(|face| face.adjacent_edges().map(|edge| start_of[edge.index()])).collect(),
        chords: boundary.iter().map(chord).collect(),
    };
    Ok((region, forward))
}

/// Triangles over the convex hull that have every chord as an edge, and number their points as the division does.
fn tile(division: &Division) -> Option<Tiling> {
    let points = division.points.iter().map(|point| mitigate_underflow(Point2::new(point.x, point.y))).collect();
    let pairs = division.strands.iter().flat_map(|strand| strand.stops.windows(2));
    let chords: Vec<_> = pairs.map(|pair| [pair[0].point, pair[1].point]).collect();
    let chord_count = chords.len();
    let tiling = Tiling::try_bulk_load_cdt(points, chords, |_| {}).ok()?;
    (tiling.num_vertices() == division.points.len() && tiling.num_constraints() == chord_count).then_some(tiling)
}

/// For each face, whether an odd number of chords part it from the outside.
fn solid_faces(tiling: &Tiling) -> Vec<bool> {
    let mut solid = vec![None; tiling.num_all_faces()];
    let mut exits: Vec<_> = tiling.directed_edges().filter(Edge::is_outer_edge).map(|edge| (edge, false)).collect();
    solid[tiling.outer_face().index()] = Some(false);
    while let Some((exit, from_solid)) = exits.pop() {
        let entry = exit.rev();
        if solid[entry.face().index()].is_none() {
            let is_solid = from_solid != entry.is_constraint_edge();
            solid[entry.face().index()] = Some(is_solid);
            exits.extend([(entry.next(), is_solid), (entry.prev(), is_solid)]);
        }
    }
    solid.into_iter().map(|face| face == Some(true)).collect()
}

fn edges_along<'a>(tiling: &'a Tiling, division: &Division, leg: Leg) -> Option<Vec<Edge<'a>>> {
    let stops = division.strands[leg.strand].stops.iter();
    let mut points: Vec<_> = stops.map(|stop| FixedVertexHandle::from_index(stop.point)).collect();
    if !leg.forward {
        points.reverse();
    }
    let edge = |pair: &[_]| tiling.get_edge_from_neighbors(pair[0], pair[1]).filter(|edge| edge.is_constraint_edge());
    points.windows(2).map(edge).collect()
}

/// The crossing at a point, which one contour reaches and leaves along the strands `passing`.
fn crossing(division: &Division, passing: [usize; 2], point: usize) -> Error {
    let mut others = (0..division.strands.len()).filter(|strand| !passing.contains(strand));
    let other = others.find(|&strand| division.strands[strand].stops_at(point)).unwrap_or(passing[0]);
    let mut curves = [passing[1], other].map(|strand| division.strands[strand].curve);
    curves.sort_unstable();
    Error::Crossing { curves, at: division.points[point] }
}
