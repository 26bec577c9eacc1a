mod arc;
pub mod atomic;
mod locks;
#[unstable]
pub mod mpmc;
pub mod mpsc;
mod once;
#[unstable]
pub mod oneshot;

pub use self::arc::{Arc, Weak};
pub use self::locks::{Barrier, BarrierWaitResult, Condvar, LockResult, Mutex, MutexGuard, PoisonError, RwLock};
pub use self::locks::{RwLockReadGuard, RwLockWriteGuard, TryLockError, TryLockResult, WaitTimeoutResult};
pub use self::once::{LazyLock, Once, OnceLock};
