//! A pivot that goes round a cycle for ever. Under `ab -> baa`, the pivot `b` passes the block `a`
//! and leaves two. On the cycle `ab` it then meets those, and so on.
//!
//! The pivot may change as it goes. For each pivot `p` and each block `u` there is a *pass*: a
//! derivation `u p →* q v`, where `q` is a pivot and `v` a sequence of blocks. It may have no
//! rewrite. Some blocks are *active*, and each pivot has a *credit*. A pass is paid for if
//!
//! ```text
//! credit(p) + (1 if u is active)  ≤  credit(q) + (the active blocks in v, if the pass is strict)
//! ```
//!
//! **Why it is sound.** Take a cycle `w p`, where `w` is more copies of an active block than any
//! credit. A pass turns the cycle `w′ u p` into `w′ q v`, which is the cycle `v w′ q`. So the blocks
//! wait in a queue. The credit plus the number of active blocks never falls, so the queue always has
//! an active block. Each block in a queue gets its turn, so active blocks are passed infinitely
//! often. If only finitely many passes were strict, the credit would from then on never fall, and
//! rise with each active block. But there are only finitely many credits.

use super::prelude::*;
use crate::proof::kernel::derivation::{Derivation, Rewrite, Shape};

pub(crate) static ROUND_TRIP: Technique = Technique {
    title: "transport round a cycle",
    source: "after Matchbox's transport systems for cycles, Termination Competition 2017",
    version: Version::Two,
    keeps: Keeps::No,
    needs: &[conditions::on_cycles],
    in_cpf: cpf::never,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RoundTrip {
    pub blocks: Vec<Block>,
    pub pivots: Vec<Pivot>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Block {
    pub word: Vec<Letter>,
    pub active: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pivot {
    pub word: Vec<Letter>,
    pub credit: u32,
    /// The pivot's pass through each block.
    pub passes: Vec<Pass>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pass {
    /// The derivation from the block and then the pivot, to the next pivot and then the image.
    pub rewrites: Vec<Rewrite>,
    /// The number of the next pivot.
    pub pivot: u32,
    /// The numbers of the blocks that the pass leaves behind.
    pub image: Vec<u32>,
}

impl Pass {
    /// How many active blocks the image has.
    pub fn active_blocks(&self, blocks: &[Block]) -> usize {
        self.image.iter().filter(|&&block| blocks[block as usize].active).count()
    }
}

impl Check for RoundTrip {
    fn technique(&self) -> &'static Technique {
        &ROUND_TRIP
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        require(!self.pivots.is_empty(), "there is no pivot")?;
        require(self.blocks.iter().any(|block| block.active), "no block is active")?;
        let of_blocks = self.blocks.iter().flat_map(|block| &block.word);
        let of_pivots = self.pivots.iter().flat_map(|pivot| &pivot.word);
        let in_alphabet = of_blocks.chain(of_pivots).all(|letter| letter.0 < system.letters);
        require(in_alphabet, "a pivot or a block has a letter outside the alphabet")?;

        for (number, pivot) in self.pivots.iter().enumerate() {
            if pivot.passes.len() != self.blocks.len() {
                return Err(Fault::invalid(format!(
                    "pivot {number} needs one pass for each block"
                )));
            }
            for block in 0..self.blocks.len() {
                self.check_pass(number, block, system, meter)?;
            }
        }
        Ok(Vec::new())
    }
}

impl RoundTrip {
    fn check_pass(
        &self,
        pivot: usize,
        block: usize,
        system: &System,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        let fault = |what: &str| {
            Fault::invalid(format!("the pass of pivot {pivot} through block {block} {what}"))
        };
        let pass = &self.pivots[pivot].passes[block];
        let (pivot, block) = (&self.pivots[pivot], &self.blocks[block]);
        let next = self.pivots.get(pass.pivot as usize).ok_or_else(|| fault("names no pivot"))?;

        let start = [&block.word[..], &pivot.word].concat();
        meter.spend(start.len() + pass.image.len() + 1)?;
        let derivation =
            Derivation { start: &start, rewrites: &pass.rewrites, shape: Shape::String };
        let end = derivation.end(system, meter)?;
        if !end.strip_prefix(&next.word[..]).is_some_and(|rest| self.spells(&pass.image, rest)) {
            return Err(fault("does not end in its pivot and its image"));
        }

        let strict = derivation.uses_strict_rule(system);
        let earned = if strict { pass.active_blocks(&self.blocks) as u64 } else { 0 };
        if u64::from(pivot.credit) + u64::from(block.active) > u64::from(next.credit) + earned {
            return Err(fault("is not paid for"));
        }
        Ok(())
    }

    fn spells(&self, image: &[u32], mut word: &[Letter]) -> bool {
        for &number in image {
            let block = self.blocks.get(number as usize);
            match block.and_then(|block| word.strip_prefix(&block.word[..])) {
                Some(rest) => word = rest,
                None => return false,
            }
        }
        word.is_empty()
    }
}

impl Explain for RoundTrip {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let block = |number: usize| {
            let Block { word, active } = &self.blocks[number];
            format!("[{}]{}", before.word(word), if *active { "!" } else { "" })
        };
        let pivot = |number: usize| format!("<{}>", before.word(&self.pivots[number].word));

        page.say("Each pivot <p> passes each block [u]. The active blocks are marked with `!`:");
        page.table((0..self.pivots.len() * self.blocks.len()).map(|index| {
            let (from, through) = (index / self.blocks.len(), index % self.blocks.len());
            let pass = &self.pivots[from].passes[through];
            let image: Vec<String> = pass.image.iter().map(|&part| block(part as usize)).collect();
            vec![
                format!("{} {}", block(through), pivot(from)).into(),
                format!("->* {} {}", pivot(pass.pivot as usize), image.join(" ")).into(),
                format!("({})", count(pass.rewrites.len(), "rewrite")).into(),
            ]
        }));
        if self.pivots.iter().all(|pivot| pivot.credit == 0) {
            page.say("The pass of an active block uses a strict rule, and leaves an active block.");
        } else {
            page.say(
                "Passing an active block adds one to the pivot's credit. Only a pass with a strict \
                 rule takes from it, at most one for each active block that it leaves. The credits:",
            );
            let credit = |number| format!("{}: {}", pivot(number), self.pivots[number].credit);
            page.list((0..self.pivots.len()).map(credit));
        }
        page.say(
            "On a cycle of a pivot and enough active blocks, the pivot meets what it has left \
             behind. So it goes round forever, and uses strict rules again and again.",
        );
    }
}

impl Cpf for RoundTrip {}
