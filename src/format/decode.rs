//! Text files in the encodings and line ends that people's editors save.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Fault;

/// The size of the largest text that is read.
const MAX_MEGABYTES: u64 = 256;
const MAX_BYTES: u64 = MAX_MEGABYTES << 20;

/// The text of a file, with LF line ends.
pub(super) fn read_text(path: &Path) -> Result<String, Fault> {
    text_of(&read_bytes(path)?)
}

pub(super) fn text_of(bytes: &[u8]) -> Result<String, Fault> {
    text_in(bytes, WINDOWS_1252)
}

/// What is not Unicode is in the code page.
pub(super) fn text_in(bytes: &[u8], code_page: &'static Encoding) -> Result<String, Fault> {
    Ok(with_plain_line_ends(&decode(bytes, code_page)?))
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, Fault> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    check_size(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe does not tell its size, and may never end.
    file.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(super) fn check_size(bytes: u64) -> Result<(), Fault> {
    if bytes > MAX_BYTES {
        return Err(Fault::new(format!("the file is larger than the limit of {MAX_MEGABYTES} MB")));
    }
    Ok(())
}

/// Turns CRLF and CR into LF.
pub(super) fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}

fn decode<'a>(bytes: &'a [u8], code_page: &'static Encoding) -> Result<Cow<'a, str>, Fault> {
    let Some((encoding, mark_length)) = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0))) else {
        return Ok(str::from_utf8(bytes).map_or_else(|_| code_page.decode_without_bom_handling(bytes).0, Cow::from));
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    if damaged {
        // Reading on would lose those characters for good at the next save.
        let text = with_plain_line_ends(&text);
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
        return Err(Fault::at(&text, offset, format!("the text is damaged: it is not valid {}", encoding.name())));
    }
    Ok(text)
}

/// Our formats start with ASCII, in which every other byte of UTF-16 is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved: [&[u8]; 7] = [
            b"//\xc3\xbc\xe2\x82\xac",
            b"\xef\xbb\xbf//\xc3\xbc\xe2\x82\xac",
            b"//\xfc\x80",
            b"\xff\xfe/\0/\0\xfc\0\xac\x20",
            b"\xfe\xff\0/\0/\0\xfc\x20\xac",
            b"/\0/\0\xfc\0\xac\x20",
            b"\0/\0/\0\xfc\x20\xac",
        ];
        for bytes in saved {
            assert_eq!(text_of(bytes).unwrap(), "//ü€", "{bytes:?}");
        }
    }

    #[test]
    fn damaged_text_is_refused_with_its_line() {
        let fault = text_of(b"\xff\xfea\0\r\0b").unwrap_err();
        assert_eq!((fault.line, &*fault.cause), (Some(2), "the text is damaged: it is not valid UTF-16LE"));
    }

    #[test]
    fn every_line_end_becomes_a_line_feed() {
        assert_eq!(with_plain_line_ends("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
    }

    #[test]
    fn what_cannot_be_read_says_why() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("huge.ron");
        assert_eq!(read_text(&path).unwrap_err().cause, "there is no such file");
        File::create(&path).unwrap().set_len(MAX_BYTES + 1).unwrap();
        assert_eq!(read_text(&path).unwrap_err().cause, "the file is larger than the limit of 256 MB");
        #[cfg(unix)]
        assert_eq!(read_text(folder.path()).unwrap_err().cause, "this is a folder, not a file");
    }
}
