//! Turns paths from the root into the shortest that name the same from where they are written.

use super::{Amendment, Step};
use crate::model::index::{FeatureId, Id, Index};
use crate::model::scene::{Reference, Scene, redirect, split_sign};

impl Amendment {
    /// Shortens the paths in the items that it has put into a scene.
    pub(super) fn shorten(&self, scene: &mut Scene, index: &Index) {
        for (path, step) in &self.steps {
            match (index.item(path), step) {
                (Some(id), Step::Put(_)) => index
                    .with_contents(id)
                    .filter(|&id| index.is_written(id))
                    .for_each(|id| shorten_in(scene, index, id)),
                (Some(id), Step::Frame(_) | Step::Call(..)) => shorten_in(scene, index, id),
                _ => {}
            }
        }
        if self.motion.is_some() {
            scene.motion.redirect(|path| Some(index.shortest(FeatureId::ROOT, path)));
        }
        if self.modes.is_some() {
            scene.modes.values_mut().for_each(|mode| mode.redirect(|path| Some(index.shortest(FeatureId::ROOT, path))));
        }
    }
}

fn shorten_in(scene: &mut Scene, index: &Index, id: Id) {
    for path in index.mentions(scene, id).paths {
        *path = index.shortest(index.scope(id), path);
    }
    if let Id::Feature(id) = id {
        index.rewrite_call(scene, id, |scope, path| index.shortest(scope, &path.into()).to_string());
    }
    if let Id::Feature(id) = id
        && let Some(group) = &mut index.feature_mut(scene, id).frame
    {
        redirect(&mut group.points, |path| Some(index.shortest(id, path)));
    }
}

impl Index {
    pub fn shortest(&self, from: FeatureId, path: &Reference) -> Reference {
        let (sign, whole) = split_sign(path.as_str());
        let Some(meant) = self.resolve(from, whole) else {
            // An instance of a row is not there until something names it.
            let Some((row, rest)) = path.as_str().split_once('[') else { return path.clone() };
            return format!("{}[{rest}", self.shortest(from, &row.into())).into();
        };
        let tails = whole.rmatch_indices('.').map(|(dot, _)| &whole[dot + 1..]).filter(|_| whole.starts_with('.'));
        let shortest = tails.into_iter().find(|tail| self.resolve(from, tail) == Some(meant));
        shortest.map_or_else(|| path.clone(), |tail| format!("{sign}{tail}").into())
    }
}
