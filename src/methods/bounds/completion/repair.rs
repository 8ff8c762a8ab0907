//! REWRITE: the three ways to add the path that a redex lacks.

use rustc_hash::FxHashMap;

use super::backlog::Redex;
use super::height::Height;
use super::network::{Label, Network};
use super::plan::{END, SharedPath};
use super::search::Search;
use crate::proof::steps::match_bounds::Start;
use crate::rewriting::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repair {
    /// The exact method: `←s r →t` beside the lowest edge of the redex. It needs a limit on heights.
    Decompose,
    /// Follows existing edges as far as they spell the right side, and adds only the missing part.
    /// Its automata are often small, but it may diverge where the exact method ends. It needs a limit
    /// on heights too.
    Reuse,
    /// Adds only ε-edges, to and from the one path that a rule has for each height. That lets
    /// strings enter by one redex and leave by another, but under a cap it always ends.
    Share,
}

/// A redex without a path of its right side that is high enough.
#[derive(Clone, Copy)]
pub(super) struct Defect<'a> {
    pub rule: &'a Rule,
    pub redex: Redex,
    /// The height of the redex, and the one that the right side needs.
    pub height: Height,
    pub raised: Height,
}

pub(super) struct Repairer {
    pub repair: Repair,
    start: Start,
    search: Search,
    /// The shared path for each rule and height.
    shared: FxHashMap<(usize, u32), SharedPath>,
}

impl Repairer {
    pub fn new(repair: Repair, start: Start) -> Self {
        Repairer { repair, start, search: Search::default(), shared: FxHashMap::default() }
    }

    pub fn work(&self) -> u64 {
        self.search.work
    }

    pub fn bytes(&self) -> usize {
        self.search.bytes() + self.shared.capacity() * size_of::<((usize, u32), SharedPath)>()
    }

    pub fn add_path(&mut self, network: &mut Network, defect: Defect) {
        match self.repair {
            Repair::Decompose => self.decompose(network, defect),
            Repair::Reuse => self.reuse(network, defect),
            Repair::Share => self.share(network, defect),
        }
    }

    /// Decomposes the rules `prefix # -> r`, where `prefix` is the first `length` letters of each
    /// left side. The marker's loop is a lowest edge of each of their redexes, so this one step serves
    /// all of them, present and future.
    pub fn add_overhang(
        &mut self,
        network: &mut Network,
        rules: &[Rule],
        length: usize,
        height: Height,
    ) {
        let inverses = rules[0].lhs[..length].iter().rev().map(|&letter| Label::After(letter));
        let from = network.extend(END, inverses, Height::GROUND);
        self.search.work += length as u64;
        for rule in rules {
            network.add_word(from, &rule.rhs, height, END);
            self.search.work += rule.rhs.len() as u64;
        }
    }

    fn decompose(&mut self, network: &mut Network, Defect { rule, redex, height, .. }: Defect) {
        let labels = network.labels;
        let lhs = rule.lhs.iter().map(|&letter| labels.raw(letter));
        self.search.run(network.engine.forward(), redex.from, lhs, height);
        // The path that is found may be higher than the report, if the redex has risen since.
        let lowest = self.search.lowest(redex.to).expect("the engine reported this path");
        let before = rule.lhs[..lowest.offset].iter().rev().map(|&letter| Label::After(letter));
        let after = rule.lhs[lowest.offset + 1..].iter().map(|&letter| Label::Before(letter));
        // The edge is the first of the lowest, so the letters before it are higher. Asking for that
        // keeps a redex with two lowest edges from being rewritten at both.
        let from = network.extend(lowest.from, before, lowest.height.raised());
        let to = network.extend(lowest.to, after, lowest.height);
        network.add_word(from, &rule.rhs, lowest.height.raised(), to);
    }

    fn reuse(&mut self, network: &mut Network, Defect { rule, redex, raised, .. }: Defect) {
        // At least one edge is new, and all the others may be old ones.
        let Some(spare) = rule.rhs.len().checked_sub(1) else {
            return network.add_epsilon(redex.from, redex.to);
        };
        let (labels, engine) = (network.labels, &network.engine);
        let rhs = rule.rhs.iter().map(|&letter| labels.raw(letter));
        let tail =
            self.search.run(engine.backward(), redex.to, rhs.clone().rev().take(spare), raised);
        let to = self.search.first_after(tail);
        // By trial, the flower needs old edges at both ends to close, and RFC does better with one.
        let longest_head = if self.start == Start::Flower { spare - tail } else { 0 };
        let head = self.search.run(engine.forward(), redex.from, rhs.take(longest_head), raised);
        let mut from = self.search.first_after(head);
        for &letter in &rule.rhs[head..spare - tail] {
            let next = network.add_state();
            network.add_edge(from, Label::Letter(letter), raised, next);
            from = next;
        }
        network.add_edge(from, Label::Letter(rule.rhs[spare - tail]), raised, to);
    }

    fn share(&mut self, network: &mut Network, Defect { rule, redex, raised, .. }: Defect) {
        if rule.rhs.is_empty() {
            return network.add_epsilon(redex.from, redex.to);
        }
        let path = *self.shared.entry((redex.rule(), raised.number())).or_insert_with(|| {
            let path = SharedPath { entry: network.add_state(), exit: network.add_state() };
            network.add_word(path.entry, &rule.rhs, raised, path.exit);
            path
        });
        network.add_epsilon(redex.from, path.entry);
        network.add_epsilon(path.exit, redex.to);
    }
}
