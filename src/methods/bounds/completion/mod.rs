//! Match-bound completion: grow an automaton until it is closed under rewriting.
//!
//! Each edge has a letter and a *height*. A *redex* is a path that spells a left side, and is as
//! high as its lowest edge. Completion adds a higher path of the right side beside each redex. If
//! that ends, heights are bounded, and so the rules terminate.
//!
//! Under `aa -> aba`, start with one state and a loop `a` at height 0. The redex `aa` calls for
//! `aba` at height 1. Two of those in a row have a new redex in the middle, which calls for `aba` at
//! height 2. That makes no further redex, so the bound is 2.
//!
//! The *exact* method adds no word that rewriting cannot reach, and so it ends whenever there is a
//! bound. It has two rules:
//!
//! - REWRITE: for a redex `s c t` whose lowest edge is `c`, put the path `←s r →t` beside that one
//!   edge. The *inverse* edges `←s` and `→t` stand for "if `s` comes before" and "if `t` follows".
//! - INVERSE: where `c ←c` or `→c c` is a path, and `c` is high enough, add an ε-edge beside it.
//!
//! Source: J. Waldmann, *Efficient Completion of Weighted Automata*, TERMGRAPH 2016, Algorithm 2.
//!
//! [`Completion`] runs on the engine, which reports each new redex and each new pair that cancels.
//! Nothing is ever scanned again. It can [`Repair`] a redex in three ways. [`LocalCompletion`] is a
//! special path for the exact one on forward closures, which never lists redexes.

mod backlog;
mod height;
mod layout;
mod local;
mod network;
mod plan;
mod repair;
mod search;
mod stepwise;
mod sweep;

use std::ops::Range;

use crate::engine::monotone::{Changed, MonotoneEngine, Sides, Slot};
use crate::methods::tuning::completion::{ENGINE_COST, SLOT_COST};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult, Stats};
use crate::proof::steps::match_bounds::Start;
use crate::rewriting::System;
use backlog::{Backlog, Group, Redex};
use height::Height;
use layout::{Layout, Meaning};
pub(crate) use local::LocalCompletion;
use network::Network;
pub(crate) use plan::{Ceiling, Plan};
use plan::{END, START, Task};
pub(crate) use repair::Repair;
use repair::{Defect, Repairer};
use stepwise::Stepwise;
use sweep::Sweep;

/// A prefix of some left sides that was seen at the right end of a string.
struct Overhang {
    rules: Range<usize>,
    length: usize,
}

/// Completion on the engine, with any way to [`Repair`] a redex.
pub(crate) struct Completion {
    task: Task,
    /// Whether the engine has reported all that follows from the edges so far.
    is_propagated: bool,
    layout: Layout,
    network: Network,
    /// The redexes and the overhangs that wait for REWRITE.
    backlog: Backlog,
    overhangs: Vec<Overhang>,
    repairer: Repairer,
    sweep: Sweep,
    /// Buffers that are kept between steps.
    reports: Vec<Changed<Height>>,
    group: Group,
}

impl Completion {
    /// A completion for a system in which no left side is empty.
    pub fn new(system: &System, plan: Plan, repair: Repair) -> Self {
        // Only node reuse follows edges backward.
        let edges = if repair == Repair::Reuse { Sides::BOTH } else { Sides::FORWARD };
        let mut engine = MonotoneEngine::new();
        let layout = Layout::new(&mut engine, system.letters, edges, plan.start);
        Completion {
            task: Task::new(system, plan),
            is_propagated: false,
            network: Network::new(engine, layout.labels),
            layout,
            backlog: Backlog::default(),
            overhangs: Vec::new(),
            repairer: Repairer::new(repair, plan.start),
            sweep: Sweep::default(),
            reports: Vec::new(),
            group: Group::default(),
        }
    }

    /// Brings the engine up to date, applies INVERSE, and collects redexes. Left sides are matched
    /// only once the ε-edges are complete, so that their slots get all deltas in one batch.
    fn propagate(&mut self, allowance: u64) {
        const ALL_SLOTS: Slot = Slot(u32::MAX);
        let engine = &mut self.network.engine;
        let deadline = engine.work() + allowance / ENGINE_COST;
        let epsilons_are_complete =
            engine.propagate(self.layout.matching, deadline) && !engine.has_reports();
        if epsilons_are_complete && engine.propagate(ALL_SLOTS, deadline) {
            self.is_propagated = true;
        }
        // Reading a report may edit the engine, which gets the other buffer meanwhile.
        let mut reports = std::mem::take(&mut self.reports);
        engine.swap_reports(&mut reports);
        for report in reports.drain(..) {
            self.read(&report);
        }
        self.reports = reports;
    }

    /// Acts on a path that the engine reports.
    fn read(&mut self, &Changed { slot, from, to, new: height, .. }: &Changed<Height>) {
        let meaning = &mut self.layout.meanings[slot.index()];
        match meaning.clone() {
            Meaning::Nothing => {}
            // The weight is the lower of the two heights, so it is the inverse's exactly if the
            // letter is high enough.
            Meaning::CancelsAfter if height < self.network.inverse_height(to) => {}
            Meaning::CancelsBefore if height < self.network.inverse_height(from) => {}
            Meaning::CancelsAfter | Meaning::CancelsBefore => self.network.add_epsilon(from, to),
            Meaning::Redex(rules) => {
                rules.clone().for_each(|rule| self.task.note_redex(rule, height.number()));
                self.backlog.push(height, Redex::new(from, rules, to));
            }
            // Without inverses, each path of an overhang is a redex of its own.
            Meaning::Overhang { rules, .. } if self.repairer.repair == Repair::Reuse => {
                self.backlog.push(height, Redex::new(from, rules, to));
            }
            // With them, one repair serves all its paths, so later reports mean nothing.
            Meaning::Overhang { rules, length } => {
                *meaning = Meaning::Nothing;
                self.overhangs.push(Overhang { rules, length });
            }
        }
    }

    /// Applies REWRITE to the next group of redexes, which have one height and one rule. A redex is
    /// *served* if a high enough path of the right side lies beside it. Only the newest redex that is
    /// not served is repaired, since that may well serve the others too.
    fn rewrite(&mut self) -> SliceResult {
        let Some(height) = self.backlog.pop_group(&mut self.group) else {
            return self.rewrite_overhang();
        };
        // At the limit no higher path can be added, but an empty right side may still serve.
        let raised = self.task.raise(height.number()).map(Height::new);
        self.sweep_right_side(raised.unwrap_or(height.raised()));
        let Some(redex) = self.take_newest_unserved(height) else { return SliceResult::Paused };
        let Some(raised) = raised else { return SliceResult::GaveUp(GaveUp::Height) };
        let rule = &self.task.rules[redex.rule()];
        self.repairer.add_path(&mut self.network, Defect { rule, redex, height, raised });
        self.is_propagated = false;
        SliceResult::Paused
    }

    /// Follows the right side of the group's rule from all its sources, at height `least` or more.
    fn sweep_right_side(&mut self, least: Height) {
        let (group, labels) = (&self.group, self.layout.labels);
        let rhs = self.task.rules[group.rule()].rhs.iter().map(|&letter| labels.raw(letter));
        self.sweep.run(self.network.engine.forward(), &group.sources, rhs, least);
        self.sweep.work += group.members.len() as u64;
    }

    /// The newest redex of the group that the sweep did not find served. The other unserved ones go
    /// back to the backlog. The rest, and the one returned, go back for the next rule with their
    /// left side, if there is one.
    fn take_newest_unserved(&mut self, height: Height) -> Option<Redex> {
        let mut newest = None;
        // From the oldest to the newest, which is the order of the backlog's stack.
        for member in self.group.members.iter().rev() {
            if self.sweep.connects(member.source, member.redex.to) {
                self.backlog.push_for_next_rule(height, member.redex);
            } else if let Some(older) = newest.replace(member.redex) {
                self.backlog.push(height, older);
            }
        }
        self.backlog.push_for_next_rule(height, newest?);
        newest
    }

    /// Repairs an overhang, which is as low as a redex can be. If there is none, the work is done.
    fn rewrite_overhang(&mut self) -> SliceResult {
        let Some(Overhang { rules, length }) = self.overhangs.pop() else {
            return self.task.conclude(self.network.certificate(self.task.plan.start));
        };
        let height = Height::new(self.task.overhang_height());
        self.repairer.add_overhang(&mut self.network, &self.task.rules[rules], length, height);
        self.is_propagated = false;
        SliceResult::Paused
    }
}

impl Stepwise for Completion {
    fn task(&mut self) -> &mut Task {
        &mut self.task
    }

    fn states(&self) -> usize {
        self.network.states()
    }

    fn work(&self) -> u64 {
        ENGINE_COST * self.network.engine.work()
            + SLOT_COST * self.layout.meanings.len() as u64
            + self.repairer.work()
            + self.sweep.work
    }

    fn lay_out(&mut self, index: usize) {
        self.layout.add_rule(&mut self.network.engine, &self.task.rules, index);
    }

    fn finish_layout(&mut self) {
        self.network.engine.seal();
        self.network.add_state();
        if self.task.plan.start == Start::Rfc {
            self.network.add_state();
            self.network.add_loop(END, self.layout.labels.marker());
        }
    }

    fn seed(&mut self, index: usize) {
        let rule = &self.task.rules[index];
        if self.task.plan.start == Start::Flower {
            rule.letters().for_each(|letter| self.network.add_loop(START, letter));
        } else if let Some(height) = self.task.start_height(rule) {
            self.network.add_word(START, &rule.rhs, Height::new(height), END);
        }
    }

    /// Propagates after each repair, and else looks for the next redex to repair.
    fn complete(&mut self, allowance: u64) -> SliceResult {
        if self.is_propagated {
            return self.rewrite();
        }
        self.propagate(allowance);
        SliceResult::Paused
    }
}

impl Attempt for Completion {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        self.spend(budget)
    }

    fn memory(&self) -> usize {
        self.network.bytes()
            + self.backlog.bytes()
            + self.repairer.bytes()
            + self.sweep.bytes()
            + self.reports.capacity() * size_of::<Changed<Height>>()
    }

    fn stats(&self) -> Option<Stats> {
        Some(self.network.stats())
    }
}
