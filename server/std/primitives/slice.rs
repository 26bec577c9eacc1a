use crate::cmp::Ordering;
use crate::ops::{Index, IndexMut, Range, RangeBounds};
use crate::slice::{ArrayWindows, ChunkBy, Chunks, ChunksExact, ChunksExactMut, ChunksMut, Concat, EscapeAscii, Iter};
use crate::slice::{IterMut, Join, RChunks, RSplit, RSplitN, SliceIndex};
use crate::slice::{Split, SplitInclusive, SplitMut, SplitN, Windows};

impl<T> [T] {
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn first(&self) -> Option<&T>;
    pub fn last(&self) -> Option<&T>;
    pub fn first_mut(&mut self) -> Option<&mut T>;
    pub fn last_mut(&mut self) -> Option<&mut T>;
    pub fn split_first(&self) -> Option<(&T, &[T])>;
    pub fn split_last(&self) -> Option<(&T, &[T])>;
    pub fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])>;
    pub fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])>;
    pub fn first_chunk<const N: usize>(&self) -> Option<&[T; N]>;
    pub fn last_chunk<const N: usize>(&self) -> Option<&[T; N]>;
    pub fn as_array<const N: usize>(&self) -> Option<&[T; N]>;
    pub fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])>;
    pub fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])>;
    pub fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]);
    pub fn get<I: SliceIndex<Self>>(&self, index: I) -> Option<&I::Output>;
    pub fn get_mut<I: SliceIndex<Self>>(&mut self, index: I) -> Option<&mut I::Output>;
    pub unsafe fn get_unchecked<I: SliceIndex<Self>>(&self, index: I) -> &I::Output;
    pub unsafe fn get_unchecked_mut<I: SliceIndex<Self>>(&mut self, index: I) -> &mut I::Output;
    pub fn as_ptr(&self) -> *const T;
    pub fn as_mut_ptr(&mut self) -> *mut T;
    pub fn as_ptr_range(&self) -> Range<*const T>;
    pub fn swap(&mut self, a: usize, b: usize);
    pub fn reverse(&mut self);
    pub fn iter(&self) -> Iter<T>;
    pub fn iter_mut(&mut self) -> IterMut<T>;
    pub fn windows(&self, size: usize) -> Windows<T>;
    pub fn chunks(&self, size: usize) -> Chunks<T>;
    pub fn chunks_mut(&mut self, size: usize) -> ChunksMut<T>;
    pub fn chunks_exact(&self, size: usize) -> ChunksExact<T>;
    pub fn chunks_exact_mut(&mut self, size: usize) -> ChunksExactMut<T>;
    pub fn rchunks(&self, size: usize) -> RChunks<T>;
    pub fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, together: F) -> ChunkBy<T, F>;
    pub fn split_at(&self, at: usize) -> (&[T], &[T]);
    pub fn split_at_mut(&mut self, at: usize) -> (&mut [T], &mut [T]);
    pub fn split_at_checked(&self, at: usize) -> Option<(&[T], &[T])>;
    pub fn split_at_mut_checked(&mut self, at: usize) -> Option<(&mut [T], &mut [T])>;
    pub fn split<F: FnMut(&T) -> bool>(&self, separates: F) -> Split<T, F>;
    pub fn split_mut<F: FnMut(&T) -> bool>(&mut self, separates: F) -> SplitMut<T, F>;
    pub fn split_inclusive<F: FnMut(&T) -> bool>(&self, separates: F) -> SplitInclusive<T, F>;
    pub fn rsplit<F: FnMut(&T) -> bool>(&self, separates: F) -> RSplit<T, F>;
    pub fn splitn<F: FnMut(&T) -> bool>(&self, n: usize, separates: F) -> SplitN<T, F>;
    pub fn rsplitn<F: FnMut(&T) -> bool>(&self, n: usize, separates: F) -> RSplitN<T, F>;
    pub fn contains(&self, value: &T) -> bool where T: PartialEq;
    pub fn starts_with(&self, needle: &[T]) -> bool where T: PartialEq;
    pub fn ends_with(&self, needle: &[T]) -> bool where T: PartialEq;
    pub fn strip_prefix<Affix: ?Sized>(&self, affix: &Affix) -> Option<&[T]> where T: PartialEq;
    pub fn strip_suffix<Affix: ?Sized>(&self, affix: &Affix) -> Option<&[T]> where T: PartialEq;
    pub fn binary_search(&self, value: &T) -> Result<usize, usize> where T: Ord;
    pub fn binary_search_by<F: FnMut(&T) -> Ordering>(&self, f: F) -> Result<usize, usize>;
    pub fn binary_search_by_key<B: Ord, F: FnMut(&T) -> B>(&self, key: &B, f: F) -> Result<usize, usize>;
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, predicate: P) -> usize;
    pub fn sort(&mut self) where T: Ord;
    pub fn sort_unstable(&mut self) where T: Ord;
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F);
    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F);
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F);
    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F);
    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F);
    pub fn is_sorted(&self) -> bool where T: PartialOrd;
    pub fn rotate_left(&mut self, by: usize);
    pub fn rotate_right(&mut self, by: usize);
    pub fn fill(&mut self, value: T) where T: Clone;
    pub fn clone_from_slice(&mut self, source: &[T]) where T: Clone;
    pub fn copy_from_slice(&mut self, source: &[T]) where T: Copy;
    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, to: usize) where T: Copy;
    pub unsafe fn align_to<U>(&self) -> (&[T], &[U], &[T]);
    pub fn to_vec(&self) -> Vec<T> where T: Clone;
    pub fn into_vec(self: Box<Self>) -> Vec<T>;
    pub fn repeat(&self, n: usize) -> Vec<T> where T: Copy;
    pub fn concat<Item: ?Sized>(&self) -> <Self as Concat<Item>>::Output where Self: Concat<Item>;
    pub fn join<Separator>(&self, separator: Separator) -> <Self as Join<Separator>>::Output where Self: Join<Separator>;
    pub fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]>;
    pub fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]>;
    pub fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T>;
    pub fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T>;
    pub fn array_windows<const N: usize>(&self) -> ArrayWindows<T, N>;
    pub fn fill_with<F: FnMut() -> T>(&mut self, f: F);
}

impl [u8] {
    pub fn is_ascii(&self) -> bool;
    pub fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool;
    pub fn make_ascii_uppercase(&mut self);
    pub fn make_ascii_lowercase(&mut self);
    pub fn to_ascii_uppercase(&self) -> Vec<u8>;
    pub fn to_ascii_lowercase(&self) -> Vec<u8>;
    pub fn trim_ascii(&self) -> &[u8];
    pub fn trim_ascii_start(&self) -> &[u8];
    pub fn trim_ascii_end(&self) -> &[u8];
    pub fn escape_ascii(&self) -> EscapeAscii;
    pub fn utf8_chunks(&self) -> crate::str::Utf8Chunks;
}

impl<T> AsRef<[T]> for [T] {}
impl<T> AsMut<[T]> for [T] {}
impl<T: Clone> ToOwned for [T] { type Owned = Vec<T>; }
impl<T, I: SliceIndex<[T]>> Index<I> for [T] { type Output = I::Output; }
impl<T, I: SliceIndex<[T]>> IndexMut<I> for [T] {}
impl<S: crate::borrow::Borrow<str>> Join<&str> for [S] { type Output = String; }
impl<T: Clone, V: crate::borrow::Borrow<[T]>> Join<&T> for [V] { type Output = Vec<T>; }
impl<T: Clone, V: crate::borrow::Borrow<[T]>> Join<&[T]> for [V] { type Output = Vec<T>; }
impl crate::io::Read for &[u8] {}
impl crate::io::BufRead for &[u8] {}
impl crate::io::Write for &mut [u8] {}

impl<'a, T> IntoIterator for &'a [T] {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
}

impl<'a, T> IntoIterator for &'a mut [T] {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
}
