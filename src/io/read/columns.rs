//! What each field of a row means.

use std::fmt;
use std::str::FromStr;

/// The role of one field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    From,
    Label,
    To,
    Weight,
    /// `Directed` or `Undirected`, as Gephi writes it.
    Direction,
    Unread,
    /// The number or key of the row. It is not read either, and that is no loss.
    Index,
}

impl Column {
    /// The roles that `--columns` can name.
    const NAMED: [Column; 6] =
        [Self::From, Self::Label, Self::To, Self::Weight, Self::Direction, Self::Unread];

    pub fn name(self) -> &'static str {
        match self {
            Column::From => "from",
            Column::Label => "label",
            Column::To => "to",
            Column::Weight => "weight",
            Column::Direction => "direction",
            Column::Unread | Column::Index => "_",
        }
    }

    /// Whether the field holds the name of a node or a label.
    pub fn is_name(self) -> bool {
        matches!(self, Column::From | Column::Label | Column::To)
    }

    pub fn is_read(self) -> bool {
        !matches!(self, Column::Unread | Column::Index)
    }
}

/// The meaning of each field of a table. It parses from, and displays as, a list of `from`, `to`,
/// `label`, `weight`, `direction`, and `_` for a field that is not read: `from,to,_,weight`.
///
/// For the other formats the list says whether labels and weights are read, and `to` before `from`
/// reverses the edges. For GraphML and networkx it may name attributes: `from,to,weight=length`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    /// Has `From` and `To`, and no role that is read twice.
    pub(super) roles: Vec<Column>,
    attributes: Vec<(Column, String)>,
}

impl Columns {
    pub(super) fn new(roles: impl Into<Vec<Column>>) -> Self {
        Columns { roles: roles.into(), attributes: Vec::new() }
    }

    /// The columns of the plain form.
    pub(super) fn plain() -> Self {
        Columns::new([Column::From, Column::Label, Column::To, Column::Weight])
    }

    /// The columns of a list without labels.
    pub(super) fn pair() -> Self {
        Columns::new([Column::From, Column::To])
    }

    pub(super) fn has(&self, role: Column) -> bool {
        self.roles.contains(&role)
    }

    /// The index of the first field with this role.
    pub(super) fn place(&self, role: Column) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// Whether the target comes before the source.
    pub(super) fn is_reversed(&self) -> bool {
        self.place(Column::To) < self.place(Column::From)
    }

    /// The attribute that is named for a role.
    pub(super) fn attribute(&self, role: Column) -> Option<&str> {
        self.attributes.iter().find(|(other, _)| *other == role).map(|(_, name)| &**name)
    }

    pub(super) fn names_attributes(&self) -> bool {
        !self.attributes.is_empty()
    }

    /// The fewest fields in a row.
    pub(super) fn needed(&self) -> usize {
        self.needed_if(!self.has(Column::Direction))
    }

    /// The fewest fields in a row that `needs_label`, or in one that does not.
    pub(super) fn needed_if(&self, needs_label: bool) -> usize {
        let is_needed = |role: &Column| match role {
            Column::Label => needs_label,
            _ => role.is_name(),
        };
        self.roles.iter().rposition(is_needed).map_or(0, |last| last + 1)
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut columns = Columns::new([]);
        for entry in text.split(',') {
            let mut parts = entry.splitn(2, '=').map(str::trim);
            let name = parts.next().unwrap_or("");
            let is_named = |role: &Column| name.eq_ignore_ascii_case(role.name());
            let role = Column::NAMED.into_iter().find(is_named).ok_or_else(|| {
                format!("`{name}` is not one of from, to, label, weight, direction and _")
            })?;
            if role.is_read() && columns.has(role) {
                return Err(format!("`{name}` is there twice"));
            }
            columns.roles.push(role);
            if let Some(attribute) = parts.next() {
                if !matches!(role, Column::Label | Column::Weight) {
                    return Err("only `label` and `weight` can name an attribute".into());
                }
                columns.attributes.push((role, attribute.to_owned()));
            }
        }
        match [Column::From, Column::To].into_iter().find(|&end| !columns.has(end)) {
            Some(end) => Err(format!("`{}` is missing", end.name())),
            None => Ok(columns),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, &role) in self.roles.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "," }, role.name())?;
            self.attribute(role).map_or(Ok(()), |name| write!(f, "={name}"))?;
        }
        Ok(())
    }
}
