//! Reading the graph with its progress and warnings, and holding the queries' names against it.

use std::collections::HashSet;
use std::io::Read;
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use matchbound::io::{DEFAULT_LABEL, Error, Graph, GraphFile, Remark};

use super::{Arguments, Ends, Query};
use crate::failure::{Failure, note};
use crate::input;

pub fn read(
    arguments: &Arguments,
    bytes: Box<dyn Read>,
    graph: &mut Graph,
) -> Result<GraphFile<'static>, Failure> {
    /// A smaller file loads within a moment.
    const LARGE: u64 = 1 << 21;
    let (path, memory_limit) = (&arguments.graph, super::memory_limit(arguments));
    graph.set_memory_limit(memory_limit);
    let size = path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
    let (bar, template) = match size {
        Some(LARGE..) => {
            (ProgressBar::new(size.unwrap_or(0)), "{bytes} of {total_bytes}, {eta} left")
        }
        Some(_) => (ProgressBar::hidden(), ""),
        None => (ProgressBar::no_length(), "{bytes}"),
    };
    // It draws on a terminal only.
    let style = ProgressStyle::with_template(&format!("reading the graph: {template}"));
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let file = GraphFile::open(bar.wrap_read(bytes), &arguments.read_options());
    let loaded = file.map(|mut file| (file.load_into(graph), file));
    bar.finish_and_clear();
    let (loaded, mut file) = loaded.map_err(|error| Failure::in_file(path, error))?;
    warn(path, file.take_warnings());
    loaded.map(|()| file).map_err(|mut error| {
        if memory_limit.is_some_and(|limit| error.text == Error::MemoryLimit(limit).to_string()) {
            error.text += "; --max-memory sets the limit, and even --from needs the whole graph";
        }
        Failure::in_file(path, error)
    })
}

pub fn warn(path: &Path, warnings: Vec<Remark>) {
    let name = if input::is_stdin(path) { Path::new("standard input") } else { path };
    warnings.iter().for_each(|remark| note(format_args!("warning: {}: {remark}", name.display())));
}

/// In RDF, an end that the graph lacks has its empty path, as in SPARQL. Elsewhere it is probably a
/// slip, unless an update may bring it.
pub fn check_ends(graph: &mut Graph, ends: &Ends, has_updates: bool) -> Result<(), Failure> {
    for name in ends.iter().flatten() {
        let cause = format!("the graph has no node `{name}`");
        // A file without edges does not tell its format.
        let is_rdf = graph.is_rdf() || (graph.edge_count() == 0 && name.starts_with('<'));
        if graph.find_node(name).is_none() && is_rdf {
            note(format_args!("warning: {cause}, so only the empty path starts or ends there"));
            graph.node(name);
        } else if graph.find_node(name).is_none() && !has_updates {
            return Err(Failure::new(cause));
        }
    }
    Ok(())
}

pub fn warn_of_labels(graph: &Graph, queries: &[Query], file: &GraphFile) {
    const SHOWN: usize = 5;
    let mut missing = HashSet::new();
    for label in queries.iter().flat_map(|query| query.expression.labels()) {
        if !graph.has_label(label) && missing.insert(label) {
            note(format_args!("warning: no edge has the label `{label}`"));
        }
    }
    let shown: Vec<String> = graph.labels().take(SHOWN).map(|name| format!("`{name}`")).collect();
    if missing.is_empty() || shown.is_empty() {
        return;
    }
    let more = graph.labels().count() - shown.len();
    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
    note(format_args!("note: the graph's labels are {}{more}", shown.join(", ")));
    if let Some(columns) = file.columns() {
        note(format_args!(
            "note: it was read as --columns {columns}; an edge without a label has `{DEFAULT_LABEL}`"
        ));
    }
}
