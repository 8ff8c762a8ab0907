//! An edge as a file gives it.

use std::fmt;

use super::{numbers, quote};

/// The label of an edge that has none in its file.
pub const DEFAULT_LABEL: &str = "edge";

/// An edge of a file, by its names. No name is empty, or has a tab or a line break in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The name of the source.
    pub from: String,
    /// The label, which is `edge` if the file gives none.
    pub label: String,
    /// The name of the target.
    pub to: String,
    /// The weight, in the spelling that the semirings parse. Empty if the file gives none.
    pub weight: String,
    /// Whether the row stands for the edge back too.
    pub undirected: bool,
}

impl Row {
    /// Empties the row but keeps its buffers, so that one value serves for a whole file.
    pub(super) fn clear(&mut self) {
        for text in [&mut self.from, &mut self.label, &mut self.to, &mut self.weight] {
            text.clear();
        }
        self.undirected = false;
    }

    pub(super) fn names(&self) -> [&str; 3] {
        [&self.from, &self.label, &self.to]
    }

    pub(super) fn set_weight(&mut self, written: &str) -> Result<(), String> {
        self.weight.clear();
        numbers::spell(written, &mut self.weight)
            .map_err(|cause| format!("the weight is {}: {cause}", quote(written)))
    }

    /// Gives the default label to a row without one.
    pub(super) fn fill_label(&mut self) {
        if self.label.is_empty() {
            self.label.push_str(DEFAULT_LABEL);
        }
    }
}

/// Refuses a name that a row of the answer could not show.
pub(super) fn check_name(name: &str) -> Result<(), String> {
    if name.is_empty() {
        return Err("a name is empty".into());
    }
    if memchr::memchr3(b'\t', b'\n', b'\r', name.as_bytes()).is_some() {
        let name = quote(&name.escape_debug().to_string());
        return Err(format!("{name} has a tab or a line break in it, which no answer could show"));
    }
    Ok(())
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [from, label, to] = self.names().map(quote);
        write!(f, "from {from} by {label} to {to}")?;
        if self.weight.is_empty() { Ok(()) } else { write!(f, " with weight {}", self.weight) }
    }
}
