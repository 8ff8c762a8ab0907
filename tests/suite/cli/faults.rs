//! Signals, closed pipes, full disks and exhausted memory.

use std::fs::File;
use std::process::{Child, Command};

use super::{Folder, Ran, wait_until};
use crate::assert_has;

pub const ENDLESS: &str = "aaabaaaa -> aaaaaaabaaab";

/// Sends a signal once the process has started a thread, which it does after it has set its handlers.
pub fn signal(child: &Child, name: &str) {
    wait_until(|| std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() > 1);
    let kill = format!("kill -s {name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn a_signal_ends_in_maybe_and_leaves_the_old_file() {
    for name in ["INT", "TERM"] {
        let folder = Folder::with(&[("p.srs", ENDLESS), ("out", "old")]);
        let child = folder.start("prove p.srs --method rfc --output out");
        signal(&child, name);
        assert_has(Ran::of(child).ok(), "MAYBE\nNo proof was found: the search was interrupted");
        assert_eq!(
            (folder.read("out"), folder.path("").read_dir().unwrap().count()),
            ("old".into(), 2)
        );
    }
}

#[test]
fn time_ends_even_the_wait_for_input() {
    let folder = Folder::with(&[]);
    let mut child = folder.start("prove - --timeout 0.05");
    let _open = child.stdin.take();
    assert_has(
        Ran::of(child).ok(),
        "MAYBE\nNo proof was found: the limit on time was reached while",
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[]);
    let mut child = folder.start("prove -");
    drop(child.stdout.take());
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), b"aa -> aba").unwrap();
    let ran = Ran::of(child);
    assert_eq!((ran.status, ran.err), (Some(0), String::new()));
}

#[test]
fn a_full_disk_is_an_error_and_leaves_the_old_file() {
    let (folder, binary) = (
        Folder::with(&[("p.srs", "aabb -> bbbaaa"), ("out", "old")]),
        env!("CARGO_BIN_EXE_matchbound"),
    );
    let full = File::options().write(true).open("/dev/full").unwrap();
    Ran::of(folder.piped(binary).args(["prove", "p.srs"]).stdout(full).spawn().unwrap())
        .refused("No space left");
    let limited = "ulimit -f 1; exec \"$0\" prove p.srs --method bounds --proof json --output out";
    Ran::of(folder.piped("sh").args(["-c", limited, binary]).spawn().unwrap())
        .refused("cannot write out");
    assert_eq!(
        (folder.read("out"), folder.path("").read_dir().unwrap().count()),
        ("old".into(), 2)
    );
}

#[test]
fn the_process_stays_within_a_fifth_of_its_limit_on_memory() {
    let ran = Folder::with(&[("p.srs", ENDLESS)])
        .run("prove p.srs --method rfc --max-memory 50M --stats");
    let peak = ran.err.split_once("peak memory: ").unwrap().1.split(' ').next().unwrap();
    assert!(peak.parse::<f64>().unwrap() < 60.0, "{peak} MiB");
    assert_has(ran.ok(), "the limit on memory was reached");
}

/// Runs a line of the shell, in which `$0` is the command.
fn shell(folder: &Folder, line: &str) -> Child {
    folder.piped("sh").args(["-c", line, env!("CARGO_BIN_EXE_matchbound")]).spawn().unwrap()
}

#[test]
fn a_limit_on_address_space_ends_in_maybe() {
    let folder = Folder::with(&[("p.srs", ENDLESS), ("easy.srs", "aa -> aba")]);
    for limit in ["-v 80000", "-d 30000"] {
        let prove = |file| {
            let line =
                format!("ulimit {limit}; exec \"$0\" prove {file} --method rfc --threads 64");
            Ran::of(shell(&folder, &line)).ok()
        };
        assert_has(prove("p.srs"), "MAYBE\nNo proof was found: the limit on memory was reached");
        assert!(prove("easy.srs").starts_with("YES\n"));
    }
}

#[test]
fn an_allocation_that_fails_ends_in_maybe() {
    // Decoding asks for the file's size a second time, in one piece.
    let folder = Folder::with(&[("p.srs", &format!("a -> b{}", " ".repeat(15 << 20)))]);
    let line = "ulimit -d 30000; exec \"$0\" prove p.srs";
    assert_has(
        Ran::of(shell(&folder, line)).ok(),
        "MAYBE\nNo proof was found: the limit on memory",
    );
}

#[test]
fn another_abort_is_not_taken_for_the_limit_on_memory() {
    use std::os::unix::process::ExitStatusExt;
    let folder = Folder::with(&[]);
    let mut child = shell(&folder, "ulimit -c 0; ulimit -v 4000000; exec \"$0\" prove -");
    let _open = child.stdin.take();
    signal(&child, "ABRT");
    wait_until(|| child.try_wait().unwrap().is_some());
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGABRT));
    assert_eq!(Ran::of(child).out, "");
}

/// Which thread runs out of room first depends on the limit, and it may do so after another has
/// found the proof.
#[test]
fn each_limit_on_address_space_ends_in_a_verdict() {
    let folder = Folder::with(&[("p.srs", "aabb -> bbbaaa")]);
    for kib in (100_000..200_000).step_by(10_000) {
        let line = format!("ulimit -v {kib}; exec \"$0\" prove p.srs --threads 4 --proof none");
        let out = Ran::of(shell(&folder, &line)).ok();
        assert!(out == "YES\n" || out.starts_with("MAYBE\n"), "{kib}: {out}");
    }
}

#[test]
fn a_limit_on_cpu_time_ends_in_maybe() {
    let folder = Folder::with(&[("p.srs", ENDLESS)]);
    let warned = folder.start("prove p.srs --method rfc --timeout 1000");
    signal(&warned, "XCPU");
    let unwarned =
        shell(&folder, "ulimit -t 1; exec \"$0\" prove p.srs --method rfc --timeout 1000");
    for child in [warned, unwarned] {
        assert_has(Ran::of(child).ok(), "MAYBE\nNo proof was found: the limit on time was reached");
    }
}

#[test]
fn output_to_an_open_stream_keeps_what_is_there() {
    let folder = Folder::with(&[("p.srs", "aa -> aba")]);
    let whole = folder.run("prove p.srs --method bounds --proof json").ok();
    let proof = whole.strip_prefix("YES\n").unwrap();
    let cases = [
        ("/dev/stdout > log", whole.clone()),
        ("/dev/stdout >> log", format!("old\n{whole}")),
        ("log >> log", format!("old\n{whole}")),
        ("/dev/stderr 2>> log", format!("old\n{proof}")),
        ("/dev/fd/3 3>> log", format!("old\n{proof}")),
        ("/proc/self/fd/3 3>> log", format!("old\n{proof}")),
    ];
    for (output, expected) in cases {
        folder.write("log", "old\n");
        let line = format!("\"$0\" prove p.srs --method bounds --proof json --output {output}");
        Ran::of(shell(&folder, &line)).ok();
        assert_eq!(folder.read("log"), expected, "{output}");
    }
    Ran::of(shell(&folder, "\"$0\" batch p.srs --output /dev/stdout > log")).ok();
    assert_eq!(folder.read("log").lines().count(), 2);
}

#[test]
fn a_signal_ends_the_wait_for_the_reader_of_a_pipe() {
    let folder = Folder::with(&[("p.srs", "aa -> aba")]);
    Ran::of(shell(&folder, "mkfifo pipe")).ok();
    let interrupted = |arguments| {
        let child = folder.start(arguments);
        let threads = || std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().flatten();
        let is_writer = |thread: std::fs::DirEntry| {
            std::fs::read_to_string(thread.path().join("comm")).is_ok_and(|name| name == "output\n")
        };
        wait_until(|| threads().any(is_writer));
        signal(&child, "TERM");
        Ran::of(child)
    };
    assert_has(interrupted("prove p.srs --output pipe").ok(), "MAYBE\nNo proof was written");
    assert_eq!(interrupted("batch p.srs --output pipe").status, Some(143));
    let read =
        Ran::of(shell(&folder, "\"$0\" prove p.srs --proof json --output pipe & cat pipe; wait"));
    assert_has(read.ok(), "matchbound-proof");
}

#[test]
fn more_than_32_threads_start() {
    let folder = Folder::with(&[("p.srs", ENDLESS)]);
    let mut child = folder.start("prove p.srs --method rfc --threads 40");
    wait_until(|| {
        assert_eq!(child.try_wait().unwrap(), None, "it ended with fewer threads");
        std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() > 40
    });
    signal(&child, "TERM");
    assert_eq!(Ran::of(child).err, "");
}
