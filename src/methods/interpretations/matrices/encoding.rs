//! The formula for one size: no rule increases, and some rule decreases.

use super::domain::{Domain, Solution};
use super::plan::Plan;
use crate::methods::Budget;
use crate::methods::interpretations::sat::{Answer, Bit, Formula};
use crate::methods::tuning::interpretations::{IMPROVEMENT_WORK, READING_COST};
use crate::proof::Step;
use crate::rewriting::System;

/// A rule that may be removed.
#[derive(Clone, Copy)]
struct Candidate {
    rule: u32,
    removed: Bit,
}

enum Phase {
    /// The products of the plan from this index on are yet to be encoded.
    Multiply {
        next: usize,
    },
    /// The comparisons of the plan from this index on are yet to be encoded.
    Compare {
        next: usize,
    },
    Solve,
    /// There is a solution, and the formula asks for one that removes more.
    Improve {
        best: Step,
    },
}

/// How a slice of work on a formula ended.
pub(super) enum Outcome {
    Paused,
    Solved(Step),
    NoSolution,
}

pub(super) struct Encoding<D: Domain> {
    domain: D,
    formula: Formula,
    /// The map of each term of the plan that is encoded so far.
    maps: Vec<D::Map>,
    candidates: Vec<Candidate>,
    phase: Phase,
}

impl<D: Domain> Encoding<D> {
    pub fn new(domain: D, plan: &Plan) -> Self {
        let mut formula = Formula::new();
        let mut maps: Vec<D::Map> =
            plan.letters().iter().map(|&role| domain.letter(&mut formula, role)).collect();
        maps.push(domain.identity(&mut formula));
        let phase = Phase::Multiply { next: 0 };
        Encoding { domain, formula, maps, candidates: Vec::new(), phase }
    }

    pub fn bytes(&self) -> usize {
        self.formula.bytes()
    }

    pub fn has_solution(&self) -> bool {
        matches!(self.phase, Phase::Improve { .. })
    }

    pub fn resume(&mut self, system: &System, plan: &Plan, budget: &mut Budget) -> Outcome {
        while !budget.is_spent() {
            match self.phase {
                Phase::Multiply { next } => self.multiply(plan, next),
                Phase::Compare { next } => self.compare(plan, next),
                Phase::Solve => match self.formula.solve(budget.left(), budget) {
                    Answer::Unknown => return Outcome::Paused,
                    Answer::Satisfiable if self.take_solution(system, plan, budget) => {}
                    Answer::Satisfiable | Answer::Unsatisfiable => return Outcome::NoSolution,
                },
                Phase::Improve { ref best } => {
                    let best = best.clone();
                    let answer = self.formula.solve(IMPROVEMENT_WORK, budget);
                    if answer != Answer::Satisfiable || !self.take_solution(system, plan, budget) {
                        return Outcome::Solved(best);
                    }
                }
            }
            self.formula.charge(budget);
        }
        Outcome::Paused
    }

    fn multiply(&mut self, plan: &Plan, next: usize) {
        let Some(product) = plan.products.get(next) else {
            self.phase = Phase::Compare { next: 0 };
            return;
        };
        let (outer, inner) = (&self.maps[product.outer.0], &self.maps[product.inner.0]);
        let map = self.domain.compose(&mut self.formula, product.bound, outer, inner);
        self.maps.push(map);
        self.phase = Phase::Multiply { next: next + 1 };
    }

    fn compare(&mut self, plan: &Plan, next: usize) {
        let Some(comparison) = plan.comparisons.get(next) else {
            let any_rule: Vec<Bit> = self.candidates.iter().map(|rule| rule.removed).collect();
            self.formula.require_any(&any_rule);
            self.phase = Phase::Solve;
            return;
        };
        let (lhs, rhs) = (&self.maps[comparison.lhs.0], &self.maps[comparison.rhs.0]);
        self.domain.require_at_least(&mut self.formula, lhs, rhs);
        if comparison.removable {
            let removed = self.formula.bit();
            self.domain.require_greater_if(&mut self.formula, removed, lhs, rhs);
            self.candidates.push(Candidate { rule: next as u32, removed });
        }
        self.phase = Phase::Compare { next: next + 1 };
    }

    /// Reads the solution, and requires that the next removes the same rules and one more. Tells
    /// whether the checker can take it.
    fn take_solution(&mut self, system: &System, plan: &Plan, budget: &mut Budget) -> bool {
        budget.spend(READING_COST * system.size() as u64);
        let letters = &self.maps[..plan.letters().len()];
        let Some(Solution { step, removed }) = self.domain.solution(&self.formula, letters, system)
        else {
            return false;
        };
        let is_gone = |candidate: &&Candidate| removed.binary_search(&candidate.rule).is_ok();
        let (gone, left): (Vec<Candidate>, Vec<Candidate>) =
            self.candidates.iter().partition(is_gone);
        for rule in gone {
            self.formula.require_any(&[rule.removed]);
        }
        let one_more: Vec<Bit> = left.iter().map(|rule| rule.removed).collect();
        self.formula.require_any(&one_more);
        self.phase = Phase::Improve { best: step };
        true
    }
}
