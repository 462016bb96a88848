//! A trace's position, speed or acceleration against the drive.

use bevy_egui::egui::{Color32, RichText, TextWrapMode, Ui, Vec2};
use egui_plot::{GridInput, Line, Plot, Points, uniform_grid_spacer};

use crate::editor::round::round_step;
use crate::editor::theme;
use crate::model::scene::Reference;
use crate::model::{Cycle, Model, Trace, readable};

/// Which trace is shown, and which of its rates of change.
#[derive(Default)]
pub struct Chart {
    pub trace: usize,
    order: usize,
}

struct Curve {
    name: &'static str,
    color: Color32,
    /// One for each sample.
    values: Vec<Option<f64>>,
}

impl Chart {
    pub fn show(&mut self, ui: &mut Ui, model: &Model, cycle: &Cycle, share: f64) {
        let Some(trace) = cycle.traces.get(self.trace) else { return };
        let shown = |path: &Reference| Some(model.parameter(model.find_parameter(path.as_str()).ok()?).displayed(1.0));
        let (pace, drive_unit) = shown(&cycle.drive).unwrap_or((1.0, &cycle.unit));
        let (scale, unit) = if trace.is_point { Some(model.displayed(1.0, 1)) } else { shown(&trace.path) }
            .unwrap_or((1.0, &trace.unit));
        let turns_back =
            cycle.samples.windows(3).any(|it| (it[1].drive - it[0].drive) * (it[2].drive - it[1].drive) <= 0.0);
        let (curves, now) =
            (curves(trace, scale, self.order, turns_back), (share * (cycle.samples.len() - 1) as f64).round() as usize);
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
            for (order, word) in ["Position", "Speed", "Acceleration"].into_iter().enumerate() {
                ui.selectable_value(&mut self.order, order, word);
            }
            for Curve { name, color, values } in &curves {
                let value = values[now].map_or("–".into(), |value| readable(value, ""));
                ui.label(RichText::new(format!("{name} {value}")).small().color(*color));
            }
            let axes = format!(
                "{}, over {} in {drive_unit}",
                trace.unit_of_order(self.order).replacen(&trace.unit, unit, 1),
                cycle.drive
            );
            ui.label(RichText::new(axes.trim_start_matches(", ").trim_end_matches(" in ")).small().weak());
        });
        let plot = Plot::new(("motion", trace.path.as_str(), self.order))
            .y_axis_min_width(40.0)
            .grid_spacing(8.0..=60.0)
            .grid_color(theme::dimmed(theme::muted()));
        // The plot is too low for steps of ten to leave more than one label.
        let plot = plot.y_grid_spacer(uniform_grid_spacer(|GridInput { bounds: (low, high), .. }| {
            [round_step((high - low).abs().max(1e-9) / 3.5); 3]
        }));
        plot.set_margin_fraction(Vec2::new(0.01, 0.08)).allow_scroll(false).show(ui, |plot| {
            for Curve { color, values, .. } in &curves {
                let places = Vec::from_iter(
                    cycle.samples.iter().zip(values).map(|(sample, value)| Some([sample.drive * pace, (*value)?])),
                );
                for run in places.split(Option::is_none) {
                    plot.line(Line::new("", Vec::from_iter(run.iter().flatten().copied())).color(*color).width(1.5));
                }
                plot.points(Points::new("", Vec::from_iter(places[now])).color(*color).radius(4.0).allow_hover(false));
            }
        });
    }
}

/// The coordinates that change, and for a rate of change its size as well.
fn curves(trace: &Trace, scale: f64, order: usize, turns_back: bool) -> Vec<Curve> {
    /// Next to a dead centre a rate grows without end. Beyond so many times the usual, it is left out.
    const PEAK: f64 = 12.0;
    let mut states = Vec::from_iter(trace.states.iter().map(|state| Some(state.of_order(order)? * scale)));
    if order > 0 && turns_back {
        let mut sizes = Vec::from_iter(states.iter().flatten().map(|state| state.norm()));
        sizes.sort_by(f64::total_cmp);
        let most = sizes.get(sizes.len() * 9 / 10).map_or(0.0, |usual| PEAK * usual);
        states.iter_mut().for_each(|state| _ = state.take_if(|it| it.norm() > most));
    }
    let curve = |name, color, value: &dyn Fn(&nalgebra::Vector3<f64>) -> f64| Curve {
        name,
        color,
        values: states.iter().map(|state| state.as_ref().map(value)).collect(),
    };
    if !trace.is_point {
        return vec![curve("", theme::violet(), &|state| state.x)];
    }
    let places = || trace.states.iter().map(|state| state.position);
    let range = |axis: usize| {
        places().map(|it| it[axis]).fold(f64::MIN, f64::max) - places().map(|it| it[axis]).fold(f64::MAX, f64::min)
    };
    let widest = (0..3).map(range).fold(0.0, f64::max);
    let axes = (0..3).filter(|&axis| range(axis) >= 1e-9 * widest);
    let axes = axes.map(|axis| curve(["x", "y", "z"][axis], theme::axes()[axis], &|state| state[axis]));
    axes.chain((order > 0).then(|| curve("in all", theme::ink(), &|state| state.norm()))).collect()
}
