//! The lines of a file, decoded and numbered.

use std::io::{BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use unicode_normalization::UnicodeNormalization;

use super::{Remark, Warnings};

/// The most bytes in a line.
pub const LONGEST: usize = 1 << 20;

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    pub fn remark(&self, text: impl ToString) -> Remark {
        Remark { line: self.number, text: text.to_string() }
    }

    /// What follows the comment sign, if the line is a comment.
    ///
    /// A name may start with `%`, as in `%20`, so that sign has to stand apart.
    pub fn comment(&self) -> Option<&str> {
        let content = self.text.trim_matches(is_padding);
        let stands_apart = |rest: &&str| rest.chars().next().is_none_or(|c| " \t%".contains(c));
        // A spreadsheet saves a comment as one cell, in quotes if it has a separator in it.
        let cell = content.strip_prefix("\"#").and_then(|rest| rest.strip_suffix('"'));
        (content.strip_prefix('#'))
            .or(content.strip_prefix('%').filter(stands_apart))
            .or(cell.filter(|text| !text.contains('"')))
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    number: usize,
    /// Whether the last line ended in a carriage return, which a line feed may yet follow.
    after_return: bool,
}

impl Lines {
    pub fn new(bytes: Box<dyn Read>) -> Self {
        let decoder =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(bytes);
        Lines { reader: BufReader::new(Box::new(decoder)), number: 0, after_return: false }
    }

    /// The next line that is not blank. It never waits for a later line.
    pub fn next(&mut self, warnings: &mut Warnings) -> Result<Option<Line>, Remark> {
        while let Some(bytes) = self.bytes()? {
            let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
                warnings.add(self.remark(
                    "this is not UTF-8, and is read as Latin-1 (Windows-1252); if names look wrong, \
                     save the file as UTF-8",
                ));
                let latin = encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
                latin.0.into_owned()
            });
            let is_no_text = |c: &char| c.is_control() && !c.is_whitespace() || *c == '\u{FFFD}';
            if let Some(found) = text.chars().find(is_no_text) {
                return Err(self.remark(format_args!(
                    "with the character U+{:04X}, this is not text in UTF-8, Latin-1, or UTF-16 \
                     with a byte-order mark",
                    u32::from(found)
                )));
            }
            // Files that were joined keep their byte-order marks.
            if text.starts_with('\u{FEFF}') {
                text.remove(0);
            }
            if !text.chars().all(is_padding) {
                return Ok(Some(Line { number: self.number, text: normal(text) }));
            }
        }
        Ok(None)
    }

    fn remark(&self, cause: impl ToString) -> Remark {
        Remark { line: self.number, text: cause.to_string() }
    }

    fn bytes(&mut self) -> Result<Option<Vec<u8>>, Remark> {
        let mut line = Vec::new();
        self.number += 1;
        while line.len() <= LONGEST {
            let available = match self.reader.fill_buf() {
                Ok([]) => return Ok((!line.is_empty()).then_some(line)),
                Ok(available) => available,
                Err(error) => return Err(self.remark(error)),
            };
            let start =
                usize::from(std::mem::take(&mut self.after_return) && available[0] == b'\n');
            let end = available[start..]
                .iter()
                .position(|byte| matches!(byte, b'\r' | b'\n'))
                .map(|end| start + end);
            line.extend_from_slice(&available[start..end.unwrap_or(available.len())]);
            self.after_return = end.is_some_and(|end| available[end] == b'\r');
            let used = end.map_or(available.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
        Err(self.remark(format_args!("it is longer than the limit of {LONGEST} bytes")))
    }
}

/// One spelling for each accented letter, so that names from files and arguments meet.
pub fn normal(text: String) -> String {
    if text.is_ascii() { text } else { text.nfc().collect() }
}
