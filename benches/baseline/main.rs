//! Times RFC completion beside a [plain] one, as whole processes that take turns, and prints ratios.
//!
//! ```sh
//! cargo bench --bench baseline                             # eight hard problems
//! cargo bench --bench baseline -- my.ari baaabbaa=aba      # a file, and an Adian system
//! ```

mod plain;

use std::collections::HashMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use matchbound::prover::{Method, Prover};
use matchbound::rewriting::Problem;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The name and the rules of two problems from the TPDB.
const NAMED: [(&str, &str); 2] = [
    ("jambox1", include_str!("../../examples/problems/jambox1.srs")),
    ("z122", "aa -> bc, bb -> cd, cc -> ddd, dc -> bf, ddd -> ac, ff -> fb"),
];
/// The problems that are timed if none is given.
const HARD: [&str; 8] = [
    "jambox1",
    "z122",
    "abbabbbbaa=babba",
    "baabaabbba=aba",
    "baaaabbaaa=aba",
    "babaababaa=abababa",
    "baaaaababa=abaa",
    "baaabbaa=aba",
];
const RUNS: usize = 5;
const MAX_STATES: u32 = 2_000_000;

fn main() -> Result<()> {
    let mut names: Vec<String> = env::args().skip(1).filter(|it| it != "--bench").collect();
    if let [flag, file] = &names[..]
        && flag == "--plain"
    {
        return complete_plainly(&Problem::read(&fs::read(file)?)?);
    }
    if names.is_empty() {
        names = HARD.map(String::from).into();
    }
    println!("| problem | bound | states | time | speed | on the engine |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let ratios = names.iter().map(|name| race(name).map_err(|error| format!("{name}: {error}")));
    let ratios = ratios.collect::<std::result::Result<Vec<_>, _>>()?;
    let mean = |column: usize| {
        (ratios.iter().map(|row| row[column].ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    println!("| geometric mean | | | | {:.1}× | {:.1}× |", mean(0), mean(1));
    Ok(())
}

/// Prints a problem's row. Returns the baseline's time divided by that of `rfc` and of `rfc-engine`.
fn race(name: &str) -> Result<[f64; 2]> {
    let file = file_of(name)?;
    let prover = Prover::new().method(Method::Rfc).threads(1).max_states(MAX_STATES as usize);
    let outcome = prover.prove(&Problem::read(&fs::read(&file)?)?);
    let bound = outcome.proof().and_then(|proof| proof.match_bound()).ok_or("no match-bound")?;
    let prove = |method| {
        let options = ["--method", method, "--threads", "1", "--proof", "none", "--no-check"];
        let mut command = Command::new(env!("CARGO_BIN_EXE_matchbound"));
        seconds(command.arg("prove").arg(&file).args(options), "YES")
    };
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let mut plain = Command::new(env::current_exe()?);
        let plain = seconds(plain.arg("--plain").arg(&file), &bound.to_string())?;
        let (local, engine) = (prove("rfc")?, prove("rfc-engine")?);
        runs.push([1000.0 * local, plain / local, plain / engine]);
    }
    let [time, local, engine] = [0, 1, 2].map(|column| {
        runs.sort_by(|a, b| a[column].total_cmp(&b[column]));
        runs[RUNS / 2][column]
    });
    let states = outcome.stats().states;
    println!("| `{name}` | {bound} | {states} | {time:.0} ms | {local:.1}× | {engine:.1}× |");
    Ok([local, engine])
}

/// The time that a command takes to print the `expected` line.
fn seconds(command: &mut Command, expected: &str) -> Result<f64> {
    let start = Instant::now();
    let output = command.output()?.stdout;
    let seconds = start.elapsed().as_secs_f64();
    match String::from_utf8(output)?.trim() {
        printed if printed == expected => Ok(seconds),
        printed => Err(format!("{command:?} printed {printed:?} in place of {expected}").into()),
    }
}

/// The file of a problem that is given by its path, its name, or a relation `U=V`.
fn file_of(name: &str) -> Result<PathBuf> {
    let is_word = |side: &str| !side.is_empty() && side.chars().all(|c| "ab".contains(c));
    let rules = match (NAMED.iter().find(|it| it.0 == name), name.split_once('=')) {
        (Some((_, rules)), _) => rules.to_string(),
        (_, Some((u, v))) if is_word(u) && is_word(v) => adian_system(u, v),
        _ => return Ok(name.into()),
    };
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("baseline.srs");
    fs::write(&file, rules)?;
    Ok(file)
}

/// Adian's algorithm for the monoid `u = v`, whose words start with different letters. A word in
/// capitals is one letter: the prefix of `u` or `v` that was read so far.
fn adian_system(u: &str, v: &str) -> String {
    let mut rules = Vec::new();
    for (word, other) in [(u, v), (v, u)] {
        for length in 1..word.len() {
            let prefix = word[..length].to_uppercase();
            for letter in ["a", "b"] {
                // A letter that does not continue the prefix starts a new one.
                let gap = if word[length..].starts_with(letter) { "" } else { " " };
                rules.push(format!("{prefix} {letter} -> {prefix}{gap}{}", letter.to_uppercase()));
            }
        }
        let spelled: Vec<String> = other.chars().map(String::from).collect();
        rules.push(format!("{} -> {}", word.to_uppercase(), spelled.join(" ")));
    }
    format!("(RULES {})", rules.join(", "))
}

/// Prints the bound that the baseline finds.
fn complete_plainly(problem: &Problem) -> Result<()> {
    let mut numbers = HashMap::new();
    let mut number = |name| {
        let fresh = numbers.len() as u32;
        *numbers.entry(name).or_insert(fresh)
    };
    let mut word = |names: Vec<_>| names.into_iter().map(&mut number).collect();
    let rules: Vec<plain::Rule> = problem.rules().map(|it| (word(it.lhs), word(it.rhs))).collect();
    println!("{}", plain::match_bound(&rules, MAX_STATES).ok_or("too many states")?);
    Ok(())
}
