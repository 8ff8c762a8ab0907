//! Loading a graph file into a [`Graph`].

use std::io::Read;

use super::graph::NewEdges;
use super::read::{self, Columns, Edges, Format, Remark, Row};
use super::weights::Code;
use super::{Error, Graph, ReadOptions, SemiringKind, Updates};

/// A graph file that is being read, in any [`Format`]. It streams, so a caller can show progress or
/// give up through the [`Read`] that it hands in. The [module](super) has an example.
pub struct GraphFile<'a> {
    edges: Edges<'a>,
    zeros: ZeroAmongCosts,
}

impl<'a> GraphFile<'a> {
    /// Reads the first lines, which tell the format.
    pub fn open(bytes: impl Read + 'a, options: &ReadOptions) -> Result<Self, Remark> {
        Ok(GraphFile { edges: Edges::open(bytes, options)?, zeros: ZeroAmongCosts::default() })
    }

    /// The format that it is read in.
    pub fn format(&self) -> Format {
        self.edges.format()
    }

    /// What each field is read as, if the file is a table.
    pub fn columns(&self) -> Option<&Columns> {
        self.edges.columns()
    }

    /// The next edge as it is written, for a caller that needs no [`Graph`].
    pub fn next_row(&mut self) -> Result<Option<&Row>, Remark> {
        Ok(self.edges.next()?.map(|(_, row)| row))
    }

    /// What was doubtful in the lines read since the last call. Each kind of warning comes once. A
    /// file without any was read with certainty, so show them to the user, also after an error.
    pub fn take_warnings(&mut self) -> Vec<Remark> {
        self.edges.take_warnings().into_iter().chain(self.zeros.warning.take()).collect()
    }

    /// Reads the rest of the file into a new graph. An edge without a weight has the semiring's one,
    /// and an edge that comes again adds to the first.
    pub fn load(&mut self, semiring: SemiringKind) -> Result<Graph, Remark> {
        let mut graph = Graph::new(semiring);
        self.load_into(&mut graph)?;
        Ok(graph)
    }

    /// As [`load`](Self::load), but adds to a graph in one batch. It is an error if the graph would
    /// pass its [limit on memory](Graph::set_memory_limit). After an error the graph may have new
    /// nodes, but has no new edges.
    pub fn load_into(&mut self, graph: &mut Graph) -> Result<(), Remark> {
        graph.batch(|graph| {
            let (mut new, last_line) = self.read_edges(graph)?;
            for name in self.edges.declared_nodes() {
                graph.node(&name);
                graph.check_room(new.bytes()).map_err(|error| Remark::new(last_line, error))?;
            }
            // An RDF graph is a set of triples, and these formats easily state one twice.
            if matches!(self.format(), Format::Turtle | Format::NQuads) {
                new.remove_repeats();
            }
            if self.format().is_rdf() {
                (graph.spelling.is_rdf, graph.spelling.base) = (true, self.edges.base());
                self.edges.prefixes().iter().for_each(|(name, iri)| graph.set_prefix(name, iri));
            }
            new.add_to(graph).map_err(|error| Remark::new(last_line, error))
        })
    }

    /// Adds the nodes to the graph, and returns the edges with the number of the last line.
    fn read_edges(&mut self, graph: &mut Graph) -> Result<(NewEdges, usize), Remark> {
        const ROWS_BETWEEN_CHECKS: u64 = 256;
        let (mut new, mut last_line, semiring) = (NewEdges::new(graph), 1, graph.semiring());
        let mut rows = 0;
        // A whole number beyond 64 bits is an error, unless some weight has decimals.
        let (mut too_large, mut has_decimals) = (None, graph.has_decimals());
        while let Some((line, row)) = self.edges.next()? {
            last_line = line;
            if !has_decimals && read::is_decimal(&row.weight) {
                has_decimals = true;
                new.allow_decimals();
            }
            let weight = new.weight_type().parse(&row.weight).or_else(|error| {
                new.allow_decimals();
                let float = new.weight_type().parse(&row.weight).map_err(|_| error.clone())?;
                too_large.get_or_insert((line, error));
                Ok(float)
            });
            let weight = match weight {
                Ok(weight) => weight,
                Err(error) => return Err(self.bad_weight(line, &error)),
            };
            self.zeros.note(semiring, line, &row.weight, weight == Code::ZERO);
            let (from, to) = (graph.node(&row.from), graph.node(&row.to));
            for (from, to) in directions(row, from, to) {
                new.push(graph, from, &row.label, to, weight);
            }
            rows += 1;
            if rows % ROWS_BETWEEN_CHECKS == 0 {
                graph.check_room(new.bytes()).map_err(|error| Remark::new(line, error))?;
            }
        }
        match too_large {
            Some((line, error)) if !has_decimals => Err(self.bad_weight(line, &error)),
            _ => Ok((new, last_line)),
        }
    }

    fn bad_weight(&self, line: usize, error: &Error) -> Remark {
        let Some(columns) = self.columns() else { return Remark::new(line, error) };
        let without = columns.to_string().replace("weight", "_");
        Remark::new(line, format_args!("{error} (--columns {without} leaves the weights out)"))
    }

    /// Reads updates to this graph, which may be written like its rows.
    pub fn updates<'b>(self, bytes: impl Read + 'b) -> Updates<'b> {
        Updates::in_dialect(bytes, self.edges.into_dialect(), self.zeros)
    }
}

/// The source and target of each edge that a row stands for.
pub(super) fn directions<N: Copy + PartialEq>(
    row: &Row,
    from: N,
    to: N,
) -> impl Iterator<Item = (N, N)> + use<N> {
    [(from, to)].into_iter().chain((row.undirected && from != to).then_some((to, from)))
}

/// In `Boolean` a weight of 0 is no edge. That is a surprise if the weights are costs, as they seem to
/// be once one is neither 0 nor 1.
#[derive(Default)]
pub(super) struct ZeroAmongCosts {
    /// The line of the first 0.
    zero: Option<usize>,
    has_cost: bool,
    pub warning: Option<Remark>,
}

impl ZeroAmongCosts {
    pub fn note(&mut self, semiring: SemiringKind, line: usize, weight: &str, is_zero: bool) {
        if semiring != SemiringKind::Boolean || (self.has_cost && self.zero.is_some()) {
            return;
        }
        self.zero = self.zero.or(is_zero.then_some(line));
        self.has_cost |= !(is_zero || matches!(weight, "" | "1") || weight.starts_with(['t', 'T']));
        if let Some(line) = self.zero.filter(|_| self.has_cost) {
            let text = "in `boolean` the weight 0 means that there is no edge; if it is a cost, \
                        leave the weights out with `_` in --columns, or ask `tropical`";
            self.warning = Some(Remark::new(line, text));
        }
    }
}
