//! Rules with named letters, for programs that build problems and take them apart.

use std::fmt::{self, Display, Write};

use super::read::Builder;
use super::{Letter, Problem};

/// A rule whose letters are names, numbers or characters. Either side may be empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct NamedRule<L> {
    /// The word that is replaced.
    pub lhs: Vec<L>,
    /// The word that takes its place.
    pub rhs: Vec<L>,
    /// A weak rule may be used forever; termination is about the strict ones.
    pub weak: bool,
}

impl<L> NamedRule<L> {
    /// The rule `lhs -> rhs`.
    pub fn strict(lhs: impl IntoIterator<Item = L>, rhs: impl IntoIterator<Item = L>) -> Self {
        NamedRule { lhs: lhs.into_iter().collect(), rhs: rhs.into_iter().collect(), weak: false }
    }

    /// The rule `lhs ->= rhs`.
    pub fn weak(lhs: impl IntoIterator<Item = L>, rhs: impl IntoIterator<Item = L>) -> Self {
        NamedRule { weak: true, ..Self::strict(lhs, rhs) }
    }
}

/// A rule has a side that is too long, or a name that no file could state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidRule {
    index: usize,
    cause: String,
}

impl InvalidRule {
    /// The rule's place among those given, from 0.
    pub fn index(&self) -> usize {
        self.index
    }
}

impl Display for InvalidRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rule {}: {}", self.index, self.cause)
    }
}

impl std::error::Error for InvalidRule {}

impl Problem {
    /// The problem with these rules, on strings. Linear time.
    ///
    /// A letter's name is what it prints as, and no name has a special meaning: `ε` is a letter
    /// here. A name must not be empty, have white space around it, or have control or invisible
    /// characters in it. A side has at most 1,000,000 letters.
    ///
    /// ```
    /// use matchbound::rewriting::{NamedRule, Problem};
    /// use matchbound::{proof::Verdict, prover::Prover};
    ///
    /// let problem = Problem::from_rules([
    ///     NamedRule::strict(["push", "pop"], []),
    ///     NamedRule::weak(["idle", "push"], ["push", "idle"]),
    /// ])?;
    /// let outcome = Prover::new().threads(1).prove(&problem);
    /// assert_eq!(outcome.proof().map(|proof| proof.verdict()), Some(Verdict::Yes));
    ///
    /// let weak: Vec<_> = problem.rules().filter(|rule| rule.weak).collect();
    /// assert_eq!(weak[0].rhs, ["push", "idle"]);
    ///
    /// // Characters and numbers are letters too.
    /// let swap = Problem::from_rules([NamedRule::strict([0, 1], [1, 0])])?;
    /// assert_eq!(swap.to_string(), "0 1 -> 1 0\n");
    /// # Ok::<(), matchbound::rewriting::InvalidRule>(())
    /// ```
    pub fn from_rules<L: Display>(
        rules: impl IntoIterator<Item = NamedRule<L>>,
    ) -> Result<Self, InvalidRule> {
        let mut builder = Builder::default();
        for (index, rule) in rules.into_iter().enumerate() {
            let invalid = |cause| InvalidRule { index, cause };
            let lhs = word(&mut builder, &rule.lhs).map_err(invalid)?;
            let rhs = word(&mut builder, &rule.rhs).map_err(invalid)?;
            builder.rule(lhs, rhs, rule.weak);
        }
        Ok(builder.finish())
    }

    /// The rules in their order, with the names of their letters. Each takes time linear in its size.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = NamedRule<&str>> {
        let spell = |word: &[Letter]| word.iter().map(|c| self.names[c.index()].as_str()).collect();
        self.system.rules.iter().map(move |rule| NamedRule {
            lhs: spell(&rule.lhs),
            rhs: spell(&rule.rhs),
            weak: rule.weak,
        })
    }

    /// The restricted strategy that the problem's file asks for, such as `INNERMOST`. Constant time.
    pub fn strategy(&self) -> Option<&str> {
        self.strategy.as_deref()
    }
}

fn word(builder: &mut Builder, letters: &[impl Display]) -> Result<Vec<Letter>, String> {
    let (mut word, mut name) = (Vec::new(), String::new());
    for letter in letters {
        name.clear();
        write!(name, "{letter}").map_err(|error| error.to_string())?;
        builder.push(&mut word, &name, 0).map_err(|remark| remark.message)?;
    }
    Ok(word)
}
