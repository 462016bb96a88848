//! The tools that make solids. Each says what it picks and what it writes; the preview, the form and the handles are shared.

mod angled;
mod booleans;
mod chamfer;
mod cut;
mod extrude;
mod form;
mod mirror;
mod mover;
mod order;
mod plane;
mod primitives;
mod profile;
mod revolve;
mod ride;
mod skins;
mod smooth;

use bevy_egui::egui::{Key, Ui};

pub use self::chamfer::ACTION as CHAMFER;
use self::order::{Order, Workpiece};
pub use self::plane::ACTION as OFFSET_PLANE;
pub use self::primitives::ground_hit;
pub use self::ride::ACTION as RIDE;
use super::handle::{Grasp, Handle};
use super::{Bench, Tool, ToolEvent, Typing};
use crate::editor::actions::Action;
use crate::editor::drafting::span::{middle_of, pose_of};
use crate::editor::notice::Notice;
use crate::editor::overlay::Pen;
use crate::editor::panels::starts_a_number;
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::view::{Aids, Look};
use crate::model::scene::Reference;
use crate::model::{Command, Id, Model, Revision};

pub const PLANES: [Action; 2] = [OFFSET_PLANE, angled::ACTION];
pub const ACTIONS: [Action; 14] = [
    primitives::BOX,
    primitives::CYLINDER,
    extrude::ACTION,
    revolve::ACTION,
    skins::LOFT,
    skins::SWEEP,
    smooth::SKIN,
    smooth::PANEL,
    mirror::ACTION,
    CHAMFER,
    booleans::UNION,
    booleans::DIFFERENCE,
    booleans::INTERSECTION,
    cut::ACTION,
];

/// It holds paths and places only, because each preview renumbers the model.
trait Maker: Send + Sync + 'static {
    /// What its features are called, but for their number.
    fn stem(&self) -> &'static str;

    fn prompt(&self) -> &'static str;

    fn aim(&self, model: &Model, target: Target) -> Option<Target>;

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order);

    /// `None` while more has to be picked.
    fn write(&self, piece: &mut Workpiece) -> Option<()>;

    fn handles(&self, _order: &Order) -> Vec<Handle> {
        Vec::new()
    }

    /// For one without sizes of its own: the solid, sketch or point that gets arrows.
    fn movable(&self, _model: &Model) -> Option<Reference> {
        None
    }

    /// Shows its choices, and says whether one has changed.
    fn options(&mut self, _ui: &mut Ui, _order: &mut Order) -> bool {
        false
    }

    fn aids(&self) -> Aids {
        Aids::default()
    }

    /// Whether it takes a click on nothing as one on the ground.
    fn takes_ground(&self) -> bool {
        false
    }
}

struct Making {
    maker: Box<dyn Maker>,
    order: Order,
    /// That of the model under the preview.
    revision: Revision,
    is_complete: bool,
    grasp: Option<Grasp>,
    /// What is wrong with the form.
    mistake: Option<String>,
}

fn making(maker: impl Maker) -> Box<dyn Tool> {
    let (maker, order, revision) = (Box::new(maker), Order::default(), Revision::default());
    Box::new(Making { maker, order, revision, is_complete: false, grasp: None, mistake: None })
}

/// The whole of the solid that a target is part of.
fn whole_solid(target: Target) -> Option<Target> {
    matches!(target.id, Id::Solid(_)).then_some(Target { things: Vec::new(), ..target })
}

impl Making {
    fn start(&mut self, bench: &mut Bench) {
        (self.order, self.revision) = (Order::new(bench.model(), self.maker.stem()), bench.model().revision());
        let selected = std::mem::take(&mut bench.selection.selected);
        let current = bench.document.current_feature().map(|id| Target::whole(bench.model(), id.into()));
        if selected.iter().filter(|target| self.take(target, bench)).count() == 0 {
            current.iter().for_each(|target| _ = self.take(target, bench));
        }
        bench.selection.is_sketching = false;
        bench.looks.write(Look::Askew);
        self.propose(bench);
    }

    fn take(&mut self, target: &Target, bench: &mut Bench) -> bool {
        let Some(target) = self.aim(bench.model(), &bench.selection, target.clone()) else { return false };
        let place = target.things.first().map(|&it| pose_of(bench.model(), it));
        let at = place.map_or(nalgebra::Point3::origin(), middle_of);
        self.maker.pick(&Hit::new(target, at), bench, &mut self.order);
        true
    }

    fn handles(&self, model: &Model) -> Vec<Handle> {
        match &self.order.mover {
            Some(mover) => mover.handles(model, |size| self.order.value(size)),
            None => self.maker.handles(&self.order),
        }
    }

    fn let_go(&mut self, bench: &mut Bench) {
        if let Some((_, shortfall)) = self.grasp.take().zip(bench.document.model().shortfall()) {
            self.order.make_do_without(shortfall.rest);
            *bench.notice = Notice::saying(shortfall.reason.clone());
        }
    }

    fn press(&mut self, bench: &mut Bench) {
        self.grasp = self
            .handles(bench.model())
            .into_iter()
            .find_map(|it| it.grasp(&bench.view, bench.pointer.at, self.order.value(it.size)));
        let ground = || ground_hit(bench).filter(|_| self.maker.takes_ground());
        if let Some(hit) = bench.selection.hovered.clone().or_else(ground).filter(|_| self.grasp.is_none()) {
            self.maker.pick(&hit, bench, &mut self.order);
            self.propose(bench);
        }
    }

    /// Says whether a handle is held, and has changed its size.
    fn follow(&mut self, bench: &Bench) -> bool {
        let (at, is_snapping) = (bench.pointer.at, !bench.pointer.modifiers.alt);
        let Some(grasp) = &self.grasp else { return false };
        let Some(size) = self.order.sizes.iter_mut().find(|size| size.name == grasp.0.size) else { return false };
        grasp
            .follow(&bench.view, at, is_snapping, size.value)
            .map(|value| (size.value, size.text) = (value, None))
            .is_some()
    }

    fn propose(&mut self, bench: &mut Bench) {
        self.order.offer_to_move(bench.model(), self.maker.movable(bench.model()));
        let mut piece = Workpiece::new(bench.model(), &mut self.order);
        self.is_complete = self.maker.write(&mut piece).is_some();
        self.mistake = None;
        match piece.finish() {
            Ok(amendment) if self.is_complete => bench.send(Command::Propose(amendment)),
            Ok(_) => bench.send(Command::Cancel),
            Err(mistake) => self.mistake = Some(mistake),
        }
    }

    fn can_finish(&self, model: &Model) -> bool {
        self.is_complete && self.mistake.is_none() && model.has_proposal()
    }

    fn finish(&mut self, bench: &mut Bench) {
        if self.can_finish(bench.model()) {
            bench.send(Command::Release);
            bench.put_down();
        }
    }
}

impl Tool for Making {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match event {
            ToolEvent::Start => self.start(bench),
            ToolEvent::Press => self.press(bench),
            ToolEvent::Move if self.follow(bench) => self.propose(bench),
            ToolEvent::Release => self.let_go(bench),
            ToolEvent::Text(text) if starts_a_number(text) => {
                self.order.start_typing(text);
                self.propose(bench);
            }
            ToolEvent::Key(Key::Enter) => self.finish(bench),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        format!("{}.{}", self.maker.prompt(), if self.is_complete { " Enter finishes, and Esc cancels." } else { "" })
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        self.maker.aim(model, target).filter(|_| self.grasp.is_none())
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        if self.take(target, bench) {
            self.propose(bench);
        }
        true
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if self.order.is_blank() {
            return;
        }
        // Any other edit has kept the preview.
        if bench.model().revision() != self.revision {
            return bench.put_down();
        }
        self.order.mover.iter().for_each(|mover| mover.draw_ghost(bench.model(), &Pen::new(ui, &bench.view)));
        for handle in self.handles(bench.model()) {
            handle.draw(ui, &bench.view, bench.pointer.at, self.order.value(handle.size));
        }
    }

    fn has_form(&self) -> bool {
        !self.order.is_blank()
    }

    fn show_form(&mut self, ui: &mut Ui, bench: &mut Bench) {
        self.fill_form(ui, bench);
    }

    fn typing(&self) -> Typing {
        if self.order.sizes.is_empty() { Typing::Nothing } else { Typing::Digits }
    }

    fn aids(&self, _: &Selection) -> Aids {
        self.maker.aids()
    }
}
