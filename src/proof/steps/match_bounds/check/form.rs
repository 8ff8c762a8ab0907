//! That the numbers of a certificate are in range, which takes linear time.

use super::END;
use crate::proof::Fault;
use crate::proof::kernel::conditions::require;
use crate::proof::steps::match_bounds::{Certificate, Edge, Start, greatest_height};
use crate::rewriting::{Letter, System};

/// The most states beyond those that the edges could touch. The checker's tables have a place for
/// each state, so their number must not dwarf the proof.
const MAX_ISOLATED: usize = 2;
const MAX_BOUND: u32 = 1 << 30;

impl Certificate {
    pub(crate) fn check_form(&self, system: &System) -> Result<(), Fault> {
        let Certificate { start, bound, states, edges, epsilon } = self;
        let rfc = *start == Start::Rfc;
        let allowed = if rfc { 2 } else { 1 }..=2 * (edges.len() + epsilon.len()) + MAX_ISOLATED;
        if !allowed.contains(&(*states as usize)) {
            return Err(Fault::invalid(format!(
                "{states} states do not fit the start automaton, or pass the limit of twice the edges plus {MAX_ISOLATED}"
            )));
        }
        let marker = Edge(END, Letter(system.letters), 0, END);
        for &edge @ Edge(from, letter, _, to) in edges {
            let has_known_letter = letter.0 < system.letters || (rfc && edge == marker);
            if from.max(to) >= *states || !has_known_letter {
                return Err(Fault::invalid(format!(
                    "the edge from state {from} to state {to} has an unknown state or letter"
                )));
            }
        }
        if let Some((from, to)) = epsilon.iter().find(|(from, to)| from.max(to) >= states) {
            return Err(Fault::invalid(format!(
                "the ε-edge from state {from} to state {to} has an unknown state"
            )));
        }
        require(!rfc || edges.contains(&marker), "state 1 lacks the loop of the end marker")?;
        let highest = greatest_height(edges);
        if highest != *bound || highest > MAX_BOUND {
            return Err(Fault::invalid(format!(
                "the highest edge has height {highest}, which is not the bound or is above {MAX_BOUND}"
            )));
        }
        Ok(())
    }
}
