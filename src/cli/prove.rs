//! `matchbound prove`

use std::fmt::Display;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use matchbound::proof::{Proof, ProofFormat};
use matchbound::prover::{Method, Outcome, Prover, Stop};

use crate::failure::{Failure, note};
use crate::output::{self, Target};
use crate::process::{self, Memory, last_resort};
use crate::search::{self, Audience, Finding};
use crate::{input, units};

const EXAMPLES: &str = "\
Examples:
  matchbound prove --rules 'aabb -> bbbaaa'
  matchbound prove --rules 'ab -> ba' --cycle
  matchbound prove problem.ari --method rfc --mirror --stats
  matchbound prove problem.xml --proof cpf --output proof.xml";

#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The problem in ARI, XTC, WST or one rule a line, or - for standard input
    #[arg(required_unless_present = "rules")]
    pub file: Option<PathBuf>,
    /// The problem itself, such as 'aa -> aba, c ->= bc'
    #[arg(long, conflicts_with = "file", allow_hyphen_values = true)]
    pub rules: Option<String>,
    /// Confirm odd letters, such as '# $', so that they get no warning
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub letters: Option<String>,
    /// Which methods to use
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
    /// Run the method on the mirror image of the system
    #[arg(long)]
    pub mirror: bool,
    /// Rewrite cycles, and not strings
    #[arg(long)]
    pub cycle: bool,
    /// The limit on time, for reading, searching and checking
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = units::seconds)]
    pub timeout: Duration,
    /// The limit on counted work; with one thread, a search then ends alike on every machine
    #[arg(long, value_name = "UNITS")]
    pub max_work: Option<u64>,
    /// The limit on the states of each match-bound automaton
    #[arg(long, value_name = "N")]
    pub max_states: Option<usize>,
    /// The limit on memory, such as 500M or 2G [default: a quarter of the machine's or container's]
    #[arg(long, value_name = "SIZE", value_parser = units::size)]
    pub max_memory: Option<usize>,
    /// The threads that search; one gives a repeatable proof [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// The form of the proof
    #[arg(long, value_enum, default_value_t)]
    pub proof: Form,
    /// Write the proof to this file, whole or not at all
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Do not run the checker on the proof
    #[arg(long)]
    pub no_check: bool,
    /// Print sizes and times to standard error
    #[arg(long)]
    pub stats: bool,
    /// Leave out this entry or bonus of the strategy, for an ablation
    #[arg(long, hide = true, value_name = "NAME")]
    pub without: Vec<String>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Form {
    /// For people
    #[default]
    Text,
    /// For people, as one web page with pictures
    Html,
    /// For `matchbound check`
    Json,
    /// CPF 3, found with the methods that it can state
    #[value(alias = "cpf3")]
    Cpf,
    /// CPF 2, for CeTA 2.42, likewise
    Cpf2,
    /// The automaton, for Graphviz
    Dot,
    /// The verdict alone
    None,
}

impl Form {
    fn format(self) -> Option<ProofFormat> {
        match self {
            Form::Text => Some(ProofFormat::Text),
            Form::Html => Some(ProofFormat::Html),
            Form::Json => Some(ProofFormat::Json),
            Form::Cpf => Some(ProofFormat::Cpf3),
            Form::Cpf2 => Some(ProofFormat::Cpf2),
            Form::Dot => Some(ProofFormat::Dot),
            Form::None => None,
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let last_words = format!("MAYBE\n{}\n", search::out_of_memory());
    let finding = search::run(arguments, configure(arguments)?, Audience::Person, last_words)?;
    let Finding::Searched { outcome, reading } = &finding else { return maybe(&finding) };
    let writing = Instant::now();
    let written = match outcome.proof() {
        Some(proof) => answer(proof, arguments),
        None => maybe(outcome),
    };
    if arguments.stats {
        report(outcome, *reading, writing.elapsed());
    }
    written
}

/// The prover for these arguments, unless they contradict each other.
pub fn configure(arguments: &Arguments) -> Result<Prover, Failure> {
    let (cpf, rfc) = (
        matches!(arguments.proof, Form::Cpf | Form::Cpf2),
        matches!(arguments.method, Method::Rfc | Method::RfcReuse | Method::RfcEngine),
    );
    if cpf && (rfc || arguments.cycle) {
        let what = if rfc { "RFC match-bounds" } else { "rewriting on cycles" };
        return Err(Failure::new(format_args!("CPF cannot state {what}: use --proof json")));
    }
    if let Some(path) = &arguments.output {
        output::probe(path)?;
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        if real(path).is_some() && real(path) == arguments.file.as_deref().and_then(real) {
            return Err(Failure::in_file(path, "--output would overwrite the problem"));
        }
    }
    let mut prover = Prover::new().method(arguments.method).mirror(arguments.mirror);
    prover = prover
        .cpf_only(cpf)
        .max_work(arguments.max_work.unwrap_or(u64::MAX))
        .check(!arguments.no_check)
        .max_states(arguments.max_states.unwrap_or(usize::MAX));
    prover = arguments.without.iter().fold(prover, |prover, name| prover.without(name));
    Ok(arguments.max_memory.into_iter().fold(prover, Prover::max_memory))
}

fn maybe(reason: impl Display) -> Result<(), Failure> {
    let (text, mut out) = (format!("MAYBE\n{reason}"), io::stdout().lock());
    last_resort::answering();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Failure::stdout)
}

fn answer(proof: &Proof, arguments: &Arguments) -> Result<(), Failure> {
    let mut format = arguments.proof.format();
    let is_stdout = |path: &Path| input::is_stdin(path) || Target::of(path) == Target::Stdout;
    let file = arguments.output.as_deref().filter(|path| !is_stdout(path));
    let saved = file.and_then(|path| {
        format.take().map(|format| output::replace(path, |file| proof.write(format, file)))
    });
    if matches!(saved, Some(Err(_))) && process::interrupted() {
        return maybe(format_args!("No proof was written: {}.\n", Stop::Interrupted));
    }
    let mut out = io::stdout().lock();
    process::release_signals();
    last_resort::answering();
    let printed = writeln!(out, "{}", proof.verdict())
        .and_then(|()| format.map_or(Ok(()), |format| proof.write(format, out)));
    saved.unwrap_or(Ok(())).and(printed.map_err(Failure::stdout))
}

/// The kinds of step in a proof, with each run of one kind named once.
pub fn steps(proof: &Proof) -> Vec<&str> {
    let mut steps: Vec<&str> = proof.step_kinds().collect();
    steps.dedup();
    steps
}

fn report(outcome: &Outcome, reading: Duration, writing: Duration) {
    let stats = outcome.stats();
    note(format_args!("steps: {}", outcome.proof().map(steps).unwrap_or_default().join(" ")));
    let counts = [
        ("states", stats.states),
        ("edges", stats.edges),
        ("epsilon edges", stats.epsilon_edges),
        ("slots", stats.slots),
        ("stored entries", stats.entries),
        ("joins", stats.joins),
        ("work", stats.work),
    ];
    counts.iter().for_each(|(name, count)| note(format_args!("{name}: {count}")));
    let peak = match Memory::now().peak_resident {
        0 => stats.peak_memory,
        known => known,
    };
    note(format_args!("peak memory: {:.1} MiB", peak as f64 / f64::from(1 << 20)));
    for (phase, time) in
        [("read", reading), ("search", stats.search), ("check", stats.check), ("write", writing)]
    {
        note(format_args!("{phase} time: {:.6} s", time.as_secs_f64()));
    }
    for tried in outcome.tried() {
        let side = if tried.mirrored { ", mirrored" } else { "" };
        let used = if tried.is_in_proof { ", in the proof" } else { "" };
        note(format_args!("tried {}{side}: {} units{used}", tried.name, tried.work));
    }
}
