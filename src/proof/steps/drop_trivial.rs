//! Dropping weak rules `l ->= l`. Made strict, such a rule would be a loop.
//!
//! **Why it is sound.** A rewrite by such a rule changes nothing. Leaving it out of a derivation
//! gives a derivation with the same strings and the same strict rewrites.

use super::prelude::*;
use crate::proof::Verdict;

pub(crate) static DROP_TRIVIAL: Technique = Technique {
    title: "trivial weak rules dropped",
    source: "folklore, as in CeTA's equality removal",
    version: Version::Two,
    keeps: Keeps::Both,
    needs: &[],
    in_cpf: cpf::on_strings,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DropTrivial {
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

pub(crate) fn is_trivial(rule: &Rule) -> bool {
    rule.weak && rule.lhs == rule.rhs
}

impl Check for DropTrivial {
    fn technique(&self) -> &'static Technique {
        &DROP_TRIVIAL
    }

    fn check(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        Remainder::after_removal(system, &self.removed, |rule| {
            (!is_trivial(&system.rules[rule])).then_some("it is no weak rule with equal sides")
        })
    }
}

impl Explain for DropTrivial {
    fn explain(&self, _: &Scene, page: &mut Explanation) {
        page.say("A weak rule with equal sides changes nothing, so no derivation needs it.");
    }
}

impl Cpf for DropTrivial {
    /// Lists no rules in a YES, since CeTA drops all trivial rules, as the search does.
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        match xml.context.verdict {
            Verdict::Yes => xml.step(&scene.before, "equalityRemoval", Xml::subproof),
            Verdict::No => xml.removal_before_no(scene, &self.removed),
        }
        Ok(())
    }
}
