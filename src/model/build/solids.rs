//! Solids and their materials.

use indexmap::IndexMap;

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, GeometryId, Id, SolidId};
use crate::model::lookup::Target;
use crate::model::scene::{Reference, Section, Solid};
use crate::solid::Facet;
use crate::solver::{Quantity, Scalar, Thing};

/// The curves of a feature, and of those inside it that draw in the same sketch.
#[derive(Clone, Debug)]
pub struct BoundProfile {
    pub feature: FeatureId,
    pub plane: Thing,
    pub curves: Vec<GeometryId>,
}

/// How a solid is made from what is in the net.
#[derive(Clone, Debug)]
pub enum Recipe {
    /// Planes, and whether each is turned round.
    Polyhedron(Vec<(Thing, bool)>),
    Faceted {
        corners: Vec<Thing>,
        facets: Vec<Facet>,
        planes: Vec<Thing>,
    },
    Cut {
        of: SolidId,
        plane: (Thing, bool),
    },
    Cylinder {
        ends: [Thing; 2],
        radius: Scalar,
    },
    /// Between the planes of its bottom and its top, which need not be parallel.
    Extrude {
        profile: BoundProfile,
        ends: [Thing; 2],
        draft: Option<Scalar>,
    },
    Loft(Vec<BoundProfile>),
    /// A profile and a path.
    Sweep([BoundProfile; 2]),
    Mirror {
        of: SolidId,
        plane: Thing,
    },
    Revolve {
        profile: BoundProfile,
        axis: Thing,
        angle: Scalar,
    },
    Chamfer {
        of: SolidId,
        edges: Vec<[Thing; 2]>,
        width: Scalar,
    },
    Union(Vec<SolidId>),
    Intersection(Vec<SolidId>),
    /// The first is the stock.
    Difference(Vec<SolidId>),
}

impl Default for Recipe {
    fn default() -> Self {
        Self::Union(Vec::new())
    }
}

impl Recipe {
    pub fn profiles(&self) -> &[BoundProfile] {
        match self {
            Self::Extrude { profile, .. } | Self::Revolve { profile, .. } => std::slice::from_ref(profile),
            Self::Loft(profiles) => profiles,
            Self::Sweep(profiles) => profiles,
            _ => &[],
        }
    }

    pub fn operands(&self) -> &[SolidId] {
        match self {
            Self::Union(operands) | Self::Intersection(operands) | Self::Difference(operands) => operands,
            Self::Chamfer { of, .. } | Self::Mirror { of, .. } | Self::Cut { of, .. } => std::slice::from_ref(of),
            _ => &[],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct BoundSolid {
    pub recipe: Recipe,
    /// The planes that it offers, by name.
    pub faces: IndexMap<String, Thing>,
    /// The planes that its faces may lie in, with those of the solids that it uses up.
    pub planes: Vec<Thing>,
    /// Whether another solid is made from it and is shown in its place, or it is absent.
    pub is_used_up: bool,
    /// Its operands, with the stock of each that is suppressed in place of that. `None` if it is absent: suppressed,
    /// or left with nothing to be made from.
    pub inputs: Option<Vec<SolidId>>,
}

impl Builder<'_> {
    pub(super) fn add_solids(&mut self) -> Result<(), Fault> {
        (0..self.index.solids.len()).try_for_each(|at| self.ensure(SolidId(at)))?;
        (0..self.index.features.len()).try_for_each(|at| self.check_materials(FeatureId(at)))
    }

    pub(super) fn add_solid(&mut self, id: SolidId) -> Result<(), Fault> {
        let recipe = self.recipe(id, self.index.solid(self.scene, id))?;
        match &recipe {
            Recipe::Revolve { profile, axis, angle } => self.revolution_faces(id, profile, *axis, *angle)?,
            Recipe::Loft(profiles) => self.loft_faces(id, profiles)?,
            Recipe::Sweep(profiles) => self.sweep_faces(id, profiles)?,
            Recipe::Mirror { of, plane } => self.mirrored_faces(id, *of, *plane)?,
            Recipe::Chamfer { edges, width, .. } => self.bevel_faces(id, edges, *width)?,
            _ => {}
        }
        let stand_ins: Vec<Option<SolidId>> = recipe.operands().iter().map(|&it| self.stand_in(it)).collect();
        let needed = if matches!(recipe, Recipe::Union(_) | Recipe::Intersection(_)) { stand_ins.len() } else { 1 };
        let is_present = !self.index.is_suppressed(id.into())
            && (stand_ins.is_empty() || stand_ins[..needed].iter().any(Option::is_some));
        let solids = &mut self.bindings.solids;
        for (at, operand) in recipe.operands().iter().enumerate().filter(|_| !matches!(recipe, Recipe::Mirror { .. })) {
            let is_cutter = at > 0 && matches!(recipe, Recipe::Difference(_));
            stand_ins[at].filter(|_| is_present || is_cutter).into_iter().for_each(|it| solids[it.0].is_used_up = true);
            let planes = solids[operand.0].planes.clone();
            solids[id.0].planes.extend(planes);
        }
        solids[id.0].is_used_up = !is_present;
        solids[id.0].inputs = is_present.then(|| stand_ins.into_iter().flatten().collect());
        self.bindings.solids[id.0].planes.sort_unstable();
        self.bindings.solids[id.0].planes.dedup();
        self.bindings.solids[id.0].recipe = recipe;
        self.bindings.solid_order.push(id);
        Ok(())
    }

    fn stand_in(&self, id: SolidId) -> Option<SolidId> {
        match &self.bindings.solids[id.0] {
            BoundSolid { inputs: Some(_), .. } => Some(id),
            BoundSolid { recipe: Recipe::Mirror { .. }, .. } => None,
            BoundSolid { recipe, .. } => self.stand_in(*recipe.operands().first()?),
        }
    }

    fn recipe(&mut self, id: SolidId, solid: &Solid) -> Result<Recipe, Fault> {
        Ok(match solid {
            Solid::Polyhedron { faces } => Recipe::Polyhedron(self.polyhedron_faces(id, faces)?),
            Solid::Faceted { faces, holes } => self.faceted(id, faces, holes)?,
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
            Solid::Sweep { profile, path } => Recipe::Sweep([self.profile(id, profile)?, self.profile(id, path)?]),
            Solid::Mirror { of, plane } => {
                Recipe::Mirror { of: self.operands(id, [of])?[0], plane: self.plane(id, plane)? }
            }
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
            Solid::Union(operands) => Recipe::Union(self.operands(id, operands)?),
            Solid::Intersection(operands) => Recipe::Intersection(self.operands(id, operands)?),
            Solid::Difference(stock, cutters) => {
                Recipe::Difference(self.operands(id, [stock].into_iter().chain(cutters))?)
            }
        })
    }

    /// Makes sure that a thing is one of some kinds.
    pub(super) fn expect(&self, id: impl Into<Id>, path: &str, thing: Thing, nouns: &[&str]) -> Result<Thing, Fault> {
        let noun = self.net.pose(thing).noun();
        let cause = || format!("{} is {noun}, not {}", quoted(path), nouns[0]);
        nouns.contains(&noun).then_some(thing).ok_or_else(|| self.index.fault(id, Some(path), cause()))
    }

    pub(super) fn plane(&mut self, id: impl Into<Id> + Copy, reference: &Reference) -> Result<Thing, Fault> {
        let thing = self.thing(id, reference)?;
        self.expect(id, reference.as_str(), thing, &["a plane"])
    }

    fn item(&self, id: SolidId, reference: &Reference) -> Result<(Target, impl Fn(&str) -> Fault), Fault> {
        let (index, path) = (self.index, reference.as_str());
        let target = index.look_up(index.entry(id).owner, path).map_err(|cause| index.fault(id, Some(path), cause))?;
        Ok((target, move |wanted: &str| {
            index.fault(id, Some(path), format!("{} is {}, not {wanted}", quoted(path), target.noun()))
        }))
    }

    fn operands<'b>(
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
        Some(operands)
            .filter(|operands| !operands.is_empty())
            .ok_or_else(|| self.index.fault(id, None, "it needs at least one solid"))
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
        let nodes = index.inwards(feature).map(|inner| &index.features[inner.0]);
        let geometry =
            nodes.filter(|node| node.sketch == index.features[feature.0].sketch).flat_map(|node| node.geometry.clone());
        let mut curves: Vec<GeometryId> =
            geometry.map(GeometryId).filter(|&id| index.shape(self.scene, id).is_in_profile()).collect();
        curves.iter().try_for_each(|&curve| self.ensure(curve))?;
        curves.retain(|curve| self.net.sketch_of(self.bindings.things[curve.0]) == Some(plane));
        Ok(BoundProfile { feature, plane, curves })
    }

    fn check_materials(&self, feature: FeatureId) -> Result<(), Fault> {
        for (name, material) in &self.index.feature(self.scene, feature).materials {
            let cause = match self.index.features[feature.0].names.get(name) {
                Some(Id::Solid(_)) if material.opacity.is_some_and(|it| !(0.0..=1.0).contains(&it)) => {
                    "an opacity is between 0 and 1".to_owned()
                }
                Some(Id::Solid(_)) if material.density.is_some_and(|it| it < 0.0) => {
                    "a density is not negative".to_owned()
                }
                Some(Id::Solid(_)) => continue,
                _ => (self.index.look_up(feature, name.as_str()).err())
                    .unwrap_or_else(|| format!("{} is not a solid of this feature", quoted(name.as_str()))),
            };
            let site = Box::new(self.index.site(feature, Section::Materials, Some(name.as_str())));
            return Err(Fault { site, cause: format!("materials: {cause}") });
        }
        Ok(())
    }
}
