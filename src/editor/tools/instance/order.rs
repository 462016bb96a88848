//! What an instance has been given so far.

use bevy_egui::egui::{Button, Ui};
use indexmap::IndexMap;

use crate::editor::drafting::Scribe;
use crate::editor::drafting::datums::{point_at, tidied};
use crate::editor::panels::entry_field;
use crate::editor::report::name_control;
use crate::editor::round::snap;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::sketch::home_of_new_features;
use crate::expr::Phrase;
use crate::model::scene::{Argument, Constraint, Feature, Geometry, Name, Parameter, Reference, Scene, Template};
use crate::model::{Amendment, Command, FeatureId, Id, Model, Revision};
use crate::solver::Thing;

const COUNT: &str = "count";

pub struct Order {
    /// What brings the template into the scene.
    pub base: Amendment,
    pub template: Template,
    /// The feature that is being written, and what it has been given so far.
    pub path: Reference,
    pub feature: Feature,
    /// The argument that the next click is for.
    pub awaited: Option<Name>,
    /// The values that the user has given.
    pub typed: Vec<Name>,
    /// That of the model under the preview.
    pub revision: Revision,
}

impl Order {
    pub fn new(bench: &Bench, name: &Reference, lender: Option<&Scene>) -> Option<Self> {
        let model = bench.model();
        let template = lender.unwrap_or(model.scene()).template(name.as_str())?.1.clone();
        let mut scribe = Scribe::new(model, home_of_new_features(model), format!("Add {name}"));
        let (mut scene, path) =
            (model.scene().clone(), scribe.fresh(name.split().1.trim_end_matches(|last: char| last.is_ascii_digit())));
        let mut feature = Feature::instance(lender.map_or(name.clone(), |lender| scene.borrow(lender, name.as_str())));
        scribe.amendment.templates(scene.templates);
        if !template.next.is_empty() {
            let count = Name::from(template.body.free_name(COUNT));
            feature.count = Some(count.as_str().into());
            feature.params.insert(count, Parameter { fixed: true, ..Parameter::new("5") });
            // The instances of a row share what it has itself.
            feature
                .params
                .extend(template.body.params.clone().into_iter().filter(|(name, _)| template.args.contains_key(name)));
        }
        if let Some(plane) = template.body.sketch_on.as_ref().filter(|it| template.args.contains_key(it.as_str())) {
            let sketch = bench.document.current_feature().and_then(|id| model.sketch(id));
            feature.with.insert(
                plane.as_str().into(),
                model.reference_to(sketch.map_or(Thing::XY, |it| it.plane)).as_str().into(),
            );
        }
        let mut order = Self {
            base: scribe.amendment,
            template,
            path,
            feature,
            awaited: None,
            typed: Vec::new(),
            revision: model.revision(),
        };
        order.await_next();
        Some(order)
    }

    /// Whether the template draws in a plane that it is given.
    pub fn is_flat(&self) -> bool {
        self.template.body.sketch_on.as_ref().is_some_and(|plane| self.template.args.contains_key(plane.as_str()))
    }

    /// That plane, while a point of it is awaited.
    fn awaited_sketch(&self, model: &Model) -> Option<Thing> {
        let Geometry::Point2 { .. } = self.template.body.geometry.get(self.awaited.as_ref()?)? else { return None };
        model.find_thing(self.feature.with.get(self.template.body.sketch_on.as_ref()?.as_str())?.as_str()).ok()
    }

    /// What a click on nothing stands for.
    pub fn ground_hit(&self, bench: &Bench) -> Option<Hit> {
        let plane = self.awaited_sketch(bench.model()).unwrap_or(Thing::XY);
        let frame = bench.model().net().frame(plane).filter(|_| self.awaited_kind() == Some(&Argument::Point))?;
        let at = bench.view.sightline(bench.pointer.at).meet(frame.origin, frame.normal)?;
        Some(Hit::new(Target { id: FeatureId::ROOT.into(), things: vec![plane] }, at))
    }

    pub fn is_given(&self, name: &Name) -> bool {
        self.feature.with.contains_key(name) || self.feature.has(name.as_str())
    }

    fn await_next(&mut self) {
        let from = self.awaited.as_ref().and_then(|name| self.template.args.get_index_of(name)).map_or(0, |at| at + 1);
        let mut open = self
            .template
            .args
            .iter()
            .skip(from)
            .filter(|(name, kind)| **kind != Argument::Value && !self.is_given(name));
        self.awaited = open.next().map(|(name, _)| name.clone());
    }

    pub fn awaited_kind(&self) -> Option<&Argument> {
        self.template.args.get(self.awaited.as_ref()?)
    }

    /// The arguments that have nothing to stand in for them.
    fn missing(&self) -> impl Iterator<Item = &Name> {
        self.template.args.keys().filter(|name| !self.is_given(name) && !self.template.body.has(name.as_str()))
    }

    pub fn is_own(&self, path: &Reference) -> bool {
        path.as_str()
            .strip_prefix(self.path.as_str())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    }

    /// A face of the preview may be one of the solid that has gone into it.
    pub fn suits(&self, model: &Model, target: &Target) -> bool {
        let is_old = target.things.iter().all(|&thing| !self.is_own(&model.reference_to(thing)));
        let kinds = Vec::from_iter(target.things.iter().map(|&thing| Argument::of(model.net().pose(thing))));
        let are_planes = kinds.iter().all(|kind| *kind == Some(Argument::Plane));
        match (self.awaited_kind(), &kinds[..]) {
            _ if let Some(plane) = self.awaited_sketch(model) => {
                is_old && kinds == [Some(Argument::Point)] && model.net().sketch_of(target.things[0]) == Some(plane)
            }
            (Some(Argument::Solid), _) => {
                matches!(target.id, Id::Solid(_)) && !self.is_own(&model.reference(target.id))
            }
            (Some(Argument::Instance(_)), _) => self.instance_at(model, target).is_some(),
            (Some(Argument::Point), [_, ..]) => is_old && (are_planes || kinds == [Some(Argument::Point)]),
            (Some(Argument::Line), [_, _]) => is_old && are_planes,
            (Some(wanted), [Some(kind)]) => is_old && kind == wanted,
            _ => false,
        }
    }

    fn instance_at(&self, model: &Model, target: &Target) -> Option<Reference> {
        let Some(Argument::Instance(wanted)) = self.awaited_kind() else { return None };
        let start = if let Id::Feature(id) = target.id { id } else { model.owner(target.id) };
        let mut outwards = std::iter::successors(Some(start), |&id| model.feature(id).parent);
        let is_wanted =
            |&id: &_| model.call(id).is_some_and(|call| !call.is_row && call.template.ends_with(wanted.as_str()));
        outwards.find(is_wanted).map(|id| model.reference(id)).filter(|path| !self.is_own(path))
    }

    /// What has no name yet becomes an item of the instance.
    pub fn take(&mut self, hit: &Hit, bench: &Bench) {
        let (model, Some((name, kind))) = (bench.model(), self.awaited.clone().zip(self.awaited_kind().cloned()))
        else {
            return;
        };
        let (paths, seat) =
            (Vec::from_iter(hit.target.things.iter().map(|&thing| model.reference_to(thing))), format!("{name}_on"));
        let (instance, step) = (self.instance_at(model, &hit.target), bench.view.step_at(hit.at, 4.0));
        let sketch = self
            .awaited_sketch(model)
            .filter(|&plane| hit.target.things == [plane])
            .and_then(|it| model.net().frame(it));
        // A rigid part is not tied to what it was first put down on.
        let (is_seated, drawn) = (self.sizes().is_empty(), self.template.body.geometry.get(&name));
        let feature = &mut self.feature;
        feature.with.shift_remove(&name);
        for own in [name.as_str(), &seat, &format!("{seat}2")] {
            feature.take(own);
        }
        let mut give = |path: &Reference| _ = feature.with.insert(name.clone(), path.as_str().into());
        match (kind, &paths[..]) {
            _ if let Some((frame, &Geometry::Point2 { fixed, .. })) = sketch.zip(drawn) => {
                let at = frame.to_local(hit.at).xy().map(|value| snap(value, step)).into();
                feature.geometry.insert(name, Geometry::Point2 { at, fixed });
            }
            (Argument::Solid, _) => give(&model.reference(hit.target.id)),
            (Argument::Instance(_), _) => instance.iter().for_each(give),
            (Argument::Point, [a, b, c]) => {
                _ = feature.geometry.insert(name, Geometry::Corner(a.clone(), b.clone(), c.clone()))
            }
            (Argument::Line, [a, b]) => _ = feature.geometry.insert(name, Geometry::Edge(a.clone(), b.clone())),
            (Argument::Point, planes) if model.net().frame(hit.target.things[0]).is_some() => {
                let onto = |at, &plane| model.net().pose(plane).nearest(at);
                let at = hit.target.things.iter().fold(hit.at.map(|value| snap(value, step)), onto);
                for (plane, suffix) in planes.iter().zip(["", "2"]).filter(|_| is_seated) {
                    feature
                        .constraints
                        .insert(format!("{seat}{suffix}").into(), Constraint::On(name.as_str().into(), plane.clone()));
                }
                feature.geometry.insert(name, point_at(tidied(at.coords)));
            }
            (_, paths) => paths.iter().for_each(give),
        }
        self.measure_up(model, step / 10.0);
        self.await_next();
    }

    pub fn propose(&self, bench: &mut Bench) {
        if self.missing().next().is_none() {
            bench.send(Command::Propose(self.adding(self.feature.clone())));
        }
    }

    pub fn adding(&self, feature: Feature) -> Amendment {
        let mut amendment = self.base.clone();
        amendment.put(&self.path, feature).make_current(&self.path);
        amendment
    }

    fn type_in(&mut self, name: &Name, text: String) {
        self.typed.push(name.clone());
        let is_number = Phrase::new(&text).names().is_empty();
        match self.feature.params.get_mut(name).filter(|_| is_number) {
            Some(own) => own.value = text.into(),
            None => _ = self.feature.with.insert(name.clone(), text.into()),
        }
    }

    /// Says whether a value has been typed.
    pub fn show_arguments(&mut self, ui: &mut Ui, model: &Model) -> bool {
        let own = self.feature.params.keys().map(|name| (name.clone(), Argument::Value));
        let (all, mut is_typed) =
            (IndexMap::<Name, Argument>::from_iter(self.template.args.clone().into_iter().chain(own)), false);
        for (name, kind) in &all {
            ui.label(name.as_str().replace('_', " "));
            let given = self.feature.with.get(name).map(|text| text.as_str().trim_start_matches('.').to_owned());
            if *kind == Argument::Value {
                let param = model.find_parameter(self.path.join(name.as_str()).as_str()).ok();
                let solved = param.map(|id| model.parameter(id).readable());
                let written = self
                    .feature
                    .params
                    .get(name)
                    .or(self.template.body.params.get(name))
                    .map(|it| it.value.to_string());
                let typed = entry_field(ui, name.as_str(), &given.or(solved).or(written).unwrap_or_default(), 150.0);
                let meant =
                    |text: String| param.map_or(text.clone(), |id| model.as_meant_for(id, &text.into()).to_string());
                is_typed |= typed.map(|text| self.type_in(name, meant(text))).is_some();
            } else {
                let state = given.unwrap_or_else(|| {
                    if self.is_given(name) { "placed".into() } else { format!("click {}", kind.noun()) }
                });
                let button = ui.add(
                    Button::selectable(self.awaited.as_ref() == Some(name), state).frame_when_inactive(true).truncate(),
                );
                name_control(ui, "pick", name.as_str(), button.rect);
                self.awaited = button.clicked().then(|| name.clone()).or(self.awaited.take());
            }
            ui.end_row();
        }
        is_typed
    }
}
