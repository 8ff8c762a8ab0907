//! The benchmarks. Each asserts its result.
//!
//! ```sh
//! cargo bench                                      # all of them
//! cargo bench -- --profile-time 10 completion/jambox1   # a flamegraph of one
//! PROBLEM=my.ari cargo bench -- --profile-time 10 problem
//! ```

mod engine;
#[cfg(unix)]
mod flamegraph;
mod memory;
mod prover;
mod series;

use criterion::Criterion;

fn main() {
    let criterion = Criterion::default().sample_size(20);
    #[cfg(unix)]
    let criterion = criterion.with_profiler(flamegraph::Flamegraph::default());
    let mut criterion = criterion.configure_from_args();
    engine::run(&mut criterion);
    series::run(&mut criterion);
    prover::run(&mut criterion);
    memory::run(&mut criterion);
    criterion.final_summary();
}
