//! The variants of a study as points, any of its numbers against any other.

use bevy_egui::egui::{ComboBox, Rect, Ui, Vec2};
use egui_plot::{MarkerShape, Plot, Points};
use indexmap::IndexSet;

use super::run::Run;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::model::scene::Reference;
use crate::model::{Model, Outcome, readable};

/// How near the pointer has to be to a point, in points of the screen.
const REACH: f32 = 12.0;

/// What is along each axis, unless it is the first that is varied and the first that is measured.
#[derive(Default)]
pub struct Axes([Option<Reference>; 2]);

impl Axes {
    /// Gives the number of the outcome that was clicked.
    pub fn show(&mut self, ui: &mut Ui, run: &Run, model: &Model) -> Option<usize> {
        let varied = run.outcomes.iter().flat_map(|outcome| &outcome.variant).map(|(path, _)| path);
        let all = IndexSet::<&Reference>::from_iter(varied.chain(run.study.measures()));
        let usual = [all.first().copied()?, run.study.measures().first()?];
        let mut axes =
            [0, 1].map(|at| self.0[at].as_ref().and_then(|path| all.get(path).copied()).unwrap_or(usual[at]));
        let before = axes;
        ui.horizontal(|ui| {
            for (at, word) in [(1, "Plot"), (0, "against")] {
                ui.label(word);
                ComboBox::from_id_salt(word).selected_text(heading(run, axes[at])).show_ui(ui, |ui| {
                    all.iter().for_each(|&path| _ = ui.selectable_value(&mut axes[at], path, path.as_str()));
                });
            }
        });
        if axes != before {
            self.0 = axes.map(|path| Some(path.clone()));
        }
        let place = |outcome: &Outcome| Some([value(run, outcome, axes[0])?, value(run, outcome, axes[1])?]);
        let places = Vec::from_iter(run.outcomes.iter().enumerate().filter_map(|(at, it)| Some((at, place(it)?))));
        let is_sound = |at: usize| run.outcomes[at].is_feasible() && run.outcomes[at].failing.is_empty();
        let is_applied = |at: usize| {
            let has = |(path, value): &(Reference, f64)| {
                model
                    .find_parameter(path.as_str())
                    .is_ok_and(|id| (model.parameter(id).value - value).abs() <= 1e-10 * value.abs())
            };
            run.outcomes[at].variant.iter().all(has)
        };
        let points = |has: &dyn Fn(usize) -> bool| {
            Points::new("", Vec::from_iter(places.iter().filter(|it| has(it.0)).map(|it| it.1))).allow_hover(false)
        };
        let best = run.best();
        let series = [
            points(&|at| !is_sound(at)).color(theme::red()).shape(MarkerShape::Cross).radius(3.5),
            points(&is_sound).color(theme::blue()).radius(3.0),
            points(&|at| Some(at) == best).color(theme::green()).shape(MarkerShape::Diamond).radius(7.0),
            points(&is_applied).color(theme::orange()).filled(false).radius(9.0),
        ];
        let plot = Plot::new(("study", axes[0].as_str(), axes[1].as_str()))
            .show_x(false)
            .show_y(false)
            .show_crosshair(false)
            .y_axis_min_width(36.0);
        let shown = plot
            .set_margin_fraction(Vec2::splat(0.08))
            .show(ui, |plot| series.into_iter().for_each(|it| plot.points(it)));
        let spots =
            Vec::from_iter(places.iter().map(|&(at, place)| (at, shown.transform.position_from_point(&place.into()))));
        for &(at, spot) in &spots {
            name_control(ui, "variant", &(at + 1).to_string(), Rect::from_center_size(spot, Vec2::splat(REACH)));
        }
        let pointer = shown.response.hover_pos()?;
        let near = spots.into_iter().map(|(at, spot)| (at, spot.distance(pointer))).filter(|it| it.1 <= REACH);
        let (at, _) = near.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let response = shown.response.on_hover_ui_at_pointer(|ui| {
            let outcome = &run.outcomes[at];
            let lines = all.iter().filter_map(|&path| {
                Some(format!("{path} = {}", readable(value(run, outcome, path)?, unit(run, path))))
            });
            ui.label(Vec::from_iter(lines).join("\n"));
            Some(outcome.note())
                .filter(|note| !note.is_empty())
                .into_iter()
                .for_each(|note| _ = ui.colored_label(theme::red(), note));
            ui.weak("Click to apply it");
        });
        response.clicked().then_some(at)
    }
}

fn value(run: &Run, outcome: &Outcome, path: &Reference) -> Option<f64> {
    let measures = outcome.measures.as_ref().ok()?;
    let given = outcome.variant.iter().find(|it| it.0 == *path).map(|it| it.1);
    given.or_else(|| measures[run.study.measures().iter().position(|it| it == path)?])
}

fn unit<'a>(run: &'a Run, path: &Reference) -> &'a str {
    run.study.model().find_parameter(path.as_str()).map_or("", |id| run.study.model().parameter(id).unit)
}

fn heading(run: &Run, path: &Reference) -> String {
    Some(unit(run, path)).filter(|unit| !unit.is_empty()).map_or(path.to_string(), |unit| format!("{path} ({unit})"))
}
