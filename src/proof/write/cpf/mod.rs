//! The Certification Problem Format, in the versions 2 and 3: what its steps are written with.
//!
//! A string is a term over unary symbols, with its first letter at the root.

pub(crate) mod cost;
mod document;
mod interpretation;
mod xml;

pub(super) use document::write;
pub(crate) use interpretation::{LINEAR, Order, Removal};
pub(crate) use xml::{Context, Piece, Symbols, Xml, symbol};

use std::collections::HashSet;

use crate::proof::Verdict;
use crate::rewriting::{Kind, System};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Version {
    Two,
    Three,
}

/// A place in a proof, as far as it decides whether CPF can state a step there.
pub(crate) struct Place<'a> {
    pub system: &'a System,
    pub verdict: Verdict,
    /// Whether the first problem of the proof has weak rules.
    pub relative: bool,
}

/// The test for a technique that CPF can state nowhere.
pub(crate) fn never(_: &Place) -> bool {
    false
}

pub(crate) fn on_strings(place: &Place) -> bool {
    place.system.kind == Kind::Strings
}

pub(crate) fn on_pairs(place: &Place) -> bool {
    place.system.is_pairs()
}

pub(crate) fn on_strings_or_pairs(place: &Place) -> bool {
    on_strings(place) || on_pairs(place)
}

/// Whether CeTA closes the rules under contexts as we do.
///
/// It takes each new rule for strict that is a strict rule in a context, wherever it came from. So
/// no strict rule and weak rule may be the same but for letters in front of both sides.
pub(crate) fn where_closure_keeps_weak_rules(place: &Place) -> bool {
    if !on_strings(place) || place.verdict == Verdict::No {
        return false;
    }
    if !place.system.has_weak_rule() {
        return true;
    }
    let rules = &place.system.rules;
    let known: HashSet<_> =
        rules.iter().map(|rule| (rule.weak, &rule.lhs[..], &rule.rhs[..])).collect();
    !rules.iter().any(|rule| {
        let common = rule.lhs.iter().zip(&rule.rhs).take_while(|(a, b)| a == b).count();
        (0..=common).any(|cut| known.contains(&(!rule.weak, &rule.lhs[cut..], &rule.rhs[cut..])))
    })
}
