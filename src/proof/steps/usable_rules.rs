//! Usable rules: a minimal chain needs only the rules that might apply in what its pairs make.
//!
//! A rule *might apply* in a word if its left side agrees with one of the word's letters followed by
//! the [stable prefix](crate::proof::kernel::stable_prefix) of the rest. A rule is *usable* if it
//! might apply in the right side of a pair, or of a usable rule, and the others may be removed. With
//! the pair `f♯a -> f♯`, none is usable.
//!
//! **Why it is sound.** Call a word *safe* if only usable rules might apply in it. Two facts about
//! stable prefixes follow by induction on the word in front:
//!
//! 1. The stable prefix of `w` is a prefix of that of `w z`. So each rule that might apply in `w z`
//!    at a letter of `w` might apply in `w`, and two safe words side by side are safe.
//! 2. If `p` is not empty and agrees with a left side, `t p` has the stable prefix of `t`. So the same
//!    rules might apply in `t` as at its letters in `t p`, and `t` is safe if `t p` is.
//!
//! After its first pair, write each string of a chain as a mark, a safe word `w`, and a rest `v`. At
//! first `w` comes from the pair's right side. A rewrite that starts in `w` is by a usable rule.
//! It turns `w = t p` into `t r` and what followed the left side in `p`, which is safe by both facts,
//! and `v` stays or shrinks to a suffix. A pair likewise replaces a prefix by a safe word. Any other
//! rewrite is within `v`. In a minimal chain `v` terminates, and so it has finitely many rewrites,
//! even if it loses letters in between. After the last one the chain uses only usable rules,
//! and it is still minimal.
//!
//! That fails for other chains: `f♯a -> f♯` with `b ->= ab` has an infinite one. On terms the
//! argument would also need rules for choice, but a string is never duplicated.

use super::prelude::*;
use crate::proof::kernel::stable_prefix::{Direction, StablePrefixes};

pub(crate) static USABLE_RULES: Technique = Technique {
    title: "usable rules",
    source: "Giesl, Thiemann, Schneider-Kamp and Falke, Mechanizing and Improving Dependency \
             Pairs, JAR 2006",
    version: Version::Two,
    keeps: Keeps::Yes,
    needs: &[conditions::minimal_chains],
    in_cpf: cpf::on_pairs,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct UsableRules {
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

/// For each rule, whether it is a pair or usable: the fewest that may stay.
pub(crate) fn needed_rules(system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault> {
    let prefixes = StablePrefixes::new(system, Direction::Forward);
    let mut needed: Vec<bool> = system.rules.iter().map(|rule| !rule.weak).collect();
    let mut unread: Vec<usize> = (0..needed.len()).filter(|&index| needed[index]).collect();
    while let Some(index) = unread.pop() {
        let rule = &system.rules[index];
        let below_mark = if rule.weak { &rule.rhs[..] } else { &rule.rhs[1..] };
        prefixes.scan(below_mark, meter, |usable| {
            if !needed[usable] {
                needed[usable] = true;
                unread.push(usable);
            }
        })?;
    }
    Ok(needed)
}

impl Check for UsableRules {
    fn technique(&self) -> &'static Technique {
        &USABLE_RULES
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let needed = needed_rules(system, meter)?;
        Remainder::after_removal(system, &self.removed, |rule| {
            needed[rule].then_some("it is removed, but is a pair or usable")
        })
    }
}

impl Explain for UsableRules {
    fn explain(&self, _: &Scene, page: &mut Explanation) {
        page.say(
            "A rule is usable if it might apply within the right side of a pair or of a usable \
             rule. Any other rule only rewrites what is left of a chain's first string, and in a \
             minimal chain that ends.",
        );
    }
}

impl Cpf for UsableRules {
    /// Writes a removal by weights of 0. CeTA lets any monotone order remove the rules that are not
    /// usable, and asks only that the others do not grow.
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        let before = &scene.before;
        let needed = needed_rules(&before.system, &mut Meter::endless())?;
        let mut usable = before.indices();
        usable.retain(|&index| needed[index] && before.system.rules[index].weak);
        xml.step(before, "monoRedPairUrProc", |xml| {
            xml.weights(before, |_| 0);
            xml.rules_apart(["dps", "trs"], before, &xml.listed(scene, &self.removed));
            xml.rules("usableRules", before, usable);
            xml.subproof();
        });
        Ok(())
    }
}
