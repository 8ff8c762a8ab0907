//! Interpretations, and the SAT solver.

/// The most letters in all rules. Even the smallest formulas for more are rarely solved.
pub const MAX_SIZE: usize = 5_000;
/// The most clauses in a formula, by the estimate.
pub const MAX_CLAUSES: u64 = 1_000_000;
/// A size joins when each smaller one has had this many times the cost of making its formula.
pub const HANDICAP: u64 = 8;
/// After this many times that cost, a size's clock has run twice as fast as its work, and so on.
pub const PATIENCE: u64 = 30;
/// The work for each try to remove one more rule than a solution does. Such a solution is often
/// close by, and saves a whole new search.
pub const IMPROVEMENT_WORK: u64 = 100_000;
/// The longest known word that is looked for in the side of a pair. Longer ones rarely recur.
pub const LONGEST_FACTOR: usize = 12;
/// The work of planning the products, and of evaluating a solution, for each letter of a rule.
pub const PLANNING_COST: u64 = 40;
pub const READING_COST: u64 = 10;

/// The solver.
pub mod sat {
    /// The work of making a variable or a clause, of a propagation, and of a call.
    pub const CLAUSE_COST: u64 = 12;
    pub const PROPAGATION_COST: u64 = 12;
    pub const CALL_COST: u64 = 100;
    /// Each call starts with a restart, so one with fewer conflicts would get nowhere.
    pub const FEWEST_CONFLICTS: u64 = 20;
}

/// Sparse natural matrices.
pub mod sparse {
    /// The most letters in all rules, and in one left side. A survey then takes a few milliseconds.
    pub const MAX_SIZE: usize = 200_000;
    pub const MAX_LHS: usize = 200;
    /// The most entries in all matrices of a step. It bounds the states among many letters.
    pub const MAX_ENTRIES: usize = 1 << 21;
    /// The most automata that are kept. Proofs come early or not at all.
    pub const MAX_NODES: usize = 1 << 20;
    /// The longest proper factor of a left side that is a seed. Longer ones find no more.
    pub const LONGEST_FACTOR: usize = 4;
    /// What makes an automaton wait: each defect and each path that it has, and each doubling of
    /// the turns that its family has had. States are free, since long left sides need many.
    pub const DEFECT_BADNESS: u32 = 4;
    pub const PATH_BADNESS: u32 = 3;
    pub const DOUBLING_BADNESS: u32 = 2;
    /// So many defects are looked at to find the one with the fewest repairs.
    pub const DEFECTS_COMPARED: usize = 24;
    /// While there are seeds left, they get one part of the work, and repairs get this many.
    pub const REPAIRS_PER_SEED: u64 = 2;
    /// The work of making and filing an automaton, and of comparing a rule's sides, besides adding
    /// columns of path counts. So many of those make one unit.
    pub const NODE_COST: u64 = 24;
    pub const RULE_COST: u64 = 7;
    pub const COLUMNS_PER_UNIT: u64 = 3;
}

/// Which entries of a letter's natural matrix are unknown.
#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    Full,
    /// The first column is that of the identity: the first component only adds up what the others
    /// find. Many proofs are like this, and a whole row and column drop out of each product.
    Counting,
}

#[derive(Clone, Copy, Debug)]
pub struct NaturalSize {
    pub dimension: usize,
    pub pattern: Pattern,
    /// The greatest entry of a letter's matrix.
    pub letter: i32,
    /// The greatest entry of a product. A lower bound stops there, and an upper one must not pass.
    pub product: i32,
}

/// The least and the greatest finite value.
#[derive(Clone, Copy, Debug)]
pub struct Span(pub i32, pub i32);

#[derive(Clone, Copy, Debug)]
pub struct ArcticSize {
    pub dimension: usize,
    /// The entries of a letter's matrix.
    pub letter: Span,
    /// The entries of a product. A lower bound is rounded down into this span or to −∞. An upper
    /// bound is rounded up into it, and must not pass it.
    pub product: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct PeriodicSize {
    pub period: i32,
    /// The greatest `f(x) − x` of a letter.
    pub letter: i32,
    /// The same for a product. A lower bound stops there, and an upper one must not pass.
    pub product: i32,
}

// The sizes that are tried. On the TPDB, more dimensions prove more than greater entries do.

pub const NATURAL: &[NaturalSize] = &[
    NaturalSize { dimension: 1, pattern: Pattern::Full, letter: 4, product: 15 },
    NaturalSize { dimension: 2, pattern: Pattern::Full, letter: 2, product: 6 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 3, product: 3 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 2, product: 4 },
    NaturalSize { dimension: 4, pattern: Pattern::Counting, letter: 2, product: 4 },
    NaturalSize { dimension: 4, pattern: Pattern::Full, letter: 2, product: 2 },
    NaturalSize { dimension: 5, pattern: Pattern::Counting, letter: 1, product: 3 },
    NaturalSize { dimension: 6, pattern: Pattern::Counting, letter: 1, product: 3 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 4, product: 12 },
];

/// On pairs the mark does the counting, and on cycles the corner has to fall.
pub const NATURAL_ON_PAIRS_OR_CYCLES: &[NaturalSize] = &[
    NaturalSize { dimension: 1, pattern: Pattern::Full, letter: 4, product: 15 },
    NaturalSize { dimension: 2, pattern: Pattern::Full, letter: 2, product: 6 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 3, product: 3 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 2, product: 4 },
    NaturalSize { dimension: 4, pattern: Pattern::Full, letter: 2, product: 2 },
    NaturalSize { dimension: 5, pattern: Pattern::Full, letter: 1, product: 3 },
    NaturalSize { dimension: 3, pattern: Pattern::Full, letter: 4, product: 12 },
];

/// Dimension 2 with small entries is left to the matrices below zero.
pub const ARCTIC: &[ArcticSize] = &[
    ArcticSize { dimension: 3, letter: Span(0, 1), product: Span(0, 3) },
    ArcticSize { dimension: 4, letter: Span(0, 1), product: Span(0, 3) },
    ArcticSize { dimension: 5, letter: Span(0, 1), product: Span(0, 3) },
    ArcticSize { dimension: 6, letter: Span(0, 1), product: Span(0, 2) },
    ArcticSize { dimension: 4, letter: Span(0, 3), product: Span(0, 8) },
    ArcticSize { dimension: 2, letter: Span(0, 6), product: Span(0, 24) },
];

/// Products below −1 are rarely needed, and slow the solver down.
pub const BELOW_ZERO: &[ArcticSize] = &[
    ArcticSize { dimension: 2, letter: Span(-1, 1), product: Span(-2, 3) },
    ArcticSize { dimension: 3, letter: Span(-1, 1), product: Span(-1, 2) },
    ArcticSize { dimension: 4, letter: Span(-1, 1), product: Span(-1, 2) },
    ArcticSize { dimension: 3, letter: Span(-2, 2), product: Span(-3, 4) },
    ArcticSize { dimension: 5, letter: Span(-1, 1), product: Span(-1, 2) },
];

/// Unlike arctic entries, these values only climb along a word, so products need much room.
pub const PERIODIC: &[PeriodicSize] = &[
    PeriodicSize { period: 2, letter: 2, product: 10 },
    PeriodicSize { period: 3, letter: 3, product: 16 },
    PeriodicSize { period: 4, letter: 4, product: 16 },
    PeriodicSize { period: 5, letter: 5, product: 16 },
    PeriodicSize { period: 6, letter: 5, product: 16 },
    PeriodicSize { period: 8, letter: 6, product: 20 },
];
