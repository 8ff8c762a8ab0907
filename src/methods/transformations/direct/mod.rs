//! Steps that are computed, and need no search.
//!
//! Some always help, such as dropping `a ->= a`, and are *found*. Others lead to a problem that may
//! be easier or harder, such as the dependency pairs, and are *offered*. The module of each step in
//! `proof/steps/` has its idea, an example and its source.

mod components;
mod dictionary;
mod strip;
mod strongly_connected;

use std::sync::Arc;

pub(crate) use components::components;
pub(crate) use dictionary::dictionary_order;
pub(crate) use strip::Strippings;

use crate::methods::tuning::direct::{MAX_CLOSED_SIZE, MAX_LABELLED_SIZE, MAX_PAIRS_SIZE};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::context_closure::ContextClosure;
use crate::proof::steps::dependency_pairs::DependencyPairs;
use crate::proof::steps::drop_trivial::{DropTrivial, is_trivial};
use crate::proof::steps::make_strict::MakeStrict;
use crate::proof::steps::mirror::Mirror;
use crate::proof::steps::relative_pairs::RelativePairs;
use crate::proof::steps::swap_sides::SwapSides;
use crate::proof::steps::usable_rules::{UsableRules, needed_rules};
use crate::proof::{Meter, Step};
use crate::rewriting::{Rule, System};

/// Computes steps, or `None` where they would be of no use.
pub(crate) type Compute = fn(&System) -> Option<Vec<Step>>;

/// An attempt that pays for its computation, gives the result, and ends.
pub(crate) struct Direct {
    system: Arc<System>,
    compute: Option<Compute>,
    /// [`SliceResult::Found`] or [`SliceResult::Offered`].
    report: fn(Vec<Step>) -> SliceResult,
    debt: u64,
}

impl Direct {
    pub fn find(system: &Arc<System>, compute: Compute) -> Self {
        // The graph compares each pair with each. The other steps take about linear time.
        let pairs = if system.is_pairs() { system.rules.len() as u64 } else { 0 };
        let debt = 3 * system.size() as u64 + pairs * pairs / 2;
        Direct { system: system.clone(), compute: Some(compute), report: SliceResult::Found, debt }
    }

    pub fn offer(system: &Arc<System>, compute: Compute) -> Self {
        Direct { report: SliceResult::Offered, ..Self::find(system, compute) }
    }
}

impl Attempt for Direct {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        if !budget.pay_off(&mut self.debt) {
            return SliceResult::Paused;
        }
        match self.compute.take().and_then(|compute| compute(&self.system)) {
            Some(steps) => (self.report)(steps),
            None => SliceResult::GaveUp(GaveUp::Exhausted),
        }
    }

    fn memory(&self) -> usize {
        0
    }
}

/// The indices of the rules that are `chosen`, unless there is none.
fn rules_where(system: &System, chosen: impl Fn(usize, &Rule) -> bool) -> Option<Vec<u32>> {
    let rules = system.rules.iter().enumerate().filter(|&(index, rule)| chosen(index, rule));
    Some(rules.map(|(index, _)| index as u32).collect::<Vec<_>>()).filter(|list| !list.is_empty())
}

pub(crate) fn drop_trivial(system: &System) -> Option<Vec<Step>> {
    let removed = rules_where(system, |_, rule| is_trivial(rule))?;
    Some(vec![DropTrivial { removed }.into()])
}

pub(crate) fn usable_rules(system: &System) -> Option<Vec<Step>> {
    let needed = needed_rules(system, &mut Meter::endless()).ok()?;
    let removed = rules_where(system, |index, _| !needed[index])?;
    Some(vec![UsableRules { removed }.into()])
}

/// Makes the weak rules strict, unless a rule would then be a loop by itself.
pub(crate) fn make_strict(system: &System) -> Option<Vec<Step>> {
    let loops = |rule: &Rule| {
        rule.lhs.is_empty() || rule.rhs.windows(rule.lhs.len()).any(|factor| factor == rule.lhs)
    };
    (system.has_weak_rule() && !system.rules.iter().any(loops)).then(|| vec![MakeStrict {}.into()])
}

pub(crate) fn swap_sides(_: &System) -> Option<Vec<Step>> {
    Some(vec![SwapSides {}.into()])
}

pub(crate) fn dependency_pairs(system: &System) -> Option<Vec<Step>> {
    has_few_pairs(system).then(|| vec![DependencyPairs {}.into()])
}

/// The pairs of a relative problem, from the fewest sources. `None` if those are all rules, since
/// making the rules strict then gives more.
pub(crate) fn relative_pairs(system: &System) -> Option<Vec<Step>> {
    if !has_few_pairs(system) {
        return None;
    }
    let mut step = RelativePairs { sources: Vec::new() };
    while let missing @ [_, ..] = &step.missing_sources(system)[..] {
        step.sources.extend(missing);
        step.sources.sort_unstable();
    }
    let has_lhs = |&source: &u32| !system.rules[source as usize].lhs.is_empty();
    let is_useful = step.sources.len() < system.rules.len() && step.sources.iter().all(has_lhs);
    is_useful.then(|| vec![step.into()])
}

fn has_few_pairs(system: &System) -> bool {
    let size = |rule: &Rule| rule.rhs.len().saturating_mul(rule.lhs.len() + rule.rhs.len());
    system.rules.iter().map(size).fold(0, usize::saturating_add) <= MAX_PAIRS_SIZE
}

/// The root-labelled system, whether or not weights remove any of it.
pub(crate) fn root_labelling(system: &System) -> Option<Vec<Step>> {
    let letters = system.used_letters().len();
    let size = (system.size() + 2 * system.rules.len()).checked_mul(letters.checked_pow(2)?)?;
    let tiling = crate::methods::transformations::tiling::full_tiling(system, 2)
        .filter(|_| size <= MAX_LABELLED_SIZE)?;
    Some(vec![tiling.into()])
}

/// Closes the rules with an empty side on the left.
pub(crate) fn close_empty_sides(system: &System) -> Option<Vec<Step>> {
    let closed = rules_where(system, |_, rule| rule.lhs.is_empty() || rule.rhs.is_empty())?;
    let is_small =
        system.size() > 0 && system.size() * system.used_letters().len() <= MAX_CLOSED_SIZE;
    is_small.then(|| vec![ContextClosure { closed }.into()])
}

/// Closes the rules with an empty side on the right.
pub(crate) fn close_empty_sides_behind(system: &System) -> Option<Vec<Step>> {
    let mirror = || vec![Mirror {}.into()];
    Some([mirror(), close_empty_sides(system)?, mirror()].concat())
}
