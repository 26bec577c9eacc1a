impl FromIterator<()> for () {}
impl<T> crate::ops::RangeBounds<T> for (crate::ops::Bound<T>, crate::ops::Bound<T>) {}
