//! The saved form of a proof. `docs/proof-format.md` describes it.

mod strict;

use std::borrow::Cow;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

use crate::proof::{Proof, Step, Verdict, Version};
use crate::rewriting::{Problem, Rule};

const FORMAT: &str = "matchbound-proof";

/// Why some bytes are not a saved proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(String);

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'a> {
    format: Cow<'a, str>,
    version: u64,
    verdict: Verdict,
    letters: Cow<'a, [String]>,
    rules: Cow<'a, [Rule]>,
    cycle: bool,
    steps: Cow<'a, [Step]>,
}

impl Proof {
    /// The most bytes that a saved proof may have.
    pub const MAX_BYTES: usize = 1 << 30;

    /// Reads a saved proof, without checking it. The line `YES` or `NO` that the command prints
    /// first may stand before it. Linear time.
    pub fn from_json(bytes: &[u8]) -> Result<Self, LoadError> {
        if bytes.len() > Self::MAX_BYTES {
            return Err(LoadError(format!(
                "the proof is larger than the limit of {} MiB",
                Self::MAX_BYTES >> 20
            )));
        }
        let (text, encoding, broken) = encoding_rs::UTF_8.decode(bytes);
        if broken {
            return Err(LoadError(format!("the proof is not valid {}", encoding.name())));
        }
        let claim = [Verdict::Yes, Verdict::No]
            .into_iter()
            .find(|verdict| text.starts_with(&verdict.to_string()));
        let json = &text[claim.map_or(0, |verdict| verdict.to_string().len())..];
        let malformed = |error| LoadError(format!("not a proof in JSON: {error}"));
        if !json.trim_start().starts_with('{') {
            let message = "not a proof in JSON, which `prove` writes with `--proof json`";
            return Err(LoadError(message.into()));
        }
        let Header { format, version } = serde_json::from_str(json).map_err(malformed)?;
        let version = match version {
            1 if format == FORMAT => Version::One,
            2 if format == FORMAT => Version::Two,
            _ => {
                return Err(LoadError(format!(
                    "this is `{format}` version {version}, and this release reads `{FORMAT}` \
                     versions 1 and 2"
                )));
            }
        };
        let Document { verdict, letters, rules, cycle, steps, .. } =
            strict::from_str(json).map_err(malformed)?;
        if claim.is_some_and(|claim| claim != verdict) {
            return Err(LoadError(format!("the first line is not the proof's verdict, {verdict}")));
        }
        let problem = Problem::from_numbered(letters.into_owned(), rules.into_owned())
            .map_err(LoadError)?
            .on_cycles(cycle);
        Ok(Proof { version, ..Proof::new(problem, verdict, steps.into_owned()) })
    }

    pub(in crate::proof) fn write_json(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let document = Document {
            format: FORMAT.into(),
            version: self.version as u64,
            verdict: self.verdict,
            letters: (&self.problem.names).into(),
            rules: (&self.problem.system.rules).into(),
            cycle: self.problem.is_on_cycles(),
            steps: (&self.steps).into(),
        };
        serde_json::to_writer(&mut *out, &document)?;
        writeln!(out)
    }
}
