//! Gauss–Seidel iteration, with bounds on the part of the series that is yet to come.
//!
//! A *sweep* takes the vertices in order, and passes the weight that waits at each along its arcs. What
//! it passes on is the vertex's *increment*. The increments of a sweep are those of the last one times a
//! fixed matrix `T` without negative entries. So if each is between `low` and `high` times its last one,
//! all later ones are too (Collatz–Wielandt), and the rest of the series lies between two geometric
//! series. Those bounds meet as soon as the paths have spread, long before the increments are small.
//!
//! The order is breadth-first from a vertex that some weight enters. Then no increment is zero, and `T`
//! has no period that would keep the bounds apart.

use alloc::{vec, vec::Vec};

use super::matrix::{Matrix, Unknowns};
use super::{Checkpoint, Failure};
use crate::semiring::ScaledReal;

/// The relative error at which it stops. It is well below the one that is promised, since the errors
/// of the components on a path add up.
const TOLERANCE: f64 = 1e-12;

/// The ratios of the increments of a sweep to those of the last one.
struct Ratios {
    low: f64,
    high: f64,
    /// The same, but each ratio is moved towards the others by its rounding error.
    low_at_most: f64,
    high_at_least: f64,
    /// The largest relative error of an increment. A cycle through that vertex has it in full.
    error: f64,
    /// The largest ratio of an increment to the sum so far.
    share: f64,
}

struct Progress {
    waiting: Vec<ScaledReal>,
    increments: Vec<ScaledReal>,
    sums: Vec<ScaledReal>,
}

/// Tries to find the sums in this many sweeps. If it does, it puts them in `unknowns` and returns true.
pub(super) fn iterate(
    matrix: &Matrix,
    unknowns: &mut Unknowns,
    sweeps: u64,
    checkpoint: Checkpoint,
) -> Result<bool, Failure> {
    let bytes = matrix.bytes() + unknowns.bytes() + 4 * matrix.len() * size_of::<ScaledReal>();
    checkpoint(0, bytes)?;
    let waiting =
        (0..matrix.len()).map(|vertex| unknowns.values[matrix.name(vertex)].exact()).collect();
    let zeros = || vec![ScaledReal::ZERO; matrix.len()];
    let mut progress = Progress { waiting, increments: zeros(), sums: zeros() };
    progress.sweep(matrix);
    let (mut halfway, mut last_spread) = (progress.sums.clone(), f64::INFINITY);
    for sweep in 2..=sweeps {
        checkpoint(matrix.size() as usize, bytes)?;
        let ratios = progress.sweep(matrix);
        if ratios.low * (1.0 + ratios.error) >= 1.0 {
            return Err(Failure::Divergent);
        }
        let mut rest = ratios.rest(last_spread);
        last_spread = ratios.high - ratios.low;
        if rest.is_none() && sweep.is_power_of_two() {
            // Weight that circles in waves keeps the ratios apart. But if the later half of all sweeps
            // has added at most δ times the earlier half, the rest is about δ² times that.
            let growth = |(sum, earlier): (&ScaledReal, &ScaledReal)| sum.ratio(*earlier) - 1.0;
            let mut growths = progress.sums.iter().zip(&halfway).map(growth);
            rest = growths.all(|growth| growth * growth <= TOLERANCE).then_some(0.0);
            halfway.clone_from(&progress.sums);
        }
        if let Some(rest) = rest.map(ScaledReal::new) {
            for (vertex, (sum, increment)) in
                progress.sums.iter().zip(progress.increments).enumerate()
            {
                unknowns.values[matrix.name(vertex)] = sum.plus(increment.times(rest));
            }
            return Ok(true);
        }
    }
    Ok(false)
}

impl Progress {
    fn sweep(&mut self, matrix: &Matrix) -> Ratios {
        let (low, high) = (f64::INFINITY, 0.0);
        let mut ratios =
            Ratios { low, high, low_at_most: low, high_at_least: high, error: 0.0, share: 0.0 };
        for vertex in 0..matrix.len() {
            matrix.prefetch_ends(vertex, &self.waiting);
            let increment = core::mem::replace(&mut self.waiting[vertex], ScaledReal::ZERO);
            for arc in matrix.row(vertex) {
                // The error of an increment is that of one sweep, and an arc back is for the next.
                let passed = if arc.to > vertex { increment } else { increment.exact() };
                self.waiting[arc.to] = self.waiting[arc.to].plus(passed.times(arc.weight));
            }
            let ratio =
                increment.ratio(core::mem::replace(&mut self.increments[vertex], increment));
            self.sums[vertex] = self.sums[vertex].plus(increment);
            ratios.low = ratios.low.min(ratio);
            ratios.high = ratios.high.max(ratio);
            ratios.low_at_most = ratios.low_at_most.min(ratio * (1.0 + increment.error));
            ratios.high_at_least = ratios.high_at_least.max(ratio * (1.0 - increment.error));
            ratios.error = ratios.error.max(increment.error);
            ratios.share = ratios.share.max(increment.ratio(self.sums[vertex]));
        }
        ratios
    }
}

impl Ratios {
    /// The rest of the series as a multiple of the last increments, if it is known well enough, or as
    /// well as rounding allows. `last_spread` is `high - low` of the sweep before.
    fn rest(&self, last_spread: f64) -> Option<f64> {
        let geometric = |ratio: f64| ratio / (1.0 - ratio);
        let (least, most) = (geometric(self.low), geometric(self.high));
        if self.high < 1.0 && self.share * (most - least) <= TOLERANCE * (1.0 + self.share * least)
        {
            return Some((least + most) / 2.0);
        }
        let is_noise =
            self.high_at_least <= self.low_at_most && self.high - self.low >= last_spread;
        is_noise.then(|| geometric((self.high_at_least + self.low_at_most) / 2.0))
    }
}
