//! A graph file in memory, before its weights have a type.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::table::{self, Edges, Remark};
use super::weight::Weight;
use crate::failure::{Failure, note};

/// Names, numbered in the order in which they first came.
#[derive(Default)]
pub struct Names {
    numbers: FxHashMap<Rc<str>, usize>,
    names: Vec<Rc<str>>,
}

impl Names {
    /// The number of a name, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        self.number(name).unwrap_or_else(|| {
            let (name, number) = (Rc::<str>::from(name), self.names.len());
            self.numbers.insert(name.clone(), number);
            self.names.push(name);
            number
        })
    }

    /// The one copy of a name, which is added if it is new.
    pub fn share(&mut self, name: &str) -> Rc<str> {
        let number = self.add(name);
        self.names[number].clone()
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn name(&self, number: usize) -> &str {
        &self.names[number]
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }
}

/// An edge between numbered nodes.
pub struct Edge<W> {
    pub from: usize,
    pub label: Rc<str>,
    pub to: usize,
    pub weight: W,
}

/// A weight as it was written.
pub struct Written {
    line: usize,
    /// Its end in [`Loaded::weights`]. It starts where the one before it ends.
    end: usize,
}

pub struct Loaded {
    path: PathBuf,
    pub nodes: Names,
    pub labels: Names,
    edges: Vec<Edge<Written>>,
    /// The texts of all weights, end to end.
    weights: String,
    pub has_decimals: bool,
    /// How the file was read, as `--columns` would say it.
    pub columns: Option<String>,
}

pub fn warn(path: &Path, warnings: Vec<Remark>) {
    let name = if crate::input::is_stdin(path) { Path::new("standard input") } else { path };
    warnings.iter().for_each(|remark| note(format_args!("warning: {}: {remark}", name.display())));
}

impl Loaded {
    pub fn read(path: &Path, file: &mut Edges) -> Result<Self, Remark> {
        let (mut nodes, mut labels) = (Names::default(), Names::default());
        let (mut edges, mut weights, mut has_decimals) = (Vec::new(), String::new(), false);
        while let Some((line, row)) = file.next()? {
            let (from, to) = (nodes.add(&row.from), nodes.add(&row.to));
            has_decimals |= table::is_decimal(&row.weight);
            let back = (row.undirected && from != to).then_some((to, from));
            for (from, to) in [(from, to)].into_iter().chain(back) {
                weights.push_str(&row.weight);
                let weight = Written { line, end: weights.len() };
                edges.push(Edge { from, label: labels.share(&row.label), to, weight });
            }
        }
        file.declared_nodes().for_each(|name| _ = nodes.add(&name));
        let (path, columns) = (path.to_owned(), file.columns().map(ToString::to_string));
        Ok(Loaded { path, nodes, labels, edges, weights, has_decimals, columns })
    }

    /// Takes the edges out, with their weights in a semiring.
    pub fn take_edges<W: Weight>(&mut self) -> Result<Vec<Edge<W>>, Failure> {
        let (weights, mut start) = (std::mem::take(&mut self.weights), 0);
        let typed = std::mem::take(&mut self.edges).into_iter().map(|edge| {
            let Edge { from, label, to, weight: Written { line, end } } = edge;
            let weight =
                W::read(&weights[std::mem::replace(&mut start, end)..end]).map_err(|cause| {
                    let way_out = self.columns.as_deref().unwrap_or("").replace("weight", "_");
                    let text = format!("{cause} (--columns {way_out} leaves the weights out)");
                    Failure::in_file(&self.path, Remark::new(line, text))
                })?;
            Ok(Edge { from, label, to, weight })
        });
        typed.collect()
    }
}
