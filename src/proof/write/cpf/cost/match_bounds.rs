//! What a match-bound automaton costs CeTA.
//!
//! CeTA gives a left side heights in each way that the automaton has a path for. It then follows
//! each path on its own, and at each letter goes through all edges with that letter and height. We
//! count the paths that end in a state together, and so learn its work without doing it.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::times;
use crate::proof::steps::match_bounds::{Certificate, Edge, EdgesBySource};
use crate::proof::{Fault, Meter};
use crate::rewriting::{Letter, Rule, System};

/// The time in which CeTA looks at an edge.
const LOOK: Duration = Duration::from_nanos(700);
/// The count stops here, after some minutes of CeTA's time.
const MAX_LOOKS: f64 = 5e8;

pub(super) fn estimate(
    system: &System,
    certificate: &Certificate,
    meter: &mut Meter,
) -> Result<Duration, Fault> {
    let mut count = Count {
        automaton: EdgesBySource::new(certificate),
        alike: BTreeMap::new(),
        heights: f64::from(certificate.bound) + 1.0,
        looks: 0.0,
    };
    for &Edge(_, letter, height, _) in &certificate.edges {
        *count.alike.entry((letter, height)).or_default() += 1.0;
    }
    for rule in &system.rules {
        count.add_rule(rule, meter)?;
    }
    Ok(times(LOOK, count.looks))
}

/// The running count of CeTA's *looks*: the times that it tests an edge.
struct Count {
    automaton: EdgesBySource,
    /// The number of edges with each letter and height.
    alike: BTreeMap<(Letter, u32), f64>,
    /// The number of heights, from 0 to the bound.
    heights: f64,
    looks: f64,
}

/// How many paths end in each state.
type Ends = BTreeMap<u32, f64>;

/// A prefix of a left side with a height for each letter, which some path of the automaton spells.
struct Variant {
    /// The number of letters in the prefix.
    length: usize,
    ends: Ends,
    /// The edges that CeTA looks at to follow all paths of the variant.
    looks_for_all: f64,
    /// The edges that CeTA looks at to read the variant once.
    looks_for_one: f64,
}

impl Count {
    /// Counts the looks for one rule, by a depth-first search through the variants of its left side.
    fn add_rule(&mut self, rule: &Rule, meter: &mut Meter) -> Result<(), Fault> {
        let empty =
            Variant { length: 0, ends: Ends::new(), looks_for_all: 0.0, looks_for_one: 0.0 };
        let mut variants = vec![empty];
        while self.looks < MAX_LOOKS
            && let Some(variant) = variants.pop()
        {
            // To find the variants, CeTA reads each once for each height of one more letter.
            self.looks += self.heights * variant.looks_for_one;
            match rule.lhs.get(variant.length) {
                Some(&letter) => variants.extend(self.longer_variants(&variant, letter, meter)?),
                None => self.looks += self.looks_to_check(rule, &variant),
            }
        }
        Ok(())
    }

    /// The looks in which CeTA checks a rule for a variant of its whole left side.
    fn looks_to_check(&self, rule: &Rule, variant: &Variant) -> f64 {
        // CeTA starts by collecting all states, and copies the set for each.
        let collecting = (self.automaton.edges.len() as f64).powi(2) / 2.0;
        // It follows all paths, and then reads both sides for each state in which a path ends.
        let sides = (rule.lhs.len() + rule.rhs.len()) as f64 / rule.lhs.len() as f64;
        let reading = variant.ends.len() as f64 * sides * variant.looks_for_one;
        collecting + variant.looks_for_all + reading
    }

    /// The variants that are `variant` and then `letter`, at any height.
    fn longer_variants(
        &self,
        variant: &Variant,
        letter: Letter,
        meter: &mut Meter,
    ) -> Result<Vec<Variant>, Fault> {
        let paths = variant.ends.values().sum::<f64>().max(1.0);
        let longer = self.extend(variant, letter, meter)?.into_iter().map(|(height, ends)| {
            let alike = self.alike[&(letter, height)];
            Variant {
                length: variant.length + 1,
                ends,
                looks_for_all: variant.looks_for_all + paths * alike,
                looks_for_one: variant.looks_for_one + alike,
            }
        });
        Ok(longer.collect())
    }

    /// For each height that `letter` has after a variant, where the longer paths end.
    fn extend(
        &self,
        variant: &Variant,
        letter: Letter,
        meter: &mut Meter,
    ) -> Result<BTreeMap<u32, Ends>, Fault> {
        let mut longer: BTreeMap<u32, Ends> = BTreeMap::new();
        let mut leave = |state: u32, paths: f64| {
            let edges = &self.automaton.edges[state as usize];
            for &Edge(_, _, height, to) in edges.iter().filter(|edge| edge.1 == letter) {
                *longer.entry(height).or_default().entry(to).or_default() += paths;
            }
            meter.spend(8 + edges.len())
        };
        if variant.length == 0 {
            for state in 0..self.automaton.edges.len() as u32 {
                leave(state, 1.0)?;
            }
        }
        for (&end, &paths) in &variant.ends {
            for state in self.epsilon_closure(end) {
                leave(state, paths)?;
            }
        }
        Ok(longer)
    }

    fn epsilon_closure(&self, state: u32) -> BTreeSet<u32> {
        let (mut closure, mut unread) = (BTreeSet::new(), vec![state]);
        while let Some(state) = unread.pop() {
            if closure.insert(state) {
                unread.extend(&self.automaton.epsilon[state as usize]);
            }
        }
        closure
    }
}
