pub enum Slot { Free, Taken }
#[macro_export]
macro_rules! taken { () => { $crate::slots::Slot::Taken }; }
