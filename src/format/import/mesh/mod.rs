//! Triangles as polyhedra with faces to drag, or as a rigid body if they are too fine for that.

mod closing;
pub mod obj;
mod sides;
pub mod stl;

use std::sync::Arc;

use indexmap::IndexMap;
use nalgebra::{Point3, Vector3};

use self::closing::Mesh;
use super::draft::Draft;
use super::weld::size_and_reach;
use crate::expr::name_like;
use crate::format::error::Fault;
use crate::model::scene::{Feature, Geometry, Name, Reference, Scene, Solid, Triples};
use crate::model::{Model, counted, tidy};
use crate::solid::{Body, Surface, reference_body, with_flat_faces};

const MOST_TRIANGLES: usize = 1_000_000;

/// Of one polyhedron, and of all in a file.
const MOST_FACES: usize = 100;
const MOST_FACES_IN_ALL: usize = 2000;

/// How far a point may be off, as a share of the largest coordinate. Single precision and six digits are within it.
const ROUNDING: f64 = 1e-6;

/// The triangles of one object, in the file's unit.
#[derive(Default)]
pub struct Soup {
    name: String,
    triangles: Vec<[Point3<f64>; 3]>,
}

pub fn add(soups: Vec<Soup>, draft: &mut Draft) -> Result<(), Fault> {
    let (unit, root, mut allowance) = (draft.assumed_unit(), Reference::from("."), MOST_FACES_IN_ALL);
    for (soup, mesh) in closed(soups) {
        let (name, (size, reach)) = (name_like(&soup.name, "part"), size_and_reach(soup.triangles.as_flattened()));
        if mesh.volume_of(0..mesh.triangles.len()) <= 1e-9 * size.powi(3) {
            draft.leave_out(format!("{name}, which encloses no space"));
            continue;
        }
        draft
            .remarks
            .extend((mesh.turned > 0).then(|| format!("Turned over {} of {name}.", counted(mesh.turned, "triangle"))));
        draft.remarks.extend((mesh.closed > 0).then(|| format!("Closed {} in {name}.", counted(mesh.closed, "hole"))));

        let places = Vec::from_iter(mesh.points.iter().map(|point| point * unit));
        let flat = with_flat_faces(&places, &mesh.triangles, ROUNDING * reach * unit, allowance);
        if let Some((features, body)) = flat.and_then(|body| Some((polyhedra(&body)?, body))) {
            allowance -= body.faces().len().min(allowance);
            features.into_iter().for_each(|feature| _ = draft.put_as(&root, &name, feature));
        } else if reference_body(0, &places, &mesh.triangles).is_ok() {
            draft
                .remarks
                .push(format!("{name} is a reference body, since it makes no polyhedron of up to {MOST_FACES} faces."));
            add_reference(mesh, unit, &name, draft);
        } else {
            draft.leave_out(format!("{name}, whose triangles cannot be joined into a closed surface"));
        }
    }
    if draft.scene.model.features.is_empty() { Err(draft.lack("closed surface")) } else { Ok(()) }
}

/// Open objects that close each other's holes are patches of one surface.
fn closed(soups: Vec<Soup>) -> Vec<(Soup, Mesh)> {
    let close = |soup: Soup| {
        let mesh = Mesh::closing(&soup.triangles, ROUNDING * size_and_reach(soup.triangles.as_flattened()).1);
        (soup, mesh)
    };
    let mut objects = Vec::from_iter(soups.into_iter().filter(|soup| !soup.triangles.is_empty()).map(close));
    let open = Vec::from_iter(objects.iter().filter(|(_, mesh)| mesh.closed > 0));
    if let [(first, _), _, ..] = open[..] {
        let triangles = open.iter().flat_map(|(soup, _)| &soup.triangles).copied().collect();
        let whole = close(Soup { name: first.name.clone(), triangles });
        if whole.1.closed < open.iter().map(|(_, mesh)| mesh.closed).sum() {
            objects.retain(|(_, mesh)| mesh.closed == 0);
            objects.push(whole);
        }
    }
    objects
}

fn add_reference(Mesh { points, triangles, .. }: Mesh, unit: f64, name: &str, draft: &mut Draft) {
    let home = draft.put_as(&".".into(), name, Feature::default());
    let base =
        Geometry::Plane { through: [0.0; 3], normal: [0.0, 0.0, 1.0], x_axis: Some([1.0, 0.0, 0.0]), fixed: false };
    let (on, unit) = (draft.put_as(&home, "base", base), draft.parameter(&home, "unit", (unit, "mm"), false).into());
    let points = Triples(Arc::new(points.into_iter().map(Into::into).collect()));
    draft.put_as(&home, "body", Solid::Mesh { on, unit, points, triangles: Triples(Arc::new(triangles)) });
}

/// A feature for each connected part, unless one is too fine or does not hold.
fn polyhedra(body: &Body) -> Option<Vec<Feature>> {
    let shells = body.shells().ok().filter(|shells| shells.iter().all(|it| it.volume() > 0.0));
    let parts = shells.unwrap_or_else(|| vec![body.clone()]);
    parts.iter().all(|part| part.faces().len() <= MOST_FACES).then(|| parts.iter().map(polyhedron).collect())?
}

fn polyhedron(body: &Body) -> Option<Feature> {
    let (mut model, mut faces, mut holes) = (Feature::default(), IndexMap::new(), IndexMap::new());
    let (mut corners, mut counts) = (IndexMap::<usize, String>::new(), IndexMap::<&str, usize>::new());
    for (facet, face) in body.facets()?.into_iter().zip(body.faces()) {
        let Surface::Plane(plane) = face.surface else { return None };
        let stem = stem_of(plane.normal);
        let name = Name::from(format!("{stem}{}", counts.entry(stem).and_modify(|count| *count += 1).or_insert(1)));
        let mut corner = |point: usize| {
            let count = corners.len();
            Reference::from(corners.entry(point).or_insert_with(|| format!("p{}", count + 1)).as_str())
        };
        let mut rims = Vec::from_iter(facet.into_iter().map(|rim| Vec::from_iter(rim.into_iter().map(&mut corner))));
        holes.extend(Some(rims.split_off(rims.len().min(1))).filter(|it| !it.is_empty()).map(|it| (name.clone(), it)));
        faces.insert(name, rims.pop()?);
    }
    let noise = 1e-13 * size_and_reach(body.points()).1;
    let point = |at: usize| Geometry::Point { at: body.points()[at].map(|it| tidy(it, noise)).into(), fixed: false };
    model.geometry.extend(corners.into_iter().map(|(at, name)| (name.into(), point(at))));
    model.solids.insert("body".into(), Solid::Faceted { faces, holes });
    // Loading puts the corners exactly on their planes.
    let solved = Model::new(Scene { model, ..Scene::default() }).ok().filter(|it| it.conflicts().is_empty())?;
    let volume = solved.solid(solved.solids().next()?).body.ok()?.volume();
    ((volume / body.volume() - 1.0).abs() < 1e-3).then(|| solved.scene().model.clone())
}

/// As the faces of a box are called.
fn stem_of(normal: Vector3<f64>) -> &'static str {
    let axis = normal.iamax();
    let sides = [["left", "right"], ["front", "back"], ["bottom", "top"]][axis];
    if normal[axis].abs() > 1.0 - 1e-9 { sides[usize::from(normal[axis] > 0.0)] } else { "face" }
}
