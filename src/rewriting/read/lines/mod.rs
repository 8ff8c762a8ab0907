//! One rule a line, or rules between commas: `aa -> aba, c ->= bc`.
//!
//! People type this format, or paste it from papers and programs. So the reader first takes off
//! what surrounds the words: comments, labels, punctuation and quotes. Any of their characters may
//! also be a letter. It is taken off only where the file uses it in no other way. Whatever then
//! remains and is odd gets the warning of [`odd_letters`](super::odd_letters).

mod arrows;
mod comments;
mod labels;
mod punctuation;

use super::builder::Builder;
use super::draft::{Draft, Notation, Written, sides};
use super::plain::{SUPERSCRIPTS, without_inverse};
use super::{Context, Remark, expect_plain_arrow, offset};
use crate::rewriting::Problem;
use arrows::arrow;

pub(super) fn read(text: &str, context: &mut Context) -> Result<Problem, Remark> {
    let warnings = &mut context.warnings;
    let code = &comments::blank(text, warnings);
    let mut rules = Vec::new();
    for rule in code.lines().flat_map(pieces) {
        rules.push(split(code, rule).map_err(|mut error| {
            if arrow(rule).is_none() {
                error.message = format!("{}; {}", error.message, arrows::advice(code, rule));
            }
            error
        })?);
    }
    if rules.is_empty() {
        return Err(Remark::expected(text.len(), "a rule such as `aa -> aba`", ""));
    }
    labels::strip(code, &mut rules, warnings);
    punctuation::strip_terminators(code, &mut rules, warnings);
    punctuation::strip_quotes(code, &mut rules, warnings);
    punctuation::split_alternatives(code, &mut rules, warnings);
    let spaced = sides(&rules).any(|side| side.contains(char::is_whitespace));
    let notation = if spaced { Notation::Spaced } else { Notation::Characters };
    let mut draft = Draft::new(code, rules, notation);
    refuse_braces(&draft)?;
    refuse_terms_and_powers(&draft)?;
    draft.erase_spelled_out_empty_words(warnings);
    let mut builder = Builder::default();
    draft.build(&mut builder, context)?;
    Ok(builder.finish())
}

/// The rules of a line. Commas separate them, and so do semicolons between two arrows.
fn pieces(line: &str) -> impl Iterator<Item = &str> + Clone {
    let pieces = line.split(',').flat_map(|piece| {
        let parts = piece.split(';').filter(|part| !part.trim().is_empty());
        let is_list = parts.clone().count() > 1 && parts.clone().all(|part| arrow(part).is_some());
        piece.split(move |c| is_list && c == ';')
    });
    pieces.map(str::trim).filter(|piece| !piece.is_empty())
}

/// Splits a rule, which is a slice of `text`, at its arrow.
fn split<'a>(text: &str, rule: &'a str) -> Result<Written<'a>, Remark> {
    let at = offset(text, rule);
    let Some(first) = arrow(rule) else {
        return Err(Remark::expected(at, "a rule with `->` or `->=`", rule));
    };
    let (lhs, rest) = (&rule[..first.start], &rule[first.end..]);
    let rhs = rest.strip_prefix('=').unwrap_or(rest);
    expect_plain_arrow(at + first.start, lhs, rhs)?;
    if let Some(second) = arrow(rhs) {
        let message = "expected a comma or a new line before a second arrow";
        return Err(Remark::new(offset(text, rhs) + second.start, message));
    }
    Ok(Written { lhs: lhs.trim(), rhs: rhs.trim(), weak: rhs.len() < rest.len() })
}

/// Refuses a set, which would parse as a system that no one meant: `{ab -> ba}`, `R = {ab -> ba}`.
fn refuse_braces(draft: &Draft) -> Result<(), Remark> {
    let (Some(first), Some(last)) = (draft.sides().next(), draft.sides().last()) else {
        return Ok(());
    };
    let set = first.split_once('=').map_or(first, |(_name, set)| set.trim_start());
    let opens = (first.starts_with('{') || set.starts_with('{')) && !first.contains('}');
    if opens && last.ends_with('}') && !last.contains('{') {
        return Err(draft.remark(first, "expected rules without braces around them"));
    }
    Ok(())
}

/// Refuses terms and powers, which would parse as a system that no one meant.
fn refuse_terms_and_powers(draft: &Draft) -> Result<(), Remark> {
    for part in draft.sides().flat_map(str::split_whitespace) {
        let refuse = |what: &str| {
            Err(draft
                .remark(part, format!("{what}; if these are letters, put spaces between them")))
        };
        let part = match draft.notation {
            Notation::Characters if part.contains("^-1") || part.contains("^(-1") => {
                return refuse("a power such as `a^-1` needs a letter of its own, such as `A`");
            }
            Notation::Characters => part,
            _ => without_inverse(part),
        };
        for (a, b) in part.chars().zip(part.chars().skip(1)) {
            if (a.is_alphanumeric() && b == '(') || (a == '(' && b.is_uppercase()) {
                return refuse("terms and sections need WST, as in `(VAR x) (RULES a(x) -> x)`");
            } else if (a == '^' && (b.is_ascii_digit() || b == '{')) || SUPERSCRIPTS.contains(b) {
                return refuse("powers have to be written out");
            }
        }
    }
    Ok(())
}
