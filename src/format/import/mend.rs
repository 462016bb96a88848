//! Makes sure that an imported scene holds, by doing without what does not.

use super::Imported;
use super::draft::Draft;
use crate::format::error::Fault;
use crate::model::scene::{Constraint, Placement, Reference, Remark, Section};
use crate::model::{Amendment, Command, FeatureId, Id, Model, counted};

const MOST_ROUNDS: usize = 200;

/// Each constraint that is inferred is tried out on the whole scene.
const MOST_INFERRED: usize = 1000;

pub fn finish(mut draft: Draft, infers: bool) -> Result<Imported, Fault> {
    let sound = (0..MOST_ROUNDS).find_map(|_| attempt(&mut draft).transpose());
    let mut model = sound.ok_or_else(|| Fault::new("too many of its constraints cannot hold"))??;
    if infers {
        draft.remarks.push(infer(&mut model));
    }
    let line = |(what, count): (String, usize)| if count > 1 { format!("{what} ({count} times)") } else { what };
    let (left_out, mut scene) = (Vec::from_iter(draft.left_out.into_iter().map(line)), model.scene().clone());
    let comment =
        |what| Remark { anchor: Vec::new(), placement: Placement::Above, text: format!("// Left out: {what}") };
    scene.model.remarks.extend(left_out.iter().map(comment));
    Ok(Imported { scene, left_out, remarks: draft.remarks })
}

/// The model if it is sound. Otherwise the draft does without something more.
fn attempt(draft: &mut Draft) -> Result<Option<Model>, Fault> {
    let model = match Model::new(draft.scene.clone()) {
        Ok(model) => model,
        Err(fault) => {
            let home = fault.site.feature.iter().fold(Reference::from("."), |home, name| home.join(name.as_str()));
            let name = fault.site.name.as_ref().filter(|_| fault.site.section == Section::Constraints);
            let removed = name.and_then(|name| draft.scene.feature_mut(&home)?.constraints.shift_remove(name));
            let removed = removed.ok_or_else(|| Fault::new(format!("it makes no sense as a scene: {fault}")))?;
            draft.leave_out(format!("in {}, that {removed}: {fault}", &home.as_str()[1..]));
            return Ok(None);
        }
    };
    let conflicts = model.conflicts();
    for culprits in &conflicts {
        let constraints = culprits.iter().filter_map(|it| it.id).filter(|id| matches!(id, Id::Constraint(_)));
        let last = constraints.max().ok_or_else(|| Fault::new("its geometry contradicts itself"))?;
        let constraint = &mut draft.feature(&model.reference(model.owner(last))).constraints[model.name(last)];
        if !matches!(constraint, Constraint::Off(_)) {
            *constraint = Constraint::Off(Box::new(constraint.clone()));
            draft.leave_out(format!(
                "the constraint {}, which conflicts with others and is switched off",
                model.path(last)
            ));
        }
    }
    let is_sound = |id| model.solid(id).body.is_ok();
    let broken = model.solids().filter(|&id| !is_sound(id) && model.solid(id).operands.iter().copied().all(is_sound));
    for id in broken.filter(|_| conflicts.is_empty()) {
        draft.feature(&model.reference(model.owner(id))).suppressed.push(model.name(id).into());
        let why = model.solid(id).body.err().unwrap_or_default();
        draft.leave_out(format!("the solid {}, which is suppressed because it cannot be built: {why}", model.path(id)));
    }
    Ok((conflicts.is_empty() && model.solids().all(is_sound)).then_some(model))
}

/// Says how it went.
fn infer(model: &mut Model) -> String {
    if model.geometries().count() > MOST_INFERRED {
        return format!("No constraints are inferred among more than {MOST_INFERRED} points and curves.");
    }
    let mut count = 0;
    for feature in Vec::from_iter(model.features().filter(|&id| id != FeatureId::ROOT).map(|id| model.reference(id))) {
        let Ok(Id::Feature(id)) = model.find(feature.as_str()) else { continue };
        let (found, mut all) = (model.infer(id), Amendment::new("Infer constraints"));
        found.iter().for_each(|inference| _ = all.append(inference.amendment.clone()));
        count += model.apply(Command::Amend(all)).map_or(0, |()| found.len());
    }
    format!("Inferred {}.", counted(count, "constraint"))
}
