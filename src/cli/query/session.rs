//! The graph in the engine: the first answer, and the rows that each update changes.

use std::path::Path;

use matchbound::{NodeId, StaleHandle, View, ViewError, ViewId};
use rustc_hash::FxHashMap;

use super::load::{Edge, Loaded, Names};
use super::nodes::Nodes;
use super::print::{Entry, Printer};
use super::questions::{Ends, Questions};
use super::table::{self, Action, Remark, Row, Update, Updates};
use super::weight::{Graph, Weight};
use crate::failure::{Failure, note};

impl From<StaleHandle> for Failure {
    fn from(stale: StaleHandle) -> Self {
        Failure::new(stale)
    }
}

/// All that a run needs but the weights.
pub struct Setting<'a> {
    pub questions: Questions,
    pub witness: bool,
    pub plan: bool,
    pub updates: Option<(&'a Path, Updates<'static>)>,
}

struct Session<'a, W> {
    setting: Setting<'a>,
    graph: Graph<W>,
    nodes: Nodes,
    labels: Names,
    /// One for each question.
    views: Vec<ViewId>,
}

pub fn run<W: Weight>(mut loaded: Loaded, setting: Setting) -> Result<(), Failure> {
    if W::YIELDS_TO_DECIMAL && loaded.has_decimals {
        return run::<W::Decimal>(loaded, setting);
    }
    let edges = loaded.take_edges::<W>()?;
    let session = Session::new(loaded.nodes, loaded.labels, edges, setting)?;
    if session.setting.plan {
        session.show_plans()?;
    }
    let mut printer = Printer::new();
    session.answer(&mut printer)?;
    session.follow(None, &mut printer)
}

impl<'a, W: Weight> Session<'a, W> {
    fn new(
        names: Names,
        labels: Names,
        edges: Vec<Edge<W>>,
        setting: Setting<'a>,
    ) -> Result<Self, Failure> {
        let (mut graph, mut nodes) = (Graph::new(), Nodes::new(names));
        graph.batch(|batch| {
            nodes.make(batch);
            batch.add_edges(edges.into_iter().map(|Edge { from, label, to, weight }| {
                (nodes.handle(from), label, nodes.handle(to), weight)
            }))
        })?;
        // An end that the graph lacks leaves the view empty, until an update brings that node.
        let Questions { all, ends } = &setting.questions;
        let views = all.iter().map(|question| {
            let mut view = View::new(question.expression.clone());
            if let Some(name) = &ends.from {
                view = view.sources(nodes.find(name));
            }
            if let Some(name) = &ends.to {
                view = view.targets(nodes.find(name));
            }
            view
        });
        let views = graph.add_views(views).map_err(Failure::new)?;
        Ok(Session { setting, graph, nodes, labels, views })
    }

    fn show_plans(&self) -> Result<(), Failure> {
        for (question, &view) in self.setting.questions.all.iter().zip(&self.views) {
            note(format_args!("plan for {}:\n{}", question.typed, self.graph.plan(view)?));
        }
        note(format_args!("stored in all: {} entries", self.graph.stored_entries()));
        Ok(())
    }

    fn answer(&self, printer: &mut Printer) -> Result<(), Failure> {
        for index in 0..self.views.len() {
            for (from, to, weight) in self.graph.entries(self.views[index])? {
                self.print(printer, index, from, to, &weight)?;
            }
        }
        printer.flush()
    }

    /// Applies `first`, and then each update of the file.
    fn follow(mut self, mut first: Option<Update>, printer: &mut Printer) -> Result<(), Failure> {
        while let Some((path, updates)) = &mut self.setting.updates {
            let (path, is_label) = (*path, |label: &str| self.labels.number(label).is_some());
            let next =
                first.take().map_or_else(|| updates.next(&is_label), |first| Ok(Some(first)));
            super::load::warn(path, updates.take_warnings());
            let Some(update) = next.map_err(|error| Failure::in_file(path, error))? else { break };
            if W::YIELDS_TO_DECIMAL
                && update.action == Action::Add
                && table::is_decimal(&update.row.weight)
            {
                return self.into_decimal(printer)?.follow(Some(update), printer);
            }
            self.apply(update.action, &update.row)
                .map_err(|text| Failure::in_file(path, Remark::new(update.line, text)))?;
            self.print_changes(printer)?;
        }
        Ok(())
    }

    /// The same graph and questions in floats.
    fn into_decimal(self, printer: &mut Printer) -> Result<Session<'a, W::Decimal>, Failure> {
        let mut edges = Vec::new();
        for edge in self.graph.edges() {
            let [from, to] = [edge.from, edge.to].map(|node| self.nodes.number(node));
            let weight = W::Decimal::read(&edge.weight.to_string()).map_err(Failure::new)?;
            edges.push(Edge { from, label: edge.label.clone(), to, weight });
        }
        let before = self.views.iter().map(|&view| self.graph.entries(view).map(Vec::from_iter));
        let before: Vec<_> = before.collect::<Result<_, _>>()?;
        let Session { mut nodes, labels, setting, .. } = self;
        let names = std::mem::take(&mut nodes.names);
        let session = Session::new(names, labels, edges, setting)?;
        // Rounding may change rows that the update does not touch.
        for (index, entries) in before.into_iter().enumerate() {
            for (from, to, old) in entries {
                let [from, to] = [from, to].map(|node| session.nodes.handle(nodes.number(node)));
                let new = session.graph.weight(session.views[index], from, to)?;
                if new.to_string() != old.to_string() {
                    session.print(printer, index, from, to, &new)?;
                }
            }
        }
        Ok(session)
    }

    /// Makes an update in one batch, so that all its changes are seen.
    fn apply(&mut self, action: Action, row: &Row) -> Result<(), String> {
        let Row { from, label, to, .. } = row;
        let shared = self.labels.share(label);
        let both_ways = |from, to| {
            [(from, to)].into_iter().chain((row.undirected && from != to).then_some((to, from)))
        };
        match action {
            Action::Add => {
                let weight = W::read(&row.weight)?;
                let known = self.nodes.names.len();
                let numbers = [from, to].map(|name| self.nodes.names.add(name));
                let added = self.graph.batch(|batch| -> Result<(), ViewError> {
                    self.nodes.make(batch);
                    let [from, to] = numbers.map(|number| self.nodes.handle(number));
                    for (from, to) in both_ways(from, to) {
                        batch.add_edge(from, shared.clone(), to, weight.clone())?;
                    }
                    let if_new = |end: &Option<String>| {
                        let number = self.nodes.names.number(end.as_ref()?)?;
                        (number >= known).then(|| self.nodes.handle(number))
                    };
                    let Ends { from, to } = &self.setting.questions.ends;
                    if let Some(source) = if_new(from) {
                        self.views
                            .iter()
                            .try_for_each(|&view| batch.add_source(view, source).map(drop))?;
                    }
                    if let Some(target) = if_new(to) {
                        self.views
                            .iter()
                            .try_for_each(|&view| batch.add_target(view, target).map(drop))?;
                    }
                    Ok(())
                });
                added.map_err(|error| error.to_string())
            }
            _ => {
                let ends = self.nodes.find(from).zip(self.nodes.find(to));
                let edges = ends.into_iter().flat_map(|(from, to)| both_ways(from, to));
                let edges = edges.map(|(from, to)| (from, shared.clone(), to));
                match self.graph.batch(|batch| batch.remove_edges(edges)) {
                    Ok(1..) => Ok(()),
                    _ => Err(format!("there is no edge `{from} {label} {to}` to remove")),
                }
            }
        }
    }

    fn print_changes(&self, printer: &mut Printer) -> Result<(), Failure> {
        let mut changes: FxHashMap<ViewId, Vec<_>> = FxHashMap::default();
        for change in self.graph.changes() {
            changes.entry(change.word).or_default().push((
                change.from,
                change.to,
                change.new.clone(),
            ));
        }
        for index in 0..self.views.len() {
            for (from, to, weight) in changes.get(&self.views[index]).into_iter().flatten() {
                self.print(printer, index, *from, *to, weight)?;
            }
        }
        printer.flush()
    }

    fn print(
        &self,
        printer: &mut Printer,
        index: usize,
        from: NodeId,
        to: NodeId,
        weight: &W,
    ) -> Result<(), Failure> {
        let witness = self.setting.witness.then(|| self.witness(self.views[index], from, to));
        let [from, to] = [from, to].map(|node| self.nodes.name(node));
        let entry = Entry { from, to, weight, witness: witness.transpose()? };
        printer.row(&self.setting.questions.all[index], entry)
    }

    /// The nodes and labels of a best path, with `^` for a step against an edge. It is empty where
    /// no path is the best.
    fn witness(&self, view: ViewId, from: NodeId, to: NodeId) -> Result<String, StaleHandle> {
        let walk = W::BEST_WALK.map(|best_walk| best_walk(&self.graph, view, from, to));
        let Some(hops) = walk.transpose()?.flatten() else { return Ok(String::new()) };
        let mut text = self.nodes.name(from).to_owned();
        for hop in hops {
            let (sign, label) =
                (if hop.inverse { "^" } else { "" }, self.graph.edge(hop.edge)?.label);
            text.extend([" ", sign, label, " ", self.nodes.name(hop.to)]);
        }
        Ok(text)
    }
}
