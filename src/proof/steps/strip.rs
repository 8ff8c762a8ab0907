//! Stripping common ends: a rule `u l v -> u r v` becomes `l -> r`.
//!
//! `aaabaaaa -> aaaaaaabaaab` has `aaa` in front of both sides, and becomes `baaaa -> aaaabaaab`.
//!
//! **Why it is sound.** Each rewrite by the old rule is one by the new rule, on strings and on
//! cycles, so each old derivation is a new one. The new rule applies in more places, and so a loop
//! of the stripped system shows nothing.

use super::prelude::*;

pub(crate) static STRIP: Technique = Technique {
    title: "common ends stripped",
    source: "folklore, as in MultumNonMulta and Matchbox",
    version: Version::Two,
    keeps: Keeps::Yes,
    needs: &[],
    in_cpf: cpf::never,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Strip {
    /// What each rule loses.
    pub cuts: Vec<Cut>,
}

/// How many letters both sides of a rule lose at each end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cut {
    pub front: u32,
    pub back: u32,
}

/// A side of a rule, cut in three.
struct Parts<'a> {
    front: &'a [Letter],
    middle: &'a [Letter],
    back: &'a [Letter],
}

impl Cut {
    fn apply(self, side: &[Letter]) -> Option<Parts<'_>> {
        let (front, rest) = side.split_at_checked(self.front as usize)?;
        let (middle, back) = rest.split_at(rest.len().checked_sub(self.back as usize)?);
        Some(Parts { front, middle, back })
    }
}

impl Check for Strip {
    fn technique(&self) -> &'static Technique {
        &STRIP
    }

    fn check(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        require(self.cuts.len() == system.rules.len(), "expected one cut for each rule")?;
        let mut rules = Vec::new();
        for (index, (rule, cut)) in system.rules.iter().zip(&self.cuts).enumerate() {
            let (Some(left), Some(right)) = (cut.apply(&rule.lhs), cut.apply(&rule.rhs)) else {
                return Err(Fault::at_rule(index, "the cut is longer than a side"));
            };
            if left.front != right.front || left.back != right.back {
                return Err(Fault::at_rule(index, "its sides differ in what is cut off"));
            }
            rules.push(Rule { lhs: left.middle.into(), rhs: right.middle.into(), weak: rule.weak });
        }
        Ok(vec![Remainder::in_place(system.rewritten(rules))])
    }
}

impl Explain for Strip {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        page.say(
            "Letters that both sides of a rule start or end with are cut off. Each rewrite by the \
             old rule is one by the new rule.",
        );
        let mut rows = Vec::new();
        for (index, (rule, cut)) in before.system.rules.iter().zip(&self.cuts).enumerate() {
            if let Some(parts) = cut.apply(&rule.lhs).filter(|_| cut.front + cut.back > 0) {
                let (front, back) = (before.word(parts.front), before.word(parts.back));
                let loss = match (cut.front, cut.back) {
                    (_, 0) => format!("{front} in front"),
                    (0, _) => format!("{back} at the back"),
                    _ => format!("{front} in front, and {back} at the back"),
                };
                let number = before.number_of(index);
                rows.push(format!("rule {number} loses {loss}"));
            }
        }
        page.list(rows.into_iter());
    }
}

impl Cpf for Strip {}
