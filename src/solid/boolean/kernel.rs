//! The mesh Boolean itself. Nothing else knows which library does it.

use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64, OpType};
use nalgebra::{Point3, Vector3};

use super::{Operation, RoughMesh};
use crate::solid::extent::Extent;

/// Applies the operation to the first mesh and each of the others in turn.
pub(super) fn combine(operation: Operation, mut meshes: Vec<RoughMesh>, tolerance: f64) -> Option<RoughMesh> {
    let (kind, mut batches) = match operation {
        Operation::Union => (OpType::Add, batched(meshes, tolerance)),
        Operation::Intersection => (OpType::Intersect, meshes),
        Operation::Difference => {
            let cutters = batched(meshes.split_off(1), tolerance);
            meshes.extend(cutters);
            (OpType::Subtract, meshes)
        }
    };
    if batches.len() == 1 {
        return batches.pop();
    }
    // The library's precision goes by the distance from the origin.
    let centre = batches.first()?.extent().centre().coords;
    let apply = || batches.iter().map(|mesh| import(mesh, centre)).reduce(|result, next| result.boolean(&next, kind));
    // Should it trip over a degenerate mesh, that must cost one solid and not the user's work.
    let result = std::panic::catch_unwind(apply).ok()??;
    (result.status() == Error::NoError).then(|| export(&result, centre))
}

/// Joins meshes that lie apart, which takes no Boolean.
fn batched(meshes: Vec<RoughMesh>, tolerance: f64) -> Vec<RoughMesh> {
    let mut batches: Vec<(RoughMesh, Vec<Extent>)> = Vec::new();
    for mesh in meshes {
        let extent = mesh.extent().grown(tolerance);
        match batches.iter_mut().find(|(_, taken)| !taken.iter().any(|other| other.meets(&extent))) {
            Some((batch, taken)) => {
                batch.append(mesh);
                taken.push(extent);
            }
            None => batches.push((mesh, vec![extent])),
        }
    }
    batches.into_iter().map(|(batch, _)| batch).collect()
}

fn import(mesh: &RoughMesh, centre: Vector3<f64>) -> Manifold {
    Manifold::from_mesh_gl64(&MeshGL64 {
        num_prop: 3,
        vert_properties: mesh.points.iter().flat_map(|point| <[f64; 3]>::from(point - centre)).collect(),
        tri_verts: mesh.triangles.iter().flat_map(|(_, points)| points.map(|point| point as u64)).collect(),
        face_id: mesh.triangles.iter().map(|&(sheet, _)| sheet as u64).collect(),
        ..MeshGL64::default()
    })
}

fn export(manifold: &Manifold, centre: Vector3<f64>) -> RoughMesh {
    let mesh = manifold.get_mesh_gl64(-1);
    let triangle = |index: usize| (mesh.face_id[index] as usize, mesh.get_tri_verts(index).map(|point| point as usize));
    RoughMesh {
        points: (0..mesh.num_vert()).map(|index| Point3::from(mesh.get_vert_pos(index)) + centre).collect(),
        triangles: (0..mesh.num_tri()).map(triangle).collect(),
    }
}
