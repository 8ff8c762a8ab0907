//! Ways to list derivations, which the searches for a NO share.

mod closures;
mod descendants;
mod passage;
#[cfg(test)]
mod tests;
mod words;

pub(super) use closures::{ForwardClosure, ForwardClosures, Next};
pub(super) use descendants::Descendants;
pub(super) use passage::Passage;
pub(super) use words::{WordSet, Words, numbered_word};

use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::rewriting::{Letter, System};

/// The rewrites that apply to a word, from left to right.
pub(super) fn redexes<'a>(trie: &'a Trie, word: &'a [Letter]) -> impl Iterator<Item = Rewrite> {
    (0..=word.len()).flat_map(move |position| {
        let prefixes = trie.walk(word[position..].iter().copied());
        let rules = prefixes.flat_map(move |(_, prefix)| trie.rules(prefix));
        rules.map(move |&rule| Rewrite { rule: rule as u32, position: position as u32 })
    })
}

/// Applies a rewrite whose left side the word has.
pub(super) fn apply(system: &System, rewrite: Rewrite, word: &mut Vec<Letter>) {
    let rule = &system.rules[rewrite.rule as usize];
    let position = rewrite.position as usize;
    word.splice(position..position + rule.lhs.len(), rule.rhs.iter().copied());
}

pub(super) fn is_strict(system: &System, rewrite: Rewrite) -> bool {
    !system.rules[rewrite.rule as usize].weak
}
