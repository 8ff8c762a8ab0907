//! What a search gives back.

use std::fmt;

use super::Tried;
use crate::methods::Stats;
use crate::proof::Proof;

/// Why a search or an attempt ended without a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stop {
    /// There is nothing left to try.
    Exhausted,
    /// The heights of an automaton keep rising.
    Height,
    /// The limit on states was reached.
    States,
    /// The limit on memory was reached.
    Memory,
    /// The limit on time was reached.
    Timeout,
    /// The caller stopped the search.
    Interrupted,
    /// Matchbound has a bug: a method or the checker crashed, or the checker rejected a proof.
    Fault,
    /// The limit on work was reached.
    Work,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Stop::Exhausted => "nothing is left to try",
            Stop::Height => "the heights keep rising",
            Stop::States => "the limit on states was reached",
            Stop::Memory => "the limit on memory was reached",
            Stop::Timeout => "the limit on time was reached",
            Stop::Work => "the limit on work was reached",
            Stop::Interrupted => "the search was interrupted",
            Stop::Fault => "a method failed, which is a bug in matchbound",
        })
    }
}

/// A proof, or the reason why there is none. It prints as what was tried, and how that ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(super) result: Result<Proof, Stop>,
    pub(super) tried: Vec<Tried>,
    pub(super) faults: Vec<String>,
    pub(super) stats: Stats,
}

impl Outcome {
    /// The proof, unless the answer is MAYBE. Constant time.
    pub fn proof(&self) -> Option<&Proof> {
        self.result.as_ref().ok()
    }

    /// The proof, or why there is none. Constant time.
    pub fn into_result(self) -> Result<Proof, Stop> {
        self.result
    }

    /// Why there is no proof, if there is none. Constant time.
    pub fn stop(&self) -> Option<Stop> {
        self.result.as_ref().err().copied()
    }

    /// The searches that ran, in the order of their names. Constant time.
    pub fn tried(&self) -> &[Tried] {
        &self.tried
    }

    /// The bugs in matchbound that the search has met and survived, one line each. Constant time.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// Sizes and times. Constant time.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.result {
            Ok(proof) => writeln!(f, "The answer is {}.", proof.verdict()),
            Err(stop) => writeln!(f, "No proof was found: {stop}."),
        }?;
        if self.tried.is_empty() && self.stop() == Some(Stop::Exhausted) {
            return writeln!(f, "No chosen method applies to this problem.");
        }
        self.tried.iter().try_for_each(|tried| writeln!(f, "  {tried}"))?;
        self.faults.iter().try_for_each(|fault| writeln!(f, "  {fault}"))
    }
}
