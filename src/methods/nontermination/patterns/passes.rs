//! Closures in which a pivot passes a block: `l p →+ p r` or `p l →+ r p`.

use std::sync::Arc;

use crate::methods::Budget;
use crate::methods::nontermination::derivations::{ForwardClosure, ForwardClosures, Next, Passage};
use crate::methods::tuning::loops::patterns::{
    LONGEST_BLOCK, LONGEST_IMAGE, LONGEST_PIVOT, MOST_PASSES,
};
use crate::proof::Rewrite;
use crate::proof::steps::patterns::{Overlap, Pass, PassParts, Side};
use crate::rewriting::{Letter, System};

/// A pivot, and a block that it passes.
pub(super) struct KnownPass {
    pub pivot: Vec<Letter>,
    pub passage: Passage<Pass>,
}

/// The forward closures of the system, or those of its mirror image.
struct Source {
    closures: ForwardClosures,
    mirrored: bool,
    exhausted: bool,
}

pub(super) struct Passes {
    system: Arc<System>,
    sources: [Source; 2],
    pub known: Vec<KnownPass>,
}

impl Passes {
    pub fn new(system: &Arc<System>) -> Self {
        let source = |system: &Arc<System>, mirrored| Source {
            closures: ForwardClosures::new(system),
            mirrored,
            exhausted: false,
        };
        let sources = [source(system, false), source(&Arc::new(system.mirrored()), true)];
        Passes { system: system.clone(), sources, known: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        let closures: usize = self.sources.iter().map(|source| source.closures.bytes()).sum();
        closures + self.known.len() * 4 * size_of::<KnownPass>()
    }

    /// Whether no further pass will come.
    pub fn is_exhausted(&self) -> bool {
        self.known.len() >= MOST_PASSES || self.sources.iter().all(|source| source.exhausted)
    }

    /// Goes on until each source has listed so many closures. Tells whether it got there.
    pub fn collect(&mut self, closures: usize, budget: &mut Budget) -> bool {
        while !self.is_exhausted() {
            let open = self.sources.iter_mut().filter(|source| !source.exhausted);
            let behind = open.min_by_key(|source| source.closures.listed());
            let Some(source) = behind.filter(|source| source.closures.listed() < closures) else {
                break;
            };
            let (number, found) = match source.closures.next(budget) {
                Next::Closure(closure) => (closure.number, passes_in(closure, source.mirrored)),
                Next::Paused => return false,
                Next::Exhausted => {
                    source.exhausted = true;
                    continue;
                }
            };
            for mut new in found {
                budget.spend(30 + self.known.len() as u64);
                if !self.known.iter().any(|old| old.covers(&new)) {
                    new.passage.derivation.overlaps = source.overlaps(number, &self.system);
                    self.known.push(new);
                }
            }
        }
        true
    }
}

impl KnownPass {
    /// Whether the other pass is this one, or this one several times.
    fn covers(&self, other: &KnownPass) -> bool {
        let (once, longer) = (&self.passage, &other.passage);
        let times = longer.block.len() / once.block.len();
        once.derivation.from == longer.derivation.from
            && self.pivot == other.pivot
            && (once.strict || !longer.strict)
            && longer.block == once.block.repeat(times)
            && longer.image == once.image.repeat(times)
    }
}

impl Source {
    /// The derivation of a closure, in the system as written.
    fn overlaps(&self, closure: usize, system: &System) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        let mut length = 0;
        for Rewrite { rule, position } in self.closures.rewrites(closure) {
            let sides = &system.rules[rule as usize];
            let (lhs, rhs) = (sides.lhs.len() as i32, sides.rhs.len() as i32);
            let end = position as i32 + lhs;
            let position = if self.mirrored { length - end } else { position as i32 };
            overlaps.push(Overlap { rule, position });
            length = length.max(end) - lhs + rhs;
        }
        overlaps
    }
}

/// Each way to read a closure as a pass. They lack their overlaps.
fn passes_in(closure: ForwardClosure, mirrored: bool) -> Vec<KnownPass> {
    let (mut start, mut end) = (closure.start.to_vec(), closure.end.to_vec());
    if mirrored {
        start.reverse();
        end.reverse();
    }
    let mut found = Vec::new();
    let shortest = start.len().saturating_sub(LONGEST_BLOCK).max(1);
    for length in shortest..start.len().min(LONGEST_PIVOT + 1) {
        for from in [Side::After, Side::Before] {
            if let Some(parts) = PassParts::of(&start, &end, from, length)
                && (1..=LONGEST_IMAGE).contains(&parts.image.len())
            {
                let pass = Pass { from, pivot: length as u32, overlaps: Vec::new() };
                let passage = Passage::new(parts, closure.strict, pass);
                found.push(KnownPass { pivot: parts.pivot.to_vec(), passage });
            }
        }
    }
    found
}
