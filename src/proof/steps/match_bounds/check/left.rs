//! The best paths of all left sides from one state.

use std::cmp::Reverse;

use super::{Adjacency, END};
use crate::proof::kernel::trie::{Prefix, Trie};
use crate::proof::steps::match_bounds::Start;
use crate::proof::{Fault, Meter};
use crate::rewriting::{Letter, System};

/// The most paths from one state that are held at once. There could be one for each rule and edge.
const MAX_PATHS: usize = 1 << 24;

/// The best path of a left side between two states. It starts and ends with a letter's edge, as
/// ε-edges around it would serve the right side too.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub word: Prefix,
    pub height: u32,
    pub from: u32,
    pub to: u32,
}

impl Match {
    pub fn key(&self) -> (Prefix, u32, u32) {
        (self.word, self.height, self.to)
    }
}

/// A proper prefix of a left side, not empty, that leads from a state to the end marker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Overhang {
    pub word: Prefix,
    pub from: u32,
}

/// What still needs a right side beside it.
#[derive(Default)]
pub(super) struct Found {
    pub matches: Vec<Match>,
    /// The prefixes of left sides that reach the end marker. The flower has none.
    pub overhangs: Vec<Overhang>,
}

/// A path from the current state: what it spells, its lowest edge, and where it ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Path(Prefix, Reverse<u32>, u32);

pub(super) struct LeftSides<'a> {
    trie: Trie,
    graph: &'a Adjacency,
    start: Start,
    /// The states whose stamp is the current one have been seen.
    stamps: Vec<u64>,
    stamp: u64,
    paths: Vec<Path>,
    longer: Vec<Path>,
    stack: Vec<u32>,
}

impl<'a> LeftSides<'a> {
    pub fn new(system: &System, graph: &'a Adjacency, start: Start) -> Self {
        let trie = Trie::new(&system.rules);
        let (paths, longer, stack) = Default::default();
        LeftSides {
            trie,
            graph,
            start,
            stamps: vec![0; graph.states()],
            stamp: 0,
            paths,
            longer,
            stack,
        }
    }

    pub fn rules(&self, word: Prefix) -> &[usize] {
        self.trie.rules(word)
    }

    /// The proper prefixes of a left side that are not empty, each after its length.
    pub fn prefixes<'s>(&'s self, lhs: &'s [Letter]) -> impl Iterator<Item = (usize, Prefix)> {
        self.trie.walk(lhs[..lhs.len() - 1].iter().copied()).skip(1)
    }

    /// Adds all matches and overhangs from `from`, one length after the other.
    pub fn follow(&mut self, from: u32, found: &mut Found, meter: &mut Meter) -> Result<(), Fault> {
        let Found { matches, overhangs } = found;
        let earlier = matches.len();
        let mut paths = std::mem::take(&mut self.paths);
        meter.spend(self.extend(Path(Trie::ROOT, Reverse(u32::MAX), from)))?;
        while !self.longer.is_empty() {
            paths.clear();
            std::mem::swap(&mut paths, &mut self.longer);
            // The highest path comes first, so the first to reach a state is the best.
            paths.sort_unstable();
            for same in paths.chunk_by(|a, b| a.0 == b.0) {
                let word = same[0].0;
                if !self.trie.rules(word).is_empty() {
                    self.stamp += 1;
                    let best = same.iter().filter(|path| self.first_visit(path.2));
                    matches.extend(best.map(|&Path(_, Reverse(height), to)| Match {
                        word,
                        height,
                        from,
                        to,
                    }));
                }
                if self.trie.has_children(word) {
                    self.stamp += 1;
                    same.iter().try_for_each(|&path| meter.spend(self.close_and_extend(path)))?;
                    if self.start == Start::Rfc && self.stamps[END as usize] == self.stamp {
                        overhangs.push(Overhang { word, from });
                    }
                }
                if matches.len() - earlier + self.longer.len() > MAX_PATHS {
                    return Err(Fault::invalid(format!(
                        "left sides have more than the limit of {MAX_PATHS} paths from state {from}"
                    )));
                }
            }
        }
        self.paths = paths;
        Ok(())
    }

    fn first_visit(&mut self, state: u32) -> bool {
        std::mem::replace(&mut self.stamps[state as usize], self.stamp) != self.stamp
    }

    /// Follows ε-edges and then one letter. Returns the work done.
    fn close_and_extend(&mut self, Path(word, height, end): Path) -> usize {
        let mut work = 0;
        self.stack.push(end);
        while let Some(state) = self.stack.pop() {
            work += 1;
            if self.first_visit(state) {
                work += self.extend(Path(word, height, state));
                self.stack.extend(self.graph.epsilon(state));
            }
        }
        work
    }

    #[inline]
    fn extend(&mut self, Path(word, Reverse(height), end): Path) -> usize {
        let edges = self.graph.edges(end);
        for edge in edges {
            if let Some(longer) = self.trie.child(word, edge.letter) {
                self.longer.push(Path(longer, Reverse(height.min(edge.height)), edge.state));
            }
        }
        1 + edges.len()
    }
}
