//! The file formats, and how their content tells them apart.

use std::fmt;
use std::str::FromStr;

/// A file format for problems.
///
/// It parses from, and prints as, `ari`, `xtc`, `wst`, `wst-terms` or `lines`. Parsing ignores case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// S-expressions, as in the Termination Competition since 2024.
    Ari,
    /// The competition's XML.
    Xtc,
    /// The older plain text with rules as strings: `(RULES a a -> a b a)`.
    Wst,
    /// The older plain text with rules as terms: `(VAR x) (RULES a(a(x)) -> a(b(a(x))))`.
    WstTerms,
    /// One rule a line: `aa -> aba`.
    Lines,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = ParseFormatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(text));
        found.ok_or_else(|| ParseFormatError(text.into()))
    }
}

/// A text is not the name of a [`Format`]. The error prints with the names that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFormatError(String);

impl fmt::Display for ParseFormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Format::ALL.map(Format::name).join(", ");
        write!(f, "`{}` is no format of problems; the formats are {names}", self.0)
    }
}

impl std::error::Error for ParseFormatError {}

impl Format {
    const ALL: [Self; 5] = [Self::Ari, Self::Xtc, Self::Wst, Self::WstTerms, Self::Lines];

    fn name(self) -> &'static str {
        match self {
            Self::Ari => "ari",
            Self::Xtc => "xtc",
            Self::Wst => "wst",
            Self::WstTerms => "wst-terms",
            Self::Lines => "lines",
        }
    }

    /// The format of a text. Both forms of WST give `Wst`, since its reader tells them apart.
    pub(super) fn detect(text: &str) -> Self {
        let rest = text.trim_start();
        if ["<?xml", "<!", "<problem"].iter().any(|start| rest.starts_with(start)) {
            return Format::Xtc;
        }
        let rest = after_comment_lines(rest);
        let has_rules = || rest.starts_with('(') && text.contains("(RULES");
        Self::of_section(rest)
            .or_else(|| has_rules().then_some(Format::Wst))
            // Text before the first section must not turn the sections into letters.
            .or_else(|| rest.lines().find_map(Self::of_section))
            .unwrap_or(Format::Lines)
    }

    /// The format whose section a text starts with.
    fn of_section(text: &str) -> Option<Self> {
        const ARI: [&str; 5] = ["format", "fun", "rule", "meta-info", "sort"];
        const WST: [&str; 7] =
            ["RULES", "VAR", "COMMENT", "STRATEGY", "THEORY", "CONDITIONTYPE", "SIG"];
        let inner = text.trim_start().strip_prefix('(')?.trim_start();
        let keyword = inner.split(|c: char| !c.is_alphabetic() && c != '-').next()?;
        if ARI.contains(&keyword) {
            Some(Format::Ari)
        } else {
            WST.iter().any(|known| known.eq_ignore_ascii_case(keyword)).then_some(Format::Wst)
        }
    }
}

/// Passes white space, and comments that run to the end of their line. Outside the sections of ARI
/// and WST, their markers cannot be letters.
pub(super) fn after_comment_lines(text: &str) -> &str {
    let mut rest = text.trim_start();
    while [";", "#", "%", "//"].iter().any(|marker| rest.starts_with(marker)) {
        rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
    }
    rest
}
