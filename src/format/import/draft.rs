//! A scene that is being written, and what there is to say about it.

use foldhash::HashMap;
use indexmap::IndexMap;
use nalgebra::Vector3;

use crate::format::error::Fault;
use crate::model::scene::{Entry, Feature, Geometry, Parameter, Parcel, Reference, Scene};
use crate::model::{exact, some_of, tidy};
use crate::solver::Frame;

const BUILT_IN: [&str; 4] = ["origin", "xy", "yz", "zx"];

pub struct Draft {
    pub scene: Scene,
    /// The size of the file's unit in millimetres, if the user has given it.
    pub unit: Option<f64>,
    /// With how often each was met.
    pub left_out: IndexMap<String, usize>,
    pub remarks: Vec<String>,
    counts: HashMap<Reference, usize>,
}

impl Draft {
    pub fn new(unit: Option<f64>) -> Self {
        Self {
            scene: Scene::default(),
            unit,
            left_out: IndexMap::new(),
            remarks: Vec::new(),
            counts: HashMap::default(),
        }
    }

    pub fn leave_out(&mut self, what: impl Into<String>) {
        *self.left_out.entry(what.into()).or_default() += 1;
    }

    /// That there is nothing to import, with what there is instead.
    pub fn lack(&self, wanted: &str) -> Fault {
        let others = some_of(self.left_out.keys().cloned().collect());
        Fault::new(format!("it has no {wanted}{}{others}", if others.is_empty() { "" } else { ", only " }))
    }

    /// The size in millimetres of the unit of a file that has none.
    pub fn assumed_unit(&mut self) -> f64 {
        self.remarks
            .extend(self.unit.is_none().then(|| "The file names no unit, so it is read in millimetres.".into()));
        self.unit.unwrap_or(1.0)
    }

    pub fn feature(&mut self, path: &Reference) -> &mut Feature {
        self.scene.feature_mut(path).expect("a draft names only features that it has made")
    }

    /// Adds an item with the next number after its stem. Paths in it are from the root, and are shortened.
    pub fn put(&mut self, home: &Reference, stem: &str, entry: impl Into<Entry>) -> Reference {
        loop {
            let count = self.counts.entry(home.join(stem)).or_default();
            *count += 1;
            let name = format!("{stem}{count}");
            if !self.feature(home).has(&name) {
                return self.put_as(home, &name, entry);
            }
        }
    }

    /// The same with a whole name, which is numbered only if it is taken.
    pub fn put_as(&mut self, home: &Reference, name: &str, entry: impl Into<Entry>) -> Reference {
        if self.feature(home).has(name) || BUILT_IN.contains(&name) {
            return self.put(home, &format!("{name}_"), entry);
        }
        let mut entry = entry.into();
        entry.mentions().rewrite(|path| shortened(home, path).into());
        self.feature(home).receive(name, Parcel::of(entry));
        home.join(name)
    }

    /// For what only serves others.
    pub fn hide(&mut self, path: Reference) -> Reference {
        let (home, name) = path.split();
        self.feature(&home).hidden.push(name.into());
        path
    }

    pub fn sketch_on(&mut self, home: &Reference, plane: &Reference) {
        self.feature(home).sketch_on = Some(shortened(home, plane.as_str()).into());
    }

    /// Gives its name.
    pub fn parameter(&mut self, home: &Reference, stem: &str, (value, unit): (f64, &str), measure: bool) -> String {
        let value = format!("{} {unit}", exact(tidy(value, 1e-13 * value.abs())));
        self.put(home, stem, Parameter { measure, ..Parameter::new(value.trim_end()) }).split().1.into()
    }

    /// A built-in plane if one has these axes, or else a new and fixed one.
    pub fn plane(&mut self, home: &Reference, Frame { origin, x_axis, normal }: Frame) -> Reference {
        let is_built_in = |&at: &usize| {
            let is_axis = |own: Vector3<f64>, axis: usize| (own - Vector3::ith(axis % 3, 1.0)).norm() < 1e-12;
            origin.coords == Vector3::zeros() && is_axis(x_axis, at) && is_axis(normal, at + 2)
        };
        (0..3).find(is_built_in).map(|at| format!(".{}", BUILT_IN[at + 1]).into()).unwrap_or_else(|| {
            let [normal, x_axis] = [normal, x_axis].map(|axis| axis.map(|it| tidy(it, 1e-14)).into());
            self.put(
                home,
                "plane",
                Geometry::Plane { through: origin.into(), normal, x_axis: Some(x_axis), fixed: true },
            )
        })
    }
}

fn shortened<'a>(home: &Reference, path: &'a str) -> &'a str {
    let inside = path.strip_prefix(home.as_str()).and_then(|rest| rest.strip_prefix('.'));
    // In a sketch, `origin` is the sketch's own.
    inside.or(path.strip_prefix('.').filter(|rest| *rest != "origin")).unwrap_or(path)
}
