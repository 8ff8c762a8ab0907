//! The checker. It replays a proof step by step, in exact arithmetic.
//!
//! This file has what holds for all steps. The rest is in `steps/`: for each kind of step its
//! [`Technique`](super::Technique), with the side conditions and the verdicts that it keeps, and
//! its `impl Check`, with the reason why it is sound.
//!
//! A YES is sound by induction from the leaves of the tree: a problem without a strict rule
//! terminates, and each step keeps YES. A NO is sound because its last step shows an infinite
//! derivation, and each step before it keeps NO.
//!
//! "Keeps NO" is claimed for strings and cycles only. On minimal chains it is false: `f♯a -> f♯a`
//! with `a ->= a` has no minimal chain, and has one once the trivial rule is dropped. But each step
//! that leads to dependency pairs keeps only YES, so no proof of a NO meets them.

use std::fmt;

use super::conditions::require;
use super::technique::Keeps;
use super::{Agenda, Fault, Meter, Version};
use crate::proof::write::walk;
use crate::proof::{Proof, Step, Verdict};
use crate::rewriting::{Problem, System};

/// The most steps in a proof.
const MAX_STEPS: usize = 100_000;
/// The most letters and rules in all problems that are open at once.
const MAX_OPEN: usize = 1 << 26;

/// A flaw in a proof. It prints with the step, the rule and the states at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    step: Option<usize>,
    message: String,
}

impl Proof {
    /// Verifies that this is a proof for `problem`.
    ///
    /// It takes time polynomial in the size of the proof, and usually about as long as finding a
    /// match-bound certificate took.
    pub fn check(&self, problem: &Problem) -> Result<(), Rejection> {
        self.check_is_about(problem).map_err(Rejection::general)?;
        self.replay(problem.strategy.as_deref(), &mut Meter::endless())
    }

    fn check_is_about(&self, problem: &Problem) -> Result<(), String> {
        let kind = |problem: &Problem| if problem.is_on_cycles() { "cycles" } else { "strings" };
        let (ours, theirs) = (kind(&self.problem), kind(problem));
        if ours != theirs {
            return Err(format!("the proof is about {ours}, and the problem about {theirs}"));
        }
        if let Some(rule) = problem.rule_outside(&self.problem) {
            return Err(format!("the proof is for a system without the rule {rule}"));
        }
        if let Some(rule) = self.problem.rule_outside(problem) {
            return Err(format!("the proof has the rule {rule}, which the problem lacks"));
        }
        Ok(())
    }

    /// Verifies the steps against the proof's own rules, under a strategy.
    pub(crate) fn replay(
        &self,
        strategy: Option<&str>,
        meter: &mut Meter,
    ) -> Result<(), Rejection> {
        self.check_outline(strategy).map_err(Rejection::general)?;
        let mut open = Agenda::new(self.problem.system.clone());
        for (index, step) in self.steps.iter().enumerate() {
            self.check_step(step, &mut open, meter)
                .map_err(|fault| Rejection::at_step(self, index, fault))?;
        }
        match self.verdict {
            Verdict::Yes if open.first_unsettled().is_some() => {
                return Err(Rejection::unfinished(self));
            }
            Verdict::No if open.len() > 0 => {
                return Err(Rejection::general("no step shows an infinite derivation".into()));
            }
            Verdict::Yes | Verdict::No => {}
        }
        self.checked.get_or_init(|| ());
        Ok(())
    }

    fn check_outline(&self, strategy: Option<&str>) -> Result<(), String> {
        if self.steps.len() > MAX_STEPS {
            return Err(format!("the proof has more than the limit of {MAX_STEPS} steps"));
        }
        if let (Verdict::No, Some(strategy)) = (self.verdict, strategy) {
            return Err(format!("a loop shows nothing under the strategy {strategy}"));
        }
        if Version::of_outline(self.verdict, self.steps.len()) > self.version {
            return Err("in version 1, a NO is exactly one loop".into());
        }
        Ok(())
    }

    /// Replaces the first open problem by what the step leaves of it.
    fn check_step(
        &self,
        step: &Step,
        open: &mut Agenda<System>,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        let technique = step.technique();
        require(technique.version <= self.version, "it needs a later version of the format")?;
        if !technique.keeps.has(self.verdict) {
            return Err(Fault::invalid(format!("it cannot be part of a {}", self.verdict)));
        }
        let system = open.take().ok_or_else(|| Fault::invalid("no problem is left for it"))?;
        debug_assert!(self.verdict == Verdict::Yes || !system.is_pairs());
        let remaining = step.check(&system, meter)?;
        debug_assert!(technique.keeps != Keeps::Both || remaining.len() == 1);
        let splits = remaining.len() > 1;
        open.put(remaining.into_iter().map(|remainder| remainder.system).collect());
        let size = |system: &System| system.size() + system.rules.len();
        if splits && open.iter().map(size).sum::<usize>() > MAX_OPEN {
            let reason = format!("the open problems pass the limit of {MAX_OPEN} letters");
            return Err(Fault::invalid(reason));
        }
        Ok(())
    }
}

// The checker knows letters by their numbers. Only a message needs the names, so it walks again.
impl Rejection {
    fn general(message: String) -> Self {
        Rejection { step: None, message }
    }

    pub(in crate::proof) fn at_step(proof: &Proof, index: usize, fault: Fault) -> Self {
        let cause = match fault {
            Fault::Interrupted => "the check was interrupted".into(),
            Fault::Invalid { rule: None, reason } => reason,
            Fault::Invalid { rule: Some(rule), reason } => match walk::stage_before(proof, index) {
                Some(stage) => format!("rule {rule} ({}): {reason}", stage.rule(rule)),
                None => format!("rule {rule}: {reason}"),
            },
        };
        let kind = proof.steps[index].kind();
        Rejection { step: Some(index), message: format!("step {index} ({kind}): {cause}") }
    }

    fn unfinished(proof: &Proof) -> Self {
        let left = walk::stage_before(proof, proof.steps.len()).and_then(|stage| {
            let strict = stage.system.rules.iter().position(|rule| !rule.weak)?;
            Some(format!("the strict rule {}", stage.rule(strict)))
        });
        let left = left.unwrap_or_else(|| "a strict rule".into());
        Self::general(format!("after the last step, {left} is left"))
    }

    /// The index of the step at fault, from 0, unless the proof as a whole is.
    pub fn step(&self) -> Option<usize> {
        self.step
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Rejection {}
