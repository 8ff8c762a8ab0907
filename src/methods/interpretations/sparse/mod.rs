//! Sparse natural matrices of high dimension, found by completing an automaton and without SAT.
//!
//! Matrices of natural numbers are an automaton with parallel edges, and an entry of a product
//! counts the paths that spell a word. A *source* and a *sink* have loops for all letters. Put a
//! path for `aa` between them, and the paths from source to sink count the factors `aa` of a string.
//! The rule `aa -> aba` lowers that number, and raises none between other states, so it goes. Where
//! a right side has more paths than its left side, that is a *defect*, and a new path for a part of
//! the left side *repairs* it.
//!
//! The search is best first over such automata, until one has no defect and a rule that decreases.
//! The idea is the outlook of Waldmann, *Efficient Completion of Weighted Automata* (TERMGRAPH
//! 2016), and Hofbauer's MultumNonMulta finds its matrices in this way.

mod automaton;
mod defects;
mod frontier;
mod seeds;
mod survey;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::methods::tuning::interpretations::sparse::{
    DEFECT_BADNESS, DEFECTS_COMPARED, MAX_ENTRIES, MAX_LHS, MAX_NODES, MAX_SIZE, NODE_COST,
    PATH_BADNESS, REPAIRS_PER_SEED,
};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::Step;
use crate::proof::steps::matrices::{Algebra, Interpretation};
use crate::rewriting::System;
use automaton::{Checkpoint, CountingAutomaton, State};
use defects::{Defect, NewPath};
use frontier::Frontier;
use seeds::Seeds;
use survey::{Survey, Tally};

/// An automaton: the one before it, and one more path.
#[derive(Clone, Copy)]
struct Node {
    parent: Option<u32>,
    path: NewPath,
}

/// The automaton whose successors are being made.
#[derive(Default)]
struct Branching {
    /// The automaton's node. `None` for the automaton without paths, whose successors are the
    /// seeds.
    node: Option<u32>,
    /// The number of paths in the automaton.
    depth: u32,
    /// The paths that are yet to be tried on it.
    paths: Vec<NewPath>,
}

pub(crate) struct SparseMatrices {
    system: Arc<System>,
    /// The number of letters in all rules.
    size: usize,
    /// The state of the search, which is made in the first slice.
    search: Option<Box<Search>>,
}

struct Search {
    system: Arc<System>,
    max_states: usize,
    seeds: Seeds,
    nodes: Vec<Node>,
    frontier: Frontier,
    /// The fingerprints of all nodes, since many orders of repairs give the same automaton.
    seen: FxHashSet<u64>,
    branching: Branching,
    /// The automaton of `branching`, and its survey.
    automaton: CountingAutomaton,
    survey: Survey,
    seed_work: u64,
    repair_work: u64,
}

impl SparseMatrices {
    /// A search, unless the system is too large.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        let size = system.size();
        let fits = (1..=MAX_SIZE).contains(&size)
            && system.letters as usize + system.rules.len() <= MAX_SIZE
            && system.rules.iter().all(|rule| rule.lhs.len() <= MAX_LHS);
        fits.then(|| SparseMatrices { system: system.clone(), size, search: None })
    }
}

impl Attempt for SparseMatrices {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        let search = self.search.get_or_insert_with(|| {
            budget.spend(self.size as u64);
            Box::new(Search::new(&self.system))
        });
        while !budget.is_spent() {
            let before = budget.spent();
            if let Some(progress) = search.advance(budget) {
                return progress;
            }
            match search.branching.node {
                None => search.seed_work += budget.spent() - before,
                Some(_) => search.repair_work += budget.spent() - before,
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.search.as_ref().map_or(0, |search| {
            search.nodes.capacity() * size_of::<Node>()
                + search.frontier.bytes()
                + search.seen.capacity() * (size_of::<u64>() + 1)
                + self.system.letters as usize * 2 * size_of::<Vec<u32>>()
                + self.size * size_of::<u32>()
        })
    }
}

impl Search {
    fn new(system: &Arc<System>) -> Self {
        Search {
            system: system.clone(),
            max_states: (MAX_ENTRIES / system.used_letters().len()).isqrt(),
            seeds: Seeds::new(),
            nodes: Vec::new(),
            frontier: Frontier::default(),
            seen: FxHashSet::default(),
            branching: Branching::default(),
            automaton: CountingAutomaton::new(system.letters as usize),
            survey: Survey::new(system),
            seed_work: 0,
            repair_work: 0,
        }
    }

    /// Makes one successor, or turns to the next automaton.
    fn advance(&mut self, budget: &mut Budget) -> Option<SliceResult> {
        if let Some(path) = self.branching.paths.pop() {
            return self.try_path(path, budget).map(|step| SliceResult::Found(vec![step]));
        }
        let seeds_are_due = REPAIRS_PER_SEED * self.seed_work <= self.repair_work;
        if self.nodes.len() >= MAX_NODES {
            return Some(SliceResult::GaveUp(GaveUp::Exhausted));
        } else if self.seeds.are_left() && (seeds_are_due || self.frontier.is_empty()) {
            if self.branching.node.is_some() {
                self.turn_to(None, budget);
            }
            self.branching.paths = self.seeds.next(&self.system, budget);
        } else if let Some(node) = self.frontier.take() {
            self.turn_to(Some(node), budget);
            self.branching.paths = self.fewest_repairs(budget);
        } else {
            return Some(SliceResult::GaveUp(GaveUp::Exhausted));
        }
        None
    }

    /// Builds the automaton of a node, and surveys it.
    fn turn_to(&mut self, node: Option<u32>, budget: &mut Budget) {
        let lineage: Vec<u32> =
            std::iter::successors(node, |&node| self.nodes[node as usize].parent).collect();
        self.automaton.restore(Checkpoint::EMPTY);
        for &ancestor in lineage.iter().rev() {
            self.add(self.nodes[ancestor as usize].path);
        }
        budget.spend(NODE_COST + 2 * lineage.len() as u64);
        self.branching = Branching { node, depth: lineage.len() as u32, paths: Vec::new() };
        if self.survey.take(&self.system, &self.automaton, budget).decreasing == 0 {
            // The rule of the seed once decreased, and is to do so again.
            let seed = lineage.last().map(|&seed| self.nodes[seed as usize].path.rule);
            let defect = seed.map(|rule| Defect { rule, from: State::SOURCE, to: State::SINK });
            self.survey.defects.extend(defect);
        }
    }

    fn add(&mut self, path: NewPath) {
        self.automaton.add_path(path.from, path.word(&self.system), path.to);
    }

    /// The repairs of the defect that has fewest. Each defect has to be repaired, so it is enough
    /// to branch on one.
    fn fewest_repairs(&self, budget: &mut Budget) -> Vec<NewPath> {
        let mut fewest: Option<Vec<NewPath>> = None;
        for &defect in self.survey.defects.iter().take(DEFECTS_COMPARED) {
            let rule = &self.system.rules[defect.rule as usize];
            let repairs = defects::repairs(&self.automaton, defect, &rule.lhs);
            budget.spend(8 + 2 * rule.lhs.len() as u64);
            if repairs.len() <= 1 {
                return repairs;
            } else if fewest.as_ref().is_none_or(|fewest| repairs.len() < fewest.len()) {
                fewest = Some(repairs);
            }
        }
        fewest.unwrap_or_default()
    }

    /// Files the current automaton with one more path, unless that is a proof.
    fn try_path(&mut self, path: NewPath, budget: &mut Budget) -> Option<Step> {
        let checkpoint = self.automaton.checkpoint();
        self.add(path);
        budget.spend(NODE_COST);
        if self.automaton.states() <= self.max_states
            && self.seen.insert(self.automaton.fingerprint())
        {
            let Tally { defects, decreasing } =
                self.survey.foresee(&self.system, &self.automaton, checkpoint, budget);
            let defects = defects + u32::from(decreasing == 0);
            if defects == 0 {
                return Some(self.step(budget));
            }
            let badness = DEFECT_BADNESS * defects + PATH_BADNESS * self.branching.depth;
            let node = self.nodes.len() as u32;
            match self.branching.node {
                None => self.frontier.add_seed(node, badness),
                Some(_) => self.frontier.add_successor(node, badness),
            }
            self.nodes.push(Node { parent: self.branching.node, path });
        }
        self.automaton.restore(checkpoint);
        None
    }

    fn step(&mut self, budget: &mut Budget) -> Step {
        self.survey.take(&self.system, &self.automaton, budget);
        let matrix = |letter| {
            let rows = self.automaton.matrix(letter).into_iter();
            rows.map(|row| row.into_iter().map(Some).collect()).collect()
        };
        let matrices = self.system.used_letters().into_iter().map(matrix).collect();
        let removed = self.survey.decreasing();
        Interpretation { algebra: Algebra::Natural, top: false, matrices, removed }.into()
    }
}
