//! The CSV file: one row for each finished problem, appended as it ends.

use std::fs::{File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use matchbound::batch_table::dialect::{self, Dialect};
use matchbound::batch_table::read;

use super::row::Row;
use super::settings::Settings;
use crate::failure::{Failure, note};
use crate::output::{Stream, Target, cannot_write};

pub struct Table {
    /// A file is locked, so that two runs do not share it.
    out: Box<dyn Write>,
    /// `None` for standard output.
    path: Option<PathBuf>,
    dialect: Dialect,
}

impl Table {
    /// Opens a new table, or one that was written with the same settings, and gives its rows.
    pub fn open(path: Option<&Path>, settings: &Settings) -> Result<(Self, Vec<Row>), Failure> {
        let target = path.map_or(Target::Stdout, Target::of);
        if let (Some(path), Target::File(_)) = (path, &target) {
            return Self::open_file(path, settings);
        }
        let out = Stream::open(target);
        let out =
            out.map_err(|error| cannot_write(path.unwrap_or(Path::new("the table")), &error))?;
        let dialect = Dialect::default();
        let mut table = Table { out: Box::new(out), path: path.map(Path::to_owned), dialect };
        table.write(&dialect::header())?;
        Ok((table, Vec::new()))
    }

    fn open_file(path: &Path, settings: &Settings) -> Result<(Self, Vec<Row>), Failure> {
        let failed = |error| cannot_write(path, &error);
        // Not for appending, since Windows cannot shorten a file through such a handle.
        let opened = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let mut file = opened.map_err(failed)?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            let cause = "another run is writing it: give each shard a file of its own";
            return Err(Failure::in_file(path, cause));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(failed)?;
        let found = read::table(&bytes, &|label| settings.expect_label(label))
            .map_err(|cause| Failure::in_file(path, cause))?;
        for warning in &found.warnings {
            note(format_args!("warning: {}: {warning}", path.display()));
        }
        if found.whole_bytes < bytes.len() {
            file.set_len(found.whole_bytes as u64).map_err(failed)?;
        }
        file.seek(SeekFrom::End(0)).map_err(failed)?;
        let mut table =
            Table { out: Box::new(file), path: Some(path.into()), dialect: found.dialect };
        table.write(&found.missing)?;
        Ok((table, found.rows))
    }

    pub fn append(&mut self, row: &Row) -> Result<(), Failure> {
        self.write(&self.dialect.line(row).map_err(Failure::new)?)
    }

    fn write(&mut self, text: &str) -> Result<(), Failure> {
        self.out.write_all(&self.dialect.encode(text)).map_err(|error| match &self.path {
            Some(path) => cannot_write(path, &error),
            None => Failure::stdout(error),
        })
    }
}
