//! Long loops, as cycles in the [graph of windows](super::window_graph).
//!
//! A loop may leave long trails on both sides, and yet do its work in a few letters. Looking at
//! those alone makes the search finite, and visits each word once, not once for each start. Under
//! `ab → bbaa` and at width 5 there is the cycle `abbaa → (bb)aabaa → abbaa(aa)`, where the letters
//! in brackets leave the window.
//!
//! A cycle through a strict edge is a loop. The search finds such an edge inside a strongly
//! connected component, by Gabow's path-based algorithm, and then the shortest way back from its
//! target to its source. If there is none, it tries wider windows.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::window_graph::{Edge, WindowGraph};
use crate::methods::tuning::loops::windows::{LONGEST_RHS, WIDENING, WIDEST};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::Rewrite;
use crate::proof::steps::loops::Loop;
use crate::rewriting::System;

pub(crate) struct Windows {
    graph: WindowGraph,
    first_width: usize,
    phase: Phase,
}

enum Phase {
    Widen,
    Explore(Components),
    Return(WayBack),
}

impl Windows {
    /// A search, unless no rule fits into a window.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        if system.rules.iter().any(|rule| rule.rhs.len() > LONGEST_RHS) {
            return None;
        }
        let lengths = system.rules.iter().map(|rule| rule.lhs.len());
        let first_width = lengths.filter(|&length| length <= WIDEST).max()?;
        Some(Windows { graph: WindowGraph::new(system), first_width, phase: Phase::Widen })
    }
}

impl Attempt for Windows {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        let graph = &mut self.graph;
        while !budget.is_spent() {
            budget.spend(2);
            match &mut self.phase {
                Phase::Widen => {
                    let width = self.first_width.max(graph.width() + 1 + graph.width() / WIDENING);
                    if width > WIDEST {
                        return SliceResult::GaveUp(GaveUp::Exhausted);
                    }
                    graph.restart(width);
                    budget.spend(20 * graph.len() as u64);
                    self.phase = Phase::Explore(Components::default());
                }
                Phase::Explore(components) => match components.advance(graph, budget) {
                    Explored::Partly => {}
                    Explored::All => self.phase = Phase::Widen,
                    Explored::OnCycle(edge) => {
                        let states = std::mem::take(&mut components.states);
                        self.phase = Phase::Return(WayBack::new(edge, states));
                    }
                },
                Phase::Return(way) => {
                    if let Some(cycle) = way.advance(graph, budget) {
                        return SliceResult::Found(vec![as_loop(graph, &cycle).into()]);
                    }
                }
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        let search = match &self.phase {
            Phase::Widen => 0,
            Phase::Explore(components) => components.bytes(),
            Phase::Return(way) => way.bytes(),
        };
        self.graph.bytes() + search
    }
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    /// The window leads back to the path of the search. Windows are ranked in the order in which
    /// they open.
    Open {
        rank: u32,
    },
    /// The window's component is complete, and has no strict edge.
    Closed,
}

/// A window on the path of the search.
struct Frame {
    rank: u32,
    /// Where the window's edges start in `Components::edges`.
    first_edge: usize,
}

enum Explored {
    Partly,
    All,
    /// This strict edge is on a cycle of open windows.
    OnCycle(Edge),
}

/// A depth-first search for strongly connected components.
#[derive(Default)]
struct Components {
    /// How far the search is with each window.
    states: Vec<State>,
    /// All windows before this one were seen.
    next_root: u32,
    path: Vec<Frame>,
    /// The edges from the path that are yet to be dealt with. The last is next.
    edges: Vec<Edge>,
    /// The open windows by rank.
    open: Vec<u32>,
    /// The ranks that split `open` into parts that are known to be strongly connected.
    boundaries: Vec<u32>,
}

impl Components {
    fn bytes(&self) -> usize {
        size_of_val(&self.states[..])
            + size_of_val(&self.edges[..])
            + self.open.len() * (size_of::<Frame>() + 2 * size_of::<u32>())
    }

    fn advance(&mut self, graph: &mut WindowGraph, budget: &mut Budget) -> Explored {
        self.states.resize(graph.len(), State::Unseen);
        let Some(&Frame { rank, first_edge }) = self.path.last() else {
            match self.states.get(self.next_root as usize) {
                None => return Explored::All,
                Some(State::Unseen) => self.enter(self.next_root, graph, budget),
                Some(_) => self.next_root += 1,
            }
            return Explored::Partly;
        };
        let Some(&edge) = self.edges[first_edge..].last() else {
            self.leave(rank);
            return Explored::Partly;
        };
        match self.states[edge.target as usize] {
            // The edge stays, and is looked at again when the search comes back.
            State::Unseen => self.enter(edge.target, graph, budget),
            State::Open { .. } if graph.is_strict(edge) => return Explored::OnCycle(edge),
            State::Open { rank } => {
                while self.boundaries.pop_if(|boundary| *boundary > rank).is_some() {}
                self.edges.pop();
            }
            State::Closed => {
                self.edges.pop();
            }
        }
        Explored::Partly
    }

    fn enter(&mut self, window: u32, graph: &mut WindowGraph, budget: &mut Budget) {
        let rank = self.open.len() as u32;
        self.states[window as usize] = State::Open { rank };
        self.open.push(window);
        self.boundaries.push(rank);
        self.path.push(Frame { rank, first_edge: self.edges.len() });
        graph.add_edges(window, &mut self.edges, budget);
    }

    /// Takes the last window off the path. If it leads back to no earlier one, its component is
    /// complete.
    fn leave(&mut self, rank: u32) {
        self.path.pop();
        if self.boundaries.pop_if(|boundary| *boundary == rank).is_some() {
            for window in self.open.drain(rank as usize..) {
                self.states[window as usize] = State::Closed;
            }
        }
    }
}

/// A breadth-first search among the open windows, from an edge's target to its source.
struct WayBack {
    strict_edge: Edge,
    states: Vec<State>,
    /// The edge by which each window was first reached.
    reached_by: FxHashMap<u32, Edge>,
    queue: VecDeque<u32>,
}

impl WayBack {
    fn new(strict_edge: Edge, states: Vec<State>) -> Self {
        let reached_by = FxHashMap::from_iter([(strict_edge.target, strict_edge)]);
        WayBack { strict_edge, states, reached_by, queue: VecDeque::from([strict_edge.target]) }
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.states[..]) + self.reached_by.capacity() * 2 * size_of::<Edge>()
    }

    /// The whole cycle, once it is known.
    fn advance(&mut self, graph: &mut WindowGraph, budget: &mut Budget) -> Option<Vec<Edge>> {
        let window = self.queue.pop_front().expect("the edge is on a cycle of open windows");
        if window == self.strict_edge.source {
            return Some(self.cycle());
        }
        let mut edges = Vec::new();
        graph.add_edges(window, &mut edges, budget);
        for edge in edges {
            let is_open = matches!(self.states[edge.target as usize], State::Open { .. });
            if is_open && !self.reached_by.contains_key(&edge.target) {
                self.reached_by.insert(edge.target, edge);
                self.queue.push_back(edge.target);
            }
        }
        None
    }

    fn cycle(&self) -> Vec<Edge> {
        let mut edge = self.reached_by[&self.strict_edge.source];
        let mut cycle = vec![edge];
        while edge.target != self.strict_edge.target {
            edge = self.reached_by[&edge.source];
            cycle.push(edge);
        }
        cycle.reverse();
        cycle
    }
}

/// The loop that a cycle of windows stands for. It keeps the letters that left the window.
fn as_loop(graph: &WindowGraph, cycle: &[Edge]) -> Loop {
    let mut rewrites = Vec::new();
    let mut offset = 0;
    for &edge in cycle {
        for Rewrite { rule, position } in graph.rewrites(edge) {
            rewrites.push(Rewrite { rule, position: offset + position });
        }
        offset += edge.dropped;
    }
    Loop { start: graph.word(cycle[0].source).to_vec(), rewrites, offset }
}
