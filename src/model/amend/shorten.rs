//! Turns paths from the root into the shortest that name the same from where they are written.

use super::Amendment;
use crate::model::index::{FeatureId, Id, Index};
use crate::model::lookup::Target;
use crate::model::scene::{Entry, Reference, Scene};

impl Amendment {
    /// Shortens the paths in the items that it has put into a scene.
    pub(super) fn shorten(&self, scene: &mut Scene, index: &Index) {
        for (path, entry) in self.entries() {
            let Ok(Target::Item(id)) = index.look_up(FeatureId::ROOT, path.as_str()) else { continue };
            match (id, entry) {
                (Id::Feature(feature), Entry::Feature(_)) => {
                    let inner = index.inwards(feature).flat_map(|inner| index.contents(inner));
                    inner.chain([id]).for_each(|id| shorten_in(scene, index, id));
                }
                _ => shorten_in(scene, index, id),
            }
        }
    }
}

fn shorten_in(scene: &mut Scene, index: &Index, id: Id) {
    for path in index.mentions(scene, id).paths {
        *path = index.shortest(index.scope(id), path);
    }
}

impl Index {
    fn shortest(&self, from: FeatureId, path: &Reference) -> Reference {
        let (sign, whole) = path.as_str().split_at(usize::from(path.as_str().starts_with('-')));
        let Ok(meant) = self.look_up(from, whole) else { return path.clone() };
        let tails = whole.rmatch_indices('.').map(|(dot, _)| &whole[dot + 1..]).filter(|_| whole.starts_with('.'));
        let shortest = tails.into_iter().find(|tail| self.resolve(from, tail) == Some(meant));
        shortest.map_or_else(|| path.clone(), |tail| format!("{sign}{tail}").into())
    }
}
