//! The pairs of group codes and values that a DXF file consists of.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};
use nalgebra::{Point3, Vector3};

use crate::format::error::{Fault, excerpt};
use crate::format::import::{no_number, number};

const COMMENT: i32 = 999;

pub struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
    /// That of the value.
    pub line: usize,
}

/// The pairs from one with code 0 up to the next.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [Pair<'a>]);

/// The one that `$DWGCODEPAGE` names, early in the header.
pub fn code_page(bytes: &[u8]) -> &'static Encoding {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 14)]).to_uppercase();
    let name = head.split_whitespace().skip_while(|&word| word != "$DWGCODEPAGE").nth(2);
    match name.and_then(|name| name.strip_prefix("ANSI_")).unwrap_or_default() {
        "932" => SHIFT_JIS,
        "936" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        page => Encoding::for_label(format!("windows-{page}").as_bytes()).unwrap_or(WINDOWS_1252),
    }
}

pub fn pairs(text: &str) -> Result<Vec<Pair<'_>>, Fault> {
    let (mut lines, mut pairs) = (text.lines().map(str::trim).zip(1..), Vec::new());
    while let Some((code, line)) = lines.find(|(code, _)| !code.is_empty()) {
        let mistake = || Fault::on_line(line, format!("`{}` stands where DXF has a group code", excerpt(code)));
        let code = code.parse().map_err(|_| mistake())?;
        match lines.next() {
            Some((value, line)) if code != COMMENT && (code, value) != (0, "EOF") => {
                pairs.push(Pair { code, value, line })
            }
            Some(_) if code == COMMENT => {}
            _ => break,
        }
    }
    Ok(pairs)
}

/// Each starts with its `SECTION` record, which has its name.
pub fn sections<'a>(pairs: &'a [Pair<'a>]) -> Result<Vec<Vec<Record<'a>>>, Fault> {
    let (mut sections, mut open) = (Vec::new(), Vec::new());
    for record in pairs.chunk_by(|_, next| next.code != 0).map(Record) {
        match record.kind() {
            "ENDSEC" if !open.is_empty() => sections.push(std::mem::take(&mut open)),
            kind if (kind == "SECTION") == open.is_empty() => open.push(record),
            kind => return Err(record.fault(format!("`{}` is out of place among the sections", excerpt(kind)))),
        }
    }
    open.last().map_or(Ok(sections), |last| Err(last.fault("the file is cut short")))
}

impl Pair<'_> {
    pub fn number(&self) -> Result<f64, Fault> {
        number(self.value).ok_or_else(|| no_number(self.line, self.value))
    }
}

impl<'a> Record<'a> {
    pub fn kind(self) -> &'a str {
        self.0[0].value
    }

    pub fn fault(self, cause: impl std::fmt::Display) -> Fault {
        Fault::on_line(self.0[0].line, cause)
    }

    fn all(self, code: i32) -> impl Iterator<Item = &'a Pair<'a>> {
        self.0.iter().filter(move |pair| pair.code == code)
    }

    pub fn text(self, code: i32) -> Option<&'a str> {
        self.all(code).next().map(|pair| pair.value)
    }

    pub fn number_or(self, code: i32, usual: f64) -> Result<f64, Fault> {
        self.all(code).next().map_or(Ok(usual), Pair::number)
    }

    pub fn number(self, code: i32) -> Result<f64, Fault> {
        self.number_or(code, 0.0)
    }

    pub fn numbers(self, code: i32) -> Result<Vec<f64>, Fault> {
        self.all(code).map(Pair::number).collect()
    }

    /// Whether one of these bits is set in its flags.
    pub fn has_flag(self, bits: u32) -> Result<bool, Fault> {
        Ok(self.number(70)? as u32 & bits != 0)
    }

    pub fn point(self, code: i32) -> Result<Point3<f64>, Fault> {
        Ok(Point3::new(self.number(code)?, self.number(code + 10)?, self.number(code + 20)?))
    }

    /// Its pairs from each with a code up to the next of those.
    pub fn parts(self, code: i32) -> impl Iterator<Item = Self> {
        self.0.chunk_by(move |_, next| next.code != code).skip(1).map(Self)
    }

    pub fn points(self, code: i32) -> Result<Vec<Point3<f64>>, Fault> {
        self.parts(code).map(|part| part.point(code)).collect()
    }

    /// The direction that it is seen from.
    pub fn normal(self) -> Result<Vector3<f64>, Fault> {
        let normal = Vector3::new(self.number(210)?, self.number(220)?, self.number_or(230, 1.0)?);
        Ok(normal.try_normalize(1e-30).unwrap_or_else(Vector3::z))
    }
}

/// Older files write letters outside their code page as `\U+00FC`.
pub fn unescaped(name: &str) -> String {
    let letter = |part: &str| char::from_u32(u32::from_str_radix(part.get(..4)?, 16).ok()?);
    let mut parts = name.splitn(64, "\\U+");
    let first = parts.next().unwrap_or_default().to_owned();
    excerpt(
        &parts.fold(first, |text, part| {
            letter(part).map_or(text.clone() + part, |it| format!("{text}{it}{}", &part[4..]))
        }),
    )
}
