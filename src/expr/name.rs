//! What can be a name.

use super::cursor::{Cursor, PI};

/// Whether the text is one plain identifier, which an expression can refer to.
pub(crate) fn is_name(text: &str) -> bool {
    text != PI && Cursor::new(text).word() == Some(text)
}

/// A name that is like any text.
pub(crate) fn name_like(text: &str, otherwise: &str) -> String {
    const LONGEST: usize = 40;
    let words = text.split(|it: char| !it.is_alphabetic() && !it.is_ascii_digit()).filter(|word| !word.is_empty());
    let name: String = Vec::from_iter(words).join("_").chars().take(LONGEST).collect();
    [name.clone(), format!("{otherwise}_{name}")]
        .into_iter()
        .find(|it| !name.is_empty() && is_name(it))
        .unwrap_or(otherwise.into())
}
