//! Shapes of graphs on which a textbook algorithm from scratch is hard to beat.
//!
//! Each shape runs the engine and its rival in this process, asserts that their checksums are equal,
//! and gives some comparisons.

mod graph;
mod paths;
mod reachability;
mod rivals;

use crate::measure::{cpu_seconds, reset_peak, status};
use crate::{RUNS, mebibytes, time, two_digits};

/// Our figure, beside the one that it is held against.
pub struct Comparison {
    what: String,
    ours: f64,
    against: &'static str,
    theirs: f64,
    show: fn(f64) -> String,
}

impl Comparison {
    fn of_times(what: &str, ours: f64, against: &'static str, theirs: f64) -> Self {
        Comparison { what: what.into(), ours, against, theirs, show: time }
    }

    fn of_memory(what: &str, ours: f64, against: &'static str, theirs: f64) -> Self {
        Comparison { what: what.into(), ours, against, theirs, show: mebibytes }
    }
}

type Shape = fn() -> Vec<Comparison>;

const REAL: [(&str, Shape); 2] = [
    ("reachability, flights", reachability::of_flights),
    ("cheapest paths, flights", paths::cheapest_of_flights),
];

const SEEDED: [(&str, Shape); 5] = [
    ("reachability, hubs", reachability::of_hubs),
    ("longest paths, DAG", paths::longest_in_a_dag),
    ("one question", paths::one_question),
    ("chain", paths::cut_chain),
    ("anchored views", paths::many_anchored_views),
];

/// Prints the rows of the shapes that have each of `filter` in their name. Each comparison is from
/// the run that has the median ratio.
pub fn print_table(filter: &[String]) {
    println!("| shape | figure | ours | against | theirs | ours ÷ theirs |");
    println!("| --- | --- | ---: | --- | ---: | ---: |");
    let real = REAL.iter().filter(|_| std::env::var_os("GRAPHS").is_some());
    for (name, shape) in real.chain(&SEEDED) {
        if !filter.iter().all(|part| name.contains(part)) {
            continue;
        }
        let runs: Vec<Vec<Comparison>> = (0..RUNS).map(|_| shape()).collect();
        for index in 0..runs[0].len() {
            let mut rows: Vec<&Comparison> = runs.iter().map(|run| &run[index]).collect();
            rows.sort_by(|a, b| (a.ours / a.theirs).total_cmp(&(b.ours / b.theirs)));
            let &Comparison { ref what, ours, against, theirs, show } = rows[RUNS / 2];
            let (name, ratio) = (if index == 0 { name } else { "" }, two_digits(ours / theirs));
            println!(
                "| {name} | {what} | {} | {against} | {} | {ratio} |",
                show(ours),
                show(theirs)
            );
        }
    }
}

/// The result of some work, and its CPU seconds.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = cpu_seconds();
    (work(), cpu_seconds() - started)
}

/// The result of some work, and the MiB that it added to the process at its peak.
fn with_peak<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let before = reset_peak();
    (work(), status("VmHWM:") - before)
}
