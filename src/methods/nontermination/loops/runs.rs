//! Loops on random leftmost runs.
//!
//! Where no two left sides overlap, a rewrite never spoils another. A word with an infinite
//! derivation then has one in each order, so it is enough to always take the leftmost redex. That
//! is a machine with two stacks: the letters that were read, and have no redex, and those that are
//! pending. When none is pending, the run goes on as a forward closure does, with the rest of a
//! random left side. No word is stored but the current one, so runs get far.
//!
//! A run that does not end need not come back to its start. So it is marked now and then, at
//! intervals that double as in Brent's search for cycles. If the letters that were touched since
//! the mark are on top of both stacks again, they are a loop. Under `ab → bbaa`, with a bar
//! between the stacks, the run `a|bb`, `|bbaab`, `bba|bbaa` has touched `a|bb`, and has it again.
//!
//! Source: the search is our own.

use std::sync::Arc;

use fastrand::Rng;

use crate::methods::tuning::loops::runs::{
    ALLOWANCE, FIRST_MARK, LONGEST_LHS, LONGEST_STRETCH, LONGEST_WORD, MOST_EXTENSIONS,
};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::proof::steps::loops::Loop;
use crate::rewriting::{Letter, System};

pub(crate) struct Runs {
    system: Arc<System>,
    /// The left sides as written, and reversed.
    forward: Trie,
    backward: Trie,
    longest_lhs: usize,
    random: Rng,
    allowance: u64,
    stacks: Stacks,
    extensions: usize,
    /// The rewrites since new letters came.
    stretch: usize,
    mark: Option<Mark>,
}

/// The word is `read`, and then `pending` in reverse.
#[derive(Clone, Default)]
struct Stacks {
    read: Vec<Letter>,
    pending: Vec<Letter>,
}

/// An earlier word of the run, and what has happened since.
struct Mark {
    stacks: Stacks,
    /// How many letters at the bottom of each stack no rewrite has touched.
    untouched_read: usize,
    untouched_pending: usize,
    rewrites: Vec<Rewrite>,
    strict: bool,
}

impl Runs {
    /// A search, unless a left side is too long.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        let longest_lhs = system.rules.iter().map(|rule| rule.lhs.len()).max()?;
        (longest_lhs <= LONGEST_LHS).then(|| Runs {
            system: system.clone(),
            forward: Trie::new(&system.rules),
            backward: Trie::new(&system.mirrored().rules),
            longest_lhs,
            random: Rng::with_seed(0),
            allowance: ALLOWANCE,
            stacks: Stacks::default(),
            extensions: 0,
            stretch: 0,
            mark: None,
        })
    }

    /// Reads one letter, and rewrites if it completes a left side.
    fn step(&mut self, budget: &mut Budget) -> Option<Loop> {
        let Some(letter) = self.stacks.pending.pop() else {
            self.extend(budget);
            return None;
        };
        self.stacks.read.push(letter);
        let index = self.redex(budget)?;
        let rule = &self.system.rules[index];
        let Stacks { read, pending } = &mut self.stacks;
        read.truncate(read.len() - rule.lhs.len());
        if let Some(mark) = &mut self.mark {
            mark.untouched_read = mark.untouched_read.min(read.len());
            mark.untouched_pending = mark.untouched_pending.min(pending.len());
            mark.rewrites.push(Rewrite { rule: index as u32, position: read.len() as u32 });
            mark.strict |= !rule.weak;
        }
        pending.extend(rule.rhs.iter().rev());
        budget.spend(3 + rule.rhs.len() as u64 / 4);

        if let Some(found) = self.mark.as_ref().and_then(|mark| mark.as_loop(&self.stacks)) {
            return Some(found);
        }
        self.stretch += 1;
        let letters = self.stacks.read.len() + self.stacks.pending.len();
        if self.stretch > LONGEST_STRETCH || letters > LONGEST_WORD {
            self.stacks = Stacks::default();
        } else if self.stretch >= FIRST_MARK && self.stretch.is_power_of_two() {
            self.mark = Some(Mark::new(&self.stacks));
            budget.spend(10 + letters as u64 / 8);
        }
        None
    }

    /// A rule whose left side is not empty, and ends the letters that were read.
    fn redex(&self, budget: &mut Budget) -> Option<usize> {
        for (_, suffix) in self.backward.walk(self.stacks.read.iter().rev().copied()).skip(1) {
            budget.spend(1);
            if let Some(&rule) = self.backward.rules(suffix).first() {
                return Some(rule);
            }
        }
        None
    }

    /// Supplies the rest of a left side that has begun, or else starts afresh with a whole one.
    fn extend(&mut self, budget: &mut Budget) {
        self.mark = None;
        self.stretch = 0;
        self.extensions += 1;
        let read = &self.stacks.read;
        let mut rests: Vec<&[Letter]> = Vec::new();
        for begun in 1..=self.longest_lhs.min(read.len()) {
            let suffix = read[read.len() - begun..].iter().copied();
            if let Some((_, prefix)) = self.forward.walk(suffix).nth(begun) {
                let rules = self.forward.longer_rules(prefix).iter();
                rests.extend(rules.map(|&rule| &self.system.rules[rule].lhs[begun..]));
            }
            budget.spend(begun as u64);
        }
        budget.spend(5 + rests.len() as u64);
        if rests.is_empty() || self.extensions > MOST_EXTENSIONS {
            self.stacks.read.clear();
            self.extensions = 0;
            rests = vec![&self.system.rules[self.random.usize(..self.system.rules.len())].lhs];
        }
        let rest = rests[self.random.usize(..rests.len())];
        self.stacks.pending.extend(rest.iter().rev());
    }
}

impl Mark {
    fn new(stacks: &Stacks) -> Self {
        Mark {
            stacks: stacks.clone(),
            untouched_read: stacks.read.len(),
            untouched_pending: stacks.pending.len(),
            rewrites: Vec::new(),
            strict: false,
        }
    }

    /// The loop, if the touched letters are back, above the untouched ones.
    fn as_loop(&self, now: &Stacks) -> Option<Loop> {
        let read = &self.stacks.read[self.untouched_read..];
        let pending = &self.stacks.pending[self.untouched_pending..];
        let is_back = now.read[self.untouched_read..].ends_with(read)
            && now.pending[self.untouched_pending..].ends_with(pending);
        if !(is_back && self.strict) {
            return None;
        }
        let mut rewrites = self.rewrites.clone();
        for rewrite in &mut rewrites {
            rewrite.position -= self.untouched_read as u32;
        }
        let start = read.iter().chain(pending.iter().rev()).copied().collect();
        Some(Loop { start, rewrites, offset: (now.read.len() - self.stacks.read.len()) as u32 })
    }
}

impl Attempt for Runs {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            if self.allowance == 0 {
                return SliceResult::GaveUp(GaveUp::Exhausted);
            }
            let before = budget.spent();
            budget.spend(1);
            if let Some(found) = self.step(budget) {
                return SliceResult::Found(vec![found.into()]);
            }
            self.allowance = self.allowance.saturating_sub(budget.spent() - before);
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.forward.bytes() + self.backward.bytes() + 4 * LONGEST_WORD * size_of::<Letter>()
    }
}
