//! A small automaton with parallel edges, and the number of paths that spell a word.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::rewriting::{Letter, Rule};

/// The most states. All but the sink are the dimensions of a matrix.
pub(super) const MAX_STATES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State(pub u8);

impl State {
    /// The source and the sink have a loop for each letter, which is not stored. No other edge
    /// enters the source or leaves the sink.
    pub const SOURCE: State = State(0);
    pub const SINK: State = State(1);

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A set of states, with one bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct States(u32);

impl States {
    const LOOPING: States = States(0b11);

    pub fn only(state: State) -> Self {
        States(1 << state.0)
    }

    pub fn has(self, state: State) -> bool {
        self.0 >> state.0 & 1 == 1
    }

    pub fn without(self, state: State) -> Self {
        States(self.0 & !(1 << state.0))
    }

    fn insert(&mut self, state: State) {
        self.0 |= 1 << state.0;
    }
}

impl Iterator for States {
    type Item = State;

    fn next(&mut self) -> Option<State> {
        let first = (self.0 != 0).then(|| State(self.0.trailing_zeros() as u8))?;
        self.0 &= self.0 - 1;
        Some(first)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub from: State,
    pub letter: Letter,
    pub to: State,
}

/// The number of paths into one state, from each state. It stops at [`TOO_MANY`]. A whole column
/// is added in one or two vector instructions.
type Column = [u8; MAX_STATES];
const TOO_MANY: u8 = u8::MAX;

/// The number of paths that spell a word, between all states.
struct Paths {
    /// The states in which a path ends. The columns of the others hold leftovers.
    ends: States,
    columns: [Column; MAX_STATES],
}

impl Paths {
    fn new() -> Box<Self> {
        Box::new(Paths { ends: States::default(), columns: [[0; MAX_STATES]; MAX_STATES] })
    }

    fn between(&self, from: State, to: State) -> u8 {
        self.column(to)[from.index()]
    }

    fn column(&self, to: State) -> &Column {
        if self.ends.has(to) { &self.columns[to.index()] } else { &[0; MAX_STATES] }
    }

    fn add(&mut self, to: State, column: &Column) {
        let old = *self.column(to);
        self.columns[to.index()] =
            std::array::from_fn(|from| old[from].saturating_add(column[from]));
        self.ends.insert(to);
    }
}

/// The paths of both sides of a rule.
pub(super) struct Comparison {
    lhs: Box<Paths>,
    rhs: Box<Paths>,
    scratch: Box<Paths>,
}

impl Comparison {
    pub fn new() -> Self {
        Comparison { lhs: Paths::new(), rhs: Paths::new(), scratch: Paths::new() }
    }

    /// Calls `visit` with each two states that the right side may join by more paths than the left.
    pub fn for_each_excess(&self, mut visit: impl FnMut(State, State)) {
        for to in self.rhs.ends {
            let (left, right) = (self.lhs.column(to), self.rhs.column(to));
            let exceeds = |from: usize| left[from].min(TOO_MANY - 1) < right[from];
            // Most columns have none, and a test without branches finds that out fastest.
            if (0..MAX_STATES).fold(false, |any, from| any | exceeds(from)) {
                for from in (0..MAX_STATES).filter(|&from| exceeds(from)) {
                    visit(State(from as u8), to);
                }
            }
        }
    }

    /// Whether the left side has more paths from the source to the sink.
    pub fn decreases(&self) -> bool {
        self.lhs.between(State::SOURCE, State::SINK) > self.rhs.between(State::SOURCE, State::SINK)
    }
}

pub(super) struct CountingAutomaton {
    states: usize,
    /// The edges, in the order in which they were added.
    edges: Vec<Edge>,
    by_letter: Vec<Vec<Edge>>,
}

/// The size of an automaton, to which it can be cut back.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    states: usize,
    edges: usize,
}

impl Checkpoint {
    /// Just the source and the sink.
    pub const EMPTY: Checkpoint = Checkpoint { states: 2, edges: 0 };
}

impl CountingAutomaton {
    pub fn new(letters: usize) -> Self {
        let by_letter = vec![Vec::new(); letters];
        CountingAutomaton { states: Checkpoint::EMPTY.states, edges: Vec::new(), by_letter }
    }

    pub fn states(&self) -> usize {
        self.states
    }

    /// A hash of the edges that does not depend on their order.
    pub fn fingerprint(&self) -> u64 {
        let hash = |edge| FxBuildHasher.hash_one(edge);
        // The hash is nearly linear, so sums of it would collide. Its cubes do not.
        self.edges.iter().map(|edge| hash(edge).wrapping_pow(3)).fold(0, u64::wrapping_add)
    }

    pub fn edges_since(&self, checkpoint: Checkpoint) -> &[Edge] {
        &self.edges[checkpoint.edges..]
    }

    pub fn has_state_since(&self, checkpoint: Checkpoint) -> bool {
        self.states > checkpoint.states
    }

    fn edges_with(&self, letter: Letter) -> &[Edge] {
        &self.by_letter[letter.index()]
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { states: self.states, edges: self.edges.len() }
    }

    pub fn restore(&mut self, checkpoint: Checkpoint) {
        self.states = checkpoint.states;
        for edge in self.edges.drain(checkpoint.edges..) {
            self.by_letter[edge.letter.index()].pop();
        }
    }

    /// The longest word for which there is room for a new path.
    pub fn longest_new_path(&self) -> usize {
        MAX_STATES - self.states + 1
    }

    /// Adds a path through new states. The word is not empty, and there is room for it.
    pub fn add_path(&mut self, mut from: State, word: &[Letter], end: State) {
        for (position, &letter) in word.iter().enumerate() {
            let mut to = end;
            if position + 1 < word.len() {
                to = State(self.states as u8);
                self.states += 1;
            }
            self.edges.push(Edge { from, letter, to });
            self.by_letter[letter.index()].push(Edge { from, letter, to });
            from = to;
        }
    }

    /// A letter as an affine map. The source is the first component, and the sink the constant.
    pub fn matrix(&self, letter: Letter) -> Vec<Vec<u32>> {
        let dimension = self.states - 1;
        let place = |state: State| match state {
            State::SOURCE => 0,
            State::SINK => dimension,
            _ => state.index() - 1,
        };
        let mut rows = vec![vec![0; dimension + 1]; dimension];
        rows[0][0] = 1;
        for edge in self.edges_with(letter) {
            rows[place(edge.from)][place(edge.to)] += 1;
        }
        rows
    }

    /// The states that a letter leads to from some states.
    pub fn after(&self, states: States, letter: Letter) -> States {
        let mut next = States(states.0 & States::LOOPING.0);
        for edge in self.edges_with(letter).iter().filter(|edge| states.has(edge.from)) {
            next.insert(edge.to);
        }
        next
    }

    /// The states from which a letter leads to some states.
    pub fn before(&self, letter: Letter, states: States) -> States {
        let mut previous = States(states.0 & States::LOOPING.0);
        for edge in self.edges_with(letter).iter().filter(|edge| states.has(edge.to)) {
            previous.insert(edge.from);
        }
        previous
    }

    /// Counts the paths of both sides of a rule, and returns the number of columns that it added.
    pub fn compare(&self, rule: &Rule, comparison: &mut Comparison) -> usize {
        let Comparison { lhs, rhs, scratch } = comparison;
        self.count(&rule.lhs, lhs, scratch) + self.count(&rule.rhs, rhs, scratch)
    }

    fn count(&self, word: &[Letter], paths: &mut Box<Paths>, next: &mut Box<Paths>) -> usize {
        paths.ends = States::default();
        for state in 0..self.states {
            paths.columns[state] = [0; MAX_STATES];
            paths.columns[state][state] = 1;
            paths.ends.insert(State(state as u8));
        }
        let mut work = self.states;
        for &letter in word {
            next.ends = States::LOOPING;
            for state in States::LOOPING {
                next.columns[state.index()] = paths.columns[state.index()];
            }
            for edge in self.edges_with(letter).iter().filter(|edge| paths.ends.has(edge.from)) {
                next.add(edge.to, &paths.columns[edge.from.index()]);
            }
            work += 2 + self.edges_with(letter).len();
            std::mem::swap(paths, next);
        }
        work
    }
}
