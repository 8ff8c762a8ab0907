//! The bytes of a file as a stream of text: unpacked, decoded, and with its start at hand.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::lines::LONGEST_LINE;
use super::{Remark, recognise};

pub type Stream<'a> = Box<dyn Read + 'a>;

/// Enough bytes for the signature of any binary format, and for an XML declaration.
const SIGNATURE_BYTES: usize = 512;
const GZIP: &[u8] = b"\x1F\x8B";

/// The whole text of a graph file, and a copy of its start to tell the format by.
pub fn open<'a>(bytes: Stream<'a>) -> Result<(Stream<'a>, String), Remark> {
    let (mut stream, mut start) = peek(bytes, SIGNATURE_BYTES)?;
    if start.starts_with(GZIP) {
        (stream, start) = peek(Box::new(Gunzip(MultiGzDecoder::new(stream))), SIGNATURE_BYTES)?;
    }
    recognise::refuse_binary(&start)?;
    let (text, start) = peek(decode(stream, xml_encoding(&start)), LONGEST_LINE)?;
    Ok((text, String::from_utf8_lossy(&start).into_owned()))
}

/// Turns UTF-16 with a byte-order mark, or the `declared` encoding, into UTF-8. Other bytes pass.
pub fn decode<'a>(bytes: Stream<'a>, declared: Option<&'static Encoding>) -> Stream<'a> {
    let mut decoder = DecodeReaderBytesBuilder::new();
    Box::new(decoder.encoding(declared).utf8_passthru(true).strip_bom(true).build(bytes))
}

/// The same stream, and a copy of up to `length` bytes from its start.
fn peek(mut stream: Stream<'_>, length: usize) -> Result<(Stream<'_>, Vec<u8>), Remark> {
    let mut start = Vec::new();
    let read = stream.by_ref().take(length as u64).read_to_end(&mut start);
    let lines = || start.iter().filter(|&&byte| byte == b'\n').count();
    let has_ended = read.map_err(|error| Remark::new(lines() + 1, error))? < length;
    let again = Cursor::new(start.clone());
    // A terminal would wait for more input after its end.
    Ok((if has_ended { Box::new(again) } else { Box::new(again.chain(stream)) }, start))
}

/// The encoding other than Unicode that an XML declaration names.
fn xml_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(name.as_bytes()).filter(|found| found.output_encoding() != UTF_8)
}

/// Unpacks gzip, and names it in the errors that are its own.
struct Gunzip<'a>(MultiGzDecoder<Stream<'a>>);

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            kind @ (io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof) => {
                io::Error::new(kind, format!("the gzip data is damaged or cut short: {error}"))
            }
            _ => error,
        })
    }
}
