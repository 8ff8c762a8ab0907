//! The order of products for a set of words: RePair (Larsson and Moffat 1999), weighted by size.
//!
//! The best pair of neighbours becomes a product, again and again. Best is one that exists, and
//! then the one with the fewest entries for each place where it is used. So a word is multiplied
//! outwards from its rarest label, and words share a product where that pays. Without sizes, this
//! is the most frequent pair, and once no pair occurs twice each word is multiplied out from the
//! left. For `n` letters in all it takes O(n log n).

use alloc::collections::{BTreeMap, BinaryHeap, btree_map::Entry};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::convert::Infallible;

use bumpalo::Bump;
use bumpalo::collections::Vec as BumpVec;

use super::{Chain, Definition};
use crate::engine::graph::Slot;

type Pair = (Slot, Slot);

/// What words are planned on: a chain, and perhaps the relations in it.
pub(crate) trait Products {
    /// Why computing a relation can fail.
    type Error;

    fn chain(&mut self) -> &mut Chain;

    /// A bound on the entries that a product would have, if sizes are known.
    fn size(&mut self, left: Slot, right: Slot) -> Result<Option<u64>, Self::Error>;

    /// Adds a product that the chain does not have.
    fn multiply(&mut self, left: Slot, right: Slot) -> Result<Slot, Self::Error>;
}

impl Products for Chain {
    type Error = Infallible;

    fn chain(&mut self) -> &mut Chain {
        self
    }

    fn size(&mut self, _: Slot, _: Slot) -> Result<Option<u64>, Infallible> {
        Ok(None)
    }

    fn multiply(&mut self, left: Slot, right: Slot) -> Result<Slot, Infallible> {
        Ok(self.add_product(left, right))
    }
}

/// Extends a chain to the words, none of them empty, and returns the slot of each.
pub(crate) fn plan_words<P: Products>(
    products: &mut P,
    words: &[&[Slot]],
) -> Result<Vec<Slot>, P::Error> {
    let scratch = Bump::new();
    let mut text = Text::new(words, products, &scratch)?;
    while let Some(pair) = text.best_pair() {
        let product = product(text.products, pair)?;
        text.replace(pair, product)?;
    }
    let Text { cells, starts, products, .. } = text;
    let multiply_out = |start: usize| {
        let mut others = core::iter::successors(cells[start].next, |&at| cells[at].next);
        others.try_fold(cells[start].slot, |left, at| product(products, (left, cells[at].slot)))
    };
    let slots = starts.into_iter().map(multiply_out).collect();
    products.chain().seal();
    slots
}

fn product<P: Products>(products: &mut P, (left, right): Pair) -> Result<Slot, P::Error> {
    let known = products.chain().find(&Definition::Product(left, right));
    known.map_or_else(|| products.multiply(left, right), Ok)
}

/// A letter of a word, in a doubly linked list. A cell that was merged away has no neighbours.
#[derive(Clone, Copy)]
struct Cell {
    slot: Slot,
    previous: Option<usize>,
    next: Option<usize>,
}

/// Where one pair of neighbours occurs in the words.
struct Occurrences<'a> {
    count: usize,
    /// The cells where the pair starts, and some where it once did.
    cells: BumpVec<'a, usize>,
    exists: bool,
    /// The entries that choosing it would add, if that is known.
    size: Option<u64>,
}

/// How good a pair is to replace. The greatest is replaced first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    exists: bool,
    size_for_each_use: Reverse<u64>,
    count: usize,
    pair: Reverse<Pair>,
}

impl Occurrences<'_> {
    /// `None` if the pair is not worth choosing.
    fn priority(&self, pair: Pair) -> Option<Priority> {
        let least = if self.exists || self.size.is_some() { 1 } else { 2 };
        (self.count >= least).then(|| Priority {
            exists: self.exists,
            size_for_each_use: Reverse(self.size.unwrap_or(0).div_ceil(self.count as u64)),
            count: self.count,
            pair: Reverse(pair),
        })
    }
}

/// The words, while pairs of neighbours in them are replaced by products.
struct Text<'a, P> {
    cells: BumpVec<'a, Cell>,
    /// The first cell of each word.
    starts: BumpVec<'a, usize>,
    pairs: BTreeMap<Pair, Occurrences<'a>>,
    /// Each pair worth replacing is in here, with a priority that may be too high.
    queue: BinaryHeap<Priority>,
    products: &'a mut P,
    scratch: &'a Bump,
}

impl<'a, P: Products> Text<'a, P> {
    fn new(words: &[&[Slot]], products: &'a mut P, scratch: &'a Bump) -> Result<Self, P::Error> {
        let letters = words.iter().map(|word| word.len()).sum();
        let mut cells = BumpVec::with_capacity_in(letters, scratch);
        let mut starts = BumpVec::with_capacity_in(words.len(), scratch);
        for word in words {
            let (start, end) = (cells.len(), cells.len() + word.len());
            starts.push(start);
            cells.extend((start..end).zip(*word).map(|(at, &slot)| Cell {
                slot,
                previous: (at > start).then(|| at - 1),
                next: (at + 1 < end).then_some(at + 1),
            }));
        }
        let (pairs, queue) = (BTreeMap::new(), BinaryHeap::new());
        let mut text = Text { cells, starts, pairs, queue, products, scratch };
        (0..text.cells.len()).try_for_each(|at| text.note(at))?;
        Ok(text)
    }

    fn pair_at(&self, at: usize) -> Option<Pair> {
        let cell = self.cells[at];
        Some((cell.slot, self.cells[cell.next?].slot))
    }

    fn note(&mut self, at: usize) -> Result<(), P::Error> {
        let Some(pair @ (left, right)) = self.pair_at(at) else { return Ok(()) };
        let Cell { previous, next, .. } = self.cells[at];
        let ends_word = next.is_some_and(|next| self.cells[next].next.is_none());
        // A pair that is all of a word has to be stored in any case, so choosing it adds nothing.
        let is_word = previous.is_none() && ends_word;
        let occurrences = match self.pairs.entry(pair) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let exists =
                    self.products.chain().find(&Definition::Product(left, right)).is_some();
                let size =
                    if exists || is_word { None } else { self.products.size(left, right)? };
                // A product is computed by rows, and a right factor is read so. It wins a near tie, since
                // a left factor has to be turned round first.
                let size = size.map(|size| if ends_word { size - size / 4 } else { size });
                new.insert(Occurrences {
                    count: 0,
                    cells: BumpVec::new_in(self.scratch),
                    exists,
                    size,
                })
            }
        };
        if is_word {
            occurrences.size = Some(0);
        }
        occurrences.count += 1;
        occurrences.cells.push(at);
        self.queue.extend(occurrences.priority(pair));
        Ok(())
    }

    fn forget(&mut self, at: usize) {
        if let Some(occurrences) = self.pair_at(at).and_then(|pair| self.pairs.get_mut(&pair)) {
            occurrences.count -= 1;
        }
    }

    fn best_pair(&mut self) -> Option<Pair> {
        loop {
            let queued = self.queue.pop()?;
            let Reverse(pair) = queued.pair;
            match self.pairs.get(&pair).and_then(|occurrences| occurrences.priority(pair)) {
                Some(priority) if priority >= queued => return Some(pair),
                lower => self.queue.extend(lower),
            }
        }
    }

    fn replace(&mut self, pair: Pair, product: Slot) -> Result<(), P::Error> {
        let Some(occurrences) = self.pairs.remove(&pair) else { return Ok(()) };
        for at in occurrences.cells {
            let Cell { previous, next: Some(second), .. } = self.cells[at] else { continue };
            if self.pair_at(at) != Some(pair) {
                continue;
            }
            previous.into_iter().chain([second]).for_each(|cell| self.forget(cell));
            let next = self.cells[second].next.take();
            self.cells[at] = Cell { slot: product, previous, next };
            if let Some(next) = next {
                self.cells[next].previous = Some(at);
            }
            previous.into_iter().chain([at]).try_for_each(|cell| self.note(cell))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spell(chain: &Chain, slot: Slot) -> Vec<Slot> {
        match chain.factors(slot) {
            None => vec![slot],
            Some((left, right)) => {
                assert!(left < slot && right < slot, "factors come first");
                [spell(chain, left), spell(chain, right)].concat()
            }
        }
    }

    /// Adds the groups of words in turn, checks their slots, and returns the number of products.
    fn cost(groups: &[&[&str]]) -> usize {
        let mut chain = Chain::default();
        let letters = [(); 3].map(|()| chain.add_input());
        for group in groups {
            let word = |word: &&str| word.bytes().map(|c| letters[usize::from(c - b'a')]).collect();
            let words: Vec<Vec<Slot>> = group.iter().map(word).collect();
            let Ok(slots) =
                plan_words(&mut chain, &words.iter().map(|w| &w[..]).collect::<Vec<_>>());
            assert_eq!(slots.iter().map(|&slot| spell(&chain, slot)).collect::<Vec<_>>(), words);
        }
        chain.len() - letters.len()
    }

    #[test]
    fn the_chain_of_the_paper_costs_three() {
        assert_eq!(cost(&[&["bbb", "bbc"]]), 3);
    }

    #[test]
    fn a_power_is_reached_by_squaring() {
        assert_eq!(cost(&[&[&"a".repeat(1024)]]), 10);
    }

    #[test]
    fn a_later_word_reuses_products() {
        assert_eq!(cost(&[&["abc"], &["cabc", "abc"]]), 3);
    }

    #[test]
    fn random_words_are_spelled_by_their_slots() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut word = || (0..random.usize(1..20)).map(|_| random.char('a'..='c')).collect();
            let words: [String; 6] = core::array::from_fn(|_| word());
            let words = words.each_ref().map(String::as_str);
            let naive: usize = words.iter().map(|word| word.len() - 1).sum();
            assert!(cost(&[&words[..4], &words[4..]]) <= naive);
        }
    }
}
