//! The search as an AND/OR tree.
//!
//! A [`Goal`] has to settle *all* of its open problems, and works on one at a time. For that one
//! it needs *any* of its choices to succeed. A choice is the slot of an attempt, or a *branch*: a
//! goal of its own, for steps that an attempt has offered.
//!
//! Time is shared at each level of the tree: the choice whose [`Clock`] is due first runs.

use super::clock::Clock;
use super::slot::{AttemptSlot, State};
use super::task::{Finding, Report, Task};
use crate::proof::{Agenda, Step, Verdict};
use crate::prover::advance::Advance;
use crate::prover::route::Subproblem;
use crate::prover::strategy::{Assignment, Entry, Strategy, Variant};
use crate::prover::tuning::search::{MAX_DEPTH, WINNER_BONUS};

/// Names a choice in the tree. No two have the same, so a report for one that is gone finds nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ChoiceId(u64);

pub(super) struct Goal {
    /// The proof so far, in preorder.
    steps: Vec<Step>,
    /// The searches that found those steps.
    finders: Vec<Variant>,
    current: Subproblem,
    /// The other open problems.
    waiting: Agenda<Subproblem>,
    /// The ways to deal with `current`. The goal has failed once there is none.
    choices: Vec<Choice>,
    /// The [turns](super::turns) that it has had with `current`.
    pub turns: u64,
    /// The bytes that all attempts below it hold. A long search has too many to add up each time.
    memory: usize,
}

pub(super) struct Choice {
    id: ChoiceId,
    clock: Clock,
    way: Way,
}

enum Way {
    Attempt(AttemptSlot),
    Branch(Box<Goal>),
}

pub(in crate::prover) enum Status {
    Open,
    /// The goal's whole proof, which leaves no problem.
    Settled(Advance),
    Failed,
}

/// Makes the choices of all goals, and takes back those that are no longer needed.
pub(super) struct Factory {
    pub strategy: Strategy,
    made: u64,
    /// Freeing these takes long, so a worker does that outside the lock.
    pub discarded: Vec<Choice>,
}

impl Factory {
    pub fn new(strategy: Strategy) -> Self {
        Factory { strategy, made: 0, discarded: Vec::new() }
    }

    fn choice(&mut self, clock: Clock, way: Way) -> Choice {
        self.made += 1;
        Choice { id: ChoiceId(self.made), clock, way }
    }

    /// The attempts on a problem. `winner` is the entry that has just left it.
    fn attempts(&mut self, problem: &Subproblem, winner: Option<&Entry>) -> Vec<Choice> {
        let mut choices = Vec::new();
        for Assignment { variant, share, head_start } in self.strategy.assignments(problem) {
            let bonus = if winner == Some(variant.entry) { WINNER_BONUS } else { 1 };
            let slot = AttemptSlot::new(variant);
            choices.push(self.choice(Clock::new(share * bonus, head_start), Way::Attempt(slot)));
        }
        choices
    }
}

impl Goal {
    /// The goal for what `advance` leaves, which is at least one problem.
    pub fn new(advance: Advance, factory: &mut Factory) -> Self {
        let Advance { steps, finders, mut remaining, .. } = advance;
        let current = remaining.remove(0);
        let mut waiting = Agenda::default();
        waiting.put(remaining);
        Goal {
            steps,
            finders,
            choices: factory.attempts(&current, None),
            current,
            waiting,
            turns: 0,
            memory: 0,
        }
    }

    /// The status of a goal that is not settled.
    pub fn status(&self) -> Status {
        if self.choices.is_empty() { Status::Failed } else { Status::Open }
    }

    /// Takes the attempt that is due first among those that no worker has.
    pub fn take_task(&mut self) -> Option<Task> {
        self.choices.sort_by_key(|choice| (choice.clock.due(), choice.id));
        for choice in &mut self.choices {
            let task = match &mut choice.way {
                Way::Attempt(slot) => slot.take_task(&self.current, choice.clock.slice()),
                Way::Branch(goal) => goal.take_task(),
            };
            if let Some(mut task) = task {
                task.address.path.insert(0, choice.id);
                return Some(task);
            }
        }
        None
    }

    /// Acts on the report of an attempt below this goal, which is `depth` choices from the root.
    /// The report is left as it is if that attempt has been discarded meanwhile.
    pub fn receive(&mut self, depth: usize, report: &mut Report, factory: &mut Factory) -> Status {
        let Some(at) =
            self.choices.iter().position(|choice| choice.id == report.address.path[depth])
        else {
            return Status::Open;
        };
        let choice = &mut self.choices[at];
        if depth >= report.address.uncharged {
            choice.clock.charge(report.work);
        }
        self.memory -= choice.memory();
        let finding = choice.receive(depth + 1, report, factory);
        let has_ended = choice.has_ended();
        if !has_ended {
            self.memory += choice.memory();
        }
        match finding {
            Some(Finding::Replacement(advance)) => {
                let winner = choice.entry();
                return self.replace_current(advance, winner, factory);
            }
            Some(Finding::Offer(advance)) => {
                let branch = choice.branch(advance, factory);
                self.choices.extend(branch);
            }
            None => {}
        }
        if has_ended {
            factory.discarded.push(self.choices.swap_remove(at));
        }
        self.status()
    }

    /// Takes the steps of `advance`, and goes on with the next open problem. A NO needs no more.
    fn replace_current(
        &mut self,
        advance: Advance,
        winner: Option<&Entry>,
        factory: &mut Factory,
    ) -> Status {
        let shows_no = advance.verdict() == Some(Verdict::No);
        let Advance { steps, finders, remaining, passes } = advance;
        self.finders.extend(finders);
        self.steps.extend(steps);
        self.waiting.put(remaining);
        factory.discarded.append(&mut self.choices);
        let Some(next) = self.waiting.take().filter(|_| !shows_no) else {
            let steps = std::mem::take(&mut self.steps);
            return Status::Settled(Advance {
                steps,
                finders: std::mem::take(&mut self.finders),
                remaining: Vec::new(),
                passes,
            });
        };
        self.choices = factory.attempts(&next, winner);
        self.current = next;
        (self.turns, self.memory) = (0, 0);
        self.status()
    }

    pub fn memory(&self) -> usize {
        self.memory
    }

    /// The letters in the rules of the problem that it works on.
    pub fn size(&self) -> usize {
        self.current.system.size()
    }

    /// The goal that these branches lead to, unless it has been discarded.
    pub fn descendant(&mut self, path: &[ChoiceId]) -> Option<&mut Goal> {
        let Some((first, rest)) = path.split_first() else { return Some(self) };
        match &mut self.choices.iter_mut().find(|choice| choice.id == *first)?.way {
            Way::Branch(goal) => goal.descendant(rest),
            Way::Attempt(_) => None,
        }
    }

    /// Shows `visit` each goal below this one, with the path to it after `path`.
    pub fn for_each_branch(
        &self,
        path: &mut Vec<ChoiceId>,
        visit: &mut impl FnMut(&[ChoiceId], &Goal),
    ) {
        for choice in &self.choices {
            if let Way::Branch(goal) = &choice.way {
                path.push(choice.id);
                visit(path, goal);
                goal.for_each_branch(path, visit);
                path.pop();
            }
        }
    }

    /// Shows `visit` each attempt in the tree, with the path to it after `path`.
    pub fn for_each_slot(
        &self,
        path: &mut Vec<ChoiceId>,
        visit: &mut impl FnMut(&[ChoiceId], &AttemptSlot),
    ) {
        for choice in &self.choices {
            path.push(choice.id);
            match &choice.way {
                Way::Attempt(slot) => visit(path, slot),
                Way::Branch(goal) => goal.for_each_slot(path, visit),
            }
            path.pop();
        }
    }
}

impl Choice {
    /// Hands a report down to its attempt, and returns what it means for this choice's problem.
    fn receive(
        &mut self,
        depth: usize,
        report: &mut Report,
        factory: &mut Factory,
    ) -> Option<Finding> {
        match &mut self.way {
            Way::Attempt(slot) => {
                slot.put_back(report);
                report.finding.take()
            }
            Way::Branch(goal) => match goal.receive(depth, report, factory) {
                Status::Settled(proof) => Some(Finding::Replacement(proof)),
                Status::Open | Status::Failed => None,
            },
        }
    }

    fn memory(&self) -> usize {
        match &self.way {
            Way::Attempt(slot) => slot.memory,
            Way::Branch(goal) => goal.memory,
        }
    }

    fn has_ended(&self) -> bool {
        match &self.way {
            Way::Attempt(slot) => matches!(slot.state, State::Ended(_)),
            Way::Branch(goal) => goal.choices.is_empty(),
        }
    }

    fn entry(&self) -> Option<&'static Entry> {
        match &self.way {
            Way::Attempt(slot) => Some(slot.variant.entry),
            Way::Branch(_) => None,
        }
    }

    /// The branch for an offer of this attempt, unless there is nothing to try on it.
    fn branch(&mut self, mut offer: Advance, factory: &mut Factory) -> Option<Choice> {
        let Way::Attempt(slot) = &mut self.way else { return None };
        slot.offers += 1;
        for problem in &mut offer.remaining {
            problem.route.branches.push(slot.variant.entry);
        }
        let goal = Goal::new(offer, factory);
        if goal.choices.is_empty() || goal.current.route.branches.len() > MAX_DEPTH {
            return None;
        }
        // Later offers are less likely to help, so the n-th gets an n-th of the share.
        Some(factory.choice(self.clock.fork(slot.offers), Way::Branch(Box::new(goal))))
    }
}
