//! Going over from whole weights to floats, with all handles intact.

use super::automaton::each;
use super::views::Change;
use super::{Graph, ViewHandle};
use crate::io::weights::{Code, Coded, WeightType};
use crate::io::{Error, Weight};
use crate::{EdgeId, NodeId};

impl Graph {
    /// Whether a weight with decimals has turned the whole weights of `Tropical`, `Arctic` or `Fuzzy`
    /// into floats. From 2⁵³ on, those are rounded.
    pub fn has_decimals(&self) -> bool {
        self.automaton.weight_type() != WeightType::of(self.semiring())
    }

    /// Gives all weights this type of floats, unless they have it already. It is called in an open
    /// batch, and costs as much as adding all edges and views. An entry that is rounded on the way
    /// is one of the changes of the batch.
    pub(super) fn convert_weights(&mut self, floats: WeightType) -> Result<(), Error> {
        if floats == self.automaton.weight_type() {
            return Ok(());
        }
        let open_batches = std::mem::take(&mut self.open_batches);
        each!(self.automaton.get_mut(), automaton => automaton.end_batch());
        let converted = self.convert_between_batches(floats);
        each!(self.automaton.get_mut(), automaton => automaton.begin_batch());
        self.open_batches = open_batches;
        converted
    }

    fn convert_between_batches(&mut self, floats: WeightType) -> Result<(), Error> {
        self.gather_dropped_views();
        let changes = self.changes()?.collect();
        self.earlier_changes = changes;
        let handles: Vec<ViewHandle> = self.views().collect();
        let (mut views, mut entries) = (Vec::new(), Vec::new());
        // A sum reaches 2⁵³, where rounding begins, only with a weight of 2²⁰ or with 2³³ terms.
        let is_large = |weight| matches!(weight, Weight::Whole(number) if number.abs() >= 1 << 20);
        let may_round = self.edges().any(|edge| is_large(edge.weight));
        for &view in &handles {
            views.push(self.view(view)?);
            if may_round {
                entries.extend(self.entries(view)?.map(|entry| (view, entry)));
            }
        }
        self.views.detach_all();
        each!(self.automaton.get_mut(), automaton => {
            automaton.views().collect::<Vec<_>>().into_iter().try_for_each(|id| automaton.remove_view(id))
        })?;

        // Zero has the same code in all types, so the type can change while all weights are zero.
        let whole = self.automaton.weight_type();
        let mut weights: Vec<_> = self.edges().map(|edge| (edge.id, Code::ZERO)).collect();
        self.swap_weights(&mut weights)?;
        self.automaton.set_weight_type(floats);
        weights.iter_mut().for_each(|(_, weight)| *weight = floats.convert(*weight, whole));
        self.swap_weights(&mut weights)?;

        match self.add_to_automaton(views) {
            Ok(ids) => {
                handles.into_iter().zip(ids).for_each(|(view, id)| self.views.attach(view, id))
            }
            Err(reason) => {
                handles.into_iter().for_each(|view| self.note_dropped(view, reason.clone()));
                return Ok(());
            }
        }
        entries.into_iter().try_for_each(|(view, entry)| self.note_rounding(view, entry))
    }

    /// Exchanges the weights of edges with those in a list.
    fn swap_weights(&mut self, weights: &mut [(EdgeId, Code)]) -> Result<(), Error> {
        each!(self.automaton.get_mut(), automaton => for (edge, weight) in weights {
            *weight = automaton.set_weight(*edge, Coded::from_code(*weight))?.code();
        });
        Ok(())
    }

    fn note_rounding(
        &mut self,
        view: ViewHandle,
        (from, to, old): (NodeId, NodeId, Weight),
    ) -> Result<(), Error> {
        let new = self.weight(view, from, to)?;
        let is_same = match (old, new) {
            (Weight::Whole(old), Weight::Float(new)) => old == new as i128,
            _ => old == new,
        };
        if !is_same {
            self.earlier_changes.push(Change { view, from, to, old, new });
        }
        Ok(())
    }
}
