//! The search as an AND/OR tree.
//!
//! A [`Goal`] has to settle *all* of its open problems, and works on one at a time. For that one it needs
//! *any* of its attempts or branches to succeed. A *branch* is a goal of its own, for the problems that
//! remain after steps which an attempt has offered.

use std::collections::BTreeSet;
use std::mem::take;

use slotmap::SlotMap;

use super::goal::{AttemptSlot, Goal, GoalId, PartialProof};
use super::scheduler::{Clock, Due, branch_factor, goal_weight};
use super::task::{Finding, Report, Task};
use crate::proof::Verdict;
use crate::prover::advance::Advance;
use crate::prover::strategy::{Entry, Strategy};

/// The most branches within each other. It ends searches whose offers would go on for ever.
const MAX_DEPTH: usize = 12;

/// How the search for the user's problem stands.
pub(in crate::prover) enum Status {
    Open,
    /// The whole proof, which leaves no problem.
    Settled(Advance),
    Failed,
}

pub(super) struct Tree {
    pub strategy: Strategy,
    /// Empty once the root is settled or has failed.
    pub goals: SlotMap<GoalId, Goal>,
    /// The goals that have an attempt, by when they are due.
    queue: BTreeSet<(Due, GoalId)>,
    /// One more than the letters in the root's problem.
    root_size: usize,
    /// The bytes that all attempts hold.
    pub memory: usize,
    /// Freeing these takes long, so a worker does that outside the lock.
    pub discarded: Vec<AttemptSlot>,
}

impl Tree {
    pub fn new(strategy: Strategy) -> Self {
        let (goals, queue, root_size, memory, discarded) = Default::default();
        Tree { strategy, goals, queue, root_size, memory, discarded }
    }

    /// Starts the search on what `opening` leaves.
    pub fn start(&mut self, opening: Advance) -> Status {
        self.go_on(None, 1.0, Clock::new(1.0, 0), PartialProof::default(), opening, None)
    }

    /// Takes the attempt that is due first, in the goal that is due first.
    pub fn take_task(&mut self) -> Option<Task> {
        self.queue.iter().find_map(|&(_, id)| {
            let goal = &mut self.goals[id];
            let slot = goal.next_attempt()?;
            slot.is_running = true;
            let (variant, attempt, slice) = (slot.variant, slot.attempt.take(), slot.clock.slice());
            Some(Task { goal: id, variant, problem: goal.problem.clone(), attempt, slice })
        })
    }

    /// Takes back an attempt after a slice, and acts on what it has found. The report is left as it is
    /// if its goal has been discarded meanwhile.
    pub fn receive(&mut self, report: &mut Report) -> Status {
        let id = report.goal;
        let Some((share, offers)) = self.put_back(report) else { return Status::Open };
        match report.finding.take() {
            Some(Finding::Replacement(advance)) => {
                self.replace_problem(id, advance, Some(report.variant.entry))
            }
            Some(Finding::Offer(advance, fingerprint)) => {
                self.branch(id, branch_factor(share, offers), advance, fingerprint);
                self.remove_if_failed(id)
            }
            None => self.remove_if_failed(id),
        }
    }

    /// Charges a slice to its goal and its attempt, and returns the attempt's share and number of offers.
    fn put_back(&mut self, report: &mut Report) -> Option<(u64, u64)> {
        let goal = self.goals.get_mut(report.goal)?;
        self.queue.remove(&(goal.clock.goal_due(), report.goal));
        goal.clock.charge(report.work);
        let at = goal.attempts.iter().position(|slot| slot.variant == report.variant)?;
        let slot = &mut goal.attempts[at];
        slot.clock.charge(report.work);
        slot.offers += u64::from(report.finding.is_some());
        let result = (slot.share, slot.offers);
        self.memory -= slot.memory;
        if let Some(attempt) = report.attempt.take_if(|_| report.goes_on) {
            (slot.memory, slot.is_running) = (attempt.memory(), false);
            slot.attempt = Some(attempt);
            self.memory += slot.memory;
        } else {
            self.discarded.push(goal.attempts.remove(at));
        }
        if !goal.attempts.is_empty() {
            self.queue.insert((goal.clock.goal_due(), report.goal));
        }
        Some(result)
    }

    /// Starts a branch, unless it is too deep, or the goal or an ancestor has had the same offer.
    fn branch(&mut self, id: GoalId, factor: f64, offer: Advance, fingerprint: u64) {
        let mut lineage = std::iter::successors(Some(id), |&id| self.goals[id].parent);
        let is_repeat = lineage.any(|id| self.goals[id].offered.contains(&fingerprint));
        let goal = &mut self.goals[id];
        if !is_repeat && goal.problem.route.branches.len() < MAX_DEPTH {
            goal.offered.insert(fingerprint);
            let (factors, clock) = (goal.factors * factor, goal.clock);
            self.go_on(Some(id), factors, clock, PartialProof::default(), offer, None);
        }
    }

    /// Puts what `advance` leaves in the place of a goal's problem. `winner` is the entry that found it.
    fn replace_problem(&mut self, id: GoalId, advance: Advance, winner: Option<&Entry>) -> Status {
        let Goal { parent, factors, clock, proof, .. } = self.remove(id);
        match (self.go_on(parent, factors, clock, proof, advance, winner), parent) {
            (Status::Settled(whole), Some(parent)) => self.replace_problem(parent, whole, None),
            (_, Some(parent)) => self.remove_if_failed(parent),
            (status, None) => status,
        }
    }

    /// Adds `advance` to a proof, and makes the goal for its next open problem. A NO needs no more.
    /// The status is that of this proof alone.
    fn go_on(
        &mut self,
        parent: Option<GoalId>,
        factors: f64,
        clock: Clock,
        mut proof: PartialProof,
        mut advance: Advance,
        winner: Option<&Entry>,
    ) -> Status {
        let shows_no = advance.verdict() == Some(Verdict::No);
        proof.steps.append(&mut advance.steps);
        proof.finders.append(&mut advance.finders);
        proof.waiting.put(take(&mut advance.remaining));
        let Some(problem) = proof.waiting.take().filter(|_| !shows_no) else {
            return Status::Settled(Advance {
                steps: proof.steps,
                finders: proof.finders,
                ..advance
            });
        };
        let attempts: Vec<_> =
            self.strategy.assignments(&problem, winner).into_iter().map(Into::into).collect();
        if attempts.is_empty() {
            return Status::Failed;
        }
        let size = problem.system.size() + 1;
        if parent.is_none() {
            self.root_size = size;
        }
        let shrinkage = self.root_size as f64 / size as f64;
        let clock = clock.fork(goal_weight(factors, problem.route.branches.len(), shrinkage));
        let (branches, offered) = Default::default();
        let id = self.goals.insert(Goal {
            parent,
            factors,
            clock,
            proof,
            problem,
            attempts,
            branches,
            offered,
        });
        self.queue.insert((clock.goal_due(), id));
        if let Some(parent) = parent {
            self.goals[parent].branches.push(id);
        }
        Status::Open
    }

    /// Removes a goal that has nothing left to try, and then each ancestor that is left with nothing.
    fn remove_if_failed(&mut self, id: GoalId) -> Status {
        if !self.goals[id].has_failed() {
            return Status::Open;
        }
        self.remove(id).parent.map_or(Status::Failed, |parent| self.remove_if_failed(parent))
    }

    /// Takes a goal out of the tree, and discards its attempts and branches.
    fn remove(&mut self, id: GoalId) -> Goal {
        let mut goal = self.goals.remove(id).expect("each id in the tree names a goal");
        if let Some(parent) = goal.parent.and_then(|parent| self.goals.get_mut(parent)) {
            parent.branches.retain(|&branch| branch != id);
        }
        self.queue.remove(&(goal.clock.goal_due(), id));
        self.memory -= goal.attempts.iter().map(|slot| slot.memory).sum::<usize>();
        self.discarded.append(&mut goal.attempts);
        for branch in take(&mut goal.branches) {
            self.remove(branch);
        }
        goal
    }

    /// Takes all goals of a search that is over, for the caller to free outside the lock.
    pub fn take_goals(&mut self) -> SlotMap<GoalId, Goal> {
        (self.queue, self.memory) = Default::default();
        take(&mut self.goals)
    }

    /// Each attempt, with its goal.
    pub fn attempts(&self) -> impl Iterator<Item = (GoalId, &Goal, &AttemptSlot)> {
        self.goals
            .iter()
            .flat_map(|(id, goal)| goal.attempts.iter().map(move |slot| (id, goal, slot)))
    }
}
