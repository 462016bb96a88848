//! Whether a text is a scene at all, and in a format that this release knows.

use super::token::{Kind, Token, Tokens, WRONG_COMMENT};
use crate::format::error::{Fault, excerpt};
use crate::model::scene::FORMAT;

/// Looks at tokens alone, since a newer file may hold anything else.
pub(super) fn check(text: &str) -> Result<(), Fault> {
    if let Some(version) = find_version(text) {
        check_version(version.of(text)).map_err(|cause| Fault::at(text, version.start, cause))?;
    }
    let mut tokens = skip_attributes(text);
    let (first, second) = (tokens.next_code(), tokens.next_code());
    match (first.kind, first.of(text), second.of(text)) {
        (Kind::End, ..) if text.trim().is_empty() => Err(Fault::at(text, 0, "the file is empty")),
        (Kind::End, ..) => Err(Fault::at(text, 0, "the file holds no scene")),
        (_, found, _) if found.starts_with('#') => Err(Fault::at(text, first.start, WRONG_COMMENT)),
        // The scan has better words for a comment that is not closed.
        (Kind::Unclosed, ..) | (_, "(", _) | (_, "Scene", "(") => Ok(()),
        (_, found, _) => {
            let cause = format!("a scene file starts with `Scene(`, but this one starts with `{}`", excerpt(found));
            Err(Fault::at(text, first.start, cause))
        }
    }
}

/// The tokens after any lines like `#![enable(implicit_some)]`, which other writers of RON put first.
pub(super) fn skip_attributes(text: &str) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    while tokens.clone().next_code().of(text) == "#!" {
        tokens.find(|token| token.of(text) == "]");
    }
    tokens
}

fn find_version(text: &str) -> Option<Token> {
    let mut tokens = Tokens::new(text);
    let mut depth = 0_isize;
    while let Some(token) = tokens.next() {
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            Kind::Word if depth == 1 && token.of(text) == "format" && tokens.next_code().kind == Kind::Colon => {
                return Some(tokens.next_code()).filter(|value| matches!(value.kind, Kind::Word | Kind::Quoted));
            }
            _ => {}
        }
    }
    None
}

fn check_version(written: &str) -> Result<(), String> {
    let shown = excerpt(written);
    if !written.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!("the format is a whole number, as in `format: {FORMAT}`, not `{shown}`"));
    }
    match written.parse() {
        Ok(1..=FORMAT) => Ok(()),
        Ok(0) => Err("there is no format 0; the first is `format: 1`".into()),
        _ => Err(format!("format {shown} needs a newer Maquette; this one reads up to format {FORMAT}")),
    }
}
