mod error;
mod stdio;
mod traits;
mod wrappers;

pub use self::error::{Error, ErrorKind, Result};
pub use self::stdio::{IsTerminal, Stderr, StderrLock, Stdin, StdinLock, Stdout, StdoutLock, stderr, stdin, stdout};
pub use self::traits::{BufRead, Bytes, Chain, Lines, Read, Seek, SeekFrom, Split, Take, Write, copy, read_to_string};
pub use self::wrappers::{BufReader, BufWriter, Cursor, Empty, IntoInnerError, IoSlice, IoSliceMut, LineWriter, Sink};
pub use self::wrappers::{empty, sink};

pub mod prelude {
    pub use crate::io::{BufRead, Read, Seek, Write};
}
