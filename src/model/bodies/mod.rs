//! Keeps the solids up to date, and builds again only those whose inputs have moved.

mod backlog;
mod faces;
mod make;

use std::time::{Duration, Instant};

pub use backlog::Backlog;

use super::Model;
use super::build::{BoundSolid, Recipe};
use super::index::SolidId;
use super::scene::Solid;
use crate::solid::Body;
use crate::solver::{Pose, Thing, checkpoint};

/// All that a solid's shape depends on, apart from how it is written.
#[derive(Clone, Debug, Default, PartialEq)]
struct Inputs {
    poses: Vec<Pose>,
    numbers: Vec<f64>,
    /// Its operands and their versions.
    operands: Vec<(SolidId, u64)>,
}

#[derive(Clone, Debug)]
pub struct Built {
    /// Its path and its entry.
    written: (String, Solid),
    inputs: Option<Inputs>,
    /// Its shape, or in words why it has none.
    pub body: Result<Body, String>,
    /// For each face, the planes that it lies in and the curves that sweep it. The first is dragged to move it.
    pub handles: Vec<Vec<Thing>>,
    /// The model's version when it was built.
    pub version: u64,
    cost: Duration,
    /// Whether its inputs have moved on.
    is_behind: bool,
}

impl Built {
    /// Has it built again, though its inputs are the same.
    pub fn forget(&mut self) {
        self.inputs = None;
    }
}

impl Model {
    /// Makes room for the solids from `first` on, and keeps those that a new net may have left as they were.
    pub(super) fn adopt_bodies(&mut self, first: usize) {
        for id in (first..self.index.solids.len()).map(SolidId) {
            let written = (self.path(id).to_owned(), self.index.solid(&self.scene, id).clone());
            if self.bodies.get(id.0).is_none_or(|built| built.written != written) {
                let (body, cost) = (Err(String::new()), Duration::ZERO);
                let built =
                    Built { written, inputs: None, body, handles: Vec::new(), version: 0, cost, is_behind: false };
                self.bodies.splice(id.0..self.bodies.len().min(id.0 + 1), [built]);
            }
        }
    }

    /// Those for which `patience` would run out are left behind, with all that is made from them.
    pub(super) fn refresh_bodies(&mut self, mut patience: Duration, is_new_net: bool) {
        for at in 0..self.bindings.solid_order.len() {
            let id = self.bindings.solid_order[at];
            let waits = self.bindings.solids[id.0].inputs.iter().flatten().any(|it| self.bodies[it.0].is_behind);
            let inputs = if waits { None } else { self.new_inputs(id) };
            self.bodies[id.0].is_behind = waits || inputs.is_some() && self.bodies[id.0].cost > patience;
            if let Some(inputs) = inputs.filter(|_| !self.bodies[id.0].is_behind) {
                self.build_body(id, inputs);
                patience = patience.saturating_sub(self.bodies[id.0].cost);
            }
            if is_new_net {
                self.find_handles(id);
            }
        }
    }

    /// Builds a solid again if its inputs have moved.
    pub(super) fn refresh_body(&mut self, id: SolidId) {
        self.new_inputs(id).into_iter().for_each(|inputs| self.build_body(id, inputs));
    }

    pub(super) fn has_backlog(&self) -> bool {
        self.bindings.solid_order.iter().any(|id| self.bodies[id.0].is_behind)
    }

    fn new_inputs(&self, id: SolidId) -> Option<Inputs> {
        Some(self.inputs(id)).filter(|inputs| Some(inputs) != self.bodies[id.0].inputs.as_ref())
    }

    fn build_body(&mut self, id: SolidId, inputs: Inputs) {
        checkpoint(0);
        let start = Instant::now();
        self.bodies[id.0].body = self.body(id);
        self.find_handles(id);
        let built = &mut self.bodies[id.0];
        (built.inputs, built.version, built.cost) = (Some(inputs), self.version, start.elapsed());
    }

    fn find_handles(&mut self, id: SolidId) {
        let faces = self.bodies[id.0].body.iter().flat_map(Body::faces);
        self.bodies[id.0].handles = faces.map(|face| self.handles_of(face)).collect();
    }

    fn inputs(&self, id: SolidId) -> Inputs {
        let BoundSolid { recipe, inputs: Some(operands), .. } = &self.bindings.solids[id.0] else {
            return Inputs::default();
        };
        let (things, scalars) = match *recipe {
            Recipe::Polyhedron(ref planes) => (planes.iter().map(|plane| plane.0).collect(), vec![]),
            Recipe::Cylinder { ends, radius } => (ends.to_vec(), vec![radius]),
            Recipe::Extrude { ends, draft, .. } => (ends.to_vec(), Vec::from_iter(draft)),
            Recipe::Faceted { ref corners, .. } => (corners.clone(), vec![]),
            Recipe::Mirror { plane, .. } | Recipe::Cut { plane: (plane, _), .. } => (vec![plane], vec![]),
            Recipe::Mesh { on, unit, .. } => (vec![on], vec![unit]),
            Recipe::Skin(ref lattice) => (lattice.things(), vec![]),
            Recipe::Panel { ref lattice, sizes, .. } => (lattice.things(), sizes.to_vec()),
            Recipe::Copy { planes, .. } => (planes.to_vec(), vec![]),
            Recipe::Revolve { axis, angle, .. } => (vec![axis], vec![angle]),
            Recipe::Chamfer { width, .. } => (vec![], vec![width]),
            Recipe::Loft(_) | Recipe::Sweep(_) | Recipe::Union(_) | Recipe::Intersection(_) | Recipe::Difference(_) => {
                (vec![], vec![])
            }
        };
        let curves = recipe.profiles().iter().flat_map(|it| &it.curves).map(|curve| self.bindings.things[curve.0]);
        let drawn = curves.flat_map(|curve| self.net.control_points(curve).iter().copied().chain([curve]));
        Inputs {
            poses: things.into_iter().chain(drawn).map(|thing| self.net.pose(thing)).collect(),
            numbers: scalars.into_iter().map(|scalar| self.net.value(scalar)).collect(),
            operands: operands.iter().map(|&operand| (operand, self.bodies[operand.0].version)).collect(),
        }
    }
}
