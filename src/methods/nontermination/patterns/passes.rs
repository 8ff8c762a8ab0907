//! Closures in which a pivot passes a block: `l p →+ p r` or `p l →+ r p`.

use std::sync::Arc;

use crate::methods::Budget;
use crate::methods::nontermination::derivations::{Closure, Closures, Next};
use crate::proof::Rewrite;
use crate::proof::steps::patterns::{Overlap, Pass, Side};
use crate::rewriting::{Letter, System};
use crate::tuning::loops::patterns::{LONGEST_BLOCK, LONGEST_IMAGE, LONGEST_PIVOT, MOST_PASSES};

/// A pass, with the words that tell where it applies.
pub(super) struct KnownPass {
    pub pass: Pass,
    pub pivot: Vec<Letter>,
    pub passed: Vec<Letter>,
    image: Vec<Letter>,
    strict: bool,
}

/// The forward closures of the system, or those of its mirror image.
struct Source {
    closures: Closures,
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
            closures: Closures::new(system),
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
                    new.pass.overlaps = source.overlaps(number, &self.system);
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
        let times = other.passed.len() / self.passed.len();
        self.pass.from == other.pass.from
            && self.pivot == other.pivot
            && (self.strict || !other.strict)
            && other.passed == self.passed.repeat(times)
            && other.image == self.image.repeat(times)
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
fn passes_in(closure: Closure, mirrored: bool) -> Vec<KnownPass> {
    let (mut start, mut end) = (closure.start.to_vec(), closure.end.to_vec());
    if mirrored {
        start.reverse();
        end.reverse();
    }
    let mut found = Vec::new();
    let mut add = |from: Side, pivot: &[Letter], passed: &[Letter], image: Option<&[Letter]>| {
        if let Some(image) = image.filter(|image| (1..=LONGEST_IMAGE).contains(&image.len())) {
            found.push(KnownPass {
                pass: Pass { from, pivot: pivot.len() as u32, overlaps: Vec::new() },
                pivot: pivot.to_vec(),
                passed: passed.to_vec(),
                image: image.to_vec(),
                strict: closure.strict,
            });
        }
    };
    for pivot_length in 1..start.len().min(LONGEST_PIVOT + 1) {
        let block_length = start.len() - pivot_length;
        if block_length <= LONGEST_BLOCK {
            let (passed, pivot) = start.split_at(block_length);
            add(Side::After, pivot, passed, end.strip_prefix(pivot));
            let (pivot, passed) = start.split_at(pivot_length);
            add(Side::Before, pivot, passed, end.strip_suffix(pivot));
        }
    }
    found
}
