//! The automaton as seen in one direction, with what has travelled along it to each state.

use super::affixes::Affix;
use super::direction::Both;
use super::lists::{List, Lists, Maps};
use super::sets::{Set, Sets};
use crate::engine::monotone::Node;
use crate::proof::steps::match_bounds::Edge;
use crate::rewriting::Letter;

/// The letter and the height of an edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label {
    pub letter: Letter,
    pub height: u32,
}

/// An edge, as seen from one of its ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Arc {
    pub label: Label,
    /// The other end.
    pub state: Node,
}

/// An affix that some path spells on its way to a state. Where the path comes from is not kept.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub affix: Affix,
    /// The lowest edge of the best such path.
    pub height: u32,
}

impl Context {
    /// The empty context, which each state has without its being stored.
    pub const EMPTY: Context = Context { affix: Affix::EMPTY, height: u32::MAX };
}

/// The number of an inverse edge. Those that cancel one affix are numbered in a row.
#[derive(Clone, Copy)]
pub(super) struct InverseId(pub u32);

impl InverseId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn next(self) -> Self {
        InverseId(self.0 + 1)
    }
}

/// The lists of one state.
#[derive(Clone, Copy, Default)]
struct Heads {
    arcs: List,
    epsilons: List,
    contexts: List,
    inverses: Set,
}

#[derive(Default)]
pub(super) struct View {
    states: Vec<Heads>,
    arcs: Maps<Arc, ()>,
    epsilons: Lists<Node>,
    /// The height of each affix that has reached a state.
    contexts: Maps<Affix, u32>,
    inverses: Sets,
}

impl View {
    pub fn bytes(&self) -> usize {
        let edges = self.arcs.bytes() + self.epsilons.bytes();
        size_of_val(&self.states[..]) + edges + self.contexts.bytes() + self.inverses.bytes()
    }

    #[inline]
    pub fn add_state(&mut self) {
        self.states.push(Heads::default());
    }

    /// The edges with a letter that lead on from a state.
    #[inline(always)]
    pub fn arcs(&self, state: Node) -> impl Iterator<Item = Arc> {
        self.arcs.iter(self.states[state.index()].arcs).map(|(arc, ())| arc)
    }

    /// The states to which one ε-edge leads on.
    #[inline(always)]
    pub fn epsilons(&self, state: Node) -> impl Iterator<Item = Node> {
        self.epsilons.iter(self.states[state.index()].epsilons)
    }

    #[inline(always)]
    pub fn contexts(&self, state: Node) -> impl Iterator<Item = Context> {
        let entries = self.contexts.iter(self.states[state.index()].contexts);
        entries.map(|(affix, height)| Context { affix, height })
    }

    /// The inverse edges that have reached a state, from the newest to the oldest.
    #[inline(always)]
    pub fn inverses(&self, state: Node) -> impl ExactSizeIterator<Item = InverseId> {
        self.inverses.get(self.states[state.index()].inverses).iter().rev().map(|&id| InverseId(id))
    }

    /// Whether a path of height `least` or more spells `affix` on its way to a state.
    #[inline(always)]
    pub fn has_context(&self, state: Node, affix: Affix, least: u32) -> bool {
        affix == Affix::EMPTY
            || self.contexts.get(self.states[state.index()].contexts, affix) >= Some(least)
    }

    /// Stores an edge, and tells whether it is new.
    #[inline(always)]
    pub fn add_arc(&mut self, state: Node, arc: Arc) -> bool {
        self.arcs.try_insert(&mut self.states[state.index()].arcs, arc, ()).is_none()
    }

    #[inline(always)]
    pub fn add_epsilon(&mut self, state: Node, next: Node) {
        let list = &mut self.states[state.index()].epsilons;
        *list = self.epsilons.prepend(next, *list);
    }

    /// Stores a context, and returns the least height that it has only now reached. That is 0 for
    /// a new affix, and above the context's height if nothing changes.
    #[inline(always)]
    pub fn raise_context(&mut self, state: Node, Context { affix, height }: Context) -> u32 {
        let list = &mut self.states[state.index()].contexts;
        let Some(known) = self.contexts.try_insert(list, affix, height) else { return 0 };
        std::mem::replace(known, height.max(*known)) + 1
    }

    /// Stores an inverse edge, and tells whether it is new at this state.
    #[inline(always)]
    pub fn add_inverse(&mut self, state: Node, id: InverseId) -> bool {
        self.inverses.insert(&mut self.states[state.index()].inverses, id.0)
    }
}

impl Both<View> {
    /// The edges with letters, and the ε-edges. Both views store each in the same order, and each
    /// has one of its ends. The results reuse the memory of the forward view.
    pub fn into_edges(self) -> (Vec<Edge>, Vec<(u32, u32)>) {
        let Both { forward, backward } = self;
        let arcs = forward.arcs.into_items().zip(backward.arcs.into_items());
        let edges = arcs.map(|((Arc { label, state: to }, ()), (Arc { state: from, .. }, ()))| {
            Edge(from.0, label.letter, label.height, to.0)
        });
        let epsilons = forward.epsilons.into_items().zip(backward.epsilons.into_items());
        (edges.collect(), epsilons.map(|(to, from)| (from.0, to.0)).collect())
    }
}
