//! The connected parts of a body's boundary.

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;

use super::Body;
use crate::solid::Error;

impl Body {
    /// Each as a body of its own. That of a cavity has a negative volume.
    pub(crate) fn shells(&self) -> Result<Vec<Self>, Error> {
        let mut joined = UnionFind::new(self.faces.len());
        self.edges.iter().for_each(|edge| _ = joined.union(edge.faces[0], edge.faces[1]));
        let mut shells = IndexMap::<_, Vec<_>>::new();
        self.triangles().for_each(|triangle| shells.entry(joined.find_mut(triangle.0)).or_default().push(triangle));
        shells.into_values().map(|triangles| Self::from_patches(&self.points, triangles, &self.faces)).collect()
    }
}
