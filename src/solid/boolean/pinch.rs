//! Where a solid touches itself along a line, four or more triangles have the same side, and no mesh format can say
//! which belong together. All pairs but one get a point of their own on that line, which tells them apart.

use std::collections::BTreeMap;

use foldhash::HashSet;
use nalgebra::Point3;

use crate::solid::triangle::{halves, sides, undirected};

/// Drops triangles that lie back to back. Tiny ones can, although their sheets are not flush.
pub(super) fn drop_skins(triangles: &mut Vec<(usize, [usize; 3])>) {
    let lowest_first = |[a, b, c]: [usize; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    let backs: HashSet<_> = triangles.iter().map(|&(_, [a, b, c])| lowest_first([c, b, a])).collect();
    triangles.retain(|&(_, triangle)| !backs.contains(&lowest_first(triangle)));
}

/// Leaves each side with one twin, unless the triangles do not close.
pub(super) fn separate(points: &mut Vec<Point3<f64>>, triangles: &mut Vec<(usize, [usize; 3])>) -> Option<()> {
    let fins_of = |(index, &(_, triangle)): (usize, &(usize, [usize; 3]))| {
        [0, 1, 2].map(|side| Fin { triangle: index, ends: sides(triangle)[side], apex: triangle[(side + 2) % 3] })
    };
    let mut fins: Vec<_> = triangles.iter().enumerate().flat_map(fins_of).collect();
    fins.sort_by_key(|fin| undirected(fin.ends));
    let mut detours = BTreeMap::<_, Vec<_>>::new();
    for fins in fins.chunk_by_mut(|a, b| undirected(a.ends) == undirected(b.ends)).filter(|fins| fins.len() > 2) {
        let [from, to] = undirected(fins[0].ends).map(|end| points[end]);
        let count = fins.len() / 2;
        for (index, wedge) in wedges(fins, points)?.iter().enumerate().skip(1) {
            for fin in wedge {
                detours.entry(fin.triangle).or_default().push((fin.ends, points.len()));
            }
            points.push(from.lerp(&to, index as f64 / count as f64));
        }
    }
    for (index, detours) in detours {
        let mut pieces = vec![index];
        for (ends, middle) in detours {
            let side_in = |piece: usize| sides(triangles[piece].1).iter().position(|&side| side == ends);
            let (piece, side) = pieces.iter().find_map(|&piece| Some((piece, side_in(piece)?)))?;
            let (patch, triangle) = triangles[piece];
            let [first, second] = halves(triangle, side, middle);
            triangles[piece] = (patch, first);
            pieces.push(triangles.len());
            triangles.push((patch, second));
        }
    }
    Some(())
}

/// A triangle, seen from one of its sides.
#[derive(Clone, Copy)]
struct Fin {
    triangle: usize,
    ends: [usize; 2],
    apex: usize,
}

/// Pairs the fins on one line that have solid between them.
fn wedges(fins: &mut [Fin], points: &[Point3<f64>]) -> Option<Vec<[Fin; 2]>> {
    let [from, to] = undirected(fins[0].ends);
    let line = (points[to] - points[from]).normalize();
    let up = line.cross(&(points[fins[0].apex] - points[from]));
    let angle = |fin: &Fin| {
        let outward = points[fin.apex] - points[from];
        outward.dot(&up).atan2(outward.dot(&up.cross(&line)))
    };
    fins.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    // Turning about the line, one enters the solid through a fin that runs against it. Entries and exits do not take
    // turns if a hollow and a solid touch one flat face from its two sides, since that face has no fins here.
    let (mut open, mut pairs) = (fins.to_vec(), Vec::new());
    while !open.is_empty() {
        let entry =
            (0..open.len()).find(|&at| open[at].ends[0] == to && open[(at + 1) % open.len()].ends[0] == from)?;
        open.rotate_left(entry);
        pairs.push([open[0], open[1]]);
        open.drain(..2);
    }
    Some(pairs)
}
