//! The handles of views. Each added view gets its own, even where the automaton shares one between
//! equal views.

use rustc_hash::FxHashMap;
use slotmap::SlotMap;

use crate::{StaleHandle, ViewId};

slotmap::new_key_type! {
    pub struct Key;
}

/// A handle to a view of one [`Graph`](super::Graph) and its clones. Equal views share their entries, but each has
/// a handle of its own, and lives until that is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ViewHandle(Key);

/// Which handles stand for which of the automaton's views.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "SlotMap<Key, ViewId>", into = "SlotMap<Key, ViewId>"))]
pub struct Views {
    ids: SlotMap<Key, ViewId>,
    handles: FxHashMap<ViewId, Vec<ViewHandle>>,
}

impl From<SlotMap<Key, ViewId>> for Views {
    fn from(ids: SlotMap<Key, ViewId>) -> Self {
        let mut views = Views { ids: ids.clone(), handles: FxHashMap::default() };
        ids.into_iter().for_each(|(key, id)| views.attach(ViewHandle(key), id));
        views
    }
}

impl From<Views> for SlotMap<Key, ViewId> {
    fn from(views: Views) -> Self {
        views.ids
    }
}

impl Views {
    pub fn id(&self, view: ViewHandle) -> Result<ViewId, StaleHandle> {
        self.ids.get(view.0).copied().ok_or(StaleHandle::Word)
    }

    pub fn handles(&self, id: ViewId) -> impl Iterator<Item = ViewHandle> {
        self.handles.get(&id).into_iter().flatten().copied()
    }

    pub fn insert(&mut self, id: ViewId) -> ViewHandle {
        let view = ViewHandle(self.ids.insert(id));
        self.attach(view, id);
        view
    }

    /// Removes a handle, and returns the automaton's view if no other handle stands for it.
    pub fn remove(&mut self, view: ViewHandle) -> Result<Option<ViewId>, StaleHandle> {
        let id = self.ids.remove(view.0).ok_or(StaleHandle::Word)?;
        let others = self.handles.entry(id).or_default();
        others.retain(|&other| other != view);
        Ok(others.is_empty().then(|| self.handles.remove(&id)).map(|_| id))
    }

    /// Each handle is then to be attached anew, or removed.
    pub fn detach_all(&mut self) {
        self.handles.clear();
    }

    pub fn attach(&mut self, view: ViewHandle, id: ViewId) {
        self.ids[view.0] = id;
        self.handles.entry(id).or_default().push(view);
    }
}
