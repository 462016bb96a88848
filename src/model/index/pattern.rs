//! Templates in the form that their instances share.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Index;
use crate::expr::{Dimension, Unit, is_name};
use crate::model::error::quoted;
use crate::model::scene::{Argument, Expression, Feature, Name, Scene};

#[derive(Debug)]
pub struct Stencil {
    pub args: IndexMap<Name, Argument>,
    pub next: IndexMap<Name, Expression>,
    pub body: Arc<Pattern>,
}

/// A feature of a template.
#[derive(Debug)]
pub struct Pattern {
    /// All of it but the features in it.
    pub own: Feature,
    pub inner: IndexMap<Name, Arc<Pattern>>,
    /// The way to it from the template's body.
    pub trail: Vec<Name>,
    pub home: Arc<Home>,
    /// Those of its paths that may lead into an instance.
    pub long_paths: Vec<String>,
}

/// Which template something is in.
#[derive(Debug)]
pub struct Home {
    /// As the scene would name it.
    pub name: String,
    /// What goes before the name of another template of its file.
    pub prefix: String,
    /// That of its file, if it is not the scene's.
    pub unit: Option<Unit>,
}

impl Pattern {
    fn new(mut own: Feature, trail: Vec<Name>, home: &Arc<Home>) -> Arc<Self> {
        let inner = std::mem::take(&mut own.features).into_iter().map(|(name, feature)| {
            let pattern = Self::new(feature, [&trail[..], std::slice::from_ref(&name)].concat(), home);
            (name, pattern)
        });
        let (inner, long_paths) = (inner.collect(), long_paths(own.clone()));
        Arc::new(Self { own, inner, trail, home: home.clone(), long_paths })
    }
}

/// Those in a feature's own items, with more than one step.
pub fn long_paths(mut feature: Feature) -> Vec<String> {
    (feature.with, feature.count) = Default::default();
    let members = Vec::from_iter(feature.frame.iter().flat_map(|group| group.points.keys()).map(ToString::to_string));
    let paths = feature.all_mentions().names().chain(members.iter().map(String::as_str));
    Vec::from_iter(indexmap::IndexSet::<String>::from_iter(paths.filter(|it| it.contains(['.', '['])).map(Into::into)))
}

impl Index {
    pub(super) fn stencil(&mut self, scene: &Scene, path: String) -> Result<Arc<Stencil>, String> {
        if let Some(known) = self.stencils.get(&path) {
            return Ok(known.clone());
        }
        let (lender, template) = scene.template(&path).ok_or_else(|| unknown(scene, &path))?;
        let unit = Some(template.unit.as_ref().unwrap_or(&lender.unit)).filter(|&unit| *unit != scene.unit);
        let length =
            |unit: &Expression| Unit::parse(unit.as_str()).ok().filter(|it| it.dimension() == Dimension::LENGTH);
        let unit = unit.map(|unit| length(unit).ok_or_else(|| format!("the unit of {path} is not one of length")));
        let (body, name) = (&template.body, quoted(&path));
        for (arg, kind) in &template.args {
            let fits = match kind {
                Argument::Value if !body.params.contains_key(arg) => {
                    return Err(format!("the body of {name} needs a parameter {arg}, to give that value its unit"));
                }
                Argument::Value => true,
                Argument::Solid => body.solids.contains_key(arg),
                Argument::Instance(_) => body.features.contains_key(arg),
                _ => body.geometry.contains_key(arg),
            };
            if !is_name(arg.as_str()) || !fits && body.has(arg.as_str()) {
                return Err(format!("{name} cannot have an argument {} of that kind", quoted(arg.as_str())));
            }
        }
        if let Some(stranger) = template.next.keys().find(|&arg| !template.args.contains_key(arg)) {
            return Err(format!("{name} has {} in next, but not in args", quoted(stranger.as_str())));
        }
        if body.template.is_some() {
            return Err(format!("the body of {name} cannot be an instance itself; put that among its features"));
        }
        let prefix = path[..path.rfind('.').map_or(0, |dot| dot + 1)].to_owned();
        let home = Arc::new(Home { name: path.clone(), prefix, unit: unit.transpose()? });
        let body = Pattern::new(body.clone(), Vec::new(), &home);
        let stencil = Arc::new(Stencil { args: template.args.clone(), next: template.next.clone(), body });
        Ok(self.stencils.entry(path).or_insert(stencil).clone())
    }
}

fn unknown(scene: &Scene, path: &str) -> String {
    let wanted: String = path.chars().take(200).collect();
    let likeness =
        |known: &crate::model::scene::Reference| strsim::normalized_damerau_levenshtein(&wanted, known.as_str());
    let known = scene.template_paths().into_iter().filter(|known| likeness(known) >= 0.4);
    match known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(guess) => format!("unknown template {}; did you mean {}?", quoted(path), quoted(guess.as_str())),
        None => format!("unknown template {}", quoted(path)),
    }
}
