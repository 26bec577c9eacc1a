pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(f: F) -> [T; N];
pub fn from_ref<T>(value: &T) -> &[T; 1];

#[derive(Clone, Copy, Debug)]
pub struct TryFromSliceError { private: () }

#[derive(Clone)]
pub struct IntoIter<T, const N: usize> { private: () }
impl<T, const N: usize> Iterator for IntoIter<T, N> { type Item = T; }
impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {}
impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}

impl<T, const N: usize> IntoIter<T, N> {
    pub fn as_slice(&self) -> &[T];
}
