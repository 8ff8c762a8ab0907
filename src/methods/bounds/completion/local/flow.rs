//! Propagation: contexts and inverse edges travel along the automaton until nothing changes.
//!
//! Whatever is stored is joined at once with all that was stored before it, so each pair meets
//! exactly once. The results wait on stacks.
//!
//! Contexts guide the inverse edges, which travel against them. An inverse edge crosses an ε-edge
//! only once the far end has the context that it is to cancel, so it enters no dead end.

use super::affixes::{Affix, Affixes, Cut};
use super::direction::Both;
use super::direction::Direction::{self, Backward, Forward};
use super::view::{Arc, Context, InverseId, Label, View};
use crate::engine::monotone::Node;
use crate::methods::bounds::completion::plan::{END, START};

/// An edge that is the first of the lowest on some path of a left side.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub from: Node,
    pub to: Node,
    pub height: u32,
    pub rule: u32,
    /// What the left side has before the edge, and after it.
    pub prefix: Affix,
    pub suffix: Affix,
}

/// An inverse edge, which cancels an edge with its letter that is at least as high.
#[derive(Clone, Copy)]
struct Inverse {
    label: Label,
    /// What it cancels together with the inverse edges that follow it.
    affix: Affix,
    /// The state that gets an ε-edge once the affix is cancelled. Only the last one has it.
    owner: Node,
}

/// The owner of an inverse edge that another follows. The start state is never a true owner.
const NO_OWNER: Node = START;

impl Inverse {
    /// Whether it can cancel its affix from a state on, by the contexts of the `opposite` view.
    #[inline(always)]
    fn succeeds_from(self, state: Node, opposite: &View) -> bool {
        opposite.has_context(state, self.affix, self.label.height)
    }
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
    inverses: Vec<Arrival<InverseId>>,
}

/// The edges of the automaton, with the contexts and inverse edges that have reached each state.
#[derive(Default)]
pub(super) struct Flow {
    pub affixes: Affixes,
    pub views: Both<View>,
    inverses: Vec<Inverse>,
    waiting: Both<Waiting>,
    waiting_epsilons: Vec<(Node, Node)>,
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
                + inverses.capacity() * size_of::<Arrival<InverseId>>()
        };
        direction(Forward)
            + direction(Backward)
            + self.affixes.bytes()
            + size_of_val(&self.inverses[..])
            + self.waiting_epsilons.capacity() * size_of::<(Node, Node)>()
            + self.sites.capacity() * size_of::<Site>()
    }

    pub fn add_state(&mut self) {
        self.views.forward.add_state();
        self.views.backward.add_state();
    }

    /// Adds the inverse edges between `state` and their new `owner`, for an affix that is not empty.
    /// Forward they are `→t`, which cancels a suffix after `state`. Backward they are `←s`.
    pub fn add_inverses(
        &mut self,
        direction: Direction,
        state: Node,
        affix: Affix,
        height: u32,
        owner: Node,
    ) {
        let first = self.inverses.len();
        for (affix, letter) in self.affixes.ancestors(direction.opposite(), affix) {
            self.inverses.push(Inverse { label: Label { letter, height }, affix, owner: NO_OWNER });
        }
        let end = u32::try_from(self.inverses.len()).expect("fewer than 2^32 inverse edges");
        self.inverses[end as usize - 1].owner = owner;
        self.edges += u64::from(end) - first as u64;
        self.waiting[direction].inverses.push(Arrival { state, item: InverseId(first as u32) });
    }

    pub fn add_epsilon(&mut self, from: Node, to: Node) {
        self.waiting_epsilons.push((from, to));
    }

    pub fn add_edge(&mut self, from: Node, label: Label, to: Node) {
        let (forward, backward) = (Arc { label, state: to }, Arc { label, state: from });
        if self.views.forward.add_arc(from, forward) {
            self.edges += 1;
            self.join_arc(Forward, from, forward);
            self.views.backward.add_arc(to, backward);
            self.join_arc(Backward, to, backward);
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
            } else if !self.waiting.forward.contexts.is_empty() {
                self.store_contexts(Forward, deadline);
            } else if !self.waiting.backward.contexts.is_empty() {
                self.store_contexts(Backward, deadline);
            } else {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn store_contexts(&mut self, direction: Direction, deadline: u64) {
        while self.joins < deadline
            && let Some(arrival) = self.waiting[direction].contexts.pop()
        {
            self.store_context(direction, arrival);
        }
    }

    /// Joins a new edge with the inverse edges and contexts at its near end.
    #[inline(always)]
    fn join_arc(&mut self, direction: Direction, state: Node, arc: Arc) {
        let (view, waiting) = (&self.views[direction], &mut self.waiting[direction]);
        self.joins += view.inverses(state).len() as u64;
        for id in view.inverses(state) {
            waiting.cancel(
                direction,
                id,
                self.inverses[id.index()],
                arc,
                &mut self.waiting_epsilons,
            );
        }
        // A chain of two iterators would not be inlined.
        let (mut contexts, mut next) = (view.contexts(state), Some(Context::EMPTY));
        while let Some(context) = next {
            next = contexts.next();
            self.joins += 1;
            let Some(extension) = self.affixes.extend(direction, context.affix, arc.label.letter)
            else {
                continue;
            };
            waiting.extend(context, arc, extension.longer);
            // The sites of a new edge are the same in both directions.
            if direction == Forward && context.height >= least_beside(direction, arc.label) {
                self.joins += extension.cuts.len() as u64;
                find_sites(
                    &self.views,
                    direction,
                    state,
                    arc,
                    context.affix,
                    &extension.cuts,
                    &mut self.sites,
                );
            }
        }
    }

    /// Stores a new ε-edge at its near end, and sends the inverse edges and contexts there across
    /// it.
    #[inline(always)]
    fn store_epsilon(&mut self, direction: Direction, state: Node, next: Node) {
        self.views[direction].add_epsilon(state, next);
        let (view, waiting) = (&self.views[direction], &mut self.waiting[direction]);
        self.joins += 1 + view.inverses(state).len() as u64;
        // They leave the stack from the oldest on, which is the best order for a sorted set.
        for item in view.inverses(state) {
            if self.inverses[item.index()].succeeds_from(next, &self.views[direction.opposite()]) {
                waiting.inverses.push(Arrival { state: next, item });
            }
        }
        for item in view.contexts(state) {
            self.joins += 1;
            waiting.contexts.push(Arrival { state: next, item });
        }
    }

    /// Stores an inverse edge that has reached a state. If it is new there, it crosses the ε-edges,
    /// and meets the edges that lead on from the state.
    #[inline(always)]
    fn store_inverse(&mut self, direction: Direction, arrival: Arrival<InverseId>) {
        let Arrival { state, item: id } = arrival;
        if !self.views[direction].add_inverse(state, id) {
            return;
        }
        let (view, waiting) = (&self.views[direction], &mut self.waiting[direction]);
        let inverse = self.inverses[id.index()];
        self.entries += 1;
        self.joins += 1;
        for arc in view.arcs(state) {
            self.joins += 1;
            waiting.cancel(direction, id, inverse, arc, &mut self.waiting_epsilons);
        }
        for state in view.epsilons(state) {
            self.joins += 1;
            if inverse.succeeds_from(state, &self.views[direction.opposite()]) {
                waiting.inverses.push(Arrival { state, item: id });
            }
        }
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
        if direction == Forward && state == END && is_new_affix {
            self.overhangs.push(context.affix);
        }
        let view = &self.views[direction];
        self.joins += 1;
        for next in view.epsilons(state) {
            self.joins += 1;
            self.waiting[direction].contexts.push(Arrival { state: next, item: context });
            // The inverse edges that have waited for this context cross the other way.
            for item in self.views[direction.opposite()].inverses(next) {
                self.joins += 1;
                let Inverse { label, affix, .. } = self.inverses[item.index()];
                if affix == context.affix && (first_gained..=context.height).contains(&label.height)
                {
                    self.waiting[direction.opposite()].inverses.push(Arrival { state, item });
                }
            }
        }
        let waiting = &mut self.waiting[direction];
        for arc in view.arcs(state) {
            self.joins += 1;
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
                find_sites(
                    &self.views,
                    direction,
                    state,
                    arc,
                    context.affix,
                    &extension.cuts,
                    &mut self.sites,
                );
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

    /// Applies INVERSE, if an inverse edge cancels an edge. Beyond that edge, the next inverse edge
    /// goes on, or else the owner gets an ε-edge.
    #[inline(always)]
    fn cancel(
        &mut self,
        direction: Direction,
        id: InverseId,
        Inverse { label, owner, .. }: Inverse,
        arc: Arc,
        epsilons: &mut Vec<(Node, Node)>,
    ) {
        if (label.letter == arc.label.letter) & (label.height <= arc.label.height) {
            match owner {
                NO_OWNER => self.inverses.push(Arrival { state: arc.state, item: id.next() }),
                _ => epsilons.push(direction.orient(owner, arc.state)),
            }
        }
    }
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
    affix: Affix,
    cuts: &[Cut],
    sites: &mut Vec<Site>,
) {
    let least = least_beside(direction.opposite(), arc.label);
    for &Cut { rule, opposite } in cuts {
        if views[direction.opposite()].has_context(arc.state, opposite, least) {
            let (from, to) = direction.orient(state, arc.state);
            let (prefix, suffix) = direction.orient(affix, opposite);
            sites.push(Site { from, to, height: arc.label.height, rule, prefix, suffix });
        }
    }
}
