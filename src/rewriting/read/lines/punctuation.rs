//! Marks that prose, programs and grammars put around words.

use super::super::draft::{Written, are_compact, sides};
use super::super::{Remark, offset};
use crate::rewriting::spelling::is_empty_word;

/// Removes a `;` or a `.` that only ever ends a rule, right after a letter.
pub(super) fn strip_terminators(text: &str, rules: &mut [Written], warnings: &mut Vec<Remark>) {
    for mark in [';', '.'] {
        let Some(first) = rules.iter().find_map(|rule| rule.rhs.strip_suffix(mark)) else {
            continue;
        };
        let is_elsewhere = |rule: &Written| {
            rule.lhs.contains(mark)
                || rule.rhs.strip_suffix(mark).unwrap_or(rule.rhs).contains(mark)
        };
        if rules.iter().any(is_elsewhere) {
            continue;
        }
        let touches = |word: &str| word.ends_with(|c: char| !c.is_whitespace());
        let mut words = rules.iter().filter_map(|rule| rule.rhs.strip_suffix(mark));
        if words.any(touches) {
            for rule in rules.iter_mut() {
                rule.rhs = rule.rhs.strip_suffix(mark).unwrap_or(rule.rhs).trim_end();
            }
            let message = format!(
                "`{mark}` is read as the end of the rule; for a letter, put a space before it"
            );
            warnings.push(Remark::new(offset(text, first) + first.len(), message));
        }
    }
}

/// Removes quotes that stand in pairs around sides or rules, and nowhere else.
pub(super) fn strip_quotes(text: &str, rules: &mut [Written], warnings: &mut Vec<Remark>) {
    const PAIRS: [[char; 2]; 7] =
        [['"', '"'], ['`', '`'], ['\'', '\''], ['“', '”'], ['„', '“'], ['‘', '’'], ['«', '»']];
    for [open, close] in PAIRS {
        let Some(first) = sides(rules).find(|side| side.starts_with(open)) else { continue };
        let Some(bare) = unquoted(sides(rules), open, close) else { continue };
        let is_enclosed =
            |side: &str| side.strip_prefix(open).is_some_and(|rest| rest.ends_with(close));
        let spans_an_arrow = sides(rules).any(|side| side.contains(open) && !is_enclosed(side));
        if spans_an_arrow {
            // An apostrophe is a usual letter, and `'a -> a'` a usual rule.
            if open == '\'' {
                continue;
            }
            let message = "these quotes are read as enclosing rules, and not as letters";
            warnings.push(Remark::new(offset(text, first), message));
        }
        for (rule, bare) in rules.iter_mut().zip(bare.chunks(2)) {
            (rule.lhs, rule.rhs) = (bare[0], bare[1]);
        }
    }
}

fn unquoted<'a>(
    sides: impl Iterator<Item = &'a str>,
    open: char,
    close: char,
) -> Option<Vec<&'a str>> {
    let (mut bare, mut inside) = (Vec::new(), false);
    for mut side in sides {
        if let (false, Some(rest)) = (inside, side.strip_prefix(open)) {
            (side, inside) = (rest, true);
        }
        if let (true, Some(rest)) = (inside, side.strip_suffix(close)) {
            (side, inside) = (rest, false);
        }
        // Between spaces, a mark is a letter.
        if side.contains([open, close]) || side.trim() != side {
            return None;
        }
        bare.push(side);
    }
    (!inside).then_some(bare)
}

/// Makes a rule of each alternative in `S -> aSb | ε`, where the bar is plainly no letter.
pub(super) fn split_alternatives(text: &str, rules: &mut Vec<Written>, warnings: &mut Vec<Remark>) {
    let Some(bar) = rules.iter().find_map(|rule| rule.rhs.matches('|').next()) else { return };
    let mut split = Vec::new();
    let mut has_epsilon = false;
    for rule in rules.iter() {
        let has_bar = rule.rhs.contains('|');
        for rhs in rule.rhs.split('|').map(str::trim) {
            if has_bar && rhs.is_empty() {
                return;
            }
            has_epsilon |= has_bar && is_empty_word(rhs);
            split.push(Written { rhs, ..*rule });
        }
    }
    // The letter `|ε|` has bars too.
    let names = || rules.iter().flat_map(|rule| rule.rhs.split_whitespace());
    let has_barred =
        names().any(|name| name.len() > 1 && name.starts_with('|') && name.ends_with('|'));
    if has_barred || rules.iter().any(|rule| rule.lhs.contains('|')) {
        return;
    }
    // Each alternative repeats its left side, which must not make a small file large.
    let size: usize = sides(&split).map(str::len).sum();
    if size > crate::rewriting::Problem::MAX_BYTES {
        return;
    }
    if has_epsilon || (names().any(|name| name == "|") && are_compact(sides(&split))) {
        let message = "`|` is read as separating alternatives, each a rule of its own";
        warnings.push(Remark::new(offset(text, bar), message));
        *rules = split;
    }
}
