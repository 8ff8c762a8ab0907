//! A pivot that goes round a cycle for ever.
//!
//! Under `aabaaaa → aaaaaabaaab`, the pivot `aaaa` passes `aab` and leaves `aab·a·aab`. It passes
//! `a` without a rewrite. On a cycle it meets what it has left behind, and passes that too.
//!
//! Each forward closure of the form `u p → p s` says that the pivot `p` passes the block `u`. The
//! search files these under their pivots. Whenever the closures have doubled, it takes each pivot
//! with new blocks, and drops the blocks whose image the others cannot spell, until none is left to
//! drop. An *active* block has a strict rewrite, and an active block in its image. One of those
//! among the survivors is a proof.
//!
//! Source: Matchbox's proofs on cycles in the Termination Competition 2017.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::spelling::{Reachable, Spellings};
use crate::methods::nontermination::derivations::{self, ForwardClosure, ForwardClosures, Next};
use crate::methods::tuning::loops::round_trips::{LARGEST_CLOSURE, LENGTHENINGS, MOST_BLOCKS};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::patterns::{PassParts, Side};
use crate::proof::steps::round_trip::{Block, Pass, Pivot, RoundTrip};
use crate::rewriting::{Letter, System};

/// A passage by the forward closure with this number, or without any rewrite.
type Passage = derivations::Passage<Option<usize>>;

/// What a block can still be in a proof.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Dropped,
    Passive,
    Active,
}

pub(crate) struct RoundTrips {
    closures: ForwardClosures,
    /// The number of closures at which the changed pivots are next examined.
    next_review: usize,
    exhausted: bool,
    /// The passages of each pivot.
    passages: BTreeMap<Vec<Letter>, Vec<Passage>>,
    passage_bytes: usize,
    /// The pivots that have new passages.
    changed: BTreeSet<Vec<Letter>>,
}

impl RoundTrips {
    pub fn new(system: &Arc<System>) -> Self {
        RoundTrips {
            closures: ForwardClosures::new(system),
            next_review: 1,
            exhausted: false,
            passages: BTreeMap::new(),
            passage_bytes: 0,
            changed: BTreeSet::new(),
        }
    }

    fn file(&mut self, mut pivot: Vec<Letter>, mut passage: Passage, budget: &mut Budget) {
        for _ in 0..=LENGTHENINGS {
            budget.spend(50);
            let filed = self.passages.entry(pivot.clone()).or_default();
            let is_same = |old: &Passage| {
                old.block == passage.block
                    && old.image == passage.image
                    && old.strict == passage.strict
            };
            if filed.len() < MOST_BLOCKS && !filed.iter().any(is_same) {
                let letters = 2 * pivot.len() + passage.block.len() + passage.image.len();
                self.passage_bytes += 4 * size_of::<Passage>() + letters * size_of::<Letter>();
                filed.push(passage.clone());
                self.changed.insert(pivot.clone());
            }
            let Some(&first) = passage.image.first() else { return };
            pivot.push(first);
            passage.image.rotate_left(1);
        }
    }

    fn examine(&self, pivot: &[Letter], budget: &mut Budget) -> Option<RoundTrip> {
        let mut passages = free_passages(pivot);
        passages.extend_from_slice(&self.passages[pivot]);
        let images = surviving_images(&passages, budget)?;

        let start = images.standings.iter().position(|&standing| standing == Standing::Active)?;
        let image_of = |block: u32| &images.spellings[block as usize][..];
        let reachable = Reachable::from(start as u32, passages.len(), image_of);
        let (mut blocks, mut passes) = (Vec::new(), Vec::new());
        for &block in &reachable.blocks {
            let Passage { block: word, derivation: closure, .. } = &passages[block as usize];
            let active = images.standings[block as usize] == Standing::Active;
            blocks.push(Block { word: word.clone(), active });
            passes.push(Pass {
                rewrites: closure.map_or(Vec::new(), |closure| self.closures.rewrites(closure)),
                pivot: 0,
                image: reachable.renumber(image_of(block)),
            });
        }
        Some(RoundTrip { blocks, pivots: vec![Pivot { word: pivot.to_vec(), credit: 0, passes }] })
    }
}

impl Attempt for RoundTrips {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            if self.closures.listed() < self.next_review && !self.exhausted {
                match self.closures.next(budget) {
                    Next::Closure(closure) => {
                        for (pivot, passage) in passages_in(closure) {
                            self.file(pivot, passage, budget);
                        }
                    }
                    Next::Paused => {}
                    Next::Exhausted => self.exhausted = true,
                }
            } else if let Some(pivot) = self.changed.pop_first() {
                if let Some(found) = self.examine(&pivot, budget) {
                    return SliceResult::Found(vec![found.into()]);
                }
            } else if self.exhausted {
                return SliceResult::GaveUp(GaveUp::Exhausted);
            } else {
                self.next_review *= 2;
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.closures.bytes() + self.passage_bytes
    }
}

/// Each way to read a closure as `u p → p s`, with its pivot.
fn passages_in(
    ForwardClosure { number, start, end, strict }: ForwardClosure,
) -> Vec<(Vec<Letter>, Passage)> {
    let mut found = Vec::new();
    if start.len() + end.len() > LARGEST_CLOSURE {
        return found;
    }
    for length in (1..start.len()).rev() {
        if let Some(parts) = PassParts::of(start, end, Side::After, length) {
            found.push((parts.pivot.to_vec(), Passage::new(parts, strict, Some(number))));
        }
    }
    found
}

/// The prefixes `u` of the pivot with `u p = p s`, which it passes without a rewrite.
fn free_passages(pivot: &[Letter]) -> Vec<Passage> {
    let periods = (1..=pivot.len()).filter(|&period| pivot.starts_with(&pivot[period..]));
    let passage = |period: usize| Passage {
        block: pivot[..period].to_vec(),
        image: pivot[pivot.len() - period..].to_vec(),
        derivation: None,
        strict: false,
    };
    periods.map(passage).collect()
}

/// For each passage, its standing, and its image in passages that are not dropped.
struct Survivors {
    standings: Vec<Standing>,
    spellings: Vec<Vec<u32>>,
}

/// Lowers the standing of each passage until its image bears it out. `None` if none stays active.
fn surviving_images(passages: &[Passage], budget: &mut Budget) -> Option<Survivors> {
    let blocks: Vec<&[Letter]> = passages.iter().map(|passage| &passage.block[..]).collect();
    let mut standings = Vec::new();
    let mut ways = Vec::new();
    for passage in passages {
        standings.push(if passage.strict { Standing::Active } else { Standing::Passive });
        ways.push(Spellings::among(&passage.image, &blocks));
        budget.spend(30 + (blocks.len() * passage.image.len()) as u64 / 8);
    }
    let mut spellings = vec![Vec::new(); passages.len()];
    while standings.contains(&Standing::Active) {
        let mut lowered = false;
        for (index, ways) in ways.iter().enumerate() {
            if standings[index] == Standing::Dropped {
                continue;
            }
            budget.spend(ways.work());
            let most_active = ways.best(|block| match standings[block as usize] {
                Standing::Dropped => None,
                Standing::Passive => Some(0.0),
                Standing::Active => Some(1.0),
            });
            let at_most = match &most_active {
                None => Standing::Dropped,
                Some(spelling) if spelling.worth.sum == 0.0 => Standing::Passive,
                Some(_) => Standing::Active,
            };
            if at_most < standings[index] {
                standings[index] = at_most;
                lowered = true;
            }
            spellings[index] = most_active.map_or(Vec::new(), |spelling| spelling.blocks);
        }
        if !lowered {
            return Some(Survivors { standings, spellings });
        }
    }
    None
}
