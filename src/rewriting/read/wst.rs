//! WST: `(RULES a a -> a b a , b ->)`, or `(VAR x) (RULES a(a(x)) -> a(x))`.

use std::collections::HashSet;

use super::builder::{Builder, Term};
use super::draft::{Draft, Notation, Written};
use super::error::quote;
use super::{Context, Remark, expect_plain_arrow, offset};
use crate::rewriting::Problem;
use crate::rewriting::format::after_comment_lines;

const ARROWS: [&str; 4] = ["->=", "->", "→=", "→"];

/// Sections that say nothing about the question.
const METADATA: [&str; 14] = [
    "COMMENT",
    "COMMENTS",
    "FROM",
    "AUTHOR",
    "DATE",
    "NAME",
    "TITLE",
    "SOURCE",
    "ORIGIN",
    "NOTE",
    "REFERENCE",
    "ANSWER",
    "STATUS",
    "PROOF",
];

/// A section `RULES`.
struct Rules<'a> {
    start: Tokens<'a>,
    has_parentheses: bool,
}

pub(super) fn read(text: &str, context: &mut Context) -> Result<Problem, Remark> {
    let (mut tokens, mut builder) = (Tokens { text, rest: text }, Builder::default());
    // `VAR` may come after `RULES`, so the rules are read last.
    let (mut variables, mut sections) = (HashSet::new(), Vec::new());
    let mut unknown = None;
    loop {
        tokens.rest = after_comment_lines(tokens.rest);
        if tokens.rest.is_empty() {
            break;
        }
        tokens.expect("(", "`(`")?;
        let keyword = tokens.name("the name of a section, such as RULES")?;
        match keyword.to_ascii_uppercase().as_str() {
            "RULES" => {
                let start = tokens;
                let has_parentheses = tokens.skip_section(keyword, Quotes::Plain)?;
                sections.push(Rules { start, has_parentheses });
            }
            "VAR" => {
                while tokens.peek() != ")" {
                    variables.insert(tokens.name("a variable or `)`")?);
                }
                tokens.next();
            }
            "STRATEGY" => {
                let name = tokens.name("a strategy")?;
                builder.strategy(name, tokens.at(name))?;
                tokens.expect(")", "`)`")?;
            }
            "SIG" | "SIGNATURE" => tokens.signature()?,
            "STARTTERM" => tokens.only("FULL", "it restricts the start terms")?,
            "GOAL" => tokens.only("TERMINATION", "its goal is not termination")?,
            name if METADATA.contains(&name) => {
                _ = tokens.skip_section(keyword, Quotes::Strings)?
            }
            _ => {
                tokens.unknown_section(keyword)?;
                unknown = unknown.or(Some(keyword));
            }
        }
    }
    if sections.is_empty() {
        return Err(tokens.expected("`(RULES`", tokens.peek()));
    }
    if let Some(keyword) = unknown {
        let message = format!(
            "the unknown section {} is skipped; if it is a comment, call it COMMENT",
            quote(keyword)
        );
        context.warnings.push(Remark::new(tokens.at(keyword), message));
    }
    let mut strings = Vec::new();
    for Rules { mut start, has_parentheses } in sections {
        if has_parentheses || !variables.is_empty() {
            start.term_rules(&mut builder, &variables)?;
        } else {
            start.string_rules(&mut strings)?;
        }
    }
    Draft::new(text, strings, Notation::Wst).build(&mut builder, context)?;
    Ok(builder.finish())
}

/// What double quotes mean inside a section.
#[derive(Clone, Copy, PartialEq)]
enum Quotes {
    Plain,
    /// Parentheses between two on one line do not count.
    Strings,
}

#[derive(Clone, Copy)]
struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
}

fn is_name(token: &str) -> bool {
    !matches!(token, "" | "(" | ")" | "," | "\"") && !ARROWS.contains(&token)
}

impl<'a> Tokens<'a> {
    /// Punctuation, an arrow, a name, or the empty string at the end.
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        let arrow = |text: &str| {
            ARROWS.iter().find(|&arrow| text.starts_with(arrow)).map(|arrow| arrow.len())
        };
        let ends = |&(at, c): &(usize, char)| {
            c.is_whitespace() || "(),\"".contains(c) || arrow(&rest[at..]).is_some()
        };
        match rest.char_indices().find(ends) {
            Some((0, _)) => &rest[..arrow(rest).unwrap_or(1)],
            Some((end, _)) => &rest[..end],
            None => rest,
        }
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.text[self.at(token) + token.len()..];
        token
    }

    fn at(&self, token: &str) -> usize {
        offset(self.text, token)
    }

    fn expected(&self, expected: &str, found: &str) -> Remark {
        Remark::expected(self.at(found), expected, found)
    }

    fn expect(&mut self, token: &str, expected: &str) -> Result<(), Remark> {
        let found = self.next();
        if found == token { Ok(()) } else { Err(self.expected(expected, found)) }
    }

    fn name(&mut self, expected: &str) -> Result<&'a str, Remark> {
        let found = self.next();
        if is_name(found) { Ok(found) } else { Err(self.expected(expected, found)) }
    }

    /// Reads an arrow, and tells whether it is weak.
    fn arrow(&mut self) -> Result<bool, Remark> {
        let found = self.next();
        if ARROWS.contains(&found) {
            let at = self.at(found);
            expect_plain_arrow(at, &self.text[..at], self.rest).map(|()| found.ends_with('='))
        } else {
            Err(self.expected("`->` or `->=`", found))
        }
    }

    /// Passes the `)` that ends a section, and tells whether the section has parentheses inside.
    fn skip_section(&mut self, keyword: &str, quotes: Quotes) -> Result<bool, Remark> {
        let (mut depth, mut nested) = (1_usize, false);
        while depth > 0 {
            match self.next() {
                "(" => (depth, nested) = (depth + 1, true),
                ")" => depth -= 1,
                "\"" if quotes == Quotes::Strings => {
                    let end = self
                        .rest
                        .find(['"', '\n'])
                        .filter(|&end| self.rest[end..].starts_with('"'));
                    self.rest = &self.rest[end.map_or(0, |end| end + 1)..];
                }
                "" => {
                    return Err(Remark::new(
                        self.at(keyword),
                        "expected a `)` that ends this section",
                    ));
                }
                _ => {}
            }
        }
        Ok(nested)
    }

    /// The rest of a section that changes the question unless it says `harmless`.
    fn only(&mut self, harmless: &str, otherwise: &str) -> Result<(), Remark> {
        let found = self.next();
        if !found.eq_ignore_ascii_case(harmless) {
            return Err(Remark::beyond_strings(self.at(found), otherwise));
        }
        self.expect(")", "`)`")
    }

    /// The rest of `(SIG (a 1) (b 1))`. Names without an arity are letters.
    fn signature(&mut self) -> Result<(), Remark> {
        loop {
            match self.next() {
                ")" => return Ok(()),
                "(" => {
                    let (name, arity) = (self.name("a symbol")?, self.next());
                    match arity.parse::<u64>() {
                        Ok(1) => self.expect(")", "`)` after the arity")?,
                        Ok(other) => return Err(Remark::arity(self.at(name), name, other)),
                        Err(_) => return Err(self.expected("an arity", arity)),
                    }
                }
                name if is_name(name) || name == "," => {}
                other => return Err(self.expected("a symbol or `)`", other)),
            }
        }
    }

    /// The grammar allows any section. One is skipped unless it seems to be part of the question.
    fn unknown_section(&mut self, keyword: &str) -> Result<(), Remark> {
        const MEANINGFUL: [(&str, &str); 6] = [
            ("THEORY", "it has a theory"),
            ("EQUATION", "it has a theory"),
            ("CONDITION", "it has conditions"),
            ("CONTEXT", "it is context-sensitive"),
            ("REPLACEMENT", "it is context-sensitive"),
            ("START", "it restricts the start terms"),
        ];
        let (name, at) = (keyword.to_ascii_uppercase(), self.at(keyword));
        if let Some((_, what)) = MEANINGFUL.iter().find(|(start, _)| name.starts_with(start)) {
            return Err(Remark::beyond_strings(at, what));
        }
        self.skip_section(keyword, Quotes::Strings)?;
        let section = &self.text[at..self.at(self.rest)];
        if ARROWS.iter().chain(&["=="]).any(|arrow| section.contains(arrow)) {
            return Err(self.expected("RULES or COMMENT for a section with rules in it", keyword));
        }
        Ok(())
    }

    fn string_rules(&mut self, rules: &mut Vec<Written<'a>>) -> Result<(), Remark> {
        while self.peek() != ")" {
            let (lhs, weak, rhs) = (self.side()?, self.arrow()?, self.side()?);
            rules.push(Written { lhs, rhs, weak });
            if self.peek() != ")" {
                self.expect(",", "`,` between rules")?;
            }
        }
        Ok(())
    }

    /// The text of the next names. `""` is the empty word.
    fn side(&mut self) -> Result<&'a str, Remark> {
        self.rest = self.rest.trim_start();
        let start = self.at(self.rest);
        if let Some(rest) = self.rest.strip_prefix("\"\"") {
            self.rest = rest;
            return Ok(&self.text[start..start]);
        }
        while is_name(self.peek()) {
            self.next();
        }
        if self.peek() == "\"" {
            let message = "expected letters with spaces between them, and without quotes";
            return Err(Remark::new(self.at(self.peek()), message));
        }
        Ok(&self.text[start..self.at(self.rest)])
    }

    fn term_rules(
        &mut self,
        builder: &mut Builder,
        variables: &HashSet<&str>,
    ) -> Result<(), Remark> {
        while self.peek() != ")" {
            let (lhs, weak, rhs) =
                (self.term(builder, variables)?, self.arrow()?, self.term(builder, variables)?);
            builder.term_rule(lhs, rhs, weak)?;
            let mut ahead = *self;
            match ahead.next() {
                // A symbol may start with a bar too, if its rule starts a line.
                bar if bar.starts_with('|')
                    && !(ahead.rest.starts_with('(')
                        && self.text[self.at(self.rest)..self.at(bar)].contains('\n')) =>
                {
                    return Err(Remark::beyond_strings(self.at(bar), "this rule has a condition"));
                }
                "," => *self = ahead,
                _ => {}
            }
        }
        Ok(())
    }

    fn term(&mut self, builder: &mut Builder, variables: &HashSet<&str>) -> Result<Term, Remark> {
        let (mut word, mut symbols) = (Vec::new(), Vec::new());
        let mut name = self.name("a term")?;
        while !variables.contains(name) {
            if self.next() != "(" || self.peek() == ")" {
                let what = format!("{} has arity 0, and `(VAR ...)` does not list it", quote(name));
                return Err(Remark::beyond_strings(self.at(name), what));
            }
            builder.push(&mut word, name, self.at(name))?;
            symbols.push(name);
            name = self.name("a term")?;
        }
        for symbol in symbols.into_iter().rev() {
            if self.peek() == "," {
                return Err(Remark::arity(self.at(symbol), symbol, "2 or more"));
            }
            self.expect(")", "`)`")?;
        }
        Ok(Term { word, variable: name.into(), at: self.at(name) })
    }
}
