//! The graph, with numbers for its nodes.

mod file;
mod handles;
mod nodes;

use matchbound::io::{self, Error, Weight};
use matchbound::{EdgeId, Hop, NodeId, View};
use pyo3::exceptions::{PyKeyError, PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;

use crate::calls::{detached, from_json, is_interrupted, to_json, value_error};
use crate::columns::{self, Entries, PyWeight, Weights};
pub use handles::{EdgeHandle, ViewHandle};
use nodes::Numbering;

/// An edge's handle, source, label, target and weight.
type Edge = (EdgeHandle, u32, String, u32, PyWeight);
/// The edges of a walk, each with whether the walk goes against it.
type Walk = Option<Vec<(Edge, bool)>>;
/// A view, a source and a target, and the old and the new weight.
type Change = (ViewHandle, u32, u32, PyWeight, PyWeight);

fn exception(error: Error) -> PyErr {
    match error {
        Error::Stale(_) => PyKeyError::new_err(error.to_string()),
        Error::MemoryLimit(_) => PyMemoryError::new_err(error.to_string()),
        Error::InBatch => PyRuntimeError::new_err(error.to_string()),
        _ => value_error(error),
    }
}

#[pyclass(module = "matchbound._native")]
pub struct Graph {
    graph: io::Graph,
    nodes: Numbering,
}

impl Graph {
    fn around(mut graph: io::Graph, nodes: Numbering) -> Self {
        graph.set_interrupt(Some(is_interrupted));
        Graph { graph, nodes }
    }

    fn describe(&self, edge: io::Edge) -> Edge {
        let (from, to) = (self.nodes.number(edge.from), self.nodes.number(edge.to));
        (EdgeHandle(edge.id), from, edge.label.into(), to, PyWeight(edge.weight))
    }

    fn edge_by_id(&self, edge: EdgeId) -> PyResult<Edge> {
        Ok(self.describe(self.graph.edge(edge).map_err(exception)?))
    }

    fn describe_walk(&self, walk: Result<Option<Vec<Hop>>, Error>) -> PyResult<Walk> {
        let describe = |hop: Hop| Ok((self.edge_by_id(hop.edge)?, hop.inverse));
        walk.map_err(exception)?.map(|hops| hops.into_iter().map(describe).collect()).transpose()
    }

    fn collect(
        &self,
        entries: impl Iterator<Item = (NodeId, NodeId, Weight)>,
    ) -> PyResult<Entries> {
        Entries::collect(entries.map(|(a, b, it)| (self.nodes.number(a), self.nodes.number(b), it)))
    }

    /// Adds all of the edges or none. A batch is open.
    fn add_parallel_edges(
        &mut self,
        edges: Vec<(NodeId, &str, NodeId, Weight)>,
    ) -> Result<(), Error> {
        let mut added = Vec::with_capacity(edges.len());
        let result = edges.into_iter().try_for_each(|(from, label, to, weight)| {
            self.graph.add_parallel_edge(from, label, to, weight).map(|edge| added.push(edge))
        });
        if result.is_err() {
            added.into_iter().try_for_each(|edge| self.graph.remove_edge(edge).map(drop))?;
        }
        result
    }

    fn all(&self, numbers: Option<Vec<u32>>) -> PyResult<Option<Vec<NodeId>>> {
        numbers.map(|all| all.into_iter().map(|it| self.nodes.node(it)).collect()).transpose()
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(semiring: &str) -> PyResult<Self> {
        Ok(Self::around(io::Graph::new(semiring.parse().map_err(exception)?), Numbering::default()))
    }

    /// A file's graph, the names of its nodes in the order of their numbers, and the warnings.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        semiring: &str,
        request: file::Request,
    ) -> PyResult<(Self, Vec<String>, Vec<String>)> {
        detached(py, || {
            let (graph, warnings) = request.read(semiring.parse().map_err(exception)?)?;
            let names = graph.nodes().map(|node| graph.name(node).unwrap_or("").into()).collect();
            let nodes = Numbering::from_list(graph.nodes().map(Some).collect());
            Ok((Self::around(graph, nodes), names, warnings))
        })
    }

    fn save(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        detached(py, || to_json(&(&self.graph, self.nodes.list())))
    }

    #[staticmethod]
    fn load(py: Python<'_>, data: Vec<u8>) -> PyResult<Self> {
        let (graph, nodes) = crate::calls::in_background(py, move || from_json(&data))??;
        Ok(Self::around(graph, Numbering::from_list(nodes)))
    }

    /// The semiring's name, zero and one.
    fn semiring(&self) -> (&'static str, PyWeight, PyWeight) {
        let semiring = self.graph.semiring();
        (semiring.name(), PyWeight(semiring.zero()), PyWeight(semiring.one()))
    }

    fn set_memory_limit(&mut self, py: Python<'_>, bytes: Option<usize>) -> PyResult<()> {
        detached(py, || {
            self.graph.set_memory_limit(bytes);
            Ok(())
        })
    }

    fn set_prefix(&mut self, name: &str, iri: &str) {
        self.graph.set_prefix(name, iri);
    }

    /// The views that were dropped since the last call, each with the reason.
    fn take_dropped_views(&mut self) -> Vec<(ViewHandle, String)> {
        let dropped = self.graph.take_dropped_views().into_iter();
        dropped.map(|(view, reason)| (ViewHandle(view), reason.to_string())).collect()
    }

    /// Each edit is made between this and `end_batch`.
    fn begin_batch(&mut self) {
        self.nodes.forget_removed();
        self.graph.begin_batch();
    }

    fn end_batch(&mut self, py: Python<'_>) -> PyResult<()> {
        detached(py, || {
            self.graph.end_batch();
            Ok(())
        })
    }

    /// Adds nodes, which take the `free` numbers and then the next `fresh` ones.
    fn add_nodes(&mut self, free: Vec<u32>, fresh: usize) {
        for number in free.into_iter().map(Some).chain(std::iter::repeat_n(None, fresh)) {
            self.nodes.insert(self.graph.add_node(), number);
        }
    }

    fn remove_node(&mut self, py: Python<'_>, node: u32) -> PyResult<()> {
        detached(py, || {
            let node = self.nodes.node(node)?;
            self.graph.remove_node(node).map(|()| self.nodes.remove(node)).map_err(exception)
        })
    }

    fn add_edge(
        &mut self,
        source: u32,
        label: &str,
        target: u32,
        weight: &Bound<'_, PyAny>,
        parallel: bool,
    ) -> PyResult<EdgeHandle> {
        let (from, to) = (self.nodes.node(source)?, self.nodes.node(target)?);
        let (py, weight) = (weight.py(), columns::weight(weight, self.graph.semiring().one())?);
        let edge = detached(py, || match parallel {
            true => self.graph.add_parallel_edge(from, label, to, weight).map_err(exception),
            false => self.graph.add_edge(from, label, to, weight).map_err(exception),
        });
        edge.map(EdgeHandle)
    }

    /// Adds edges from columns. A label is given by its index in `names`.
    fn add_edges(
        &mut self,
        ends: (Vec<u8>, Vec<u8>),
        labels: (Vec<String>, Vec<u8>),
        weights: (char, Bound<'_, PyAny>),
        parallel: bool,
    ) -> PyResult<()> {
        let (py, one) = (weights.1.py(), self.graph.semiring().one());
        let weights = Weights::from_python(weights.0, &weights.1, one)?;
        let (names, labels) = labels;
        detached(py, || {
            let ends = columns::numbers(&ends.0).zip(columns::numbers(&ends.1));
            let rows = ends.zip(columns::numbers(&labels)).enumerate();
            let edges = rows.map(|(row, ((from, to), label))| {
                let label =
                    names.get(label as usize).ok_or_else(|| value_error("no such label"))?;
                Ok((self.nodes.node(from)?, &**label, self.nodes.node(to)?, weights.get(row)?))
            });
            let edges = edges.collect::<PyResult<Vec<_>>>()?;
            match parallel {
                true => self.add_parallel_edges(edges).map_err(exception),
                false => self.graph.add_edges(edges).map_err(exception),
            }
        })
    }

    fn set_weight(&mut self, edge: &EdgeHandle, weight: &Bound<'_, PyAny>) -> PyResult<PyWeight> {
        let (py, weight) = (weight.py(), columns::weight(weight, self.graph.semiring().one())?);
        detached(py, || self.graph.set_weight(edge.0, weight).map(PyWeight).map_err(exception))
    }

    fn remove_edge(&mut self, py: Python<'_>, edge: &EdgeHandle) -> PyResult<PyWeight> {
        detached(py, || self.graph.remove_edge(edge.0).map(PyWeight).map_err(exception))
    }

    fn find_edge(&self, source: u32, label: &str, target: u32) -> PyResult<Option<EdgeHandle>> {
        let edge = self.graph.find_edge(self.nodes.node(source)?, label, self.nodes.node(target)?);
        Ok(edge.map(EdgeHandle))
    }

    fn edge(&self, edge: &EdgeHandle) -> Option<Edge> {
        self.edge_by_id(edge.0).ok()
    }

    fn edges(&self, py: Python<'_>) -> PyResult<Vec<Edge>> {
        detached(py, || Ok(self.graph.edges().map(|edge| self.describe(edge)).collect()))
    }

    fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    fn labels(&self) -> Vec<&str> {
        self.graph.labels().collect()
    }

    fn add_view(
        &mut self,
        py: Python<'_>,
        path: &str,
        sources: Option<Vec<u32>>,
        targets: Option<Vec<u32>>,
    ) -> PyResult<ViewHandle> {
        detached(py, || {
            let mut view = View::new(self.graph.parse_path(path).map_err(exception)?);
            (view.sources, view.targets) = (self.all(sources)?, self.all(targets)?);
            self.graph.add_view(view).map(ViewHandle).map_err(exception)
        })
    }

    fn remove_view(&mut self, py: Python<'_>, view: &ViewHandle) -> PyResult<()> {
        detached(py, || self.graph.remove_view(view.0).map_err(exception))
    }

    /// Adds or removes a source or a target of a view. Tells whether that changed anything.
    fn set_anchor(
        &mut self,
        py: Python<'_>,
        view: &ViewHandle,
        node: u32,
        is_source: bool,
        is_in: bool,
    ) -> PyResult<bool> {
        let edit = match (is_source, is_in) {
            (true, true) => io::Graph::add_source,
            (true, false) => io::Graph::remove_source,
            (false, true) => io::Graph::add_target,
            (false, false) => io::Graph::remove_target,
        };
        detached(py, || edit(&mut self.graph, view.0, self.nodes.node(node)?).map_err(exception))
    }

    fn anchors(&self, view: &ViewHandle, of_sources: bool) -> PyResult<Option<Vec<u32>>> {
        let view = self.graph.view(view.0).map_err(exception)?;
        let nodes = if of_sources { view.sources } else { view.targets };
        Ok(nodes.map(|nodes| nodes.into_iter().map(|node| self.nodes.number(node)).collect()))
    }

    fn weight(&self, view: &ViewHandle, source: u32, target: u32) -> PyResult<PyWeight> {
        let weight = self.graph.weight(view.0, self.nodes.node(source)?, self.nodes.node(target)?);
        weight.map(PyWeight).map_err(exception)
    }

    fn entry_count(&self, view: &ViewHandle) -> PyResult<usize> {
        self.graph.entry_count(view.0).map_err(exception)
    }

    /// The entries of a view from a source, or else to a target, or else all.
    fn entries(
        &self,
        py: Python<'_>,
        view: &ViewHandle,
        source: Option<u32>,
        target: Option<u32>,
    ) -> PyResult<Entries> {
        let node = |number: Option<u32>| number.map(|it| self.nodes.node(it)).transpose();
        detached(py, || match (node(source)?, node(target)?) {
            (Some(from), _) => {
                let row = self.graph.successors(view.0, from).map_err(exception)?;
                self.collect(row.map(|(to, weight)| (from, to, weight)))
            }
            (_, Some(to)) => {
                let column = self.graph.predecessors(view.0, to).map_err(exception)?;
                self.collect(column.map(|(from, weight)| (from, to, weight)))
            }
            _ => self.collect(self.graph.entries(view.0).map_err(exception)?),
        })
    }

    fn walk(&self, py: Python<'_>, view: &ViewHandle, source: u32, target: u32) -> PyResult<Walk> {
        let (from, to) = (self.nodes.node(source)?, self.nodes.node(target)?);
        detached(py, || self.describe_walk(self.graph.best_walk(view.0, from, to)))
    }

    fn changes(&self, py: Python<'_>) -> PyResult<Vec<Change>> {
        let describe = |change: io::Change| {
            let (from, to) = (self.nodes.number(change.from), self.nodes.number(change.to));
            (ViewHandle(change.view), from, to, PyWeight(change.old), PyWeight(change.new))
        };
        detached(py, || Ok(self.graph.changes().map_err(exception)?.map(describe).collect()))
    }

    fn weight_once(
        &self,
        py: Python<'_>,
        path: &str,
        source: u32,
        target: u32,
    ) -> PyResult<PyWeight> {
        let (from, to) = (self.nodes.node(source)?, self.nodes.node(target)?);
        let ask = || self.graph.weight_once(&self.graph.parse_path(path)?, from, to);
        detached(py, || ask().map(PyWeight).map_err(exception))
    }

    fn entries_once(
        &self,
        py: Python<'_>,
        path: &str,
        node: u32,
        is_source: bool,
    ) -> PyResult<Entries> {
        let node = self.nodes.node(node)?;
        let ask = if is_source { io::Graph::successors_once } else { io::Graph::predecessors_once };
        detached(py, || {
            let found = self.graph.parse_path(path).and_then(|path| ask(&self.graph, &path, node));
            let entry = |(other, it)| if is_source { (node, other, it) } else { (other, node, it) };
            self.collect(found.map_err(exception)?.into_iter().map(entry))
        })
    }

    fn walk_once(&self, py: Python<'_>, path: &str, source: u32, target: u32) -> PyResult<Walk> {
        let (from, to) = (self.nodes.node(source)?, self.nodes.node(target)?);
        let ask = || self.graph.best_walk_once(&self.graph.parse_path(path)?, from, to);
        detached(py, || self.describe_walk(ask()))
    }
}
