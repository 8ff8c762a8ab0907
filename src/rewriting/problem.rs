//! A system together with what its file says about it.

use std::collections::HashSet;
use std::fmt;

use super::{Kind, Spelling, System};

/// A termination problem: strict and weak rules over named letters.
///
/// ```
/// use matchbound::rewriting::Problem;
///
/// let warn = |warning| eprintln!("warning: {warning}");
/// let short = Problem::read_with_warnings(b"aa -> aba", warn)?;
/// let long = Problem::read_with_warnings(b"(VAR x) (RULES a(a(x)) -> a(b(a(x))))", warn)?;
/// assert_eq!(short, long);
/// # Ok::<(), matchbound::rewriting::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    /// One distinct name for each letter of `system`, in the order of first use.
    pub(crate) names: Vec<String>,
    pub(crate) system: System,
    /// The restricted strategy that the file asks for. A YES for full rewriting holds under it,
    /// and a NO does not.
    pub(crate) strategy: Option<String>,
    /// The variable of each rule. Empty unless the file wrote its rules as terms.
    pub(super) variables: Vec<String>,
    /// A name that no letter has.
    pub(super) spare_variable: String,
}

/// The names of variables do not count.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names && self.system == other.system && self.strategy == other.strategy
    }
}

impl Eq for Problem {}

impl Problem {
    /// The most bytes that a problem's file may have.
    pub const MAX_BYTES: usize = 64 << 20;
    /// The most letters on one side of a rule.
    pub(crate) const MAX_WORD: usize = 1_000_000;

    /// A problem without a strategy, given a distinct name for each letter of `system`.
    pub(crate) fn new(names: Vec<String>, system: System) -> Self {
        let taken: HashSet<&String> = names.iter().filter(|name| name.starts_with('x')).collect();
        let mut spare_variable = String::from("x");
        let mut number = 0;
        while taken.contains(&spare_variable) {
            spare_variable = format!("x{number}");
            number += 1;
        }
        Problem { names, system, strategy: None, variables: Vec::new(), spare_variable }
    }

    /// The variable that the file gave a rule of `system`, or else a name that no letter has.
    pub(crate) fn variable(&self, rule: usize) -> &str {
        self.variables.get(rule).unwrap_or(&self.spare_variable)
    }

    /// Asks for termination on cycles in place of strings. No file format states this.
    #[must_use]
    pub fn on_cycles(mut self, cycle: bool) -> Self {
        self.system.kind = if cycle { Kind::Cycles } else { Kind::Strings };
        self
    }

    /// Whether the rules rewrite cycles. Constant time.
    pub fn is_on_cycles(&self) -> bool {
        self.system.is_on_cycles()
    }

    /// Whether both ask the same question: they may differ in the order of their rules, and in
    /// repeated rules. O(n log n) for `n` letters.
    pub fn is_equivalent(&self, other: &Self) -> bool {
        self.system.kind == other.system.kind
            && self.strategy == other.strategy
            && self.rule_outside(other).or(other.rule_outside(self)).is_none()
    }

    /// A rule that `other` lacks, as text.
    pub(crate) fn rule_outside(&self, other: &Self) -> Option<String> {
        let theirs: HashSet<_> = other.rules().collect();
        let index = self.rules().position(|rule| !theirs.contains(&rule))?;
        Some(Spelling(&self.names).rule(&self.system.rules[index]))
    }
}

/// One rule a line, for people to read. [`Problem::to_format`] gives text that can be read back.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.system
            .rules
            .iter()
            .try_for_each(|rule| writeln!(f, "{}", Spelling(&self.names).rule(rule)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn variables(text: &str) -> Vec<String> {
        let problem: Problem = text.parse().unwrap();
        (0..problem.system.rules.len()).map(|rule| problem.variable(rule).to_owned()).collect()
    }

    #[test]
    fn each_rule_keeps_its_variable() {
        let ari = "(format TRS) (fun a 1) (rule (a x1) x1) (rule (a (a |y'|)) |y'|)";
        assert_eq!(variables(ari), ["x1", "y'"]);
        assert_eq!(variables("(VAR u v) (RULES a(v) -> v b(u) -> u)"), ["v", "u"]);
        let xtc = "<problem><trs><rules><rule><lhs><var>z</var></lhs><rhs><var>z</var></rhs></rule>
                   </rules></trs></problem>";
        assert_eq!(variables(xtc), ["z"]);
    }

    #[test]
    fn a_rule_without_a_variable_gets_one_that_is_no_letter() {
        assert_eq!(variables("a -> b"), ["x"]);
        assert_eq!(variables("x x0 -> x2"), ["x1"]);
    }
}
