//! Draws a figure click by click, with snapping, and with sizes typed on the way.

use std::collections::BTreeMap;

use bevy_egui::egui::{Key, Pos2, Ui};
use egui_phosphor::regular as icon;

use super::sketch::in_sketch;
use super::{Bench, Tool, ToolEvent, Typing};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::figures::{Drawing, Field, Figure, Step, arcs, fillet, lines, rounds};
use crate::editor::drafting::snap::{Aim, Spot, Tie};
use crate::editor::drafting::value::{Typed, shown};
use crate::editor::notice::Notice;
use crate::editor::overlay::{Pen, glyphs, preview};
use crate::editor::selection::{Selection, Target};
use crate::model::scene::Constraint;
use crate::model::{Id, Model, readable};

macro_rules! figure {
    ($icon:ident, $name:literal, $figure:path) => {
        Action::tool(Menu::Sketch, icon::$icon, $name, || in_sketch(Draw::new(&$figure)))
    };
}

pub const ACTIONS: [Action; 11] = [
    figure!(DOT_OUTLINE, "Point", lines::POINT).keys(&[plain(Key::P)]),
    figure!(LINE_SEGMENTS, "Line", lines::LINE).keys(&[plain(Key::L)]),
    figure!(RECTANGLE, "Rectangle", lines::RECTANGLE).keys(&[plain(Key::R)]),
    figure!(CIRCLE, "Circle", rounds::CIRCLE).keys(&[plain(Key::C)]),
    figure!(RAINBOW, "Arc through three points", arcs::THROUGH_POINTS).keys(&[plain(Key::A)]),
    figure!(COMPASS_TOOL, "Arc about a centre", arcs::ABOUT_CENTER),
    figure!(ARROW_BEND_UP_RIGHT, "Tangent arc", arcs::TANGENT),
    figure!(HEXAGON, "Regular polygon", lines::POLYGON),
    figure!(PILL, "Slot", rounds::SLOT),
    figure!(BEZIER_CURVE, "Spline", lines::SPLINE),
    figure!(CORNERS_IN, "Fillet a corner", fillet::FILLET),
];

/// How far the pointer must go with the button down for letting go to count as the next click, in points.
const STROKE: f32 = 12.0;

pub struct Draw {
    figure: &'static Figure,
    spots: Vec<Spot>,
    texts: BTreeMap<Field, String>,
    /// Which of the step's fields takes the keys.
    field: usize,
    /// Where the button went down for the first spot.
    pressed_at: Option<Pos2>,
    /// The model's version, some wishes, and those of them that are granted.
    vetted: (u64, Vec<Constraint>, Vec<Constraint>),
}

impl Draw {
    fn new(figure: &'static Figure) -> Self {
        Self {
            figure,
            spots: Vec::new(),
            texts: BTreeMap::new(),
            field: 0,
            pressed_at: None,
            vetted: Default::default(),
        }
    }

    fn step(&self) -> Step {
        self.figure.steps[self.spots.len().min(self.figure.steps.len() - 1)]
    }

    fn spot(&self, bench: &Bench) -> Option<Spot> {
        let (model, selection) = (bench.model(), &bench.selection);
        let (_, sketch) = selection.open_sketch(model)?;
        let pointer = bench.pointer_in(&sketch)?;
        if bench.pointer.modifiers.shift {
            return Some(Spot::free(pointer));
        }
        let pixel = bench.view.pixel_at(sketch.frame.to_world(pointer.coords.push(0.0).into()));
        // The points of a spline are not in the model until it ends.
        let own = [self.spots.first(), self.spots.last()].into_iter().flatten().filter(|_| self.figure.is_endless);
        let stepped = selection.stepped.and_then(|at| selection.under.get(at));
        let under =
            stepped.into_iter().chain(selection.under.iter().filter(|hit| !hit.is_hidden)).map(|hit| &hit.target);
        let aim = Aim { model, sketch, pointer, pixel, under: under.collect() };
        let near = own.into_iter().find(|spot| (spot.at - pointer).norm() < 9.0 * pixel).cloned();
        Some(near.unwrap_or_else(|| aim.spot(self.spots.last(), self.step().lead)))
    }

    /// As much as can be drawn, and what is wrong with it.
    fn drawing<'a>(&self, bench: &'a Bench, spots: &[Spot]) -> (Drawing<'a>, Result<(), String>) {
        let scribe = bench.scribe(format!("Draw {}", self.figure.name));
        let (model, feature) = (scribe.model, scribe.feature);
        let mut drawing = Drawing { scribe, typed: BTreeMap::new(), sizes: BTreeMap::new(), onward: None };
        let mut read = Ok(());
        for (&field, text) in self.texts.iter().filter(|(_, text)| !text.trim().is_empty()) {
            read = read.and(
                Typed::parse(model, feature, text, field.quantity()).map(|it| _ = drawing.typed.insert(field, it)),
            );
        }
        let drawn = (self.figure.draw)(&mut drawing, spots);
        (drawing, read.and(drawn))
    }

    fn click(&mut self, bench: &mut Bench) {
        let Some(spot) = self.spot(bench) else {
            return *bench.notice = Notice::saying("The sketch is seen edge on. Turn the view to draw in it.");
        };
        let is_again = |other: Option<&Spot>| self.figure.is_endless && other.is_some_and(|other| other.at == spot.at);
        if is_again(self.spots.last()) {
            return self.end(bench);
        }
        let is_last = if self.figure.is_endless {
            is_again(self.spots.first()) && self.spots.len() > 2
        } else {
            self.spots.len() + 1 == self.figure.steps.len()
        };
        self.put(bench, [&self.spots[..], &[spot]].concat(), is_last);
    }

    fn end(&mut self, bench: &mut Bench) {
        match self.spots.len() {
            3.. if self.figure.is_endless => self.put(bench, self.spots.clone(), true),
            1.. if self.figure.is_endless => *bench.notice = Notice::saying("A spline needs three points or more"),
            _ => _ = self.step_back(),
        }
    }

    fn put(&mut self, bench: &mut Bench, spots: Vec<Spot>, is_last: bool) {
        match self.drawing(bench, &spots) {
            (_, Err(why)) => *bench.notice = Notice::saying(why),
            (Drawing { scribe, onward, .. }, Ok(())) if is_last => {
                bench.amend(Ok(scribe.finish()));
                self.step_back();
                self.spots.extend(onward);
            }
            _ => {
                bench.notice.clear();
                (self.spots, self.field) = (spots, 0);
            }
        }
    }

    fn text(&mut self) -> Option<&mut String> {
        self.step().fields.get(self.field).map(|&field| self.texts.entry(field).or_default())
    }

    /// The constraints that the spot at the pointer would bring.
    fn ties_to_show(&mut self, bench: &Bench, drawing: &Drawing, spot: &Spot) -> Vec<Constraint> {
        let (version, wishes) = (bench.model().version(), drawing.scribe.wishes());
        if (self.vetted.0, &self.vetted.1[..]) != (version, wishes) {
            self.vetted = (version, wishes.to_vec(), drawing.scribe.granted());
        }
        let (without, _) = self.drawing(bench, &[&self.spots[..], &[Spot::free(spot.at)]].concat());
        let joined = spot.ties.iter().filter_map(|tie| match tie {
            Tie::Is(point) | Tie::Corner([point, ..]) => Some(Constraint::Coincident(point.clone(), point.clone())),
            _ => None,
        });
        joined.chain(self.vetted.2.iter().filter(|wish| !without.scribe.wishes().contains(wish)).cloned()).collect()
    }
}

impl Tool for Draw {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        if !self.spots.iter().all(|spot| spot.is_valid(bench.model())) {
            self.step_back();
        }
        let has_typed =
            self.step().fields.iter().any(|field| self.texts.get(field).is_some_and(|text| !text.is_empty()));
        match event {
            ToolEvent::Start => bench.selection.selected.clear(),
            ToolEvent::Press => {
                let is_first = self.spots.is_empty();
                self.click(bench);
                self.pressed_at = (is_first && self.spots.len() == 1).then_some(bench.pointer.at);
            }
            ToolEvent::Release if self.pressed_at.take().is_some_and(|at| at.distance(bench.pointer.at) > STROKE) => {
                self.click(bench);
            }
            ToolEvent::Text(typed) => self.text().into_iter().for_each(|text| text.push_str(typed)),
            ToolEvent::Key(Key::Backspace) => _ = self.text().map(String::pop),
            ToolEvent::Key(Key::Tab) => self.field = (self.field + 1) % self.step().fields.len().max(1),
            ToolEvent::Key(Key::Enter) if has_typed => self.click(bench),
            ToolEvent::Key(Key::Enter) => self.end(bench),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        let typing = match self.step().fields.len() {
            0 => "",
            1 => " Or type the size, and Enter.",
            _ => " Or type a size, Tab for the next, and Enter.",
        };
        format!("{}.{typing} Shift stops the snapping.", self.step().prompt)
    }

    fn aim(&self, _: &Model, _: &Selection, target: Target) -> Option<Target> {
        (target.things.len() > usize::from(matches!(target.id, Id::Solid(_)))).then_some(target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let spot = self.spot(bench).filter(|_| bench.pointer.is_over_view);
        let Some(spot) = spot.filter(|_| self.spots.iter().all(|spot| spot.is_valid(bench.model()))) else { return };
        let (drawing, verdict) = self.drawing(bench, &[&self.spots[..], std::slice::from_ref(&spot)].concat());
        let (model, pen) = (bench.model(), Pen::new(ui, &bench.view));
        preview::figure(&pen, &drawing.scribe, spot.at);
        let frame = drawing.scribe.sketch.map(|sketch| sketch.frame);
        let ties = self.ties_to_show(bench, &drawing, &spot);
        preview::ties(ui, bench.pointer.at, ties.iter().map(|tie| glyphs::look_of(tie, frame)));
        let rows = self.step().fields.iter().enumerate().map(|(at, field)| {
            let size = drawing.sizes.get(field).map(|&size| shown(model, size, field.quantity()));
            let size = size
                .map_or(String::new(), |(value, unit)| readable(crate::model::tidy(value, 1e-4 * value.abs()), unit));
            let typed = self.texts.get(field).filter(|text| !text.is_empty());
            preview::Row {
                name: format!("{field:?}"),
                is_typed: typed.is_some(),
                text: typed.cloned().unwrap_or(size),
                has_keys: at == self.field,
            }
        });
        let has_typed = self.texts.values().any(|text| !text.is_empty());
        preview::sizes(
            &pen,
            bench.pointer.at,
            rows.collect(),
            verdict.err().filter(|_| has_typed).map(|why| why + "\nEsc starts over."),
        );
    }

    fn step_back(&mut self) -> bool {
        self.texts.retain(|&field, _| field == Field::Sides);
        (self.field, self.pressed_at) = (0, None);
        !std::mem::take(&mut self.spots).is_empty()
    }

    fn typing(&self) -> Typing {
        if self.spots.is_empty() { Typing::Nothing } else { Typing::Everything }
    }
}
