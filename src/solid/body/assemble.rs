//! Finds the faces, edges and corners that a person would count on a mesh.
//!
//! Side `3 * t + i` runs from point `i` of triangle `t` to the next. Its twin runs back along it in the neighbour.

use nalgebra::Point3;
use petgraph::unionfind::UnionFind;

use super::{Body, Corner, Edge, Face};
use crate::solid::extent::Extent;
use crate::solid::triangle::{area_vector, following, undirected};
use crate::solid::{Error, Surface};

impl Body {
    /// Like [`Self::from_mesh`], but each triangle names one of the `patches`, which are joined or parted into faces.
    pub(in crate::solid) fn from_patches(
        points: &[Point3<f64>],
        triangles: Vec<(usize, [usize; 3])>,
        patches: &[Face],
    ) -> Result<Self, Error> {
        let mut body = Self { triangles, ..Self::default() };
        body.take_points(points).ok_or(Error::Broken)?;
        let twins = body.twins().ok_or(Error::Broken)?;
        body.find_faces(patches, &twins);
        body.find_edges(&twins);
        body.find_corners();
        Ok(body)
    }

    /// Keeps those points that the triangles have, if they are all finite.
    fn take_points(&mut self, points: &[Point3<f64>]) -> Option<()> {
        let mut renumbered = vec![None; points.len()];
        for point in self.triangles.iter_mut().flat_map(|(_, triangle)| triangle) {
            let at = points.get(*point).filter(|at| at.coords.norm().powi(4).is_finite())?;
            *point = *renumbered[*point].get_or_insert_with(|| {
                self.points.push(*at);
                self.points.len() - 1
            });
        }
        Some(())
    }

    fn ends(&self, side: usize) -> [usize; 2] {
        [side, following(side)].map(|side| self.triangles[side / 3].1[side % 3])
    }

    fn face_of(&self, side: usize) -> usize {
        self.triangles[side / 3].0
    }

    /// The twin of each side, if each has exactly one.
    fn twins(&self) -> Option<Vec<usize>> {
        let keyed = |side| {
            let [from, to] = self.ends(side);
            (undirected([from, to]), from < to, side)
        };
        let mut sides: Vec<_> = (0..3 * self.triangles.len()).map(keyed).collect();
        sides.sort_unstable();
        let mut twins = vec![0; sides.len()];
        for pair in sides.chunk_by(|a, b| a.0 == b.0) {
            let &[(_, false, back), (_, true, forth)] = pair else { return None };
            (twins[back], twins[forth]) = (forth, back);
        }
        Some(twins)
    }

    /// Turns the patch of each triangle into its face.
    fn find_faces(&mut self, patches: &[Face], twins: &[usize]) {
        let tolerance = Extent::of(&self.points).tolerance();
        let mut stretches = UnionFind::new(self.triangles.len());
        for (side, &twin) in twins.iter().enumerate() {
            if side < twin && self.are_one_face([side / 3, twin / 3], patches, tolerance) {
                stretches.union(side / 3, twin / 3);
            }
        }
        let stretches = stretches.into_labeling();
        let mut members: Vec<_> = stretches.iter().zip(self.triangles()).map(|(&of, (patch, _))| (of, patch)).collect();
        members.sort_unstable();
        members.dedup();
        let joined = |members: &[(usize, usize)]| {
            let mut sources: Vec<_> = members.iter().flat_map(|&(_, patch)| &patches[patch].sources).copied().collect();
            sources.sort_unstable();
            sources.dedup();
            let (stretch, patch) = members[0];
            (stretch, Face { sources, surface: patches[patch].surface })
        };
        let mut faces: Vec<_> = members.chunk_by(|a, b| a.0 == b.0).map(joined).collect();
        faces.sort_by(|(_, a), (_, b)| a.sources.cmp(&b.sources));
        let mut face_of_stretch = vec![0; stretches.len()];
        for (stretch, face) in faces {
            face_of_stretch[stretch] = self.faces.len();
            self.faces.push(face);
        }
        for ((face, _), stretch) in self.triangles.iter_mut().zip(stretches) {
            *face = face_of_stretch[stretch];
        }
    }

    fn are_one_face(&self, neighbours: [usize; 2], patches: &[Face], tolerance: f64) -> bool {
        let [(patch, triangle), (other_patch, other_triangle)] = neighbours.map(|index| self.triangles[index]);
        if patch == other_patch {
            return true;
        }
        let [one, other] = [patch, other_patch].map(|patch| &patches[patch]);
        let shares_a_source = one.sources.iter().any(|source| other.sources.contains(source));
        match (one.surface, other.surface) {
            (Surface::Revolved { meridian, .. }, Surface::Revolved { meridian: other_meridian, .. }) => {
                // The pieces of a cone do not say that they are one, but their triangles lie level.
                let normal = area_vector(&self.points, triangle).normalize();
                let height = |point: usize| normal.dot(&(self.points[point] - self.points[triangle[0]]));
                let is_level = other_triangle.iter().all(|&point| height(point).abs() <= tolerance);
                (shares_a_source && meridian == other_meridian || is_level)
                    && one.surface.is_coaxial(&other.surface, tolerance)
            }
            (Surface::Freeform, Surface::Freeform) => shares_a_source,
            (one, other) => one.continues(&other, tolerance),
        }
    }

    fn find_edges(&mut self, twins: &[usize]) {
        let faces_at = |side: usize| [self.face_of(side), self.face_of(twins[side])];
        let borders: Vec<_> = (0..twins.len()).filter(|&side| faces_at(side)[0] < faces_at(side)[1]).collect();
        let mut degrees = vec![0_usize; self.points.len()];
        let mut leaving = vec![None; self.points.len()];
        for &side in &borders {
            let [from, to] = self.ends(side);
            degrees[from] += 1;
            degrees[to] += 1;
            leaving[from] = Some(side);
        }
        // What is left after the edges that start at a junction are closed loops.
        let from_junctions = borders.iter().filter(|&&side| degrees[self.ends(side)[0]] != 2);
        let mut is_taken = vec![false; twins.len()];
        let mut edges = Vec::new();
        for &first in from_junctions.chain(&borders) {
            let mut path = vec![self.ends(first)[0]];
            let mut next = Some(first);
            while let Some(side) = next.filter(|&side| !is_taken[side]) {
                is_taken[side] = true;
                let to = self.ends(side)[1];
                path.push(to);
                next = leaving[to].filter(|_| degrees[to] == 2);
            }
            if let [from, .., to] = path[..] {
                let faces = faces_at(first);
                let is_straight = faces.iter().all(|&face| matches!(self.faces[face].surface, Surface::Plane(_)));
                edges.push(Edge { path: if is_straight { vec![from, to] } else { path }, faces });
            }
        }
        self.edges = edges;
    }

    fn find_corners(&mut self) {
        let ends = |edge: &Edge| [edge.path[0], edge.path[edge.path.len() - 1]];
        let meetings = self.edges.iter().flat_map(|edge| ends(edge).map(|end| edge.faces.map(|face| (end, face))));
        let mut meetings: Vec<_> = meetings.flatten().collect();
        meetings.sort_unstable();
        meetings.dedup();
        let corner = |meeting: &[(usize, usize)]| Corner {
            at: self.points[meeting[0].0],
            faces: meeting.iter().map(|&(_, face)| face).collect(),
        };
        self.corners = meetings.chunk_by(|a, b| a.0 == b.0).filter(|faces| faces.len() >= 3).map(corner).collect();
    }
}
