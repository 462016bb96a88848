//! Random solids on a coarse grid, where nearly everything is flush with something.

use std::collections::BTreeSet;

use super::*;

const CELLS: i32 = 4;

type Voxels = BTreeSet<[i32; 3]>;

fn random_span(random: &mut Rng) -> ([i32; 3], [i32; 3]) {
    let low = [(); 3].map(|()| random.i32(0..CELLS));
    (low, low.map(|low| random.i32(low + 1..=CELLS)))
}

fn random_blocks(stage: &mut Stage) -> (Vec<Body>, Voxels) {
    let (mut blocks, mut voxels) = (Vec::new(), Voxels::new());
    for _ in 0..stage.random.usize(1..8) {
        let (low, high) = random_span(&mut stage.random);
        let [xs, ys, zs] = [0, 1, 2].map(|axis| low[axis]..high[axis]);
        for x in xs {
            voxels.extend(ys.clone().flat_map(|y| zs.clone().map(move |z| [x, y, z])));
        }
        blocks.push(stage.block(low, high));
    }
    (blocks, voxels)
}

#[track_caller]
fn check_against(stage: &Stage, body: &Body, voxels: &Voxels) {
    let steps = || (0..3).flat_map(|axis| [-1, 1].map(|sign| Vector3::ith(axis, sign)));
    let moved = |voxel: [i32; 3], step: Vector3<i32>| <[i32; 3]>::from(Vector3::from(voxel) + step);
    let (mut area, mut faces) = (0, 0);
    for outward in steps() {
        let mut exposed: Voxels =
            voxels.iter().copied().filter(|&voxel| !voxels.contains(&moved(voxel, outward))).collect();
        area += exposed.len();
        while let Some(first) = exposed.pop_first() {
            faces += 1;
            let mut pending = vec![first];
            while let Some(voxel) = pending.pop() {
                pending.extend(steps().filter_map(|step| exposed.take(&moved(voxel, step))));
            }
        }
    }
    stage.check(body, voxels.len() as f64, area as f64, faces);
}

#[test]
fn stacks_of_blocks_agree_with_counting_voxels() {
    on_stages(150, |stage| {
        let ((blocks, stock_voxels), (cutters, cutter_voxels)) = (random_blocks(stage), random_blocks(stage));
        let (stock, cutter) = (union(&all(&blocks)).unwrap(), union(&all(&cutters)).unwrap());
        check_against(stage, &stock, &stock_voxels);
        let (left, taken) = (difference(&stock, &all(&cutters)).unwrap(), intersection(&[&stock, &cutter]).unwrap());
        check_against(stage, &left, &(&stock_voxels - &cutter_voxels));
        check_against(stage, &taken, &(&stock_voxels & &cutter_voxels));
        check_against(stage, &union(&[&left, &taken]).unwrap(), &stock_voxels);
        check_against(stage, &union(&[&left, &cutter]).unwrap(), &(&stock_voxels | &cutter_voxels));
    });
}

/// A block, cut through its middle by a plane that is likely to pass through the corners and edges of others.
fn random_wedge(stage: &mut Stage) -> Body {
    let (low, high) = random_span(&mut stage.random);
    let normal = [(); 3].map(|()| f64::from(stage.random.i32(-1..=1)));
    let middle: f64 = (0..3).map(|axis| normal[axis] * f64::from(low[axis] + high[axis]) / 2.0).sum();
    stage.polyhedron(walls(low, high).into_iter().chain((normal != [0.0; 3]).then_some((normal, middle.ceil()))))
}

#[test]
fn stacks_of_wedges_obey_the_laws() {
    on_stages(150, |stage| {
        let [stock, cutter] = [(); 2].map(|()| union(&all(&[(); 5].map(|()| random_wedge(stage)))).unwrap());
        stage.check_laws(&stock, &cutter, 1e-7);
        let parts = [difference(&stock, &[&cutter]).unwrap(), intersection(&[&stock, &cutter]).unwrap()];
        let whole = union(&all(&parts)).unwrap();
        assert!((whole.area() / stock.area() - 1.0).abs() < 1e-7);
    });
}
