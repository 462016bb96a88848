//! An order of elimination that makes little fill.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

/// The nodes, lowest tier first, and within a tier always the one with the fewest neighbours left.
pub fn minimum_degree(tiers: &[usize], cliques: &[SmallVec<[usize; 4]>]) -> Vec<usize> {
    /// A node with more neighbours goes late anyway, so its list is not kept up to date.
    const HUB: usize = 200;
    let mut neighbours = vec![Vec::new(); tiers.len()];
    for clique in cliques {
        for &node in clique {
            neighbours[node].extend(clique.iter().filter(|&&other| other != node));
        }
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    let entry = |node: usize, list: &Vec<usize>| Reverse((tiers[node], list.len(), node));
    let mut queue: BinaryHeap<_> = neighbours.iter().enumerate().map(|(node, list)| entry(node, list)).collect();
    let (mut order, mut done) = (Vec::with_capacity(tiers.len()), vec![false; tiers.len()]);
    while let Some(Reverse((_, degree, node))) = queue.pop() {
        if done[node] || degree != neighbours[node].len() {
            continue;
        }
        done[node] = true;
        order.push(node);
        let mut clique = std::mem::take(&mut neighbours[node]);
        clique.retain(|&other| !done[other]);
        for &other in clique.iter().filter(|_| degree <= HUB) {
            let list = &mut neighbours[other];
            if list.len() <= HUB {
                list.extend(&clique);
                list.retain(|&third| third != other && !done[third]);
                list.sort_unstable();
                list.dedup();
                queue.push(entry(other, list));
            }
        }
    }
    order
}
