//! Following curves from end to end until they close.

use nalgebra::Point2;
use petgraph::unionfind::UnionFind;

use super::outline::Strand;
use crate::solid::Error;

/// A closed round that passes no junction twice.
pub(super) type Contour = Vec<Leg>;

#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub strand: usize,
    pub forward: bool,
}

impl Leg {
    /// The junctions that it leaves and reaches.
    fn ends(self, strands: &[Strand]) -> [usize; 2] {
        let [from, to] = strands[self.strand].ends();
        if self.forward { [from, to] } else { [to, from] }
    }
}

pub(super) fn join(strands: &[Strand], junctions: &[Point2<f64>]) -> Result<Vec<Contour>, Error> {
    if strands.is_empty() {
        return Err(Error::NoContour);
    }
    let mut exits = vec![Vec::new(); junctions.len()];
    for leg in (0..strands.len()).flat_map(|strand| [true, false].map(|forward| Leg { strand, forward })) {
        exits[leg.ends(strands)[0]].push(leg);
    }
    let start_of = |leg: Leg| (strands[leg.strand].curve, junctions[leg.ends(strands)[0]]);
    if let Some((curve, at)) = exits.iter().find(|legs| legs.len() == 1).map(|legs| start_of(legs[0])) {
        return Err(Error::Open { curve, at });
    }
    let branching = |leg: Leg| {
        let (curve, at) = start_of(leg);
        Error::Branching { curve, at }
    };
    if let Some(legs) = exits.iter().find(|legs| legs.len() % 2 == 1) {
        return Err(branching(legs[legs.len() - 1]));
    }
    let contours = walk(strands, &exits);
    ambiguous_leg(strands, &contours, junctions.len()).map_or(Ok(contours), |leg| Err(branching(leg)))
}

/// Splits off a contour whenever the path comes back to itself. Every junction has an even number of exits.
fn walk(strands: &[Strand], exits: &[Vec<Leg>]) -> Vec<Contour> {
    let mut contours = Vec::new();
    let mut used = vec![false; strands.len()];
    let mut path = Vec::new();
    let mut place_in_path = vec![None; exits.len()];
    for mut junction in 0..exits.len() {
        while let Some(&leg) = exits[junction].iter().find(|leg| !used[leg.strand]) {
            used[leg.strand] = true;
            place_in_path[junction] = Some(path.len());
            path.push(leg);
            junction = leg.ends(strands)[1];
            if let Some(place) = place_in_path[junction] {
                let contour = path.split_off(place);
                for leg in &contour {
                    place_in_path[leg.ends(strands)[0]] = None;
                }
                contours.push(contour);
            }
        }
    }
    contours
}

/// Contours may share a junction. But if they are linked in two places, the curves could also be joined another way.
fn ambiguous_leg(strands: &[Strand], contours: &[Contour], junction_count: usize) -> Option<Leg> {
    let mut linked = UnionFind::new(junction_count);
    contours.iter().find_map(|contour| {
        let first = contour[0].ends(strands)[0];
        contour[1..].iter().copied().find(|leg| !linked.union(first, leg.ends(strands)[0]))
    })
}
