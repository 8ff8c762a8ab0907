//! Strongly connected components, by Tarjan's algorithm without recursion.

use alloc::vec::Vec;

use super::heap_bytes;

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

/// A vertex on the path of the depth-first search.
#[derive(Clone, Copy, Debug)]
struct Frame {
    vertex: usize,
    /// Where the search goes on among the vertex's arcs.
    cursor: usize,
    /// The length of `open` once this vertex was on it.
    depth: usize,
}

/// The buffers of Tarjan's algorithm, which serve one graph after another. Vertices are numbered
/// from 0. It takes one step for each vertex and each arc.
#[derive(Clone, Debug, Default)]
pub(crate) struct StrongComponents {
    /// For an open vertex, the least depth that it is known to reach.
    lowest: Vec<usize>,
    path: Vec<Frame>,
    /// The vertices that are seen, and whose component is not yet complete.
    open: Vec<usize>,
    /// The vertices of the complete components, each after all that it reaches, and where each starts.
    members: Vec<usize>,
    bounds: Vec<usize>,
}

impl StrongComponents {
    pub fn reserve(&mut self, vertices: usize) {
        self.path.reserve(vertices);
        for list in [&mut self.lowest, &mut self.open, &mut self.members, &mut self.bounds] {
            list.reserve(vertices + 1);
        }
    }

    /// A bound on the memory for a graph with so many vertices, with room for the buffers to double.
    pub fn most_bytes(vertices: usize) -> usize {
        2 * vertices * (size_of::<Frame>() + 4 * size_of::<usize>())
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
        self.search(starts.len() - 1, |vertex, cursor| {
            let end = *ends[..starts[vertex + 1]].get(starts[vertex] + *cursor)?;
            *cursor += 1;
            Some(end)
        });
        self.in_topological_order()
    }

    /// Finds the components of a graph that need not be stored. `next_arc` gives the end of the next
    /// arc from a vertex, and moves that vertex's cursor on, which starts at 0.
    pub fn search(
        &mut self,
        vertices: usize,
        mut next_arc: impl FnMut(usize, &mut usize) -> Option<usize>,
    ) {
        self.lowest.clear();
        self.lowest.resize(vertices, UNSEEN);
        self.members.clear();
        self.bounds.clear();
        self.bounds.push(0);
        for root in 0..vertices {
            if self.lowest[root] == UNSEEN {
                self.descend(root);
            }
            while let Some(Frame { vertex, cursor, .. }) = self.path.last_mut() {
                match next_arc(*vertex, cursor) {
                    Some(end) if self.lowest[end] == UNSEEN => self.descend(end),
                    Some(end) => self.lowest[*vertex] = self.lowest[*vertex].min(self.lowest[end]),
                    None => self.ascend(),
                }
            }
        }
    }

    /// The components that [`search`](Self::search) has found. No arc leads to an earlier one.
    pub fn in_topological_order(&self) -> impl DoubleEndedIterator<Item = &[usize]> {
        self.bounds.windows(2).rev().map(|bounds| &self.members[bounds[0]..bounds[1]])
    }

    fn descend(&mut self, vertex: usize) {
        self.open.push(vertex);
        self.lowest[vertex] = self.open.len();
        self.path.push(Frame { vertex, cursor: 0, depth: self.open.len() });
    }

    /// Leaves the last vertex of the path. If it reaches no earlier open vertex, it completes a
    /// component.
    fn ascend(&mut self) {
        let Some(Frame { vertex, depth, .. }) = self.path.pop() else { return };
        if self.lowest[vertex] == depth {
            self.open[depth - 1..].iter().for_each(|&member| self.lowest[member] = FINISHED);
            self.members.extend(self.open.drain(depth - 1..));
            self.bounds.push(self.members.len());
        } else if let Some(parent) = self.path.last() {
            self.lowest[parent.vertex] = self.lowest[parent.vertex].min(self.lowest[vertex]);
        }
    }
}
