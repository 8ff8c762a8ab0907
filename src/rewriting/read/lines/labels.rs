//! The numbers, names and bullets of a list of rules: `3: a b -> b a`.

use std::collections::HashSet;

use super::super::draft::{Written, are_compact, sides};
use super::super::error::quote;
use super::super::{Remark, offset};

/// Removes what can only be labels.
pub(super) fn strip(text: &str, rules: &mut [Written], warnings: &mut Vec<Remark>) {
    strip_equation_numbers(rules);
    let inner = inner_names(rules);
    let is_sure = |label: &str| is_clear_label(label) && !inner.contains(label);
    let labelled = |rule: &Written| first_name(rule).filter(|label| is_sure(label)).is_some();
    // In `1: -> a` alone, the label may well be the left side.
    let example = rules.iter().find(|rule| labelled(rule) && !after_first_name(rule).is_empty());
    if let Some(label) = example.and_then(first_name) {
        if !rules.iter().all(labelled) {
            let message = format!(
                "{} is read as a label and not as a letter, though not every rule has one",
                quote(label)
            );
            warnings.push(Remark::new(offset(text, label), message));
        }
        for rule in rules.iter_mut().filter(|rule| labelled(rule)) {
            rule.lhs = after_first_name(rule);
        }
    } else if have_possible_labels(rules, &inner)
        && are_compact(rules.iter().flat_map(|rule| [after_first_name(rule), rule.rhs]))
    {
        for rule in rules {
            rule.lhs = after_first_name(rule);
        }
    }
}

fn first_name<'a>(rule: &Written<'a>) -> Option<&'a str> {
    rule.lhs.split_whitespace().next()
}

fn after_first_name<'a>(rule: &Written<'a>) -> &'a str {
    rule.lhs[first_name(rule).map_or(0, str::len)..].trim_start()
}

/// The names that occur elsewhere than at the start of a rule, and so are letters.
fn inner_names<'a>(rules: &[Written<'a>]) -> HashSet<&'a str> {
    let rests = rules.iter().flat_map(|rule| [after_first_name(rule), rule.rhs]);
    rests.flat_map(str::split_whitespace).collect()
}

/// The `1` of `1:`, `1.`, `1)`, `1.)`, `(1)` or `[1]`.
fn core(label: &str) -> Option<&str> {
    let between = |open, close| label.strip_prefix(open)?.strip_suffix(close);
    let core = between('(', ')')
        .or_else(|| between('[', ']'))
        .or_else(|| label.strip_suffix(".)"))
        .or_else(|| label.strip_suffix([':', '.', ')']))?;
    let is_plain = |c: char| c.is_alphanumeric() || "_-.#".contains(c);
    (core.contains(char::is_alphanumeric) && core.chars().all(is_plain)).then_some(core)
}

/// Whether a name can only be a label, as `1.`, `(R2)`, `swap:` and `•`. Not `[1]`, since tools
/// name letters so.
fn is_clear_label(label: &str) -> bool {
    let is_clear = |core: &str| {
        core.ends_with(|c: char| c.is_ascii_digit()) || (label.ends_with(':') && core.len() > 1)
    };
    ["•", "◦", "‣"].contains(&label)
        || (!label.starts_with('[') && core(label).is_some_and(is_clear))
}

/// Whether each rule starts with a name that may be a label as well as a letter.
fn have_possible_labels(rules: &[Written], inner: &HashSet<&str>) -> bool {
    let labels = || rules.iter().map(|rule| first_name(rule).unwrap_or(""));
    if rules.iter().any(|rule| after_first_name(rule).is_empty())
        || labels().any(|label| inner.contains(label))
    {
        return false;
    }
    let is_bullet = |bullet: &&str| {
        labels().all(|label| label == *bullet) && !inner.iter().any(|name| name.contains(bullet))
    };
    ["-", "*", "+", "–", ">", "•"].iter().any(is_bullet)
        || labels().all(|label| core(label).is_some())
        || count_up(labels().map(|label| label.parse().ok()))
}

/// Whether there are several numbers, each one more than the last.
fn count_up(numbers: impl Iterator<Item = Option<u32>>) -> bool {
    let Some(numbers) = numbers.collect::<Option<Vec<u32>>>() else { return false };
    numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// Removes the numbers that papers put to the right of their rules: `ab -> ba (1)`.
fn strip_equation_numbers(rules: &mut [Written]) {
    fn before_number<'a>(rule: &Written<'a>) -> Option<&'a str> {
        let (rhs, last) = rule.rhs.rsplit_once(char::is_whitespace)?;
        let number = last.strip_prefix('(')?.strip_suffix(')')?;
        number.split('.').all(|part| part.parse::<u32>().is_ok()).then_some(rhs.trim_end())
    }
    let parentheses: usize = sides(rules).map(|side| side.matches('(').count()).sum();
    if parentheses == rules.len() && rules.iter().all(|rule| before_number(rule).is_some()) {
        for rule in rules {
            rule.rhs = before_number(rule).unwrap_or(rule.rhs);
        }
    }
}
