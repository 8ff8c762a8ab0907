//! The open problems of a proof, which say how its list of steps is a tree.

use crate::rewriting::System;

/// The problems that are yet to be settled. Each step takes the first, and the problems that it
/// leaves go to the front, in their order. The checker, the writers and the search all use this.
pub(crate) struct Agenda<P> {
    /// The first problem is at the end.
    stack: Vec<P>,
}

impl<P> Default for Agenda<P> {
    fn default() -> Self {
        Agenda { stack: Vec::new() }
    }
}

impl<P: AsRef<System>> Agenda<P> {
    pub fn new(problem: P) -> Self {
        Agenda { stack: vec![problem] }
    }

    /// The problem that the next step meets. One without a strict rule needs no step, and is
    /// passed over. But the last one is not, since version 1 of the format lets steps go on there.
    pub fn take(&mut self) -> Option<P> {
        loop {
            let first = self.stack.pop()?;
            if first.as_ref().has_strict_rule() || self.stack.is_empty() {
                return Some(first);
            }
        }
    }

    /// Adds what a step leaves.
    pub fn put(&mut self, remaining: Vec<P>) {
        self.stack.extend(remaining.into_iter().rev());
    }

    /// The first problem that has a strict rule.
    pub fn first_unsettled(&self) -> Option<&P> {
        self.iter().find(|problem| problem.as_ref().has_strict_rule())
    }

    pub fn iter(&self) -> impl Iterator<Item = &P> {
        self.stack.iter().rev()
    }

    pub fn len(&self) -> usize {
        self.stack.len()
    }
}

impl AsRef<System> for System {
    fn as_ref(&self) -> &System {
        self
    }
}
