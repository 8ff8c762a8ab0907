//! What each field of a row means.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    From,
    Label,
    To,
    Weight,
    /// `Directed` or `Undirected`, as Gephi writes it.
    Direction,
    Unread,
}

impl Column {
    const ALL: [Column; 6] =
        [Self::From, Self::Label, Self::To, Self::Weight, Self::Direction, Self::Unread];

    pub fn name(self) -> &'static str {
        match self {
            Column::From => "from",
            Column::Label => "label",
            Column::To => "to",
            Column::Weight => "weight",
            Column::Direction => "direction",
            Column::Unread => "_",
        }
    }

    /// Whether it holds the name of a node or a label.
    pub fn is_name(self) -> bool {
        matches!(self, Column::From | Column::Label | Column::To)
    }
}

/// The column of each field. It has `From` and `To`, and none but `Unread` twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub Vec<Column>);

impl Columns {
    /// The columns of a file that does not say otherwise.
    pub fn bare() -> Self {
        Columns(vec![Column::From, Column::Label, Column::To, Column::Weight])
    }

    /// The columns of a list without labels.
    pub fn pair() -> Self {
        Columns(vec![Column::From, Column::To])
    }

    pub fn has(&self, column: Column) -> bool {
        self.0.contains(&column)
    }

    /// The fewest fields in a row.
    pub fn needed(&self) -> usize {
        self.needed_if(!self.has(Column::Direction))
    }

    /// The same, where a row `needs_label` or does not.
    pub fn needed_if(&self, needs_label: bool) -> usize {
        let is_needed = |column: &Column| match column {
            Column::Label => needs_label,
            _ => column.is_name(),
        };
        self.0.iter().rposition(is_needed).map_or(0, |last| last + 1)
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut columns = Columns(Vec::new());
        for name in text.split(',').map(str::trim) {
            let named = |column: &Column| name.eq_ignore_ascii_case(column.name());
            let column = Column::ALL.into_iter().find(named).ok_or_else(|| {
                format!("`{name}` is not one of from, to, label, weight, direction and _")
            })?;
            if column != Column::Unread && columns.has(column) {
                return Err(format!("`{name}` is there twice"));
            }
            columns.0.push(column);
        }
        match [Column::From, Column::To].into_iter().find(|&end| !columns.has(end)) {
            Some(end) => Err(format!("`{}` is missing", end.name())),
            None => Ok(columns),
        }
    }
}

/// As `--columns` takes them.
impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(|column| column.name()).collect();
        f.write_str(&names.join(","))
    }
}
