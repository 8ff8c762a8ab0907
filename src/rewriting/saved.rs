//! A problem from numbered rules, as saved proofs and serde give them.

use std::borrow::Cow;
use std::collections::HashSet;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Kind, Problem, Rule, System};

/// The form of a [`Problem`] for serde.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved<'a> {
    letters: Cow<'a, [String]>,
    rules: Cow<'a, [Rule]>,
    cycle: bool,
    strategy: Option<Cow<'a, str>>,
    variables: Cow<'a, [String]>,
}

impl Problem {
    /// The problem on strings whose letters are indices into `names`. Fails unless the names are
    /// distinct and each letter has one.
    pub(crate) fn from_numbered(names: Vec<String>, rules: Vec<Rule>) -> Result<Self, String> {
        if names.iter().collect::<HashSet<_>>().len() < names.len() {
            return Err("two letters have the same name".into());
        }
        let is_unlisted = |rule: &Rule| rule.letters().any(|letter| letter.index() >= names.len());
        if let Some(rule) = rules.iter().position(is_unlisted) {
            return Err(format!("rule {rule} has a letter that `letters` does not list"));
        }
        let system = System { letters: names.len() as u32, rules, kind: Kind::Strings };
        Ok(Problem::new(names, system))
    }
}

/// Keeps all of a problem, which no [`Format`](super::Format) does: any names, the order of the
/// rules, their variables, the strategy, and whether it is on cycles.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let saved = Saved {
            letters: (&self.names).into(),
            rules: (&self.system.rules).into(),
            cycle: self.is_on_cycles(),
            strategy: self.strategy().map(Cow::from),
            variables: (&self.variables).into(),
        };
        saved.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Saved { letters, rules, cycle, strategy, variables } =
            Saved::deserialize(deserializer)?;
        let problem = Problem::from_numbered(letters.into_owned(), rules.into_owned());
        Ok(Problem {
            strategy: strategy.map(Cow::into_owned),
            variables: variables.into_owned(),
            ..problem.map_err(D::Error::custom)?.on_cycles(cycle)
        })
    }
}
