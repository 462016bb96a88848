//! Puts a scene into another unit of length.

use crate::expr::{Dimension, Phrase, Unit};
use crate::model::build::{Bevels, build};
use crate::model::index::{FeatureId, Id, Index};
use crate::model::number::tidy;
use crate::model::scene::{Expression, Geometry, Scene};
use crate::model::{Error, Fault};

pub fn converted(scene: &Scene, unit: &Expression) -> Result<Scene, Error> {
    let (mut scene, index) = (scene.clone(), Index::new(scene)?);
    let (dimensions, old) = survey(&scene, &index)?;
    let factor = Unit::parse(unit.as_str()).map_or(1.0, |new| old.size(&new));
    if factor == 1.0 {
        return Ok(scene);
    }
    let scale =
        |lengths: &mut [f64]| lengths.iter_mut().for_each(|it| *it = tidy(*it * factor, 1e-15 * (*it * factor).abs()));
    let written = || index.with_contents(FeatureId::ROOT.into()).filter(|&id| index.is_written(id));
    for id in written() {
        spell_out_lengths(&mut scene, &index, id, &dimensions);
    }
    scene.templates.values_mut().for_each(|template| _ = template.unit.get_or_insert(scene.unit.clone()));
    for id in written() {
        match id {
            Id::Feature(id) => index.feature_mut(&mut scene, id).labels.values_mut().for_each(|label| scale(label)),
            Id::Geometry(id) => match index.shape_mut(&mut scene, id) {
                Geometry::Point { at, .. }
                | Geometry::Line { through: at, .. }
                | Geometry::Plane { through: at, .. } => scale(at),
                Geometry::Point2 { at, .. } | Geometry::Line2 { through: at, .. } => scale(at),
                _ => {}
            },
            _ => {}
        }
    }
    Ok(Scene { unit: unit.clone(), came_from: Default::default(), ..scene })
}

/// The dimensions of the parameters, and the scene's unit.
fn survey(scene: &Scene, index: &Index) -> Result<(Vec<Dimension>, Unit), Fault> {
    let (_, bindings) = build(scene, index, &Bevels::default())?;
    Ok((bindings.params.iter().map(|param| param.unit.dimension()).collect(), bindings.unit))
}

/// A bare number stands for a length if it can be given the scene's unit, and all dimensions stay as they are.
fn spell_out_lengths(scene: &mut Scene, index: &Index, id: Id, dimensions: &[Dimension]) {
    let unit = format!(" {}", scene.unit);
    for at in 0..index.mentions(scene, id).formulas.len() {
        let mut text = index.mentions(scene, id).formulas[at].to_string();
        let phrase = Phrase::new(&text);
        // A number that is given for a parameter is in that parameter's unit.
        let is_own = matches!(id, Id::Param(_)) && phrase.names().is_empty();
        for end in if is_own { Vec::new() } else { phrase.bare_ends }.into_iter().rev() {
            let tried = format!("{}{unit}{}", &text[..end], &text[end..]);
            *index.mentions(scene, id).formulas[at] = tried.as_str().into();
            if survey(scene, index).is_ok_and(|(now, _)| now == dimensions) {
                text = tried;
            }
        }
        *index.mentions(scene, id).formulas[at] = text.into();
    }
}
