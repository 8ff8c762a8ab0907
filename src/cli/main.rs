//! The `matchbound` command: arguments, files, progress and exit status.
//!
//! It uses the library's public API alone.

mod batch;
mod check;
mod failure;
mod input;
mod output;
mod process;
mod prove;
mod query;
mod search;
mod solver;
mod units;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  matchbound prove --rules 'aa -> aba'
  matchbound prove problem.ari --proof json --output proof.json
  matchbound check problem.ari proof.json
  matchbound batch SRS_Standard --timeout 5 --output results.csv
  matchbound query roads.txt --semiring tropical --word 'walk train' --witness

Exit status: 0 for any verdict and for a valid proof, 1 for an invalid proof, 2 for bad usage or input,
and 128 plus the signal for an interrupted batch.";

/// Proves termination of string rewriting, and answers path queries on weighted graphs
#[derive(Parser)]
// `defer` builds the options of the chosen command only, which shortens each start.
#[command(name = "matchbound", version, after_help = EXAMPLES, defer = true)]
enum Command {
    /// Answer YES (it terminates), NO or MAYBE, with a checked proof
    Prove(prove::Arguments),
    /// Verify a saved JSON proof against a problem
    Check(check::Arguments),
    /// Run the prover on folders of problems, in parallel
    Batch(batch::Arguments),
    /// One problem of a batch
    #[command(hide = true)]
    BatchJob(prove::Arguments),
    /// Give the weights of words in a graph, and follow updates
    Query(query::Arguments),
    /// The Termination Competition's interface, also installed as `solver`
    Solver(solver::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::BatchJob(arguments) => batch::child::run(&arguments),
        Command::Query(arguments) => query::run(&arguments),
        Command::Solver(arguments) => solver::run(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "matchbound", &mut script);
            io::stdout().write_all(&script).map_err(Failure::stdout)
        }
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
