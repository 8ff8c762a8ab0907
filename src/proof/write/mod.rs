//! Proofs as pages for people, and as files for other tools.

pub(crate) mod cpf;
mod derivation;
mod dot;
pub(super) mod explanation;
mod html;
mod legible;
mod report;
pub(super) mod stage;
mod text;
pub(super) mod walk;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::str::FromStr;

use super::{Fault, Proof, Rejection, Step};
use cpf::Version;
use stage::Scene;

/// A form in which a proof can be written.
///
/// It parses from, and prints as, its name in the command: `text`, `html`, `json`, `cpf`, `cpf2` or
/// `dot`. Parsing ignores case, and takes `cpf3` for `cpf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofFormat {
    /// For people. Large automata, tilings and derivations are summed up.
    Text,
    /// The whole proof, which [`Proof::from_json`] reads.
    Json,
    /// The Certification Problem Format 3, which the Termination Competition takes.
    Cpf3,
    /// The Certification Problem Format 2, which CeTA 2.42 reads.
    Cpf2,
    /// The match-bound automaton for Graphviz. A proof without one gives its steps.
    Dot,
    /// For people: one web page that needs no other file, with an outline and pictures.
    Html,
}

impl ProofFormat {
    const ALL: [Self; 6] = [Self::Text, Self::Html, Self::Json, Self::Cpf3, Self::Cpf2, Self::Dot];

    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Html => "html",
            Self::Json => "json",
            Self::Cpf3 => "cpf",
            Self::Cpf2 => "cpf2",
            Self::Dot => "dot",
        }
    }
}

impl fmt::Display for ProofFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for ProofFormat {
    type Err = ParseProofFormatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let name = if text.eq_ignore_ascii_case("cpf3") { "cpf" } else { text };
        let found = Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| ParseProofFormatError(text.into()))
    }
}

/// A text is not the name of a [`ProofFormat`]. The error prints with the names that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseProofFormatError(String);

impl fmt::Display for ParseProofFormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = ProofFormat::ALL.map(ProofFormat::name).join(", ");
        write!(f, "`{}` is no format of proofs; the formats are {names}", self.0)
    }
}

impl std::error::Error for ParseProofFormatError {}

impl Proof {
    /// Writes the proof step by step, in time about linear in what is written.
    ///
    /// Fails with [`io::ErrorKind::Unsupported`], before it writes anything, where CPF cannot state
    /// a step; [`Prover::cpf_only`](crate::prover::Prover::cpf_only) avoids those steps. Fails with
    /// [`io::ErrorKind::InvalidData`] where a step turns out to be wrong.
    pub fn write(&self, format: ProofFormat, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        match format {
            ProofFormat::Text => text::write(self, &mut out),
            ProofFormat::Html => html::write(self, &mut out),
            ProofFormat::Json => self.write_json(&mut out),
            ProofFormat::Cpf3 => cpf::write(self, Version::Three, &mut out),
            ProofFormat::Cpf2 => cpf::write(self, Version::Two, &mut out),
            ProofFormat::Dot => dot::write(self, &mut out),
        }?;
        out.flush()
    }

    /// Each step with its index and its scene. A step that turns out to be wrong gives an error.
    fn visits(&self) -> impl Iterator<Item = io::Result<Visit<'_>>> {
        self.scenes().enumerate().map(|(index, scene)| {
            Ok(Visit { index, step: &self.steps[index], scene: scene.map_err(invalid_data)? })
        })
    }

    fn wrong_step(&self, index: usize, fault: Fault) -> io::Error {
        invalid_data(Rejection::at_step(self, index, fault))
    }
}

fn invalid_data(rejection: Rejection) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, rejection)
}

/// A step, as a writer meets it.
struct Visit<'a> {
    index: usize,
    step: &'a Step,
    scene: Scene,
}
