//! The linear program: weights under which no rule gains, and as many as possible lose.

use std::task::Poll;
use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::rational;
use crate::methods::Budget;
use crate::proof::steps::weights::Weights;
use crate::rewriting::{Letter, Rule, System};

/// How often each letter occurs more on the left than on the right. Sorted, without zeros.
type Row = Vec<(Letter, i64)>;

pub(crate) struct Program {
    letters: u32,
    /// The row of each rule.
    rows: Vec<Row>,
    /// The distinct rows that matter, without the letters that must weigh 0.
    reduced: Vec<Row>,
    /// The solver cannot pause at a repeatable point. So its expected work is paid in advance,
    /// which lets the other attempts run first.
    unpaid: u64,
    size: usize,
}

impl Program {
    pub fn new(system: &System) -> Self {
        let letters = system.letters;
        let rows: Vec<Row> = system.rules.iter().map(row).collect();
        let reduced = reduce(letters, &rows);
        let size = rows.iter().map(|row| row.len() + 2).sum::<usize>();
        let terms = reduced.iter().map(Vec::len).sum::<usize>();
        let unpaid = 10 * size as u64 + (reduced.len() as u64) * (terms as u64);
        Program { letters, rows, reduced, unpaid, size }
    }

    pub fn bytes(&self) -> usize {
        // Our rows, and the solver's copies and factors of them.
        self.size * 200
    }

    pub fn solve(&mut self, budget: &mut Budget) -> Poll<Option<Weights>> {
        if !budget.pay_off(&mut self.unpaid) {
            return Poll::Pending;
        }
        let hint = if self.reduced.is_empty() { None } else { self.optimise(budget) };
        Poll::Ready(
            hint.and_then(|hint| {
                rational::candidates(&hint).find_map(|weights| self.verify(weights))
            }),
        )
    }

    /// Maximises the sum of the rules' losses, each counted up to 1. Solutions can be added and
    /// scaled, so at the optimum every rule loses that can.
    fn optimise(&self, budget: &mut Budget) -> Option<Vec<f64>> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let mut variables = vec![None; self.letters as usize];
        for row in &self.reduced {
            let mut terms = Vec::with_capacity(row.len() + 1);
            for &(letter, count) in row {
                let weight = variables[letter.index()]
                    .get_or_insert_with(|| problem.add_var(0.0, (0.0, f64::INFINITY)));
                terms.push((*weight, count as f64));
            }
            terms.push((problem.add_var(1.0, (0.0, 1.0)), -1.0));
            problem.add_constraint(terms, ComparisonOp::Ge, 0.0);
        }
        problem.set_time_limit(Duration::from_millis(100));
        let mut outcome = problem.solve().ok()?;
        while !outcome.is_optimal() {
            if budget.must_stop() {
                return None;
            }
            outcome = outcome.resume().ok()?;
        }
        let solution = outcome.solution().filter(|solution| solution.objective() > 0.5)?;
        Some(
            variables
                .iter()
                .map(|variable| variable.map_or(0.0, |variable| solution.var_value(variable)))
                .collect(),
        )
    }

    fn verify(&self, weights: Vec<u64>) -> Option<Weights> {
        let mut removed = Vec::new();
        for (index, row) in (0..).zip(&self.rows) {
            match row
                .iter()
                .map(|&(c, count)| i128::from(count) * i128::from(weights[c.index()]))
                .sum::<i128>()
            {
                ..0 => return None,
                0 => {}
                1.. => removed.push(index),
            }
        }
        (!removed.is_empty()).then_some(Weights { weights, removed })
    }
}

fn row(rule: &Rule) -> Row {
    let mut terms: Row =
        rule.lhs.iter().map(|&c| (c, 1)).chain(rule.rhs.iter().map(|&c| (c, -1))).collect();
    terms.sort_unstable();
    let sums = terms
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (same[0].0, same.iter().map(|term| term.1).sum()));
    sums.filter(|term| term.1 != 0).collect()
}

/// The distinct rows without the letters that must weigh 0. A rule that can lose nothing forces all
/// that it gains to weigh 0, and so on. Linear time, but for sorting. Tiled systems often shrink to
/// a fraction this way, or to nothing.
fn reduce(letters: u32, rows: &[Row]) -> Vec<Row> {
    let mut lost_by = vec![Vec::new(); letters as usize];
    let mut losses = vec![0_usize; rows.len()];
    for (index, row) in rows.iter().enumerate() {
        for (letter, _) in row.iter().filter(|term| term.1 > 0) {
            lost_by[letter.index()].push(index);
            losses[index] += 1;
        }
    }
    // A letter that no rule loses may as well weigh 0.
    let mut zero: Vec<bool> = lost_by.iter().map(Vec::is_empty).collect();
    let mut stuck: Vec<usize> = (0..rows.len()).filter(|&index| losses[index] == 0).collect();
    while let Some(index) = stuck.pop() {
        for (letter, _) in &rows[index] {
            if !std::mem::replace(&mut zero[letter.index()], true) {
                for &other in &lost_by[letter.index()] {
                    losses[other] -= 1;
                    stuck.extend((losses[other] == 0).then_some(other));
                }
            }
        }
    }
    let rest = rows
        .iter()
        .map(|row| row.iter().filter(|term| !zero[term.0.index()]).copied().collect::<Row>());
    let mut reduced: Vec<Row> = rest.filter(|row| !row.is_empty()).collect();
    reduced.sort_unstable();
    reduced.dedup();
    reduced
}
