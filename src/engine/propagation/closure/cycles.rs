//! Strongly connected components, by Tarjan's algorithm without recursion.

use alloc::vec::Vec;

use crate::engine::graph::heap_bytes;

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

/// A vertex on the path of the depth-first search.
#[derive(Clone, Copy, Debug)]
struct Frame {
    vertex: usize,
    next_arc: usize,
    /// The length of `open` once this vertex was on it.
    depth: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cycles {
    /// For an open vertex, the least depth that it is known to reach.
    lowest: Vec<usize>,
    path: Vec<Frame>,
    /// The vertices that are seen, and whose component is not yet complete.
    open: Vec<usize>,
    /// The vertices of the complete components, each after all that it reaches, and where each starts.
    members: Vec<usize>,
    bounds: Vec<usize>,
}

impl Cycles {
    pub fn reserve(&mut self, vertices: usize) {
        self.path.reserve(vertices);
        for list in [&mut self.lowest, &mut self.open, &mut self.members, &mut self.bounds] {
            list.reserve(vertices + 1);
        }
    }

    pub fn bytes(&self) -> usize {
        let lists = [&self.lowest, &self.open, &self.members, &self.bounds].map(heap_bytes);
        heap_bytes(&self.path) + lists.iter().sum::<usize>()
    }

    /// The components in topological order, where `ends[starts[v]..starts[v + 1]]` follow vertex `v`.
    pub fn components(
        &mut self,
        starts: &[usize],
        ends: &[usize],
    ) -> impl Iterator<Item = &[usize]> + use<'_> {
        self.lowest.clear();
        self.lowest.resize(starts.len() - 1, UNSEEN);
        self.members.clear();
        self.bounds.clear();
        self.bounds.push(0);
        for root in 0..self.lowest.len() {
            if self.lowest[root] == UNSEEN {
                self.search_from(root, starts, ends);
            }
        }
        self.bounds.windows(2).rev().map(|bounds| &self.members[bounds[0]..bounds[1]])
    }

    fn search_from(&mut self, root: usize, starts: &[usize], ends: &[usize]) {
        self.descend(root, starts);
        while let Some(frame) = self.path.last_mut() {
            let Frame { vertex, next_arc, depth } = *frame;
            if next_arc == starts[vertex + 1] {
                self.path.pop();
                if self.lowest[vertex] == depth {
                    self.open[depth - 1..]
                        .iter()
                        .for_each(|&member| self.lowest[member] = FINISHED);
                    self.members.extend(self.open.drain(depth - 1..));
                    self.bounds.push(self.members.len());
                }
            } else if self.lowest[ends[next_arc]] == UNSEEN {
                // The same arc is looked at again on the way back.
                self.descend(ends[next_arc], starts);
            } else {
                frame.next_arc += 1;
                self.lowest[vertex] = self.lowest[vertex].min(self.lowest[ends[next_arc]]);
            }
        }
    }

    fn descend(&mut self, vertex: usize, starts: &[usize]) {
        self.open.push(vertex);
        self.lowest[vertex] = self.open.len();
        self.path.push(Frame { vertex, next_arc: starts[vertex], depth: self.open.len() });
    }
}
