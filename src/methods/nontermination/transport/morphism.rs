//! One image for each block, spelled in blocks, such that iterating them gives a loop.
//!
//! A block has several images, and an image several spellings. A loop needs many pivots in an
//! iterated image, so the choice goes to what grows fastest. The size of a block is its length at
//! first. In each round it becomes the greatest sum of sizes over the spellings of its images, which
//! is the length that it can reach with one more pivot. A block that has no spelling drops out, and
//! may take others with it in the next round.

use rustc_hash::FxHashMap;

use super::passes::{Passage, Passes};
use super::spelling::{Reachable, Spelling, Spellings};
use crate::methods::Budget;
use crate::methods::tuning::loops::transport::{
    HORIZON, LONGEST_BLOCK, LONGEST_SEQUENCE, MOST_PIVOTS, STARTS,
};
use crate::proof::steps::transport::{Block, Transport};
use crate::rewriting::Letter;

struct Choice<'a> {
    passage: &'a Passage,
    spelling: Spelling,
}

pub(super) struct Morphism<'a> {
    passes: &'a Passes,
    /// The image that is chosen for each block. A spelling has only blocks that have a choice.
    choices: Vec<Option<Choice<'a>>>,
}

impl<'a> Morphism<'a> {
    pub fn choose(passes: &'a Passes, budget: &mut Budget) -> Self {
        let spellings = spellings_of_images(passes);
        let work: u64 = spellings.iter().flatten().map(Spellings::work).sum();
        budget.spend(10 * work);

        let mut sizes: Vec<Option<f64>> =
            passes.blocks.iter().map(|block| Some(block.word.len() as f64)).collect();
        let mut round = 0;
        loop {
            round += 1;
            budget.spend(work);
            let mut choices = Vec::new();
            for (block, spellings) in passes.blocks.iter().zip(&spellings) {
                choices.push(best_choice(&block.passages, spellings, &sizes));
            }
            let none_dropped = choices.iter().flatten().count() == sizes.iter().flatten().count();
            if none_dropped && round >= HORIZON {
                return Morphism { passes, choices };
            }
            for (size, choice) in sizes.iter_mut().zip(&choices) {
                *size = choice.as_ref().map(|choice| choice.spelling.worth.sum);
            }
        }
    }

    pub fn find_loop(&self, budget: &mut Budget) -> Option<Transport> {
        let mut tried = 0;
        for (start, choice) in (0..).zip(&self.choices) {
            let is_strict = choice.as_ref().is_some_and(|choice| choice.passage.strict);
            if tried < STARTS && is_strict && self.recurs(start, budget) {
                tried += 1;
                if let Some(transport) = self.iterate(start, budget) {
                    return Some(transport);
                }
            }
        }
        None
    }

    fn image(&self, block: u32) -> &[u32] {
        self.choices[block as usize].as_ref().map_or(&[], |choice| &choice.spelling.blocks)
    }

    fn word(&self, block: u32) -> &[Letter] {
        &self.passes.blocks[block as usize].word
    }

    fn reachable(&self, start: u32) -> Reachable {
        Reachable::from(start, self.choices.len(), |block| self.image(block))
    }

    /// Whether an iterated image of a block has that block.
    fn recurs(&self, start: u32, budget: &mut Budget) -> bool {
        let reachable = self.reachable(start).blocks;
        budget.spend(10 + 5 * reachable.len() as u64);
        reachable.iter().any(|&block| self.image(block).contains(&start))
    }

    /// Looks for the least `k` for which `φᵏ(start)` has `start`, and then `k` pivots.
    fn iterate(&self, start: u32, budget: &mut Budget) -> Option<Transport> {
        let mut sequence = vec![start];
        for k in 1..=MOST_PIVOTS {
            let length: usize = sequence.iter().map(|&block| self.image(block).len()).sum();
            if length > LONGEST_SEQUENCE {
                break;
            }
            budget.spend(10 + length as u64);
            sequence = sequence.iter().flat_map(|&block| self.image(block)).copied().collect();
            if let Some(first) = sequence.iter().position(|&block| block == start)
                && let Some(pivots) = self.find_pivots(&sequence, first + 1, k)
            {
                // The fewer blocks the pivots have to pass on their way back, the shorter the loop.
                let last =
                    sequence[..pivots[0] as usize].iter().rposition(|&block| block == start)?;
                return Some(Transport {
                    mirrored: false,
                    pivot: self.passes.pivot.clone(),
                    blocks: self.blocks_of_proof(start)?,
                    start: last as u32,
                    pivots,
                });
            }
        }
        None
    }

    /// The first `count` places from `next` on where blocks spell the pivot, without overlaps.
    fn find_pivots(&self, sequence: &[u32], mut next: usize, count: usize) -> Option<Vec<u32>> {
        let mut places = Vec::new();
        while places.len() < count && next < sequence.len() {
            if let Some(blocks) = self.blocks_in_pivot(&sequence[next..]) {
                places.push(next as u32);
                next += blocks;
            } else {
                next += 1;
            }
        }
        (places.len() == count).then_some(places)
    }

    /// How many of the first blocks of a sequence spell the pivot.
    fn blocks_in_pivot(&self, sequence: &[u32]) -> Option<usize> {
        let mut rest = &self.passes.pivot[..];
        let mut blocks = 0;
        while !rest.is_empty() {
            rest = rest.strip_prefix(self.word(*sequence.get(blocks)?))?;
            blocks += 1;
        }
        Some(blocks)
    }

    fn blocks_of_proof(&self, start: u32) -> Option<Vec<Block>> {
        let reachable = self.reachable(start);
        let mut blocks = Vec::new();
        for &block in &reachable.blocks {
            blocks.push(Block {
                word: self.word(block).to_vec(),
                rewrites: self.choices[block as usize].as_ref()?.passage.derivation.clone(),
                image: reachable.renumber(self.image(block)),
            });
        }
        Some(blocks)
    }
}

/// For each block, the spellings of each of its images.
fn spellings_of_images(passes: &Passes) -> Vec<Vec<Spellings>> {
    let numbers: FxHashMap<&[Letter], u32> =
        passes.blocks.iter().map(|block| &block.word[..]).zip(0..).collect();
    let mut lengths: Vec<usize> = (1..=LONGEST_BLOCK).collect();
    if passes.pivot.len() > LONGEST_BLOCK {
        lengths.push(passes.pivot.len());
    }
    let spellings = |passage: &Passage| {
        Spellings::new(&passage.image, |rest| {
            lengths.iter().filter_map(|&length| Some((*numbers.get(rest.get(..length)?)?, length)))
        })
    };
    passes.blocks.iter().map(|block| block.passages.iter().map(spellings).collect()).collect()
}

/// The first of the passages whose image has the worthiest spelling.
fn best_choice<'a>(
    passages: &'a [Passage],
    spellings: &[Spellings],
    sizes: &[Option<f64>],
) -> Option<Choice<'a>> {
    let mut best: Option<Choice> = None;
    for (passage, spellings) in passages.iter().zip(spellings) {
        if let Some(spelling) = spellings.best(|block| sizes[block as usize])
            && best.as_ref().is_none_or(|best| spelling.worth > best.spelling.worth)
        {
            best = Some(Choice { passage, spelling });
        }
    }
    best
}
