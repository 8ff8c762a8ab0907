//! The edges of a graph file in any format, one by one.

use std::io::Read;

use super::graphml::GraphMl;
use super::lines::Lines;
use super::networkx::Networkx;
use super::numbered::Numbered;
use super::rdf::Rdf;
use super::table::Table;
use super::{Columns, Dialect, Format, Options, Remark, Row, Warnings, recognise, source};

/// A graph file that is being read. It holds a bounded part of the file, and no edge but the latest.
pub struct Edges<'a> {
    reader: Reader<'a>,
    row: Row,
    warnings: Warnings,
    has_ended: bool,
}

/// Each reader has a method `read`, which fills in the next row and returns the number of its
/// line, or `None` at the end of the file.
enum Reader<'a> {
    Table(Box<Table<'a>>),
    Networkx(Box<Networkx<'a>>),
    Numbered(Box<Numbered<'a>>),
    GraphMl(Box<GraphMl<'a>>),
    Rdf(Box<Rdf<'a>>),
}

impl<'a> Edges<'a> {
    /// Reads enough of the start to tell the format.
    pub fn open(bytes: impl Read + 'a, options: &Options) -> Result<Self, Remark> {
        Self::open_stream(Box::new(bytes), options)
    }

    fn open_stream(bytes: source::Stream<'a>, options: &Options) -> Result<Self, Remark> {
        let (text, start) = source::open(bytes)?;
        let format = options.format.map_or_else(|| recognise::format(&start, options), Ok)?;
        let (columns, mut warnings) = (options.columns.as_ref(), Warnings::default());
        let has_attributes = matches!(format, Format::Networkx | Format::GraphMl);
        if columns.is_some_and(|c| format.is_rdf() || (c.names_attributes() && !has_attributes)) {
            let text = format!("these --columns do not apply to the format `{format}`");
            return Err(Remark::new(1, text));
        }
        let reader = match format {
            Format::Table => {
                Reader::Table(Table::open(Lines::new(text), options, &mut warnings)?.into())
            }
            Format::Networkx => {
                Reader::Networkx(Networkx::new(Lines::new(text), &start, columns).into())
            }
            Format::MatrixMarket | Format::Dimacs => Reader::Numbered(
                Numbered::open(Lines::new(text), format, columns, &mut warnings)?.into(),
            ),
            Format::GraphMl => Reader::GraphMl(GraphMl::new(text, columns).into()),
            Format::NTriples | Format::NQuads | Format::Turtle => {
                Reader::Rdf(Rdf::new(Lines::new(text), format).into())
            }
        };
        Ok(Edges { reader, row: Row::default(), warnings, has_ended: false })
    }

    /// The next edge, and the number of its line. An error ends the file.
    pub fn next(&mut self) -> Result<Option<(usize, &Row)>, Remark> {
        if self.has_ended {
            return Ok(None);
        }
        let (row, warnings) = (&mut self.row, &mut self.warnings);
        let line = match &mut self.reader {
            Reader::Table(reader) => reader.read(row, warnings),
            Reader::Networkx(reader) => reader.read(row, warnings),
            Reader::Numbered(reader) => reader.read(row, warnings),
            Reader::GraphMl(reader) => reader.read(row, warnings),
            Reader::Rdf(reader) => reader.read(row, warnings),
        };
        self.has_ended = !matches!(line, Ok(Some(_)));
        Ok(line?.map(|line| (line, &self.row)))
    }

    /// The warnings since the last call. Some come only with the end of the file, or with an error.
    pub fn take_warnings(&mut self) -> Vec<Remark> {
        self.warnings.take()
    }

    /// The format. A file that starts as N-Triples may yet turn out to be N-Quads or Turtle.
    pub fn format(&self) -> Format {
        match &self.reader {
            Reader::Table(_) => Format::Table,
            Reader::Networkx(_) => Format::Networkx,
            Reader::Numbered(reader) => reader.format(),
            Reader::GraphMl(_) => Format::GraphMl,
            Reader::Rdf(reader) => reader.format(),
        }
    }

    /// The columns, if the file is a table.
    pub fn columns(&self) -> Option<&Columns> {
        match &self.reader {
            Reader::Table(reader) => Some(reader.columns()),
            _ => None,
        }
    }

    /// The nodes that the file has declared so far, whether or not they have edges.
    pub fn declared_nodes(&self) -> impl Iterator<Item = String> {
        let (count, names) = match &self.reader {
            Reader::Numbered(reader) => (reader.declared_nodes(), &[][..]),
            Reader::GraphMl(reader) => (0, reader.declared_nodes()),
            _ => (0, &[][..]),
        };
        (1..=count).map(|number| number.to_string()).chain(names.iter().cloned())
    }

    /// The prefixes that a Turtle file has declared so far: each name without its colon, and its IRI.
    pub fn prefixes(&self) -> Vec<(String, String)> {
        match &self.reader {
            Reader::Rdf(reader) => reader.prefixes(),
            _ => Vec::new(),
        }
    }

    /// The base IRI that a Turtle file has declared last.
    pub fn base(&self) -> Option<String> {
        match &self.reader {
            Reader::Rdf(reader) => reader.base(),
            _ => None,
        }
    }

    /// How this file writes an edge, for reading its updates.
    pub fn into_dialect(self) -> Dialect {
        match self.reader {
            Reader::Table(reader) => reader.into_dialect(),
            Reader::Networkx(reader) => reader.into_dialect(),
            Reader::Numbered(reader) => reader.into_dialect(),
            Reader::GraphMl(reader) => reader.into_dialect(),
            Reader::Rdf(reader) => reader.into_dialect(),
        }
    }
}
