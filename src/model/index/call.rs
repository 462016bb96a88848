//! Instances of templates, and what they are given.

use std::sync::Arc;

use indexmap::IndexMap;

use super::fill::Layers;
use super::{FeatureId, Index, ParamId, Presence, Role, Stencil};
use crate::expr::Phrase;
use crate::model::error::{Fault, quoted};
use crate::model::scene::{Argument, Condition, Expression, INDEX, Name, Scene, Section};
use crate::model::words::listed;

/// How many instances a model may have at one time.
pub const MOST_INSTANCES: usize = 250_000;
/// How deep instances may lie in the tree.
const DEEPEST: usize = 200;

#[derive(Clone, Debug)]
pub struct Instance {
    pub stencil: Arc<Stencil>,
    /// Its number, if it is in a row.
    pub number: Option<usize>,
    /// The arguments that are other names for something, in the template's order.
    pub aliases: Vec<(Name, Given)>,
    /// Those that are parameters with another value than the template's, and whether that is a formula.
    pub values: Vec<(Name, Given, bool)>,
    pub when: Option<Condition>,
}

/// A text, and the feature that it is read from.
#[derive(Clone, Debug)]
pub struct Given {
    pub scope: FeatureId,
    pub text: Expression,
}

/// The number in a name like `[3]`.
pub(super) fn number_in(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('[')?.strip_suffix(']')?;
    digits.parse().ok().filter(|number: &usize| number.to_string() == digits)
}

impl Index {
    pub fn alias(&self, feature: FeatureId, name: &str) -> Option<&Given> {
        let aliases = &self.features[feature.0].instance()?.aliases;
        aliases.iter().find(|alias| alias.0.as_str() == name).map(|alias| &alias.1)
    }

    /// The text that a template's parameter is given, and whether that is a formula.
    pub fn given(&self, id: ParamId) -> Option<(&Given, bool)> {
        let values = &self.features[self.entry(id).owner.0].instance().filter(|_| !self.is_written(id))?.values;
        values.iter().find(|value| value.0.as_str() == self.name(id)).map(|value| (&value.1, value.2))
    }

    pub fn count_text<'a>(&'a self, scene: &'a Scene, row: FeatureId) -> Option<&'a Expression> {
        self.layers(scene, row).find_map(|layer| layer.count.as_ref())
    }

    /// Makes a new feature a row or an instance, if it names a template.
    pub(super) fn read_call(&mut self, scene: &Scene, id: FeatureId) -> Result<(), Fault> {
        let (node, fault) =
            (&self.features[id.0], |index: &Self, cause: &str| index.call_fault(id, Section::Template, None, cause));
        let prefixes = [""].into_iter().chain(node.patterns.iter().map(|pattern| &*pattern.home.prefix));
        let mut named = self
            .layers(scene, id)
            .zip(prefixes)
            .filter_map(|(it, prefix)| Some(format!("{prefix}{}", it.template.as_ref()?)));
        let (has_count, has_condition) =
            (self.count_text(scene, id).is_some(), self.layers(scene, id).any(|it| it.when.is_some()));
        let path = named.next();
        drop(named);
        let path = match path {
            None if has_count || has_condition || self.layers(scene, id).any(|it| !it.with.is_empty()) => {
                return Err(fault(self, "with, count and when need a template"));
            }
            None => return Ok(()),
            Some(_) if id == FeatureId::ROOT => {
                return Err(fault(self, "it cannot be an instance; put that among its features"));
            }
            Some(path) if node.depth > DEEPEST => {
                let cause = format!(
                    "the recursion of {path} has no end: it is over {DEEPEST} deep. Give it a when that ends it"
                );
                return Err(fault(self, &cause));
            }
            Some(path) => path,
        };
        let stencil = self.stencil(scene, path).map_err(|cause| fault(self, &cause))?;
        self.check_arguments(scene, id, &stencil)?;
        let (host, is_row) = (self.features[id.0].host, has_count || !stencil.next.is_empty());
        if is_row && !has_count && !has_condition {
            return Err(fault(self, "its recursion has no end; give it a count, a when, or both"));
        }
        self.features[host.0].sites.extend((is_row || has_condition).then_some(id));
        if is_row {
            self.features[id.0].role = Role::Row(stencil);
            return Ok(());
        }
        self.add_arguments(scene, id, stencil, None)
    }

    fn check_arguments(&self, scene: &Scene, id: FeatureId, stencil: &Stencil) -> Result<(), Fault> {
        let mut given = self.layers(scene, id).flat_map(|layer| layer.with.keys());
        let Some(name) = given.find(|&name| !stencil.args.contains_key(name)) else { return Ok(()) };
        let known = Some(listed(stencil.args.keys())).filter(|known| !known.is_empty()).unwrap_or("none".into());
        let cause = format!("{} has no argument {}; it has {known}", stencil.body.home.name, quoted(name.as_str()));
        Err(self.call_fault(id, Section::With, Some(name.as_str()), cause))
    }

    /// Adds a pending instance to the end of a row.
    pub fn add_member(&mut self, scene: &Scene, row: FeatureId) -> Result<FeatureId, Fault> {
        let (number, stencil) = (self.features[row.0].members.len(), self.features[row.0].stencil().cloned());
        let (name, stencil) = (Name::from(format!("[{number}]")), stencil.expect("a row has a template"));
        let (entry, patterns) = self.child(scene, row, name.as_str());
        let id = self.add_node(entry, patterns);
        if self.layers(scene, row).any(|layer| layer.hidden.contains(&name)) {
            self.hidden.insert(id.into());
        }
        if self.layers(scene, row).any(|layer| layer.suppressed.contains(&name)) {
            self.suppressed.insert(id.into());
        }
        self.features[row.0].names.insert(name, id.into());
        self.features[row.0].members.push(id);
        self.check_arguments(scene, id, &stencil)?;
        self.add_arguments(scene, id, stencil, Some(number))?;
        self.void_member(id, true);
        Ok(id)
    }

    /// Takes a pending instance off the end of a row.
    pub fn drop_member(&mut self, row: FeatureId) {
        let node = &mut self.features[row.0];
        node.members.pop();
        node.names.remove(format!("[{}]", node.members.len()).as_str());
        self.instances -= 1;
    }

    fn add_arguments(
        &mut self,
        scene: &Scene,
        id: FeatureId,
        stencil: Arc<Stencil>,
        number: Option<usize>,
    ) -> Result<(), Fault> {
        self.instances += 1;
        if self.instances > MOST_INSTANCES {
            return Err(self.call_fault(
                id,
                Section::Template,
                None,
                format!("a model can have {MOST_INSTANCES} instances at most"),
            ));
        }
        let caller = if number.is_some() { self.entry(id).owner } else { id };
        let mut when = self.layers(scene, caller).find_map(|layer| layer.when.clone());
        let numbered =
            |name: &str| number.filter(|_| name == INDEX).map_or_else(|| name.to_owned(), |it| it.to_string());
        when.iter_mut().for_each(|when| when.mentions().rewrite(numbered));
        let mut instance = Instance { stencil: stencil.clone(), number, aliases: Vec::new(), values: Vec::new(), when };
        let mut texts = self.texts_given(scene, id, &instance);
        for (name, kind) in
            stencil.args.iter().filter(|(name, _)| !self.layers(scene, id).any(|it| it.has(name.as_str())))
        {
            let Some(Given { scope, text }) = texts.swap_remove(name) else {
                if stencil.body.own.has(name.as_str()) || stencil.body.inner.contains_key(name) {
                    continue;
                }
                let cause = format!("{} needs the argument {name}, which is {}", stencil.body.home.name, kind.noun());
                return Err(self.call_fault(id, Section::With, None, cause));
            };
            let (path, phrase) = (text.as_str().trim(), Phrase::new(text.as_str()));
            if *kind != Argument::Value || phrase.names() == [path] && numbered(path) == path {
                instance.aliases.push((name.clone(), self.shortcut(scope, path)));
            } else {
                let given = Given { scope, text: phrase.renamed(numbered).into() };
                instance.values.push((name.clone(), given, !phrase.names().is_empty()));
            }
        }
        let (written, node) = (self.feature(scene, id), &mut self.features[id.0]);
        if number.is_some() || instance.when.is_some() {
            (node.host, node.presence) = (id, Presence::Pending);
        }
        node.patterns.push(stencil.body.clone());
        node.role = Role::Instance(Box::new(instance));
        let patterns = node.patterns.clone();
        let mut places = Layers { written, patterns: &patterns }.places(|layer| &layer.params);
        places.retain(|&name, _| stencil.args.contains_key(name) || !stencil.body.own.params.contains_key(name));
        self.features[id.0].args = self.add_items(id, places, |it| &mut it.params, |at| ParamId(at).into())?;
        Ok(())
    }

    /// A row gives its own items by their names, then comes its `with`, the instance before, and the instance's own.
    fn texts_given(&self, scene: &Scene, id: FeatureId, instance: &Instance) -> IndexMap<Name, Given> {
        let (mut texts, outer) = (IndexMap::new(), self.entry(id).owner);
        let mut give =
            |scope, name: &Name, text: &Expression| _ = texts.insert(name.clone(), Given { scope, text: text.clone() });
        if let Some(number) = instance.number {
            let shared = instance.stencil.args.keys().filter(|&name| self.features[outer.0].names.contains_key(name));
            shared.for_each(|name| give(outer, name, &name.as_str().into()));
            self.layers(scene, outer)
                .rev()
                .flat_map(|layer| &layer.with)
                .for_each(|(name, text)| give(outer, name, text));
            let before = number.checked_sub(1).map(|at| self.features[outer.0].members[at]);
            before
                .into_iter()
                .for_each(|scope| instance.stencil.next.iter().for_each(|(name, text)| give(scope, name, text)));
        }
        self.layers(scene, id).rev().flat_map(|layer| &layer.with).for_each(|(name, text)| give(outer, name, text));
        texts
    }

    /// What is only handed on goes straight back to where it came from.
    fn shortcut(&self, scope: FeatureId, path: &str) -> Given {
        let knows =
            |&outer: &FeatureId| self.features[outer.0].names.contains_key(path) || self.alias(outer, path).is_some();
        let alias = self.outwards(scope).find(knows).and_then(|outer| self.alias(outer, path));
        alias.cloned().unwrap_or(Given { scope, text: path.into() })
    }
}
