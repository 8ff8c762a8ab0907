//! The paragraphs, tables and pictures of an explanation, as markup.

use std::collections::HashSet;
use std::io::{self, Write};

use super::escape::Escaped;
use super::svg;
use crate::proof::Proof;
use crate::proof::write::explanation::{
    Cell, Explanation, NumberedRule, Part, WordLetter, is_loose_list,
};

/// A table with more rows scrolls within a box of its own.
const LONG_TABLE: usize = 40;
/// The arrows that explanations write in ASCII.
const ARROWS: [(&str, &str); 4] =
    [("->", "→"), ("->=", "→="), ("->*", "→<sup>*</sup>"), ("->+", "→<sup>+</sup>")];

/// Writes the explanations of one page, in their order.
pub(super) struct Typesetter {
    /// Whether `->` and `^` are notation. If a letter has them in its name, they stay as they are.
    has_notation: bool,
    /// The numbers of the rules that the page has shown. Each links back to its first showing.
    shown_rules: HashSet<usize>,
}

impl Typesetter {
    pub fn new(proof: &Proof) -> Self {
        let looks_like_notation = |name: &String| name.contains("->") || name.contains('^');
        let has_notation = !proof.problem.names.iter().any(looks_like_notation);
        Typesetter { has_notation, shown_rules: HashSet::new() }
    }

    /// Rows stand out if their rule's number is in the ascending list `removed`.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        page: &Explanation,
        removed: &[usize],
    ) -> io::Result<()> {
        for part in &page.parts {
            match part {
                Part::Paragraph(text) => writeln!(out, "<p>{}</p>", self.text(text))?,
                Part::Table { rows, omitted } => {
                    self.table(out, rows, removed)?;
                    if *omitted > 0 {
                        writeln!(out, "<p class=\"omitted\">… and {omitted} more</p>")?;
                    }
                }
                Part::Picture(picture) => svg::write(out, picture)?,
            }
        }
        Ok(())
    }

    fn table(
        &mut self,
        out: &mut dyn Write,
        rows: &[Vec<Cell>],
        removed: &[usize],
    ) -> io::Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        let length = if rows.len() > LONG_TABLE { " long" } else { "" };
        let shape = if is_loose_list(rows) { " loose" } else { "" };
        writeln!(out, "<div class=\"table{length}{shape}\"><table><tbody>")?;
        let is_removed = |cell: &Cell| match cell {
            Cell::Rule(rule) => removed.binary_search(&rule.number).is_ok(),
            _ => false,
        };
        for row in rows {
            write!(
                out,
                "<tr{}>",
                if row.iter().any(is_removed) { " class=\"removed\"" } else { "" }
            )?;
            for cell in row {
                match cell {
                    Cell::Text(text) => write!(out, "<td>{}</td>", self.text(text.trim_start())),
                    Cell::Word(letters) => write!(out, "<td>{}</td>", word(letters)),
                    Cell::Rule(rule) => self.rule(out, rule),
                    Cell::Matrix(rows) => matrix(out, rows),
                }?;
            }
            writeln!(out, "</tr>")?;
        }
        writeln!(out, "</tbody></table></div>")
    }

    /// Four cells, so that the arrows of a list line up.
    fn rule(&mut self, out: &mut dyn Write, rule: &NumberedRule) -> io::Result<()> {
        let NumberedRule { number, lhs, arrow, rhs } = rule;
        match self.shown_rules.insert(*number) {
            true => write!(out, "<th id=\"rule-{number}\">{number}</th>"),
            false => write!(out, "<th><a href=\"#rule-{number}\">{number}</a></th>"),
        }?;
        let (lhs, arrow, rhs) = (word(lhs), notation(arrow), word(rhs));
        write!(out, "<td class=\"lhs\">{lhs}</td><td class=\"to\">{arrow}</td>")?;
        write!(out, "<td class=\"rhs\">{rhs}</td>")
    }

    fn text(&self, text: &str) -> String {
        match self.has_notation {
            true => text.split(' ').map(notation).collect::<Vec<_>>().join(" "),
            false => Escaped(text).to_string(),
        }
    }
}

/// An arrow, a power such as `p^3`, or else plain text.
fn notation(token: &str) -> String {
    if let Some((_, arrow)) = ARROWS.iter().find(|(ascii, _)| *ascii == token) {
        return (*arrow).into();
    }
    let mut pieces = token.split('^');
    let mut markup = Escaped(pieces.next().unwrap_or_default()).to_string();
    for piece in pieces {
        let end = piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len());
        markup += &match piece.split_at(end) {
            ("", rest) => format!("^{}", Escaped(rest)),
            (exponent, rest) => format!("<sup>{exponent}</sup>{}", Escaped(rest)),
        };
    }
    markup
}

fn word(letters: &[WordLetter]) -> String {
    // A name with a space, as that of a tile, is held together.
    let name = |WordLetter { name, .. }: &WordLetter| match name.contains(' ') {
        true => format!("<span class=\"letter\">{}</span>", Escaped(name)),
        false => Escaped(name).to_string(),
    };
    let runs = letters.chunk_by(|a, b| a.marked == b.marked).map(|run| {
        let names = run.iter().map(name).collect::<Vec<_>>().join(" ");
        if run[0].marked { format!("<mark>{names}</mark>") } else { names }
    });
    if letters.is_empty() { "ε".into() } else { runs.collect::<Vec<_>>().join(" ") }
}

fn matrix(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    write!(out, "<td><div class=\"matrix\"><table>")?;
    for row in rows {
        write!(out, "<tr>")?;
        for entry in row {
            // An infinite entry stands for no path. It is faint, so that the others stand out.
            let class = if entry.ends_with('∞') { " class=\"faint\"" } else { "" };
            write!(out, "<td{class}>{}</td>", Escaped(&entry.replace('-', "−")))?;
        }
        write!(out, "</tr>")?;
    }
    write!(out, "</table></div></td>")
}
