//! Questions that are asked once, and store nothing.

use super::Graph;
use super::automaton::{Instance, each};
use super::names::Label;
use crate::io::weights::Coded;
use crate::io::{Error, Weight};
use crate::{Expression, Hop, NodeId};

impl Graph {
    /// The weight of an expression between two nodes, as a view would give it. It stops as early as
    /// [`Automaton::path_weight_once`](crate::Automaton::path_weight_once) does.
    pub fn weight_once(
        &self,
        path: &Expression<String>,
        from: NodeId,
        to: NodeId,
    ) -> Result<Weight, Error> {
        let (path, refusal) = (self.question(path)?, |error| self.refusal(error));
        let weight = each!(self.automaton.get(), automaton => {
            automaton.path_weight_once(&path, from, to).map_err(refusal)?.code()
        });
        Ok(self.decode(weight))
    }

    /// The nodes that an expression leads to from one node, with its weight there.
    pub fn successors_once(
        &self,
        path: &Expression<String>,
        from: NodeId,
    ) -> Result<Vec<(NodeId, Weight)>, Error> {
        let (path, refusal) = (self.question(path)?, |error| self.refusal(error));
        Ok(each!(self.automaton.get(), automaton => {
            self.decode_all(automaton.path_successors_once(&path, from).map_err(refusal)?)
        }))
    }

    /// The nodes that an expression leads from to one node, with its weight from there.
    pub fn predecessors_once(
        &self,
        path: &Expression<String>,
        to: NodeId,
    ) -> Result<Vec<(NodeId, Weight)>, Error> {
        let (path, refusal) = (self.question(path)?, |error| self.refusal(error));
        Ok(each!(self.automaton.get(), automaton => {
            self.decode_all(automaton.path_predecessors_once(&path, to).map_err(refusal)?)
        }))
    }

    /// A witness for [`weight_once`](Self::weight_once), as [`best_walk`](Self::best_walk) gives it
    /// for a view.
    pub fn best_walk_once(
        &self,
        path: &Expression<String>,
        from: NodeId,
        to: NodeId,
    ) -> Result<Option<Vec<Hop>>, Error> {
        let (path, refusal) = (self.question(path)?, |error| self.refusal(error));
        Ok(match self.automaton.get() {
            Instance::Boolean(automaton) => {
                automaton.best_walk_once(&path, from, to).map_err(refusal)?.unzip().1
            }
            Instance::Selective(automaton) => {
                automaton.best_walk_once(&path, from, to).map_err(refusal)?.unzip().1
            }
            Instance::Summing(_) => return Err(Error::NoWitness),
        })
    }

    fn question(&self, path: &Expression<String>) -> Result<Expression<Label>, Error> {
        self.check_no_batch()?;
        Ok(path.clone().map(|name| self.labels.find(&name).unwrap_or(Label::UNKNOWN)))
    }

    fn decode_all(&self, row: Vec<(NodeId, impl Coded)>) -> Vec<(NodeId, Weight)> {
        row.into_iter().map(|(node, weight)| (node, self.decode(weight.code()))).collect()
    }
}
