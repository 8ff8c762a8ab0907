//! Reading a graph and its updates, in the dialects that people and their tools write.
//!
//! [`Edges`] looks at the first lines of a file to tell its dialect, and then gives one [`Row`] for
//! each edge. A line that is neither an edge, a header nor plainly a comment is an error or gets a
//! warning. [`Updates`] then reads in the same dialect.

mod columns;
mod detect;
mod dialect;
mod edges;
mod header;
mod lines;
mod lists;
mod numbers;
mod split;
mod titles;
mod triples;
mod updates;

use std::fmt;

pub use columns::Columns;
pub use dialect::{DEFAULT_LABEL, Row};
pub use edges::Edges;
pub use lines::normal;
pub use numbers::is_decimal;
pub use split::{Separator, labels};
pub use updates::{Action, Update, Updates};

/// What the user has said about the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub separator: Option<Separator>,
    pub columns: Option<Columns>,
    pub header: HeaderRow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum HeaderRow {
    #[default]
    Detect,
    Present,
    Absent,
}

/// An error or a warning about a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub line: usize,
    pub text: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.text)
    }
}

/// Passes warnings on, each text once, so that a large file gives no more of them than a small one.
pub struct Warnings {
    said: Vec<String>,
    say: Box<dyn FnMut(Remark)>,
}

impl Warnings {
    pub fn new(say: impl FnMut(Remark) + 'static) -> Self {
        Warnings { said: Vec::new(), say: Box::new(say) }
    }

    fn add(&mut self, remark: Remark) {
        if !self.said.contains(&remark.text) {
            self.said.push(remark.text.clone());
            (self.say)(remark);
        }
    }
}
