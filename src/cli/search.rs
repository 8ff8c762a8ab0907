//! From the arguments of `prove` to an outcome, within the limits of the process.

use std::fmt;
use std::path::Path;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use matchbound::prover::{Outcome, Prover, Stop};

use crate::failure::{Failure, note};
use crate::input;
use crate::process::limits::Limits;
use crate::process::{self, Memory, last_resort};
use crate::prove::Arguments;
use crate::watch::{Progress, Watch};

/// Far more threads than a search has tasks for, and few enough for any system to start them.
const MAX_THREADS: usize = 1024;

/// Who gets the result.
pub enum Audience {
    /// Warnings and progress go to standard error at once.
    Person,
    /// Warnings go to the channel, and there is no progress.
    Program(Sender<String>),
}

pub enum Finding {
    /// A limit was reached before the search began.
    Unread(Stop),
    Searched {
        outcome: Box<Outcome>,
        reading: Duration,
    },
}

/// What follows a MAYBE.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Finding::Unread(stop) => {
                writeln!(f, "No proof was found: {stop} while the problem was read.")
            }
            Finding::Searched { outcome, .. } => outcome.fmt(f),
        }
    }
}

/// The reason for a MAYBE that the last resort prints.
pub fn out_of_memory() -> String {
    format!("No proof was found: {}.", Stop::Memory)
}

/// Reads the problem and searches. Where an allocation fails, `last_words` are all the output.
pub fn run(
    arguments: &Arguments,
    prover: Prover,
    audience: Audience,
    last_words: String,
) -> Result<Finding, Failure> {
    let started = Instant::now();
    let limits = Limits::read();
    limits.restrain_allocator();
    if limits.room().is_some() {
        last_resort::arm(last_words);
    }
    process::catch_signals();
    let prover = prover.threads(threads(arguments, &limits));
    let memory = prover.memory_limit().min(limits.resident().unwrap_or(usize::MAX));
    let watch = Watch::new(started + arguments.timeout, memory, limits);
    let progress = match audience {
        Audience::Person => Progress::Shown,
        Audience::Program(_) => Progress::Hidden,
    };
    let (file, rules) = (arguments.file.clone(), arguments.rules.clone());
    let letters = arguments.letters.clone().unwrap_or_default();
    let (cycle, timeout) = (arguments.cycle, arguments.timeout);
    // Starting the search copies the problem, so that is watched along with the reading.
    let start = move || {
        let warn = |warning: String| match &audience {
            Audience::Person => input::warn(warning),
            Audience::Program(warnings) => _ = warnings.send(warning),
        };
        let problem = match file {
            Some(file) => input::problem(&file, &letters, warn),
            None => input::parse(
                rules.unwrap_or_default().as_bytes(),
                Path::new("--rules"),
                &letters,
                warn,
            ),
        };
        let reading = started.elapsed();
        // The attempts count their tables, and not what the allocator and the checker add.
        let room = memory.saturating_sub(Memory::now().resident) / 5 * 4;
        let prover = prover.timeout(timeout.saturating_sub(reading)).max_memory(room);
        problem.map(|problem| (prover.start(&problem.on_cycles(cycle)), reading))
    };
    let finding = match watch.over(start) {
        Ok(started) => {
            let (run, reading) = started?;
            Finding::Searched { outcome: Box::new(watch.search(run, progress)), reading }
        }
        Err(stop) => Finding::Unread(stop),
    };
    last_resort::decided();
    Ok(finding)
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

fn threads(arguments: &Arguments, limits: &Limits) -> usize {
    let most = limits.threads().unwrap_or(MAX_THREADS).min(MAX_THREADS);
    let Some(wanted) = arguments.threads.map(usize::from) else { return cores().min(most) };
    if wanted > most {
        let reason =
            if most < MAX_THREADS { "the limit on address space allows" } else { "the most is" };
        note(format_args!("warning: --threads {wanted} is too many: {reason} {most}"));
    }
    wanted.min(most)
}
