//! A verdict even when an allocation fails.
//!
//! Under a limit on address space, one large request can fail between two checks of the watch, and
//! Rust would then abort. The command's [allocator](super::allocator) calls [`allocation_failed`]
//! first, which prints a MAYBE that was prepared beforehand. Any other abort stays an abort.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
use std::time::Duration;

const SEARCHING: u8 = 0;
/// The main thread has an outcome, and other threads no longer matter.
const DECIDED: u8 = 1;
/// The main thread has begun to print its verdict.
const ANSWERING: u8 = 2;
/// A thread whose allocation failed is ending the process.
const ENDING: u8 = 3;

static PHASE: AtomicU8 = AtomicU8::new(SEARCHING);
static MAYBE: OnceLock<String> = OnceLock::new();
static ERROR: OnceLock<String> = OnceLock::new();

thread_local! {
    static IS_MAIN: Cell<bool> = const { Cell::new(false) };
}

/// From now on, a failed allocation prints `maybe` and ends with status 0. For the main thread.
pub fn arm(maybe: String) {
    IS_MAIN.set(true);
    _ = MAYBE.set(maybe);
}

/// From now on, a failed allocation prints `error` and ends with status 2. For a command without a verdict.
pub fn arm_error(error: String) {
    _ = ERROR.set(error);
}

/// The search is over: a failed allocation on one of its threads now stops that thread alone.
pub fn decided() {
    enter(DECIDED);
}

/// A verdict follows, and so the prepared one must not.
pub fn answering() {
    enter(ANSWERING);
}

fn enter(phase: u8) {
    if PHASE.fetch_max(phase, SeqCst) == ENDING {
        wait_for_the_end();
    }
}

fn wait_for_the_end() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1));
    }
}

/// Returns only if neither [`arm`] nor [`arm_error`] was called. It does not allocate, lock or panic.
#[cfg(target_os = "linux")]
#[cold]
pub(super) fn allocation_failed() {
    if let Some(error) = ERROR.get() {
        end(libc::STDERR_FILENO, error, 2);
    }
    let Some(maybe) = MAYBE.get() else { return };
    let matters = |phase| phase == SEARCHING || (phase != ENDING && IS_MAIN.get());
    match PHASE.fetch_update(SeqCst, SeqCst, |phase| matters(phase).then_some(ENDING)) {
        Ok(ANSWERING) => {
            end(libc::STDERR_FILENO, "error: memory ran out while the proof was written\n", 2)
        }
        Ok(_) => end(libc::STDOUT_FILENO, maybe, 0),
        Err(_) => wait_for_the_end(),
    }
}

/// Writes past Rust's streams, since another thread may hold their locks.
#[cfg(target_os = "linux")]
fn end(descriptor: libc::c_int, text: &str, status: libc::c_int) -> ! {
    // SAFETY: the pointer and the length are those of `text`.
    #[allow(unsafe_code)]
    unsafe {
        libc::write(descriptor, text.as_ptr().cast(), text.len());
    }
    signal_hook::low_level::exit(status)
}
