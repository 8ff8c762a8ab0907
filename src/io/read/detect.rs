//! Telling a file's dialect from its first lines.
//!
//! Each separator gets a [`Reading`]: the header that it finds, and the rows that then fit. The best
//! one is taken, and where another is as good and differs, the user is told.

use super::columns::{Column, Columns};
use super::dialect::{Row, Table};
use super::header::{Header, Wording};
use super::lines::Line;
use super::lists::{self, List};
use super::numbers::is_weight;
use super::split::Separator;
use super::titles::are_roles;
use super::{HeaderRow, Options, Remark};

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

const READ_AS_EDGE: &str = "this is read as an edge; if it is a header, pass --header";

/// The sample as one separator shows it.
pub struct Reading {
    pub table: Table,
    /// The number of the header's line, and its titles.
    pub header: Option<(usize, Vec<String>)>,
    pub list: List,
    pub warnings: Vec<Remark>,
    /// Each line after the header as an edge, or `None` where it does not fit.
    rows: Vec<Option<Row>>,
    /// Whether all lines have the same number of fields, and enough for a label.
    is_rectangular: bool,
}

/// `lines` are the first lines that are no comments, and `comments` those above them.
pub fn table(lines: &[&Line], comments: &[&Line], options: &Options) -> Reading {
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
        let mut table = Table::new(separator, Columns::bare());
        let fields: Vec<_> = lines.iter().map(|line| table.splitter.fields(&line.text)).collect();
        let mut reading = Reading {
            table,
            header: None,
            list: List::default(),
            warnings: Vec::new(),
            rows: Vec::new(),
            is_rectangular: false,
        };
        let mut start = 0;
        match reading.find_header(lines, &fields, options.header) {
            Some((index, header)) => {
                reading.take_header(lines[index], header, options);
                reading.header = Some((lines[index].number, fields[index].clone()));
                reading.allow_extra_field(&lines[index..], &fields[index..]);
                start = index + 1;
            }
            None => {
                reading.list = lists::recognise(lines, &fields, comments, options);
                reading.table.columns = reading.list.columns.take().unwrap_or_else(Columns::bare);
            }
        }
        if let Some(columns) = &options.columns {
            reading.table.columns = columns.clone();
        }
        if reading.header.is_some() {
            reading.table.label_may_be_empty = reading.has_only_empty_labels(&lines[start..]);
        }
        reading.rows = lines[start..].iter().map(|line| reading.row(line)).collect();
        if start == 0 && options.header == HeaderRow::Detect && reading.starts_like_a_header() {
            reading.warnings.push(lines[0].remark(READ_AS_EDGE));
        }
        reading.is_rectangular = reading.has_one_width(&lines[start.saturating_sub(1)..]);
        reading
    }

    pub fn separator(&self) -> Separator {
        self.table.splitter.separator()
    }

    /// Whether the lines also read so as `from label to [weight]` in some order, with any separators.
    pub fn is_plain(&self, lines: &[&Line]) -> bool {
        let columns = &self.table.columns;
        let mut mixed = Table::new(Separator::Mixed, columns.clone());
        let mut rows = self.rows.iter().rev().zip(lines.iter().rev());
        columns.has(Column::Label)
            && columns.0.iter().all(|column| column.is_name() || *column == Column::Weight)
            && (self.header.is_some() || *columns == Columns::bare())
            && self.separator() != Separator::PIPE
            && rows.all(|(own, line)| {
                let mut row = Row::default();
                mixed.read(&line.text, &mut row).is_ok()
                    && own.as_ref().is_none_or(|own| *own == row)
            })
    }

    fn row(&mut self, line: &Line) -> Option<Row> {
        let mut row = Row::default();
        self.table.read(&line.text, &mut row).ok().map(|_| row)
    }

    /// Whether each of these lines below the header has a field for the label, and nothing in it.
    fn has_only_empty_labels(&mut self, lines: &[&Line]) -> bool {
        let place = self.table.columns.0.iter().position(|&column| column == Column::Label);
        let (Some(place), Some((_, titles))) = (place, &self.header) else { return false };
        let splitter = &mut self.table.splitter;
        let has_empty_label = |line: &&Line| {
            // In a row that is wider than the header, tabs may only align the fields.
            splitter.fields(&line.text).len() <= titles.len()
                && (splitter.split(&line.text).ok().and_then(|record| record.get(place)))
                    .is_some_and(|label| label.trim().is_empty())
        };
        !lines.is_empty() && lines.iter().all(has_empty_label)
    }

    /// Whether the first edge may be a header with unknown titles: its ends are such as `child` and
    /// `parent`, or it has only words and all later ends are numbers.
    fn starts_like_a_header(&self) -> bool {
        let Some((Some(first), later)) = self.rows.split_first() else { return false };
        let fields = [&first.from, &first.label, &first.to, &first.weight];
        let joins_numbers = |row: &Row| is_weight(&row.from) && is_weight(&row.to);
        let stands_out = !fields.into_iter().any(|field| is_weight(field))
            && !later.is_empty()
            && later.iter().all(|row| row.as_ref().is_some_and(joins_numbers));
        stands_out || are_roles(&first.from, &first.to)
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
        self.table.columns.has(Column::Label)
    }

    fn has_one_width(&mut self, lines: &[&Line]) -> bool {
        let splitter = &mut self.table.splitter;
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
            return self.is_header(lines[0], fields, &header).then_some((0, header));
        }
        let (index, header) = (1..fields.len().min(LONGEST_PREAMBLE + 1))
            .filter_map(|index| Some((index, header(index)?)))
            .find(|(_, header)| header.wording == Wording::Plain)?;
        let (first, found) = (lines[0], lines[index]);
        let mut below = Table::new(self.separator(), header.columns.clone());
        if lines[..index].iter().any(|line| below.fits(&line.text)) {
            if self.table.fits(&found.text) && fields[index].len() > 2 {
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

    /// Whether a first row that has the words of a header is one. Its fields speak against that
    /// when they come again below, as names of nodes or as a label.
    fn is_header(&mut self, line: &Line, fields: &[Vec<String>], header: &Header) -> bool {
        let Some((titles, rows)) = fields.split_first() else { return false };
        let is_pair = titles.len() == 2;
        if !is_pair && !self.table.fits(&line.text) {
            return true;
        }
        // `q1` is a node where `q7` is one.
        let is_like = |title: &str, value: &str| {
            title == value
                || (title.ends_with(char::is_numeric)
                    && title.trim_end_matches(char::is_numeric)
                        == value.trim_end_matches(char::is_numeric)
                    && !title.starts_with(char::is_numeric))
        };
        let recurs = |places: &[usize]| {
            let mut values = rows
                .iter()
                .filter(|row| *row != titles)
                .flat_map(|row| places.iter().filter_map(|&place| row.get(place)));
            values.any(|value| places.iter().any(|&place| is_like(&titles[place], value)))
        };
        let end_recurs = recurs(if is_pair { &[0, 1] } else { &[0, 2] });
        let label_recurs = !is_pair && recurs(&[1]);
        let is_typed = !matches!(self.separator(), Separator::Byte(_));
        let (is_header, is_sure) = match header.wording {
            Wording::Plain if end_recurs => (!label_recurs && !is_pair, false),
            Wording::Plain => (true, !rows.is_empty()),
            Wording::Vague if end_recurs || label_recurs || rows.is_empty() => (false, true),
            // Nothing in `source a target` or `q1 a q2` says that it is more than an edge.
            Wording::Vague if is_typed && !is_pair && !line.text.contains('"') => (false, false),
            Wording::Vague => (true, line.text.contains(".id")),
        };
        if !is_sure {
            self.warnings.push(line.remark(match is_header {
                true => "this is read as a header; if it is an edge, pass --no-header",
                false => READ_AS_EDGE,
            }));
        }
        is_header
    }

    fn take_header(&mut self, line: &Line, header: Header, options: &Options) {
        if !header.doubts.is_empty() && options.columns.is_none() {
            let (doubts, columns) = (header.doubts.join("; "), &header.columns);
            self.warnings.push(line.remark(format_args!(
                "{doubts}. That is --columns {columns}; pass those or other columns to settle it"
            )));
        }
        self.warnings.extend(header.caution.map(|caution| line.remark(caution)));
        self.table.columns = header.columns;
    }

    /// Rows may have one field more than the header: R's row names before the others, or a weight
    /// after them. `lines` and `fields` start with the header.
    fn allow_extra_field(&mut self, lines: &[&Line], fields: &[Vec<String>]) {
        let (columns, rows) = (&mut self.table.columns, &fields[1..]);
        let width = columns.0.len();
        let may_add_weight = width == 3 && columns.0.iter().all(|column| column.is_name());
        let all_wider = !rows.is_empty() && rows.iter().all(|row| row.len() == width + 1);
        let counts = rows.iter().zip(1..).all(|(row, n)| row.first() == Some(&n.to_string()));
        let is_quoted = lines.iter().all(|line| line.text.starts_with('"'));
        let ends_in_text = || rows.iter().all(|row| !is_weight(&row[width]));
        let extra_is_no_weight = || !may_add_weight || ends_in_text();
        if all_wider && (is_quoted && counts || (is_quoted || counts) && extra_is_no_weight()) {
            columns.0.insert(0, Column::Unread);
        } else if may_add_weight {
            columns.0.push(Column::Weight);
        }
    }
}
