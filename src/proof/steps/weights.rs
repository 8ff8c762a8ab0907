//! Rule removal by additive weights. With `a = 3` and `b = 4`, the rule `aaa -> bb` loses weight.
//!
//! **Why it is sound.** A string or a cycle weighs the sum of its letters, which is a natural
//! number. No rewrite raises it, and each use of a removed rule lowers it. So a derivation uses
//! those rules finitely often, and goes on without them from there.

use std::cmp::Ordering;

use super::prelude::*;
use crate::proof::cpf::{Order, Removal};

pub(crate) static WEIGHTS: Technique = Technique {
    title: "additive weights",
    source: "Zantema, Termination of String Rewriting Proved Automatically, JAR 2005",
    version: Version::One,
    keeps: Keeps::Both,
    needs: &[],
    in_cpf: cpf::on_strings_or_pairs,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Weights {
    /// The weight of each letter.
    pub weights: Vec<u64>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

impl Check for Weights {
    fn technique(&self) -> &'static Technique {
        &WEIGHTS
    }

    fn check(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        expect_one_for_each_letter(&self.weights, system)?;
        let change = |rule: &Rule| change(rule, &self.weights);
        conditions::forbid(system, |rule| change(rule).is_gt(), "it gains weight")?;
        Remainder::after_removal(system, &self.removed, |rule| {
            change(&system.rules[rule]).is_eq().then_some("it is removed, but loses no weight")
        })
    }
}

pub(super) fn expect_one_for_each_letter(weights: &[u64], system: &System) -> Result<(), Fault> {
    let (found, letters) = (weights.len(), system.letters as usize);
    require(found == letters, &format!("there are {found} weights for {letters} letters"))
}

/// The weight of the right side against that of the left.
pub(crate) fn change(rule: &Rule, weights: &[u64]) -> Ordering {
    weigh(&rule.rhs, weights).cmp(&weigh(&rule.lhs, weights))
}

/// The weight of a word. Fewer than 2⁶⁴ weights of 64 bits cannot overflow 128 bits.
fn weigh(word: &[Letter], weights: &[u64]) -> u128 {
    word.iter().map(|letter| u128::from(weights[letter.index()])).sum()
}

impl Explain for Weights {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        page.say("A word weighs the sum of its letters. Letters weigh 0, except for:");
        let mut heavy = before.system.used_letters();
        heavy.retain(|letter| self.weights[letter.index()] > 0);
        page.table(heavy.into_iter().map(|letter| {
            vec![before.letter(letter).into(), format!("= {}", self.weights[letter.index()]).into()]
        }));
        page.say("No rule gains weight, so those that lose weight are used finitely often:");
        page.table(before.system.rules.iter().enumerate().map(|(index, rule)| {
            let [left, right] = [&rule.lhs, &rule.rhs].map(|side| weigh(side, &self.weights));
            let sign = if left > right { '>' } else { '=' };
            vec![numbered_rule(before, index).into(), format!("  {left} {sign} {right}").into()]
        }));
    }
}

impl Cpf for Weights {
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        xml.removal(Removal {
            scene,
            removed: &self.removed,
            order: Order::Monotone,
            kind: cpf::LINEAR,
            map: &|xml, letter| xml.shift(self.weights[letter.index()]),
        });
        Ok(())
    }
}
