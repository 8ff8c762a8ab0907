//! Updates: a sign, and then an edge.
//!
//! The edge is in the plain form `from label to [weight]`, or in the [`Dialect`] of the graph's
//! file. Some lines can be read both ways, and [`Updates::choose`] settles those.

use std::io::Read;

use super::columns::Column;
use super::dialect::{Dialect, Syntax};
use super::lines::{Line, Lines, comment, is_padding};
use super::table::declared_separator;
use super::table::header::Header;
use super::table::layout::Layout;
use super::table::split::{Separator, Splitter};
use super::{DEFAULT_LABEL, Remark, Row, Warnings, networkx, quote, source, turtle};

/// What may stand between the sign and the edge, where the sign has a column of its own.
const SEPARATORS: [u8; 4] = *b",;\t|";
/// The titles of such a column.
const SIGN_TITLES: [&str; 7] = ["op", "operation", "action", "sign", "change", "update", "diff"];

/// What an update does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// `+` adds the weight to the edge, in the semiring.
    Add,
    /// `-` removes the edge.
    Remove,
}

/// One line of a file of updates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// The number of the line, counted from 1.
    pub line: usize,
    /// What happens to the edge.
    pub action: Action,
    /// The edge.
    pub row: Row,
}

/// A file of updates that is being read.
pub struct Updates<'a> {
    lines: Lines<'a>,
    plain: Layout,
    dialect: Dialect,
    /// Whether the updates have a header. It has replaced the dialect's layout, and is the only one.
    has_header: bool,
    /// The index of the field with the sign, unless the sign starts the line.
    sign_field: Option<usize>,
    warnings: Warnings,
    has_started: bool,
    has_doubted: bool,
}

impl<'a> Updates<'a> {
    /// Reads nothing yet.
    pub fn open(bytes: impl Read + 'a, dialect: Dialect) -> Self {
        Updates {
            lines: Lines::new(source::decode(Box::new(bytes), None)),
            plain: Dialect::default().layout,
            dialect,
            has_header: false,
            sign_field: None,
            warnings: Warnings::default(),
            has_started: false,
            has_doubted: false,
        }
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<Remark> {
        self.warnings.take()
    }

    /// The next update. It never waits for a later line, and goes on after a bad one. `is_label`
    /// tells whether the graph or a query has a label.
    pub fn next(&mut self, is_label: &dyn Fn(&str) -> bool) -> Result<Option<Update>, Remark> {
        let read_line = match self.dialect.syntax {
            Syntax::Triple { .. } => Lines::read_exactly,
            _ => Lines::read,
        };
        let mut line = Line::default();
        while read_line(&mut self.lines, &mut line, &mut self.warnings)? {
            if comment(&line.text).is_some() || line.text.chars().all(is_padding) {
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
            let row = self.read_edge(&line, action, edge, is_label);
            let mut row = row.map_err(|cause| line.remark(cause))?;
            row.undirected |= self.dialect.is_undirected;
            return Ok(Some(Update { line: line.number, action, row }));
        }
        Ok(None)
    }

    /// The action of a line, and the part of it that has the edge.
    fn take_sign<'l>(&mut self, line: &'l str) -> Option<(Action, &'l str)> {
        let Some(index) = self.sign_field else { return signed(line) };
        let (action, rest) = signed(self.dialect.layout.splitter.split(line).ok()?.get(index)?)?;
        rest.trim().is_empty().then_some((action, line))
    }

    /// Takes the layout from a first line such as `op,source,target,label`, if it is one.
    fn take_header(&mut self, line: &Line) -> bool {
        for separator in SEPARATORS.map(Separator::Byte).into_iter().chain([Separator::Mixed]) {
            let mut titles = Splitter::new(separator).fields(&line.text);
            let is_sign = |title: &String| SIGN_TITLES.contains(&&*title.to_lowercase());
            let sign = titles.iter().position(is_sign);
            sign.into_iter().for_each(|index| titles[index].clear());
            // A sign at the start is cut off before the fields are read, and need not have a title.
            let sign = sign.filter(|&index| index > 0);
            let after_sign = titles.get(1..).filter(|_| sign.is_none());
            let mut candidates = after_sign.into_iter().chain([&titles[..]]);
            let found = candidates.find_map(|titles| Some((titles, Header::read(titles, &[])?)));
            let Some((titles, header)) = found else { continue };
            let unread =
                titles.iter().zip(&header.columns.roles).filter(|(_, r)| **r == Column::Unread);
            let unread = unread.map(|(title, _)| format!("nothing is read from {}", quote(title)));
            for doubt in header.guesses.into_iter().chain(unread) {
                self.warnings.add(line.remark(doubt));
            }
            self.dialect.layout = Layout::new(separator, header.columns);
            (self.has_header, self.sign_field, self.has_started) = (true, sign, true);
            return true;
        }
        false
    }

    /// Reads `edge`, which is the line after its sign, in each way that is open to it.
    fn read_edge(
        &mut self,
        line: &Line,
        action: Action,
        edge: &str,
        is_label: &dyn Fn(&str) -> bool,
    ) -> Result<Row, String> {
        if self.has_header {
            return self.read_as_row(line, action, edge);
        }
        let typed = edge.trim_start();
        let typed = typed.strip_prefix([',', ';']).unwrap_or(typed);
        let mut plain = Row::default();
        let plain = self.plain.read(typed, &mut plain).map(|_| plain);
        if let Some(own) = self.read_in_own_syntax(line, typed, plain.as_ref().ok()) {
            return own;
        }
        match (plain, self.read_as_row(line, action, edge)) {
            (Ok(plain), Ok(own)) if plain != own => Ok(self.choose(line, plain, own, is_label)),
            (Ok(row), _) | (_, Ok(row)) => Ok(row),
            (Err(cause), _) if self.dialect.is_plain && edge.starts_with(' ') => Err(cause),
            (_, Err(cause)) => Err(cause),
        }
    }

    /// Chooses between two different readings of a line: in the plain form, and as a row of the
    /// graph's `own` layout. The first of these rules that applies decides:
    ///
    /// 1. Beside a plain graph the plain form wins, since scripts rely on it. That is a guess.
    /// 2. If only one reading has a known label, that one wins.
    /// 3. `a edge 4` is plain: it names the label that a list leaves out.
    /// 4. The graph's layout wins. That is a guess.
    fn choose(
        &mut self,
        line: &Line,
        plain: Row,
        own: Row,
        is_label: &dyn Fn(&str) -> bool,
    ) -> Row {
        let (guess, other, way_out) = if self.dialect.is_plain {
            (plain, own, "--columns makes updates follow the graph")
        } else if is_label(&plain.label) != is_label(&own.label) {
            return if is_label(&plain.label) { plain } else { own };
        } else if plain.label == DEFAULT_LABEL && own.to == DEFAULT_LABEL {
            return plain;
        } else {
            (own, plain, "a header in the updates settles the columns")
        };
        if !std::mem::replace(&mut self.has_doubted, true) {
            let warning = format!("this is read as an edge {guess}, and not {other}; {way_out}");
            self.warnings.add(line.remark(warning));
        }
        guess
    }

    /// `None` if the edge is not written in the format's own syntax. `plain` is its plain reading.
    fn read_in_own_syntax(
        &mut self,
        line: &Line,
        edge: &str,
        plain: Option<&Row>,
    ) -> Option<Result<Row, String>> {
        let mut row = Row::default();
        match &mut self.dialect.syntax {
            Syntax::None => None,
            Syntax::Dimacs => {
                let arc = edge.strip_prefix(['a', 'e'])?.strip_prefix([' ', '\t'])?;
                Some(self.dialect.layout.read(arc, &mut row).map(|_| row))
            }
            Syntax::Networkx(attributes) => edge.contains('{').then(|| {
                networkx::read_edge(edge, line.number, attributes, &mut row).map(|()| row)
            }),
            Syntax::Triple { prefixes, base } => {
                let triple = turtle::read_statement(edge, prefixes, base.as_deref());
                let (Err(_), Some(plain)) = (&triple, plain) else { return Some(triple) };
                if !plain.names().iter().all(|name| name.starts_with(['<', '_'])) {
                    let warning = "lines like this are no triples, and their names stay as written";
                    self.warnings.add(line.remark(warning));
                }
                None
            }
        }
    }

    /// Reads an edge as a row of the dialect's layout.
    fn read_as_row(&mut self, line: &Line, action: Action, edge: &str) -> Result<Row, String> {
        let (layout, mut row) = (&mut self.dialect.layout, Row::default());
        let (edge, separator) = (edge.trim_start_matches(' '), layout.splitter.separator());
        // What follows the sign tells the separator, if a spreadsheet saved the updates with another.
        let after_sign = edge.bytes().next().filter(|&byte| {
            self.sign_field.is_none()
                && (SEPARATORS.contains(&byte) || separator == Separator::Byte(byte))
        });
        let edge = &edge[after_sign.map_or(0, |_| 1)..];
        let other = after_sign.filter(|&byte| edge.contains(char::from(byte))).map(Separator::Byte);
        let doubt = match other.filter(|&other| other != separator) {
            Some(other) => layout.variant(other, layout.columns.clone()).read(edge, &mut row)?,
            None => layout.read(edge, &mut row).or_else(|cause| {
                // An edge to remove needs no weight, wherever that column is.
                let mut columns = layout.columns.clone();
                columns.roles.retain(|&role| role != Column::Weight);
                let without = layout.variant(separator, columns).read(edge, &mut row);
                without
                    .ok()
                    .filter(|_| action == Action::Remove && self.sign_field.is_none())
                    .ok_or(cause)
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
