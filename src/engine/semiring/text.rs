//! What the numeric semirings share: reading and writing an `i64` with special values.

use core::fmt;
use core::num::{IntErrorKind, ParseIntError};
use core::str::FromStr;

/// A text that is not a weight of the semiring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseWeightError {
    expected: &'static str,
    too_large: bool,
}

impl ParseWeightError {
    pub(super) fn new(expected: &'static str) -> Self {
        ParseWeightError { expected, too_large: false }
    }

    pub(super) fn out_of_range(expected: &'static str) -> Self {
        ParseWeightError { expected, too_large: true }
    }
}

impl fmt::Display for ParseWeightError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}", self.expected)?;
        if self.too_large { f.write_str(", and this number is out of range") } else { Ok(()) }
    }
}

impl core::error::Error for ParseWeightError {}

/// Reads a whole number and makes it a weight. `weight` refuses numbers that are out of range.
pub(super) fn number<T: FromStr<Err = ParseIntError>, W>(
    text: &str,
    expected: &'static str,
    weight: impl FnOnce(T) -> Option<W>,
) -> Result<W, ParseWeightError> {
    let too_large = ParseWeightError::out_of_range(expected);
    match text.parse::<T>() {
        Ok(number) => weight(number).ok_or(too_large),
        Err(error) => match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => Err(too_large),
            _ => Err(ParseWeightError::new(expected)),
        },
    }
}

pub(super) fn is_infinity(text: &str) -> bool {
    let text = text.strip_prefix('+').unwrap_or(text);
    text.eq_ignore_ascii_case("inf") || text.eq_ignore_ascii_case("infinity") || text == "∞"
}

pub(super) fn is_minus_infinity(text: &str) -> bool {
    text.strip_prefix('-').is_some_and(|rest| !rest.starts_with('+') && is_infinity(rest))
}

/// Writes a number, or else the name of the special value.
pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    number: Option<impl fmt::Display>,
    special: &str,
) -> fmt::Result {
    match number {
        Some(number) => number.fmt(f),
        None => f.pad(special),
    }
}
