//! The options of `matchbound query`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use matchbound::io::{Columns, Format, HeaderRow, ReadOptions, SemiringKind, Separator};

const EXAMPLES: &str = "\
The graph has one edge a line, `from label to [weight]`, or is a table or in another --format. An
update is `+ from label to [weight]` or `- from label to`. The answer has one row for each entry:
query, from, to and weight.

Examples:
  matchbound query roads.txt --semiring tropical --word 'walk train' --from home --witness
  matchbound query flights.csv --semiring tropical --path '(LH|UA)+' --from FRA --plan
  matchbound query people.ttl.gz --semiring boolean --path 'a/rdfs:subClassOf*' --count
  matchbound query links.csv --semiring natural --word 'a b' --word 'a b c' --updates -";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The graph, or - for standard input
    pub graph: PathBuf,
    /// What the weights mean
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = semirings())]
    pub semiring: SemiringKind,
    /// Labels with spaces between them, or '' for the empty word; may be repeated
    #[arg(long, required_unless_present = "path")]
    pub word: Vec<String>,
    /// A SPARQL property path, such as 'a/(b|^c)*', with p{n,m}, p & q and p - q; may be repeated
    #[arg(long, value_name = "EXPRESSION")]
    pub path: Vec<String>,
    /// Only entries from this node
    #[arg(long, value_name = "NODE")]
    pub from: Option<String>,
    /// Only entries to this node
    #[arg(long, value_name = "NODE")]
    pub to: Option<String>,
    /// Add a column with a best path
    #[arg(long)]
    pub witness: bool,
    /// Print the number of entries of each query, in place of the entries
    #[arg(long, conflicts_with = "witness")]
    pub count: bool,
    /// Show on standard error how each query is computed, with the size of each step
    #[arg(long)]
    pub plan: bool,
    /// After the answer, apply each update and print the rows that changed; - for standard input
    #[arg(long, value_name = "FILE")]
    pub updates: Option<PathBuf>,
    /// The limit on memory, such as 500M or 2G [default: what the machine, container or ulimit allows]
    #[arg(long, value_name = "SIZE", value_parser = crate::units::size)]
    pub max_memory: Option<usize>,
    /// Let NAME:x stand for an IRI, beside the file's own prefixes; may be repeated
    #[arg(long, value_name = "NAME=IRI", value_parser = prefix)]
    pub prefix: Vec<(String, String)>,
    #[arg(long, value_name = "NAME", help = formats())]
    format: Option<Format>,
    /// What each field is: from, to, label, weight, direction, or _ to skip it; label=NAME and
    /// weight=NAME choose attributes [default: by the header]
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

impl Arguments {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.format, options.separator) = (self.format, self.separator);
        options.columns.clone_from(&self.columns);
        options.header = match (self.header, self.no_header) {
            (true, _) => HeaderRow::Present,
            (_, true) => HeaderRow::Absent,
            _ => HeaderRow::Detect,
        };
        options
    }
}

fn semirings() -> impl TypedValueParser<Value = SemiringKind> {
    let value = |kind: &SemiringKind| PossibleValue::new(kind.name()).help(kind.description());
    PossibleValuesParser::new(SemiringKind::ALL.iter().map(value)).try_map(|name| name.parse())
}

fn formats() -> String {
    let names: Vec<String> = Format::ALL.iter().map(Format::to_string).collect();
    format!("The graph's format: {} [default: by its content]", names.join(", "))
}

fn prefix(text: &str) -> Result<(String, String), &'static str> {
    let (name, iri) = text.split_once('=').ok_or("expected such as ex=http://example.org/")?;
    Ok((name.into(), iri.into()))
}
