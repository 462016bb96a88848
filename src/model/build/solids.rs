//! Solids and their materials.

use super::{BoundProfile, Builder, Recipe};
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, SolidId};
use crate::model::lookup::Target;
use crate::model::scene::{Reference, Section, Solid};
use crate::solver::Quantity;

impl Builder<'_> {
    pub(super) fn add_solids(&mut self) -> Result<(), Fault> {
        (self.old.solids..self.index.solids.len()).try_for_each(|at| self.ensure(SolidId(at)))?;
        self.filled().try_for_each(|id| self.check_materials(id))
    }

    pub(super) fn add_solid(&mut self, id: SolidId) -> Result<(), Fault> {
        let recipe = self.recipe(id, self.index.solid(self.scene, id))?;
        match &recipe {
            Recipe::Revolve { profile, axis, angle } => self.revolution_faces(id, profile, *axis, *angle)?,
            Recipe::Loft(profiles) => self.loft_faces(id, profiles)?,
            Recipe::Sweep(profiles) => self.sweep_faces(id, profiles)?,
            &Recipe::Mirror { of, plane } => {
                self.image_faces(id, of, false, |net, face| net.mirrored_face(face, plane))?
            }
            &Recipe::Copy { of, planes, .. } => self.image_faces(id, of, true, |net, face| net.image(face, planes))?,
            Recipe::Chamfer { edges, width, .. } => self.bevel_faces(id, edges, *width)?,
            _ => {}
        }
        for operand in recipe.operands().iter().filter(|_| !recipe.is_image()) {
            let planes = self.bindings.solids[operand.0].planes.clone();
            self.bindings.solids[id.0].planes.extend(planes);
        }
        self.bindings.solids[id.0].planes.sort_unstable();
        self.bindings.solids[id.0].planes.dedup();
        self.bindings.solids[id.0].recipe = recipe;
        self.bindings.solid_order.push(id);
        Ok(())
    }

    fn recipe(&mut self, id: SolidId, solid: &Solid) -> Result<Recipe, Fault> {
        Ok(match solid {
            Solid::Polyhedron { faces } => Recipe::Polyhedron(self.polyhedron_faces(id, faces)?),
            Solid::Faceted { faces, holes } => self.faceted(id, faces, holes)?,
            Solid::Mesh { on, unit, points, triangles } => Recipe::Mesh {
                on: self.plane(id, on)?,
                unit: self.scalar(id, unit, Quantity::Length)?,
                points: points.clone(),
                triangles: triangles.clone(),
            },
            Solid::Cut { of, plane } => {
                Recipe::Cut { of: self.operands(id, [of])?[0], plane: self.bounding_plane(id, 0, plane)? }
            }
            Solid::Box { at, size } => Recipe::Polyhedron(self.box_faces(id, at, size)?),
            Solid::Cylinder { at, radius, height, normal } => {
                let radius = self.scalar(id, radius, Quantity::Length)?;
                Recipe::Cylinder { ends: self.cylinder_faces(id, at, (radius, height), normal.as_ref())?, radius }
            }
            Solid::Extrude { up_to: Some(_), draft: Some(_), .. } => {
                return Err(self.index.fault(id, None, "a draft needs a height, and does not go with up_to"));
            }
            Solid::Extrude { profile, height, up_to, both_sides, draft } => {
                let profile = self.profile(id, profile)?;
                let ends = self.extrusion_ends(id, profile.plane, height.as_ref(), up_to.as_ref(), *both_sides)?;
                let draft = draft.as_ref().map(|draft| self.scalar(id, draft, Quantity::Angle)).transpose()?;
                let rise = self.net.frame(profile.plane).zip(self.net.frame(ends[1]));
                let rise = rise.map_or(1.0, |(base, top)| base.to_local(top.origin).z);
                self.side_faces(id, &profile, draft.map(|draft| (draft, -rise.signum())))?;
                Recipe::Extrude { profile, ends, draft }
            }
            Solid::Loft { profiles } => {
                Recipe::Loft(profiles.iter().map(|profile| self.profile(id, profile)).collect::<Result<_, _>>()?)
            }
            Solid::Skin { sections, mirror } => self.skin(id, sections, mirror.as_ref())?,
            Solid::Panel { on, from, to, margin, thickness } => {
                self.panel(id, on, [from, to], [margin, thickness].map(Clone::clone))?
            }
            Solid::Sweep { profile, path } => Recipe::Sweep([self.profile(id, profile)?, self.profile(id, path)?]),
            Solid::Mirror { of, plane } => {
                Recipe::Mirror { of: self.operands(id, [of])?[0], plane: self.plane(id, plane)? }
            }
            Solid::Copy { of, from, to } | Solid::Carried { of, from, to } => Recipe::Copy {
                of: self.operands(id, [of])?[0],
                planes: [self.plane(id, from)?, self.plane(id, to)?],
                is_extra: matches!(solid, Solid::Copy { .. }),
            },
            Solid::Revolve { profile, axis, angle } => {
                let (profile, line) = (self.profile(id, profile)?, self.thing(id, axis)?);
                self.expect(id, axis.as_str(), line, &["a line", "a segment"])?;
                Recipe::Revolve { profile, axis: line, angle: self.scalar(id, angle, Quantity::Angle)? }
            }
            Solid::Chamfer { of, edges, width } => Recipe::Chamfer {
                of: self.operands(id, [of])?[0],
                edges: edges
                    .iter()
                    .map(|[a, b]| Ok([self.plane(id, a)?, self.plane(id, b)?]))
                    .collect::<Result<_, Fault>>()?,
                width: self.scalar(id, width, Quantity::Length)?,
            },
            Solid::Union(operands) => Recipe::Union(self.gathered(id, operands)?),
            Solid::Intersection(operands) => Recipe::Intersection(self.gathered(id, operands)?),
            Solid::Difference(stock, cutters) => {
                self.operands(id, [stock])?;
                Recipe::Difference(self.gathered(id, [stock].into_iter().chain(cutters))?)
            }
        })
    }

    fn item<'b>(
        &'b self,
        id: SolidId,
        reference: &'b Reference,
    ) -> Result<(Target<'b>, impl Fn(&str) -> Fault), Fault> {
        let (index, path) = (self.index, reference.as_str());
        let target = index.look_up(index.entry(id).owner, path).map_err(|cause| index.fault(id, Some(path), cause))?;
        Ok((target, move |wanted: &str| {
            index.fault(id, Some(path), format!("{} is {}, not {wanted}", quoted(path), target.noun()))
        }))
    }

    pub(super) fn operands<'b>(
        &mut self,
        id: SolidId,
        references: impl IntoIterator<Item = &'b Reference>,
    ) -> Result<Vec<SolidId>, Fault> {
        let operand = |reference| match self.item(id, reference)? {
            (Target::Item(Id::Solid(operand)), _) => Ok(operand),
            (_, unfit) => Err(unfit("a solid")),
        };
        let operands: Vec<SolidId> = references.into_iter().map(operand).collect::<Result<_, _>>()?;
        operands.iter().try_for_each(|&operand| self.ensure(operand))?;
        Ok(operands)
    }

    /// The solids among a Boolean's operands. Those in features are found when the solids are linked.
    fn gathered<'b>(
        &mut self,
        id: SolidId,
        references: impl IntoIterator<Item = &'b Reference>,
    ) -> Result<Vec<SolidId>, Fault> {
        let (mut written, mut solids) = (Vec::new(), Vec::new());
        for reference in references {
            if let (Target::Item(Id::Feature(feature)), _) = self.item(id, reference)?
                && self
                    .index
                    .inwards(feature)
                    .map(|it| &self.index.features[it.0])
                    .any(|it| !it.solids.is_empty() || it.stencil().is_some())
            {
                written.push(feature.into());
                continue;
            }
            let solid = self.operands(id, [reference])?[0];
            solids.push(solid);
            written.push(solid.into());
        }
        match written.len() {
            0 => return Err(self.index.fault(id, None, "it needs at least one solid")),
            count if count > solids.len() => self.bindings.solids[id.0].gathers = written,
            _ => {}
        }
        Ok(solids)
    }

    fn profile(&mut self, id: SolidId, reference: &Reference) -> Result<BoundProfile, Fault> {
        let (index, path) = (self.index, reference.as_str());
        let feature = match self.item(id, reference)? {
            (Target::Item(Id::Feature(feature)), _) => feature,
            (_, unfit) => return Err(unfit("a feature")),
        };
        let plane = self
            .plane_of(feature)?
            .ok_or_else(|| index.fault(id, Some(path), format!("{} has no sketch_on", quoted(path))))?;
        let mut curves = self.curves_in(feature, true);
        curves.iter().try_for_each(|&curve| self.ensure(curve))?;
        curves.retain(|curve| self.net.sketch_of(self.bindings.things[curve.0]) == Some(plane));
        Ok(BoundProfile { feature, plane, lasting: curves.len(), curves })
    }

    fn check_materials(&self, feature: FeatureId) -> Result<(), Fault> {
        for (name, material) in self.index.layers(self.scene, feature).flat_map(|layer| &layer.materials) {
            let cause = match self.index.features[feature.0].names.get(name) {
                Some(Id::Solid(_)) if material.opacity.is_some_and(|it| !(0.0..=1.0).contains(&it)) => {
                    "an opacity is between 0 and 1".to_owned()
                }
                Some(Id::Solid(_)) if material.density.is_some_and(|it| it < 0.0) => {
                    "a density is not negative".to_owned()
                }
                Some(Id::Solid(_)) => continue,
                None if self.index.alias(feature, name.as_str()).is_some() => continue,
                _ => (self.index.look_up(feature, name.as_str()).err())
                    .unwrap_or_else(|| format!("{} is not a solid of this feature", quoted(name.as_str()))),
            };
            let site = Box::new(self.index.site(feature, Section::Materials, Some(name.as_str())));
            return Err(Fault { site, cause: format!("materials: {cause}") });
        }
        Ok(())
    }
}
