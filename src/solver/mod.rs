//! A geometric constraint solver for sketches and space, in which the caller says what gives way.
//!
//! It constructs where it can, as with ruler and compass, and iterates only inside loops. Every edit is a continuous
//! motion, so nothing flips to another solution. `docs/solver.md` explains how.
//!
//! A crank and rocker, turned right round in one call:
//!
//! ```
//! use maquette::solver::{Net, Quantity, Ranking, Relation, Thing};
//!
//! let mut net = Net::new();
//! let pivot = net.point2(Thing::XY, [0.0, 0.0])?;
//! let bearing = net.point2(Thing::XY, [100.0, 0.0])?;
//! let pin = net.point2(Thing::XY, [30.0, 0.0])?;
//! let joint = net.point2(Thing::XY, [90.0, 60.0])?;
//! net.fix(pivot, true);
//! net.fix(bearing, true);
//! for (a, b, length) in [(pivot, pin, 30.0), (pin, joint, 90.0), (bearing, joint, 65.0)] {
//!     let length = net.constant(length);
//!     net.relate(Relation::Distance(a, b, length))?;
//! }
//! let crank = net.parameter(0.0, Quantity::Angle);
//! let (ground, arm) = (net.segment(pivot, bearing)?, net.segment(pivot, pin)?);
//! net.relate(Relation::Angle(ground, arm, crank))?;
//! net.settle()?;
//!
//! let start = net.position(joint).unwrap();
//! net.set(crank, std::f64::consts::TAU, &Ranking::default())?;
//! assert!((net.position(joint).unwrap() - start).norm() < 1e-9);
//! assert_eq!(net.diagnose().freedoms, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Handles belong to the net that made them. Using one with another net is a mistake in the program, and may panic.

mod algebra;
mod constraint;
mod diagnosis;
mod dual;
mod interrupt;
mod law;
mod locus;
mod motion;
mod net;
mod object;
mod outline;
mod packing;
mod plan;
mod relation;
mod search;
mod source;
mod system;

pub(crate) use diagnosis::Memory;
pub use diagnosis::{Cause, Conflicts, Diagnosis};
pub(crate) use interrupt::{checkpoint, interruptible};
pub use motion::{Drag, DragMode, Drive, Period, Ranking, Refusal, Slide};
pub(crate) use motion::{Fixings, Trail};
pub use net::{Condition, Frame, Item, Mismatch, Net, Pose, RelationId, Scalar, Strength, Thing};
pub(crate) use net::{Mark, is_in_range};
pub use object::Quantity;
pub use outline::{Aspect, PlannedStep, Technique};
pub use packing::{Layout, Packing, Side};
pub use relation::Relation;
pub(crate) use relation::{Face, PathEnd, Placing};
pub use search::{Completeness, Progress, Solution, Solutions, Underconstrained};
pub(crate) use source::{Listing, Names, Unlistable};
