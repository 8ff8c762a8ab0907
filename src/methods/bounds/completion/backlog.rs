//! The paths of left sides that wait for REWRITE.

use std::ops::Range;

use super::height::Height;
use super::sweep::Sweep;
use crate::engine::monotone::Node;
use crate::methods::tuning::completion::MAX_GROUP_MEMBERS;

/// A path of a left side, with the rules that have yet to be checked on it.
#[derive(Clone, Copy)]
pub(super) struct Redex {
    pub from: Node,
    pub to: Node,
    /// The rules from `rule` up to `end` are left.
    rule: u32,
    end: u32,
}

impl Redex {
    pub fn new(from: Node, rules: Range<usize>, to: Node) -> Self {
        Redex { from, to, rule: rules.start as u32, end: rules.end as u32 }
    }

    /// The rule that is checked next on this path.
    pub fn rule(self) -> usize {
        self.rule as usize
    }
}

/// Redexes of one height and one rule, whose right sides one [`Sweep`] can look for.
#[derive(Default)]
pub(super) struct Group {
    /// The newest comes first.
    pub members: Vec<Member>,
    /// The states at which they start.
    pub sources: Vec<Node>,
}

pub(super) struct Member {
    pub redex: Redex,
    /// The index of its start in `sources`.
    pub source: usize,
}

impl Group {
    pub fn rule(&self) -> usize {
        self.members[0].redex.rule()
    }

    /// Adds a redex if it fits, and tells whether it did.
    fn admit(&mut self, redex: Redex) -> bool {
        let has_other_rule = !self.members.is_empty() && self.rule() != redex.rule();
        if has_other_rule || self.members.len() == MAX_GROUP_MEMBERS {
            return false;
        }
        if self.sources.last() != Some(&redex.from) {
            if self.sources.len() == Sweep::WIDTH {
                return false;
            }
            self.sources.push(redex.from);
        }
        self.members.push(Member { redex, source: self.sources.len() - 1 });
        true
    }
}

/// Gives out the highest redexes first, and the newest among those.
///
/// A completion that ends builds about the same automaton in any order. One that does not end
/// climbs along one branch in this order, and stays sparse. Oldest first, it would fill in all low
/// branches, and their ε-edges would turn dense.
#[derive(Default)]
pub(super) struct Backlog {
    /// One stack for each height. Those from `top` on are empty.
    stacks: Vec<Vec<Redex>>,
    top: usize,
    len: usize,
}

impl Backlog {
    pub fn bytes(&self) -> usize {
        self.len * size_of::<Redex>()
    }

    pub fn push(&mut self, height: Height, redex: Redex) {
        let level = height.number() as usize;
        self.top = self.top.max(level + 1);
        if self.stacks.len() < self.top {
            self.stacks.resize_with(self.top, Vec::new);
        }
        self.stacks[level].push(redex);
        self.len += 1;
    }

    /// Puts back a redex that one rule is done with, if more rules have its left side.
    pub fn push_for_next_rule(&mut self, height: Height, redex: Redex) {
        if redex.rule + 1 < redex.end {
            self.push(height, Redex { rule: redex.rule + 1, ..redex });
        }
    }

    /// Moves the next redexes to `group`, and returns their height.
    pub fn pop_group(&mut self, group: &mut Group) -> Option<Height> {
        group.members.clear();
        group.sources.clear();
        let level = self.stacks[..self.top].iter().rposition(|stack| !stack.is_empty())?;
        self.top = level + 1;
        while self.stacks[level].pop_if(|redex| group.admit(*redex)).is_some() {
            self.len -= 1;
        }
        Some(Height::new(level as u32))
    }
}
