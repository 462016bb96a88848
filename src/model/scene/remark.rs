//! Comments, which travel with the feature they were written in.

/// A comment and what it stands beside.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The fields and keys that lead from the feature to the commented entry, such as `["params", "depth"]`. A text in
    /// a list is its own key, and other values without one go by their position. Empty for the feature itself.
    pub anchor: Vec<String>,
    /// Where it stands.
    pub placement: Placement,
    /// The comment with its markers, or nothing for a blank line. Text that is not one comment is saved behind `//`.
    pub text: String,
}

/// Where a comment stands, seen from its entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placement {
    /// On the lines above.
    Above,
    /// At the end of the same line.
    Beside,
    /// At the end of the line with the entry's opening bracket.
    Opening,
    /// After the last thing inside the entry's brackets.
    Within,
    /// On the lines below, as at the end of a file.
    Below,
}
