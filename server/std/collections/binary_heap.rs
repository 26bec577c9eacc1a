use crate::ops::{Deref, DerefMut};

#[derive(Clone, Debug)]
pub struct BinaryHeap<T> { private: () }

impl<T> BinaryHeap<T> {
    pub fn new() -> Self;
    pub fn with_capacity(capacity: usize) -> Self;
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn peek(&self) -> Option<&T>;
    pub fn iter(&self) -> Iter<T>;
    pub fn drain(&mut self) -> Drain<T>;
    pub fn into_vec(self) -> Vec<T>;
    pub fn capacity(&self) -> usize;
    pub fn as_slice(&self) -> &[T];
    pub fn clear(&mut self);
}

impl<T: Ord> BinaryHeap<T> {
    pub fn push(&mut self, value: T);
    pub fn pop(&mut self) -> Option<T>;
    pub fn peek_mut(&mut self) -> Option<PeekMut<T>>;
    pub fn into_sorted_vec(self) -> Vec<T>;
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F);
}

impl<T: Ord> Default for BinaryHeap<T> {}
impl<T: Ord> Extend<T> for BinaryHeap<T> {}
impl<T: Ord> FromIterator<T> for BinaryHeap<T> {}
impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {}

impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
}

impl<'a, T> IntoIterator for &'a BinaryHeap<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
}

pub struct PeekMut<'a, T> { private: () }
impl<'a, T: Ord> Deref for PeekMut<'a, T> { type Target = T; }
impl<'a, T: Ord> DerefMut for PeekMut<'a, T> {}

pub struct Iter<'a, T> { private: () }
impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
impl<'a, T> Clone for Iter<'a, T> {}

pub struct IntoIter<T> { private: () }
impl<T> Iterator for IntoIter<T> { type Item = T; }
impl<T> DoubleEndedIterator for IntoIter<T> {}
impl<T> ExactSizeIterator for IntoIter<T> {}

pub struct Drain<'a, T> { private: () }
impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
impl<'a, T> DoubleEndedIterator for Drain<'a, T> {}
impl<'a, T> ExactSizeIterator for Drain<'a, T> {}
