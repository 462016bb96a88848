//! SolveSpace models. Each group becomes a feature, and its history dissolves into one net.

mod codes;
mod constraints;
mod derived;
mod dimensions;
mod entities;
mod records;
mod solids;

use foldhash::{HashMap, HashSet};

use self::codes::{constraint, group};
use self::records::{File, Handle, Record};
use super::draft::Draft;
use crate::expr::name_like;
use crate::format::decode::text_of;
use crate::format::error::{Fault, excerpt};
use crate::model::scene::{Feature, Reference};

const MARK: &[u8] = b"\xb1\xb2\xb3";
const SIGNATURE: &str = "SolveSpaceREV";

/// The group with the base planes.
const REFERENCES: Handle = Handle(1);

const MOST_GROUPS: usize = 2000;

struct Translator<'a> {
    file: &'a File<'a>,
    draft: &'a mut Draft,
    groups: HashMap<Handle, (&'a Record<'a>, Reference)>,
    requests: HashMap<Handle, &'a Record<'a>>,
    /// By group.
    constraints: HashMap<Handle, Vec<&'a Record<'a>>>,
    /// Points that coincide are one: each leads to an earlier one.
    merged: HashMap<Handle, Handle>,
    /// The constraints that geometry or a solid has taken over.
    absorbed: HashSet<Handle>,
    things: HashMap<Handle, Option<Reference>>,
    /// How many things are waiting for others.
    depth: usize,
    /// The feature for what a group draws in a plane.
    sketches: HashMap<(Handle, Reference), Reference>,
    /// The plane of each thing that is drawn in one.
    drawn_in: HashMap<Reference, Reference>,
    /// What a thing looks like in a sketch.
    projections: HashMap<(Reference, Reference), Reference>,
    /// The planes of each extrusion: that of its sketch, its bottom and its top.
    extrusions: HashMap<Handle, [Reference; 3]>,
    /// The solids so far.
    stock: Vec<Reference>,
}

pub fn read(bytes: &[u8], draft: &mut Draft) -> Result<(), Fault> {
    // The mark is no UTF-8, though the names after it are.
    let text = text_of(bytes.strip_prefix(MARK).unwrap_or(bytes))?;
    if !text.trim_start().lines().next().is_some_and(|first| first.contains(SIGNATURE)) {
        return Err(Fault::new("it does not start as a SolveSpace file does"));
    }
    if draft.unit.is_some_and(|unit| unit != 1.0) {
        return Err(Fault::new("a SolveSpace file is in millimetres, and takes no other unit"));
    }
    let file = File::read(&text)?;
    if file.groups.len() > MOST_GROUPS {
        return Err(super::too_many(MOST_GROUPS, "groups"));
    }
    let mut translator = Translator::new(&file, draft);
    let mut requests = HashMap::<_, Vec<_>>::default();
    file.requests.iter().for_each(|it| requests.entry(it.handle("group.v")).or_default().push(it));
    let groups = || file.groups.iter().filter(|group| group.handle("h.v") != REFERENCES);
    groups().for_each(|group| translator.open(group));
    groups().for_each(|group| translator.fill(group, requests.remove(&group.handle("h.v")).unwrap_or_default()));
    file.has_styles.then(|| draft.leave_out("its line styles"));
    draft.scene.model.features.retain(|_, feature| *feature != Feature::default());
    Ok(())
}

impl<'a> Translator<'a> {
    fn new(file: &'a File<'a>, draft: &'a mut Draft) -> Self {
        let mut constraints = HashMap::<_, Vec<_>>::default();
        file.constraints.iter().for_each(|it| constraints.entry(it.handle("group.v")).or_default().push(it));
        let mut translator = Self {
            file,
            draft,
            groups: HashMap::default(),
            requests: file.requests.iter().map(|request| (request.handle("h.v"), request)).collect(),
            constraints,
            merged: HashMap::default(),
            absorbed: HashSet::default(),
            things: HashMap::default(),
            depth: 0,
            sketches: HashMap::default(),
            drawn_in: HashMap::default(),
            projections: HashMap::default(),
            extrusions: HashMap::default(),
            stock: Vec::new(),
        };
        translator.merge_points();
        translator
    }

    /// Points of one sketch that coincide become one, unless that would join the ends of a curve.
    fn merge_points(&mut self) {
        let mut curves = HashMap::<Handle, Vec<Handle>>::default();
        for record in self.file.constraints.iter().filter(|it| it.kind() == constraint::COINCIDENT) {
            let points = ["ptA.v", "ptB.v"].map(|key| self.merged_into(record.handle(key)));
            let place = |of: &Record| (of.handle("group.v"), of.handle("workplane.v"));
            let is_own =
                |point: &Handle| self.request_of(*point).is_some_and(|request| place(request) == place(record));
            let [a, b] = points.map(|point| curves.get(&point).cloned().unwrap_or_else(|| vec![point.split().0]));
            if points[0] == points[1] {
                self.absorbed.insert(record.handle("h.v"));
            } else if points.iter().all(is_own) && a.len() + b.len() < 100 && !a.iter().any(|curve| b.contains(curve)) {
                let (first, second) = (points[0].min(points[1]), points[0].max(points[1]));
                curves.insert(first, [a, b].concat());
                self.merged.insert(second, first);
                self.absorbed.insert(record.handle("h.v"));
            }
        }
    }

    fn merged_into(&self, point: Handle) -> Handle {
        std::iter::successors(Some(point), |point| self.merged.get(point).copied()).last().unwrap_or(point)
    }

    fn request_of(&self, entity: Handle) -> Option<&'a Record<'a>> {
        self.requests.get(&entity.split().0).copied().filter(|_| !entity.is_of_group())
    }

    fn constraints_of(&self, group: Handle) -> Vec<&'a Record<'a>> {
        self.constraints.get(&group).cloned().unwrap_or_default()
    }

    fn open(&mut self, group: &'a Record<'a>) {
        let name = match group.text("name") {
            "sketch-in-plane" | "draw-in-plane" => "sketch".into(),
            own => name_like(own, "group"),
        };
        let feature = self.draft.put_as(&".".into(), &format!("{name}_{}", self.groups.len() + 1), Feature::default());
        self.groups.insert(group.handle("h.v"), (group, feature));
    }

    fn fill(&mut self, group: &'a Record<'a>, requests: Vec<&Record>) {
        let handle = group.handle("h.v");
        let is_carried = match group.kind() {
            group::IN_SPACE => true,
            group::IN_WORKPLANE => self.home(handle, handle.made(0)).is_some(),
            group::EXTRUDE => self.extrude(group).is_some(),
            group::LATHE => self.lathe(group).is_some(),
            _ => false,
        };
        if !is_carried {
            let link = Some(group.text("impFileRel")).filter(|it| !it.is_empty());
            let link = link.map_or(String::new(), |file| format!(" from `{}`", excerpt(file)));
            self.leave_out(
                handle,
                &format!("the {} `{}`{link}", group::noun(group.kind()), excerpt(group.text("name"))),
            );
        }
        for request in requests {
            if self.thing(request.handle("h.v").drawn()).is_none() {
                let what = match request.kind() {
                    600 => format!("the text `{}`", excerpt(request.text("str"))),
                    700 => format!("the image `{}`", excerpt(request.text("file"))),
                    _ => format!("the curve r{:03x}", request.handle("h.v").0),
                };
                self.leave_out(handle, &what);
            }
        }
        for record in self.constraints_of(handle) {
            if !self.absorbed.contains(&record.handle("h.v")) && (!is_carried || self.constrain(record).is_none()) {
                let what = match record.kind() {
                    constraint::COMMENT => format!("the comment `{}`", excerpt(record.text("comment"))),
                    kind => format!("the {} c{:03x}", constraint::noun(kind), record.handle("h.v").0),
                };
                self.leave_out(handle, &what);
            }
        }
    }

    fn leave_out(&mut self, group: Handle, what: &str) {
        let feature = self.groups.get(&group).map_or("", |(_, feature)| &feature.as_str()[1..]);
        self.draft.leave_out(format!("in {feature}, {what}"));
    }

    /// The feature for what a group has in a workplane, or in space.
    fn home(&mut self, group: Handle, workplane: Handle) -> Option<Reference> {
        let (record, feature) = self.groups.get(&group)?.clone();
        if workplane == Handle::NONE {
            return Some(feature);
        }
        let plane = self.thing_of_kind(workplane, codes::entity::WORKPLANE)?;
        if let Some(known) = self.sketches.get(&(group, plane.clone())) {
            return Some(known.clone());
        }
        let is_its_own = matches!(record.kind(), group::IN_SPACE | group::IN_WORKPLANE)
            && self.draft.feature(&feature).sketch_on.is_none();
        let home = if is_its_own { feature } else { self.draft.put(&feature, "sketch", Feature::default()) };
        self.draft.sketch_on(&home, &plane);
        self.sketches.insert((group, plane), home.clone());
        Some(home)
    }
}
