//! Propagation: contexts and inverse edges travel along the automaton until nothing changes.
//!
//! Whatever is stored is joined at once with all that was stored before it, so each pair meets
//! exactly once. The results wait on stacks.

use rustc_hash::FxHashSet;

use super::affixes::{Affix, Affixes, Cut};
use super::direction::Both;
use super::direction::Direction::{self, Backward, Forward};
use super::view::{Arc, Context, Label, View};
use crate::engine::monotone::Node;
use crate::methods::bounds::completion::plan::END;
use crate::methods::tuning::completion::CROWDED;

/// An edge that is the first of the lowest on some path of a left side.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub from: Node,
    pub to: Node,
    pub height: u32,
    pub rule: u32,
    /// The number of letters that the left side has before the edge.
    pub offset: u32,
}

/// Something that has reached a state, and is not yet stored there.
#[derive(Clone, Copy)]
struct Arrival<T> {
    state: Node,
    item: T,
}

#[derive(Default)]
struct Waiting {
    contexts: Vec<Arrival<Context>>,
    inverses: Vec<Arrival<Node>>,
}

/// The edges of the automaton, with the contexts and inverse edges that have reached each state.
#[derive(Default)]
pub(super) struct Flow {
    pub affixes: Affixes,
    pub views: Both<View>,
    /// For each state, the label of the edge that it was made for.
    pub labels: Vec<Label>,
    waiting: Both<Waiting>,
    waiting_epsilons: Vec<(Node, Node)>,
    /// The edges that came when both of their ends had many.
    crowded_edges: FxHashSet<(Node, Arc)>,
    /// The sites that were found. The caller takes them.
    pub sites: Vec<Site>,
    pub edges: u64,
    pub epsilon_edges: u64,
    /// The number of contexts and inverse edges that are stored at states.
    pub entries: u64,
    /// The number of pairs that have met.
    pub joins: u64,
    /// The prefixes that have reached the right end. The caller takes them.
    pub overhangs: Vec<Affix>,
}

impl Flow {
    pub fn bytes(&self) -> usize {
        let direction = |direction| {
            let Waiting { contexts, inverses } = &self.waiting[direction];
            self.views[direction].bytes()
                + contexts.capacity() * size_of::<Arrival<Context>>()
                + inverses.capacity() * size_of::<Arrival<Node>>()
        };
        direction(Forward)
            + direction(Backward)
            + self.affixes.bytes()
            + size_of_val(&self.labels[..])
            + self.waiting_epsilons.capacity() * size_of::<(Node, Node)>()
            + self.crowded_edges.capacity() * size_of::<(Node, Arc)>()
            + self.sites.capacity() * size_of::<Site>()
    }

    pub fn add_state(&mut self, label: Label) -> Node {
        self.views.forward.add_state();
        self.views.backward.add_state();
        self.labels.push(label);
        Node::new(self.labels.len() - 1)
    }

    /// Adds the inverse edge between `state` and its new `owner`, which has the label. Forward it is
    /// a `→c`, which cancels a letter after `state`. Backward it is a `←c`, which cancels one before.
    pub fn add_inverse(&mut self, direction: Direction, state: Node, owner: Node) {
        self.edges += 1;
        self.waiting[direction].inverses.push(Arrival { state, item: owner });
    }

    pub fn add_epsilon(&mut self, from: Node, to: Node) {
        self.waiting_epsilons.push((from, to));
    }

    pub fn add_edge(&mut self, from: Node, label: Label, to: Node) {
        let (forward, backward) = (Arc { label, state: to }, Arc { label, state: from });
        if self.is_new(from, forward, backward) {
            self.edges += 1;
            self.store_arc(Forward, from, forward);
            self.store_arc(Backward, to, backward);
        }
    }

    /// Whether an edge that is about to be added is not there yet. An old one is among the first arcs
    /// at one of its ends, or else both ends were crowded when it came.
    fn is_new(&mut self, from: Node, forward: Arc, backward: Arc) -> bool {
        let (out, into) = (self.views.forward.arcs(from), self.views.backward.arcs(forward.state));
        if into.len() < CROWDED {
            !into.contains(&backward)
        } else if out.len() < CROWDED {
            !out.contains(&forward)
        } else {
            !out[..CROWDED].contains(&forward)
                && !into[..CROWDED].contains(&backward)
                && self.crowded_edges.insert((from, forward))
        }
    }

    /// Stores what waits, which may make more wait. Returns true once nothing waits, and false once
    /// `joins` has reached `deadline`.
    pub fn propagate(&mut self, deadline: u64) -> bool {
        // Contexts come last, so that they find the ε-edges complete and are seldom raised twice.
        while self.joins < deadline {
            if let Some(arrival) = self.waiting.forward.inverses.pop() {
                self.store_inverse(Forward, arrival);
            } else if let Some(arrival) = self.waiting.backward.inverses.pop() {
                self.store_inverse(Backward, arrival);
            } else if let Some((from, to)) = self.waiting_epsilons.pop() {
                self.epsilon_edges += 1;
                self.store_epsilon(Forward, from, to);
                self.store_epsilon(Backward, to, from);
            } else if let Some(arrival) = self.waiting.forward.contexts.pop() {
                self.store_context(Forward, arrival);
            } else if let Some(arrival) = self.waiting.backward.contexts.pop() {
                self.store_context(Backward, arrival);
            } else {
                return true;
            }
        }
        false
    }

    /// Stores a new edge at its near end, and joins it with the inverse edges and contexts there.
    #[inline(always)]
    fn store_arc(&mut self, direction: Direction, state: Node, arc: Arc) {
        self.views[direction].add_arc(state, arc);
        let view = &self.views[direction];
        self.joins += 1 + (view.inverses(state).len() + view.contexts(state).len()) as u64;
        for &owner in view.inverses(state) {
            if cancels(self.labels[owner.index()], arc.label) {
                self.waiting_epsilons.push(direction.orient(owner, arc.state));
            }
        }
        for &context in [Context::EMPTY].iter().chain(view.contexts(state)) {
            let Some(extension) = self.affixes.extend(direction, context.affix, arc.label.letter)
            else {
                continue;
            };
            self.waiting[direction].extend(context, arc, extension.longer);
            // The sites of a new edge are the same in both directions.
            if direction == Forward && context.height >= least_beside(direction, arc.label) {
                self.joins += extension.cuts.len() as u64;
                find_sites(&self.views, direction, state, arc, &extension.cuts, &mut self.sites);
            }
        }
    }

    /// Stores a new ε-edge at its near end, and sends the inverse edges and contexts there across
    /// it.
    #[inline(always)]
    fn store_epsilon(&mut self, direction: Direction, state: Node, next: Node) {
        let (view, waiting) = (&mut self.views[direction], &mut self.waiting[direction]);
        view.add_epsilon(state, next);
        let (inverses, contexts) = (view.inverses(state), view.contexts(state));
        self.joins += 1 + (inverses.len() + contexts.len()) as u64;
        waiting.inverses.extend(inverses.iter().map(|&item| Arrival { state: next, item }));
        waiting.contexts.extend(contexts.iter().map(|&item| Arrival { state: next, item }));
    }

    /// Stores an inverse edge that has reached a state, and applies INVERSE: for each edge there
    /// with its letter that is high enough, an ε-edge passes both.
    #[inline(always)]
    fn store_inverse(&mut self, direction: Direction, arrival: Arrival<Node>) {
        let Arrival { state, item: owner } = arrival;
        let view = &mut self.views[direction];
        if !view.add_inverse(state, owner) {
            return;
        }
        let (arcs, epsilons) = (view.arcs(state), view.epsilons(state));
        self.entries += 1;
        self.joins += 1 + (arcs.len() + epsilons.len()) as u64;
        let inverse = self.labels[owner.index()];
        for arc in arcs {
            if cancels(inverse, arc.label) {
                self.waiting_epsilons.push(direction.orient(owner, arc.state));
            }
        }
        let onward = epsilons.iter().map(|&state| Arrival { state, item: owner });
        self.waiting[direction].inverses.extend(onward);
    }

    /// Stores a context that has reached a state. If it is new or higher there, it crosses the
    /// ε-edges, and meets the edges that lead on from the state.
    #[inline(always)]
    fn store_context(&mut self, direction: Direction, arrival: Arrival<Context>) {
        let Arrival { state, item: context } = arrival;
        // The state had this affix at the heights below `first_gained`, and now has it up to the
        // context's height.
        let first_gained = self.views[direction].raise_context(state, context);
        if first_gained > context.height {
            return;
        }
        let is_new_affix = first_gained == 0;
        self.entries += u64::from(is_new_affix);
        if is_new_affix && direction == Forward && state == END {
            self.overhangs.push(context.affix);
        }
        let (view, waiting) = (&self.views[direction], &mut self.waiting[direction]);
        let (arcs, epsilons) = (view.arcs(state), view.epsilons(state));
        self.joins += 1 + (arcs.len() + epsilons.len()) as u64;
        waiting.contexts.extend(epsilons.iter().map(|&state| Arrival { state, item: context }));
        for &arc in arcs {
            // The edge is a site only beside a context of this height. If the state had one before,
            // the edge has seen it, and a higher one is cut down to the edge's height in crossing.
            let needed = least_beside(direction, arc.label);
            if needed < first_gained {
                continue;
            }
            let Some(extension) = self.affixes.extend(direction, context.affix, arc.label.letter)
            else {
                continue;
            };
            waiting.extend(context, arc, extension.longer);
            if needed <= context.height {
                self.joins += extension.cuts.len() as u64;
                find_sites(&self.views, direction, state, arc, &extension.cuts, &mut self.sites);
            }
        }
    }
}

impl Waiting {
    /// Sends a context over an edge, if the two spell a `longer` affix.
    #[inline(always)]
    fn extend(&mut self, context: Context, arc: Arc, longer: Option<Affix>) {
        if let Some(affix) = longer {
            let item = Context { affix, height: context.height.min(arc.label.height) };
            self.contexts.push(Arrival { state: arc.state, item });
        }
    }
}

#[inline(always)]
fn cancels(inverse: Label, edge: Label) -> bool {
    inverse.letter == edge.letter && inverse.height <= edge.height
}

/// How high the letters on one side of an edge have to be, for it to be the first of the lowest.
/// Prefixes travel forward, and so they are the ones that have to be higher.
#[inline(always)]
fn least_beside(direction: Direction, edge: Label) -> u32 {
    edge.height + u32::from(direction == Forward)
}

/// Of the `cuts` whose one affix leads to an edge, finds those whose other affix leads on from it.
#[inline(always)]
fn find_sites(
    views: &Both<View>,
    direction: Direction,
    state: Node,
    arc: Arc,
    cuts: &[Cut],
    sites: &mut Vec<Site>,
) {
    let least = least_beside(direction.opposite(), arc.label);
    for &Cut { rule, offset, opposite } in cuts {
        if views[direction.opposite()].has_context(arc.state, opposite, least) {
            let (from, to) = direction.orient(state, arc.state);
            sites.push(Site { from, to, height: arc.label.height, rule, offset });
        }
    }
}
