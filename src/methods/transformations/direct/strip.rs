//! The ways to strip the common ends of a system's rules, from most to least.
//!
//! Stripping more gives shorter rules, but may give a loop. So `aab -> aba` offers `ab -> ba`, and
//! a rule with longer common ends also offers to keep some of them.

use std::cmp::Reverse;

use crate::methods::tuning::direct::{MAX_STRIPPINGS, STRIPPING_DELAY};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::strip::{Cut, Strip};
use crate::rewriting::{Letter, Rule, System};

pub(crate) struct Strippings {
    /// The steps that are yet to be offered. The next one is last.
    offers: Vec<Strip>,
    debt: u64,
}

impl Strippings {
    /// The ways to strip a system, unless no rule has a common end.
    pub fn new(system: &System) -> Option<Self> {
        let common: Vec<Cut> = system.rules.iter().map(common_ends).collect();
        let front = common.iter().map(|cut| cut.front).max()?;
        let back = common.iter().map(|cut| cut.back).max()?;
        let mut limits = Vec::new();
        for front in lengths(front) {
            limits.extend(lengths(back).map(|back| Cut { front, back }));
        }
        limits.sort_by_key(|limit| Reverse(limit.front + limit.back));
        let mut offers: Vec<Strip> = Vec::new();
        for limit in limits {
            let cut = |(rule, &common)| cut_within(rule, common, limit);
            let strip = Strip { cuts: system.rules.iter().zip(&common).map(cut).collect() };
            if strip.cuts.iter().any(|cut| cut.front + cut.back > 0) && !offers.contains(&strip) {
                offers.push(strip);
            }
            if offers.len() == MAX_STRIPPINGS {
                break;
            }
        }
        offers.reverse();
        (!offers.is_empty()).then_some(Strippings { offers, debt: 0 })
    }
}

/// The lengths to try at one end: the greatest few, and 0.
fn lengths(longest: u32) -> impl Iterator<Item = u32> {
    (1..=longest).rev().take(MAX_STRIPPINGS).chain([0])
}

/// The longest common prefix and suffix of the two sides. They may overlap.
fn common_ends(Rule { lhs, rhs, .. }: &Rule) -> Cut {
    let same = |(a, b): &(&Letter, &Letter)| a == b;
    Cut {
        front: lhs.iter().zip(rhs).take_while(same).count() as u32,
        back: lhs.iter().rev().zip(rhs.iter().rev()).take_while(same).count() as u32,
    }
}

/// The most that can go within `limit`. The left side keeps a letter, or the rule would loop.
fn cut_within(rule: &Rule, common: Cut, limit: Cut) -> Cut {
    let room = rule.lhs.len().saturating_sub(1).min(rule.rhs.len()) as u32;
    let front = common.front.min(limit.front).min(room);
    Cut { front, back: common.back.min(limit.back).min(room - front) }
}

impl Attempt for Strippings {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        if !self.offers.is_empty() && !budget.pay_off(&mut self.debt) {
            return SliceResult::Paused;
        }
        self.debt = STRIPPING_DELAY;
        match self.offers.pop() {
            Some(strip) => SliceResult::Offered(vec![strip.into()]),
            None => SliceResult::GaveUp(GaveUp::Exhausted),
        }
    }

    fn memory(&self) -> usize {
        self.offers.first().map_or(0, |strip| self.offers.len() * size_of_val(&strip.cuts[..]))
    }
}
