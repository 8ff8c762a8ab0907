//! Gaussian elimination, in rounds that each remove many vertices with one pass over the matrix.
//!
//! Removing a vertex joins each arc that enters it with each that leaves it. The number of those pairs
//! is its Markowitz cost, and cheap vertices go first. The only subtraction is `1 - a` for a loop of
//! weight `a`, and the series diverges exactly if some loop reaches 1.

use alloc::{vec, vec::Vec};

use super::matrix::{Arc, Matrix, Unknowns};
use super::{Checkpoint, Failure};

/// It stops before it holds more than this many bytes, or this many times those of the matrix.
const MAX_BYTES: usize = 256 << 20;
const MAX_GROWTH: usize = 32;

/// Removes vertices that cost at most `max_cost`, for about `steps`, and returns what is left.
pub(super) fn eliminate(
    mut matrix: Matrix,
    unknowns: &mut Unknowns,
    max_cost: u64,
    mut steps: u64,
    checkpoint: Checkpoint,
) -> Result<Matrix, Failure> {
    let max_bytes = MAX_BYTES.max(matrix.bytes().saturating_mul(MAX_GROWTH));
    loop {
        let (kept, pairs) = choose(&matrix, max_cost);
        let round = matrix.size() + pairs;
        let most_arcs = round.min((kept.len() as u64).pow(2)) as usize;
        let bytes = matrix.bytes() + unknowns.bytes() + most_arcs * size_of::<Arc>();
        if kept.len() == matrix.len() || round > steps || bytes > max_bytes {
            return Ok(matrix);
        }
        // The lists of arcs may double.
        checkpoint(round as usize, 2 * bytes)?;
        steps -= round;
        matrix = matrix.reduce(&kept, unknowns)?;
    }
}

/// Chooses vertices with no arc between them from the cheaper half, cheapest first. Returns the
/// others, and the cost of those chosen.
fn choose(matrix: &Matrix, max_cost: u64) -> (Vec<usize>, u64) {
    #[derive(Clone, Copy, PartialEq)]
    enum Choice {
        Open,
        Removed,
        Kept,
    }
    let vertices = 0..matrix.len();
    let mut costs = vec![0; matrix.len()];
    vertices.clone().flat_map(|vertex| matrix.row(vertex)).for_each(|arc| costs[arc.to] += 1);
    let cost = |vertex: usize| (costs[vertex] * matrix.row(vertex).len() as u64, vertex);
    let mut candidates: Vec<_> = vertices.clone().map(cost).collect();
    candidates.sort_unstable();
    let limit = candidates.get(matrix.len() / 2).map_or(0, |median| median.0).min(max_cost);

    let (mut choices, mut total) = (vec![Choice::Open; matrix.len()], 0);
    for &(cost, vertex) in candidates.iter().take_while(|candidate| candidate.0 <= limit) {
        let ends = matrix.row(vertex).iter().map(|arc| arc.to);
        if choices[vertex] == Choice::Open
            && ends.clone().all(|end| choices[end] != Choice::Removed)
        {
            choices[vertex] = Choice::Removed;
            ends.for_each(|end| choices[end] = Choice::Kept);
            total += cost;
        }
    }
    (vertices.filter(|&vertex| choices[vertex] != Choice::Removed).collect(), total)
}
