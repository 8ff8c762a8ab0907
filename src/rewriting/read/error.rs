//! Errors that name a cause and a place.

use std::fmt;

/// Why a file is not a problem, or a warning about how it was read. It prints as a message, the
/// line, and a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    message: String,
    place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    /// The parts of the line before and from the place, cut to fit a terminal.
    before: String,
    after: String,
}

impl ReadError {
    pub(super) fn general(message: String) -> Self {
        ReadError { message, place: None }
    }

    /// The line and the column, both from 1, unless the file as a whole is at fault.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Place { line, column, before, after }) = &self.place else {
            return f.write_str(&self.message);
        };
        writeln!(f, "line {line}, column {column}: {}", self.message)?;
        write!(f, "  | {before}{after}\n  | {:indent$}^", "", indent = before.chars().count())
    }
}

impl std::error::Error for ReadError {}

/// An error or a warning at a byte of the decoded text.
pub(in crate::rewriting) struct Remark {
    pub at: usize,
    pub message: String,
}

impl Remark {
    pub fn new(at: usize, message: impl Into<String>) -> Self {
        Remark { at, message: message.into() }
    }

    /// The error that something else was found than expected. `found` is empty at the end of the
    /// file.
    pub fn expected(at: usize, expected: &str, found: &str) -> Self {
        let found = if found.is_empty() { "the end of the file".into() } else { quote(found) };
        Self::new(at, format!("expected {expected}, found {found}"))
    }

    /// The error for what is well-formed, but more than string rewriting.
    pub fn beyond_strings(at: usize, what: impl fmt::Display) -> Self {
        Self::new(at, format!("not a string rewriting system: {what}"))
    }

    pub fn arity(at: usize, symbol: &str, arity: impl fmt::Display) -> Self {
        Self::beyond_strings(
            at,
            format_args!(
                "the symbol {} has arity {arity}, and a letter has arity 1",
                quote(symbol)
            ),
        )
    }

    pub fn locate(self, text: &str) -> ReadError {
        const CONTEXT: usize = 50;
        let at =
            (0..=self.at.min(text.trim_end().len())).rev().find(|&at| text.is_char_boundary(at));
        let (head, tail) = text.split_at(at.unwrap_or(0));
        let start = head.rsplit('\n').next().unwrap_or("");
        let column = start.chars().count() + 1;
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let mut before: String =
            start.chars().skip((column - 1).saturating_sub(CONTEXT)).map(visible).collect();
        if column > CONTEXT + 1 {
            before.insert(0, '…');
        }
        let after = tail.chars().take_while(|&c| c != '\n').take(CONTEXT).map(visible).collect();
        let line = head.matches('\n').count() + 1;
        ReadError { message: self.message, place: Some(Place { line, column, before, after }) }
    }
}

/// A short piece of the input between backticks, for a message.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, 40))
}

/// The first `longest` characters of a text, and an ellipsis if it has more.
pub(super) fn shorten(text: &str, longest: usize) -> String {
    let short: String = text.chars().take(longest).collect();
    if short.len() < text.len() { short + "…" } else { short }
}
