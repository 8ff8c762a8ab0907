//! All integration tests, in one binary so that they link once. Each part needs only the features that it tests.

#[cfg(feature = "cli")]
mod cli;
mod engine;
#[cfg(feature = "cli")]
mod floor;
#[cfg(feature = "io")]
mod formats;
#[cfg(feature = "io")]
mod graph;
mod layers;
#[cfg(feature = "prover")]
mod proofs;
mod properties;
#[cfg(feature = "prover")]
mod prover;
#[cfg(feature = "prover")]
mod readers;
#[cfg(feature = "cli")]
mod tpdb;

#[cfg(feature = "prover")]
use matchbound::{prover::Method, prover::Prover, rewriting::Problem};
use properties::Dice;

/// Holds a property against `cases` seeded inputs of `length` bytes, as a fuzzer would give them.
fn for_seeds(cases: u64, length: usize, property: impl Fn(&mut Dice)) {
    struct Report(u64);
    impl Drop for Report {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the property fails for the seed {}", self.0);
            }
        }
    }
    for seed in 0..cases {
        let (_report, mut bytes) = (Report(seed), vec![0; length]);
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        property(&mut Dice::new(&bytes));
    }
}

#[cfg(feature = "prover")]
fn problem(rules: &str) -> Problem {
    rules.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// A repeatable prover. The limit on time only keeps a failing test from hanging.
#[cfg(feature = "prover")]
fn prover(method: Method) -> Prover {
    Prover::new().method(method).threads(1).timeout(std::time::Duration::from_secs(60))
}

#[track_caller]
fn assert_has(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "expected `{part}` in:\n{text}");
}
