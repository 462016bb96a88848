//! Polyhedra that are edited by their corners.

use indexmap::IndexMap;

use super::Scribe;
use super::datums::{point_at, tidied};
use crate::model::scene::{Feature, Name, Reference, Solid};
use crate::model::{Amendment, FeatureId, Model, SolidId};
use crate::solid::{Facet, convex_hull, faceted};
use crate::solver::Thing;

/// Its corners are the points themselves.
pub fn hull(model: &Model, home: FeatureId, points: &[Thing]) -> Result<Amendment, String> {
    let places = Vec::from_iter(points.iter().filter_map(|&point| model.net().position(point)));
    let facets = convex_hull(&places).map_err(|error| error.to_string())?;
    let body = solid(&facets, |corner| model.reference_to(points[corner]));
    let feature = Feature { solids: [("body".into(), body)].into(), ..Feature::default() };
    let mut scribe = Scribe::new(model, home, "Add a hull");
    let path = scribe.add("hull", feature);
    scribe.amendment.make_current(&path);
    Ok(scribe.amendment)
}

pub fn of_solid(model: &Model, home: FeatureId, id: SolidId) -> Result<Amendment, String> {
    let (view, name) = (model.solid(id), model.path(id));
    let body = view.body.map_err(|why| format!("{name} cannot be built: {why}"))?;
    let facets = body.facets().filter(|facets| faceted(0, body.points(), facets).is_ok());
    let facets = facets.ok_or_else(|| format!("{name} is no polyhedron: it is curved, empty, or touches itself"))?;
    let corners = indexmap::IndexSet::<usize>::from_iter(facets.iter().flatten().flatten().copied());
    let name_of = |corner: usize| format!("p{}", corners.get_index_of(&corner).unwrap_or_default() + 1);
    let mut feature = Feature::default();
    feature
        .geometry
        .extend(corners.iter().map(|&corner| (name_of(corner).into(), point_at(tidied(body.points()[corner].coords)))));
    feature.solids.insert("body".into(), solid(&facets, |corner| name_of(corner).into()));
    let mut scribe = Scribe::new(model, home, format!("Make {name} a polyhedron"));
    let path = scribe.add("polyhedron", feature);
    scribe.amendment.paint(&path.join("body"), view.material).make_current(&path);
    // What a mirror is made from is on show itself, and stays.
    let replaced =
        model.ancestry(id).into_iter().filter(|&it| it == id || model.solid(it).is_used_up && is_within(model, it, id));
    replaced.for_each(|it| _ = scribe.amendment.suppress(&model.reference(it), true));
    Ok(scribe.amendment)
}

/// Whether no other solid on show is made from one that has gone into a whole.
fn is_within(model: &Model, part: SolidId, whole: SolidId) -> bool {
    let others = model.solids().filter(|&id| id != whole && !model.solid(id).is_used_up);
    others.flat_map(|id| model.ancestry(id)).all(|id| id != part)
}

fn solid(facets: &[Facet], path: impl Fn(usize) -> Reference) -> Solid {
    let (mut faces, mut holes) = (IndexMap::new(), IndexMap::new());
    for (at, facet) in facets.iter().enumerate() {
        let name = Name::from(format!("f{}", at + 1));
        let mut rims = facet.iter().map(|rim| Vec::from_iter(rim.iter().map(|&corner| path(corner))));
        faces.extend(rims.next().map(|rim| (name.clone(), rim)));
        holes.extend((facet.len() > 1).then(|| (name, rims.collect())));
    }
    Solid::Faceted { faces, holes }
}
