//! The edge lists of networkx: two nodes and a Python dictionary a line, as in `a b {'weight': 4}`.

use std::borrow::Cow;

use super::attributes::Attributes;
use super::columns::Column;
use super::dialect::Syntax;
use super::lines::{Line, Lines, comment};
use super::{Columns, DEEPEST, Dialect, Remark, Row, Warnings, normal, quote};

/// How many lines from the start offer their keys for the label and the weight.
const SAMPLE_LINES: usize = 1000;
const EXPECTED: &str = "expected two nodes and their attributes, as in `a b {'weight': 4}`";

pub struct Networkx<'a> {
    lines: Lines<'a>,
    line: Line,
    attributes: Attributes,
}

/// Whether these first lines, which are no comments, are of this format. Only the last may lack a
/// dictionary, as it may be cut short.
pub fn resembles(lines: &[&str], columns: Option<&Columns>) -> bool {
    let is_edge = |line: &&&str| cut(line).is_some_and(|(ends, _)| split_ends(ends).is_ok());
    let has_keys = |line: &&str| cut(line).is_some_and(|(_, rest)| rest.contains(':'));
    let edges = lines.iter().take_while(is_edge).count();
    // `{}` may also be the name of a node: the empty set of states.
    let is_all_through = edges > 0 && edges + usize::from(edges > 100) >= lines.len();
    (is_all_through || lines.iter().take(edges + 1).any(has_keys))
        && columns.is_none_or(|c| c.names_attributes() || c.place(Column::Label) != Some(1))
}

impl<'a> Networkx<'a> {
    /// `start` is a copy of the start of the text.
    pub fn new(lines: Lines<'a>, start: &str, columns: Option<&Columns>) -> Self {
        let (mut attributes, mut keys) = (Attributes::new(columns), Vec::new());
        let sample = start.split(['\n', '\r']).filter(|line| comment(line).is_none());
        for (_, dictionary) in sample.take(SAMPLE_LINES).filter_map(cut) {
            _ = for_each_item(dictionary, |key, _| {
                keys.push(key.to_owned());
                Ok(())
            });
        }
        keys.sort_unstable();
        keys.dedup();
        attributes.choose_among(keys.iter().map(|key| &**key));
        Networkx { lines, line: Line::default(), attributes }
    }

    pub fn read(
        &mut self,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<Option<usize>, Remark> {
        let line = &mut self.line;
        while self.lines.read(line, warnings)? {
            match comment(&line.text) {
                Some(text) if !text.starts_with([' ', '#']) && cut(text).is_some() => warnings.add(
                    line.remark("lines like this are read as comments, as networkx reads them"),
                ),
                Some(_) => {}
                None => {
                    read_edge(&line.text, line.number, &mut self.attributes, row)
                        .map_err(|cause| line.remark(cause))?;
                    return Ok(Some(line.number));
                }
            }
        }
        self.attributes.finish_file(warnings);
        Ok(None)
    }

    pub fn into_dialect(self) -> Dialect {
        Dialect::pairs(Syntax::Networkx(Box::new(self.attributes)), false)
    }
}

/// Reads the text of the line with this number. Its dictionary may be missing.
pub fn read_edge(
    text: &str,
    line: usize,
    attributes: &mut Attributes,
    row: &mut Row,
) -> Result<(), String> {
    let (ends, dictionary) = cut(text).unwrap_or((text, "{}"));
    let [from, to] = split_ends(ends)?;
    row.clear();
    row.from.push_str(from);
    row.to.push_str(to);
    for_each_item(dictionary, |key, value| attributes.read(key, value, row, line))?;
    attributes.finish_row(row, line)
}

/// The part of a line with the nodes and the delimiter after them, and the part from the dictionary on.
fn cut(line: &str) -> Option<(&str, &str)> {
    let starts_dictionary = |&(at, _): &(usize, &str)| {
        let inside = line[at + 1..].trim_start();
        let is_empty = |after: &str| matches!(after.trim_start().chars().next(), None | Some('#'));
        at > 0
            && !line[..at].ends_with(|c: char| c.is_alphanumeric() || c == '"')
            && (inside.starts_with(['\'', '"']) || inside.strip_prefix('}').is_some_and(is_empty))
    };
    line.match_indices('{').find(starts_dictionary).map(|(at, _)| line.split_at(at))
}

/// The two nodes. The delimiter is whatever follows the second. A node may be a tuple, as in a grid.
fn split_ends(ends: &str) -> Result<[&str; 2], String> {
    let ends = ends.trim_start();
    let last = ends.trim_end_matches(' ').bytes().next_back();
    let delimiter = match last {
        Some(byte @ (b',' | b';' | b'|' | b'\t')) => Some(byte),
        Some(byte) if byte.is_ascii_punctuation() && !ends.ends_with(' ') => Some(byte),
        _ => None,
    };
    let delimits = |byte: u8| delimiter.map_or(byte.is_ascii_whitespace(), |own| own == byte);
    let two = |keeps_tuples: bool| {
        let mut depth = 0;
        let nodes = ends.split(|c| {
            depth += i32::from(keeps_tuples && c == '(') - i32::from(keeps_tuples && c == ')');
            depth == 0 && u8::try_from(c).is_ok_and(delimits)
        });
        let mut nodes = nodes.map(str::trim).filter(|node| !node.is_empty());
        match [(); 3].map(|()| nodes.next()) {
            [Some(from), Some(to), None] => Some([from, to]),
            _ => None,
        }
    };
    two(false).or_else(|| two(true)).ok_or_else(|| {
        format!("{EXPECTED}; if names have spaces, write the file with `delimiter=','`")
    })
}

/// Calls `take` with each key of a dictionary and its value as text. `None` is the empty text.
fn for_each_item(
    dictionary: &str,
    mut take: impl FnMut(&str, &str) -> Result<(), String>,
) -> Result<(), String> {
    let mut rest = dictionary[1..].trim_start();
    while !rest.starts_with('}') {
        let (key, after) = split_literal(rest, b":")?;
        let (value, after) = split_literal(&after[1..], b",}")?;
        take(&text_of(key), &text_of(value))?;
        rest = after.strip_prefix(',').unwrap_or(after).trim_start();
    }
    match rest[1..].trim_start() {
        after if after.is_empty() || after.starts_with('#') => Ok(()),
        after => Err(format!("{EXPECTED}, and then found {}", quote(after))),
    }
}

/// Splits before the first of `ends` that is outside all quotes and brackets.
fn split_literal<'t>(text: &'t str, ends: &[u8]) -> Result<(&'t str, &'t str), String> {
    let (mut depth, mut open_quote, mut bytes) = (0, None, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match (open_quote, byte) {
            (Some(_), b'\\') => _ = bytes.next(),
            (Some(mark), _) => open_quote = open_quote.filter(|_| byte != mark),
            (None, _) if depth == 0 && ends.contains(&byte) => return Ok(text.split_at(at)),
            (None, b'\'' | b'"') => open_quote = Some(byte),
            (None, b'(' | b'[' | b'{') if depth == DEEPEST => {
                return Err(format!("brackets nest deeper than the limit of {DEEPEST}"));
            }
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1).ok_or(EXPECTED)?,
            (None, _) => {}
        }
    }
    Err(format!("{EXPECTED}, but the dictionary is not closed"))
}

/// What a Python literal says: a string without its quotes and escapes, and a NumPy scalar such as
/// `np.float64(0.5)` without its type.
fn text_of(literal: &str) -> Cow<'_, str> {
    let literal = literal.trim();
    let scalar = ["np.", "numpy.", "Decimal"].iter().find_map(|kind| literal.strip_prefix(kind));
    let scalar = scalar.and_then(|rest| rest.split_once('(')?.1.strip_suffix(')'));
    let literal = scalar.unwrap_or(literal);
    // Python 2 marks its Unicode strings with a `u`.
    let string = literal.strip_prefix('u').unwrap_or(literal);
    match ['\'', '"'].iter().find_map(|&mark| string.strip_prefix(mark)?.strip_suffix(mark)) {
        Some(inside) if inside.contains('\\') => normal(unescape(inside)).into(),
        Some(inside) => inside.into(),
        None if literal == "None" => "".into(),
        None => literal.into(),
    }
}

/// Undoes the escapes that Python's `repr` writes.
fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let by_code = |digits: usize| {
            let code = u32::from_str_radix(after.get(1..=digits)?, 16).ok()?;
            Some((char::from_u32(code)?, 1 + digits))
        };
        let escape = match after.chars().next() {
            Some(same @ ('\\' | '\'' | '"')) => Some((same, 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('x') => by_code(2),
            Some('u') => by_code(4),
            Some('U') => by_code(8),
            _ => None,
        };
        let (c, length) = escape.unwrap_or(('\\', 0));
        text.push_str(before);
        text.push(c);
        rest = &after[length..];
    }
    text + rest
}
