//! `matchbound query`: loads a graph, prints the answers, and then the rows that each update changes.

mod arguments;
mod load;
mod print;

use std::path::Path;

use matchbound::io::{Error, Graph, Remark, Updates, ViewHandle, available_memory};
use matchbound::{Expression, NodeId, View};

use crate::failure::{Failure, note};
use crate::input;
use crate::process::{last_resort, limits::Limits};
pub use arguments::Arguments;
use print::Printer;

const WAYS_OUT: &str = "--from stores only what one node reaches, and --max-memory sets the limit";

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::MemoryLimit(_) => Failure::new(format_args!("{error}; {WAYS_OUT}")),
            _ => Failure::new(error),
        }
    }
}

/// One `--word` or `--path`.
struct Query {
    /// As it was typed, for the first column of its rows.
    typed: String,
    expression: Expression<String>,
}

/// The names of the only source and the only target to show, if there are such.
type Ends = [Option<String>; 2];

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let updates = arguments.updates.as_deref();
    if input::is_stdin(&arguments.graph) && updates.is_some_and(input::is_stdin) {
        return Err(Failure::new("the graph and the updates cannot both be standard input"));
    }
    if arguments.witness && !arguments.semiring.is_selective() {
        return Err(Failure::new(Error::NoWitness.to_string().replace("a witness", "--witness")));
    }
    // A slip in a query or in a file's name is reported before a large graph is read.
    let mut graph = Graph::new(arguments.semiring);
    queries(arguments, &graph)?;
    let bytes = input::open(&arguments.graph)?;
    let updates = updates.map(|path| input::open(path).map(|bytes| (path, bytes))).transpose()?;

    let file = load::read(arguments, bytes, &mut graph)?;
    arguments.prefix.iter().for_each(|(name, iri)| graph.set_prefix(name, iri));
    let queries = queries(arguments, &graph)?;
    let ends = [&arguments.from, &arguments.to].map(|end| Some(graph.resolve_node(end.as_ref()?)));
    load::check_ends(&mut graph, &ends, updates.is_some())?;
    if updates.is_none() {
        load::warn_of_labels(&graph, &queries, &file);
    }

    let mut printer = Printer::new(arguments);
    if let [Some(from), Some(to)] = find(&graph, &ends)
        && updates.is_none()
        && !arguments.plan
    {
        return printer.single_answers(&graph, &queries, from, to);
    }
    // An end that the graph lacks leaves the views empty, until an update brings that node.
    let anchors = |end: &Option<String>| Some(Vec::from_iter(graph.find_node(end.as_ref()?)));
    let views = queries.iter().map(|query| {
        let mut view = View::new(query.expression.clone());
        [view.sources, view.targets] = ends.each_ref().map(anchors);
        view
    });
    let views = graph.add_views(views.collect())?;
    let views: Vec<_> = queries.iter().zip(views).collect();
    if arguments.plan {
        for &(query, view) in &views {
            note(format_args!("plan for {}:\n{}", query.typed, graph.plan(view)?));
        }
        note(format_args!("stored in all: {} entries", graph.stored_entries()));
    }
    printer.answers(&graph, &views)?;
    let Some((path, bytes)) = updates else { return Ok(()) };
    follow(path, file.updates(bytes), &mut graph, &ends, &views, &mut printer)
}

fn find(graph: &Graph, ends: &Ends) -> [Option<NodeId>; 2] {
    ends.each_ref().map(|end| graph.find_node(end.as_ref()?))
}

fn memory_limit(arguments: &Arguments) -> Option<usize> {
    // The peak may pass the limit by a fifth. Whole mebibytes read better in a message.
    let usable = |bytes: usize| (bytes / 5 * 4) >> 20 << 20;
    let room = Limits::read().room();
    let limit = room.map_or("the system".into(), |room| format!("ulimit, {} MiB", room >> 20));
    last_resort::arm_error(format!(
        "error: this passes the limit on memory of {limit}; {WAYS_OUT}\n"
    ));
    let wanted = arguments.max_memory.or_else(|| available_memory().map(usable));
    wanted.into_iter().chain(room.map(usable)).min()
}

/// The words and then the paths, with their labels as the graph spells them.
fn queries(arguments: &Arguments, graph: &Graph) -> Result<Vec<Query>, Failure> {
    const LONGEST_ECHO: usize = 60;
    let words = arguments.word.iter().map(|typed| ("word", typed, graph.parse_word(typed)));
    let paths = arguments.path.iter().map(|typed| ("path", typed, graph.parse_path(typed)));
    let queries = words.chain(paths).map(|(option, typed, parsed)| match parsed {
        Ok(expression) => Ok(Query { typed: typed.replace(['\t', '\n', '\r'], " "), expression }),
        Err(error) => {
            let start: String = typed.chars().take(LONGEST_ECHO).collect();
            let more = if start.len() < typed.len() { "…" } else { "" };
            Err(Failure::new(format_args!("--{option} '{start}{more}': {error}")))
        }
    });
    queries.collect()
}

/// Applies each update, and prints its changes before the next is read.
fn follow(
    path: &Path,
    mut updates: Updates,
    graph: &mut Graph,
    ends: &Ends,
    views: &[(&Query, ViewHandle)],
    printer: &mut Printer,
) -> Result<(), Failure> {
    let in_file = |remark| Failure::in_file(path, remark);
    loop {
        let update = updates.next_update(graph);
        load::warn(path, updates.take_warnings());
        let Some(update) = update.map_err(in_file)? else { return Ok(()) };
        graph.batch(|graph| {
            let before = find(graph, ends);
            graph.apply(&update).map_err(in_file)?;
            let now @ [source, target] = find(graph, ends);
            for &(_, view) in views.iter().filter(|_| now != before) {
                source.map(|node| graph.add_source(view, node)).transpose()?;
                target.map(|node| graph.add_target(view, node)).transpose()?;
            }
            Ok::<(), Failure>(())
        })?;
        if let Some((_, reason)) = graph.take_dropped_views().pop() {
            let cause = Failure::from(reason);
            return Err(in_file(Remark::new(update.line, cause.message())));
        }
        printer.changes(graph, views)?;
    }
}
