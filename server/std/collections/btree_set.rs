use crate::borrow::Borrow;
use crate::ops::RangeBounds;

#[derive(Clone, PartialEq, Eq, Debug, PartialOrd, Ord, Hash)]
pub struct BTreeSet<T> { private: () }

impl<T> BTreeSet<T> {
    pub fn new() -> Self;
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn clear(&mut self);
    pub fn iter(&self) -> Iter<T>;
}

impl<T: Ord> BTreeSet<T> {
    pub fn insert(&mut self, value: T) -> bool;
    pub fn replace(&mut self, value: T) -> Option<T>;
    pub fn contains<Q: Ord + ?Sized>(&self, value: &Q) -> bool where T: Borrow<Q>;
    pub fn get<Q: Ord + ?Sized>(&self, value: &Q) -> Option<&T> where T: Borrow<Q>;
    pub fn remove<Q: Ord + ?Sized>(&mut self, value: &Q) -> bool where T: Borrow<Q>;
    pub fn take<Q: Ord + ?Sized>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q>;
    pub fn first(&self) -> Option<&T>;
    pub fn last(&self) -> Option<&T>;
    pub fn pop_first(&mut self) -> Option<T>;
    pub fn pop_last(&mut self) -> Option<T>;
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F);
    pub fn append(&mut self, other: &mut Self);
    pub fn range<K: Ord + ?Sized, R: RangeBounds<K>>(&self, range: R) -> Range<T> where T: Borrow<K>;
    pub fn is_disjoint(&self, other: &Self) -> bool;
    pub fn is_subset(&self, other: &Self) -> bool;
    pub fn is_superset(&self, other: &Self) -> bool;
    pub fn difference(&self, other: &Self) -> Difference<T>;
    pub fn intersection(&self, other: &Self) -> Intersection<T>;
    pub fn union(&self, other: &Self) -> Union<T>;
}

impl<T> Default for BTreeSet<T> {}
impl<T: Ord> Extend<T> for BTreeSet<T> {}
impl<T: Ord> FromIterator<T> for BTreeSet<T> {}
impl<T: Ord, const N: usize> From<[T; N]> for BTreeSet<T> {}

impl<T> IntoIterator for BTreeSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
}

impl<'a, T> IntoIterator for &'a BTreeSet<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
}

pub struct Iter<'a, T> { private: () }
impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
impl<'a, T> Clone for Iter<'a, T> {}

pub struct IntoIter<T> { private: () }
impl<T> Iterator for IntoIter<T> { type Item = T; }
impl<T> DoubleEndedIterator for IntoIter<T> {}
impl<T> ExactSizeIterator for IntoIter<T> {}

pub struct Range<'a, T> { private: () }
impl<'a, T> Iterator for Range<'a, T> { type Item = &'a T; }
impl<'a, T> DoubleEndedIterator for Range<'a, T> {}
impl<'a, T> Clone for Range<'a, T> {}

pub struct Difference<'a, T> { private: () }
impl<'a, T: Ord> Iterator for Difference<'a, T> { type Item = &'a T; }

pub struct Intersection<'a, T> { private: () }
impl<'a, T: Ord> Iterator for Intersection<'a, T> { type Item = &'a T; }

pub struct Union<'a, T> { private: () }
impl<'a, T: Ord> Iterator for Union<'a, T> { type Item = &'a T; }

#[unstable]
pub enum Entry<'a, T> {
    Occupied(OccupiedEntry<'a, T>),
    Vacant(VacantEntry<'a, T>),
}

#[unstable]
pub struct OccupiedEntry<'a, T> { private: () }

#[unstable]
pub struct VacantEntry<'a, T> { private: () }
