//! The least set of tiles that covers the right sides of forward or of overlap closures.
//!
//! This is completion too, but of a deterministic automaton: a state is the last `width - 1`
//! letters read, and an edge is a tile. Wherever the check of the cover would miss a path, that
//! path is added. Rounds go over all states until one adds no tile.

use rustc_hash::FxHashMap;

use crate::methods::Budget;
use crate::methods::tuning::tiling::MAX_SIZE;
use crate::proof::kernel::trie::{Prefix, Trie};
use crate::proof::steps::tiling::{Cover, Ends, Tiling};
use crate::rewriting::{Letter, Rule, System};

/// An index into `Saturation::states`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StateId(u32);

/// The state of `◁` alone, where each string starts.
const START: StateId = StateId(0);

struct State {
    letters: Vec<Letter>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    letter: Letter,
    to: StateId,
}

/// A string that starts with the last `length` letters of a left side, and is then in `state`.
#[derive(Clone, Copy)]
struct RightOverlap {
    length: usize,
    state: StateId,
}

pub(super) enum Status {
    Open,
    Complete,
    TooLarge,
}

/// A set of tiles that grows until it covers the strings of a [`Cover`].
pub(super) struct Saturation {
    cover: Cover,
    /// The length of a state.
    context: usize,
    right_end: Letter,
    ids: FxHashMap<Vec<Letter>, StateId>,
    states: Vec<State>,
    tiles: usize,
    /// For each rule, as known when this round began. Empty for forward closures.
    right_overlaps: Vec<Vec<RightOverlap>>,
    /// The next state of this round, and the number of tiles before the round.
    next: usize,
    tiles_before: Option<usize>,
    /// The letters in the copies that this round has met.
    size: usize,
    work: u64,
}

impl Saturation {
    pub fn new(system: &System, cover: Cover, width: u32) -> Self {
        let (context, ends) = (width as usize - 1, Ends::of(system));
        let mut saturation = Saturation {
            cover,
            context,
            right_end: ends.right,
            ids: FxHashMap::default(),
            states: Vec::new(),
            tiles: 0,
            right_overlaps: vec![Vec::new(); system.rules.len()],
            next: usize::MAX,
            tiles_before: None,
            size: 0,
            work: 0,
        };
        saturation.state_of(vec![ends.left; context]);
        saturation
    }

    pub fn bytes(&self) -> usize {
        self.states.len() * (200 + 8 * self.context) + 16 * self.tiles
    }

    /// Starts a round, or looks at one more state.
    pub fn step(&mut self, system: &System, trie: &Trie, budget: &mut Budget) -> Status {
        if self.next < self.states.len() {
            self.follow_left_sides(system, trie, StateId(self.next as u32));
            self.next += 1;
        } else if self.tiles_before == Some(self.tiles) {
            return Status::Complete;
        } else {
            self.start_round(system);
        }
        budget.spend(std::mem::take(&mut self.work));
        if self.size > MAX_SIZE { Status::TooLarge } else { Status::Open }
    }

    pub fn into_tiling(self) -> Tiling {
        let mut tiles = Vec::new();
        for State { letters, edges } in &self.states {
            tiles.extend(edges.iter().map(|edge| [letters, &[edge.letter][..]].concat()));
        }
        tiles.sort_unstable();
        Tiling { cover: self.cover, width: self.context as u32 + 1, tiles }
    }

    fn start_round(&mut self, system: &System) {
        (self.next, self.size, self.tiles_before) = (0, 0, Some(self.tiles));
        for (index, rule) in system.rules.iter().enumerate() {
            if self.cover == Cover::Overlap {
                self.right_overlaps[index] = self.find_right_overlaps(&rule.lhs);
            }
            self.join(START, 0, index, rule);
        }
    }

    fn find_right_overlaps(&mut self, lhs: &[Letter]) -> Vec<RightOverlap> {
        let mut found: Vec<RightOverlap> = Vec::new();
        for length in 1..lhs.len() {
            self.work += 3;
            let suffix = &lhs[lhs.len() - length..];
            let state = suffix.iter().try_fold(START, |state, &letter| self.target(state, letter));
            if let Some(state) = state.filter(|&new| found.iter().all(|old| old.state != new)) {
                found.push(RightOverlap { length, state });
            }
        }
        found
    }

    /// Follows all prefixes of left sides from a state, and adds the paths that they call for.
    fn follow_left_sides(&mut self, system: &System, trie: &Trie, from: StateId) {
        struct Path {
            prefix: Prefix,
            length: usize,
            state: StateId,
        }
        let mut paths = vec![Path { prefix: Trie::ROOT, length: 0, state: from }];
        while let Some(Path { prefix, length, state }) = paths.pop() {
            let edges = &self.states[state.0 as usize].edges;
            self.work += 2 + edges.len() as u64;
            for edge in edges {
                if let Some(prefix) = trie.child(prefix, edge.letter) {
                    paths.push(Path { prefix, length: length + 1, state: edge.to });
                }
            }
            if length > 0 && self.target(state, self.right_end).is_some() {
                for &rule in trie.longer_rules(prefix) {
                    self.join(from, length, rule, &system.rules[rule]);
                }
            }
            for rule in trie.rules(prefix).iter().map(|&rule| &system.rules[rule]) {
                let after = self.add_path(from, &rule.rhs);
                let copies = self.copy_contexts(state, after, self.context);
                self.size += copies * (rule.lhs.len() + rule.rhs.len() + 2 * self.context);
            }
            if self.size > MAX_SIZE {
                return;
            }
        }
    }

    /// The first `overlap` letters of a rule's left side lead from `from` to the end of a string.
    /// Adds its right side there, before the end and before what each right overlap goes on with.
    fn join(&mut self, from: StateId, overlap: usize, index: usize, rule: &Rule) {
        let after = self.add_path(from, &rule.rhs);
        (0..self.context).fold(after, |state, _| self.add_edge(state, self.right_end));
        for at in 0..self.right_overlaps[index].len() {
            let RightOverlap { length, state } = self.right_overlaps[index][at];
            if overlap + length <= rule.lhs.len() {
                self.copy_contexts(state, after, self.context);
            }
        }
    }

    /// Gives `to` each path of `length` letters that `from` has, and counts them.
    fn copy_contexts(&mut self, from: StateId, to: StateId, length: usize) -> usize {
        if length == 0 {
            return 1;
        }
        let mut paths = 0;
        for at in 0..self.states[from.0 as usize].edges.len() {
            let edge = self.states[from.0 as usize].edges[at];
            let copied = self.add_edge(to, edge.letter);
            paths += self.copy_contexts(edge.to, copied, length - 1);
        }
        paths
    }

    fn target(&self, state: StateId, letter: Letter) -> Option<StateId> {
        let edges = &self.states[state.0 as usize].edges;
        edges.iter().find(|edge| edge.letter == letter).map(|edge| edge.to)
    }

    fn add_path(&mut self, from: StateId, word: &[Letter]) -> StateId {
        word.iter().fold(from, |state, &letter| self.add_edge(state, letter))
    }

    fn add_edge(&mut self, from: StateId, letter: Letter) -> StateId {
        self.work += 1 + self.states[from.0 as usize].edges.len() as u64 / 8;
        if let Some(to) = self.target(from, letter) {
            return to;
        }
        let to = self.state_of([&self.states[from.0 as usize].letters[1..], &[letter]].concat());
        self.states[from.0 as usize].edges.push(Edge { letter, to });
        self.tiles += 1;
        self.work += 20;
        to
    }

    fn state_of(&mut self, letters: Vec<Letter>) -> StateId {
        *self.ids.entry(letters).or_insert_with_key(|letters| {
            self.states.push(State { letters: letters.clone(), edges: Vec::new() });
            StateId(self.states.len() as u32 - 1)
        })
    }
}
