//! Properties over a stream of bytes, with their oracles. The tests feed them seeded bytes, and the
//! targets in `fuzz/` feed them a fuzzer's.

#[cfg(feature = "prover")]
pub mod checker;
pub mod custom;
pub mod dense;
pub mod engine;
#[cfg(feature = "io")]
pub mod exports;
pub mod floats;
#[cfg(feature = "io")]
pub mod formats;
pub mod model;
pub mod mutation;
#[cfg(feature = "prover")]
pub mod orders;
pub mod path_text;
pub mod paths;
#[cfg(feature = "prover")]
pub mod prover;
#[cfg(feature = "prover")]
pub mod readers;
#[cfg(feature = "csv")]
pub mod results;
#[cfg(feature = "serde")]
pub mod saving;
pub mod series;
pub mod shapes;
#[cfg(feature = "prover")]
pub mod systems;
#[cfg(feature = "io")]
pub mod tables;
pub mod wide;

/// Without the feature `serde`, an automaton cannot be saved.
#[cfg(not(feature = "serde"))]
pub mod saving {
    pub use super::wide::Widen as Savable;

    pub fn save_and_load<G>(_: &mut G, _: &mut super::Dice) {}
}

/// Choices that are read from bytes. Once those run out, each choice is the first.
pub struct Dice<'a>(&'a [u8]);

impl<'a> Dice<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Dice(bytes)
    }

    pub fn is_used_up(&self) -> bool {
        self.0.is_empty()
    }

    pub fn below(&mut self, end: usize) -> usize {
        let mut byte = || usize::from(*self.0.split_off_first().unwrap_or(&0));
        (if end <= 256 { byte() } else { byte() << 8 | byte() }) % end
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Up to `most` items.
    pub fn several<T>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(most + 1)).map(|_| item(self)).collect()
    }
}
