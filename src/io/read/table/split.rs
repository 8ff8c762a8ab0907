//! Splitting a line into fields.

use std::collections::VecDeque;
use std::fmt;
use std::str::FromStr;

use csv::StringRecord;

const UNCLOSED_QUOTE: &str = "a double quote is not closed";

/// What stands between the fields of a table. It parses from one character, `tab` or `space`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// One ASCII character, as in a CSV file.
    Byte(u8),
    /// Any run of white space.
    Blanks,
    /// White space, commas and semicolons alike, as in files that people type.
    Mixed,
}

impl Separator {
    /// The separator of a TSV file.
    pub const TAB: Self = Separator::Byte(b'\t');
    pub(super) const PIPE: Self = Separator::Byte(b'|');
}

impl FromStr for Separator {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(match text {
            " " | "space" => Separator::Blanks,
            "\t" | "\\t" | "tab" => Separator::TAB,
            _ => match text.as_bytes() {
                &[byte] if byte.is_ascii_graphic() && byte != b'"' => Separator::Byte(byte),
                _ => return Err("expected one ASCII character but `\"`, or `tab` or `space`"),
            },
        })
    }
}

/// As `--separator` takes it.
impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Separator::TAB => f.write_str("tab"),
            Separator::Byte(byte) => write!(f, "'{}'", char::from(byte)),
            Separator::Blanks | Separator::Mixed => f.write_str("space"),
        }
    }
}

pub struct Splitter {
    separator: Separator,
    /// Whether a label may start with `#`, as OpenFst's disambiguation symbols `#0` and `#1` do.
    pub has_hash_labels: bool,
    /// Whether the latest line ends in a comment that could be a name, such as `#red`.
    pub has_cut_a_word: bool,
    /// Made on first use, and fed one line at a time so that it never waits for input.
    csv: Option<csv::Reader<VecDeque<u8>>>,
    record: StringRecord,
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        let record = StringRecord::new();
        Splitter { separator, has_hash_labels: false, has_cut_a_word: false, csv: None, record }
    }

    pub fn separator(&self) -> Separator {
        self.separator
    }

    /// The fields of a line, not yet trimmed. Unless the separator is one character, a `#` that
    /// starts a field starts a comment.
    pub fn split(&mut self, line: &str) -> Result<&StringRecord, String> {
        self.record.clear();
        match self.separator {
            Separator::Byte(byte) => self.split_csv(without_terminator(line, byte), byte)?,
            Separator::Blanks | Separator::Mixed => {
                let is_comment = |index: usize, rest: &str| match rest.as_bytes() {
                    [b'#', b'0'..=b'9', ..] if self.has_hash_labels => !matches!(index, 2 | 3),
                    [b'#', b'a'..=b'z', ..] if self.has_hash_labels => index != 2,
                    bytes => bytes.starts_with(b"#"),
                };
                let comment = split_typed(line, self.separator, is_comment, &mut self.record)?;
                self.has_cut_a_word = comment.chars().nth(1).is_some_and(char::is_alphanumeric);
                refuse_spreadsheet_error(comment, self.record.len())?;
            }
        }
        Ok(&self.record)
    }

    /// The trimmed fields of a line without the empty ones at its end, or none if it is malformed.
    pub fn fields(&mut self, line: &str) -> Vec<String> {
        let record = self.split(line).into_iter().flatten();
        let mut fields: Vec<String> = record.map(|field| field.trim().to_owned()).collect();
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        fields
    }

    /// The last field of the latest line that is not empty, trimmed.
    pub fn last_field(&self) -> Option<&str> {
        self.record.iter().map(trim).rfind(|field| !field.is_empty())
    }

    fn split_csv(&mut self, line: &str, separator: u8) -> Result<(), String> {
        if trim(line).is_empty() {
            return Ok(());
        }
        if !line.contains('"') {
            let mut start = 0;
            for end in memchr::memchr_iter(separator, line.as_bytes()).chain([line.len()]) {
                self.record.push_field(&line[start..end]);
                start = end + 1;
            }
            return Ok(());
        }
        let outline = Outline::of(line, separator);
        if outline.ends_in_quotes {
            return Err(UNCLOSED_QUOTE.into());
        }
        let reader = self.csv.get_or_insert_with(|| {
            csv::ReaderBuilder::new()
                .delimiter(separator)
                .terminator(csv::Terminator::Any(b'\n'))
                .has_headers(false)
                .flexible(true)
                .from_reader(VecDeque::new())
        });
        // The reader takes a quote for one only at the very start of a field.
        let mut start = 0;
        for padding in &outline.before_quotes {
            reader.get_mut().extend(&line.as_bytes()[start..padding.start]);
            start = padding.end;
        }
        reader.get_mut().extend(&line.as_bytes()[start..]);
        reader.get_mut().push_back(b'\n');
        let read = reader.read_record(&mut self.record).map_err(|error| error.to_string());
        if reader.is_done() {
            self.csv = None;
        }
        read.map(drop)
    }
}

/// As [`str::trim`], but quicker for the many fields that have nothing to trim.
pub fn trim(field: &str) -> &str {
    let is_graphic = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    let bytes = field.as_bytes();
    if is_graphic(bytes.first()) && is_graphic(bytes.last()) { field } else { field.trim() }
}

/// People end rows with a semicolon, as they do statements. That of `&amp;` is part of a name.
fn without_terminator(line: &str, separator: u8) -> &str {
    let ends_entity = |rest: &str| rest.trim_end_matches(char::is_alphanumeric).ends_with('&');
    match line.trim_end_matches(' ').strip_suffix(';') {
        Some(rest) if separator != b';' && !ends_entity(rest) => rest,
        _ => line,
    }
}

/// Where a line of a CSV file has quotes and `#`.
#[derive(Default)]
pub struct Outline {
    /// Each `#` outside quotes that starts a field or follows white space.
    pub hashes: Vec<Hash>,
    /// The white space before each opening quote.
    before_quotes: Vec<std::ops::Range<usize>>,
    pub ends_in_quotes: bool,
}

pub struct Hash {
    pub offset: usize,
    pub field: usize,
    pub starts_field: bool,
}

impl Outline {
    pub fn of(line: &str, separator: u8) -> Self {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            BeforeField,
            InField,
            InQuotes,
            AfterQuote,
        }
        let (mut outline, mut state) = (Outline::default(), State::BeforeField);
        let (mut field, mut field_start) = (0, 0);
        for (offset, c) in line.char_indices() {
            state = match (state, c) {
                (State::InQuotes, '"') => State::AfterQuote,
                (State::InQuotes, _) | (State::AfterQuote, '"') => State::InQuotes,
                _ if c == char::from(separator) => {
                    (field, field_start) = (field + 1, offset + 1);
                    State::BeforeField
                }
                (State::BeforeField, '"') => {
                    outline
                        .before_quotes
                        .extend((field_start < offset).then_some(field_start..offset));
                    State::InQuotes
                }
                (State::BeforeField, _) if c.is_whitespace() => State::BeforeField,
                _ => {
                    let starts_field = state == State::BeforeField;
                    if c == '#' && (starts_field || line[..offset].ends_with(char::is_whitespace)) {
                        outline.hashes.push(Hash { offset, field, starts_field });
                    }
                    State::InField
                }
            };
        }
        outline.ends_in_quotes = state == State::InQuotes;
        outline
    }
}

/// The labels of a word. They are separated as the fields of a typed line, and none is a comment.
pub fn labels(word: &str, separator: Separator) -> Result<Vec<String>, String> {
    let mut record = StringRecord::new();
    split_typed(word, separator, |_, _| false, &mut record)?;
    let mut labels: Vec<String> = record.iter().map(|label| label.trim().to_owned()).collect();
    while labels.pop_if(|label| label.is_empty()).is_some() {}
    match labels.iter().position(String::is_empty) {
        Some(index) => Err(format!("field {} is empty", index + 1)),
        None => Ok(labels),
    }
}

/// Splits at runs of white space, which the `csv` crate cannot. Double quotes keep separators in a
/// field. Returns the comment, which starts where `is_comment` holds of the index of a field and
/// the rest of the line.
fn split_typed<'a>(
    line: &'a str,
    separator: Separator,
    is_comment: impl Fn(usize, &str) -> bool,
    record: &mut StringRecord,
) -> Result<&'a str, String> {
    let is_comma = |c: char| separator == Separator::Mixed && (c == ',' || c == ';');
    let mut rest = line.trim_start();
    while !rest.is_empty() && !is_comment(record.len(), rest) {
        if rest.starts_with('"') {
            let mut field = String::new();
            while let Some(inner) = rest.strip_prefix('"') {
                let (part, after) = inner.split_once('"').ok_or(UNCLOSED_QUOTE)?;
                field.extend([part, if after.starts_with('"') { "\"" } else { "" }]);
                rest = after;
            }
            record.push_field(&field);
        } else {
            // Most fields have only letters and digits, which need no decoding.
            let plain =
                rest.bytes().take_while(|byte| matches!(byte, b'-'..=b':' | b'<'..=b'~')).count();
            let end = rest[plain..].find(|c: char| c.is_whitespace() || is_comma(c));
            let end = end.map_or(rest.len(), |end| plain + end);
            record.push_field(&rest[..end]);
            rest = &rest[end..];
        }
        rest = rest.trim_start();
        rest = rest.strip_prefix(is_comma).map_or(rest, str::trim_start);
    }
    Ok(rest)
}

/// What a spreadsheet writes for a failed formula must not pass for a comment or a name. `rest` is
/// the line from the field with this index on.
pub fn refuse_spreadsheet_error(rest: &str, index: usize) -> Result<(), String> {
    if rest.is_empty() {
        return Ok(());
    }
    let code = rest.split([' ', '\t', ',', ';', '|']).next().unwrap_or("");
    let shouts = code.ends_with(['!', '?']) && code.len() > 3 && !code.contains(char::is_lowercase);
    if code == "#N/A" || shouts {
        return Err(format!("field {} is the spreadsheet error `{code}`", index + 1));
    }
    Ok(())
}
