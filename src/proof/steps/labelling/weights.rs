//! Rule removal by weights on labelled letters: a rule goes from the system itself if all its
//! copies lose weight. The labels are a side proof, and what remains has none.
//!
//! **Why it is sound.** Each derivation is one of the copies, so it uses the removed rules finitely
//! often, and goes on without them from there. That rest of a minimal chain is minimal too.

use super::super::prelude::*;
use super::super::weights::{change, expect_one_for_each_letter};
use super::{LABELLING, Model, label, semlab};
use crate::proof::Verdict;
use crate::proof::kernel::fault::MAX_LETTERS;

pub(crate) static LABEL_WEIGHTS: Technique = Technique {
    title: "weights on a semantic labelling",
    keeps: Keeps::Both,
    in_cpf: cpf::on_strings_or_pairs,
    ..LABELLING
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LabelWeights {
    pub model: Model,
    /// The weight of each letter of the copies.
    pub weights: Vec<u64>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

impl Check for LabelWeights {
    fn technique(&self) -> &'static Technique {
        &LABEL_WEIGHTS
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let labelled = label(system, &self.model, MAX_LETTERS, meter)?;
        expect_one_for_each_letter(&self.weights, &labelled.system)?;
        let mut has_copy_left = vec![false; system.rules.len()];
        for (copy, &origin) in labelled.system.rules.iter().zip(&labelled.origins) {
            let change = change(copy, &self.weights);
            if change.is_gt() {
                return Err(Fault::at_rule(origin, "a labelled copy gains weight"));
            }
            has_copy_left[origin] |= change.is_eq();
        }
        Remainder::after_removal(system, &self.removed, |rule| {
            has_copy_left[rule].then_some("it is removed, but a labelled copy loses no weight")
        })
    }
}

impl Explain for LabelWeights {
    fn explain(&self, scene: &Scene, page: &mut Explanation) {
        self.model.explain(scene, page);
        page.say("No copy gains weight, where labelled letters weigh 0 except for:");
        let letters = scene.before.system.used_letters();
        let mut heavy: Vec<Letter> = (0..self.weights.len() as u32).map(Letter).collect();
        heavy.retain(|letter| self.weights[letter.index()] > 0);
        page.table(heavy.into_iter().map(|letter| {
            let name = self.model.name(&scene.before, &letters, letter);
            vec![name.into(), format!("= {}", self.weights[letter.index()]).into()]
        }));
        page.say("A rule whose copies all lose weight is used finitely often.");
    }
}

impl Cpf for LabelWeights {
    /// Writes a `split`, whose first proof is that the removed rules terminate relative to the
    /// others.
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        if xml.context.verdict == Verdict::No {
            xml.removal_before_no(scene, &self.removed);
            return Ok(());
        }
        let before = &scene.before;
        let removed: Vec<usize> = self.removed.iter().map(|&rule| rule as usize).collect();
        let on_pairs = before.system.is_pairs();
        xml.step(before, if on_pairs { "splitProc" } else { "split" }, |xml| {
            if on_pairs {
                xml.rules_apart(["dps", "trs"], before, &removed);
                xml.step(before, "switchToTRS", |xml| self.write_side_proof(before, xml))?;
            } else {
                xml.rules("trs", before, removed);
                self.write_side_proof(before, xml)?;
            }
            xml.subproof();
            Ok(())
        })
    }
}

impl LabelWeights {
    /// Writes the labelling and the weights, with only the removed rules strict. CeTA takes a weak
    /// rule in a context for strict if that is a strict rule too. This does no harm here: the
    /// copies of such a rule lose weight, and all that do are removed.
    fn write_side_proof(&self, before: &Stage, xml: &mut Xml) -> Result<(), Fault> {
        let mut rules = before.system.rules.clone();
        for (index, rule) in (0..).zip(&mut rules) {
            rule.weak = self.removed.binary_search(&index).is_err();
        }
        let side = before.passing(Remainder::in_place(before.system.rewritten(rules)));
        semlab::write(xml, &side, &self.model, |xml, copies| {
            let mut listed = copies.indices();
            let stays = |index: usize| change(&copies.system.rules[index], &self.weights).is_eq();
            listed.retain(|&index| stays(index) == xml.is_version_2());
            xml.step(copies, "ruleRemoval", |xml| {
                xml.weights(copies, |letter| self.weights[letter.index()]);
                xml.trs(copies, &listed);
                xml.no_strict_rule(copies);
            });
        })
    }
}
