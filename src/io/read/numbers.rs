//! Numbers as exports write them, in the one spelling that the semirings read.

use super::{Remark, Row};

/// More digits than any whole weight has.
const MOST_DIGITS: usize = 20;

/// Whether a text is a weight of some semiring: a number, an infinity or a truth value.
pub fn is_weight(text: &str) -> bool {
    spell(text, &mut String::new()).is_ok()
}

/// Whether a text is a weight with digits, which a name such as `inf` or `true` is not.
pub fn is_number(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) && is_weight(text)
}

/// Whether the weight of a [`Row`] needs a float.
pub fn is_decimal(weight: &str) -> bool {
    weight.contains(['.', 'e', 'E']) && weight.parse::<f64>().is_ok()
}

/// Whether the one `mark` in a number could set off its thousands, as in `1,500`.
pub fn could_group(number: &str, mark: char) -> bool {
    number.split_once(mark).is_some_and(|(before, after)| {
        after.len() == 3 && (1..=3).contains(&before.trim_start_matches(['+', '-', '0']).len())
    })
}

/// Appends a weight to `out`. A whole number comes out as plain digits however it was written, as
/// `2.0` or `1e+05`, and does not pass through a float on the way.
pub fn spell(text: &str, out: &mut String) -> Result<(), &'static str> {
    // Nearly all weights are digits, with at most a point.
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let (integer, fraction) = text.split_once('.').unwrap_or((text, "0"));
    if is_digits(integer) && is_digits(fraction) {
        out.push_str(if fraction.bytes().all(|digit| digit == b'0') { integer } else { text });
        return Ok(());
    }
    let written = text;
    let mut text = text.replace('−', "-");
    if text.contains(',') {
        if could_group(&text, ',') {
            return Err("its comma could mark decimals or thousands; write a point or no mark");
        }
        text = text.replacen(',', ".", 1);
    }
    let is_truth = ["true", "false"].iter().any(|truth| text.eq_ignore_ascii_case(truth));
    let is_number = text.parse::<f64>().is_ok_and(|number| !number.is_nan());
    if !(is_number || is_truth || matches!(&*text, "∞" | "+∞" | "-∞")) {
        return Err(thousands_separator(written).unwrap_or("expected a number"));
    }
    out.push_str(&whole(&text).unwrap_or(text));
    Ok(())
}

/// The complaint about a number whose thousands are set off, as in `1,200.5` or `1 200`.
fn thousands_separator(text: &str) -> Option<&'static str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let digits = |text: &str| text.len() - text.trim_start_matches(is_digit).len();
    let unsigned = text.trim_start_matches(['+', '-', '−']);
    let (first_group, rest) = unsigned.split_at(digits(unsigned));
    let mark = rest.chars().next()?;
    let rest = &rest[mark.len_utf8()..];
    let is_grouped = (1..=3).contains(&first_group.len())
        && digits(rest) == 3
        && rest.chars().all(|c| is_digit(c) || [mark, '.', ','].contains(&c));
    match mark {
        _ if !is_grouped => None,
        ',' => Some("expected a number without the comma as a thousands separator"),
        '.' => Some("expected a number without the point as a thousands separator"),
        '\'' | '’' => Some("expected a number without the apostrophe as a thousands separator"),
        _ if mark.is_whitespace() => {
            Some("expected a number without the space as a thousands separator")
        }
        _ => None,
    }
}

/// The digits of a number that is whole and not absurdly long.
fn whole(number: &str) -> Option<String> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let mantissa = mantissa.trim_start_matches(['+', '-']);
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{integer}{fraction}");
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Some("0".into());
    }
    let trailing = digits.len() - digits.trim_end_matches('0').len();
    let zeros = i64::from(exponent.parse::<i32>().ok()?) + trailing as i64 - fraction.len() as i64;
    let zeros = usize::try_from(zeros).ok()?;
    (significant.len() + zeros < MOST_DIGITS)
        .then(|| format!("{sign}{significant}{}", "0".repeat(zeros)))
}

/// Counts the edges of a file with and without a weight. A missing weight is the semiring's one,
/// so among costs it makes its edge free.
#[derive(Default)]
pub struct MissingWeights {
    present: usize,
    missing: usize,
    first_line: usize,
}

impl MissingWeights {
    pub fn count(&mut self, row: &Row, line: usize) {
        if row.weight.is_empty() {
            self.first_line = if self.missing == 0 { line } else { self.first_line };
            self.missing += 1;
        } else {
            self.present += 1;
        }
    }

    /// Whether most edges have a weight.
    pub fn are_few(&self) -> bool {
        self.missing < self.present
    }

    /// The warning, if some edges have a weight and some have none.
    pub fn warning(&self) -> Option<Remark> {
        let (missing, all) = (self.missing, self.missing + self.present);
        (0 < missing && missing < all).then(|| {
            Remark::new(self.first_line, format_args!(
                "this edge has no weight ({missing} of {all} have none). A missing weight is read as \
                 the semiring's one, which is a cost of 0; write the weight to settle it"
            ))
        })
    }
}
