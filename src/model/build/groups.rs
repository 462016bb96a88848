//! Groups of points in frames.

use super::{Builder, Purpose};
use crate::expr::Formula;
use crate::model::error::Fault;
use crate::model::index::{FeatureId, Id};
use crate::model::lookup::Target;
use crate::model::scene::Group;
use crate::solver::{Face, Item, Quantity, Relation, Scalar, Thing};

#[derive(Clone, Debug)]
pub struct BoundGroup {
    pub feature: FeatureId,
    /// For each axis, the frame's plane and the one that is a scale in front of it.
    pub sides: Vec<[Thing; 2]>,
    /// For each, the frame's plane and that scale.
    pub axes: Vec<(Thing, Scalar)>,
    /// The parameters that its scales name.
    pub scales: Vec<Scalar>,
    /// Its points and their coordinates, in written order.
    pub points: Vec<(Thing, [Scalar; 3])>,
}

impl Builder<'_> {
    pub(super) fn add_groups(&mut self) -> Result<(), Fault> {
        for id in self.filled().filter(|&id| !self.index.is_suppressed(id.into())) {
            if let Some(group) = self.index.group(self.scene, id) {
                let group = self.group(id, group)?;
                self.bindings.groups.push(group);
            }
        }
        Ok(())
    }

    /// It can be asked before the groups are built.
    pub(super) fn is_grouped(&self, point: Thing) -> bool {
        let grouped = self.grouped.get_or_init(|| {
            let features =
                (0..self.index.features.len()).map(FeatureId).filter(|&id| !self.index.is_suppressed(id.into()));
            let groups = features.filter_map(|id| Some((id, self.index.group(self.scene, id)?)));
            let paths = groups.flat_map(|(id, group)| group.points.keys().map(move |path| (id, path.as_str())));
            let item =
                |(id, path)| if let Target::Item(point) = self.index.resolve(id, path)? { Some(point) } else { None };
            paths.filter_map(item).collect()
        });
        self.bindings.ids.get(&point.into()).is_some_and(|id| grouped.contains(id))
    }

    fn group(&mut self, feature: FeatureId, group: &Group) -> Result<BoundGroup, Fault> {
        let (index, id) = (self.index, Id::from(feature));
        let (mut axes, mut sides) = (Vec::<(Thing, Scalar)>::new(), Vec::new());
        for (path, scale) in group.planes.iter().zip(&group.scales) {
            let (plane, scale) = (self.plane(id, path)?, self.scalar(id, scale, Quantity::Length)?);
            for &(other, _) in &axes {
                if !(self.net.is_fixed(plane) && self.net.is_fixed(other)) {
                    self.relate(Purpose::Item(id), Relation::Perpendicular(other, plane))?;
                }
            }
            self.relate(Purpose::Item(id), Relation::Limit(Formula::variable(0), vec![scale]))?;
            let far = self.net.parallel_face(plane, Face { distance: Some((scale, 1.0)), ..Face::default() });
            sides.push([plane, far.map_err(|mismatch| index.fault(id, None, mismatch))?]);
            axes.push((plane, scale));
        }
        let named = self.bindings.named.get(&id).into_iter().flatten();
        let scales =
            named.filter_map(|item| if let Item::Scalar(scale) = item { Some(*scale) } else { None }).collect();
        let mut points = Vec::new();
        for (path, coordinates) in &group.points {
            let point = self.thing(id, path)?;
            let shares = coordinates.map(|share| self.net.parameter(share, Quantity::Other(1.0)));
            let relation = self.net.hold_in_frame(point, [0, 1, 2].map(|at| (axes[at].0, axes[at].1, shares[at])));
            let relation = relation.map_err(|mismatch| index.fault(id, Some(path.as_str()), mismatch))?;
            self.bindings.purposes.insert(relation, Purpose::Item(id));
            self.bindings.ids.extend(shares.map(|share| (share.into(), id)));
            points.push((point, shares));
        }
        Ok(BoundGroup { feature, sides, axes, scales, points })
    }
}
