//! What all readers fill: names become letters, and words become rules.

use std::collections::HashMap;

use super::Remark;
use super::error::quote;
use crate::rewriting::{Kind, Letter, Problem, Rule, System};

/// A side of a rule that was written as a term.
pub(super) struct Term {
    pub word: Vec<Letter>,
    pub variable: String,
    /// Where the variable is.
    pub at: usize,
}

#[derive(Default)]
pub(in crate::rewriting) struct Builder {
    letters: HashMap<String, Letter>,
    names: Vec<String>,
    rules: Vec<Rule>,
    /// The variable of each rule, if the rules are terms.
    variables: Vec<String>,
    strategy: Option<String>,
}

impl Builder {
    /// Appends the letter `name`, which stands at `at`, to a word.
    pub fn push(&mut self, word: &mut Vec<Letter>, name: &str, at: usize) -> Result<(), Remark> {
        if word.len() == Problem::MAX_WORD {
            let limit = Problem::MAX_WORD;
            return Err(Remark::new(
                at,
                format!("this side is longer than the limit of {limit} letters"),
            ));
        }
        let letter = match self.letters.get(name) {
            Some(&letter) => letter,
            None if name.is_empty() || name.trim() != name || name.contains(char::is_control) => {
                return Err(Remark::new(
                    at,
                    "expected a name on one line, with no white space around it",
                ));
            }
            None => {
                super::decode::refuse_invisible(name, at)?;
                // A file within the size limit has far fewer than 2^32 names.
                let letter = Letter(self.names.len() as u32);
                self.names.push(name.to_owned());
                self.letters.insert(name.to_owned(), letter);
                letter
            }
        };
        word.push(letter);
        Ok(())
    }

    pub fn name(&self, letter: Letter) -> &str {
        &self.names[letter.index()]
    }

    pub fn rule(&mut self, lhs: Vec<Letter>, rhs: Vec<Letter>, weak: bool) {
        self.rules.push(Rule { lhs, rhs, weak });
    }

    pub(super) fn term_rule(&mut self, lhs: Term, rhs: Term, weak: bool) -> Result<(), Remark> {
        if lhs.variable != rhs.variable {
            let (left, right) = (quote(&lhs.variable), quote(&rhs.variable));
            let what =
                format!("the left side ends in the variable {left}, and the right side in {right}");
            return Err(Remark::beyond_strings(rhs.at, what));
        }
        self.rule(lhs.word, rhs.word, weak);
        self.variables.push(lhs.variable);
        Ok(())
    }

    pub fn strategy(&mut self, name: &str, at: usize) -> Result<(), Remark> {
        match name.to_ascii_uppercase().as_str() {
            "FULL" => {}
            known @ ("INNERMOST" | "OUTERMOST" | "LEFTMOST" | "RIGHTMOST") => {
                self.strategy = Some(known.into())
            }
            _ => {
                return Err(Remark::beyond_strings(
                    at,
                    format_args!("it has the strategy {}", quote(name)),
                ));
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Problem {
        let system =
            System { letters: self.names.len() as u32, rules: self.rules, kind: Kind::Strings };
        let plain = Problem::new(self.names, system);
        Problem { strategy: self.strategy, variables: self.variables, ..plain }
    }
}
