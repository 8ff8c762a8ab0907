//! Derivations, which the steps that show a NO are made of.

use serde::{Deserialize, Serialize};

use super::Fault;
use super::fault::{Meter, limit_letters};
use crate::rewriting::{Letter, System};

/// One use of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rewrite {
    pub rule: u32,
    /// The number of letters before the left side.
    pub position: u32,
}

/// What the positions of a derivation mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The left side is replaced where it stands.
    String,
    /// The letters before the left side first move to the end, so it may go round.
    Cycle,
}

/// A word and the rewrites that follow it.
#[derive(Clone, Copy)]
pub(crate) struct Derivation<'a> {
    pub start: &'a [Letter],
    pub rewrites: &'a [Rewrite],
    pub shape: Shape,
}

impl Derivation<'_> {
    /// The last word, if each rewrite finds its left side.
    pub fn end(self, system: &System, meter: &mut Meter) -> Result<Vec<Letter>, Fault> {
        self.follow(system, |_, word| meter.spend(word.len() / 8 + 1))
    }

    /// As [`end`](Self::end), and shows `visit` each rewrite with the word after it.
    pub fn follow(
        self,
        system: &System,
        mut visit: impl FnMut(Rewrite, &[Letter]) -> Result<(), Fault>,
    ) -> Result<Vec<Letter>, Fault> {
        let mut word = self.start.to_vec();
        for (index, &rewrite) in self.rewrites.iter().enumerate() {
            let number = rewrite.rule as usize;
            let Some(rule) = system.rules.get(number) else {
                return Err(Fault::invalid(format!("there is no rule {number}")));
            };
            let mut at = rewrite.position as usize;
            if self.shape == Shape::Cycle && at <= word.len() {
                word.rotate_left(at);
                at = 0;
            }
            if !word.get(at..).is_some_and(|rest| rest.starts_with(&rule.lhs)) {
                let position = rewrite.position;
                let reason =
                    format!("rewrite {index} does not find its left side at position {position}");
                return Err(Fault::at_rule(number, reason));
            }
            limit_letters("a string", word.len() + rule.rhs.len())?;
            word.splice(at..at + rule.lhs.len(), rule.rhs.iter().copied());
            visit(rewrite, &word)?;
        }
        Ok(word)
    }

    /// Whether some rewrite is by a strict rule. The derivation must have an [`end`](Self::end).
    pub fn uses_strict_rule(self, system: &System) -> bool {
        self.rewrites.iter().any(|rewrite| !system.rules[rewrite.rule as usize].weak)
    }
}
