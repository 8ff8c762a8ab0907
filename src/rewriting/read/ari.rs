//! ARI: `(format TRS) (fun a 1) (rule (a (a x)) (a x))`.

use std::collections::HashSet;

use super::builder::{Builder, Term};
use super::error::quote;
use super::{Remark, offset};
use crate::rewriting::Problem;
use crate::rewriting::format::after_comment_lines;

pub(super) fn read(text: &str) -> Result<Problem, Remark> {
    let mut reader = Reader { text, rest: text, ..Reader::default() };
    let mut has_format = false;
    loop {
        reader.rest = after_comment_lines(reader.rest);
        let open = reader.token()?;
        if open.is_empty() {
            return match has_format {
                true => Ok(reader.builder.finish()),
                false => Err(reader.expected("`(format TRS)`", open)),
            };
        } else if open != "(" {
            return Err(reader.expected("`(`", open));
        }
        match reader.token()? {
            "meta-info" => reader.skip_list()?,
            "format" => {
                reader.format()?;
                has_format = true;
            }
            keyword if !has_format => return Err(reader.expected("`(format TRS)` first", keyword)),
            "fun" => reader.declaration()?,
            "rule" => reader.rule()?,
            other => return Err(reader.expected("`fun` or `rule`", other)),
        }
    }
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    symbols: HashSet<&'a str>,
    variables: HashSet<&'a str>,
    builder: Builder,
}

impl<'a> Reader<'a> {
    /// A parenthesis, a name with its quotes, or the empty string at the end.
    fn token(&mut self) -> Result<&'a str, Remark> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with(';') {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
        let length = match self.rest.chars().next() {
            Some('(' | ')') => 1,
            Some(quote @ ('|' | '"')) => match self.rest[1..].find(quote) {
                Some(inner) => inner + 2,
                None => {
                    return Err(Remark::new(
                        self.at(self.rest),
                        format!("expected a closing `{quote}` for this one"),
                    ));
                }
            },
            _ => self
                .rest
                .find(|c: char| c.is_whitespace() || "();|".contains(c))
                .unwrap_or(self.rest.len()),
        };
        let token;
        (token, self.rest) = self.rest.split_at(length);
        Ok(token)
    }

    fn at(&self, token: &str) -> usize {
        offset(self.text, token)
    }

    fn expected(&self, expected: &str, found: &str) -> Remark {
        Remark::expected(self.at(found), expected, found)
    }

    fn name(&self, token: &'a str, expected: &str) -> Result<&'a str, Remark> {
        match token {
            "" | "(" | ")" => Err(self.expected(expected, token)),
            _ if token.starts_with([':', '"']) => Err(self.expected(expected, token)),
            _ if token.starts_with('|') => Ok(&token[1..token.len() - 1]),
            _ => Ok(token),
        }
    }

    /// Accepts the `)` that ends a list, and refuses anything more by name.
    fn close(&self, token: &str) -> Result<(), Remark> {
        let what = match token {
            ")" => return Ok(()),
            ":theory" => "it has a theory",
            ":replacement-map" => "it is context-sensitive",
            "(" | ":guard" => "it has a condition",
            _ => return Err(self.expected("`)`", token)),
        };
        Err(Remark::beyond_strings(self.at(token), what))
    }

    fn skip_list(&mut self) -> Result<(), Remark> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.token()? {
                "(" => depth += 1,
                ")" => depth -= 1,
                end @ "" => return Err(self.expected("`)`", end)),
                _ => {}
            }
        }
        Ok(())
    }

    fn format(&mut self) -> Result<(), Remark> {
        let token = self.token()?;
        let format = self.name(token, "`TRS`")?;
        let has = match format {
            "TRS" => return self.token().and_then(|token| self.close(token)),
            "CTRS" | "CSCTRS" | "LCTRS" => ", which has conditions",
            "ETRS" => ", which has a theory",
            _ => ", and not `TRS`",
        };
        Err(Remark::beyond_strings(
            self.at(token),
            format_args!("the format is {}{has}", quote(format)),
        ))
    }

    fn declaration(&mut self) -> Result<(), Remark> {
        let token = self.token()?;
        let name = self.name(token, "a symbol's name")?;
        let arity = self.token()?;
        let number = arity.parse::<u64>().map_err(|_| self.expected("an arity", arity))?;
        if number != 1 {
            return Err(Remark::arity(self.at(token), name, number));
        }
        if self.variables.contains(name) {
            return Err(Remark::new(
                self.at(token),
                format!("{} is declared after its use as a variable", quote(name)),
            ));
        }
        self.symbols.insert(name);
        self.token().and_then(|token| self.close(token))
    }

    fn rule(&mut self) -> Result<(), Remark> {
        let (lhs, rhs) = (self.term()?, self.term()?);
        let (mut token, mut weak) = (self.token()?, false);
        if token == ":cost" {
            let cost = self.token()?;
            weak = cost.parse::<u64>().map_err(|_| self.expected("a cost", cost))? == 0;
            token = self.token()?;
        }
        self.close(token)?;
        self.builder.term_rule(lhs, rhs, weak)
    }

    fn term(&mut self) -> Result<Term, Remark> {
        let mut word = Vec::new();
        let mut token = self.token()?;
        while token == "(" {
            token = self.token()?;
            let (name, at) = (self.name(token, "a symbol")?, self.at(token));
            if !self.symbols.contains(name) {
                return Err(self.expected("a symbol that `fun` has declared", token));
            }
            self.builder.push(&mut word, name, at)?;
            token = self.token()?;
        }
        let variable = self.name(token, "a term")?;
        if self.symbols.contains(variable) {
            return Err(self.expected("a variable, or `(` before a symbol", token));
        }
        self.variables.insert(variable);
        for _ in &word {
            let close = self.token()?;
            if close != ")" {
                return Err(self.expected("`)` after a symbol's one argument", close));
            }
        }
        Ok(Term { word, variable: variable.into(), at: self.at(token) })
    }
}
