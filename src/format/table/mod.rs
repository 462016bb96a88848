//! Tables as CSV: the parts list, the cycle of a mechanism, and what goes into a study and comes out of it.

pub(super) mod cells;
mod cycle;
mod variants;

use std::fmt::{self, Display};
use std::path::Path;

pub use self::variants::read_variants;
use super::Error;
use super::atomic::write_atomically;
use crate::model::scene::Reference;
use crate::model::{Model, Outcome, Study, tidy};

/// The columns of a study that are no parameters: its first, and its last two.
const REMARKS: [&str; 3] = ["variant", "status", "note"];

/// Rows under a header. It displays as CSV, with commas and decimal points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table(Vec<Vec<String>>);

impl Table {
    /// A model's [parts](Model::parts).
    pub fn of_parts(model: &Model) -> Self {
        let unit = model.unit();
        let (lengths, others) =
            (["length", "width", "thickness"].map(|name| heading(name, unit)), [("area", 2), ("volume", 3)]);
        let header = (["part", "count"].map(String::from).into_iter().chain(lengths))
            .chain(others.map(|(name, power)| heading(name, &format!("{unit}^{power}"))))
            .chain([heading("mass", "kg"), "paths".into()]);
        let rows = model.parts().into_iter().map(|lot| {
            let paths = Vec::from_iter(lot.solids.iter().map(|&id| model.path(id))).join(" ");
            let numbers = [lot.solids.len() as f64].into_iter().chain(lot.size).chain([lot.area, lot.volume]).map(Some);
            let numbers = numbers.chain([lot.mass]).map(|value| number(value, 1e-7));
            [text(&lot.name)].into_iter().chain(numbers).chain([text(&paths)]).collect()
        });
        Self([header.collect()].into_iter().chain(rows).collect())
    }

    /// A row for each outcome. Those beyond the `labels` are numbered.
    pub fn of_study(study: &Study, outcomes: &[Outcome], labels: &[String]) -> Self {
        let varied =
            indexmap::IndexSet::<&Reference>::from_iter(outcomes.iter().flat_map(|it| &it.variant).map(|it| &it.0));
        let unit = |path: &Reference| {
            study.model().find_parameter(path.as_str()).map_or("", |id| study.model().parameter(id).unit)
        };
        let headings = varied.iter().copied().chain(study.measures()).map(|path| heading(path.as_str(), unit(path)));
        let framed = |[first, status, note]: [String; 3], middle: Vec<String>| {
            [vec![first], middle, vec![status, note]].concat()
        };
        let rows = outcomes.iter().enumerate().map(|(at, outcome)| {
            let values = varied.iter().map(|&path| outcome.variant.iter().find(|it| it.0 == *path).map(|it| it.1));
            let measures = outcome.measures.clone().unwrap_or_else(|_| vec![None; study.measures().len()]);
            let status = match outcome.measures {
                Ok(_) if outcome.is_feasible() => "solved",
                Ok(_) => "beyond limits",
                Err(_) => "no solution",
            };
            let label = labels.get(at).filter(|it| !it.is_empty()).map_or_else(|| (at + 1).to_string(), |it| text(it));
            framed(
                [label, status.into(), text(&outcome.note())],
                values.chain(measures).map(|it| number(it, 1e-13)).collect(),
            )
        });
        Self([framed(REMARKS.map(String::from), headings.collect())].into_iter().chain(rows).collect())
    }

    /// Saves it as CSV in UTF-8.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. The old one is then left as it was.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        write_atomically(path, |writer| write!(writer, "{self}")).map_err(|fault| fault.in_file(path))
    }
}

impl Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut writer = csv::Writer::from_writer(Vec::new());
        self.0.iter().try_for_each(|row| writer.write_record(row)).map_err(|_| fmt::Error)?;
        String::from_utf8_lossy(&writer.into_inner().map_err(|_| fmt::Error)?).fmt(formatter)
    }
}

fn heading(name: &str, unit: &str) -> String {
    text(&if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") })
}

/// To within a share of it.
fn number(value: Option<f64>, noise: f64) -> String {
    value.map_or(String::new(), |value| tidy(value, noise * value.abs()).to_string())
}

/// A spreadsheet would take some texts for formulas.
fn text(text: &str) -> String {
    format!("{}{text}", if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" })
}
