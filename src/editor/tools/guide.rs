//! Turns the pointer's two dimensions into a place in space for what is being dragged.

use bevy_egui::egui::{Pos2, Vec2};
use nalgebra::{Point3, Vector3};

use crate::editor::drafting::span::middle_of;
use crate::editor::round::snap;
use crate::editor::selection::Hit;
use crate::editor::view::{Viewpoint, strokes};
use crate::model::{Id, Model};
use crate::solver::{Frame, Pose, Thing};

/// The least snapping step, and how near an axis of the guide the pointer sticks to it, in points.
const STEP: f64 = 3.0;
const STICKINESS: f64 = 7.0;
/// Below this sine, a line or plane is seen too nearly end on to aim along it.
const GLANCING: f64 = 0.2;

/// The line or plane that a grip moves in.
pub struct Guide {
    start: Point3<f64>,
    /// One or two, of unit length and at right angles.
    axes: Vec<Vector3<f64>>,
    /// The origin of the sketch that it is in, if any.
    origin: Option<Point3<f64>>,
    /// Those of the planes that are held.
    normals: Vec<Vector3<f64>>,
    /// From the pointer to the grip, so that nothing jumps at the start.
    offset: Vec2,
    /// Where the model is held, which for a face that is moved by its curve is on that curve.
    grip: Point3<f64>,
    /// For such a face, the way that the grip goes as the face goes outward.
    outward: Option<Vector3<f64>>,
}

impl Guide {
    pub fn new(model: &Model, view: &Viewpoint, hit: &Hit, pressed_at: Pos2) -> Self {
        let (net, things, eye) = (model.net(), &hit.target.things[..], view.toward_eye(hit.at));
        let sketch = things.first().and_then(|&thing| net.frame(net.sketch_of(thing)?));
        let (grip, outward) = grip_of(model, view, hit);
        let mut axes = match (outward.and(hit.outward), sketch) {
            (Some(normal), _) => vec![normal],
            (None, Some(frame)) => vec![frame.x_axis, frame.normal.cross(&frame.x_axis)],
            (None, None) => axes_in_space(model, things, eye),
        };
        if let [a, b] = axes[..]
            && a.cross(&b).dot(&eye).abs() < GLANCING
        {
            axes = vec![if a.dot(&eye).abs() < b.dot(&eye).abs() { a } else { b }];
        }
        let origin = if grip == hit.at { sketch.map(|frame| frame.origin) } else { Some(hit.at) };
        let normals = things.iter().filter_map(|&thing| net.frame(thing)).map(|frame| frame.normal).collect();
        Self {
            start: hit.at,
            grip,
            outward,
            axes,
            origin,
            normals,
            offset: view.project(hit.at).unwrap_or(pressed_at) - pressed_at,
        }
    }

    pub fn grip(&self) -> Point3<f64> {
        self.grip
    }

    /// The ways that the grip can be pulled.
    pub fn ways(&self) -> Vec<Vector3<f64>> {
        self.outward.map_or_else(|| self.axes.clone(), |outward| vec![outward])
    }

    /// The same without regard to the view, in which only two can be followed.
    pub fn axes_in_full(&self, model: &Model, things: &[Thing]) -> Vec<Vector3<f64>> {
        let (net, sketch) = (model.net(), things.first().and_then(|&thing| model.net().sketch_of(thing)));
        let frame =
            sketch.filter(|_| things.iter().all(|&thing| net.sketch_of(thing) == sketch)).and_then(|it| net.frame(it));
        let is_loose =
            things.len() > 2 || things.iter().all(|&it| matches!(net.pose(it), Pose::Point(_) | Pose::Segment { .. }));
        match (self.outward, frame) {
            (Some(outward), _) => vec![outward],
            (None, Some(frame)) => vec![frame.x_axis, frame.normal.cross(&frame.x_axis)],
            (None, None) if is_loose => vec![Vector3::x(), Vector3::y(), Vector3::z()],
            (None, None) => axes_in_space(model, things, Vector3::z()),
        }
    }

    /// Where to pull. `None` if the pointer is beyond the guide's horizon.
    pub fn follow(&self, view: &Viewpoint, pointer: Pos2, is_snapping: bool) -> Option<Point3<f64>> {
        let place = self.pointed(view, pointer, is_snapping)?;
        Some(match self.outward {
            Some(outward) => self.grip + outward * self.axes[0].dot(&(place - self.start)),
            None => place + (self.grip - self.start),
        })
    }

    fn pointed(&self, view: &Viewpoint, pointer: Pos2, is_snapping: bool) -> Option<Point3<f64>> {
        let (pointer, pixel) = (pointer + self.offset, view.pixel_at(self.start));
        let sight = view.sightline(pointer);
        let shift = match self.axes[..] {
            [a, b] => sight.meet(self.start, a.cross(&b))? - self.start,
            // Seen end on, up the screen stands for toward the eye.
            [axis] if axis.cross(&view.toward_eye(self.start)).norm() < GLANCING => {
                axis * -axis.dot(&sight.along).signum() * f64::from(view.project(self.start)?.y - pointer.y) * pixel
            }
            _ => self.axes[0] * sight.nearest_on(self.start, self.axes[0]),
        };
        view.project(self.start + shift)?;
        if !is_snapping {
            return Some(self.start + shift);
        }
        let sticks_to = |axis: &&Vector3<f64>| {
            let on_axis = self.start + *axis * sight.nearest_on(self.start, **axis);
            view.project(on_axis).is_some_and(|at| f64::from(at.distance(pointer)) <= STICKINESS)
        };
        let stuck =
            self.axes.iter().filter(sticks_to).max_by(|a, b| a.dot(&shift).abs().total_cmp(&b.dot(&shift).abs()));
        let snapped = |axis: &Vector3<f64>, reach: f64| {
            let (from, rate) = self.scale_along(axis);
            axis * (snap(from + reach * rate, view.step_at(self.start, STEP)) - from) / rate
        };
        Some(match stuck.filter(|_| self.axes.len() > 1) {
            Some(axis) => self.start + snapped(axis, sight.nearest_on(self.start, *axis)),
            None => self.axes.iter().fold(self.start, |place, axis| place + snapped(axis, axis.dot(&shift))),
        })
    }

    /// The number that is to come out round: what it is at the start, and how fast it grows along an axis.
    fn scale_along(&self, axis: &Vector3<f64>) -> (f64, f64) {
        const ASKEW: f64 = 1e-6;
        let nearest = axis.iamax();
        let is_slanted = axis.cross(&Vector3::ith(nearest, 1.0)).norm() > ASKEW;
        match self.origin {
            Some(origin) => (axis.dot(&(self.start - origin)), 1.0),
            // A slanted plane has no one height. It rises by round steps, so that those of its corners stay round.
            None if is_slanted && self.normals.iter().any(|normal| normal.cross(axis).norm() < ASKEW) => {
                (0.0, axis[nearest].recip())
            }
            None => (self.start[nearest], axis[nearest]),
        }
    }

    pub fn lines(&self, view: &Viewpoint) -> Vec<[Point3<f64>; 2]> {
        let reach = 160.0 * view.pixel_at(self.start);
        self.axes.iter().map(|axis| [self.start - axis * reach, self.start + axis * reach]).collect()
    }
}

/// A spline is held by a control point, and a face that lies in no plane by the curve that sweeps it.
fn grip_of(model: &Model, view: &Viewpoint, hit: &Hit) -> (Point3<f64>, Option<Vector3<f64>>) {
    let (net, &[thing]) = (model.net(), &hit.target.things[..]) else { return (hit.at, None) };
    let miss = |a: &Point3<f64>, b: &Point3<f64>| (a - hit.at).norm().total_cmp(&(b - hit.at).norm());
    let control = net.control_points(thing).iter().filter_map(|&point| net.position(point)).min_by(miss);
    let (Id::Solid(solid), None) = (hit.target.id, net.frame(thing)) else { return (control.unwrap_or(hit.at), None) };
    let (pose, solid) = (net.pose(thing), model.solid(solid));
    let on_curve = match pose {
        Pose::Segment { .. } => middle_of(pose),
        _ => strokes(model, thing, view).concat().into_iter().min_by(miss).unwrap_or(hit.at),
    };
    // The face starts on the curve, so its nearest triangle tells which side is outside.
    let outward = solid.body.ok().and_then(|body| {
        let own = body.triangles().zip(body.normals()).filter(|((face, _), _)| solid.handles[*face].contains(&thing));
        let corners = own.flat_map(|((_, corners), normals)| corners.into_iter().zip(normals));
        let (_, normal) = corners
            .min_by(|a, b| (body.points()[a.0] - on_curve).norm().total_cmp(&(body.points()[b.0] - on_curve).norm()))?;
        let up = net.sketch_of(thing).map_or(pose, |plane| net.pose(plane)).direction()?;
        let across = match pose {
            Pose::Circle { center, .. } | Pose::Arc { center, .. } => on_curve - center,
            Pose::Segment { from, to } => up.cross(&(to - from)),
            _ => normal - up * up.dot(&normal),
        };
        (across * across.dot(&normal)).try_normalize(0.0)
    });
    (control.unwrap_or(on_curve), outward)
}

fn axes_in_space(model: &Model, things: &[Thing], eye: Vector3<f64>) -> Vec<Vector3<f64>> {
    let poses: Vec<Pose> = things.iter().map(|&thing| model.net().pose(thing)).collect();
    // Moving along a line or an edge would change nothing.
    let mut barred = match poses[..] {
        [Pose::Plane(frame)] => return vec![frame.normal],
        [Pose::Plane(a), Pose::Plane(b)] => vec![a.normal.cross(&b.normal)],
        [Pose::Line { along, .. } | Pose::Cylinder { along, .. }] => vec![along],
        _ => Vec::new(),
    };
    // An edge or corner slides on those of its planes that are fixed, unless that leaves it nowhere to go.
    let fixed =
        things.iter().filter(|&&thing| model.net().is_fixed(thing)).filter_map(|&thing| model.net().frame(thing));
    let seats = if let [point] = *things { model.planes_guiding(point) } else { Vec::new() };
    let normals: Vec<_> =
        fixed.chain(seats.into_iter().filter_map(|plane| model.net().frame(plane))).map(|frame| frame.normal).collect();
    if barred.len() + normals.len() < 3 {
        barred.extend(normals);
    }
    let unit = |direction: Vector3<f64>| direction.try_normalize(0.0).unwrap_or(eye);
    let normal = match barred[..] {
        [a, b] => return vec![unit(a.cross(&b))],
        [normal] => unit(normal),
        _ => Vector3::ith(eye.iamax(), 1.0),
    };
    vec![Frame::level_axis(normal), normal.cross(&Frame::level_axis(normal))]
}
