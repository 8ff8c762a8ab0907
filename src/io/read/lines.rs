//! The lines of a text, numbered.

use std::io::{BufRead, BufReader, ErrorKind};

use unicode_normalization::UnicodeNormalization;

use super::source::Stream;
use super::{Remark, Warnings};

/// The most bytes in a line.
pub const LONGEST_LINE: usize = 1 << 20;

/// A line without its line break. One value serves for line after line.
#[derive(Clone, Default)]
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    pub fn remark(&self, text: impl ToString) -> Remark {
        Remark::new(self.number, text)
    }
}

/// What follows the comment sign, if the line is a comment.
///
/// A name may start with `%`, as in `%20`, so that sign has to stand apart.
pub fn comment(line: &str) -> Option<&str> {
    let content = line.trim_matches(is_padding);
    let stands_apart = |rest: &&str| rest.chars().next().is_none_or(|c| " \t%".contains(c));
    // A spreadsheet saves a comment as one cell, in quotes if it has a separator in it.
    let cell = || content.strip_prefix("\"#")?.strip_suffix('"').filter(|text| !text.contains('"'));
    content.strip_prefix('#').or(content.strip_prefix('%').filter(stands_apart)).or_else(cell)
}

/// Whether a character may fill an empty line, such as a spreadsheet's `,,,`.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// Cuts a text at each `\n`, `\r\n` and `\r`. It never waits for input beyond the line that it gives.
pub struct Lines<'a> {
    reader: BufReader<Stream<'a>>,
    number: usize,
    /// The line break after the latest line. A `\r` may yet turn out to start a `\r\n`.
    break_after: &'static str,
    break_before: &'static str,
}

impl<'a> Lines<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        let reader = BufReader::with_capacity(1 << 16, text);
        Lines { reader, number: 0, break_after: "", break_before: "" }
    }

    /// The line break between the latest line and the one above it.
    pub fn break_before(&self) -> &'static str {
        self.break_before
    }

    /// Reads the next line that is not blank, in [normal] form. Tells whether there was one.
    pub fn read(&mut self, line: &mut Line, warnings: &mut Warnings) -> Result<bool, Remark> {
        while self.read_exactly(line, warnings)? {
            // No early exit, so that the compiler can look at many bytes at once.
            let is_printable = |all, byte| all & matches!(byte, b' '..=b'~' | b'\t');
            if !line.text.bytes().fold(true, is_printable) {
                let is_no_text =
                    |c: &char| c.is_control() && !c.is_whitespace() || *c == '\u{FFFD}';
                if let Some(found) = line.text.chars().find(is_no_text) {
                    return Err(line.remark(format_args!(
                        "with the character U+{:04X}, this is not text in UTF-8, Latin-1, or \
                         UTF-16 with a byte-order mark",
                        u32::from(found)
                    )));
                }
                line.text = normal(std::mem::take(&mut line.text));
            }
            if !line.text.chars().all(is_padding) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next line, whatever characters it has. Tells whether there was one.
    pub fn read_exactly(
        &mut self,
        line: &mut Line,
        warnings: &mut Warnings,
    ) -> Result<bool, Remark> {
        let mut bytes = std::mem::take(&mut line.text).into_bytes();
        bytes.clear();
        self.number += 1;
        line.number = self.number;
        if !self.read_bytes(&mut bytes).map_err(|cause| line.remark(cause))? {
            return Ok(false);
        }
        line.text = String::from_utf8(bytes).unwrap_or_else(|error| {
            warnings.add(line.remark(
                "this is not UTF-8, and is read as Latin-1 (Windows-1252); if names look wrong, \
                 save the file as UTF-8",
            ));
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        });
        // Files that were joined keep their byte-order marks.
        if line.text.starts_with('\u{FEFF}') {
            line.text.remove(0);
        }
        Ok(true)
    }

    fn read_bytes(&mut self, line: &mut Vec<u8>) -> Result<bool, String> {
        self.break_before = std::mem::take(&mut self.break_after);
        while self.break_after.is_empty() {
            let available = match self.reader.fill_buf() {
                Ok([]) => return Ok(!line.is_empty()),
                Ok(available) => available,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error.to_string()),
            };
            if line.is_empty() && self.break_before == "\r" && available[0] == b'\n' {
                self.break_before = "\r\n";
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\r', b'\n', available).unwrap_or(available.len());
            line.extend_from_slice(&available[..end]);
            self.break_after = match available.get(end) {
                Some(b'\r') => "\r",
                Some(_) => "\n",
                None => "",
            };
            self.reader.consume(end + self.break_after.len());
            if line.len() > LONGEST_LINE {
                return Err(format!("it is longer than the limit of {LONGEST_LINE} bytes"));
            }
        }
        Ok(true)
    }
}

/// A text in Unicode's normal form C, which has one spelling for each accented letter, so that
/// names from files and from arguments meet.
pub fn normal(text: String) -> String {
    if text.is_ascii() { text } else { text.nfc().collect() }
}
