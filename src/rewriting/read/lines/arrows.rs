//! The arrow between the sides of a rule, and what people write in its place.

use std::ops::Range;

/// Each double arrow, with the plain one of the same length in bytes. The first pair is there so
/// that `==>` is refused, as `-->` is.
const DOUBLE: [(&str, &str); 4] = [("==>", "-->"), ("=>", "->"), ("⇒", "→"), ("⟹", "⟶")];

/// Where the first arrow starts and ends, without the `=` of a weak one.
pub(super) fn arrow(text: &str) -> Option<Range<usize>> {
    let found = ["->", "→", "⟶"].into_iter().filter_map(|arrow| {
        let start = text.find(arrow)?;
        Some(start..start + arrow.len())
    });
    found.min_by_key(|arrow| arrow.start)
}

/// Whether some lines have a double arrow, and no plain one.
pub(super) fn are_all_double<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    lines.clone().any(|line| DOUBLE.iter().any(|(double, _)| line.contains(double)))
        && lines.all(|line| arrow(line).is_none())
}

/// The text with plain arrows in place of double ones. Each offset stays as it is.
pub(super) fn made_plain(text: &str) -> String {
    DOUBLE.iter().fold(text.into(), |text, (double, plain)| text.replace(double, plain))
}

/// What to write in place of `piece`, which has no arrow and is part of `text`.
pub(super) fn advice(text: &str, piece: &str) -> &'static str {
    let is_equation = |text: &str| text.contains(['=', '≡', '≈', '↔', '⇔', '⟷']);
    let is_presentation = piece.starts_with(['<', '⟨']) && text.contains(['|', '∣']);
    if DOUBLE.iter().any(|(double, _)| piece.contains(double)) {
        "`=>` is an arrow only in a file that has no `->`"
    } else if is_presentation || is_equation(if arrow(text).is_some() { piece } else { text }) {
        "the equations of a presentation have to be oriented: write each as a rule such as \
         `ab -> ba`, and leave out the generators"
    } else {
        "if this is a comment, put `//` before it"
    }
}
