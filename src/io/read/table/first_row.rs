//! Whether the first row of a table is a header or an edge.
//!
//! Its words speak for a header if they are known titles, and against one if they come again below,
//! as nodes or as a label. [`judge`] weighs the two on the first lines, since the columns depend on
//! the answer. [`FirstRow`] then looks through the rest of the file for a reason to doubt it.

use rustc_hash::FxHashSet;

use super::header::Wording;
use super::layout::Layout;
use super::split::Separator;
use crate::io::read::columns::Column;
use crate::io::read::lines::Line;
use crate::io::read::numbers::is_weight;
use crate::io::read::titles::are_roles;
use crate::io::read::{Columns, Remark, Row, Warnings};

const READ_AS_EDGE: &str = "this is read as an edge; if it is a header, pass --header";
const READ_AS_HEADER: &str = "this is read as a header; if it is an edge, pass --no-header";

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Header,
    LikelyHeader,
    LikelyEdge,
    Edge,
}

impl Verdict {
    pub fn is_header(self) -> bool {
        matches!(self, Verdict::Header | Verdict::LikelyHeader)
    }

    pub fn warning(self) -> Option<&'static str> {
        match self {
            Verdict::LikelyHeader => Some(READ_AS_HEADER),
            Verdict::LikelyEdge => Some(READ_AS_EDGE),
            Verdict::Header | Verdict::Edge => None,
        }
    }
}

/// Judges a first line whose fields, `titles`, could be a header with this wording. `rows` are the
/// fields of the lines below, and `plain` is the layout that the file has without a header.
pub fn judge(
    line: &str,
    titles: &[String],
    wording: Wording,
    rows: &[Vec<String>],
    plain: &mut Layout,
) -> Verdict {
    let is_pair = titles.len() == 2;
    if !is_pair && !plain.fits(line) {
        return Verdict::Header;
    }
    let end_recurs = recurs(titles, rows, if is_pair { &[0, 1] } else { &[0, 2] });
    let label_recurs = !is_pair && recurs(titles, rows, &[1]);
    let is_typed = !matches!(plain.splitter.separator(), Separator::Byte(_));
    match wording {
        // A pair has no label that could tell more.
        Wording::Clear if end_recurs && (label_recurs || is_pair) => Verdict::LikelyEdge,
        Wording::Clear if end_recurs || rows.is_empty() => Verdict::LikelyHeader,
        Wording::Clear => Verdict::Header,
        _ if end_recurs || label_recurs || rows.is_empty() => Verdict::Edge,
        Wording::AboveNumbers => Verdict::Header,
        // Nothing in `source a target` or `q1 a q2` says that it is more than an edge.
        Wording::Vague if is_typed && !is_pair && !line.contains('"') => Verdict::LikelyEdge,
        // LDBC's `Person.id|Person.id`.
        Wording::Vague if line.contains(".id") => Verdict::Header,
        Wording::Vague => Verdict::LikelyHeader,
    }
}

/// Whether a title at one of these places comes again below, at any of them.
fn recurs(titles: &[String], rows: &[Vec<String>], places: &[usize]) -> bool {
    fn stem(name: &str) -> &str {
        name.trim_end_matches(char::is_numeric)
    }
    // `q1` is a node where `q7` is one.
    let is_numbered =
        |name: &str| name.ends_with(char::is_numeric) && !name.starts_with(char::is_numeric);
    let is_like = |title: &str, value: &str| {
        title == value || (is_numbered(title) && stem(title) == stem(value))
    };
    let rows = rows.iter().filter(|row| *row != titles);
    let mut values = rows.flat_map(|row| places.iter().filter_map(|&place| row.get(place)));
    values.any(|value| places.iter().any(|&place| is_like(&titles[place], value)))
}

/// The first row, held against all later ones.
#[derive(Default)]
pub struct FirstRow {
    /// The number of its line, and the row as an edge.
    edge: Option<(usize, Row)>,
    is_header: bool,
    later_rows: usize,
    end_recurs: bool,
    label_recurs: bool,
}

impl FirstRow {
    /// `None` if the header could not be an edge.
    pub fn taken_as_header(line: &Line, layout: &mut Layout) -> Option<Self> {
        let mut row = Row::default();
        layout.read(&line.text, &mut row).ok()?;
        Some(FirstRow { edge: Some((line.number, row)), is_header: true, ..FirstRow::default() })
    }

    pub fn observe(&mut self, row: &Row, line: usize) {
        let Some((_, first)) = &self.edge else {
            self.edge = Some((line, row.clone()));
            return;
        };
        let is_end = |node: &String| *node == first.from || *node == first.to;
        self.later_rows += 1;
        self.end_recurs = self.end_recurs || is_end(&row.from) || is_end(&row.to);
        self.label_recurs = self.label_recurs || row.label == first.label;
    }

    /// Gives the warning that is due. Returns the header with its line, if it is an edge after all.
    /// `sample` has the first edges.
    pub fn finish(
        self,
        sample: &[Row],
        columns: &Columns,
        warnings: &mut Warnings,
    ) -> Option<(usize, Row)> {
        let (line, first) = self.edge.as_ref()?;
        let verdict = match self.is_header {
            true if !self.end_recurs => Verdict::Header,
            true if self.label_recurs && may_be_edge(first, columns) => Verdict::LikelyEdge,
            true => Verdict::LikelyHeader,
            false if self.stands_out(first, &sample[1..], columns) => Verdict::LikelyEdge,
            false => Verdict::Edge,
        };
        warnings.add(Remark::new(*line, verdict.warning()?));
        self.edge.filter(|_| self.is_header && !verdict.is_header())
    }

    /// Whether a first edge looks like a header with unknown titles, or like a line of counts.
    fn stands_out(&self, first: &Row, later: &[Row], columns: &Columns) -> bool {
        let nodes: FxHashSet<&str> = later.iter().flat_map(|row| [&*row.from, &*row.to]).collect();
        let has_digit = |name: &str| name.contains(|c: char| c.is_ascii_digit());
        let has_number = first.names().into_iter().any(is_weight) || !first.weight.is_empty();
        // Without labels, the targets may be things of another kind than the sources.
        let ends_are_numbers =
            |row: &Row| is_weight(&row.to) && (columns.has(Column::Label) || is_weight(&row.from));
        let is_above_numbers =
            !has_number && !later.is_empty() && later.iter().all(ends_are_numbers);
        let recurs = self.end_recurs || (self.label_recurs && columns.has(Column::Label));
        let is_words = !has_number && !first.names().into_iter().any(has_digit);
        // The other edges share their nodes, or are too many to tell.
        let others_meet = 2 * nodes.len() <= 3 * later.len() || self.later_rows > later.len();
        let is_alone = is_words && !recurs && later.len() >= 3 && others_meet;
        // `n m`, above `m` edges between nodes up to `n`.
        let counts = first.to.parse() == Ok(self.later_rows)
            && !columns.has(Column::Label)
            && self.later_rows > 1
            && first.from.parse::<u64>().is_ok_and(|count| {
                nodes.iter().all(|node| node.parse::<u64>().is_ok_and(|node| node <= count))
            });
        is_above_numbers || is_alone || counts || are_roles(&first.from, &first.to)
    }
}

/// Whether the rows below would be read the same without this header, and its words are not the
/// commonest titles of all, which a large graph of words would have among its nodes.
fn may_be_edge(header: &Row, columns: &Columns) -> bool {
    (*columns == Columns::pair() || *columns == Columns::plain())
        && !["from", "source"].iter().any(|title| header.from.eq_ignore_ascii_case(title))
}
