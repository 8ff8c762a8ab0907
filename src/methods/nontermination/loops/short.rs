//! Short loops: forward closures whose end has their start in it.
//!
//! Under `ab → bbaa`, the closure `abb →+ bb abb aa` is one. Each system without weak rules that
//! has a loop has such a closure.
//!
//! Source: Geser and Zantema, Non-Looping String Rewriting, RAIRO 1999.

use std::sync::Arc;

use crate::methods::nontermination::derivations::{ForwardClosure, ForwardClosures, Next};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::loops::Loop;
use crate::rewriting::{Letter, System};

pub(crate) struct ShortLoops {
    closures: ForwardClosures,
    finder: Finder,
}

impl ShortLoops {
    pub fn new(system: &Arc<System>) -> Self {
        ShortLoops { closures: ForwardClosures::new(system), finder: Finder::default() }
    }
}

impl Attempt for ShortLoops {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        loop {
            let ForwardClosure { number, start, end, strict } = match self.closures.next(budget) {
                Next::Closure(closure) => closure,
                Next::Paused => return SliceResult::Paused,
                Next::Exhausted => return SliceResult::GaveUp(GaveUp::Exhausted),
            };
            if strict && let Some(offset) = self.finder.find(start, end) {
                let start = start.to_vec();
                let rewrites = self.closures.rewrites(number);
                return SliceResult::Found(vec![
                    Loop { start, rewrites, offset: offset as u32 }.into(),
                ]);
            }
        }
    }

    fn memory(&self) -> usize {
        self.closures.bytes()
    }
}

/// Finds one word in another in linear time, after Knuth, Morris and Pratt.
#[derive(Default)]
struct Finder {
    /// For each prefix of the pattern, the length of the longest shorter one that it ends in.
    borders: Vec<usize>,
}

impl Finder {
    /// Where `text` first has `pattern`.
    fn find(&mut self, pattern: &[Letter], text: &[Letter]) -> Option<usize> {
        if pattern.is_empty() {
            return Some(0);
        }
        if pattern.len() > text.len() {
            return None;
        }
        self.borders.clear();
        self.borders.push(0);
        let mut border = 0;
        for &letter in &pattern[1..] {
            border = self.advance(pattern, border, letter);
            self.borders.push(border);
        }
        let mut matched = 0;
        for (index, &letter) in text.iter().enumerate() {
            matched = self.advance(pattern, matched, letter);
            if matched == pattern.len() {
                return Some(index + 1 - pattern.len());
            }
        }
        None
    }

    /// How much of the pattern is matched after one more letter.
    fn advance(&self, pattern: &[Letter], mut matched: usize, letter: Letter) -> usize {
        while matched > 0 && pattern[matched] != letter {
            matched = self.borders[matched - 1];
        }
        matched + usize::from(pattern[matched] == letter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn find_agrees_with_trying_each_position() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut finder = Finder::default();
        for _ in 0..3000 {
            let [pattern, text] = [6, 14].map(|most| {
                (0..random.usize(..most)).map(|_| Letter(random.u32(..2))).collect::<Vec<_>>()
            });
            let expected = (0..=text.len()).find(|&at| text[at..].starts_with(&pattern));
            assert_eq!(finder.find(&pattern, &text), expected);
        }
    }
}
