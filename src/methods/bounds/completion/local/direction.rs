//! All that local completion does along the edges, it also does against them.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    #[inline(always)]
    pub fn opposite(self) -> Self {
        match self {
            Direction::Forward => Direction::Backward,
            Direction::Backward => Direction::Forward,
        }
    }

    /// The source and the target of an edge that leads from `here` to `there` in this direction.
    #[inline(always)]
    pub fn orient<T>(self, here: T, there: T) -> (T, T) {
        match self {
            Direction::Forward => (here, there),
            Direction::Backward => (there, here),
        }
    }
}

/// One value for each direction.
#[derive(Default)]
pub(super) struct Both<T> {
    pub forward: T,
    pub backward: T,
}

impl<T> Index<Direction> for Both<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => &self.backward,
        }
    }
}

impl<T> IndexMut<Direction> for Both<T> {
    #[inline(always)]
    fn index_mut(&mut self, direction: Direction) -> &mut T {
        match direction {
            Direction::Forward => &mut self.forward,
            Direction::Backward => &mut self.backward,
        }
    }
}
