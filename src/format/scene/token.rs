//! Cuts RON into tokens, which are ranges of the text.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    Comma,
    Colon,
    /// A name or a number.
    Word,
    /// Text in quotes.
    Quoted,
    Comment,
    /// Quoted text or a block comment that runs to the end.
    Unclosed,
    /// A character that has no place outside quotes and comments.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

/// What word processors and other languages put in place of `"`.
pub(super) const WRONG_QUOTES: [char; 6] = ['\'', '‘', '’', '“', '”', '„'];

/// For those who begin a comment with `#`.
pub(super) const WRONG_COMMENT: &str = "comments start with `//`, not with `#`";

/// The tokens in a part of a text.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn within(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], offset: range.start }
    }

    /// The next token that is not a comment. After the last one, that is [`Kind::End`].
    pub fn next_code(&mut self) -> Token {
        let end = Token { kind: Kind::End, start: self.text.len(), end: self.text.len() };
        self.find(|token| token.kind != Kind::Comment).unwrap_or(end)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let rest = self.text[self.offset..].trim_ascii_start().trim_start_matches(is_space);
        let (kind, length) = match rest.as_bytes() {
            [] => return None,
            [b'(' | b'[' | b'{', ..] => (Kind::Open, Some(1)),
            [b')' | b']' | b'}', ..] => (Kind::Close, Some(1)),
            [b',', ..] => (Kind::Comma, Some(1)),
            [b':', ..] => (Kind::Colon, Some(1)),
            [b'"', ..] => (Kind::Quoted, quoted_length(rest)),
            [b'r', ..] if rest[1..].trim_start_matches('#').starts_with('"') => (Kind::Quoted, raw_length(rest)),
            [b'/', b'/', ..] => (Kind::Comment, Some(rest.find('\n').unwrap_or(rest.len()))),
            [b'/', b'*', ..] => (Kind::Comment, block_comment_length(rest)),
            _ => match word_length(rest) {
                0 => (Kind::Stray, Some(rest.ceil_char_boundary(1))),
                length => (Kind::Word, Some(length)),
            },
        };
        let (kind, length) = length.map_or((Kind::Unclosed, rest.len()), |length| (kind, length));
        let start = self.text.len() - rest.len();
        self.offset = start + length;
        Some(Token { kind, start, end: self.offset })
    }
}

/// White space as RON defines it.
fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
}

fn word_length(text: &str) -> usize {
    let ends_word = |&(offset, c): &(usize, char)| match c {
        '(' | '[' | '{' | ')' | ']' | '}' | ',' | ':' | '"' | '\'' => true,
        '/' => text[offset + 1..].starts_with(['/', '*']),
        '!'..='~' => false,
        '\u{200b}'..='\u{200f}' | '\u{feff}' => true,
        _ => c.is_whitespace() || c.is_control() || WRONG_QUOTES.contains(&c),
    };
    text.char_indices().find(ends_word).map_or(text.len(), |(offset, _)| offset)
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut offset = 1;
    loop {
        match text.as_bytes().get(offset)? {
            b'"' => return Some(offset + 1),
            b'\\' => offset += 2,
            _ => offset += 1,
        }
    }
}

/// `r#"..."#` ends at a quote with as many `#` as it began with.
fn raw_length(text: &str) -> Option<usize> {
    let quote = text.find('"')?;
    let ending = format!("\"{}", &text[1..quote]);
    Some(quote + 1 + text[quote + 1..].find(&ending)? + ending.len())
}

fn block_comment_length(text: &str) -> Option<usize> {
    let (mut offset, mut depth) = (2, 1_usize);
    while depth > 0 {
        (offset, depth) = match text.as_bytes().get(offset..offset + 2)? {
            b"/*" => (offset + 2, depth + 1),
            b"*/" => (offset + 2, depth - 1),
            _ => (offset + 1, depth),
        };
    }
    Some(offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(text: &str) -> Vec<&str> {
        Tokens::new(text).map(|token| token.of(text)).collect()
    }

    #[test]
    fn words_end_at_punctuation_and_comments() {
        assert_eq!(pieces("at:(-1e3,1/2)x//y\nz"), ["at", ":", "(", "-1e3", ",", "1/2", ")", "x", "//y", "z"]);
    }

    #[test]
    fn quotes_and_comments_hide_each_other() {
        assert_eq!(pieces(r#""a\"//" /* " /* ) */ */ "\\""#), [r#""a\"//""#, r#"/* " /* ) */ */"#, r#""\\""#]);
        assert_eq!(pieces(r##"r#"2" \"# radius"##), [r##"r#"2" \"#"##, "radius"]);
    }

    #[test]
    fn what_never_ends_is_marked() {
        for text in ["\"a\\\"", "\"a\\", "r#\"a\"", "/* /* */", "/*/"] {
            assert_eq!(Tokens::new(text).next_code().kind, Kind::Unclosed, "{text}");
        }
    }
}
