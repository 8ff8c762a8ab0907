//! What is tried on each problem, and with which share of the time.
//!
//! `entries/` is the table. An entry says only where its method is worth a try. Where a step is sound, which
//! verdicts it keeps and whether CPF can state it, the search asks the step's [`Technique`].

mod emphasis;
mod entries;
mod follow_ups;
mod places;

use std::sync::Arc;

use super::route::Subproblem;
use super::{Method, Prover};
use crate::methods::Attempt;
use crate::proof::Technique;
use crate::prover::tuning::turns;
use crate::rewriting::System;
use emphasis::{head_start, size_bonus};
use follow_ups::bonus;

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
    /// Its share where the proof has to be CPF.
    cpf_share: Share,
    /// `None` where the method has nothing to try.
    pub build: fn(&Context) -> Option<Box<dyn Attempt>>,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// An entry's part of a goal's time, against the other entries that run there. The share of an entry
/// that offers steps passes on to its branches.
#[derive(Clone, Copy)]
struct Share {
    /// On the problem as it is given.
    written: u64,
    /// On its mirror image.
    mirrored: u64,
}

impl Share {
    const NONE: Share = Share::both(0);

    const fn written(share: u64) -> Self {
        Share { written: share, mirrored: 0 }
    }

    const fn both(share: u64) -> Self {
        Share { written: share, mirrored: share }
    }
}

/// Whether an attempt gets a problem as it is, or its mirror image.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Written,
    Mirrored,
}

/// An entry, for a problem or for its mirror image.
#[derive(Clone, Copy)]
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

    /// The attempts to make on a problem.
    pub fn assignments(&self, problem: &Subproblem) -> Vec<Assignment> {
        let mut assignments = Vec::new();
        for entry in entries::all() {
            if !(entry.applies_to)(problem) || self.banned.contains(&entry.technique) {
                continue;
            }
            let Share { written, mirrored } = self.share_of(entry);
            for (side, share) in [(Side::Written, written), (Side::Mirrored, mirrored)] {
                let share = share * bonus(problem, entry, side) * size_bonus(problem, entry);
                if share > 0 {
                    let (variant, head_start) =
                        (Variant { entry, side }, head_start(problem, entry));
                    assignments.push(Assignment { variant, share, head_start });
                }
            }
        }
        assignments
    }

    /// The work after which small goals get turns.
    pub fn first_turn(&self) -> u64 {
        if self.prover.cpf_only { turns::START_FOR_CETA } else { turns::START }
    }

    fn share_of(&self, entry: &Entry) -> Share {
        let share = if self.prover.cpf_only { entry.cpf_share } else { entry.share };
        match self.prover.method {
            _ if self.prover.without.iter().any(|name| name == entry.name) => Share::NONE,
            Method::Auto => share,
            method if !entry.methods.contains(&method) => Share::NONE,
            method if method.is_one_completion() => Share::written(share.written),
            _ => share,
        }
    }
}
