//! What is tried on each problem, and with which share of the time.
//!
//! `entries/` is the table. An entry says only where its method is worth a try. Where a step is sound, which
//! verdicts it keeps and whether CPF can state it, the search asks the step's [`Technique`].

mod bonuses;
mod entries;
mod places;

use std::sync::Arc;

use super::route::Subproblem;
use super::{Method, Prover};
use crate::methods::Attempt;
use crate::proof::Technique;
use crate::rewriting::System;
use bonuses::{BONUSES, head_start};

/// One entry of the strategy.
pub(super) struct Entry {
    /// The name in reports. No other entry has it.
    pub name: &'static str,
    /// The technique by which the entry is admitted, favoured and banned. Its attempts may find other
    /// steps too.
    pub technique: &'static Technique,
    /// The methods other than [`Method::Auto`] that run it.
    methods: &'static [Method],
    /// Whether it is worth trying on a problem: one of the functions in `places.rs`. This is a
    /// heuristic. Soundness is up to the technique.
    applies_to: fn(&Subproblem) -> bool,
    share: Share,
    /// `None` where the method has nothing to try.
    pub build: fn(&Context) -> Option<Box<dyn Attempt>>,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// An entry's part of a goal's time, against the other entries that run there. The share of an entry
/// that offers steps passes on to its branches. An entry that has no share at all runs only under a
/// [`Method`] that names it.
#[derive(Clone, Copy)]
struct Share {
    usual: u64,
    /// Where the proof has to be CPF. An entry whose steps CPF cannot state never runs there.
    in_cpf: u64,
    /// Whether the mirror image of the problem gets as much again.
    is_for_both_sides: bool,
}

impl Share {
    const fn written(share: u64) -> Self {
        Share { usual: share, in_cpf: share, is_for_both_sides: false }
    }

    const fn both(share: u64) -> Self {
        Share { is_for_both_sides: true, ..Share::written(share) }
    }

    const fn in_cpf(self, in_cpf: u64) -> Self {
        Share { in_cpf, ..self }
    }
}

/// Whether an attempt gets a problem as it is, or its mirror image.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Written,
    Mirrored,
}

/// An entry, for a problem or for its mirror image.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Variant {
    pub entry: &'static Entry,
    pub side: Side,
}

/// What an attempt is built from.
pub(super) struct Context<'a> {
    pub system: &'a Arc<System>,
    pub prover: &'a Prover,
}

/// An attempt that the strategy calls for.
pub(super) struct Assignment {
    pub variant: Variant,
    /// Its part of the goal's time, which is not 0.
    pub share: u64,
    /// The work during which its share is multiplied by `HEAD_START_BONUS`.
    pub head_start: u64,
}

/// The table, as one search uses it.
pub(super) struct Strategy {
    prover: Prover,
    /// The techniques whose steps the checker has rejected.
    banned: Vec<&'static Technique>,
}

impl Strategy {
    pub fn new(prover: &Prover) -> Self {
        Strategy { prover: prover.clone(), banned: Vec::new() }
    }

    /// Keeps later searches from a technique. Tells whether it was in use until now.
    pub fn ban(&mut self, technique: &'static Technique) -> bool {
        let was_in_use = !self.banned.contains(&technique);
        self.banned.push(technique);
        was_in_use
    }

    /// The attempts to make on a problem. `winner` is the entry whose steps have just left it.
    pub fn assignments(&self, problem: &Subproblem, winner: Option<&Entry>) -> Vec<Assignment> {
        let mut assignments = Vec::new();
        for entry in entries::all().filter(|entry| (entry.applies_to)(problem)) {
            let share = self.share_of(entry);
            let is_mirrored =
                entry.share.is_for_both_sides && !self.prover.method.is_one_completion();
            let sides = [(Side::Written, true), (Side::Mirrored, is_mirrored)];
            for (side, _) in sides.into_iter().filter(|&(_, runs)| runs && share > 0) {
                let variant = Variant { entry, side };
                let bonuses = BONUSES
                    .iter()
                    .filter(|it| self.has(it.name) && (it.applies)(problem, variant, winner));
                let share = bonuses.fold(share, |share, bonus| share * bonus.factor);
                let head_start =
                    if self.has("head start") { head_start(problem, entry) } else { 0 };
                assignments.push(Assignment { variant, share, head_start });
            }
        }
        assignments
    }

    /// Whether an entry or a bonus is not left out for an ablation.
    fn has(&self, name: &str) -> bool {
        !self.prover.without.iter().any(|left_out| left_out == name)
    }

    fn share_of(&self, entry: &Entry) -> u64 {
        let Share { usual, in_cpf, .. } = entry.share;
        let share = if self.prover.cpf_only { in_cpf } else { usual };
        match self.prover.method {
            _ if !self.has(entry.name) || self.banned.contains(&entry.technique) => 0,
            Method::Auto => share,
            method if !entry.methods.contains(&method) => 0,
            method if usual + in_cpf == 0 || method.is_one_completion() => 1,
            _ => share,
        }
    }
}
