//! A caller's own data on nodes and edges.

use core::marker::PhantomData;
use core::ops::{Index, IndexMut};

use slotmap::{DefaultKey, Key, KeyData, SecondaryMap};

use super::{EdgeId, NodeId};

mod sealed {
    /// A handle as its generation, in the high half, and its place in the arena.
    pub trait Bits {
        fn to_bits(self) -> u64;
        fn from_bits(bits: u64) -> Self;
    }
}

/// A [`NodeId`] or an [`EdgeId`].
pub trait Handle: Copy + sealed::Bits {}

macro_rules! handle {
    ($name:ident) => {
        impl Handle for $name {}

        impl sealed::Bits for $name {
            fn to_bits(self) -> u64 {
                self.0.data().as_ffi()
            }

            fn from_bits(bits: u64) -> Self {
                $name(KeyData::from_ffi(bits).into())
            }
        }
    };
}

handle!(NodeId);
handle!(EdgeId);

/// A dense table with one value for each node, or for each edge. Each access takes constant time,
/// amortised, and memory follows the most nodes or edges that there ever were at one time.
///
/// A newcomer never sees the value of the node or the edge whose place it took. The table does not
/// hear of removals, though: a value stays until it is removed, or the newcomer gets its own.
///
/// ```
/// use matchbound::{Automaton, Components, semiring::Boolean};
///
/// let mut graph = Automaton::<char, Boolean>::new();
/// let mut names = Components::new();
/// let ada = graph.add_node();
/// names.insert(ada, "Ada");
/// assert_eq!(names[ada], "Ada");
///
/// graph.remove_node(ada)?;
/// assert_eq!(names.get(graph.add_node()), None);
/// names.retain(|node, _| graph.contains_node(node));
/// assert!(names.is_empty());
/// # Ok::<(), matchbound::StaleHandle>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Components<H, T> {
    values: SecondaryMap<DefaultKey, T>,
    #[cfg_attr(feature = "serde", serde(skip))]
    handle: PhantomData<H>,
}

fn key(handle: impl Handle) -> DefaultKey {
    KeyData::from_ffi(handle.to_bits()).into()
}

fn handle<H: Handle>(key: DefaultKey) -> H {
    H::from_bits(key.data().as_ffi())
}

impl<H: Handle, T> Components<H, T> {
    /// An empty table.
    pub fn new() -> Self {
        Self::with_capacity(0)
    }

    /// An empty table that does not allocate while there are at most `handles` nodes or edges.
    pub fn with_capacity(handles: usize) -> Self {
        Components { values: SecondaryMap::with_capacity(handles), handle: PhantomData }
    }

    /// Sets a handle's value, and returns its old one. It does nothing for a stale handle whose
    /// successor has a value.
    pub fn insert(&mut self, handle: H, value: T) -> Option<T> {
        self.values.insert(key(handle), value)
    }

    /// Takes a handle's value out.
    pub fn remove(&mut self, handle: H) -> Option<T> {
        self.values.remove(key(handle))
    }

    /// A handle's value.
    pub fn get(&self, handle: H) -> Option<&T> {
        self.values.get(key(handle))
    }

    /// A handle's value, to change it.
    pub fn get_mut(&mut self, handle: H) -> Option<&mut T> {
        self.values.get_mut(key(handle))
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there is no value.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// All values, with their handles. One step for each place in the table.
    pub fn iter(&self) -> impl Iterator<Item = (H, &T)> {
        self.values.iter().map(|(key, value)| (handle(key), value))
    }

    /// All values, with their handles, to change them. One step for each place in the table.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (H, &mut T)> {
        self.values.iter_mut().map(|(key, value)| (handle(key), value))
    }

    /// Drops the values that `keep` refuses. One step for each place in the table.
    pub fn retain(&mut self, mut keep: impl FnMut(H, &mut T) -> bool) {
        self.values.retain(|key, value| keep(handle(key), value));
    }
}

impl<H: Handle, T> Default for Components<H, T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Panics if the handle has no value.
impl<H: Handle, T> Index<H> for Components<H, T> {
    type Output = T;

    fn index(&self, handle: H) -> &T {
        self.get(handle).expect("the handle has a component")
    }
}

impl<H: Handle, T> IndexMut<H> for Components<H, T> {
    fn index_mut(&mut self, handle: H) -> &mut T {
        self.get_mut(handle).expect("the handle has a component")
    }
}

impl<H: Handle, T> FromIterator<(H, T)> for Components<H, T> {
    fn from_iter<I: IntoIterator<Item = (H, T)>>(values: I) -> Self {
        let mut table = Self::new();
        values.into_iter().for_each(|(handle, value)| _ = table.insert(handle, value));
        table
    }
}
