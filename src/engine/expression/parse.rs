//! SPARQL 1.1's property paths with repeats, intersection and difference, by recursive descent.
//!
//! ```text
//! path     = choice ((' & ' | ' - ') choice)*
//! choice   = sequence ('|' sequence)*
//! sequence = step ('/' step)*
//! step     = '^'? primary ('*' | '+' | '?' | bounds)?
//! bounds   = '{' number '}' | '{' number? ',' number? '}'
//! primary  = label | '(' path? ')' | '!' excluded | '!' '(' (excluded ('|' excluded)*)? ')'
//! excluded = '^'? label
//! ```

use alloc::string::String;
use alloc::{vec, vec::Vec};
use core::{fmt, str::FromStr};

use super::{Expression, MAX_DEPTH, MAX_EXPANSION};

/// Why a text is no [`Expression`], and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseExpressionError {
    column: usize,
    cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Expected {
        what: &'static str,
        found: Option<char>,
    },
    Unclosed(char),
    Escape,
    TooDeep,
    TooLarge,
    Reversed,
    /// An `&` or a `-` where an operator belongs, without white space around it.
    Unspaced(char),
}

impl ParseExpressionError {
    /// The place of the fault, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ParseExpressionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "column {}: ", self.column)?;
        match self.cause {
            Cause::Expected { what, found: None } => write!(f, "expected {what}, found the end"),
            Cause::Expected { what, found: Some(found) } => {
                write!(f, "expected {what}, found {found:?}")
            }
            Cause::Unclosed(opening) => write!(f, "this `{opening}` is never closed"),
            Cause::Escape => f.write_str(r#"a backslash must come before \, ", ', t, n or r"#),
            Cause::TooDeep => write!(f, "the expression is nested more than {MAX_DEPTH} deep"),
            Cause::TooLarge => {
                write!(f, "the repeats expand to more than {MAX_EXPANSION} labels and operators")
            }
            Cause::Reversed => {
                f.write_str("the upper bound of this repeat is below its lower bound")
            }
            Cause::Unspaced(sign) => {
                write!(f, "as an operator, `{sign}` needs white space and an operand on each side")
            }
        }
    }
}

impl core::error::Error for ParseExpressionError {}

/// Reads `/`, `|`, `*`, `+`, `?`, `^`, `!` and parentheses as SPARQL does, in linear time.
///
/// A label is a bare name, a string in single or double quotes, or an `<IRI>`, whose brackets are
/// not part of it. `a` is a name like any other. `!()` is any label, `()` is the empty path, and `(|)`
/// matches nothing. `p{n}`, `p{n,}` and `p{n,m}` [repeat](Expression::repeat).
///
/// Between two operands, with white space on both sides, `&` [intersects](Expression::and) and `-`
/// [subtracts](Expression::minus). They bind more loosely than `|`, and group to the left. Elsewhere
/// they are characters of a name.
impl FromStr for Expression<String> {
    type Err = ParseExpressionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse_with(text, &|_, name| name)
    }
}

impl Expression<String> {
    /// Parses, and lets `resolve` choose each label. It gets the label as written, with its quotes or
    /// brackets, and the name inside them.
    pub(crate) fn parse_with(text: &str, resolve: &dyn Fn(&str, String) -> String) -> Parsed {
        let mut parser = Parser { text, rest: text, open: 0, resolve };
        let expression = parser.path()?;
        if parser.peek().is_some() {
            return Err(parser.expected("`/`, `|` or the end"));
        }
        if expression.depth() > MAX_DEPTH {
            return Err(parser.error(text, Cause::TooDeep));
        }
        if expression.expansion() > MAX_EXPANSION {
            return Err(parser.error(text, Cause::TooLarge));
        }
        Ok(expression)
    }
}

pub(super) fn is_name_character(character: char) -> bool {
    !character.is_whitespace() && !"/|*+?^!(){}<>\"'\\".contains(character)
}

type Parsed<T = Expression<String>> = Result<T, ParseExpressionError>;

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    /// The parentheses around this place.
    open: usize,
    resolve: &'a dyn Fn(&str, String) -> String,
}

impl Parser<'_> {
    fn path(&mut self) -> Parsed {
        let mut path = self.choice()?;
        while let Some(sign @ ('&' | '-')) = self.peek() {
            let (before, after) =
                (&self.text[..self.text.len() - self.rest.len()], &self.rest[1..]);
            if !(before.ends_with(char::is_whitespace) && after.starts_with(char::is_whitespace)) {
                return Err(self.error(self.rest, Cause::Unspaced(sign)));
            }
            self.rest = after;
            let other = self.choice()?;
            path = if sign == '&' { path.and(other) } else { path.minus(other) };
        }
        Ok(path)
    }

    fn choice(&mut self) -> Parsed {
        let mut parts = vec![self.sequence()?];
        while self.take('|') {
            parts.push(self.sequence()?);
        }
        Ok(Expression::choice(parts))
    }

    fn sequence(&mut self) -> Parsed {
        let mut parts = vec![self.step()?];
        while self.take('/') {
            parts.push(self.step()?);
        }
        Ok(Expression::sequence(parts))
    }

    fn step(&mut self) -> Parsed {
        let inverse = self.take('^');
        let mut step = self.primary()?;
        if self.take('*') {
            step = step.star();
        } else if self.take('+') {
            step = step.plus();
        } else if self.take('?') {
            step = step.optional();
        } else if self.peek() == Some('{') {
            step = self.repeated(step)?;
        }
        Ok(if inverse { step.inverse() } else { step })
    }

    /// Reads the bounds that follow `body`.
    fn repeated(&mut self, body: Expression<String>) -> Parsed {
        let opening = self.rest;
        self.take('{');
        let least = self.number();
        let has_comma = self.take(',');
        if least.is_none() && !has_comma {
            return Err(self.expected("a number"));
        }
        let (least, most) = (least.unwrap_or(0), if has_comma { self.number() } else { least });
        self.close(opening, '}', if has_comma { "`}`" } else { "`,` or `}`" })?;
        match most {
            _ if most.unwrap_or(least) > MAX_EXPANSION => Err(self.error(opening, Cause::TooLarge)),
            Some(most) if most < least => Err(self.error(opening, Cause::Reversed)),
            Some(most) => Ok(body.repeat(least..=most)),
            None => Ok(body.repeat(least..)),
        }
    }

    /// A number that does not fit is read as the largest that does.
    fn number(&mut self) -> Option<usize> {
        self.peek();
        let rest = self.rest.trim_start_matches(|next: char| next.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    fn primary(&mut self) -> Parsed {
        if self.take('!') {
            return self.negated();
        }
        if self.peek() != Some('(') {
            return self.label("a label, `!` or `(`").map(Expression::label);
        }
        let opening = self.rest;
        if self.open == MAX_DEPTH {
            return Err(self.error(opening, Cause::TooDeep));
        }
        self.take('(');
        self.open += 1;
        let inner = if self.peek() == Some(')') {
            Expression::sequence([])
        } else if self.rest.starts_with("|)") && self.take('|') {
            Expression::choice([])
        } else {
            self.path()?
        };
        self.open -= 1;
        self.close(opening, ')', "`/`, `|` or `)`")?;
        Ok(inner)
    }

    /// `!(a|^b)` is a forward edge that is no `a`, or a backward edge that is no `b`.
    fn negated(&mut self) -> Parsed {
        let (mut forward, mut backward) = (Vec::new(), Vec::new());
        let mut exclude = |parser: &mut Self| {
            let labels = if parser.take('^') { &mut backward } else { &mut forward };
            parser.label("a label").map(|label| labels.push(label))
        };
        if self.peek() == Some('(') {
            let opening = self.rest;
            self.take('(');
            let mut more = self.peek() != Some(')');
            while more {
                exclude(self)?;
                more = self.take('|');
            }
            self.close(opening, ')', "`|` or `)`")?;
        } else {
            exclude(self)?;
        }
        let mut ways = Vec::new();
        if !forward.is_empty() || backward.is_empty() {
            ways.push(Expression::any_except(forward));
        }
        if !backward.is_empty() {
            ways.push(Expression::any_except(backward).inverse());
        }
        Ok(Expression::choice(ways))
    }

    fn label(&mut self, what: &'static str) -> Parsed<String> {
        let start = self.rest.trim_start();
        let name = self.name(what)?;
        Ok((self.resolve)(&start[..start.len() - self.rest.len()], name))
    }

    fn name(&mut self, what: &'static str) -> Parsed<String> {
        match self.peek() {
            Some(quote @ ('"' | '\'')) => self.quoted(quote),
            Some('<') => {
                let unclosed = || self.error(self.rest, Cause::Unclosed('<'));
                let (iri, rest) = self.rest[1..].split_once('>').ok_or_else(unclosed)?;
                self.rest = rest;
                Ok(iri.into())
            }
            Some(first) if is_name_character(first) => {
                let end = self.rest.find(|next| !is_name_character(next));
                let (name, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                self.rest = rest;
                Ok(name.into())
            }
            _ => Err(self.expected(what)),
        }
    }

    fn quoted(&mut self, quote: char) -> Parsed<String> {
        let (mut name, mut characters) = (String::new(), self.rest[1..].chars());
        loop {
            let here = characters.as_str();
            name.push(match characters.next() {
                None => return Err(self.error(self.rest, Cause::Unclosed(quote))),
                Some(closing) if closing == quote => break,
                Some('\\') => match characters.next() {
                    Some(escaped @ ('\\' | '"' | '\'')) => escaped,
                    Some('t') => '\t',
                    Some('n') => '\n',
                    Some('r') => '\r',
                    _ => return Err(self.error(here, Cause::Escape)),
                },
                Some(character) => character,
            });
        }
        self.rest = characters.as_str();
        Ok(name)
    }

    /// Takes the `closing` bracket that belongs to the one at the start of `opening`.
    fn close(&mut self, opening: &str, closing: char, what: &'static str) -> Parsed<()> {
        match self.peek() {
            None => Err(self.error(opening, Cause::Unclosed(opening.as_bytes()[0].into()))),
            Some(_) if self.take(closing) => Ok(()),
            Some(_) => Err(self.expected(what)),
        }
    }

    /// Passes white space, and shows the character after it.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, sign: char) -> bool {
        let found = self.peek() == Some(sign);
        if found {
            self.rest = &self.rest[sign.len_utf8()..];
        }
        found
    }

    fn expected(&mut self, what: &'static str) -> ParseExpressionError {
        let found = self.peek();
        self.error(self.rest, Cause::Expected { what, found })
    }

    /// An error at the start of `rest`, which is an end of the text.
    fn error(&self, rest: &str, cause: Cause) -> ParseExpressionError {
        let before = &self.text[..self.text.len() - rest.len()];
        ParseExpressionError { column: before.chars().count() + 1, cause }
    }
}
