//! Which names are plain: those that can hardly be meant as anything but a letter.

use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A name without the exponent that makes it an inverse, which is a letter like any other.
pub(super) fn without_inverse(name: &str) -> &str {
    let mut bases = ["^-1", "^{-1}", "^(-1)", "⁻¹"].iter().filter_map(|end| name.strip_suffix(end));
    bases.next().unwrap_or(name)
}

/// Whether a name consists of letters and digits. It may have accents and inner underscores, and
/// end in primes, an index or the sign of an inverse, as `q_1`, `a'`, `a₁` and `a⁻¹` do.
pub(super) fn is_plain(name: &str) -> bool {
    let is_suffix = |c: char| "'’′".contains(c) || ('₀'..='₉').contains(&c);
    let is_accent = |c: char| ('\u{300}'..='\u{36F}').contains(&c);
    let stem = without_inverse(name).trim_end_matches(is_suffix);
    stem.starts_with(is_letter_or_digit)
        && !stem.ends_with('_')
        && stem.chars().all(|c| is_letter_or_digit(c) || is_accent(c) || c == '_')
}

/// Whether a character is a letter or a digit, and no variant of another as `𝑎`, `ⁿ` and `ﬁ` are.
fn is_letter_or_digit(c: char) -> bool {
    c.is_ascii_alphanumeric() || (c.is_alphabetic() && c.nfkc().eq([c]))
}

/// The script of each character of a name that belongs to one, as digits and accents do not.
pub(super) fn scripts(name: &str) -> impl Iterator<Item = Script> {
    let scripts = name.chars().map(|c| c.script());
    scripts.filter(|script| !matches!(script, Script::Common | Script::Inherited))
}
