//! Weights and node numbers between Rust and Python, singly and as whole columns.

use matchbound::io::Weight;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat};

use crate::calls::value_error;

/// A weight as Python has it: a `bool`, an `int`, a `float`, or `OVERFLOW`.
pub struct PyWeight(pub Weight);

impl<'py> IntoPyObject<'py> for PyWeight {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0 {
            Weight::Bool(truth) => truth.into_bound_py_any(py),
            Weight::Whole(number) => number.into_bound_py_any(py),
            Weight::Float(number) => number.into_bound_py_any(py),
            _ => py.import("matchbound._types")?.getattr("OVERFLOW"),
        }
    }
}

/// Takes Python's and NumPy's numbers. `None` stands for `default`.
pub fn weight(value: &Bound<'_, PyAny>, default: Weight) -> PyResult<Weight> {
    if value.is_none() {
        Ok(default)
    } else if value.is_instance_of::<PyBool>() {
        value.extract().map(Weight::Bool)
    } else if value.is_instance_of::<PyFloat>() {
        value.extract().map(Weight::Float)
    } else if let Ok(number) = value.extract::<i64>() {
        Ok(number.into())
    } else if let Ok(number) = value.extract() {
        Ok(Weight::Whole(number))
    } else if let Ok(number) = value.extract() {
        Ok(Weight::Float(number))
    } else {
        Err(PyTypeError::new_err(format!("a weight has to be a number, and not {}", value.repr()?)))
    }
}

/// The 32-bit numbers that `bytes` holds, in the machine's byte order.
pub fn numbers(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().map(|&chunk| u32::from_ne_bytes(chunk))
}

/// A column of weights. One of a single type travels as bytes, with the type's code in Python's
/// `struct` module. Any other is a list, with the code `O`.
pub enum Weights {
    Packed(char, Vec<u8>),
    Mixed(Vec<Weight>),
}

impl Weights {
    pub fn from_python(code: char, data: &Bound<'_, PyAny>, default: Weight) -> PyResult<Self> {
        if code != 'O' {
            return Ok(Weights::Packed(code, data.extract::<&[u8]>()?.to_vec()));
        }
        let weights = data.try_iter()?.map(|value| weight(&value?, default));
        weights.collect::<PyResult<_>>().map(Weights::Mixed)
    }

    pub fn to_python(&self, py: Python<'_>) -> PyResult<(char, Py<PyAny>)> {
        Ok(match self {
            Weights::Packed(code, bytes) => (*code, PyBytes::new(py, bytes).into_any().unbind()),
            Weights::Mixed(all) => {
                ('O', all.iter().map(|&it| PyWeight(it)).collect::<Vec<_>>().into_py_any(py)?)
            }
        })
    }

    pub fn get(&self, index: usize) -> PyResult<Weight> {
        let word = |bytes: &[u8]| bytes.as_chunks::<8>().0.get(index).copied();
        let weight = match self {
            Weights::Packed('?', bytes) => bytes.get(index).map(|&byte| Weight::Bool(byte != 0)),
            Weights::Packed('q', bytes) => word(bytes).map(|it| i64::from_ne_bytes(it).into()),
            Weights::Packed(_, bytes) => word(bytes).map(|it| f64::from_ne_bytes(it).into()),
            Weights::Mixed(all) => all.get(index).copied(),
        };
        weight.ok_or_else(|| value_error("the column of weights is too short"))
    }

    /// Appends a weight to a column that has `len` already.
    pub fn push(&mut self, len: usize, weight: Weight) -> PyResult<()> {
        let (code, word, size) = match weight {
            Weight::Bool(truth) => ('?', [truth.into(); 8], 1),
            Weight::Whole(n) if i64::try_from(n).is_ok() => ('q', (n as i64).to_ne_bytes(), 8),
            Weight::Float(number) => ('d', number.to_ne_bytes(), 8),
            _ => ('O', [0; 8], 0),
        };
        match self {
            Weights::Mixed(all) => all.push(weight),
            Weights::Packed(known, bytes) if code != 'O' && (len == 0 || *known == code) => {
                *known = code;
                bytes.extend(&word[..size]);
            }
            Weights::Packed(..) => {
                let earlier = (0..len).map(|index| self.get(index));
                *self = Weights::Mixed(earlier.chain([Ok(weight)]).collect::<PyResult<_>>()?);
            }
        }
        Ok(())
    }
}

/// Entries of a view: the numbers of their sources and targets, and their weights.
pub struct Entries {
    sources: Vec<u8>,
    targets: Vec<u8>,
    weights: Weights,
}

impl Entries {
    /// Gathers entries, and ends early on Ctrl-C.
    pub fn collect(entries: impl Iterator<Item = (u32, u32, Weight)>) -> PyResult<Self> {
        const POLL_EVERY: usize = 1 << 16;
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        let mut weights = Weights::Packed('d', Vec::new());
        for (index, (source, target, weight)) in entries.enumerate() {
            if (index + 1) % POLL_EVERY == 0 && crate::calls::is_interrupted() {
                break;
            }
            sources.extend(source.to_ne_bytes());
            targets.extend(target.to_ne_bytes());
            weights.push(index, weight)?;
        }
        Ok(Entries { sources, targets, weights })
    }
}

impl<'py> IntoPyObject<'py> for Entries {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        (self.sources, self.targets, self.weights.to_python(py)?).into_bound_py_any(py)
    }
}
