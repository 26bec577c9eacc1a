use crate::ops::{Deref, DerefMut};
use crate::time::Duration;

pub type LockResult<T> = Result<T, PoisonError<T>>;
pub type TryLockResult<T> = Result<T, TryLockError<T>>;

pub enum TryLockError<T> {
    Poisoned(PoisonError<T>),
    WouldBlock,
}

pub struct PoisonError<T> { private: () }

impl<T> PoisonError<T> {
    pub fn into_inner(self) -> T;
    pub fn get_ref(&self) -> &T;
    pub fn get_mut(&mut self) -> &mut T;
}

#[derive(Default)]
pub struct Mutex<T: ?Sized> { private: () }

impl<T: ?Sized> Mutex<T> {
    pub fn new(value: T) -> Mutex<T> where T: Sized;
    pub fn lock(&self) -> LockResult<MutexGuard<T>>;
    pub fn try_lock(&self) -> TryLockResult<MutexGuard<T>>;
    pub fn is_poisoned(&self) -> bool;
    pub fn get_mut(&mut self) -> LockResult<&mut T>;
    pub fn into_inner(self) -> LockResult<T> where T: Sized;
}

pub struct MutexGuard<'a, T: ?Sized> { private: () }
impl<'a, T: ?Sized> Deref for MutexGuard<'a, T> { type Target = T; }
impl<'a, T: ?Sized> DerefMut for MutexGuard<'a, T> {}

#[derive(Default)]
pub struct RwLock<T: ?Sized> { private: () }

impl<T: ?Sized> RwLock<T> {
    pub fn new(value: T) -> RwLock<T> where T: Sized;
    pub fn read(&self) -> LockResult<RwLockReadGuard<T>>;
    pub fn write(&self) -> LockResult<RwLockWriteGuard<T>>;
    pub fn try_read(&self) -> TryLockResult<RwLockReadGuard<T>>;
    pub fn try_write(&self) -> TryLockResult<RwLockWriteGuard<T>>;
    pub fn get_mut(&mut self) -> LockResult<&mut T>;
    pub fn into_inner(self) -> LockResult<T> where T: Sized;
}

pub struct RwLockReadGuard<'a, T: ?Sized> { private: () }
impl<'a, T: ?Sized> Deref for RwLockReadGuard<'a, T> { type Target = T; }

pub struct RwLockWriteGuard<'a, T: ?Sized> { private: () }
impl<'a, T: ?Sized> Deref for RwLockWriteGuard<'a, T> { type Target = T; }
impl<'a, T: ?Sized> DerefMut for RwLockWriteGuard<'a, T> {}

#[derive(Default)]
pub struct Condvar { private: () }

impl Condvar {
    pub fn new() -> Condvar;
    pub fn notify_one(&self);
    pub fn notify_all(&self);
    pub fn wait<T>(&self, guard: MutexGuard<T>) -> LockResult<MutexGuard<T>>;
    pub fn wait_while<T, F: FnMut(&mut T) -> bool>(&self, guard: MutexGuard<T>, f: F) -> LockResult<MutexGuard<T>>;
    pub fn wait_timeout<T>(&self, guard: MutexGuard<T>, limit: Duration) -> LockResult<(MutexGuard<T>, WaitTimeoutResult)>;
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct WaitTimeoutResult { private: () }

impl WaitTimeoutResult {
    pub fn timed_out(&self) -> bool;
}

pub struct Barrier { private: () }

impl Barrier {
    pub fn new(threads: usize) -> Barrier;
    pub fn wait(&self) -> BarrierWaitResult;
}

pub struct BarrierWaitResult { private: () }
