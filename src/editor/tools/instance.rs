//! Places an instance of a template, with a form that is made from its arguments.

use bevy_egui::egui::{Button, Grid, Key, Label, RichText, Ui};
use indexmap::IndexMap;

use super::sketch::home_of_new_features;
use super::solids::ground_hit;
use super::{Bench, Tool, ToolEvent};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::datums::{point_at, tidied};
use crate::editor::panels::entry_field;
use crate::editor::report::name_control;
use crate::editor::round::{round_step, snap};
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::theme;
use crate::editor::view::{Aids, Fit, Look};
use crate::expr::Phrase;
use crate::model::scene::{Argument, Constraint, Feature, Geometry, Name, Parameter, Reference, Scene, Template};
use crate::model::{Amendment, Command, Id, Model, Revision};

const COUNT: &str = "count";

pub struct Instantiate {
    path: Reference,
    /// The scene that has the template, unless the model's own does.
    lender: Option<&'static Scene>,
    /// This is known from the start on.
    order: Option<Order>,
}

struct Order {
    /// What brings the template into the scene.
    base: Amendment,
    template: Template,
    /// The feature that is being written, and what it has been given so far.
    path: Reference,
    feature: Feature,
    /// The argument that the next click is for.
    awaited: Option<Name>,
    /// That of the model under the preview.
    revision: Revision,
}

impl Instantiate {
    pub fn new(path: Reference, lender: Option<&'static Scene>) -> Self {
        Self { path, lender, order: None }
    }

    fn start(&mut self, model: &Model) -> Option<Order> {
        let template = self.lender.unwrap_or(model.scene()).template(self.path.as_str())?.1.clone();
        let mut scribe = Scribe::new(model, home_of_new_features(model), format!("Add {}", self.path));
        let (mut scene, path) = (
            model.scene().clone(),
            scribe.fresh(self.path.split().1.trim_end_matches(|last: char| last.is_ascii_digit())),
        );
        let mut feature =
            Feature::instance(self.lender.map_or(self.path.clone(), |lender| scene.borrow(lender, self.path.as_str())));
        scribe.amendment.templates(scene.templates);
        if !template.next.is_empty() {
            let name = Name::from(template.body.free_name(COUNT));
            feature.count = Some(name.as_str().into());
            feature.params.insert(name, Parameter { fixed: true, ..Parameter::new("5") });
            // The instances of a row share what it has itself.
            feature
                .params
                .extend(template.body.params.clone().into_iter().filter(|(name, _)| template.args.contains_key(name)));
        }
        let mut order =
            Order { base: scribe.amendment, template, path, feature, awaited: None, revision: model.revision() };
        order.await_next();
        Some(order)
    }
}

impl Order {
    fn is_given(&self, name: &Name) -> bool {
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

    fn awaited_kind(&self) -> Option<&Argument> {
        self.template.args.get(self.awaited.as_ref()?)
    }

    /// The arguments that have nothing to stand in for them.
    fn missing(&self) -> impl Iterator<Item = &Name> {
        self.template.args.keys().filter(|name| !self.is_given(name) && !self.template.body.has(name.as_str()))
    }

    fn is_own(&self, path: &Reference) -> bool {
        path.as_str()
            .strip_prefix(self.path.as_str())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    }

    /// A face of the preview may be one of the solid that has gone into it.
    fn suits(&self, model: &Model, target: &Target) -> bool {
        let is_old = target.things.iter().all(|&thing| !self.is_own(&model.reference_to(thing)));
        let kinds = Vec::from_iter(target.things.iter().map(|&thing| Argument::of(model.net().pose(thing))));
        let are_planes = kinds.iter().all(|kind| *kind == Some(Argument::Plane));
        match (self.awaited_kind(), &kinds[..]) {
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
    fn take(&mut self, hit: &Hit, bench: &Bench) {
        let (model, Some((name, kind))) = (bench.model(), self.awaited.clone().zip(self.awaited_kind().cloned()))
        else {
            return;
        };
        let (paths, seat) =
            (Vec::from_iter(hit.target.things.iter().map(|&thing| model.reference_to(thing))), format!("{name}_on"));
        let instance = self.instance_at(model, &hit.target);
        let feature = &mut self.feature;
        feature.with.shift_remove(&name);
        for own in [name.as_str(), &seat, &format!("{seat}2")] {
            feature.take(own);
        }
        let mut give = |path: &Reference| _ = feature.with.insert(name.clone(), path.as_str().into());
        match (kind, &paths[..]) {
            (Argument::Solid, _) => give(&model.reference(hit.target.id)),
            (Argument::Instance(_), _) => instance.iter().for_each(give),
            (Argument::Point, [a, b, c]) => {
                _ = feature.geometry.insert(name, Geometry::Corner(a.clone(), b.clone(), c.clone()))
            }
            (Argument::Line, [a, b]) => _ = feature.geometry.insert(name, Geometry::Edge(a.clone(), b.clone())),
            (Argument::Point, planes) if model.net().frame(hit.target.things[0]).is_some() => {
                let step = round_step(4.0 * bench.view.pixel_at(hit.at));
                let onto = |at, &plane| model.net().pose(plane).nearest(at);
                let at = hit.target.things.iter().fold(hit.at.map(|value| snap(value, step)), onto);
                for (plane, suffix) in planes.iter().zip(["", "2"]) {
                    feature
                        .constraints
                        .insert(format!("{seat}{suffix}").into(), Constraint::On(name.as_str().into(), plane.clone()));
                }
                feature.geometry.insert(name, point_at(tidied(at.coords)));
            }
            (_, paths) => paths.iter().for_each(give),
        }
        self.await_next();
    }

    fn propose(&self, bench: &mut Bench) {
        if self.missing().next().is_none() {
            let mut amendment = self.base.clone();
            amendment.put(&self.path, self.feature.clone()).make_current(&self.path);
            bench.send(Command::Propose(amendment));
        }
    }

    fn type_in(&mut self, name: &Name, text: String) {
        let is_number = Phrase::new(&text).names().is_empty();
        match self.feature.params.get_mut(name).filter(|_| is_number) {
            Some(own) => own.value = text.into(),
            None => _ = self.feature.with.insert(name.clone(), text.into()),
        }
    }

    /// Says whether a value has been typed.
    fn show_arguments(&mut self, ui: &mut Ui, model: &Model) -> bool {
        let own = self.feature.params.keys().map(|name| (name.clone(), Argument::Value));
        let (all, mut is_typed) =
            (IndexMap::<Name, Argument>::from_iter(self.template.args.clone().into_iter().chain(own)), false);
        for (name, kind) in &all {
            ui.label(name.as_str().replace('_', " "));
            let given = self.feature.with.get(name).map(|text| text.as_str().trim_start_matches('.').to_owned());
            if *kind == Argument::Value {
                let solved = model
                    .find_parameter(self.path.join(name.as_str()).as_str())
                    .map(|id| model.parameter(id).readable());
                let written = self
                    .feature
                    .params
                    .get(name)
                    .or(self.template.body.params.get(name))
                    .map(|it| it.value.to_string());
                let typed =
                    entry_field(ui, name.as_str(), &given.or(solved.ok()).or(written).unwrap_or_default(), 150.0);
                is_typed |= typed.map(|text| self.type_in(name, text)).is_some();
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

impl Tool for Instantiate {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, &mut self.order) {
            (ToolEvent::Start, _) => {
                self.order = self.start(bench.model());
                (bench.selection.is_sketching, bench.selection.selected) = Default::default();
                bench.looks.write(Look::Askew);
                bench.fits.write(Fit);
                self.order.iter().for_each(|order| order.propose(bench));
            }
            (ToolEvent::Press, Some(order)) => {
                let ground = || ground_hit(bench).filter(|_| order.awaited_kind() == Some(&Argument::Point));
                if let Some(hit) = bench.selection.hovered.clone().or_else(ground) {
                    order.take(&hit, bench);
                    order.propose(bench);
                }
            }
            (ToolEvent::Key(Key::Enter), Some(_)) if bench.model().has_proposal() => {
                bench.send(Command::Release);
                bench.put_down();
            }
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        let awaited = self.order.as_ref().and_then(|order| order.awaited.as_ref().zip(order.awaited_kind()));
        let pick = awaited.map_or(String::new(), |(name, kind)| format!("Click {} for {name}. ", kind.noun()));
        pick + "Enter finishes, and Esc cancels."
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        let order = self.order.as_ref().filter(|order| order.suits(model, &target))?;
        Some(if order.awaited_kind() == Some(&Argument::Solid) {
            Target { things: Vec::new(), ..target }
        } else {
            target
        })
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        if let Some(order) = self.order.as_mut().filter(|order| order.suits(bench.model(), target)) {
            order.take(&Hit::new(target.clone(), bench.picker.middle(target).unwrap_or_default()), bench);
            order.propose(bench);
        }
        true
    }

    fn draw(&mut self, _: &mut Ui, bench: &mut Bench) {
        // Any other edit has kept the preview.
        if self.order.as_ref().is_some_and(|order| order.revision != bench.model().revision()) {
            bench.put_down();
        }
    }

    fn has_form(&self) -> bool {
        self.order.is_some()
    }

    fn show_form(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let Some(order) = &mut self.order else { return };
        ui.heading(order.path.split().1);
        ui.add(Label::new(RichText::new(&order.template.about).small().weak()).wrap());
        if Grid::new("arguments").num_columns(2).show(ui, |ui| order.show_arguments(ui, bench.model())).inner {
            order.propose(bench);
        }
        let model = bench.model();
        let broken =
            model.solids().filter(|&id| order.is_own(&model.reference(id))).find_map(|id| model.solid(id).body.err());
        let rows = model
            .features()
            .filter(|&id| order.is_own(&model.reference(id)) && model.call(id).is_some_and(|it| it.is_row));
        let empty = rows
            .filter(|&id| model.count(id) == 0)
            .map(|id| format!("With these, there is no {}.", model.name(id)))
            .next();
        if let Some(fault) = broken.or(empty.as_deref()) {
            ui.add(Label::new(RichText::new(fault).small().color(theme::RED)).wrap());
        }
        ui.add_space(6.0);
        let buttons = ui.horizontal(|ui| {
            let done = ui.add_enabled(bench.model().has_proposal(), Button::new("OK").selected(true)).clicked();
            ui.button("Cancel").clicked().then_some(Command::Cancel).or(done.then_some(Command::Release))
        });
        if let Some(end) = buttons.inner {
            bench.send(end);
            bench.put_down();
        }
    }

    fn aids(&self, _: &Selection) -> Aids {
        Aids { planes: self.order.as_ref().and_then(Order::awaited_kind) == Some(&Argument::Plane), ..Aids::default() }
    }
}
