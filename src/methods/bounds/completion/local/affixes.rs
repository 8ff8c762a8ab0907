//! The left sides, cut at each of their letters into a prefix, that letter and a suffix.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::direction::{Both, Direction};
use crate::rewriting::{Letter, Rule};

/// A proper prefix of a left side, when read forward, or a proper suffix, when read backward.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Affix(u32);

impl Affix {
    pub const EMPTY: Affix = Affix(0);
}

/// One letter of one left side.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub rule: u32,
    /// What the left side has on the letter's other side.
    pub opposite: Affix,
}

/// What an affix and one more letter are part of.
#[derive(Default)]
pub(super) struct Extension {
    /// The two together, unless they are only whole left sides.
    pub longer: Option<Affix>,
    /// The left sides that have this affix and then this letter.
    pub cuts: Vec<Cut>,
}

/// The affixes of one direction.
struct Trie {
    extensions: FxHashMap<(Affix, Letter), Extension>,
    /// For each affix, one bit for each letter that extends it, modulo 64.
    filters: Vec<u64>,
    /// For each affix but the empty one, the affix that it extends and the letter by which.
    parents: Vec<(Affix, Letter)>,
}

impl Default for Trie {
    fn default() -> Self {
        Trie { extensions: FxHashMap::default(), filters: vec![0], parents: Vec::new() }
    }
}

impl Trie {
    fn extension(&mut self, affix: Affix, letter: Letter) -> &mut Extension {
        self.filters[affix.0 as usize] |= 1 << (letter.0 % 64);
        self.extensions.entry((affix, letter)).or_default()
    }

    /// Adds the affixes that `letters` spell, and lists them from the empty one on.
    fn insert(&mut self, letters: impl Iterator<Item = Letter>) -> Vec<Affix> {
        let mut affixes = vec![Affix::EMPTY];
        for letter in letters {
            let fresh = Affix(self.filters.len() as u32);
            let shorter = affixes[affixes.len() - 1];
            let affix = *self.extension(shorter, letter).longer.get_or_insert(fresh);
            if affix == fresh {
                self.filters.push(0);
                self.parents.push((shorter, letter));
            }
            affixes.push(affix);
        }
        affixes
    }
}

/// The proper prefixes and suffixes of all left sides, in a trie for each direction.
#[derive(Default)]
pub(super) struct Affixes {
    tries: Both<Trie>,
    /// The rules that start with each prefix, but for the empty prefix.
    overhangs: Vec<Range<usize>>,
    letters: usize,
}

impl Affixes {
    pub fn bytes(&self) -> usize {
        const PER_LETTER: usize = 200;
        PER_LETTER * self.letters
    }

    /// The number of prefixes and suffixes.
    pub fn count(&self) -> usize {
        self.tries.forward.filters.len() + self.tries.backward.filters.len()
    }

    /// Adds the left side of a rule. Rules come in the order of their left sides, none of which is
    /// empty.
    pub fn add(&mut self, number: usize, Rule { lhs, .. }: &Rule) {
        let last = lhs.len() - 1;
        let prefixes = self.tries.forward.insert(lhs[..last].iter().copied());
        let suffixes = self.tries.backward.insert(lhs[1..].iter().rev().copied());
        for (offset, &letter) in lhs.iter().enumerate() {
            let (prefix, suffix) = (prefixes[offset], suffixes[last - offset]);
            let cut = |opposite| Cut { rule: number as u32, opposite };
            self.tries.forward.extension(prefix, letter).cuts.push(cut(suffix));
            self.tries.backward.extension(suffix, letter).cuts.push(cut(prefix));
        }
        for prefix in &prefixes[1..] {
            match self.overhangs.get_mut(prefix.0 as usize - 1) {
                Some(rules) => rules.end = number + 1,
                None => self.overhangs.push(number..number + 1),
            }
        }
        self.letters += lhs.len();
    }

    #[inline(always)]
    pub fn extend(&self, direction: Direction, affix: Affix, letter: Letter) -> Option<&Extension> {
        let trie = &self.tries[direction];
        if trie.filters[affix.0 as usize] >> (letter.0 % 64) & 1 == 0 {
            return None;
        }
        trie.extensions.get(&(affix, letter))
    }

    /// An affix and all that it extends but the empty one, each with the letter that it adds.
    pub fn ancestors(
        &self,
        direction: Direction,
        mut affix: Affix,
    ) -> impl Iterator<Item = (Affix, Letter)> {
        std::iter::from_fn(move || {
            let (shorter, letter) = self.tries[direction].parents[affix.0.checked_sub(1)? as usize];
            Some((std::mem::replace(&mut affix, shorter), letter))
        })
    }

    /// The rules whose left sides start with a prefix that is not empty.
    pub fn rules_with(&self, prefix: Affix) -> Range<usize> {
        self.overhangs[prefix.0 as usize - 1].clone()
    }
}
