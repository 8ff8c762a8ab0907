//! Tiling with growing widths, each followed by weights on the tiled system.
//!
//! No weights on letters remove `aa -> aba`, but at width 2 each of its copies loses a tile `[aa]`.
//! If all copies of some rules go, those rules go from the system itself. If only some copies go,
//! the rest of the tiled system is offered to the other methods. See Geser, Hofbauer and Waldmann,
//! *Sparse Tiling through Overlap Closures for Termination of String Rewriting* (FSCD 2019).

mod saturation;
mod weighing;

use std::sync::Arc;

use crate::methods::tuning::tiling::{MAX_SIZE, WIDTHS};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::kernel::trie::Trie;
use crate::proof::steps::tiling::{Cover, Tiling};
use crate::rewriting::System;
use saturation::{Saturation, Status};
use weighing::Weighing;

pub(crate) struct Tiler {
    system: Arc<System>,
    trie: Trie,
    cover: Cover,
    aim: Aim,
    /// The widths that are yet to be tried.
    widths: &'static [u32],
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// Remove rules of the system itself, and else offer the tiled system.
    RemoveRules,
    /// Offer the tiling alone, without weights.
    OfferTiling,
}

enum Phase {
    NextWidth,
    Saturating(Saturation),
    Tiled(Tiling),
    Weighing(Box<Weighing>),
    Exhausted,
}

impl Tiler {
    pub fn new(system: &Arc<System>, cover: Cover) -> Self {
        Tiler {
            system: system.clone(),
            trie: Trie::new(&system.rules),
            cover,
            aim: Aim::RemoveRules,
            widths: WIDTHS,
            phase: Phase::NextWidth,
        }
    }

    pub fn narrowest(system: &Arc<System>, cover: Cover) -> Self {
        Tiler { aim: Aim::OfferTiling, widths: &[2], ..Tiler::new(system, cover) }
    }

    /// Does a piece of work, and moves on to the next phase where it is done.
    fn step(&mut self, budget: &mut Budget) -> SliceResult {
        self.phase = match std::mem::replace(&mut self.phase, Phase::NextWidth) {
            Phase::NextWidth => self.start_width(budget),
            Phase::Saturating(mut saturation) => {
                match saturation.step(&self.system, &self.trie, budget) {
                    Status::Open => Phase::Saturating(saturation),
                    Status::Complete => self.start_weighing(saturation.into_tiling(), budget),
                    Status::TooLarge => Phase::Exhausted,
                }
            }
            Phase::Tiled(tiling) => return SliceResult::Offered(vec![tiling.into()]),
            Phase::Weighing(weighing) => return self.weigh(weighing, budget),
            Phase::Exhausted => return SliceResult::GaveUp(GaveUp::Exhausted),
        };
        SliceResult::Paused
    }

    fn start_width(&mut self, budget: &mut Budget) -> Phase {
        let Some(&width) = self.widths.split_off_first() else { return Phase::Exhausted };
        if self.cover != Cover::Full {
            return Phase::Saturating(Saturation::new(&self.system, self.cover, width));
        }
        match full_tiling(&self.system, width) {
            Some(tiling) => self.start_weighing(tiling, budget),
            None => Phase::Exhausted,
        }
    }

    fn start_weighing(&self, tiling: Tiling, budget: &mut Budget) -> Phase {
        if self.aim == Aim::OfferTiling {
            return Phase::Tiled(tiling);
        }
        match Weighing::new(&self.system, tiling, budget) {
            Some(weighing) => Phase::Weighing(Box::new(weighing)),
            None => Phase::Exhausted,
        }
    }

    fn weigh(&mut self, mut weighing: Box<Weighing>, budget: &mut Budget) -> SliceResult {
        let removed = weighing.rules_without_copy(&self.system);
        if !removed.is_empty() {
            return SliceResult::Found(vec![weighing.into_removal(removed)]);
        }
        if weighing.step(budget).is_pending() {
            self.phase = Phase::Weighing(weighing);
        } else if weighing.has_removed_copies() {
            return SliceResult::Offered(weighing.into_offer());
        }
        SliceResult::Paused
    }
}

impl Attempt for Tiler {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        budget.repeat(|budget| self.step(budget))
    }

    fn memory(&self) -> usize {
        self.trie.bytes()
            + match &self.phase {
                Phase::NextWidth | Phase::Tiled(_) | Phase::Exhausted => 0,
                Phase::Saturating(saturation) => saturation.bytes(),
                Phase::Weighing(weighing) => weighing.bytes(),
            }
    }
}

/// All words of `width` letters in ascending order, unless the tiled system would be too large.
pub(super) fn full_tiling(system: &System, width: u32) -> Option<Tiling> {
    let letters = system.used_letters();
    let copies_of_each_rule = letters.len().checked_pow(2 * (width - 1))?;
    let size_with_contexts = system.size() + 2 * (width as usize - 1) * system.rules.len();
    if letters.is_empty() || copies_of_each_rule.checked_mul(size_with_contexts)? > MAX_SIZE {
        return None;
    }
    let mut words = vec![Vec::new()];
    for _ in 0..width {
        let mut longer = Vec::new();
        for word in &words {
            longer.extend(letters.iter().map(|&letter| [word, &[letter][..]].concat()));
        }
        words = longer;
    }
    Some(Tiling { cover: Cover::Full, width, tiles: words })
}
