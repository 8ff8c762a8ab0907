//! From an edge's source, label and target to its handle.
//!
//! It is a hash table of handles alone, since the arena has the key of each. A general table would
//! round its size up to a power of two, which for a million edges is half as large again.
//!
//! A handle goes into the *home* bucket of its key, or if that is full, into the next one with room.
//! So a search ends at the first bucket that is not full. A removal keeps that true by moving a handle
//! that had passed the bucket back into it, which also keeps searches as short as after a rebuild.

use alloc::vec::Vec;

use slotmap::SlotMap;

use super::arena::EdgeHandle;
use super::prefetch::{FAR, prefetch};
use super::{EdgeKey, heap_bytes};

type Edges = SlotMap<EdgeHandle, EdgeKey>;

/// The handles that fit into a cache line with their tags.
const PLACES: usize = 7;

/// The average number of handles in a bucket, at most. Beyond it searches turn long.
const MAX_LOAD: usize = 6;

/// The tag of a place without a handle.
const FREE: u8 = 0;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
struct Bucket {
    /// Some bits of each key's hash, which spare most looks at the arena.
    tags: [u8; PLACES],
    /// One bit for each place whose handle has its home in an earlier bucket.
    displaced: u8,
    handles: [EdgeHandle; PLACES],
}

impl Bucket {
    /// The places that have this tag, as bits. That leaves the processor no comparison to guess.
    #[inline]
    fn with_tag(&self, tag: u8) -> u8 {
        let mut bits = 0;
        for (place, &other) in self.tags.iter().enumerate() {
            bits |= u8::from(other == tag) << place;
        }
        bits
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.with_tag(FREE) == 0
    }
}

/// The places whose bits are set.
#[inline]
fn places(mut bits: u8) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

/// Where the search for a key starts, and what it looks for.
#[derive(Clone, Copy)]
struct Probe {
    home: usize,
    tag: u8,
}

/// Where a handle is.
#[derive(Clone, Copy)]
struct Found {
    bucket: usize,
    place: usize,
}

/// A hash table from keys to the handles of one slot map, which its methods are given.
#[derive(Clone, Debug, Default)]
pub(super) struct EdgeIndex {
    buckets: Vec<Bucket>,
}

impl EdgeIndex {
    /// The number of edges that it has room for.
    pub fn capacity(&self) -> usize {
        self.buckets.len() * MAX_LOAD
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.buckets)
    }

    /// Starts afresh with these edges, and with room for `capacity`, which is no fewer.
    pub fn rebuild<'a>(
        &mut self,
        edges: impl Iterator<Item = (EdgeHandle, &'a EdgeKey)> + Clone,
        capacity: usize,
    ) {
        let buckets = capacity.div_ceil(MAX_LOAD);
        if buckets != self.buckets.len() {
            // The old table goes first, so that the two are never in memory together.
            self.buckets = Vec::new();
            self.buckets.reserve_exact(buckets);
        }
        self.buckets.clear();
        self.buckets.resize(buckets, Bucket::default());
        let mut later = edges.clone().skip(FAR);
        for (handle, &key) in edges {
            if let Some((_, &later)) = later.next() {
                self.prefetch(later);
            }
            self.insert(key, handle);
        }
    }

    #[inline]
    pub fn prefetch(&self, key: EdgeKey) {
        if let Some(home) = self.buckets.get(self.probe(key).home) {
            prefetch(&home.tags);
        }
    }

    #[inline]
    pub fn get(&self, key: EdgeKey, edges: &Edges) -> Option<EdgeHandle> {
        let Found { bucket, place } = self.find(key, edges)?;
        Some(self.buckets[bucket].handles[place])
    }

    /// The handle that a key most likely has, or the null handle. It reads the home bucket alone.
    #[inline]
    pub fn guess(&self, key: EdgeKey) -> EdgeHandle {
        let Probe { home, tag } = self.probe(key);
        let found = |bucket: &Bucket| Some(bucket.handles[places(bucket.with_tag(tag)).next()?]);
        self.buckets.get(home).and_then(found).unwrap_or_default()
    }

    /// Adds a key that it does not have. It has room for one more.
    #[inline]
    pub fn insert(&mut self, key: EdgeKey, handle: EdgeHandle) {
        let Probe { home, tag } = self.probe(key);
        let mut at = home;
        loop {
            let bucket = &mut self.buckets[at];
            if let Some(place) = places(bucket.with_tag(FREE)).next() {
                (bucket.tags[place], bucket.handles[place]) = (tag, handle);
                bucket.displaced |= u8::from(at != home) << place;
                return;
            }
            at = self.after(at);
        }
    }

    /// Removes a key that is still in `edges`, if it is there at all.
    #[inline]
    pub fn remove(&mut self, key: EdgeKey, edges: &Edges) -> Option<EdgeHandle> {
        let mut hole = self.find(key, edges)?;
        let mut was_full = self.buckets[hole.bucket].is_full();
        let removed = self.take(hole);
        while was_full && let Some(passer) = self.one_that_passed(hole.bucket, edges) {
            was_full = self.buckets[passer.bucket].is_full();
            let handle = self.take(passer);
            // The hole is the first free place on its way.
            self.insert(edges[handle], handle);
            hole = passer;
        }
        Some(removed)
    }

    #[inline]
    fn take(&mut self, Found { bucket, place }: Found) -> EdgeHandle {
        let bucket = &mut self.buckets[bucket];
        bucket.tags[place] = FREE;
        bucket.displaced &= !(1 << place);
        bucket.handles[place]
    }

    /// A handle whose way from its home leads through this bucket to a later one.
    fn one_that_passed(&self, passed: usize, edges: &Edges) -> Option<Found> {
        let mut at = self.after(passed);
        while at != passed {
            let bucket = &self.buckets[at];
            let has_passed = |&place: &usize| {
                let home = self.probe(edges[bucket.handles[place]]).home;
                self.distance(home, at) >= self.distance(passed, at)
            };
            if let Some(place) = places(bucket.displaced).find(has_passed) {
                return Some(Found { bucket: at, place });
            }
            if !bucket.is_full() {
                break;
            }
            at = self.after(at);
        }
        None
    }

    #[inline]
    fn find(&self, key: EdgeKey, edges: &Edges) -> Option<Found> {
        let Probe { home: mut at, tag } = self.probe(key);
        // It ends, since there are more places than handles.
        loop {
            let bucket = self.buckets.get(at)?;
            let has_key = |&place: &usize| edges.get(bucket.handles[place]) == Some(&key);
            if let Some(place) = places(bucket.with_tag(tag)).find(has_key) {
                return Some(Found { bucket: at, place });
            }
            if !bucket.is_full() {
                return None;
            }
            at = self.after(at);
        }
    }

    /// The first bucket follows the last.
    #[inline]
    fn after(&self, bucket: usize) -> usize {
        if bucket + 1 == self.buckets.len() { 0 } else { bucket + 1 }
    }

    /// The number of steps from one bucket onward to another.
    #[inline]
    fn distance(&self, from: usize, to: usize) -> usize {
        if from <= to { to - from } else { to + self.buckets.len() - from }
    }

    /// The home comes from the high bits of the hash, as a fraction of the table, and the tag from
    /// the low ones.
    #[inline]
    fn probe(&self, EdgeKey { from, label, to }: EdgeKey) -> Probe {
        let hash = mix(mix(u64::from(from.0) << 32 | u64::from(to.0)) ^ u64::from(label.0));
        let home = (u128::from(hash) * self.buckets.len() as u128) >> 64;
        Probe { home: home as usize, tag: (hash as u8).max(FREE + 1) }
    }
}

/// Lets each bit of a number bear on all bits of the result: it multiplies by 2⁶⁴ over the golden
/// ratio, and folds the two halves of the product together.
#[inline]
pub(crate) fn mix(number: u64) -> u64 {
    let product = u128::from(number) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::engine::graph::{Node, Slot};

    fn key(from: u32, label: u32, to: u32) -> EdgeKey {
        EdgeKey { from: Node(from), label: Slot(label), to: Node(to) }
    }

    /// The number of buckets that all handles have passed together.
    fn passes(index: &EdgeIndex, edges: &Edges) -> usize {
        let way =
            |&key| index.distance(index.probe(key).home, index.find(key, edges).unwrap().bucket);
        edges.values().map(way).sum()
    }

    /// Adds and removes random keys in a table that stays nearly full.
    fn churn(capacity: usize, keys: &[EdgeKey]) {
        let (mut index, mut edges) = (EdgeIndex::default(), Edges::with_key());
        let (mut oracle, mut random) = (BTreeMap::new(), fastrand::Rng::with_seed(1));
        index.rebuild(edges.iter(), capacity);
        for _ in 0..20_000 {
            let key = keys[random.usize(..keys.len())];
            assert_eq!(index.get(key, &edges), oracle.get(&key).copied());
            if oracle.contains_key(&key) || oracle.len() == index.capacity() {
                let removed = index.remove(key, &edges);
                assert_eq!(removed, oracle.remove(&key));
                removed.map(|handle| edges.remove(handle));
            } else {
                index.insert(key, *oracle.entry(key).or_insert(edges.insert(key)));
            }
        }
        let after_churn = passes(&index, &edges);
        index.rebuild(edges.iter(), capacity);
        assert_eq!(after_churn, passes(&index, &edges));
    }

    #[test]
    fn a_full_table_agrees_with_a_map_and_does_not_wear() {
        for capacity in [0, 1, 12, 30, 600] {
            let keys: Vec<_> = (0..4 * capacity + 4).map(|n| key(n / 9, n % 3, n % 9)).collect();
            churn(capacity as usize, &keys);
        }
    }

    #[test]
    fn keys_that_all_have_the_last_bucket_as_their_home_are_found() {
        let mut index = EdgeIndex::default();
        index.rebuild(core::iter::empty(), 60);
        let last = index.buckets.len() - 1;
        let keys = (0..).map(|n| key(n, 0, 0)).filter(|&key| index.probe(key).home == last);
        churn(60, &keys.take(110).collect::<Vec<_>>());
    }

    #[test]
    fn regular_graphs_spread_over_the_buckets() {
        let shapes: [fn(u32) -> EdgeKey; 5] = [
            |n| key(0, 0, n),
            |n| key(n, 0, 0),
            |n| key(0, n, 0),
            |n| key(n, 0, n + 1),
            |n| key(n / 128, 0, n % 128),
        ];
        for shape in shapes {
            let (mut index, mut edges) = (EdgeIndex::default(), Edges::with_key());
            (0..12_000).for_each(|n| _ = edges.insert(shape(n)));
            index.rebuild(edges.iter(), edges.len());
            // Random keys pass about 0.35 buckets each.
            let passes = passes(&index, &edges);
            assert!(passes < edges.len() / 2, "{passes} passes");
        }
    }
}
