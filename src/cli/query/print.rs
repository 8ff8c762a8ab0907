//! The rows of the answer, and the warnings that their weights call for.

use std::collections::{HashMap, HashSet};
use std::io::{self, BufWriter, StdoutLock, Write};

use matchbound::io::{Graph, ViewHandle, Weight};
use matchbound::{Hop, NodeId};

use super::{Arguments, Query};
use crate::failure::{Failure, note};

type Entry = (NodeId, NodeId, Weight);

pub struct Printer<'a> {
    arguments: &'a Arguments,
    out: BufWriter<StdoutLock<'static>>,
    /// The queries that have had their warning of an overflow.
    overflowed: HashSet<String>,
    has_shown_rounding: bool,
}

impl<'a> Printer<'a> {
    pub fn new(arguments: &'a Arguments) -> Self {
        let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        Printer { arguments, out, overflowed: HashSet::new(), has_shown_rounding: false }
    }

    pub fn answers(
        &mut self,
        graph: &Graph,
        views: &[(&Query, ViewHandle)],
    ) -> Result<(), Failure> {
        for &(query, view) in views {
            self.rows(graph, query, view, &mut graph.entries(view)?)?;
        }
        self.flush()
    }

    /// The answers between two nodes, for which nothing needs to be stored.
    pub fn single_answers(
        &mut self,
        graph: &Graph,
        queries: &[Query],
        from: NodeId,
        to: NodeId,
    ) -> Result<(), Failure> {
        for query @ Query { expression, .. } in queries {
            let weight = graph.weight_once(expression, from, to)?;
            let is_entry = weight != graph.semiring().zero();
            if self.arguments.count {
                self.count(query, is_entry.into())?;
            } else if is_entry {
                let walk =
                    self.arguments.witness.then(|| graph.best_walk_once(expression, from, to));
                self.row(graph, query, (from, to, weight), walk.transpose()?.flatten())?;
            }
        }
        self.flush()
    }

    /// The rows that the last update changed.
    pub fn changes(
        &mut self,
        graph: &Graph,
        views: &[(&Query, ViewHandle)],
    ) -> Result<(), Failure> {
        /// A view with so many changes has them read again. A copy could pass the limit on memory.
        const MOST_COPIED: usize = 1 << 12;
        let (mut changed, zero) = (HashMap::new(), graph.semiring().zero());
        for change in graph.changes()? {
            let (entries, growth): &mut (Vec<Entry>, i64) = changed.entry(change.view).or_default();
            if entries.len() < MOST_COPIED {
                entries.push((change.from, change.to, change.new));
            }
            *growth += i64::from(change.old == zero) - i64::from(change.new == zero);
        }
        for &(query, view) in views {
            let is_shown = |(_, growth): &(_, i64)| !self.arguments.count || *growth != 0;
            let Some((entries, _)) = changed.remove(&view).filter(is_shown) else { continue };
            if entries.len() < MOST_COPIED {
                self.rows(graph, query, view, &mut entries.into_iter())?;
            } else {
                let changes = graph.changes()?.filter(|change| change.view == view);
                self.rows(graph, query, view, &mut changes.map(|it| (it.from, it.to, it.new)))?;
            }
        }
        self.flush()
    }

    /// These entries of a view, or under `--count` the number of all its entries.
    fn rows(
        &mut self,
        graph: &Graph,
        query: &Query,
        view: ViewHandle,
        entries: &mut dyn Iterator<Item = Entry>,
    ) -> Result<(), Failure> {
        if self.arguments.count {
            return self.count(query, graph.entry_count(view)?);
        }
        for entry @ (from, to, _) in entries {
            let walk = if self.arguments.witness { graph.best_walk(view, from, to)? } else { None };
            self.row(graph, query, entry, walk)?;
        }
        Ok(())
    }

    fn count(&mut self, query: &Query, entries: usize) -> Result<(), Failure> {
        writeln!(self.out, "{}\t{entries}", query.typed).map_err(Failure::stdout)
    }

    /// `walk` is the witness, if one was asked for and some path is the best.
    fn row(
        &mut self,
        graph: &Graph,
        query: &Query,
        (from, to, weight): Entry,
        walk: Option<Vec<Hop>>,
    ) -> Result<(), Failure> {
        /// From 2⁵³ on, a float stands for more than one whole number.
        const INEXACT: std::ops::Range<f64> = (1u64 << f64::MANTISSA_DIGITS) as f64..f64::INFINITY;
        let name = |node| graph.name(node).unwrap_or_default();
        let (typed, from, to) = (&query.typed, name(from), name(to));
        if weight == Weight::Overflow && self.overflowed.insert(typed.clone()) {
            let cause = graph.semiring().causes_of_overflow(&query.expression);
            note(format_args!(
                "warning: the weight of `{typed}` from `{from}` to `{to}` is shown as `overflow`: {cause}"
            ));
        }
        let is_large = matches!(weight, Weight::Float(number) if INEXACT.contains(&number.abs()));
        if is_large
            && graph.has_decimals()
            && !std::mem::replace(&mut self.has_shown_rounding, true)
        {
            note("warning: some weights have decimals, so all are floats, rounded to 16 digits");
        }
        let mut witness = String::from(if self.arguments.witness { "\t" } else { "" });
        witness.extend(walk.as_ref().map(|_| from));
        for hop in walk.into_iter().flatten() {
            let sign = if hop.inverse { " ^" } else { " " };
            witness.extend([sign, graph.edge(hop.edge)?.label, " ", name(hop.to)]);
        }
        // Formatting the names too would take a tenth of the time of a long answer.
        let names = [typed, "\t", from, "\t", to, "\t"];
        names
            .iter()
            .try_for_each(|text| self.out.write_all(text.as_bytes()))
            .and_then(|()| writeln!(self.out, "{weight}{witness}"))
            .map_err(Failure::stdout)
    }

    fn flush(&mut self) -> Result<(), Failure> {
        self.out.flush().map_err(Failure::stdout)
    }
}
