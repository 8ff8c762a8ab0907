//! How a table is spelled. A spreadsheet may have saved it, and new rows follow the old ones.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::row::Row;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Problem,
    Family,
    Verdict,
    Seconds,
    Steps,
    Note,
    Settings,
    Checksum,
}

pub const COLUMNS: [(Column, &str); 8] = [
    (Column::Problem, "problem"),
    (Column::Family, "family"),
    (Column::Verdict, "verdict"),
    (Column::Seconds, "seconds"),
    (Column::Steps, "steps"),
    (Column::Note, "note"),
    (Column::Settings, "settings"),
    (Column::Checksum, "checksum"),
];

/// The first line of a new table.
pub fn header() -> String {
    COLUMNS.map(|(_, name)| name).join(",") + "\n"
}

pub struct Dialect {
    pub encoding: &'static Encoding,
    pub separator: u8,
    pub line_end: &'static str,
    pub decimal_mark: &'static str,
    /// `None` for a column that someone else added.
    pub columns: Vec<Option<Column>>,
}

impl Default for Dialect {
    fn default() -> Self {
        let columns = COLUMNS.map(|(column, _)| Some(column)).into();
        Dialect { encoding: UTF_8, separator: b',', line_end: "\n", decimal_mark: ".", columns }
    }
}

impl Dialect {
    pub fn line(&self, row: &Row) -> Result<String, csv::Error> {
        let field = |column: &Option<Column>| match column {
            Some(Column::Problem) => as_text(&row.problem),
            Some(Column::Family) => as_text(&row.family),
            Some(Column::Verdict) => row.verdict.name().to_owned(),
            Some(Column::Seconds) => format!("{:.3}", row.seconds).replace('.', self.decimal_mark),
            Some(Column::Steps) => row.steps.clone(),
            Some(Column::Note) => as_text(&row.note),
            Some(Column::Settings) => row.settings.clone(),
            Some(Column::Checksum) => row.checksum.clone(),
            None => String::new(),
        };
        let mut bytes = Vec::new();
        let mut writer =
            csv::WriterBuilder::new().delimiter(self.separator).from_writer(&mut bytes);
        writer.write_record(self.columns.iter().map(field))?;
        writer.flush()?;
        drop(writer);
        Ok(String::from_utf8_lossy(&bytes).trim_end_matches('\n').to_owned() + self.line_end)
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else if self.encoding == UTF_8 {
            text.into()
        } else {
            // What the code page lacks becomes `?`, as a spreadsheet would make it.
            let byte = |c: char| match self.encoding.encode(c.encode_utf8(&mut [0; 4])) {
                (bytes, _, false) => bytes[0],
                (_, _, true) => b'?',
            };
            text.chars().map(byte).collect()
        }
    }
}

/// An apostrophe keeps a spreadsheet from reading a name as a formula, a number, a date or a truth
/// value. Names that start with one get another, so that it can be taken off again.
fn as_text(name: &str) -> String {
    let path = name.starts_with('/') || name.starts_with("../");
    let month =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
            .iter()
            .any(|month| name.to_lowercase().starts_with(month));
    let date = month && name.ends_with(|c: char| c.is_ascii_digit());
    let word = name.starts_with(char::is_alphabetic)
        && !date
        && !["true", "false"].contains(&&*name.to_lowercase());
    if path || word || name.is_empty() { name.to_owned() } else { format!("'{name}") }
}

/// Undoes `as_text`.
pub fn from_text(field: &str) -> String {
    field.strip_prefix('\'').unwrap_or(field).to_owned()
}
