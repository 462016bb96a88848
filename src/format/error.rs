//! What went wrong with a file, and where.

use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

/// The most characters of input that a message repeats.
const EXCERPT_LENGTH: usize = 60;

/// The most characters in a cause, whoever worded it.
const CAUSE_LENGTH: usize = 400;

/// Why a file could not be read or written. It shows as `file:line: cause`, or as `file: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    file: PathBuf,
    fault: Fault,
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.file.display())?;
        if let Some(line) = self.fault.line {
            write!(formatter, ":{line}")?;
        }
        write!(formatter, ": {}", self.fault.cause)
    }
}

impl std::error::Error for Error {}

impl Error {
    /// The same, said of another file.
    pub(super) fn about(self, file: &Path) -> Self {
        self.fault.in_file(file)
    }
}

/// An [`Error`] that does not know its file yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    pub line: Option<usize>,
    pub cause: String,
}

impl Fault {
    /// A fault of the file as a whole.
    pub fn new(cause: impl Display) -> Self {
        Self { line: None, cause: shorten(&cause.to_string().replace(char::is_control, " "), CAUSE_LENGTH) }
    }

    /// A fault at a byte offset in `text`.
    pub fn at(text: &str, offset: usize, cause: impl Display) -> Self {
        Self::on_line(line_at(text, offset), cause)
    }

    /// A fault on a line, counted from 1.
    pub fn on_line(line: usize, cause: impl Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub fn in_file(self, file: &Path) -> Error {
        Error { file: file.to_owned(), fault: self }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::new("there is no such file"),
            io::ErrorKind::IsADirectory => Self::new("this is a folder, not a file"),
            io::ErrorKind::PermissionDenied => Self::new("permission is denied"),
            io::ErrorKind::StorageFull => Self::new("the disk is full"),
            _ => Self::new(error),
        }
    }
}

/// The line, counted from 1, that a byte offset is on.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// A piece of input that is fit for a message: one short line, with nothing that a terminal would obey.
pub(super) fn excerpt(input: &str) -> String {
    let mut shown: String = input
        .chars()
        .take_while(|&c| c != '\n')
        .take(EXCERPT_LENGTH)
        .map(|c| if c.is_control() { '?' } else { c })
        .collect();
    if input.chars().nth(shown.chars().count()).is_some() {
        shown.push_str("...");
    }
    shown
}

/// Leaves out the middle, since the reason may stand before or after a long quotation.
fn shorten(text: &str, length: usize) -> String {
    let head = text.char_indices().nth(length / 2).map_or(text.len(), |(offset, _)| offset);
    match text[head..].char_indices().nth_back(length / 2) {
        Some((tail, _)) => format!("{}...{}", &text[..head], &text[head + tail..]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_names_file_line_and_cause() {
        let file = Path::new("shed.ron");
        assert_eq!(Fault::at("a\nb\nc", 2, "too low").in_file(file).to_string(), "shed.ron:2: too low");
        assert_eq!(Fault::new("too low").in_file(file).to_string(), "shed.ron: too low");
    }

    #[test]
    fn an_excerpt_is_one_short_harmless_line() {
        assert_eq!(excerpt("Süd"), "Süd");
        assert_eq!(excerpt("one\ntwo"), "one...");
        assert_eq!(excerpt("\u{1b}[2J"), "?[2J");
        assert_eq!(excerpt(&"ü".repeat(61)), "ü".repeat(60) + "...");
    }

    #[test]
    fn a_long_cause_keeps_both_ends() {
        let cause = Fault::new(format!("in {} a bracket is open", "ü".repeat(9000))).cause;
        assert!(cause.starts_with("in ü") && cause.ends_with("ü a bracket is open") && cause.chars().count() < 410);
    }
}
