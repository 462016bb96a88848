//! Names that Rust accepts.

use foldhash::HashSet;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false final \
    fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super trait \
    true try type typeof unsafe unsized use virtual where while yield";
/// Those of `geometry`, which a variable would hide.
const FUNCTIONS: &str = "angle_about axes axes_of cross dot finite flat length meet mirrored not_negative odd_root sphere \
    to_local to_world turned unit";

/// Hands out each name once.
pub struct Names(HashSet<String>);

impl Names {
    pub fn of_fields() -> Self {
        Self(KEYWORDS.split(' ').map(String::from).collect())
    }

    pub fn of_variables() -> Self {
        Self(KEYWORDS.split(' ').chain(FUNCTIONS.split(' ')).map(String::from).collect())
    }

    /// One that is as like a text as it can be.
    pub fn claim(&mut self, text: &str) -> String {
        let words = text.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut stem = Vec::from_iter(words).join("_").to_ascii_lowercase();
        if !stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
            stem.insert(0, 'v');
        }
        let numbered = (1..).map(|number| format!("{stem}_{number}"));
        std::iter::once(stem.clone()).chain(numbered).find(|name| self.0.insert(name.clone())).unwrap_or(stem)
    }
}
