//! The ways to cut a word into blocks, and the best of them.

use crate::rewriting::Letter;

/// A block that a word has between two positions.
#[derive(Clone, Copy)]
struct Piece {
    start: usize,
    end: usize,
    block: u32,
}

/// What a spelling is worth. Of two with the same sum the finer wins, since it shows more pivots.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) struct Worth {
    /// The sum of the values of the spelling's blocks.
    pub sum: f64,
    pieces: usize,
}

/// Blocks that spell a word.
pub(super) struct Spelling {
    pub worth: Worth,
    pub blocks: Vec<u32>,
}

/// All spellings of one word: a graph whose nodes are its positions.
pub(super) struct Spellings {
    length: usize,
    /// The blocks in the word, sorted by start. Each can be reached from position 0.
    pieces: Vec<Piece>,
}

impl Spellings {
    /// The spellings of a word. `blocks_at` gives each block that a rest of the word starts with,
    /// as its number and its length, which is not 0.
    pub fn new<'a, Blocks: Iterator<Item = (u32, usize)>>(
        word: &'a [Letter],
        blocks_at: impl Fn(&'a [Letter]) -> Blocks,
    ) -> Self {
        let mut pieces = Vec::new();
        let mut reached = vec![false; word.len() + 1];
        reached[0] = true;
        for start in 0..word.len() {
            if reached[start] {
                for (block, length) in blocks_at(&word[start..]) {
                    reached[start + length] = true;
                    pieces.push(Piece { start, end: start + length, block });
                }
            }
        }
        Spellings { length: word.len(), pieces }
    }

    /// The spellings of a word in blocks that are few enough to try each. The blocks are numbered
    /// in the order given.
    pub fn among(word: &[Letter], blocks: &[impl AsRef<[Letter]>]) -> Self {
        Spellings::new(word, |rest| {
            let numbered = (0..).zip(blocks.iter().map(AsRef::as_ref));
            let present = numbered.filter(move |(_, block)| rest.starts_with(block));
            present.map(|(number, block)| (number, block.len()))
        })
    }

    /// The work of one call to [`best`](Self::best).
    pub fn work(&self) -> u64 {
        (4 + self.length + self.pieces.len()) as u64
    }

    /// The worthiest spelling in those blocks that have a value.
    pub fn best(&self, value: impl Fn(u32) -> Option<f64>) -> Option<Spelling> {
        // For each position, the best spelling of the letters before it, and its last piece.
        let mut worth: Vec<Option<Worth>> = vec![None; self.length + 1];
        let mut last: Vec<Option<Piece>> = vec![None; self.length + 1];
        worth[0] = Some(Worth::default());
        for &piece in &self.pieces {
            if let Some(before) = worth[piece.start]
                && let Some(own) = value(piece.block)
            {
                let after = Some(Worth { sum: before.sum + own, pieces: before.pieces + 1 });
                if after > worth[piece.end] {
                    worth[piece.end] = after;
                    last[piece.end] = Some(piece);
                }
            }
        }
        let worth = worth[self.length]?;
        let mut blocks = Vec::new();
        let mut end = self.length;
        while let Some(piece) = last[end] {
            blocks.push(piece.block);
            end = piece.start;
        }
        blocks.reverse();
        Some(Spelling { worth, blocks })
    }
}

/// The blocks in all iterated images of one block, numbered from that one on.
pub(super) struct Reachable {
    /// The old numbers, in the order of the new ones.
    pub blocks: Vec<u32>,
    new_numbers: Vec<Option<u32>>,
}

impl Reachable {
    /// The blocks that are reachable from `start`, among `count` blocks in all.
    pub fn from<'a>(start: u32, count: usize, image: impl Fn(u32) -> &'a [u32]) -> Self {
        let mut blocks = vec![start];
        let mut new_numbers = vec![None; count];
        new_numbers[start as usize] = Some(0);
        let mut next = 0;
        while let Some(&block) = blocks.get(next) {
            for &part in image(block) {
                if new_numbers[part as usize].is_none() {
                    new_numbers[part as usize] = Some(blocks.len() as u32);
                    blocks.push(part);
                }
            }
            next += 1;
        }
        Reachable { blocks, new_numbers }
    }

    /// The image of a reachable block, in the new numbers.
    pub fn renumber(&self, image: &[u32]) -> Vec<u32> {
        image.iter().filter_map(|&block| self.new_numbers[block as usize]).collect()
    }
}
