//! Non-termination without a loop, by Oppelt's patterns.
//!
//! A *pattern* `u (m)ᵏ v` stands for one word for each `k ≥ 1`. Under `bc -> dc`, `bd -> db` and
//! `ad -> abb`, the letter `d` passes any number of `b`:
//!
//! ```text
//! a bᵏ d c  →+  a d bᵏ c  →  a b b bᵏ c  →  a b bᵏ d c
//! ```
//!
//! The last pattern is the first one for `k + 1`. No word comes back, yet this never ends.
//!
//! The step lists *moves*, which build such a [`PatternDerivation`] from that of no rewrites. They
//! are those of CPF's `nonterminatingSRS`, so each proof can be stated there.
//!
//! **Why it is sound.** After each move, for each `k ≥ 1`, the start rewrites to the end, and once a
//! move has had a strict rule it does so with a strict rule. [`Move`] says why for each. The check
//! then demands that the end for `k` has the start for `f k + c` in it, with `f ≥ 1` and `c ≥ 0`. So
//! each start rewrites, with a strict rule, to a word with a start in it.

mod cpf_lemmas;
mod moves;

pub(crate) use moves::{
    Move, Overlap, Pass, PassParts, Pattern, PatternDerivation, Side, exponent,
};

use super::prelude::*;

pub(crate) static PATTERNS: Technique = Technique {
    title: "a pattern that grows forever",
    source: "Oppelt, Automatische Erkennung von Ableitungsmustern in nichtterminierenden \
             Wortersetzungssystemen, 2008",
    version: Version::Two,
    keeps: Keeps::No,
    needs: &[],
    in_cpf: |place| cpf::on_strings(place) && !place.relative,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Patterns {
    /// The derivation starts as `(block)ᵏ →* (block)ᵏ`.
    pub block: Vec<Letter>,
    /// The first is a pass.
    pub moves: Vec<Move>,
    /// The `c` for which the end has the start for `f k + c` in it.
    pub copies: u32,
}

impl Patterns {
    /// The last derivation, if each move applies. `visit` is shown each move, and what it gives.
    fn follow(
        &self,
        system: &System,
        meter: &mut Meter,
        mut visit: impl FnMut(&Move, &PatternDerivation),
    ) -> Result<PatternDerivation, Fault> {
        require(!self.block.is_empty(), "the block is empty")?;
        require(matches!(self.moves.first(), Some(Move::Pass(_))), "the first move is no pass")?;
        let mut derivation = PatternDerivation::new(&self.block);
        for (index, next) in self.moves.iter().enumerate() {
            derivation.apply(next, system, meter).map_err(|fault| match fault {
                Fault::Invalid { rule, reason } => {
                    Fault::Invalid { rule, reason: format!("move {index}: {reason}") }
                }
                Fault::Interrupted => fault,
            })?;
            visit(next, &derivation);
        }
        Ok(derivation)
    }
}

impl Check for Patterns {
    fn technique(&self) -> &'static Technique {
        &PATTERNS
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let derivation = self.follow(system, meter, |_, _| {})?;
        require(derivation.strict, "the derivation uses no strict rule")?;
        require(derivation.factor().is_some(), "the last block is no power of the first")?;
        require(
            derivation.has_start_in_end(self.copies as usize),
            "the last pattern does not have the first one in it",
        )?;
        Ok(Vec::new())
    }
}

impl Explain for Patterns {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let mut stages: Vec<(String, PatternDerivation)> = Vec::new();
        let mut omitted = 0;
        let last = self.follow(&before.system, &mut Meter::endless(), |next, derivation| {
            if stages.len() < page.shown() {
                stages.push((describe(next, before), derivation.clone()));
            } else {
                omitted += 1;
            }
        });
        let Ok(last) = last else { return };

        page.say(
            "Each line holds for all k >= 1, and follows from the one above it. Letters that a \
             rule needs at either end are added to both sides.",
        );
        page.table(stages.into_iter().map(|(how, PatternDerivation { start, end, .. })| {
            let end = format!("->+ {}", show(&end, before));
            vec![show(&start, before).into(), end.into(), format!("({how})").into()]
        }));
        if omitted > 0 {
            page.say(format!("After {}:", count(omitted, "more move")));
        }
        let factor = last.factor().filter(|&factor| factor > 1);
        page.say(format!(
            "So {} ->+ {}, which has the former for {}k + {} in it. This can go on forever.",
            show(&last.start, before),
            show(&last.end, before),
            factor.map_or(String::new(), |factor| factor.to_string()),
            self.copies
        ));
    }
}

fn show(pattern: &Pattern, stage: &Stage) -> String {
    let mut text = format!("({})^k", stage.word(&pattern.block));
    if !pattern.before.is_empty() {
        text = format!("{} {text}", stage.word(&pattern.before));
    }
    if !pattern.after.is_empty() {
        text = format!("{text} {}", stage.word(&pattern.after));
    }
    text
}

fn describe(next: &Move, stage: &Stage) -> String {
    let rule = |overlap: &Overlap| stage.number_of(overlap.rule as usize).to_string();
    match next {
        Move::Before(overlap) => format!("rule {} before the blocks", rule(overlap)),
        Move::Inside(overlap) => format!("rule {} in each block", rule(overlap)),
        Move::After(overlap) => format!("rule {} after the blocks", rule(overlap)),
        Move::Shift(_) => "the same words".into(),
        Move::Unfold {} => "k + 1 for k".into(),
        Move::Pass(pass) => {
            let rules: Vec<String> = pass.overlaps.iter().map(rule).collect();
            let noun = if rules.len() == 1 { "rule" } else { "rules" };
            let side = if pass.from == Side::Before { "right" } else { "left" };
            let pivot = count(pass.pivot as usize, "letter");
            format!("{pivot} to the {side} of all blocks, by {noun} {}", rules.join(", "))
        }
    }
}

impl Cpf for Patterns {
    fn write_cpf(&self, Scene { before, .. }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        xml.step(before, "nonterminatingSRS", |xml| cpf_lemmas::write(self, &before.system, xml))
    }
}
