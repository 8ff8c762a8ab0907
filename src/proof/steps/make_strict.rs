//! Each weak rule is made strict, for the methods that take no weak rules.
//!
//! **Why it is sound.** A derivation that uses strict rules forever is infinite, so there is none
//! if all rules together terminate. The converse fails: `a -> b` terminates relative to `c ->= c`.

use super::prelude::*;

pub(crate) static MAKE_STRICT: Technique = Technique {
    title: "weak rules made strict",
    source: "Geser, Relative Termination, 1990",
    version: Version::One,
    keeps: Keeps::Yes,
    needs: &[],
    in_cpf: cpf::on_strings,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MakeStrict {}

impl Check for MakeStrict {
    fn technique(&self) -> &'static Technique {
        &MAKE_STRICT
    }

    fn check(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let rules = system.rules.iter().map(|rule| Rule { weak: false, ..rule.clone() });
        Ok(vec![Remainder::in_place(system.rewritten(rules.collect()))])
    }
}

impl Explain for MakeStrict {
    fn explain(&self, _: &Scene, page: &mut Explanation) {
        page.say("Each weak rule is made strict. It is enough that all rules together terminate.");
    }
}

impl Cpf for MakeStrict {
    /// Writes a `split` whose first part is all rules: those are strict in it, and nothing else is
    /// left.
    fn write_cpf(&self, Scene { before, after }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        xml.step(before, "split", |xml| {
            xml.rules("trs", &after[0], after[0].indices());
            xml.subproof();
            xml.no_strict_rule(before);
        });
        Ok(())
    }
}
