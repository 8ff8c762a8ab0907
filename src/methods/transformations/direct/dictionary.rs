//! Rule removal by a dictionary order, where each rule keeps the length.
//!
//! Read a word as a number whose digits are the *ranks* of its letters, with the last letter as the
//! highest digit. With `a = 0` and `b = 1`, the rule `ab -> ba` turns 2 into 1. That is the order of
//! Knuth and Bendix (1970) on words of one length. It is also a natural matrix of dimension 1,
//! `x ↦ base · x + rank`, but one with numbers far beyond those of the SAT search.

use std::collections::BTreeSet;

use super::strongly_connected::strongly_connected;
use crate::methods::tuning::direct::MAX_RANKED_LETTERS;
use crate::proof::Step;
use crate::proof::steps::matrices::{Algebra, Interpretation};
use crate::rewriting::{Letter, Rule, System};

/// Letters of one class must have the same rank. A class is named by one of its letters.
struct Classes {
    of_letter: Vec<u32>,
}

/// The class `above` needs a rank at least that of the class `below`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Demand {
    above: u32,
    below: u32,
}

impl Classes {
    /// What the last place demands at which the sides are in different classes.
    fn demand(&self, rule: &Rule) -> Option<Demand> {
        let class = |letter: &Letter| self.of_letter[letter.index()];
        let places = rule.lhs.iter().zip(&rule.rhs).rev();
        let mut demands = places.map(|(l, r)| Demand { above: class(l), below: class(r) });
        demands.find(|demand| demand.above != demand.below)
    }

    fn merge(&mut self, classes: &[u32]) {
        for class in self.of_letter.iter_mut().filter(|class| classes.contains(class)) {
            *class = classes[0];
        }
    }
}

/// The order that removes most rules, unless that is none.
pub(crate) fn dictionary_order(system: &System) -> Option<Vec<Step>> {
    if system.rules.iter().any(|rule| rule.lhs.len() != rule.rhs.len()) {
        return None;
    }
    let letters = Some(system.used_letters()).filter(|all| all.len() <= MAX_RANKED_LETTERS)?;
    let mut classes = Classes { of_letter: (0..system.letters).collect() };
    let mut names: Vec<u32> = letters.iter().map(|letter| letter.0).collect();
    // Demands in a circle force equal ranks. Their rules are then decided at an earlier place.
    let demands = loop {
        let demands: BTreeSet<Demand> =
            system.rules.iter().filter_map(|rule| classes.demand(rule)).collect();
        let circles =
            strongly_connected(names, |above, below| demands.contains(&Demand { above, below }));
        names = circles.iter().map(|circle| circle[0]).collect();
        if circles.iter().all(|circle| circle.len() == 1) {
            break demands;
        }
        circles.iter().for_each(|circle| classes.merge(circle));
    };
    // No demand leads to an earlier name, so the ranks can be given from the last one on.
    let mut ranks = vec![0_u32; system.letters as usize];
    for &class in names.iter().rev() {
        let lower = demands.iter().filter(|demand| demand.above == class);
        ranks[class as usize] =
            lower.map(|demand| ranks[demand.below as usize] + 1).max().unwrap_or(0);
    }
    let base = ranks.iter().max()? + 1;
    let longest = system.rules.iter().map(|rule| rule.lhs.len()).max()?;
    // The checker has 128 bits for each value.
    u128::from(base).checked_pow(longest as u32)?;
    let removed = super::rules_where(system, |_, rule| classes.demand(rule).is_some())?;
    let map = |letter: &Letter| {
        vec![vec![Some(base), Some(ranks[classes.of_letter[letter.index()] as usize])]]
    };
    let matrices = letters.iter().map(map).collect();
    Some(vec![Interpretation { algebra: Algebra::Natural, top: false, matrices, removed }.into()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::Meter;
    use crate::rewriting::Kind;

    const LETTERS: u32 = 3;

    /// The most rules that any ranks remove.
    fn brute_force(system: &System) -> usize {
        let mut most = 0;
        for digits in 0..LETTERS.pow(LETTERS) {
            let rank = |letter: &Letter| digits / LETTERS.pow(letter.0) % LETTERS;
            let compare =
                |rule: &Rule| rule.lhs.iter().rev().map(rank).cmp(rule.rhs.iter().rev().map(rank));
            if system.rules.iter().all(|rule| compare(rule).is_ge()) {
                most = most.max(system.rules.iter().filter(|rule| compare(rule).is_gt()).count());
            }
        }
        most
    }

    #[test]
    fn it_removes_as_many_rules_as_any_ranks_do() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut removals = 0;
        for _ in 0..300 {
            let mut word = || (0..3).map(|_| Letter(random.u32(..LETTERS))).collect();
            let rules = (0..3).map(|_| Rule { lhs: word(), rhs: word(), weak: false }).collect();
            let system = System { letters: LETTERS, rules, kind: Kind::Strings };
            let left = dictionary_order(&system).map_or(system.rules.len(), |steps| {
                steps[0].check(&system, &mut Meter::endless()).unwrap()[0].system.rules.len()
            });
            assert_eq!(system.rules.len() - left, brute_force(&system), "{system:?}");
            removals += usize::from(left < system.rules.len());
        }
        assert!((1..300).contains(&removals), "both outcomes occur");
    }
}
