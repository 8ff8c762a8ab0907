//! From bytes to a problem. Each reader takes linear time, and none recurses.

mod ari;
mod builder;
mod decode;
mod draft;
mod error;
mod lines;
mod odd_letters;
mod plain;
mod wst;
mod xtc;

use std::str::FromStr;

use super::{Format, Problem};
pub(super) use builder::Builder;
pub use error::ReadError;
use error::Remark;

/// What the readers of hand-written rules know beside the text, and what they report.
struct Context<'a> {
    /// The odd letters that the caller has confirmed, with white space between them.
    letters: &'a str,
    /// Whether the file is not Unicode, so that its characters beyond ASCII are a guess.
    is_code_page_guessed: bool,
    warnings: Vec<Remark>,
}

impl Problem {
    /// Reads a file's content, in any [`Format`] and any common encoding. Linear time.
    ///
    /// Whatever is not a plain string rewriting system is an error, and no part is skipped but
    /// comments, labels and metadata. `warn` is shown what is valid but may not mean what its author
    /// thinks, such as the one letter `aa` in `aa -> a b a`. A verdict is about the rules as they
    /// were read, so pass these warnings on.
    pub fn read_with_warnings(
        bytes: &[u8],
        warn: impl FnMut(ReadError),
    ) -> Result<Self, ReadError> {
        Self::read_with_letters(bytes, "", warn)
    }

    /// As [`read_with_warnings`](Self::read_with_warnings), but drops the warnings. That is safe for
    /// ARI and XTC, which get none.
    pub fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        Self::read_with_warnings(bytes, drop)
    }

    /// As [`read_with_warnings`](Self::read_with_warnings), but does not warn that any of `letters`
    /// is odd. They have spaces between them, as in the command's `--letters`, and do not change
    /// what is read.
    ///
    /// ```
    /// use matchbound::rewriting::Problem;
    ///
    /// let mut warnings = Vec::new();
    /// Problem::read_with_letters(b"a$ -> $a, a@ -> @", "$", |warning| warnings.push(warning))?;
    /// assert!(warnings[0].to_string().contains("`@` is read as a letter"));
    /// # Ok::<(), matchbound::rewriting::ReadError>(())
    /// ```
    pub fn read_with_letters(
        bytes: &[u8],
        letters: &str,
        mut warn: impl FnMut(ReadError),
    ) -> Result<Self, ReadError> {
        if bytes.len() > Self::MAX_BYTES {
            let limit = Self::MAX_BYTES >> 20;
            return Err(ReadError::general(format!(
                "the file is larger than the limit of {limit} MiB"
            )));
        }
        let (text, encoding) = decode::decode(bytes)?;
        let is_code_page_guessed = encoding == encoding_rs::WINDOWS_1252;
        let mut context = Context { letters, is_code_page_guessed, warnings: Vec::new() };
        let problem = decode::refuse_controls(&text).and_then(|()| match Format::detect(&text) {
            Format::Ari => ari::read(&text),
            Format::Xtc => xtc::read(&text),
            Format::Wst | Format::WstTerms => wst::read(&text, &mut context),
            Format::Lines => lines::read(&text, &mut context),
        });
        let problem = problem.map_err(|remark| remark.locate(&text))?;
        context.warnings.sort_by_key(|warning| warning.at);
        for warning in context.warnings {
            warn(warning.locate(&text));
        }
        Ok(problem)
    }
}

/// As [`Problem::read`], which drops the warnings.
impl FromStr for Problem {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::read(text.as_bytes())
    }
}

/// Refuses an arrow that is part of a longer one, given the text on both sides of it.
fn expect_plain_arrow(at: usize, before: &str, after: &str) -> Result<(), Remark> {
    if before.ends_with('|') || after.starts_with('|') {
        Err(Remark::beyond_strings(at, "this rule is anchored, with `|->` or `->|`"))
    } else if before.ends_with('<') {
        let message = "expected `->` or `->=`, since an equation has to be oriented; if `<` is a \
                       letter that touches the arrow, put a space between them";
        Err(Remark::new(at, message))
    } else if before.ends_with('-') || after.starts_with('>') {
        let message =
            "expected `->` or `->=`; if a letter touches the arrow, put a space between them";
        Err(Remark::new(at, message))
    } else {
        Ok(())
    }
}

/// Where `part`, a slice of `text`, starts.
fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}
