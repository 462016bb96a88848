//! What can be wrong with an expression or a unit.

use super::Dimension;

/// The most characters of input that a message repeats.
const MAX_QUOTED: usize = 24;

/// Why a text is no valid expression or unit.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text has more characters than the given limit.
    #[error("the expression is longer than {0} characters")]
    TooLong(usize),
    /// Brackets, signs and powers nest deeper than the given limit.
    #[error("the expression is nested more than {0} levels deep")]
    TooDeep(usize),
    /// The text stops where it needs what is described.
    #[error("{0} is missing")]
    Missing(&'static str),
    /// The text goes on with something that does not belong there.
    #[error("expected {expected}, found `{found}`")]
    Unexpected {
        /// What could stand there.
        expected: &'static str,
        /// The start of what does.
        found: String,
    },
    /// `<` or `>`, which leave a limit no value to stop at.
    #[error("a limit includes its bound: write `{0}=` instead of `{0}`")]
    StrictComparison(char),
    /// A number such as `1,500`.
    #[error("the comma in `{0}` could be a thousands mark or a decimal comma; leave it out or write a point")]
    AmbiguousComma(String),
    /// A word after a number that is no unit.
    #[error("unknown unit `{name}`{}", suggest(*nearest))]
    UnknownUnit {
        /// The word as written.
        name: String,
        /// A unit that is spelt much the same.
        nearest: Option<&'static str>,
    },
    /// A word that is one of two units, depending on letter case.
    #[error("the unit could be `{0}` or `{1}`; letter case tells them apart")]
    AmbiguousUnit(&'static str, &'static str),
    /// A word before a bracket that is no function.
    #[error("unknown function `{name}`{}", suggest(*nearest))]
    UnknownFunction {
        /// The word as written.
        name: String,
        /// A function that is spelt much the same.
        nearest: Option<&'static str>,
    },
    /// A parameter whose unit is not known.
    #[error("unknown parameter `{0}`")]
    UnknownParameter(String),
    /// A function with too few or too many arguments.
    #[error("`{function}` takes {takes}, not {found}")]
    ArgumentCount {
        /// Its name.
        function: &'static str,
        /// How many it takes, in words.
        takes: &'static str,
        /// How many it was given.
        found: usize,
    },
    /// Two operands that need one dimension have different ones.
    #[error("cannot {verb} {left} and {right}")]
    Mismatch {
        /// What was to be done with them.
        verb: &'static str,
        /// The dimension of the first.
        left: Dimension,
        /// The dimension of the second.
        right: Dimension,
    },
    /// A value has another dimension than its place calls for.
    #[error("expected {expected}, found {found}")]
    WrongDimension {
        /// What the place calls for, in words.
        expected: String,
        /// What the value has.
        found: Dimension,
    },
    /// A bare number stands for something that has no default unit.
    #[error("a number that stands for {dimension} needs a unit, such as `{example}`")]
    MissingUnit {
        /// What it stands for.
        dimension: Dimension,
        /// A unit that would do.
        example: String,
    },
    /// An argument such as `2 * n`, which could be in degrees or in radians.
    #[error("the angle could be in degrees or radians; add `deg` or `rad` to its number")]
    AmbiguousAngle,
    /// `floor` or `ceil` of something with a unit.
    #[error("only a plain number can be rounded; divide by a step such as `1 {0}` first")]
    RoundedUnit(String),
    /// Something with a dimension is raised to a power that can change.
    #[error("{0} can only be raised to a constant power")]
    VariablePower(Dimension),
    /// A unit is raised to a power that is too large, or no simple fraction.
    #[error("the power of a unit must be a small whole number or a simple fraction")]
    UnitPower,
    /// The divisor is the constant zero.
    #[error("cannot divide by zero")]
    DivisionByZero,
    /// A function of constants has no real value.
    #[error("{0} is not defined for this value")]
    Undefined(&'static str),
    /// A constant is beyond the range of numbers.
    #[error("the number is too large")]
    Overflow,
}

fn suggest(nearest: Option<&str>) -> String {
    nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// As much of the text as a message may repeat.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The known word that `word` is most likely a slip for.
pub(super) fn nearest(word: &str, known: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let word = excerpt(word).to_lowercase();
    let length = word.chars().count();
    known
        .map(|candidate| (strsim::damerau_levenshtein(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(slips, _)| slips <= (length / 2).min(2))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, candidate)| candidate)
}
