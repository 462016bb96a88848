//! What there is to know about instances of templates.

use super::Model;
use super::index::{FeatureId, Id, ParamId, Role};

/// How a feature uses a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call<'a> {
    /// The template's path in the scene.
    pub template: &'a str,
    /// Whether the feature holds numbered instances, and is none itself.
    pub is_row: bool,
    /// Its number, if it is in a row.
    pub number: Option<usize>,
}

impl Model {
    /// `None` unless a feature is an instance or a row.
    pub fn call(&self, id: FeatureId) -> Option<Call<'_>> {
        let node = &self.index.features[id.0];
        let (is_row, number) = (matches!(node.role, Role::Row(_)), node.instance().and_then(|it| it.number));
        Some(Call { template: &node.stencil()?.body.home.name, is_row, number })
    }

    /// Whether an id still stands for something, now that instances have come and gone.
    pub fn exists(&self, id: impl Into<Id>) -> bool {
        !self.index.void.contains(&id.into())
    }

    /// Whether an item is, or is in, an instance whose condition does not hold. Such an item is solved, because
    /// something names it, but it is no part of the shape.
    pub fn is_absent(&self, id: impl Into<Id>) -> bool {
        self.index.is_absent(id.into())
    }

    /// Whether the scene itself has an item, or of a feature any part.
    pub fn is_written(&self, id: impl Into<Id>) -> bool {
        self.index.is_written(id)
    }

    /// Whether a template has an item by this one's name, or wants one. If it is written too, it overrides that.
    pub fn is_from_template(&self, id: impl Into<Id>) -> bool {
        let id = id.into();
        let (node, name) = (&self.index.features[self.owner(id).0], self.name(id));
        let is_argument = node.stencil().is_some_and(|stencil| stencil.args.contains_key(name))
            && !self.index.layers(&self.scene, self.owner(id)).any(|layer| layer.with.contains_key(name));
        is_argument
            || name.starts_with('[')
            || node.patterns.iter().any(|it| it.own.has(name) || it.inner.contains_key(name))
    }

    /// The outermost feature with a template that an item is, or is in.
    pub fn outermost_call(&self, id: impl Into<Id>) -> Option<FeatureId> {
        self.index
            .outwards(self.index.scope(id.into()))
            .filter(|&outer| self.index.features[outer.0].stencil().is_some())
            .last()
    }

    /// The name under which an instance could have a parameter of its own, in place of one that it shares.
    pub fn override_name(&self, instance: FeatureId, shared: ParamId) -> Option<&str> {
        let aliases = self.index.features[instance.0].instance()?.aliases.iter().map(|(name, _)| name.as_str());
        let is_shared = |name: &&str| self.index.look_up_param(instance, name) == Ok(shared);
        let names_it = |id: Id| self.bindings.named.get(&id).is_some_and(|named| named.contains(&self.item_of(shared)));
        let is_named = self.index.with_contents(instance.into()).any(names_it);
        aliases.chain(is_named.then(|| self.name(shared))).find(is_shared).filter(|_| self.owner(shared) != instance)
    }
}
