//! Rule removal by capped match-bounds: heights stop rising at a *cap*, and a rule goes if its left
//! side never gets there.
//!
//! The automaton is that of [match-bounds](super::match_bounds), but beside a left side of height `h`
//! it needs the right side only at height `min(h + 1, cap)`. Under `a -> bbc`, `cbb -> abc` and
//! `cc -> ε`, no right side of a forward closure has `cc` at all, so that rule goes under any cap.
//!
//! **Why it is sound.** Let a string have a path in the automaton. A rewrite within it gives the next
//! string a path with the same ends: that of the right side takes the place of the left side's. Look
//! at the multiset of the path's heights below the cap. If the left side is below the cap, one of its
//! lowest edges gives way to higher ones, and the multiset falls. If not, neither side has a part in
//! it. The multiset cannot fall forever, and falls with each use of a removed rule. So those rules
//! are used finitely often, and the derivation goes on without them from there.
//!
//! - *The flower* has a path for each string, and a closed one for each cycle. Nothing above asks
//!   whether a rule is weak, so this holds for relative problems and for pairs too.
//! - *Forward closures, on strings.* If a string does not terminate, take its shortest suffix that
//!   does not. An infinite derivation from there has to rewrite at the front, and the first such
//!   rewrite gives `r x`, where `x` terminates. Write each later string as `u v`, where `u` has a path
//!   from state 0 to state 1; at first `u = r` and `v = x`. A rewrite lies within `u`, or within `v`,
//!   or it hangs over from `u` into `v`. In that case its right side joins `u`, at any height, and `v`
//!   loses a prefix. Since `x` terminates, `v` changes finitely often. From then on all rewrites lie
//!   within `u`.
//! - *Forward closures, on minimal chains.* After its first pair the chain is at `r x`, where `x`
//!   terminates, and so the same argument holds. Only the right sides of pairs need a path from state
//!   0 to state 1.
//!
//! On other problems with weak rules `x` need not terminate: `ab -> a` with `c ->= bc` has an infinite
//! derivation, though no forward closure leads to `ab`.

use super::match_bounds::{Certificate, Demands, Start};
use super::prelude::*;
use crate::rewriting::{Chains, Kind};

pub(crate) static CAPPED_FLOWER_BOUNDS: Technique = Technique {
    title: "capped match-bounds",
    source: "Geser, Hofbauer and Waldmann, WST 2022, on relatively RFC-match-bounded rules",
    version: Version::Two,
    keeps: Keeps::Both,
    needs: &[conditions::no_empty_lhs],
    in_cpf: cpf::never,
};

pub(crate) static CAPPED_RFC_BOUNDS: Technique = Technique {
    title: "capped RFC match-bounds",
    needs: &[conditions::not_on_cycles, rest_terminates, conditions::no_empty_lhs],
    ..CAPPED_FLOWER_BOUNDS
};

/// Requires a problem in which an infinite derivation can be taken to start with `r x`, where `r`
/// is a right side and `x` terminates.
fn rest_terminates(system: &System) -> Result<(), Fault> {
    match system.kind {
        Kind::Pairs(Chains::Minimal) => Ok(()),
        _ => conditions::no_weak_rule(system),
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CappedBounds {
    pub cap: u32,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
    pub automaton: Certificate,
}

impl Check for CappedBounds {
    fn technique(&self) -> &'static Technique {
        match self.automaton.start {
            Start::Flower => &CAPPED_FLOWER_BOUNDS,
            Start::Rfc => &CAPPED_RFC_BOUNDS,
        }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.automaton.check_form(system)?;
        let demands = Demands { cap: self.cap, overhang_height: 0 };
        let reaches_cap = self.automaton.check_paths(system, demands, meter)?;
        Remainder::after_removal(system, &self.removed, |rule| {
            reaches_cap[rule].then_some("it is removed, but its left side reaches the cap")
        })
    }

    fn remaining(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.automaton.check_form(system)?;
        Remainder::after_removal(system, &self.removed, |_| None)
    }
}

impl Explain for CappedBounds {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let CappedBounds { cap, automaton, .. } = self;
        let strings = match automaton.start {
            Start::Flower => "all strings (the flower at state 0)",
            Start::Rfc => {
                "the right sides of forward closures (from state 0 to state 1, with the end marker ⊣)"
            }
        };
        page.say(format!(
            "An automaton with {} accepts {strings}. Beside each path of a left side it has a path \
             of the right side that is higher, or at the cap of {cap}.",
            automaton.size(),
        ));
        page.say(
            "Heights below the cap cannot rise forever. So a rule whose left side never reaches the \
             cap is used finitely often.",
        );
        automaton.draw(before, page);
    }
}

impl Cpf for CappedBounds {}
