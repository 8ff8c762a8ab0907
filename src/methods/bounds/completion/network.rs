//! The automaton under completion: states, edges, and paths that share their ends.

use super::height::Height;
use super::layout::Labels;
use crate::Semiring;
use crate::engine::graph::{Node, Slot};
use crate::engine::propagation::Engine;
use crate::methods::Stats;
use crate::proof::steps::match_bounds::{Certificate, Edge, Start};
use crate::rewriting::Letter;

/// The label of an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Letter(Letter),
    /// `←c`
    After(Letter),
    /// `→c`
    Before(Letter),
}

/// A state's place in a trie. Paths that leave one state share their `←` edges, and paths that
/// enter one state share their letters and `→` edges. A state of the first kind has one incoming
/// edge of its own, and one of the second kind one outgoing edge, so sharing adds no word.
#[derive(Clone, Copy)]
struct Kin {
    /// The children of a state are a linked list, which ends with [`NOBODY`].
    first_child: Node,
    next_sibling: Node,
    /// The label and the height of the edge between this state and its parent.
    label: Slot,
    height: Height,
}

/// State 0 is no one's child.
const NOBODY: Node = Node(0);

pub(super) struct Network {
    pub engine: Engine<Height>,
    pub labels: Labels,
    /// One for each state.
    kin: Vec<Kin>,
    edges: u64,
    epsilon_edges: u64,
}

impl Network {
    pub fn new(engine: Engine<Height>, labels: Labels) -> Self {
        Network { engine, labels, kin: Vec::new(), edges: 0, epsilon_edges: 0 }
    }

    pub fn states(&self) -> usize {
        self.kin.len()
    }

    pub fn bytes(&self) -> usize {
        self.engine.bytes() + size_of_val(&self.kin[..])
    }

    pub fn stats(&self) -> Stats {
        Stats {
            states: self.states() as u64,
            edges: self.edges,
            epsilon_edges: self.epsilon_edges,
            slots: self.engine.chain.len() as u64,
            entries: self.engine.stored_entries() as u64,
            joins: self.engine.terms(),
            ..Stats::default()
        }
    }

    pub fn add_state(&mut self) -> Node {
        let state = Node::new(self.kin.len());
        let (label, height) = (Labels::EPSILON, Height::zero());
        self.kin.push(Kin { first_child: NOBODY, next_sibling: NOBODY, label, height });
        self.engine.grow(self.kin.len());
        state
    }

    /// The height of the one inverse edge that belongs to a state.
    pub fn inverse_height(&self, state: Node) -> Height {
        self.kin[state.index()].height
    }

    pub fn add_epsilon(&mut self, from: Node, to: Node) {
        if from != to {
            self.epsilon_edges += self.add_counted(Labels::EPSILON, from, to, Height::one());
        }
    }

    pub fn add_edge(&mut self, from: Node, label: Label, height: Height, to: Node) {
        self.edges += self.add_counted(self.slot(label), from, to, height);
        if let Label::Letter(letter) = label {
            self.engine.add(self.labels.closed(letter), from, to, height);
        }
    }

    pub fn add_loop(&mut self, state: Node, letter: Letter) {
        self.add_edge(state, Label::Letter(letter), Height::GROUND, state);
    }

    /// Returns 1 if the edge is new, and 0 if it was there.
    fn add_counted(&mut self, slot: Slot, from: Node, to: Node, height: Height) -> u64 {
        let before = self.engine.stored_entries();
        self.engine.add(slot, from, to, height);
        u64::from(self.engine.stored_entries() > before)
    }

    /// Adds an edge for the first letter of `word` and a shared path for the others, or an ε-edge.
    pub fn add_word(&mut self, from: Node, word: &[Letter], height: Height, to: Node) {
        match word.split_first() {
            None => self.add_epsilon(from, to),
            Some((&first, rest)) => {
                let second = self.extend(to, rest.iter().rev().map(|&c| Label::Letter(c)), height);
                self.add_edge(from, Label::Letter(first), height, second);
            }
        }
    }

    /// Follows the trie below `state` along `labels`, and makes the states that are missing. `←`
    /// edges point away from `state`, and all others towards it.
    pub fn extend(
        &mut self,
        mut state: Node,
        labels: impl Iterator<Item = Label>,
        height: Height,
    ) -> Node {
        for label in labels {
            state = match self.find_child(state, self.slot(label), height) {
                Some(child) => child,
                None => self.add_child(state, label, height),
            };
        }
        state
    }

    fn find_child(&self, parent: Node, label: Slot, height: Height) -> Option<Node> {
        let mut child = self.kin[parent.index()].first_child;
        while child != NOBODY {
            let kin = &self.kin[child.index()];
            if kin.label == label && kin.height == height {
                return Some(child);
            }
            child = kin.next_sibling;
        }
        None
    }

    fn add_child(&mut self, parent: Node, label: Label, height: Height) -> Node {
        let child = self.add_state();
        let next_sibling = std::mem::replace(&mut self.kin[parent.index()].first_child, child);
        self.kin[child.index()] =
            Kin { first_child: NOBODY, next_sibling, label: self.slot(label), height };
        match label {
            Label::After(_) => self.add_edge(parent, label, height, child),
            Label::Letter(_) | Label::Before(_) => self.add_edge(child, label, height, parent),
        }
        child
    }

    fn slot(&self, label: Label) -> Slot {
        match label {
            Label::Letter(letter) => self.labels.raw(letter),
            Label::After(letter) => self.labels.after(letter),
            Label::Before(letter) => self.labels.before(letter),
        }
    }

    /// The automaton without its inverse edges.
    pub fn certificate(&self, start: Start) -> Certificate {
        let mut edges = Vec::with_capacity(self.edges as usize);
        let mut epsilon = Vec::with_capacity(self.epsilon_edges as usize);
        for from in (0..self.states()).map(Node::new) {
            for entry in self.engine.store().forward.row(from) {
                if entry.slot == Labels::EPSILON {
                    epsilon.push((from.0, entry.node.0));
                } else if let Some(letter) = self.labels.letter(entry.slot) {
                    edges.push(Edge(from.0, letter, entry.weight.number(), entry.node.0));
                }
            }
        }
        Certificate::new(start, self.states() as u32, edges, epsilon)
    }
}
