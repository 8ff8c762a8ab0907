//! The solver behind a formula: `batsat`, a MiniSat in Rust.
//!
//! In the time that a method gets, CaDiCaL and Kissat are no faster on our formulas.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, Var, lbool};

use super::{Answer, Bit};
use crate::methods::Budget;
use crate::methods::tuning::interpretations::sat::{CALL_COST, FEWEST_CONFLICTS, PROPAGATION_COST};

/// The bytes for a variable, for a clause with its watches, and for each of its literals. They
/// allow for vectors that have just doubled.
const VARIABLE_BYTES: usize = 160;
const CLAUSE_BYTES: usize = 48;
const LITERAL_BYTES: usize = 8;

pub(super) struct Solver {
    batsat: batsat::Solver<Watch>,
    /// The clause that is being added.
    clause: Vec<Lit>,
    /// The bytes of the clauses that were added.
    given_bytes: usize,
}

/// Stops the solver after a number of conflicts, which unlike a time is repeatable.
#[derive(Default)]
struct Watch {
    conflicts_left: u64,
    /// The bytes of the clauses that were learnt and not yet deleted.
    learnt_bytes: usize,
}

impl Callbacks for Watch {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if kind == ClauseKind::Learnt {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
            self.learnt_bytes += bytes_of(clause);
        }
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.learnt_bytes = self.learnt_bytes.saturating_sub(bytes_of(clause));
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0
    }
}

fn bytes_of(clause: &[Lit]) -> usize {
    CLAUSE_BYTES + LITERAL_BYTES * clause.len()
}

impl Solver {
    pub fn new() -> Self {
        let batsat = batsat::Solver::new(SolverOpts::default(), Watch::default());
        Solver { batsat, clause: Vec::new(), given_bytes: 0 }
    }

    pub fn add_variable(&mut self) -> u32 {
        self.batsat.new_var_default().idx()
    }

    pub fn add_clause(&mut self, bits: impl Iterator<Item = Bit>) {
        let literal = |bit: Bit| Lit::new(Var::unsafe_from_idx(bit.variable()), !bit.is_negated());
        self.clause.clear();
        self.clause.extend(bits.map(literal));
        self.given_bytes += bytes_of(&self.clause);
        self.batsat.add_clause_reuse(&mut self.clause);
    }

    /// Allows as many conflicts as have so far taken `work`.
    pub fn solve(&mut self, work: u64, budget: &mut Budget) -> Answer {
        let before = self.batsat.num_propagations();
        // Before the first conflict, assume that one takes a propagation of each variable.
        let propagations = before + u64::from(self.batsat.num_vars());
        let conflict_cost = PROPAGATION_COST * propagations / (self.batsat.num_conflicts() + 1);
        self.batsat.cb_mut().conflicts_left = (work / (conflict_cost + 1)).max(FEWEST_CONFLICTS);
        let result = self.batsat.solve_limited(&[]);
        budget.spend(CALL_COST + PROPAGATION_COST * (self.batsat.num_propagations() - before));
        if result == lbool::TRUE {
            Answer::Satisfiable
        } else if result == lbool::FALSE {
            Answer::Unsatisfiable
        } else {
            Answer::Unknown
        }
    }

    pub fn value(&self, variable: u32) -> bool {
        self.batsat.value_var(Var::unsafe_from_idx(variable)) == lbool::TRUE
    }

    pub fn bytes(&self) -> usize {
        let variables = VARIABLE_BYTES * self.batsat.num_vars() as usize;
        variables + self.given_bytes + self.batsat.cb().learnt_bytes
    }
}
