//! Builds an outline, and refuses text whose brackets, quotes, commas or colons are amiss.

use super::outline::{Outline, Span};
use super::preamble::skip_attributes;
use super::token::{Kind, Token, Tokens, WRONG_COMMENT, WRONG_QUOTES};
use crate::format::error::{Fault, excerpt, line_at};

/// Outlines a text of less than 4 GB. It does not recurse, so no nesting can overflow the stack.
pub(super) fn scan(text: String, max_nesting: usize) -> Result<Outline, Fault> {
    let mut tokens = skip_attributes(&text);
    let next = tokens.next_code();
    let scanner = Scanner { text: &text, tokens, last: next, next, spans: Vec::new(), open: Vec::new(), max_nesting };
    let spans = scanner.run()?;
    Ok(Outline::new(text, spans))
}

struct Scanner<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    last: Token,
    next: Token,
    spans: Vec<Span>,
    /// The brackets that are open, each with the index of its span.
    open: Vec<(Token, usize)>,
    max_nesting: usize,
}

impl Scanner<'_> {
    fn run(mut self) -> Result<Vec<Span>, Fault> {
        loop {
            if self.next.kind == Kind::Close {
                self.close()?;
            } else {
                self.begin_entry()?;
            }
            match self.next.kind {
                _ if self.last.kind == Kind::Open => {}
                Kind::End if self.open.is_empty() => return Ok(self.spans),
                _ if self.open.is_empty() => return Err(self.unexpected("the end of the file after the scene")),
                Kind::Close => {}
                Kind::Comma => self.advance(),
                _ => return Err(self.missing_separator()),
            }
        }
    }

    fn advance(&mut self) {
        self.last = std::mem::replace(&mut self.next, self.tokens.next_code());
    }

    /// Takes a whole entry, or its start up to the opening bracket.
    fn begin_entry(&mut self) -> Result<(), Fault> {
        let start = self.next.start;
        let mut value_start = start;
        self.begin_value()?;
        if self.next.kind == Kind::Colon && self.last.kind != Kind::Open {
            self.advance();
            value_start = self.next.start;
            self.begin_value()?;
        } else if self.open.last().is_some_and(|(bracket, _)| bracket.of(self.text) == "{") {
            return Err(self.missing_key());
        }
        if self.last.kind == Kind::Word {
            self.finish_word();
        }
        let index = self.spans.len();
        let [start, value_start, end, next] = [start, value_start, self.last.end, index + 1].map(|n| n as u32);
        self.spans.push(Span { start, value_start, end, next });
        if self.last.kind == Kind::Open {
            self.open.push((self.last, index));
        }
        if self.open.len() > self.max_nesting {
            return Err(self.fault(self.last, format!("brackets are nested more than {} deep", self.max_nesting)));
        }
        Ok(())
    }

    fn begin_value(&mut self) -> Result<(), Fault> {
        if !matches!(self.next.kind, Kind::Word | Kind::Quoted | Kind::Open) || self.is_at_wrong_comment() {
            return Err(self.unexpected("a value"));
        }
        self.advance();
        Ok(())
    }

    /// `40 mm` without quotes is taken as one value, because what to advise depends on what is wanted there.
    fn finish_word(&mut self) {
        while self.next.kind == Kind::Word
            && !self.is_at_wrong_comment()
            && !self.text[self.last.end..self.next.start].contains('\n')
            && self.tokens.clone().next_code().kind != Kind::Colon
        {
            self.advance();
        }
        if self.next.of(self.text) == "(" {
            self.advance();
        }
    }

    /// After a colon, a `#` is more likely a colour without its quotes.
    fn is_at_wrong_comment(&self) -> bool {
        self.next.of(self.text).starts_with('#') && self.last.kind != Kind::Colon
    }

    fn close(&mut self) -> Result<(), Fault> {
        let Some((bracket, index)) = self.open.pop() else {
            return Err(self.unexpected("a value"));
        };
        let (opening, closing) = (bracket.of(self.text), self.next.of(self.text));
        if !matches!((opening, closing), ("(", ")") | ("[", "]") | ("{", "}")) {
            return Err(self.fault(self.next, format!("found `{closing}`, but {}", self.not_closed(bracket))));
        }
        self.spans[index].end = self.next.end as u32;
        self.spans[index].next = self.spans.len() as u32;
        self.advance();
        Ok(())
    }

    fn missing_key(&self) -> Fault {
        let last = excerpt(self.last.of(self.text));
        self.breakage().unwrap_or_else(|| match self.last.kind {
            Kind::Quoted => self.fault(self.last, format!("a colon is missing after `{last}`")),
            _ => self.fault(self.last, format!("expected a name in quotes and a colon before `{last}`")),
        })
    }

    fn missing_separator(&self) -> Fault {
        if self.next.kind == Kind::Colon {
            return self.unexpected("a comma");
        }
        let lone_word = self.spans.last().filter(|span| self.last.kind == Kind::Word && span.start == span.value_start);
        let field = lone_word.map(|span| Tokens::within(self.text, span.start as usize..span.end as usize).next_code());
        let (mark, after) = match field {
            Some(field) if field.of(self.text).starts_with(char::is_lowercase) => ("colon", field),
            _ => ("comma", self.last),
        };
        let cause = format!("a {mark} is missing after `{}`", excerpt(after.of(self.text)));
        self.breakage().unwrap_or_else(|| self.fault(after, cause))
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let cause = format!("expected {wanted}, but found `{}`", excerpt(self.next.of(self.text)));
        self.breakage().unwrap_or_else(|| self.fault(self.next, cause))
    }

    /// What is wrong here whatever was expected, if anything is.
    fn breakage(&self) -> Option<Fault> {
        let (last, next) = (self.last.of(self.text), self.next.of(self.text));
        // Without its closing quote, a text runs up to the opening quote of the next one.
        let touches_word = self.next.kind == Kind::Word && self.last.end == self.next.start;
        if self.last.kind == Kind::Quoted && (last.contains('\n') || touches_word && next != ";") {
            return Some(self.fault(self.last, format!("a closing quote is missing in `{}`", excerpt(last))));
        }
        let cut_short = |opening| {
            let cause = format!("the file is cut short: {}", self.not_closed(opening));
            Fault::at(self.text, self.text.trim_end().len(), cause)
        };
        match self.next.kind {
            Kind::End => self.open.last().map(|&(bracket, _)| cut_short(bracket)),
            Kind::Word if self.is_at_wrong_comment() => Some(self.fault(self.next, WRONG_COMMENT.into())),
            Kind::Unclosed => Some(cut_short(self.next)),
            Kind::Stray if next.starts_with(WRONG_QUOTES) => {
                Some(self.fault(self.next, format!("text goes in straight double quotes (\"), not in {next}")))
            }
            Kind::Stray => {
                let code = next.chars().next().map_or(0, u32::from);
                Some(self.fault(self.next, format!("there is an invisible character here, U+{code:04X}")))
            }
            _ => None,
        }
    }

    fn not_closed(&self, opening: Token) -> String {
        let what = match (opening.kind, opening.of(self.text)) {
            (Kind::Open, bracket) => format!("`{bracket}`"),
            (_, rest) if rest.starts_with('/') => "comment".into(),
            _ => "quote".into(),
        };
        format!("the {what} opened on line {} is not closed", line_at(self.text, opening.start))
    }

    fn fault(&self, token: Token, cause: String) -> Fault {
        Fault::at(self.text, token.start, cause)
    }
}
