//! What a step says about itself, in a form that both the text and the HTML writer render.

use std::fmt;

use super::stage::Stage;
use crate::rewriting::Letter;

/// Paragraphs, lists and pictures, in order. All strings are plain text. A page typesets the
/// arrows `->`, `->=`, `->*` and `->+` between spaces, and powers such as `p^3`.
pub(crate) struct Explanation {
    pub parts: Vec<Part>,
    /// The most items that a list shows.
    shown: usize,
}

pub(crate) enum Part {
    Paragraph(String),
    /// Rows whose cells line up, and the number of rows that are left out.
    Table {
        rows: Vec<Vec<Cell>>,
        omitted: usize,
    },
    Picture(Picture),
}

pub(crate) enum Cell {
    Text(String),
    Word(Vec<WordLetter>),
    Rule(NumberedRule),
    /// The rows of a matrix or of a vector.
    Matrix(Vec<Vec<String>>),
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Cell::Text(text.into())
    }
}

impl From<NumberedRule> for Cell {
    fn from(rule: NumberedRule) -> Self {
        Cell::Rule(rule)
    }
}

pub(crate) struct WordLetter {
    pub name: String,
    /// Whether a page points the letter out, as one that is about to be rewritten.
    pub marked: bool,
}

/// A rule with its number in the proof. It prints as `3: a b -> b a`.
pub(crate) struct NumberedRule {
    pub number: usize,
    pub lhs: Vec<WordLetter>,
    pub arrow: &'static str,
    pub rhs: Vec<WordLetter>,
}

impl fmt::Display for NumberedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} {} {}", self.number, spell(&self.lhs), self.arrow, spell(&self.rhs))
    }
}

/// A small directed graph.
pub(crate) struct Picture {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub(crate) struct Node {
    pub label: String,
    pub highlighted: bool,
}

pub(crate) struct Arrow {
    /// Indices of nodes.
    pub from: usize,
    pub to: usize,
    /// The text on the arrow, which may be empty.
    pub label: String,
    pub dashed: bool,
}

impl Picture {
    /// The most nodes in a picture. Nobody can follow one with more, or with more than
    /// `MAX_ARROWS`.
    pub const MAX_NODES: usize = 30;
    pub const MAX_ARROWS: usize = 60;

    pub fn fits(nodes: usize, arrows: usize) -> bool {
        nodes <= Self::MAX_NODES && arrows <= Self::MAX_ARROWS
    }
}

impl Explanation {
    pub fn new(shown: usize) -> Self {
        Explanation { parts: Vec::new(), shown }
    }

    /// The most items that a list shows.
    pub fn shown(&self) -> usize {
        self.shown
    }

    pub fn say(&mut self, paragraph: impl Into<String>) {
        self.parts.push(Part::Paragraph(paragraph.into()));
    }

    /// Adds a table. Only the rows that are shown are computed.
    pub fn table(&mut self, rows: impl ExactSizeIterator<Item = Vec<Cell>>) {
        let omitted = rows.len().saturating_sub(self.shown);
        self.parts.push(Part::Table { rows: rows.take(self.shown).collect(), omitted });
    }

    pub fn list(&mut self, items: impl ExactSizeIterator<Item = String>) {
        self.table(items.map(|item| vec![Cell::Text(item)]));
    }

    /// Lists the rules at some indices of a stage, each with its number.
    pub fn rules(&mut self, stage: &Stage, indices: impl ExactSizeIterator<Item = usize>) {
        self.table(indices.map(|index| vec![numbered_rule(stage, index).into()]));
    }

    /// Adds a picture, unless it does not [fit](Picture::fits).
    pub fn picture(&mut self, picture: Picture) {
        if Picture::fits(picture.nodes.len(), picture.arrows.len()) {
            self.parts.push(Part::Picture(picture));
        }
    }
}

/// The rule at an index of a stage.
pub(crate) fn numbered_rule(stage: &Stage, index: usize) -> NumberedRule {
    let rule = &stage.system.rules[index];
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|side| word_letters(stage, side));
    NumberedRule { number: stage.number_of(index), lhs, arrow: rule.arrow(), rhs }
}

/// The letters of a word with their names, none of them marked.
pub(crate) fn word_letters(stage: &Stage, word: &[Letter]) -> Vec<WordLetter> {
    word.iter().map(|&letter| WordLetter { name: stage.letter(letter), marked: false }).collect()
}

pub(crate) fn spell(word: &[WordLetter]) -> String {
    let names: Vec<&str> = word.iter().map(|letter| letter.name.as_str()).collect();
    if names.is_empty() { "ε".into() } else { names.join(" ") }
}

/// Whether the rows are short items or definitions such as `a = 3`, which may stand side by side.
pub(crate) fn is_loose_list(rows: &[Vec<Cell>]) -> bool {
    const LONGEST_TEXT: usize = 24;
    let is_short = |cell: &Cell| match cell {
        Cell::Text(text) => text.chars().count() <= LONGEST_TEXT,
        Cell::Matrix(_) => true,
        Cell::Word(_) | Cell::Rule(_) => false,
    };
    let is_item = |row: &[Cell]| match row {
        [_, Cell::Text(sign), ..] => sign.starts_with(['=', '↦']),
        _ => row.len() == 1,
    };
    rows.iter().all(|row| is_item(row) && row.iter().all(is_short))
}

/// A number with its noun, such as `1 rule` or `2 rules`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
