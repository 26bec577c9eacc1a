// rustc parses more than it compiles, for the sake of `cfg` and of attribute macros.
#[cfg(false)]
pub impl Shape {}
#[cfg(false)]
pub extern "C" {}
#[cfg(false)]
unsafe mod ffi {}
#[cfg(false)]
fn objects(a: Read + Send, b: [?Sized + Read], r"raw": &str, 1.: f32) -> Fn()::Output {
    let self(-'a') = crate { a: super };
}
