//! Makes templates of features, and has them take over what an instance has changed.

use indexmap::IndexMap;

use super::Draft;
use super::rebind::Rebinding;
use crate::expr::is_name;
use crate::model::build::maker;
use crate::model::error::quoted;
use crate::model::index::{ConstraintId, FeatureId, Id, NO_NAME};
use crate::model::lookup::Target;
use crate::model::scene::{
    Argument, Entry, Feature, Geometry, Name, Parameter, Parcel, Reference, THIS, Template, first_step, redirect,
};
use crate::model::{Error, Model};
use crate::solver::{Pose, Thing};

impl Model {
    /// What could be the arguments of a template made from a feature: its own parameters, points, lines and planes, and
    /// what it names outside.
    pub fn possible_arguments(&self, feature: FeatureId) -> IndexMap<Reference, Argument> {
        let is_loose = |&id: &Id| match self.index.outline(&self.scene, id) {
            Entry::Parameter(_) => matches!(id, Id::Param(id) if !self.bindings.params[id.0].is_measure),
            Entry::Geometry(geometry) => geometry.fixed().is_some(),
            _ => false,
        };
        let own = self.index.contents(feature).filter(is_loose).map(|id| self.reference(id));
        let (mut outer, unmoved) = (Vec::new(), Rebinding::new(self, &[]));
        self.rewritten(feature, &mut |scope, path| {
            outer.extend(unmoved.absolute(scope, path).filter(|it| within(it, &self.reference(feature)).is_none()));
            path.to_owned()
        });
        own.chain(outer).filter_map(|path| Some((path.clone(), self.kind_of(&path)?))).collect()
    }

    fn kind_of(&self, path: &Reference) -> Option<Argument> {
        match self.index.resolve(FeatureId::ROOT, path.as_str())? {
            Target::Item(Id::Param(_)) => Some(Argument::Value),
            Target::Item(Id::Solid(_)) => Some(Argument::Solid),
            _ => Argument::of(self.net.pose(self.find_thing(path.as_str()).ok()?)),
        }
    }

    /// A copy of what is written of a feature, with another path for each.
    fn rewritten(&self, feature: FeatureId, new: &mut dyn FnMut(FeatureId, &str) -> String) -> Feature {
        let mut scene = self.scene.clone();
        for id in self.index.with_contents(feature.into()).filter(|&id| self.is_written(id)) {
            self.index.mentions(&mut scene, id).rewrite(|path| new(self.index.scope(id), path));
            let Id::Feature(id) = id else { continue };
            self.index.rewrite_call(&mut scene, id, &mut *new);
            if let Some(group) = &mut self.index.feature_mut(&mut scene, id).frame {
                let paths: IndexMap<_, _> = group.points.keys().map(|it| (it.clone(), new(id, it.as_str()))).collect();
                redirect(&mut group.points, |path| Some(paths[path].as_str().into()));
            }
        }
        std::mem::take(self.index.feature_mut(&mut scene, feature))
    }

    pub(super) fn make_template(
        &self,
        draft: &mut Draft,
        id: FeatureId,
        name: &str,
        chosen: &[Reference],
    ) -> Result<Vec<Id>, Error> {
        let (ids, home) = (self.outermost(&[id.into()])?, self.reference(id));
        let mistake = match name {
            _ if self.call(id).is_some() => Some(format!("{} has a template already", self.path(id))),
            _ if !is_name(name) => Some(format!("{} {NO_NAME}", quoted(name))),
            _ => {
                self.scene.templates.contains_key(name).then(|| format!("there is a template {} already", quoted(name)))
            }
        };
        mistake.map_or(Ok(()), |mistake| Err(Error::Invalid(mistake)))?;
        let (mut template, mut instance, mut names) = (Template::default(), Feature::instance(name), IndexMap::new());
        for (path, kind) in self.possible_arguments(id).into_iter().filter(|(path, _)| chosen.contains(path)) {
            let own = within(&path, &home).map(Name::from);
            let name = own.clone().unwrap_or_else(|| self.argument_name(id, &path, &template));
            if own.is_none() {
                instance.with.insert(name.clone(), self.index.shortest(self.owner(id), &path).as_str().into());
                names.insert(path, name.clone());
            }
            template.args.insert(name, kind);
        }
        // Its paths must mean the same wherever an instance is.
        let unmoved = Rebinding::new(self, &[]);
        template.body = self.rewritten(id, &mut |scope, written| {
            let Some(path) = unmoved.absolute(scope, written) else { return written.to_owned() };
            let first = first_step(written).0;
            let mut inner = self.index.outwards(scope).take_while(|&it| it != self.owner(id));
            match (names.get(&path), within(&path, &home), self.index.resolve(scope, written)) {
                (Some(name), ..) => name.to_string(),
                _ if inner.any(|it| self.index.step(it, first, 0).is_some()) => written.to_owned(),
                (_, _, Some(Target::BuiltIn(_) | Target::OfSketch(..))) if first == written => written.to_owned(),
                (_, Some(own), _) => own.to_owned(),
                _ if path == home => THIS.to_owned(),
                _ => path.to_string(),
            }
        });
        for seat in self.seats(id, &template, |thing| names.contains_key(&self.reference_to(thing))) {
            template.body.take(seat).into_iter().for_each(|parcel| instance.receive(seat, parcel));
        }
        for (path, name) in &names {
            self.stand_in_for(path)
                .into_iter()
                .for_each(|entry| template.body.receive(name.as_str(), Parcel::of(entry)));
        }
        draft.scene.templates.insert(name.into(), template);
        *draft.feature(&home) = instance;
        draft.moves.push((id.into(), home.clone()));
        draft.arrivals.push(home);
        Ok(ids)
    }

    /// The constraints that only say where an instance is: they tie its arguments to geometry that is outside.
    fn seats(&self, feature: FeatureId, template: &Template, is_given: impl Fn(Thing) -> bool) -> Vec<&str> {
        let is_argument = |id: Id| self.owner(id) == feature && template.args.contains_key(self.name(id));
        let is_outside = |id: Id| self.index.with_owners(id).all(|outer| outer != feature.into());
        let is_seat = |&id: &ConstraintId| {
            let (own, others): (Vec<Thing>, Vec<Thing>) =
                self.things_named(id).partition(|&thing| self.id_of(thing).is_some_and(is_argument));
            let is_foreign = |&thing: &Thing| !is_given(thing) && self.id_of(thing).is_none_or(is_outside);
            !own.is_empty() && !others.is_empty() && others.iter().all(is_foreign)
        };
        let constraints = self.index.features[feature.0].constraints.clone().map(ConstraintId);
        constraints.filter(|&id| !self.is_from_template(id)).filter(is_seat).map(|id| self.name(id)).collect()
    }

    fn argument_name(&self, feature: FeatureId, path: &Reference, template: &Template) -> Name {
        let stem = match self.index.resolve(FeatureId::ROOT, path.as_str()) {
            Some(Target::BuiltIn(_) | Target::OfSketch(..)) => "base",
            _ => Some(path.split().1).filter(|name| is_name(name)).unwrap_or("given"),
        };
        let is_taken = |name: &str| {
            template.args.contains_key(name)
                || self.index.inwards(feature).any(|it| self.index.step(it, name, 0).is_some())
        };
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number: u64| format!("{stem}{number}")));
        names.find(|name| !is_taken(name)).expect("only so many names are taken").into()
    }

    /// An item that is like something outside a template, as that is now.
    fn stand_in_for(&self, path: &Reference) -> Option<Entry> {
        if let Ok(id) = self.find_parameter(path.as_str()) {
            return Some(Parameter::new(self.parameter(id).readable()).into());
        }
        let thing = self.find_thing(path.as_str()).ok()?;
        let (pose, is_flat, fixed) = (self.net.local_pose(thing), self.net.sketch_of(thing).is_some(), false);
        let (at, along) = match pose {
            Pose::Point(at) | Pose::Line { through: at, .. } | Pose::Segment { from: at, .. } => (at, pose.direction()),
            Pose::Plane(it) => {
                let x_axis = Some(it.x_axis.into());
                return Some(
                    Geometry::Plane { through: it.origin.into(), normal: it.normal.into(), x_axis, fixed }.into(),
                );
            }
            _ => return None,
        };
        Some(Entry::Geometry(match (along, is_flat) {
            (None, false) => Geometry::Point { at: at.into(), fixed },
            (None, true) => Geometry::Point2 { at: at.xy().into(), fixed },
            (Some(along), false) => Geometry::Line { through: at.into(), along: along.into(), fixed },
            (Some(along), true) => Geometry::Line2 { through: at.xy().into(), along: along.xy().into(), fixed },
        }))
    }

    /// What an instance has in place of an argument stays its own.
    pub(super) fn update_template(&mut self, id: FeatureId) -> Result<(), Error> {
        let name = self.call(id).filter(|call| !call.is_row).map(|call| call.template.to_owned());
        let name = name.ok_or_else(|| Error::Invalid(format!("{} is no instance of a template", self.path(id))))?;
        let Some(old) = self.scene.templates.get(name.as_str()) else {
            return Err(Error::Invalid(format!("{name} is in another file; change it there")));
        };
        let mut scene = self.scene.clone();
        for item in self.index.with_contents(id.into()).filter(|&item| self.is_written(item)) {
            if let Id::Geometry(shape) = item
                && (self.owner(item) == id || maker(&self.index, self.owner(item).into()).is_none_or(|it| it == id))
            {
                let drawn = self.placement(id, shape).inverse().apply(self.index.shape(&self.scene, shape));
                *self.index.shape_mut(&mut scene, shape) = drawn;
            }
        }
        let mut own = scene.feature_mut(&self.reference(id)).map(std::mem::take).unwrap_or_default();
        let Feature { template, with, count, when, .. } = own.shell();
        let mut kept = Feature { template, with, count, when, ..Feature::default() };
        let is_given = |thing| {
            old.args.keys().any(|arg| {
                self.index.alias(id, arg.as_str()).is_some()
                    && self.find_thing(self.reference(id).join(arg.as_str()).as_str()).is_ok_and(|it| it == thing)
            })
        };
        for name in old.args.keys().map(Name::as_str).chain(self.seats(id, old, is_given)) {
            own.take(name);
            let original = self.index.feature(&self.scene, id).parcel(name);
            original.into_iter().for_each(|parcel| kept.receive(name, parcel));
        }
        (own.template, own.with, own.count, own.when) = Default::default();
        if own == Feature::default() {
            return Err(Error::Invalid(format!(
                "{} differs from its template in nothing but its arguments and its place",
                self.path(id)
            )));
        }
        scene.templates[name.as_str()].body.absorb(own);
        scene.feature_mut(&self.reference(id)).into_iter().for_each(|feature| *feature = kept.clone());
        self.replace_scene(format!("Update the template {name}"), &scene, self.current_path(), |_| Ok(()))
    }
}

/// The rest of a path that leads into a feature.
fn within<'a>(path: &'a Reference, feature: &Reference) -> Option<&'a str> {
    path.as_str().strip_prefix(feature.as_str())?.strip_prefix('.')
}
