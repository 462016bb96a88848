//! An order of elimination that makes little fill.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

type Neighbours = SmallVec<[u32; 12]>;

/// The nodes, lowest tier first, and within a tier always the one with the fewest neighbours left.
pub fn minimum_degree(tiers: &[usize], cliques: &[SmallVec<[usize; 4]>]) -> Vec<usize> {
    /// A node with more neighbours goes late anyway, so its list is not kept up to date.
    const HUB: usize = 200;
    let mut neighbours = vec![Neighbours::new(); tiers.len()];
    for clique in cliques {
        for &node in clique {
            clique.iter().filter(|&&other| other != node).for_each(|&other| neighbours[node].push(other as u32));
        }
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    let entry = |node: usize, list: &Neighbours| Reverse((tiers[node] as u32, list.len() as u32, node as u32));
    let mut queue: BinaryHeap<_> = neighbours.iter().enumerate().map(|(node, list)| entry(node, list)).collect();
    let (mut order, mut done) = (Vec::with_capacity(tiers.len()), vec![false; tiers.len()]);
    while let Some(Reverse((_, degree, node))) = queue.pop() {
        let (degree, node) = (degree as usize, node as usize);
        if done[node] || degree != neighbours[node].len() {
            continue;
        }
        done[node] = true;
        order.push(node);
        let mut clique = std::mem::take(&mut neighbours[node]);
        clique.retain(|other| !done[*other as usize]);
        for other in clique.iter().filter(|_| degree <= HUB).map(|&other| other as usize) {
            let list = &mut neighbours[other];
            if list.len() <= HUB {
                list.extend_from_slice(&clique);
                list.retain(|third| *third as usize != other && !done[*third as usize]);
                list.sort_unstable();
                list.dedup();
                queue.push(entry(other, list));
            }
        }
    }
    order
}
