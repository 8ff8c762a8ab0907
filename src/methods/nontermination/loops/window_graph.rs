//! The graph of windows: words up to a width, with an edge for each rewrite.
//!
//! If a rewrite makes a word too long, one edge leads to its first letters and one to its last.
//! So an edge from `u` to `v` always means `u →+ x v y`. The graph is built as it is searched. It
//! starts with the right sides, and a window with room to spare grows as a forward closure does.
//!
//! A letter with a rule `a → ε` is erased only where it is in the way of a left side. A word that
//! keeps it can do all that the word without it can, so that spares most of the graph.

use std::sync::Arc;

use crate::methods::Budget;
use crate::methods::nontermination::derivations::WordSet;
use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::rewriting::{Letter, System};

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub source: u32,
    pub target: u32,
    pub rewrite: Rewrite,
    /// How many letters of the rewritten word come before the target.
    pub dropped: u32,
}

/// A left side in a window, or its first letters at the end of one.
#[derive(Clone, Copy)]
struct Match {
    rule: usize,
    start: usize,
    end: usize,
    overhangs: bool,
}

pub(super) struct WindowGraph {
    system: Arc<System>,
    trie: Trie,
    /// For each letter, a rule that erases it on demand. Empty if no letter has one.
    erasers: Vec<Option<usize>>,
    width: usize,
    windows: WordSet,
    /// Scratch for `add_edges`.
    matches: Vec<Match>,
    source: Vec<Letter>,
    rewritten: Vec<Letter>,
}

impl WindowGraph {
    /// A graph without windows.
    pub fn new(system: &Arc<System>) -> Self {
        WindowGraph {
            system: system.clone(),
            trie: Trie::new(&system.rules),
            erasers: erasers(system),
            width: 0,
            windows: WordSet::default(),
            matches: Vec::new(),
            source: Vec::new(),
            rewritten: Vec::new(),
        }
    }

    /// Forgets all windows, and starts again from the right sides.
    pub fn restart(&mut self, width: usize) {
        self.width = width;
        self.windows = WordSet::default();
        for rule in &self.system.rules {
            self.windows.number(&rule.rhs[..rule.rhs.len().min(width)]);
            self.windows.number(&rule.rhs[rule.rhs.len().saturating_sub(width)..]);
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of windows so far.
    pub fn len(&self) -> usize {
        self.windows.len()
    }

    pub fn bytes(&self) -> usize {
        self.windows.bytes() + self.trie.bytes() + size_of_val(&self.erasers[..])
    }

    pub fn word(&self, window: u32) -> &[Letter] {
        self.windows.get(window)
    }

    /// Whether an edge uses a strict rule, other than for erasing.
    pub fn is_strict(&self, edge: Edge) -> bool {
        !self.system.rules[edge.rewrite.rule as usize].weak
    }

    /// Appends the edges from a window. The windows that it leads or grows to join the graph.
    pub fn add_edges(&mut self, source: u32, edges: &mut Vec<Edge>, budget: &mut Budget) {
        self.windows.get(source).clone_into(&mut self.source);
        self.matches.clear();
        if self.erasers.is_empty() {
            self.match_exactly(budget);
        } else {
            self.match_with_erasing(budget);
        }
        for &Match { rule, start, end, overhangs } in &self.matches {
            if overhangs && self.source.len() >= self.width {
                continue;
            }
            self.source[..start].clone_into(&mut self.rewritten);
            self.rewritten.extend_from_slice(&self.system.rules[rule].rhs);
            self.rewritten.extend_from_slice(&self.source[end..]);
            let work = 12 + self.rewritten.len() as u64 / 4;
            let excess = self.rewritten.len().saturating_sub(self.width);
            let last = self.windows.number(&self.rewritten[excess..]);
            budget.spend(work);
            if overhangs {
                continue;
            }
            let rewrite = Rewrite { rule: rule as u32, position: start as u32 };
            edges.push(Edge { source, target: last, rewrite, dropped: excess as u32 });
            if excess > 0 {
                let first = self.windows.number(&self.rewritten[..self.width]);
                edges.push(Edge { source, target: first, rewrite, dropped: 0 });
                budget.spend(work);
            }
        }
    }

    /// The rewrites of an edge: those that erase what is in the way, and then its own.
    pub fn rewrites(&self, edge: Edge) -> Vec<Rewrite> {
        let lhs = &self.system.rules[edge.rewrite.rule as usize].lhs;
        let mut rewrites = Vec::new();
        let mut matched = 0;
        for &letter in &self.word(edge.source)[edge.rewrite.position as usize..] {
            if matched == lhs.len() {
                break;
            } else if letter == lhs[matched] {
                matched += 1;
            } else if let Some(eraser) = self.erasers[letter.index()] {
                let position = edge.rewrite.position + matched as u32;
                rewrites.push(Rewrite { rule: eraser as u32, position });
            }
        }
        rewrites.push(edge.rewrite);
        rewrites
    }

    fn match_exactly(&mut self, budget: &mut Budget) {
        for start in 0..=self.source.len() {
            for (length, prefix) in self.trie.walk(self.source[start..].iter().copied()) {
                budget.spend(1);
                let end = start + length;
                for &rule in self.trie.rules(prefix) {
                    self.matches.push(Match { rule, start, end, overhangs: false });
                }
                if end == self.source.len() && length > 0 {
                    for &rule in self.trie.longer_rules(prefix) {
                        self.matches.push(Match { rule, start, end, overhangs: true });
                    }
                }
            }
        }
    }

    fn match_with_erasing(&mut self, budget: &mut Budget) {
        for rule in 0..self.system.rules.len() {
            budget.spend(1 + self.source.len() as u64 / 2);
            let lhs = &self.system.rules[rule].lhs;
            if lhs.len() == 1 && self.erasers[lhs[0].index()] == Some(rule) {
                continue;
            }
            for start in 0..=self.source.len() {
                self.matches.extend(self.match_at(rule, start));
            }
        }
    }

    /// Passes over erasable letters after the first.
    fn match_at(&self, rule: usize, start: usize) -> Option<Match> {
        let lhs = &self.system.rules[rule].lhs;
        let (mut matched, mut end) = (0, start);
        while matched < lhs.len() && end < self.source.len() {
            let letter = self.source[end];
            if letter == lhs[matched] {
                matched += 1;
            } else if matched == 0 || self.erasers[letter.index()].is_none() {
                return None;
            }
            end += 1;
        }
        let overhangs = matched < lhs.len();
        (matched > 0 || !overhangs).then_some(Match { rule, start, end, overhangs })
    }
}

/// For each letter, a rule `a → ε` to use on demand, or an empty list if there is no such rule. A
/// strict one among weak rules does not count, and keeps edges of its own: a loop may have no other
/// strict rule.
fn erasers(system: &System) -> Vec<Option<usize>> {
    let relative = system.has_weak_rule();
    let mut erasers = Vec::new();
    for (index, rule) in system.rules.iter().enumerate() {
        if rule.lhs.len() == 1 && rule.rhs.is_empty() && (rule.weak || !relative) {
            erasers.resize(system.letters as usize, None);
            erasers[rule.lhs[0].index()] = Some(index);
        }
    }
    erasers
}
