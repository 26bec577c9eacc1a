#[macro_export]
macro_rules! keep { ($($token:tt)*) => { $($token)* }; }
#[macro_export]
macro_rules! turn_on { ($name:ident) => { pub use $crate::keep as $name; }; }
crate::turn_on!(heap);
