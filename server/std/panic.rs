use crate::any::Any;
use crate::ops::{Deref, DerefMut};

pub fn catch_unwind<F: FnOnce() -> R + UnwindSafe, R>(f: F) -> crate::thread::Result<R>;
pub fn resume_unwind(payload: Box<dyn Any + Send>) -> !;
pub fn panic_any<M: Any + Send>(message: M) -> !;

pub trait UnwindSafe {}
pub trait RefUnwindSafe {}

pub struct AssertUnwindSafe<T>(pub T);
impl<T> Deref for AssertUnwindSafe<T> { type Target = T; }
impl<T> DerefMut for AssertUnwindSafe<T> {}
impl<R, F: FnOnce() -> R> FnOnce<()> for AssertUnwindSafe<F> { type Output = R; }
impl<F: Future> Future for AssertUnwindSafe<F> { type Output = F::Output; }

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Location<'a> { private: () }

impl<'a> Location<'a> {
    pub fn caller() -> &'static Location<'static>;
    pub fn file(&self) -> &str;
    pub fn line(&self) -> u32;
    pub fn column(&self) -> u32;
}

pub struct PanicHookInfo<'a> { private: () }

impl<'a> PanicHookInfo<'a> {
    pub fn payload(&self) -> &(dyn Any + Send);
    pub fn location(&self) -> Option<&Location>;
    pub fn payload_as_str(&self) -> Option<&str>;
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
#[unstable]
pub enum BacktraceStyle {
    Short,
    Full,
    Off,
}
