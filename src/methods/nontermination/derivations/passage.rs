//! A pivot that passes a block, from which patterns and transport systems are built.

use crate::proof::steps::patterns::PassParts;
use crate::rewriting::Letter;

/// That a pivot `p` passes `block` and leaves `image`: `block p →* p image`, or the same from the
/// other side. Whoever keeps a passage knows its pivot.
#[derive(Clone)]
pub(crate) struct Passage<Derivation> {
    pub block: Vec<Letter>,
    pub image: Vec<Letter>,
    /// Whether the derivation uses a strict rule.
    pub strict: bool,
    /// The rewrites, or what they can be found by.
    pub derivation: Derivation,
}

impl<Derivation> Passage<Derivation> {
    pub fn new(parts: PassParts, strict: bool, derivation: Derivation) -> Self {
        Passage { block: parts.passed.to_vec(), image: parts.image.to_vec(), strict, derivation }
    }
}
