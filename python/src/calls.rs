//! How a call into the library runs: without the GIL, open to Ctrl-C, and with no panic let out.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

/// The time between two checks for a signal. Each has to wait for the GIL.
pub const POLL_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    /// What a signal handler has raised during this thread's call.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Whether the call under way in [`detached`] should end. The library polls this.
pub fn is_interrupted() -> bool {
    let is_due = LAST_POLL.get().is_none_or(|last| last.elapsed() > POLL_INTERVAL);
    if is_due && RAISED.with_borrow(Option::is_none) {
        RAISED.set(Python::attach(|py| py.check_signals().err()));
        LAST_POLL.set(Some(Instant::now()));
    }
    RAISED.with_borrow(Option::is_some)
}

/// Runs work that polls [`is_interrupted`], and raises what interrupted it.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    let result = py.detach(|| catch_unwind(AssertUnwindSafe(work)));
    RAISED.take().map_or_else(|| result.unwrap_or_else(|_| Err(bug())), Err)
}

/// Runs work that cannot be interrupted on a thread of its own, which Ctrl-C leaves behind.
pub fn in_background<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || _ = sender.send(work()))?;
    detached(py, move || {
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) if !is_interrupted() => {}
                Err(_) => return Err(bug()),
            }
        }
    })
}

fn bug() -> PyErr {
    PyRuntimeError::new_err("matchbound has crashed, which is a bug: standard error has the place")
}

pub fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub fn to_json(value: &impl Serialize) -> PyResult<Vec<u8>> {
    serde_json::to_vec(value).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

pub fn from_json<T: DeserializeOwned>(json: &[u8]) -> PyResult<T> {
    serde_json::from_slice(json).map_err(|error| value_error(format!("damaged data: {error}")))
}
