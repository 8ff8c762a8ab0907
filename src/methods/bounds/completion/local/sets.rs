//! Many sorted sets that only grow, in one allocation.

/// The size of the smallest block. Smaller ones would make most insertions move their set.
const SMALLEST: u32 = 4;

/// The place of one set in a [`Sets`]. The size of its block is a power of two.
#[derive(Clone, Copy, Default)]
pub(super) struct Set {
    start: u32,
    len: u32,
}

#[derive(Default)]
pub(super) struct Sets {
    items: Vec<u32>,
    /// For each power of two, the starts of the blocks of that size that sets have outgrown.
    free: [Vec<u32>; u32::BITS as usize],
}

impl Sets {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.items[..])
    }

    /// The items of a set, in ascending order.
    #[inline(always)]
    pub fn get(&self, set: Set) -> &[u32] {
        &self.items[set.start as usize..set.start as usize + set.len as usize]
    }

    /// Adds an item, and tells whether it is new. It is fastest for one above all others.
    #[inline(always)]
    pub fn insert(&mut self, set: &mut Set, item: u32) -> bool {
        if set.len == 0 {
            *set = Set { start: self.allocate(SMALLEST), len: 1 };
            self.items[set.start as usize] = item;
            return true;
        }
        let (known, len) = (self.get(*set), set.len as usize);
        let at = if known[len - 1] < item {
            len
        } else if let Err(at) = known.binary_search(&item) {
            at
        } else {
            return false;
        };
        if set.len >= SMALLEST && set.len.is_power_of_two() {
            self.double(set);
        }
        let start = set.start as usize;
        if at < len {
            self.items.copy_within(start + at..start + len, start + at + 1);
        }
        self.items[start + at] = item;
        set.len += 1;
        true
    }

    /// Moves a full set to a block of twice the size.
    #[inline(never)]
    fn double(&mut self, set: &mut Set) {
        let (old, new) = (set.start as usize, self.allocate(2 * set.len));
        self.items.copy_within(old..old + set.len as usize, new as usize);
        self.free[set.len.ilog2() as usize].push(std::mem::replace(&mut set.start, new));
    }

    #[inline(always)]
    fn allocate(&mut self, size: u32) -> u32 {
        self.free[size.ilog2() as usize].pop().unwrap_or_else(|| {
            let end = self.items.len() + size as usize;
            self.items.resize(end, 0);
            u32::try_from(end).expect("sets hold fewer than 2^32 items") - size
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn sets_that_grow_in_turn_equal_those_of_the_standard_library() {
        let (mut random, mut sets) = (fastrand::Rng::with_seed(1), Sets::default());
        let mut pairs = vec![(Set::default(), BTreeSet::new()); 50];
        for round in 1..5000 {
            let (set, model) = &mut pairs[random.usize(..=round / 100)];
            let item = random.u32(..200);
            assert_eq!(sets.insert(set, item), model.insert(item));
        }
        assert!(pairs.iter().all(|(set, model)| model.iter().eq(sets.get(*set))));
    }
}
