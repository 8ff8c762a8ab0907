//! What a search for a proof in CPF adds to any other: all that the prover knows of CeTA.
//!
//! Only the steps that CPF can state are taken. And a proof may be too expensive, so that CeTA would
//! not finish it in time. That proof is kept as a [`Fallback`], and the search starts again with an
//! *allowance*: half of that cost, which the steps on each route from the root must not exceed.

use std::io;
use std::time::{Duration, Instant};

use crate::proof::cpf::{Place, cost};
use crate::proof::{Fault, Meter, Proof, ProofFormat, Remainder, Step, Technique, Verdict};
use crate::rewriting::System;

/// A proof that CeTA is expected to take longer for is too expensive. The competition allows CeTA a
/// minute, and the estimate may be off by a factor of two or three.
const MAX_COST: Duration = Duration::from_secs(20);

/// What CPF and CeTA ask of the further steps on a route.
#[derive(Clone, Copy)]
pub(super) struct CpfLimits {
    /// Whether the user's problem has a weak rule.
    relative: bool,
    /// What those steps may cost CeTA. There is no limit until a proof was too expensive.
    allowance: Option<Duration>,
}

impl CpfLimits {
    pub fn new(system: &System, fallback: Option<&Fallback>) -> Self {
        CpfLimits { relative: system.has_weak_rule(), allowance: fallback.map(|it| it.allowance) }
    }

    pub fn can_state(&self, technique: &Technique, system: &System, verdict: Verdict) -> bool {
        (technique.in_cpf)(&Place { system, verdict, relative: self.relative })
    }

    /// Prepares a step for CPF, and takes its cost from the allowance. Tells whether that was enough.
    pub fn admit(
        &mut self,
        step: &mut Step,
        system: &System,
        remaining: &[Remainder],
        meter: &mut Meter,
    ) -> Result<bool, Fault> {
        // Preparing may take long, and makes no step cheaper.
        if let Some(allowance) = self.allowance
            && cost::of_step(step, system, remaining, meter)? > allowance
        {
            return Ok(false);
        }
        step.prepare_cpf(system, meter)?;
        let Some(allowance) = self.allowance else { return Ok(true) };
        self.allowance = allowance.checked_sub(cost::of_step(step, system, remaining, meter)?);
        Ok(self.allowance.is_some())
    }
}

/// The cheapest of the proofs that were too expensive. It is the answer if no other is found.
pub(super) struct Fallback {
    pub proof: Proof,
    cost: Duration,
    allowance: Duration,
    /// The search has to end this much earlier, for the proof to be written in time.
    pub writing: Duration,
}

impl Fallback {
    /// `None` if CeTA is expected to finish the proof, or the run is over.
    pub fn if_too_expensive(proof: &Proof, meter: &mut Meter) -> Option<Self> {
        let cost = cost::of_proof(proof, meter).ok().filter(|&cost| cost > MAX_COST)?;
        let started = Instant::now();
        proof.write(ProofFormat::Cpf2, io::sink()).ok()?;
        let writing = started.elapsed();
        Some(Fallback { proof: proof.clone(), cost, allowance: cost / 2, writing })
    }

    /// The cheaper of two. The allowance at least halves, so no proof is found again for ever.
    pub fn or(self, earlier: Option<Fallback>) -> Self {
        let Some(earlier) = earlier else { return self };
        let allowance = self.allowance.min(earlier.allowance / 2);
        Fallback { allowance, ..if self.cost < earlier.cost { self } else { earlier } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prover::{Method, Outcome, Prover};

    fn search(rules: &str) -> Outcome {
        Prover::new().method(Method::Reuse).cpf_only(true).threads(1).prove(&rules.parse().unwrap())
    }

    fn cost(outcome: &Outcome) -> Duration {
        cost::of_proof(outcome.proof().unwrap(), &mut Meter::endless()).unwrap()
    }

    #[test]
    fn a_cheap_proof_ends_the_search() {
        let outcome = search("aa -> aba");
        assert!(cost(&outcome) < MAX_COST / 100);
        assert_eq!(outcome.tried()[0].systems, 1);
    }

    #[test]
    fn an_expensive_proof_is_given_once_a_second_search_has_found_no_other() {
        let outcome = search("babaa -> aaababab");
        assert!(cost(&outcome) > MAX_COST);
        assert_eq!(outcome.tried()[0].systems, 2);
    }
}
