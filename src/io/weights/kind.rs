//! The built-in semirings by name.

use std::fmt;
use std::str::FromStr;

use super::{Code, Weight, WeightType};
use crate::Expression;
use crate::io::Error;

/// A built-in [semiring](crate::semiring). It is read and written as its name in lower case.
///
/// `Tropical`, `Arctic` and `Fuzzy` are exact in 64 bits while all weights are whole. With the first
/// weight that has decimals, all weights of the graph become floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SemiringKind {
    /// Is there a path? Any weight but 0 is true.
    Boolean,
    /// How many paths?
    Natural,
    /// Signed counts.
    Integer,
    /// The widest path.
    Fuzzy,
    /// The cheapest path.
    Tropical,
    /// The longest path.
    Arctic,
    /// The total probability, or any sum in floats.
    Real,
    /// The likeliest path.
    Viterbi,
    /// The total probability p, with weights as -ln p.
    Log,
}

impl SemiringKind {
    /// All of them.
    pub const ALL: &[Self] = &[
        Self::Boolean,
        Self::Natural,
        Self::Integer,
        Self::Fuzzy,
        Self::Tropical,
        Self::Arctic,
        Self::Real,
        Self::Viterbi,
        Self::Log,
    ];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        self.texts().0
    }

    /// What its weights answer, with its sum and product, in a few words.
    pub fn description(self) -> &'static str {
        self.texts().1
    }

    fn texts(self) -> (&'static str, &'static str) {
        match self {
            Self::Boolean => ("boolean", "Is there a path? (or, and)"),
            Self::Natural => ("natural", "How many paths? (+, ×)"),
            Self::Integer => ("integer", "Signed counts (+, ×)"),
            Self::Fuzzy => ("fuzzy", "The widest path (max, min)"),
            Self::Tropical => ("tropical", "The cheapest path (min, +)"),
            Self::Arctic => ("arctic", "The longest path (max, +)"),
            Self::Real => ("real", "The total probability, or any sum in floats (+, ×)"),
            Self::Viterbi => ("viterbi", "The likeliest path (max, ×)"),
            Self::Log => ("log", "The total probability p, with weights as -ln p"),
        }
    }

    /// Whether its sum picks one of two paths, so that each weight has a witness.
    pub fn is_selective(self) -> bool {
        WeightType::of(self).is_selective()
    }

    /// The weight of no path at all.
    pub fn zero(self) -> Weight {
        WeightType::of(self).decode(Code::ZERO)
    }

    /// The weight of the empty path, and of an edge that a file gives no weight.
    pub fn one(self) -> Weight {
        let weight_type = WeightType::of(self);
        weight_type.decode(weight_type.one())
    }

    /// Says for a user what can make an entry of this expression an [overflow](Weight::Overflow).
    /// The weight itself does not tell which of the causes it has.
    pub fn causes_of_overflow<L>(self, expression: &Expression<L>) -> String {
        const TOO_LARGE: &str = "it does not fit in 64 bits";
        let cause = match self {
            _ if !expression.has_star() => return TOO_LARGE.into(),
            _ if self.is_selective() => "a cycle on the way makes the path better each time round",
            _ if expression.repeats_empty_path() => {
                "a star repeats a part that matches the empty path, and so matches in endless ways"
            }
            Self::Real | Self::Log => "the series over the cycles on the way does not converge",
            _ => "a cycle on the way gives endlessly many paths",
        };
        format!("{cause}, so that the star has no sum, or {TOO_LARGE}")
    }
}

impl fmt::Display for SemiringKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Letter case does not matter.
impl FromStr for SemiringKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|kind| name.eq_ignore_ascii_case(kind.name()));
        found.copied().ok_or_else(|| Error::UnknownSemiring(name.into()))
    }
}
