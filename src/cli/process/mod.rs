//! What the operating system says about this process: signals, memory and limits.

#[cfg(target_os = "linux")]
mod allocator;
pub mod last_resort;
pub mod limits;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// The number of the signal that asked for an end, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static OUT_OF_CPU_TIME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on, Ctrl-C and SIGTERM only make [`interrupted`] true, and SIGXCPU [`out_of_cpu_time`].
/// Where a handler cannot be set, the signal ends the process as usual.
pub fn catch_signals() {
    for signal in [SIGINT, SIGTERM] {
        _ = flag::register_usize(signal, SIGNAL.clone(), signal as usize);
    }
    #[cfg(unix)]
    {
        _ = flag::register(signal_hook::consts::SIGXCPU, OUT_OF_CPU_TIME.clone());
        // With a handler, passing the limit on file size is an error that can be reported.
        _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    }
}

/// From now on, Ctrl-C and SIGTERM end the process again, even while it waits for a pipe.
pub fn release_signals() {
    for signal in [SIGINT, SIGTERM] {
        _ = flag::register_conditional_default(signal, Arc::new(true.into()));
    }
}

/// Acts as if SIGTERM had come.
pub fn interrupt() {
    SIGNAL.store(SIGTERM as usize, Relaxed);
}

/// The signal that has interrupted the process.
pub fn signal() -> Option<u8> {
    u8::try_from(SIGNAL.load(Relaxed)).ok().filter(|&signal| signal != 0)
}

pub fn interrupted() -> bool {
    signal().is_some()
}

pub fn out_of_cpu_time() -> bool {
    OUT_OF_CPU_TIME.load(Relaxed)
}

/// The process's memory in bytes. Known on Linux only, and 0 elsewhere.
#[derive(Clone, Copy, Default)]
pub struct Memory {
    pub resident: usize,
    pub peak_resident: usize,
    /// All that is mapped, which `ulimit -v` counts.
    pub address_space: usize,
    /// What is mapped for writing, which `ulimit -d` counts.
    pub data: usize,
}

impl Memory {
    pub fn now() -> Self {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let bytes = |field: &str| {
            let kib = status.split_once(field)?.1.split_whitespace().next()?;
            Some(kib.parse::<usize>().ok()? << 10)
        };
        Memory {
            resident: bytes("VmRSS:").unwrap_or(0),
            peak_resident: bytes("VmHWM:").unwrap_or(0),
            address_space: bytes("VmSize:").unwrap_or(0),
            data: bytes("VmData:").unwrap_or(0),
        }
    }
}
