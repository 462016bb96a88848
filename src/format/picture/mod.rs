//! Pictures of a model, drawn without a window or a graphics card.

mod camera;
mod canvas;

use std::io;
use std::path::Path;

use nalgebra::{Point3, Vector3};

pub use self::camera::View;
use self::camera::{Camera, Spot, bounds};
use self::canvas::{Canvas, Paint};
use super::Error;
use super::atomic::write_atomically;
use crate::model::Model;
use crate::solid::Body;

const BACKGROUND: [u8; 3] = [0xf4, 0xf6, 0xf9];
const SKETCH: Paint = Paint::new(31.0, 111.0, 224.0);

/// A model's solids that are on show, or else its points and curves.
#[derive(Clone, Debug)]
pub struct Picture {
    size: [usize; 2],
    pixels: Vec<u8>,
}

struct Subject<'a> {
    body: &'a Body,
    paint: Paint,
    opacity: f32,
}

impl Picture {
    /// The most pixels along a side.
    pub const LARGEST: usize = 4096;

    /// The model fills it. Its width and height are kept between 1 and [`Self::LARGEST`].
    pub fn new(model: &Model, view: View, size: [usize; 2]) -> Self {
        Self::against(BACKGROUND, model, view, size)
    }

    /// The same on a background of any colour.
    pub fn against(background: [u8; 3], model: &Model, view: View, size: [usize; 2]) -> Self {
        let size = size.map(|side| side.clamp(1, Self::LARGEST));
        let fineness = (Self::LARGEST / size[0].max(size[1])).min(3);
        let (subjects, fine) = (subjects(model), size.map(|side| side * fineness));
        let curves = if subjects.is_empty() { curves(model) } else { Vec::new() };
        let places = subjects.iter().flat_map(|it| it.body.points()).chain(curves.iter().flatten());
        let places = Vec::from_iter(places.copied());
        let (camera, mut canvas) = (Camera::fitting(&places, view, fine), Canvas::new(fine, background));
        let line = fineness as f64 * (size[1] as f64 / 900.0).max(0.6);
        if view == View::Home {
            let ground = bounds(places.iter().map(|at| at.coords))[0].z;
            let camera = &camera;
            let shadows = subjects.iter().flat_map(|&Subject { body, opacity, .. }| {
                let spot = move |point: usize| camera.spot(body.points()[point].xy().coords.push(ground).into());
                body.triangles().map(move |(_, corners)| (corners.map(spot), opacity))
            });
            canvas.shade(shadows, 0.22);
        }
        paint(&mut canvas, &camera, &subjects, line);
        for curve in curves.iter().map(|curve| Vec::from_iter(curve.iter().map(|&at| camera.spot(at)))) {
            curve.windows(2).for_each(|ends| canvas.stroke([ends[0], ends[1]], 2.5 * line, SKETCH));
            if let [point] = curve[..] {
                canvas.stroke([point; 2], 8.0 * line, SKETCH * 0.5);
            }
        }
        Self { size, pixels: canvas.shrunk(fineness) }
    }

    /// Its width and height.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Red, green and blue in sRGB, row by row from the top.
    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    /// Saves it as PNG.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. The old one is then left as it was.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        let written = write_atomically(path, |writer| {
            let mut encoder = png::Encoder::new(writer, self.size[0] as u32, self.size[1] as u32);
            encoder.set_color(png::ColorType::Rgb);
            let mut image = encoder.write_header()?;
            image.write_image_data(&self.pixels).and_then(|()| image.finish()).map_err(io::Error::from)
        });
        written.map_err(|fault| fault.in_file(path))
    }
}

fn subjects(model: &Model) -> Vec<Subject<'_>> {
    let shown = model.solids().filter(|&id| !model.is_hidden(id)).map(|id| model.solid(id)).filter(|it| !it.is_used_up);
    let subjects = shown.filter_map(|solid| {
        let (paint, opacity) = (solid.color().0.map(f32::from).into(), solid.material.opacity.unwrap_or(1.0) as f32);
        Some(Subject { body: solid.body.ok()?, paint, opacity })
    });
    subjects.collect()
}

fn curves(model: &Model) -> Vec<Vec<Point3<f64>>> {
    let shown =
        model.geometries().filter(|&id| !model.is_hidden(id) && !model.is_absent(id) && !model.is_suppressed(id));
    shown.map(|id| model.geometry(id)).map(|it| [it.pose.chain(), model.spline(it.thing)].concat()).collect()
}

fn paint(canvas: &mut Canvas, camera: &Camera, subjects: &[Subject], line: f64) {
    let mut clear = Vec::new();
    for &Subject { body, paint, opacity } in subjects {
        let spots = Vec::from_iter(body.points().iter().map(|&at| camera.spot(at)));
        for ((_, corners), normals) in body.triangles().zip(body.normals()) {
            let corners @ [a, b, c] = corners.map(|point| spots[point]);
            let paints = normals.map(|normal| lit(paint, camera.rotation * normal));
            match (b - a).cross(&(c - a)).z < 0.0 {
                true if opacity < 1.0 => clear.push((corners, paints, opacity)),
                true => canvas.fill(corners, paints, 1.0),
                false => {}
            }
        }
        let lines = body.edges().iter().flat_map(|edge| edge.path.windows(2));
        lines.for_each(|ends| canvas.stroke([spots[ends[0]], spots[ends[1]]], line, paint * 0.42));
    }
    let nearness = |corners: &[Spot; 3]| corners.iter().map(|corner| corner.z).sum::<f64>();
    clear.sort_by(|a, b| nearness(&a.0).total_cmp(&nearness(&b.0)));
    clear.into_iter().for_each(|(corners, paints, opacity)| canvas.fill(corners, paints, opacity));
}

/// By a lamp above the viewer's left shoulder.
fn lit(paint: Paint, normal: Vector3<f64>) -> Paint {
    let lamp = Vector3::new(-0.35, 0.75, 0.56).normalize();
    let gleam = normal.dot(&(lamp + Vector3::z()).normalize()).max(0.0).powi(36);
    let light = 0.56 + 0.4 * normal.dot(&lamp).max(0.0) + 0.1 * normal.z.max(0.0);
    (paint * light as f32).add_scalar(70.0 * gleam as f32)
}
