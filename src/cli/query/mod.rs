//! `matchbound query`

mod load;
mod nodes;
mod print;
mod questions;
mod session;
mod weight;

use std::path::PathBuf;

use matchbound::semiring::{
    Arctic, Boolean, Fuzzy, Integer, Log, Natural, Real, Tropical, Viterbi,
};

use matchbound::io::read as table;

use crate::failure::Failure;
use crate::input;
use load::Loaded;
use questions::Questions;
use session::Setting;
use table::{Columns, Edges, HeaderRow, Options, Separator, Updates};
use weight::Weight;

const EXAMPLES: &str = "\
The graph has one edge a line: `from label to [weight]`. It may also be a CSV or TSV file with a
header, a list of pairs, or N-Triples. An update is `+ from label to [weight]` or `- from label to`.
The answer has one row for each entry: query, from, to and weight.

Examples:
  matchbound query roads.txt --semiring tropical --word 'walk train' --from home --witness
  matchbound query flights.csv --semiring tropical --path '(LH|UA)+' --from FRA --plan
  matchbound query links.csv --semiring natural --word 'a b' --word 'a b c' --updates -";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// What the weights mean
    #[arg(long, value_enum, value_name = "NAME", ignore_case = true)]
    semiring: Name,
    /// Labels with spaces between them, or '' for the empty word; may be repeated
    #[arg(long, required_unless_present = "path")]
    word: Vec<String>,
    /// A SPARQL property path, such as 'a/(b|^c)*'; may be repeated
    #[arg(long, value_name = "EXPRESSION")]
    path: Vec<String>,
    /// Only entries from this node
    #[arg(long, value_name = "NODE")]
    from: Option<String>,
    /// Only entries to this node
    #[arg(long, value_name = "NODE")]
    to: Option<String>,
    /// Add a column with a best path
    #[arg(long)]
    witness: bool,
    /// Show on standard error how each query is computed, with the size of each step
    #[arg(long)]
    plan: bool,
    /// After the answer, apply each update and print the rows that changed; - for standard input
    #[arg(long, value_name = "FILE")]
    updates: Option<PathBuf>,
    /// What each field is: from, to, label, weight, direction, or _ to skip it [default: by the header]
    #[arg(long, value_name = "NAMES")]
    columns: Option<Columns>,
    /// The character between fields, or `tab` or `space` [default: detected]
    #[arg(long, value_name = "CHAR")]
    separator: Option<Separator>,
    /// The first row is a header, whatever it says
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is an edge, whatever it says
    #[arg(long)]
    no_header: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    /// Is there a path? (or, and)
    Boolean,
    /// How many paths? (+, ×)
    Natural,
    /// Signed counts (+, ×)
    Integer,
    /// The widest path (max, min)
    Fuzzy,
    /// The cheapest path (min, +)
    Tropical,
    /// The dearest path (max, +)
    Arctic,
    /// The total probability, or any sum in floats (+, ×)
    Real,
    /// The likeliest path (max, ×)
    Viterbi,
    /// The total probability p, with weights as -ln p
    Log,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    if input::is_stdin(&arguments.graph)
        && arguments.updates.as_deref().is_some_and(input::is_stdin)
    {
        return Err(Failure::new("the graph and the updates cannot both be standard input"));
    }
    match arguments.semiring {
        Name::Boolean => run_in::<Boolean>(arguments),
        Name::Natural => run_in::<Natural>(arguments),
        Name::Integer => run_in::<Integer>(arguments),
        Name::Fuzzy => run_in::<Fuzzy>(arguments),
        Name::Tropical => run_in::<Tropical>(arguments),
        Name::Arctic => run_in::<Arctic>(arguments),
        Name::Real => run_in::<Real>(arguments),
        Name::Viterbi => run_in::<Viterbi>(arguments),
        Name::Log => run_in::<Log>(arguments),
    }
}

fn run_in<W: Weight>(arguments: &Arguments) -> Result<(), Failure> {
    if arguments.witness && W::BEST_WALK.is_none() {
        return Err(Failure::new(
            "--witness needs a semiring that selects a path: boolean, fuzzy, tropical, arctic or viterbi",
        ));
    }
    let (loaded, setting) = read(arguments)?;
    session::run::<W>(loaded, setting)
}

fn read(arguments: &Arguments) -> Result<(Loaded, Setting<'_>), Failure> {
    let header = match (arguments.header, arguments.no_header) {
        (true, _) => HeaderRow::Present,
        (_, true) => HeaderRow::Absent,
        _ => HeaderRow::Detect,
    };
    let mut options = Options::default();
    (options.separator, options.header) = (arguments.separator, header);
    options.columns = arguments.columns.clone();
    let paths = questions::parse_paths(&arguments.path)?;
    let path = &arguments.graph;
    let graph = input::open(path)?;
    let updates = arguments.updates.as_deref();
    let updates = updates.map(|path| input::open(path).map(|bytes| (path, bytes))).transpose()?;

    let in_graph = |error| Failure::in_file(path, error);
    let mut edges = Edges::open(graph, &options).map_err(in_graph)?;
    let loaded = Loaded::read(path, &mut edges);
    load::warn(path, edges.take_warnings());
    let mut loaded = loaded.map_err(in_graph)?;
    let questions = Questions::new(arguments, paths, &mut loaded)?;
    let updates = updates.map(|(path, bytes)| (path, Updates::open(bytes, edges.into_dialect())));
    let Arguments { witness, plan, .. } = *arguments;
    Ok((loaded, Setting { questions, witness, plan, updates }))
}
