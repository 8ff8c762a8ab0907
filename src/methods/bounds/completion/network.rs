//! The automaton under completion: states, edges, and paths that share their ends.

use super::height::Height;
use super::layout::Labels;
use crate::Semiring;
use crate::engine::monotone::{MonotoneEngine, Node, Slot};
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
struct TrieNode {
    /// The children of a state are a linked list, which ends with [`NO_CHILD`].
    first_child: Node,
    next_sibling: Node,
    /// The label and the height of the edge between this state and its parent.
    label: Slot,
    height: Height,
}

/// Ends a list of children. State 0 is never a child, so its number is free for that.
const NO_CHILD: Node = Node(0);

/// The states and edges of the automaton under completion. The engine stores the edges.
pub(super) struct Network {
    pub engine: MonotoneEngine<Height>,
    pub labels: Labels,
    /// One for each state.
    trie: Vec<TrieNode>,
    edges: u64,
    epsilon_edges: u64,
}

impl Network {
    pub fn new(engine: MonotoneEngine<Height>, labels: Labels) -> Self {
        Network { engine, labels, trie: Vec::new(), edges: 0, epsilon_edges: 0 }
    }

    pub fn states(&self) -> usize {
        self.trie.len()
    }

    pub fn bytes(&self) -> usize {
        self.engine.bytes() + size_of_val(&self.trie[..])
    }

    pub fn stats(&self) -> Stats {
        let size = self.engine.size();
        Stats {
            states: self.states() as u64,
            edges: self.edges,
            epsilon_edges: self.epsilon_edges,
            slots: size.slots as u64,
            entries: size.entries as u64,
            joins: size.terms,
            ..Stats::default()
        }
    }

    pub fn add_state(&mut self) -> Node {
        let state = Node::new(self.trie.len());
        let (label, height) = (Labels::EPSILON, Height::zero());
        self.trie.push(TrieNode { first_child: NO_CHILD, next_sibling: NO_CHILD, label, height });
        self.engine.grow(self.trie.len());
        state
    }

    /// The height of the one inverse edge that belongs to a state.
    pub fn inverse_height(&self, state: Node) -> Height {
        self.trie[state.index()].height
    }

    pub fn add_epsilon(&mut self, from: Node, to: Node) {
        if from != to {
            self.epsilon_edges +=
                u64::from(self.engine.add(Labels::EPSILON, from, to, Height::one()));
        }
    }

    pub fn add_edge(&mut self, from: Node, label: Label, height: Height, to: Node) {
        self.edges += u64::from(self.engine.add(self.slot(label), from, to, height));
        if let Label::Letter(letter) = label {
            self.engine.add(self.labels.closed(letter), from, to, height);
        }
    }

    pub fn add_loop(&mut self, state: Node, letter: Letter) {
        self.add_edge(state, Label::Letter(letter), Height::GROUND, state);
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
        let mut child = self.trie[parent.index()].first_child;
        while child != NO_CHILD {
            let node = &self.trie[child.index()];
            if node.label == label && node.height == height {
                return Some(child);
            }
            child = node.next_sibling;
        }
        None
    }

    fn add_child(&mut self, parent: Node, label: Label, height: Height) -> Node {
        let child = self.add_state();
        let next_sibling = std::mem::replace(&mut self.trie[parent.index()].first_child, child);
        self.trie[child.index()] =
            TrieNode { first_child: NO_CHILD, next_sibling, label: self.slot(label), height };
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
            for (slot, to, height) in self.engine.forward().entries(from) {
                if slot == Labels::EPSILON {
                    epsilon.push((from.0, to.0));
                } else if let Some(letter) = self.labels.letter(slot) {
                    edges.push(Edge(from.0, letter, height.number(), to.0));
                }
            }
        }
        Certificate::new(start, self.states() as u32, edges, epsilon)
    }
}
