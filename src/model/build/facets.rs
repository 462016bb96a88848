//! Polyhedra that are given by their corners. Each face gets a plane, and its corners are put on that.

use indexmap::{IndexMap, IndexSet};
use nalgebra::Vector3;

use super::{Builder, Recipe};
use crate::expr::is_name;
use crate::model::error::{Fault, quoted};
use crate::model::index::{NO_NAME, SolidId};
use crate::model::scene::{Name, Reference};
use crate::solid::{Facet, Part, normal_of};
use crate::solver::Thing;

#[derive(Clone, Debug)]
pub struct BoundFacet {
    pub corners: Vec<Thing>,
    /// Whether its plane only follows its corners, and has no direction of its own to keep.
    pub is_slack: bool,
}

impl Builder<'_> {
    pub(super) fn faceted(
        &mut self,
        id: SolidId,
        faces: &IndexMap<Name, Vec<Reference>>,
        holes: &IndexMap<Name, Vec<Vec<Reference>>>,
    ) -> Result<Recipe, Fault> {
        let index = self.index;
        let fault =
            |name: &Name, cause: &str| index.fault(id, None, format!("the face {} {cause}", quoted(name.as_str())));
        if let Some(name) = holes.keys().find(|name| !faces.contains_key(*name)) {
            return Err(fault(name, "has holes, but is not among the faces"));
        }
        let (mut corners, mut facets) = (IndexSet::<Thing>::new(), Vec::<Facet>::new());
        for (name, rim) in faces {
            let mut corner = |path: &Reference| {
                let point = self.thing(id, path)?;
                Ok(corners.insert_full(self.expect(id, path.as_str(), point, &["a point"])?).0)
            };
            let rims = [rim].into_iter().chain(holes.get(name).into_iter().flatten());
            let facet: Facet = rims.map(|rim| rim.iter().map(&mut corner).collect()).collect::<Result<_, Fault>>()?;
            match () {
                () if !is_name(name.as_str()) => return Err(fault(name, NO_NAME)),
                () if facet.iter().any(|rim| rim.len() < 3) => return Err(fault(name, "needs three or more corners")),
                () => facets.push(facet),
            }
        }
        let mut meetings = vec![0; corners.len()];
        facets.iter().flatten().flatten().for_each(|&corner| meetings[corner] += 1);
        let is_mesh = facets.iter().all(|facet| facet.concat().len() == 3);
        let mut planes = Vec::new();
        for (at, (name, facet)) in faces.keys().zip(&facets).enumerate() {
            let all = facet.concat();
            // Triangles stay flat anyway. If they kept their directions too, a crowded corner could not move alone.
            let is_crowded = all.len() == 3 && all.iter().any(|&corner| meetings[corner] > 3);
            // A face that kept its direction would keep its groups from stretching.
            let is_slack = is_mesh || is_crowded || all.iter().all(|&corner| self.is_grouped(corners[corner]));
            let rim = Vec::from_iter(facet[0].iter().filter_map(|&corner| self.net.position(corners[corner])));
            let corners = Vec::from_iter(all.into_iter().map(|corner| corners[corner]));
            let plane = self.net.facet(&corners, normal_of(&rim).unwrap_or(Vector3::z()), is_slack);
            let plane = plane.map_err(|mismatch| fault(name, &mismatch.to_string()))?;
            self.offer(id, (name.as_str(), Part::Plane(at)), plane);
            self.bindings.facets.insert(plane, BoundFacet { corners, is_slack });
            planes.push(plane);
        }
        Ok(Recipe::Faceted { corners: corners.into_iter().collect(), facets, planes })
    }
}
