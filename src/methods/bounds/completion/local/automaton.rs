//! The automaton under completion: the paths that are added to it, which share their ends.

use super::affixes::Affix;
use super::direction::Direction;
use super::flow::Flow;
use super::lists::{List, Maps};
use super::view::Label;
use crate::engine::monotone::Node;
use crate::rewriting::Letter;

/// What lies between a state and its parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Link {
    /// An edge with this letter, from the child to the parent.
    Letter(Letter),
    /// Inverse edges, which cancel this affix where it lies in this direction from the parent.
    Inverses(Direction, Affix),
}

/// The automaton of a local completion. Each state but the first few is the child of another, to
/// which it has a [`Link`]. A state has at most one child for each link and height, so paths that
/// start or end alike share their states. That adds no word, since a child leads nowhere but to its
/// parent, or is reached from it alone.
#[derive(Default)]
pub(super) struct LocalAutomaton {
    pub flow: Flow,
    /// For each state, its children by their links and heights.
    families: Vec<List>,
    children: Maps<(Link, u32), Node>,
}

impl LocalAutomaton {
    pub fn states(&self) -> usize {
        self.families.len()
    }

    pub fn bytes(&self) -> usize {
        self.flow.bytes() + size_of_val(&self.families[..]) + self.children.bytes()
    }

    /// Adds a state that is no one's child yet.
    pub fn add_state(&mut self) -> Node {
        self.families.push(List::default());
        self.flow.add_state();
        Node::new(self.families.len() - 1)
    }

    /// Adds an edge for the first letter of `word` and a shared path for the others, or an ε-edge.
    pub fn add_word(&mut self, from: Node, word: &[Letter], height: u32, to: Node) {
        let Some((&first, rest)) = word.split_first() else {
            return self.flow.add_epsilon(from, to);
        };
        let mut next = to;
        for &letter in rest.iter().rev() {
            next = self.child(next, Link::Letter(letter), height);
        }
        self.flow.add_edge(from, Label { letter: first, height }, next);
    }

    /// The state that ε-edges will join to the far end of each path that spells `affix` in this
    /// direction from `state`, over edges of height `least` or more.
    pub fn beyond(&mut self, state: Node, direction: Direction, affix: Affix, least: u32) -> Node {
        if affix == Affix::EMPTY {
            return state;
        }
        self.child(state, Link::Inverses(direction, affix), least)
    }

    /// Finds a child, or makes it.
    #[inline(always)]
    fn child(&mut self, parent: Node, link: Link, height: u32) -> Node {
        let fresh = Node::new(self.states());
        let family = &mut self.families[parent.index()];
        if let Some(&mut child) = self.children.try_insert(family, (link, height), fresh) {
            return child;
        }
        let state = self.add_state();
        match link {
            Link::Letter(letter) => self.flow.add_edge(state, Label { letter, height }, parent),
            Link::Inverses(direction, affix) => {
                self.flow.add_inverses(direction, parent, affix, height, state)
            }
        }
        state
    }
}
