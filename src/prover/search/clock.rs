//! How the choices of a goal share its time: stride scheduling.
//!
//! Each has a clock that advances by its work divided by its share, and the one that is due first
//! runs. Work is counted and not timed, so one thread always takes the same course.

use crate::prover::tuning::search::{FIRST_SLICE, HEAD_START_BONUS, LONGEST_SLICE};

/// What a unit of work adds to a clock with share 1. Large, so that each share divides it well.
const TICK: u64 = 1 << 16;

pub(super) struct Clock {
    /// What a unit of work adds to `time`.
    stride: u64,
    time: u64,
    /// The work done so far.
    spent: u64,
    /// Until so much work is done, the clock runs slowly.
    head_start: u64,
}

impl Clock {
    pub fn new(share: u64, head_start: u64) -> Self {
        Clock { stride: TICK / share, time: 0, spent: 0, head_start }
    }

    /// A clock that starts now, with one of `parts` parts of this one's share.
    pub fn fork(&self, parts: u64) -> Self {
        Clock { stride: self.stride * parts, time: self.time, spent: 0, head_start: 0 }
    }

    pub fn charge(&mut self, work: u64) {
        self.time = self.time_after(work);
        self.spent += work;
    }

    /// The work of the next slice. Slices grow with the work done.
    pub fn slice(&self) -> u64 {
        (self.spent / 2).clamp(FIRST_SLICE, LONGEST_SLICE)
    }

    /// When the next slice would end. So a choice with a small share starts late.
    pub fn due(&self) -> u64 {
        self.time_after(self.slice())
    }

    fn time_after(&self, work: u64) -> u64 {
        let slowdown = if self.spent < self.head_start { HEAD_START_BONUS } else { 1 };
        self.time.saturating_add(work.saturating_mul(self.stride) / slowdown)
    }
}
