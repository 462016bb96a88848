//! The values that a parameter is given in a study.

use super::{MOST_VARIANTS, Variant};
use crate::model::error::quoted;
use crate::model::number::tidy;
use crate::model::scene::Reference;
use crate::model::{Error, Model};

/// A stretch of a parameter's values, in its own unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub(super) parameter: Reference,
    ends: [f64; 2],
    /// How many evenly spread values there are, unless all in between count.
    count: Option<usize>,
}

impl Range {
    /// How many values a study takes from a range that does not say.
    const USUAL_COUNT: usize = 11;

    /// Reads `NAME=FROM..TO`, or only `NAME` for all between its limits. `:COUNT` may follow.
    pub fn parse(model: &Model, text: &str) -> Result<Self, Error> {
        let mistake = |cause: &str| Error::Invalid(format!("{}: {cause}", quoted(text)));
        let (rest, count) = text.rsplit_once(':').map_or((text, None), |(rest, count)| (rest, Some(count)));
        let count = count.map(|count| count.trim().parse().ok().filter(|count| (1..=MOST_VARIANTS).contains(count)));
        let count = count
            .map(|it| it.ok_or_else(|| mistake("the count after the colon is a whole number from 1 to a million")));
        let (name, ends) = rest.split_once('=').map_or((rest, None), |(name, ends)| (name, Some(ends)));
        let id = model.find_variable(name.trim())?;
        let ends = match (ends.map(|ends| ends.split_once("..")), model.parameter(id).min.zip(model.parameter(id).max))
        {
            (Some(Some((from, to))), _) => [model.evaluate(id, &from.into())?, model.evaluate(id, &to.into())?],
            (None, Some(limits)) => limits.into(),
            (None, None) => return Err(mistake("it lacks a min or a max, so it needs a range, like skin=2..6")),
            (Some(None), _) => return Err(mistake("write it like skin=2..6, or skin=2..6:5 for five values")),
        };
        Ok(Self { parameter: model.path(id).into(), ends, count: count.transpose()? })
    }

    /// Every combination of the values of some ranges. The last changes fastest.
    pub fn combinations(ranges: &[Self]) -> Result<Vec<Variant>, Error> {
        let count = |range: &Self| range.count.unwrap_or(Self::USUAL_COUNT);
        let total = ranges.iter().map(count).fold(1, usize::saturating_mul);
        if total > MOST_VARIANTS {
            return Err(Error::Invalid(format!("a study can have {MOST_VARIANTS} variants at most")));
        }
        Self::check_apart(ranges)?;
        let variant = |mut number: usize| {
            let values = ranges.iter().rev().map(|range| {
                let step = number % count(range);
                number /= count(range);
                (range.parameter.clone(), range.at(step as f64 / (count(range) - 1).max(1) as f64))
            });
            Vec::from_iter(values).into_iter().rev().collect()
        };
        Ok((0..total).map(variant).collect())
    }

    pub(super) fn check_apart(ranges: &[Self]) -> Result<(), Error> {
        let is_double = |&(at, range): &(usize, &Self)| ranges[..at].iter().any(|it| it.parameter == range.parameter);
        let double = ranges.iter().enumerate().find(is_double);
        double.map_or(Ok(()), |(_, range)| Err(Error::Invalid(format!("{} is varied twice", range.parameter))))
    }

    /// The nearest of its values to a share of the way.
    pub(super) fn at(&self, share: f64) -> f64 {
        let ([from, to], steps) = (self.ends, self.count.map(|count| (count - 1) as f64));
        let share = steps.map_or(share, |steps| (share * steps).round() / steps.max(1.0));
        tidy(from + (to - from) * share, (to - from).abs() * if steps.is_some() { 1e-13 } else { 1e-8 })
    }

    pub(super) fn share_of(&self, value: f64) -> f64 {
        Some((value - self.ends[0]) / (self.ends[1] - self.ends[0]))
            .filter(|it| it.is_finite())
            .unwrap_or(0.0)
            .clamp(0.0, 1.0)
    }
}
