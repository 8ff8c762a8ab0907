//! XML as a stream of tags and text, with line numbers and limits.
//!
//! No entity of a document type is expanded, so reading never opens another file.

use std::io::{self, BufRead, BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::source::Stream;
use super::{DEEPEST, Remark};

/// The most bytes in one tag, comment or run of text. An editor may store a picture in one.
const LONGEST_PIECE: usize = 16 << 20;

/// Whether a text starts as XML does, and as no triple or row of a table would.
pub fn starts(text: &str) -> bool {
    let Some(tag) = text.trim_start().strip_prefix('<') else { return false };
    let mut words = tag.split('>').next().unwrap_or("").split_whitespace();
    let name = words.next().unwrap_or("");
    ["?xml", "!--", "!DOCTYPE"].iter().any(|start| name.starts_with(start))
        || matches!(name, "graphml" | "gexf")
        || words.any(|attribute| attribute.starts_with("xmlns"))
}

pub enum Piece<'b> {
    Open(BytesStart<'b>),
    Close,
    End,
}

pub struct Xml<'a> {
    reader: quick_xml::Reader<Counter<'a>>,
    /// How many elements are open.
    depth: usize,
}

impl<'a> Xml<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        let counter = Counter { text: BufReader::with_capacity(1 << 16, text), line: 1, piece: 0 };
        let mut reader = quick_xml::Reader::from_reader(counter);
        reader.config_mut().expand_empty_elements = true;
        Xml { reader, depth: 0 }
    }

    /// The number of the line in which the latest piece ends.
    pub fn line(&self) -> usize {
        self.reader.get_ref().line
    }

    pub fn remark(&self, text: impl ToString) -> Remark {
        Remark::new(self.line(), text)
    }

    /// Reads the next tag or run of text into `buffer`. A run of text gives `None`, and is appended
    /// to `text` if the caller wants it.
    pub fn read<'b>(
        &mut self,
        buffer: &'b mut Vec<u8>,
        text: Option<&mut String>,
    ) -> Result<Option<Piece<'b>>, String> {
        buffer.clear();
        self.reader.get_mut().piece = 0;
        match (self.reader.read_event_into(buffer).map_err(malformed)?, text) {
            (Event::Start(_), _) if self.depth == DEEPEST => {
                return Err(format!("elements nest deeper than the limit of {DEEPEST}"));
            }
            (Event::Start(tag), _) => {
                self.depth += 1;
                return Ok(Some(Piece::Open(tag)));
            }
            (Event::End(_), _) => {
                self.depth -= 1;
                return Ok(Some(Piece::Close));
            }
            (Event::Eof, _) if self.depth > 0 => return Err("the XML is cut short".into()),
            (Event::Eof, _) => return Ok(Some(Piece::End)),
            (_, Some(text)) if text.len() > LONGEST_PIECE => return Err(too_long()),
            (Event::Text(part), Some(text)) => text.push_str(&part),
            (Event::CData(part), Some(text)) => text.push_str(&part),
            (Event::GeneralRef(entity), Some(text)) => {
                let reference = format!("&{};", &*entity);
                text.push_str(&quick_xml::escape::unescape(&reference).map_err(malformed)?);
            }
            _ => {}
        }
        Ok(None)
    }
}

/// Calls `take` with the name and the value of each attribute of a tag.
pub fn for_each_attribute(
    tag: &BytesStart<'_>,
    mut take: impl FnMut(&str, &str) -> Result<(), String>,
) -> Result<(), String> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
        take(attribute.key.as_ref(), &value)?;
    }
    Ok(())
}

/// The values of the attributes with these names.
pub fn attributes<const N: usize>(
    tag: &BytesStart<'_>,
    names: [&str; N],
) -> Result<[Option<String>; N], String> {
    let mut values = [const { None }; N];
    for_each_attribute(tag, |name, value| {
        if let Some(index) = names.iter().position(|&wanted| wanted == name) {
            values[index] = Some(value.to_owned());
        }
        Ok(())
    })?;
    Ok(values)
}

fn malformed(cause: impl Into<quick_xml::Error>) -> String {
    match cause.into() {
        quick_xml::Error::Io(cause) => cause.to_string(),
        cause => format!("malformed XML: {cause}"),
    }
}

fn too_long() -> String {
    format!("a tag or a text is longer than the limit of {LONGEST_PIECE} bytes")
}

/// Counts the lines that the parser has consumed, and the bytes of the current piece.
struct Counter<'a> {
    text: BufReader<Stream<'a>>,
    line: usize,
    piece: usize,
}

impl BufRead for Counter<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.piece > LONGEST_PIECE {
            return Err(io::Error::other(too_long()));
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.line += self.text.buffer()[..amount].iter().filter(|&&byte| byte == b'\n').count();
        self.piece += amount;
        self.text.consume(amount);
    }
}

impl Read for Counter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
