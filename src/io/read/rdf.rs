//! N-Triples, N-Quads and Turtle.
//!
//! A term is named as N-Triples spells it, with its brackets or quotes, so that an IRI and a literal
//! stay apart. The parsers are lenient: public dumps have IRIs that break the rules, and to a graph
//! they are only names.

use std::fmt::Write;

use oxrdf::{TermRef, TripleRef};
use oxttl::NQuadsParser;

use super::dialect::Syntax;
use super::lines::{Line, Lines, comment, is_padding};
use super::row::check_name;
use super::turtle::Turtle;
use super::{Dialect, Format, Remark, Row, Warnings};

/// Reads one statement a line while it can. Turtle includes N-Triples, and a Turtle file need not
/// start with a directive, so the rest of the file is Turtle from the first line that is no such
/// statement.
pub struct Rdf<'a> {
    lines: Lines<'a>,
    line: Line,
    has_graph_names: bool,
    turtle: Option<Turtle>,
    /// Why the line at which Turtle took over is not N-Triples.
    first_misfit: Option<Remark>,
}

impl<'a> Rdf<'a> {
    pub fn new(lines: Lines<'a>, format: Format) -> Self {
        Rdf {
            lines,
            line: Line::default(),
            has_graph_names: format == Format::NQuads,
            turtle: (format == Format::Turtle).then(|| Turtle::new(1)),
            first_misfit: None,
        }
    }

    pub fn read(
        &mut self,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<Option<usize>, Remark> {
        loop {
            let Some(turtle) = &mut self.turtle else {
                if !self.lines.read_exactly(&mut self.line, warnings)? {
                    return Ok(None);
                }
                match self.read_statement(row) {
                    Ok(true) => return Ok(Some(self.line.number)),
                    Ok(false) => {}
                    Err(cause) if self.has_graph_names => {
                        return Err(self.line.remark(format_args!("this is not N-Quads: {cause}")));
                    }
                    Err(cause) => self.turn_to_turtle(&cause)?,
                }
                continue;
            };
            let has_triple = turtle.read(row).map_err(|error| match self.first_misfit.take() {
                // One faulty line is likelier than a change of format.
                Some(misfit) if error.line <= misfit.line + 1 => misfit,
                _ => error,
            })?;
            if has_triple {
                return Ok(Some(self.line.number));
            } else if turtle.has_ended() {
                return Ok(None);
            } else if self.lines.read_exactly(&mut self.line, warnings)? {
                turtle.feed(self.lines.break_before(), &self.line)?;
            } else {
                turtle.end()?;
            }
        }
    }

    /// Reads the current line as N-Triples or N-Quads. Tells whether it has a statement.
    fn read_statement(&mut self, row: &mut Row) -> Result<bool, String> {
        let text = &self.line.text;
        if comment(text).is_some() || text.chars().all(is_padding) {
            return Ok(false);
        }
        let mut quads = NQuadsParser::new().lenient().for_slice(text.trim());
        let Some(quad) = quads.next() else { return Ok(false) };
        let quad = quad.map_err(|error| error.message().to_owned())?;
        if let Some(rest) = quads.next() {
            let cause = rest.err().map(|error| error.message().to_owned());
            return Err(cause.unwrap_or("expected the end of the line after a triple".into()));
        }
        self.has_graph_names |= !quad.graph_name.is_default_graph();
        spell(quad.as_ref().into(), row).map(|()| true)
    }

    fn turn_to_turtle(&mut self, cause: &str) -> Result<(), Remark> {
        let misfit = self.line.remark(format_args!("this is not N-Triples: {cause}"));
        let turtle = self.turtle.insert(Turtle::new(self.line.number));
        turtle.feed("", &self.line).map_err(|_| misfit.clone())?;
        self.first_misfit = Some(misfit);
        Ok(())
    }

    pub fn format(&self) -> Format {
        match self.turtle {
            Some(_) => Format::Turtle,
            None if self.has_graph_names => Format::NQuads,
            None => Format::NTriples,
        }
    }

    pub fn prefixes(&self) -> Vec<(String, String)> {
        self.turtle.as_ref().map_or(Vec::new(), Turtle::prefixes)
    }

    pub fn base(&self) -> Option<String> {
        self.turtle.as_ref()?.base()
    }

    pub fn into_dialect(self) -> Dialect {
        let syntax = Syntax::Triple { prefixes: self.prefixes(), base: self.base() };
        Dialect { syntax, ..Dialect::default() }
    }
}

/// Whether a line is meant as N-Triples or N-Quads, well formed or not.
pub fn resembles(line: &str) -> bool {
    let starts_so = line.starts_with('<') || line.starts_with("_:");
    let has_predicate = line.get(1..).is_some_and(|rest| rest.contains('<'));
    let quads = || NQuadsParser::new().lenient().for_slice(line);
    starts_so && has_predicate && (line.ends_with('.') || quads().all(|quad| quad.is_ok()))
}

/// Writes the terms of a triple into a row.
pub fn spell(triple: TripleRef<'_>, row: &mut Row) -> Result<(), String> {
    row.clear();
    let terms = [triple.subject.into(), triple.predicate.into(), triple.object];
    for (name, term) in [&mut row.from, &mut row.label, &mut row.to].into_iter().zip(terms) {
        match term {
            // The same as below, without the cost of formatting.
            TermRef::NamedNode(iri) => name.extend(["<", iri.as_str(), ">"]),
            _ => _ = write!(name, "{term}"),
        }
    }
    row.names().into_iter().try_for_each(check_name)
}
