//! Builds the solids, and again only those whose planes have moved.

use super::build::BoundSolid;
use crate::solid::{self, Body, HalfSpace};
use crate::solver::Net;

#[derive(Clone, Debug)]
pub struct Built {
    planes: Vec<HalfSpace>,
    pub body: Result<Body, solid::Error>,
    /// The model's version when it was built.
    pub version: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Bodies(pub Vec<Built>);

impl Bodies {
    pub fn refresh(&mut self, solids: &[BoundSolid], net: &Net, version: u64) {
        for (at, solid) in solids.iter().enumerate() {
            let planes = solid.planes.iter().zip(&solid.turned).filter_map(|(&plane, &is_turned)| {
                let frame = net.frame(plane)?;
                let normal = if is_turned { -frame.normal } else { frame.normal };
                Some(HalfSpace { normal, offset: normal.dot(&frame.origin.coords) })
            });
            let planes: Vec<HalfSpace> = planes.collect();
            let build = |planes: Vec<HalfSpace>| Built { body: solid::polyhedron(at, &planes), planes, version };
            match self.0.get_mut(at) {
                Some(built) if built.planes == planes => {}
                Some(built) => *built = build(planes),
                None => self.0.push(build(planes)),
            }
        }
    }
}
