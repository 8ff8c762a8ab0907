//! What a search has tried, and how that went.

use std::collections::BTreeMap;
use std::fmt;

use super::Stop;
use super::strategy::{Side, Variant};

/// All runs of one search, such as "dependency pairs, mirrored", on the problem and on the problems
/// that steps have made of it. It prints as one line of the report of a MAYBE.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tried {
    /// The name of the search, for people. The names change with the strategy.
    pub name: &'static str,
    /// Whether it ran on mirror images.
    pub mirrored: bool,
    /// On how many systems it ran.
    pub systems: usize,
    /// The states of its largest automaton, or 0 if it builds none.
    pub states: u64,
    /// Its part of [`Stats::work`](super::Stats::work).
    pub work: u64,
    /// The gravest reason for which a run ended without a result.
    pub stop: Option<Stop>,
    /// Whether a run was still under way at the end.
    pub is_running: bool,
    /// Whether the proof has a step that it found.
    pub is_in_proof: bool,
}

impl fmt::Display for Tried {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        if self.mirrored {
            f.write_str(", mirrored")?;
        }
        if self.systems > 1 {
            write!(f, ", on {} systems", self.systems)?;
        }
        if self.states > 0 {
            write!(f, ", up to {} states", self.states)?;
        }
        match self.stop {
            _ if self.is_running => f.write_str(": still running"),
            Some(stop) => write!(f, ": {stop}"),
            None => f.write_str(": done"),
        }
    }
}

/// One [`Tried`] for each entry of the strategy and each side.
#[derive(Clone, Default)]
pub(super) struct Records(BTreeMap<(&'static str, Side), Tried>);

impl Records {
    pub fn of(&mut self, Variant { entry, side }: Variant) -> &mut Tried {
        let new =
            || Tried { name: entry.name, mirrored: side == Side::Mirrored, ..Tried::default() };
        self.0.entry((entry.name, side)).or_insert_with(new)
    }

    /// The gravest reason for which any attempt ended.
    pub fn stop(&self) -> Stop {
        self.0.values().filter_map(|tried| tried.stop).max().unwrap_or(Stop::Exhausted)
    }

    /// The searches that ran, by name.
    pub fn into_list(self) -> Vec<Tried> {
        self.0.into_values().filter(|tried| tried.systems > 0).collect()
    }
}
