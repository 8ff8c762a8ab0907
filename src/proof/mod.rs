//! Proofs as plain data, their writers, and the checker.
//!
//! A proof is a tree of steps. Each step turns a problem into the problems that remain, and a
//! problem without a strict rule is settled. Nothing here uses the engine or a search method.
// For the reader of the code: `kernel/` is the checker, `steps/` has each kind of step, and `write/`
// has the writers. The doc of `kernel/mod.rs` says what a verdict rests on.

pub(crate) mod kernel;
pub(crate) mod steps;
mod view;
mod write;

use std::fmt;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

pub(crate) use kernel::{Agenda, Fault, Meter, Remainder, Rewrite, Technique, Version};
pub use kernel::{LoadError, Rejection};
pub(crate) use steps::Step;
pub use view::{MatchAutomaton, MatchEdge, ProofStep};
pub(crate) use write::cpf;
pub use write::{ParseProofFormatError, ProofFormat};

use crate::rewriting::Problem;

/// What a proof shows. It prints as `YES` or `NO`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Verdict {
    /// The problem terminates.
    Yes,
    /// The problem does not terminate.
    No,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Verdict::Yes { "YES" } else { "NO" })
    }
}

/// A problem, and the steps that settle it. One from [`from_json`](Self::from_json) is only a
/// claim until [`check`](Self::check) accepts it.
///
/// [`steps`](Self::steps) gives the steps as data, and [`write`](Self::write) as a document. Serde
/// keeps all of a proof and its [`Problem`], but not that it was checked. That form is for passing
/// a proof between processes; to store one, write it as [`ProofFormat::Json`].
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Proof {
    problem: Problem,
    verdict: Verdict,
    /// The tree in preorder: each step is followed by the proofs of the problems that it leaves.
    /// As it is a list, no depth of the tree can overflow a stack. An [`Agenda`] says which problem
    /// each step is applied to.
    steps: Vec<Step>,
    /// The version of the JSON format that the proof keeps to.
    version: Version,
    /// Set once the checker has accepted the proof.
    #[serde(skip)]
    checked: OnceLock<()>,
}

impl Proof {
    /// A proof in the lowest version of the format that can state it.
    pub(crate) fn new(problem: Problem, verdict: Verdict, steps: Vec<Step>) -> Self {
        let of_steps = steps.iter().map(|step| step.technique().version).max();
        let version = Version::of_outline(verdict, steps.len()).max(of_steps.unwrap_or_default());
        Proof { problem, verdict, steps, version, checked: OnceLock::new() }
    }

    /// What the proof claims. Constant time.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The problem that the proof is about. Constant time.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The kind of each step, as the JSON format names and orders them. Constant time for each.
    pub fn step_kinds(&self) -> impl Iterator<Item = &'static str> {
        self.steps.iter().map(Step::kind)
    }

    /// The technique of the step with this index.
    pub(crate) fn technique_at(&self, index: usize) -> &'static Technique {
        self.steps[index].technique()
    }

    fn is_checked(&self) -> bool {
        self.checked.get().is_some()
    }
}

/// Proofs are equal whether or not they have been checked.
impl PartialEq for Proof {
    fn eq(&self, other: &Self) -> bool {
        (&self.problem, self.verdict, &self.steps, self.version)
            == (&other.problem, other.verdict, &other.steps, other.version)
    }
}

impl Eq for Proof {}
