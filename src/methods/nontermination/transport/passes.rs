//! The blocks that one pivot passes, and what each of them can turn into.

use std::collections::BTreeSet;

use crate::methods::Budget;
use crate::methods::nontermination::derivations::{self, Descendants, apply, redexes};
use crate::methods::tuning::loops::transport::{
    DESCENDANT_BYTES, LONGEST_BLOCK, LONGEST_IMAGE, MOST_IMAGES, TRIES,
};
use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::proof::steps::patterns::PassParts;
use crate::rewriting::{Letter, System};

/// One way in which the pivot passes a block, with its rewrites.
pub(super) type Passage = derivations::Passage<Vec<Rewrite>>;

/// A word that the pivot passes.
pub(super) struct PassedBlock {
    pub word: Vec<Letter>,
    /// The ways to pass the word, of which there is at least one.
    pub passages: Vec<Passage>,
}

/// A word to try as a block. The least is next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The length, but 0 for the pivot.
    rank: usize,
    word: Vec<Letter>,
}

pub(super) struct Passes {
    pub pivot: Vec<Letter>,
    pub blocks: Vec<PassedBlock>,
    /// The pivot, the starts of left sides, and the factors of images.
    untried: BTreeSet<Candidate>,
    tried: BTreeSet<Vec<Letter>>,
    most_tried: usize,
    most_bytes: usize,
    descendants: Descendants,
    image_bytes: usize,
}

impl Passes {
    pub fn new(system: &System, pivot: Vec<Letter>, round: u32) -> Self {
        let mut passes = Passes {
            untried: BTreeSet::from([Candidate { rank: 0, word: pivot.clone() }]),
            pivot,
            blocks: Vec::new(),
            tried: BTreeSet::new(),
            most_tried: TRIES << round,
            most_bytes: DESCENDANT_BYTES << round,
            descendants: Descendants::default(),
            image_bytes: 0,
        };
        for rule in system.rules.iter().take(passes.most_tried) {
            for length in 1..rule.lhs.len().min(LONGEST_BLOCK + 1) {
                passes.propose(&rule.lhs[..length]);
            }
        }
        passes
    }

    pub fn bytes(&self) -> usize {
        100 * (self.untried.len() + self.tried.len()) + self.descendants.bytes() + self.image_bytes
    }

    /// The next word to try as a block, unless there were enough.
    pub fn next_untried(&mut self) -> Option<Vec<Letter>> {
        while self.tried.len() < self.most_tried {
            let Candidate { word, .. } = self.untried.pop_first()?;
            if self.tried.insert(word.clone()) {
                return Some(word);
            }
        }
        None
    }

    /// Keeps the word if the pivot passes it, and proposes the factors of its images.
    pub fn try_block(
        &mut self,
        system: &System,
        trie: &Trie,
        word: Vec<Letter>,
        budget: &mut Budget,
    ) {
        let passages = self.passages(system, trie, &word);
        budget.spend(30 + self.descendants.bytes() as u64 / 3);
        for passage in &passages {
            self.image_bytes += size_of::<Passage>()
                + size_of_val(&passage.block[..])
                + size_of_val(&passage.image[..])
                + size_of_val(&passage.derivation[..]);
            for factor in (1..=LONGEST_BLOCK).flat_map(|length| passage.image.windows(length)) {
                self.propose(factor);
                budget.spend(12);
            }
        }
        if !passages.is_empty() {
            self.blocks.push(PassedBlock { word, passages });
        }
    }

    fn propose(&mut self, word: &[Letter]) {
        if !self.tried.contains(word) {
            self.untried.insert(Candidate { rank: word.len(), word: word.to_vec() });
        }
    }

    /// Searches the descendants of `block pivot` for words that start with the pivot.
    fn passages(&mut self, system: &System, trie: &Trie, block: &[Letter]) -> Vec<Passage> {
        let tree = &mut self.descendants;
        tree.restart(&[block, &self.pivot].concat());
        let mut passages = Vec::new();
        let (mut word, mut child) = (Vec::new(), Vec::new());
        let mut parent = 0;
        while parent < tree.len() && passages.len() < MOST_IMAGES {
            tree.word(parent).clone_into(&mut word);
            if let Some(image) = word.strip_prefix(&self.pivot[..])
                && image.len() <= LONGEST_IMAGE
            {
                let parts = PassParts { pivot: &self.pivot, passed: block, image };
                passages.push(Passage::new(parts, tree.is_strict(parent), tree.way_to(parent)));
            }
            let mut rewrites = redexes(trie, &word);
            while tree.bytes() <= self.most_bytes
                && let Some(rewrite) = rewrites.next()
            {
                child.clone_from(&word);
                apply(system, rewrite, &mut child);
                tree.add(system, parent, rewrite, &child, &child);
            }
            parent += 1;
        }
        passages
    }
}
