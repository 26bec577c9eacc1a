use crate::any::Any;
use crate::cell::{Cell, RefCell};
use crate::io;
use crate::num::NonZero;
use crate::time::Duration;

pub type Result<T> = crate::result::Result<T, Box<dyn Any + Send>>;

pub fn spawn<F: FnOnce() -> T + Send + 'static, T: Send + 'static>(f: F) -> JoinHandle<T>;
pub fn scope<'env, F: for<'scope> FnOnce(&'scope Scope<'scope, 'env>) -> T, T>(f: F) -> T;
pub fn current() -> Thread;
pub fn panicking() -> bool;
pub fn park();
pub fn yield_now();
pub fn sleep(duration: Duration);
pub fn park_timeout(duration: Duration);
pub fn available_parallelism() -> io::Result<NonZero<usize>>;

pub struct Builder { private: () }

impl Builder {
    pub fn new() -> Builder;
    pub fn name(self, name: String) -> Builder;
    pub fn stack_size(self, size: usize) -> Builder;
    pub fn spawn<F: FnOnce() -> T + Send + 'static, T: Send + 'static>(self, f: F) -> io::Result<JoinHandle<T>>;
}

pub struct JoinHandle<T> { private: () }

impl<T> JoinHandle<T> {
    pub fn join(self) -> Result<T>;
    pub fn thread(&self) -> &Thread;
    pub fn is_finished(&self) -> bool;
}

pub struct Scope<'scope, 'env> { private: () }

impl<'scope, 'env: 'scope> Scope<'scope, 'env> {
    pub fn spawn<F: FnOnce() -> T + Send, T: Send>(&self, f: F) -> ScopedJoinHandle<T>;
}

pub struct ScopedJoinHandle<'scope, T> { private: () }

impl<'scope, T> ScopedJoinHandle<'scope, T> {
    pub fn join(self) -> Result<T>;
}

#[derive(Clone, Debug)]
pub struct Thread { private: () }

impl Thread {
    pub fn id(&self) -> ThreadId;
    pub fn name(&self) -> Option<&str>;
    pub fn unpark(&self);
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
pub struct ThreadId { private: () }

pub struct LocalKey<T> { private: () }

impl<T: 'static> LocalKey<T> {
    pub fn with<F: FnOnce(&T) -> R, R>(&self, f: F) -> R;
    pub fn try_with<F: FnOnce(&T) -> R, R>(&self, f: F) -> crate::result::Result<R, AccessError>;
}

impl<T: 'static> LocalKey<Cell<T>> {
    pub fn get(&self) -> T where T: Copy;
    pub fn set(&self, value: T);
    pub fn take(&self) -> T where T: Default;
    pub fn replace(&self, value: T) -> T;
}

impl<T: 'static> LocalKey<RefCell<T>> {
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&self, f: F) -> R;
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&self, f: F) -> R;
    pub fn set(&self, value: T);
    pub fn take(&self) -> T where T: Default;
    pub fn replace(&self, value: T) -> T;
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct AccessError { private: () }
