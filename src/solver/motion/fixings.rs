//! What is fixed or freed for the length of one edit.

use crate::solver::net::{Item, Net, Thing};
use crate::solver::object::Role;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fixings {
    /// Items, and whether each is fixed. The last word on an item counts.
    pub items: Vec<(Item, bool)>,
    /// Planes that may shift, but not turn.
    pub unturned: Vec<Thing>,
}

impl Fixings {
    /// Whether each object of a net is fixed.
    pub(in crate::solver) fn flags(&self, net: &Net) -> Vec<bool> {
        let mut flags: Vec<bool> = net.objects.iter().map(|object| object.fixed).collect();
        let normals = self.unturned.iter().flat_map(|&plane| net.objects_of(plane.into()));
        let normals = normals.filter(|&id| net.objects[id].kind.is_direction()).map(|id| (id, true));
        let parts = |&(item, is_fixed): &(Item, bool)| net.objects_of(item).into_iter().map(move |id| (id, is_fixed));
        for (id, is_fixed) in self.items.iter().flat_map(parts).chain(normals) {
            if !matches!(net.objects[id].role, Role::Constant | Role::Helper) {
                flags[id] = is_fixed;
            }
        }
        flags
    }

    /// A copy of a net in which they are for good.
    pub fn applied_to(&self, net: &Net) -> Net {
        let mut copy = net.clone();
        copy.objects.iter_mut().zip(self.flags(net)).for_each(|(object, is_fixed)| object.fixed = is_fixed);
        copy
    }

    /// Whether none of an item's values can change.
    pub fn hold(&self, net: &Net, item: Item) -> bool {
        let flags = self.flags(net);
        net.objects_of(item).iter().all(|&id| flags[id])
    }
}
