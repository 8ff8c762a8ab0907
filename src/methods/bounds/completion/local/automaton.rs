//! The automaton under completion: the paths that are added to it, which share their ends.

use super::direction::Direction::{self, Backward, Forward};
use super::flow::Flow;
use super::pool::{List, Pool};
use super::view::Label;
use crate::engine::monotone::Node;
use crate::rewriting::Letter;

/// Shifting this many items of a list costs about as much as a join.
const ITEMS_IN_A_JOIN: usize = 16;

/// The kind of the one edge between a state and its parent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    /// An edge with a letter, from the child to the parent.
    Letter,
    /// An inverse edge, which cancels a letter that lies in this direction from the parent.
    Inverse(Direction),
}

#[derive(Clone, Copy)]
struct Child {
    link: Link,
    label: Label,
    state: Node,
}

/// The automaton of a local completion. Each state but the first few is the child of another, to
/// which one edge links it. A state has at most one child for each link and label, so paths that
/// start or end alike share their states. That adds no word, since a child leads nowhere but to its
/// parent, or is reached from it alone.
#[derive(Default)]
pub(super) struct LocalAutomaton {
    pub flow: Flow,
    /// For each state, its children, sorted.
    families: Vec<List>,
    children: Pool<Child>,
}

impl LocalAutomaton {
    pub fn states(&self) -> usize {
        self.families.len()
    }

    pub fn bytes(&self) -> usize {
        self.flow.bytes() + size_of_val(&self.families[..]) + self.children.bytes()
    }

    /// Adds a state that is no one's child.
    pub fn add_root(&mut self) -> Node {
        self.add_state(Label { letter: Letter(0), height: 0 })
    }

    fn add_state(&mut self, label: Label) -> Node {
        self.families.push(List::default());
        self.flow.add_state(label)
    }

    /// Adds an edge for the first letter of `word` and a shared path for the others, or an ε-edge.
    pub fn add_word(&mut self, from: Node, word: &[Letter], height: u32, to: Node) {
        let Some((&first, rest)) = word.split_first() else {
            return self.flow.add_epsilon(from, to);
        };
        let mut next = to;
        for &letter in rest.iter().rev() {
            next = self.child(next, Link::Letter, Label { letter, height });
        }
        self.flow.add_edge(from, Label { letter: first, height }, next);
    }

    /// The state that ε-edges will enter from wherever `word` leads to `state`, over edges of height
    /// `least` or more.
    pub fn before(&mut self, word: &[Letter], least: u32, mut state: Node) -> Node {
        for &letter in word.iter().rev() {
            state = self.child(state, Link::Inverse(Backward), Label { letter, height: least });
        }
        state
    }

    /// The state that ε-edges will leave for wherever `word` leads from `state`, likewise.
    pub fn after(&mut self, mut state: Node, word: &[Letter], least: u32) -> Node {
        for &letter in word {
            state = self.child(state, Link::Inverse(Forward), Label { letter, height: least });
        }
        state
    }

    /// Finds a child, or makes it.
    #[inline]
    fn child(&mut self, parent: Node, link: Link, label: Label) -> Node {
        let family = self.children.get(self.families[parent.index()]);
        let at = match family.binary_search_by_key(&(link, label), |c| (c.link, c.label)) {
            Ok(at) => return family[at].state,
            Err(at) => at,
        };
        self.flow.joins += ((family.len() - at) / ITEMS_IN_A_JOIN) as u64;
        let state = self.add_state(label);
        self.children.insert(&mut self.families[parent.index()], at, Child { link, label, state });
        match link {
            Link::Letter => self.flow.add_edge(state, label, parent),
            Link::Inverse(direction) => self.flow.add_inverse(direction, parent, state),
        }
        state
    }
}
