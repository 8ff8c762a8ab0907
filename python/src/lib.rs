//! The native part of the Python package: a thin layer over the public Rust API.
//!
//! It speaks in numbers, strings and bytes. What Python's users see is in `matchbound/`.

mod calls;
mod columns;
mod graph;
mod prover;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::graph::{EdgeHandle, Graph, ViewHandle};
    #[pymodule_export]
    use crate::prover::{Problem, Proof, parse_size, prove};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
