//! Smooth skins through points, and the panels on them.

use indexmap::IndexSet;

use super::{BoundLattice, Builder, Purpose, Recipe};
use crate::model::error::{Fault, quoted};
use crate::model::index::SolidId;
use crate::model::scene::{Expression, Reference};
use crate::solver::{Relation, Thing};

impl Builder<'_> {
    pub(super) fn skin(
        &mut self,
        id: SolidId,
        written: &[Vec<Reference>],
        mirror: Option<&Reference>,
    ) -> Result<Recipe, Fault> {
        let mut point = |path: &Reference| {
            let point = self.thing(id, path)?;
            self.expect(id, path.as_str(), point, &["a point"])
        };
        let sections: Vec<Vec<Thing>> =
            written.iter().map(|section| section.iter().map(&mut point).collect()).collect::<Result<_, Fault>>()?;
        let mirror = mirror.map(|path| self.plane(id, path)).transpose()?;
        let ends = IndexSet::<Thing>::from_iter(
            sections.iter().flat_map(|it| it.first().into_iter().chain(it.last())).copied(),
        );
        for (plane, end) in mirror.into_iter().flat_map(|plane| ends.iter().map(move |&end| (plane, end))) {
            if !(self.net.is_fixed(end) && self.net.is_fixed(plane)) {
                self.relate(Purpose::Item(id.into()), Relation::On(end, plane))?;
            }
        }
        Ok(Recipe::Skin(BoundLattice { sections, mirror }))
    }

    pub(super) fn panel(
        &mut self,
        id: SolidId,
        on: &Reference,
        ends: [&Reference; 2],
        sizes: [Expression; 2],
    ) -> Result<Recipe, Fault> {
        let skin = self.operands(id, [on])?[0];
        let Recipe::Skin(lattice) = self.bindings.solids[skin.0].recipe.clone() else {
            return Err(self.index.fault(id, Some(on.as_str()), format!("{} is not a Skin", quoted(on.as_str()))));
        };
        let [from, to] = ends.map(|path| {
            let point = self.thing(id, path)?;
            let place =
                |(section, points): (usize, &Vec<Thing>)| Some([section, points.iter().position(|&it| it == point)?]);
            let cause = || format!("{} is no point of {on}", quoted(path.as_str()));
            lattice
                .sections
                .iter()
                .enumerate()
                .find_map(place)
                .ok_or_else(|| self.index.fault(id, Some(path.as_str()), cause()))
        });
        Ok(Recipe::Panel { corners: [from?, to?], sizes: self.lengths(id.into(), &sizes)?, lattice })
    }
}
