//! Long loops on strings, as transport systems.
//!
//! Under `ab → bbaa` with the pivot `bb`, the block `a` has `a bb →* bb abbaa`. If an iterated
//! image `φᵏ(s)` has the block `s` and then `k` pivots, `s pᵏ` starts a loop.
//!
//! For each pivot in turn, the search collects blocks that the pivot passes, picks the images that
//! grow fastest, and iterates them until a block comes back with enough pivots after it. Each round
//! takes more pivots, and looks further for each.
//!
//! Source: Waldmann's transport systems, as in Matchbox.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::morphism::Morphism;
use super::passes::Passes;
use super::unroll::unroll;
use crate::methods::nontermination::derivations::numbered_word;
use crate::methods::tuning::loops::transport::{LAST_ROUND, LONGEST_PIVOT};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::Step;
use crate::proof::kernel::trie::Trie;
use crate::rewriting::{Letter, System};

/// How a loop is stated.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// The loop is stated as the transport system.
    Compressed,
    /// The loop is written out rewrite by rewrite, which CPF can state. The search passes over
    /// loops that are too large.
    Unrolled,
}

pub(crate) struct Transports {
    form: Form,
    system: Arc<System>,
    trie: Trie,
    /// How many rounds have begun.
    round: u32,
    /// The pivots that this round has yet to try. The last is next.
    pivots: Vec<Vec<Letter>>,
    /// What is known of the pivot that is being tried.
    passes: Option<Passes>,
}

impl Transports {
    /// A search, if some rule adds letters, as the images have to.
    pub fn new(system: &Arc<System>, form: Form) -> Option<Self> {
        system.rules.iter().any(|rule| rule.rhs.len() > rule.lhs.len()).then(|| Transports {
            form,
            system: system.clone(),
            trie: Trie::new(&system.rules),
            round: 0,
            pivots: Vec::new(),
            passes: None,
        })
    }

    /// Plans the ends of left sides and the starts of right sides, and then the shortest other
    /// words, four times as many in each round.
    fn begin_round(&mut self) {
        self.round += 1;
        let mut likely = BTreeSet::new();
        for rule in &self.system.rules {
            for length in 1..=LONGEST_PIVOT.min(rule.rhs.len()) {
                likely.insert(rule.rhs[..length].to_vec());
            }
            for length in 1..=LONGEST_PIVOT.min(rule.lhs.len()) {
                likely.insert(rule.lhs[rule.lhs.len() - length..].to_vec());
            }
        }
        self.pivots = likely.iter().cloned().collect();
        self.pivots.sort_by_key(Vec::len);

        let letters = self.system.used_letters();
        let others = (1..4_usize.pow(self.round)).map_while(|n| numbered_word(&letters, n));
        let others = others.take_while(|word| word.len() <= LONGEST_PIVOT);
        self.pivots.extend(others.filter(|word| !likely.contains(word)));
        self.pivots.reverse();
    }
}

impl Attempt for Transports {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            if let Some(passes) = &mut self.passes {
                if let Some(block) = passes.next_untried() {
                    passes.try_block(&self.system, &self.trie, block, budget);
                } else if let Some(found) = find_loop(passes, self.form, budget) {
                    return SliceResult::Found(vec![found]);
                } else {
                    self.passes = None;
                }
            } else if let Some(pivot) = self.pivots.pop() {
                self.passes = Some(Passes::new(&self.system, pivot, self.round));
                budget.spend(100 + 20 * self.system.rules.len() as u64);
            } else if self.round < LAST_ROUND {
                self.begin_round();
                budget.spend(50 * self.pivots.len() as u64);
            } else {
                return SliceResult::GaveUp(GaveUp::Exhausted);
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.trie.bytes() + 80 * self.pivots.len() + self.passes.as_ref().map_or(0, Passes::bytes)
    }
}

fn find_loop(passes: &Passes, form: Form, budget: &mut Budget) -> Option<Step> {
    let transport = Morphism::choose(passes, budget).find_loop(budget)?;
    match form {
        Form::Compressed => Some(transport.into()),
        Form::Unrolled => unroll(&transport, budget).map(Step::from),
    }
}
