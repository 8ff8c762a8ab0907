//! Reading one line as an edge.

use std::fmt;

use super::columns::{Column, Columns};
use super::split::{Outline, Separator, Splitter, refuse_spreadsheet_error};
use super::{numbers, triples};

/// The label of an edge that has none.
pub const DEFAULT_LABEL: &str = "edge";

/// An edge by its names. One value serves for row after row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub from: String,
    pub label: String,
    pub to: String,
    /// Empty if the row has none.
    pub weight: String,
    /// Whether it stands for the edge back too.
    pub undirected: bool,
}

impl Row {
    pub fn clear(&mut self) {
        for text in [&mut self.from, &mut self.label, &mut self.to, &mut self.weight] {
            text.clear();
        }
        self.undirected = false;
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "from `{}` by `{}` to `{}`", self.from, self.label, self.to)?;
        if self.weight.is_empty() { Ok(()) } else { write!(f, " with weight {}", self.weight) }
    }
}

/// How a file writes an edge.
pub enum Dialect {
    Table(Box<Table>),
    Triples,
}

/// What was unsure about a row that could be read.
pub type Doubt = Option<&'static str>;

impl Dialect {
    pub fn read(&mut self, line: &str, row: &mut Row) -> Result<Doubt, String> {
        match self {
            Dialect::Table(table) => table.read(line, row),
            Dialect::Triples => triples::read(line, row).map(|()| None),
        }
    }
}

pub struct Table {
    pub splitter: Splitter,
    pub columns: Columns,
    /// Whether the header has a column for labels that the first rows all leave empty.
    pub label_may_be_empty: bool,
    /// Whether a weight so far had no point in it.
    has_bare_number: bool,
}

impl Table {
    pub fn new(separator: Separator, columns: Columns) -> Self {
        Table {
            splitter: Splitter::new(separator),
            columns,
            label_may_be_empty: false,
            has_bare_number: false,
        }
    }

    /// A table for the same file, with another separator or other columns.
    pub fn variant(&self, separator: Separator, columns: Columns) -> Self {
        Table { label_may_be_empty: self.label_may_be_empty, ..Table::new(separator, columns) }
    }

    /// Gephi leaves the label empty where an edge has none.
    fn needs_label(&self) -> bool {
        !self.label_may_be_empty && !self.columns.has(Column::Direction)
    }

    pub fn fits(&mut self, line: &str) -> bool {
        self.read(line, &mut Row::default()).is_ok()
    }

    pub fn read(&mut self, line: &str, row: &mut Row) -> Result<Doubt, String> {
        let (separator, needs_label) = (self.splitter.separator(), self.needs_label());
        let (line, mut doubt) = match separator {
            Separator::Byte(separator) if line.contains('#') => {
                self.cut_comment(line, separator)?
            }
            _ => (line, None),
        };
        let (record, columns) = (self.splitter.split(line)?, &self.columns);
        let found = record.len() - record.iter().rev().take_while(|f| f.trim().is_empty()).count();
        if !(columns.needed_if(needs_label)..=columns.0.len()).contains(&found) {
            return Err(wrong_count(columns, found));
        }
        row.clear();
        for (index, (field, &column)) in record.iter().zip(&columns.0).enumerate() {
            let (field, place) = (field.trim(), index + 1);
            let name = match column {
                Column::From => &mut row.from,
                Column::Label => &mut row.label,
                Column::To => &mut row.to,
                Column::Weight if !field.is_empty() => {
                    numbers::spell(field, &mut row.weight)
                        .map_err(|cause| format!("the weight is `{field}`: {cause}"))?;
                    // Spreadsheets use semicolons where a comma marks decimals and a point thousands.
                    // Between tabs, `1.400` stands out only among numbers without a point.
                    self.has_bare_number |= !field.contains('.');
                    let may_group = separator == Separator::Byte(b';')
                        || (separator == Separator::TAB
                            && self.has_bare_number
                            && field.ends_with('0'));
                    if may_group && numbers::could_group(field, '.') {
                        doubt =
                            Some("a point in a weight is read as marking decimals, not thousands");
                    }
                    continue;
                }
                Column::Direction if !field.is_empty() => {
                    row.undirected = is_undirected(field).ok_or_else(|| {
                        format!("field {place} is `{field}`: expected Directed or Undirected")
                    })?;
                    continue;
                }
                _ => continue,
            };
            if field.is_empty() && (column != Column::Label || needs_label) {
                return Err(empty_field(columns, column, place));
            }
            if field.bytes().any(|byte| byte == b'\t' || byte == b'\n') {
                return Err(format!(
                    "field {place} has a tab or a line break in it, which the output could not show"
                ));
            }
            name.push_str(field);
        }
        if row.label.is_empty() {
            row.label.push_str(DEFAULT_LABEL);
        }
        Ok(doubt)
    }

    /// A line of a CSV file without the comment at its end.
    ///
    /// No weight has a `#` in it, and no field follows the last column. In a name it is part of the
    /// name, as in `Room #4`, unless it stands apart and the row is complete without it.
    fn cut_comment<'a>(&self, line: &'a str, separator: u8) -> Result<(&'a str, Doubt), String> {
        const CUT: &str = "` # ` after a name starts a comment; to keep it in the name, quote that";
        const KEPT: &str = "`#` is read as part of a name; a comment needs a space after its `#`";
        let (mut doubt, width) = (None, self.columns.0.len());
        for hash in Outline::of(line, separator).hashes {
            let (before, rest) = line.split_at(hash.offset);
            let column = self.columns.0.get(hash.field).copied();
            if hash.starts_field && column != Some(Column::Unread) {
                refuse_spreadsheet_error(rest, hash.field)?;
            }
            let Some(column) = column.filter(|&column| column != Column::Weight) else {
                return Ok((before, None));
            };
            if !column.is_name() || hash.starts_field || hash.field + 1 < self.columns.needed() {
                continue;
            }
            let next_field = rest.split(char::from(separator)).nth(1).map(str::trim);
            let row_goes_on = next_field.is_some_and(|next| {
                hash.field + 2 < width || next.is_empty() || numbers::is_weight(next)
            });
            match rest.chars().nth(1) {
                _ if row_goes_on => {}
                None | Some(' ' | '\t') => return Ok((before, Some(CUT))),
                Some(next) if next.is_ascii_digit() => {}
                Some(_) => doubt = Some(KEPT),
            }
        }
        Ok((line, doubt))
    }
}

/// What a field of the direction column says, if it is one.
pub fn is_undirected(field: &str) -> Option<bool> {
    match &*field.to_ascii_lowercase() {
        "directed" => Some(false),
        "undirected" | "mutual" => Some(true),
        _ => None,
    }
}

fn empty_field(columns: &Columns, column: Column, place: usize) -> String {
    let name = column.name();
    let other_way = match column {
        Column::Label => {
            format!(
                "pass --columns {} to leave the labels out",
                columns.to_string().replace(name, "_")
            )
        }
        _ => "delete the row".into(),
    };
    format!("field {place} is empty, in the column `{name}`: fill it in, or {other_way}")
}

fn wrong_count(columns: &Columns, found: usize) -> String {
    let fields = if found == 1 { "field" } else { "fields" };
    if *columns == Columns::bare() {
        format!("expected `from label to` and an optional weight, found {found} {fields}")
    } else {
        format!("expected the columns `{columns}`, found {found} {fields}")
    }
}
