//! The table of an earlier run, as we wrote it or as a spreadsheet saved it.

use csv::StringRecord;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::dialect::{self, COLUMNS, Column, Dialect, from_text};
use super::row::{self, Row, Verdict};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// A title or a note may stand above the header.
const LINES_ABOVE_HEADER: usize = 20;
/// Without these, rows can be neither resumed nor summed up.
const NEEDED: [Column; 5] =
    [Column::Problem, Column::Verdict, Column::Seconds, Column::Settings, Column::Checksum];

/// Tells why a row with these settings does not belong to this run, unless it does.
type ExpectLabel<'a> = &'a dyn Fn(&str) -> Result<(), String>;

#[derive(Default)]
pub struct Found {
    pub dialect: Dialect,
    pub rows: Vec<Row>,
    /// Where the last whole row ends. A run that was killed may have left a part of another.
    pub whole_bytes: usize,
    /// What has to follow those bytes before a row can: a header, or the end of a line.
    pub missing: String,
    pub warnings: Vec<String>,
}

pub fn table(bytes: &[u8], expect_label: ExpectLabel) -> Result<Found, String> {
    if bytes.trim_ascii().is_empty() || dialect::header().as_bytes().starts_with(bytes) {
        return Ok(Found { missing: dialect::header(), ..Found::default() });
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Old DOS tools end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A');
    let (start, dialect) = find_header(text)?;
    let mut found = Found { dialect: Dialect { encoding, ..dialect }, ..Found::default() };
    let whole = read_rows(text, start, expect_label, &mut found)?;
    let kept = found.dialect.encode(&text[..whole]);
    if !bytes[mark..].starts_with(&kept) {
        return Err(format!("it is not valid {}: save it as UTF-8", encoding.name()));
    }
    found.whole_bytes = mark + kept.len();
    if !text[..whole].ends_with(['\n', '\r']) {
        found.missing = found.dialect.line_end.into();
    }
    Ok(found)
}

/// The encoding of a table without a byte-order mark.
fn guess(bytes: &[u8]) -> &'static Encoding {
    match (bytes, str::from_utf8(bytes)) {
        ([0, ..], _) => UTF_16BE,
        ([_, 0, ..], _) => UTF_16LE,
        (_, Err(error)) if error.error_len().is_some() => WINDOWS_1252,
        // A part of a row may end in a part of a character.
        _ => UTF_8,
    }
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// For each field the column that it names. Of two with one name, the first counts.
fn columns(record: &StringRecord) -> Vec<Option<Column>> {
    let mut columns = Vec::new();
    for field in record {
        let field = field.trim_matches(|c: char| c.is_whitespace() || "\"\u{FEFF}".contains(c));
        let known = COLUMNS.iter().find(|(_, name)| field.eq_ignore_ascii_case(name));
        columns.push(known.map(|&(column, _)| column).filter(|&it| !columns.contains(&Some(it))));
    }
    columns
}

/// Where the header starts, and what it tells.
fn find_header(text: &str) -> Result<(usize, Dialect), String> {
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']).take(2 * LINES_ABOVE_HEADER) {
        for separator in SEPARATORS {
            let record = reader(line, separator).into_records().next().and_then(Result::ok);
            let columns = record.as_ref().map(columns).unwrap_or_default();
            let has = |column: Column| columns.contains(&Some(column));
            if !has(Column::Problem) || !has(Column::Verdict) {
                continue;
            }
            return match COLUMNS.iter().find(|(it, _)| NEEDED.contains(it) && !has(*it)) {
                Some((_, name)) => Err(format!(
                    "its header has no column `{name}`: restore that, or give --output another name"
                )),
                None => Ok((start, Dialect { separator, line_end, columns, ..Dialect::default() })),
            };
        }
        start += line.len();
    }
    Err(format!(
        "it exists, and has no header like `{}`: give --output another name",
        dialect::header().trim_end()
    ))
}

/// Reads from the header at `start` on, and tells where the last whole row ends.
fn read_rows(
    text: &str,
    start: usize,
    expect_label: ExpectLabel,
    found: &mut Found,
) -> Result<usize, String> {
    let (mut reader, mut record) =
        (reader(&text[start..], found.dialect.separator), StringRecord::new());
    let (mut end, mut line, mut counted) = (start, 1, 0);
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        let begin = text.len() - text[end..].trim_start_matches(['\n', '\r']).len();
        end = start + reader.position().byte() as usize;
        let last_of_line_end = &found.dialect.line_end[found.dialect.line_end.len() - 1..];
        line += text[counted..begin].matches(last_of_line_end).count();
        counted = begin;
        let fields = Fields { record: &record, columns: &found.dialect.columns };
        // Joining shards with `cat` repeats the header.
        if fields.get(Column::Verdict).trim_matches('"').eq_ignore_ascii_case("verdict") {
            if columns(&record) != found.dialect.columns {
                return Err(format!("line {line}: this header differs from the first one"));
            }
        } else if record.iter().all(|field| field.trim().is_empty()) {
            continue;
        } else if end == text.len() && fields.is_cut_off(&text[begin..]) {
            let part = text[begin..].trim_end();
            found.warnings.push(format!("line {line} is cut off, and is removed: {part}"));
            return Ok(begin);
        } else if fields.is_remark() {
            found
                .warnings
                .push(format!("line {line} has no verdict and no settings, and is skipped"));
        } else {
            let row = fields.row(expect_label).map_err(|cause| format!("line {line}: {cause}"))?;
            if fields.get(Column::Seconds).contains(',')
                && !fields.get(Column::Seconds).contains('.')
            {
                found.dialect.decimal_mark = ",";
            }
            found.rows.push(row);
        }
    }
    if ends_in_quotes(&text[counted..], found.dialect.separator) {
        return Err(format!(
            "line {line}: a double quote is not closed: close it, or delete the line"
        ));
    }
    Ok(text.len())
}

/// Whether a line after this record would become a part of its last field.
fn ends_in_quotes(record: &str, separator: u8) -> bool {
    reader(&format!("{record}\nnext"), separator).records().count() == 1
}

struct Fields<'a> {
    record: &'a StringRecord,
    columns: &'a [Option<Column>],
}

impl Fields<'_> {
    fn exact(&self, column: Column) -> Option<&str> {
        self.record.get(self.columns.iter().position(|known| *known == Some(column))?)
    }

    fn get(&self, column: Column) -> &str {
        self.exact(column).unwrap_or("").trim()
    }

    /// Whether the last record, with the text `raw`, is what a killed run left of a row.
    fn is_cut_off(&self, raw: &str) -> bool {
        const CHECKSUM: usize = "crc32:01234567".len();
        let is_short = self.columns.iter().skip(self.record.len()).any(Option::is_some);
        if raw.ends_with(['\n', '\r']) {
            // That line end may be inside a quoted field. One that spans rows is no part of one.
            is_short && raw.matches('"').count() % 2 == 1 && !raw.contains("crc32:")
        } else {
            let ends_in_checksum = self.columns.last() == Some(&Some(Column::Checksum));
            let is_partial = ends_in_checksum && self.get(Column::Checksum).len() < CHECKSUM;
            is_short || (is_partial && !self.is_remark())
        }
    }

    /// Such as a line of totals.
    fn is_remark(&self) -> bool {
        self.verdict().is_none()
            && !self
                .record
                .iter()
                .any(|field| field.contains("timeout=") || field.contains("crc32:"))
    }

    fn verdict(&self) -> Option<Verdict> {
        let field = self.get(Column::Verdict);
        Verdict::ALL.into_iter().find(|verdict| field.eq_ignore_ascii_case(verdict.name()))
    }

    fn row(&self, expect_label: ExpectLabel) -> Result<Row, String> {
        let expected =
            |what: &str, column| format!("expected {what}, found `{}`", self.get(column));
        let verdict =
            self.verdict().ok_or_else(|| expected("YES, NO, MAYBE or ERROR", Column::Verdict))?;
        let seconds = seconds(self.get(Column::Seconds))
            .ok_or_else(|| expected("a number of seconds", Column::Seconds))?;
        if !self.get(Column::Settings).to_lowercase().contains("timeout=") {
            return Err(expected("settings such as `timeout=60 method=auto`", Column::Settings));
        }
        expect_label(self.get(Column::Settings))?;
        // A file's name may end in a space, and a cell may have been padded.
        let exact = from_text(self.exact(Column::Problem).unwrap_or(""));
        let problem = if std::fs::exists(&exact).unwrap_or(false) {
            exact
        } else {
            from_text(self.get(Column::Problem))
        };
        if problem.is_empty() {
            return Err(expected("the path of a problem", Column::Problem));
        }
        let family = match self.get(Column::Family) {
            "" => row::family(problem.as_ref()),
            family => from_text(family),
        };
        Ok(Row {
            problem,
            family,
            verdict,
            seconds,
            steps: self.get(Column::Steps).to_lowercase(),
            note: from_text(self.get(Column::Note)),
            settings: self.get(Column::Settings).to_owned(),
            checksum: self.get(Column::Checksum).to_lowercase(),
        })
    }
}

/// The last point or comma is the decimal mark, since we always write decimals. Others group digits.
fn seconds(field: &str) -> Option<f64> {
    let (whole, fraction) = field.rsplit_once(['.', ',']).unwrap_or((field, ""));
    let whole = whole.replace(|c: char| c.is_whitespace() || ".,'’".contains(c), "");
    let number = if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") };
    number.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0)
}
