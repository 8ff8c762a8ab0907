//! Updates: a sign, and then an edge.
//!
//! The edge is either `from label to [weight]`, or a row as the graph's file would have it. Some lines
//! can be read both ways, and [`Updates::read_edge`] settles those.

use std::io::Read;

use super::columns::Column;
use super::dialect::{DEFAULT_LABEL, Dialect, Row, Table};
use super::edges::declared_separator;
use super::header::Header;
use super::lines::{Line, Lines};
use super::split::{Separator, Splitter};
use super::{Columns, Edges, Remark, Warnings};

/// What may stand between the sign and the edge, where the sign has a column of its own.
const SEPARATORS: [u8; 4] = *b",;\t|";
/// The titles of such a column.
const SIGN_TITLES: [&str; 7] = ["op", "operation", "action", "sign", "change", "update", "diff"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Add,
    Remove,
}

#[derive(Debug)]
pub struct Update {
    pub line: usize,
    pub action: Action,
    pub row: Row,
}

/// The reading that a line gets if it has two.
#[derive(Clone, Copy, PartialEq)]
enum Preference {
    Plain,
    Dialect,
    /// The updates have a header, and no other reading. The sign is the field with this index, or
    /// else starts the line.
    Header {
        sign: Option<usize>,
    },
}

pub struct Updates {
    lines: Lines,
    plain: Table,
    dialect: Dialect,
    preference: Preference,
    undirected: bool,
    warnings: Warnings,
    has_started: bool,
    has_doubted: bool,
}

impl Updates {
    pub fn open(bytes: Box<dyn Read>, mut graph: Edges, warnings: Warnings) -> Self {
        if let Dialect::Table(table) = &mut graph.dialect
            && table.columns == Columns::pair()
        {
            table.columns.0.push(Column::Weight);
        }
        Updates {
            lines: Lines::new(bytes),
            plain: Table::new(Separator::Mixed, Columns::bare()),
            preference: if graph.is_plain { Preference::Plain } else { Preference::Dialect },
            undirected: graph.list.undirected,
            dialect: graph.dialect,
            warnings,
            has_started: false,
            has_doubted: false,
        }
    }

    /// The next update. It never waits for a later line. `is_label` tells whether the graph or a
    /// query has a label.
    pub fn next(&mut self, is_label: &dyn Fn(&str) -> bool) -> Result<Option<Update>, Remark> {
        while let Some(line) = self.lines.next(&mut self.warnings)? {
            if line.comment().is_some() {
                continue;
            }
            let Some((action, edge)) = self.take_sign(&line.text) else {
                if !self.has_started
                    && (declared_separator(&line).is_some() || self.take_header(&line))
                {
                    continue;
                }
                return Err(line.remark("expected `+` or `-` at the start of an update"));
            };
            self.has_started = true;
            let mut row =
                self.read_edge(&line, edge, is_label).map_err(|cause| line.remark(cause))?;
            row.undirected |= self.undirected;
            return Ok(Some(Update { line: line.number, action, row }));
        }
        Ok(None)
    }

    /// The action of a line, and the part of it that has the edge.
    fn take_sign<'a>(&mut self, line: &'a str) -> Option<(Action, &'a str)> {
        match (self.preference, &mut self.dialect) {
            (Preference::Header { sign: Some(index) }, Dialect::Table(table)) => {
                let (action, rest) = signed(table.splitter.split(line).ok()?.get(index)?)?;
                rest.trim().is_empty().then_some((action, line))
            }
            _ => signed(line),
        }
    }

    /// Takes the dialect from a first line such as `op,source,target,label`, if it is one.
    fn take_header(&mut self, line: &Line) -> bool {
        for separator in SEPARATORS.map(Separator::Byte).into_iter().chain([Separator::Mixed]) {
            let mut titles = Splitter::new(separator).fields(&line.text);
            let is_sign = |title: &String| SIGN_TITLES.contains(&&*title.to_lowercase());
            let sign = titles.iter().position(is_sign);
            sign.into_iter().for_each(|index| titles[index].clear());
            // A sign at the start is cut off before the fields are read, and need not have a title.
            let sign = sign.filter(|&index| index > 0);
            let after_sign = titles.get(1..).filter(|_| sign.is_none());
            let header = after_sign.and_then(|titles| Header::read(titles, &[]));
            let Some(header) = header.or_else(|| Header::read(&titles, &[])) else { continue };
            for doubt in header.doubts {
                self.warnings.add(line.remark(doubt));
            }
            self.dialect = Dialect::Table(Box::new(Table::new(separator, header.columns)));
            (self.preference, self.has_started) = (Preference::Header { sign }, true);
            return true;
        }
        false
    }

    /// `edge` is the line after its sign.
    ///
    /// Beside a plain graph the plain reading wins, since scripts rely on it. Beside any other, the
    /// dialect wins unless only the plain reading has a known label.
    fn read_edge(
        &mut self,
        line: &Line,
        edge: &str,
        is_label: &dyn Fn(&str) -> bool,
    ) -> Result<Row, String> {
        if let Preference::Header { .. } = self.preference {
            return self.read_in_dialect(line, edge);
        }
        let mut row = Row::default();
        let typed = edge.trim_start();
        let plain = self.plain.read(typed.strip_prefix([',', ';']).unwrap_or(typed), &mut row);
        let (plain, own) = match (plain.map(|_| row), self.read_in_dialect(line, edge)) {
            (Ok(plain), Ok(own)) if plain != own => (plain, own),
            (Ok(row), _) | (_, Ok(row)) => return Ok(row),
            (Err(cause), _) if self.preference == Preference::Plain && edge.starts_with(' ') => {
                return Err(cause);
            }
            (_, Err(cause)) => return Err(cause),
        };
        let known = [&plain, &own].map(|row| is_label(&row.label));
        let (row, other, way_out) = match (self.preference, known) {
            (Preference::Dialect, [false, true]) => return Ok(own),
            (Preference::Dialect, [true, false]) => return Ok(plain),
            // `a edge 4` names the label that a list leaves out.
            (Preference::Dialect, _) if plain.label == DEFAULT_LABEL && own.to == DEFAULT_LABEL => {
                return Ok(plain);
            }
            (Preference::Dialect, _) => (own, plain, "a header in the updates settles the columns"),
            _ => (plain, own, "--columns makes updates follow the graph"),
        };
        if !std::mem::replace(&mut self.has_doubted, true) {
            self.warnings.add(
                line.remark(format_args!(
                    "this is read as an edge {row}, and not {other}; {way_out}"
                )),
            );
        }
        Ok(row)
    }

    fn read_in_dialect(&mut self, line: &Line, edge: &str) -> Result<Row, String> {
        let (mut row, edge) = (Row::default(), edge.trim_start_matches(' '));
        let Dialect::Table(table) = &mut self.dialect else {
            return self.dialect.read(edge, &mut row).map(|_| row);
        };
        // What follows the sign tells the separator, if a spreadsheet saved the updates with another.
        let has_lost_sign = !matches!(self.preference, Preference::Header { sign: Some(_) });
        let after_sign = edge.bytes().next().filter(|_| has_lost_sign).filter(|&byte| {
            SEPARATORS.contains(&byte) || table.splitter.separator() == Separator::Byte(byte)
        });
        let edge = &edge[after_sign.map_or(0, |_| 1)..];
        let other = after_sign.filter(|&byte| edge.contains(char::from(byte))).map(Separator::Byte);
        let doubt = match other {
            Some(other) if other != table.splitter.separator() => {
                table.variant(other, table.columns.clone()).read(edge, &mut row)?
            }
            // An edge to remove needs no weight, wherever that column is.
            _ => table.read(edge, &mut row).or_else(|cause| {
                let mut columns = table.columns.clone();
                columns.0.retain(|&column| column != Column::Weight);
                let is_removal = signed(&line.text).is_some_and(|sign| sign.0 == Action::Remove);
                let mut without = table.variant(table.splitter.separator(), columns);
                without.read(edge, &mut row).ok().filter(|_| is_removal).ok_or(cause)
            })?,
        };
        doubt.into_iter().for_each(|doubt| self.warnings.add(line.remark(doubt)));
        Ok(row)
    }
}

/// The action of a line, and the rest of it.
fn signed(line: &str) -> Option<(Action, &str)> {
    const SIGNS: [(&str, Action); 5] = [
        ("+", Action::Add),
        ("\"+\"", Action::Add),
        ("-", Action::Remove),
        ("\"-\"", Action::Remove),
        ("−", Action::Remove),
    ];
    let line = line.trim_start();
    SIGNS.into_iter().find_map(|(sign, action)| Some((action, line.strip_prefix(sign)?)))
}
