//! Rules over numbered letters: what the methods and the checker work on.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

/// A letter, as its place in the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Letter(pub u32);

impl Letter {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A rule `lhs -> rhs`. Either side may be empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rule {
    pub lhs: Vec<Letter>,
    pub rhs: Vec<Letter>,
    /// A weak rule may be used forever; termination is about the strict ones.
    pub weak: bool,
}

impl Rule {
    pub fn arrow(&self) -> &'static str {
        if self.weak { "->=" } else { "->" }
    }

    /// The letters of both sides.
    pub fn letters(&self) -> impl Iterator<Item = Letter> {
        self.lhs.iter().chain(&self.rhs).copied()
    }
}

/// The question that a [`System`] asks. Each is: does no derivation use strict rules forever?
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// Derivations on strings.
    Strings,
    /// Derivations on cycles, which are strings with their ends joined.
    Cycles,
    /// *Chains*: derivations on strings that start with a *mark*, and have no other. The strict
    /// rules are dependency pairs: both of their sides start with a mark, and marks occur nowhere
    /// else. The weak rules rewrite what follows the mark.
    Pairs(Chains),
}

/// The chains that a problem of dependency pairs asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Chains {
    /// The chains in which the weak rules alone terminate on each string.
    Minimal,
    Any,
}

/// Rules over letters without names, and the question that is asked about them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct System {
    /// The size of the alphabet. Every letter in a rule is below it.
    pub letters: u32,
    pub rules: Vec<Rule>,
    pub kind: Kind,
}

impl System {
    pub fn is_on_cycles(&self) -> bool {
        self.kind == Kind::Cycles
    }

    pub fn is_pairs(&self) -> bool {
        matches!(self.kind, Kind::Pairs(_))
    }

    /// Other rules over the same letters, which ask about cycles if these do, and else about
    /// strings. Each chain is a derivation on strings, so it is sound to forget about pairs.
    pub fn rewritten(&self, rules: Vec<Rule>) -> Self {
        let kind = if self.is_on_cycles() { Kind::Cycles } else { Kind::Strings };
        System { letters: self.letters, rules, kind }
    }

    /// The system with both sides of each rule reversed.
    pub fn mirrored(&self) -> Self {
        let mut mirror = self.rewritten(self.rules.clone());
        for rule in &mut mirror.rules {
            rule.lhs.reverse();
            rule.rhs.reverse();
        }
        mirror
    }

    pub fn has_strict_rule(&self) -> bool {
        self.rules.iter().any(|rule| !rule.weak)
    }

    pub fn has_weak_rule(&self) -> bool {
        self.rules.iter().any(|rule| rule.weak)
    }

    /// The letters that occur in a rule, in ascending order.
    pub fn used_letters(&self) -> Vec<Letter> {
        let mut used = FixedBitSet::with_capacity(self.letters as usize);
        used.extend(self.rules.iter().flat_map(Rule::letters).map(Letter::index));
        used.ones().map(|index| Letter(index as u32)).collect()
    }

    /// The first letters of the sides of strict rules, in ascending order. In a problem of
    /// dependency pairs these are the marks.
    pub fn marks(&self) -> Vec<Letter> {
        let strict = self.rules.iter().filter(|rule| !rule.weak);
        let sides = strict.flat_map(|rule| [&rule.lhs, &rule.rhs]);
        let mut marks: Vec<Letter> = sides.filter_map(|side| side.first().copied()).collect();
        marks.sort_unstable();
        marks.dedup();
        marks
    }

    /// Whether the rules look like dependency pairs, whatever their [`Kind`] says.
    ///
    /// Marks then cut a string into parts that rewrite apart, each with strict rules at its front
    /// only. So the question about strings and that about all chains have the same answer.
    pub fn has_shape_of_pairs(&self) -> bool {
        let marks = self.marks();
        let unmarked = |word: &[Letter]| word.iter().all(|c| marks.binary_search(c).is_err());
        let fits = |rule: &Rule, side: &[Letter]| match side {
            _ if rule.weak => unmarked(side),
            [_mark, rest @ ..] => unmarked(rest),
            [] => false,
        };
        !self.is_on_cycles()
            && self.rules.iter().all(|rule| fits(rule, &rule.lhs) && fits(rule, &rule.rhs))
    }

    /// The number of letters in all rules together.
    pub fn size(&self) -> usize {
        self.rules.iter().map(|rule| rule.lhs.len() + rule.rhs.len()).sum()
    }
}
