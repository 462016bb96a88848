//! Long lists of numbers, which are written as one text so that they cost little to read and to copy.

use std::fmt::{Display, Write};
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Rows of three numbers, written `"0 0 0, 1 0 0"`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String", bound = "T: Clone + Display + FromStr")]
pub struct Triples<T>(pub(crate) Arc<Vec<[T; 3]>>);

impl<T: FromStr> TryFrom<String> for Triples<T> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let row = |(at, row): (usize, &str)| {
            let numbers: Option<Vec<T>> = row.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
            numbers.and_then(|it| it.try_into().ok()).ok_or_else(|| format!("row {} is not three such numbers", at + 1))
        };
        let rows = text.split(',').filter(|row| !row.trim().is_empty()).enumerate().map(row);
        Ok(Self(Arc::new(rows.collect::<Result<_, _>>()?)))
    }
}

impl<T: Display> From<Triples<T>> for String {
    fn from(Triples(rows): Triples<T>) -> Self {
        rows.iter().fold(Self::new(), |mut text, [a, b, c]| {
            let comma = if text.is_empty() { "" } else { ", " };
            _ = write!(text, "{comma}{a} {b} {c}");
            text
        })
    }
}
