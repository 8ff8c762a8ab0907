//! `matchbound batch`

mod cactus;
pub mod child;
mod job;
mod resume;
mod select;
mod settings;
mod summary;
mod table;

use std::collections::HashMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};
use std::time::Duration;
use std::{fs, thread};

use indicatif::{ProgressBar, ProgressStyle};
use matchbound::batch_table::row;
use matchbound::prover::{Method, Prover};

use crate::failure::{Failure, note};
use crate::output::{self, Target};
use crate::process::limits::Limits;
use crate::{input, process, search, units};
use job::Finished;
use resume::Resumed;
use row::Row;
use select::Shard;
use settings::Settings;
use table::Table;

const EXAMPLES: &str = "\
Examples:
  matchbound batch SRS_Standard --timeout 5 --output results.csv --proofs proofs
  matchbound batch SRS_Cycle --cycle --shard 3/8 --output part-3.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Problems, and folders to search for *.ari, *.xml, *.srs, *.trs, *.wst and *.txt
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// The limit on time for each problem
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = units::seconds)]
    timeout: Duration,
    /// The problems that run at once; they divide the cores [default: the cores, divided by --threads]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The threads for each problem [default: the cores, divided by the jobs]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Keep each proof in JSON, as FOLDER/PATH.json for the problem at PATH
    #[arg(long, value_name = "FOLDER")]
    proofs: Option<PathBuf>,
    /// The CSV file. If it exists, the run resumes it [default: standard output]
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The cactus plot in SVG [default: beside the CSV file, if there is one]
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Take only part I of N, for I from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Confirm odd letters, such as '# $', so that they get no warning
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    letters: Option<String>,
    /// Which methods to use
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// Rewrite cycles, and not strings
    #[arg(long)]
    cycle: bool,
    /// The limit on memory for each problem [default: that of `prove`, divided by the jobs]
    #[arg(long, value_name = "SIZE", value_parser = units::size)]
    max_memory: Option<usize>,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    Limits::read().restrain_allocator();
    process::catch_signals();
    let result = run_until_interrupted(arguments);
    let Some(signal) = process::signal() else { return result };
    if let Err(failure @ Failure::Error(_)) = result {
        failure.report();
    }
    Err(Failure::Interrupted(signal))
}

fn run_until_interrupted(arguments: &Arguments) -> Result<(), Failure> {
    let problems = select::problems(&arguments.paths, arguments.shard)?;
    if !arguments.cycle && problems.iter().any(|path| path.iter().any(|part| part == "SRS_Cycle")) {
        note(
            "warning: the problems in SRS_Cycle are read as string rewriting, since --cycle is not given",
        );
    }
    let fitting = (search::cores() / arguments.threads.map_or(1, usize::from)).max(1);
    let jobs = arguments.jobs.map_or(fitting, usize::from).min(problems.len().max(1));
    let settings = settings(arguments, jobs);
    let csv = arguments.output.as_deref().filter(|csv| Target::of(csv) != Target::Stdout);
    let plot = plot(arguments)?;
    prepare_proofs(&problems, &settings)?;

    let (mut table, earlier) = Table::open(csv, &settings)?;
    let Resumed { mut rows, open } = resume::match_rows(&problems, earlier)?;
    recall(&rows, &settings);
    let left = solve(&open, jobs, &settings, |Finished { row, warnings }| {
        warnings.into_iter().for_each(input::warn);
        table.append(&row)?;
        rows.push(row);
        Ok(())
    })?;

    if left > 0 && !process::interrupted() {
        // The signal went to a problem's process alone.
        process::interrupt();
    }
    if let Some(path) = plot.filter(|_| !process::interrupted()) {
        output::replace(&path, |file| cactus::write(file, &rows, settings.timeout))?;
    }
    let summary = summary::text(&rows);
    match csv {
        Some(_) => io::stdout().write_all(summary.as_bytes()).map_err(Failure::stdout)?,
        None => note(summary.trim_end()),
    }
    if process::interrupted() {
        note(format_args!(
            "Interrupted, with {left} problems left. With --output, the same command resumes."
        ));
    }
    Ok(())
}

fn settings(arguments: &Arguments, jobs: usize) -> Settings {
    Settings {
        timeout: arguments.timeout,
        method: arguments.method,
        cycle: arguments.cycle,
        letters: arguments.letters.clone(),
        max_memory: arguments.max_memory,
        memory: arguments.max_memory.unwrap_or_else(|| Prover::new().memory_limit() / jobs),
        threads: arguments.threads.map_or((search::cores() / jobs).max(1), usize::from),
        proofs: arguments.proofs.clone(),
    }
}

/// Where the plot goes, if anywhere.
fn plot(arguments: &Arguments) -> Result<Option<PathBuf>, Failure> {
    let csv = arguments.output.as_deref().filter(|csv| matches!(Target::of(csv), Target::File(_)));
    let Some(plot) = arguments.plot.clone().or(csv.map(|csv| csv.with_extension("svg"))) else {
        return Ok(None);
    };
    if csv.is_some_and(|csv| select::identity(csv) == select::identity(&plot)) {
        return Err(Failure::new(
            "the plot would overwrite the CSV file: give --plot another name",
        ));
    }
    output::probe(&plot).map(|()| Some(plot))
}

/// Makes the folder for proofs, and sees that no two problems would share a file in it.
fn prepare_proofs(problems: &[PathBuf], settings: &Settings) -> Result<(), Failure> {
    let Some(folder) = &settings.proofs else { return Ok(()) };
    let mut owners = HashMap::new();
    for problem in problems {
        if let Some(other) = owners.insert(settings.proof_of(problem), problem) {
            let cause = format!(
                "its proof would overwrite that of {}: give both paths from the root",
                other.display()
            );
            return Err(Failure::in_file(problem, cause));
        }
    }
    fs::create_dir_all(folder).map_err(|error| output::cannot_write(folder, &error))
}

/// Says what the rows of earlier runs lack, and what they warn of.
fn recall(rows: &[Row], settings: &Settings) {
    for row in rows {
        if let Some((_, warnings)) = row.note.split_once("warning: ") {
            input::warn(warnings.to_owned());
        }
    }
    let proofs = rows.iter().filter(|row| row.is_answered());
    let proofs = proofs.filter_map(|row| settings.proof_of(Path::new(&row.problem)));
    let missing = proofs.filter(|proof| !proof.exists()).count();
    if missing > 0 {
        note(format_args!(
            "warning: the folder has no proof for {missing} of the earlier answers: delete their rows to run them again"
        ));
    }
}

/// Runs the problems, hands over each row as it ends, and returns how many were not finished.
fn solve(
    problems: &[&Path],
    jobs: usize,
    settings: &Settings,
    mut finish: impl FnMut(Finished) -> Result<(), Failure>,
) -> Result<usize, Failure> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {msg} answered, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(problems.len() as u64).with_style(style).with_message("0");
    let queue = Mutex::new(problems.iter());
    let next = || queue.lock().ok()?.next().filter(|_| !process::interrupted());
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, jobs) {
            let work = move || {
                while let Some(path) = next() {
                    // Once the rows are no longer wanted, sending fails.
                    if sender.send(job::run(path, settings)).is_err() {
                        break;
                    }
                }
            };
            thread::Builder::new().spawn_scoped(scope, work).map_err(|error| {
                Failure::new(format_args!("cannot start {jobs} jobs: {error}; give fewer --jobs"))
            })?;
        }
        let (mut done, mut answered) = (0, 0);
        for result in results {
            let Some(finished) = result? else { continue };
            done += 1;
            answered += usize::from(finished.row.is_answered());
            bar.suspend(|| finish(finished))?;
            bar.set_message(answered.to_string());
            bar.inc(1);
        }
        Ok(problems.len() - done)
    })
}
