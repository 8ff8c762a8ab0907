//! The warning about letters that may be meant as something else.
//!
//! Almost any text around an arrow is a rule over some alphabet. So a notation that the readers do
//! not know gives no error, but another system, and perhaps another verdict. No list of such
//! notations is complete. Instead, rules are read in silence only if their letters are
//! [plain](is_plain), of one script and of like kinds. Nothing here changes what is read.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use unicode_segmentation::UnicodeSegmentation;

use super::draft::{Draft, Notation, is_long};
use super::error::{quote, shorten};
use super::plain::{SUPERSCRIPTS, is_plain, scripts, without_inverse};
use super::{Context, Remark};
use crate::rewriting::spelling::{barred_name, is_empty_word};

/// The most odd letters that the warning names, and the most that it offers to confirm.
const MOST_NAMED: usize = 6;
const MOST_OFFERED: usize = 50;

/// Letters that are odd for one reason.
struct Oddity<'a> {
    /// Slices of the text: each is a name, or a whole side.
    places: Vec<&'a str>,
    /// What to do if the first of them is not meant as it is read.
    advice: fn(&str) -> String,
}

/// The one warning about all odd letters that the caller has not confirmed, if there are any.
pub(super) fn warning(draft: &Draft, context: &Context) -> Option<Remark> {
    let mut names = draft.distinct_names();
    names.retain(|name| !is_empty_word(name) && barred_name(name).is_none());
    // One oddity often brings others about, so the warning gives advice on the first alone.
    let oddities = [
        from_a_code_page(&names, context),
        empty_words(draft),
        signs(draft, &names),
        foreign_letters(draft, &names),
        words_as_letters(draft, &names),
        stray_words(draft, &names),
        numbers(draft, &names),
    ];
    let confirmed = context.letters.split_whitespace();
    let mut known: HashSet<&str> = confirmed.flat_map(|word| draft.notation.names(word)).collect();
    let (mut odd, mut advice) = (Vec::new(), None);
    for mut oddity in oddities {
        oddity.places.retain(|place| {
            let before = known.len();
            known.extend(draft.notation.names(place));
            known.len() > before
        });
        advice = advice.or_else(|| oddity.places.first().map(|place| (oddity.advice)(place)));
        odd.extend(oddity.places);
    }
    let first = *odd.first()?;
    let mut named: Vec<String> = odd.iter().take(MOST_NAMED).map(|name| describe(name)).collect();
    if odd.len() > MOST_NAMED {
        named.push(format!("{} more", odd.len() - MOST_NAMED));
    }
    let is_one = odd.len() == 1 && draft.notation.names(first).count() == 1;
    let message = format!(
        "{} {}, so this rule is `{}`; {}. To confirm the reading, give --letters '{}'",
        named.join(", "),
        if is_one { "is read as a letter" } else { "are read as letters" },
        shorten(&draft.rule_as_read(first), 100),
        advice?,
        odd[..odd.len().min(MOST_OFFERED)].join(" ").replace('\'', "'\\''"),
    );
    Some(draft.remark(first, message))
}

/// A name in quotes. A character beyond ASCII may look like another, so its code point is added.
fn describe(name: &str) -> String {
    match name.chars().find(|c| !c.is_ascii()) {
        Some(c) => format!("{} (U+{:04X})", quote(name), u32::from(c)),
        None => quote(name),
    }
}

fn select<'a>(names: &[&'a str], is_odd: impl Fn(&str) -> bool) -> Vec<&'a str> {
    names.iter().copied().filter(|name| is_odd(name)).collect()
}

/// The bytes of a file do not tell which code page it is in, so only its ASCII is certain.
fn from_a_code_page<'a>(names: &[&'a str], context: &Context) -> Oddity<'a> {
    Oddity {
        places: select(names, |name| context.is_code_page_guessed && !name.is_ascii()),
        advice: |_| "the file is not UTF-8, and is read as Windows-1252: save it as UTF-8".into(),
    }
}

/// Sides that are a usual name for the empty word, where the rules use them in no other way.
fn empty_words<'a>(draft: &Draft<'a>) -> Oddity<'a> {
    #[rustfmt::skip]
    const USUAL: &[&str] = &[
        "eps", "epsilon", "<eps>", "<epsilon>", "\\eps", "λ", "𝜆", "lambda", "\\lambda", "∊", "∈",
        "є", "empty", "<empty>", "(empty)", "empty word", "empty string", "nil", "null", "none",
        "ɛ", "emptyword", "emptystring",
        "nothing", "void", "blank", "identity", "id", "idword", "one", "1", "𝟙", "0", "e", "∅", "ø",
        "\\emptyset", "□", "_", "-", "–", "—", ".", "()", "[]", "{}", "<>", "⟨⟩", "\"\"", "''",
    ];
    let is_letter = |name| draft.usage(name).count > 0;
    let is_surely_a_letter = |word: &str| {
        let among_digits = matches!(word, "0" | "1")
            && ["0", "1", "2"].into_iter().any(|digit| digit != word && is_letter(digit));
        // As a strict left side, `e` or `()` is no empty word: that would never terminate.
        let is_short = word.is_ascii() && word.len() <= 2;
        let rewritten = is_short && draft.rules.iter().any(|rule| rule.lhs == word && !rule.weak);
        among_digits || rewritten
    };
    // A side may be capitalised. Each spelling takes a pass over the rules, so only a few are tried.
    let spellings = |usual: &&str| {
        let is_like = |side: &&str| side.chars().flat_map(char::to_lowercase).eq(usual.chars());
        draft.sides().filter(is_like).collect::<BTreeSet<_>>().into_iter().take(4)
    };
    let alone = USUAL.iter().flat_map(spellings).filter_map(|word| draft.standing_alone(word));
    Oddity {
        places: alone.filter(|it| !is_empty_word(it) && !is_surely_a_letter(it)).collect(),
        advice: |_| "for the empty word, write `ε` or nothing".into(),
    }
}

/// Where spaces separate the letters, names that may be meant as words of characters: those that
/// are a whole side, or are made of other letters.
fn words_as_letters<'a>(draft: &Draft<'a>, names: &[&'a str]) -> Oddity<'a> {
    let has_spaces = draft.sides().any(|side| side.contains(char::is_whitespace));
    let is_made_of_letters =
        |name: &str| Notation::Characters.names(name).all(|part| draft.usage(part).count > 0);
    let is_word = |name: &str| match draft.notation {
        Notation::Characters => false,
        Notation::Spaced => draft.usage(name).alone || is_made_of_letters(name),
        // Long names and numbers are usual in WST, where it has spaces at all.
        Notation::Wst => !has_spaces || (is_made_of_letters(name) && name.parse::<u64>().is_err()),
    };
    Oddity {
        places: select(names, |name| is_long(name) && is_word(name)),
        advice: |name| {
            format!("spaces separate the letters here, so {} is one letter", quote(name))
        },
    }
}

/// Names that are not plain. Signs are usual in WST, so there a name passes if it stands on both a
/// left and a right side, unless it is a power, has quotes, or only ever stands between letters.
fn signs<'a>(draft: &Draft<'a>, names: &[&'a str]) -> Oddity<'a> {
    let is_product_sign = |name: &str| {
        ["*", "·", "⋅", "∘", "."].contains(&name)
            && !draft.sides().any(|side| side.starts_with(name) || side.ends_with(name))
    };
    let passes = |name: &str| {
        draft.notation == Notation::Wst
            && draft.usage(name).is_on_both_sides()
            && !(is_power(name) && is_long(name))
            && !name.contains(['“', '”', '„', '‘', '`', '«', '»'])
            && !is_product_sign(name)
    };
    let advice = |name: &str| {
        let advice = match name {
            _ if is_power(name) => "write powers out",
            _ if name.contains('|') => "remove a table's bars, and give each alternative a rule",
            _ if name.starts_with(['#', '%', ';', '/']) => {
                "a comment starts with `//`, or in WST with `(COMMENT`"
            }
            "'" | "’" | "′" | "_" => {
                "remove quotes; a prime or an index needs spaces between letters"
            }
            _ => "remove what is markup, a label, a remark, a quote or a product sign",
        };
        advice.into()
    };
    Oddity { places: select(names, |name| !is_plain(name) && !passes(name)), advice }
}

fn is_power(name: &str) -> bool {
    without_inverse(name).contains(|c| c == '^' || c == 'ⁿ' || SUPERSCRIPTS.contains(c))
}

/// Names with a character outside the script that the rules use most.
fn foreign_letters<'a>(draft: &Draft<'a>, names: &[&'a str]) -> Oddity<'a> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for name in names {
        for script in scripts(name) {
            *counts.entry(script.full_name()).or_default() += draft.usage(name).count;
        }
    }
    let main = counts.into_iter().max_by_key(|&(script, count)| (count, script == "Latin"));
    let is_foreign = |name: &str| {
        main.is_some_and(|(main, _)| scripts(name).any(|script| script.full_name() != main))
            && !(draft.notation == Notation::Wst && draft.usage(name).is_on_both_sides())
    };
    Oddity {
        places: select(names, is_foreign),
        advice: |_| "the rules mix scripts, whose letters differ even if they look alike".into(),
    }
}

/// Words of a sentence among single letters, such as `given` in `a b -> b a given`. A word that
/// stands on both a left and a right side is taken for a letter.
fn stray_words<'a>(draft: &Draft<'a>, names: &[&'a str]) -> Oddity<'a> {
    // Two letters are no word where the first also starts another name, as in `qf` beside `q0`.
    let mut initials: BTreeMap<Option<char>, usize> = BTreeMap::new();
    names.iter().for_each(|name| *initials.entry(name.chars().next()).or_default() += 1);
    let is_word = |name: &str| {
        let least = if initials[&name.chars().next()] == 1 { 2 } else { 3 };
        name.chars().all(char::is_alphabetic) && name.graphemes(true).count() >= least
    };
    let applies = draft.notation == Notation::Spaced && names.iter().any(|name| !is_long(name));
    let is_stray = |name: &str| applies && is_word(name) && !draft.usage(name).is_on_both_sides();
    Oddity {
        places: select(names, is_stray),
        advice: |_| "remove labels, and put `//` before a remark".into(),
    }
}

/// Names with digits that may number the rules, or may be powers or indices that were once raised or
/// lowered, as in `a2b2 -> b3a3`.
fn numbers<'a>(draft: &Draft<'a>, names: &[&'a str]) -> Oddity<'a> {
    let is_digit = |c: char| c.is_ascii_digit();
    let with_digits = select(names, |name| name.contains(is_digit));
    // A label occurs nowhere else. That of a single rule is its only name with a digit.
    let is_label = |name: &&str| {
        let usage = draft.usage(name);
        let stands_out = draft.rules.len() > 1 || with_digits.len() == 1;
        name.contains(is_digit) && usage.count == 1 && !usage.alone && stands_out
    };
    let rules = || draft.rules.iter();
    let first_names = rules().map(|rule| draft.notation.names(rule.lhs).next().filter(is_label));
    let last_names = rules().map(|rule| draft.notation.names(rule.rhs).last().filter(is_label));
    let labels = first_names.collect::<Option<Vec<_>>>().or_else(|| last_names.collect());
    let are_powers = draft.notation == Notation::Characters
        && !draft.sides().any(|side| side.starts_with(is_digit));
    Oddity {
        places: if are_powers { with_digits } else { labels.unwrap_or_default() },
        advice: |_| "remove labels, write powers out, and put spaces between longer names".into(),
    }
}
