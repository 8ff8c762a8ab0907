//! Match-bound certificates, by plain graph search.
//!
//! Left sides are followed forward from each state. Right sides are then followed backward from
//! the states where those paths end, 64 of them at a time.

mod adjacency;
mod form;
mod left;
mod right;

use crate::proof::steps::match_bounds::{Certificate, Start};
use crate::proof::{Fault, Meter};
use crate::rewriting::System;
use adjacency::Adjacency;
use left::{Found, LeftSides, Match, Overhang};
use right::RightSides;

/// The flower's state, and where the right sides start in the RFC automaton.
const START: u32 = 0;
/// Where the right sides end in the RFC automaton.
const END: u32 = 1;
/// How many paths of left sides are collected before their right sides are looked for.
const BATCH: usize = 1 << 20;
/// How many overhangs are collected, for each state of the automaton, before their right sides are
/// looked for. Each batch takes a search for each right side, so a larger automaton gets larger
/// batches.
const OVERHANGS_PER_STATE: usize = 16;

/// How high the paths of right sides have to be.
#[derive(Clone, Copy)]
pub(crate) struct Demands {
    /// Beside a left side, a right side is higher, or at least at this height.
    pub cap: u32,
    /// The least height beside a prefix of a left side at the right end.
    pub overhang_height: u32,
}

impl Certificate {
    /// Verifies that an automaton whose form is right has all the paths that it needs. Tells for
    /// each rule whether a path of its left side reaches the cap.
    pub(crate) fn check_paths(
        &self,
        system: &System,
        demands: Demands,
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Fault> {
        let (forward, backward) = (Adjacency::forward(self), Adjacency::backward(self));
        let mut checker = Checker {
            system,
            demands,
            left: LeftSides::new(system, &forward, self.start),
            right: RightSides::new(&backward),
            reaches_cap: vec![false; system.rules.len()],
        };
        let mut found = Found::default();
        for state in 0..self.states {
            checker.left.follow(state, &mut found, meter)?;
            if found.matches.len() >= BATCH || state + 1 == self.states {
                checker.check_matches(&mut found.matches, meter)?;
                found.matches.clear();
            }
            if found.overhangs.len() >= OVERHANGS_PER_STATE * self.states as usize {
                checker.check_overhangs(&mut found.overhangs, meter)?;
                found.overhangs.clear();
            }
        }
        match self.start {
            Start::Flower => check_flower(system, &forward)?,
            Start::Rfc => {
                checker.check_rfc_start(meter)?;
                checker.check_overhangs(&mut found.overhangs, meter)?;
            }
        }
        Ok(checker.reaches_cap)
    }
}

struct Checker<'a> {
    system: &'a System,
    demands: Demands,
    left: LeftSides<'a>,
    right: RightSides<'a>,
    reaches_cap: Vec<bool>,
}

impl Checker<'_> {
    fn check_matches(&mut self, matches: &mut [Match], meter: &mut Meter) -> Result<(), Fault> {
        matches.sort_unstable_by_key(Match::key);
        for alike in matches.chunk_by(|a, b| (a.word, a.height) == (b.word, b.height)) {
            let by_target: Vec<&[Match]> = alike.chunk_by(|a, b| a.to == b.to).collect();
            for group in by_target.chunks(RightSides::WIDTH) {
                self.check_group(group, meter)?;
            }
        }
        Ok(())
    }

    /// Verifies the right sides beside a group of paths of one left side and one height, which come
    /// in one list for each target.
    fn check_group(&mut self, group: &[&[Match]], meter: &mut Meter) -> Result<(), Fault> {
        let Match { word, height, .. } = group[0][0];
        let least = self.demands.cap.min(height + 1);
        for &rule in self.left.rules(word) {
            self.reaches_cap[rule] |= height >= self.demands.cap;
            let targets = group.iter().map(|paths| paths[0].to);
            self.right.follow(targets, &self.system.rules[rule].rhs, least, meter)?;
            for (target, paths) in group.iter().enumerate() {
                meter.spend(paths.len())?;
                let unserved = paths.iter().find(|path| !self.right.connects(path.from, target));
                if let Some(Match { from, to, .. }) = unserved {
                    let reason = format!(
                        "from state {from} to state {to} its left side has height {height}, and {}",
                        lack(height, least)
                    );
                    return Err(Fault::at_rule(rule, reason));
                }
            }
        }
        Ok(())
    }

    /// Verifies that the automaton has the right sides from which forward closures start.
    fn check_rfc_start(&mut self, meter: &mut Meter) -> Result<(), Fault> {
        // The side conditions let a weak rule get here only in a problem of pairs.
        for (index, rule) in self.system.rules.iter().enumerate().filter(|(_, rule)| !rule.weak) {
            self.right.follow([END].into_iter(), &rule.rhs, 0, meter)?;
            if !self.right.connects(START, 0) {
                let reason =
                    format!("its right side has no path from state {START} to state {END}");
                return Err(Fault::at_rule(index, reason));
            }
        }
        Ok(())
    }

    /// Verifies the rules `u # -> r` of forward closures, where `u` is a proper prefix of a left
    /// side and `#` the end marker.
    fn check_overhangs(&mut self, batch: &mut [Overhang], meter: &mut Meter) -> Result<(), Fault> {
        batch.sort_unstable();
        let least = self.demands.overhang_height;
        for (index, rule) in self.system.rules.iter().enumerate() {
            self.right.follow([END].into_iter(), &rule.rhs, least, meter)?;
            for (length, word) in self.left.prefixes(&rule.lhs) {
                let rest = &batch[batch.partition_point(|overhang| overhang.word < word)..];
                let alike = &rest[..rest.partition_point(|overhang| overhang.word == word)];
                meter.spend(1 + alike.len())?;
                let unserved = alike.iter().find(|overhang| !self.right.connects(overhang.from, 0));
                if let Some(Overhang { from, .. }) = unserved {
                    let reason = format!(
                        "from state {from} to state {END} there is a prefix of its left side of length {length} and the end marker, and {}",
                        lack(0, least)
                    );
                    return Err(Fault::at_rule(index, reason));
                }
            }
        }
        Ok(())
    }
}

/// Says that no right side of height `least` lies beside a left side of this `height`.
fn lack(height: u32, least: u32) -> String {
    if least > height {
        "no path of its right side is higher".into()
    } else {
        format!("no path of its right side has height {least} or more")
    }
}

fn check_flower(system: &System, forward: &Adjacency) -> Result<(), Fault> {
    let mut has_loop = vec![false; system.letters as usize];
    for edge in forward.edges(START) {
        has_loop[edge.letter.index()] |= edge.state == START;
    }
    match system.rules.iter().position(|rule| rule.letters().any(|c| !has_loop[c.index()])) {
        Some(rule) => {
            Err(Fault::at_rule(rule, format!("state {START} lacks the loop of one of its letters")))
        }
        None => Ok(()),
    }
}
