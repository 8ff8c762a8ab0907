//! The handles of edges and views, as values that Python can hash and pickle.

use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::calls::{from_json, to_json};

macro_rules! handle {
    ($name:ident($inner:ty)) => {
        #[pyclass(frozen, eq, hash, module = "matchbound._native")]
        #[derive(PartialEq, Hash)]
        pub struct $name(pub $inner);

        #[pymethods]
        impl $name {
            #[new]
            fn load(data: &[u8]) -> PyResult<Self> {
                from_json(data).map($name)
            }

            fn __reduce__<'py>(
                &self,
                py: Python<'py>,
            ) -> PyResult<(Bound<'py, PyType>, (Vec<u8>,))> {
                Ok((py.get_type::<Self>(), (to_json(&self.0)?,)))
            }
        }
    };
}

handle!(EdgeHandle(matchbound::EdgeId));
handle!(ViewHandle(matchbound::io::ViewHandle));
