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

use std::io::{self, BufWriter, Write};

use super::{Fault, Proof, Rejection, Step};
use cpf::Version;
use stage::Scene;
use walk::Walk;

/// A form in which a proof can be written.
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
        let mut walk = Walk::new(self);
        self.steps.iter().enumerate().map(move |(index, step)| match walk.pass(step) {
            Ok(scene) => Ok(Visit { index, step, scene }),
            Err(fault) => Err(self.wrong_step(index, fault)),
        })
    }

    fn wrong_step(&self, index: usize, fault: Fault) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidData, Rejection::at_step(self, index, fault))
    }
}

/// A step, as a writer meets it.
struct Visit<'a> {
    index: usize,
    step: &'a Step,
    scene: Scene,
}
