//! `batch`

use super::Folder;
use crate::assert_has;

fn folder() -> Folder {
    Folder::with(&[
        ("db/one/yes.srs", "aa -> aba"),
        ("db/one/no.srs", "a -> aa"),
        ("db/one/notes.md", "not a problem"),
        ("db/=2+2/bad.ari", "(format TRS"),
        ("db/=2+2/a, \"b\".srs", "a -> b"),
    ])
}

/// The problem, the family and the verdict of each row, sorted.
fn rows(csv: &str) -> Vec<String> {
    let records = csv::Reader::from_reader(csv.as_bytes()).into_records();
    let mut rows: Vec<_> =
        records.map(|row| row.unwrap().iter().take(3).collect::<Vec<_>>().join("|")).collect();
    rows.sort();
    rows
}

const ALL: [&str; 4] = [
    "db/=2+2/a, \"b\".srs|'=2+2|YES",
    "db/=2+2/bad.ari|'=2+2|ERROR",
    "db/one/no.srs|one|NO",
    "db/one/yes.srs|one|YES",
];

#[test]
fn a_bad_problem_stops_no_other_and_names_stay_text() {
    let folder = folder();
    let summary = folder.run("batch db --output r.csv").ok();
    assert_eq!(rows(&folder.read("r.csv")), ALL);
    assert_has(folder.read("r.csv"), "line 1, column 12");
    assert_has(summary.split_whitespace().collect::<Vec<_>>().join(" "), "one 1 1 0 0 100.0%");
    assert_has(folder.read("r.svg"), "<svg");
}

#[test]
fn shards_cover_each_problem_once() {
    let folder = folder();
    let mut all: Vec<_> = (1..=3)
        .flat_map(|shard| rows(&folder.run(&format!("batch db --shard {shard}/3")).ok()))
        .collect();
    all.sort();
    assert_eq!(all, ALL);
    folder.run("batch db --shard 0/3").refused("from 1 to N");
}

#[test]
fn a_run_resumes_after_its_last_whole_row() {
    let folder = folder();
    folder.run("batch db --jobs 1 --output r.csv").ok();
    let whole = folder.read("r.csv");
    let kept = whole.split_inclusive('\n').take(3).collect::<String>();
    folder.write("r.csv", &whole[..kept.len() + 9]);
    folder.run("batch db --output r.csv").ok();
    assert!(folder.read("r.csv").starts_with(&kept));
    assert_eq!(rows(&folder.read("r.csv")), ALL);
    folder.write("db/one/yes.srs", "a -> aa");
    folder.run("batch db --output r.csv").refused("yes.srs: it has changed since its row");
    folder.run("batch db --timeout 7 --output r.csv").refused("give --output another name");
    folder.run("batch db --output db/one/notes.md").refused("give --output another name");
    assert_eq!(folder.read("db/one/notes.md"), "not a problem");
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_run_keeps_its_finished_rows_and_no_other() {
    use super::faults::{ENDLESS, signal};
    for (name, status) in [("INT", 130), ("TERM", 143)] {
        let folder =
            Folder::with(&[("db/a.srs", "aa -> aba"), ("db/b.srs", ENDLESS), ("r.csv", "")]);
        let child = folder.start("batch db --method rfc --jobs 1 --output r.csv");
        super::wait_until(|| folder.read("r.csv").contains("YES"));
        signal(&child, name);
        let ran = super::Ran::of(child);
        assert_eq!(ran.status, Some(status));
        assert_has(ran.err, "with 1 problems left");
        assert_eq!(rows(&folder.read("r.csv")), ["db/a.srs|db|YES"]);
    }
}

#[test]
fn a_readers_warning_is_shown_and_kept_in_the_table() {
    let folder = Folder::with(&[("db/p.srs", "pp -> p q p")]);
    for _first_run_and_resumed in 0..2 {
        assert_has(
            folder.run("batch db --output r.csv").err,
            "warning: db/p.srs: line 1, column 1",
        );
        assert_has(folder.read("r.csv"), "`pp` is one letter");
    }
}

#[test]
fn each_command_takes_the_letters_that_confirm_a_reading() {
    let folder = Folder::with(&[("db/p.srs", "p$ -> $")]);
    for command in
        ["prove db/p.srs --proof json --output p.json", "check db/p.srs p.json", "batch db"]
    {
        assert_has(folder.run(command).err, "--letters '$'");
        let confirmed = folder.run(&format!("{command} --letters $"));
        assert!(confirmed.status == Some(0) && !confirmed.err.contains("warning"), "{command}");
    }
}

#[test]
fn kept_proofs_pass_the_checker() {
    let folder = folder();
    folder.run("batch db --threads 1 --proofs kept --output r.csv").ok();
    for (problem, verdict) in [("db/one/yes.srs", "YES"), ("db/one/no.srs", "NO")] {
        assert_has(folder.run(&format!("check {problem} kept/{problem}.json")).ok(), verdict);
    }
    assert!(!folder.path("kept/db/=2+2/bad.ari.json").exists());
    assert_has(folder.run("batch db --proofs other --output r.csv").err, "no proof for 3 of");
    folder.run("batch db --proofs r.csv").refused("cannot write r.csv");
}

#[test]
fn threads_are_passed_on() {
    let ran = folder().run("batch db/one/yes.srs --threads 5000");
    assert_has(&ran.err, "--threads 5000 is too many");
    assert_eq!(rows(&ran.ok()), ["db/one/yes.srs|one|YES"]);
}

#[test]
fn a_name_that_looks_like_a_message_changes_no_result() {
    let folder = Folder::with(&[("the search was interrupted.srs", "(")]);
    assert_eq!(rows(&folder.run("batch .").ok()), ["the search was interrupted.srs|'.|ERROR"]);
}
