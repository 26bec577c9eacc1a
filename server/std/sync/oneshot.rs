#[unstable]
pub struct Receiver<T> { private: () }

#[unstable]
pub enum RecvTimeoutError<T> {
    Timeout(Receiver<T>),
    Disconnected,
}

#[unstable]
pub enum TryRecvError<T> {
    Empty(Receiver<T>),
    Disconnected,
}
