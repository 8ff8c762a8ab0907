//! Exact RFC completion that asks each edge about its surroundings, and never lists redexes.
//!
//! REWRITE puts `←s r →t` beside one edge. To know that it must, it is enough that *some* high path
//! spells `s` up to the edge, and that *some* high path spells `t` from it. Where those paths start
//! and end does not matter. So each state keeps only its *contexts*: the prefixes of left sides that
//! lead to it and the suffixes that lead on from it, each with its best height.
//!
//! If 100 paths `a` end before an edge `b`, and 100 paths `c` start after it, the engine reports
//! 10,000 redexes `abc`, and a right side is looked for beside each. Here that is two contexts and
//! one *site*. INVERSE is as before, but it is the inverse edges that travel along the ε-edges to
//! meet letters, since they are fewer. Those of one affix need no states between them.
//!
//! A redex has one edge that is the first of its lowest. Before that edge it is higher, and after it
//! at least as high, which is what the two kinds of inverse edge ask for. The method thus adds a
//! right side for each path of a left side, and not only for the best between two states. Each is a
//! true rewrite, so it ends exactly if [`Completion`](super::Completion) does, with the same bound.
//!
//! Under a cap it is exact up to the last few heights. There each rule has one path for each height,
//! which all its sites share, and so it ends.

mod affixes;
mod automaton;
mod direction;
mod flow;
mod lists;
mod sets;
mod view;

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Ceiling, END, Plan, START, SharedPath, Task};
use super::stepwise::Stepwise;
use crate::engine::monotone::Node;
use crate::methods::tuning::completion::{LOCAL_JOIN_COST, SHARED_HEIGHTS, SLOT_COST};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult, Stats};
use crate::proof::steps::match_bounds::{Certificate, Edge, Start};
use crate::rewriting::System;
use affixes::Affix;
use automaton::LocalAutomaton;
use direction::Direction::{Backward, Forward};
use flow::Site;

/// Exact RFC completion by contexts and sites, without the engine.
pub(crate) struct LocalCompletion {
    task: Task,
    automaton: LocalAutomaton,
    /// The sites that wait, in one stack for each height. The highest goes first, so that heights
    /// that rise forever soon reach the limit.
    sites: Vec<Vec<Site>>,
    waiting_sites: usize,
    /// The shared path for each rule and height.
    shared: FxHashMap<(u32, u32), SharedPath>,
    /// The ε-edges to and from shared paths. Many sites ask for the same ones.
    links: FxHashSet<(Node, Node)>,
    /// The work that is no join.
    work: u64,
}

impl LocalCompletion {
    /// A completion for a system in which no left side is empty.
    pub fn new(system: &System, ceiling: Ceiling, max_states: usize) -> Self {
        let mut automaton = LocalAutomaton::default();
        let roots = [automaton.add_state(), automaton.add_state()];
        debug_assert_eq!(roots, [START, END]);
        LocalCompletion {
            task: Task::new(system, Plan { start: Start::Rfc, ceiling, max_states }),
            automaton,
            sites: Vec::new(),
            waiting_sites: 0,
            shared: FxHashMap::default(),
            links: FxHashSet::default(),
            work: 0,
        }
    }

    /// Moves the sites that propagation has found to the stacks of their heights.
    fn file_sites(&mut self) {
        for site in self.automaton.flow.sites.drain(..) {
            let level = site.height as usize;
            if self.sites.len() <= level {
                self.sites.resize_with(level + 1, Vec::new);
            }
            self.sites[level].push(site);
            self.waiting_sites += 1;
            self.task.note_redex(site.rule as usize, site.height);
        }
    }

    fn highest_site(&mut self) -> Option<Site> {
        while self.sites.pop_if(|stack| stack.is_empty()).is_some() {}
        let site = self.sites.last_mut()?.pop()?;
        self.waiting_sites -= 1;
        Some(site)
    }

    /// Applies REWRITE at a site, unless that passes the limit on heights.
    fn rewrite(&mut self, site: Site) -> SliceResult {
        let Some(raised) = self.task.raise(site.height) else {
            return SliceResult::GaveUp(GaveUp::Height);
        };
        let rule = &self.task.rules[site.rule as usize];
        let from = self.automaton.beyond(site.from, Backward, site.prefix, site.height + 1);
        let to = self.automaton.beyond(site.to, Forward, site.suffix, site.height);
        self.work += (rule.lhs.len() + rule.rhs.len()) as u64;
        match self.task.plan.ceiling {
            Ceiling::Cap(cap) if raised + SHARED_HEIGHTS > cap && !rule.rhs.is_empty() => {
                self.share(from, site.rule, raised, to);
            }
            _ => self.automaton.add_word(from, &rule.rhs, raised, to),
        }
        SliceResult::Paused
    }

    /// Joins two states by way of the one path that a rule has at this height.
    fn share(&mut self, from: Node, rule: u32, height: u32, to: Node) {
        let automaton = &mut self.automaton;
        let path = *self.shared.entry((rule, height)).or_insert_with(|| {
            let path = SharedPath { entry: automaton.add_state(), exit: automaton.add_state() };
            automaton.add_word(path.entry, &self.task.rules[rule as usize].rhs, height, path.exit);
            path
        });
        for (source, target) in [(from, path.entry), (path.exit, to)] {
            if source != target && self.links.insert((source, target)) {
                automaton.flow.add_epsilon(source, target);
            }
        }
    }

    /// Applies REWRITE to a prefix that has reached the right end, where the rest of each of its
    /// left sides may be appended.
    fn rewrite_overhang(&mut self, prefix: Affix) {
        let from = self.automaton.beyond(END, Backward, prefix, 0);
        for rule in &self.task.rules[self.automaton.flow.affixes.rules_with(prefix)] {
            self.automaton.add_word(from, &rule.rhs, self.task.overhang_height(), END);
            self.work += (rule.lhs.len() + rule.rhs.len()) as u64;
        }
    }

    /// Takes the edges out of the automaton, but for the inverse ones.
    fn take_certificate(&mut self) -> Certificate {
        let (mut edges, epsilon) = std::mem::take(&mut self.automaton.flow.views).into_edges();
        edges.push(Edge(END.0, self.task.marker, 0, END.0));
        Certificate::new(Start::Rfc, self.automaton.states() as u32, edges, epsilon)
    }
}

impl Stepwise for LocalCompletion {
    fn task(&mut self) -> &mut Task {
        &mut self.task
    }

    fn states(&self) -> usize {
        self.automaton.states()
    }

    fn work(&self) -> u64 {
        self.work + LOCAL_JOIN_COST * self.automaton.flow.joins
    }

    fn lay_out(&mut self, index: usize) {
        let rule = &self.task.rules[index];
        self.automaton.flow.affixes.add(index, rule);
        self.work += SLOT_COST * rule.lhs.len() as u64;
    }

    fn seed(&mut self, index: usize) {
        let rule = &self.task.rules[index];
        if let Some(height) = self.task.start_height(rule) {
            self.automaton.add_word(START, &rule.rhs, height, END);
        }
        self.work += (rule.lhs.len() + rule.rhs.len()) as u64;
    }

    /// Propagates, and then rewrites at one site or overhang.
    fn complete(&mut self, allowance: u64) -> SliceResult {
        let flow = &mut self.automaton.flow;
        if !flow.propagate(flow.joins + allowance.div_ceil(LOCAL_JOIN_COST)) {
            return SliceResult::Paused;
        }
        self.file_sites();
        if let Some(site) = self.highest_site() {
            self.rewrite(site)
        } else if let Some(prefix) = self.automaton.flow.overhangs.pop() {
            self.rewrite_overhang(prefix);
            SliceResult::Paused
        } else {
            let certificate = self.take_certificate();
            self.task.conclude(certificate)
        }
    }
}

impl Attempt for LocalCompletion {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        self.spend(budget)
    }

    fn memory(&self) -> usize {
        self.automaton.bytes()
            + self.waiting_sites * size_of::<Site>()
            + self.shared.capacity() * size_of::<((u32, u32), SharedPath)>()
            + self.links.capacity() * size_of::<(Node, Node)>()
    }

    fn stats(&self) -> Option<Stats> {
        let flow = &self.automaton.flow;
        Some(Stats {
            states: self.automaton.states() as u64,
            edges: flow.edges,
            epsilon_edges: flow.epsilon_edges,
            slots: flow.affixes.count() as u64,
            entries: flow.entries,
            joins: flow.joins,
            ..Stats::default()
        })
    }
}
