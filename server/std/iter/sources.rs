pub fn empty<T>() -> Empty<T>;
pub fn from_fn<T, F: FnMut() -> Option<T>>(f: F) -> FromFn<F>;
pub fn once<T>(value: T) -> Once<T>;
pub fn once_with<T, F: FnOnce() -> T>(f: F) -> OnceWith<F>;
pub fn repeat<T: Clone>(value: T) -> Repeat<T>;
pub fn repeat_n<T: Clone>(value: T, count: usize) -> RepeatN<T>;
pub fn repeat_with<T, F: FnMut() -> T>(f: F) -> RepeatWith<F>;
pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, next: F) -> Successors<T, F>;

pub struct Empty<T> { private: () }
impl<T> Iterator for Empty<T> { type Item = T; }
impl<T> DoubleEndedIterator for Empty<T> {}
impl<T> ExactSizeIterator for Empty<T> {}
impl<T> Clone for Empty<T> {}

#[derive(Clone)]
pub struct FromFn<F> { private: () }
impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> { type Item = T; }

#[derive(Clone)]
pub struct Once<T> { private: () }
impl<T> Iterator for Once<T> { type Item = T; }
impl<T> DoubleEndedIterator for Once<T> {}
impl<T> ExactSizeIterator for Once<T> {}

#[derive(Clone)]
pub struct OnceWith<F> { private: () }
impl<T, F: FnOnce() -> T> Iterator for OnceWith<F> { type Item = T; }

#[derive(Clone)]
pub struct Repeat<T> { private: () }
impl<T: Clone> Iterator for Repeat<T> { type Item = T; }
impl<T: Clone> DoubleEndedIterator for Repeat<T> {}

pub struct RepeatN<T> { private: () }
impl<T: Clone> Iterator for RepeatN<T> { type Item = T; }
impl<T: Clone> DoubleEndedIterator for RepeatN<T> {}
impl<T: Clone> ExactSizeIterator for RepeatN<T> {}

#[derive(Clone)]
pub struct RepeatWith<F> { private: () }
impl<T, F: FnMut() -> T> Iterator for RepeatWith<F> { type Item = T; }

#[derive(Clone)]
pub struct Successors<T, F> { private: () }
impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> { type Item = T; }
