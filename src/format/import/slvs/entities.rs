//! What is drawn in a SolveSpace model, and how it looks from another workplane.

use nalgebra::Point3;

use super::codes::{constraint, entity};
use super::records::{Handle, Record};
use super::{REFERENCES, Translator};
use crate::format::import::splines::{Ending, through};
use crate::model::scene::{Constraint, Geometry, Reference};
use crate::model::tidy;
use crate::solver::Frame;

/// In millimetres; SolveSpace itself works to a millionth.
const NOISE: f64 = 1e-11;
const DEEPEST: usize = 100;

/// Where something is written.
#[derive(Clone)]
pub struct Place {
    pub group: Handle,
    pub workplane: Handle,
    pub home: Reference,
}

impl<'a> Translator<'a> {
    /// The path of an entity, which is written if need be. A normal stands for the plane across it.
    pub(super) fn thing(&mut self, handle: Handle) -> Option<Reference> {
        let handle = self.merged_into(handle);
        if !self.things.contains_key(&handle) && self.depth < DEEPEST && self.file.entity(handle).kind() != 0 {
            // So that one which depends on itself is none.
            self.things.insert(handle, None);
            self.depth += 1;
            let thing = if handle.is_of_group() { self.derived(handle) } else { self.drawn(handle) };
            self.depth -= 1;
            self.things.insert(handle, thing);
        }
        self.things.get(&handle)?.clone()
    }

    pub(super) fn thing_of_kind(&mut self, handle: Handle, kind: u32) -> Option<Reference> {
        (self.file.entity(handle).kind() == kind).then(|| self.thing(handle))?
    }

    pub(super) fn point(&mut self, handle: Handle) -> Option<Reference> {
        (self.file.entity(handle).kind() / 1000 == 2).then(|| self.thing(handle))?
    }

    pub(super) fn place_of(&mut self, record: &Record) -> Option<Place> {
        let (group, workplane) = (record.handle("group.v"), record.handle("workplane.v"));
        Some(Place { group, workplane, home: self.home(group, workplane)? })
    }

    fn drawn(&mut self, handle: Handle) -> Option<Reference> {
        let (file, request) = (self.file, self.request_of(handle)?);
        let (record, main) = (file.entity(handle), handle.split().0.drawn());
        if request.handle("group.v") == REFERENCES {
            let plane = [".xy", ".yz", ".zx"].get((handle.split().0.0 as usize).checked_sub(1)?)?;
            return Some(if record.kind() / 1000 == 2 { ".origin" } else { plane }.into());
        }
        let (place, construction) = (self.place_of(request)?, request.is("construction"));
        let is_flat = place.workplane != Handle::NONE;
        let mut points = |count: usize| (0..count).map(|at| self.point(record.point(at))).collect::<Option<Vec<_>>>();
        let (stem, geometry) = match record.kind() {
            2000..3000 => return self.new_point(&place, "p", file.place(handle)),
            3000..4000 if file.entity(main).kind() == entity::WORKPLANE => return self.thing(main),
            3000..4000 if is_flat => return self.thing(place.workplane),
            3000..4000 => {
                let Frame { origin, x_axis, normal } = file.frame(main);
                let x_axis = Some(x_axis.into());
                ("plane", Geometry::Plane { through: origin.into(), normal: normal.into(), x_axis, fixed: false })
            }
            entity::WORKPLANE => return self.workplane(&place.home, file.frame(handle), record.point(0)),
            entity::LINE => {
                let [from, to] = points(2)?.try_into().ok().filter(|[from, to]: &[Reference; 2]| from != to)?;
                ("line", Geometry::Segment { from, to, construction })
            }
            entity::ARC if is_flat && file.place(record.point(1)) != file.place(record.point(2)) => {
                let [center, from, to] = points(3)?.try_into().ok()?;
                ("arc", Geometry::Arc { center, from, to, construction })
            }
            entity::CIRCLE | entity::ARC => {
                let center = points(1)?.pop()?;
                let normal = if is_flat { None } else { Some(self.thing(record.handle("normal.v"))?) };
                (
                    "circle",
                    Geometry::Circle { center, radius: self.radius(&place, handle).into(), normal, construction },
                )
            }
            entity::CUBIC | entity::CLOSED_CUBIC if is_flat => return self.cubic(&place, record, construction),
            _ => return None,
        };
        self.add(&place, stem, geometry)
    }

    fn add(&mut self, place: &Place, stem: &str, geometry: Geometry) -> Option<Reference> {
        let path = self.draft.put(&place.home, stem, geometry);
        let plane = self.thing(place.workplane);
        self.drawn_in.extend(plane.map(|plane| (path.clone(), plane)));
        Some(path)
    }

    pub(super) fn new_point(&mut self, place: &Place, stem: &str, at: Point3<f64>) -> Option<Reference> {
        let geometry = match place.workplane {
            Handle::NONE => Geometry::Point { at: at.map(|it| tidy(it, NOISE)).into(), fixed: false },
            plane => Geometry::Point2 {
                at: self.file.frame(plane).to_local(at).xy().map(|it| tidy(it, NOISE)).into(),
                fixed: false,
            },
        };
        self.add(place, stem, geometry)
    }

    /// A plane that keeps its axes, and follows a point.
    pub(super) fn workplane(&mut self, home: &Reference, frame: Frame, origin: Handle) -> Option<Reference> {
        let from = self.point(origin)?;
        let on = self.draft.plane(home, Frame { origin: Point3::origin(), ..frame });
        if from.as_str() == ".origin" {
            return Some(on);
        }
        let placed = Geometry::Placed { on, from: Some(from), toward: None, shift: None, turn: None, tilt: None };
        Some(self.draft.put(home, "workplane", placed))
    }

    /// The formula for a circle's radius: its own dimension, or else a measure.
    fn radius(&mut self, place: &Place, circle: Handle) -> String {
        let is_own = |it: &&&Record| {
            it.kind() == constraint::DIAMETER && it.handle("entityA.v") == circle && !it.is("reference")
        };
        match self.constraints.get(&place.group).into_iter().flatten().find(is_own).copied() {
            Some(dimension) => {
                self.absorbed.insert(dimension.handle("h.v"));
                self.half_diameter(place, dimension)
            }
            None => self.draft.parameter(&place.home, "radius", (self.file.radius(circle), "mm"), true),
        }
    }

    /// An open one has a handle next to each end, and passes through its other points.
    fn cubic(&mut self, place: &Place, record: &Record, construction: bool) -> Option<Reference> {
        let is_closed = record.kind() == entity::CLOSED_CUBIC;
        let mut stops = Vec::from_iter((0..).map(|at| record.point(at)).take_while(|&point| point != Handle::NONE));
        (stops.len() >= if is_closed { 3 } else { 4 }).then_some(())?;
        let handles = (!is_closed).then(|| [stops.remove(1), stops.remove(stops.len() - 2)]);
        let places = Vec::from_iter(stops.iter().map(|&stop| self.file.place(stop)));
        let ending = handles.map_or(Ending::Closed, |handles| {
            let [out, back] = handles.map(|handle| self.file.place(handle));
            Ending::Open([Some((out - places[0]) * 3.0), Some((places[places.len() - 1] - back) * 3.0)])
        });
        let (arches, mut last) = (through(&places, ending, |_| 1.0), None);
        for (at, arch) in arches.iter().enumerate() {
            let mut handle = |side: usize, is_end: bool| match handles.filter(|_| is_end) {
                Some(handles) => self.point(handles[side]),
                None => self.new_point(place, "handle", arch[side + 1]),
            };
            let (out, back) = (handle(0, at == 0)?, handle(1, at + 1 == arches.len())?);
            let points = vec![self.point(stops[at])?, out, back, self.point(stops[(at + 1) % stops.len()])?];
            last = self.add(place, "spline", Geometry::Spline { points, closed: false, construction });
        }
        if arches.len() > 1 {
            self.leave_out(place.group, "that the handles inside a spline keep it smooth");
        }
        last
    }

    /// An entity as it is seen in the workplane of a place, where SolveSpace judges constraints.
    pub(super) fn seen(&mut self, place: &Place, handle: Handle) -> Option<Reference> {
        let (file, thing) = (self.file, self.thing(handle)?);
        let Some(plane) = self.thing(place.workplane).filter(|plane| self.drawn_in.get(&thing) != Some(plane)) else {
            return Some(thing);
        };
        if self.thing(file.entity(place.workplane).point(0)).as_ref() == Some(&thing) {
            return Some(place.home.join("origin"));
        }
        if let Some(known) = self.projections.get(&(thing.clone(), plane.clone())) {
            return Some(known.clone());
        }
        let image = match file.entity(handle).kind() {
            2000..3000 => {
                let image = self.new_point(place, "seen", file.place(handle))?;
                self.draft.put(&place.home, "projected", Constraint::Projected(image.clone(), thing.clone()));
                image
            }
            entity::LINE => self.span(place, file.ends(handle))?,
            entity::CIRCLE | entity::ARC => {
                let center = self.seen_point(place, file.entity(handle).point(0))?;
                let radius = self.draft.parameter(&place.home, "radius", (file.radius(handle), "mm"), true).into();
                let image =
                    self.add(place, "guide", Geometry::Circle { center, radius, normal: None, construction: true })?;
                self.draft.put(&place.home, "equal", Constraint::EqualRadius(image.clone(), thing.clone()));
                image
            }
            _ => return Some(thing),
        };
        self.projections.insert((thing, plane), image.clone());
        Some(image)
    }

    pub(super) fn seen_point(&mut self, place: &Place, handle: Handle) -> Option<Reference> {
        self.point(handle).and_then(|_| self.seen(place, handle))
    }

    /// A construction line between two points.
    pub(super) fn span(&mut self, place: &Place, [from, to]: [Handle; 2]) -> Option<Reference> {
        let (from, to) = (self.seen_point(place, from)?, self.seen_point(place, to)?);
        (from != to).then(|| self.add(place, "guide", Geometry::Segment { from, to, construction: true }))?
    }
}
