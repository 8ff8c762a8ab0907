//! The columns that a row of titles gives.

use rustc_hash::FxHashSet;

use super::layout::is_undirected;
use crate::io::read::columns::{Column, Columns};
use crate::io::read::numbers::is_weight;
use crate::io::read::titles::{Title, kind_of_node, words};

/// How sure it is, from its words alone, that a row is a header and not an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    /// As `source,type,target`.
    Clear,
    /// As `node1,node2,km`: vague, but the title of the weights stands above numbers.
    AboveNumbers,
    /// As `s,p,o`, `node1,node2` or `from,airline,to`.
    Vague,
}

pub struct Header {
    pub columns: Columns,
    pub wording: Wording,
    /// Whether the titles say nothing, so that the columns are those of a file without them.
    pub is_by_position: bool,
    /// The guesses that the user should hear of.
    pub guesses: Vec<String>,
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
        let (columns, wording) = (Columns::new(vec![Column::Unread; titles.len()]), Wording::Clear);
        let header =
            Header { columns, wording, is_by_position: false, guesses: Vec::new(), caution: None };
        if let Some(columns) = by_position(titles) {
            return Some(Header { columns, ..Header::by_count(titles.len()) });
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
        sheet.guess_ends();
        let [from, to] = [Column::From, Column::To].map(|end| sheet.place(end));
        sheet.guess_label(from?, to?);
        sheet.guess_weight();
        sheet.find_indices();
        if let [Some(left), Some(right)] = [from?, to?].map(|end| kind_of_node(&titles[end]))
            && left != right
            && (sheet.header.wording == Wording::Vague || titles[from?].contains(':'))
        {
            let caution = format!("a `{left}` and a `{right}` with the same id are one node here");
            sheet.header.caution = Some(caution);
        }
        let is_above_numbers = sheet.place(Column::Weight).is_some_and(|at| sheet.is_numeric(at));
        if sheet.header.wording == Wording::Vague && is_above_numbers {
            sheet.header.wording = Wording::AboveNumbers;
        }
        Some(sheet.header)
    }

    /// A header whose titles say nothing, above the columns of a file without one.
    pub fn by_count(titles: usize) -> Self {
        let columns = if titles == 2 { Columns::pair() } else { Columns::plain() };
        Header {
            columns,
            wording: Wording::Vague,
            is_by_position: true,
            guesses: Vec::new(),
            caution: None,
        }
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
        2 => Columns::pair().roles,
        3 | 4 => Columns::plain().roles[..named.len()].to_vec(),
        _ => return None,
    };
    is_header.then(|| Columns::new([vec![Column::Index; unnamed], columns].concat()))
}

impl Sheet<'_> {
    fn place(&self, column: Column) -> Option<usize> {
        self.header.columns.place(column)
    }

    fn assign(&mut self, place: usize, column: Column) {
        self.header.columns.roles[place] = column;
    }

    /// The places that have no column yet, and whose title means what `wanted` says.
    fn free(&self, wanted: impl Fn(Title) -> bool) -> Vec<usize> {
        let is_free = |&place: &usize| self.header.columns.roles[place] == Column::Unread;
        (0..self.titles.len()).filter(is_free).filter(|&at| wanted(self.meanings[at])).collect()
    }

    fn values(&self, place: usize) -> impl Iterator<Item = &str> {
        let values = self.rows.iter().filter_map(move |row| row.get(place));
        values.filter(move |value| !value.is_empty() && **value != self.titles[place]).map(|v| &**v)
    }

    fn has_numbers(&self, place: usize) -> bool {
        self.values(place).any(is_weight)
    }

    fn is_numeric(&self, place: usize) -> bool {
        self.has_numbers(place) && self.values(place).all(is_weight)
    }

    /// A column that has only `Directed` and `Undirected` is no label, though Gephi calls it `Type`.
    fn find_direction(&mut self) {
        let has_label = self.titles.iter().any(|title| words(title) == ["label"]);
        // Without a column of labels, `mutual` is likely a kind of relation.
        let is_direction =
            |value: &str| is_undirected(value).is_some() && (has_label || value != "mutual");
        let place = (0..self.titles.len()).find(|&place| {
            let (title, is_filled) =
                (words(&self.titles[place]), self.values(place).next().is_some());
            let may_be = match &*title.join(" ") {
                "type" => is_filled || has_label,
                "direction" | "directed" => is_filled,
                _ => false,
            };
            may_be && self.values(place).all(is_direction)
        });
        place.into_iter().for_each(|place| self.assign(place, Column::Direction));
    }

    /// Gives a role to the column with the clearest title for it.
    fn find(&mut self, role: Column) {
        let places = self.free(|_| true).into_iter();
        let ranked = places.filter_map(|place| Some((self.meanings[place].rank(role)?, place)));
        let Some((rank, place)) = ranked.min() else { return };
        if words(&self.titles[place]) == ["time"] && self.place(Column::Label).is_none() {
            // In a list without labels this is more often a date than a duration.
            self.header.guesses.push(format!("`{}` is taken as the weight", self.titles[place]));
        }
        if rank >= Title::COMPOUND && role != Column::Weight {
            self.header.wording = Wording::Vague;
        }
        self.assign(place, role);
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
                self.header.guesses.push(format!("edges start at `{}`", self.titles[*first]));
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

    /// Where no title names an end, the ends are `u` and `v`, or the two unknown titles before the
    /// weights.
    fn guess_ends(&mut self) {
        let unknown = self.free(|title| title == Title::Unknown);
        let (&[from, to, ref rest @ ..], None, None) =
            (&unknown[..], self.place(Column::From), self.place(Column::To))
        else {
            return;
        };
        let title = |place: usize| self.titles[place].to_lowercase();
        let are_letters = matches!([&*title(from), &*title(to)], ["u", "v"] | ["i", "j"]);
        let w = rest.first().copied().filter(|&place| are_letters && title(place) == "w");
        let weight = self.place(Column::Weight).or(w);
        let weight = weight.filter(|&at| self.is_numeric(at));
        let (label, is_wide) = (self.place(Column::Label), self.titles.len() > 3);
        self.header.wording = match weight {
            Some(_) if are_letters => Wording::Clear,
            None if are_letters && (label > Some(to) || is_wide) => Wording::Vague,
            Some(weight) if to < weight && rest.first().is_none_or(|&next| next > weight) => {
                let [from, to] = [from, to].map(|place| &self.titles[place]);
                self.header.guesses.push(format!("`{from}` and `{to}` are taken as the ends"));
                Wording::AboveNumbers
            }
            _ => return,
        };
        self.assign(from, Column::From);
        self.assign(to, Column::To);
        weight.into_iter().for_each(|place| self.assign(place, Column::Weight));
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
        let unread = self.free(|title| title != Title::Index);
        let [has_label, has_weight] =
            [Column::Label, Column::Weight].map(|column| self.place(column).is_some());
        if let [place] = unread[..]
            && has_label
            && !has_weight
            && (self.has_numbers(place) || self.values(place).next().is_none())
        {
            self.assign(place, Column::Weight);
            self.header.guesses.push(format!("`{}` is taken as the weight", self.titles[place]));
        }
    }

    /// A column with a title such as `id` only tells the rows apart, if it is the first, or has no
    /// value twice.
    fn find_indices(&mut self) {
        for place in self.free(|title| title == Title::Index) {
            let mut seen = FxHashSet::default();
            let is_ignored = self.titles[place].ends_with(":IGNORE");
            if place == 0 || is_ignored || self.values(place).all(|value| seen.insert(value)) {
                self.assign(place, Column::Index);
            }
        }
    }
}
