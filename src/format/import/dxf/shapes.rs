//! The entities that are curves.

use std::f64::consts::TAU;

use nalgebra::{Affine3, Matrix3, Point3, Vector3, center};

use super::records::Record;
use crate::format::error::Fault;
use crate::format::import::figures::{MOST_FIGURES, Shape};
use crate::format::import::splines::{Ending, Nurbs, through};

const CLOSED: u32 = 1;
const SPATIAL: u32 = 8;
const MESH: u32 = 16 | 64;
const FRAME_OF_SPLINE: u32 = 16;
const HIGHEST_DEGREE: f64 = 11.0;

/// From the coordinates of an entity to those of the drawing, by the arbitrary axis algorithm.
pub fn own_axes(entity: Record) -> Result<Affine3<f64>, Fault> {
    let normal = entity.normal()?;
    let x = if normal.xy().amax() < 1.0 / 64.0 { Vector3::y() } else { Vector3::z() }.cross(&normal).normalize();
    Ok(Affine3::from_matrix_unchecked(Matrix3::from_columns(&[x, normal.cross(&x), normal]).to_homogeneous()))
}

/// Those of an entity and the vertices after it. `None` if it is no curve or point.
pub fn shapes(entity: Record, vertices: &[Record]) -> Result<Option<Vec<Shape>>, Fault> {
    let is_closed = || entity.has_flag(CLOSED);
    let seen = |shapes: Vec<Shape>| own_axes(entity).map(|axes| shapes.into_iter().map(|it| it.moved(&axes)).collect());
    let corner = |vertex: Record, height: Option<f64>| {
        let at = vertex.point(10)?;
        Ok((Point3::new(at.x, at.y, height.unwrap_or(at.z)), vertex.number(42)?))
    };
    Ok(Some(match entity.kind() {
        "POINT" => vec![Shape::Point(entity.point(10)?)],
        "LINE" => vec![Shape::Line([entity.point(10)?, entity.point(11)?])],
        "CIRCLE" | "ARC" => {
            let (radius, [start, end]) = (entity.number(40)?.abs(), [entity.number(50)?, entity.number(51)?]);
            let span = if entity.kind() == "ARC" { [start, end].map(f64::to_radians) } else { [0.0, TAU] };
            seen(vec![conic(entity.point(10)?, [Vector3::x() * radius, Vector3::y() * radius], span)])?
        }
        "ELLIPSE" => {
            let major = entity.point(11)?.coords;
            let axes = [major, entity.normal()?.cross(&major) * entity.number_or(40, 1.0)?];
            vec![conic(entity.point(10)?, axes, [entity.number(41)?, entity.number_or(42, TAU)?])]
        }
        "LWPOLYLINE" => {
            let height = Some(entity.number(38)?);
            seen(polyline(entity.parts(10).map(|it| corner(it, height)).collect::<Result<_, Fault>>()?, is_closed()?))?
        }
        "POLYLINE" if !entity.has_flag(MESH)? => {
            let height = (!entity.has_flag(SPATIAL)?).then_some(entity.number(30)?);
            let drawn = vertices.iter().filter(|it| it.kind() == "VERTEX" && it.has_flag(FRAME_OF_SPLINE) != Ok(true));
            let shapes = polyline(drawn.map(|&it| corner(it, height)).collect::<Result<_, Fault>>()?, is_closed()?);
            if height.is_some() { seen(shapes)? } else { shapes }
        }
        "SPLINE" => return spline(entity),
        _ => return Ok(None),
    }))
}

fn conic(center: Point3<f64>, axes: [Vector3<f64>; 2], [start, end]: [f64; 2]) -> Shape {
    /// A whole turn is often written with few digits.
    const ROUNDING: f64 = 1e-5;
    let is_whole = (end - start).abs() > TAU - ROUNDING && ((end - start) + ROUNDING).rem_euclid(TAU) < 2.0 * ROUNDING;
    Shape::Conic { center, axes, start, sweep: if is_whole { TAU } else { (end - start).rem_euclid(TAU) } }
}

/// Each corner has the bulge of the piece after it: the tangent of a quarter of the angle that it turns left by.
fn polyline(mut corners: Vec<(Point3<f64>, f64)>, is_closed: bool) -> Vec<Shape> {
    corners.extend(corners.first().copied().filter(|_| is_closed));
    let piece = |pair: &[(Point3<f64>, f64)]| {
        let ((from, bulge), (to, _)) = (pair[0], pair[1]);
        if bulge.abs() < 1e-7 {
            return Shape::Line([from, to]);
        }
        let center = center(&from, &to) + Vector3::z().cross(&(to - from)) * (1.0 / bulge - bulge) / 4.0;
        let axes = [from - center, Vector3::z().cross(&(from - center)) * bulge.signum()];
        Shape::Conic { center, axes, start: 0.0, sweep: 4.0 * bulge.abs().atan() }
    };
    corners.windows(2).filter(|pair| pair[0].0 != pair[1].0).map(piece).collect()
}

fn spline(entity: Record) -> Result<Option<Vec<Shape>>, Fault> {
    let (control, mut fitted) = (entity.points(10)?, entity.points(11)?);
    let as_shape = |arch: [Point3<f64>; 4]| Shape::Spline(arch.into());
    if control.is_empty() {
        fitted.dedup();
        let heading = |code| entity.point(code).map(|it| it.coords.try_normalize(0.0));
        let ending = if entity.has_flag(CLOSED)? { Ending::Closed } else { Ending::Open([heading(12)?, heading(13)?]) };
        if matches!(ending, Ending::Closed) && fitted.first() == fitted.last() {
            fitted.pop();
        }
        return Ok(
            (fitted.len() > 1).then(|| through(&fitted, ending, |it| it.norm()).into_iter().map(as_shape).collect())
        );
    }
    let (degree, knots, weights) = (entity.number_or(71, 3.0)?, entity.numbers(40)?, entity.numbers(41)?);
    let is_sound = (1.0..=HIGHEST_DEGREE).contains(&degree)
        && control.len() > degree as usize
        && knots.len() == control.len() + degree as usize + 1
        && knots.is_sorted()
        && [0, control.len()].contains(&weights.len())
        && weights.iter().all(|&weight| weight > 0.0);
    let weighted =
        control.iter().enumerate().map(|(at, point)| point.to_homogeneous() * *weights.get(at).unwrap_or(&1.0));
    let nurbs = Nurbs { degree: degree as usize, knots, points: weighted.collect() };
    Ok(is_sound.then(|| match nurbs.degree {
        1 => polyline(control.into_iter().map(|at| (at, 0.0)).collect(), false),
        _ if nurbs.is_uniform() => vec![Shape::Spline(control)],
        _ => nurbs.arches().take(MOST_FIGURES + 1).map(as_shape).collect(),
    }))
}
