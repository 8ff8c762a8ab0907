//! Propositional formulas, and the one place that speaks to the SAT solver.
//!
//! A method makes [`Bit`]s and [`Number`]s in a [`Formula`], states what it requires of them, and
//! calls [`Formula::solve`] until that has an answer. More may be required afterwards.

mod number;
mod solver;
#[cfg(test)]
mod tests;

use std::ops::Not;

pub(crate) use number::{Bound, Number};

use crate::methods::Budget;
use crate::methods::tuning::interpretations::sat::CLAUSE_COST;
use solver::Solver;

/// A variable or its negation: the variable's number, and then one bit for "not".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bit(u32);

impl Bit {
    /// Variable 0 is a constant, which no clause in the solver has.
    pub const TRUE: Bit = Bit::of_variable(0);
    pub const FALSE: Bit = Bit(1);

    const fn of_variable(variable: u32) -> Self {
        Bit(variable << 1)
    }

    fn variable(self) -> u32 {
        self.0 >> 1
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        Bit(self.0 ^ 1)
    }
}

/// How a call of the solver ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Satisfiable,
    Unsatisfiable,
    /// The work ran out. The next call goes on with all that this one has learnt.
    Unknown,
}

/// A conjunction of clauses, within a solver.
pub(crate) struct Formula {
    solver: Solver,
    /// The work of making bits and clauses that no budget has paid yet.
    unpaid: u64,
}

impl Formula {
    pub fn new() -> Self {
        let mut formula = Formula { solver: Solver::new(), unpaid: 0 };
        let constant = formula.bit();
        debug_assert_eq!(constant, Bit::TRUE);
        formula
    }

    /// A new variable. Their numbers are consecutive.
    pub fn bit(&mut self) -> Bit {
        self.unpaid += CLAUSE_COST;
        Bit::of_variable(self.solver.add_variable())
    }

    /// Adds the clause that one of the bits holds.
    pub fn require_any(&mut self, bits: &[Bit]) {
        if !bits.contains(&Bit::TRUE) {
            self.unpaid += CLAUSE_COST;
            self.solver.add_clause(bits.iter().copied().filter(|&bit| bit != Bit::FALSE));
        }
    }

    /// Requires that `consequence` holds if `condition` does.
    pub fn require_if(&mut self, condition: Bit, consequence: Bit) {
        self.require_any(&[!condition, consequence]);
    }

    /// Charges for the bits and clauses that were made since the last call.
    pub fn charge(&mut self, budget: &mut Budget) {
        budget.spend(std::mem::take(&mut self.unpaid));
    }

    /// Searches for about `work` units, and charges what it took. The same calls on the same
    /// formula always give the same answers and solutions.
    pub fn solve(&mut self, work: u64, budget: &mut Budget) -> Answer {
        self.charge(budget);
        self.solver.solve(work, budget)
    }

    /// Whether a bit holds in the solution, right after [`Answer::Satisfiable`].
    pub fn holds(&self, bit: Bit) -> bool {
        let variable = bit.variable();
        (variable == Bit::TRUE.variable() || self.solver.value(variable)) != bit.is_negated()
    }

    /// The memory that the solver holds, by an estimate. Takes constant time.
    pub fn bytes(&self) -> usize {
        self.solver.bytes()
    }
}
