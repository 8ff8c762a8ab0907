//! Tables: one edge a line, in a layout that the file does not declare.
//!
//! `detect` guesses the [`Layout`] from the first lines, with `header`, `first_row` and `lists`.
//! [`Table`] then reads each line as an edge, a comment or a decoration, or else fails. `audit`
//! watches the edges, and at the end says in one warning what was guessed, unread or implausible.

mod audit;
mod detect;
mod first_row;
pub mod header;
pub mod layout;
mod lists;
mod names;
pub mod split;

use std::collections::VecDeque;

use super::columns::Column;
use super::lines::{LONGEST_LINE, Line, Lines, comment};
use super::{Columns, Dialect, Options, Remark, Row, Warnings};
use audit::Audit;
use layout::Layout;
use lists::{List, is_final_state};
use split::{Outline, Separator};

/// How many lines tell the layout. Each separator is tried on all of them, which takes about as
/// long as reading ten times as many.
const SAMPLE_LINES: usize = 1000;
/// A bound on the sample for files with very long lines.
const SAMPLE_BYTES: usize = 4 * LONGEST_LINE;

pub struct Table<'a> {
    /// The lines that were read ahead, and come before the rest.
    sample: VecDeque<Line>,
    rest: Lines<'a>,
    /// The buffer for the current line.
    line: Line,
    layout: Layout,
    list: List,
    /// Whether the file is `from label to [weight]` in some order, and needs no option to be read.
    is_plain: bool,
    titles: Option<Vec<String>>,
    /// For a line with another separator than the rest, unless the caller has given the separator.
    fallback: Option<Layout>,
    /// `None` after the last line.
    audit: Option<Audit>,
    is_first_row: bool,
}

impl<'a> Table<'a> {
    pub fn open(
        mut rest: Lines<'a>,
        options: &Options,
        warnings: &mut Warnings,
    ) -> Result<Self, Remark> {
        let (mut sample, mut size, mut line) = (VecDeque::new(), 0, Line::default());
        while sample.len() < SAMPLE_LINES
            && size < SAMPLE_BYTES
            && rest.read(&mut line, warnings)?
        {
            size += line.text.len();
            sample.push_back(line.clone());
        }
        let mut options = options.clone();
        if let Some(separator) = sample.front().and_then(declared_separator) {
            options.separator.get_or_insert(separator);
            sample.pop_front();
        }
        let is_comment = |line: &&Line| comment(&line.text).is_some();
        let comments: Vec<&Line> = sample.iter().take_while(is_comment).collect();
        let lines: Vec<&Line> = sample.iter().filter(|line| !is_comment(line)).collect();
        let mut reading = detect::best_reading(&lines, &comments, &options);
        let is_plain = !options.describe_a_table() && reading.is_plain(&lines);
        let fallback = options.separator.is_none().then(|| {
            let separator = match reading.separator() {
                Separator::Mixed => Separator::Blanks,
                _ => Separator::Mixed,
            };
            Layout::new(separator, reading.layout.columns.clone())
        });
        let audit = Some(Audit::new(&mut reading, &options));
        reading.warnings.into_iter().for_each(|warning| warnings.add(warning));
        let (header, titles) = reading.header.unzip();
        sample.retain(|line| header.as_ref().is_none_or(|header| line.number > header.number));
        let (layout, list, is_first_row) = (reading.layout, reading.list, true);
        Ok(Table {
            sample,
            rest,
            line,
            layout,
            list,
            is_plain,
            titles,
            fallback,
            audit,
            is_first_row,
        })
    }

    pub fn columns(&self) -> &Columns {
        &self.layout.columns
    }

    pub fn read(
        &mut self,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<Option<usize>, Remark> {
        if self.audit.is_none() {
            return Ok(None);
        }
        let mut line = std::mem::take(&mut self.line);
        let (has_edge, number) = (self.read_edge(&mut line, row, warnings), line.number);
        self.line = line;
        if let (Ok(true), Some(audit)) = (&has_edge, &mut self.audit) {
            row.undirected |= self.list.undirected;
            audit.observe(row, number);
            return Ok(Some(number));
        }
        // What is odd about the edges so far may also explain an error.
        let first_edge = self.audit.take().and_then(|audit| audit.finish(&self.layout, warnings));
        has_edge?;
        Ok(first_edge.map(|(number, edge)| {
            *row = edge;
            number
        }))
    }

    /// Reads lines until one is an edge. Tells whether there was one.
    fn read_edge(
        &mut self,
        line: &mut Line,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<bool, Remark> {
        while self.read_line(line, warnings)? {
            if let Some(comment) = comment(&line.text) {
                self.doubt_comment(line, comment, warnings);
                continue;
            }
            self.join_quoted_lines(line, warnings)?;
            let is_edge = match self.layout.read(&line.text, row) {
                Ok(doubt) => {
                    doubt.into_iter().for_each(|doubt| warnings.add(line.remark(doubt)));
                    !self.is_decoration(line, warnings)
                }
                Err(cause) => {
                    self.read_misfit(line, row, warnings).ok_or_else(|| self.error(line, cause))?
                }
            };
            self.is_first_row = false;
            if is_edge {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_line(&mut self, line: &mut Line, warnings: &mut Warnings) -> Result<bool, Remark> {
        let Some(next) = self.sample.pop_front() else { return self.rest.read(line, warnings) };
        *line = next;
        Ok(true)
    }

    /// In a CSV file, a field in quotes may go on for several lines.
    fn join_quoted_lines(
        &mut self,
        line: &mut Line,
        warnings: &mut Warnings,
    ) -> Result<(), Remark> {
        let Separator::Byte(separator) = self.layout.splitter.separator() else { return Ok(()) };
        let is_open =
            |text: &str| text.contains('"') && Outline::of(text, separator).ends_in_quotes;
        // The quote may be in a comment at the end of a row.
        if !is_open(&line.text) || self.layout.fits(&line.text) {
            return Ok(());
        }
        let mut next = Line::default();
        while line.text.len() <= LONGEST_LINE && self.read_line(&mut next, warnings)? {
            line.text.extend(["\n", &next.text]);
            if !is_open(&format!("\"{}", next.text)) {
                warnings.add(line.remark("a field in quotes goes on in the lines below"));
                break;
            }
        }
        Ok(())
    }

    /// `#red,tags,p1` may be an edge that was commented out, or one from the node `#red`.
    fn doubt_comment(&mut self, line: &Line, comment: &str, warnings: &mut Warnings) {
        let could_be_name = comment.starts_with(|c: char| !c.is_whitespace() && !"#%!".contains(c));
        if could_be_name && self.layout.fits(comment) {
            warnings.add(line.remark(
                "lines like this are read as comments; if a name starts with `#`, quote it",
            ));
        }
    }

    /// Whether a line is the header again, as in files that were joined, or the rule below it.
    fn is_decoration(&mut self, line: &Line, warnings: &mut Warnings) -> bool {
        let Some(titles) = &self.titles else { return false };
        if self.is_first_row && line.text.chars().all(|c| "-=+|: \t".contains(c)) {
            return line.text.contains("---") || line.text.contains("===");
        }
        let repeats = self.layout.splitter.last_field() == titles.last().map(|title| &**title)
            && self.layout.splitter.fields(&line.text) == *titles;
        if repeats {
            warnings.add(line.remark("this repeats the header, and is not read as an edge"));
        }
        repeats
    }

    /// Tries the other things that a line can be which does not fit the layout. Tells whether it is
    /// an edge, or gives `None` if it is an error.
    fn read_misfit(&mut self, line: &Line, row: &mut Row, warnings: &mut Warnings) -> Option<bool> {
        let fields = self.layout.splitter.fields(&line.text);
        let is_blank = fields.is_empty() && self.layout.splitter.split(&line.text).is_ok();
        if is_blank || self.is_decoration(line, warnings) {
            return Some(false);
        }
        let has_other_separator = match self.layout.splitter.separator() {
            // Tabs may only align the fields. A row as wide as the header means its empty ones.
            Separator::TAB if self.is_plain => {
                self.titles.as_ref().is_none_or(|titles| titles.len() != fields.len())
            }
            Separator::Byte(_) => fields.len() == 1,
            Separator::Blanks | Separator::Mixed => true,
        };
        let fallback = self.fallback.as_mut().filter(|_| has_other_separator);
        let (is_edge, what) = if self.list.has_final_states && is_final_state(&fields) {
            (false, "are final states, which play no part in the answer")
        } else if fallback.is_some_and(|fallback| fallback.read(&line.text, row).is_ok()) {
            (true, "have another separator than the rest; --separator refuses them")
        } else if line.text.trim_start().starts_with('%') {
            (false, "are no edges, and are read as comments")
        } else if self.has_no_names(line) {
            (
                false,
                "have no ends and no label, as the rows for nodes in an export, and are not read",
            )
        } else {
            return None;
        };
        warnings.add(line.remark(format_args!("lines like this {what}")));
        Some(is_edge)
    }

    /// Whether a row has a field for each end and for the label, and nothing in any of them.
    fn has_no_names(&mut self, line: &Line) -> bool {
        let Layout { splitter, columns, .. } = &mut self.layout;
        splitter.split(&line.text).is_ok_and(|record| {
            let mut fields = record.iter().zip(&columns.roles);
            (columns.needed()..=columns.roles.len()).contains(&record.len())
                && fields.all(|(field, role)| !role.is_name() || field.trim().is_empty())
        })
    }

    fn error(&self, line: &Line, cause: String) -> Remark {
        let hint = if self.is_first_row && self.titles.is_none() {
            " (--header, --columns and --separator say how to read the file)"
        } else if line.text.trim().parse::<u64>().is_ok() {
            " (for OpenFst's text form, pass --columns from,to,label,weight)"
        } else {
            ""
        };
        line.remark(cause + hint)
    }

    pub fn into_dialect(self) -> Dialect {
        let Table { mut layout, is_plain, list, .. } = self;
        // An update of a list of pairs may bring a weight.
        if layout.columns == Columns::pair() {
            layout.columns.roles.push(Column::Weight);
        }
        Dialect { layout, is_plain, is_undirected: list.undirected, ..Dialect::default() }
    }
}

/// The separator that a first line such as `sep=;` tells a spreadsheet.
pub fn declared_separator(line: &Line) -> Option<Separator> {
    line.text.trim_matches(['"', ' ']).strip_prefix("sep=")?.parse().ok()
}
