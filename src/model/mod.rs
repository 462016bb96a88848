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

mod amend;
mod bodies;
mod build;
mod command;
mod culprit;
mod display;
mod error;
mod findings;
mod foresight;
mod gesture;
mod growth;
mod guides;
mod history;
mod index;
mod infer;
mod instances;
mod inversion;
mod listing;
mod lookup;
mod mechanism;
mod mentions;
mod number;
mod overrides;
mod parts;
mod patch;
mod patience;
mod ranking;
mod readings;
mod rearrange;
mod rebuild;
pub mod scene;
mod stance;
mod steps;
mod store;
mod study;
mod view;
mod why;
mod words;

pub use amend::{Amendment, Removal, Shortfall, Trial};
pub use bodies::Backlog;
pub use command::Command;
pub use culprit::{Culprit, Offence};
pub use error::{Error, Fault};
pub use findings::{Alternative, Findings};
pub use foresight::Foresight;
pub use gesture::Hold;
pub use history::Revision;
pub use index::{ConstraintId, FeatureId, GeometryId, Id, ParamId, SolidId};
pub use infer::Inference;
pub use instances::Call;
pub use mechanism::{Collision, Cycle, Kinematics, Sample, Trace};
pub(crate) use number::exact;
pub use number::{readable, readable_place, tidy};
pub use parts::Lot;
pub use ranking::Current;
pub use rearrange::Rearrangement;
pub use study::{Goal, Outcome, Range, Study, Variant};
pub use view::{
    Change, ConstraintView, FeatureView, GeometryView, ParameterView, Reason, SketchView, SolidView, State,
};
pub use why::Explanation;
pub use words::{counted, some_of};

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::expr::Unit;
use crate::solver::{Cause, DragMode, Fixings, Memory, Net, Trail};
use bodies::Built;
use build::{Bevels, Bindings};
use gesture::Gesture;
use growth::Growth;
use history::History;
use index::Index;
use inversion::Course;
use patch::Patch;
use scene::{Name, Reference, Scene};

/// A scene that can be edited.
#[derive(Clone, Debug)]
pub struct Model {
    scene: Scene,
    index: Index,
    net: Net,
    bindings: Bindings,
    bodies: Vec<Built>,
    bevels: Bevels,
    /// The latest values of the measures that are read off solids.
    readings: BTreeMap<ParamId, f64>,
    /// The version in which they were read.
    read_in: u64,
    patience: Duration,
    display_unit: Option<Unit>,
    conflicts: Vec<Vec<Cause>>,
    diagnosed: Arc<Mutex<Memory>>,
    current: Current,
    mode: Option<Name>,
    drag_mode: DragMode,
    gesture: Option<Gesture>,
    course: Course,
    /// Whether the drive was on its way back when it last stopped.
    is_reversed: bool,
    /// What the mode and the groups have held in the latest gesture.
    fixings: Fixings,
    trail: Option<Arc<Trail>>,
    arrivals: Vec<Reference>,
    history: History,
    /// The parameters' values before the last edit, and the one that it set.
    baseline: (Vec<f64>, Option<ParamId>),
    /// The geometry that loading had to move.
    mended: Vec<GeometryId>,
    version: u64,
    layout: u64,
    growth: Growth,
    growths: u64,
}

impl Model {
    /// Looks up a scene's names and solves it. [`Model::changes`] then says what gave way.
    ///
    /// A scene with conflicts or broken solids still opens; see [`Model::conflicts`] and [`Model::solid`].
    pub fn new(scene: Scene) -> Result<Self, Fault> {
        let index = Index::new(&scene)?;
        let mut model = Self {
            scene,
            index,
            net: Net::new(),
            bindings: Bindings::new(Unit::NONE),
            bodies: Vec::new(),
            bevels: Bevels::default(),
            readings: BTreeMap::new(),
            read_in: 0,
            patience: Duration::MAX,
            display_unit: None,
            conflicts: Vec::new(),
            diagnosed: Arc::default(),
            current: Current::None,
            mode: None,
            drag_mode: DragMode::default(),
            course: Course::default(),
            is_reversed: false,
            fixings: Fixings::default(),
            trail: None,
            arrivals: Vec::new(),
            gesture: None,
            history: History::default(),
            baseline: (Vec::new(), None),
            mended: Vec::new(),
            version: 0,
            layout: 0,
            growth: Growth::default(),
            growths: 0,
        };
        model.rebuild()?;
        // What a template has for a measure is no value that the scene had.
        for id in model.parameters().filter(|&id| !model.index.is_written(id) && model.bindings.params[id.0].is_measure)
        {
            model.baseline.0[id.0] = model.net.value(model.bindings.params[id.0].scalar);
        }
        if model.conflicts.is_empty() {
            let moved = |patch| if let Patch::Geometry(id, _) = patch { Some(id) } else { None };
            model.mended = model.store_written().into_iter().filter_map(moved).collect();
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
        self.drag_mode
    }

    /// A number that changes whenever anything about the model does.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// A number that changes when ids and things from before no longer stand for the same.
    pub fn layout(&self) -> u64 {
        self.layout
    }

    /// A copy to work on elsewhere, which has nothing to undo and no gesture.
    fn without_past(&self) -> Self {
        let Self { scene, index, net, bindings, bodies, bevels, readings, conflicts, mode, fixings, .. } = self;
        Self {
            scene: scene.clone(),
            index: index.clone(),
            net: net.clone(),
            bindings: bindings.clone(),
            bodies: bodies.clone(),
            bevels: bevels.clone(),
            readings: readings.clone(),
            conflicts: conflicts.clone(),
            diagnosed: self.diagnosed.clone(),
            display_unit: self.display_unit.clone(),
            mode: mode.clone(),
            gesture: None,
            fixings: fixings.clone(),
            trail: None,
            arrivals: Vec::new(),
            history: History::default(),
            baseline: self.baseline.clone(),
            mended: Vec::new(),
            growth: self.growth.clone(),
            ..*self
        }
    }
}
