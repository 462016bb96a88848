//! Starts and opens sketches, also on behalf of the tools that need one.

use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

use super::{Bench, Tool, ToolEvent, Typing};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::span::{middle_of, pose_of};
use crate::editor::drafting::{Place, Scribe};
use crate::editor::selection::{Selection, Target};
use crate::editor::view::{Aids, Look};
use crate::model::scene::Feature;
use crate::model::{Command, Current, FeatureId, Model, SketchView};

pub const ACTION: Action =
    Action::tool(Menu::Sketch, icon::NOTE_PENCIL, "New sketch", || Box::new(NewSketch)).keys(&[plain(Key::N)]);

/// Where new features go: beside the current one, and outside all instances.
pub fn home_of_new_features(model: &Model) -> FeatureId {
    match model.current() {
        Current::Feature(id) => {
            let id = model.sketch(id).map_or(id, |sketch| sketch.feature);
            model.owner(model.outermost_call(id).unwrap_or(id))
        }
        _ => FeatureId::ROOT,
    }
}

impl Bench<'_, '_> {
    /// Where the pointer is in a sketch, unless that is seen edge on.
    pub fn pointer_in(&self, sketch: &SketchView) -> Option<Place> {
        let place = self.view.sightline(self.pointer.at).meet(sketch.frame.origin, sketch.frame.normal)?;
        (self.view.toward_eye(place).dot(&sketch.frame.normal).abs() > 0.02).then(|| sketch.frame.to_local(place).xy())
    }

    pub fn scribe(&self, label: impl Into<String>) -> Scribe<'_> {
        let mut scribe = Scribe::new(self.model(), self.document.current_feature().unwrap_or(FeatureId::ROOT), label);
        scribe.is_construction = self.construction.0;
        scribe
    }

    /// Says whether the target is a plane.
    fn start_sketch(&mut self, target: &Target) -> bool {
        let model = self.model();
        let Some((plane, frame)) = target.plane(model).and_then(|it| Some((it, model.net().frame(it)?))) else {
            return false;
        };
        let mut scribe = Scribe::new(model, home_of_new_features(model), "New sketch");
        let path = scribe.add("sketch", Feature { sketch_on: Some(model.reference_to(plane)), ..Feature::default() });
        scribe.amendment.make_current(&path);
        let middle = middle_of(pose_of(model, plane));
        self.send(Command::Amend(scribe.amendment));
        self.looks.write(Look::Square(frame.normal, Some(middle)));
        self.selection.is_sketching = true;
        true
    }

    /// Says whether the current feature has a solid that cannot be built from its sketch.
    fn open_faulty_sketch(&mut self) -> bool {
        let (model, current) = (self.model(), self.document.current_feature());
        let broken = model.solids().filter(|&id| Some(model.owner(id)) == current && model.solid(id).body.is_err());
        let Some((feature, sketch)) =
            broken.flat_map(|id| model.profiles(id)).find_map(|id| Some((id, model.sketch(id)?)))
        else {
            return false;
        };
        self.send(Command::MakeCurrent(Current::Feature(feature)));
        self.looks.write(Look::Square(sketch.frame.normal, None));
        self.selection.is_sketching = true;
        true
    }

    fn start_sketch_on_selected(&mut self) -> bool {
        self.selection.selected.clone().last().is_some_and(|target| self.start_sketch(target))
    }

    fn start_sketch_on_hovered(&mut self) -> bool {
        self.selection.hovered.clone().is_some_and(|hit| self.start_sketch(&hit.target))
    }
}

struct NewSketch;

impl Tool for NewSketch {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let is_done = match event {
            ToolEvent::Start => {
                if std::mem::take(&mut bench.selection.is_sketching) {
                    bench.looks.write(Look::Askew);
                }
                bench.start_sketch_on_selected()
            }
            ToolEvent::Press => bench.start_sketch_on_hovered(),
            _ => false,
        };
        if is_done {
            bench.put_down();
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        "Click the plane or flat face to draw on".into()
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        target.plane(model).map(|_| target)
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        let is_done = bench.start_sketch(target);
        if is_done {
            bench.put_down();
        }
        is_done
    }

    fn aids(&self, _: &Selection) -> Aids {
        Aids { planes: true, ..Aids::default() }
    }
}

/// A tool that works in the open sketch. If there is none, it opens the current one or asks for a plane.
pub struct InSketch<T> {
    tool: T,
    is_ready: bool,
}

pub fn in_sketch(tool: impl Tool) -> Box<dyn Tool> {
    Box::new(InSketch { tool, is_ready: false })
}

impl<T: Tool> Tool for InSketch<T> {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let current = bench.document.current_feature().and_then(|id| bench.model().sketch(id));
        match (event, bench.selection.is_sketching) {
            (ToolEvent::Start, true) => {}
            (ToolEvent::Start, false) if bench.start_sketch_on_selected() => return,
            (ToolEvent::Start, false) if let Some(sketch) = current => {
                bench.selection.is_sketching = true;
                bench.looks.write(Look::Square(sketch.frame.normal, None));
            }
            (ToolEvent::Start, false) if bench.open_faulty_sketch() => return,
            (ToolEvent::Press, false) => {
                bench.start_sketch_on_hovered();
                return;
            }
            (_, false) => return self.is_ready = false,
            (_, true) => {}
        }
        self.is_ready = true;
        self.tool.handle(event, bench);
    }

    fn prompt(&self, model: &Model, selection: &Selection) -> String {
        if selection.is_sketching { self.tool.prompt(model, selection) } else { NewSketch.prompt(model, selection) }
    }

    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target> {
        if selection.is_sketching {
            self.tool.aim(model, selection, target)
        } else {
            NewSketch.aim(model, selection, target)
        }
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if bench.selection.is_sketching {
            self.tool.draw(ui, bench);
        }
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        self.tool.step_back();
        !bench.selection.is_sketching && bench.start_sketch(target)
    }

    fn step_back(&mut self) -> bool {
        self.tool.step_back()
    }

    fn typing(&self) -> Typing {
        if self.is_ready { self.tool.typing() } else { Typing::Nothing }
    }

    fn aids(&self, selection: &Selection) -> Aids {
        Aids { planes: !selection.is_sketching, ..Aids::default() }
    }
}
