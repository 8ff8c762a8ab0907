//! The engine beside its peers, on one thread.
//!
//! ```sh
//! GRAPHS=folder cargo run --release --manifest-path benches/peers/Cargo.toml \
//!     --features dataflow,graphblas [-- FILTER...]
//! ```
//!
//! `GRAPHS` has `wn18rr.txt` and `openflights.txt`, with one edge a line. Without it, only the seeded
//! graphs run. Each `FILTER` keeps the rows whose graph, semiring or peer has it in its name.
//!
//! With `shapes` before the filters, it prints the table of [`shapes`] instead.
//!
//! Each system runs in a process of its own, so that its peak memory is its own. All must report
//! the same checksum after the load and after each stage of updates.

#[cfg(feature = "dataflow")]
mod dataflow;
mod engine;
#[cfg(feature = "graphblas")]
mod graphblas;
mod measure;
mod permissions;
mod shapes;
mod workload;

use std::process::Command;

use matchbound::semiring::{Boolean, Integer, Tropical};

#[cfg(feature = "dataflow")]
use dataflow::Dataflow;
use engine::Engine;
use measure::measure;
use workload::{STAGES, Workload};

const SEEDED: [&str; 4] = ["sparse 100K", "sparse 1M", "power-law 100K", "power-law 1M"];
const SEMIRINGS: [&str; 3] = ["Integer", "Boolean", "Tropical"];

/// How often each process runs. The medians are reported.
const RUNS: usize = 3;

/// One row of the table.
struct Case {
    graph: &'static str,
    semiring: &'static str,
    peer: &'static str,
    runs: usize,
}

fn main() {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [flag, system, graph, semiring] if flag == "--one" => {
            let workload = Workload::named(graph);
            match (system.as_str(), semiring.as_str()) {
                ("matchbound", "Integer") => measure::<Engine<Integer>>(&workload),
                ("matchbound", "Boolean") => measure::<Engine<Boolean>>(&workload),
                ("matchbound", _) => measure::<Engine<Tropical>>(&workload),
                #[cfg(feature = "dataflow")]
                ("dataflow", "Integer") => measure::<Dataflow<Integer>>(&workload),
                #[cfg(feature = "dataflow")]
                ("dataflow", "Boolean") => measure::<Dataflow<Boolean>>(&workload),
                #[cfg(feature = "dataflow")]
                ("dataflow", _) => measure::<Dataflow<Tropical>>(&workload),
                #[cfg(feature = "graphblas")]
                ("GraphBLAS", _) => graphblas::measure(&workload),
                _ => panic!("there is no system `{system}`"),
            }
        }
        [table, filter @ ..] if table == "shapes" => shapes::print_table(filter),
        filter => {
            println!("| graph | semiring | peer | load | {} | peak memory |", STAGES.join(" | "));
            println!("| --- | --- | --- |{}", " ---: |".repeat(STAGES.len() + 2));
            let is_chosen = |case: &Case| {
                filter
                    .iter()
                    .all(|part| [case.graph, case.semiring, case.peer].concat().contains(part))
            };
            cases().into_iter().filter(is_chosen).for_each(compare);
        }
    }
}

fn cases() -> Vec<Case> {
    let peer = if cfg!(feature = "dataflow") { "dataflow" } else { "none" };
    let case = |graph, semiring| Case { graph, semiring, peer, runs: RUNS };
    let mut cases = Vec::new();
    for semiring in SEMIRINGS {
        cases.extend(SEEDED.map(|graph| case(graph, semiring)));
    }
    cases.push(case("permissions", "Boolean"));
    if std::env::var_os("GRAPHS").is_some() {
        cases.extend([case("hypernym+", "Boolean"), case("flights from BOS", "Tropical")]);
        // The peer takes many seconds on these.
        cases.extend(SEMIRINGS.map(|semiring| Case { runs: 1, ..case("three flights", semiring) }));
    }
    if cfg!(feature = "graphblas") {
        let large = ["sparse 1M", "power-law 1M"];
        cases.extend(large.map(|graph| Case { peer: "GraphBLAS", ..case(graph, "Integer") }));
    }
    cases
}

struct Run {
    /// The seconds of the load and of each stage, and the MiB.
    figures: Vec<f64>,
    checksums: Vec<i64>,
}

fn run(system: &str, case: &Case) -> Run {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command
        .args(["--one", system, case.graph, case.semiring])
        .env("OMP_NUM_THREADS", "1")
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let parse = |line: &str| {
        let (figure, checksum) = line.split_once(' ').unwrap();
        (figure.parse::<f64>().unwrap(), checksum.parse::<i64>().unwrap())
    };
    let (figures, checksums) = String::from_utf8_lossy(&output.stdout).lines().map(parse).unzip();
    Run { figures, checksums }
}

/// Prints our figures, each with the peer's divided by it.
fn compare(case: Case) {
    let systems = || ["matchbound", case.peer].into_iter().filter(|&system| system != "none");
    let rounds: Vec<Vec<Run>> =
        (0..case.runs).map(|_| systems().map(|system| run(system, &case)).collect()).collect();
    let agrees = |run: &Run| run.checksums == rounds[0][0].checksums;
    assert!(rounds.iter().flatten().all(agrees), "the results on {} differ", case.graph);
    let memory = rounds[0][0].figures.len() - 1;
    let cell = |index: usize, show: fn(f64) -> String| {
        let median = |system: usize| {
            let figure = |round: &Vec<Run>| Some(round.get(system)?.figures[index]);
            let mut figures: Vec<f64> = rounds.iter().filter_map(figure).collect();
            figures.sort_by(f64::total_cmp);
            figures.get(figures.len() / 2).copied().filter(|figure| !figure.is_nan())
        };
        match (median(0), median(1)) {
            (None, _) => String::new(),
            (Some(ours), None) => show(ours),
            (Some(ours), Some(theirs)) => {
                format!("{} ({}×)", show(ours), two_digits(theirs / ours))
            }
        }
    };
    let stage = |index| if index < memory { cell(index, time) } else { String::new() };
    let times: Vec<String> = (0..=STAGES.len()).map(stage).collect();
    let memory = cell(memory, mebibytes);
    println!(
        "| {} | {} | {} | {} | {memory} |",
        case.graph,
        case.semiring,
        case.peer,
        times.join(" | ")
    );
}

fn time(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{} µs", two_digits(seconds * 1e6)),
        _ => format!("{} ms", two_digits(seconds * 1e3)),
    }
}

fn mebibytes(mib: f64) -> String {
    format!("{} MiB", two_digits(mib))
}

/// The noise allows no more.
fn two_digits(number: f64) -> String {
    let decimals = 1 - number.log10().floor() as i32;
    let unit = 10_f64.powi(-decimals);
    format!("{:.*}", decimals.max(0) as usize, (number / unit).round() * unit)
}
