//! Rules whose sides are strings, as WST and the format of lines have them: from sides to words.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use super::builder::Builder;
use super::error::quote;
use super::{Context, Remark, odd_letters, offset};
use crate::rewriting::Letter;
use crate::rewriting::spelling::{barred_name, is_empty_word};

/// A rule as it stands in the file. The sides have no white space around them.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub lhs: &'a str,
    pub rhs: &'a str,
    pub weak: bool,
}

pub(super) fn sides<'a>(rules: &[Written<'a>]) -> impl Iterator<Item = &'a str> + Clone {
    rules.iter().flat_map(|rule| [rule.lhs, rule.rhs])
}

/// Whether a name has several characters.
pub(super) fn is_long(name: &str) -> bool {
    if name.is_ascii() { name.len() > 1 } else { name.graphemes(true).nth(1).is_some() }
}

/// Whether these sides are plainly words of characters, such as `ab`: none has a space, and some
/// has several characters. A space that stands beside them then belongs to something else.
pub(super) fn are_compact<'a>(mut sides: impl Iterator<Item = &'a str> + Clone) -> bool {
    !sides.clone().any(|side| side.contains(char::is_whitespace)) && sides.any(is_long)
}

/// How a side falls into letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    /// Lines in which each character is a letter.
    Characters,
    /// Lines in which spaces separate letters.
    Spaced,
    /// WST, where they always do.
    Wst,
}

impl Notation {
    /// The names of the letters in a side.
    pub fn names(self, side: &str) -> Box<dyn Iterator<Item = &str> + '_> {
        match self {
            Notation::Characters if is_empty_word(side) || barred_name(side).is_some() => {
                Box::new(std::iter::once(side))
            }
            Notation::Characters if side.is_ascii() => {
                Box::new((0..side.len()).map(|at| &side[at..=at]))
            }
            Notation::Characters => Box::new(side.graphemes(true)),
            Notation::Spaced | Notation::Wst => Box::new(side.split_whitespace()),
        }
    }

    /// Whether a name is the empty word even between letters.
    fn always_skips(self, name: &str) -> bool {
        self != Notation::Wst && matches!(name, "ε" | "ϵ")
    }
}

/// How often and where a name occurs in the rules.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub count: usize,
    on_the_left: bool,
    on_the_right: bool,
    /// Whether the name is a whole side somewhere.
    pub alone: bool,
    beside_others: bool,
}

impl Usage {
    /// Whether the name is in some left side and in some right side.
    pub fn is_on_both_sides(self) -> bool {
        self.on_the_left && self.on_the_right
    }
}

/// The rules of a file, before their names become letters.
pub(super) struct Draft<'a> {
    text: &'a str,
    pub rules: Vec<Written<'a>>,
    pub notation: Notation,
    usage: FxHashMap<&'a str, Usage>,
}

impl<'a> Draft<'a> {
    /// The sides of `rules` are slices of `text`.
    pub fn new(text: &'a str, rules: Vec<Written<'a>>, notation: Notation) -> Self {
        let mut usage: FxHashMap<&str, Usage> = FxHashMap::default();
        for rule in &rules {
            for (side, is_left) in [(rule.lhs, true), (rule.rhs, false)] {
                for name in notation.names(side) {
                    let usage = usage.entry(name).or_default();
                    usage.count += 1;
                    usage.on_the_left |= is_left;
                    usage.on_the_right |= !is_left;
                    usage.alone |= name.len() == side.len();
                    usage.beside_others |= name.len() < side.len();
                }
            }
        }
        Draft { text, rules, notation, usage }
    }

    pub fn sides(&self) -> impl Iterator<Item = &'a str> + Clone {
        sides(&self.rules)
    }

    /// The first occurrence of each name, in the order of the text.
    pub fn distinct_names(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.usage.keys().copied().collect();
        names.sort_unstable_by_key(|name| name.as_ptr());
        names
    }

    pub fn usage(&self, name: &str) -> Usage {
        self.usage.get(name).copied().unwrap_or_default()
    }

    /// The rule that has `part`, a slice of a side, with a space between each two letters.
    pub fn rule_as_read(&self, part: &str) -> String {
        let has_part = |side: &str| side.as_bytes().as_ptr_range().contains(&part.as_ptr());
        let rule = self.rules.iter().find(|rule| has_part(rule.lhs) || has_part(rule.rhs));
        let Some(&Written { lhs, rhs, weak }) = rule else { return String::new() };
        let [lhs, rhs] = [lhs, rhs].map(|side| {
            let names: Vec<_> =
                self.notation.names(side).filter(|it| !self.is_skipped(it)).collect();
            if names.is_empty() { "ε".into() } else { names.join(" ") }
        });
        format!("{lhs} {} {rhs}", if weak { "->=" } else { "->" })
    }

    /// A message about `part`, a slice of the text.
    pub fn remark(&self, part: &str, message: impl Into<String>) -> Remark {
        Remark::new(offset(self.text, part), message)
    }

    /// The first side that is `word`, if `word` has a name that the file uses for nothing else.
    pub fn standing_alone(&self, word: &str) -> Option<&'a str> {
        let mut equal = self.sides().filter(|side| *side == word);
        let first = equal.next()?;
        let times = 1 + equal.count();
        let within = |name| self.notation.names(word).filter(|other| *other == name).count();
        let mut names = self.notation.names(word);
        names.any(|name| self.usage(name).count == times * within(name)).then_some(first)
    }

    /// Reads a side such as `eps` as the empty word, where it would otherwise be `e p s`.
    pub fn erase_spelled_out_empty_words(&mut self, warnings: &mut Vec<Remark>) {
        const WORDS: [&str; 8] =
            ["eps", "Eps", "EPS", "epsilon", "Epsilon", "EPSILON", "lambda", "Lambda"];
        if self.notation != Notation::Characters {
            return;
        }
        for word in WORDS {
            let Some(place) = self.standing_alone(word) else { continue };
            let message = format!(
                "{} is read as the empty word; write `ε` for that, or put spaces between letters",
                quote(word)
            );
            warnings.push(self.remark(place, message));
            for side in self.rules.iter_mut().flat_map(|rule| [&mut rule.lhs, &mut rule.rhs]) {
                if *side == word {
                    *side = &side[..0];
                }
            }
            *self = Draft::new(self.text, std::mem::take(&mut self.rules), self.notation);
        }
    }

    /// Whether a name is an epsilon that stands for the empty word. Most do not if the file also
    /// writes them beside other letters.
    fn is_skipped(&self, name: &str) -> bool {
        is_empty_word(name) && (self.notation.always_skips(name) || !self.usage(name).beside_others)
    }

    /// Adds the rules to `builder`, and warns of what is doubtful in their letters.
    pub fn build(&self, builder: &mut Builder, context: &mut Context) -> Result<(), Remark> {
        for rule in &self.rules {
            let (lhs, rhs) = (self.word(builder, rule.lhs)?, self.word(builder, rule.rhs)?);
            builder.rule(lhs, rhs, rule.weak);
        }
        let odd_letters = odd_letters::warning(self, context);
        context.warnings.extend(self.epsilon_beside_letters().into_iter().chain(odd_letters));
        Ok(())
    }

    /// The warning for the first epsilon that is not a whole side.
    fn epsilon_beside_letters(&self) -> Option<Remark> {
        let mut longer = self.sides().filter(|side| !is_empty_word(side));
        let name = longer.find_map(|side| self.notation.names(side).find(|n| is_empty_word(n)))?;
        let message = if self.is_skipped(name) {
            format!(
                "`{name}` is read as the empty word; for a letter, write `|{name}|` between spaces"
            )
        } else {
            format!(
                "`{name}` stands beside letters, so it is one; for the empty word, write nothing"
            )
        };
        Some(self.remark(name, message))
    }

    fn word(&self, builder: &mut Builder, side: &str) -> Result<Vec<Letter>, Remark> {
        let mut word = Vec::new();
        for written in self.notation.names(side).filter(|name| !self.is_skipped(name)) {
            let name: Cow<str> = match barred_name(written) {
                Some(name) => name.into(),
                None if written.is_ascii() || self.notation == Notation::Wst => written.into(),
                None => written.nfc().collect::<String>().into(),
            };
            builder.push(&mut word, &name, offset(self.text, written))?;
        }
        Ok(word)
    }
}
