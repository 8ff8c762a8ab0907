//! Context closure: a rule `l -> r` is replaced by `x l -> x r` for each letter `x` that
//! occurs in a rule.
//!
//! That frees an interpretation: `ε ->= ab` forces `ab` below the identity, and `x ->= xab` does
//! not. To close on the right, mirror first.
//!
//! **Why it is sound.** Fix a letter `u` that occurs in a rule. In a derivation, write `u` for each
//! letter that occurs in none: no rewrite touches those, so it stays a derivation. Then put `u` in
//! front of each of its strings. Each rewrite now has a letter of the rules before it, and so is one
//! by a new rule. Conversely, each rewrite by a new rule is one by its old rule.

use super::prelude::*;

pub(crate) static CONTEXT_CLOSURE: Technique = Technique {
    title: "context closure",
    source: "Sternagel and Middeldorp, Root-Labeling, RTA 2008",
    version: Version::Two,
    keeps: Keeps::Both,
    // A cycle has no front, and without a letter the rule `ε -> ε` would just vanish.
    needs: &[conditions::not_on_cycles, conditions::some_letter],
    in_cpf: cpf::where_closure_keeps_weak_rules,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ContextClosure {
    /// The rules that are replaced, in ascending order.
    pub closed: Vec<u32>,
}

impl ContextClosure {
    /// The letters of all rules that the step leaves, plus 1 for each. Those that stay as they are
    /// count too, or else a series of closures could grow without end.
    fn size_after(&self, system: &System, contexts: usize) -> usize {
        let mut size = system.size() + system.rules.len();
        for &index in &self.closed {
            let Rule { lhs, rhs, .. } = &system.rules[index as usize];
            let old = lhs.len() + rhs.len() + 1;
            size = (size - old).saturating_add(contexts.saturating_mul(old + 2));
        }
        size
    }
}

impl Check for ContextClosure {
    fn technique(&self) -> &'static Technique {
        &CONTEXT_CLOSURE
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        conditions::list_of_rules(system, "closed", &self.closed)?;
        let letters = system.used_letters();
        let size = self.size_after(system, letters.len());
        limit_letters("the closed system", size)?;
        meter.spend(size)?;
        let (mut rules, mut origins) = (Vec::new(), Vec::new());
        for (index, rule) in system.rules.iter().enumerate() {
            if self.closed.binary_search(&(index as u32)).is_err() {
                rules.push(rule.clone());
                origins.push(Origin::Same(index));
                continue;
            }
            for &letter in &letters {
                let after_letter = |side: &[Letter]| [&[letter], side].concat();
                rules.push(Rule {
                    lhs: after_letter(&rule.lhs),
                    rhs: after_letter(&rule.rhs),
                    weak: rule.weak,
                });
                origins.push(Origin::MadeFrom(index));
            }
        }
        Ok(vec![Remainder { system: system.rewritten(rules), origins }])
    }
}

impl Explain for ContextClosure {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        page.say(
            "A derivation goes on as before if a letter stands in front of its strings. So each of \
             these rules l -> r is replaced by x l -> x r, for each letter x:",
        );
        page.rules(before, self.closed.iter().map(|&rule| rule as usize));
    }
}

impl Cpf for ContextClosure {
    fn write_cpf(&self, Scene { before, after }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        xml.context_closure(before, &after[0], Xml::subproof);
        Ok(())
    }
}
