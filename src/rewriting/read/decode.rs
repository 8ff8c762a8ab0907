//! From bytes to text with `\n` for each line end.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{ReadError, Remark};

/// All that an editor may show as the end of a line, and that so has to end a comment.
const LINE_ENDS: [char; 6] = ['\r', '\x0B', '\x0C', '\u{85}', '\u{2028}', '\u{2029}'];

/// The text of a file, and the encoding in which it was read.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, &'static Encoding), ReadError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(ReadError::general("the file is in UTF-32: save it as UTF-8".into()));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    if text.contains(LINE_ENDS) {
        text = text.replace("\r\n", "\n").replace(LINE_ENDS, "\n");
    }
    if result != DecoderResult::InputEmpty {
        text.push(char::REPLACEMENT_CHARACTER);
        let message =
            format!("these bytes are not valid {}: save the file as UTF-8", encoding.name());
        return Err(Remark::new(text.len() - 1, message).locate(&text));
    }
    // Old DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1A').len());
    Ok((text, encoding))
}

/// The encoding of a file without a byte-order mark.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| {
        bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    if 8 * even.max(odd) > bytes.len().min(4096) {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    // Text in a code page is hardly ever valid UTF-8 beyond ASCII, even in part.
    let mut chunks = bytes.utf8_chunks();
    if chunks.clone().all(|chunk| chunk.invalid().is_empty()) {
        return UTF_8;
    }
    let fallback = if chunks.all(|chunk| chunk.valid().is_ascii()) { WINDOWS_1252 } else { UTF_8 };
    declared(bytes)
        .filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
        .unwrap_or(fallback)
}

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
}

/// Refuses characters that no text has, even in a comment.
pub(super) fn refuse_controls(text: &str) -> Result<(), Remark> {
    refuse(text, 0, is_control)
}

/// Refuses all that cannot be seen in a name at `at`, where it would make a new letter unnoticed.
pub(super) fn refuse_invisible(name: &str, at: usize) -> Result<(), Remark> {
    refuse(name, at, |c| {
        is_control(c)
            || matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}')
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
    })
}

fn refuse(text: &str, start: usize, unwanted: impl Fn(char) -> bool) -> Result<(), Remark> {
    let Some((at, c)) = text.char_indices().find(|&(_, c)| unwanted(c)) else { return Ok(()) };
    let message = format!("expected text, found the invisible character U+{:04X}", u32::from(c));
    Err(Remark::new(start + at, message))
}

fn is_control(c: char) -> bool {
    (c.is_control() && !c.is_whitespace()) || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
