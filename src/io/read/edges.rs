//! The edges of a graph file, one by one.

use std::collections::VecDeque;
use std::io::Read;

use super::dialect::{Dialect, Row, Table};
use super::lines::{LONGEST, Line, Lines};
use super::lists::{List, is_final_state};
use super::split::{Outline, Separator};
use super::{Columns, Options, Remark, Warnings, detect, triples};

/// How many lines tell the dialect. Each separator is tried on all of them, which takes about as
/// long as reading ten times as many.
const SAMPLE_LINES: usize = 1000;
/// A bound on the sample for files with very long lines.
const SAMPLE_BYTES: usize = 4 * LONGEST;

pub struct Edges {
    /// The lines that were read ahead, and come before the rest.
    sample: VecDeque<Line>,
    rest: Lines,
    pub(super) dialect: Dialect,
    pub(super) list: List,
    /// Whether the file is `from label to [weight]` in some order, and needs no more to be read.
    pub(super) is_plain: bool,
    titles: Option<Vec<String>>,
    /// For a typed line in a file that otherwise has one separator, unless the user gave that.
    fallback: Option<Table>,
    warnings: Warnings,
    row: Row,
    is_first_row: bool,
}

impl Edges {
    pub fn open(
        bytes: Box<dyn Read>,
        options: &Options,
        mut warnings: Warnings,
    ) -> Result<Self, Remark> {
        let (mut rest, mut sample, mut size) = (Lines::new(bytes), VecDeque::new(), 0);
        while sample.len() < SAMPLE_LINES && size < SAMPLE_BYTES {
            let Some(line) = rest.next(&mut warnings)? else { break };
            size += line.text.len();
            sample.push_back(line);
        }
        let mut options = options.clone();
        if let Some(separator) = sample.front().and_then(declared_separator) {
            options.separator.get_or_insert(separator);
            sample.pop_front();
        }
        let mut edges = Edges {
            sample,
            rest,
            dialect: Dialect::Triples,
            list: List::default(),
            is_plain: false,
            titles: None,
            fallback: None,
            warnings,
            row: Row::default(),
            is_first_row: true,
        };
        edges.detect(&options)?;
        Ok(edges)
    }

    fn detect(&mut self, options: &Options) -> Result<(), Remark> {
        let comments: Vec<&Line> =
            self.sample.iter().take_while(|l| l.comment().is_some()).collect();
        let lines: Vec<&Line> = self.sample.iter().filter(|l| l.comment().is_none()).collect();
        if let Some(first) = lines.first().filter(|_| *options == Options::default()) {
            if triples::is_turtle(&first.text) {
                return Err(first.remark("this is Turtle: convert it to N-Triples"));
            }
            if triples::resembles(&first.text) {
                return Ok(());
            }
        }
        let mut reading = detect::table(&lines, &comments, options);
        self.is_plain = *options == Options::default() && reading.is_plain(&lines);
        self.fallback = options.separator.is_none().then(|| {
            let separator = match reading.separator() {
                Separator::Mixed => Separator::Blanks,
                _ => Separator::Mixed,
            };
            Table::new(separator, reading.table.columns.clone())
        });
        for warning in reading.warnings.drain(..).chain(reading.list.warnings.drain(..)) {
            self.warnings.add(warning);
        }
        if let Some((header_line, titles)) = reading.header {
            self.sample.retain(|line| line.number > header_line);
            self.titles = Some(titles);
        }
        (self.dialect, self.list) = (Dialect::Table(Box::new(reading.table)), reading.list);
        Ok(())
    }

    /// The columns, unless the file is N-Triples.
    pub fn columns(&self) -> Option<&Columns> {
        match &self.dialect {
            Dialect::Table(table) => Some(&table.columns),
            Dialect::Triples => None,
        }
    }

    /// The next edge, and the number of its line.
    pub fn next(&mut self) -> Result<Option<(usize, &Row)>, Remark> {
        while let Some(mut line) = self.line()? {
            if let Some(comment) = line.comment() {
                self.doubt_comment(&line, comment);
                continue;
            }
            self.join_quoted_lines(&mut line)?;
            let is_edge = match self.dialect.read(&line.text, &mut self.row) {
                Ok(doubt) => {
                    doubt.into_iter().for_each(|doubt| self.warnings.add(line.remark(doubt)));
                    !self.is_decoration(&line)
                }
                Err(cause) => self.rescue(&line).ok_or_else(|| self.error(&line, cause))?,
            };
            self.is_first_row = false;
            if is_edge {
                self.row.undirected |= self.list.undirected;
                return Ok(Some((line.number, &self.row)));
            }
        }
        Ok(None)
    }

    fn line(&mut self) -> Result<Option<Line>, Remark> {
        self.sample
            .pop_front()
            .map_or_else(|| self.rest.next(&mut self.warnings), |line| Ok(Some(line)))
    }

    /// In a CSV file, a field in quotes may go on for several lines.
    fn join_quoted_lines(&mut self, line: &mut Line) -> Result<(), Remark> {
        let Dialect::Table(table) = &self.dialect else { return Ok(()) };
        let Separator::Byte(separator) = table.splitter.separator() else { return Ok(()) };
        let is_open =
            |text: &str| text.contains('"') && Outline::of(text, separator).ends_in_quotes;
        if !is_open(&line.text) {
            return Ok(());
        }
        // The quote may be in a comment at the end of a row.
        if self.dialect.read(&line.text, &mut self.row).is_ok() {
            return Ok(());
        }
        while line.text.len() <= LONGEST {
            let Some(next) = self.line()? else { break };
            line.text.extend(["\n", &next.text]);
            if !is_open(&format!("\"{}", next.text)) {
                self.warnings.add(line.remark("a field in quotes goes on in the lines below"));
                break;
            }
        }
        Ok(())
    }

    /// `#red,tags,p1` may be an edge that was commented out, or one from the node `#red`.
    fn doubt_comment(&mut self, line: &Line, comment: &str) {
        let Dialect::Table(table) = &mut self.dialect else { return };
        let could_be_name = comment.starts_with(|c: char| !c.is_whitespace() && !"#%!".contains(c));
        if could_be_name && table.fits(comment) {
            self.warnings.add(line.remark(
                "lines like this are read as comments; if a name starts with `#`, quote it",
            ));
        }
    }

    /// Whether a line is the header again, as in files that were joined, or the rule below it.
    fn is_decoration(&mut self, line: &Line) -> bool {
        let (Dialect::Table(table), Some(titles)) = (&mut self.dialect, &self.titles) else {
            return false;
        };
        if self.is_first_row && line.text.chars().all(|c| "-=+|: \t".contains(c)) {
            return line.text.contains("---") || line.text.contains("===");
        }
        let repeats = titles.last().is_some_and(|last| line.text.contains(last))
            && table.splitter.fields(&line.text) == *titles;
        if repeats {
            self.warnings.add(line.remark("this repeats the header, and is not read as an edge"));
        }
        repeats
    }

    /// Tries the other things that a line can be which does not fit. Tells whether it is an edge.
    fn rescue(&mut self, line: &Line) -> Option<bool> {
        if self.is_decoration(line) {
            return Some(false);
        }
        let Dialect::Table(table) = &mut self.dialect else { return None };
        let fields = table.splitter.fields(&line.text);
        if fields.is_empty() && table.splitter.split(&line.text).is_ok() {
            return Some(false);
        }
        if self.list.has_final_states && is_final_state(&fields) {
            let warning = "lines like this are final states, which play no part in the answer";
            self.warnings.add(line.remark(warning));
            return Some(false);
        }
        let is_typed = match table.splitter.separator() {
            // Tabs may only align the fields. A row as wide as the header means its empty ones.
            Separator::TAB if self.is_plain => {
                self.titles.as_ref().is_none_or(|titles| titles.len() != fields.len())
            }
            Separator::Byte(_) => fields.len() == 1,
            Separator::Blanks | Separator::Mixed => true,
        };
        if is_typed && self.fallback.as_mut()?.read(&line.text, &mut self.row).is_ok() {
            self.warnings.add(line.remark(
                "lines like this have another separator than the rest; --separator refuses them",
            ));
            return Some(true);
        }
        line.text.trim_start().starts_with('%').then(|| {
            self.warnings
                .add(line.remark("lines like this are no edges, and are read as comments"));
            false
        })
    }

    fn error(&self, line: &Line, cause: String) -> Remark {
        let hint = match &self.dialect {
            Dialect::Table(_) if self.is_first_row && self.titles.is_none() => {
                " (--header, --columns and --separator say how to read the file)"
            }
            Dialect::Table(_) if line.text.trim().parse::<u64>().is_ok() => {
                " (for OpenFst's text form, pass --columns from,to,label,weight)"
            }
            _ => "",
        };
        line.remark(cause + hint)
    }
}

/// The separator that a first line such as `sep=;` tells a spreadsheet.
pub(super) fn declared_separator(line: &Line) -> Option<Separator> {
    line.text.trim_matches(['"', ' ']).strip_prefix("sep=")?.parse().ok()
}
