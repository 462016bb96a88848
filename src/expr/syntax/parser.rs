//! The grammar, by recursive descent.

use std::ops::Range;

use indexmap::IndexSet;

use super::{Comparison, MAX_DEPTH, MAX_LENGTH, Syntax, Term, number};
use crate::expr::cursor::{Cursor, DIVIDED, MINUS, PI, TIMES};
use crate::expr::error::{excerpt, nearest};
use crate::expr::formula::{Binary, Unary};
use crate::expr::{Error, Unit};

#[derive(Clone, Copy)]
enum Function {
    Unary(Unary),
    Binary(Binary),
    Repeated(Binary),
}

const FUNCTIONS: &[(&str, Function)] = &[
    ("sqrt", Function::Unary(Unary::Sqrt)),
    ("abs", Function::Unary(Unary::Abs)),
    ("floor", Function::Unary(Unary::Floor)),
    ("ceil", Function::Unary(Unary::Ceil)),
    ("sin", Function::Unary(Unary::Sin)),
    ("cos", Function::Unary(Unary::Cos)),
    ("tan", Function::Unary(Unary::Tan)),
    ("asin", Function::Unary(Unary::Asin)),
    ("acos", Function::Unary(Unary::Acos)),
    ("atan", Function::Unary(Unary::Atan)),
    ("atan2", Function::Binary(Binary::Atan2)),
    ("min", Function::Repeated(Binary::Min)),
    ("max", Function::Repeated(Binary::Max)),
];

pub(super) struct Parser<'a> {
    cursor: Cursor<'a>,
    terms: Vec<Term>,
    names: IndexSet<&'a str>,
    depth: usize,
    /// Inside any function call, a comma separates arguments.
    open_calls: usize,
    length: usize,
    pub name_spans: Vec<Range<usize>>,
    pub bare_ends: Vec<usize>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self, Error> {
        if text.chars().nth(MAX_LENGTH).is_some() {
            return Err(Error::TooLong(MAX_LENGTH));
        }
        Ok(Self {
            cursor: Cursor::new(text),
            terms: Vec::new(),
            names: IndexSet::new(),
            depth: 0,
            open_calls: 0,
            length: text.len(),
            name_spans: Vec::new(),
            bare_ends: Vec::new(),
        })
    }

    pub fn finish(mut self) -> Result<Syntax, Error> {
        self.cursor.skip_space();
        if self.cursor.peek().is_some() {
            return Err(self.cursor.unexpected("one of + - * / ^"));
        }
        Ok(Syntax { terms: self.terms, names: self.names.into_iter().map(str::to_owned).collect() })
    }

    pub fn statement(&mut self) -> Result<Comparison, Error> {
        self.sum()?;
        let comparison = self.comparison()?;
        self.sum()?;
        self.terms.push(Term::Compare);
        Ok(comparison)
    }

    fn comparison(&mut self) -> Result<Comparison, Error> {
        if self.eat(&['=']) {
            self.cursor.eat(&['=']);
            return Ok(Comparison::Equal);
        }
        for (strict, inclusive, comparison) in [('<', '≤', Comparison::AtMost), ('>', '≥', Comparison::AtLeast)] {
            if self.eat(&[inclusive]) {
                return Ok(comparison);
            }
            if self.eat(&[strict]) {
                return if self.eat(&['=']) { Ok(comparison) } else { Err(Error::StrictComparison(strict)) };
            }
        }
        Err(self.cursor.unexpected("`=`, `<=` or `>=`"))
    }

    pub fn sum(&mut self) -> Result<(), Error> {
        self.chain(Self::product, [(&['+'], Binary::Add), (MINUS, Binary::Subtract)])
    }

    fn product(&mut self) -> Result<(), Error> {
        self.chain(Self::signed, [(TIMES, Binary::Multiply), (DIVIDED, Binary::Divide)])
    }

    /// Operands joined by operators that group from the left.
    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Result<(), Error>,
        operators: [(&[char], Binary); 2],
    ) -> Result<(), Error> {
        operand(self)?;
        while let Some(&(_, operation)) = operators.iter().find(|(signs, _)| self.eat(signs)) {
            operand(self)?;
            self.terms.push(Term::Binary(operation));
        }
        Ok(())
    }

    /// All recursion passes through here, so this is where it is limited.
    fn signed(&mut self) -> Result<(), Error> {
        if self.depth > MAX_DEPTH {
            return Err(Error::TooDeep(MAX_DEPTH));
        }
        self.depth += 1;
        if self.eat(MINUS) {
            self.signed()?;
            self.terms.push(Term::Unary(Unary::Negate));
        } else if self.eat(&['+']) {
            self.signed()?;
        } else {
            self.power()?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn power(&mut self) -> Result<(), Error> {
        self.operand()?;
        if let Some(exponent) = self.cursor.superscript() {
            self.terms.extend([Term::Bare(exponent), Term::Binary(Binary::Power)]);
        } else if self.eat(&['^']) {
            self.signed()?;
            self.terms.push(Term::Binary(Binary::Power));
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), Error> {
        if self.eat(&['(']) {
            self.sum()?;
            return self.close_bracket();
        }
        let start = self.length - self.cursor.remaining();
        let term = if let Some(value) = number::read(&mut self.cursor, self.open_calls == 0)? {
            self.quantity(value)?
        } else {
            match self.path()? {
                name if self.eat(&['(']) => return self.call(name),
                PI => Term::Pi,
                path => {
                    self.name_spans.push(start..start + path.len());
                    Term::Parameter(self.names.insert_full(path).0)
                }
            }
        };
        self.terms.push(term);
        Ok(())
    }

    /// A number with what follows it.
    fn quantity(&mut self, value: f64) -> Result<Term, Error> {
        if let Some(inches) = self.cursor.attempt(number::inches_after_feet) {
            return Ok(Term::WithUnit(12.0 * value + inches, Unit::parse("in")?));
        }
        let end = self.length - self.cursor.remaining();
        self.cursor.skip_space();
        let unit = Unit::read(&mut self.cursor)?;
        self.bare_ends.extend(unit.is_none().then_some(end));
        Ok(unit.map_or(Term::Bare(value), |unit| Term::WithUnit(value, unit)))
    }

    /// `width`, `stairs.step[3].top`, or from the root `.width`.
    fn path(&mut self) -> Result<&'a str, Error> {
        let cursor = &mut self.cursor;
        let start = *cursor;
        let first = cursor.attempt(|cursor| {
            cursor.eat(&['.']);
            cursor.word()
        });
        first.ok_or_else(|| cursor.unexpected("a number or a name"))?;
        loop {
            if cursor.eat(&['.']) {
                cursor.word().ok_or_else(|| cursor.unexpected("a name after the dot"))?;
            } else if cursor.eat(&['[']) {
                cursor.digits().ok_or_else(|| cursor.unexpected("a whole number as the index"))?;
                cursor.eat(&[']']).then_some(()).ok_or_else(|| cursor.unexpected("`]`"))?;
            } else {
                return Ok(cursor.since(start));
            }
        }
    }

    /// The rest of a call, after its opening bracket.
    fn call(&mut self, name: &str) -> Result<(), Error> {
        let Some(&(name, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
            let nearest = nearest(name, FUNCTIONS.iter().map(|(known, _)| *known));
            return Err(Error::UnknownFunction { name: excerpt(name), nearest });
        };
        let count = self.arguments()?;
        let wrong_count = |takes| Err(Error::ArgumentCount { function: name, takes, found: count });
        match (function, count) {
            (Function::Unary(operation), 1) => self.terms.push(Term::Unary(operation)),
            (Function::Binary(operation), 2) | (Function::Repeated(operation), 2..) => {
                self.terms.extend(std::iter::repeat_n(Term::Binary(operation), count - 1));
            }
            (Function::Unary(_), _) => return wrong_count("1 argument"),
            (Function::Binary(_), _) => return wrong_count("2 arguments"),
            (Function::Repeated(_), _) => return wrong_count("2 or more arguments"),
        }
        Ok(())
    }

    fn arguments(&mut self) -> Result<usize, Error> {
        self.open_calls += 1;
        let mut count = 0;
        while count == 0 || self.eat(&[',']) {
            self.sum()?;
            count += 1;
        }
        self.open_calls -= 1;
        self.close_bracket()?;
        Ok(count)
    }

    fn close_bracket(&mut self) -> Result<(), Error> {
        if self.eat(&[')']) { Ok(()) } else { Err(self.cursor.unexpected("a closing bracket")) }
    }

    fn eat(&mut self, any: &[char]) -> bool {
        self.cursor.skip_space();
        self.cursor.eat(any)
    }
}
