//! A proof for CeTA that it would take too long to check. The search starts again, for a cheaper
//! one, and gives this one if it finds none.

use std::io;
use std::time::{Duration, Instant};

use crate::proof::cpf::cost;
use crate::proof::{Meter, Proof, ProofFormat};
use crate::tuning::certified::MAX_COST;

pub(super) struct Fallback {
    pub proof: Proof,
    pub cost: Duration,
    /// The search has to end this much earlier, for the proof to be written in time.
    pub writing: Duration,
}

impl Fallback {
    /// `None` if CeTA is expected to finish the proof, or the run is over.
    pub fn if_too_dear(proof: &Proof, meter: &mut Meter) -> Option<Self> {
        let cost = cost::of_proof(proof, meter).ok().filter(|&cost| cost > MAX_COST)?;
        let started = Instant::now();
        proof.write(ProofFormat::Cpf2, io::sink()).ok()?;
        Some(Fallback { proof: proof.clone(), cost, writing: started.elapsed() })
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
        assert!(!outcome.to_string().contains("on 2 systems"), "{outcome}");
    }

    #[test]
    fn a_dear_proof_is_given_once_a_second_search_has_found_no_other() {
        let outcome = search("babaa -> aaababab");
        assert!(cost(&outcome) > MAX_COST);
        assert!(outcome.to_string().contains("on 2 systems"), "{outcome}");
    }
}
