//! Reading one line of a table as an edge.

use std::collections::BTreeSet;

use super::split::{Outline, Separator, Splitter, refuse_spreadsheet_error, trim};
use crate::io::read::columns::{Column, Columns};
use crate::io::read::row::check_name;
use crate::io::read::{Row, numbers, quote};

/// A warning about a row that could be read.
pub type Doubt = Option<&'static str>;

/// How a table writes an edge: its separator and its columns.
pub struct Layout {
    pub splitter: Splitter,
    pub columns: Columns,
    /// Whether the header has a column for labels that the first rows all leave empty.
    pub label_may_be_empty: bool,
    /// The indices of the `Unread` fields that have had something in them.
    pub unread: BTreeSet<usize>,
    /// Whether a weight so far had no point in it.
    has_bare_number: bool,
}

impl Layout {
    pub fn new(separator: Separator, columns: Columns) -> Self {
        Layout {
            splitter: Splitter::new(separator),
            columns,
            label_may_be_empty: false,
            unread: BTreeSet::new(),
            has_bare_number: false,
        }
    }

    /// A layout for the same file, with another separator or other columns.
    pub fn variant(&self, separator: Separator, columns: Columns) -> Self {
        Layout { label_may_be_empty: self.label_may_be_empty, ..Layout::new(separator, columns) }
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
        // Outside quotes, a field has a tab only if tabs separate nothing.
        let keeps_tabs = matches!(separator, Separator::Byte(byte) if byte != b'\t');
        let may_have_tab =
            memchr::memchr2(b'"', if keeps_tabs { b'\t' } else { b'"' }, line.as_bytes()).is_some();
        let (record, columns) = (self.splitter.split(line)?, &self.columns);
        let found = record.len() - record.iter().rev().take_while(|f| trim(f).is_empty()).count();
        if !(columns.needed_if(needs_label)..=columns.roles.len()).contains(&found) {
            return Err(wrong_count(columns, found));
        }
        row.clear();
        for (index, (field, &column)) in record.iter().zip(&columns.roles).enumerate() {
            let (field, place) = (trim(field), index + 1);
            let name = match column {
                Column::From => &mut row.from,
                Column::Label => &mut row.label,
                Column::To => &mut row.to,
                Column::Weight if !field.is_empty() => {
                    row.set_weight(field)?;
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
                        format!(
                            "field {place} is {}: expected Directed or Undirected",
                            quote(field)
                        )
                    })?;
                    continue;
                }
                Column::Unread if !field.is_empty() => {
                    self.unread.insert(index);
                    continue;
                }
                _ => continue,
            };
            if !field.is_empty() {
                if may_have_tab {
                    check_name(field)?;
                }
                name.push_str(field);
            } else if column != Column::Label || needs_label {
                return Err(empty_field(columns, column, place));
            }
        }
        row.fill_label();
        if found == 2 && self.splitter.has_cut_a_word {
            doubt = Some("`#` starts a comment here; if it starts a name, quote that");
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
        let (mut doubt, width) = (None, self.columns.roles.len());
        for hash in Outline::of(line, separator).hashes {
            let (before, rest) = line.split_at(hash.offset);
            let column = self.columns.roles.get(hash.field).copied();
            if hash.starts_field && column.is_none_or(Column::is_read) {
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
    if *columns == Columns::plain() {
        format!("expected `from label to` and an optional weight, found {found} {fields}")
    } else {
        format!("expected the columns `{columns}`, found {found} {fields}")
    }
}
