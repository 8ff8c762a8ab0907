//! Non-termination without a loop: a pattern `u mᵏ v` that rewrites to itself for a greater `k`.
//!
//! Under `bc → dc`, `bd → db` and `ad → abb`, the closure `bd → db` gives `bᵏ d →+ d bᵏ`. Rewrites
//! at both ends extend that to `a bᵏ d c →+ a bᵏ⁺¹ d c`.
//!
//! Each round collects [passes](passes) such as `bd → db` from closures, and then
//! [extends](search) their derivations, smallest first. The next round does more of both.
//!
//! Source: Oppelt, Automatische Erkennung von Ableitungsmustern in nichtterminierenden
//! Wortersetzungssystemen, 2008.

mod passes;
mod search;

use std::sync::Arc;

use crate::methods::tuning::loops::patterns::{CLOSURES, DERIVATIONS, LARGEST_SYSTEM};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::rewriting::System;
use passes::Passes;
use search::Search;

pub(crate) struct GrowingPatterns {
    system: Arc<System>,
    round: u32,
    passes: Passes,
    /// The round's search. `None` while the round collects passes.
    search: Option<Search>,
}

impl GrowingPatterns {
    /// A search, unless the system is too large, or no rule adds letters: then no pattern can grow.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        let grows = system.rules.iter().any(|rule| rule.rhs.len() > rule.lhs.len());
        (grows && system.size() + system.rules.len() <= LARGEST_SYSTEM).then(|| GrowingPatterns {
            system: system.clone(),
            round: 0,
            passes: Passes::new(system),
            search: None,
        })
    }
}

impl Attempt for GrowingPatterns {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            match &mut self.search {
                None if self.passes.collect(CLOSURES << self.round, budget) => {
                    self.search = Some(Search::new(&self.system, &self.passes, budget));
                }
                None => {}
                Some(search) if search.is_exhausted() && self.passes.is_exhausted() => {
                    return SliceResult::GaveUp(GaveUp::Exhausted);
                }
                Some(search)
                    if search.is_exhausted()
                        || search.extended() >> (2 * self.round) >= DERIVATIONS =>
                {
                    self.round += 1;
                    self.search = None;
                }
                Some(search) => {
                    if let Some(found) = search.advance(&self.passes, budget) {
                        return SliceResult::Found(vec![found.into()]);
                    }
                }
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.passes.bytes() + self.search.as_ref().map_or(0, Search::bytes)
    }
}
