//! Finds what a dotted path names.

use super::Model;
use super::error::{Error, quoted};
use super::index::{FeatureId, Id, Index, ParamId, SolidId};
use super::scene::{Reference, Site, THIS, first_step};
use super::words::listed;
use crate::solver::{Item, Thing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SketchPart {
    Origin,
    XAxis,
    YAxis,
}

pub const SKETCH_PARTS: [(&str, SketchPart); 3] =
    [("origin", SketchPart::Origin), ("x_axis", SketchPart::XAxis), ("y_axis", SketchPart::YAxis)];
pub const BUILT_INS: [(&str, Thing); 4] =
    [("origin", Thing::ORIGIN), ("xy", Thing::XY), ("yz", Thing::YZ), ("zx", Thing::ZX)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target<'a> {
    Item(Id),
    BuiltIn(Thing),
    /// Built into the sketch that a feature starts.
    OfSketch(FeatureId, SketchPart),
    Face(SolidId, &'a str),
}

impl Target<'_> {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Item(id) => id.noun(),
            Self::Face(..) => "a face",
            Self::BuiltIn(_) | Self::OfSketch(..) => "built-in geometry",
        }
    }
}

impl Index {
    /// Looks from a feature outwards, and then among what is built in.
    pub fn resolve<'a>(&'a self, from: FeatureId, path: &'a str) -> Option<Target<'a>> {
        self.resolve_after(from, path, 0)
    }

    fn resolve_after<'a>(&'a self, from: FeatureId, path: &'a str, hops: usize) -> Option<Target<'a>> {
        let (from, path) = match path.strip_prefix('.') {
            Some("") => return Some(Target::Item(FeatureId::ROOT.into())),
            Some(rest) => (FeatureId::ROOT, rest),
            None => (from, path),
        };
        let built_in = || BUILT_INS.iter().find(|(name, _)| *name == path).map(|&(_, thing)| Target::BuiltIn(thing));
        let found = self.outwards(from).find_map(|scope| self.descend(scope, path, hops));
        found.or_else(|| self.sketch_part(from, path)).or_else(built_in)
    }

    /// What a name stands for in one feature. An argument is a hop to somewhere else.
    pub fn step(&self, scope: FeatureId, name: &str, hops: usize) -> Option<Target<'_>> {
        /// Arguments may go round in a circle.
        const MOST_HOPS: usize = 16;
        let own = self.features[scope.0].names.get(name).map(|&id| Target::Item(id));
        let itself = || self.features[scope.0].instance().filter(|_| name == THIS).map(|_| Target::Item(scope.into()));
        own.or_else(itself).or_else(|| {
            let given = self.alias(scope, name).filter(|_| hops < MOST_HOPS)?;
            self.resolve_after(given.scope, given.text.as_str(), hops + 1)
        })
    }

    /// The item at a path from the root.
    pub fn item(&self, path: &Reference) -> Option<Id> {
        if let Some(Target::Item(id)) = self.resolve(FeatureId::ROOT, path.as_str()) { Some(id) } else { None }
    }

    /// The error suggests the nearest name.
    pub fn look_up<'a>(&'a self, from: FeatureId, path: &'a str) -> Result<Target<'a>, String> {
        self.resolve(from, path).ok_or_else(|| match self.nearest(from, path) {
            Some(guess) => format!("unknown name {}; did you mean {}?", quoted(path), quoted(&guess)),
            None => format!("unknown name {}", quoted(path)),
        })
    }

    pub fn look_up_param(&self, from: FeatureId, path: &str) -> Result<ParamId, String> {
        match self.look_up(from, path)? {
            Target::Item(Id::Param(id)) => Ok(id),
            other => Err(format!("{} is {}, not a parameter", quoted(path), other.noun())),
        }
    }

    fn descend<'a>(&'a self, mut scope: FeatureId, mut path: &'a str, hops: usize) -> Option<Target<'a>> {
        loop {
            let (first, rest) = first_step(path);
            let (inner, rest) = match (self.step(scope, first, hops)?, rest) {
                (target, None) => return Some(target),
                (Target::Item(Id::Feature(inner)), Some(rest)) => (inner, rest),
                (Target::Item(Id::Solid(solid)), Some(rest)) => return Some(Target::Face(solid, rest)),
                _ => return None,
            };
            if let Some(part) = self.sketch_part(inner, rest).filter(|_| self.step(inner, rest, hops).is_none()) {
                return Some(part);
            }
            (scope, path) = (inner, rest);
        }
    }

    fn sketch_part(&self, feature: FeatureId, name: &str) -> Option<Target<'static>> {
        let &(_, part) = SKETCH_PARTS.iter().find(|(known, _)| *known == name)?;
        Some(Target::OfSketch(self.features[feature.0].sketch?, part))
    }

    /// The path that was most likely meant, written as it would be from a feature.
    fn nearest(&self, from: FeatureId, path: &str) -> Option<String> {
        const LONGEST: usize = 200;
        let prefixes: Vec<String> = self.outwards(from).map(|scope| format!("{}.", self.entry(scope).path)).collect();
        let entries = [&self.params, &self.geometry, &self.solids, &self.constraints].into_iter().flatten();
        // Among the many instances of a row, the first is as good a guess as any.
        let is_first = |path: &&str| {
            path.matches('[').count() == path.matches("[0]").count()
                || prefixes.iter().any(|it| it.len() > 1 && path.starts_with(it) && it.contains('['))
        };
        let paths = entries.chain(self.features[1..].iter().map(|node| &node.entry)).map(|entry| entry.path.as_str());
        let seen_from_here = paths
            .filter(is_first)
            .map(|full| prefixes.iter().find_map(|prefix| full.strip_prefix(prefix)).unwrap_or(full));
        let in_sketch = SKETCH_PARTS.iter().map(|part| part.0).filter(|_| self.features[from.0].sketch.is_some());
        let known = seen_from_here.chain(in_sketch).chain(BUILT_INS.iter().map(|built_in| built_in.0));

        let wanted: String = path.to_lowercase().chars().take(LONGEST).collect();
        let reversed: String = wanted.chars().rev().collect();
        if BUILT_INS.iter().any(|built_in| built_in.0 == reversed) {
            return Some(reversed);
        }
        let last = |path: &'_ str| path.rsplit('.').next().unwrap_or_default().to_owned();
        // The right name in another feature is nearly as good a guess as a slip of one letter.
        let likeness = |candidate: &str| {
            let candidate: String = candidate.to_lowercase().chars().take(LONGEST).collect();
            let by_name = 0.8 * strsim::normalized_damerau_levenshtein(&last(&wanted), &last(&candidate));
            let by_start = if wanted.len() > 2 && last(&candidate).starts_with(&wanted) { 0.6 } else { 0.0 };
            strsim::normalized_damerau_levenshtein(&wanted, &candidate).max(by_name).max(by_start)
        };
        let scored = known.map(|candidate| (likeness(candidate), candidate)).filter(|&(score, _)| score >= 0.4);
        scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, guess)| guess.to_owned())
    }
}

impl Model {
    /// What a path from the root names. `.` is the root itself.
    pub fn find(&self, path: &str) -> Result<Id, Error> {
        match self.target(path)? {
            Target::Item(id) => Ok(id),
            Target::Face(..) => {
                Err(Error::Invalid(format!("{} is a face, which only follows its solid", quoted(path))))
            }
            _ => Err(Error::Invalid(format!("{} is built in, and always fixed", quoted(path)))),
        }
    }

    /// The parameter at a path from the root.
    pub fn find_parameter(&self, path: &str) -> Result<ParamId, Error> {
        self.target(path)?;
        self.index.look_up_param(FeatureId::ROOT, path).map_err(Error::Invalid)
    }

    /// The geometry at a path from the root, which may be built in.
    pub fn find_thing(&self, path: &str) -> Result<Thing, Error> {
        self.bindings.thing(self.target(path)?, path).map_err(Error::Invalid)
    }

    /// An item's path from the root. That of the root is empty.
    pub fn path(&self, id: impl Into<Id>) -> &str {
        &self.index.entry(id).path
    }

    /// An item's path from the root, in a form that names it from anywhere.
    pub fn reference(&self, id: impl Into<Id>) -> Reference {
        format!(".{}", self.path(id)).into()
    }

    /// The same for something in the net, which may be a face or built in.
    pub fn reference_to(&self, thing: Thing) -> Reference {
        format!(".{}", self.name_of(thing)).into()
    }

    /// Whether a name means anything from within a feature, so that a new item of that name would hide or repeat it.
    pub fn is_taken(&self, feature: FeatureId, name: &str) -> bool {
        self.index.resolve(feature, name).is_some()
    }

    /// An item's name within its feature.
    pub fn name(&self, id: impl Into<Id>) -> &str {
        self.index.name(id)
    }

    /// The feature that an item is written in. The root is in itself.
    pub fn owner(&self, id: impl Into<Id>) -> FeatureId {
        self.index.entry(id).owner
    }

    /// Where an item is written, for finding its line in a file.
    pub fn site(&self, id: impl Into<Id>) -> Site {
        self.index.site_of(id.into())
    }

    fn target<'a>(&'a self, path: &'a str) -> Result<Target<'a>, Error> {
        match self.index.look_up(FeatureId::ROOT, path).map_err(Error::Invalid)? {
            Target::Item(id) if self.index.void.contains(&id) => {
                Err(Error::Invalid(format!("there is no {} at present", quoted(path))))
            }
            target => Ok(target),
        }
    }

    /// The item that something in the net stands for, unless it is built in.
    pub fn id_of(&self, item: impl Into<Item>) -> Option<Id> {
        self.bindings.ids.get(&item.into()).copied()
    }

    pub(crate) fn param_of(&self, item: impl Into<Item>) -> Option<ParamId> {
        if let Some(Id::Param(id)) = self.id_of(item) { Some(id) } else { None }
    }

    /// The path of something in the net, which may be built in.
    pub fn name_of(&self, item: impl Into<Item>) -> String {
        self.bindings.name_of(&self.index, item.into())
    }

    pub(super) fn names_of(&self, things: &[Thing]) -> String {
        listed(things.iter().map(|&thing| self.name_of(thing)))
    }

    /// What stands for a parameter in the net.
    pub fn item_of(&self, id: ParamId) -> Item {
        self.bindings.params[id.0].scalar.into()
    }
}
