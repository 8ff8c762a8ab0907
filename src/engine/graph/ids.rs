//! The dense ids that index the component tables.
//!
//! They ask for no alignment, so that an entry with a weight of one byte takes 9 bytes and not 12.

macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[repr(C, packed)]
        pub(crate) struct $name(pub u32);

        impl $name {
            /// Panics, as a `Vec` does past its greatest capacity, where the id would wrap.
            #[inline]
            pub fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, concat!("more than 2^32 - 1 ids: ", stringify!($name)));
                $name(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

dense_id! {
    /// A node, without a generation.
    Node
}

dense_id! {
    /// One relation of a store: a letter, or a product in the chain.
    Slot
}
