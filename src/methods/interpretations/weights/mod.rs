//! Rule removal by additive weights: one linear program finds the most rules that can go.
//!
//! For `aaa -> bb` and `bbb -> aaaa` it asks for `3a ≥ 2b` and `3b ≥ 4a`, with as many of these
//! strict as possible, and finds `a = 5, b = 7`. The solver works in floating point, so its answer
//! is only a hint, which is turned into whole numbers and verified. See Zantema, *Termination of
//! String Rewriting Proved Automatically* (2005).

mod program;
mod rational;

use std::task::Poll;

pub(crate) use program::Program;

use crate::methods::{Attempt, Budget, GaveUp, SliceResult};

impl Attempt for Program {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        match self.solve(budget) {
            Poll::Pending => SliceResult::Paused,
            Poll::Ready(Some(weights)) => SliceResult::Found(vec![weights.into()]),
            Poll::Ready(None) => SliceResult::GaveUp(GaveUp::Exhausted),
        }
    }

    fn memory(&self) -> usize {
        self.bytes()
    }
}
