use crate::borrow::Borrow;
use crate::hash::{BuildHasher, Hash, RandomState};

#[derive(Clone)]
pub struct HashSet<T, S = RandomState> { private: () }

impl<T> HashSet<T, RandomState> {
    pub fn new() -> Self;
    pub fn with_capacity(capacity: usize) -> Self;
}

impl<T, S> HashSet<T, S> {
    pub fn with_hasher(hasher: S) -> Self;
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn clear(&mut self);
    pub fn iter(&self) -> Iter<T>;
    pub fn drain(&mut self) -> Drain<T>;
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F);
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self;
    pub fn capacity(&self) -> usize;
}

impl<T: Hash + Eq, S: BuildHasher> HashSet<T, S> {
    pub fn insert(&mut self, value: T) -> bool;
    pub fn replace(&mut self, value: T) -> Option<T>;
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> bool where T: Borrow<Q>;
    pub fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<&T> where T: Borrow<Q>;
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> bool where T: Borrow<Q>;
    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q>;
    pub fn is_disjoint(&self, other: &Self) -> bool;
    pub fn is_subset(&self, other: &Self) -> bool;
    pub fn is_superset(&self, other: &Self) -> bool;
    pub fn difference(&self, other: &Self) -> Difference<T, S>;
    pub fn intersection(&self, other: &Self) -> Intersection<T, S>;
    pub fn union(&self, other: &Self) -> Union<T, S>;
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), crate::collections::TryReserveError>;
}

impl<T, S: Default> Default for HashSet<T, S> {}
impl<T: Hash + Eq, S: BuildHasher> PartialEq for HashSet<T, S> {}
impl<T: Hash + Eq, S: BuildHasher> Extend<T> for HashSet<T, S> {}
impl<T: Hash + Eq, S: BuildHasher + Default> FromIterator<T> for HashSet<T, S> {}
impl<T: Hash + Eq, const N: usize> From<[T; N]> for HashSet<T, RandomState> {}

impl<T, S> IntoIterator for HashSet<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T>;
}

impl<'a, T, S> IntoIterator for &'a HashSet<T, S> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
}

pub struct Iter<'a, T> { private: () }
impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
impl<'a, T> Clone for Iter<'a, T> {}

pub struct IntoIter<T> { private: () }
impl<T> Iterator for IntoIter<T> { type Item = T; }
impl<T> ExactSizeIterator for IntoIter<T> {}

pub struct Drain<'a, T> { private: () }
impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
impl<'a, T> ExactSizeIterator for Drain<'a, T> {}

pub struct Difference<'a, T, S> { private: () }
impl<'a, T: Hash + Eq, S: BuildHasher> Iterator for Difference<'a, T, S> { type Item = &'a T; }

pub struct Intersection<'a, T, S> { private: () }
impl<'a, T: Hash + Eq, S: BuildHasher> Iterator for Intersection<'a, T, S> { type Item = &'a T; }

pub struct Union<'a, T, S> { private: () }
impl<'a, T: Hash + Eq, S: BuildHasher> Iterator for Union<'a, T, S> { type Item = &'a T; }

#[unstable]
pub enum Entry<'a, T, S> {
    Occupied(OccupiedEntry<'a, T, S>),
    Vacant(VacantEntry<'a, T, S>),
}

#[unstable]
pub struct OccupiedEntry<'a, T, S> { private: () }

#[unstable]
pub struct VacantEntry<'a, T, S> { private: () }
