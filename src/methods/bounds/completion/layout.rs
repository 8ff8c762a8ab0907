//! Which slots completion asks the engine to keep, and what their changes mean.
//!
//! The chain is the trie of the left sides: each prefix is the one before it times a letter. Only
//! the raw edges are ever right factors, so they alone are stored forward, and prefixes only
//! backward. Prefixes are closed under ε, which is TRANSITIVE applied where it is needed: the
//! closure itself is never stored. Right sides are not in the chain at all.

use std::ops::Range;

use super::height::Height;
use crate::engine::monotone::{MonotoneEngine, Sides, Slot};
use crate::proof::steps::match_bounds::Start;
use crate::rewriting::{Letter, Rule};

/// What a new entry of a slot calls for.
#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Nothing,
    /// `c ε* ←c`: INVERSE, if the letter is as high as the inverse.
    CancelsAfter,
    /// `→c ε* c`: INVERSE, if the letter is as high as the inverse.
    CancelsBefore,
    /// The whole left side of these rules.
    Redex(Range<usize>),
    /// The first `length` letters of these longer left sides, and then the end marker.
    Overhang {
        rules: Range<usize>,
        length: usize,
    },
}

/// The inputs after ε come in blocks, in this order. Each has one slot for each letter `c`.
#[derive(Clone, Copy)]
enum Block {
    Raw,
    After,
    Closed,
    Before,
}

/// The numbering of the inputs.
#[derive(Clone, Copy)]
pub(super) struct Labels {
    /// The size of a block: the letters and the end marker.
    block: u32,
}

impl Labels {
    pub const EPSILON: Slot = Slot(0);

    fn slot(self, block: Block, letter: Letter) -> Slot {
        Slot(1 + block as u32 * self.block + letter.0)
    }

    fn alphabet(self) -> impl Iterator<Item = Letter> {
        (0..self.block).map(Letter)
    }

    pub fn marker(self) -> Letter {
        Letter(self.block - 1)
    }

    /// The edges of a letter.
    pub fn raw(self, letter: Letter) -> Slot {
        self.slot(Block::Raw, letter)
    }

    /// The letter whose edges a slot holds.
    pub fn letter(self, slot: Slot) -> Option<Letter> {
        slot.0.checked_sub(1).filter(|&letter| letter < self.block).map(Letter)
    }

    /// The edges `←c`, which cancel a `c` before them.
    pub fn after(self, letter: Letter) -> Slot {
        self.slot(Block::After, letter)
    }

    /// `c ε*`
    pub fn closed(self, letter: Letter) -> Slot {
        self.slot(Block::Closed, letter)
    }

    /// `→c ε*`, where `→c` cancels a `c` after it.
    pub fn before(self, letter: Letter) -> Slot {
        self.slot(Block::Before, letter)
    }
}

/// The slots of one proper prefix of a left side.
#[derive(Clone, Copy)]
struct PrefixSlots {
    /// The prefix, and then any number of ε-edges.
    closed: Slot,
    /// `closed`, and then the end marker. The flower automaton has no marker.
    overhang: Option<Slot>,
}

/// The slots of the engine, and what each of them means to completion.
pub(super) struct Layout {
    pub labels: Labels,
    /// One for each slot.
    pub meanings: Vec<Meaning>,
    /// The slots before this one serve INVERSE, and the others find left sides.
    pub matching: Slot,
    start: Start,
    /// The prefixes of the rule that was added last, from the shortest on.
    trail: Vec<PrefixSlots>,
}

impl Layout {
    /// Lays out the inputs and the slots for INVERSE, in an empty engine. `edges` says in which
    /// directions letters and ε-edges are stored.
    pub fn new(
        engine: &mut MonotoneEngine<Height>,
        letters: u32,
        edges: Sides,
        start: Start,
    ) -> Self {
        let labels = Labels { block: letters + 1 };
        let mut layout =
            Layout { labels, meanings: Vec::new(), matching: Slot(0), start, trail: Vec::new() };
        layout.add_input(engine, edges);
        for block in [Block::Raw, Block::After, Block::Closed, Block::Before] {
            for _ in labels.alphabet() {
                match block {
                    Block::Raw => _ = layout.add_input(engine, edges),
                    Block::After => _ = layout.add_input(engine, Sides::FORWARD),
                    Block::Closed | Block::Before => {
                        let slot = layout.add_input(engine, Sides::BACKWARD);
                        engine.close_under(slot, Labels::EPSILON);
                    }
                }
            }
        }
        for c in labels.alphabet() {
            layout.add_product(engine, labels.closed(c), labels.after(c), Meaning::CancelsAfter);
            layout.add_product(engine, labels.before(c), labels.raw(c), Meaning::CancelsBefore);
        }
        layout.matching = Slot::new(layout.meanings.len());
        layout
    }

    /// Adds the slots of one rule. Rules are sorted by left side, and come in that order. So each
    /// prefix that is not new is one of the rule before.
    pub fn add_rule(&mut self, engine: &mut MonotoneEngine<Height>, rules: &[Rule], index: usize) {
        let lhs = &rules[index].lhs;
        let previous = if index == 0 { &[][..] } else { &rules[index - 1].lhs };
        if previous == lhs {
            return;
        }
        let alike = index..index + rules[index..].partition_point(|rule| rule.lhs == *lhs);
        let common = lhs.iter().zip(previous).take_while(|(a, b)| a == b).count();
        self.trail.truncate(common);
        // The old prefixes now belong to these rules too.
        for overhang in self.trail.iter().filter_map(|prefix| prefix.overhang) {
            if let Meaning::Overhang { rules, .. } = &mut self.meanings[overhang.index()] {
                rules.end = alike.end;
            }
        }
        let last = lhs.len() - 1;
        for &letter in &lhs[self.trail.len()..last] {
            self.add_prefix(engine, letter, alike.clone());
        }
        let last = self.labels.raw(lhs[last]);
        if let Some(&PrefixSlots { closed, .. }) = self.trail.last() {
            self.add_product(engine, closed, last, Meaning::Redex(alike));
        } else {
            engine.report(last);
            self.meanings[last.index()] = Meaning::Redex(alike);
        }
    }

    /// Lengthens the trail by one letter, to a prefix of these rules.
    fn add_prefix(
        &mut self,
        engine: &mut MonotoneEngine<Height>,
        letter: Letter,
        rules: Range<usize>,
    ) {
        let labels = self.labels;
        let closed = match self.trail.last() {
            None => labels.closed(letter),
            Some(&PrefixSlots { closed: shorter, .. }) => {
                let slot = self.add_product(engine, shorter, labels.raw(letter), Meaning::Nothing);
                engine.close_under(slot, Labels::EPSILON);
                slot
            }
        };
        let overhang = (self.start == Start::Rfc).then(|| {
            let meaning = Meaning::Overhang { rules, length: self.trail.len() + 1 };
            self.add_product(engine, closed, labels.raw(labels.marker()), meaning)
        });
        self.trail.push(PrefixSlots { closed, overhang });
    }

    fn add_input(&mut self, engine: &mut MonotoneEngine<Height>, sides: Sides) -> Slot {
        self.meanings.push(Meaning::Nothing);
        engine.add_input(sides)
    }

    fn add_product(
        &mut self,
        engine: &mut MonotoneEngine<Height>,
        left: Slot,
        right: Slot,
        meaning: Meaning,
    ) -> Slot {
        // A prefix is the left factor of longer ones. All else is reported and not stored: reading it
        // twice does no harm, and costs less.
        let is_prefix = matches!(meaning, Meaning::Nothing);
        let sides = if is_prefix { Sides::BACKWARD } else { Sides::NONE };
        let slot = engine.add_product(left, right, sides);
        if !is_prefix {
            engine.report(slot);
        }
        self.meanings.push(meaning);
        slot
    }
}
