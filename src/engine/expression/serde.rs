//! An expression is saved as its operators, in postfix order.

use alloc::vec::Vec;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Expression, Operator};

impl<L: Serialize> Serialize for Expression<L> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.operators.serialize(serializer)
    }
}

impl<'de, L: Deserialize<'de>> Deserialize<'de> for Expression<L> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let operators = Vec::<Operator<L>>::deserialize(deserializer)?;
        let is_reversed = |operator: &Operator<L>| matches!(operator, Operator::Repeat { least, most: Some(most) } if most < least);
        if operators.iter().any(is_reversed) {
            return Err(Error::custom("the upper bound of a repeat is below its lower bound"));
        }
        let apply =
            |parts: usize, next: &Operator<L>| Some(parts.checked_sub(next.operands())? + 1);
        match operators.iter().try_fold(0, apply) {
            Some(1) => Ok(Expression { operators }),
            _ => Err(Error::custom("the operators do not make one expression")),
        }
    }
}
