//! The equations `x = b + xA`, and how to remove unknowns from them.

use alloc::{vec, vec::Vec};

use super::Failure;
use crate::engine::graph::{NEAR, heap_bytes, prefetch};
use crate::semiring::ScaledReal;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub to: usize,
    pub weight: ScaledReal,
}

/// A sparse square matrix `A`, as the arcs that leave each vertex.
#[derive(Clone)]
pub(in super::super) struct Matrix {
    /// For each vertex, its place in [`Unknowns::values`], which no renumbering changes.
    names: Vec<usize>,
    /// The arcs of the vertex `n` are `arcs[starts[n]..starts[n + 1]]`.
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

/// The vector `b`, which turns into `x`.
#[derive(Clone)]
pub(super) struct Unknowns {
    /// The weight that enters a vertex, and its sum once that is known.
    pub values: Vec<ScaledReal>,
    /// The arcs that were removed, each with the name of its start and of its end.
    removed: Vec<(usize, Arc)>,
}

impl Unknowns {
    pub fn new(entering: &[ScaledReal]) -> Self {
        Unknowns {
            values: entering.iter().map(|weight| weight.exact()).collect(),
            removed: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.values) + heap_bytes(&self.removed)
    }

    /// All sums, once those of the vertices that were not eliminated are known.
    pub fn substitute_back(mut self) -> Vec<ScaledReal> {
        while let Some((from, arc)) = self.removed.pop() {
            self.follow(from, arc);
        }
        self.values
    }

    fn follow(&mut self, from: usize, Arc { to, weight }: Arc) {
        self.values[to] = self.values[to].plus(self.values[from].times(weight));
    }
}

impl Matrix {
    pub fn with_capacity(vertices: usize, arcs: usize) -> Self {
        let mut starts = Vec::with_capacity(vertices + 1);
        starts.push(0);
        Matrix { names: Vec::with_capacity(vertices), starts, arcs: Vec::with_capacity(arcs) }
    }

    /// Adds an arc to the vertex that [`end_row`](Self::end_row) will add.
    pub fn push(&mut self, to: usize, weight: ScaledReal) {
        self.arcs.push(Arc { to, weight });
    }

    pub fn end_row(&mut self) {
        self.names.push(self.len());
        self.starts.push(self.arcs.len());
    }

    /// The number of vertices.
    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    /// The steps of one pass over it.
    pub(super) fn size(&self) -> u64 {
        (self.len() + self.arcs.len()) as u64
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.names) + heap_bytes(&self.starts) + heap_bytes(&self.arcs)
    }

    pub(super) fn name(&self, vertex: usize) -> usize {
        self.names[vertex]
    }

    #[inline]
    pub(super) fn row(&self, vertex: usize) -> &[Arc] {
        &self.arcs[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// Prefetches the `items` of the ends of a later vertex's arcs.
    #[inline]
    pub(super) fn prefetch_ends<T: Copy>(&self, vertex: usize, items: &[T]) {
        if vertex + NEAR < self.len() {
            self.row(vertex + NEAR).iter().for_each(|arc| prefetch(&items[arc.to]));
        }
    }

    pub(super) fn has_negative_arc(&self) -> bool {
        self.arcs.iter().any(|arc| arc.weight.is_negative())
    }

    /// A matrix with positive arcs and two copies of each vertex. Positive paths end at the first
    /// copy and negative ones at the second, so a negative arc leads from one to the other.
    pub(super) fn by_sign(&self) -> Self {
        let mut doubled = Self::with_capacity(2 * self.len(), 2 * self.arcs.len());
        for is_negative in [false, true] {
            for vertex in 0..self.len() {
                for &Arc { to, weight } in self.row(vertex) {
                    let copy = if is_negative == weight.is_negative() { 0 } else { self.len() };
                    doubled.push(
                        copy + to,
                        if weight.is_negative() { weight.negated() } else { weight },
                    );
                }
                doubled.end_row();
            }
        }
        doubled
    }

    /// The vertices that `root` reaches, nearest first.
    pub(super) fn breadth_first(&self, root: usize) -> Vec<usize> {
        let (mut order, mut seen, mut done) = (vec![root], vec![false; self.len()], 0);
        seen[root] = true;
        while let Some(&vertex) = order.get(done) {
            let ends = self.row(vertex).iter().map(|arc| arc.to);
            order.extend(ends.filter(|&end| !core::mem::replace(&mut seen[end], true)));
            done += 1;
        }
        order
    }

    /// The matrix of the `kept` vertices, in that order, without loops or parallel arcs.
    ///
    /// Each path of two arcs through another vertex becomes one arc. So if a kept vertex has an arc to
    /// another one, all arcs of that one have to lead to kept vertices.
    pub(super) fn reduce(&self, kept: &[usize], unknowns: &mut Unknowns) -> Result<Self, Failure> {
        const DROPPED: usize = usize::MAX;
        let named = |arc: Arc| Arc { to: self.names[arc.to], ..arc };
        let mut numbers = vec![DROPPED; self.len()];
        kept.iter().enumerate().for_each(|(number, &vertex)| numbers[vertex] = number);
        for vertex in (0..self.len()).filter(|&vertex| numbers[vertex] == DROPPED) {
            self.row(vertex)
                .iter()
                .for_each(|&arc| unknowns.follow(self.names[vertex], named(arc)));
        }

        let mut reduced = Self::with_capacity(kept.len(), self.arcs.len());
        // For each end, where its last arc is in `reduced`. That may be in an earlier row.
        let mut places = vec![0; kept.len()];
        for &vertex in kept {
            let (name, start, mut loops) =
                (self.names[vertex], reduced.arcs.len(), ScaledReal::ZERO);
            let mut add = |end: usize, weight: ScaledReal| {
                let (to, place) = (numbers[end], places[numbers[end]]);
                match reduced.arcs.get_mut(place).filter(|arc| place >= start && arc.to == to) {
                    _ if end == vertex => loops = loops.plus(weight),
                    Some(parallel) => parallel.weight = parallel.weight.plus(weight),
                    None => {
                        places[to] = reduced.arcs.len();
                        reduced.push(to, weight);
                    }
                }
            };
            for &arc in self.row(vertex) {
                if numbers[arc.to] == DROPPED {
                    unknowns.removed.push((name, named(arc)));
                    self.row(arc.to)
                        .iter()
                        .for_each(|next| add(next.to, arc.weight.times(next.weight)));
                } else {
                    add(arc.to, arc.weight);
                }
            }
            if !loops.is_zero() {
                // The unknown is now the weight that arrives from elsewhere, before any loop.
                let star = loops.star().ok_or(Failure::Divergent)?;
                reduced.arcs[start..]
                    .iter_mut()
                    .for_each(|arc| arc.weight = star.times(arc.weight));
                unknowns.removed.push((name, Arc { to: name, weight: loops.times(star) }));
            }
            reduced.names.push(name);
            reduced.starts.push(reduced.arcs.len());
        }
        Ok(reduced)
    }
}
