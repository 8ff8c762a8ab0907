//! Expressions that are asked once, by a search through the graph.

use alloc::{vec, vec::Vec};

use super::{Automaton, Hop, View, ViewError, ViewId};
use crate::engine::expression::Tree;
use crate::engine::graph::{Direction, NodeId, Slot};
use crate::engine::propagation::NO_SLOT;
use crate::semiring::Selective;
use crate::{Expression, Semiring};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The weight of any expression between two nodes, as a view would give it. Nothing is stored.
    ///
    /// It takes O(log n) for each edge at each of the `n` places that the expression reaches from
    /// `from`. In a [selective](Semiring::SELECTIVE) semiring it stops as soon as the weight is known,
    /// unless an edge with one of the expression's labels makes paths better, as a negative cost does.
    /// An intersection or a difference asks both operands. One inside a path, as in `(a - b)+`, costs
    /// more: a copy of the automaton, and a view in that.
    ///
    /// ```
    /// use matchbound::{Automaton, Expression, semiring::Tropical};
    ///
    /// let mut map = Automaton::new();
    /// let [oslo, rome, lima] = [(); 3].map(|()| map.add_node());
    /// map.add_edge(oslo, "flight", rome, Tropical::new(2))?;
    /// map.add_edge(rome, "flight", lima, Tropical::new(13))?;
    /// let trips = Expression::label("flight").plus();
    /// assert_eq!(map.path_weight_once(&trips, oslo, lima)?, Tropical::new(15));
    /// # Ok::<(), matchbound::ViewError>(())
    /// ```
    pub fn path_weight_once(
        &self,
        path: &Expression<L>,
        from: NodeId,
        to: NodeId,
    ) -> Result<W, ViewError> {
        let ends = (self.arena.node(from)?, self.arena.node(to)?);
        let Some(tree) = self.tree_once(path)? else {
            let (copy, view) = self.copy_with(View::new(path.clone()).sources([from]))?;
            return Ok(copy.weight(view, from, to)?);
        };
        Ok(self.engine.weight_once(tree, ends.0, ends.1)?)
    }

    /// The nodes that any expression leads to, with its weight there. It costs what
    /// [`path_weight_once`](Self::path_weight_once) does where that cannot stop early.
    pub fn path_successors_once(
        &self,
        path: &Expression<L>,
        from: NodeId,
    ) -> Result<Vec<(NodeId, W)>, ViewError> {
        self.row_once(path, from, Direction::Forward)
    }

    /// The nodes that any expression leads from, with its weight from there. It costs what
    /// [`path_successors_once`](Self::path_successors_once) does, from the other end.
    pub fn path_predecessors_once(
        &self,
        path: &Expression<L>,
        to: NodeId,
    ) -> Result<Vec<(NodeId, W)>, ViewError> {
        self.row_once(path, to, Direction::Backward)
    }

    fn row_once(
        &self,
        path: &Expression<L>,
        origin: NodeId,
        direction: Direction,
    ) -> Result<Vec<(NodeId, W)>, ViewError> {
        let Some(tree) = self.tree_once(path)? else {
            let (sources, targets) = direction.order(Some(vec![origin]), None);
            let (copy, view) =
                self.copy_with(View { expression: path.clone(), sources, targets })?;
            let far_end = |(from, to, weight)| (direction.order(from, to).1, weight);
            return Ok(copy.entries(view)?.map(far_end).collect());
        };
        let row = self.engine.row_once(tree, self.arena.node(origin)?, direction)?;
        Ok(row.into_iter().map(|(node, weight)| (self.arena.handle(node), weight)).collect())
    }

    /// The tree of an expression that a view could have, unless searches cannot answer it. It adds
    /// no label to the graph.
    fn tree_once(&self, path: &Expression<L>) -> Result<Option<Tree<Slot>>, ViewError> {
        Self::check_expression(path)?;
        let tree = path.tree(|label| self.labels.slot(label).unwrap_or(NO_SLOT));
        Ok(Some(tree).filter(|tree| !tree.has_inner_combination()))
    }

    fn copy_with(&self, view: View<L>) -> Result<(Self, ViewId), ViewError> {
        self.engine.check_room(self.bytes())?;
        let mut copy = self.clone();
        copy.set_memory_limit(
            self.engine.limits.max_bytes().map(|max| max.saturating_sub(self.bytes())),
        );
        let view = copy.add_view(view)?;
        Ok((copy, view))
    }
}

impl<L: Ord + Clone, W: Selective> Automaton<L, W> {
    /// The weight that [`path_weight_once`](Self::path_weight_once) gives, at the same cost, and a
    /// walk that has it. `None` if that weight is zero, or [no one path](Self::best_path) has it.
    pub fn best_walk_once(
        &self,
        path: &Expression<L>,
        from: NodeId,
        to: NodeId,
    ) -> Result<Option<(W, Vec<Hop>)>, ViewError> {
        let ends = (self.arena.node(from)?, self.arena.node(to)?);
        let Some(tree) = self.tree_once(path)? else {
            let (copy, view) = self.copy_with(View::new(path.clone()).sources([from]))?;
            return Ok(Some(copy.weight(view, from, to)?).zip(copy.best_walk(view, from, to)?));
        };
        let found = self.engine.witness_once(tree, ends.0, ends.1)?;
        Ok(found.and_then(|(weight, segments)| Some((weight, self.hops(segments)?))))
    }
}
