//! A cube that planes are cut off, one after another.
//!
//! Exactly three faces meet at every vertex; where more planes do, several vertices lie on one spot. Each cut parts
//! the vertices into two connected sets, so the surface stays closed however the rounding falls.

use nalgebra::Point3;

use super::HalfSpace;
use crate::solid::Error;

#[derive(Clone, Copy)]
struct Vertex {
    at: Point3<f64>,
    /// Counter-clockwise from outside.
    neighbours: [usize; 3],
    /// The plane to the left of the edge to each neighbour, or `None` for a wall of the cube.
    planes: [Option<usize>; 3],
}

impl Vertex {
    fn slot_of(&self, neighbour: usize) -> usize {
        self.neighbours.iter().position(|&other| other == neighbour).expect("neighbours are mutual")
    }
}

pub(super) struct Cell {
    vertices: Vec<Vertex>,
}

impl Cell {
    /// What lies behind the planes and within `reach` of the origin along each axis.
    ///
    /// A plane that cuts no deeper than `tolerance` is passed over.
    pub fn new(planes: &[HalfSpace], reach: f64, tolerance: f64) -> Result<Self, Error> {
        let mut cell = Self::cube(reach);
        let mut heights = Vec::new();
        for (index, plane) in planes.iter().enumerate() {
            heights.clear();
            heights.extend(cell.points().map(|point| plane.height(&point)));
            if heights.iter().any(|&height| height > tolerance) {
                let kept = cell.kept(&heights, tolerance).ok_or(Error::Empty)?;
                cell.cut(index, &heights, &kept);
                cell.retain(&kept);
            }
        }
        Ok(cell)
    }

    pub fn points(&self) -> impl Iterator<Item = Point3<f64>> {
        self.vertices.iter().map(|vertex| vertex.at)
    }

    /// The points that lie on what is left of the cube's walls.
    pub fn points_on_walls(&self) -> impl Iterator<Item = Point3<f64>> {
        self.vertices.iter().filter(|vertex| vertex.planes.contains(&None)).map(|vertex| vertex.at)
    }

    /// For each plane, the points round its face, counter-clockwise from outside; none if it has no face.
    pub fn outlines(&self, plane_count: usize) -> Vec<Vec<usize>> {
        let mut outlines = vec![Vec::new(); plane_count];
        for (index, vertex) in self.vertices.iter().enumerate() {
            for (slot, plane) in vertex.planes.into_iter().enumerate() {
                if let Some(plane) = plane.filter(|&plane| outlines[plane].is_empty()) {
                    let others = self.walk(index, slot).map(|(vertex, _)| vertex).take_while(|&vertex| vertex != index);
                    outlines[plane] = std::iter::once(index).chain(others).collect();
                }
            }
        }
        outlines
    }

    fn cube(reach: f64) -> Self {
        // Bit `axis` of a vertex's index says on which side it is.
        let vertex = |index: usize| {
            let axes = if index.count_ones() % 2 == 1 { [0, 1, 2] } else { [0, 2, 1] };
            Vertex {
                at: [0, 1, 2].map(|axis| if index >> axis & 1 == 1 { reach } else { -reach }).into(),
                neighbours: axes.map(|axis| index ^ (1 << axis)),
                planes: [None; 3],
            }
        };
        Self { vertices: (0..8).map(vertex).collect() }
    }

    /// Goes round and round the face to the left of an edge, giving each vertex reached and the slot that leads on.
    fn walk(&self, from: usize, slot: usize) -> impl Iterator<Item = (usize, usize)> {
        let next = |&(from, slot): &(usize, usize)| {
            let to = self.vertices[from].neighbours[slot];
            Some((to, (self.vertices[to].slot_of(from) + 2) % 3))
        };
        std::iter::successors(Some((from, slot)), next).skip(1)
    }

    /// Which vertices survive a cut, if any do. Those on the plane do not, so that it leaves no slivers beside it.
    fn kept(&self, heights: &[f64], tolerance: f64) -> Option<Vec<bool>> {
        let by_height = |a: &usize, b: &usize| heights[*a].total_cmp(&heights[*b]);
        let lowest = (0..heights.len()).min_by(by_height).filter(|&lowest| heights[lowest] < -tolerance)?;
        let highest = (0..heights.len()).max_by(by_height)?;
        let cut_off = self.flood(highest, |vertex| heights[vertex] >= -tolerance);
        Some(self.flood(lowest, |vertex| !cut_off[vertex]))
    }

    /// Which vertices can be reached from `start` over those that are `open`.
    fn flood(&self, start: usize, open: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.vertices.len()];
        let mut pending = vec![start];
        reached[start] = true;
        while let Some(vertex) = pending.pop() {
            for neighbour in self.vertices[vertex].neighbours {
                if !reached[neighbour] && open(neighbour) {
                    reached[neighbour] = true;
                    pending.push(neighbour);
                }
            }
        }
        reached
    }

    /// Ends each edge that leaves the kept vertices in a new vertex, and joins those into the face of `plane`.
    fn cut(&mut self, plane: usize, heights: &[f64], kept: &[bool]) {
        let crossings = self.crossings(kept);
        let (first, count) = (self.vertices.len(), crossings.len());
        for (place, (inside, slot)) in crossings.into_iter().enumerate() {
            let Vertex { at, neighbours, planes } = self.vertices[inside];
            let outside = neighbours[slot];
            let share = (heights[inside] / (heights[inside] - heights[outside])).min(1.0);
            self.vertices[inside].neighbours[slot] = first + place;
            self.vertices.push(Vertex {
                at: at.lerp(&self.vertices[outside].at, share),
                neighbours: [inside, first + (place + count - 1) % count, first + (place + 1) % count],
                planes: [planes[(slot + 2) % 3], Some(plane), planes[slot]],
            });
        }
    }

    /// The edges that leave the kept vertices, as vertex and slot. Each shares its left face with the next.
    fn crossings(&self, kept: &[bool]) -> Vec<(usize, usize)> {
        let leaves = |&(vertex, slot): &(usize, usize)| kept[vertex] && !kept[self.vertices[vertex].neighbours[slot]];
        let first = (0..kept.len()).flat_map(|vertex| [(vertex, 0), (vertex, 1), (vertex, 2)]).find(leaves);
        let next = |&(vertex, slot): &(usize, usize)| {
            let (back_inside, onward) = self.walk(vertex, slot).find(|&(vertex, _)| kept[vertex])?;
            Some((back_inside, (onward + 1) % 3)).filter(|&crossing| Some(crossing) != first)
        };
        std::iter::successors(first, next).collect()
    }

    /// Drops the vertices that were cut off. Those that the cut added come after the end of `kept`, and stay.
    fn retain(&mut self, kept: &[bool]) {
        let mut renumbered = vec![0; self.vertices.len()];
        let mut count = 0;
        for old in (0..self.vertices.len()).filter(|&old| kept.get(old) != Some(&false)) {
            self.vertices[count] = self.vertices[old];
            renumbered[old] = count;
            count += 1;
        }
        self.vertices.truncate(count);
        for vertex in &mut self.vertices {
            vertex.neighbours = vertex.neighbours.map(|old| renumbered[old]);
        }
    }
}
