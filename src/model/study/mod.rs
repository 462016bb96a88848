//! Tries out many variants of a model.

mod evolution;
mod range;

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

pub use self::evolution::Goal;
pub use self::range::Range;
use super::build::{Test, bind_statement};
use super::error::quoted;
use super::index::{FeatureId, ParamId};
use super::scene::{Expression, Reference};
use super::words::{listed, some_of};
use super::{Command, Error, Model};
use crate::expr::Comparison;

const MOST_VARIANTS: usize = 1_000_000;
/// As much as a main thread has.
const STACK: usize = 8 << 20;

/// Values for some parameters, each in its own unit.
pub type Variant = Vec<(Reference, f64)>;

/// What became of a variant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// What was asked for.
    pub variant: Variant,
    /// The study's measures in their own units, or in words why there is no solution. One that names an instance which
    /// is not there has no value.
    pub measures: Result<Vec<Option<f64>>, String>,
    /// The study's limits that it breaks.
    pub broken_limits: Vec<Expression>,
    /// The paths of the scene's checks that fail.
    pub failing: Vec<String>,
    /// How far it is beyond the limits in all.
    excess: f64,
}

impl Outcome {
    /// Whether it has a solution within the study's limits.
    pub fn is_feasible(&self) -> bool {
        self.measures.is_ok() && self.broken_limits.is_empty()
    }

    /// What is wrong with it in words, if anything is.
    pub fn note(&self) -> String {
        let limits = (!self.broken_limits.is_empty()).then(|| format!("breaks {}", listed(&self.broken_limits)));
        let checks = (!self.failing.is_empty()).then(|| format!("fails {}", some_of(self.failing.clone())));
        Vec::from_iter(self.measures.clone().err().into_iter().chain(limits).chain(checks)).join("; ")
    }
}

/// A model, and what to read off its variants. Each variant starts from that model.
#[derive(Clone, Debug)]
pub struct Study {
    model: Model,
    measures: Vec<Reference>,
    limits: Vec<Expression>,
}

impl Study {
    /// A measure is the path of any parameter, and a limit a statement with `<=` or `>=`.
    pub fn new(model: &Model, measures: &[Reference], limits: &[Expression]) -> Result<Self, Error> {
        let measures = measures.iter().map(|path| Ok(model.path(model.find_parameter(path.as_str().trim())?).into()));
        limits.iter().try_for_each(|limit| model.slack_of(limit).map(drop))?;
        Ok(Self {
            model: model.without_past(),
            measures: measures.collect::<Result<_, Error>>()?,
            limits: limits.into(),
        })
    }

    /// The model that it starts from.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The paths of what it reads.
    pub fn measures(&self) -> &[Reference] {
        &self.measures
    }

    /// Tries variants on all cores. `watch` sees each as it is done, and can stop the rest. They come back in order.
    pub fn run(&self, variants: &[Variant], watch: &(impl Fn(&Outcome) -> ControlFlow<()> + Sync)) -> Vec<Outcome> {
        let (next, done) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        let work = || {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for (number, variant) in numbers.map_while(|number| Some((number, variants.get(number)?))) {
                let outcome = self.try_out(variant);
                if watch(&outcome).is_break() {
                    next.store(variants.len(), Ordering::Relaxed);
                }
                if let Ok(mut done) = done.lock() {
                    done.push((number, outcome));
                }
            }
        };
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, NonZeroUsize::get).min(variants.len()) {
                // Without that thread, the others do more.
                _ = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
            }
            work();
        });
        let mut done = done.into_inner().unwrap_or_default();
        done.sort_by_key(|&(number, _)| number);
        done.into_iter().map(|(_, outcome)| outcome).collect()
    }

    fn try_out(&self, variant: &Variant) -> Outcome {
        let mut model = self.model.clone();
        let solved = model.apply(Command::Vary(variant.clone())).map_err(|error| error.to_string());
        let read = |path: &Reference| Some(model.parameter(model.find_parameter(path.as_str()).ok()?).value);
        let measures = solved.and_then(|()| model.soundness()).map(|()| self.measures.iter().map(read).collect());
        let slacks = self.limits.iter().map(|limit| (limit, model.slack_of(limit).unwrap_or(f64::MIN)));
        let broken = Vec::from_iter(slacks.filter(|&(_, slack)| measures.is_ok() && slack < 0.0));
        Outcome {
            variant: variant.clone(),
            excess: if measures.is_ok() { broken.iter().map(|(_, slack)| -slack).sum() } else { f64::INFINITY },
            broken_limits: broken.into_iter().map(|(limit, _)| limit.clone()).collect(),
            failing: model.failing().into_iter().filter(|_| measures.is_ok()).map(|id| model.path(id).into()).collect(),
            measures,
        }
    }
}

impl Model {
    /// The parameter at a path, if it can be given a value.
    pub fn find_variable(&self, path: &str) -> Result<ParamId, Error> {
        let id = self.find_parameter(path)?;
        self.expect_unread(id).map(|()| id)
    }

    /// Sets parameters one after another, and none of them gives way to a later one.
    pub(super) fn vary(&mut self, variant: &Variant) -> Result<(), Error> {
        let ids: Vec<ParamId> =
            variant.iter().map(|(path, _)| self.find_variable(path.as_str())).collect::<Result<_, _>>()?;
        let scalars = Vec::from_iter(ids.iter().map(|id| self.bindings.params[id.0].scalar));
        let locks = Vec::from_iter(scalars.iter().map(|&scalar| self.net.is_fixed(scalar)));
        self.mark_baseline(None);
        let before = self.baseline.0.clone();
        scalars.iter().for_each(|&scalar| self.net.fix(scalar, false));
        for (&id, (_, value)) in ids.iter().zip(variant) {
            self.net.fix(self.bindings.params[id.0].scalar, true);
            self.retype(id, value * self.bindings.params[id.0].size).inspect_err(|_| self.start_afresh())?;
        }
        scalars.into_iter().zip(locks).for_each(|(scalar, is_fixed)| self.net.fix(scalar, is_fixed));
        self.baseline.0.iter_mut().zip(before).for_each(|(value, before)| *value = before);
        self.baseline.1 = ids.first().copied();
        self.commit(format!("Set {}", listed(variant.iter().map(|(path, _)| path))), Vec::new())
    }

    fn soundness(&self) -> Result<(), String> {
        let conflict =
            self.conflicts().first().map(|set| format!("{} cannot hold", listed(set.iter().map(|it| &it.name))));
        let broken = |id| self.solid(id).body.err().map(|fault| format!("{} cannot be built: {fault}", self.path(id)));
        conflict.or_else(|| self.solids().find_map(broken)).map_or(Ok(()), Err)
    }

    /// How far a limit is from being broken.
    fn slack_of(&self, limit: &Expression) -> Result<f64, Error> {
        let mistake = |cause: String| Error::Invalid(format!("the limit {}: {cause}", quoted(limit.as_str())));
        match bind_statement((&self.index, &self.bindings), (FeatureId::ROOT, None), limit).map_err(mistake)? {
            (_, Comparison::Equal) => Err(mistake("it needs <= or >=".into())),
            (difference, comparison) => Ok(Test::Holds(difference, comparison).slack(&self.net)),
        }
    }
}
