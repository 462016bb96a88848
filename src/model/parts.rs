//! The list of what a model is built from.

use super::Model;
use super::index::{FeatureId, SolidId};
use super::number::tidy;

/// Solids of one name and size. Its numbers are those of one of them, in the scene's unit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lot {
    /// What each is called in its feature.
    pub name: String,
    /// All of them, in written order.
    pub solids: Vec<SolidId>,
    /// Length, width and thickness; see [`Body::blank`](crate::solid::Body::blank).
    pub size: [f64; 3],
    /// That of the largest face.
    pub area: f64,
    /// The space that one takes up.
    pub volume: f64,
    /// In kilograms, if there is a density.
    pub mass: Option<f64>,
}

impl Lot {
    fn numbers(&self) -> [f64; 6] {
        [self.size[0], self.size[1], self.size[2], self.area, self.volume, self.mass.unwrap_or(0.0)]
    }
}

impl Model {
    /// The solids that are neither used up, broken nor empty, by name and then from the longest down.
    pub fn parts(&self) -> Vec<Lot> {
        let lot = |id: SolidId| {
            let body = self.solid(id).body.ok()?;
            let (size, area) = (body.blank(), body.face_areas().into_iter().reduce(f64::max)?);
            Some(Lot {
                name: self.name(id).into(),
                solids: vec![id],
                size,
                area,
                volume: body.volume(),
                mass: self.mass(id),
            })
        };
        // Six digits tell parts apart.
        let key = |lot: &Lot| (lot.name.clone(), lot.numbers().map(|it| format!("{:.5e}", tidy(it, 1e-9 * it))));
        let mut lots = indexmap::IndexMap::<_, Lot>::new();
        for lot in self.solids_of(FeatureId::ROOT.into()).into_iter().filter_map(lot) {
            lots.entry(key(&lot)).and_modify(|known| known.solids.extend(&lot.solids)).or_insert(lot);
        }
        lots.sort_by(|_, a, _, b| a.name.cmp(&b.name).then(b.size[0].total_cmp(&a.size[0])));
        lots.into_values().collect()
    }
}
