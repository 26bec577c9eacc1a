impl bool {
    pub fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T>;
    pub fn then_some<T>(self, value: T) -> Option<T>;
}

impl crate::fmt::Display for bool {}
impl crate::str::FromStr for bool { type Err = crate::str::ParseBoolError; }
