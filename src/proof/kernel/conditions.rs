//! The side conditions that several kinds of step share.

use super::Fault;
use crate::rewriting::{Chains, Kind, Rule, System};

pub(crate) fn not_on_cycles(system: &System) -> Result<(), Fault> {
    require(!system.is_on_cycles(), "this step shows nothing about cycles")
}

pub(crate) fn on_cycles(system: &System) -> Result<(), Fault> {
    require(system.is_on_cycles(), "this step shows nothing about strings")
}

pub(crate) fn no_weak_rule(system: &System) -> Result<(), Fault> {
    forbid(system, |rule| rule.weak, "this step shows nothing where a rule is weak")
}

pub(crate) fn no_empty_lhs(system: &System) -> Result<(), Fault> {
    forbid(system, |rule| rule.lhs.is_empty(), "its left side is empty")
}

/// Requires that some letter occurs in a rule.
pub(crate) fn some_letter(system: &System) -> Result<(), Fault> {
    require(system.size() > 0, "no rule has a letter")
}

/// Requires that the problem is one of dependency pairs.
pub(crate) fn pairs(system: &System) -> Result<(), Fault> {
    require(system.is_pairs(), "the problem is not one of dependency pairs")
}

pub(crate) fn minimal_chains(system: &System) -> Result<(), Fault> {
    let minimal = system.kind == Kind::Pairs(Chains::Minimal);
    require(minimal, "the problem is not one of minimal chains")
}

/// Requires that the strict rules apply at the front only, as in each problem of dependency pairs.
pub(crate) fn shape_of_pairs(system: &System) -> Result<(), Fault> {
    require(system.has_shape_of_pairs(), "the strict rules are not dependency pairs")
}

pub(crate) fn require(holds: bool, otherwise: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::invalid(otherwise)) }
}

/// Requires that no rule `offends`, and else names the first that does.
pub(crate) fn forbid(
    system: &System,
    offends: impl Fn(&Rule) -> bool,
    reason: &str,
) -> Result<(), Fault> {
    match system.rules.iter().position(offends) {
        Some(rule) => Err(Fault::at_rule(rule, reason)),
        None => Ok(()),
    }
}

/// Requires that the field `name` of a step lists rules of the system, in ascending order.
pub(crate) fn list_of_rules(system: &System, name: &str, list: &[u32]) -> Result<(), Fault> {
    let in_range = list.last().is_none_or(|&last| (last as usize) < system.rules.len());
    if in_range && list.is_sorted_by(|a, b| a < b) {
        return Ok(());
    }
    Err(Fault::invalid(format!("`{name}` is not an ascending list of rules")))
}
