//! Turtle. The crate `oxttl` parses it; this module adds limits and stable names for blank nodes.

use oxrdf::Triple;
use oxttl::turtle::LowLevelTurtleParser;
use oxttl::{NQuadsParser, TurtleParser};
use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::{LONGEST_LINE, Line};
use super::{DEEPEST, Remark, Row, rdf};

/// The parser needs a base for relative IRIs. Where a file declares none it gets this one, which is
/// taken off again, so that `<a>` stays `<a>`.
const NO_BASE: &str = "x-no-base:/folder/";
/// The start of the name of a blank node that has no label in the file. A number follows.
const UNLABELLED: &str = "_:anon-";

/// A parser that is fed line by line.
pub struct Turtle {
    parser: LowLevelTurtleParser,
    /// The number in the file of the first line that the parser has seen.
    first_line: usize,
    scanner: Scanner,
    /// Lines that end inside a long string. The parser would scan that anew after each of them.
    held_back: String,
    /// The number of each unlabelled blank node, by the random label that the parser gave it.
    unlabelled: FxHashMap<String, usize>,
    latest_line: usize,
    has_ended: bool,
}

impl Turtle {
    pub fn new(first_line: usize) -> Self {
        Turtle {
            parser: parser(&[], None),
            first_line,
            scanner: Scanner::default(),
            held_back: String::new(),
            unlabelled: FxHashMap::default(),
            latest_line: first_line,
            has_ended: false,
        }
    }

    /// Takes a line, and the line break before it.
    pub fn feed(&mut self, line_break: &str, line: &Line) -> Result<(), Remark> {
        self.latest_line = line.number;
        self.scanner.scan(&line.text).map_err(|cause| line.remark(cause))?;
        self.held_back.extend([line_break, &line.text]);
        if self.scanner.long_quote.is_none() {
            self.parser.extend_from_slice(self.held_back.as_bytes());
            self.held_back.clear();
        } else if self.held_back.len() > LONGEST_LINE {
            let cause = format!("a string is longer than the limit of {LONGEST_LINE} bytes");
            return Err(line.remark(cause));
        }
        Ok(())
    }

    /// Says that no more lines will come.
    pub fn end(&mut self) -> Result<(), Remark> {
        if self.scanner.long_quote.is_some() {
            return Err(Remark::new(self.latest_line, "the file ends inside a long string"));
        }
        self.parser.extend_from_slice(b"\n");
        self.parser.end();
        self.has_ended = true;
        Ok(())
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Fills in the next triple of the lines so far. Tells whether there was one.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, Remark> {
        let Some(triple) = self.parser.parse_next() else { return Ok(false) };
        let triple = triple.map_err(|error| {
            let line = self.first_line + error.location().start.line as usize;
            let cause = format!("this is not Turtle: {}", error.message());
            Remark::new(line.min(self.latest_line), cause)
        })?;
        spell(&triple, row).map_err(|cause| Remark::new(self.latest_line, cause))?;
        self.rename_blank_node(&mut row.from);
        self.rename_blank_node(&mut row.to);
        Ok(true)
    }

    /// Numbers the unlabelled blank nodes, so that each run gives the same names. A label of the
    /// file that starts like such a name gets that start twice, so that the two stay apart.
    fn rename_blank_node(&mut self, term: &mut String) {
        let Some(label) = term.strip_prefix("_:") else { return };
        if looks_random(label) && !self.scanner.random_labels.contains(label) {
            let next = self.unlabelled.len() + 1;
            let number = self.unlabelled.entry(label.to_owned()).or_insert(next);
            *term = format!("{UNLABELLED}{number}");
        } else if term.starts_with(UNLABELLED) {
            *term = format!("{UNLABELLED}{label}");
        }
    }

    pub fn prefixes(&self) -> Vec<(String, String)> {
        let own = |(name, iri): (&str, &str)| (name.to_owned(), as_written(iri).to_owned());
        let mut prefixes: Vec<_> = self.parser.prefixes().map(own).collect();
        prefixes.sort_unstable();
        prefixes
    }

    pub fn base(&self) -> Option<String> {
        self.parser.base_iri().filter(|iri| as_written(iri) == *iri).map(str::to_owned)
    }
}

/// Whether a label is like those that the parser makes up, which are 128 bits in hexadecimal.
fn looks_random(label: &str) -> bool {
    label.len() >= 16 && label.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Follows the strings, IRIs, comments and brackets of the text, ahead of the parser.
#[derive(Default)]
struct Scanner {
    /// How many `(` and `[` are open.
    depth: usize,
    /// The three quotes that will close the long string which is open.
    long_quote: Option<&'static [u8]>,
    /// The labels of the file that look like those which the parser makes up.
    random_labels: FxHashSet<String>,
}

impl Scanner {
    fn scan(&mut self, line: &str) -> Result<(), String> {
        let mut rest = line.as_bytes();
        loop {
            if let Some(quote) = self.long_quote {
                let Some(after) = skip_past(quote, rest) else { return Ok(()) };
                (rest, self.long_quote) = (after, None);
            }
            let is_sign = |byte: &u8| {
                matches!(
                    byte,
                    b'#' | b'\\' | b'<' | b'"' | b'\'' | b'_' | b'(' | b')' | b'[' | b']'
                )
            };
            let Some(start) = rest.iter().position(is_sign) else {
                return Ok(());
            };
            let (sign, after) = (&rest[start..=start], &rest[start + 1..]);
            rest = match (sign[0], after) {
                (b'#', _) => return Ok(()),
                (b'\\', [_, after @ ..]) => after,
                (b'<', _) => skip_past(b">", after).ok_or("an IRI is not closed")?,
                (b'"', [b'"', b'"', after @ ..]) | (b'\'', [b'\'', b'\'', after @ ..]) => {
                    self.long_quote = Some(if sign == b"'" { b"'''" } else { b"\"\"\"" });
                    after
                }
                (b'"' | b'\'', _) => skip_past(sign, after).ok_or("a string is not closed")?,
                (b'_', [b':', label @ ..]) => {
                    let length = label.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
                    let label = str::from_utf8(&label[..length]).ok().filter(|l| looks_random(l));
                    self.random_labels.extend(label.map(str::to_owned));
                    after
                }
                (b'(' | b'[', _) if self.depth == DEEPEST => {
                    return Err(format!("brackets nest deeper than the limit of {DEEPEST}"));
                }
                (b'(' | b'[', _) => {
                    self.depth += 1;
                    after
                }
                (b')' | b']', _) => {
                    self.depth = self.depth.saturating_sub(1);
                    after
                }
                _ => after,
            };
        }
    }
}

/// What follows the first `end` that no backslash escapes.
fn skip_past<'t>(end: &[u8], mut text: &'t [u8]) -> Option<&'t [u8]> {
    loop {
        text = &text[memchr::memchr2(end[0], b'\\', text)?..];
        if let Some(after) = text.strip_prefix(end) {
            return Some(after);
        }
        text = text.get(if text[0] == b'\\' { 2 } else { 1 }..)?;
    }
}

/// A parser that knows these prefixes and this base.
fn parser(prefixes: &[(String, String)], base: Option<&str>) -> LowLevelTurtleParser {
    let mut parser = TurtleParser::new().lenient().low_level();
    // The builder's own methods would refuse the IRIs that the lenient parser takes.
    let mut directives = format!("BASE <{}> ", base.unwrap_or(NO_BASE));
    directives.extend(prefixes.iter().map(|(name, iri)| format!("PREFIX {name}: <{iri}> ")));
    parser.extend_from_slice(directives.as_bytes());
    parser
}

/// An IRI without the part that [`NO_BASE`] gave it.
fn as_written(iri: &str) -> &str {
    iri.strip_prefix(NO_BASE).or(iri.strip_prefix("x-no-base:")).unwrap_or(iri)
}

fn spell(triple: &Triple, row: &mut Row) -> Result<(), String> {
    rdf::spell(triple.as_ref(), row)?;
    for term in [&mut row.from, &mut row.label, &mut row.to] {
        // The IRI is the whole term, or the type of a literal.
        let start =
            if term.starts_with('<') { Some(1) } else { term.rfind("\"^^<").map(|at| at + 4) };
        if let Some(start) = start.filter(|_| term.ends_with('>')) {
            let added = term.len() - start - as_written(&term[start..]).len();
            term.replace_range(start..start + added, "");
        }
    }
    Ok(())
}

/// Whether a line declares a prefix or a base, well formed or not.
pub fn is_directive(line: &str) -> bool {
    let Some((before, _)) = line.split_once('<') else { return false };
    let before = before.trim_end().to_ascii_lowercase();
    let keyword = before.split([' ', '\t', ':']).next();
    before == "@base" || (matches!(keyword, Some("@prefix" | "prefix")) && before.ends_with(':'))
}

/// Whether a text starts with a whole statement of Turtle, up to the first line that ends in a dot.
pub fn starts(text: &str) -> bool {
    let (mut turtle, mut row, mut has_triple) = (Turtle::new(1), Row::default(), false);
    for line in text.split(['\n', '\r']) {
        let is_fed = turtle.feed("\n", &Line { number: 1, text: format!("{line} ") }).is_ok();
        loop {
            match turtle.read(&mut row) {
                Ok(true) if is_fed => has_triple = true,
                Ok(false) if is_fed => break,
                _ => return false,
            }
        }
        if has_triple && line.trim_end().ends_with('.') {
            return true;
        }
    }
    let declares = turtle.base().is_some() || !turtle.prefixes().is_empty();
    (has_triple || declares) && turtle.end().is_ok() && turtle.read(&mut row).is_ok()
}

/// Reads a line with one statement of Turtle or N-Quads, whose final dot may be missing.
pub fn read_statement(
    line: &str,
    prefixes: &[(String, String)],
    base: Option<&str>,
) -> Result<Row, String> {
    let mut row = Row::default();
    let mut quads = NQuadsParser::new().lenient().for_slice(line);
    if let (None, Some(Ok(quad)), None) = (base, quads.next(), quads.next()) {
        return rdf::spell(quad.as_ref().into(), &mut row).map(|()| row);
    }
    let parse = |ending: &str| {
        let mut parser = parser(prefixes, base);
        parser.extend_from_slice(format!("{line}{ending}").as_bytes());
        parser.end();
        std::iter::from_fn(|| parser.parse_next()).take(2).collect::<Result<Vec<_>, _>>()
    };
    match parse("\n").or_else(|error| parse("\n.").map_err(|_| error)).as_deref() {
        Ok([triple]) => spell(triple, &mut row).map(|()| row),
        Ok(_) => Err("expected one triple".into()),
        Err(error) => Err(format!("this is not a triple: {}", error.message())),
    }
}

/// The N-Triples spelling of a term that is written as in Turtle, such as `ex:a`, `<\u0061>`, `5`
/// or `'chat'@fr`. `prefixes` has each name without its colon, and its IRI.
pub fn rdf_term(text: &str, prefixes: &[(String, String)], base: Option<&str>) -> Option<String> {
    let statement = format!("<x:s> <x:p> {text}\n.");
    read_statement(&statement, prefixes, base).ok().map(|row| row.to)
}
