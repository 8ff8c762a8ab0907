//! Exact RFC completion on hash maps: Algorithm 2 of Waldmann (2016), written without tuning.
//!
//! It shares no code with the prover. The module doc of `src/methods/bounds/completion` explains
//! REWRITE and INVERSE.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

/// A left side, which is not empty, and a right side.
pub type Rule = (Vec<u32>, Vec<u32>);

type State = u32;
/// A node in the trie of the watched words.
type Prefix = u32;

const START: State = 0;
const END: State = 1;
const EMPTY: Prefix = 0;
/// The end marker, which no rule has as a letter.
const MARKER: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Label {
    Epsilon,
    Letter(u32),
    /// `←c`, which cancels a `c` before it.
    After(u32),
    /// `→c`, which cancels a `c` after it.
    Before(u32),
}

#[derive(Clone, Copy)]
struct Edge {
    from: State,
    label: Label,
    height: u32,
    to: State,
}

/// The highest path between two states that spells a prefix, with ε-edges after any letter.
#[derive(Clone, Copy)]
struct Path {
    from: State,
    prefix: Prefix,
    to: State,
    length: usize,
    /// The first of its lowest edges, and the number of letters before that edge.
    lowest: Edge,
    offset: usize,
}

#[derive(Default)]
struct Completion {
    /// The watched words: the left sides, `c ←c` and `→c c`.
    trie: FxHashMap<(Prefix, Label), Prefix>,
    /// The indices of the rules that have a prefix as their whole left side.
    rules_at: FxHashMap<Prefix, Vec<usize>>,
    states: u32,
    bound: u32,
    edges_from: FxHashMap<State, Vec<Edge>>,
    epsilons: FxHashSet<(State, State)>,
    paths_to: FxHashMap<State, FxHashMap<(State, Prefix), Path>>,
    /// The edges and the paths that are found and not yet stored.
    new_edges: Vec<Edge>,
    new_paths: VecDeque<Path>,
    /// The paths of left sides that wait for REWRITE, each with the index of a rule.
    redexes: VecDeque<(Path, usize)>,
    /// Where REWRITE was applied: the ends and the height of an edge, a rule, and the edge's offset in it.
    rewritten: FxHashSet<(State, State, u32, usize, usize)>,
}

/// The RFC match-bound of the rules, unless the automaton outgrows `limit` in states or in height.
pub fn match_bound(rules: &[Rule], limit: u32) -> Option<u32> {
    let mut completion = Completion { states: 2, ..Completion::default() };
    let mut all_rules = rules.to_vec();
    for (lhs, rhs) in rules {
        completion.add_path(START, letters(rhs, 0).collect(), END);
        // A left side may hang over the right end of a string.
        all_rules
            .extend((1..lhs.len()).map(|cut| ([&lhs[..cut], &[MARKER]].concat(), rhs.clone())));
    }
    completion.add_path(END, letters(&[MARKER], 0).collect(), END);
    for (index, (lhs, _)) in all_rules.iter().enumerate() {
        let word = completion.watch(lhs.iter().map(|&c| Label::Letter(c)));
        completion.rules_at.entry(word).or_default().push(index);
        for &c in lhs {
            completion.watch([Label::Letter(c), Label::After(c)]);
            completion.watch([Label::Before(c), Label::Letter(c)]);
        }
    }
    while completion.states.max(completion.bound) <= limit {
        completion.propagate();
        let Some((redex, rule)) = completion.redexes.pop_front() else {
            return Some(completion.bound);
        };
        completion.rewrite(redex, rule, &all_rules[rule]);
    }
    None
}

fn letters(word: &[u32], height: u32) -> impl Iterator<Item = (Label, u32)> {
    word.iter().map(move |&c| (Label::Letter(c), height))
}

impl Completion {
    fn watch(&mut self, word: impl IntoIterator<Item = Label>) -> Prefix {
        word.into_iter().fold(EMPTY, |prefix, label| {
            let fresh = self.trie.len() as Prefix + 1;
            *self.trie.entry((prefix, label)).or_insert(fresh)
        })
    }

    /// Adds a path of labels and heights over fresh states, or an ε-edge if the path is empty.
    fn add_path(&mut self, mut from: State, path: Vec<(Label, u32)>, end: State) {
        if path.is_empty() && self.epsilons.insert((from, end)) {
            self.new_edges.push(Edge { from, label: Label::Epsilon, height: u32::MAX, to: end });
        }
        for (index, &(label, height)) in path.iter().enumerate() {
            let to = if index + 1 == path.len() { end } else { self.states };
            self.states = self.states.max(to + 1);
            self.new_edges.push(Edge { from, label, height, to });
            from = to;
            if let Label::Letter(_) = label {
                self.bound = self.bound.max(height);
            }
        }
    }

    /// Stores the new edges and paths, and extends each by what is stored already.
    fn propagate(&mut self) {
        loop {
            if let Some(edge) = self.new_edges.pop() {
                self.edges_from.entry(edge.from).or_default().push(edge);
                if let Some(&prefix) = self.trie.get(&(EMPTY, edge.label)) {
                    let Edge { from, to, .. } = edge;
                    let path = Path { from, prefix, to, length: 1, lowest: edge, offset: 0 };
                    self.new_paths.push_back(path);
                }
                let paths = self.paths_to.entry(edge.from).or_default().values().copied();
                paths.collect::<Vec<_>>().into_iter().for_each(|path| self.extend(path, edge));
            } else if let Some(path) = self.new_paths.pop_front() {
                let (paths, key) =
                    (self.paths_to.entry(path.to).or_default(), (path.from, path.prefix));
                if paths.get(&key).is_some_and(|old| old.lowest.height >= path.lowest.height) {
                    continue;
                }
                paths.insert(key, path);
                let rules = self.rules_at.get(&path.prefix).into_iter().flatten();
                self.redexes.extend(rules.map(|&rule| (path, rule)));
                for edge in self.edges_from.get(&path.to).cloned().unwrap_or_default() {
                    self.extend(path, edge);
                }
            } else {
                return;
            }
        }
    }

    /// Appends an edge to a path, if that spells a prefix. Applies INVERSE if the two cancel.
    fn extend(&mut self, mut path: Path, edge: Edge) {
        path.to = edge.to;
        if edge.label != Label::Epsilon {
            let Some(&prefix) = self.trie.get(&(path.prefix, edge.label)) else { return };
            let (letter, inverse) = match (path.lowest.label, edge.label) {
                (Label::Before(_), _) => (edge, Some(path.lowest)),
                (_, Label::After(_)) => (path.lowest, Some(edge)),
                _ => (edge, None),
            };
            if let Some(inverse) = inverse {
                if letter.height >= inverse.height {
                    self.add_path(path.from, Vec::new(), path.to);
                }
                return;
            }
            if edge.height < path.lowest.height {
                (path.lowest, path.offset) = (edge, path.length);
            }
            (path.prefix, path.length) = (prefix, path.length + 1);
        }
        self.new_paths.push_back(path);
    }

    /// Applies REWRITE, unless another redex of the rule has had the same lowest edge at the same offset.
    fn rewrite(&mut self, redex: Path, rule: usize, (lhs, rhs): &Rule) {
        let Path { from, prefix, to, .. } = redex;
        // A higher path of the left side may have been found since.
        let Path { lowest, offset, .. } = self.paths_to[&to][&(from, prefix)];
        if self.rewritten.insert((lowest.from, lowest.to, lowest.height, rule, offset)) {
            // The letters before the first lowest edge are higher than that edge.
            let before = lhs[..offset].iter().rev().map(|&c| (Label::After(c), lowest.height + 1));
            let after = lhs[offset + 1..].iter().rev().map(|&c| (Label::Before(c), lowest.height));
            let path = before.chain(letters(rhs, lowest.height + 1)).chain(after);
            self.add_path(lowest.from, path.collect(), lowest.to);
        }
    }
}
