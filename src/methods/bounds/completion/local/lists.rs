//! Many short linked lists that only grow, in one allocation.
//!
//! Most lists have one or two items. A linked list takes a new one without moving the others, and
//! its head has four bytes.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::methods::tuning::completion::CROWDED;

/// A list in a [`Lists`] or a [`Maps`], as the index of its first cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct List(u32);

impl Default for List {
    /// The empty list, whose index is past all cells.
    fn default() -> Self {
        List(u32::MAX)
    }
}

struct Cell<T> {
    item: T,
    rest: List,
}

/// The cells of many lists, in the order of their making.
pub(super) struct Lists<T>(Vec<Cell<T>>);

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists(Vec::new())
    }
}

impl<T: Copy> Lists<T> {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    #[inline(always)]
    pub fn iter(&self, mut list: List) -> impl Iterator<Item = T> {
        let cells = &self.0[..];
        std::iter::from_fn(move || {
            let cell = cells.get(list.0 as usize)?;
            list = cell.rest;
            Some(cell.item)
        })
    }

    /// The items of all lists, in the order of their making.
    pub fn into_items(self) -> impl Iterator<Item = T> {
        self.0.into_iter().map(|cell| cell.item)
    }

    /// The list of `item` and then `rest`.
    #[inline(always)]
    pub fn prepend(&mut self, item: T, rest: List) -> List {
        assert!(self.0.len() < u32::MAX as usize, "more than 2^32 cells in lists");
        self.0.push(Cell { item, rest });
        List(self.0.len() as u32 - 1)
    }
}

/// Many association lists. A lookup scans the first [`CROWDED`] entries of a list, and a hash table
/// finds the others, so it takes constant time.
pub(super) struct Maps<K, V> {
    entries: Lists<(K, V)>,
    /// For a list and a key that is not among its first, the cell with that key.
    overflow: FxHashMap<(List, K), u32>,
}

impl<K, V> Default for Maps<K, V> {
    fn default() -> Self {
        Maps { entries: Lists::default(), overflow: FxHashMap::default() }
    }
}

impl<K: Copy + Eq + Hash, V: Copy> Maps<K, V> {
    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.overflow.capacity() * size_of::<((List, K), u32)>()
    }

    #[inline(always)]
    pub fn iter(&self, list: List) -> impl Iterator<Item = (K, V)> {
        self.entries.iter(list)
    }

    /// The entries of all lists, in the order of their making.
    pub fn into_items(self) -> impl Iterator<Item = (K, V)> {
        self.entries.into_items()
    }

    #[inline(always)]
    pub fn get(&self, list: List, key: K) -> Option<V> {
        let mut at = list.0;
        for _ in 0..CROWDED {
            let cell = self.entries.0.get(at as usize)?;
            if cell.item.0 == key {
                return Some(cell.item.1);
            }
            at = cell.rest.0;
        }
        self.overflow.get(&(list, key)).map(|&at| self.entries.0[at as usize].item.1)
    }

    /// Adds an entry and returns `None`, or else returns the value that the key has already.
    #[inline(always)]
    pub fn try_insert(&mut self, list: &mut List, key: K, value: V) -> Option<&mut V> {
        let (mut at, mut scanned) = (list.0 as usize, 0);
        let cells = &self.entries.0[..];
        if at >= cells.len() {
            *list = self.entries.prepend((key, value), *list);
            return None;
        }
        while cells[at].item.0 != key {
            let rest = cells[at].rest;
            scanned += 1;
            if scanned == CROWDED {
                return self.try_insert_crowded(*list, at, key, value);
            } else if rest.0 as usize >= cells.len() {
                self.entries.0[at].rest = self.entries.prepend((key, value), rest);
                return None;
            }
            at = rest.0 as usize;
        }
        Some(&mut self.entries.0[at].item.1)
    }

    /// The rest of [`try_insert`](Self::try_insert), once the scan has ended at the cell `last`.
    #[inline(never)]
    fn try_insert_crowded(&mut self, list: List, last: usize, key: K, value: V) -> Option<&mut V> {
        let fresh = self.entries.0.len() as u32;
        let at = *self.overflow.entry((list, key)).or_insert(fresh);
        if at != fresh {
            return Some(&mut self.entries.0[at as usize].item.1);
        }
        self.entries.0[last].rest = self.entries.prepend((key, value), self.entries.0[last].rest);
        None
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn short_and_crowded_maps_equal_those_of_the_standard_library() {
        let (mut random, mut maps) = (fastrand::Rng::with_seed(1), Maps::default());
        let mut pairs = vec![(List::default(), BTreeMap::new()); 50];
        for value in 0..5000 {
            let (list, model) = &mut pairs[random.usize(..=value / 100)];
            let key = random.usize(..4 * CROWDED);
            let known = model.get(&key).copied();
            assert_eq!(maps.get(*list, key), known);
            assert_eq!(maps.try_insert(list, key, value).copied(), known);
            model.entry(key).or_insert(value);
        }
        for (list, model) in pairs {
            assert_eq!(maps.iter(list).count(), model.len());
            assert_eq!(BTreeMap::from_iter(maps.iter(list)), model);
        }
    }
}
