//! Edges with named attributes, as GraphML and networkx have them: which is the label, which is the
//! weight, and which are not read.

use std::collections::BTreeSet;

use super::columns::Column;
use super::numbers::{MissingWeights, is_weight};
use super::row::check_name;
use super::titles::Title;
use super::{Columns, Remark, Row, Warnings, normal, quote, quote_all};

/// The most names of unread attributes that are kept for the warning.
const MOST_UNREAD: usize = 100;

#[derive(Default)]
pub struct Attributes {
    /// The caller's choice, which settles what is read.
    columns: Option<Columns>,
    label: Option<String>,
    weight: Option<String>,
    /// Whether the attribute `weight` has had a number for a value.
    has_numbers: bool,
    /// The attributes that had a value which was not read, and the first line with one.
    unread: BTreeSet<String>,
    first_unread: usize,
    missing: MissingWeights,
}

impl Attributes {
    pub fn new(columns: Option<&Columns>) -> Self {
        let named = |role| columns.and_then(|columns| columns.attribute(role)).map(str::to_owned);
        let (label, weight) = (named(Column::Label), named(Column::Weight));
        Attributes { columns: columns.cloned(), label, weight, ..Attributes::default() }
    }

    /// Gives each role that is still open to the clearest of these names for it.
    pub fn choose_among<'n>(&mut self, names: impl Iterator<Item = &'n str> + Clone) {
        for (role, chosen) in [(Column::Label, &mut self.label), (Column::Weight, &mut self.weight)]
        {
            if chosen.is_none() && self.columns.as_ref().is_none_or(|columns| columns.has(role)) {
                let ranked =
                    names.clone().filter_map(|name| Some((Title::of(name).rank(role)?, name)));
                *chosen = ranked.min_by_key(|&(rank, _)| rank).map(|(_, name)| name.to_owned());
            }
        }
    }

    /// Puts the value of one attribute into the row of the edge in this line.
    pub fn read(
        &mut self,
        name: &str,
        value: &str,
        row: &mut Row,
        line: usize,
    ) -> Result<(), String> {
        let value = value.trim();
        if value.is_empty() || self.unread.contains(name) {
            return Ok(());
        }
        let is_chosen = |chosen: &Option<String>| chosen.as_deref() == Some(name);
        if !is_chosen(&self.label) && !is_chosen(&self.weight) {
            self.choose_among([name].into_iter());
        }
        // A `time` of `08:15` was not meant as a weight.
        let is_guess = !self.has_numbers && self.columns.is_none() && name != "weight";
        if is_chosen(&self.weight) && is_guess && !is_weight(value) {
            self.weight = None;
        }
        if is_chosen(&self.weight) {
            self.has_numbers = true;
            row.set_weight(value)?;
        } else if is_chosen(&self.label) {
            value.clone_into(&mut row.label);
            row.label = normal(std::mem::take(&mut row.label));
        } else if self.unread.len() < MOST_UNREAD {
            self.first_unread = if self.unread.is_empty() { line } else { self.first_unread };
            self.unread.insert(name.to_owned());
        }
        Ok(())
    }

    /// Completes the row of the edge in this line, after its last attribute.
    pub fn finish_row(&mut self, row: &mut Row, line: usize) -> Result<(), String> {
        row.fill_label();
        if self.columns.as_ref().is_some_and(Columns::is_reversed) {
            std::mem::swap(&mut row.from, &mut row.to);
        }
        self.missing.count(row, line);
        row.names().into_iter().try_for_each(check_name)
    }

    pub fn has_labels(&self) -> bool {
        self.label.is_some()
    }

    /// Gives the warnings that are due at the end of the file.
    pub fn finish_file(&self, warnings: &mut Warnings) {
        self.missing.warning().into_iter().for_each(|warning| warnings.add(warning));
        let unread = self.unread.iter().map(|name| &**name);
        if let Some(columns) = &self.columns {
            let is_absent = |name: &&str| !self.has_numbers && !name.is_empty();
            if let Some(name) = columns.attribute(Column::Weight).filter(is_absent) {
                let (name, others) = (quote(name), quote_all(unread));
                let warning = format!("no edge has the attribute {name}; the edges have: {others}");
                warnings.add(Remark::new(1, warning));
            }
            return;
        }
        let unread: Vec<&str> = unread.filter(|name| Title::of(name) != Title::Index).collect();
        if !unread.is_empty() {
            let chosen = [("label", &self.label), ("weight", &self.weight)].into_iter();
            let chosen =
                chosen.filter_map(|(role, name)| Some(format!(",{role}={}", name.as_ref()?)));
            let (unread, chosen) = (quote_all(unread), chosen.collect::<String>());
            warnings.add(Remark::new(self.first_unread, format_args!(
                "nothing is read from {unread}. That is --columns from,to{chosen}; pass those to \
                 confirm it, or name other attributes with label=NAME and weight=NAME"
            )));
        }
    }
}
