//! Which way a point in space is best dragged, when the pointer can follow only two.

use super::build::{BoundGroup, Recipe};
use super::scene::{Constraint, Mobility};
use super::{Id, Model};
use crate::solver::{Scalar, Thing};

impl Model {
    /// The planes that a point slides along: the faces and fixed planes that it is kept on, the mirror of a skin whose seam it is on, and a
    /// fixed plane of a frame that does not let it leave.
    pub fn planes_guiding(&self, point: Thing) -> Vec<Thing> {
        let seats =
            self.constraints().filter(|&id| matches!(self.index.constraint(&self.scene, id), Constraint::On(..)));
        let is_firm = |plane: Thing| {
            self.net.frame(plane).is_some()
                && (self.net.is_fixed(plane) || matches!(self.id_of(plane), Some(Id::Solid(_))))
        };
        let faces = seats.filter_map(|id| match Vec::from_iter(self.things_named(id))[..] {
            [own, plane] if own == point && is_firm(plane) => Some(plane),
            _ => None,
        });
        let mirrors = self.bindings.solids.iter().filter_map(|solid| {
            let Recipe::Skin(lattice) = &solid.recipe else { return None };
            lattice.mirror.filter(|_| lattice.sections.iter().any(|it| [it.first(), it.last()].contains(&Some(&point))))
        });
        let held = self.group_held(&[point], self.current);
        let groups = self.bindings.groups.iter().filter(|group| Some(group.feature) == held);
        let frames = groups.flat_map(|group| self.planes_holding(group, point));
        Vec::from_iter(indexmap::IndexSet::<Thing>::from_iter(faces.chain(mirrors).chain(frames)))
    }

    fn planes_holding(&self, group: &BoundGroup, point: Thing) -> Vec<Thing> {
        let mode = self.mode_of(&[point.into()]).map(|name| &self.bindings.modes[name]);
        let mobility = mode.and_then(|mode| mode.held).or(self.mobility_in(mode, group.feature));
        let holds = |&&(plane, scale): &&(Thing, Scalar)| match mobility {
            _ if !self.net.is_fixed(plane) => false,
            Some(Mobility::Stretchable) => self.only_follows(scale),
            other => other == Some(Mobility::Rigid),
        };
        group.axes.iter().filter(holds).map(|&(plane, _)| plane).collect()
    }
}
