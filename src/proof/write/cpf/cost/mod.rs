//! An estimate of the time that CeTA needs for a proof.
//!
//! Most of it goes into reading XML, so a step costs what it lists. Some checks compare each of many
//! things with each. The rates are those of CeTA 2.42 on the machine of `docs/performance.md`.

mod match_bounds;

use std::time::Duration;

use crate::proof::kernel::fault::MAX_LETTERS;
use crate::proof::steps::labelling::{Labelled, label};
use crate::proof::steps::weights::change;
use crate::proof::{Agenda, Fault, Meter, Proof, Remainder, Step};
use crate::rewriting::{Rule, System};

/// The time to read a labelled letter in a rule, and to check it once. A letter without a label
/// takes a third of this.
const LETTER: Duration = Duration::from_micros(50);
/// The time to read a letter in a word of a loop, and to check the rewrite there.
const LETTER_OF_LOOP: Duration = Duration::from_micros(20);
/// The time to compare two rules, which mostly differ early on.
const COMPARISON: Duration = Duration::from_nanos(100);
/// The time to read an entry of a matrix.
const ENTRY: Duration = Duration::from_micros(25);
/// The time to multiply two entries, and add the product to a third.
const PRODUCT: Duration = Duration::from_nanos(60);

/// The time that CeTA needs for a proof whose steps are [prepared](Step::prepare_cpf) for CPF.
pub(crate) fn of_proof(proof: &Proof, meter: &mut Meter) -> Result<Duration, Fault> {
    let mut open = Agenda::new(proof.problem.system.clone());
    let mut cost = Duration::ZERO;
    for step in &proof.steps {
        let system = open.take().ok_or_else(|| Fault::invalid("no problem is left for it"))?;
        let remaining = step.remaining(&system, meter)?;
        cost += of_step(step, &system, &remaining, meter)?;
        open.put(remaining.into_iter().map(|remainder| remainder.system).collect());
    }
    Ok(cost)
}

/// The time that CeTA needs for one step, which meets `system` and leaves `remaining`.
pub(crate) fn of_step(
    step: &Step,
    system: &System,
    remaining: &[Remainder],
    meter: &mut Meter,
) -> Result<Duration, Fault> {
    Ok(match step {
        Step::MatchBounds(certificate) => match_bounds::estimate(system, certificate, meter)?,
        Step::Matrices(step) => of_matrices(system, step.matrices[0].len()),
        Step::BelowZero(step) => of_matrices(system, step.matrices[0].len()),
        Step::QuasiPeriodic(step) => of_matrices(system, step.period()),
        Step::DependencyGraph(_) => {
            let pairs: Vec<&Rule> = system.rules.iter().filter(|rule| !rule.weak).collect();
            of_comparing(pairs.len(), pairs.len()) + of_listing(pairs)
        }
        Step::ContextClosure(_) => {
            let in_contexts = system.rules.len() * system.used_letters().len();
            let new = &remaining[0].system.rules;
            of_listing(new) + of_comparing(in_contexts, new.len())
        }
        Step::Label(model) => of_labelling(system, &label(system, model, MAX_LETTERS, meter)?),
        Step::LabelWeights(step) => {
            let labelled = label(system, &step.model, MAX_LETTERS, meter)?;
            let stays = |copy: &&Rule| change(copy, &step.weights).is_eq();
            of_labelling(system, &labelled) + of_listing(labelled.system.rules.iter().filter(stays))
        }
        // CPF lists each word of the derivation.
        Step::Loop(step) => {
            let mut letters = 0;
            step.derivation().follow(system, |_, word| {
                letters += word.len();
                meter.spend(word.len() / 8 + 1)
            })?;
            times(LETTER_OF_LOOP, letters as f64)
        }
        _ => of_listing(remaining.iter().flat_map(|remainder| &remainder.system.rules)),
    })
}

/// The time to read these rules.
fn of_listing<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Duration {
    let letters: usize = rules.into_iter().map(|rule| rule.lhs.len() + rule.rhs.len() + 1).sum();
    times(LETTER, letters as f64)
}

/// The time to read the labelled copies, and to check the context closures before them. Each of
/// those compares its new rules with the old ones.
fn of_labelling(system: &System, labelled: &Labelled) -> Duration {
    let letters = system.used_letters().len();
    let (mut rules, mut cost) = (system.rules.len(), of_listing(&labelled.system.rules));
    for closure in &labelled.closures {
        let old = rules;
        rules += closure.closed.len() * (letters - 1);
        cost += of_comparing(old * letters, rules);
    }
    cost
}

/// The time to compare each of `these` rules with each of `those`.
fn of_comparing(these: usize, those: usize) -> Duration {
    times(COMPARISON, these as f64 * those as f64)
}

/// The time to remove rules by a matrix for each letter. CeTA multiplies them out for each side.
fn of_matrices(system: &System, dimension: usize) -> Duration {
    let (letters, dimension) = (system.used_letters().len() as f64, dimension as f64);
    of_listing(&system.rules)
        + times(ENTRY, letters * dimension * (dimension + 1.0))
        + times(PRODUCT, system.size() as f64 * dimension.powi(3))
}

/// `count` times `rate`, but at most some centuries, so that sums cannot overflow.
fn times(rate: Duration, count: f64) -> Duration {
    Duration::from_nanos((rate.as_nanos() as f64 * count) as u64)
}
