use nalgebra::{Isometry3, Point2, Vector3};

use super::ImportFormat::{Obj, Stl};
use super::*;
use crate::solid::{Body, Curve, Profile, difference, extrude, revolve};

type Triangles = Vec<[Point3<f64>; 3]>;

/// An L of three unit squares, as high as one, with a concave top and bottom.
pub const ELL: &str = "mtllib ell.mtl\no Ell shape\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 1\nv 2 0 1\n\
    v 2 1 1\nv 1 1 1\nv 1 2 1\nv 0 2 1\nusemtl oak\nf 3 2 1 6 5 4\nf -4 -3 -2 \\\n -1 -6 -5\nf 1//1 2//1 8//1 7//1\n\
    f 2 3 9 8\nf 3 4 10 9\nf 4 5 11 10 # inside\nf 5 6 12 11\nf 6 1 7 12\n";

fn block(low: [f64; 3], high: [f64; 3]) -> Body {
    let corner = |at: usize| Point2::new([low[0], high[0]][at.div_ceil(2) % 2], [low[1], high[1]][at / 2 % 2]);
    let curves = (0..4).map(|at| Curve::Segment { from: corner(at), to: corner(at + 1) }).collect();
    extrude(0, &Profile { placement: Isometry3::identity(), curves }, low[2], high[2]).unwrap()
}

fn triangles(body: &Body) -> Triangles {
    body.triangles().map(|(_, corners)| corners.map(|at| body.points()[at])).collect()
}

pub fn cube() -> Triangles {
    triangles(&block([0.0; 3], [10.0; 3]))
}

pub fn binary(triangles: &Triangles) -> Vec<u8> {
    let record = |corners: &[Point3<f64>; 3]| {
        let numbers = corners.iter().flat_map(|corner| corner.iter()).flat_map(|&it| (it as f32).to_le_bytes());
        Vec::from_iter([0; 12].into_iter().chain(numbers).chain([0; 2]))
    };
    let head = [format!("{:80}", "solid, but binary").into_bytes(), (triangles.len() as u32).to_le_bytes().into()];
    head.into_iter().chain(triangles.iter().map(record)).flatten().collect()
}

pub fn text(triangles: &Triangles) -> String {
    let facet = |corners: &[Point3<f64>; 3]| {
        let corners = corners.map(|it| format!("  vertex {:.6e} {:.6e} {:.6e}\n", it.x, it.y, it.z)).concat();
        format!("facet normal 0 0 0\n outer loop\n{corners} endloop\nendfacet\n")
    };
    format!("solid\n{}endsolid\n", String::from_iter(triangles.iter().map(facet)))
}

fn faces(outcome: &Outcome) -> Vec<usize> {
    outcome.model.solids().map(|id| outcome.model.solid(id).body.unwrap().faces().len()).collect()
}

#[test]
fn coplanar_triangles_become_one_face_at_any_angle() {
    let frame =
        difference(&block([0.0; 3], [30.0, 20.0, 5.0]), &[&block([10.0, 5.0, -1.0], [20.0, 15.0, 6.0])]).unwrap();
    let tilted = triangles(&frame.moved(0, &Isometry3::new([70.0, -3.0, 9.0].into(), [0.3, 0.5, 0.7].into())));
    for bytes in [binary(&tilted), text(&tilted).into()] {
        let part = read(bytes, Stl);
        assert_eq!((faces(&part), part.points().len()), (vec![10], 16));
        assert_near(part.volume(), 2500.0, 1e-5);
    }
}

#[test]
fn a_face_can_be_dragged() {
    let mut ell = read(ELL, Obj);
    assert_eq!((faces(&ell), &*ell.imported.left_out), (vec![8], &["the material `oak`".to_owned()][..]));
    let (top, to) = (ell.model.find_thing("Ell_shape.body.top1").unwrap(), Point3::new(0.5, 0.5, 4.0));
    [Command::Grab(vec![top], to), Command::Pull(to), Command::Release]
        .into_iter()
        .for_each(|it| ell.model.apply(it).unwrap());
    assert_near(ell.volume(), 12.0, 1e-9);
}

#[test]
fn a_fine_mesh_is_a_reference_body_that_can_be_scaled() {
    let curves = vec![Curve::Circle { center: Point2::new(5.0, 0.0), radius: 1.0 }];
    let profile = Profile { placement: Isometry3::identity(), curves };
    let bend = revolve(0, &profile, Point3::origin(), Vector3::y(), 1.0).unwrap();
    let mut part = read(binary(&triangles(&bend)), Stl);
    assert!(part.imported.remarks.iter().any(|it| it.contains("reference body")) && faces(&part) == [3]);
    assert_near(part.set("part.unit1", 2.0).volume(), 8.0 * 5.0 * std::f64::consts::PI, 1e-3);
}

#[test]
fn a_flawed_mesh_is_mended_aloud() {
    let flawed = |flaw: fn(&mut Triangles)| {
        let mut cube = cube();
        flaw(&mut cube);
        let part = read(binary(&cube), Stl);
        assert_eq!(faces(&part), [6]);
        assert_near(part.volume(), 1000.0, 1e-5);
        part.imported.remarks[1..].concat()
    };
    assert_eq!(flawed(|cube| cube[3].swap(0, 1)), "Turned over 1 triangle of part.");
    assert_eq!(flawed(|cube| cube.iter_mut().for_each(|it| it.swap(0, 1))), "Turned over 12 triangles of part.");
    assert_eq!(flawed(|cube| _ = cube.pop()), "Closed 1 hole in part.");
    assert_eq!(flawed(|cube| cube.extend([cube[0], [cube[0][0]; 3]])), "");
    assert_eq!(flawed(|cube| cube[5][0].x += 2e-6), "");
}

#[test]
fn solids_that_touch_stay_apart_and_a_cavity_stays_inside() {
    let stacked = read(binary(&[cube(), triangles(&block([0.0, 0.0, 10.0], [10.0, 10.0, 15.0]))].concat()), Stl);
    assert_eq!((faces(&stacked), stacked.volume().round()), (vec![6, 6], 1500.0));
    let hollow = difference(&block([0.0; 3], [10.0; 3]), &[&block([1.0; 3], [9.0; 3])]).unwrap();
    assert_near(read(binary(&triangles(&hollow)), Stl).volume(), 488.0, 1e-9);
}

#[test]
fn damage_is_refused_with_its_cause() {
    assert_eq!(refusal(&binary(&cube())[..400], Stl), "f: the file is cut short: it has 6 of its 12 triangles");
    assert_eq!(refusal(text(&cube()).replace("endsolid", ""), Stl), "f:85: the file is cut short");
    assert_eq!(refusal("v 0 0 0\nf 1 2 3", Obj), "f:2: there is no vertex `2` above this line");
    assert!(refusal(binary(&cube()[..1].into()), Stl).contains("encloses no space"));
}

#[test]
fn a_part_that_is_inside_out_is_turned_but_a_cavity_is_not() {
    let inverted = |triangles: Triangles| Vec::from_iter(triangles.into_iter().map(|[a, b, c]| [a, c, b]));
    let small = |low: f64| inverted(triangles(&block([low; 3], [low + 5.0; 3])));
    for (parts, volume) in [([cube(), small(20.0)], 1125.0), ([cube(), small(2.0)], 875.0)] {
        assert_near(read(binary(&parts.concat()), Stl).volume(), volume, 1e-9);
        assert_near(read(binary(&inverted(parts.concat())), Stl).volume(), volume, 1e-9);
    }
}

#[test]
fn patches_of_one_surface_are_joined() {
    let whole = read(String::from_iter(cube().chunks(4).map(|patch| text(&patch.into()))), Stl);
    assert_eq!(faces(&whole), [6]);
    assert_near(whole.volume(), 1000.0, 1e-9);
}
