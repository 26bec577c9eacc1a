pub trait Copy: Clone {}
pub trait Sized {}
pub trait Unpin {}

pub unsafe trait Send {}
pub unsafe trait Sync {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct PhantomData<T: ?Sized>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct PhantomPinned;
