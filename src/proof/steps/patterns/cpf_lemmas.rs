//! Patterns in CPF: a list of lemmas, each of which names its conclusion, then its premises, and then
//! the words that show how they overlap. Both versions of CPF have the same.

use super::Patterns;
use super::moves::{
    Move, Overhang, Overlap, OverlapClosure, Pass, Pattern, PatternDerivation, Side,
};
use crate::proof::steps::prelude::*;

/// One child of a lemma's element.
#[derive(Clone, Copy)]
enum Part<'a> {
    Word(&'a [Letter]),
    Rule(&'a Rule),
    Closure(&'a OverlapClosure),
    Derivation(&'a PatternDerivation),
    /// A derivation with `k + 1` in place of `k`.
    Lifted(&'a PatternDerivation),
    Markup(&'a str),
}

use Part::{Derivation, Word};

/// The power `factor k + constant` of a block.
#[derive(Clone, Copy)]
struct Power {
    factor: usize,
    constant: usize,
}

const PLAIN: Power = Power { factor: 1, constant: 0 };
const LIFTED: Power = Power { factor: 1, constant: 1 };

pub(super) fn write(patterns: &Patterns, system: &System, xml: &mut Xml) -> Result<(), Fault> {
    let mut old = PatternDerivation::new(&patterns.block);
    xml.raw("<derivationPatterns>");
    for (index, next) in patterns.moves.iter().enumerate() {
        let mut new = old.clone();
        new.apply(next, system, &mut Meter::endless())?;
        match next {
            // CPF has no derivation without rewrites, so the first pass stands by itself.
            Move::Pass(pass) if index == 0 => drop(derive_pass(pass, &old.end.block, system, xml)?),
            _ => derive_move(next, &old, &new, system, xml)?,
        }
        old = new;
    }

    // The end, regrouped so that it shows the start's block.
    let PatternDerivation { start, end, .. } = &old;
    let power = Power { factor: old.factor().unwrap_or(1), constant: patterns.copies as usize };
    let kept = end.before.len() - power.constant * start.block.len();
    let (before, block) = (end.before[..kept].to_vec(), start.block.clone());
    let regrouped = Pattern { before, block, after: end.after.clone() };
    let conclusion = |xml: &mut Xml| {
        xml.element("derivationPattern", |xml| {
            write_pattern(start, PLAIN, xml);
            write_pattern(&regrouped, power, xml);
        });
    };
    xml.element("derivationPatternProof", |xml| {
        xml.element("equivalent", |xml| {
            conclusion(xml);
            write_part(Derivation(&old), xml);
        });
    });
    xml.raw("</derivationPatterns>");
    xml.element("selfEmbeddingDP", |xml| {
        conclusion(xml);
        write_part(Word(&end.before[..kept - start.before.len()]), xml);
        write_part(Word(&end.after[start.after.len()..]), xml);
    });
    Ok(())
}

/// Derives `new` from `old`.
fn derive_move(
    next: &Move,
    old: &PatternDerivation,
    new: &PatternDerivation,
    system: &System,
    xml: &mut Xml,
) -> Result<(), Fault> {
    let Pattern { before, block, after } = &old.end;
    let from_old = |tag: &str, premise: Part, words: &[&[Letter]], xml: &mut Xml| {
        lemma(tag, &[Derivation(new), Derivation(old), premise], words, xml);
    };
    match next {
        Move::Before(overlap) => {
            let Site { rule, head, covered, tail, overhang } =
                derive_rule(*overlap, before, system, xml)?;
            if overhang.left.is_empty() {
                from_old("DP_OC_1_1", Part::Rule(rule), &[head, tail], xml);
            } else {
                from_old("DP_OC_1_2", Part::Rule(rule), &[overhang.left, tail, covered], xml);
            }
        }
        Move::Inside(overlap) => {
            let Site { rule, head, tail, .. } = derive_rule(*overlap, block, system, xml)?;
            from_old("DP_OC_2", Part::Rule(rule), &[head, tail], xml);
        }
        Move::After(overlap) => {
            let Site { rule, head, covered, tail, overhang } =
                derive_rule(*overlap, after, system, xml)?;
            if overhang.right.is_empty() {
                from_old("DP_OC_3_1", Part::Rule(rule), &[head, tail], xml);
            } else {
                from_old("DP_OC_3_2", Part::Rule(rule), &[head, overhang.right, covered], xml);
            }
        }
        Move::Shift(_) => lemma("equivalent", &[Derivation(new), Derivation(old)], &[], xml),
        Move::Unfold {} => {
            lemma("lift", &[Part::Lifted(old), Derivation(old)], &[], xml);
            lemma("equivalent", &[Derivation(new), Part::Lifted(old)], &[], xml);
        }
        Move::Pass(pass) => {
            let passing = derive_pass(pass, block, system, xml)?;
            let (needed, premise) = (&passing.start, Derivation(&passing));
            let head = before.strip_suffix(&needed.before[..]);
            let tail = after.strip_prefix(&needed.after[..]);
            if let (Some(head), Some(tail)) = (head, tail) {
                from_old("DP_DP_1_1", premise, &[head, tail], xml);
            } else if pass.from == Side::After {
                from_old("DP_DP_1_2", premise, &[before, &needed.after[after.len()..]], xml);
            } else {
                let lacking = &needed.before[..needed.before.len() - before.len()];
                from_old("DP_DP_2_1", premise, &[lacking, after], xml);
            }
        }
    }
    Ok(())
}

/// Derives that the pivot passes any number of blocks.
fn derive_pass(
    pass: &Pass,
    block: &[Letter],
    system: &System,
    xml: &mut Xml,
) -> Result<PatternDerivation, Fault> {
    let once = derive_closure(&pass.overlaps, system, xml)?;
    let parts = pass.parts(&once)?;
    // The block may be a power of what the pivot passes.
    let mut whole = once.clone();
    while whole.start.len() < block.len() + parts.pivot.len() {
        let old = whole.clone();
        let images = old.end.len() - parts.pivot.len();
        if pass.from == Side::After {
            whole.start = [parts.passed, &old.start].concat();
            whole.end.extend(parts.image);
            let words = [parts.pivot, &old.end[parts.pivot.len()..], parts.passed];
            lemma("OC2prime", &[&whole, &old, &once].map(Part::Closure), &words, xml);
        } else {
            whole.start.extend(parts.passed);
            whole.end = [parts.image, &old.end].concat();
            let words = [&old.end[..images], parts.pivot, parts.passed];
            lemma("OC2", &[&whole, &old, &once].map(Part::Closure), &words, xml);
        }
    }
    let mut passing = PatternDerivation::new(block);
    passing.apply(&Move::Pass(pass.clone()), system, &mut Meter::endless())?;
    let tag = if pass.from == Side::After { "OCintoDP1" } else { "OCintoDP2" };
    lemma(tag, &[Derivation(&passing), Part::Closure(&whole)], &[], xml);
    Ok(passing)
}

fn derive_closure(
    overlaps: &[Overlap],
    system: &System,
    xml: &mut Xml,
) -> Result<OverlapClosure, Fault> {
    let mut new = OverlapClosure::default();
    for (index, &overlap) in overlaps.iter().enumerate() {
        let old = new.clone();
        new.extend(overlap, system)?;
        let Site { rule, head, covered, tail, overhang } =
            derive_rule(overlap, &old.end, system, xml)?;
        if index == 0 {
            continue;
        }
        let parts = [Part::Closure(&new), Part::Closure(&old), Part::Rule(rule)];
        match overhang {
            Overhang { left: [], right: [] } => lemma("OC3", &parts, &[head, tail], xml),
            Overhang { left: [], right } => lemma("OC2", &parts, &[head, covered, right], xml),
            Overhang { left, right: [] } => lemma("OC2prime", &parts, &[covered, tail, left], xml),
            Overhang { left, right } => {
                lemma("OC3prime", &[parts[0], parts[2], parts[1]], &[left, right], xml);
            }
        }
    }
    Ok(new)
}

/// Where a rule meets a word, which is `head covered tail`.
struct Site<'a> {
    rule: &'a Rule,
    head: &'a [Letter],
    covered: &'a [Letter],
    tail: &'a [Letter],
    overhang: Overhang<'a>,
}

/// States the rule of an overlap as a lemma.
fn derive_rule<'a>(
    overlap: Overlap,
    word: &'a [Letter],
    system: &'a System,
    xml: &mut Xml,
) -> Result<Site<'a>, Fault> {
    let rule = overlap.rule(system)?;
    lemma("OC1", &[Part::Rule(rule), Part::Markup("<isPair>false</isPair>")], &[], xml);
    let overhang = overlap.apply(system, &mut word.to_vec())?;
    let (head, rest) = word.split_at(overlap.position.max(0) as usize);
    let (covered, tail) =
        rest.split_at(rule.lhs.len() - overhang.left.len() - overhang.right.len());
    Ok(Site { rule, head, covered, tail, overhang })
}

fn lemma(tag: &str, parts: &[Part], words: &[&[Letter]], xml: &mut Xml) {
    xml.element("derivationPatternProof", |xml| {
        xml.element(tag, |xml| {
            parts.iter().for_each(|&part| write_part(part, xml));
            words.iter().for_each(|word| write_part(Word(word), xml));
        });
    });
    xml.raw('\n');
}

fn write_part(part: Part, xml: &mut Xml) {
    match part {
        Word(word) => {
            xml.element("string", |xml| word.iter().for_each(|&letter| xml.letter(letter)))
        }
        Part::Rule(Rule { lhs: start, rhs: end, .. })
        | Part::Closure(OverlapClosure { start, end, .. }) => {
            xml.element("overlapClosureSRS", |xml| {
                write_part(Word(start), xml);
                write_part(Word(end), xml);
            });
        }
        Derivation(derivation) => write_derivation(derivation, PLAIN, xml),
        Part::Lifted(derivation) => write_derivation(derivation, LIFTED, xml),
        Part::Markup(markup) => xml.raw(markup),
    }
}

fn write_derivation(derivation: &PatternDerivation, power: Power, xml: &mut Xml) {
    xml.element("derivationPattern", |xml| {
        write_pattern(&derivation.start, power, xml);
        write_pattern(&derivation.end, power, xml);
    });
}

fn write_pattern(pattern: &Pattern, power: Power, xml: &mut Xml) {
    xml.element("wordPattern", |xml| {
        write_part(Word(&pattern.before), xml);
        write_part(Word(&pattern.block), xml);
        xml.leaf("factor", power.factor);
        xml.leaf("constant", power.constant);
        write_part(Word(&pattern.after), xml);
    });
}
