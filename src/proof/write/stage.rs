//! A problem within a proof as people see it: with names for its letters, and numbers for its rules.

use std::collections::HashMap;
use std::rc::Rc;

use crate::proof::kernel::remainder::{Origin, Remainder};
use crate::rewriting::{Letter, System};

/// A problem before or after a step.
#[derive(Clone)]
pub(crate) struct Stage {
    pub system: System,
    /// Counts the problems of the proof, from 0 for the first.
    pub number: usize,
    /// The letters that occur in a rule, in ascending order.
    pub used_letters: Rc<[Letter]>,
    /// The name of each letter that occurs in a rule, at least.
    pub names: Rc<HashMap<Letter, String>>,
    /// The label of each rule.
    pub labels: Vec<RuleLabel>,
}

/// What stays with a rule through a proof.
#[derive(Clone, Copy)]
pub(crate) struct RuleLabel {
    /// The rule's number, which no other rule of the proof has. The first problem's rules have
    /// their indices.
    pub number: usize,
    /// The index of the problem's own rule from which it descends.
    pub ancestor: usize,
    /// Where the rule was in the stage before, if there is one.
    pub origin: Option<Origin>,
}

/// A step's surroundings: the problem that it meets, and those that it leaves.
pub(crate) struct Scene {
    pub before: Stage,
    pub after: Vec<Stage>,
}

impl Scene {
    /// The indices of the rules of which nothing is left in any problem that remains. A step that
    /// leaves no problem removes none.
    pub fn removed(&self) -> Vec<usize> {
        let mut lives_on = vec![self.after.is_empty(); self.before.labels.len()];
        let labels = self.after.iter().flat_map(|stage| &stage.labels);
        for origin in labels.filter_map(|label| label.origin) {
            lives_on[origin.index()] = true;
        }
        (0..lives_on.len()).filter(|&index| !lives_on[index]).collect()
    }
}

impl Stage {
    /// The name of a letter. One that occurs in no rule may have lost its name, and is then shown
    /// by its number.
    pub fn letter(&self, letter: Letter) -> String {
        self.names.get(&letter).cloned().unwrap_or_else(|| format!("⟨{}⟩", letter.0))
    }

    pub fn word(&self, word: &[Letter]) -> String {
        if word.is_empty() {
            return "ε".into();
        }
        word.iter().map(|&letter| self.letter(letter)).collect::<Vec<_>>().join(" ")
    }

    /// The rule at an index of the system.
    pub fn rule(&self, index: usize) -> String {
        let rule = &self.system.rules[index];
        format!("{} {} {}", self.word(&rule.lhs), rule.arrow(), self.word(&rule.rhs))
    }

    /// A problem on the way through one of our steps, for a format that needs several for it. Its
    /// rules have the labels of those that they come from.
    pub fn passing(&self, Remainder { system, origins }: Remainder) -> Stage {
        let labels = origins.iter().map(|origin| self.labels[origin.index()]).collect();
        let used_letters = system.used_letters().into();
        Stage { system, number: self.number, used_letters, names: self.names.clone(), labels }
    }

    /// The indices of all rules.
    pub fn indices(&self) -> Vec<usize> {
        (0..self.system.rules.len()).collect()
    }

    /// The number under which people know the rule at an index of the system.
    pub fn number_of(&self, index: usize) -> usize {
        self.labels[index].number
    }
}

impl AsRef<System> for Stage {
    fn as_ref(&self) -> &System {
        &self.system
    }
}
