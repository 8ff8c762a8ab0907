//! The scheduler's tuning values, each with its reason. None of them bears on soundness.
//!
//! Work is in the units of a [`Budget`](crate::methods::Budget), about ten nanoseconds. The shares
//! of the time stand in the table of `strategy/entries`.

/// How the search shares out its time.
pub(crate) mod search {
    /// A first slice is short, so that cheap answers come first.
    pub const FIRST_SLICE: u64 = 5_000;
    /// Later slices grow up to this, so that long searches rarely switch and limits still hold.
    pub const LONGEST_SLICE: u64 = 500_000;
    /// A method that has just removed rules often removes more, so its next share is this many times
    /// its usual one.
    pub const WINNER_BONUS: u64 = 4;
    /// A branch is mostly taken for the sake of a few methods, which get this many times their
    /// usual share on it.
    pub const FOLLOW_UP_BONUS: u64 = 8;
    /// A system of at most so many rules is small, and the methods that suit it get so many times
    /// their usual share. The hard problems of the TPDB that interpretations settle have up to eight.
    pub const SMALL_SYSTEM: usize = 10;
    pub const SMALL_BONUS: u64 = 3;
    /// The head start of RFC match-bounds: 0.2 ms for each rule and 20 ms at most, during which its
    /// share counts so many times. Most completions that end on many rules do so within that.
    pub const HEAD_START_PER_RULE: u64 = 20_000;
    pub const LONGEST_HEAD_START: u64 = 2_000_000;
    pub const HEAD_START_BONUS: u64 = 64;
    /// The most branches within each other. A deeper goal would get next to no time.
    pub const MAX_DEPTH: usize = 12;
}

/// The turns of a long search.
pub(crate) mod turns {
    /// Turns start after a second, when the shares alone have answered nearly all that they will.
    pub const START: u64 = 100_000_000;
    /// Turns start after ten seconds where the proof is for CeTA, which pays for each branch of a long chain.
    pub const START_FOR_CETA: u64 = 1_000_000_000;
    /// Once they have started, turns get half of the work, so that no other proof takes over twice as long.
    pub const ONE_PART_IN: u64 = 2;
    /// A turn is a tenth of a second, in which the quick methods all get to run.
    pub const TURN: u64 = 10_000_000;
    /// Each branch on the way to a goal divides its turns by this.
    pub const DEPTH_PENALTY: u128 = 2;
}
