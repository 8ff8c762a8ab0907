//! Numbers for the vertices that a search meets.

use alloc::{vec, vec::Vec};

use super::heap_bytes;

const EMPTY: u32 = u32::MAX;

/// The table turns direct once a hash table would be this fraction of that size.
const DIRECT_FROM_ONE_IN: u64 = 4;

/// To sort the keys of a direct table, it is scanned if one cell in so many has a key.
const SCAN_FROM_ONE_IN: u64 = 16;

/// Numbers keys from 0, in the order in which they come.
///
/// Time and memory follow the keys that came, and not all that might. So it is a hash table with
/// linear probing, until it is large enough to have a cell for each possible key. Then it is
/// *direct*: the key is the index.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// By number.
    keys: Vec<u64>,
    /// The numbers. Unless it is direct, it is at least twice as long as `keys`.
    table: Vec<u32>,
    /// All keys are below this.
    end: u64,
}

impl Default for Numbering {
    fn default() -> Self {
        Numbering { keys: Vec::new(), table: vec![EMPTY; 16], end: 0 }
    }
}

impl Numbering {
    pub fn bytes(&self) -> usize {
        heap_bytes(&self.keys) + heap_bytes(&self.table)
    }

    /// Forgets all keys, at one step for each. The next ones will be below `end`.
    pub fn restart(&mut self, end: u64) {
        // The newest goes first, so that no key's probe meets a gap that was not there when it came.
        while let Some(&key) = self.keys.last() {
            let cell = self.cell(key);
            self.table[cell] = EMPTY;
            self.keys.pop();
        }
        self.end = end;
    }

    /// Makes room for this many keys in all.
    pub fn reserve(&mut self, keys: usize) {
        self.keys.reserve(keys.saturating_sub(self.keys.len()));
        if self.table.len() < 2 * keys {
            self.resize(2 * keys + 1);
        }
    }

    /// The keys, by their numbers.
    #[inline]
    pub fn keys(&self) -> &[u64] {
        &self.keys
    }

    /// The number of a key, if it has one.
    #[inline]
    pub fn find(&self, key: u64) -> Option<usize> {
        let number = self.table[self.cell(key)];
        (number != EMPTY).then_some(number as usize)
    }

    /// The number of a key, which is the next one if the key is new.
    #[inline]
    pub fn number(&mut self, key: u64) -> usize {
        self.find(key).unwrap_or_else(|| self.push(key))
    }

    /// Leaves all numbers in `numbers`, sorted by their keys.
    pub fn sort_into(&self, numbers: &mut Vec<u32>) {
        numbers.clear();
        if self.is_direct() && self.keys.len() as u64 >= self.end / SCAN_FROM_ONE_IN {
            numbers.extend(self.table[..self.end as usize].iter().filter(|&&cell| cell != EMPTY));
        } else {
            numbers.extend(0..self.keys.len() as u32);
            numbers.sort_unstable_by_key(|&number| self.keys[number as usize]);
        }
    }

    fn push(&mut self, key: u64) -> usize {
        let number = self.keys.len();
        assert!(number < EMPTY as usize, "more than 2^32 - 1 vertices in one search");
        if !self.is_direct() && self.table.len() <= 2 * number {
            let cells = 2 * self.table.len();
            let is_near = cells as u64 >= self.end / DIRECT_FROM_ONE_IN;
            self.resize(if is_near { self.end as usize } else { cells });
        }
        let cell = self.cell(key);
        self.table[cell] = number as u32;
        self.keys.push(key);
        number
    }

    #[cold]
    fn resize(&mut self, cells: usize) {
        self.table = vec![EMPTY; cells];
        for (number, &key) in self.keys.iter().enumerate() {
            let cell = self.cell(key);
            self.table[cell] = number as u32;
        }
    }

    #[inline]
    fn is_direct(&self) -> bool {
        self.table.len() as u64 >= self.end
    }

    /// Where a key's number is in the table, or belongs.
    #[inline]
    fn cell(&self, key: u64) -> usize {
        if self.is_direct() {
            return key as usize;
        }
        // Fibonacci hashing: the product with 2⁶⁴ divided by the golden ratio, as a fraction of the table.
        let fraction = u128::from(key.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let mut cell = ((fraction * self.table.len() as u128) >> u64::BITS) as usize;
        while self.keys.get(self.table[cell] as usize).is_some_and(|&other| other != key) {
            cell = if cell + 1 == self.table.len() { 0 } else { cell + 1 };
        }
        cell
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_keep_their_numbers_while_the_table_grows_and_turns_direct() {
        let (mut numbering, mut random) = (Numbering::default(), fastrand::Rng::with_seed(1));
        for (end, draws) in [(5, 9), (1 << 40, 40), (5000, 20), (5000, 900), (1 << 40, 900), (9, 3)]
        {
            numbering.restart(end);
            let (mut seen, mut numbers) = (Vec::new(), Vec::new());
            for key in (0..draws).map(|_| random.u64(..end)) {
                let known = seen.iter().position(|&other| other == key);
                assert_eq!(numbering.find(key), known);
                assert_eq!(numbering.number(key), known.unwrap_or(seen.len()));
                seen.extend(known.is_none().then_some(key));
            }
            numbering.sort_into(&mut numbers);
            let sorted: Vec<u64> = numbers.iter().map(|&number| seen[number as usize]).collect();
            seen.sort_unstable();
            assert_eq!(sorted, seen);
        }
    }
}
