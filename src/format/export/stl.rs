//! Binary STL: bare triangles, in single precision.

use std::io::{self, Write};
use std::path::Path;

use foldhash::{HashMap, HashSet};
use nalgebra::{Point3, Vector3};

use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::solid::Body;

/// Readers take a file that starts with "solid" for text.
const HEADER: &str = "Binary STL from Maquette, in millimetres";

/// Near the origin, readers tell less apart than single precision does.
const GRAIN: f64 = 1.0 / 8_388_608.0;

/// The bits of a point's coordinates. A reader knows which triangles are neighbours only by these being equal.
type Vertex = [u32; 3];
type Triangle = [Vertex; 3];

/// `scale` is the size of the bodies' unit in millimetres.
pub fn write(bodies: &[&Body], scale: f64, path: &Path) -> Result<(), Fault> {
    let mut taken = HashSet::default();
    let triangles = bodies.iter().map(|body| rounded(body, scale, &mut taken)).collect::<Result<Vec<_>, _>>()?.concat();
    let count = u32::try_from(triangles.len()).map_err(|_| Fault::new("there are too many triangles for STL"))?;
    write_atomically(path, |writer| {
        write!(writer, "{HEADER:80}")?;
        writer.write_all(&count.to_le_bytes())?;
        triangles.iter().try_for_each(|triangle| write_triangle(triangle, writer))
    })
}

fn write_triangle(triangle: &Triangle, writer: &mut dyn Write) -> io::Result<()> {
    const NO_ATTRIBUTES: [u8; 2] = [0; 2];

    for bits in [vertex(&normal(triangle).normalize().into())].iter().chain(triangle).flatten() {
        writer.write_all(&bits.to_le_bytes())?;
    }
    writer.write_all(&NO_ATTRIBUTES)
}

/// The body's triangles in single precision, still closed, and each with an area.
fn rounded(body: &Body, scale: f64, taken: &mut HashSet<Vertex>) -> Result<Vec<Triangle>, Fault> {
    // Solids that touch must share no vertex, or a reader would find edges with four triangles.
    let is_free = |it: &Vertex| !taken.contains(it);
    let free = |point: &Point3<f64>| {
        std::iter::successors(Some(vertex(&(point * scale).map(|it| (it / GRAIN).round() * GRAIN))), |it| {
            Some(nudged(*it))
        })
        .find(is_free)
    };
    let vertices: Vec<_> = body.points().iter().filter_map(free).collect();
    taken.extend(&vertices);
    if !vertices.iter().flatten().all(|&bits| f32::from_bits(bits).is_finite()) {
        return Err(Fault::new("a solid is too large, or too far from the origin, for the numbers in an STL file"));
    }
    let triangles = mend(body.triangles().map(|(_, triangle)| triangle.map(|point| vertices[point])).collect());
    if triangles.is_empty() && !vertices.is_empty() {
        return Err(Fault::new("a solid is too thin for the numbers in an STL file; move it closer to the origin"));
    }
    Ok(triangles)
}

/// The next place that a reader can tell from a vertex.
fn nudged(mut vertex: Vertex) -> Vertex {
    let axis = position(&vertex).coords.iamax();
    let value = f32::from_bits(vertex[axis]);
    vertex[axis] = (value.abs() + GRAIN as f32).max(value.abs().next_up()).copysign(value).to_bits();
    vertex
}

/// Takes out the triangles that have no area, without opening the mesh.
fn mend(mut triangles: Vec<Triangle>) -> Vec<Triangle> {
    /// Flat triangles that lie side by side are taken out one after another.
    const MOST_ROUNDS: usize = 100;

    for _ in 0..MOST_ROUNDS {
        if !triangles.iter().any(is_flat) {
            break;
        }
        triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        drop_folds(&mut triangles);
        flip_flat(&mut triangles);
    }
    triangles.retain(|triangle| !is_flat(triangle));
    triangles
}

/// Drops pairs of triangles that lie back to back.
fn drop_folds(triangles: &mut Vec<Triangle>) {
    let least_first = |triangle: Triangle| turns(triangle).into_iter().fold(triangle, Ord::min);
    let mut backs = HashMap::default();
    for &[a, b, c] in triangles.iter() {
        *backs.entry(least_first([a, c, b])).or_insert(0_isize) += 1;
    }
    triangles.retain(|&triangle| {
        backs.get_mut(&least_first(triangle)).is_none_or(|unmatched| {
            *unmatched -= 1;
            *unmatched < 0
        })
    });
}

/// Replaces each flat triangle and the neighbour at its longest side by the two parts of that neighbour.
fn flip_flat(triangles: &mut [Triangle]) {
    let length = |[from, to, _]: &Triangle| (position(to) - position(from)).norm_squared();
    let longest_first =
        |triangle| turns(triangle).into_iter().fold(triangle, |a, b| if length(&b) > length(&a) { b } else { a });
    let mut left_of = HashMap::default();
    for (index, &triangle) in triangles.iter().enumerate() {
        left_of.extend(turns(triangle).map(|[from, to, apex]| ([from, to], (index, apex))));
    }
    let mut is_new = vec![false; triangles.len()];
    for index in 0..triangles.len() {
        if is_new[index] || !is_flat(&triangles[index]) {
            continue;
        }
        let [from, to, middle] = longest_first(triangles[index]);
        let Some(&(other, apex)) = left_of.get(&[to, from]) else { continue };
        // A longer flat neighbour goes first, or the two would flip back and forth.
        let waits = is_flat(&triangles[other]) && longest_first(triangles[other]) != [to, from, apex];
        if !is_new[other] && !waits {
            (triangles[index], triangles[other]) = ([to, middle, apex], [middle, from, apex]);
            (is_new[index], is_new[other]) = (true, true);
        }
    }
}

fn turns([a, b, c]: Triangle) -> [Triangle; 3] {
    [[a, b, c], [b, c, a], [c, a, b]]
}

fn is_flat(triangle: &Triangle) -> bool {
    normal(triangle) == Vector3::zeros()
}

fn normal([a, b, c]: &Triangle) -> Vector3<f64> {
    (position(b) - position(a)).cross(&(position(c) - position(a)))
}

fn vertex(point: &Point3<f64>) -> Vertex {
    // Adding zero turns -0 into 0.
    point.map(|part| (part as f32 + 0.0).to_bits()).into()
}

fn position(vertex: &Vertex) -> Point3<f64> {
    vertex.map(|bits| f64::from(f32::from_bits(bits))).into()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;
    use std::fs;

    use nalgebra::{Isometry3, Point2};

    use super::*;
    use crate::solid::{Curve, Profile, extrude};

    fn prism(corners: &[[f64; 2]], placement: Isometry3<f64>, height: f64) -> Body {
        let side = |(&from, &to): (&[f64; 2], &[f64; 2])| Curve::Segment { from: from.into(), to: to.into() };
        let curves = corners.iter().zip(corners.iter().cycle().skip(1)).map(side).collect();
        extrude(0, &Profile { placement, curves }, 0.0, height).unwrap()
    }

    fn pin(placement: Isometry3<f64>, radius: f64, height: f64) -> Body {
        let curves = vec![Curve::Circle { center: Point2::origin(), radius }];
        extrude(0, &Profile { placement, curves }, 0.0, height).unwrap()
    }

    /// Writes the bodies, checks the file as a strict reader would, and gives the volume that it encloses.
    fn exported_volume(bodies: &[&Body]) -> f64 {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("part.stl");
        write(bodies, 1.0, &path).unwrap();
        let bytes = fs::read(path).unwrap();
        let word = |bytes: &[u8], at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap());
        assert!(!bytes.starts_with(b"solid"));
        assert_eq!(bytes.len(), 84 + 50 * word(&bytes, 80) as usize);

        let (mut sides, mut volume, mut apex) = (HashMap::default(), 0.0, None);
        for row in bytes[84..].chunks(50) {
            let [stated, a, b, c] = [0, 12, 24, 36].map(|start| [0, 4, 8].map(|axis| word(row, start + axis)));
            for side in [[a, b], [b, c], [c, a]] {
                *sides.entry(side).or_insert(0) += 1;
            }
            let [stated, a, b, c] = [stated, a, b, c].map(|vertex| position(&vertex));
            let across = (b - a).cross(&(c - a));
            assert!((across.normalize() - stated.coords).norm() < 1e-6, "{stated} is not the normal of {a} {b} {c}");
            volume += across.dot(&(a - *apex.get_or_insert(a)));
        }
        assert!(
            sides.iter().all(|(&[from, to], &count)| count == 1 && sides.get(&[to, from]) == Some(&1)),
            "not closed"
        );
        volume / 6.0
    }

    #[test]
    fn several_bodies_make_one_closed_file() {
        let wedge = prism(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]], Isometry3::identity(), 500.0);
        let pin = pin(Isometry3::new([50.0, 0.0, 0.0].into(), [0.3, 0.2, 0.1].into()), 5.0, 10.0);
        assert_eq!(exported_volume(&[&wedge]), 3000.0);
        assert!((exported_volume(&[&wedge, &pin]) - 3000.0 - 250.0 * PI).abs() < 0.25 * PI);
        assert_eq!(exported_volume(&[&Body::default()]), 0.0);
    }

    #[test]
    fn bodies_that_share_a_face_stay_two() {
        let stacked =
            [0.0, 2.0].map(|z| prism(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]], Isometry3::translation(0.0, 0.0, z), 2.0));
        assert!((exported_volume(&stacked.each_ref()) - 24.0).abs() < 1e-4);
    }

    #[test]
    fn details_below_single_precision_leave_it_closed() {
        let far = Isometry3::translation(1e4, 1e4, 0.0);
        let chamfered = [[0.0, 0.0], [1.0, 0.0], [1.0, 0.99999], [0.99999, 1.0], [0.0, 1.0]];
        assert_eq!(exported_volume(&[&prism(&chamfered, far, 1.0)]), 1.0);
    }

    #[test]
    fn points_that_round_into_a_row_leave_no_flat_triangle() {
        for radius in [0.3, 0.5, 1.0, 2.0] {
            let volume = exported_volume(&[&pin(Isometry3::translation(1e5, 1e5, 0.0), radius, 1.0)]);
            assert!((volume / (PI * radius * radius) - 1.0).abs() < 0.02);
        }
    }

    #[test]
    fn what_single_precision_cannot_hold_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("part.stl");
        let refusal = |body: Body| write(&[&body], 1.0, &path).unwrap_err().cause;
        assert!(refusal(pin(Isometry3::identity(), 1e40, 1e40)).contains("too large"));
        assert!(refusal(pin(Isometry3::translation(1e6, 1e6, 1e6), 1e-4, 1e-4)).contains("too thin"));
        assert!(refusal(pin(Isometry3::translation(0.0, 0.0, 1e4), 1.0, 1e-5)).contains("too thin"));
        assert!(!path.exists());
    }
}
