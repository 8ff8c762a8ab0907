//! Reading a graph file and its updates.
//!
//! The rule of this module is that **a reader is silent only where it is certain**. A file that
//! declares its format is read by that format's rules. Any other text is a table: its layout is
//! guessed, and whatever is odd about the result goes into a warning.
//!
//! | step | module |
//! | --- | --- |
//! | unpack and decode the bytes, and cut them into lines | `source`, `lines` |
//! | tell the format, or name one that is not read | `recognise` |
//! | give one [`Row`] for each edge | `table`, `networkx`, `numbered`, `graphml`, `rdf` |
//! | read updates in the graph's [`Dialect`] | `updates` |
//!
//! A new format needs a variant of [`Format`], a test in `recognise`, and a reader in [`Edges`].

mod attributes;
mod columns;
mod dialect;
mod edges;
mod format;
mod graphml;
mod lines;
mod networkx;
mod numbered;
mod numbers;
mod rdf;
mod recognise;
mod row;
mod source;
mod table;
mod titles;
mod turtle;
mod updates;
mod xml;

use std::fmt;

pub use columns::Columns;
pub use dialect::Dialect;
pub use edges::Edges;
pub use format::Format;
pub use lines::normal;
pub use numbers::is_decimal;
pub use row::{DEFAULT_LABEL, Row};
pub use table::split::{Separator, labels};
pub use turtle::rdf_term;
pub use updates::{Action, Update, Updates};

/// The deepest nesting of XML elements, and of brackets in Turtle and in networkx's attributes.
const DEEPEST: usize = 128;

/// What the caller knows about a graph file. Whatever is left open is told from the content.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The format. Compression by gzip is always told from the content.
    pub format: Option<Format>,
    /// What stands between the fields of a table.
    pub separator: Option<Separator>,
    /// What each field of a table means, or which attributes of an edge are read.
    pub columns: Option<Columns>,
    /// Whether a table starts with a header.
    pub header: HeaderRow,
}

impl Options {
    /// Whether an option says how a table is laid out.
    fn describe_a_table(&self) -> bool {
        self.separator.is_some() || self.columns.is_some() || self.header != HeaderRow::Detect
    }
}

/// Whether the first row of a table is a header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeaderRow {
    /// The content decides.
    #[default]
    Detect,
    /// The first row is a header, whatever it says.
    Present,
    /// The first row is an edge, whatever it says.
    Absent,
}

/// An error or a warning about a line of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The number of the line, counted from 1.
    pub line: usize,
    /// What is wrong or doubtful, and how to settle it.
    pub text: String,
}

impl Remark {
    /// A remark about the line with this number.
    pub fn new(line: usize, text: impl ToString) -> Self {
        Remark { line, text: text.to_string() }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.text)
    }
}

impl std::error::Error for Remark {}

/// The warnings about one file. Each text is kept once, so that a large file gives no more
/// warnings than a small one.
#[derive(Default)]
struct Warnings {
    all: Vec<Remark>,
    /// How many of `all` the caller has taken.
    taken: usize,
}

impl Warnings {
    fn add(&mut self, warning: Remark) {
        if self.all.iter().all(|earlier| earlier.text != warning.text) {
            self.all.push(warning);
        }
    }

    fn take(&mut self) -> Vec<Remark> {
        self.all[std::mem::replace(&mut self.taken, self.all.len())..].to_vec()
    }
}

/// Text from a file for a message: in backticks, and cut short if it is long.
fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// The first few of some names, for a message.
fn quote_all<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 12;
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(MOST).map(quote).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
