//! Telling a table's layout from its first lines.
//!
//! Each separator gets a [`Reading`]: the header that it finds, and the rows that then fit. The best
//! one is taken, and where another is as good and differs, the user is told.

use super::first_row;
use super::header::{Header, Wording};
use super::layout::Layout;
use super::lists::{self, List};
use super::split::Separator;
use crate::io::read::columns::{Column, Columns};
use crate::io::read::lines::Line;
use crate::io::read::numbers::is_weight;
use crate::io::read::{HeaderRow, Options, Remark, Row};

/// In the order of preference, where they read a file equally well.
const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b','),
    Separator::Byte(b';'),
    Separator::TAB,
    Separator::Mixed,
    Separator::Blanks,
    Separator::PIPE,
];

/// The most lines of titles and export details above a header.
const LONGEST_PREAMBLE: usize = 10;

/// The sample as one separator shows it.
pub struct Reading {
    pub layout: Layout,
    /// The line of the header, and its titles.
    pub header: Option<(Line, Vec<String>)>,
    /// Whether each row starts with a field that has no title, as R writes its row names.
    has_row_names: bool,
    pub list: List,
    /// Whether the columns are `from label to` only because nothing says otherwise.
    pub is_plain_by_default: bool,
    /// What was guessed about the columns.
    pub guesses: Vec<String>,
    /// Warnings that no choice of columns would settle.
    pub warnings: Vec<Remark>,
    /// Each line after the header as an edge, or `None` where it does not fit.
    rows: Vec<Option<Row>>,
    /// Whether all lines have the same number of fields, and enough for a label.
    is_rectangular: bool,
}

/// `lines` are the first lines that are no comments, and `comments` those above them.
pub fn best_reading(lines: &[&Line], comments: &[&Line], options: &Options) -> Reading {
    let read = |separator| Reading::new(separator, lines, comments, options);
    if let Some(separator) = options.separator {
        return read(separator);
    }
    let mut others: Vec<Reading> = SEPARATORS.into_iter().rev().map(read).collect();
    let best = (0..others.len()).max_by_key(|&index| others[index].merit()).unwrap_or(0);
    let mut best = others.remove(best);
    if best.header.is_some() {
        return best;
    }
    if best.fitting() == 0 && !best.is_csv() {
        return read(Separator::Mixed);
    }
    let Some(mut rival) = others.into_iter().rfind(|other| other.rivals(&best)) else {
        return best;
    };
    // Tabs that differ in number from line to line only align the columns.
    if best.separator() == Separator::TAB
        && !best.is_rectangular
        && rival.separator() == Separator::Mixed
    {
        std::mem::swap(&mut best, &mut rival);
    }
    let pairs = best.rows.iter().zip(&rival.rows).zip(lines);
    if let Some(((Some(row), _), line)) = pairs.into_iter().find(|((own, other), _)| own != other) {
        best.warnings.push(line.remark(format_args!(
            "this is read as an edge {row}; --separator {} reads it otherwise",
            rival.separator()
        )));
    }
    best
}

impl Reading {
    fn new(separator: Separator, lines: &[&Line], comments: &[&Line], options: &Options) -> Self {
        let mut layout = Layout::new(separator, Columns::plain());
        let fields: Vec<_> = lines.iter().map(|line| layout.splitter.fields(&line.text)).collect();
        let mut reading = Reading {
            layout,
            header: None,
            has_row_names: false,
            list: List::default(),
            is_plain_by_default: false,
            guesses: Vec::new(),
            warnings: Vec::new(),
            rows: Vec::new(),
            is_rectangular: false,
        };
        let mut start = 0;
        match reading.find_header(lines, &fields, options.header) {
            Some((index, header)) => {
                reading.take_header(header, &lines[index..], &fields[index..]);
                start = index + 1;
            }
            None => reading.take_list(lines, &fields, comments, options),
        }
        if let Some(columns) = &options.columns {
            reading.layout.columns = columns.clone();
        }
        if reading.header.is_some() {
            reading.layout.label_may_be_empty = reading.has_only_empty_labels(&lines[start..]);
        }
        reading.rows = lines[start..].iter().map(|line| reading.row(line)).collect();
        reading.is_rectangular = reading.has_one_width(&lines[start.saturating_sub(1)..]);
        reading
    }

    pub fn separator(&self) -> Separator {
        self.layout.splitter.separator()
    }

    /// Whether the lines also read so as `from label to [weight]` in some order, with any separators.
    pub fn is_plain(&self, lines: &[&Line]) -> bool {
        let columns = &self.layout.columns;
        let mut mixed = Layout::new(Separator::Mixed, columns.clone());
        let mut rows = self.rows.iter().rev().zip(lines.iter().rev());
        columns.has(Column::Label)
            && columns.roles.iter().all(|column| column.is_name() || *column == Column::Weight)
            && (self.header.is_some() || *columns == Columns::plain())
            && self.separator() != Separator::PIPE
            && rows.all(|(own, line)| {
                let mut row = Row::default();
                mixed.read(&line.text, &mut row).is_ok()
                    && own.as_ref().is_none_or(|own| *own == row)
            })
    }

    fn row(&mut self, line: &Line) -> Option<Row> {
        let mut row = Row::default();
        self.layout.read(&line.text, &mut row).ok().map(|_| row)
    }

    /// Whether each of these lines below the header has a field for the label, and nothing in it.
    fn has_only_empty_labels(&mut self, lines: &[&Line]) -> bool {
        let place = self.layout.columns.roles.iter().position(|&column| column == Column::Label);
        let (Some(place), Some((_, titles))) = (place, &self.header) else { return false };
        let splitter = &mut self.layout.splitter;
        let has_empty_label = |line: &&Line| {
            // In a row that is wider than the header, tabs may only align the fields.
            splitter.fields(&line.text).len() <= titles.len()
                && (splitter.split(&line.text).ok().and_then(|record| record.get(place)))
                    .is_some_and(|label| label.trim().is_empty())
        };
        !lines.is_empty() && lines.iter().all(has_empty_label)
    }

    /// The title of each column, if there is a header.
    pub fn titles_by_column(&self) -> Vec<String> {
        let titles = self.header.iter().flat_map(|(_, titles)| titles.iter().cloned());
        self.has_row_names.then(String::new).into_iter().chain(titles).collect()
    }

    fn fitting(&self) -> usize {
        self.rows.iter().flatten().count()
    }

    /// A file in which each line has the same commas is a CSV file, even if it has bad rows that
    /// other separators would let through. But tabs may only align, and pipes also occur in names.
    fn is_csv(&self) -> bool {
        self.is_rectangular
            && match self.separator() {
                Separator::TAB => self.fitting() > 0,
                Separator::PIPE => self.header.is_some(),
                _ => true,
            }
    }

    fn merit(&self) -> impl Ord {
        (self.header.is_some(), self.is_csv(), self.fitting(), self.has_labels())
    }

    fn has_labels(&self) -> bool {
        self.layout.columns.has(Column::Label)
    }

    fn has_one_width(&mut self, lines: &[&Line]) -> bool {
        let splitter = &mut self.layout.splitter;
        let is_wide = lines.first().is_some_and(|first| splitter.fields(&first.text).len() >= 3);
        let has_one_separator = matches!(splitter.separator(), Separator::Byte(_));
        let mut widths = lines.iter().map(|line| splitter.split(&line.text).map_or(0, |r| r.len()));
        let first = widths.next();
        has_one_separator && is_wide && widths.all(|width| Some(width) == first)
    }

    /// Whether this reads every row too, and some row differently, in a way that could be meant.
    fn rivals(&self, best: &Reading) -> bool {
        let is_torn = |name: &String| name.contains('"') || name.ends_with([',', ';']);
        let is_whole = |row: &Row| ![&row.from, &row.label, &row.to].into_iter().any(is_torn);
        let could_be_meant = match (best.separator(), self.separator()) {
            (Separator::Mixed, Separator::Blanks) => false,
            // `New York,Boston` may be a pair, but nobody takes `a x b<tab>5` for one.
            (Separator::Mixed, Separator::Byte(byte)) if byte != b'\t' => true,
            _ => self.has_labels(),
        };
        could_be_meant
            && self.header.is_none()
            && self.rows.iter().all(|row| row.as_ref().is_some_and(is_whole))
            && self.rows != best.rows
    }

    /// The header, and the index of its line.
    fn find_header(
        &mut self,
        lines: &[&Line],
        fields: &[Vec<String>],
        wanted: HeaderRow,
    ) -> Option<(usize, Header)> {
        let separator = self.separator();
        let header = |index: usize| {
            // Such a line is typed, and the reading with mixed separators has its true fields.
            let is_missplit = match separator {
                Separator::Blanks => fields[index].iter().any(|title| title.ends_with([',', ';'])),
                Separator::TAB => fields[index].iter().skip(1).any(String::is_empty),
                _ => false,
            };
            Header::read(&fields[index], &fields[index + 1..]).filter(|_| !is_missplit)
        };
        match wanted {
            HeaderRow::Absent => return None,
            HeaderRow::Present => {
                let titles = fields.first().filter(|titles| titles.len() >= 2)?;
                return Some((0, header(0).unwrap_or_else(|| Header::by_count(titles.len()))));
            }
            HeaderRow::Detect => {}
        }
        if let Some(header) = header(fields.first().map(|_| 0)?) {
            let (titles, rows) = (&fields[0], &fields[1..]);
            let verdict =
                first_row::judge(&lines[0].text, titles, header.wording, rows, &mut self.layout);
            self.warnings.extend(verdict.warning().map(|warning| lines[0].remark(warning)));
            return verdict.is_header().then_some((0, header));
        }
        let (index, header) = (1..fields.len().min(LONGEST_PREAMBLE + 1))
            .filter_map(|index| Some((index, header(index)?)))
            .find(|(_, header)| header.wording == Wording::Clear)?;
        let (first, found) = (lines[0], lines[index]);
        let mut below = Layout::new(self.separator(), header.columns.clone());
        if lines[..index].iter().any(|line| below.fits(&line.text)) {
            if self.layout.fits(&found.text) && fields[index].len() > 2 {
                self.warnings.push(found.remark(
                    "this looks like a header, but is read as an edge, as the lines above it are; \
                     if they are a title, start them with `#`",
                ));
            }
            return None;
        }
        let number = found.number;
        self.warnings.push(
            first.remark(format_args!("what stands above the header in line {number} is not read")),
        );
        Some((index, header))
    }

    /// `lines` and `fields` start with the header.
    fn take_header(&mut self, header: Header, lines: &[&Line], fields: &[Vec<String>]) {
        self.warnings.extend(header.caution.map(|caution| lines[0].remark(caution)));
        self.is_plain_by_default = header.is_by_position;
        (self.layout.columns, self.guesses) = (header.columns, header.guesses);
        self.header = Some((lines[0].clone(), fields[0].clone()));
        self.allow_extra_field(lines, fields);
    }

    /// Takes the columns of a file without a header from its comments and its shape.
    fn take_list(
        &mut self,
        lines: &[&Line],
        fields: &[Vec<String>],
        comments: &[&Line],
        options: &Options,
    ) {
        self.list = lists::recognise(fields, comments, options);
        // Cut off as a comment, OpenFst's label `#0` makes its arc look like a final state.
        let splitter = &mut self.layout.splitter;
        let has_symbol = |line: &&Line| {
            line.text.split_whitespace().any(|word| word.strip_prefix('#').is_some_and(is_weight))
        };
        if options.columns.is_none() && lines.iter().any(has_symbol) {
            splitter.has_hash_labels = true;
            let fields: Vec<_> = lines.iter().map(|line| splitter.fields(&line.text)).collect();
            lists::open_fst(&fields).into_iter().for_each(|list| self.list = list);
        }
        let has_numbered_states = fields.iter().all(|row| row.iter().take(2).all(|f| is_weight(f)));
        splitter.has_hash_labels = self.list.has_final_states && has_numbered_states;
        self.is_plain_by_default = self.list.columns.is_none();
        self.layout.columns = self.list.columns.take().unwrap_or_else(Columns::plain);
        self.guesses.extend(self.list.guess.map(str::to_owned));
        self.warnings.append(&mut self.list.warnings);
    }

    /// Rows may have one field more than the header: R's row names before the others, or a weight
    /// after them. `lines` and `fields` start with the header.
    fn allow_extra_field(&mut self, lines: &[&Line], fields: &[Vec<String>]) {
        let (columns, rows) = (&mut self.layout.columns, &fields[1..]);
        let width = columns.roles.len();
        let may_add_weight = width == 3 && columns.roles.iter().all(|column| column.is_name());
        let all_wider = !rows.is_empty() && rows.iter().all(|row| row.len() == width + 1);
        let counts = rows.iter().zip(1..).all(|(row, n)| row.first() == Some(&n.to_string()));
        let is_quoted = lines.iter().all(|line| line.text.starts_with('"'));
        let ends_in_text = || rows.iter().all(|row| !is_weight(&row[width]));
        let extra_is_no_weight = || !may_add_weight || ends_in_text();
        if all_wider && (is_quoted && counts || (is_quoted || counts) && extra_is_no_weight()) {
            columns.roles.insert(0, Column::Index);
            self.has_row_names = true;
        } else if may_add_weight {
            columns.roles.push(Column::Weight);
        }
    }
}
