//! The sum over all paths in one strongly connected component, for weights that are real numbers.
//!
//! If `b` is the weight that enters each vertex and `A` the matrix of the arcs, the sums are
//! `x = b + bA + bA² + …`, which solves `x = b + xA`. For weights that are not negative, the series
//! converges exactly if the spectral radius of `A` is below 1. Two methods find `x`:
//!
//! - [`iteration`] is quick where paths spread over the component in few steps, as in a random graph;
//! - [`elimination`] is quick where few vertices cut it apart, as in a chain or a grid.
//!
//! Neither minds how close to 1 the radius is. They take turns with a growing allowance of work, so
//! the cost is a small multiple of the better one's. Nothing here depends on the type of the weights.

mod elimination;
mod iteration;
mod matrix;

use alloc::{vec, vec::Vec};

use crate::engine::propagation::Halt;
use crate::semiring::ScaledReal;
use elimination::eliminate;
use iteration::iterate;
pub(super) use matrix::Matrix;
use matrix::Unknowns;

/// A component with up to this many vertices is eliminated at once.
const SMALL: usize = 32;

/// The work of the first turn, in passes over the matrix. Each later turn has four times as much.
const FIRST_PASSES: u64 = 128;

/// The last turn is the first with this many passes and this many steps. A component that resists it
/// counts as divergent.
const LAST_PASSES: u64 = 8192;
const LAST_STEPS: u64 = 1 << 30;

/// Eliminating a vertex with up to this many pairs of an entering and a leaving arc adds few arcs.
const CHEAP: u64 = 16;

/// Takes the steps since its last call, and the bytes in use. It may end the computation.
pub(super) type Checkpoint<'a> = &'a dyn Fn(usize, usize) -> Result<(), Halt>;

/// Why there are no sums.
pub(super) enum Failure {
    /// The series diverges, or cannot be told from one that does.
    Divergent,
    Halted(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// About the memory that it takes to start on a component of this size.
pub(super) fn least_bytes(vertices: usize, arcs: usize) -> usize {
    2 * arcs * size_of::<matrix::Arc>() + 8 * vertices * size_of::<ScaledReal>()
}

/// The sum at each vertex of a strongly connected `matrix`, given the weight that enters each.
pub(super) fn sum(
    matrix: &Matrix,
    entering: &[ScaledReal],
    checkpoint: Checkpoint,
) -> Result<Vec<ScaledReal>, Failure> {
    let held = matrix.bytes() + 3 * size_of_val(entering);
    if !matrix.has_negative_arc() && !entering.iter().any(|weight| weight.is_negative()) {
        return sum_positive(matrix, entering, &|steps, bytes| checkpoint(steps, held + bytes));
    }
    checkpoint(0, 6 * held)?;
    // The positive and the negative paths are summed apart, so the series has to converge absolutely.
    let positive =
        |weight: ScaledReal| if weight.is_negative() { ScaledReal::ZERO } else { weight };
    let negated = entering.iter().map(|weight| weight.negated());
    let by_sign: Vec<_> = entering.iter().copied().chain(negated).map(positive).collect();
    let sums = sum_positive(&matrix.by_sign(), &by_sign, &|steps, bytes| {
        checkpoint(steps, 3 * held + bytes)
    })?;
    let (gains, losses) = sums.split_at(entering.len());
    Ok(gains.iter().zip(losses).map(|(gain, loss)| gain.plus(loss.negated())).collect())
}

/// The same without negative weights, for a matrix of one component, or of two with no arc between.
fn sum_positive(
    matrix: &Matrix,
    entering: &[ScaledReal],
    checkpoint: Checkpoint,
) -> Result<Vec<ScaledReal>, Failure> {
    let mut sums = vec![ScaledReal::ZERO; entering.len()];
    for root in 0..entering.len() {
        if !entering[root].is_zero() && sums[root].is_zero() {
            let (members, mut unknowns) = (matrix.breadth_first(root), Unknowns::new(entering));
            let component = matrix.reduce(&members, &mut unknowns)?;
            let values = solve(component, unknowns, checkpoint)?.substitute_back();
            members.into_iter().for_each(|member| sums[member] = values[member]);
        }
    }
    Ok(sums)
}

/// Solves a component whose vertices are in breadth-first order from one that some weight enters.
fn solve(
    mut matrix: Matrix,
    mut unknowns: Unknowns,
    checkpoint: Checkpoint,
) -> Result<Unknowns, Failure> {
    if matrix.len() <= SMALL {
        eliminate(matrix, &mut unknowns, u64::MAX, u64::MAX, checkpoint)?;
        return Ok(unknowns);
    }
    if iterate(&matrix, &mut unknowns, FIRST_PASSES, checkpoint)? {
        return Ok(unknowns);
    }
    let mut steps = FIRST_PASSES * matrix.size();
    let last_steps = LAST_STEPS.max(LAST_PASSES * matrix.size());

    // Chains and trees slow the iteration down, and cost little to remove.
    matrix = eliminate(matrix, &mut unknowns, CHEAP, steps, checkpoint)?;
    let is_entered = |&vertex: &usize| !unknowns.values[matrix.name(vertex)].is_zero();
    let Some(root) = (0..matrix.len()).find(is_entered) else { return Ok(unknowns) };
    matrix = matrix.reduce(&matrix.breadth_first(root), &mut unknowns)?;

    let held = matrix.bytes() + unknowns.bytes();
    while steps < last_steps {
        steps *= 4;
        // An unfinished elimination leaves a denser matrix, so it works on a copy.
        let (mut copy, beside) = (unknowns.clone(), |steps, bytes| checkpoint(steps, held + bytes));
        if eliminate(matrix.clone(), &mut copy, u64::MAX, steps, &beside)?.len() == 0 {
            return Ok(copy);
        }
        drop(copy);
        if iterate(&matrix, &mut unknowns, steps / matrix.size(), checkpoint)? {
            return Ok(unknowns);
        }
    }
    Err(Failure::Divergent)
}
