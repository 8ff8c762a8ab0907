//! What is odd about the reading of a table.
//!
//! A table is read in silence only if nothing was guessed, each column is accounted for, its names
//! are of the usual kinds, and its labels look like labels. Anything else goes into one warning,
//! which shows an edge as it was read and the `--columns` that confirm that reading.

use rustc_hash::FxHashSet;

use super::detect::Reading;
use super::first_row::FirstRow;
use super::layout::Layout;
use super::names::{Names, odd_nodes};
use super::split::Separator;
use super::{SAMPLE_BYTES, SAMPLE_LINES};
use crate::io::read::columns::Column;
use crate::io::read::numbers::{MissingWeights, is_number, is_weight};
use crate::io::read::{Columns, HeaderRow, Options, Remark, Row, Warnings, quote};

pub struct Audit {
    /// Whether the caller has given the columns, which confirms the reading.
    is_confirmed: bool,
    /// What `detect` has guessed about the columns.
    guesses: Vec<String>,
    /// The title of each column, if there is a header.
    titles: Vec<String>,
    /// Whether nothing in the file says that its columns are `from label to`.
    is_plain_by_default: bool,
    /// Whether the file is an automaton, whose labels may be anything and whose weights are optional.
    is_automaton: bool,
    /// The first edges, their size in bytes, and the line of the very first.
    sample: Vec<Row>,
    sample_bytes: usize,
    first_line: usize,
    first_row: Option<FirstRow>,
    names: Names,
    missing: MissingWeights,
}

impl Audit {
    pub fn new(reading: &mut Reading, options: &Options) -> Self {
        // A header that has had its warning needs no more watching.
        let first_row = match &reading.header {
            _ if options.header != HeaderRow::Detect => None,
            Some((line, _)) if reading.warnings.iter().any(|it| it.line == line.number) => None,
            Some((line, _)) => FirstRow::taken_as_header(line, &mut reading.layout),
            None => Some(FirstRow::default()),
        };
        reading.layout.unread.clear();
        Audit {
            is_confirmed: options.columns.is_some(),
            guesses: std::mem::take(&mut reading.guesses),
            titles: reading.titles_by_column(),
            is_plain_by_default: reading.is_plain_by_default,
            is_automaton: reading.list.has_final_states,
            sample: Vec::new(),
            sample_bytes: 0,
            first_line: 1,
            first_row,
            names: Names::new(reading.header.is_some()),
            missing: MissingWeights::default(),
        }
    }

    /// Takes note of the edge in this line.
    pub fn observe(&mut self, row: &Row, line: usize) {
        if self.sample.len() < SAMPLE_LINES && self.sample_bytes < SAMPLE_BYTES {
            self.first_line = if self.sample.is_empty() { line } else { self.first_line };
            self.sample_bytes += row.names().map(str::len).iter().sum::<usize>();
            self.sample.push(row.clone());
        }
        if let Some(first_row) = &mut self.first_row {
            first_row.observe(row, line);
        }
        if !self.is_confirmed {
            self.names.observe(row, line);
        }
        self.missing.count(row, line);
    }

    /// Gives the warnings. Returns the header with its line, if it has turned out to be an edge.
    pub fn finish(mut self, layout: &Layout, warnings: &mut Warnings) -> Option<(usize, Row)> {
        let first_row = self.first_row.take();
        let edge = first_row.and_then(|row| row.finish(&self.sample, &layout.columns, warnings));
        // In a file typed by hand, it is usual to give a weight only where one is needed.
        let is_typed = self.titles.is_empty() && layout.splitter.separator() == Separator::Mixed;
        let weights_are_optional = self.is_automaton || (is_typed && !self.missing.are_few());
        let missing = self.missing.warning().filter(|_| !weights_are_optional);
        self.warning(layout).into_iter().chain(missing).for_each(|warning| warnings.add(warning));
        edge
    }

    fn warning(self, layout: &Layout) -> Option<Remark> {
        let first = self.sample.first().filter(|_| !self.is_confirmed)?;
        let (columns, mut odd) = (&layout.columns, self.guesses.clone());
        if !layout.unread.is_empty() {
            let title = |&place: &usize| match self.titles.get(place) {
                Some(title) if !title.is_empty() => quote(title),
                _ => format!("field {}", place + 1),
            };
            let unread: Vec<String> = layout.unread.iter().map(title).collect();
            odd.push(format!("nothing is read from {}", unread.join(", ")));
        }
        if columns.has(Column::Label) && !self.is_automaton {
            let other_order =
                || suggest_other_order(&self.sample).filter(|_| self.is_plain_by_default);
            odd.extend(other_order().or_else(|| odd_labels(&self.sample)).map(str::to_owned));
        } else if self.titles.is_empty() && *columns == Columns::pair() {
            odd.extend(odd_pairs(&self.sample).map(str::to_owned));
        }
        odd.extend(odd_nodes(&self.sample).map(str::to_owned));
        let odd_name = self.names.first_odd();
        let (line, row) = odd_name.map_or((self.first_line, first), |it| (it.line, &it.row));
        odd.extend(odd_name.map(|odd_name| odd_name.cause.clone()));
        (!odd.is_empty()).then(|| {
            Remark::new(line, format_args!(
                "this is read as an edge {row}, but {}. That is --columns {columns}; pass those \
                 to confirm it, or other columns to change it",
                odd.join("; ")
            ))
        })
    }
}

/// The different names in one column of some rows.
fn distinct<'r>(rows: &'r [Row], name: impl Fn(&'r Row) -> &'r String) -> FxHashSet<&'r str> {
    rows.iter().map(|row| &**name(row)).collect()
}

/// Why rows that were read as `from label to` look more like `from to weight`, `from to label`
/// or `label from to`: the second column resembles one end more than the other end does.
fn suggest_other_order(rows: &[Row]) -> Option<&'static str> {
    let sources = distinct(rows, |row| &row.from);
    let [labels, targets] = [distinct(rows, |row| &row.label), distinct(rows, |row| &row.to)];
    // Whether a column has only numbers, or none.
    let kind = |names: &FxHashSet<&str>| {
        let numbers = names.iter().filter(|name| is_number(name)).count();
        (numbers == 0 || numbers == names.len()).then_some(numbers > 0)
    };
    let kinds = [&sources, &labels, &targets].map(kind);
    // In how many rows a name is among these nodes, without being a copy of a name beside it.
    let among = |nodes: &FxHashSet<&str>, names: fn(&Row) -> [&String; 2]| {
        rows.iter().map(names).filter(|[name, own]| name != own && nodes.contains(&***name)).count()
    };
    let labels_as_sources = among(&sources, |row| [&row.label, &row.from]);
    let labels_as_targets = among(&targets, |row| [&row.label, &row.to]);
    // Numbered labels are few, and lead to numbered nodes.
    let is_numbered = 2 * labels.len() <= sources.len().min(targets.len())
        && !targets.iter().any(|target| target.contains('.'));
    let few_leaves = 2 * targets.len() < labels.len() && targets.is_disjoint(&sources);
    match kinds {
        [Some(false), Some(false), Some(true)] => {
            Some("only the targets are numbers, as if the columns were from,to,weight")
        }
        [Some(true), Some(true), Some(false)] => {
            Some("only the targets are no numbers, as if the columns were from,to,label")
        }
        [Some(true), Some(true), Some(true)] if rows.len() > 1 && !is_numbered => {
            Some("the labels are numbers like the nodes, as if the columns were from,to,weight")
        }
        _ if labels_as_sources > among(&sources, |row| [&row.to, &row.from]) => {
            Some("the labels are names of nodes, as if the columns started with from,to")
        }
        [_, Some(false), _] if labels_as_targets > among(&targets, |row| [&row.from, &row.to]) => {
            Some("the labels are names of nodes, as if the columns ended with from,to")
        }
        _ if few_leaves && labels.len() == rows.len() => {
            Some("the labels all differ and the targets do not, as in from,to,label")
        }
        _ => None,
    }
}

/// Why rows of two fields look like nodes with a value each.
fn odd_pairs(rows: &[Row]) -> Option<&'static str> {
    let has_value =
        |row: &Row| is_number(&row.to) && (row.to.contains('.') || !is_number(&row.from));
    rows.iter().all(has_value).then_some("the targets look like values, and not like nodes")
}

/// Why the labels of these rows look like something else.
fn odd_labels(rows: &[Row]) -> Option<&'static str> {
    /// From this many rows on, some label is expected to come twice.
    const MANY: usize = 20;
    let labels = distinct(rows, |row| &row.label);
    let all_differ = rows.len() > 1 && labels.len() == rows.len();
    let are_numbers = labels.iter().all(|label| is_number(label));
    let are_bits = labels.iter().all(|label| matches!(*label, "0" | "1"));
    let is_sign = |c: char| c.is_ascii_punctuation() || matches!(c, '–' | '—');
    if are_numbers && all_differ && !are_bits {
        Some("the labels are all different numbers")
    } else if are_numbers && labels.iter().any(|label| label.contains('.')) {
        Some("the labels are decimal numbers")
    } else if !are_numbers && labels.iter().all(|label| is_weight(label)) {
        Some("the labels are values such as `true`")
    } else if all_differ && rows.len() >= MANY {
        Some("the labels are all different")
    } else if labels.len() == 1 && labels.iter().all(|label| label.chars().all(is_sign)) {
        Some("the one label is a mere sign")
    } else {
        None
    }
}
