//! `matchbound check`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use matchbound::proof::Proof;

use crate::failure::Failure;
use crate::input;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  matchbound prove problem.ari --proof json --output proof.json\n  matchbound check problem.ari proof.json"
)]
pub struct Arguments {
    /// The problem, in any format, or - for standard input
    file: PathBuf,
    /// The proof in JSON, or - for standard input
    proof: PathBuf,
    /// The problem is about cycles, and not strings
    #[arg(long)]
    cycle: bool,
    /// Confirm odd letters, such as '# $', so that they get no warning
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    letters: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    if input::is_stdin(&arguments.file) && input::is_stdin(&arguments.proof) {
        return Err(Failure::new("the problem and the proof cannot both be standard input"));
    }
    let letters = arguments.letters.as_deref().unwrap_or_default();
    let problem = input::problem(&arguments.file, letters, input::warn)?.on_cycles(arguments.cycle);
    let proof = load(&arguments.proof)?;
    match proof.check(&problem) {
        Ok(()) => writeln!(io::stdout(), "VALID\nThe proof shows {}.", proof.verdict())
            .map_err(Failure::stdout),
        Err(rejection) => {
            // The exit status carries the result even if no one reads this.
            _ = writeln!(io::stdout(), "INVALID\n{rejection}");
            Err(Failure::InvalidProof)
        }
    }
}

fn load(path: &Path) -> Result<Proof, Failure> {
    let bytes = input::bytes(path, Proof::MAX_BYTES)?;
    Proof::from_json(&bytes).map_err(|error| {
        let first_mark = bytes.iter().find(|byte| byte.is_ascii_punctuation());
        let advice = match first_mark {
            Some(b'{') => "",
            _ => "; only a proof from `prove --proof json` can be checked",
        };
        Failure::in_file(path, format_args!("{error}{advice}"))
    })
}
