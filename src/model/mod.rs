//! The model: a scene with its names looked up, its net solved and its solids built.
//!
//! Everything changes it through [`Command`]s, so the editor, the command line and the tests all behave alike.
//!
//! ```
//! use maquette::model::{Command, Model};
//!
//! let text = r#"Scene(format: 1, model: (
//!     params: {"side": (value: "2 m"), "area": (value: "4 m^2", measure: true)},
//!     constraints: {"square": Equation("area = side^2")},
//! ))"#;
//! let (scene, _) = maquette::format::parse_scene(text, "square.ron".as_ref())?;
//! let mut model = Model::new(scene)?;
//! let (side, area) = (model.find_parameter("side")?, model.find_parameter("area")?);
//! model.apply(Command::Set(area, "9".into()))?;
//! assert!((model.parameter(side).value - 3.0).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bodies;
mod build;
mod command;
mod culprit;
mod error;
mod findings;
mod history;
mod index;
mod lookup;
mod number;
mod ranking;
pub mod scene;
mod store;
mod view;
mod words;

pub use command::Command;
pub use culprit::{Culprit, Offence};
pub use error::{Error, Fault};
pub use findings::{Alternative, Findings};
pub use history::Revision;
pub use index::{ConstraintId, FeatureId, GeometryId, Id, ParamId, SolidId};
pub use number::{readable, readable_place};
pub use ranking::Current;
pub use view::{Change, ConstraintView, FeatureView, GeometryView, ParameterView, Reason, SolidView, State};

use crate::solver::{Cause, DragMode, Net};
use bodies::Built;
use build::Bindings;
use command::Gesture;
use history::{History, Patch};
use index::Index;
use scene::Scene;

/// A scene that can be edited.
#[derive(Clone, Debug)]
pub struct Model {
    scene: Scene,
    index: Index,
    net: Net,
    bindings: Bindings,
    bodies: Vec<Built>,
    conflicts: Vec<Vec<Cause>>,
    current: Current,
    mode: DragMode,
    gesture: Option<Gesture>,
    history: History,
    /// The parameters' values before the last edit, and the one that it set.
    baseline: (Vec<f64>, Option<ParamId>),
    /// The geometry that loading had to move.
    mended: Vec<GeometryId>,
    version: u64,
}

impl Model {
    /// Looks up a scene's names and solves it. [`Model::changes`] then says what gave way.
    ///
    /// A scene with conflicts or broken solids still opens; see [`Model::conflicts`] and [`Model::solid`].
    pub fn new(scene: Scene) -> Result<Self, Fault> {
        let index = Index::new(&scene)?;
        let (net, bindings) = build::build(&scene, &index)?;
        let mut model = Self {
            scene,
            index,
            net,
            bindings,
            bodies: Vec::new(),
            conflicts: Vec::new(),
            current: Current::None,
            mode: DragMode::default(),
            gesture: None,
            history: History::default(),
            baseline: (Vec::new(), None),
            mended: Vec::new(),
            version: 0,
        };
        model.mark_baseline(None);
        model.settle();
        if model.conflicts.is_empty() {
            let moved = |patch| if let Patch::Geometry(id, _) = patch { Some(id) } else { None };
            model.mended = model.store().into_iter().filter_map(moved).collect();
        }
        Ok(model)
    }

    /// The scene as of the last finished edit, ready to be saved.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The geometry that had to move on loading, because the file did not hold as it was written.
    pub fn mended(&self) -> &[GeometryId] {
        &self.mended
    }

    /// The solved net, for asking where things are.
    pub fn net(&self) -> &Net {
        &self.net
    }

    /// What takes up the change in an edit.
    pub fn current(&self) -> Current {
        self.current
    }

    /// How a drag takes the rest along.
    pub fn drag_mode(&self) -> DragMode {
        self.mode
    }

    /// A number that changes whenever anything about the model does.
    pub fn version(&self) -> u64 {
        self.version
    }

    fn settle(&mut self) {
        let mut net = std::mem::take(&mut self.net);
        self.conflicts =
            net.settle_ranked(|set| self.loading_order(set)).err().map_or(Vec::new(), |conflicts| conflicts.sets);
        self.net = net;
        self.refresh();
    }

    /// Brings the solids up to date with the net.
    fn refresh(&mut self) {
        self.version += 1;
        self.refresh_bodies();
    }

    fn mark_baseline(&mut self, set: Option<ParamId>) {
        self.baseline = (self.bindings.params.iter().map(|param| self.net.value(param.scalar)).collect(), set);
    }
}
