//! The shape that natural and arctic matrices share.

use super::domain::Role;

/// The map `x ↦ M x + c` on vectors, as the rows of `M`, each followed by its entry of `c`.
///
/// Only the first component of a pair's side is ever compared, and nothing stands before a mark. So
/// a word that starts with a mark has just one row.
pub(crate) struct Matrix<Entry> {
    dimension: usize,
    entries: Vec<Entry>,
}

impl<Entry: Copy> Matrix<Entry> {
    /// A matrix whose entries `entry` makes from their row and column. The column `dimension` is
    /// the constant.
    pub fn new(dimension: usize, role: Role, mut entry: impl FnMut(usize, usize) -> Entry) -> Self {
        let rows = rows(dimension, role);
        let mut entries = Vec::with_capacity(rows * (dimension + 1));
        for row in 0..rows {
            entries.extend((0..=dimension).map(|column| entry(row, column)));
        }
        Matrix { dimension, entries }
    }

    /// This map after `inner`. For each entry, `sum` gets the pairs of factors of its terms, and
    /// the constant that is added to them, if any.
    pub fn compose(
        &self,
        inner: &Self,
        mut sum: impl FnMut(&[[Entry; 2]], Option<Entry>) -> Entry,
    ) -> Self {
        let dimension = self.dimension;
        let (mut entries, mut terms) = (Vec::with_capacity(self.entries.len()), Vec::new());
        for row in self.rows() {
            for column in 0..=dimension {
                terms.clear();
                terms.extend(row.iter().zip(inner.rows()).map(|(&a, below)| [a, below[column]]));
                entries.push(sum(&terms, (column == dimension).then_some(row[dimension])));
            }
        }
        Matrix { dimension, entries }
    }

    /// The first entry of the first row.
    pub fn corner(&self) -> Entry {
        self.entries[0]
    }

    /// The first entry of `c`.
    pub fn first_constant(&self) -> Entry {
        self.entries[self.dimension]
    }

    /// The entries of two matrices in the same places.
    pub fn beside(&self, other: &Self) -> impl Iterator<Item = (Entry, Entry)> {
        self.entries.iter().copied().zip(other.entries.iter().copied())
    }

    /// All rows of values. Those that a mark lacks are filled with `zero`.
    pub fn read<T: Clone>(&self, zero: T, value: impl Fn(Entry) -> T) -> Vec<Vec<T>> {
        let mut rows: Vec<Vec<T>> =
            self.rows().map(|row| row.iter().map(|&entry| value(entry)).collect()).collect();
        rows.resize(self.dimension, vec![zero; self.dimension + 1]);
        rows
    }

    fn rows(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries.chunks(self.dimension + 1)
    }
}

/// The number of rows of a word whose first letter has this role.
pub(super) fn rows(dimension: usize, role: Role) -> usize {
    match role {
        Role::Plain => dimension,
        Role::Mark => 1,
    }
}
