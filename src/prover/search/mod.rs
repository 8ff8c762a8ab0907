//! The state of a search: the tree of goals, its memory, and what was tried. It knows no threads.

mod clock;
mod goal;
mod slot;
mod task;
mod turns;

pub(super) use goal::Status;
pub(super) use task::{Finding, Report, Task};

use super::advance::Advance;
use super::strategy::{Strategy, Variant};
use super::tried::Records;
use super::{Stats, Stop, Tried};
use goal::{ChoiceId, Factory, Goal};
use slot::{AttemptSlot, State};
use task::Address;
use turns::Turns;

pub(super) struct Search {
    /// `None` once the search has settled the problem, or has nothing left to try.
    root: Option<Goal>,
    factory: Factory,
    turns: Turns,
    pub memory_limit: usize,
    pub records: Records,
    /// What went wrong inside the prover, for the report.
    pub faults: Vec<String>,
    pub stats: Stats,
}

impl Search {
    pub fn new(strategy: Strategy, memory_limit: usize) -> Self {
        Search {
            root: None,
            turns: Turns::new(strategy.first_turn()),
            factory: Factory::new(strategy),
            memory_limit,
            records: Records::default(),
            faults: Vec::new(),
            stats: Stats::default(),
        }
    }

    /// Starts the search on what `opening` leaves.
    pub fn start(&mut self, opening: Advance) -> Status {
        if opening.remaining.is_empty() {
            return Status::Settled(opening);
        }
        self.root.insert(Goal::new(opening, &mut self.factory)).status()
    }

    /// Whether the problem is neither settled nor given up.
    pub fn is_open(&self) -> bool {
        self.root.is_some()
    }

    pub fn strategy(&mut self) -> &mut Strategy {
        &mut self.factory.strategy
    }

    pub fn take_task(&mut self) -> Option<Task> {
        let root = self.root.as_mut()?;
        self.turns.take_task(root, self.stats.work).or_else(|| root.take_task())
    }

    /// Acts on the report of a slice, and then drops attempts while memory is short.
    pub fn receive(&mut self, report: &mut Report) -> Status {
        self.record(report);
        if report.address.uncharged > 0 {
            self.turns.charge(report.work);
        }
        let mut status = self.receive_in_tree(report);
        self.stats.peak_memory = self.stats.peak_memory.max(self.memory());
        while let (Status::Open, Some((path, variant))) = (&status, self.attempt_to_drop()) {
            self.records.of(variant).stop = Some(Stop::Memory);
            let address = Address { path, uncharged: 0 };
            status = self.receive_in_tree(&mut Report::new(address, variant, None));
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

    fn receive_in_tree(&mut self, report: &mut Report) -> Status {
        let Some(root) = &mut self.root else { return Status::Open };
        let status = root.receive(0, report, &mut self.factory);
        if !matches!(status, Status::Open) {
            self.root = None;
        }
        status
    }

    /// The choices that were discarded, for the caller to free outside the lock.
    pub fn take_discarded(&mut self) -> impl Sized + use<> {
        std::mem::take(&mut self.factory.discarded)
    }

    /// The tree of a search that is over, for the caller to free outside the lock.
    pub fn take_tree(&mut self) -> impl Sized + use<> {
        self.root.take()
    }

    /// If memory is short, the attempt that holds most for its depth: one that is deep in the tree
    /// gets little time. If a worker has that attempt, it is dropped when it comes back.
    fn attempt_to_drop(&self) -> Option<(Vec<ChoiceId>, Variant)> {
        if self.memory() <= self.memory_limit {
            return None;
        }
        let (mut worst, mut greatest) = (None, None);
        self.for_each_slot(|path, slot| {
            let burden = Some(slot.memory.saturating_mul(path.len()));
            if burden > greatest {
                greatest = burden;
                worst =
                    (!matches!(slot.state, State::Running)).then(|| (path.to_vec(), slot.variant));
            }
        });
        worst
    }

    fn for_each_slot(&self, mut visit: impl FnMut(&[ChoiceId], &AttemptSlot)) {
        if let Some(root) = &self.root {
            root.for_each_slot(&mut Vec::new(), &mut visit);
        }
    }

    /// The bytes that all attempts hold.
    pub fn memory(&self) -> usize {
        self.root.as_ref().map_or(0, Goal::memory)
    }

    /// The number of attempts that have not ended.
    pub fn attempts(&self) -> usize {
        let mut attempts = 0;
        self.for_each_slot(|_, _| attempts += 1);
        attempts
    }

    /// Why the search has failed.
    pub fn stop(&self) -> Stop {
        if self.faults.is_empty() { self.records.stop() } else { Stop::Fault }
    }

    /// The searches that have run so far.
    pub fn tried(&self) -> Vec<Tried> {
        let mut records = self.records.clone();
        self.for_each_slot(|_, slot| {
            records.of(slot.variant).is_running |= !matches!(slot.state, State::Unbuilt);
        });
        records.into_list()
    }
}
