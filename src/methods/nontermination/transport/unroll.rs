//! A transport system, written out as the loop that it stands for. CPF has only the latter.
//!
//! From `s pᵏ`, the pivots pass `s` one after the other, and leave `φᵏ(s)`. That has `s` and then `k`
//! pivots again, and each of these passes what is between it and the one before.

use crate::methods::Budget;
use crate::methods::tuning::loops::transport::LARGEST_UNROLLED;
use crate::proof::Rewrite;
use crate::proof::steps::loops::Loop;
use crate::proof::steps::transport::Transport;

/// The loop of a transport system that is not mirrored, unless the loop is too large.
pub(super) fn unroll(transport: &Transport, budget: &mut Budget) -> Option<Loop> {
    let mut unrolled = Unrolled { transport, rewrites: Vec::new(), length: 0, size: 0 };
    let found = unrolled.run();
    budget.spend(unrolled.size as u64 / 16);
    found
}

struct Unrolled<'a> {
    transport: &'a Transport,
    rewrites: Vec<Rewrite>,
    /// The letters in the current word.
    length: usize,
    /// The letters in all words so far, about.
    size: usize,
}

impl Unrolled<'_> {
    fn run(&mut self) -> Option<Loop> {
        let Transport { pivot, blocks, start, pivots, .. } = self.transport;
        let first_word = [&blocks[0].word[..], &pivot.repeat(pivots.len())].concat();
        self.length = first_word.len();

        let mut sequence = vec![0];
        for passed in 0..pivots.len() {
            sequence = self.pass(&sequence, passed * pivot.len())?;
        }

        let start = *start as usize;
        let offset = pivots.len() * pivot.len() + self.letters(&sequence[..start]);
        let mut between = Vec::new();
        let mut next = start + 1;
        for (passed, &place) in pivots.iter().enumerate() {
            let place = place as usize;
            between.extend_from_slice(&sequence[next..place]);
            between = self.pass(&between, offset + blocks[0].word.len() + passed * pivot.len())?;
            next = place + self.transport.spell(pivot, &sequence[place..])?;
        }
        let rewrites = std::mem::take(&mut self.rewrites);
        Some(Loop { start: first_word, rewrites, offset: offset as u32 })
    }

    /// The pivot after some blocks passes them all. They come after `before` letters.
    fn pass(&mut self, sequence: &[u32], before: usize) -> Option<Vec<u32>> {
        let blocks = &self.transport.blocks;
        let mut at = before + self.letters(sequence);
        for block in sequence.iter().rev().map(|&block| &blocks[block as usize]) {
            at -= block.word.len();
            for &Rewrite { rule, position } in &block.rewrites {
                self.rewrites.push(Rewrite { rule, position: at as u32 + position });
            }
            self.length = self.length + self.letters(&block.image) - block.word.len();
            self.size += 1 + block.image.len() + block.rewrites.len() * self.length;
            if self.size > LARGEST_UNROLLED {
                return None;
            }
        }
        Some(sequence.iter().flat_map(|&block| &blocks[block as usize].image).copied().collect())
    }

    fn letters(&self, sequence: &[u32]) -> usize {
        sequence.iter().map(|&block| self.transport.blocks[block as usize].word.len()).sum()
    }
}
