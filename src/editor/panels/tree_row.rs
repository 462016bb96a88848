//! One row of the feature tree.

use bevy::prelude::World;
use bevy_egui::egui::{
    self, Align2, Color32, Rect, Response, RichText, Sense, TextStyle, TextWrapMode, Ui, WidgetText, pos2, vec2,
};
use egui_phosphor::regular as icon;

use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::Document;
use crate::editor::drafting::is_automatic;
use crate::editor::notice::Notice;
use crate::editor::overlay::glyphs::sentence;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::model::{ConstraintId, Current, FeatureId, FeatureView, Id, Model, State};
use crate::solver::Pose;

pub const HEIGHT: f32 = 22.0;
const INDENT: f32 = 13.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Node {
    Item(Id),
    Parameters(FeatureId),
    Constraints(FeatureId),
}

impl Node {
    pub fn key(self, model: &Model) -> (String, u8) {
        match self {
            Self::Item(id) => (model.path(id).to_owned(), 0),
            Self::Parameters(id) => (model.path(id).to_owned(), 1),
            Self::Constraints(id) => (model.path(id).to_owned(), 2),
        }
    }

    /// The feature that what is dropped on it goes into.
    pub fn home(self, model: &Model) -> FeatureId {
        match self {
            Self::Item(Id::Feature(id)) | Self::Parameters(id) | Self::Constraints(id) => id,
            Self::Item(id) => model.owner(id),
        }
    }

    /// Lists and instances start out closed, and so do sketches whose points nobody has named.
    pub fn starts_open(self, model: &Model) -> bool {
        let Self::Item(Id::Feature(id)) = self else { return false };
        id == FeatureId::ROOT
            || model.call(id).is_none()
                && !model.feature(id).items.first().is_some_and(|&first| is_automatic(model.name(first)))
    }

    pub fn children(self, model: &Model) -> Vec<Self> {
        let is_constraint = |id: &Id| matches!(id, Id::Constraint(_));
        match self {
            Self::Constraints(id) => {
                model.feature(id).items.into_iter().filter(is_constraint).map(Self::Item).collect()
            }
            Self::Parameters(id) => model.feature(id).params.into_iter().map(|id| Self::Item(id.into())).collect(),
            Self::Item(Id::Feature(feature)) => {
                let node = |id| if is_constraint(&id) { Self::Constraints(feature) } else { Self::Item(id) };
                let FeatureView { params, items, .. } = model.feature(feature);
                let lists = (!params.is_empty()).then_some(Self::Parameters(feature));
                let mut children: Vec<Self> = lists.into_iter().chain(items.into_iter().map(node)).collect();
                children.dedup();
                children
            }
            Self::Item(_) => Vec::new(),
        }
    }
}

pub struct Row {
    pub node: Node,
    pub depth: usize,
    /// `None` if it has nothing inside.
    pub is_open: Option<bool>,
}

#[derive(Clone, Copy)]
pub enum Click {
    Select(Id),
    Fold(Node),
    Switch(ConstraintId, bool),
    Hide(Id, bool),
}

/// What rows are drawn from.
pub struct Scenery<'a> {
    document: &'a Document,
    diagnosis: &'a Diagnosis,
    notice: &'a Notice,
    selected: &'a [Id],
}

/// An icon, its colour, and what it means.
type Mark = (&'static str, Color32, String);

impl Row {
    /// Gives the whole row, and what was clicked.
    pub fn show(&self, ui: &mut Ui, scenery: &Scenery) -> (Response, Option<Click>) {
        let (model, id) = (scenery.document.model(), ui.id().with(self.node));
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
        let row = ui.interact(rect, id, Sense::CLICK | Sense::DRAG);
        if let Node::Item(id) = self.node {
            name_control(ui, "row", model.path(id), rect);
        }
        ui.painter().rect_filled(rect, theme::RADIUS, scenery.fill(self.node, row.contains_pointer()));
        let mut click = row.clicked().then_some(match self.node {
            Node::Item(id) => Click::Select(id),
            node => Click::Fold(node),
        });
        let cell = |x: f32, (icon, color, meaning): Mark, sense: Sense| -> Response {
            let cell = Rect::from_center_size(pos2(x, rect.center().y), vec2(18.0, HEIGHT));
            ui.painter().text(cell.center(), Align2::CENTER_CENTER, icon, egui::FontId::proportional(15.0), color);
            let response = ui.interact(cell, id.with(x.to_bits()), sense);
            if meaning.is_empty() { response } else { response.on_hover_text(meaning) }
        };

        let (left, mut right) = (rect.left() + 9.0 + self.depth as f32 * INDENT, rect.right() - 14.0);
        if let Some(is_open) = self.is_open {
            let caret = if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT };
            let is_clicked = cell(left, (caret, theme::muted(), String::new()), Sense::CLICK).clicked();
            click = click.or(is_clicked.then_some(Click::Fold(self.node)));
        }
        cell(left + 18.0, scenery.kind(self.node), Sense::hover());
        if let Node::Item(Id::Constraint(id)) = self.node {
            let is_on = model.constraint(id).state != State::Off;
            let look = match is_on {
                true => (icon::TOGGLE_RIGHT, theme::blue(), "Switch off".into()),
                false => (icon::TOGGLE_LEFT, theme::muted(), "Switch on".into()),
            };
            let switch = cell(right, look, Sense::CLICK);
            name_control(ui, "switch", model.path(id), switch.rect);
            click = click.or(switch.clicked().then_some(Click::Switch(id, !is_on)));
            row.clone().on_hover_text(sentence(model, id));
            right -= 18.0;
        }
        if let Node::Item(id @ (Id::Geometry(_) | Id::Solid(_) | Id::Feature(_))) = self.node
            && id != FeatureId::ROOT.into()
            && !model.is_hidden(model.owner(id))
            && (model.is_hidden(id) || row.contains_pointer())
        {
            let (icon, hint) = if model.is_hidden(id) { (icon::EYE_SLASH, "Show") } else { (icon::EYE, "Hide") };
            let eye = cell(right, (icon, theme::muted(), hint.into()), Sense::CLICK);
            name_control(ui, "eye", model.path(id), eye.rect);
            click = click.or(eye.clicked().then_some(Click::Hide(id, !model.is_hidden(id))));
            right -= 18.0;
        }
        if let Some(mark) = scenery.mark(self.node) {
            cell(right, mark, Sense::hover());
            right -= 18.0;
        }

        let (name, color) = scenery.name(self.node);
        let is_suppressed = matches!(self.node, Node::Item(id) if model.is_suppressed(id));
        let name = if is_suppressed { RichText::new(name).strikethrough().color(theme::muted()) } else { name.into() };
        let text =
            WidgetText::from(name).into_galley(ui, Some(TextWrapMode::Truncate), right - left - 22.0, TextStyle::Body);
        ui.painter().galley(pos2(left + 30.0, rect.center().y - text.size().y / 2.0), text, color);
        (row, click)
    }
}

impl<'a> Scenery<'a> {
    pub fn new(world: &'a World, selected: &'a [Id]) -> Self {
        Self { document: world.resource(), diagnosis: world.resource(), notice: world.resource(), selected }
    }

    fn fill(&self, node: Node, is_hovered: bool) -> Color32 {
        match node {
            Node::Item(id) if self.notice.culprits.contains(&id) => theme::wash(theme::red()),
            Node::Item(id) if self.selected.contains(&id) => theme::wash(theme::blue()),
            _ if is_hovered => theme::canvas(),
            _ => Color32::TRANSPARENT,
        }
    }

    fn name(&self, node: Node) -> (String, Color32) {
        let model = self.document.model();
        match node {
            Node::Parameters(_) => (format!("Parameters ({})", node.children(model).len()), theme::muted()),
            Node::Constraints(_) => (format!("Constraints ({})", node.children(model).len()), theme::muted()),
            Node::Item(Id::Feature(id)) if model.is_absent(id) => (self.document.feature_name(id), theme::muted()),
            Node::Item(Id::Feature(id)) => (
                match model.call(id) {
                    Some(call) if call.is_row => format!("{} ({})", model.name(id), model.count(id)),
                    _ => self.document.feature_name(id),
                },
                if self.document.current_feature() == Some(id) { theme::blue() } else { theme::ink() },
            ),
            Node::Item(Id::Constraint(id)) if model.constraint(id).state == State::Off => {
                (model.name(id).into(), theme::muted())
            }
            Node::Item(id) => (model.name(id).into(), if model.is_hidden(id) { theme::muted() } else { theme::ink() }),
        }
    }

    fn kind(&self, node: Node) -> Mark {
        let plain = |icon| (icon, theme::muted(), String::new());
        match node {
            Node::Item(Id::Geometry(id)) => {
                let (pose, freedom) = (self.document.model().geometry(id).pose, self.diagnosis.freedom(id.into()));
                let state = match freedom {
                    Freedom::Movable => "can move",
                    Freedom::Determined => "is determined",
                    Freedom::InConflict => "is in a conflict",
                };
                (icon_of(pose), theme::color_of(freedom), format!("This is {} that {state}", pose.noun()))
            }
            Node::Item(Id::Feature(id)) if let Some(call) = self.document.model().call(id) => match call.is_row {
                true => (icon::STEPS, theme::muted(), format!("A row of instances of {}", call.template)),
                false => (icon::PUZZLE_PIECE, theme::muted(), format!("An instance of {}", call.template)),
            },
            Node::Item(Id::Feature(id)) if self.document.model().sketch(id).is_some() => plain(icon::NOTE_PENCIL),
            Node::Item(Id::Feature(id)) if self.document.model().mobility(id).is_some() => plain(icon::BOUNDING_BOX),
            Node::Parameters(_) | Node::Item(Id::Param(_)) => plain(icon::SLIDERS_HORIZONTAL),
            Node::Item(Id::Feature(_)) => plain(icon::STACK),
            Node::Item(Id::Solid(_)) => plain(icon::CUBE),
            _ => plain(icon::LINK_SIMPLE),
        }
    }

    fn mark(&self, node: Node) -> Option<Mark> {
        let model = self.document.model();
        match node {
            Node::Constraints(_) | Node::Parameters(_) => {
                node.children(model).into_iter().find_map(|child| self.mark(child))
            }
            Node::Item(Id::Param(id)) if model.current() == Current::Parameter(id) => {
                Some((icon::TARGET, theme::blue(), "The current parameter: it alone gives way".into()))
            }
            Node::Item(Id::Constraint(id)) => match model.constraint(id).state {
                State::InConflict => Some((icon::X_CIRCLE, theme::red(), "In conflict".into())),
                State::Failing => Some((icon::WARNING, theme::red(), "This check fails".into())),
                State::Dropped => {
                    Some((icon::LINK_BREAK, theme::amber(), "Dropped: it is soft, and cannot hold now".into()))
                }
                State::Waiting => Some((icon::TOGGLE_LEFT, theme::muted(), "Its condition is false now".into())),
                State::Holding | State::Off | State::Suppressed => None,
            },
            Node::Item(Id::Solid(id)) => model
                .solid(id)
                .body
                .err()
                .map(|fault| (icon::WARNING, theme::red(), format!("It cannot be built: {fault}"))),
            Node::Item(Id::Geometry(id)) if model.geometry(id).is_fixed => {
                Some((icon::LOCK_SIMPLE, theme::muted(), "Locked".into()))
            }
            Node::Item(Id::Feature(id)) if model.current() == Current::Feature(id) => {
                Some((icon::TARGET, theme::blue(), "The current feature: its parameters give way".into()))
            }
            Node::Item(id) if model.is_written(id) && model.is_from_template(id) => Some((
                icon::PENCIL_SIMPLE,
                theme::amber(),
                "It differs from its template; Delete gives that back".into(),
            )),
            Node::Item(_) => None,
        }
    }
}

fn icon_of(pose: Pose) -> &'static str {
    match pose {
        Pose::Point(_) => icon::RADIO_BUTTON,
        Pose::Direction(_) => icon::ARROW_UP_RIGHT,
        Pose::Line { .. } => icon::LINE_VERTICAL,
        Pose::Plane(_) => icon::PARALLELOGRAM,
        Pose::Segment { .. } => icon::LINE_SEGMENT,
        Pose::Spline { .. } => icon::BEZIER_CURVE,
        Pose::Circle { .. } => icon::CIRCLE,
        Pose::Arc { .. } => icon::CIRCLE_NOTCH,
        Pose::Sphere { .. } => icon::SPHERE,
        Pose::Cylinder { .. } => icon::CYLINDER,
    }
}
