//! The state of a search: the tree of goals, its memory, and what was tried. It knows no threads.

mod goal;
mod scheduler;
mod task;
mod tree;

pub(super) use task::{Finding, Report, Task};
pub(super) use tree::Status;

use super::advance::Advance;
use super::strategy::Strategy;
use super::tried::Records;
use super::{Stats, Stop, Tried};
use tree::Tree;

pub(super) struct Search {
    tree: Tree,
    pub memory_limit: usize,
    pub records: Records,
    /// What went wrong inside the prover, for the report.
    pub faults: Vec<String>,
    pub stats: Stats,
}

impl Search {
    pub fn new(strategy: Strategy, memory_limit: usize) -> Self {
        let (records, faults, stats) = Default::default();
        Search { tree: Tree::new(strategy), memory_limit, records, faults, stats }
    }

    /// Starts the search on what `opening` leaves.
    pub fn start(&mut self, opening: Advance) -> Status {
        self.tree.start(opening)
    }

    /// Whether the problem is neither settled nor given up.
    pub fn is_open(&self) -> bool {
        !self.tree.goals.is_empty()
    }

    pub fn strategy(&mut self) -> &mut Strategy {
        &mut self.tree.strategy
    }

    pub fn take_task(&mut self) -> Option<Task> {
        self.tree.take_task()
    }

    /// Acts on the report of a slice, and then drops attempts while memory is short.
    pub fn receive(&mut self, report: &mut Report) -> Status {
        self.record(report);
        let mut status = self.tree.receive(report);
        self.stats.peak_memory = self.stats.peak_memory.max(self.memory());
        while let (Status::Open, Some(mut end)) = (&status, self.attempt_to_drop()) {
            self.records.of(end.variant).stop = Some(Stop::Memory);
            status = self.tree.receive(&mut end);
        }
        status
    }

    /// Takes a slice into the figures.
    fn record(&mut self, report: &Report) {
        self.stats.work += report.work;
        let tried = self.records.of(report.variant);
        tried.work += report.work;
        tried.systems += usize::from(report.is_first);
        tried.stop = tried.stop.max(report.gave_up);
        if let Some(cause) = &report.fault {
            tried.stop = Some(Stop::Fault);
            self.faults.push(format!("{} failed: {cause}", tried.name));
        }
        if let Some(sizes) = report.automaton {
            tried.states = tried.states.max(sizes.states);
            if report.finding.is_some() || sizes.states >= self.stats.states {
                let Stats { peak_memory, work, search, check, .. } = self.stats;
                self.stats = Stats { peak_memory, work, search, check, ..sizes };
            }
        }
    }

    /// The attempts that were discarded, for the caller to free outside the lock.
    pub fn take_discarded(&mut self) -> impl Sized + use<> {
        std::mem::take(&mut self.tree.discarded)
    }

    /// The tree of a search that is over, for the caller to free outside the lock.
    pub fn take_tree(&mut self) -> impl Sized + use<> {
        self.tree.take_goals()
    }

    /// If memory is short, a report that ends the attempt that holds most for its depth: one that is deep
    /// in the tree gets little time. If a worker has that attempt, it is dropped when it comes back.
    fn attempt_to_drop(&self) -> Option<Report> {
        if self.memory() <= self.memory_limit {
            return None;
        }
        let (id, _, slot) = self.tree.attempts().max_by_key(|(_, goal, slot)| {
            slot.memory.saturating_mul(goal.problem.route.branches.len() + 1)
        })?;
        (!slot.is_running).then(|| Report::new(id, slot.variant, None))
    }

    /// The bytes that all attempts hold.
    pub fn memory(&self) -> usize {
        self.tree.memory
    }

    /// The number of attempts that have not ended.
    pub fn attempts(&self) -> usize {
        self.tree.attempts().count()
    }

    /// Why the search has failed.
    pub fn stop(&self) -> Stop {
        if self.faults.is_empty() { self.records.stop() } else { Stop::Fault }
    }

    /// The searches that have run so far.
    pub fn tried(&self) -> Vec<Tried> {
        let mut records = self.records.clone();
        for (_, _, slot) in self.tree.attempts() {
            records.of(slot.variant).is_running |= slot.is_running || slot.attempt.is_some();
        }
        records.into_list()
    }
}
