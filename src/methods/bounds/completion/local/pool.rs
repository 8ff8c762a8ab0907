//! Many short lists that only grow, in one allocation.

/// The place of one list in a [`Pool`]. Its capacity is its length, rounded up to a power of two.
#[derive(Clone, Copy, Default)]
pub(super) struct List {
    start: u32,
    len: u32,
}

impl List {
    pub fn len(self) -> usize {
        self.len as usize
    }
}

pub(super) struct Pool<T> {
    items: Vec<T>,
    /// For each power of two, the starts of the blocks of that size that lists have outgrown.
    free: [Vec<u32>; u32::BITS as usize],
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Pool { items: Vec::new(), free: Default::default() }
    }
}

impl<T: Copy> Pool<T> {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.items[..])
    }

    #[inline(always)]
    pub fn get(&self, list: List) -> &[T] {
        &self.items[list.start as usize..][..list.len()]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, list: List) -> &mut [T] {
        &mut self.items[list.start as usize..][..list.len()]
    }

    #[inline(always)]
    pub fn push(&mut self, list: &mut List, item: T) {
        let is_full = list.len == 0 || list.len.is_power_of_two();
        if is_full {
            self.double(list, item);
        }
        self.items[list.start as usize + list.len()] = item;
        list.len += 1;
    }

    #[inline(always)]
    pub fn insert(&mut self, list: &mut List, at: usize, item: T) {
        self.push(list, item);
        if at + 1 < list.len() {
            let items = self.get_mut(*list);
            items.copy_within(at..items.len() - 1, at + 1);
            items[at] = item;
        }
    }

    /// Moves a full list to a block of twice the size.
    #[inline]
    fn double(&mut self, list: &mut List, filler: T) {
        let size = (2 * list.len()).max(1);
        let class = size.trailing_zeros() as usize;
        let start = self.free[class].pop().unwrap_or_else(|| {
            let end = self.items.len() + size;
            self.items.resize(end, filler);
            u32::try_from(end).expect("a pool holds fewer than 2^32 items") - size as u32
        });
        if list.len > 0 {
            let old = list.start as usize;
            self.items.copy_within(old..old + list.len(), start as usize);
            self.free[class - 1].push(list.start);
        }
        list.start = start;
    }
}
