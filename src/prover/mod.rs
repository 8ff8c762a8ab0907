//! The prover: which methods run when, and on which thread.
//!
//! ```
//! use matchbound::{proof::Verdict, prover::Prover, rewriting::Problem};
//!
//! let problem = Problem::read_with_warnings(b"aabb -> bbbaaa", |it| eprintln!("warning: {it}"))?;
//! let outcome = Prover::new().prove(&problem);
//! assert_eq!(outcome.proof().map(|proof| proof.verdict()), Some(Verdict::Yes));
//! # Ok::<(), matchbound::rewriting::ReadError>(())
//! ```

// For the reader of the code. `run` is the search as its caller sees it, and starts the `worker`s.
// They have the `search` in common, behind the lock in `shared`. The `strategy` says which attempts
// a problem gets. A worker runs one for a slice, and its steps make an `advance`, which leaves
// problems that each know their `route`. `certified` has all that is special to proofs for CeTA.
mod advance;
mod certified;
mod method;
mod outcome;
mod route;
mod run;
mod search;
mod shared;
mod strategy;
mod tried;
mod worker;

use std::time::Duration;

pub use crate::methods::Stats;
pub use method::{Method, ParseMethodError};
pub use outcome::{Outcome, Stop};
pub use run::{Progress, Run};
pub use tried::Tried;

use crate::rewriting::Problem;

/// The settings of a search for a proof. Each setter takes constant time.
#[derive(Clone, Debug)]
pub struct Prover {
    method: Method,
    mirror: bool,
    timeout: Duration,
    max_work: u64,
    max_states: usize,
    max_memory: Option<usize>,
    threads: Option<usize>,
    check: bool,
    cpf_only: bool,
    without: Vec<String>,
}

impl Default for Prover {
    fn default() -> Self {
        Prover {
            method: Method::Auto,
            mirror: false,
            timeout: Duration::from_secs(60),
            max_work: u64::MAX,
            max_states: usize::MAX,
            max_memory: None,
            threads: None,
            check: true,
            cpf_only: false,
            without: Vec::new(),
        }
    }
}

impl Prover {
    /// All methods, on all cores, for 60 seconds, in a quarter of the machine's memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses one method alone.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Prover { method, ..self }
    }

    /// Starts from the mirror image of the system. That matters most for a single completion, such
    /// as [`Method::Rfc`]: the other methods try both directions anyway.
    #[must_use]
    pub fn mirror(self, mirror: bool) -> Self {
        Prover { mirror, ..self }
    }

    /// Limits the time for finding and checking a proof.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Prover { timeout, ..self }
    }

    /// Limits the work of all attempts together, which is counted and not timed: on one thread, a
    /// search then ends alike on every machine. A hundred million units take about a second.
    #[must_use]
    pub fn max_work(self, max_work: u64) -> Self {
        Prover { max_work, ..self }
    }

    /// Limits the states of each match-bound automaton.
    #[must_use]
    pub fn max_states(self, max_states: usize) -> Self {
        Prover { max_states, ..self }
    }

    /// Limits the bytes that all attempts hold together. At the limit, large ones are dropped.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Self {
        Prover { max_memory: Some(bytes), ..self }
    }

    /// Sets the number of threads that search. With one, the same problem gives the same proof.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Prover { threads: Some(threads.max(1)), ..self }
    }

    /// Whether each proof passes the checker before it is returned, as it does by default.
    #[must_use]
    pub fn check(self, check: bool) -> Self {
        Prover { check, ..self }
    }

    /// Uses only the steps that CPF can state. A proof that would take CeTA too long is given only
    /// when the search ends without another.
    #[must_use]
    pub fn cpf_only(self, cpf_only: bool) -> Self {
        Prover { cpf_only, ..self }
    }

    /// Leaves out the entry or bonus of the strategy that has this name. For the ablation in
    /// `benches/tpdb`, and no part of the public API.
    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        self.without.push(name.to_owned());
        self
    }

    /// The limit on memory in force. The default is a quarter of what the machine has, or of the
    /// container's limit if that is lower. Finding it reads a few small files.
    pub fn memory_limit(&self) -> usize {
        let default = || crate::machine::available_memory().map_or(2 << 30, |bytes| bytes / 4);
        self.max_memory.unwrap_or_else(default)
    }

    /// Searches until there is a proof or a limit is reached.
    pub fn prove(&self, problem: &Problem) -> Outcome {
        self.start(problem).wait()
    }

    /// Starts the search on threads of its own, and returns at once.
    pub fn start(&self, problem: &Problem) -> Run {
        Run::start(self, problem)
    }
}
