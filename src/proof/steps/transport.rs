//! A loop that is too long to write out, as a transport system in Waldmann's sense. Under
//! `ab -> bbaa`, the pivot `bb` passes the block `a`, and leaves `a·b·b·a·a`.
//!
//! **Why it is sound.** A pivot `p` that passes each block, as `b p →* p φ(b)`, passes each sequence
//! of blocks, from the last block to the first. So `s pᵏ →* pᵏ φᵏ(s)` for the first block `s`, and
//! the check demands a strict rule on the way. It also demands that `φᵏ(s)` has `s` and then `k`
//! pivots, with whole blocks between. Each of these pivots in turn passes the blocks between it and
//! the one before. Then `s pᵏ` is there again, which is a loop.

use super::prelude::*;
use crate::proof::kernel::derivation::{Derivation, Rewrite, Shape};
use crate::proof::kernel::fault::MAX_LETTERS;

pub(crate) static TRANSPORT: Technique = Technique {
    title: "a transport system",
    source: "Waldmann's transport systems, as in Matchbox",
    version: Version::One,
    keeps: Keeps::No,
    needs: &[],
    in_cpf: cpf::never,
};

/// A pivot `p` that moves left through each block `b`, as `b p →* p φ(b)`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Transport {
    /// Whether all of this is about the mirror image of the system.
    pub mirrored: bool,
    pub pivot: Vec<Letter>,
    pub blocks: Vec<Block>,
    /// Where `φᵏ(s)` has `s`, counted in blocks.
    pub start: u32,
    /// Where the blocks that spell each pivot start. There are `k` of them.
    pub pivots: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Block {
    /// The block's letters, of which there is at least one.
    pub word: Vec<Letter>,
    /// The derivation from the word and then the pivot, to the pivot and then the image.
    pub rewrites: Vec<Rewrite>,
    /// `φ` of this block, as numbers of blocks.
    pub image: Vec<u32>,
}

impl Check for Transport {
    fn technique(&self) -> &'static Technique {
        &TRANSPORT
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let system = if self.mirrored { &system.mirrored() } else { system };
        let mut letters = self.blocks.iter().flat_map(|block| &block.word).chain(&self.pivot);
        let are_words = !self.blocks.is_empty()
            && self.blocks.iter().all(|block| !block.word.is_empty())
            && letters.all(|letter| letter.0 < system.letters);
        require(are_words, "the pivot and the blocks are not words over the alphabet")?;

        let mut strict = Vec::new();
        for index in 0..self.blocks.len() {
            strict.push(self.check_block(index, system, meter)?);
        }
        let sequence = self.last_image(&strict, meter)?;
        require(
            sequence.get(self.start as usize) == Some(&0),
            &format!("the last image does not have block 0 at {}", self.start),
        )?;
        self.check_pivots(&sequence, meter)?;
        Ok(Vec::new())
    }
}

impl Transport {
    /// Verifies that the pivot passes a block, and tells whether it uses a strict rule for that.
    fn check_block(&self, index: usize, system: &System, meter: &mut Meter) -> Result<bool, Fault> {
        let Block { word, rewrites, image } = &self.blocks[index];
        let start = [&word[..], &self.pivot].concat();
        meter.spend(start.len())?;
        let derivation = Derivation { start: &start, rewrites, shape: Shape::String };
        let end = derivation.end(system, meter)?;
        let spelled = end.strip_prefix(&self.pivot[..]).and_then(|rest| self.spell(rest, image));
        if spelled != Some(image.len()) {
            return Err(Fault::invalid(format!(
                "the derivation of block {index} does not end in the pivot and the block's image"
            )));
        }
        Ok(derivation.uses_strict_rule(system))
    }

    /// `φᵏ(s)`, if one of the blocks that are passed on the way is `strict`.
    fn last_image(&self, strict: &[bool], meter: &mut Meter) -> Result<Vec<u32>, Fault> {
        let image = |block: &u32| &self.blocks[*block as usize].image;
        let mut sequence = vec![0];
        let mut uses_strict = false;
        let mut size = 0;
        for _ in &self.pivots {
            uses_strict |= sequence.iter().any(|&block| strict[block as usize]);
            size += sequence.iter().map(|block| image(block).len()).sum::<usize>();
            if size > MAX_LETTERS {
                return Err(Fault::invalid(format!(
                    "the images have more than the limit of {MAX_LETTERS} blocks"
                )));
            }
            meter.spend(sequence.len())?;
            sequence = sequence.iter().flat_map(image).copied().collect();
        }
        require(uses_strict, "the derivation uses no strict rule")?;
        Ok(sequence)
    }

    /// Verifies that the pivots follow the start in the last image, one after the other.
    fn check_pivots(&self, sequence: &[u32], meter: &mut Meter) -> Result<(), Fault> {
        let mut first_free = self.start as usize + 1;
        for &at in &self.pivots {
            let at = at as usize;
            let rest = sequence.get(at..).filter(|_| at >= first_free);
            let Some(blocks) = rest.and_then(|rest| self.spell(&self.pivot, rest)) else {
                return Err(Fault::invalid(format!("the last image has no further pivot at {at}")));
            };
            first_free = at + blocks;
            meter.spend(self.pivot.len())?;
        }
        Ok(())
    }

    /// How many of the first blocks of a sequence spell exactly the word.
    pub fn spell(&self, mut word: &[Letter], sequence: &[u32]) -> Option<usize> {
        let mut used = 0;
        while !word.is_empty() {
            let block = self.blocks.get(*sequence.get(used)? as usize)?;
            word = word.strip_prefix(&block.word[..])?;
            used += 1;
        }
        Some(used)
    }
}

impl Explain for Transport {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let Transport { mirrored, pivot, blocks, start, pivots } = self;
        if *mirrored {
            page.say("All of this is about the mirror image of the rules.");
        }
        page.say(format!(
            "The pivot is p = {}. It passes each block b, as b p ->* p φ(b):",
            before.word(pivot)
        ));
        let name = |block: u32| format!("[{}]", before.word(&blocks[block as usize].word));
        page.table(blocks.iter().enumerate().map(|(index, block)| {
            let image: Vec<String> = block.image.iter().map(|&block| name(block)).collect();
            vec![
                format!("{} p", name(index as u32)).into(),
                format!("->* p {}", image.join(" ")).into(),
                format!("({})", count(block.rewrites.len(), "rewrite")).into(),
            ]
        }));
        let k = pivots.len();
        page.say(format!(
            "With s = {}, s p^{k} ->* p^{k} φ^{k}(s). That image has s as block {start}, and after \
             it p at the blocks:",
            name(0)
        ));
        page.list(pivots.iter().map(u32::to_string));
        page.say(format!("These pivots pass the blocks before them, which gives s p^{k} again."));
    }
}

impl Cpf for Transport {}
