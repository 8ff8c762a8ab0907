//! N-Triples. A term keeps its brackets or quotes, so that an IRI and a literal stay apart.

use std::fmt::Write;

use oxttl::NTriplesParser;

use super::Row;
use super::lines::normal;

/// Whether a line is meant as a triple, well formed or not.
pub fn resembles(line: &str) -> bool {
    let line = line.trim();
    let starts_so = line.starts_with('<') || line.starts_with("_:");
    let has_predicate = line.get(1..).is_some_and(|rest| rest.contains('<'));
    starts_so && has_predicate && (line.ends_with('.') || read(line, &mut Row::default()).is_ok())
}

pub fn is_turtle(line: &str) -> bool {
    let mut words = line.split_whitespace();
    matches!(words.next(), Some("@prefix" | "@base" | "PREFIX"))
        && words.any(|word| word.starts_with('<'))
}

pub fn read(line: &str, row: &mut Row) -> Result<(), String> {
    // Public dumps have IRIs that break the rules, and to a graph they are only names.
    let mut triples = NTriplesParser::new().lenient().for_slice(line);
    let triple = triples.next().ok_or("expected a triple")?;
    let triple = triple.map_err(|error| format!("this is not N-Triples: {}", error.message()))?;
    if triples.next().is_some() {
        return Err("expected the end of the line after a triple".into());
    }
    row.clear();
    _ = write!(row.from, "{}", triple.subject);
    _ = write!(row.label, "{}", triple.predicate);
    _ = write!(row.to, "{}", triple.object);
    for name in [&mut row.from, &mut row.label, &mut row.to] {
        if name.contains(['\t', '\n', '\r']) {
            return Err("an IRI has a tab or a line break in it".into());
        }
        *name = normal(std::mem::take(name));
    }
    Ok(())
}
