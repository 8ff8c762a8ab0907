//! Matrix Market and DIMACS. Both declare how many nodes and entries they have, number the nodes
//! from 1, and then have one entry a line.

use std::fmt::Write;

use super::columns::Column;
use super::dialect::Syntax;
use super::lines::{Line, Lines, comment};
use super::recognise::not_read;
use super::{Columns, Dialect, Format, Remark, Row, Warnings, quote};

/// The most nodes without an edge that a file gets by declaring them. Without a limit, a file of
/// one line could fill the memory.
const MOST_ISOLATED: u64 = 1 << 22;

/// What an entry says about the entry across the diagonal.
#[derive(Clone, Copy, Default, PartialEq)]
enum Symmetry {
    #[default]
    General,
    Symmetric,
    /// The other entry has the opposite sign.
    Skew,
}

/// What the lines above the entries declare.
#[derive(Default)]
struct Declaration {
    rows: u64,
    columns: u64,
    entries: u64,
    symmetry: Symmetry,
    /// Whether each entry has a value, or `None` if that is up to the entry.
    has_values: Option<bool>,
    /// The letter that starts each entry of a DIMACS file.
    mark: Option<&'static str>,
}

pub struct Numbered<'a> {
    lines: Lines<'a>,
    line: Line,
    format: Format,
    declared: Declaration,
    entries: u64,
    /// The second edge of a skew-symmetric entry, which is the next row.
    mirrored: Option<Row>,
    /// The caller's choice, which may leave the weights out or reverse the edges.
    columns: Option<Columns>,
}

/// Whether the first lines start with Matrix Market's banner. Some collections write one `%` only.
pub fn has_banner(lines: &[&str]) -> bool {
    let is_banner = |line: &&str| {
        line.trim_start_matches(['%', ' ']).to_ascii_lowercase().starts_with("matrixmarket matrix")
            || line.to_ascii_lowercase().starts_with("%%matrixmarket")
    };
    lines.iter().take_while(|line| line.starts_with(['%', '#'])).any(is_banner)
}

/// Whether the first lines are those of DIMACS: comments, `p KIND NODES EDGES`, and then a line
/// with a number in second place, where the plain form would have its label.
pub fn has_problem_line(lines: &[&str]) -> bool {
    let is_number = |field: &str| field.parse::<i64>().is_ok();
    let lines = lines.iter().filter(|line| !line.starts_with('c'));
    let mut lines = lines.map(|line| line.split_whitespace().collect::<Vec<_>>());
    let (problem, next) = (lines.next().unwrap_or_default(), lines.next());
    let ["p", kind, nodes, edges] = problem[..] else { return false };
    let goes_on = match next.as_deref() {
        Some([_, second, ..]) => is_number(second),
        _ => kind == "sp",
    };
    !is_number(kind) && is_number(nodes) && is_number(edges) && goes_on
}

impl<'a> Numbered<'a> {
    /// Reads the lines above the entries.
    pub fn open(
        lines: Lines<'a>,
        format: Format,
        columns: Option<&Columns>,
        warnings: &mut Warnings,
    ) -> Result<Self, Remark> {
        let mut file = Numbered {
            lines,
            line: Line::default(),
            format,
            declared: Declaration::default(),
            entries: 0,
            mirrored: None,
            columns: columns.cloned(),
        };
        let mut banner = None;
        while file.lines.read(&mut file.line, warnings)? && file.is_comment() {
            if banner.is_none() && has_banner(&[file.line.text.trim()]) {
                banner = Some(file.line.clone());
            }
        }
        let (line, declared) = (&file.line, &mut file.declared);
        if format == Format::Dimacs {
            declared.read_problem(&line.text).map_err(|cause| line.remark(cause))?;
        } else {
            if let Some(banner) = banner {
                declared.read_banner(&banner.text).map_err(|cause| banner.remark(cause))?;
            }
            declared.read_size(&line.text).map_err(|cause| line.remark(cause))?;
        }
        if declared.rows != declared.columns {
            let warning = "the matrix is not square; row n and column n are one node here";
            warnings.add(line.remark(warning));
        }
        if file.declared_nodes() == 0 && file.declared.rows > 0 {
            warnings.add(file.line.remark(format_args!(
                "nodes without edges are left out, as they are over the limit of {MOST_ISOLATED}"
            )));
        }
        Ok(file)
    }

    fn is_comment(&self) -> bool {
        let text = self.line.text.trim_start();
        text.starts_with(if self.format == Format::Dimacs { 'c' } else { '%' })
            || comment(text).is_some()
    }

    pub fn read(
        &mut self,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<Option<usize>, Remark> {
        if let Some(mirrored) = self.mirrored.take() {
            *row = mirrored;
            return Ok(Some(self.line.number));
        }
        while self.lines.read(&mut self.line, warnings)? {
            if self.is_comment() {
                continue;
            }
            if self.format == Format::Dimacs && self.line.text.trim_start().starts_with('n') {
                let warning = "lines like this describe nodes, and play no part in the answer";
                warnings.add(self.line.remark(warning));
                continue;
            }
            self.read_entry(row).map_err(|cause| self.line.remark(cause))?;
            return Ok(Some(self.line.number));
        }
        let (declared, found) = (self.declared.entries, self.entries);
        // Some colouring problems count each edge twice.
        if declared != found && !(self.declared.mark == Some("e") && declared == 2 * found) {
            let cause = format!("the file declares {declared} entries, but has {found}");
            return Err(Remark::new(self.line.number - 1, cause));
        }
        Ok(None)
    }

    fn read_entry(&mut self, row: &mut Row) -> Result<(), String> {
        let (declared, mut fields) = (&self.declared, self.line.text.split_whitespace());
        let is_marked = declared.mark.is_none_or(|mark| fields.next() == Some(mark));
        let (true, Some(from), Some(to), value, None) =
            (is_marked, fields.next(), fields.next(), fields.next(), fields.next())
        else {
            return Err(declared.expected_entry());
        };
        if declared.has_values.is_some_and(|has_values| has_values != value.is_some()) {
            return Err(declared.expected_entry());
        }
        row.clear();
        row.fill_label();
        name_node(from, declared.rows, &mut row.from)?;
        name_node(to, declared.columns, &mut row.to)?;
        if self.columns.as_ref().is_some_and(Columns::is_reversed) {
            std::mem::swap(&mut row.from, &mut row.to);
        }
        let keeps_weights = self.columns.as_ref().is_none_or(|columns| columns.has(Column::Weight));
        if let Some(value) = value.filter(|_| keeps_weights) {
            // Fortran writes the exponent of a double with a `D`.
            let as_in_c = || value.replace(['d', 'D'], "e");
            row.set_weight(value).or_else(|cause| row.set_weight(&as_in_c()).map_err(|_| cause))?;
        }
        self.entries += 1;
        row.undirected = declared.symmetry == Symmetry::Symmetric;
        if declared.symmetry == Symmetry::Skew && row.from != row.to {
            let (from, to, weight) = (row.to.clone(), row.from.clone(), negated(&row.weight));
            self.mirrored = Some(Row { from, to, weight, ..row.clone() });
        }
        Ok(())
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// The nodes are those from 1 to this number.
    pub fn declared_nodes(&self) -> u64 {
        let nodes = self.declared.rows.max(self.declared.columns);
        let isolated = nodes.saturating_sub(self.declared.entries.saturating_mul(2));
        if isolated > MOST_ISOLATED { 0 } else { nodes }
    }

    pub fn into_dialect(self) -> Dialect {
        let syntax = if self.format == Format::Dimacs { Syntax::Dimacs } else { Syntax::None };
        let mut dialect = Dialect::pairs(syntax, self.declared.symmetry == Symmetry::Symmetric);
        if let Some(columns) = self.columns.filter(|columns| columns.roles.len() == 3) {
            dialect.layout.columns = columns;
        }
        dialect
    }
}

impl Declaration {
    /// `%%MatrixMarket matrix coordinate FIELD SYMMETRY`
    fn read_banner(&mut self, line: &str) -> Result<(), String> {
        let line = line.to_ascii_lowercase();
        let words: Vec<&str> = line.trim_start_matches(['%', ' ']).split_whitespace().collect();
        let [_, "matrix", form, field, symmetry, ..] = words[..] else {
            return Err("expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`".into());
        };
        if form != "coordinate" || field == "complex" {
            let name = format!("Matrix Market of the kind `{form} {field}`");
            let way = "convert it to real coordinates with \
                       `scipy.io.mmwrite(OUT, scipy.sparse.coo_array(scipy.io.mmread(FILE)).real)`";
            return Err(not_read(&name, way));
        }
        self.has_values = Some(field != "pattern");
        self.symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(format!("{} is no symmetry of Matrix Market", quote(symmetry))),
        };
        Ok(())
    }

    /// Matrix Market's `ROWS COLUMNS ENTRIES`.
    fn read_size(&mut self, line: &str) -> Result<(), String> {
        let numbers: Result<Vec<u64>, _> = line.split_whitespace().map(str::parse).collect();
        let Ok(&[rows, columns, entries]) = numbers.as_deref() else {
            return Err("expected Matrix Market's numbers of rows, columns and entries".into());
        };
        (self.rows, self.columns, self.entries) = (rows, columns, entries);
        Ok(())
    }

    /// DIMACS's `p KIND NODES EDGES`.
    fn read_problem(&mut self, line: &str) -> Result<(), String> {
        let expected = "expected DIMACS's problem line, `p sp NODES ARCS`";
        let ["p", kind, nodes, edges] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err(expected.into());
        };
        self.rows = nodes.parse().map_err(|_| expected)?;
        self.columns = self.rows;
        self.entries = edges.parse().map_err(|_| expected)?;
        (self.mark, self.symmetry, self.has_values) = match kind {
            "sp" | "max" => (Some("a"), Symmetry::General, Some(true)),
            "edge" | "edges" | "col" => (Some("e"), Symmetry::Symmetric, None),
            _ => {
                let name = format!("a DIMACS problem of the kind {}", quote(kind));
                return Err(not_read(
                    &name,
                    "keep only the lines of its edges, and pass --columns",
                ));
            }
        };
        Ok(())
    }

    fn expected_entry(&self) -> String {
        let value = if self.has_values == Some(false) { "" } else { " WEIGHT" };
        match self.mark {
            Some(mark) => format!("expected DIMACS's `{mark} FROM TO{value}`"),
            None => format!("expected Matrix Market's `ROW COLUMN{value}`"),
        }
    }
}

/// Appends the name of a node, which is its number without leading zeros.
fn name_node(field: &str, last: u64, name: &mut String) -> Result<(), String> {
    match field.parse::<u64>() {
        Ok(number) if (1..=last).contains(&number) => _ = write!(name, "{number}"),
        _ => return Err(format!("expected a node from 1 to {last}, found {}", quote(field))),
    }
    Ok(())
}

fn negated(weight: &str) -> String {
    match weight.strip_prefix('-') {
        Some(positive) => positive.to_owned(),
        None if weight.is_empty() || weight == "0" => weight.to_owned(),
        None => format!("-{}", weight.trim_start_matches('+')),
    }
}
