//! The columns that a row of titles gives.

use super::columns::{Column, Columns};
use super::dialect::is_undirected;
use super::numbers::is_weight;
use super::titles::{Title, kind_of_node, words};

/// How sure it is, from its words alone, that a row is a header and not an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    /// As `source,type,target`.
    Plain,
    /// As `s,p,o`, `node1,node2` or `from,airline,to`.
    Vague,
}

pub struct Header {
    pub columns: Columns,
    pub wording: Wording,
    /// The guesses that the user should hear of.
    pub doubts: Vec<String>,
    /// A warning that no choice of columns would settle.
    pub caution: Option<String>,
}

/// A row of titles, and some rows below it.
struct Sheet<'a> {
    titles: &'a [String],
    meanings: Vec<Title>,
    rows: &'a [Vec<String>],
    header: Header,
}

impl Header {
    /// `None` if the titles do not tell the ends of an edge.
    pub fn read(titles: &[String], rows: &[Vec<String>]) -> Option<Self> {
        let (columns, wording) = (Columns(vec![Column::Unread; titles.len()]), Wording::Plain);
        let header = Header { columns, wording, doubts: Vec::new(), caution: None };
        if let Some(columns) = by_position(titles) {
            return Some(Header { columns, wording: Wording::Vague, ..header });
        }
        if titles.iter().any(|title| title.parse::<f64>().is_ok()) {
            return None;
        }
        let meanings = titles.iter().map(|title| Title::of(title)).collect();
        let mut sheet = Sheet { titles, meanings, rows, header };
        sheet.find_direction();
        for column in [Column::From, Column::To, Column::Label, Column::Weight] {
            sheet.find(column);
        }
        sheet.find_head_and_tail();
        sheet.find_keys();
        let [from, to] = [Column::From, Column::To].map(|end| sheet.place(end));
        sheet.guess_label(from?, to?);
        sheet.guess_weight();
        if let [Some(left), Some(right)] = [from?, to?].map(|end| kind_of_node(&titles[end]))
            && left != right
            && (sheet.header.wording == Wording::Vague || titles[from?].contains(':'))
        {
            let caution = format!("a `{left}` and a `{right}` with the same id are one node here");
            sheet.header.caution = Some(caution);
        }
        Some(sheet.header)
    }

    /// A header whose titles say nothing, above the columns of a file without one.
    pub fn by_count(titles: usize) -> Self {
        let columns = if titles == 2 { Columns::pair() } else { Columns::bare() };
        Header { columns, wording: Wording::Vague, doubts: Vec::new(), caution: None }
    }
}

/// Titles that only number the columns, as R and pandas make them, or that are single letters.
fn by_position(titles: &[String]) -> Option<Columns> {
    let unnamed = usize::from(titles.first()?.is_empty());
    let named = &titles[unnamed..];
    let counts = |prefix: &str, first: usize| {
        named.iter().zip(first..).all(|(title, number)| *title == format!("{prefix}{number}"))
    };
    let letters = named.iter().flat_map(|title| words(title)).collect::<Vec<_>>().join(" ");
    let is_header = ["V", "X", "Column", "Column "].iter().any(|prefix| counts(prefix, 1))
        || (unnamed == 1 && counts("", 0))
        || matches!(&*letters, "s p o" | "h r t" | "u v");
    let columns = match named.len() {
        2 => Columns::pair().0,
        3 | 4 => Columns::bare().0[..named.len()].to_vec(),
        _ => return None,
    };
    is_header.then(|| Columns([vec![Column::Unread; unnamed], columns].concat()))
}

impl Sheet<'_> {
    fn place(&self, column: Column) -> Option<usize> {
        self.header.columns.0.iter().position(|&other| other == column)
    }

    fn assign(&mut self, place: usize, column: Column) {
        self.header.columns.0[place] = column;
    }

    /// The places that have no column yet, and whose title means what `wanted` says.
    fn free(&self, wanted: impl Fn(Title) -> bool) -> Vec<usize> {
        let is_free = |&place: &usize| self.header.columns.0[place] == Column::Unread;
        (0..self.titles.len()).filter(is_free).filter(|&at| wanted(self.meanings[at])).collect()
    }

    fn values(&self, place: usize) -> impl Iterator<Item = &str> {
        let values = self.rows.iter().filter_map(move |row| row.get(place));
        values.filter(move |value| !value.is_empty() && **value != self.titles[place]).map(|v| &**v)
    }

    fn has_numbers(&self, place: usize) -> bool {
        self.values(place).any(is_weight)
    }

    fn list(&self, places: &[usize]) -> String {
        let titles: Vec<_> = places.iter().map(|&at| format!("`{}`", self.titles[at])).collect();
        titles.join(", ")
    }

    /// Gephi's `Type` is no label.
    fn find_direction(&mut self) {
        let Some(place) = self.titles.iter().position(|title| words(title) == ["type"]) else {
            return;
        };
        let has_label = self.titles.iter().any(|title| words(title) == ["label"]);
        let is_direction = |value: &str| {
            is_undirected(value).is_some() && (has_label || value.starts_with(char::is_uppercase))
        };
        let is_gephi = match self.values(place).next() {
            Some(_) => self.values(place).all(is_direction),
            None => has_label,
        };
        if is_gephi {
            self.assign(place, Column::Direction);
        }
    }

    /// Gives a column to the clearest title for it.
    fn find(&mut self, wanted: Column) {
        let mut places =
            self.free(|title| matches!(title, Title::Known { column, .. } if column == wanted));
        let rank = |&place: &usize| match self.meanings[place] {
            Title::Known { rank, .. } => rank,
            _ => usize::MAX,
        };
        places.sort_by_key(rank);
        let Some((&best, others)) = places.split_first() else { return };
        let (best_rank, title) = (rank(&best), &self.titles[best]);
        let is_tied = others.first().is_some_and(|next| rank(next) == best_rank);
        if !others.is_empty() && (best_rank > Title::CLEAREST || is_tied) {
            let (name, others) = (wanted.name(), self.list(others));
            self.header.doubts.push(format!("`{title}` is taken as `{name}`, and not {others}"));
        } else if words(title) == ["time"] && self.place(Column::Label).is_none() {
            // In a list without labels this is more often a date than a duration.
            self.header.doubts.push(format!("`{title}` is taken as the weight"));
        }
        if best_rank >= Title::COMPOUND && wanted != Column::Weight {
            self.header.wording = Wording::Vague;
        }
        self.assign(best, wanted);
    }

    /// An edge goes from its tail to its head, but a fact from its head to its tail. Files of both
    /// kinds put the source first.
    fn find_head_and_tail(&mut self) {
        let places = self.free(|title| matches!(title, Title::Head | Title::Tail));
        let missing =
            [Column::From, Column::To].into_iter().filter(|&end| self.place(end).is_none());
        let missing: Vec<Column> = missing.collect();
        places.iter().zip(&missing).for_each(|(&place, &end)| self.assign(place, end));
        if let ([first, _], [_, _]) = (&places[..], &missing[..]) {
            let label = self.place(Column::Label).map(|at| self.titles[at].to_lowercase());
            let is_fact = label.is_some_and(|label| label.starts_with("rel"));
            if is_fact != (self.meanings[*first] == Title::Head) {
                self.header.doubts.push(format!("edges start at `{}`", self.titles[*first]));
            }
        }
    }

    /// Two columns of keys, as in LDBC's `Person.id|Person.id` and in `node1,node2`.
    fn find_keys(&mut self) {
        let mut keys = self.free(|title| title == Title::Unknown);
        keys.retain(|&place| kind_of_node(&self.titles[place]).is_some());
        if let (&[from, to], None, None) =
            (&keys[..], self.place(Column::From), self.place(Column::To))
            // `q2` twice is a loop, and `Person.id` twice a header.
            && (self.titles[from] != self.titles[to] || !self.titles[to].ends_with(char::is_numeric))
        {
            self.assign(from, Column::From);
            self.assign(to, Column::To);
            self.header.wording = Wording::Vague;
        }
    }

    /// One unknown title between the ends is the label.
    fn guess_label(&mut self, from: usize, to: usize) {
        let between = from.min(to) + 1;
        if self.place(Column::Label).is_none()
            && from.abs_diff(to) == 2
            && self.free(|_| true).contains(&between)
        {
            self.assign(between, Column::Label);
            self.header.wording = Wording::Vague;
        }
    }

    /// The only unknown title beside the ends and the label is the weight, if it has numbers.
    fn guess_weight(&mut self) {
        let mut unread = self.free(|title| title != Title::Index);
        let [has_label, has_weight] =
            [Column::Label, Column::Weight].map(|column| self.place(column).is_some());
        if let [place] = unread[..]
            && has_label
            && !has_weight
            && (self.has_numbers(place) || self.values(place).next().is_none())
        {
            self.assign(place, Column::Weight);
            self.header.doubts.push(format!("`{}` is taken as the weight", self.titles[place]));
            return;
        }
        // What could have filled a column that is missing is worth a word.
        unread.retain(|&place| match self.values(place).next() {
            Some(_) if self.has_numbers(place) => !has_weight,
            Some(_) => !has_label,
            None => false,
        });
        if !unread.is_empty() {
            self.header.doubts.push(format!("nothing is read from {}", self.list(&unread)));
        }
    }
}
