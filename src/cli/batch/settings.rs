//! The options of a run, and the record of them in each row.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use matchbound::prover::Method;

use crate::units;

/// Stands for a limit that depends on the machine and the jobs.
const DEFAULT_MEMORY: &str = "max-memory=default";

pub struct Settings {
    pub timeout: Duration,
    pub method: Method,
    pub cycle: bool,
    /// The odd letters that the user has confirmed. They do not change what a row means.
    pub letters: Option<String>,
    /// The limit on memory that the user gave.
    pub max_memory: Option<usize>,
    /// The one in force.
    pub memory: usize,
    pub threads: usize,
    pub proofs: Option<PathBuf>,
}

impl Settings {
    /// The options that `prove` takes just as the user gave them.
    fn passed_on(&self) -> Vec<String> {
        let mut options = vec![format!("timeout={}", self.timeout.as_secs_f64())];
        options
            .extend(self.method.to_possible_value().map(|it| format!("method={}", it.get_name())));
        options.extend(self.cycle.then(|| "cycle".into()));
        options
    }

    /// The options of `prove` for each problem.
    pub fn arguments(&self) -> Vec<String> {
        let shares = [format!("threads={}", self.threads), format!("max-memory={}", self.memory)];
        let letters = self.letters.as_ref().map(|letters| format!("letters={letters}"));
        self.passed_on()
            .iter()
            .chain(&shares)
            .chain(&letters)
            .map(|option| format!("--{option}"))
            .collect()
    }

    /// The options that decide what a row means.
    pub fn label(&self) -> String {
        let memory = match self.max_memory {
            Some(bytes) => format!("max-memory={}", units::size_text(bytes)),
            None => DEFAULT_MEMORY.into(),
        };
        format!("{} {memory}", self.passed_on().join(" "))
    }

    /// Why a row with the label `recorded` does not belong to this run, unless it does.
    pub fn expect_label(&self, recorded: &str) -> Result<(), String> {
        let (label, lowered) = (self.label(), recorded.to_lowercase());
        let ours = label.to_lowercase();
        let is_memory = |option: &&str| option.starts_with("max-memory=");
        let theirs: BTreeSet<&str> = lowered.split_whitespace().collect();
        let mut ours: BTreeSet<&str> = ours.split_whitespace().collect();
        // The first release recorded no limit on memory.
        if !theirs.iter().any(is_memory) {
            ours.retain(|option| !is_memory(option));
        }
        if ours == theirs {
            return Ok(());
        }
        let needed =
            recorded.split_whitespace().filter(|it| ![DEFAULT_MEMORY, "method=auto"].contains(it));
        let needed: Vec<_> = needed.map(|it| format!("--{}", it.replace('=', " "))).collect();
        Err(format!(
            "it was run with `{recorded}`, and this run has `{label}`. To resume the table or to sum \
             it up, give the same options again: `{}`. For a new run, give --output another name",
            needed.join(" ")
        ))
    }

    /// The problem's path below the folder for proofs, with `.json` added.
    pub fn proof_of(&self, problem: &Path) -> Option<PathBuf> {
        let mut proof = self.proofs.clone()?;
        for part in problem.components() {
            match part {
                Component::Normal(name) => proof.push(name),
                Component::ParentDir => proof.push("__"),
                Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
            }
        }
        proof.as_mut_os_string().push(".json");
        Some(proof)
    }
}
