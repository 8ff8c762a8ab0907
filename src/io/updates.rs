//! Applying a stream of updates to a [`Graph`].

use std::io::Read;

use super::file::{ZeroAmongCosts, directions};
use super::read::{self, Action, Dialect, Remark, Row, Update};
use super::{Error, Graph, Weight};

/// A stream of edits, one a line: `+ from label to [weight]` adds a weight to an edge, and
/// `- from label to` removes one. [`GraphFile::updates`](super::GraphFile::updates) also takes the rows
/// of that file after the sign.
pub struct Updates<'a> {
    lines: read::Updates<'a>,
    zeros: ZeroAmongCosts,
}

impl<'a> Updates<'a> {
    /// Updates in the plain form, or under a header of their own.
    pub fn new(bytes: impl Read + 'a) -> Self {
        Self::in_dialect(bytes, Dialect::default(), ZeroAmongCosts::default())
    }

    pub(super) fn in_dialect(
        bytes: impl Read + 'a,
        dialect: Dialect,
        zeros: ZeroAmongCosts,
    ) -> Self {
        Updates { lines: read::Updates::open(bytes, dialect), zeros }
    }

    /// Reads one update, and never waits for a later line. It is `None` at the end. The labels of the
    /// graph and its views settle a line that could be read in two ways.
    pub fn next_update(&mut self, graph: &Graph) -> Result<Option<Update>, Remark> {
        let update = self.lines.next(&|label| graph.knows_label(label))?;
        if let Some(Update { action: Action::Add, line, row }) = &update {
            self.zeros.note(graph.semiring(), *line, &row.weight, row.weight == "0");
        }
        Ok(update)
    }

    /// What was doubtful in the lines read since the last call. Each kind of warning comes once.
    pub fn take_warnings(&mut self) -> Vec<Remark> {
        self.lines.take_warnings().into_iter().chain(self.zeros.warning.take()).collect()
    }
}

impl Graph {
    /// Makes an update in one batch, with any nodes that it brings. A removal takes all parallel
    /// edges, and is an error if the graph has no such edge.
    pub fn apply(&mut self, update: &Update) -> Result<(), Remark> {
        let (row @ Row { from, label, to, .. }, line) = (&update.row, update.line);
        let done = self.batch(|graph| match update.action {
            Action::Add => graph.add_row(row).map(|()| true),
            Action::Remove => graph.remove_row(row),
        });
        if done.map_err(|error| Remark::new(line, error))? {
            return Ok(());
        }
        Err(Remark::new(line, format_args!("there is no edge `{from} {label} {to}` to remove")))
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Error> {
        let weight_type = self.weight_type_for(read::is_decimal(&row.weight));
        let weight: Weight = weight_type.decode(weight_type.parse(&row.weight)?);
        let (from, to) = (self.node(&row.from), self.node(&row.to));
        directions(row, from, to)
            .try_for_each(|(from, to)| self.add_edge(from, &row.label, to, weight).map(drop))
    }

    /// Tells whether there was an edge.
    fn remove_row(&mut self, row: &Row) -> Result<bool, Error> {
        let before = self.edge_count();
        let ends = self.find_node(&row.from).zip(self.find_node(&row.to));
        for (from, to) in ends.into_iter().flat_map(|(from, to)| directions(row, from, to)) {
            while let Some(edge) = self.find_edge(from, &row.label, to) {
                self.remove_edge(edge)?;
            }
        }
        Ok(self.edge_count() < before)
    }
}
