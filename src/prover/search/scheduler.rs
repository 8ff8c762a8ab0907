//! Who runs next: stride scheduling, first among the goals, and then among a goal's attempts.
//!
//! Each has a [`Clock`] that advances by its work divided by its weight, and the one that is due first
//! runs. Work is counted and not timed, so one thread always takes the same course.
//!
//! An attempt's weight is its share times its bonuses. A goal's starts as [`goal_weight`], and falls
//! with the work on its problem, which is called *aging*. `Tree::take_task` makes the choice.

/// A first slice is short, so that cheap answers come first.
const FIRST_SLICE: u64 = 5_000;
/// Later slices grow up to this, so that long searches rarely switch and limits still hold.
const LONGEST_SLICE: u64 = 500_000;
/// During its head start, an attempt's share counts so many times.
const HEAD_START_BONUS: f64 = 64.0;
/// A branch that is offered with this share weighs as much as its parent.
const FULL_SHARE: f64 = 80.0;
/// The least weight of a goal that is as large as the root, before it is halved for each branch.
const LEAST_WEIGHT: f64 = 0.03;
/// After this much work on one problem a goal has half of its weight, and then a third, down to
/// 1/`MOST_AGING`. Most problems are settled sooner or never. It saves the hardest an eighth of their work.
const PATIENCE: f64 = 3e7;
const MOST_AGING: f64 = 5.0;

/// How much a branch weighs against its parent, if it is the `nth` offer of an attempt with this share.
/// Later offers are less likely to help.
pub(super) fn branch_factor(share: u64, nth: u64) -> f64 {
    (share as f64 / FULL_SHARE / nth as f64).min(1.0)
}

/// How likely a goal is to be settled soon, against the root, whose weight is 1.
///
/// The estimate is `factors`, the product of the branch factors from the root. That leaves next to
/// nothing three branches deep, where many hard problems are settled, so a floor is added that falls
/// slowly with the `depth`. Both grow with `shrinkage`: the root's letters divided by the goal's.
pub(super) fn goal_weight(factors: f64, depth: usize, shrinkage: f64) -> f64 {
    let floor = LEAST_WEIGHT * shrinkage / f64::from(1 << depth);
    (factors * shrinkage.sqrt() + floor).min(1.0)
}

/// A point in virtual time. The bits of positive floats are in the order of their values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Due(u64);

#[derive(Clone, Copy)]
pub(super) struct Clock {
    weight: f64,
    time: f64,
    /// The work done so far.
    spent: u64,
    /// Until so much work is done, the clock runs slowly.
    head_start: u64,
    ages: bool,
}

impl Clock {
    pub fn new(weight: f64, head_start: u64) -> Self {
        Clock { weight, time: 0.0, spent: 0, head_start, ages: false }
    }

    /// The clock of a new goal, which starts at this one's time.
    pub fn fork(&self, weight: f64) -> Self {
        Clock { time: self.time, ages: true, ..Clock::new(weight, 0) }
    }

    pub fn charge(&mut self, work: u64) {
        self.time = self.time_after(work);
        self.spent += work;
    }

    /// The work of an attempt's next slice. Slices grow with the work done.
    pub fn slice(&self) -> u64 {
        (self.spent / 2).clamp(FIRST_SLICE, LONGEST_SLICE)
    }

    /// When an attempt's next slice would end. So one with a small share starts late.
    pub fn attempt_due(&self) -> Due {
        Due(self.time_after(self.slice()).to_bits())
    }

    /// When a goal's next slice would end at the earliest.
    pub fn goal_due(&self) -> Due {
        Due(self.time_after(FIRST_SLICE).to_bits())
    }

    fn time_after(&self, work: u64) -> f64 {
        let bonus = if self.spent < self.head_start { HEAD_START_BONUS } else { 1.0 };
        let aging = if self.ages { 1.0 + self.spent as f64 / PATIENCE } else { 1.0 };
        self.time + work as f64 * aging.min(MOST_AGING) / (self.weight * bonus)
    }
}
