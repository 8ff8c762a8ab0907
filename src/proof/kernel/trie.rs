//! The left sides of a system, as a tree of their prefixes.

use crate::rewriting::{Letter, Rule};

/// A prefix of a left side: a node of the [`Trie`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Prefix(u32);

impl Prefix {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
struct Branch {
    /// The prefixes that are one letter longer, sorted by that letter.
    children: Vec<(Letter, Prefix)>,
    /// The part of `Trie::sorted` whose left sides start with this prefix. Those that are this
    /// prefix come first, and end at `whole`.
    start: usize,
    whole: usize,
    end: usize,
}

pub(crate) struct Trie {
    branches: Vec<Branch>,
    /// The indices of the rules, sorted by left side.
    sorted: Vec<usize>,
}

impl Trie {
    pub const ROOT: Prefix = Prefix(0);

    pub fn new(rules: &[Rule]) -> Self {
        let mut sorted: Vec<usize> = (0..rules.len()).collect();
        sorted.sort_by_key(|&rule| &rules[rule].lhs);
        let mut branches = vec![Branch::default()];
        for (place, &rule) in sorted.iter().enumerate() {
            let mut here = 0;
            for &letter in &rules[rule].lhs {
                branches[here].end = place + 1;
                let fresh = Prefix(branches.len() as u32);
                let children = &mut branches[here].children;
                here = match children.last() {
                    Some(&(last, child)) if last == letter => child.index(),
                    _ => {
                        children.push((letter, fresh));
                        branches.push(Branch {
                            children: Vec::new(),
                            start: place,
                            whole: place,
                            end: place,
                        });
                        fresh.index()
                    }
                };
            }
            (branches[here].whole, branches[here].end) = (place + 1, place + 1);
        }
        Trie { branches, sorted }
    }

    /// The number of prefixes.
    pub fn len(&self) -> usize {
        self.branches.len()
    }

    pub fn bytes(&self) -> usize {
        self.len() * (size_of::<Branch>() + 48)
    }

    #[inline]
    pub fn child(&self, prefix: Prefix, letter: Letter) -> Option<Prefix> {
        let children = &self.branches[prefix.index()].children;
        if children.len() <= 8 {
            return children.iter().find(|child| child.0 == letter).map(|child| child.1);
        }
        children.binary_search_by_key(&letter, |child| child.0).ok().map(|at| children[at].1)
    }

    #[inline]
    pub fn has_children(&self, prefix: Prefix) -> bool {
        !self.branches[prefix.index()].children.is_empty()
    }

    /// The rules whose left side is the prefix.
    #[inline]
    pub fn rules(&self, prefix: Prefix) -> &[usize] {
        let branch = &self.branches[prefix.index()];
        &self.sorted[branch.start..branch.whole]
    }

    /// The rules whose left side starts with the prefix, and is longer.
    pub fn longer_rules(&self, prefix: Prefix) -> &[usize] {
        let branch = &self.branches[prefix.index()];
        &self.sorted[branch.whole..branch.end]
    }

    /// Follows `word` as far as it is a prefix, and gives each prefix with its length, from 0 on.
    pub fn walk<'a>(
        &'a self,
        word: impl Iterator<Item = Letter> + 'a,
    ) -> impl Iterator<Item = (usize, Prefix)> + 'a {
        let longer = word.scan(Self::ROOT, |prefix, letter| {
            *prefix = self.child(*prefix, letter)?;
            Some(*prefix)
        });
        [Self::ROOT].into_iter().chain(longer).enumerate()
    }
}
