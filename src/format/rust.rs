//! A plan as a module of Rust.

use crate::expr::Code;
use crate::model::{Error, Model, ParamId};
use crate::solver::{Listing, Names};

/// The text of a module whose function `solve` builds a model from its parameters, and needs nothing but the standard
/// library. `leader` is sure to be an argument, and may be a measure; without it, the scene's drive is.
///
/// # Errors
///
/// If the plan has a loop, or the model has conditional constraints.
pub fn plan_as_rust(model: &Model, leader: Option<ParamId>) -> Result<String, Error> {
    let Listing { inputs, statements, outputs } = model.listing(leader)?;
    let (mut notes, mut arguments, mut body) = (Vec::new(), Vec::new(), Vec::new());
    for (id, name) in inputs.into_iter().filter_map(|(scalar, name)| Some((model.param_of(scalar)?, name))) {
        let working = Code::name(&name) * Code::number(model.unit_size(id));
        notes.push(format!(
            "/// - `{name}` is {}, and was {}.\n",
            quoted(model.path(id)),
            model.parameter(id).readable()
        ));
        body.extend((working != Code::name(&name)).then(|| format!("let {name} = {working};")));
        arguments.push(format!("{name}: f64"));
    }
    body.extend(statements);
    let (mut names, mut fields) = (Names::of_fields(), Vec::new());
    body.push("Some(Pose {".into());
    for (item, mut numbers) in outputs {
        let (path, count) = (model.name_of(item), numbers.len());
        let (name, kind) = (names.claim(&path), if count == 1 { "f64".into() } else { format!("[f64; {count}]") });
        let (value, unit) = match model.param_of(item) {
            Some(id) => ((numbers.remove(0) / Code::number(model.unit_size(id))).to_string(), model.parameter(id).unit),
            None => (format!("[{}]", Vec::from_iter(numbers.iter().map(Code::to_string)).join(", ")), model.unit()),
        };
        fields.push(format!("/// {}{}{unit}", quoted(&path), if unit.is_empty() { "" } else { ", in " }));
        fields.push(format!("pub {name}: {kind},"));
        body.push(format!("    {name}: {value},"));
    }
    body.push("})".into());
    let (notes, arguments) = (notes.concat(), arguments.join(", "));
    let [fields, body] = [fields, body].map(|lines| indented(lines.iter().map(String::as_str)));
    let geometry = indented(Listing::GEOMETRY.lines());
    Ok(format!(
        "// Written by `maquette plan --emit rust`.

/// A point has its coordinates, in its sketch if it has one. A plane has its normal and its offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {{
{fields}}}

/// Builds the model on the branch that it was on. `None` if that is impossible, or beyond a limit.
///
{notes}#[allow(unused, clippy::all)]
pub fn solve({arguments}) -> Option<Pose> {{
    use self::geometry::*;
{body}}}

mod geometry {{
{geometry}}}
"
    ))
}

fn quoted(path: &str) -> String {
    format!("`{}`", path.escape_debug())
}

fn indented<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") }).collect()
}
