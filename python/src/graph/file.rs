//! Reading a graph file, from a path or from its content.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use matchbound::io::{Graph, GraphFile, HeaderRow, ReadOptions, SemiringKind};
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::calls::{is_interrupted, value_error};

import_exception!(matchbound._types, ReadError);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    /// Without one, the file is `content`.
    path: Option<PathBuf>,
    content: Vec<u8>,
    format: Option<String>,
    columns: Option<String>,
    separator: Option<String>,
    header: Option<bool>,
}

impl Request {
    /// The graph, and the reader's warnings.
    pub fn read(self, semiring: SemiringKind) -> PyResult<(Graph, Vec<String>)> {
        let mut options = ReadOptions::default();
        options.format = self.format.map(|it| it.parse()).transpose().map_err(value_error)?;
        options.columns = self.columns.map(|it| it.parse()).transpose().map_err(value_error)?;
        options.separator = self.separator.map(|it| it.parse()).transpose().map_err(value_error)?;
        options.header = match self.header {
            None => HeaderRow::Detect,
            Some(true) => HeaderRow::Present,
            Some(false) => HeaderRow::Absent,
        };
        let bytes: Box<dyn Read> = match self.path {
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(&self.content[..]),
        };
        let refused = |remark: matchbound::io::Remark| ReadError::new_err(remark.to_string());
        let mut file = GraphFile::open(Interruptible(bytes), &options).map_err(refused)?;
        let graph = file.load(semiring).map_err(refused)?;
        Ok((graph, file.take_warnings().iter().map(ToString::to_string).collect()))
    }
}

struct Interruptible<R>(R);

impl<R: Read> Read for Interruptible<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if is_interrupted() { Err(io::Error::other("interrupted")) } else { self.0.read(buffer) }
    }
}
