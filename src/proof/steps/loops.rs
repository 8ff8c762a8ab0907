//! Loops on strings and on cycles. Under `ab -> bbaa`, the string `abb` rewrites to `bb abb aa`.
//!
//! **Why they are sound.** If `u` rewrites to `x u y` with a strict rule, the same rewrites apply
//! to that `u`, and so on forever. They also apply to the cycle of `u`. And if a cycle rewrites to
//! a rotation of itself, which is the same cycle, it can do so again.

use super::prelude::*;
use crate::proof::kernel::derivation::{Derivation, Rewrite, Shape};

pub(crate) static LOOP: Technique = Technique {
    title: "a loop",
    source: "Geser and Zantema, Non-Looping String Rewriting, RAIRO 1999",
    version: Version::One,
    keeps: Keeps::No,
    needs: &[],
    in_cpf: cpf::on_strings,
};

pub(crate) static CYCLE_LOOP: Technique = Technique {
    title: "a loop on cycles",
    source: "Zantema, König and Bruggink, Termination of Cycle Rewriting, RTA 2014",
    version: Version::One,
    keeps: Keeps::No,
    needs: &[conditions::on_cycles],
    in_cpf: cpf::never,
};

/// A derivation from `start` to a string that has `start` at `offset`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Loop {
    pub start: Vec<Letter>,
    pub rewrites: Vec<Rewrite>,
    pub offset: u32,
}

/// A derivation on cycles from `start` to a rotation of `start`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CycleLoop {
    pub start: Vec<Letter>,
    pub rewrites: Vec<Rewrite>,
}

impl Loop {
    pub fn derivation(&self) -> Derivation<'_> {
        Derivation { start: &self.start, rewrites: &self.rewrites, shape: Shape::String }
    }
}

impl CycleLoop {
    fn derivation(&self) -> Derivation<'_> {
        Derivation { start: &self.start, rewrites: &self.rewrites, shape: Shape::Cycle }
    }
}

impl Check for Loop {
    fn technique(&self) -> &'static Technique {
        &LOOP
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let end = strict_end(self.derivation(), system, meter)?;
        let offset = self.offset as usize;
        require(
            end.get(offset..).is_some_and(|rest| rest.starts_with(&self.start)),
            &format!("the last string does not have the start at offset {offset}"),
        )?;
        Ok(Vec::new())
    }
}

impl Check for CycleLoop {
    fn technique(&self) -> &'static Technique {
        &CYCLE_LOOP
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let end = strict_end(self.derivation(), system, meter)?;
        require(is_rotation(&self.start, &end), "the last cycle is not a rotation of the start")?;
        Ok(Vec::new())
    }
}

/// The last word of a derivation that uses a strict rule.
fn strict_end(
    derivation: Derivation,
    system: &System,
    meter: &mut Meter,
) -> Result<Vec<Letter>, Fault> {
    let in_alphabet = derivation.start.iter().all(|letter| letter.0 < system.letters);
    require(in_alphabet, "the start has a letter outside the alphabet")?;
    let end = derivation.end(system, meter)?;
    require(derivation.uses_strict_rule(system), "the derivation uses no strict rule")?;
    Ok(end)
}

/// Whether one word is a rotation of the other. The standard library's search for a substring takes
/// linear time.
fn is_rotation(a: &[Letter], b: &[Letter]) -> bool {
    let text = |word: &[Letter]| word.iter().map(|c| format!("({})", c.0)).collect::<String>();
    a.len() == b.len() && text(a).repeat(2).contains(&text(b))
}

impl Explain for Loop {
    fn explain(&self, scene: &Scene, page: &mut Explanation) {
        page.say(format!("A derivation of {}:", count(self.rewrites.len(), "rewrite")));
        self.derivation().explain(&scene.before, page);
        page.say(format!(
            "The last string has the first one after {}, so this can go on forever.",
            count(self.offset as usize, "letter")
        ));
    }
}

impl Explain for CycleLoop {
    fn explain(&self, scene: &Scene, page: &mut Explanation) {
        page.say(format!(
            "A derivation of {} on cycles. Each starts at its position, and goes round:",
            count(self.rewrites.len(), "rewrite")
        ));
        self.derivation().explain(&scene.before, page);
        page.say("The last cycle is a rotation of the first one, so this can go on forever.");
    }
}

impl Cpf for Loop {
    /// Writes the loop on terms, where `start(x)` rewrites to `before(start(after(x)))`.
    fn write_cpf(&self, Scene { before, .. }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        xml.step(before, "loop", |xml| {
            let variable = xml.variable(before, self.rewrites[0].rule as usize);
            let end = xml.element("rewriteSequence", |xml| {
                xml.element("startTerm", |xml| xml.term(&self.start, &variable));
                self.derivation().follow(&before.system, |rewrite, word| {
                    write_rewrite(xml, before, rewrite, word, &variable);
                    Ok(())
                })
            })?;
            let (context, rest) = end.split_at(self.offset as usize);
            xml.element("substitution", |xml| {
                xml.element("substEntry", |xml| {
                    xml.raw(&variable);
                    xml.term(&rest[self.start.len()..], &variable);
                });
            });
            xml.hole_after(context);
            Ok(())
        })
    }
}

fn write_rewrite(xml: &mut Xml, stage: &Stage, rewrite: Rewrite, word: &[Letter], variable: &str) {
    let index = rewrite.rule as usize;
    let rule = &stage.system.rules[index];
    xml.element("rewriteStep", |xml| {
        xml.leaf("positionInTerm", "<position>1</position>".repeat(rewrite.position as usize));
        xml.rule(rule, &xml.variable(stage, index));
        if rule.weak {
            xml.raw("<relative/>");
        }
        xml.term(word, variable);
    });
}

impl Cpf for CycleLoop {}
