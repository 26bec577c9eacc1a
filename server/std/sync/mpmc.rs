#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[unstable]
pub enum SendTimeoutError<T> {
    Timeout(T),
    Disconnected(T),
}
