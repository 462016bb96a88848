//! The geometry that a plan needs when it runs as code. It uses nothing but the standard library.
#![allow(dead_code, reason = "no plan needs all of it")]

use std::f64::consts::TAU;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A point or direction. In a sketch its third coordinate is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct V(pub f64, pub f64, pub f64);

pub const ORIGIN: V = V(0.0, 0.0, 0.0);
pub const SKETCH: Locus = Locus::Flat(V(0.0, 0.0, 1.0), 0.0, 0.0);
pub const UNIT_LENGTH: Locus = sphere(ORIGIN, 1.0);
const TINY: f64 = 1e-8;

/// Where a vector `v` can be, perhaps together with a number `s`.
#[derive(Clone, Copy, Debug)]
pub enum Locus {
    /// `normal · v + slope * s = offset`
    Flat(V, f64, f64),
    /// A point of it, and its direction.
    Line(V, V),
    /// A centre and an axis, from which `v` is `radius + growth * s` away. A sphere has no axis.
    Round(V, V, f64, f64),
}

/// Which place is meant where loci have several in common.
#[derive(Clone, Copy, Debug)]
pub enum Choice {
    /// One of a pair. The loci tell the two apart, so nothing flips as they move.
    Side(f64),
    Near(V),
}

pub fn flat(normal: V, through: V, slope: f64, offset: f64) -> Locus {
    Locus::Flat(normal, slope, offset + dot(normal, through))
}

pub const fn sphere(center: V, radius: f64) -> Locus {
    Locus::Round(center, ORIGIN, radius, 0.0)
}

/// The vector and the number at which some loci meet, if they do.
pub fn meet(loci: &[Locus], choice: Choice) -> Option<(V, f64)> {
    let (mut rows, mut rounds) = (Vec::new(), Vec::new());
    for &locus in loci {
        match locus {
            Locus::Flat(normal, slope, offset) => rows.push((normal, slope, offset)),
            Locus::Line(through, along) => rows.extend(across(along).map(|it| (it, 0.0, dot(it, through)))),
            Locus::Round(center, axis, radius, growth) => rounds.push((center, axis, radius, growth)),
        }
    }
    // A plane square to a cylinder cuts it as it would a sphere.
    for (center, axis, ..) in rounds.iter_mut().filter(|round| round.1 != ORIGIN) {
        let is_square = |row: &&(V, f64, f64)| row.1 == 0.0 && length(cross(row.0, *axis)) < TINY * length(row.0);
        if let Some(&(normal, _, offset)) = rows.iter().find(is_square) {
            (*center, *axis) = (*center + *axis * ((offset - dot(normal, *center)) / dot(normal, *axis)), ORIGIN);
        }
    }
    // Two round loci of a kind differ by a flat one.
    let mut kinds: Vec<(V, V, f64, f64)> = Vec::new();
    for &(center, axis, radius, growth) in &rounds {
        let is_kin = |it: &&(V, V, f64, f64)| length(cross(it.1, axis)) < TINY && (it.1 == ORIGIN) == (axis == ORIGIN);
        match kinds.iter().filter(is_kin).find(|it| it.3.abs() == growth.abs()) {
            None => kinds.push((center, axis, radius, growth)),
            Some(first) => {
                let apart = off_axis(center - first.0, axis);
                let offset = (dot(apart, center + first.0) + (first.2 - radius) * (first.2 + radius)) / 2.0;
                rows.push((apart, radius * growth - first.2 * first.3, offset));
            }
        }
    }
    // One row, if any, says how the number follows the vector.
    let steepest = rows.iter().copied().filter(|row| row.1 != 0.0).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
    let (gradient, base) = steepest.map_or((ORIGIN, 0.0), |(normal, slope, offset)| (-normal / slope, offset / slope));
    let planes = rows.iter().map(|&(normal, slope, offset)| (normal + gradient * slope, offset - base * slope));
    let planes = planes.zip(&rows).filter(|(plane, row)| length(plane.0) > TINY * length(row.0)).map(|it| it.0);
    let round = kinds.iter().find(|round| round.3 == 0.0 || steepest.is_some());
    let round = round.map(|&(center, axis, radius, growth)| (center, axis, radius + growth * base, gradient * growth));
    let place = cut(planes.map(|(normal, offset)| (unit(normal), offset / length(normal))).collect(), round, choice);
    let number = match kinds.iter().find(|round| round.3 != 0.0 && steepest.is_none()) {
        Some(&(center, _, radius, growth)) => (length(place - center) - radius) / growth,
        None => base + dot(gradient, place),
    };
    let size = rounds.iter().fold(length(place), |size, round| size.max(round.2.abs()));
    let is_on = |&(center, axis, radius, growth): &(V, V, f64, f64)| {
        (length(off_axis(place - center, axis)) - (radius + growth * number).abs()).abs() <= TINY * size
    };
    let is_in = |&(normal, slope, offset): &(V, f64, f64)| {
        (dot(normal, place) + slope * number - offset).abs() <= TINY * (length(normal) * size + offset.abs() + 1.0)
    };
    (rounds.iter().all(is_on) && rows.iter().all(is_in)).then_some((place, number))
}

/// A place in some planes, and on a round locus whose radius may have a gradient.
fn cut(mut planes: Vec<(V, f64)>, round: Option<(V, V, f64, V)>, choice: Choice) -> V {
    let near = if let Choice::Near(near) = choice { near } else { ORIGIN };
    let handed = planes.iter().map(|plane| cross(planes[0].0, plane.0)).find(|along| length(*along) > TINY);
    let (mut normals, mut foot) = (Vec::<V>::new(), ORIGIN);
    // The round locus fixes the last freedom better than a plane that all but repeats the others.
    while let Some(&(normal, offset)) = planes.iter().max_by(|a, b| length(a.0).total_cmp(&length(b.0))) {
        if normals.len() == 3 || length(normal) < if round.is_some() && normals.len() == 2 { 1e-3 } else { TINY } {
            break;
        }
        let (normal, offset) = (unit(normal), offset / length(normal));
        foot = foot + normal * offset;
        normals.push(normal);
        for plane in &mut planes {
            *plane = (off_axis(plane.0, normal), plane.1 - dot(plane.0, normal) * offset);
        }
    }
    let within = |way: V| normals.iter().fold(way, |way, &normal| off_axis(way, normal));
    let Some((center, axis, radius, gradient)) = round.filter(|_| normals.len() < 3) else {
        return foot + within(near);
    };
    let start = foot + within(center + axis * dot(axis, near - center));
    let (along, side) = match (handed, choice) {
        (Some(along), Choice::Side(side)) => (unit(along), side),
        (Some(along), _) => (unit(along), dot(along, near - start).signum()),
        (None, _) => (unit(within(near - start)), 1.0),
    };
    let (reach, way) = (off_axis(start - center, axis), off_axis(along, axis));
    let (radius, rise) = (radius + dot(gradient, start), dot(gradient, along));
    let square = dot(way, way) - rise * rise;
    let (linear, excess) = (dot(reach, way) - radius * rise, (length(reach) - radius) * (length(reach) + radius));
    if square.abs() < TINY {
        return start - along * (excess / (2.0 * linear));
    }
    let middle = -linear / square;
    start + along * (middle + side * (middle * middle - excess / square).max(0.0).sqrt())
}

pub fn dot(a: V, b: V) -> f64 {
    a.0 * b.0 + a.1 * b.1 + a.2 * b.2
}

pub fn cross(a: V, b: V) -> V {
    V(a.1 * b.2 - a.2 * b.1, a.2 * b.0 - a.0 * b.2, a.0 * b.1 - a.1 * b.0)
}

pub fn length(vector: V) -> f64 {
    dot(vector, vector).sqrt()
}

pub fn unit(vector: V) -> V {
    vector / length(vector)
}

fn off_axis(vector: V, axis: V) -> V {
    vector - axis * dot(axis, vector)
}

fn across(along: V) -> [V; 2] {
    let first = unit(cross(if unit(along).2.abs() < 0.8137 { V(0.0, 0.0, 1.0) } else { V(1.0, 0.0, 0.0) }, along));
    [first, cross(unit(along), first)]
}

pub fn turned(axis: V, vector: V, angle: f64) -> V {
    vector + off_axis(vector, axis) * (angle.cos() - 1.0) + cross(axis, vector) * angle.sin()
}

/// The angle from one vector to another about an axis, within half a turn of `near`.
pub fn angle_about(axis: V, from: V, to: V, near: f64) -> f64 {
    let angle = dot(axis, cross(from, to)).atan2(dot(off_axis(from, axis), to));
    angle + ((near - angle) / TAU).round() * TAU
}

pub fn mirrored(normal: V, vector: V) -> V {
    vector - normal * (2.0 * dot(normal, vector))
}

/// The axes of a sketch whose plane has turned, the shortest way, from one normal to another.
pub fn axes(normal: V, rest_normal: V, rest_x: V) -> [V; 3] {
    let closeness = 1.0 + dot(normal, rest_normal);
    let x =
        if closeness < 1e-12 { rest_x } else { rest_x - (normal + rest_normal) * (dot(normal, rest_x) / closeness) };
    [x, cross(normal, x), normal]
}

/// The axes that some points of a rigid part span.
pub fn axes_of(origin: V, along: V, beside: V) -> [V; 3] {
    let (x, z) = (unit(along - origin), unit(cross(along - origin, beside - origin)));
    [x, cross(z, x), z]
}

pub fn to_world([x, y, z]: [V; 3], local: V) -> V {
    x * local.0 + y * local.1 + z * local.2
}

pub fn to_local([x, y, z]: [V; 3], world: V) -> V {
    V(dot(x, world), dot(y, world), dot(z, world))
}

pub fn odd_root(power: f64, exponent: f64) -> f64 {
    power.abs().powf(1.0 / exponent).copysign(power)
}

pub fn not_negative(value: f64) -> Option<f64> {
    (value >= 0.0).then_some(value)
}

pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Add for V {
    type Output = V;

    fn add(self, other: V) -> V {
        V(self.0 + other.0, self.1 + other.1, self.2 + other.2)
    }
}

impl Sub for V {
    type Output = V;

    fn sub(self, other: V) -> V {
        V(self.0 - other.0, self.1 - other.1, self.2 - other.2)
    }
}

impl Neg for V {
    type Output = V;

    fn neg(self) -> V {
        V(-self.0, -self.1, -self.2)
    }
}

impl Mul<f64> for V {
    type Output = V;

    fn mul(self, factor: f64) -> V {
        V(self.0 * factor, self.1 * factor, self.2 * factor)
    }
}

impl Div<f64> for V {
    type Output = V;

    fn div(self, divisor: f64) -> V {
        V(self.0 / divisor, self.1 / divisor, self.2 / divisor)
    }
}
