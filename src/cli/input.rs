//! Reading files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use matchbound::rewriting::Problem;

use crate::failure::{Failure, note};

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::in_file(path, error))?))
}

/// All bytes, unless there are more than `limit`.
pub fn bytes(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let too_large = || {
        Failure::in_file(
            path,
            format_args!("the file is larger than the limit of {} MiB", limit >> 20),
        )
    };
    if !is_stdin(path) && path.metadata().is_ok_and(|file| file.len() > limit as u64) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Failure::in_file(path, error))?;
    if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
}

/// `letters` are the odd ones that the user has confirmed.
pub fn problem(path: &Path, letters: &str, warn: impl FnMut(String)) -> Result<Problem, Failure> {
    let name = path.to_string_lossy();
    if ["->", "→", "=>", "⇒"].iter().any(|arrow| name.contains(arrow)) && !path.exists() {
        let cause = "there is no such file; to give the rules themselves, use `prove --rules`";
        return Err(Failure::in_file(path, cause));
    }
    parse(&bytes(path, Problem::MAX_BYTES)?, path, letters, warn)
}

/// `source` says where the bytes are from.
pub fn parse(
    bytes: &[u8],
    source: &Path,
    letters: &str,
    mut warn: impl FnMut(String),
) -> Result<Problem, Failure> {
    Problem::read_with_letters(bytes, letters, |it| warn(format!("{}: {it}", source.display())))
        .map_err(|error| Failure::in_file(source, error))
}

/// Shows a reader's warning.
pub fn warn(warning: String) {
    note(format_args!("warning: {warning}"));
}
