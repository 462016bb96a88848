use super::*;
use crate::solid::Part;

/// The corner that a plane cuts from a cube of side 6, as one freeform face.
fn tetrahedron() -> Mesh {
    let source = Source { solid: 0, part: Part::Side(0) };
    Mesh {
        points: [[0.0; 3], [6.0, 0.0, 0.0], [0.0, 6.0, 0.0], [0.0, 0.0, 6.0]].map(Point3::from).into(),
        triangles: [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].map(|triangle| (triangle, source)).into(),
        surfaces: [(source, Surface::Freeform)].into(),
    }
}

#[test]
fn one_surface_makes_one_face_without_edges() {
    let body = Body::from_mesh(tetrahedron()).unwrap();
    assert_eq!((body.faces().len(), body.edges().len(), body.corners().len()), (1, 0, 0));
    assert_eq!((body.volume(), body.centroid()), (36.0, Some(Point3::new(1.5, 1.5, 1.5))));
    assert!((body.area() - 54.0 - 18.0 * 3.0_f64.sqrt()).abs() < 1e-12);
}

#[test]
fn a_spoilt_mesh_is_refused() {
    let spoilers: [fn(&mut Mesh); 5] = [
        |mesh| mesh.triangles.truncate(3),
        |mesh| mesh.triangles[0].0.reverse(),
        |mesh| mesh.points.truncate(3),
        |mesh| mesh.points[0].x = f64::NAN,
        |mesh| mesh.surfaces.clear(),
    ];
    for spoil in spoilers {
        let mut mesh = tetrahedron();
        spoil(&mut mesh);
        assert_eq!(Body::from_mesh(mesh), Err(Error::Broken));
    }
}
