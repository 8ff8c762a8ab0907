//! A proof as people read it, in sections that the text and the HTML writer render alike.

use std::io;

use super::Visit;
use crate::proof::kernel::remainder::Origin;
use crate::proof::write::explanation::{Explanation, count};
use crate::proof::write::stage::{Scene, Stage};
use crate::proof::write::walk::first_stage;
use crate::proof::{Proof, Technique, Verdict};
use crate::rewriting::{Chains, Kind};

/// Where at most this many rules remain unchanged, they are written out again, and not only named.
const REPEATED_RULES: usize = 12;

/// One step.
pub(super) struct Section {
    /// The index of the step in the proof.
    pub index: usize,
    /// The number of the problem that it meets.
    pub meets: usize,
    pub title: &'static str,
    pub source: &'static str,
    /// Why the step is right, and what it removes.
    pub body: Explanation,
    /// The numbers of the rules that it removes, in ascending order.
    pub removed: Vec<usize>,
    pub remaining: Vec<Statement>,
}

/// A problem with its rules.
pub(super) struct Statement {
    pub number: usize,
    pub body: Explanation,
}

/// States the problem. Each list shows `shown` items at most.
pub(super) fn opening(proof: &Proof, shown: usize) -> Statement {
    let mut body = Explanation::new(shown);
    let first = first_stage(proof);
    body.say(format!("Problem 0 has {}:", describe(&first)));
    body.rules(&first, 0..first.system.rules.len());
    if first.system.has_weak_rule() {
        body.say(
            "Rules with ->= are weak, and the others strict. The question is whether a derivation \
             can use strict rules forever.",
        );
    }
    Statement { number: first.number, body }
}

pub(super) fn sections(proof: &Proof, shown: usize) -> impl Iterator<Item = io::Result<Section>> {
    proof.visits().map(move |visit| {
        let Visit { index, step, scene } = visit?;
        let Scene { before, after } = &scene;
        let mut body = Explanation::new(shown);
        step.explain(&scene, &mut body);
        let indices = scene.removed();
        list_removed(before, &indices, &mut body);
        let mut removed: Vec<usize> = indices.iter().map(|&at| before.number_of(at)).collect();
        removed.sort_unstable();
        let Technique { title, source, .. } = *step.technique();
        let remaining = after.iter().map(|after| statement(before, after, shown)).collect();
        Ok(Section { index, meets: before.number, title, source, body, removed, remaining })
    })
}

/// The problems that a step leaves, and that need further steps.
pub(super) fn unsettled(scene: &Scene) -> impl Iterator<Item = &Stage> {
    scene.after.iter().filter(|stage| stage.system.has_strict_rule())
}

/// What a step achieves, in a few words.
pub(super) fn effect(scene: &Scene) -> String {
    let removed = scene.removed();
    match unsettled(scene).collect::<Vec<_>>()[..] {
        [] => format!("settles problem {}", scene.before.number),
        [only] if removed.is_empty() => format!("gives {}", tally(only, &only.indices())),
        [_] => format!("removes {}", tally(&scene.before, &removed)),
        ref several => format!("splits into {} problems", several.len()),
    }
}

/// The verdict in words.
pub(super) fn claim(proof: &Proof) -> String {
    let system = &proof.problem.system;
    let verb = if proof.verdict == Verdict::Yes { "terminates" } else { "does not terminate" };
    let domain = if system.is_on_cycles() { " on cycles" } else { "" };
    let relative = if system.has_weak_rule() { " relative to its weak rules" } else { "" };
    format!("the system {verb}{domain}{relative}")
}

pub(super) fn conclusion(proof: &Proof) -> String {
    let reason = match proof.verdict {
        Verdict::Yes => "No strict rule is left",
        Verdict::No => "A derivation uses strict rules forever",
    };
    match proof.is_checked() {
        true => format!("{reason}, so {}.", claim(proof)),
        false => format!("If these steps are right and complete, {}.", claim(proof)),
    }
}

pub(super) fn assurance(proof: &Proof) -> &'static str {
    match proof.is_checked() {
        true => "The independent checker has accepted this proof.",
        false => "This proof has not been checked.",
    }
}

/// A problem in a few words, such as `3 rules on strings`.
fn describe(stage: &Stage) -> String {
    let question = match stage.system.kind {
        Kind::Strings => " on strings",
        Kind::Cycles => " on cycles",
        Kind::Pairs(Chains::Minimal) => ", for minimal chains",
        Kind::Pairs(Chains::Any) => ", for all chains",
    };
    tally(stage, &stage.indices()) + question
}

/// Counts the rules at some indices: `3 rules`, or `2 pairs and 1 rule`.
fn tally(stage: &Stage, indices: &[usize]) -> String {
    let is_pair = |&&index: &&usize| stage.system.is_pairs() && !stage.system.rules[index].weak;
    let pairs = indices.iter().filter(is_pair).count();
    match indices.len() - pairs {
        rules if pairs == 0 => count(rules, "rule"),
        0 => count(pairs, "pair"),
        rules => format!("{} and {}", count(pairs, "pair"), count(rules, "rule")),
    }
}

fn list_removed(before: &Stage, removed: &[usize], page: &mut Explanation) {
    if removed.len() > 1 && removed.len() == before.labels.len() {
        page.say("This removes all rules.");
    } else if !removed.is_empty() {
        page.say(format!("This removes {}:", tally(before, removed)));
        page.rules(before, removed.iter().copied());
    }
}

/// States a problem that a step leaves.
fn statement(before: &Stage, after: &Stage, shown: usize) -> Statement {
    let (number, mut body) = (after.number, Explanation::new(shown));
    if after.system.has_strict_rule() {
        list_remaining(before, after, &mut body);
    } else {
        let lack = match after.system.rules.is_empty() {
            true => "rule",
            false if after.system.is_pairs() => "pair",
            false => "strict rule",
        };
        body.say(format!("Problem {number} remains. It has no {lack}, and so it is settled."));
    }
    Statement { number, body }
}

fn list_remaining(before: &Stage, after: &Stage, page: &mut Explanation) {
    let is_unchanged = |&index: &usize| match after.labels[index].origin {
        Some(Origin::Same(old)) => before.system.rules[old] == after.system.rules[index],
        _ => false,
    };
    let (unchanged, changed): (Vec<usize>, Vec<usize>) =
        after.indices().into_iter().partition(is_unchanged);
    let heading = format!("Problem {} remains, with {}", after.number, describe(after));
    if unchanged.len() <= REPEATED_RULES {
        page.say(format!("{heading}:"));
        page.rules(after, 0..after.system.rules.len());
        return;
    }
    let mut numbers: Vec<usize> = unchanged.iter().map(|&index| after.number_of(index)).collect();
    numbers.sort_unstable();
    page.say(format!("{heading}. These are as before: {}.", ranges(&numbers, page.shown())));
    if !changed.is_empty() {
        page.say("The others are:");
        page.rules(after, changed.into_iter());
    }
}

/// Ascending numbers as ranges, such as `0-3, 5, 7-8`, with `shown` parts at most.
fn ranges(numbers: &[usize], shown: usize) -> String {
    let mut runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let mut parts: Vec<String> = runs.by_ref().take(shown).collect();
    if runs.next().is_some() {
        parts.push("...".into());
    }
    parts.join(", ")
}
