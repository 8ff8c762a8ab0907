//! The methods' tuning values, each with its reason. None of them bears on soundness.
//!
//! Work is in the units of a [`Budget`](crate::methods::Budget), about ten nanoseconds.

/// Steps that need no search.
pub(crate) mod direct {
    /// The most letters in dependency pairs. The methods on pairs do not get through more.
    pub const MAX_PAIRS_SIZE: usize = 50_000;
    /// The most letters in a system after context closure.
    pub const MAX_CLOSED_SIZE: usize = 5_000;
    /// The most letters in a system that is root-labelled on the chance that it helps.
    pub const MAX_LABELLED_SIZE: usize = 1_500;
    /// The most letters that a dictionary order ranks. It compares each with each.
    pub const MAX_RANKED_LETTERS: usize = 300;
    /// The most ways to strip one system. The first ones strip most, and settle nearly all.
    pub const MAX_STRIPPINGS: usize = 12;
    /// The work between two of those offers, so that the first gets a start.
    pub const STRIPPING_DELAY: u64 = 200_000;
}

/// Tiling.
pub(crate) mod tiling {
    /// The widths that are tried, in turn. Neighbours among the wide ones prove much the same.
    pub const WIDTHS: &[u32] = &[2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24];
    /// The most letters in a tiled system. The linear program for a larger one would take minutes.
    pub const MAX_SIZE: usize = 1 << 20;
    /// The most tilings of tilings.
    pub const MAX_NESTED: usize = 6;
}

/// Match-bound completion.
pub(crate) mod completion {
    /// Completion climbs first, so one that will not end soon passes any bound seen in practice.
    /// Among other methods it makes way at this height.
    pub const MAX_HEIGHT_AMONG_OTHERS: u32 = 64;
    /// No real bound comes near this. Heights that reach it rise forever, as under `a -> a`.
    pub const GREATEST_HEIGHT: u32 = 1 << 16;
    /// The caps that are tried in turn where all paths are shared. Those blur so much that higher
    /// caps seldom remove more.
    pub const SHARED_CAPS: &[u32] = &[1, 2, 3, 4, 5, 6];
    /// The caps over an exact automaton. Each costs a few times as much as the one before.
    pub const EXACT_CAPS: &[u32] = &[2, 5, 8, 12, 16, 21, 28, 36, 48, 64];
    /// The number of heights at the top of such an automaton whose paths are shared.
    pub const SHARED_HEIGHTS: u32 = 2;
    /// The most redexes that wait for REWRITE as one group. It bounds the work of looking at a group
    /// again.
    pub const MAX_GROUP_MEMBERS: usize = 1024;
    /// Local completion scans so many entries of a state's list, and finds the others by hashing.
    pub const CROWDED: usize = 8;
    /// The work of one join or write of the engine, and of one join in local completion.
    pub const ENGINE_COST: u64 = 4;
    pub const LOCAL_JOIN_COST: u64 = 2;
    /// The work of laying out one slot, or one letter of a left side.
    pub const SLOT_COST: u64 = 20;
    /// The work of making one letter of a tiled system.
    pub const TILED_LETTER_COST: u64 = 8;
}

pub(crate) mod interpretations;

/// The searches for infinite derivations.
pub(crate) mod loops {
    /// Forward closures.
    pub mod closures {
        /// A letter of `start` counts as this many of `end`: a derivation of interest may pass
        /// through long strings, but it seldom starts from one.
        pub const START_COST: usize = 3;
        /// A closure with a longer `end` is listed, but does not grow: that takes quadratic time.
        pub const LONGEST_END: usize = 1 << 11;
    }

    /// Loops in windows.
    pub mod windows {
        /// Each width exceeds the last by one letter and this fraction. Where wide windows are
        /// affordable at all, the graph grows slowly with the width.
        pub const WIDENING: usize = 8;
        /// Wider windows take too long to rewrite between two pauses.
        pub const WIDEST: usize = 256;
        /// Right sides longer than this end the search.
        pub const LONGEST_RHS: usize = 1 << 12;
    }

    /// Leftmost runs.
    pub mod runs {
        /// The rewrites after which a run is first marked. Most runs pause for new letters before
        /// that.
        pub const FIRST_MARK: usize = 8;
        /// A run starts afresh after this many rewrites without new letters.
        pub const LONGEST_STRETCH: usize = 1 << 12;
        /// A run starts afresh when it has this many letters.
        pub const LONGEST_WORD: usize = 1 << 14;
        /// A run starts afresh after new letters came this often.
        pub const MOST_EXTENSIONS: usize = 100;
        /// Finding the left sides that have begun takes time quadratic in their length.
        pub const LONGEST_LHS: usize = 256;
        /// All the work of the search: 20 ms. On the TPDB, each loop that it finds shows within a
        /// quarter of this.
        pub const ALLOWANCE: u64 = 2_000_000;
    }

    /// Loops on cycles.
    pub mod cycles {
        /// The work for the first start: half a millisecond.
        pub const FIRST_ALLOWANCE: u64 = 50_000;
        /// How much more work each start gets than the one before it.
        pub const ALLOWANCE_GROWTH: u64 = 100;
    }

    /// Transport systems on strings.
    pub mod transport {
        /// Each length adds pivots to each round.
        pub const LONGEST_PIVOT: usize = 12;
        /// Later rounds would take too long between two pauses.
        pub const LAST_ROUND: u32 = 5;
        /// The longest block, apart from the pivot.
        pub const LONGEST_BLOCK: usize = 8;
        /// Longer images take too long to spell.
        pub const LONGEST_IMAGE: usize = 200;
        /// The most images that are kept for one block.
        pub const MOST_IMAGES: usize = 12;
        /// How many words are tried as blocks, and how many bytes of descendants each may have.
        /// Both double with each round.
        pub const TRIES: usize = 20;
        pub const DESCENDANT_BYTES: usize = 2500;
        /// How many pivots ahead the choice of images looks.
        pub const HORIZON: usize = 10;
        /// Where a loop exists, any block that recurs and grows shows it, so a few starts are
        /// enough.
        pub const STARTS: usize = 3;
        /// The most pivots in a loop.
        pub const MOST_PIVOTS: usize = 40;
        /// The most blocks in an iterated image.
        pub const LONGEST_SEQUENCE: usize = 1 << 17;
        /// The most letters in all words of an unrolled loop. CeTA reads so many in 20 seconds.
        pub const LARGEST_UNROLLED: usize = 1_000_000;
    }

    /// One pivot round a cycle.
    pub mod round_trips {
        /// If `p` passes a block and leaves `c s`, then `p c` passes it and leaves `s c`. A pivot
        /// is lengthened like this at most so often.
        pub const LENGTHENINGS: usize = 6;
        /// Larger closures are not filed.
        pub const LARGEST_CLOSURE: usize = 200;
        /// Spelling takes time quadratic in the number of blocks, so a pivot keeps only its first
        /// ones.
        pub const MOST_BLOCKS: usize = 100;
    }

    /// A changing pivot round a cycle.
    pub mod changing_pivots {
        /// Each subset of the blocks is tried as the active ones, so they have to be few.
        pub const MOST_BLOCKS: usize = 4;
        /// How many letters a pivot may have beyond those of the first.
        pub const PIVOT_GROWTH: usize = 14;
        /// A guess that is right closes with far fewer.
        pub const MOST_PIVOTS: usize = 64;
        /// The most rewrites in one pass.
        pub const MOST_REWRITES: usize = 24;
        /// Longer rules make words that take too long to rewrite between two pauses.
        pub const LONGEST_SIDE: usize = 64;
    }

    /// Growing patterns.
    pub mod patterns {
        /// The closures that the first round looks at, and the derivations that it extends. Passes
        /// come from small closures, and each one widens the search. So the first number doubles
        /// with each round, and the second grows fourfold.
        pub const CLOSURES: usize = 25;
        pub const DERIVATIONS: usize = 200;
        /// Each move tries all rules at all positions, which suits small systems only.
        pub const LARGEST_SYSTEM: usize = 1000;
        /// The sizes of a pass. The known proofs pass blocks of one or two letters.
        pub const LONGEST_BLOCK: usize = 4;
        pub const LONGEST_PIVOT: usize = 8;
        pub const LONGEST_IMAGE: usize = 12;
        /// Each derivation tries all passes, so only the first ones are kept.
        pub const MOST_PASSES: usize = 256;
        /// A letter of the start counts as this many of the end.
        pub const START_COST: usize = 2;
        /// A derivation with a longer end is dropped.
        pub const LONGEST_END: usize = 64;
        /// The first block is what a pass passes, up to this many times. A later pass may need two
        /// at once.
        pub const MOST_REPEATS: usize = 2;
    }
}

/// Labelling.
pub(crate) mod labelling {
    /// The most letters in a labelled system. CeTA reads so many within 20 seconds.
    pub const MAX_LABELLED_SIZE: usize = 400_000;
    /// How many letters ahead a label looks, in turn. Neighbours among the long ones prove much the
    /// same.
    pub const LOOKAHEADS: &[u32] = &[1, 2, 3, 4, 5, 6, 8, 10, 13, 16];
    /// The most values in an enumerated model. Only rules that have few models let it get so far.
    pub const MAX_ENUMERATED_VALUES: usize = 16;
    /// The most labelled systems that one attempt offers. Later ones would get next to no time.
    pub const MAX_OFFERS: usize = 6;
    /// The most letters in one that is offered though weights remove nothing from it.
    pub const MAX_SIZE_WITHOUT_GAIN: usize = 3_000;
    /// The most labellings and tilings within each other, since each makes all names longer.
    pub const MAX_NESTED: usize = 3;
}
