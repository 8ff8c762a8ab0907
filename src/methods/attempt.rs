//! What every method has in common: it runs in slices, and resumes where it paused.

use super::Stats;
use crate::proof::Step;

/// One search on one system.
pub(crate) trait Attempt: Send {
    /// Goes on until the budget is spent. Not called again after `Found` or `GaveUp`.
    fn resume(&mut self, budget: &mut Budget) -> SliceResult;

    /// The bytes that the search holds now. Takes constant time.
    fn memory(&self) -> usize;

    /// The sizes that `--stats` shows, for a search that builds an automaton.
    fn stats(&self) -> Option<Stats> {
        None
    }
}

/// How a slice ended.
#[derive(Debug)]
pub(crate) enum SliceResult {
    Paused,
    /// Steps that apply, in order, to the system that the attempt was given. They settle it, or
    /// leave problems that are no harder, and take its place. If they lose a verdict that the search
    /// wants, they are tried beside the system instead. Either way the attempt ends.
    Found(Vec<Step>),
    /// Steps to another system, which may be easier or harder. The search goes on too.
    Offered(Vec<Step>),
    GaveUp(GaveUp),
}

/// Why a search ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GaveUp {
    /// The method does not apply, or has nothing left to try.
    Exhausted,
    /// The automaton reached the limit on states.
    States,
    /// The automaton reached the greatest height that can be stored.
    Height,
}

/// The work that one slice may do, in units of about ten nanoseconds.
///
/// Work is counted and not timed, so that one thread always finds the same proof. Slices last a few
/// milliseconds, and the prover checks time, memory and interrupts between them.
pub(crate) struct Budget<'a> {
    granted: u64,
    spent: u64,
    stop: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    pub fn new(granted: u64, stop: &'a dyn Fn() -> bool) -> Self {
        Budget { granted, spent: 0, stop }
    }

    #[inline]
    pub fn spend(&mut self, work: u64) {
        self.spent = self.spent.saturating_add(work);
    }

    #[inline]
    pub fn left(&self) -> u64 {
        self.granted.saturating_sub(self.spent)
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.spent >= self.granted
    }

    /// Pays off as much of `debt` as is left, and tells whether that was all of it. Work that
    /// cannot pause is paid in advance like this, so that cheaper attempts run first.
    pub fn pay_off(&mut self, debt: &mut u64) -> bool {
        let instalment = self.left().min(*debt);
        self.spend(instalment);
        *debt -= instalment;
        *debt == 0
    }

    /// Repeats `step`, for one unit each and what it spends itself, until it does more than pause or
    /// the budget is spent.
    pub fn repeat(&mut self, mut step: impl FnMut(&mut Self) -> SliceResult) -> SliceResult {
        let mut progress = SliceResult::Paused;
        while matches!(progress, SliceResult::Paused) && !self.is_spent() {
            self.spend(1);
            progress = step(self);
        }
        progress
    }

    /// All work done in this slice, which may be more than was granted.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether the run is over. For work that cannot pause, and has to be abandoned.
    pub fn must_stop(&self) -> bool {
        (self.stop)()
    }
}
