//! The choice of methods that a user can make.

use std::fmt;
use std::str::FromStr;

/// Which methods a [`Prover`](crate::prover::Prover) uses. It prints as its name on the command line,
/// such as `rfc-reuse`, and is parsed from that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
// Programs written against version 0.1 may take a `Method` as an argument of their own.
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Method {
    /// All of them, and most on the mirror image too.
    #[default]
    Auto,
    /// Exact match-bound completion from the flower.
    Bounds,
    /// Exact match-bound completion from the right-hand sides of forward closures.
    Rfc,
    /// Completion with node reuse from the flower.
    Reuse,
    /// Completion with node reuse from the right-hand sides of forward closures.
    RfcReuse,
    /// Rule removal by additive weights.
    Weights,
    /// Sparse and full tiling, each followed by rule removal.
    Tiling,
    /// Rule removal by natural and arctic matrices, with and without dependency pairs.
    Matrices,
    /// The search for loops, which is the one that answers NO.
    Loops,
    /// Rule removal by capped match-bounds.
    Capped,
    /// Exact completion from forward closures on the general engine: slower, but some automata are
    /// smaller.
    #[doc(hidden)]
    RfcEngine,
    /// Semantic labelling by finite models, each followed by rule removal.
    Labelling,
}

const NAMES: [(Method, &str); 12] = [
    (Method::Auto, "auto"),
    (Method::Bounds, "bounds"),
    (Method::Rfc, "rfc"),
    (Method::Reuse, "reuse"),
    (Method::RfcReuse, "rfc-reuse"),
    (Method::Weights, "weights"),
    (Method::Tiling, "tiling"),
    (Method::Matrices, "matrices"),
    (Method::Loops, "loops"),
    (Method::Capped, "capped"),
    (Method::RfcEngine, "rfc-engine"),
    (Method::Labelling, "labelling"),
];

impl Method {
    /// Whether this asks for the automaton of the system as it is given. Every other method is a
    /// family of searches, which run on the mirror image too wherever [`Method::Auto`] does that.
    pub(super) fn is_one_completion(self) -> bool {
        use Method::{Bounds, Reuse, Rfc, RfcEngine, RfcReuse};
        matches!(self, Bounds | Rfc | Reuse | RfcReuse | RfcEngine)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(method, _)| method == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Method {
    type Err = ParseMethodError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = NAMES.iter().find(|(_, name)| *name == text);
        found.map(|&(method, _)| method).ok_or_else(|| ParseMethodError(text.to_owned()))
    }
}

/// A text that names no [`Method`]. It prints with the names that do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseMethodError(String);

impl fmt::Display for ParseMethodError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = NAMES.map(|(_, name)| name).join(", ");
        write!(f, "there is no method `{}`: choose one of {names}", self.0)
    }
}

impl std::error::Error for ParseMethodError {}

#[cfg(all(test, feature = "cli"))]
#[test]
fn each_method_has_the_name_that_the_command_takes() {
    use clap::ValueEnum;
    for &method in Method::value_variants() {
        assert_eq!(method.to_string(), method.to_possible_value().unwrap().get_name());
        assert_eq!(method.to_string().parse(), Ok(method));
    }
    assert!("fast".parse::<Method>().unwrap_err().to_string().contains("auto, bounds"));
}
