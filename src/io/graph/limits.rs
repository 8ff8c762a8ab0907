//! A limit on memory and an interrupt, and the views that they drop.

use super::automaton::each;
use super::{Graph, ViewHandle};
use crate::ViewError;
use crate::io::Error;

impl Graph {
    /// Limits the memory that [`bytes`](Self::bytes) counts, as
    /// [`Automaton::set_memory_limit`](crate::Automaton::set_memory_limit) does: a view that does not
    /// fit is refused with [`Error::MemoryLimit`], or [dropped](Self::take_dropped_views). No edit is
    /// refused, but a [file](crate::io::GraphFile::load_into) is. In a batch, it holds from the next on.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.memory_limit = bytes;
        if self.open_batches == 0 {
            self.share_memory_limit();
        }
    }

    /// Sets a function that long calls poll, as
    /// [`Automaton::set_interrupt`](crate::Automaton::set_interrupt) does.
    pub fn set_interrupt(&mut self, interrupt: Option<fn() -> bool>) {
        self.automaton.set_interrupt(interrupt);
    }

    /// The views that were dropped since the last call, each with the reason: the limit on memory or
    /// an interrupt. Their handles are stale.
    pub fn take_dropped_views(&mut self) -> Vec<(ViewHandle, Error)> {
        self.gather_dropped_views();
        std::mem::take(&mut self.dropped)
    }

    /// About how many bytes it holds on the heap, with its names. Constant time.
    pub fn bytes(&self) -> usize {
        each!(self.automaton.get(), automaton => automaton.bytes()) + self.bytes_of_names()
    }

    fn bytes_of_names(&self) -> usize {
        self.nodes.bytes() + self.labels.bytes()
    }

    /// Gives the automaton the part of the limit that the names leave.
    pub(super) fn share_memory_limit(&mut self) {
        let share = self.memory_limit.map(|limit| limit.saturating_sub(self.bytes_of_names()));
        if std::mem::replace(&mut self.automaton_limit, share) != share {
            each!(self.automaton.get_mut(), automaton => automaton.set_memory_limit(share));
        }
    }

    /// Fails unless the limit leaves room for this many more bytes.
    pub(in crate::io) fn check_room(&self, bytes: usize) -> Result<(), Error> {
        match self.memory_limit {
            Some(limit) if self.bytes() + bytes > limit => Err(Error::MemoryLimit(limit)),
            _ => Ok(()),
        }
    }

    /// The automaton's error, with the limit if that is the cause.
    pub(super) fn refusal(&self, error: ViewError) -> Error {
        match (error, self.memory_limit) {
            (ViewError::MemoryLimit, Some(limit)) => Error::MemoryLimit(limit),
            _ => error.into(),
        }
    }

    pub(super) fn gather_dropped_views(&mut self) {
        for (id, reason) in each!(self.automaton.get_mut(), a => a.take_dropped_views()) {
            for view in self.views.handles(id).collect::<Vec<_>>() {
                self.note_dropped(view, self.refusal(reason));
            }
        }
    }

    /// Frees the handle of a view that the automaton no longer has.
    pub(super) fn note_dropped(&mut self, view: ViewHandle, reason: Error) {
        _ = self.views.remove(view);
        self.earlier_changes.retain(|change| change.view != view);
        self.dropped.push((view, reason));
    }
}
