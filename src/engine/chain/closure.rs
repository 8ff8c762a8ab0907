//! A closure: the entries of one slot, continued along an expression as far as it goes.
//!
//! The expression becomes a small automaton, with one slot for each state. The first state holds
//! the seed, and each state is closed under the moves that enter it. `seed/(a|b)*` has one state,
//! `X = seed + X·a + X·b`. Only edges are read, so nothing is stored that the seed does not reach.
//!
//! Each way in which a path matches the expression is one run of the automaton, so weights are
//! right in semirings that count.

use alloc::{vec, vec::Vec};

use super::Step;
use crate::engine::expression::Tree;
use crate::engine::graph::{Direction, Slot};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Closure {
    pub seed: Slot,
    /// Forward it is `seed/path`. Backward it is `path/seed`, and the states walk the inverse of
    /// `path`, from the sources of the seed.
    pub direction: Direction,
    pub path: Tree<Slot>,
    /// The seed enters at [`Self::FIRST`].
    pub states: Vec<State>,
    /// The state whose entries are the result.
    pub last: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State {
    pub leaving: Vec<Move>,
    pub entering: Vec<Move>,
}

/// A transition, as seen from one of its states.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Move {
    /// `None` stays at the node, with the weight one.
    pub step: Option<Step>,
    /// The state at the other end.
    pub state: usize,
}

impl Closure {
    pub const FIRST: usize = 0;

    pub fn new(seed: Slot, path: Tree<Slot>, direction: Direction) -> Self {
        let mut walked = path.clone();
        if direction == Direction::Backward {
            walked.invert();
        }
        let states = vec![State::default()];
        let mut closure = Closure { seed, direction, path, states, last: Self::FIRST };
        closure.append(&walked);
        closure
    }

    /// Continues after the last state. Each state is a stored relation, so this spares some that
    /// [`connect`](Self::connect) would make.
    fn append(&mut self, tree: &Tree<Slot>) {
        match tree {
            Tree::Sequence(parts) => parts.iter().for_each(|part| self.append(part)),
            Tree::Star(body) => {
                // A second loop on one state would mix with the first: `a*/b*` is not `(a|b)*`.
                if !self.states[self.last].leaving.is_empty() {
                    self.last = self.follower(self.last);
                }
                self.connect(self.last, body, self.last);
            }
            Tree::Plus(body) => {
                self.append_once(body);
                self.connect(self.last, body, self.last);
            }
            _ => self.append_once(tree),
        }
    }

    fn append_once(&mut self, tree: &Tree<Slot>) {
        let next = self.add_state();
        self.connect(self.last, tree, next);
        self.last = next;
    }

    /// Adds runs from `from` to `to` that match `tree`. No new move enters `from` or leaves `to`,
    /// unless they are the same state, so the runs do not mix with others.
    fn connect(&mut self, from: usize, tree: &Tree<Slot>, to: usize) {
        match tree {
            Tree::Label(..) | Tree::AnyExcept(..) => self.add_move(from, Step::of(tree), to),
            Tree::Choice(parts) => parts.iter().for_each(|part| self.connect(from, part, to)),
            Tree::Sequence(parts) => {
                let Some((last, others)) = parts.split_last() else {
                    return self.add_move(from, None, to);
                };
                let mut here = from;
                for part in others {
                    let next = self.add_state();
                    self.connect(here, part, next);
                    here = next;
                }
                self.connect(here, last, to);
            }
            Tree::Star(body) => {
                let inner = self.follower(from);
                self.connect(inner, body, inner);
                self.add_move(inner, None, to);
            }
            Tree::Plus(body) => {
                let (before, after) = (self.follower(from), self.add_state());
                self.connect(before, body, after);
                self.add_move(after, None, before);
                self.add_move(after, None, to);
            }
            Tree::UpTo(body, most) => {
                let mut here = from;
                for copies in 1..=*most {
                    self.add_move(here, None, to);
                    let next = if copies == *most { to } else { self.add_state() };
                    self.connect(here, body, next);
                    here = next;
                }
            }
            Tree::Combine(..) => unreachable!("a combination is walked as the label of its slot"),
        }
    }

    /// A new state that gets all entries of `state`.
    fn follower(&mut self, state: usize) -> usize {
        let next = self.add_state();
        self.add_move(state, None, next);
        next
    }

    fn add_state(&mut self) -> usize {
        self.states.push(State::default());
        self.states.len() - 1
    }

    fn add_move(&mut self, from: usize, step: Option<Step>, to: usize) {
        self.states[from].leaving.push(Move { step: step.clone(), state: to });
        self.states[to].entering.push(Move { step, state: from });
    }
}
