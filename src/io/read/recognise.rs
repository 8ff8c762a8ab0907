//! Telling the format of a file from its start, and naming the formats that are not read.

use super::lines::{comment, is_padding};
use super::{Format, Options, Remark, networkx, numbered, rdf, turtle, xml};

/// How many lines from the start are looked at.
const MOST_LINES: usize = 1000;

/// Refuses an archive or a binary format by its signature.
pub fn refuse_binary(start: &[u8]) -> Result<(), Remark> {
    let has = |place: usize, signature: &[u8]| {
        start.get(place..).is_some_and(|rest| rest.starts_with(signature))
    };
    // A gene may be called `PAR1`, but no table has control characters.
    let is_binary = start.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    let (name, way) = if has(0, b"PK\x03\x04") || has(0, b"PK\x05\x06") {
        ("a zip archive", "unpack it with `unzip -p FILE MEMBER`, or save a spreadsheet as CSV")
    } else if has(0, b"PAR1") && is_binary {
        ("Parquet", "convert it with `pandas.read_parquet(FILE).to_csv(OUT)`")
    } else if has(0, b"BZh") && has(4, b"1AY&SY") {
        ("packed with bzip2", "unpack it with `bzip2 -dc`")
    } else if has(0, b"\xFD7zXZ\0") {
        ("packed with xz", "unpack it with `xz -dc`")
    } else if has(0, b"\x28\xB5\x2F\xFD") {
        ("packed with zstd", "unpack it with `zstd -dc`")
    } else if has(0, b"\x1F\x8B") {
        ("packed with gzip twice", "unpack it with `gzip -dc`")
    } else if has(256, b"\0ustar") {
        ("a tar archive", "unpack it with `tar -xOf FILE MEMBER`")
    } else {
        return Ok(());
    };
    Err(Remark::new(1, not_read(name, way)))
}

/// The complaint about a format that is known and not read.
pub fn not_read(name: &str, way_to_convert: &str) -> String {
    format!("this is {name}, which is not read; {way_to_convert}")
}

/// The way to convert a format that `networkx.{reader}` reads.
pub fn through_networkx(reader: &str) -> String {
    format!("convert it with `networkx.write_graphml(networkx.{reader}(FILE), OUT)`")
}

/// The format of a text with this start. A text that declares no format is a table.
pub fn format(start: &str, options: &Options) -> Result<Format, Remark> {
    let lines = start.split(['\n', '\r']).filter(|line| !line.chars().all(is_padding));
    let lines: Vec<&str> = lines.take(MOST_LINES).map(str::trim).collect();
    let mut content = lines.clone();
    content.retain(|line| comment(line).is_none());
    // Triples without a directive may be the rows of a table, and are so if an option says it.
    let may_be_triples = !options.describe_a_table();
    Ok(if numbered::has_banner(&lines) {
        Format::MatrixMarket
    } else if numbered::has_problem_line(&content) {
        Format::Dimacs
    } else if xml::starts(start) {
        Format::GraphMl
    } else if content.first().is_some_and(|first| turtle::is_directive(first)) {
        Format::Turtle
    } else if may_be_triples && content.first().is_some_and(|first| rdf::resembles(first)) {
        Format::NTriples
    } else if may_be_triples && turtle::starts(start) {
        Format::Turtle
    } else if let Some((name, way)) = foreign(&content) {
        let text = not_read(name, &way) + " (or pass --format table if it is a table)";
        return Err(Remark::new(1, text));
    } else if networkx::resembles(&content, options.columns.as_ref()) {
        Format::Networkx
    } else {
        Format::Table
    })
}

/// The name of a text format that is not read, and the way to convert it.
fn foreign(lines: &[&str]) -> Option<(&'static str, String)> {
    let text = lines.join("\n").to_ascii_lowercase();
    Some(if is_dot(&text) {
        ("Graphviz DOT", through_networkx("nx_pydot.read_dot"))
    } else if is_gml(&text) {
        ("GML", through_networkx("read_gml"))
    } else if ["*vertices", "*network"].iter().any(|word| text.starts_with(word)) {
        ("Pajek", through_networkx("read_pajek"))
    } else if is_json(&text) {
        let filter = "jq -r '(.links // .edges)[] | [.source, .target] | @csv'";
        ("JSON", format!("convert it to a table, for example with `{filter}`"))
    } else if is_aldebaran(&text) {
        ("Aldebaran (.aut)", r"convert it with `sed '1d; s/^ *(//; s/)\s*$//' FILE`".into())
    } else if text.starts_with("version https://git-lfs") {
        ("a pointer of Git LFS", "fetch the file itself with `git lfs pull`".into())
    } else {
        return None;
    })
}

/// The text after `word`, from its next character that is not white space.
fn after<'a>(word: &str, text: &'a str) -> Option<&'a str> {
    text.strip_prefix(word).map(str::trim_start)
}

/// `[strict] (graph | digraph) [name] {`, after any comments.
fn is_dot(mut text: &str) -> bool {
    while let Some((_, rest)) = (after("/*", text).and_then(|rest| rest.split_once("*/")))
        .or_else(|| text.strip_prefix("//")?.split_once('\n'))
    {
        text = rest.trim_start();
    }
    let text = after("strict", text).unwrap_or(text);
    let rest = after("digraph", text).or(after("graph", text));
    rest.and_then(|rest| rest.split_once('{')).is_some_and(|(name, _)| {
        let name = name.trim_end();
        let is_quoted = name.starts_with('"') && name.ends_with('"') && !name.contains('\n');
        is_quoted || name.chars().all(|c| c.is_alphanumeric() || "_.-".contains(c))
    })
}

/// `graph [`, after the lines that name the writer.
fn is_gml(mut text: &str) -> bool {
    while ["creator", "version", "comment"].iter().any(|key| text.starts_with(key)) {
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
    after("graph", text).is_some_and(|rest| rest.starts_with('['))
}

/// An object with a key, or an array of objects, of arrays or of plain values.
fn is_json(text: &str) -> bool {
    let key = after("{", text).and_then(|rest| rest.strip_prefix('"')?.split_once('"'));
    let line = text.lines().next().unwrap_or("").trim_end_matches(',');
    let values = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
        || after("[", text).is_some_and(|rest| rest.starts_with('{'))
        || after("[", text)
            .and_then(|rest| after("[", rest))
            .is_some_and(|rest| rest.starts_with(|c: char| c == '"' || c.is_ascii_digit()))
        || values.is_some_and(|values| values.contains(',') && !values.contains(']'))
}

/// `des (initial state, transitions, states)`.
fn is_aldebaran(text: &str) -> bool {
    let numbers = after("des", text).and_then(|rest| after("(", rest));
    numbers.is_some_and(|numbers| numbers.starts_with(|c: char| c.is_ascii_digit()))
}
