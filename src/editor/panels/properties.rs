//! The material, size and mass of the selected solid, and the clearance between two.

use bevy_egui::egui::{self, Align, Button, Color32, Label, RichText, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;

use super::focus_field;
use super::widgets::{caption, icon_button, split_row};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::value::in_words;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::model::scene::{Axis, Color, Material, Parameter, Reading};
use crate::model::{Amendment, Model, SolidId, readable, readable_place};
use crate::solver::Quantity;

/// What the panel remembers between frames.
#[derive(Default)]
pub struct Properties {
    /// The field that is being typed in, and its text.
    draft: Option<(&'static str, String)>,
    /// The last clearance, which is costly.
    clearance: Option<(Pair, Option<f64>)>,
}

/// Two solids with their versions.
type Pair = [(SolidId, u64); 2];

type Change = Option<Result<Amendment, String>>;

impl Properties {
    pub fn show(&mut self, ui: &mut Ui, model: &Model, solids: &[SolidId]) -> Change {
        let &id = solids.last()?;
        ui.add_space(12.0);
        if let &[a, b] = solids {
            return self.show_clearance(ui, model, [a, b]);
        }
        caption(ui, &format!("Solid {}", model.path(id)));
        let painted = self.show_material(ui, model.solid(id).material).map(|material| {
            let mut amendment = Amendment::new(format!("Paint {}", model.path(id)));
            amendment.paint(&model.reference(id), material?);
            Ok(amendment)
        });
        show_size(ui, model, id).or(painted)
    }

    fn show_clearance(&mut self, ui: &mut Ui, model: &Model, pair: [SolidId; 2]) -> Change {
        let (key, [a, b]) = (pair.map(|id| (id, model.solid(id).version)), pair);
        self.clearance.take_if(|(known, _)| *known != key);
        let (_, clearance) = *self.clearance.get_or_insert_with(|| (key, model.clearance(a, b)));
        caption(ui, "Two solids");
        let reading = Reading::Clearance(model.reference(a), model.reference(b));
        let is_wanted = fact(ui, "Clearance", in_words(model, clearance?, Quantity::Length));
        is_wanted.then(|| Ok(measures(model, b, model.displayed(1.0, 1).1, vec![("clearance", reading)])))
    }

    fn show_material(&mut self, ui: &mut Ui, material: Material) -> Option<Result<Material, String>> {
        let swatches = ui.horizontal(|ui| {
            let mut chosen = None;
            for swatch @ [red, green, blue] in theme::SWATCHES {
                let button =
                    ui.add(Button::new("").fill(Color32::from_rgb(red, green, blue)).min_size(vec2(22.0, 18.0)));
                name_control(ui, "swatch", &String::from(Color(swatch)), button.rect);
                chosen = chosen.or(button.clicked().then_some(Ok(Material { color: Some(Color(swatch)), ..material })));
            }
            chosen
        });
        let number = |text: &str, unit: &str| -> Result<Option<f64>, String> {
            let text = text.trim().trim_end_matches(unit).trim().replace(',', ".");
            let value = || {
                text.parse()
                    .ok()
                    .filter(|value: &f64| value.is_finite())
                    .ok_or(format!("\"{text}\" is not a number in {unit}"))
            };
            (!text.is_empty()).then(value).transpose()
        };
        let color = self.field(ui, "Colour", material.color.map(String::from)).map(|text| {
            let color =
                Some(text.trim().to_owned()).filter(|text| !text.is_empty()).map(Color::try_from).transpose()?;
            Ok(Material { color, ..material })
        });
        let opacity = self.field(ui, "Opacity", Some(readable(100.0 * material.opacity.unwrap_or(1.0), "%")));
        let opacity = opacity.map(|text| {
            Ok(Material { opacity: number(&text, "%")?.map(|it| (it / 100.0).clamp(0.0, 1.0)), ..material })
        });
        let density = self.field(ui, "Density", material.density.map(|density| readable(density, "kg/m^3")));
        let density = density.map(|text| Ok(Material { density: number(&text, "kg/m^3")?, ..material }));
        swatches.inner.or(color).or(opacity).or(density)
    }

    /// Gives the text when it is entered.
    fn field(&mut self, ui: &mut Ui, name: &'static str, shown: Option<String>) -> Option<String> {
        let (id, shown) = (egui::Id::new(("material", name)), shown.unwrap_or_default());
        let mut text = self.draft.take_if(|(field, _)| *field == name).map_or(shown.clone(), |(_, text)| text);
        let hint = if name == "Density" { "kg/m^3" } else { "#rrggbb" };
        let edit =
            TextEdit::singleline(&mut text).id(id).hint_text(hint).desired_width(120.0).horizontal_align(Align::Max);
        let field = split_row(ui, |ui| ui.add(edit.background_color(theme::canvas())), |ui| _ = ui.weak(name));
        name_control(ui, "material", name, field.rect);
        if field.gained_focus() {
            focus_field(ui, id, 0);
        }
        if field.has_focus() {
            self.draft = Some((name, text.clone()));
        }
        (field.lost_focus() && text != shown && !ui.input(|input| input.key_pressed(egui::Key::Escape))).then_some(text)
    }
}

fn show_size(ui: &mut Ui, model: &Model, id: SolidId) -> Change {
    let body = match model.solid(id).body {
        Ok(body) => body,
        Err(fault) => {
            ui.add(Label::new(RichText::new(format!("It cannot be built: {fault}")).color(theme::red())).wrap());
            return None;
        }
    };
    let (unit, solid) = (model.displayed(1.0, 1).1, || model.reference(id));
    let center =
        body.centroid().map(|at| readable_place(at.coords.map(|it| model.displayed(it, 1).0).as_slice()).join(", "));
    let axes = [("center_x", Axis::X), ("center_y", Axis::Y), ("center_z", Axis::Z)];
    // Nobody counts so many digits.
    let is_in_metres = unit == "mm" && model.displayed(body.area(), 2).0 >= 1e6;
    let size = |title, amount, power, reading| {
        let (amount, unit) = match model.displayed(amount, power).0 {
            amount if is_in_metres => (amount / 1e3_f64.powi(power), "m"),
            amount => (amount, unit),
        };
        (title, Some(readable(amount, "")), format!("{unit}^{power}"), vec![reading])
    };
    let rows = [
        size("Volume", body.volume(), 3, ("volume", Reading::Volume(solid()))),
        size("Area", body.area(), 2, ("area", Reading::Area(solid()))),
        ("Centre", center, unit.into(), axes.map(|(name, axis)| (name, Reading::Center(solid(), axis))).into()),
        ("Mass", model.mass(id).map(|mass| readable(mass, "")), "kg".into(), vec![("mass", Reading::Mass(solid()))]),
    ];
    let clicked = rows.into_iter().filter_map(|(name, value, unit, readings)| {
        fact(ui, name, format!("{} {unit}", value?)).then(|| Ok(measures(model, id, &unit, readings)))
    });
    clicked.last()
}

/// Says whether the user wants it as a measure.
fn fact(ui: &mut Ui, name: &str, value: String) -> bool {
    let right = |ui: &mut Ui| {
        let button = icon_button(ui, RichText::new(icon::RULER).weak(), false).on_hover_text("Keep this as a measure");
        name_control(ui, "measure", name, button.rect);
        ui.label(value);
        button.clicked()
    };
    split_row(ui, right, |ui| _ = ui.weak(name))
}

/// Adds measures beside a solid.
fn measures(model: &Model, solid: SolidId, unit: &str, readings: Vec<(&str, Reading)>) -> Amendment {
    let mut scribe = Scribe::new(model, model.owner(solid), "Add a measure");
    for (name, reading) in readings {
        let path = scribe.claim(name).unwrap_or_else(|| scribe.fresh(name));
        scribe.amendment.put(&path, Parameter { reads: Some(reading), ..Parameter::new(format!("0 {unit}")) });
    }
    scribe.amendment.make_current(&model.reference(model.owner(solid)));
    scribe.amendment
}
