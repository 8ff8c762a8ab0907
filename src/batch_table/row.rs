//! What a run knows about one problem.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::proof;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    Yes,
    No,
    Maybe,
    /// The file is no problem, or the prover crashed.
    Error,
}

impl Verdict {
    pub const ALL: [Verdict; 4] = [Verdict::Yes, Verdict::No, Verdict::Maybe, Verdict::Error];

    pub fn name(self) -> &'static str {
        match self {
            Verdict::Yes => "YES",
            Verdict::No => "NO",
            Verdict::Maybe => "MAYBE",
            Verdict::Error => "ERROR",
        }
    }

    pub fn is_answer(self) -> bool {
        matches!(self, Verdict::Yes | Verdict::No)
    }
}

impl From<proof::Verdict> for Verdict {
    fn from(verdict: proof::Verdict) -> Self {
        match verdict {
            proof::Verdict::Yes => Verdict::Yes,
            proof::Verdict::No => Verdict::No,
        }
    }
}

pub struct Row {
    pub problem: String,
    pub family: String,
    pub verdict: Verdict,
    pub seconds: f64,
    pub steps: String,
    pub note: String,
    pub settings: String,
    /// Of the problem's file, so that a resumed run notices a change.
    pub checksum: String,
}

impl Row {
    pub fn is_answered(&self) -> bool {
        self.verdict.is_answer()
    }
}

/// The name of a problem's folder.
pub fn family(path: &Path) -> String {
    path.parent().and_then(Path::file_name).unwrap_or(".".as_ref()).to_string_lossy().into_owned()
}
