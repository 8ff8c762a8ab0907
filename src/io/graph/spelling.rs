//! Which node or label a user's text means.
//!
//! A name that the graph has as written always wins. Failing that, the text is tried in the spellings
//! that files give to names: in Unicode's composed form, and for RDF as in N-Triples.

use super::Graph;
use crate::Expression;
use crate::io::Error;
use crate::io::read::{self, Separator};

const RDF_TYPE: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

/// What a graph's file has said about its names.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::io) struct Spelling {
    /// Whether the names are RDF terms. Those are compared exactly, and never normalised.
    pub is_rdf: bool,
    /// Each prefix without its colon, and its IRI.
    pub prefixes: Vec<(String, String)>,
    /// What relative IRIs are resolved against.
    pub base: Option<String>,
}

impl Spelling {
    /// The first spelling of `text` that is `known`. Without one, it is the spelling that an update
    /// would bring.
    fn resolve(&self, text: &str, known: &dyn Fn(&str) -> bool) -> String {
        if known(text) {
            return text.into();
        }
        let text = if self.is_rdf { text.into() } else { read::normal(text.into()) };
        let bracketed = format!("<{text}>");
        let as_term = |text: &str| read::rdf_term(text, &self.prefixes, self.base.as_deref());
        let term = if self.is_rdf {
            as_term(&text).or_else(|| as_term(&bracketed).filter(|_| text.contains(':')))
        } else {
            as_term(&text).filter(|term| term.starts_with('<'))
        };
        // A table may have an IRI with or without its brackets.
        let spellings = [Some(&*text), term.as_deref()].into_iter().flatten();
        let spellings = spellings.flat_map(|name| [name, without_brackets(name)]);
        let may_be_iri = self.is_rdf || text.contains(':');
        let found = spellings.chain(may_be_iri.then_some(&*bracketed)).find(|name| known(name));
        found.or(term.as_deref()).unwrap_or(&text).into()
    }
}

fn without_brackets(name: &str) -> &str {
    name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name)
}

impl Graph {
    /// Whether the graph was read from RDF, so that its names are terms as N-Triples spells them.
    pub fn is_rdf(&self) -> bool {
        self.spelling.is_rdf
    }

    /// Lets `name:local` stand for an IRI in paths, words and [`resolve_node`](Self::resolve_node).
    /// It replaces a prefix of that name, as those of the graph's file.
    pub fn set_prefix(&mut self, name: &str, iri: &str) {
        let name = name.strip_suffix(':').unwrap_or(name);
        self.spelling.prefixes.retain(|(other, _)| other != name);
        self.spelling.prefixes.push((name.into(), without_brackets(iri).into()));
    }

    /// The name of the node that a user means by `text`, whether the graph has that node or not. An
    /// IRI may be written with or without brackets, with escapes, or with a prefix.
    pub fn resolve_node(&self, text: &str) -> String {
        self.spelling.resolve(text, &|name| self.find_node(name).is_some())
    }

    /// Reads an [`Expression`], and spells its labels as the graph does. An IRI may be written as
    /// for [`resolve_node`](Self::resolve_node), and in RDF a bare `a` is `rdf:type`. A label that
    /// the graph has as written wins over these readings.
    pub fn parse_path(&self, text: &str) -> Result<Expression<String>, Error> {
        let resolve = |written: &str, name: String| {
            // Outside RDF, brackets may serve as mere quotes.
            let is_iri = self.is_rdf() || name.contains(':') || self.has_label(written);
            let is_bracketed = written.starts_with('<');
            let label = self.resolve_label(if is_bracketed && is_iri { written } else { &name });
            let bracketed = format!("<{label}>");
            if !self.has_label(&label) && self.has_label(&bracketed) { bracketed } else { label }
        };
        Expression::parse_with(text, &resolve).map_err(Error::Path)
    }

    /// Reads a word: labels with white space between them, and in double quotes if they have some in
    /// them. Commas and semicolons separate too, unless the graph has them in its labels. Each label
    /// is spelled as in [`parse_path`](Self::parse_path).
    pub fn parse_word(&self, text: &str) -> Result<Expression<String>, Error> {
        let split = |separator| -> Result<Vec<String>, Error> {
            let labels = read::labels(text, separator).map_err(Error::Word)?;
            Ok(labels.iter().map(|label| self.resolve_label(label)).collect())
        };
        let is_known = |word: &Result<Vec<String>, Error>| {
            word.as_ref().is_ok_and(|labels| labels.iter().all(|label| self.has_label(label)))
        };
        let (mixed, blanks) = (split(Separator::Mixed), split(Separator::Blanks));
        if !is_known(&mixed) && is_known(&blanks) { blanks } else { mixed }.map(Expression::word)
    }

    fn resolve_label(&self, text: &str) -> String {
        let label = self.spelling.resolve(text, &|name| self.has_label(name));
        let is_type = self.is_rdf() && text == "a" && !self.has_label(&label);
        if is_type { RDF_TYPE.into() } else { label }
    }
}
