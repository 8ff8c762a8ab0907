//! The automaton as seen in one direction, with what has travelled along it to each state.

use super::affixes::Affix;
use super::pool::{List, Pool};
use crate::engine::monotone::Node;
use crate::rewriting::Letter;

/// The letter and the height of an edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// The lists of one state.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Lists {
    arcs: List,
    epsilons: List,
    /// The contexts that have reached the state, sorted by affix.
    contexts: List,
    /// The owners of the inverse edges that have reached the state, sorted.
    inverses: List,
}

#[derive(Default)]
pub(super) struct View {
    states: Vec<Lists>,
    arcs: Pool<Arc>,
    epsilons: Pool<Node>,
    contexts: Pool<Context>,
    inverses: Pool<Node>,
}

impl View {
    pub fn bytes(&self) -> usize {
        let pools = self.arcs.bytes() + self.epsilons.bytes();
        size_of_val(&self.states[..]) + pools + self.contexts.bytes() + self.inverses.bytes()
    }

    #[inline]
    pub fn add_state(&mut self) {
        self.states.push(Lists::default());
    }

    /// The edges with a letter that lead on from a state.
    #[inline(always)]
    pub fn arcs(&self, state: Node) -> &[Arc] {
        self.arcs.get(self.states[state.index()].arcs)
    }

    /// The states to which one ε-edge leads on.
    #[inline(always)]
    pub fn epsilons(&self, state: Node) -> &[Node] {
        self.epsilons.get(self.states[state.index()].epsilons)
    }

    #[inline(always)]
    pub fn contexts(&self, state: Node) -> &[Context] {
        self.contexts.get(self.states[state.index()].contexts)
    }

    /// The inverse edges from which ε-edges lead to a state, each named by the state that owns it.
    #[inline(always)]
    pub fn inverses(&self, state: Node) -> &[Node] {
        self.inverses.get(self.states[state.index()].inverses)
    }

    /// Whether a path of height `least` or more spells `affix` on its way to a state.
    #[inline(always)]
    pub fn has_context(&self, state: Node, affix: Affix, least: u32) -> bool {
        if affix == Affix::EMPTY {
            return true;
        }
        let contexts = self.contexts(state);
        let found = contexts.binary_search_by_key(&affix, |context| context.affix);
        found.is_ok_and(|at| contexts[at].height >= least)
    }

    #[inline(always)]
    pub fn add_arc(&mut self, state: Node, arc: Arc) {
        self.arcs.push(&mut self.states[state.index()].arcs, arc);
    }

    #[inline(always)]
    pub fn add_epsilon(&mut self, state: Node, next: Node) {
        self.epsilons.push(&mut self.states[state.index()].epsilons, next);
    }

    /// Stores a context, and returns the least height that it has only now reached. That is 0 for
    /// a new affix, and above the context's height if nothing changes.
    #[inline(always)]
    pub fn raise_context(&mut self, state: Node, context: Context) -> u32 {
        let list = &mut self.states[state.index()].contexts;
        let known = self.contexts.get_mut(*list);
        match known.binary_search_by_key(&context.affix, |known| known.affix) {
            Ok(at) => {
                let before = known[at].height;
                known[at].height = before.max(context.height);
                before + 1
            }
            Err(at) => {
                self.contexts.insert(list, at, context);
                0
            }
        }
    }

    /// Stores an inverse edge, and tells whether it is new at this state.
    #[inline(always)]
    pub fn add_inverse(&mut self, state: Node, owner: Node) -> bool {
        let list = &mut self.states[state.index()].inverses;
        let known = self.inverses.get(*list);
        // Most often the newest state is the owner.
        let at = match known.last() {
            Some(&last) if last >= owner => match known.binary_search(&owner) {
                Ok(_) => return false,
                Err(at) => at,
            },
            _ => known.len(),
        };
        self.inverses.insert(list, at, owner);
        true
    }
}
