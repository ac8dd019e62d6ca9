//! Each kind of id has a type of its own, so that one cannot stand in for another.

/// Declares a 32-bit id that indexes slices and vectors.
macro_rules! id_type {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        #[allow(dead_code)]
        impl $name {
            pub const ZERO: Self = Self(0);
            /// Greater than every id that the limits allow.
            pub const MAX: Self = Self(u32::MAX);

            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self($crate::base::cast::id(index))
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                $crate::base::cast::index(self.0)
            }

            /// The ids of a list of this length.
            pub fn below(length: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..length).map(Self::new)
            }
        }

        impl From<$name> for u32 {
            #[inline(always)]
            fn from(id: $name) -> Self {
                id.0
            }
        }

        $crate::base::ids::id_type!(@indexes $name, [T]);
        $crate::base::ids::id_type!(@indexes $name, Vec<T>);
    };
    (@indexes $name:ident, $list:ty) => {
        impl<T> std::ops::Index<$name> for $list {
            type Output = T;

            #[inline(always)]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $list {
            #[inline(always)]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

pub(crate) use id_type;
