//! A pivot that goes round a cycle for ever, and changes on its way.
//!
//! Under `aaX → Xb` and `bY → Yaaa`, the pivot `XY` turns `aa` into `aaa`, which is no sequence of
//! blocks `aa`. But with the block `a`, it can take one block in and become the pivot `aXY`. With
//! the next it becomes `XY` again, and leaves three.
//!
//! The search guesses a few blocks and a first pivot among the factors of the rules. The rest
//! follows: a pivot takes a block in, the word is rewritten as far as it goes, and the blocks at its
//! end are left behind. What remains is the next pivot. A wrong guess soon makes a pivot too long.
//! If the pivots are finitely many, credits have to show that the blocks do not run out.
//!
//! Source: the search is our own. It extends [that for one pivot](super::round_trips).

use std::sync::Arc;

use fastrand::Rng;

use super::spelling::Spellings;
use crate::methods::nontermination::derivations::{apply, is_strict, redexes};
use crate::methods::tuning::loops::changing_pivots::{
    LONGEST_SIDE, MOST_BLOCKS, MOST_PIVOTS, MOST_REWRITES, PIVOT_GROWTH,
};
use crate::methods::{Attempt, Budget, SliceResult};
use crate::proof::kernel::trie::Trie;
use crate::proof::steps::round_trip::{Block, Pass, Pivot, RoundTrip};
use crate::rewriting::{Letter, System};

pub(crate) struct ChangingPivots {
    system: Arc<System>,
    trie: Trie,
    /// The sides of the rules that are not empty.
    sides: Vec<Vec<Letter>>,
    random: Rng,
}

impl ChangingPivots {
    /// A search, unless there is no letter to guess, or a rule is too long.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        let sides = system.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]);
        let sides: Vec<Vec<Letter>> = sides.filter(|side| !side.is_empty()).cloned().collect();
        (sides.iter().map(Vec::len).max()? <= LONGEST_SIDE).then(|| ChangingPivots {
            system: system.clone(),
            trie: Trie::new(&system.rules),
            sides,
            random: Rng::with_seed(0),
        })
    }

    /// A random factor of a side of a rule. Short ones are the likeliest.
    fn guess_factor(&mut self) -> Vec<Letter> {
        let side = &self.sides[self.random.usize(..self.sides.len())];
        let longest = self.random.usize(1..=side.len());
        let length = self.random.usize(1..=longest);
        side[self.random.usize(..=side.len() - length)..][..length].to_vec()
    }

    fn try_a_guess(&mut self, budget: &mut Budget) -> Option<RoundTrip> {
        let count = self.random.usize(1..=MOST_BLOCKS);
        let mut blocks: Vec<Vec<Letter>> = (0..count).map(|_| self.guess_factor()).collect();
        blocks.sort_unstable();
        blocks.dedup();
        let mut first = self.guess_factor();
        if self.random.bool() {
            first.extend(self.guess_factor());
        }
        budget.spend(40);

        let mut pivots = self.all_pivots(first, &blocks, budget)?;
        for subset in (1..1_u32 << blocks.len()).rev() {
            let mut marked: Vec<Block> = Vec::new();
            for (index, word) in blocks.iter().enumerate() {
                marked.push(Block { word: word.clone(), active: subset & (1 << index) != 0 });
            }
            if self.settle_credits(&mut pivots, &marked, budget) {
                return Some(RoundTrip { blocks: marked, pivots });
            }
        }
        None
    }

    /// The pivots that the first one can become, each with its passes, unless they are too many.
    fn all_pivots(
        &self,
        first: Vec<Letter>,
        blocks: &[Vec<Letter>],
        budget: &mut Budget,
    ) -> Option<Vec<Pivot>> {
        let shortest = first.len();
        let mut pivots = vec![Pivot { word: first, credit: 0, passes: Vec::new() }];
        // The newest pivot goes first, since that finds one that is too long soonest.
        while let Some(current) = pivots.iter().rposition(|pivot| pivot.passes.len() < blocks.len())
        {
            let block = &blocks[pivots[current].passes.len()];
            let mut word = [&block[..], &pivots[current].word].concat();
            let mut rewrites = Vec::new();
            while rewrites.len() < MOST_REWRITES {
                budget.spend(10 + 2 * word.len() as u64);
                let Some(leftmost) = redexes(&self.trie, &word).next() else { break };
                apply(&self.system, leftmost, &mut word);
                rewrites.push(leftmost);
            }
            let image = leave_blocks(&mut word, shortest, blocks, budget)?;
            let known = pivots.iter().position(|pivot| pivot.word == word);
            let next = known.unwrap_or(pivots.len());
            if next == MOST_PIVOTS {
                return None;
            }
            if known.is_none() {
                pivots.push(Pivot { word, credit: 0, passes: Vec::new() });
            }
            pivots[current].passes.push(Pass { rewrites, pivot: next as u32, image });
        }
        Some(pivots)
    }

    /// Raises the credits until each pass is paid for, and tells whether that ends. These are
    /// longest paths after Bellman and Ford: a credit that still rises after as many rounds as there
    /// are pivots is on a cycle of passes that loses active blocks.
    fn settle_credits(&self, pivots: &mut [Pivot], blocks: &[Block], budget: &mut Budget) -> bool {
        pivots.iter_mut().for_each(|pivot| pivot.credit = 0);
        for _ in 0..=pivots.len() {
            budget.spend(2 * (pivots.len() * blocks.len()) as u64);
            let mut raised = false;
            for current in 0..pivots.len() {
                for (index, block) in blocks.iter().enumerate() {
                    let pass = &pivots[current].passes[index];
                    let strict = pass.rewrites.iter().any(|&step| is_strict(&self.system, step));
                    let earned = if strict { pass.active_blocks(blocks) as u32 } else { 0 };
                    let due =
                        (pivots[current].credit + u32::from(block.active)).saturating_sub(earned);
                    let next = &mut pivots[pass.pivot as usize];
                    raised |= next.credit < due;
                    next.credit = next.credit.max(due);
                }
            }
            if !raised {
                return true;
            }
        }
        false
    }
}

/// Cuts the longest sequence of blocks off the end of a word, and returns it. At least `shortest`
/// letters stay, if it has so many. `None` if too many have to stay.
fn leave_blocks(
    word: &mut Vec<Letter>,
    shortest: usize,
    blocks: &[Vec<Letter>],
    budget: &mut Budget,
) -> Option<Vec<u32>> {
    // Whether blocks spell the word from each position on.
    let mut spelled = vec![false; word.len() + 1];
    spelled[word.len()] = true;
    let mut cut = word.len();
    for start in (shortest..word.len()).rev() {
        let fits =
            |block: &Vec<Letter>| word[start..].starts_with(block) && spelled[start + block.len()];
        if blocks.iter().any(fits) {
            spelled[start] = true;
            cut = start;
        }
    }
    budget.spend(15 + (word.len() * blocks.len()) as u64 / 2);
    if cut > shortest + PIVOT_GROWTH {
        return None;
    }
    let finest = Spellings::among(&word[cut..], blocks).best(|_| Some(1.0))?;
    word.truncate(cut);
    Some(finest.blocks)
}

impl Attempt for ChangingPivots {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            if let Some(found) = self.try_a_guess(budget) {
                return SliceResult::Found(vec![found.into()]);
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.trie.bytes() + self.sides.len() * LONGEST_SIDE * size_of::<Letter>()
    }
}
