//! What a study is to vary, measure and keep to.

use std::path::PathBuf;

use bevy_egui::egui::{Button, ComboBox, Grid, Ui};
use egui_phosphor::regular as icon;

use crate::editor::panels::entry_field;
use crate::editor::report::name_control;
use crate::model::scene::{Expression, Reference};
use crate::model::{Error, FeatureId, Model, ParamId, Range, Study, readable, tidy};

#[derive(Default)]
pub struct Form {
    varied: Vec<Varied>,
    /// It takes the place of the ranges.
    pub table: Option<PathBuf>,
    /// The first is the one that a search goes by.
    measures: Vec<Reference>,
    limits: Vec<String>,
}

struct Varied {
    path: Reference,
    /// From, to, and the count, as they are typed.
    texts: [String; 3],
}

impl Varied {
    /// Around its present value.
    fn new(model: &Model, id: ParamId) -> Self {
        let param = model.parameter(id);
        let reach = if param.value == 0.0 { 1.0 } else { param.value.abs() / 2.0 };
        let ends = [
            (param.value - reach).max(param.min.unwrap_or(f64::MIN)),
            (param.value + reach).min(param.max.unwrap_or(f64::MAX)),
        ];
        let [from, to] = ends.map(|end| readable(tidy(end, 1e-9 * reach), param.unit));
        Self { path: model.path(id).into(), texts: [from, to, String::new()] }
    }
}

impl Form {
    pub fn study(&self, model: &Model) -> Result<Study, Error> {
        let limits = Vec::from_iter(self.limits.iter().map(|text| Expression::from(text.as_str())));
        Study::new(model, &self.measures, &limits)
    }

    pub fn ranges(&self, model: &Model) -> Result<Vec<Range>, Error> {
        let range = |Varied { path, texts: [from, to, count] }: &Varied| {
            Range::parse(model, &format!("{path}={from}..{to}{}{count}", if count.is_empty() { "" } else { ":" }))
        };
        self.varied.iter().map(range).collect()
    }

    pub fn has_ranges(&self) -> bool {
        self.table.is_none() && !self.varied.is_empty()
    }

    pub fn has_measures(&self) -> bool {
        !self.measures.is_empty()
    }

    /// Says whether a table is wanted.
    pub fn show(&mut self, ui: &mut Ui, model: &Model) -> bool {
        let wants_table = match self.table.clone() {
            Some(file) => {
                let name = file.file_name().unwrap_or_default().display();
                self.table.take_if(|_| ui.button(format!("The rows of {name} {}", icon::X)).clicked());
                false
            }
            None => self.show_ranges(ui, model),
        };
        ui.horizontal_wrapped(|ui| {
            let is_new = |id: ParamId| {
                model.parameter(id).is_measure && self.measures.iter().all(|it| it.as_str() != model.path(id))
            };
            let more = choose(ui, model, "Measure", is_new);
            self.measures.retain(|path| !ui.small_button(format!("{path} {}", icon::X)).clicked());
            self.measures.extend(more.map(|id| model.path(id).into()));
        });
        let mut number = 0;
        self.limits.push(String::new());
        self.limits.retain_mut(|limit| {
            number += 1;
            ui.horizontal(|ui| {
                ui.label("Limit").on_hover_text("A statement that must hold as well, such as margin >= 0");
                entry_field(ui, &format!("limit {number}"), limit, 240.0).into_iter().for_each(|text| *limit = text);
            });
            !limit.is_empty()
        });
        wants_table
    }

    fn show_ranges(&mut self, ui: &mut Ui, model: &Model) -> bool {
        if !self.varied.is_empty() {
            Grid::new("ranges").spacing([4.0, 3.0]).min_col_width(0.0).show(ui, |ui| {
                ["", "From", "To"].into_iter().for_each(|heading| _ = ui.weak(heading));
                ui.weak("Count").on_hover_text("Left empty, a study takes 11 values, and a search any");
                ui.end_row();
                self.varied.retain_mut(|Varied { path, texts }| {
                    ui.label(path.as_str());
                    for ((text, name), width) in texts.iter_mut().zip(["from", "to", "count"]).zip([72.0, 72.0, 38.0]) {
                        entry_field(ui, &format!("{path} {name}"), text, width)
                            .into_iter()
                            .for_each(|typed| *text = typed);
                    }
                    let stays = !ui.small_button(icon::X).clicked();
                    ui.end_row();
                    stays
                });
            });
        }
        let row = ui.horizontal(|ui| {
            let is_new = |id: ParamId| {
                !model.parameter(id).is_measure && self.varied.iter().all(|it| it.path.as_str() != model.path(id))
            };
            let more = choose(ui, model, "Vary", is_new);
            self.varied.extend(more.map(|id| Varied::new(model, id)));
            ui.add(Button::new(format!("{} Rows of a CSV file…", icon::FOLDER_OPEN))).clicked()
        });
        row.inner
    }
}

/// Offers the root's parameters, and then the others that are in no row.
fn choose(ui: &mut Ui, model: &Model, title: &str, suits: impl Fn(ParamId) -> bool) -> Option<ParamId> {
    let menu = ComboBox::from_id_salt(title).selected_text(title).width(96.0).height(420.0).show_ui(ui, |ui| {
        let mut offers = Vec::from_iter(model.parameters().filter(|&id| !model.path(id).contains('[') && suits(id)));
        offers.sort_by_key(|&id| (model.owner(id) != FeatureId::ROOT, model.path(id)));
        offers.into_iter().filter(|&id| ui.selectable_label(false, model.path(id)).clicked()).collect::<Vec<_>>().pop()
    });
    name_control(ui, "choice", title, menu.response.rect);
    menu.inner.flatten()
}
