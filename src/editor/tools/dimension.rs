//! The dimension tool, and typing a new value into a dimension.

use bevy_egui::egui::{self, Align2, Area, Key, Order, Pos2, Ui};
use egui_phosphor::regular as icon;
use nalgebra::Point3;

use super::picking::operand;
use super::{Bench, Tool, ToolEvent, Typing};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::dimension::{Dimension, NewDimension, offset_of};
use crate::editor::drafting::value::{Size, Typed};
use crate::editor::overlay::{Pen, dimensions, label_place};
use crate::editor::panels::{Outcome, ValueBox};
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::editor::view::{Aids, Look};
use crate::model::scene::Reference;
use crate::model::{Amendment, Id, Model};

pub const ACTION: Action =
    Action::tool(Menu::Constrain, icon::RULER, "Dimension", || Box::new(Measure::Picking)).keys(&[plain(Key::D)]);

/// What is picked is the selection. The later states have the place of the label.
enum Measure {
    Picking,
    Typing(Point3<f64>, ValueBox),
    /// It would say nothing new.
    Surplus(Point3<f64>),
}

fn dimension<'a>(
    bench: &'a Bench,
    targets: &[Target],
    label: Option<Point3<f64>>,
) -> Option<(NewDimension, Scribe<'a>)> {
    let mut scribe = bench.scribe("Add a dimension");
    Some((NewDimension::of(&mut scribe, targets, label)?, scribe))
}

/// Where the label would go, on the plane of the dimension.
fn pointed(bench: &Bench) -> Option<Point3<f64>> {
    let (frame, at) = (dimension(bench, &bench.selection.selected, None)?.0.span.frame, bench.pointer.at);
    Some(bench.view.sightline(at).meet(frame.origin, frame.normal).unwrap_or(frame.origin))
}

/// With the factor by which it scales the sketch.
fn amendment(
    bench: &Bench,
    label: Point3<f64>,
    size: impl FnOnce(&NewDimension, &Scribe) -> Result<Option<Typed>, String>,
    is_measure: bool,
) -> Result<(Amendment, f64), String> {
    let (new, mut scribe) = dimension(bench, &bench.selection.selected, Some(label)).ok_or("Nothing is picked")?;
    let typed = size(&new, &scribe)?;
    let factor = new.write(
        &mut scribe,
        if is_measure { Size::Measure } else { typed.as_ref().map_or(Size::AsDrawn, Size::Typed) },
        label,
    )?;
    Ok((scribe.finish(), factor))
}

impl Measure {
    fn pick(&mut self, target: Target, bench: &mut Bench) {
        bench.selection.toggle(target.clone());
        let selected = &bench.selection.selected;
        if selected.len() > 1 && dimension(bench, selected, None).is_none() {
            bench.selection.selected = vec![target];
        }
    }

    fn place(&mut self, bench: &mut Bench) {
        let Some(label) = pointed(bench) else { return bench.selection.selected.clear() };
        let Some((new, scribe)) = dimension(bench, &bench.selection.selected, Some(label)) else { return };
        let freedoms = |amendment: Option<Amendment>| Some(bench.model().try_out(&amendment?).ok()?.freedoms);
        let (before, after) = (
            freedoms(Some(scribe.finish())),
            freedoms(amendment(bench, label, |_, _| Ok(None), false).ok().map(|it| it.0)),
        );
        let is_surplus = before.is_some() && before <= after;
        *self =
            if is_surplus { Self::Surplus(label) } else { Self::Typing(label, ValueBox::new(new.text(bench.model()))) };
    }

    fn commit(&mut self, bench: &mut Bench) {
        let made = match self {
            Self::Picking => return,
            Self::Surplus(label) => amendment(bench, *label, |_, _| Ok(None), true),
            Self::Typing(label, input) => {
                let read = |new: &NewDimension, scribe: &Scribe| {
                    input
                        .typed()
                        .map(|text| Typed::parse(scribe.model, scribe.feature, text, new.quantity()))
                        .transpose()
                };
                amendment(bench, *label, read, false)
            }
        };
        if let (&Ok((_, factor)), Some(sketch)) = (&made, bench.scribe("").sketch)
            && factor != 1.0
        {
            bench.looks.write(Look::Grown(sketch.frame.origin, factor));
        }
        if bench.amend(made.map(|it| it.0)) {
            *self = Self::Picking;
        }
    }

    fn offer_measure(&mut self, ui: &Ui, at: Pos2, bench: &mut Bench) {
        let area = Area::new(egui::Id::new("surplus")).order(Order::Foreground).pivot(Align2::CENTER_TOP);
        area.fixed_pos(at + egui::vec2(0.0, 16.0)).constrain_to(bench.view.free).show(ui.ctx(), |ui| {
            theme::card().show(ui, |ui| {
                ui.label("This size follows from the others.");
                ui.horizontal(|ui| {
                    if ui.add(egui::Button::new("Add as a measure").selected(true)).clicked() {
                        self.commit(bench);
                    }
                    if ui.button("Cancel").clicked() {
                        self.cancel(bench);
                    }
                });
            });
        });
    }

    fn cancel(&mut self, bench: &mut Bench) {
        *self = Self::Picking;
        bench.selection.selected.clear();
    }
}

impl Tool for Measure {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, &*self, bench.hovered()) {
            (ToolEvent::Start, ..) => {
                bench.prepare_operands();
                bench.selection.selected.truncate(2);
            }
            (ToolEvent::Press, Self::Picking, Some(target)) => self.pick(target, bench),
            (ToolEvent::Press | ToolEvent::Key(Key::Enter), Self::Picking, _) => self.place(bench),
            (ToolEvent::Press, Self::Surplus(_), _) => self.cancel(bench),
            (ToolEvent::Press, ..) | (ToolEvent::Key(Key::Enter), Self::Surplus(_), _) => self.commit(bench),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, selection: &Selection) -> String {
        match (self, selection.selected.len()) {
            (Self::Picking, 0) => "Click a line, circle or arc, or the first of two things",
            (Self::Picking, 1) => "Click a second thing, or where the label is to go",
            (Self::Picking, _) => "Click where the label is to go",
            (Self::Typing(..), _) => {
                "Type a value, which is then locked, or w = 40 to name it. Enter alone leaves it unlocked."
            }
            (Self::Surplus(_), _) => "Enter adds it as a measure, which only follows the model",
        }
        .into()
    }

    fn aim(&self, _: &Model, selection: &Selection, target: Target) -> Option<Target> {
        operand(selection, target).filter(|_| matches!(self, Self::Picking) && selection.selected.len() < 2)
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        let is_taken = !target.things.is_empty() && matches!(self, Self::Picking);
        if is_taken {
            self.pick(target.clone(), bench);
        }
        is_taken
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let label = match *self {
            Self::Picking => pointed(bench).filter(|_| bench.pointer.is_over_view && bench.selection.hovered.is_none()),
            Self::Typing(label, _) | Self::Surplus(label) => Some(label),
        };
        let shown = label
            .and_then(|it| Some((it, bench.view.project(it)?, dimension(bench, &bench.selection.selected, label)?.0)));
        let Some((label, at, new)) = shown else { return *self = Self::Picking };
        let pen = Pen::new(ui, &bench.view);
        dimensions::lines(&pen, &new.span, offset_of(&new.span, label), theme::amber());
        dimensions::plate(&pen.painter, at, new.text(bench.model()), theme::amber(), None);
        match self {
            Self::Picking => {}
            Self::Surplus(_) => self.offer_measure(ui, at, bench),
            Self::Typing(_, input) => match input.show(ui, at, bench.view.free) {
                Outcome::Typing => {}
                Outcome::Entered => self.commit(bench),
                Outcome::Dropped => self.cancel(bench),
            },
        }
    }

    fn step_back(&mut self) -> bool {
        !matches!(std::mem::replace(self, Self::Picking), Self::Picking)
    }

    fn typing(&self) -> Typing {
        match self {
            Self::Picking => Typing::Nothing,
            // A value that is typed out of habit must not turn the view.
            Self::Surplus(_) => Typing::Digits,
            Self::Typing(..) => Typing::Everything,
        }
    }

    fn aids(&self, selection: &Selection) -> Aids {
        Aids { planes: !selection.is_sketching, constraints: true, axes: false }
    }
}

/// Takes a new value, name or formula for a dimension.
pub struct Redimension {
    path: Reference,
    input: ValueBox,
}

impl Redimension {
    pub fn new(model: &Model, dimension: &Dimension) -> Self {
        Self { path: model.reference(dimension.id), input: ValueBox::new(dimension.input(model)) }
    }

    fn dimension(&self, model: &Model) -> Option<Dimension> {
        if let Ok(Id::Constraint(id)) = model.find(self.path.as_str()) { Dimension::of(model, id) } else { None }
    }

    fn commit(&self, bench: &mut Bench) {
        let retyped =
            self.dimension(bench.model()).zip(self.input.typed()).map(|(it, text)| it.retyped(bench.model(), text));
        if retyped.is_none_or(|amendment| bench.amend(amendment)) {
            bench.put_down();
        }
    }
}

impl Tool for Redimension {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        if event == ToolEvent::Press {
            self.commit(bench);
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        "Type a value or a formula, or w = 40 to name it. Esc leaves it as it is.".into()
    }

    fn aim(&self, _: &Model, _: &Selection, _: Target) -> Option<Target> {
        None
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let at = self
            .dimension(bench.model())
            .and_then(|it| bench.view.project(label_place(bench.model(), &bench.view, &it)));
        match at.map(|at| self.input.show(ui, at, bench.view.free)) {
            Some(Outcome::Typing) => {}
            Some(Outcome::Entered) => self.commit(bench),
            Some(Outcome::Dropped) | None => bench.put_down(),
        }
    }

    fn typing(&self) -> Typing {
        Typing::Everything
    }
}
