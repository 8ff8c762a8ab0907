//! The commands, as processes.

mod batch;
#[cfg(target_os = "linux")]
mod faults;
#[cfg(unix)]
mod manual;
mod prove;
mod query;
mod resume;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// A folder for one test, in which its commands run.
pub struct Folder(tempfile::TempDir);

pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// No test waits longer for anything. It only keeps a failing test from hanging.
const DEADLINE: Duration = Duration::from_secs(300);

#[cfg(target_os = "linux")]
#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let started = std::time::Instant::now();
    while !condition() {
        assert!(started.elapsed() < DEADLINE, "the condition never held");
        std::thread::sleep(Duration::from_micros(200));
    }
}

impl Ran {
    pub fn of(child: Child) -> Self {
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(child.wait_with_output().unwrap()));
        let output = receiver.recv_timeout(DEADLINE).expect("the command ends");
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code(), out, err }
    }

    /// The output of a command that succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn refused(self, cause: &str) {
        assert_eq!(self.status, Some(2), "{}{}", self.out, self.err);
        crate::assert_has(self.err, cause);
    }
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn piped(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// Spaces separate the arguments, and `~` stands for a space inside one.
    pub fn start(&self, arguments: &str) -> Child {
        let arguments = arguments.split(' ').map(|argument| argument.replace('~', " "));
        self.piped(env!("CARGO_BIN_EXE_matchbound")).args(arguments).spawn().unwrap()
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(self.start(arguments))
    }

    pub fn feed(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.start(arguments);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        Ran::of(child)
    }
}
