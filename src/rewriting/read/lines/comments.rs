//! Comments between lines of rules.
//!
//! `//` always starts one. `#`, `%`, `;` and `--` may be letters too, so they start a comment only
//! where the text makes no sense as letters.

use std::collections::HashSet;
use std::ops::Range;

use super::super::draft::are_compact;
use super::super::{Remark, offset};
use super::arrows::{self, arrow};
use super::{pieces, split};

/// What may start a comment or be a letter. The last is Markdown's fence around code.
const MARKERS: [&str; 5] = ["#", "%", ";", "--", "```"];

/// The text with spaces in place of its comments, and with plain arrows in place of double ones if
/// it has no others. Each offset stays as it is.
pub(super) fn blank(text: &str, warnings: &mut Vec<Remark>) -> String {
    let mut text = blanked(text, &slashed_comments(text));
    if arrows::are_all_double(text.lines().map(|line| Line::new(line).code)) {
        text = arrows::made_plain(&text);
    }
    blanked(&text, &marked_comments(&text, warnings))
}

/// The text with spaces in place of the `comments`, which are in ascending order.
fn blanked(text: &str, comments: &[Range<usize>]) -> String {
    let mut code = String::with_capacity(text.len());
    for comment in comments {
        code.push_str(&text[code.len()..comment.start]);
        code.extend(
            text[comment.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
        );
    }
    code.push_str(&text[code.len()..]);
    code
}

/// The comments `// ...`, and `/* ... */` with white space around its start.
fn slashed_comments(text: &str) -> Vec<Range<usize>> {
    let last_close = text.rfind("*/").unwrap_or(0);
    let (mut comments, mut from) = (Vec::new(), 0);
    while let Some(found) = text[from..].find('/') {
        let start = from + found;
        let rest = &text[start..];
        let length = if rest.starts_with("//") {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else if start + 2 <= last_close && opens_block(&text[..start], rest) {
            rest[2..].find("*/").map(|inner| inner + 4)
        } else {
            None
        };
        comments.extend(length.map(|length| start..start + length));
        from = start + length.unwrap_or(1);
    }
    comments
}

fn opens_block(before: &str, rest: &str) -> bool {
    let Some(inner) = rest.strip_prefix("/*") else { return false };
    let inner = inner.trim_start_matches('*');
    // `/* -> */` is a rule, and so is `a -> /*` at the end of a line.
    let line_start = before.trim_end_matches([' ', '\t']);
    let is_side = inner.trim_start().starts_with(['→', '⟶', ','])
        || inner.trim_start().starts_with("->")
        || line_start.ends_with(['>', '=', '→', '⟶']);
    (before.is_empty() || before.ends_with(char::is_whitespace))
        && inner.starts_with(char::is_whitespace)
        && !is_side
}

/// A line, cut where a comment may start.
struct Line<'a> {
    code: &'a str,
    /// The marker at the cut. Empty if no comment may start in the line.
    marker: &'a str,
    /// The rest of the line, from the marker on.
    tail: &'a str,
}

impl<'a> Line<'a> {
    fn new(line: &'a str) -> Self {
        let line = line.trim();
        let cut =
            |at: usize, marker| Line { code: line[..at].trim_end(), marker, tail: &line[at..] };
        if let Some(marker) = MARKERS.into_iter().find(|marker| line.starts_with(marker)) {
            return cut(0, marker);
        }
        let after_arrow = arrow(line).map_or(line.len(), |arrow| arrow.end);
        let candidates = MARKERS.into_iter().filter_map(|marker| {
            let mut places =
                line[after_arrow..].match_indices(marker).map(|(at, _)| after_arrow + at);
            let at = places.find(|&at| line[..at].ends_with(char::is_whitespace))?;
            Some(cut(at, marker)).filter(Line::may_end_in_a_comment)
        });
        candidates.min_by_key(|line| line.code.len()).unwrap_or(cut(line.len(), ""))
    }

    fn remark(&self) -> &'a str {
        &self.tail[self.marker.len()..]
    }

    /// Whether the marker may start a comment. It does not where it starts a side, as in `a -> #a`,
    /// or separates rules.
    fn may_end_in_a_comment(&self) -> bool {
        let starts_side = self.code.ends_with(['>', '=', '→', '⟶', ','])
            && !self.remark().starts_with(char::is_whitespace);
        let separates = self.marker == ";" && arrow(self.tail).is_some();
        !self.remark().is_empty() && !starts_side && !separates
    }
}

/// Whether a name looks like a word of a sentence.
fn is_prose(name: &str) -> bool {
    name.chars().take_while(|c| c.is_alphabetic()).nth(2).is_some()
}

/// The comments that start with one of the [`MARKERS`], in ascending order.
fn marked_comments(text: &str, warnings: &mut Vec<Remark>) -> Vec<Range<usize>> {
    let lines = || text.lines().map(Line::new);
    if lines().all(|line| line.marker.is_empty()) {
        return Vec::new();
    }
    let rules =
        lines().flat_map(|line| pieces(line.code)).filter_map(|rule| split(text, rule).ok());
    let sides: Vec<&str> = rules.flat_map(|rule| [rule.lhs, rule.rhs]).collect();
    let compact = are_compact(sides.iter().copied());
    let names: HashSet<&str> = sides.iter().flat_map(|side| side.split_whitespace()).collect();
    let mut letters = MARKERS.to_vec();
    letters.retain(|marker| names.iter().any(|name| name.contains(marker)));

    let (mut comments, mut warning) = (Vec::new(), None);
    for line in lines().filter(|line| !line.marker.is_empty()) {
        let (is_letter, has_arrow) = (letters.contains(&line.marker), arrow(line.tail).is_some());
        let is_whole_line = line.code.is_empty();
        let is_comment = if is_whole_line && !has_arrow {
            true
        } else if is_letter {
            false
        } else if is_whole_line {
            let rules = pieces(line.tail).map(|rule| split(text, rule));
            let adds_a_space = line.remark().trim_start_matches(line.marker).starts_with(' ');
            match rules.collect::<Result<Vec<_>, _>>() {
                Ok(rules) => compact && adds_a_space && rules[0].lhs.contains(' '),
                Err(_) => adds_a_space,
            }
        } else {
            let mut words = line.remark().split_whitespace();
            compact || (!has_arrow && words.any(|word| is_prose(word) && !names.contains(word)))
        };
        if is_comment {
            let start = offset(text, line.tail);
            comments.push(start..start + line.tail.len());
            if warning.is_none() && (is_letter || has_arrow || !is_whole_line) {
                let message = format!(
                    "`{}` is read as the start of a comment, and not as a letter; `//` leaves no doubt",
                    line.marker
                );
                warning = Some(Remark::new(start, message));
            }
        }
    }
    warnings.extend(warning);
    comments
}
