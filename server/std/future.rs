use crate::pin::Pin;
use crate::task::{Context, Poll};

pub trait Future {
    type Output;
    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<Self::Output>;
}

pub trait IntoFuture {
    type Output;
    type IntoFuture: Future<Output = Self::Output>;
    fn into_future(self) -> Self::IntoFuture;
}

impl<F: Future> IntoFuture for F {
    type Output = F::Output;
    type IntoFuture = F;
}

impl<F: Future + Unpin + ?Sized> Future for &mut F { type Output = F::Output; }

pub fn ready<T>(value: T) -> Ready<T>;
pub fn pending<T>() -> Pending<T>;
pub fn poll_fn<T, F: FnMut(&mut Context) -> Poll<T>>(f: F) -> PollFn<F>;

#[derive(Clone)]
pub struct Ready<T> { private: () }
impl<T> Future for Ready<T> { type Output = T; }

pub struct Pending<T> { private: () }
impl<T> Future for Pending<T> { type Output = T; }

pub struct PollFn<F> { private: () }
impl<T, F: FnMut(&mut Context) -> Poll<T>> Future for PollFn<F> { type Output = T; }
